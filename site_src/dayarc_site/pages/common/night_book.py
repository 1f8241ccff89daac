"""Nights as static/scripts/night.js reads them: in a file beside a built page, and inside a live one."""

from collections.abc import Callable, Mapping, Sequence

from dayarc.calendars.civil import year_jdns
from dayarc.events.local_days import LocalDays
from dayarc.events.tonight import Night
from dayarc_site.drawing.phrases import Words, pack
from dayarc_site.model.links import Links, page_folder
from dayarc_site.model.request import Request
from dayarc_site.pages.registry import find_page

NIGHTS_FILE = "tonight-nights.js"
# A live page carries this many, so that its copy on the device is right when it is opened on a later day.
STORED_NIGHTS = 7


def night_book(outlines: Sequence[Night], parts: Mapping[str, Sequence[Words]]) -> dict[str, object]:
    """`first` is the first night's day number, and `ends` says until when each is tonight."""
    return {"first": outlines[0].jdn, "ends": [round(night.ends_unix_s) for night in outlines], **pack(parts)}


def minute_clock(request: Request, days: LocalDays) -> Callable[[float], str]:
    """What the clocks show at an instant, to the minute, without a `Moment`. A year's nights ask some 15,000 times."""
    return days.by_minute(request.format.minute_texts)


def built_books(links: Links) -> list[tuple[int, int, str]]:
    """For each year of a built site: its first date, the date after its last, and the address of its nights."""
    request, page = links.request, find_page("tonight")
    if links.is_live or not links.is_built("tonight"):
        return []
    return [
        (
            jdns.start,
            jdns.stop,
            links.file(page_folder(page, request.language.code, year, request.location.slug) + NIGHTS_FILE),
        )
        for year in request.site.years
        for jdns in [year_jdns(year, request.reform)]
    ]
