"""Tonight: a step of the sky's slider in headless Chromium, and what the page adds to a build."""

import threading
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import process_time

from playwright.sync_api import sync_playwright

from benchmarks.timing import report
from dayarc import Place
from dayarc_site.builder.chromium import LAUNCH_ARGUMENTS, find_chromium
from dayarc_site.builder.config import Config
from dayarc_site.builder.documents import Publisher
from dayarc_site.builder.site_build import build_site
from dayarc_site.cli.serve import make_server
from dayarc_site.model.site import Location, Site
from dayarc_site.pages.registry import find_page
from dayarc_site.reading.settings import Choices
from dayarc_site.render.page import render_page

STEPS = 40
FRAGMENT = "lat=47.37&lon=8.54&tz=Europe/Zurich&page=tonight&f.date=2027-01-10&f.time=18:00"
# The first fills the caches that all places share, and is not counted.
PLACES = (
    Place(47.37, 8.54, "Europe/Zurich"),
    Place(-33.87, 151.21, "Australia/Sydney"),
    Place(40.71, -74.01, "America/New_York"),
    Place(69.65, 18.96, "Europe/Oslo"),
)
# Resolves with the seconds from moving the slider until both drawings have been painted.
STEP = """() => new Promise((resolve) => {
    const [slider, start] = [document.getElementById("sky-hour"), performance.now()];
    const painted = () => requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1e3)));
    const watcher = new MutationObserver(() => { watcher.disconnect(); painted(); });
    watcher.observe(document.querySelector('[data-sky="chart"]'), { childList: true });
    slider.stepUp(3);
    slider.dispatchEvent(new Event("input", { bubbles: true })); })"""


def _slider_steps_s() -> list[float]:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        build_site(Config(Site(years=(2027,), languages=("en",), pages=("tonight",)), ()), Path(folder) / "site")
        with make_server(Path(folder), 0) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_ARGUMENTS)
            tab = browser.new_context(service_workers="block", viewport={"width": 390, "height": 844}).new_page()
            tab.goto(f"http://127.0.0.1:{server.server_port}/site/en/live.html#{FRAGMENT}")
            tab.wait_for_selector('main[data-state="ready"] .sky', timeout=180_000)
            tab.locator(".sky").scroll_into_view_if_needed()
            steps_s = [tab.evaluate(STEP) for _ in range(STEPS)]
            server.shutdown()
    return steps_s


def build_cost(
    publisher: Publisher, place: Place, language: str, page_ids: tuple[str, ...] = ("tonight",)
) -> tuple[float, int]:
    """Seconds of CPU and bytes of the last page, after the pages whose results it shares."""
    request = publisher.request(language, 2027, Location(place, "Place", "place"))
    links = publisher.links(request, f"{language}/2027/place/")
    for page in map(find_page, ("events", "planets", "darkness", *page_ids)):
        start_s = process_time()
        files = list(publisher.page_files(page, links, render_page(publisher.environment, page, request, links)))
    return process_time() - start_s, sum(len(content) for _, content in files)


def main() -> None:
    first_s, *steps_s = _slider_steps_s()
    report("a step of the sky's slider", median(steps_s), "the aim", 0.15)
    print(f"  the first step: {first_s * 1e3:.0f} ms; the slowest after it: {max(steps_s) * 1e3:.0f} ms")
    publisher = Publisher(Site(years=(2026, 2027)), Choices(), "assets/", None, (), None)
    costs = [build_cost(publisher, place, language) for place in PLACES for language in ("en", "de")][2:]
    cpu_s, size = sum(seconds for seconds, _ in costs) / len(costs), max(size for _, size in costs)
    print(f"  built for a place, year and language: {cpu_s * 1e3:.0f} ms of CPU, at most {size / 1e3:.0f} KB")
