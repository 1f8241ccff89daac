"""The place's nights on any dates, and which of them is tonight."""

from functools import lru_cache

from dayarc.calendars.civil import jdn_to_date
from dayarc.constants import DAY_S, UNIX_EPOCH_JDN
from dayarc.ephemeris.bodies import PLANETS
from dayarc.ephemeris.choice import covers_year
from dayarc.errors import InputError
from dayarc.events.nights import Nights, Period, Span
from dayarc.events.tonight import Night, night_end_unix_s, outline_nights
from dayarc.time.zones import Moment
from dayarc_site.model.request import Request

_nights = lru_cache(maxsize=8)(Nights)
_outlines = lru_cache(maxsize=4)(outline_nights)


def nights_on(request: Request, jdns: range) -> Nights:
    """Pages and languages share them."""
    return _nights(request.local_days(jdns))


def night_outlines(request: Request, jdns: range) -> list[Night]:
    """With the place's skyline."""
    return _outlines(nights_on(request, jdns))


@lru_cache(maxsize=len(PLANETS))
def planet_visibility(nights: Nights, body: str) -> tuple[list[list[Span]], list[Period]]:
    visibility = nights.visibility(nights.course(body))
    return visibility, nights.periods(body, visibility)


def covered_dates(request: Request, jdns: range) -> range:
    """Those of a few dates that lie in the years of the ephemeris."""
    kept = [jdn for jdn in jdns if covers_year(jdn_to_date(jdn, request.reform).year, request.model.ephemeris)]
    return range(kept[0], kept[-1] + 1) if kept else range(0)


def moment_here(request: Request, unix_s: float) -> Moment:
    """Of any year."""
    jdn = int(unix_s // DAY_S) + UNIX_EPOCH_JDN
    return request.local_days(range(jdn, jdn + 1)).moment(unix_s)


def today_jdn(request: Request) -> int | None:
    """The date at the place; None in a build."""
    now_s = request.now_unix_s
    return None if now_s is None else moment_here(request, now_s).jdn


def starting_jdn(request: Request, example_jdn: int) -> int:
    """Today, unless another year was chosen or the page is built. A year chosen by UTC may be a day off."""
    today = today_jdn(request)
    return today if today is not None and request.jdns.start - 1 <= today <= request.jdns.stop else example_jdn


def require_local_date(request: Request, jdn: int) -> int:
    """The date, if the ephemeris holds it and the clocks did not skip it."""
    start_s, end_s = request.local_days(range(request.covered(jdn), jdn + 1)).midnights_unix_s
    if start_s == end_s:
        raise InputError("The clocks of {zone} skipped this date; choose another.", zone=request.place.tz)
    return jdn


def tonight_jdn(request: Request) -> int | None:
    """The evening of the night that is under way, or else of the coming one; None in a build."""
    if request.now_unix_s is None or (today := today_jdn(request)) is None:
        return None
    request.covered(today)
    return next(jdn for jdn in range(today - 1, today + 2) if request.now_unix_s < night_end_s(request, jdn))


def night_end_s(request: Request, jdn: int) -> float:
    nights = nights_on(request, range(jdn, jdn + 1))
    return night_end_unix_s(nights.bounds[0], nights.sun_below()[0])
