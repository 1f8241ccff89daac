"""The Moon's face from one place at many instants."""

from collections.abc import Sequence
from functools import lru_cache
from math import asin, atan2, cos, degrees, radians, sin

from dayarc.earth.ellipsoid import WGS84
from dayarc.events.rise_set import Course
from dayarc.model import Model
from dayarc.numeric.angles import centred_deg
from dayarc.sky.apparent import position
from dayarc.sky.faces import Face, face, on_disc, parallactic_angle_deg
from dayarc.time.instant import Time


@lru_cache(maxsize=2048)
def _from_the_centre(ut1_day: int, model: Model) -> Sequence[float]:
    return face(position("moon", Time.from_ut1_days(ut1_day, model.delta_t_s), None, model.ephemeris))[:5]


@lru_cache(maxsize=2048)
def _daily_changes(ut1_day: int, model: Model) -> list[tuple[float, float]]:
    before, after = _from_the_centre(ut1_day, model), _from_the_centre(ut1_day + 1, model)
    return [(start, centred_deg(end - start)) for start, end in zip(before, after, strict=True)]


def _between_days(ut1_days: float, model: Model) -> list[float]:
    day, part = divmod(ut1_days, 1.0)
    return [start + part * change for start, change in _daily_changes(int(day), model)]


def central_face(ut1_days: float, model: Model) -> Face:
    """For the Earth's centre, interpolated between daily values."""
    lon, lat, axis, sun_lon, sun_lat = _between_days(ut1_days, model)
    return _lit(lon, lat, axis, sun_lon, sun_lat, None)


def _lit(lon: float, lat: float, axis: float, sun_lon: float, sun_lat: float, zenith_deg: float | None) -> Face:
    east, north, _ = on_disc(Face(lon, lat, axis, sun_lon, sun_lat, 0.0, zenith_deg), sun_lon, sun_lat)
    return Face(lon, lat, axis, centred_deg(sun_lon), sun_lat, (axis - degrees(atan2(east, north))) % 360.0, zenith_deg)


def local_face(moon: Course, unix_s: float) -> Face:
    """Ten times as fast as `face` and within 0.2° of it, which is enough for a picture.

    Daily values for the Earth's centre are interpolated, and shifted by the parallax towards the zenith.
    """
    days = moon.days
    ut1_days = days.to_ut1_days(unix_s)
    lon, lat, axis, sun_lon, sun_lat = _between_days(ut1_days, days.model)
    hour_angle_rad, sin_dec, nearness = moon.track.at(ut1_days)
    hour_angle_deg = degrees(hour_angle_rad) + days.place.lon_deg
    zenith_deg = parallactic_angle_deg(hour_angle_deg, degrees(asin(sin_dec)), days.place.lat_deg)
    parallax_deg = degrees(WGS84.equatorial_km * nearness) * cos(radians(moon.local.horizontal(ut1_days).altitude_deg))
    turn = radians(zenith_deg - axis)
    lon, lat = lon - parallax_deg * sin(turn) / cos(radians(lat)), lat + parallax_deg * cos(turn)
    return _lit(lon, lat, axis, sun_lon, sun_lat, zenith_deg)
