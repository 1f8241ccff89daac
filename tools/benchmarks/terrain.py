"""A skyline from made-up high mountains, seen from above them so that no line of sight ends early. Linux only."""

import os
import subprocess
import sys
import threading
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

import numpy as np
import rasterio
from playwright.sync_api import sync_playwright

from dayarc.earth.terrain.survey import REACH_KM
from dayarc.earth.terrain.terrarium import SIDE, tiles_around
from dayarc_site.builder.chromium import LAUNCH_ARGUMENTS, find_chromium
from dayarc_site.builder.config import Config
from dayarc_site.builder.site_build import build_site
from dayarc_site.cli.serve import make_server
from dayarc_site.model.site import Site

LAT_DEG, LON_DEG, EYE_M = 46.52, 8.47, "1000"
# Resolves with the seconds from the last tile's arrival until the skyline is in the form.
FIND = """() => new Promise((resolve) => {
    const status = document.getElementById("skyline-status"); let start;
    new MutationObserver(() => {
        if (status.textContent === status.dataset.computing) start = performance.now();
        else if (start) resolve((performance.now() - start) / 1e3);
    }).observe(status, { childList: true });
    document.getElementById("skyline-find").click(); })"""


def _rough_m(side: int) -> np.ndarray:
    """As rough, and so as hard to compress, as the public set's tile of the Grand Canyon."""
    waves = np.sin(np.linspace(0, 8 * np.pi, side))
    return np.asarray(1500 + 400 * np.outer(waves, waves) + np.random.default_rng(1).normal(0, 4, (side, side)))


def _write_terrarium(folder: Path) -> float:
    """With libpng's choice of filters, as the public set has. Gives the megabytes."""
    counts = ((_rough_m(SIDE) + 32768) * 256).astype(int)
    for tile in tiles_around(LAT_DEG, LON_DEG, REACH_KM):
        (path := folder / tile.path).parent.mkdir(parents=True, exist_ok=True)
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.open(path, "w", "PNG", SIDE, SIDE, 3, dtype="uint8") as file,
        ):
            file.write(np.array([counts >> 16, counts >> 8 & 255, counts & 255], "uint8"))
    return sum(path.stat().st_size for path in folder.rglob("*.png")) / 1e6


def _write_hgt(folder: Path, side: int) -> None:
    folder.mkdir()
    _rough_m(side).astype(">i2").tofile(tile := folder / "heights")
    for name in (f"N{lat}E{lon:03}.hgt" for lat in range(45, 48) for lon in range(6, 11)):
        (folder / name).hardlink_to(tile)


def _on_the_host(what: str, terrain: Path) -> None:
    # A forked child would begin with this process's peak of memory, so the command reports its own.
    script = "from dayarc_site.cli import main; main(); print(open('/proc/self/status').read())"
    words = ["skyline", "--at", f"{LAT_DEG},{LON_DEG}", "--tz", "UTC", "--eye-m", EYE_M, "--terrain", str(terrain)]
    start, before = perf_counter(), os.times()
    output = subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True, check=True).stdout
    cpu_s = sum(os.times()[2:4]) - sum(before[2:4])
    print(f"  {what:<44}{perf_counter() - start:6.2f} s, {cpu_s:.2f} s of CPU, {_megabytes(output):.0f} MB", flush=True)


def _megabytes(status: str, key: str = "VmHWM") -> float:
    return int(status.partition(f"{key}:")[2].split()[0]) * 1024 / 1e6


def _in_the_browser(root: Path) -> None:
    with make_server(root, 0) as server, sync_playwright() as playwright:
        origin = f"http://127.0.0.1:{server.server_port}"
        site = Site(years=(2027,), languages=("en",), pages=("about",), terrain_url=origin + "/tiles/{z}/{x}/{y}.png")
        build_site(Config(site, ()), root / "site")
        threading.Thread(target=server.serve_forever, daemon=True).start()
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_ARGUMENTS)
        tab = browser.new_context(service_workers="block").new_page()
        tab.goto(f"{origin}/site/en/live.html#lat={LAT_DEG}&lon={LON_DEG}&tz=UTC&year=2027&page=sun")
        tab.wait_for_selector('main[data-state="ready"]', timeout=120_000)
        tab.evaluate("eye => { document.getElementById('skyline-eye').value = eye; }", EYE_M)
        session = browser.new_browser_cdp_session()

        def renderer() -> tuple[float, int]:
            processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
            return max((one["cpuTime"], one["id"]) for one in processes if one["type"] == "renderer")

        before_s, process_id = renderer()
        private_mb, is_done = [], threading.Event()

        def watch() -> None:
            """Without the code and files that Chromium's processes share."""
            while not is_done.wait(0.02):
                private_mb.append(_megabytes(Path(f"/proc/{process_id}/status").read_text(), "RssAnon"))

        threading.Thread(target=watch, daemon=True).start()
        wall_s, cpu_s = tab.evaluate(FIND), renderer()[0] - before_s
        is_done.set()
        assert tab.input_value("#place-skyline").startswith("terrain1:")
        memory = f"{max(private_mb):.0f} MB for the whole tab, {private_mb[0]:.0f} MB before"
        print(f"  {'the same in Chromium':<44}{wall_s:6.2f} s, {cpu_s:.2f} s of CPU, {memory}")
        server.shutdown()


def main() -> None:
    with TemporaryDirectory() as folder:
        root = Path(folder)
        for side, seconds in ((1201, 3), (3601, 1)):
            _write_hgt(root / str(side), side)
            _on_the_host(f"dayarc skyline, 15 .hgt tiles of {seconds}″", root / str(side))
        _on_the_host(f"dayarc skyline, {_write_terrarium(root / 'tiles'):.1f} MB of Terrarium tiles", root / "tiles")
        _in_the_browser(root)
