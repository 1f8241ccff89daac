"""The true equator, ecliptic and equinox of date, and the horizon."""

from datetime import datetime
from functools import lru_cache
from math import atan2, cos, degrees, hypot, radians, sin, tau
from typing import NamedTuple

from dayarc.constants import ARCSEC_RAD
from dayarc.numeric.angles import bearing_deg
from dayarc.sky.nutation import nutation
from dayarc.sky.precession import mean_obliquity_rad, to_mean_ecliptic
from dayarc.time.instant import Time, as_time
from dayarc.time.sidereal import precession_in_ra_rad, rotation_angle_rad
from dayarc.vectors import Matrix, Vector, cross, turn_about_x, turn_about_z, unit


class Frame(NamedTuple):
    """Rotations from the ICRS, the true obliquity, and apparent sidereal time less the Earth's rotation angle."""

    to_equator: Matrix
    to_ecliptic: Matrix
    obliquity_rad: float
    sidereal_lead_rad: float


class Horizontal(NamedTuple):
    """Without refraction. Azimuth runs from north through east."""

    altitude_deg: float
    azimuth_deg: float


@lru_cache(maxsize=1024)
def frame_of_date(tt_days: float) -> Frame:
    in_longitude, in_obliquity, node = nutation(tt_days)
    mean_obliquity = mean_obliquity_rad(tt_days)
    obliquity = mean_obliquity + in_obliquity
    to_ecliptic = turn_about_z(-in_longitude, to_mean_ecliptic(tt_days))
    equinoxes = in_longitude * cos(mean_obliquity) + (0.00264096 * sin(node) + 0.00006352 * sin(2 * node)) * ARCSEC_RAD
    return Frame(
        turn_about_x(-obliquity, to_ecliptic), to_ecliptic, obliquity, precession_in_ra_rad(tt_days) + equinoxes
    )


def apparent_sidereal_time_h(time: Time | datetime, lon_deg: float = 0.0) -> float:
    """Within 1 ms of ERFA's `gst06a` for 1900-2100."""
    time = as_time(time)
    angle_rad = rotation_angle_rad(time.ut1_days) + frame_of_date(time.tt_days).sidereal_lead_rad
    return (angle_rad * 24.0 / tau + lon_deg / 15.0) % 24.0


def sky_axes(direction: Vector, pole: Vector = (0.0, 0.0, 1.0)) -> Matrix:
    """East and north on the sky at a unit vector, and the vector itself."""
    east = unit(cross(pole, direction))
    return east, cross(direction, east), direction


def to_horizontal(hour_angle_deg: float, dec_deg: float, lat_deg: float) -> Horizontal:
    hour_angle, dec, lat = radians(hour_angle_deg), radians(dec_deg), radians(lat_deg)
    meridian = cos(dec) * cos(hour_angle)
    east, north = -cos(dec) * sin(hour_angle), sin(dec) * cos(lat) - meridian * sin(lat)
    up = sin(dec) * sin(lat) + meridian * cos(lat)
    return Horizontal(degrees(atan2(up, hypot(east, north))), bearing_deg(east, north))
