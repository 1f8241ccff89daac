"""Live mode in headless Chromium on loopback, against stock Pyodide's bare start; and over a slow line."""

import threading
from dataclasses import replace
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.slow_line import Line
from benchmarks.timing import report
from dayarc_site.builder.bundle import PYODIDE
from dayarc_site.builder.chromium import LAUNCH_ARGUMENTS, find_chromium
from dayarc_site.builder.config import read_config
from dayarc_site.builder.site_build import build_site
from dayarc_site.cli.serve import make_server

ROUNDS = 7
SLOW_ROUNDS = 3
PATIENCE_MS = 180_000
VILLAGE = "Grindelwald"
FIRST = "lat=47.37&lon=8.54&tz=Europe/Zurich&year=2027&page=sun"
OTHERS = ("lat=-33.87&lon=151.21&tz=Australia/Sydney", "lat=40.71&lon=-74.01&tz=America/New_York")

STOCK = {
    "index.html": '<script type="module">window.shown = new Promise((resolve) => {'
    'new Worker("worker.js", { type: "module" }).onmessage = () => resolve(performance.now()); });</script>',
    "worker.js": 'import { loadPyodide } from "./pyodide.mjs"; await loadPyodide(); postMessage(1);',
}
# `painted` resolves with the time, in milliseconds, once an event has come and the page has been painted after it.
# `lead` is the time that the tab spent on the document before, such as the home page.
WATCH = """window.painted = (type = "dayarc:answer") => new Promise((resolve) => document.addEventListener(type, () =>
        document.querySelector(".page") ? requestAnimationFrame(() => setTimeout(() => resolve(performance.now())))
        : resolve(painted(type)), { once: true }));
    window.first = painted(); window.kept = painted("dayarc:page");
    if (location.host) window.lead = performance.timeOrigin - (sessionStorage.opened ??= performance.timeOrigin);"""
# Resolves with the seconds until that, and until the months out of view are laid out too.
CHANGE = """async (fragment) => {
    const [start, done] = [performance.now(), painted()]; location.hash = fragment;
    const shown = await done;
    await new Promise((resolve) => setTimeout(() => requestAnimationFrame(() => setTimeout(resolve))));
    return [(shown - start) / 1e3, (performance.now() - start) / 1e3]; }"""


def _fresh_tab(browser: Browser, *, keeps_offline: bool = False, is_phone: bool = False) -> Page:
    context = browser.new_context(
        service_workers="allow" if keeps_offline else "block",
        locale="de-CH" if is_phone else "en-GB",
        viewport={"width": 390, "height": 844} if is_phone else {"width": 1280, "height": 720},
    )
    context.set_default_timeout(PATIENCE_MS)
    context.add_init_script(WATCH)
    return context.new_page()


def _visit_and_return(browser: Browser, origin: str) -> dict[str, float]:
    tab = _fresh_tab(browser)
    tab.goto(f"{origin}/stock/index.html")
    figures = {"stock": tab.evaluate("shown") / 1e3}
    tab.context.close()

    tab = _fresh_tab(browser, keeps_offline=True)
    tab.goto(f"{origin}/site/en/live.html#{FIRST}")
    figures["first"] = tab.evaluate("first") / 1e3
    tab.wait_for_selector('main[data-state="ready"] table')
    tab.wait_for_selector("#offline")
    figures["place"], figures["whole"] = max(tab.evaluate(CHANGE, f"{place}&year=2027&page=sun") for place in OTHERS)
    figures["events"], _ = tab.evaluate(CHANGE, FIRST.replace("sun", "events"))
    tab.wait_for_selector('main[data-state="ready"] .page-events')
    tab.evaluate(CHANGE, FIRST)
    tab.close()

    tab = tab.context.new_page()
    tab.goto(f"{origin}/site/", wait_until="commit")
    tab.wait_for_url(lambda url: "live.html" in url, wait_until="commit")
    figures["kept"], figures["ready"] = (
        tab.evaluate(f"async () => lead + await {name}") / 1e3 for name in ("kept", "first")
    )
    tab.wait_for_selector('main[data-state="ready"] .page-sun table')
    tab.context.close()
    return figures


def _find_a_village(browser: Browser, origin: str, *, to_the_table: bool) -> dict[str, float]:
    """On a German phone, from the site's address. The name is there at once, so typing hides no download."""
    Line.sent_bytes = 0
    tab = _fresh_tab(browser, is_phone=True)
    opened_s = perf_counter()
    tab.goto(f"{origin}/site/", wait_until="commit")
    tab.wait_for_selector('html[lang="de"] #place-form[data-wanted="nothing"]')
    typed_s = perf_counter()
    tab.fill("#place-search", VILLAGE)
    tab.wait_for_function("() => document.querySelector('[role=option]')")
    figures = {"suggestions": perf_counter() - typed_s}
    tab.click("[role=option]")
    tab.wait_for_function("() => document.querySelector('main :is(.provisional, .page)')")
    figures["provisional"] = perf_counter() - opened_s
    if to_the_table:
        tab.wait_for_selector('main[data-state="ready"]')
        figures["exact"] = perf_counter() - opened_s
        tab.locator("#navigation a[href*='page=sun']").first.dispatch_event("click")
        tab.wait_for_selector('main[data-state="ready"] .page-sun table')
    tab.context.close()
    return figures | {"bytes": Line.sent_bytes}


def _medians(visits: list[dict[str, float]]) -> dict[str, float]:
    return {key: median(visit[key] for visit in visits if key in visit) for key in visits[0]}


def _measure(browser: Browser, origin: str) -> None:
    typical = _medians([_visit_and_return(browser, origin) for _ in range(ROUNDS)])
    for key, what, aim in (
        ("first", "first table", 0.7),
        ("kept", "a return visit's page", 0.2),
        ("ready", "its Python", 0.5),
    ):
        report(what, typical[key], "stock Pyodide's start", typical["stock"])
        print(f"    that is {typical[key] / typical['stock']:.2f} of it; the aim is {aim}")
    report("a new place", typical["place"], "the aim", 0.25)
    print(f"  the same, until the months out of view are laid out: {typical['whole'] * 1e3:.0f} ms")
    report("the events page", typical["events"], "the aim", 2.0)

    Line.encodings = "gzip"
    gzip_bytes = _find_a_village(browser, origin, to_the_table=True)["bytes"]
    Line.is_slow, Line.encodings = True, "br, gzip"
    slow = [_find_a_village(browser, origin, to_the_table=not index) for index in range(SLOW_ROUNDS)]
    report("slow line: suggestions", _medians(slow)["suggestions"], "the aim", 1.5)
    report("slow line: the provisional answer", _medians(slow)["provisional"], "the aim", 5.0)
    print(f"  slow line: Python's answer after {slow[0]['exact']:.1f} s")
    print(f"  up to the first table: {slow[0]['bytes'] / 1e6:.2f} MB with Brotli, {gzip_bytes / 1e6:.2f} MB with gzip")


def main() -> None:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        root = Path(folder)
        # The default site's places, because the home page shows them all.
        config = read_config()
        build_site(replace(config, site=config.site._replace(years=(2027,), pages=("sun",))), root / "site")
        (root / "stock").mkdir()
        for name, content in (PYODIDE.files() | {name: text.encode() for name, text in STOCK.items()}).items():
            (root / "stock" / name).write_bytes(content)
        with make_server(root, 0, Line) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_ARGUMENTS)
            _measure(browser, f"http://127.0.0.1:{server.server_port}")
            server.shutdown()
