"""Find a Chromium for the tests, or install one: the system's package as root, or else Playwright's own."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from dayarc_site.builder.chromium import find_chromium


def is_there() -> bool:
    if find_chromium():
        return True
    with sync_playwright() as playwright:
        return Path(playwright.chromium.executable_path).exists()


def main() -> None:
    if not is_there() and shutil.which("apt-get") and os.geteuid() == 0:
        quiet = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], env=quiet)
        for package in ("chromium-headless-shell", "chromium"):
            if not is_there():
                subprocess.run(["apt-get", "install", "-y", "-qq", package], env=quiet, stdout=subprocess.DEVNULL)
    if not is_there():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"])
    if not is_there():
        raise SystemExit("No Chromium was found or could be installed; install one, or set DAYARC_CHROMIUM to it.")


if __name__ == "__main__":
    main()
