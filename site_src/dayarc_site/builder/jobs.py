"""Independent pieces of a build, and running them on all cores."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from itertools import count
from pathlib import Path
from typing import NamedTuple

from dayarc.errors import DayarcError
from dayarc_site.builder.output import Product
from dayarc_site.builder.template_errors import template_errors_named

# Pages make tuples by the hundred thousand and few cycles; at its usual pace the collector takes a tenth of the time.
# It is best called between two jobs, when few are alive, and seldom for the old objects that the caches hold. A place
# leaves about 4,000 objects in cycles.
_OBJECTS_BETWEEN_COLLECTIONS, _JOBS_BETWEEN_COLLECTIONS, _JOBS_BETWEEN_FULL_COLLECTIONS = 1_000_000, 20, 200
_jobs_begun = count(1)
_NEW_FILE = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)


class Job(NamedTuple):
    key: str
    fingerprint: str
    files: Callable[[], Iterable[tuple[str, bytes]]]
    """It must survive pickling: a module's function, or a `partial` of one."""

    def run(self, staging: Path) -> Product:
        if (number := next(_jobs_begun)) % _JOBS_BETWEEN_COLLECTIONS == 0:
            gc.collect(1 if number % _JOBS_BETWEEN_FULL_COLLECTIONS else 2)
        with template_errors_named():
            return self._write(staging)

    def _write(self, staging: Path) -> Product:
        sizes = {}
        folders = set()
        for name, content in self.files():
            if (folder := name.rpartition("/")[0]) not in folders:
                (staging / folder).mkdir(parents=True, exist_ok=True)
                folders.add(folder)
            _write_new(f"{staging}/{name}", content)
            sizes[name] = len(content)
        return Product(self.fingerprint, sizes)


def _write_new(path: str, content: bytes) -> None:
    """Never through an existing file, which may be a link into the published site.

    A `Path` takes as long to make as the file does, and `open` makes three more system calls.
    """
    descriptor = os.open(path, _NEW_FILE, 0o666)
    try:
        while content:
            content = content[os.write(descriptor, content) :]
    finally:
        os.close(descriptor)


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_jobs(jobs: Sequence[Job], staging: Path, processes: int) -> Generator[tuple[str, Product], None, None]:
    """Each job's key and product, as it ends."""
    processes = min(processes, len(jobs))
    if processes <= 1:
        usual = gc.get_threshold()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, 2)
        try:
            yield from ((job.key, job.run(staging)) for job in jobs)
        finally:
            gc.set_threshold(*usual)
        return
    # Spawned workers do not inherit the output folder's lock.
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _start_worker)
    try:
        keys = {pool.submit(job.run, staging): job.key for job in jobs}
        for future in as_completed(keys):
            yield keys[future], future.result()
    except BrokenProcessPool:
        raise DayarcError("A build process was killed, perhaps for lack of memory; try again with --jobs 1.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, 2)
    _end_with_parent()


def _end_with_parent() -> None:
    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
