"""The brightest clusters, nebulae and galaxies that stand high in a night's first dark hours."""

from collections.abc import Sequence
from functools import lru_cache
from math import acos, cos, degrees, radians, sin
from typing import NamedTuple

from dayarc.constants import DAY_S, J2000_JD
from dayarc.ephemeris.stars import Star, messier_objects
from dayarc.events.local_days import LocalDays
from dayarc.events.tonight import Night
from dayarc.model import Model
from dayarc.numeric.angles import centred_deg
from dayarc.numeric.spans import Span, gaps, overlap
from dayarc.sky.apparent import position
from dayarc.sky.frames import Horizontal, frame_of_date, to_horizontal
from dayarc.time.instant import Time
from dayarc.time.sidereal import ROTATION_RAD_PER_DAY, rotation_angle_rad

# Messier numbers, the finest first.
SHOWPIECES = (42, 45, 31, 7, 8, 44, 13)

_MOST = 2
_LEAST_ALTITUDE_DEG = 25.0
_HARMLESS_MOON = 0.25
_SHORTEST_S, _LONGEST_S = 1800.0, 3.0 * 3600.0
_TURN_DEG_PER_S = degrees(ROTATION_RAD_PER_DAY) / DAY_S


class Showpiece(NamedTuple):
    target: Star
    unix_s: float
    """When it stands highest in those hours."""
    horizontal: Horizontal
    """Within 2′ through a year."""


def showpieces(days: LocalDays, outlines: Sequence[Night]) -> list[list[Showpiece]]:
    """For each night at most two that stand 25° high, with the Sun below −12° and no bright Moon up."""
    lat_deg, lon_deg = days.place.lat_deg, days.place.lon_deg
    targets = [
        (target, ra_deg, dec_deg, _high_within_deg(dec_deg, lat_deg))
        for target, ra_deg, dec_deg in _targets(days.jdns, days.model)
        if abs(lat_deg - dec_deg) <= 90.0 - _LEAST_ALTITUDE_DEG
    ]
    nights = []
    for night in outlines:
        found: list[Showpiece] = []
        if hours := _first_dark_hours(night):
            start_s, end_s = hours
            middle_s, reach_deg = (start_s + end_s) / 2.0, (end_s - start_s) / 2.0 * _TURN_DEG_PER_S
            meridian_deg = degrees(rotation_angle_rad(days.to_ut1_days(middle_s))) + lon_deg
            for target, ra_deg, dec_deg, high_deg in targets:
                past_deg = centred_deg(meridian_deg - ra_deg)
                if abs(past_deg) <= high_deg + reach_deg:
                    wait_deg = reach_deg if past_deg < -reach_deg else -reach_deg if past_deg > reach_deg else -past_deg
                    horizontal = to_horizontal(past_deg + wait_deg, dec_deg, lat_deg)
                    found.append(Showpiece(target, middle_s + wait_deg / _TURN_DEG_PER_S, horizontal))
                    if len(found) == _MOST:
                        break
        nights.append(found)
    return nights


def _high_within_deg(dec_deg: float, lat_deg: float) -> float:
    """The hour angle up to which a target that gets high enough stays so."""
    dec, lat = radians(dec_deg), radians(lat_deg)
    cosine = (sin(radians(_LEAST_ALTITUDE_DEG)) - sin(dec) * sin(lat)) / (cos(dec) * cos(lat))
    return degrees(acos(min(max(cosine, -1.0), 1.0)))


def _first_dark_hours(night: Night) -> Span | None:
    dark = night.twilights[2] or night.twilights[1]
    if night.moon_fraction >= _HARMLESS_MOON:
        dark = overlap(dark, gaps(night.bounds, night.moon_up))
    for start_s, end_s in dark:
        if end_s - start_s >= _SHORTEST_S:
            return start_s, min(end_s, start_s + _LONGEST_S)
    return None


@lru_cache(maxsize=8)
def _targets(jdns: range, model: Model) -> list[tuple[Star, float, float]]:
    """With right ascension, counted as the Earth's rotation angle is, and declination in the middle of the dates."""
    time = Time.from_ut1_days(jdns[len(jdns) // 2] - J2000_JD, model.delta_t_s)
    lead_deg = degrees(frame_of_date(time.tt_days).sidereal_lead_rad)
    stars = [messier_objects()[number - 1] for number in SHOWPIECES]
    positions = [position(star, time, None, model.ephemeris) for star in stars]
    return [(star, seen.ra_deg - lead_deg, seen.dec_deg) for star, seen in zip(stars, positions, strict=True)]
