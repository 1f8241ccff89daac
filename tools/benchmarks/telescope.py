"""The pages for the telescope: how soon live mode paints each once Python runs, and what they add to a build."""

import threading
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory
from time import gmtime

from playwright.sync_api import Browser, sync_playwright

from benchmarks.timing import report
from benchmarks.tonight import PLACES, build_cost
from dayarc import Place
from dayarc_site.builder.chromium import LAUNCH_ARGUMENTS, find_chromium
from dayarc_site.builder.config import Config
from dayarc_site.builder.documents import Publisher
from dayarc_site.builder.site_build import build_site
from dayarc_site.cli.serve import make_server
from dayarc_site.model.site import Site
from dayarc_site.reading.settings import Choices

ROUNDS = 3
VIENNA = Place(48.21, 16.37, "Europe/Vienna")
PAGES = ("moon-face", "jupiter", "occultations", "eclipses", "finder-charts", "faces")
ZURICH = f"lat=47.37&lon=8.54&tz=Europe/Zurich&year={gmtime().tm_year}"
# Resolves with the seconds from the change of address until Python's page has been painted.
OPEN = """([fragment, id]) => new Promise((resolve) => {
    const start = performance.now();
    const painted = () => requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1e3)));
    const isShown = () => document.querySelector(`main[data-state="ready"] .page-${id}`);
    new MutationObserver(() => isShown() && painted()).observe(document.body, { subtree: true, attributes: true });
    location.hash = `${fragment}&page=${id}`; })"""


def _painted_s(browser: Browser, address: str, page_id: str) -> float:
    """In a new browser profile, after the Sun page: the page's code and data are still to be fetched."""
    with browser.new_context(service_workers="block") as context:
        tab = context.new_page()
        tab.goto(f"{address}#{ZURICH}&page=sun")
        tab.wait_for_selector('main[data-state="ready"] table', timeout=180_000)
        return float(tab.evaluate(OPEN, [ZURICH, page_id]))


def main(rounds: int = ROUNDS) -> None:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        build_site(
            Config(Site(years=(gmtime().tm_year,), languages=("en",), pages=("sun",)), ()), Path(folder) / "site"
        )
        with make_server(Path(folder), 0) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_ARGUMENTS)
            address = f"http://127.0.0.1:{server.server_port}/site/en/live.html"
            # The events page is there for comparison.
            for page_id in ("events", *PAGES):
                report(page_id, median(_painted_s(browser, address, page_id) for _ in range(rounds)), "the aim", 2.0)
            server.shutdown()
    publisher = Publisher(Site(years=(2027,)), Choices(), "assets/", None, (), None)
    for page_id in PAGES[:4]:
        # The first place fills the caches of its side of the Earth, and is not counted.
        places = (*PLACES, VIENNA)
        costs = [build_cost(publisher, one, code, ("tonight", page_id)) for one in places for code in ("en", "de")]
        far_ms, near_ms = (1e3 * mean(seconds for seconds, _ in part) for part in (costs[2:-2], costs[-2:]))
        print(
            f"  {page_id} for a place, year and language: {far_ms:.0f} ms of CPU, {near_ms:.0f} ms near an earlier"
            f" place, at most {max(size for _, size in costs) / 1e3:.0f} KB"
        )
