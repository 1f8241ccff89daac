"""A month's events and its best sights, which its page, the events page, Tonight and the yearbook share."""

from functools import lru_cache
from typing import NamedTuple

from dayarc.constants import DAY_S
from dayarc.events.nights import Nights
from dayarc_site.model.request import Request, RequestKey
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import Notice, notices_on
from dayarc_site.pages.common.event_sights import event_candidate
from dayarc_site.pages.common.local_nights import nights_on
from dayarc_site.pages.common.seasonal_sights import SeasonalSights
from dayarc_site.pages.common.sights import Candidate, DrawnSight, Sight, drawn

MOST_SIGHTS = 4

# The star chart shows the Moon up to four weeks into a month, however short the month is.
_DAYS_AROUND = (1, 33)
_SMALL_HOURS_S = 3.0 * 3600.0
_ONCE_A_MONTH = ("crescent-True", "crescent-False")


class MonthSky(NamedTuple):
    nights: Nights
    """Of the month and more."""
    notices: list[Notice]
    sights: list[Sight]
    """The best first."""


def computed_dates(request: Request, month: int) -> range:
    """A build wants all twelve months, and computes the year at once. A visitor should wait for only one."""
    if request.now_unix_s is None:
        return request.jdns
    start, year = request.months[month - 1].start, request.jdns
    return range(max(start - _DAYS_AROUND[0], year.start), min(start + _DAYS_AROUND[1], year.stop))


def month_sky(request: Request, month: int) -> MonthSky:
    """`month` counts from 1."""
    return _month_sky(request.key, computed_dates(request, month), month)


def drawn_sights(request: Request, month: int) -> list[DrawnSight]:
    """In the order in which they come."""
    sky = month_sky(request, month)
    sights = sorted(sky.sights, key=lambda one: one.moment.unix_s)
    return [_dated(request, drawn(request, sky.nights, one)) for one in sights]


def _dated(request: Request, one: DrawnSight) -> DrawnSight:
    """Under its date alone, a sight in the small hours is easily looked for a night late."""
    moment = one.sight.moment
    # At the poles the clocks may be half a day off the Sun.
    from_noon_s = abs((moment.unix_s + 240.0 * request.place.lon_deg) % DAY_S - DAY_S / 2.0)
    if moment.clock_s >= _SMALL_HOURS_S or from_noon_s < DAY_S / 4.0:
        return one
    night = _watcher(request.key).night(moment._replace(unix_s=moment.unix_s - DAY_S), moment)
    return one._replace(when=night[0].upper() + night[1:])


@lru_cache(maxsize=1)
def _watcher(key: RequestKey) -> Watcher:
    return Watcher(Request(*key))


@lru_cache(maxsize=1)
def _dated_notices(key: RequestKey, jdns: range) -> list[tuple[Notice, int, int | None]]:
    """Each with its own date and that of its best instant. Twelve months pick theirs from the year's."""
    found = notices_on(_watcher(key).request, jdns)
    return [(one, one.moment.jdn, one.outlook.best.jdn if one.outlook.best else None) for one in found]


@lru_cache(maxsize=12)
def _month_sky(key: RequestKey, jdns: range, month: int) -> MonthSky:
    dated, watcher = _dated_notices(key, jdns), _watcher(key)
    nights, dates = nights_on(watcher.request, jdns), watcher.request.months[month - 1]
    own = [one for one, own_jdn, _best_jdn in dated if own_jdn in dates]
    seen = (one for one, _own_jdn, best_jdn in dated if best_jdn is not None and best_jdn in dates)
    candidates = [candidate for one in seen if (candidate := event_candidate(watcher, nights, one))]
    missed = [one.event for one in own if one.event.kind == "close_approach" and not one.outlook.best]
    candidates += SeasonalSights(watcher, nights, month, missed).candidates()
    return MonthSky(nights, own, _best(candidates, dates))


def _best(candidates: list[Candidate], dates: range) -> list[Sight]:
    worths = [one.worth for one in candidates]
    sights: list[Sight] = []
    while candidates and len(sights) < MOST_SIGHTS:
        index = worths.index(max(worths))
        best = candidates.pop(index)
        if worths.pop(index) < -5.0:
            break
        sight = best.make()
        if sight and sight.moment.jdn in dates and not any(_repeats(sight, one) for one in sights):
            sights.append(sight)
            worths = [_worth_beside(worth, one, best) for worth, one in zip(worths, candidates, strict=True)]
    return sights


def _repeats(sight: Sight, other: Sight) -> bool:
    """At a pole, noon and midnight are the same sight."""
    return sight.moment == other.moment or (sight.title == other.title and sight.bodies == ("sun",))


def _worth_beside(worth: float, candidate: Candidate, chosen: Candidate) -> float:
    """Four different things make a better month than four of a kind."""
    shared = [body for body in candidate.bodies if body in chosen.bodies]
    if candidate.theme == chosen.theme:
        worth -= 20.0 if candidate.theme in _ONCE_A_MONTH else 1.8 if candidate.theme == "stars" else 1.0
    if abs(candidate.jdn - chosen.jdn) <= 1:
        worth -= 2.5 if shared else 0.8 * bool(candidate.bodies and chosen.bodies)
    return worth - sum(0.3 if body == "moon" else 1.3 for body in shared) if shared else worth
