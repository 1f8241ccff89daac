"""Where on Earth a solar eclipse is seen: the path's limits and central line, and curves of equal obscuration.

All are for sea level and a smooth Moon, and end where the Sun is on the horizon, without refraction. docs/events.md
has the measured differences from NASA's path.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from math import cos, degrees, hypot, pi, radians, sin, sqrt
from typing import NamedTuple

from dayarc.earth.geodesics import Route, quick_route
from dayarc.earth.place import WGS84_RADIUS_KM, Place
from dayarc.errors import InputError, require_number, require_type
from dayarc.events.discs import Discs
from dayarc.events.event import Event
from dayarc.events.shadow_cones import Cone, Elements, ShadowCones, shadow_cones
from dayarc.model import DEFAULT_MODEL, Model, chosen_model
from dayarc.numeric.angles import centred_deg
from dayarc.numeric.roots import find_root
from dayarc.time.instant import Time
from dayarc.vectors import Vector, add_scaled, dot, from_spherical, subtract, to_spherical

# Straight lines between this many points keep within a kilometre of a path.
_PATH_STEPS, _CURVE_STEPS = 200, 40
_LONG_PIECE = cos(radians(1.5))

# How far north of the axis a curve lies, from the elements and the height above the fundamental plane.
_Offset = Callable[[Elements, float], float]


class PathPoint(NamedTuple):
    lat_deg: float
    lon_deg: float
    time: Time
    """Of the maximum there."""
    is_total: bool
    """Whether the Moon looks larger than the Sun from there."""

    @property
    def direction(self) -> Vector:
        """Its vertical, with x through Greenwich."""
        return _vertical(self.lat_deg, self.lon_deg)


@lru_cache(maxsize=4096)
def _vertical(lat_deg: float, lon_deg: float) -> Vector:
    """Every place measures its way to the same paths."""
    return from_spherical(radians(lon_deg), radians(lat_deg))


Curve = tuple[PathPoint, ...]


class EclipsePath(NamedTuple):
    """The path of totality or annularity, from its beginning to its end. A line that misses the Earth is empty.

    The northern limit is the left one as the shadow travels, also where it crosses a polar region.
    """

    northern_limit: Curve
    central_line: Curve
    southern_limit: Curve

    @property
    def outline(self) -> Curve:
        return self.northern_limit + self.southern_limit[::-1]


def _cones(eclipse: Event, model: Model) -> ShadowCones:
    require_type(eclipse, Event, "eclipse")
    if eclipse.kind != "solar_eclipse":
        raise InputError("Only a solar eclipse has a path; this event is a {kind}.", kind=eclipse.kind)
    return shadow_cones(eclipse.time, chosen_model(model))


def eclipse_path(eclipse: Event, model: Model = DEFAULT_MODEL) -> EclipsePath:
    """The limits and the central line of a solar eclipse, at the Delta T of its `time`."""
    cones = _cones(eclipse, model)
    return EclipsePath(*(_path_line(cones, side, _PATH_STEPS) for side in (1.0, 0.0, -1.0)))


@lru_cache(maxsize=128)
def _path_line(cones: ShadowCones, side: float, steps: int) -> Curve:
    return _curve(cones, lambda now, z: side * abs(_radius_km(now.umbra, z)), steps)


def obscuration_curves(eclipse: Event, obscuration: float, model: Model = DEFAULT_MODEL) -> list[Curve]:
    """Where that share of the Sun's disc is covered at the maximum: north of the axis, south of it, both or neither.

    With 0 they are the limits of the partial eclipse.
    """
    return _obscuration_curves(_cones(eclipse, model), require_number(obscuration, "obscuration", 0.0, 1.0))


@lru_cache(maxsize=64)
def _obscuration_curves(cones: ShadowCones, obscuration: float) -> list[Curve]:
    middle = cones.at(cones.greatest.tt_days)
    low, high = (_magnitude(middle, z, obscuration) for z in (0.0, WGS84_RADIUS_KM))
    if low is None or high is None:
        return []

    def curve(side: float) -> Curve:
        def offset_km(now: Elements, z: float) -> float:
            outer_km, inner_km = _radius_km(now.penumbra, z), _radius_km(now.umbra, z)
            return side * (outer_km - (low + (high - low) * z / WGS84_RADIUS_KM) * (outer_km + inner_km))

        return _curve(cones, offset_km, _CURVE_STEPS)

    return [one for one in map(curve, (1.0, -1.0)) if one]


def _radius_km(cone: Cone, z: float) -> float:
    return cone.radius_km - cone.slope * z


def _magnitude(now: Elements, z: float, obscuration: float) -> float | None:
    """The covered share of the diameter that goes with that of the area; None if the Moon is too small."""
    outer_km, inner_km = _radius_km(now.penumbra, z), _radius_km(now.umbra, z)
    sun, moon = (outer_km + inner_km) / 2.0, (outer_km - inner_km) / 2.0

    def excess(apart: float) -> float:
        return Discs(apart, sun, moon, moon).obscuration - obscuration

    if obscuration == 0.0:
        return 0.0
    if excess(0.0) < 0.0:
        return None
    return (outer_km - find_root(excess, abs(inner_km) * (1.0 - 1e-9), outer_km, tolerance=0.01)) / (2.0 * sun)


def _curve(cones: ShadowCones, offset_km: _Offset, steps: int) -> Curve:
    """The points that are so far from the axis when it passes them.

    Near the horizon a curve may run backwards in time, so it is traced in the plane of time and height: there it is
    nearly half an ellipse, which each ray from its middle meets once.
    """

    def spot(tt_days: float, up_km: float) -> tuple[Elements, Vector]:
        now = cones.at(tt_days)
        x, y, z = now.x, now.y, up_km + now.horizon_z(now.y)
        apart_km = offset_km(now, z)
        for _ in range(3 if apart_km else 0):
            to_east, to_north = now.drift(x, y, z)
            share = apart_km / hypot(to_east, to_north)
            x, y = now.x - share * to_north, now.y + share * to_east
            z = up_km + now.horizon_z(y)
        return now, (x, y, z)

    def height(tt_days: float) -> float:
        now, point = spot(tt_days, 0.0)
        return now.above_ground(*point)

    greatest = cones.at(cones.greatest.tt_days)
    radius_days = WGS84_RADIUS_KM / hypot(greatest.x_rate, greatest.y_rate)
    before, at, after = (height(cones.greatest.tt_days + way * radius_days / 2.0) for way in (-1.0, 0.0, 1.0))
    middle = cones.greatest.tt_days + radius_days / 4.0 * (before - after) / (before + after - 2.0 * at)
    if (depth := height(middle)) >= 0.0:
        return ()
    points: list[PathPoint] = []
    squared = previous = -depth
    for step in range(steps + 1):
        along_days, up_km = -radius_days * cos(pi * step / steps), WGS84_RADIUS_KM * sin(pi * step / steps)
        # The height grows almost as the square of the distance along a ray, which makes secants in it fast.
        last_squared, last = 0.0, depth
        previous, squared = squared, max(2.0 * squared - previous, squared / 2.0) if step > 1 else squared
        for _ in range(20):
            now, point = spot(middle + along_days * sqrt(squared), up_km * sqrt(squared))
            if abs(excess := now.above_ground(*point)) < 1e-5 or excess == last:
                break
            guess = squared - excess * (squared - last_squared) / (excess - last)
            last_squared, last, squared = squared, excess, min(max(guess, squared / 4.0), 2.0)
        time = Time(middle + along_days * sqrt(squared), cones.greatest.delta_t_s)
        points.append(PathPoint(*now.lat_lon_deg(*point), time, _radius_km(now.umbra, point[2]) < 0.0))
    return tuple(points)


class Nearest(NamedTuple):
    """A point of a curve, and the way to it."""

    place: Place
    route: Route


def nearest_on(curve: Sequence[PathPoint], place: Place) -> Nearest:
    """Chosen on the sphere, and measured on the ellipsoid."""
    here = from_spherical(radians(place.lon_deg), radians(place.lat_deg))

    def foot(start: Vector, end: Vector) -> Vector:
        along = subtract(end, start)
        part = dot(subtract(here, start), along) / (dot(along, along) or 1.0)
        return add_scaled(start, along, min(max(part, 0.0), 1.0))

    directions = [point.direction for point in curve]
    # A straight piece may be long, where it closes the path; the others matter only beside the nearest point.
    nearest = max(directions, key=partial(dot, here))
    pieces = pairwise([directions[0], *directions])
    feet = (foot(a, b) for a, b in pieces if a is nearest or b is nearest or dot(a, b) < _LONG_PIECE)
    lon_rad, lat_rad, _ = to_spherical(max(feet, key=lambda one: dot(one, here) / hypot(*one)))
    there = Place(degrees(lat_rad), centred_deg(degrees(lon_rad)))
    return Nearest(there, quick_route(place, there))


def nearest_edge(
    eclipse: Event, place: Place, model: Model = DEFAULT_MODEL, *, roughly: bool = False
) -> Nearest | None:
    """The nearest point of the path's edge; of a hybrid eclipse, that of its total part. None if there is no path.

    `roughly` takes a fifth of the time, and can be some ten kilometres off.
    """
    cones, steps = _cones(eclipse, model), _CURVE_STEPS if roughly else _PATH_STEPS
    path = EclipsePath(_path_line(cones, 1.0, steps), (), _path_line(cones, -1.0, steps))
    is_mixed = eclipse.type == "hybrid" and any(point.is_total for point in path.outline)
    outline = [point for point in path.outline if point.is_total or not is_mixed]
    return nearest_on([*outline, outline[0]], place) if outline else None
