"""The whole sky above a place at one instant, as a drawing needs it. Positions are topocentric and airless."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from math import asin, degrees, inf, radians, tan
from typing import NamedTuple

from dayarc.constants import AU_KM
from dayarc.earth.place import Place
from dayarc.ephemeris.bodies import PLANETS, radius_km
from dayarc.sky.apparent import Position, position
from dayarc.sky.frames import Horizontal
from dayarc.sky.magnitudes import magnitude
from dayarc.sky.star_field import horizon_axes
from dayarc.time.instant import Time
from dayarc.vectors import (
    Matrix,
    Vector,
    add_scaled,
    cross,
    from_spherical,
    rotate,
    scale,
    to_spherical,
    transpose,
    unit,
)

# By the Sun's altitude, the faintest magnitude that the eye finds: the rule of thumb of `events.nights`, smoothed.
_LIMITS = ((0.0, -4.0), (-3.0, -2.5), (-6.0, 0.5), (-9.0, 2.5), (-12.0, 4.0), (-18.0, 6.0))
_SUNWARD_STEP_DEG = 1.0
# Scenes this near in time share precession and nutation, which are dear.
_FRAME_STEP_DAYS = 30.0


class SceneBody(NamedTuple):
    name: str
    horizontal: Horizontal
    distance_km: float
    magnitude: float = -inf
    """Only a planet's is given."""
    illuminated_fraction: float = 1.0
    """Only the Moon's is given."""

    @property
    def diameter_arcsec(self) -> float:
        return 7200.0 * degrees(asin(radius_km(self.name) / self.distance_km))


class Scene(NamedTuple):
    time: Time
    axes: Matrix
    """North, east and the zenith on the ICRS axes."""
    bodies: Mapping[str, SceneBody]
    """The Sun, the Moon and the planets asked for, whether up or not."""

    def horizontal(self, direction: Vector) -> Horizontal:
        """Of a direction on the ICRS axes."""
        return _horizontal(rotate(self.axes, direction))

    def direction(self, horizontal: Horizontal) -> Vector:
        """On the ICRS axes."""
        altitude_deg, azimuth_deg = horizontal
        return rotate(transpose(self.axes), from_spherical(radians(azimuth_deg), radians(altitude_deg)))


def sky_scene(place: Place, time: Time, ephemeris: str = "auto", planets: Iterable[str] = PLANETS) -> Scene:
    bodies = {body: _scene_body(body, position(body, time, place, ephemeris)) for body in ("sun", "moon", *planets)}
    return Scene(time, _turned(horizon_axes(place, time)), bodies)


def _scene_body(name: str, seen: Position) -> SceneBody:
    body = SceneBody(name, seen.horizontal, seen.distance_au * AU_KM)
    if name == "moon":
        return body._replace(illuminated_fraction=seen.illuminated_fraction)
    return body if name == "sun" else body._replace(magnitude=magnitude(seen))


def horizon_scene(place: Place, time: Time) -> Scene:
    """Without bodies, for one who asks only where the stars stand. Its axes are good to 3″."""
    return Scene(
        time, _turned(horizon_axes(place, time, _FRAME_STEP_DAYS * round(time.tt_days / _FRAME_STEP_DAYS))), {}
    )


def _turned(west_south_zenith: Matrix) -> Matrix:
    west, south, zenith = west_south_zenith
    return scale(south, -1.0), scale(west, -1.0), zenith


def limiting_magnitude(sun_altitude_deg: float) -> float:
    """How faint a star the twilight lets the eye see."""
    for (above_deg, brighter), (below_deg, fainter) in pairwise(_LIMITS):
        if sun_altitude_deg >= below_deg:
            return brighter + (fainter - brighter) * max(above_deg - sun_altitude_deg, 0.0) / (above_deg - below_deg)
    return _LIMITS[-1][1]


def sunward(moon: Horizontal, sun: Horizontal) -> Horizontal:
    """A point just beyond the middle of the Moon's bright limb, which gives the phase its tilt in any projection."""
    to_moon, to_sun = (from_spherical(radians(one.azimuth_deg), radians(one.altitude_deg)) for one in (moon, sun))
    along = unit(cross(cross(to_moon, to_sun), to_moon))
    return _horizontal(add_scaled(to_moon, along, tan(radians(_SUNWARD_STEP_DEG))))


def _horizontal(north_east_up: Vector) -> Horizontal:
    azimuth_rad, altitude_rad, _ = to_spherical(north_east_up)
    return Horizontal(degrees(altitude_rad), degrees(azimuth_rad))
