"""A stretch of the horizon with the sky over it, and where things in it are drawn.

The projection is stereographic about the middle of that stretch, so the horizon is straight and constellations keep
their shapes. Altitudes include refraction, as those of a skyline do.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from math import asin, atan, atan2, cos, degrees, floor, hypot, radians, sin, tan
from typing import NamedTuple

from dayarc.earth.skyline import Skyline
from dayarc.sky.frames import Horizontal
from dayarc.sky.refraction import refracted_altitude_deg
from dayarc.sky.scene import Scene
from dayarc.vectors import Vector, add_scaled, from_spherical, scale
from dayarc_site.drawing.plot import Point
from dayarc_site.drawing.sky_land import curved_outline

WIDTH = 600

_GROUND = 58
# Higher up, refraction is less than 2′.
_REFRACTED_BELOW_DEG = 30.0
# The sine of 15°, above which it moves a star by less than its dot.
_STARS_REFRACTED_BELOW = 0.26


@cache
def _lift_deg(tenths_deg: int) -> float:
    """Refraction at an airless altitude."""
    return refracted_altitude_deg(tenths_deg / 10.0) - tenths_deg / 10.0


@cache
def _lift_sine(five_hundredths: int) -> float:
    """What refraction adds to the sine of a low altitude."""
    return radians(_lift_deg(round(10.0 * degrees(asin(five_hundredths / 500.0)))))


class Window(NamedTuple):
    """What is in view: the azimuth in the middle, the length of the horizon, and the drawing's height by its width."""

    azimuth_deg: float
    width_deg: float = 100.0
    aspect: float = 2.0 / 3.0

    @property
    def height(self) -> int:
        return round(WIDTH * self.aspect)

    @property
    def horizon_y(self) -> int:
        return round(WIDTH * self.aspect) - _GROUND

    @property
    def scale(self) -> float:
        return WIDTH / 2.0 / tan(radians(self.width_deg / 4.0))

    def point(self, horizontal: Horizontal) -> Point:
        """Where something is drawn, given its airless position."""
        altitude_deg, azimuth_deg = horizontal
        if -2.0 < altitude_deg < _REFRACTED_BELOW_DEG:
            altitude_deg += _lift_deg(round(10.0 * altitude_deg))
        return self.seen_point(altitude_deg, azimuth_deg)

    def seen_point(self, altitude_deg: float, azimuth_deg: float) -> Point:
        ahead, right, up = from_spherical(radians(azimuth_deg - self.azimuth_deg), radians(altitude_deg))
        factor = self.scale / max(1.0 + ahead, 1e-3)
        return WIDTH / 2.0 + factor * right, self.horizon_y - factor * up

    def direction(self, x: float, y: float) -> Horizontal:
        """What is seen at a point of the drawing, so with refraction."""
        right, up = (x - WIDTH / 2.0) / self.scale, (self.horizon_y - y) / self.scale
        square = right * right + up * up
        azimuth_deg = self.azimuth_deg + degrees(atan2(2.0 * right, 1.0 - square))
        return Horizontal(degrees(asin(2.0 * up / (1.0 + square))), azimuth_deg % 360.0)


def window_on(positions: Sequence[Horizontal], aspect: float = 2.0 / 3.0) -> Window:
    """The narrowest window from 50° to 160° wide that has all these positions well inside it."""
    east, north = (sum(part(radians(one.azimuth_deg)) for one in positions) for part in (sin, cos))
    for width_deg in range(50, 161, 10):
        window = Window(degrees(atan2(east, north)) % 360.0, width_deg, aspect)
        if all(abs(x - WIDTH / 2.0) < 0.38 * WIDTH and y > 45.0 for x, y in map(window.point, positions)):
            break
    return window


class StarProjection:
    """Takes directions on the ICRS axes into a window."""

    def __init__(self, window: Window, scene: Scene) -> None:
        (north, east, self._zenith), facing_rad = scene.axes, radians(window.azimuth_deg)
        self._ahead = add_scaled(scale(north, cos(facing_rad)), east, sin(facing_rad))
        self._right = add_scaled(scale(east, cos(facing_rad)), north, -sin(facing_rad))
        self._scale, self._horizon_y = window.scale, window.horizon_y

    def cap(self) -> tuple[Vector, float]:
        """The middle of the circle on the sky that passes through the window's corners, and its radius in radians."""
        middle = self._horizon_y / 2.0
        low, high = (atan((middle + side * hypot(WIDTH / 2.0, middle)) / self._scale) for side in (-1.0, 1.0))
        return add_scaled(scale(self._ahead, cos(low + high)), self._zenith, sin(low + high)), high - low

    def points(self, directions: Sequence[Vector], indices: Iterable[int]) -> dict[int, tuple[int, int]]:
        """By index, for directions in or near the window."""
        (ax, ay, az), (rx, ry, rz), (ux, uy, uz) = self._ahead, self._right, self._zenith
        size, middle, horizon_y, points = self._scale, WIDTH / 2.0 + 0.5, self._horizon_y + 0.5, {}
        for index in indices:
            x, y, z = directions[index]
            up, factor = ux * x + uy * y + uz * z, size / (1.000001 + ax * x + ay * y + az * z)
            if -0.04 < up < _STARS_REFRACTED_BELOW:
                up += _lift_sine(floor(500.0 * up + 0.5))
            points[index] = floor(middle + factor * (rx * x + ry * y + rz * z)), floor(horizon_y - factor * up)
        return points


def land_outline(window: Window, skyline: Skyline | None) -> str:
    if skyline is None:
        return f"M0 {window.horizon_y}H{WIDTH}V{window.height}H0Z"
    # Verticals lean inwards, so high ground from beyond the horizon's ends reaches into the view.
    reach_deg, lowest_y = min(window.width_deg / 2.0 + 50.0, 150.0), window.horizon_y + 8.0
    points = [
        window.seen_point(altitude_deg, azimuth_deg)
        for azimuth_deg, altitude_deg in curved_outline(
            skyline, window.azimuth_deg - reach_deg, window.azimuth_deg + reach_deg, 0.1
        )
    ]
    inside = [index for index, (x, _) in enumerate(points) if 0.0 < x < WIDTH] or [0, len(points)]
    corners = dict.fromkeys(
        f"{x:.0f} {min(y, lowest_y):.0f}" for x, y in points[max(inside[0] - 1, 0) : inside[-1] + 2]
    )
    return f"M-99 {window.height} {' '.join(corners)} {WIDTH + 99} {window.height}Z"
