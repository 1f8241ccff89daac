"""Named features of the Moon's near side: where they stand on its disc, and which are on the terminator."""

from functools import cache
from math import asin, cos, degrees, radians, sin
from typing import NamedTuple

from dayarc import data
from dayarc.numeric.angles import centred_deg
from dayarc.sky.faces import Face
from dayarc.vectors import Vector, dot, from_spherical

TABLE_NAME = "moon/features.json"

# Under a higher Sun the shadows are too short to show the relief.
_SUN_ALTITUDES_DEG = (0.5, 9.0)
# Nearer to the limb a feature is foreshortened to a line.
_LEAST_FACING = cos(radians(78.0))


class Feature(NamedTuple):
    """Its name is the IAU's. `kind` is crater, mountains, mountain, valley, rille, scarp, bay or sea."""

    name: str
    kind: str
    lon_deg: float
    lat_deg: float
    size_km: float


class LitFeature(NamedTuple):
    """A feature of the Moon under a low Sun."""

    feature: Feature
    sun_altitude_deg: float
    is_sunrise: bool


def _direction(lon_deg: float, lat_deg: float) -> Vector:
    return from_spherical(radians(lon_deg), radians(lat_deg))


@cache
def features() -> dict[Feature, Vector]:
    """With their directions from the Moon's centre. The showpieces come first, each group by size."""
    return {(one := Feature(*row)): _direction(one.lon_deg, one.lat_deg) for row in data.read_json(TABLE_NAME)}


@cache
def _near_terminator(lon_step: int, lat_step: int) -> list[tuple[Feature, Vector]]:
    """All that can be on it while the subsolar point is within 1.5° of that one, given in steps of 2°."""
    sun = _direction(2.0 * lon_step, 2.0 * lat_step)
    low, high = sin(radians(_SUN_ALTITUDES_DEG[0] - 1.5)), sin(radians(_SUN_ALTITUDES_DEG[1] + 1.5))
    return [(feature, direction) for feature, direction in features().items() if low < dot(direction, sun) < high]


def terminator_features(moon: Face) -> list[LitFeature]:
    """The Moon's named features that have the Sun between 0.5° and 9° high and can be seen, the finest first."""
    return [
        LitFeature(feature, degrees(asin(sine)), centred_deg(moon.sun_lon_deg - feature.lon_deg) > 0.0)
        for feature, sine in under_low_sun(moon)
    ]


def under_low_sun(moon: Face) -> list[tuple[Feature, float]]:
    """The same features, each with only the sine of the Sun's altitude."""
    sun_x, sun_y, sun_z = _direction(moon.sun_lon_deg, moon.sun_lat_deg)
    to_x, to_y, to_z = _direction(moon.central_lon_deg, moon.central_lat_deg)
    low, high = (sin(radians(altitude_deg)) for altitude_deg in _SUN_ALTITUDES_DEG)
    return [
        (feature, height)
        for feature, (x, y, z) in _near_terminator(round(moon.sun_lon_deg / 2.0), round(moon.sun_lat_deg / 2.0))
        if low < (height := x * sun_x + y * sun_y + z * sun_z) < high and x * to_x + y * to_y + z * to_z > _LEAST_FACING
    ]
