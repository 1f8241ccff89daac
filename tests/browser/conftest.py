"""Real Chromium on a small built site, served under a sub-path."""

import os
import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import Page, sync_playwright

from dayarc_site.builder.chromium import LAUNCH_ARGUMENTS, find_chromium
from dayarc_site.builder.config import Config
from dayarc_site.builder.site_build import build_site
from dayarc_site.cli.serve import Handler, make_server
from dayarc_site.model.site import Site
from sites import TROMSO, ZURICH

PATIENCE_MS = 60_000
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory, worker_id):
    """Zürich and Tromsø for 2027, in both languages. The test processes share one build.

    DAYARC_TEST_SITE may name such a site, in a folder `sky`, to save the build while working on a test.
    """
    if built := os.environ.get("DAYARC_TEST_SITE"):
        return Path(built)
    root = tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent
    folder = root / "served" / "sky"
    with FileLock(root / "site.lock"):
        if not folder.exists():
            build_site(Config(Site(years=(2027,)), (ZURICH, TROMSO)), folder)
    return folder


@pytest.fixture(scope="session")
def serve():
    """A context manager that serves a folder's parent and gives the folder's address."""

    @contextmanager
    def serving(folder, handler=Handler):
        with make_server(folder.parent, 0, handler) as server:
            threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
            try:
                yield f"http://127.0.0.1:{server.server_port}/{folder.name}/"
            finally:
                server.shutdown()

    return serving


@pytest.fixture(scope="session")
def site_url(site_folder, serve):
    with serve(site_folder) as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_ARGUMENTS)


@dataclass
class Visitor:
    """A browser tab that records its console errors and its requests."""

    page: Page
    url: str
    errors: list = field(default_factory=list)
    requests: list = field(default_factory=list)

    def open(self, path):
        self.page.goto(self.url + path)

    def settled(self):
        """Waits for live mode to answer, and gives its state: `ready` or `error`."""
        self.page.evaluate("new Promise((resolve) => setTimeout(resolve, 30))")
        return self.page.wait_for_selector('main:not([data-state="loading"])', state="attached").get_attribute(
            "data-state"
        )

    def live(self, fragment, language="en"):
        self.open(f"{language}/live.html#{fragment}")
        return self.settled()


@pytest.fixture
def new_visitor(browser, site_url):
    """Takes the options of Playwright's `new_context`. The service worker is off, and the clock has 24 hours."""
    contexts = []

    def make(url=site_url, **options):
        context = browser.new_context(**{"service_workers": "block", "locale": "en-GB", **options})
        context.set_default_timeout(PATIENCE_MS)
        contexts.append(context)
        visitor = Visitor(context.new_page(), url)
        context.on("request", lambda request: visitor.requests.append(request.url))
        context.on("console", lambda message: message.type == "error" and visitor.errors.append(message.text))
        visitor.page.on("pageerror", lambda error: visitor.errors.append(str(error)))
        return visitor

    yield make
    for context in contexts:
        context.unroute_all(behavior="ignoreErrors")
        context.close()


@pytest.fixture
def visitor(new_visitor):
    """Fails the test after a console error, or a request to another origin."""
    visitor = new_visitor()
    yield visitor
    assert visitor.errors == []
    assert [url for url in visitor.requests if not url.startswith((visitor.url, "blob:", "data:"))] == []


@pytest.fixture
def phone(new_visitor):
    """Takes the ISO time at which the phone's clock stands still, and options. A script's error fails the test."""
    visitors = []

    def make(now, **options):
        visitors.append(new_visitor(**PHONE | options))
        visitors[-1].page.clock.set_fixed_time(now)
        return visitors[-1]

    yield make
    assert [error for one in visitors for error in one.errors if "Failed to load resource" not in error] == []
