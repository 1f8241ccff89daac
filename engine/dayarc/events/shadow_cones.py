"""The Moon's shadow in a solar eclipse as Besselian elements (Explanatory Supplement 2013, chapter 11).

The fundamental plane passes through the Earth's centre, square to the shadow's axis: x points east, y north and z to
the Sun, in km. Instants are TT days from J2000. The Moon's radii are those of `events.discs`.
"""

from functools import lru_cache
from math import atan2, cos, degrees, hypot, radians, sin, sqrt
from typing import NamedTuple

from dayarc.constants import DAY_S
from dayarc.earth.ellipsoid import WGS84
from dayarc.earth.place import WGS84_RADIUS_KM, Place
from dayarc.ephemeris.bodies import RADIUS_KM
from dayarc.ephemeris.chebyshev import fitted
from dayarc.events.discs import MOON_LIMB_KM, MOON_VALLEYS_KM, passage
from dayarc.model import Model
from dayarc.numeric.angles import centred_deg, centred_rad
from dayarc.sky.frames import sky_axes
from dayarc.time.instant import Time
from dayarc.time.sidereal import ROTATION_RAD_PER_DAY
from dayarc.vectors import Vector, length, rotate, subtract, to_spherical, unit

_POLAR_RATIO_SQUARED = (1.0 - WGS84.flattening) ** 2
_REACH_DAYS, _DEGREE = 0.25, 4


class Cone(NamedTuple):
    """Its radius is `radius_km - slope * z`; that of the umbra is negative where the eclipse is total."""

    radius_km: float
    slope: float


class Elements(NamedTuple):
    """At an instant. Rates are by the day."""

    x: float
    y: float
    x_rate: float
    y_rate: float
    sin_dec: float
    cos_dec: float
    dec_rate: float
    hour_angle_rad: float
    """Of the axis, at Greenwich."""
    turn_rate: float
    penumbra: Cone
    umbra: Cone

    def drift(self, x: float, y: float, z: float) -> tuple[float, float]:
        """How the axis moves past a point that turns with the Earth."""
        return (
            self.x_rate - self.turn_rate * (z * self.cos_dec - y * self.sin_dec),
            self.y_rate - self.turn_rate * x * self.sin_dec + self.dec_rate * z,
        )

    def above_ground(self, x: float, y: float, z: float) -> float:
        """Zero on the ellipsoid and −1 at its centre."""
        north = y * self.cos_dec + z * self.sin_dec
        return (x * x + y * y + z * z + north * north * (1.0 / _POLAR_RATIO_SQUARED - 1.0)) / WGS84_RADIUS_KM**2 - 1.0

    def horizon_z(self, y: float) -> float:
        """Where the Sun is on the horizon; on a sphere that would be in the fundamental plane."""
        excess = 1.0 / _POLAR_RATIO_SQUARED - 1.0
        return -y * self.sin_dec * self.cos_dec * excess / (1.0 + excess * self.sin_dec**2)

    def lat_lon_deg(self, x: float, y: float, z: float) -> tuple[float, float]:
        """Of a point on the ellipsoid."""
        north, meridian = y * self.cos_dec + z * self.sin_dec, z * self.cos_dec - y * self.sin_dec
        lon_rad = atan2(x, meridian) - self.hour_angle_rad
        return degrees(atan2(north, hypot(x, meridian) * _POLAR_RATIO_SQUARED)), centred_deg(degrees(lon_rad))

    def point(self, place: Place) -> Vector:
        (axis_km, north_km), angle_rad = place.axial_km, self.hour_angle_rad + radians(place.lon_deg)
        meridian = axis_km * cos(angle_rad)
        return (
            axis_km * sin(angle_rad),
            north_km * self.cos_dec - meridian * self.sin_dec,
            north_km * self.sin_dec + meridian * self.cos_dec,
        )


class CentralPhase(NamedTuple):
    """Totality or annularity at a place."""

    is_total: bool
    middle: Time
    duration_s: float
    sun_altitude_deg: float


class ShadowCones:
    """Within six hours of greatest eclipse."""

    def __init__(self, greatest: Time, model: Model) -> None:
        self.greatest, self._start = greatest, greatest.tt_days - _REACH_DAYS
        eclipse = passage("moon", "sun", greatest, model)
        self._rotation_rad = eclipse.rotation_rad(greatest.tt_days)
        moon, sun = eclipse.vectors_km(greatest.tt_days)
        self._ra_rad, _, apart_km = to_spherical(subtract(sun, moon))
        self._sines = (RADIUS_KM["sun"] + MOON_LIMB_KM) / apart_km, (RADIUS_KM["sun"] - MOON_VALLEYS_KM) / apart_km

        def moon_km(days: float) -> Vector:
            moon, sun = eclipse.vectors_km(self._start + days)
            return rotate(sky_axes(unit(subtract(sun, moon))), moon)

        def axis_rad(days: float) -> Vector:
            moon, sun = eclipse.vectors_km(self._start + days)
            ra_rad, dec_rad, _ = to_spherical(subtract(sun, moon))
            return centred_rad(ra_rad - self._ra_rad), dec_rad, length(subtract(sun, moon)) / apart_km

        self._moon, self._axis = (fitted(one, 2.0 * _REACH_DAYS, _DEGREE) for one in (moon_km, axis_rad))
        self._axis_rates = self._axis.rate_au(_REACH_DAYS)

    def at(self, tt_days: float) -> Elements:
        days = tt_days - self._start
        (x, y, z), (x_rate, y_rate, _) = self._moon.position_au(days), self._moon.rate_au(days)
        (ra_rad, dec_rad, farther), (ra_rate, dec_rate, _) = self._axis.position_au(days), self._axis_rates
        outer, inner = self._sines[0] / farther, self._sines[1] / farther
        outer_secant, inner_secant = 1.0 / sqrt(1.0 - outer * outer), 1.0 / sqrt(1.0 - inner * inner)
        return Elements(
            *(x, y, x_rate, y_rate, sin(dec_rad), cos(dec_rad), dec_rate),
            self._rotation_rad + ROTATION_RAD_PER_DAY * (days - _REACH_DAYS) - self._ra_rad - ra_rad,
            ROTATION_RAD_PER_DAY - ra_rate,
            Cone((z * outer + MOON_LIMB_KM) * outer_secant, outer * outer_secant),
            Cone((z * inner - MOON_VALLEYS_KM) * inner_secant, inner * inner_secant),
        )

    def central_phase(self, place: Place) -> CentralPhase | None:
        """None outside the path, and where the Sun's centre is down."""
        tt_days = self.greatest.tt_days
        for _ in range(12):
            now = self.at(tt_days)
            x, y, z = now.point(place)
            (east, north), (to_east, to_north) = (now.x - x, now.y - y), now.drift(x, y, z)
            speed = hypot(to_east, to_north)
            step = -(east * to_east + north * to_north) / speed**2
            tt_days = min(max(tt_days + step, self._start + 0.05), self._start + 2.0 * _REACH_DAYS - 0.05)
            if abs(step) < 1e-5:
                break
        radius_km, miss_km = now.umbra.radius_km - now.umbra.slope * z, (east * to_north - north * to_east) / speed
        if abs(step) >= 1e-5 or z < 0.0 or abs(miss_km) >= abs(radius_km):
            return None
        lat_rad, angle_rad = radians(place.lat_deg), now.hour_angle_rad + radians(place.lon_deg)
        up = sin(lat_rad) * now.sin_dec + cos(lat_rad) * now.cos_dec * cos(angle_rad)
        return CentralPhase(
            radius_km < 0.0,
            Time(tt_days, self.greatest.delta_t_s),
            2.0 * sqrt(radius_km**2 - miss_km**2) / speed * DAY_S,
            degrees(atan2(up, sqrt(max(0.0, 1.0 - up * up)))),
        )


shadow_cones = lru_cache(maxsize=32)(ShadowCones)
