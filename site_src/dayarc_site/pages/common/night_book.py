"""Nights as static/scripts/night.js reads them: in a file beside a built page, and inside a live one."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from dayarc.calendars.civil import year_jdns
from dayarc.events.local_days import LocalDays
from dayarc.events.tonight import Night
from dayarc_site.drawing.phrases import Words, pack
from dayarc_site.model.links import Links, page_folder
from dayarc_site.model.request import Request
from dayarc_site.model.site import Preferences
from dayarc_site.pages.registry import find_page
from dayarc_site.text.formats import Formats
from dayarc_site.text.language import Language

NIGHTS_FILE = "tonight-nights.js"
# A live page carries this many, so that its copy on the device is right when it is opened on a later day.
STORED_NIGHTS = 7


def night_book(outlines: Sequence[Night], parts: Mapping[str, Sequence[Words]]) -> dict[str, object]:
    """`first` is the first night's day number, and `ends` says until when each is tonight."""
    return {"first": outlines[0].jdn, "ends": [round(night.ends_unix_s) for night in outlines], **pack(parts)}


def minute_clock(request: Request, days: LocalDays) -> Callable[[float], str]:
    """What the clocks show at an instant, to the minute, without a `Moment`. A year's nights ask some 15,000 times."""
    return days.by_minute(_minute_texts(request.language, request.format.preferences))


@lru_cache(maxsize=8)
def _minute_texts(_: Language, preferences: Preferences) -> list[str]:
    """The last is for a date's last half minute."""
    time_of_day = Formats(_, preferences).time_of_day
    return [time_of_day(60.0 * minute, False) for minute in range(24 * 60 + 1)]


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
