"""Building 100 and 1,000 places from a file: one year, one language, all pages and live mode. Unix only."""

import os
import random
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory
from threading import Event, Thread
from time import perf_counter, thread_time

from tzfpy import get_tz

from benchmarks.days import PLACES, with_skyfield

_BETWEEN_YARDSTICKS_S = 8.0


def _write_config(folder: Path, count: int) -> Path:
    """Places between 55° S and 70° N, each in its true zone, with the holidays of five countries in turn."""
    generator = random.Random(count)
    rows = ["name,lat,lon,tz,country"]
    for number in range(count):
        lat, lon = generator.uniform(-55, 70), generator.uniform(-180, 180)
        rows.append(
            f"Place {number},{lat:.4f},{lon:.4f},{get_tz(lon, lat)},{('CH', 'DE', 'US', 'AU', 'NO')[number % 5]}"
        )
    (folder / "places.csv").write_text("\n".join(rows))
    (folder / "site.toml").write_text('years = [2027]\nlanguages = ["en"]\nplaces_file = "places.csv"\n')
    return folder / "site.toml"


def _build(config: Path) -> tuple[float, float, float]:
    """Seconds, those of all processes' CPU, and the peak memory of the largest process in MB."""
    command: list[str | Path] = [
        sys.executable,
        "-m",
        "dayarc_site.cli",
        "build",
        "--config",
        config,
        "--out",
        config.parent / "site",
    ]
    start = perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit("The build failed.")
    peak_mb = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return perf_counter() - start, usage.ru_utime + usage.ru_stime, peak_mb


@contextmanager
def _yardsticks_s() -> Iterator[list[float]]:
    """The CPU time of Skyfield's year, taken again and again meanwhile.

    A build has no peer to compare with, and a shared machine's speed changes by half from one minute to the next.
    """
    times_s, has_ended = list[float](), Event()

    def sample() -> None:
        while not times_s or not has_ended.wait(_BETWEEN_YARDSTICKS_S):
            start_s = thread_time()
            with_skyfield(PLACES[0])
            times_s.append(thread_time() - start_s)

    with_skyfield(PLACES[0])
    (sampler := Thread(target=sample)).start()
    try:
        yield times_s
    finally:
        has_ended.set()
        sampler.join()


def main(few: int = 100) -> None:
    runs = []
    for count in (few, 10 * few):
        with TemporaryDirectory() as folder:
            config = _write_config(Path(folder), count)
            with _yardsticks_s() as yardsticks_s:
                time_s, cpu_s, peak_mb = _build(config)
            size_mb = sum(path.stat().st_size for path in Path(folder).rglob("*") if path.is_file()) / 1e6
            print(f"  {count:5} places: {time_s:6.1f} s, largest process {peak_mb:.0f} MB, site {size_mb:.0f} MB")
            print(f"{'':16}unchanged rebuild {_build(config)[0]:.1f} s", flush=True)
        runs.append((time_s, cpu_s, size_mb))
    (few_s, few_cpu_s, few_mb), (many_s, many_cpu_s, many_mb) = runs
    further, year_s = 9 * few, mean(yardsticks_s)
    place_s = (many_cpu_s - few_cpu_s) / further
    print(f"  ten times the places cost {many_s / few_s:.1f} times the time")
    print(f"  a further place: {(many_mb - few_mb) / further:.2f} MB and {place_s:.2f} s of CPU,", end=" ")
    print(f"{place_s / year_s:.1f} times Skyfield's year of {1e3 * year_s:.0f} ms", end=" ")
    print(f"({len(yardsticks_s)} samples from {1e3 * min(yardsticks_s):.0f} to {1e3 * max(yardsticks_s):.0f} ms)")
