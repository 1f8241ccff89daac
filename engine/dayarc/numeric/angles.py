"""Angles brought into their usual ranges."""

from math import atan2, degrees, pi, tau

# Written to seven decimals, a bearing nearer to north than this would read 360.
_DUE_NORTH_DEG = 5e-8


def centred_deg(angle_deg: float) -> float:
    """The same angle between −180 and 180."""
    return (angle_deg + 180.0) % 360.0 - 180.0


def centred_rad(angle_rad: float) -> float:
    """The same angle between −π and π."""
    return (angle_rad + pi) % tau - pi


def opposite_deg(angle_deg: float) -> float:
    """The opposite direction, from 0 to 360."""
    return (angle_deg + 180.0) % 360.0


def bearing_deg(east: float, north: float) -> float:
    """The direction of an offset, from north through east. Due north is 0, on whichever side rounding left it."""
    angle_deg = degrees(atan2(east, north))
    return angle_deg if angle_deg > 0.0 else angle_deg + 360.0 if angle_deg < -_DUE_NORTH_DEG else 0.0
