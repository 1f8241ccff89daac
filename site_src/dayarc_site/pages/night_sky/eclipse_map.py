"""A globe that shows where on Earth a solar eclipse is seen."""

from collections.abc import Iterable, Sequence
from functools import lru_cache, reduce
from itertools import pairwise
from math import atan2, ceil, cos, hypot, pi, radians, sin, tau

from markupsafe import Markup

from dayarc import data
from dayarc.earth.place import Place
from dayarc.events.eclipse_paths import Curve, eclipse_path, obscuration_curves
from dayarc.events.event import Event
from dayarc.events.solar_eclipses import penumbra_points
from dayarc.model import Model
from dayarc.numeric.angles import centred_rad
from dayarc.vectors import Matrix, Vector, add, from_spherical, rotate, to_spherical, turn_about_x, turn_about_z
from dayarc_site.drawing.lettering import Cover, centred_box
from dayarc_site.drawing.plot import Point
from dayarc_site.pages.night_sky.eclipse_discs import WIDTH, circle, drawing, text

_RADIUS = 130.0
_CENTRE = (WIDTH / 2.0, _RADIUS + 8.0)
# Outlines are written in whole units of a finer grid, which is shorter than decimals.
_FINE = 400
_LIMB_STEP_RAD = 0.12
_SECTORS = 72
_PERCENTS = (20, 40, 60, 80)
_PATH_STRIDE = 8


def eclipse_map(title: str, event: Event, model: Model, place: Place, here: str, share: str = "{percent}%") -> Markup:
    """Seen from above the middle of the eclipse's area, north up. The place is marked if it is on this side.

    `share` is the pattern for the labels of the curves of equal obscuration.
    """
    to_view, parts, labels = _globe(event, model)
    right, up, towards = rotate(to_view, _direction(place.lon_deg, place.lat_deg))
    if towards > 0.0:
        x, y = _CENTRE[0] + _RADIUS * right, _CENTRE[1] - _RADIUS * up
        baseline = y + (17.0 if up > 0.85 else -7.0)
        parts += circle(x, y, 3.0, "here") + text(x, baseline, here, "halo")
        labels = [one for one in labels if abs(one[1] - x) > 36.0 or abs(one[2] - baseline + 2.0) > 19.0]
    parts += "".join(text(x, y + 4.5, share.format(percent=percent), "town share") for percent, x, y in labels)
    return drawing(title, 2.0 * _CENTRE[1], [parts], "globe")


def _direction(lon_deg: float, lat_deg: float) -> Vector:
    return from_spherical(radians(lon_deg), radians(lat_deg))


def _land() -> list[list[Vector]]:
    rings = data.read_json("land.json")
    return [[_direction(lon / 10, lat / 10) for lon, lat in zip(ring[::2], ring[1::2], strict=True)] for ring in rings]


@lru_cache(maxsize=16)
def _globe(event: Event, model: Model) -> tuple[Matrix, str, list[tuple[int, float, float]]]:
    points = penumbra_points(event, model)
    lon_rad, lat_rad, _ = to_spherical(reduce(add, points))
    to_view = turn_about_x(pi / 2.0 - lat_rad, turn_about_z(lon_rad + pi / 2.0))
    land = _path(_near_side(to_view, ring) for ring in _land())
    shadow = _path([_envelope(rotate(to_view, point) for point in points)])

    def near_side(curve: Curve) -> list[Point]:
        return [(x, y) for x, y, z in (rotate(to_view, point.direction) for point in curve) if z > 0.0]

    path = eclipse_path(event, model)
    north, south = (
        near_side((*line[:-1:_PATH_STRIDE], *line[-1:])) for line in (path.northern_limit, path.southern_limit)
    )
    band = _path([north + south[::-1]])
    curves = [(share, near_side(one)) for share in _PERCENTS for one in obscuration_curves(event, share / 100, model)]
    levels = _path(line[::2] for _, line in curves).replace("Z", "")
    cover, band_cover, labels = Cover(WIDTH, WIDTH), Cover(WIDTH, WIDTH), []
    # A curve that runs too close to the path goes without a label.
    for ends in (*pairwise(north), *pairwise(south)):
        xs, ys = zip(*((_CENTRE[0] + _RADIUS * x, _CENTRE[1] - _RADIUS * y) for x, y in ends), strict=True)
        band_cover.take((min(xs), min(ys), max(xs), max(ys)))
    for share, line in curves:
        middle_first = sorted(range(len(line)), key=lambda index: abs(index - len(line) // 2))
        spots = (
            (_CENTRE[0] + _RADIUS * line[index][0], _CENTRE[1] - _RADIUS * line[index][1]) for index in middle_first
        )
        clear = (one for one in spots if band_cover.is_free(centred_box(*one, 28.0, 8.0)))
        if spot := next((one for one in clear if cover.claim(centred_box(*one, 38.0, 18.0))), None):
            labels.append((share, *spot))
    shapes = (
        circle(*_CENTRE, _RADIUS, "sea")
        + f'<g transform="translate({_CENTRE[0]:g} {_CENTRE[1]:g}) scale({_RADIUS / _FINE:g})">'
        + f'<path class="land" d="{land}"/><path class="shadow" d="{shadow}"/>'
        + f'<path class="level" d="{levels}"/><path class="band" d="{band}"/></g>'
        + circle(*_CENTRE, _RADIUS, "edge")
    )
    return to_view, shapes, labels


def _envelope(vectors: Iterable[Vector]) -> list[Point]:
    """The outermost point in each direction from the middle."""
    outermost: dict[int, tuple[float, float, float]] = {}
    for x, y, z in vectors:
        sector = int((atan2(y, x) + pi) / tau * _SECTORS)
        if z < outermost.get(sector, (0.0, 0.0, 2.0))[2]:
            outermost[sector] = x, y, z
    return [(x, y) if z > 0.0 else (x / hypot(x, y), y / hypot(x, y)) for _, (x, y, z) in sorted(outermost.items())]


def _near_side(to_view: Matrix, ring: Sequence[Vector]) -> list[Point]:
    """Of a clockwise ring. What lies on the far side is moved out to the limb."""
    vectors = [rotate(to_view, vector) for vector in ring]
    start = next((index for index, (_, _, z) in enumerate(vectors) if z > 0.0), None)
    if start is None:
        return []
    points: list[Point] = []
    angles: list[float] = []
    for x, y, z in [*vectors[start:], *vectors[: start + 1]]:
        if z <= 0.0:
            angle = atan2(y, x)
            angles.append(angles[-1] + centred_rad(angle - angles[-1]) if angles else angle)
            continue
        if angles:
            points += _limb(angles[0], angles[-1])
            angles = []
        points.append((x, y))
    # A ring around the far side's middle comes out as all that it is not.
    if sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise(points)) > pi:
        points += [*_limb(0.0, -tau), points[-1]]
    return points


def _limb(first_rad: float, last_rad: float) -> list[Point]:
    steps = max(1, ceil(abs(last_rad - first_rad) / _LIMB_STEP_RAD))
    angles = [first_rad + (last_rad - first_rad) * step / steps for step in range(steps + 1)]
    return [(cos(angle), sin(angle)) for angle in angles]


def _path(outlines: Iterable[Sequence[Point]]) -> str:
    parts = []
    for outline in outlines:
        if len(whole := [(round(x * _FINE), round(-y * _FINE)) for x, y in outline]) > 1:
            steps = " ".join([f"{x1 - x0} {y1 - y0}" for (x0, y0), (x1, y1) in pairwise(whole)])
            parts.append(f"M{whole[0][0]} {whole[0][1]}l{steps}Z".replace(" -", "-"))
    return "".join(parts)
