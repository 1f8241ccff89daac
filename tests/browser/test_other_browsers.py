"""Firefox and WebKit walk from the home page to a village's tables, and back offline, and must see what Chromium sees.
Firefox also prints.

.ci/install-browsers installs both. Where one is missing its test is skipped, unless DAYARC_ALL_BROWSERS is set.
"""

import json
import os
import queue
import shutil
import signal
import socket
import subprocess
import threading
import time
from base64 import b64decode
from contextlib import contextmanager
from functools import partial
from io import BytesIO
from pathlib import Path

import pypdf
import pytest

from dayarc_site.cli.serve import Handler
from sites import dayarc_command

PATIENCE_S = 400
OWN_FILES = {
    "/walk.html": b'<iframe width="390" height="700"></iframe><script type="module" src="walk.js"></script>',
    "/walk.js": Path(__file__).with_name("other_browsers_walk.js").read_bytes(),
    # 31 December 2026 at 15:00 UTC, on a 24-hour clock whatever the machine's. WebKit's console cannot be read.
    "/sky/hook.js": b"""Date.now = () => 1798729200000; localStorage.setItem("/sky/ clock", '"24"');
        addEventListener("error", (event) => top.errors.push(event.message));
        addEventListener("unhandledrejection", (event) => top.errors.push(String(event.reason)));""",
}


@pytest.fixture(scope="module")
def walk(site_folder, serve):
    """Takes a context manager that has a browser open an address, and gives what the walk saw there."""

    def run(opened):
        seen, released, unplugged = queue.Queue(), threading.Event(), threading.Event()

        class Walked(Handler):
            def do_POST(self):
                seen.put(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
                self.answer(b"")

            def do_GET(self):
                if self.path in ("/release", "/unplug"):
                    (released if self.path == "/release" else unplugged).set()
                    self.answer(b"")
                elif self.path in OWN_FILES:
                    self.answer(OWN_FILES[self.path])
                elif unplugged.is_set():
                    self.close_connection = True
                elif self.path.endswith(".html"):
                    html = Path(self.translate_path(self.path)).read_bytes()
                    self.answer(html.replace(b"<title>", b'<script src="/sky/hook.js"></script><title>', 1))
                elif not self.path.endswith(".wasm") or released.wait(PATIENCE_S):
                    super().do_GET()

            def answer(self, content):
                self.send_response(200)
                self.send_header("Content-Type", self.guess_type(self.path))
                self.send_header("Content-Length", str(len(content)))
                self.end_headers()
                self.wfile.write(content)

        with serve(site_folder, Walked) as url, opened(url.replace("/sky/", "/walk.html")):
            return seen.get(timeout=PATIENCE_S)

    return run


@pytest.fixture(scope="module")
def seen_in_chromium(walk, browser):
    @contextmanager
    def chromium(url):
        with browser.new_context() as context:
            context.new_page().goto(url, wait_until="commit")
            yield

    seen = walk(chromium)
    assert seen["errors"] == []
    assert seen["suggestion"].startswith("Grindelwald")
    assert seen["provisional"][0].endswith("31 December 2026")
    assert len(seen["tables"]["sun"]) > 365
    assert seen["tablesOnReturn"] == seen["tables"]["planets"]
    assert (seen["pageMark"], seen["feastMark"], seen["scrollPx"]) == ("underline", True, 1500)
    assert seen["isSnapshotStillKept"]
    return seen


def installed(name, *candidates):
    if path := next(filter(None, candidates), None):
        return path
    (pytest.fail if os.environ.get("DAYARC_ALL_BROWSERS") else pytest.skip)(f"{name} is missing: .ci/install-browsers")


def firefox(home, proxy_port):
    preferences = {"network.proxy.type": 1, "network.proxy.failover_direct": False, "network.proxy.allow_bypass": False}
    for scheme in ("http", "ssl"):
        preferences |= {f"network.proxy.{scheme}": "127.0.0.1", f"network.proxy.{scheme}_port": proxy_port}
    preferences |= dict.fromkeys(
        (
            "network.captive-portal-service.enabled",
            "network.connectivity-service.enabled",
            "network.manage-offline-status",
        ),
        False,
    )
    preferences |= {
        "marionette.port": 0,
        "network.trr.mode": 5,
        "network.dns.disabled": True,
        "datareporting.policy.dataSubmissionEnabled": False,
    }
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in preferences.items())
    (home / "user.js").write_text("".join(lines))
    program = installed("Firefox", shutil.which("firefox-esr"), shutil.which("firefox"))
    return [program, "--headless", "--no-remote", "--profile", home]


def webkit(home, proxy_port):
    program = installed("WebKit", *Path("/usr/lib").glob("*/webkit2gtk-4.1/MiniBrowser"))
    screen = installed("Xvfb", shutil.which("xvfb-run"))
    return [screen, "--auto-servernum", program, f"--proxy=http://127.0.0.1:{proxy_port}", "--ignore-host=127.0.0.1"]


@contextmanager
def running(other_browser, home, argument):
    environment = {name: text for name, text in os.environ.items() if not name.startswith("XDG_")}
    environment |= {"HOME": str(home), "TMPDIR": str(home), "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
    # A proxy that never listens keeps a browser from calling its maker.
    with socket.socket() as proxy:
        proxy.bind(("127.0.0.1", 0))
        command = [*other_browser(home, proxy.getsockname()[1]), argument]
        with subprocess.Popen(command, env=environment, start_new_session=True) as process:
            try:
                yield
            finally:
                os.killpg(process.pid, signal.SIGTERM)


@pytest.mark.parametrize("other_browser", [firefox, webkit])
def test_it_sees_what_chromium_sees(other_browser, walk, seen_in_chromium, tmp_path):
    seen = walk(partial(running, other_browser, tmp_path))
    assert seen["errors"] == []
    for key, expected in seen_in_chromium.items():
        assert seen[key] == expected, key


def printed_by_firefox(document, home):
    """The texts of its headings, and its A4 sheets. Firefox is driven through its own protocol, Marionette."""
    with running(firefox, home, "--marionette"):
        port, deadline = home / "MarionetteActivePort", time.monotonic() + PATIENCE_S
        while not (port.exists() and port.read_text()) and time.monotonic() < deadline:
            time.sleep(0.1)
        with socket.create_connection(("127.0.0.1", int(port.read_text())), PATIENCE_S) as connection:
            answers = connection.makefile("rb")

            def answer():
                return json.loads(answers.read(int(b"".join(iter(lambda: answers.read(1), b":")))))

            def ask(command, **arguments):
                message = json.dumps([0, 0, f"WebDriver:{command}", arguments]).encode()
                connection.sendall(b"%d:%s" % (len(message), message))
                _, _, error, result = answer()
                assert error is None
                return result.get("value")

            answer()
            ask("NewSession")
            ask("Navigate", url=document.as_uri())
            script = "return [...document.querySelectorAll('h1, h2, h3')].map((one) => one.textContent)"
            headings = ask("ExecuteScript", script=script, args=[])
            pdf = ask("Print", page={"width": 21.0, "height": 29.7}, background=True)
    return headings, pypdf.PdfReader(BytesIO(b64decode(pdf))).pages


def last_line(sheet):
    letters = []

    def note(text, placing, text_placing, *_):
        if text.strip():
            letters.append((round(pypdf.mult(text_placing, placing)[5]), text))

    sheet.extract_text(visitor_text=note)
    lowest = min(letters)[0]
    return "".join(text for height, text in letters if height < lowest + 4)


def test_firefox_strands_no_heading_at_a_sheets_foot(tmp_path):
    """The book's own sheets cannot break, but these pages run on."""
    pages = ("--pages", "index,chronology,events,eclipses,planets", "--out", tmp_path / "book.html")
    assert dayarc_command("yearbook", "--at", "47.37,8.54", "--tz", "UTC+1", "--year", "2027", *pages).status == 0
    headings, sheets = printed_by_firefox(tmp_path / "book.html", tmp_path)
    assert len(headings) > 30
    assert len(sheets) > 15
    letters = {"".join(heading.split()) for heading in headings}
    # The cover is its heading.
    assert [line for sheet in sheets[1:] if "".join((line := last_line(sheet)).split()) in letters] == []
