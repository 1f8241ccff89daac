"""The Moon's phases and the seasons, from apparent geocentric ecliptic longitudes of date.

Both agree with the USNO's tables for 1800-2100 to the printed minute, given the same Delta T.
"""

from collections.abc import Callable, Hashable
from functools import lru_cache
from math import cos, hypot, sin, sqrt
from typing import NamedTuple

from dayarc.calendars.civil import REFORM_1582, year_jdns
from dayarc.constants import DAY_S, J2000_JD
from dayarc.ephemeris.choice import require_year
from dayarc.events.crossings import MARGIN_DAYS
from dayarc.events.geocentric import longitude_deg, seen_au, tt_span_days
from dayarc.events.local_days import LocalDays
from dayarc.model import DEFAULT_MODEL, Model, chosen_model
from dayarc.numeric.roots import find_sectors
from dayarc.sky.frames import frame_of_date
from dayarc.sky.precession import to_mean_ecliptic
from dayarc.sky.track import Track, track
from dayarc.time.instant import Time

PHASES = ("new_moon", "first_quarter", "full_moon", "last_quarter")
SEASONS = ("march_equinox", "june_solstice", "september_equinox", "december_solstice")

# The phases at noon and at midnight are wanted for every date, and places with the same clocks share them.
_DAILY_CLOCKS_S = (DAY_S / 2.0, DAY_S)


class Quarter(NamedTuple):
    """One of `PHASES` or `SEASONS`."""

    kind: str
    time: Time


class Illumination(NamedTuple):
    fraction: float
    waxing: bool


def sun_longitude_deg(tt_days: float, ephemeris: str = "auto") -> float:
    return longitude_deg(frame_of_date(tt_days).to_ecliptic, seen_au("sun", tt_days, ephemeris)) % 360.0


def moon_phase_deg(tt_days: float, ephemeris: str = "auto") -> float:
    """The Moon's longitude less the Sun's: 0 at new moon, 180 at full. Nutation cancels."""
    to_ecliptic = to_mean_ecliptic(tt_days)
    moon_deg, sun_deg = (longitude_deg(to_ecliptic, seen_au(body, tt_days, ephemeris)) for body in ("moon", "sun"))
    return (moon_deg - sun_deg) % 360.0


def _quarters(
    angle_deg: Callable[[float, str], float], kinds: tuple[str, ...], step_days: float, jdns: range, model: Model
) -> tuple[Quarter, ...]:
    first, last = tt_span_days(jdns, model)
    entries = find_sectors(lambda tt_days: angle_deg(tt_days, model.ephemeris), first, last, step_days, 4)
    return tuple(Quarter(kinds[sector], Time.from_tt_days(at, model.delta_t_s)) for at, sector in entries)


@lru_cache(maxsize=16)
def phases_around(jdns: range, model: Model = DEFAULT_MODEL) -> tuple[Quarter, ...]:
    """The phases that fall on these dates in any zone."""
    return _quarters(moon_phase_deg, PHASES, 6.0, jdns, model)


@lru_cache(maxsize=16)
def seasons_around(jdns: range, model: Model = DEFAULT_MODEL) -> tuple[Quarter, ...]:
    """The equinoxes and solstices that fall on these dates in any zone."""
    return _quarters(sun_longitude_deg, SEASONS, 80.0, jdns, model)


def _in_year(
    around: Callable[[range, Model], tuple[Quarter, ...]], year: int, model: Model, reform: int
) -> list[Quarter]:
    require_year(year, model.ephemeris)
    jdns = year_jdns(year, reform)
    return [one for one in around(jdns, model) if int((one.time.ut1_days + J2000_JD + 0.5) // 1) in jdns]


def moon_phases(
    year: int,
    model: Model = DEFAULT_MODEL,
    reform: int = REFORM_1582,
    *,
    delta_t_s: float | None = None,
    ephemeris: str | None = None,
) -> list[Quarter]:
    """The Moon's principal phases of a year in UT."""
    return _in_year(phases_around, year, chosen_model(model, ephemeris, delta_t_s), reform)


def seasons(
    year: int,
    model: Model = DEFAULT_MODEL,
    reform: int = REFORM_1582,
    *,
    delta_t_s: float | None = None,
    ephemeris: str | None = None,
) -> list[Quarter]:
    """The equinoxes and solstices of a year in UT."""
    return _in_year(seasons_around, year, chosen_model(model, ephemeris, delta_t_s), reform)


@lru_cache(maxsize=4)
def _tracks(days: LocalDays) -> tuple[Track, Track]:
    span = (days.first_day - MARGIN_DAYS, days.last_day + MARGIN_DAYS)
    return track("sun", *span, days.model), track("moon", *span, days.model)


@lru_cache(maxsize=128)
def _daily_phases(_clocks_key: Hashable, _clock_s: float, count: int) -> list[Illumination | None]:
    """Filled as dates are asked for."""
    return [None] * count


def moon_illumination(days: LocalDays, jdn: int, clock_s: float = DAY_S / 2.0) -> Illumination:
    """The geocentric phase at a local clock time, read from the tracks."""
    if clock_s not in _DAILY_CLOCKS_S or jdn not in days.jdns:
        return _illumination(days, jdn, clock_s)
    known, index = _daily_phases(days.clocks_key, clock_s, len(days.jdns)), jdn - days.jdns.start
    if (found := known[index]) is None:
        found = known[index] = _illumination(days, jdn, clock_s)
    return found


@lru_cache(maxsize=256)
def _illumination(days: LocalDays, jdn: int, clock_s: float) -> Illumination:
    ut1_days = days.to_ut1_days(days.unix_s(jdn, clock_s))
    sun, moon = _tracks(days)
    sun_angle, sun_sine, sun_nearness = sun.at(ut1_days)
    moon_angle, moon_sine, moon_nearness = moon.at(ut1_days)
    cosines = sqrt((1.0 - sun_sine * sun_sine) * (1.0 - moon_sine * moon_sine))
    cos_elongation = sun_sine * moon_sine + cosines * cos(sun_angle - moon_angle)
    towards_earth = sun_nearness / moon_nearness - cos_elongation
    cos_phase_angle = towards_earth / hypot(towards_earth, sqrt(max(0.0, 1.0 - cos_elongation * cos_elongation)))
    return Illumination((1.0 + cos_phase_angle) / 2.0, sin(sun_angle - moon_angle) > 0.0)
