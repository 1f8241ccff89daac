"""Finding a Chromium for Playwright to drive, and printing with it."""

import os
import shutil
from functools import partial
from io import BytesIO

from dayarc.errors import InputError

# The shell has no window of its own to draw, which saves a second of CPU for each tab.
_NAMES = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "msedge",
)

LAUNCH_ARGUMENTS = (
    # A fresh profile would otherwise call home for updates.
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"),
    # The shell would round each letter's width to whole pixels.
    "--font-render-hinting=none",
)
# It answers how many numbers it had to change.
_NUMBER_SHEETS = """(sheets) => [...document.querySelectorAll("[data-sheet-of]")].filter((slot) => {
  const before = slot.textContent;
  slot.textContent = sheets[slot.dataset.sheetOf] ?? before;
  return slot.textContent !== before;
}).length"""


def find_chromium() -> str | None:
    """DAYARC_CHROMIUM, or one on the PATH. With None, Playwright uses the one that it installed itself."""
    return os.environ.get("DAYARC_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)


def print_pdf(html: str, paper: str | tuple[float, float], *, tagged: bool = True) -> bytes:
    """`paper` is a name, or a width and a height in millimetres. A tagged PDF also has bookmarks.

    An element with `data-sheet-of` gets the number of the sheet on which the linked element of that id begins.
    """
    try:
        from playwright.sync_api import Error, sync_playwright
        from pypdf import PdfReader
    except ImportError:
        raise InputError(
            "A PDF needs Playwright and pypdf; install Dayarc with its extra, as in pip install '.[pdf]'."
        ) from None
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_ARGUMENTS)
        except Error:
            raise InputError(
                "A PDF needs Chromium; run playwright install chromium, or set DAYARC_CHROMIUM to one."
            ) from None
        tab = browser.new_page()
        tab.set_content(html, timeout=0)
        tab.evaluate("document.fonts.ready")
        name, width, height = (paper, None, None) if isinstance(paper, str) else (None, *(f"{mm}mm" for mm in paper))
        printed = partial(tab.pdf, format=name, width=width, height=height, print_background=True)
        # Chromium cannot tell a style sheet where a link's target falls, but a PDF knows. Tags are slow to write, so
        # a proof that is sure to be printed again goes without.
        is_final = not tab.locator("[data-sheet-of]:empty").count()
        pdf = printed(outline=tagged and is_final, tagged=tagged and is_final)
        reader = PdfReader(BytesIO(pdf))
        sheets = {
            target.lstrip("/"): str((reader.get_destination_page_number(destination) or 0) + 1)
            for target, destination in reader.named_destinations.items()
        }
        return printed(outline=tagged, tagged=tagged) if tab.evaluate(_NUMBER_SHEETS, sheets) or not is_final else pdf
