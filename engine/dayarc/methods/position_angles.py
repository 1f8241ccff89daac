"""What the position angles of the Moon's bright limb and the Sun's axis point at, and sunspots (handbook 4.8).

`sky.faces.face` gives the angles themselves.
"""

from math import asin, atan2, cos, degrees, hypot, radians, sin
from typing import NamedTuple

from dayarc.errors import InputError
from dayarc.sky.apparent import Position
from dayarc.sky.coordinates import Direction, from_cartesian
from dayarc.sky.faces import Face, emission_days, on_disc
from dayarc.sky.frames import frame_of_date
from dayarc.sky.rotation import north_pole
from dayarc.vectors import rotate


class Spot(NamedTuple):
    lat_deg: float
    from_meridian_deg: float
    """West of the central meridian, which is the way the Sun turns."""


def sun_pole(sun: Position) -> Direction:
    """Where the Sun's axis points, on the true equator of date."""
    return from_cartesian(rotate(frame_of_date(sun.time.tt_days).to_equator, north_pole("sun", emission_days(sun))))


def heliographic(face: Face, radius_deg: float, distance_deg: float, position_angle_deg: float) -> Spot:
    """Of a point that far from the centre of a disc of that apparent radius."""
    if not 0.0 <= distance_deg <= radius_deg:
        raise InputError("The spot must lie on the disc, within {radius:.2f}′ of its centre.", radius=60.0 * radius_deg)
    arc = asin(sin(radians(distance_deg)) / sin(radians(radius_deg))) - radians(distance_deg)
    turn, tilt = radians(face.axis_angle_deg - position_angle_deg), radians(face.central_lat_deg)
    west, up, near = sin(arc) * sin(turn), sin(arc) * cos(turn), cos(arc)
    north, front = up * cos(tilt) + near * sin(tilt), near * cos(tilt) - up * sin(tilt)
    return Spot(degrees(atan2(north, hypot(west, front))), degrees(atan2(west, front)))


def spot_offset(face: Face, spot: Spot) -> tuple[float, float] | None:
    """East and north of the centre in radii, as seen from far away. None on the far side."""
    west, up, near = on_disc(face, face.central_lon_deg + spot.from_meridian_deg, spot.lat_deg)
    if near < 0.0:
        return None
    axis = radians(face.axis_angle_deg)
    return up * sin(axis) - west * cos(axis), up * cos(axis) + west * sin(axis)
