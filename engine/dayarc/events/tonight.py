"""What a night offers: its twilight and darkness, and when and where the Moon and each planet are best seen.

Visibility is the rule of thumb of `events.nights`. Instants are Unix seconds, and positions topocentric and airless.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from dayarc.constants import DAY_S, J2000_JD
from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.nights import SUN_LIMITS_DEG, Nights
from dayarc.events.over_skyline import clear_spans
from dayarc.events.rise_set import TWILIGHT_DEG, Course
from dayarc.model import Model
from dayarc.numeric.spans import Span, gaps, overlap
from dayarc.sky.apparent import position
from dayarc.sky.constellations import constellation
from dayarc.sky.frames import Horizontal
from dayarc.sky.magnitudes import magnitude
from dayarc.time.instant import Time

_HOUR_S = 3600.0
_SHORTEST_S = 120.0
# Lit fractions: a thinner Moon is not found at all, and a thicker one shows in a blue sky.
_THINNEST_MOON, _DAYTIME_MOON = 0.01, 0.12
_LOWEST_MOON_DEG = 2.0
_ASPECT_STEP_DAYS = 4
# A named tuple's own constructor is a call in Python.
_new = tuple.__new__


class Sighting(NamedTuple):
    body: str
    spans: list[Span]
    """While it can be seen; never empty."""
    best_unix_s: float
    """When it stands highest in those."""
    horizontal: Horizontal
    """At `best_unix_s`."""
    hidden: Sequence[Span] = ()
    """While only the skyline keeps it from being seen."""


class Night(NamedTuple):
    jdn: int
    """The date of its evening."""
    bounds: Span
    """From local mean noon to the next."""
    sun_down: list[Span]
    twilights: tuple[list[Span], ...]
    """While the Sun is below −6°, −12° and −18°."""
    darkness: list[Span]
    """While the Sun is below −18° and the Moon has set."""
    moon_up: list[Span]
    moon_fraction: float
    """At midnight on the local clocks."""
    moon_waxing: bool
    moon: Sighting | None
    planets: list[Sighting]
    """Those that can be seen, from the Sun outwards."""
    behind_skyline: list[str]
    """The bodies that only the skyline keeps from being seen."""
    ends_unix_s: float
    """See `night_end_unix_s`."""


class Aspect(NamedTuple):
    magnitude: float
    constellation: str


def night_end_unix_s(bounds: Span, sun_down: Sequence[Span]) -> float:
    """When "tonight" comes to mean the next night: at sunrise, but by 09:00 mean time, and at 06:00 in polar day."""
    morning_s = bounds[1] - 6.0 * _HOUR_S
    if not sun_down or sun_down[-1][1] < bounds[0] + 6.0 * _HOUR_S:
        return morning_s
    return min(sun_down[-1][1], morning_s + 3.0 * _HOUR_S)


def evening_to_morning(bounds: Span) -> Span:
    """From 18:00 to 06:00 mean time, which stands for the night where the Sun does not set."""
    return bounds[1] - 18.0 * _HOUR_S, bounds[1] - 6.0 * _HOUR_S


def outline_nights(nights: Nights) -> list[Night]:
    """With the skyline of `nights.days`, if it has one."""
    hidden: list[list[str]] = [[] for _ in nights.jdns]
    moon = nights.course("moon")
    moon_up = nights.above(moon.horizon)
    moons = _sightings(nights, moon, _moon_visibility(nights, moon_up), hidden)
    planets = [
        _sightings(nights, course, nights.level_visibility(course), hidden) for course in map(nights.course, PLANETS)
    ]
    twilights = list(zip(*map(nights.sun_below, TWILIGHT_DEG.values()), strict=True))
    columns = (
        *(nights.jdns, nights.bounds, nights.sun_below(), twilights, nights.darkness, moon_up),
        *zip(*nights.moon_phases, strict=True),
        [seen if seen and seen.horizontal.altitude_deg >= _LOWEST_MOON_DEG else None for seen in moons],
        [[one for one in night if one] for night in zip(*planets, strict=True)],
        hidden,
        map(night_end_unix_s, nights.bounds, nights.sun_below()),
    )
    return list(map(Night._make, zip(*columns, strict=True)))


def _moon_visibility(nights: Nights, moon_up: list[list[Span]]) -> list[list[Span]]:
    dusks = nights.sun_below(SUN_LIMITS_DEG[0][1])
    return [
        overlap(up, dusk or ([evening_to_morning(bounds)] if fraction > _DAYTIME_MOON else []))
        if fraction >= _THINNEST_MOON
        else []
        for up, dusk, bounds, (fraction, _) in zip(moon_up, dusks, nights.bounds, nights.moon_phases, strict=True)
    ]


def _sightings(
    nights: Nights, course: Course, visibility: list[list[Span]], hidden: list[list[str]]
) -> list[Sighting | None]:
    """For each night. Adds the body to `hidden` where the skyline leaves nothing of it."""
    body, transits_s, skyline = str(course.body), course.transit_unix_s, nights.days.skyline
    horizontal, to_ut1_days = course.local.horizontal, nights.days.to_ut1_days
    sightings: list[Sighting | None] = []
    for index, on_the_level in enumerate(visibility):
        spans, behind = on_the_level and _long_enough(on_the_level), []
        if spans and skyline:
            clear = nights.visibility(course)[index] if body in PLANETS else clear_spans(course, skyline, spans)
            behind = _long_enough(overlap(spans, gaps(nights.bounds[index], clear)))
            if not (spans := _long_enough(clear)):
                hidden[index].append(body)
        if not spans:
            sightings.append(None)
            continue
        best_s = nearest_to_transit_s(spans, transits_s)
        sightings.append(_new(Sighting, (body, spans, best_s, horizontal(to_ut1_days(best_s)), behind)))
    return sightings


def _long_enough(spans: list[Span]) -> list[Span]:
    if len(spans) == 1 and spans[0][1] - spans[0][0] >= _SHORTEST_S:
        return spans
    return [span for span in spans if span[1] - span[0] >= _SHORTEST_S]


def nearest_to_transit_s(spans: Sequence[Span], transits_s: Sequence[float]) -> float:
    """The nearer a body is to its transit, the higher it stands."""
    best_s, least_s = spans[0][0], DAY_S
    for start_s, end_s in spans:
        after = bisect_left(transits_s, start_s)
        if after and start_s - transits_s[after - 1] < least_s:
            best_s, least_s = start_s, start_s - transits_s[after - 1]
        if after < len(transits_s):
            if (transit_s := transits_s[after]) <= end_s:
                return transit_s
            if transit_s - end_s < least_s:
                best_s, least_s = end_s, transit_s - end_s
    return best_s


@lru_cache(maxsize=8192)
def planet_aspect(body: str, jdn: int, model: Model) -> Aspect:
    """At the midnight UT that ends the date. Except for Mercury, the magnitude is interpolated over four days."""
    part = jdn % _ASPECT_STEP_DAYS
    if part and body != "mercury":
        before, after = (planet_aspect(body, jdn - part + step, model) for step in (0, _ASPECT_STEP_DAYS))
        if before.constellation == after.constellation:
            change = (after.magnitude - before.magnitude) * part / _ASPECT_STEP_DAYS
            return Aspect(before.magnitude + change, before.constellation)
    seen = position(body, Time.from_ut1_days(jdn + 0.5 - J2000_JD, model.delta_t_s), None, model.ephemeris)
    return Aspect(magnitude(seen), constellation(seen))
