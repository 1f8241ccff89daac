"""When and where to look for an event from one place, by the rule of thumb of `events.nights`."""

from bisect import bisect_left, bisect_right
from functools import lru_cache
from math import cos, radians, sin, sqrt
from typing import NamedTuple

from dayarc.earth.place import Place
from dayarc.events.event import Event
from dayarc.events.geocentric import elongation_deg
from dayarc.events.lookout import LONGEST_SPAN_DAYS, Lookout
from dayarc.events.meteor_showers import Shower
from dayarc.events.nights import LEAST_ALTITUDE_DEG, LEAST_ALTITUDE_OF_VENUS_DEG, SUN_LIMITS_DEG
from dayarc.numeric.roots import find_extrema
from dayarc.numeric.spans import Span, gaps, overlap
from dayarc.sky.apparent import Body, position
from dayarc.sky.coordinates import Direction
from dayarc.sky.frames import Horizontal
from dayarc.sky.separation import separation
from dayarc.sky.track import Track
from dayarc.time.instant import Time
from dayarc.vectors import Vector, angle_between_rad

LEAST_RADIANT_DEG = 10.0

_SHORTEST_DAYS = 2.0 / 1440.0
_SHORTEST_MOONLESS_DAYS = 1.0 / 24.0
# The Moon moves too fast for a close approach to be worth a look much later or earlier.
_MOON_PAIR_DAYS = 0.6
_PAIR_STEP_DAYS = 0.2
# This far from the Sun, the Moon shows in a blue sky.
_DAYTIME_MOON_DEG = 40.0
# A thinner Moon does not outshine meteors.
_HARMLESS_MOON = 0.25


class Viewing(NamedTuple):
    """Instants are UT1 days from J2000."""

    first: float
    last: float
    best: float
    horizontal: Horizontal
    """Of the planet, star, radiant or Moon, at `best`."""
    apart_deg: float | None = None
    """Of a pair, at `best`, as seen from the place."""
    by_day: bool = False
    """The Moon, where it is never up in a dark sky."""
    is_nearest: bool = False
    """Whether the Moon passes its companion at `best`, rather than before or after the stretch."""


class Moonlight(NamedTuple):
    """The Moon's lit share, and the parts of a viewing that it disturbs."""

    fraction: float
    spans: list[Span]


def sun_limit_deg(event: Event) -> float:
    """How low the Sun must be."""
    if isinstance(event.details, Shower):
        return SUN_LIMITS_DEG[-1][1]
    if event.magnitude is None:
        return SUN_LIMITS_DEG[0][1]
    return next(altitude_deg for limit, altitude_deg in SUN_LIMITS_DEG if event.magnitude < limit)


def searched_span(event: Event) -> Span:
    at = event.time.ut1_days
    return at - LONGEST_SPAN_DAYS / 2.0, at + LONGEST_SPAN_DAYS / 2.0


def dark_spans(event: Event, lookout: Lookout) -> list[Span]:
    """While the sky is dark enough for the event, within a day of it."""
    return lookout.below("sun", searched_span(event), sun_limit_deg(event))


@lru_cache(maxsize=512)
def viewing(event: Event, lookout: Lookout, *, ignore_skyline: bool = False) -> Viewing | None:
    """The stretch nearest to the event in which its bodies stand high enough in a dark enough sky, if there is one.

    The best instant is when they are highest; for the Moon and a companion, when they are closest from the place.
    Meteors fall all over the sky, so the skyline does not hide a shower.
    """
    shower = event.details if isinstance(event.details, Shower) else None
    target: Body = shower.radiant if shower else event.other or event.body
    at, around, spans = event.time.ut1_days, searched_span(event), dark_spans(event, lookout)
    for body in (event.body, target) if event.other else (target,):
        least_deg = LEAST_ALTITUDE_OF_VENUS_DEG if body == "venus" else LEAST_ALTITUDE_DEG
        spans = spans and overlap(spans, lookout.above(body, around, LEAST_RADIANT_DEG if shower else least_deg))
        spans = spans if shower or ignore_skyline else lookout.unhidden(body, spans, around[0])
    spans = [(first, last) for first, last in spans if last - first >= _SHORTEST_DAYS]
    by_day = not spans and target == "moon" and elongation_deg("moon", event.time, lookout.model) > _DAYTIME_MOON_DEG
    if by_day:
        spans = lookout.above("moon", around, LEAST_ALTITUDE_DEG)
        spans = spans if ignore_skyline else lookout.unhidden("moon", spans, around[0])
    if not spans:
        return None
    first, last = min(spans, key=lambda span: max(span[0] - at, at - span[1]))
    local = lookout.local(target, around[0])
    if event.body == "moon" and event.other:
        span = max(first, at - _MOON_PAIR_DAYS), min(last, at + _MOON_PAIR_DAYS)
        if span[0] > span[1]:
            return None
        best = _nearest(lookout.local("moon", around[0]).track, local.track, lookout.place, span)
    else:
        moonless = gaps((first, last), moonlight(event, (first, last), lookout).spans) if shower else []
        moonless = [(low, high) for low, high in moonless if high - low >= _SHORTEST_MOONLESS_DAYS]
        transits = local.transits()
        transits = transits[bisect_left(transits, first) : bisect_right(transits, last)]
        choices = [
            day for low, high in moonless or [(first, last)] for day in (low, high, *transits) if low <= day <= high
        ]
        best = max(choices, key=lambda day: local.horizontal(day).altitude_deg)
    horizontal = local.horizontal(best)
    if not event.other:
        return Viewing(first, last, best, horizontal, by_day=by_day)
    partner = lookout.local(event.body, around[0]).horizontal(best)
    apart = separation(*(Direction(one.azimuth_deg, one.altitude_deg) for one in (horizontal, partner)))
    is_nearest = event.body == "moon" and max(first, at - _MOON_PAIR_DAYS) < best < min(last, at + _MOON_PAIR_DAYS)
    return Viewing(first, last, best, horizontal, apart.distance_deg, is_nearest=is_nearest)


def _nearest(moon: Track, other: Track, place: Place, span: Span) -> float:
    """When within the span they are closest as seen from the place. Parallax moves that instant by hours."""
    (axis_km, north_km), lon_rad = place.axial_km, radians(place.lon_deg)

    def direction(body: Track, day: float) -> Vector:
        hour_angle_rad, sin_dec, nearness = body.at(day)
        cos_dec, local_rad = sqrt(1.0 - sin_dec * sin_dec), hour_angle_rad + lon_rad
        return cos_dec * cos(local_rad) - axis_km * nearness, cos_dec * sin(local_rad), sin_dec - north_km * nearness

    def apart_rad(day: float) -> float:
        return angle_between_rad(direction(moon, day), direction(other, day))

    turns = find_extrema(lambda day: apart_rad(day) ** 2, *span, _PAIR_STEP_DAYS, 1e-4, 1e-4)
    return min([*span, *(turn.at for turn in turns)], key=apart_rad)


def moonlight(event: Event, span: Span, lookout: Lookout) -> Moonlight:
    fraction = _lit_fraction(event.time.tt_days, lookout.model.ephemeris)
    return Moonlight(fraction, lookout.above("moon", span) if fraction >= _HARMLESS_MOON else [])


@lru_cache(maxsize=64)
def _lit_fraction(tt_days: float, ephemeris: str) -> float:
    return position("moon", Time(tt_days, 0.0), None, ephemeris).illuminated_fraction
