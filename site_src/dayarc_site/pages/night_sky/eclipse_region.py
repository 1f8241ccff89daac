"""A regional map of a solar eclipse: land, borders and towns, the path, and curves of equal obscuration."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache, reduce
from itertools import groupby, pairwise
from math import asin, cos, degrees, hypot, pi, radians

from markupsafe import Markup

from dayarc.earth.horizon import MEAN_RADIUS_M
from dayarc.earth.place import Place
from dayarc.events.eclipse_paths import Curve, eclipse_path, obscuration_curves
from dayarc.events.event import Event
from dayarc.model import Model
from dayarc.numeric.angles import centred_deg
from dayarc.vectors import Vector, add, from_spherical, rotate, to_spherical, transpose, turn_about_x, turn_about_z
from dayarc_site.drawing.lettering import Cover, centred_box, text_width_em
from dayarc_site.drawing.map_tiles import tiles_around
from dayarc_site.drawing.plot import Point
from dayarc_site.model.request import Request
from dayarc_site.pages.night_sky.eclipse_discs import WIDTH, circle, drawing, text
from dayarc_site.reading.gazetteer import Town
from dayarc_site.reading.nearby import cities_where, town_name
from dayarc_site.text.quantities import kilometres

_HEIGHT = 300
_EARTH_KM = MEAN_RADIUS_M / 1000.0
_LEAST_WIDTH_KM = 1100.0
# The share of the map that what must be on it may fill.
_FILLED = 0.62
# Outlines are written in whole units of a finer grid, leaving out points that are this near to the last.
_FINE, _SHORTEST_STEP = 2, 3
_OBSCURATIONS = (0.2, 0.4, 0.6, 0.8, 0.9)
_LETTER = 10.0
_MOST_TOWNS = 26
_BAR_KM = (1000, 500, 200, 100)


def _direction(spot: Place | Town) -> Vector:
    return from_spherical(radians(spot.lon_deg), radians(spot.lat_deg))


class Region:
    """The Earth from straight above the middle of some places, with north up and room for all of them."""

    def __init__(self, places: Sequence[Place], least_width_km: float) -> None:
        directions = list(map(_direction, places))
        self._centre_on(reduce(add, directions))
        xs, ys, _ = zip(*(rotate(self._to_view, one) for one in directions), strict=True)
        x, y = (min(xs) + max(xs)) / 2.0, (min(ys) + max(ys)) / 2.0
        self._centre_on(rotate(transpose(self._to_view), (x, y, 1.0)))
        width = max(max(xs) - min(xs), (max(ys) - min(ys)) * WIDTH / _HEIGHT) / _FILLED
        self.width_km = max(width * _EARTH_KM, least_width_km)
        self._scale = WIDTH * _EARTH_KM / self.width_km

    def _centre_on(self, direction: Vector) -> None:
        lon_rad, lat_rad, _ = to_spherical(direction)
        self.lat_deg, self.lon_deg = degrees(lat_rad), degrees(lon_rad)
        self._to_view = turn_about_x(pi / 2.0 - lat_rad, turn_about_z(lon_rad + pi / 2.0))

    @property
    def reach_deg(self) -> float:
        """To the corners."""
        return degrees(asin(min(1.0, hypot(WIDTH, _HEIGHT) / 2.0 / self._scale)))

    @cached_property
    def cities(self) -> list[Town]:
        """In its band of latitude and about its longitudes, the largest first."""
        reach_deg = self.reach_deg
        wide_deg = reach_deg / max(cos(radians(abs(self.lat_deg) + reach_deg)), 1e-3)
        return cities_where(
            lambda lat, lon: abs(lat - self.lat_deg) < reach_deg and abs(centred_deg(lon - self.lon_deg)) < wide_deg
        )

    def points(self, directions: Iterable[Vector]) -> list[Point]:
        """Of those on the near side."""
        ((rx, ry, _), (ux, uy, uz), (tx, ty, tz)), scale = self._to_view, self._scale
        return [
            (WIDTH / 2.0 + scale * (rx * x + ry * y), _HEIGHT / 2.0 - scale * (ux * x + uy * y + uz * z))
            for x, y, z in directions
            if tx * x + ty * y + tz * z > 0.0
        ]

    def spot(self, place: Place | Town) -> Point | None:
        """None if it is off the map."""
        return next((point for point in self.points([_direction(place)]) if _is_inside(point, -6.0)), None)

    def curve(self, curve: Curve) -> list[Point]:
        return self.points(point.direction for point in curve)


def _is_inside(point: Point, margin: float) -> bool:
    return -margin <= point[0] <= WIDTH + margin and -margin <= point[1] <= _HEIGHT + margin


def _path(lines: Iterable[Sequence[Point]], shortest_step: int = _SHORTEST_STEP) -> str:
    """Of what is off the map only the points beside it are kept, and those where a line changes sides."""
    parts = []
    for line in lines:
        kept: list[tuple[int, int]] = []
        for side, run in groupby(line, lambda at: (at[0] < -2, at[0] > WIDTH + 2, at[1] < -2, at[1] > _HEIGHT + 2)):
            first, *others = [(round(x * _FINE), round(y * _FINE)) for x, y in run]
            kept.append(first)
            for x, y in () if any(side) else others[:-1]:
                if abs(x - kept[-1][0]) + abs(y - kept[-1][1]) >= shortest_step:
                    kept.append((x, y))
            kept += others[-1:]
        xs, ys = zip(*kept, strict=True) if kept else ((-1,), (-1,))
        is_on_map = max(xs) > 0 and max(ys) > 0 and min(xs) < WIDTH * _FINE and min(ys) < _HEIGHT * _FINE
        if is_on_map and max(xs) - min(xs) + max(ys) - min(ys) >= _SHORTEST_STEP:
            steps = " ".join([f"{x1 - x0} {y1 - y0}" for (x0, y0), (x1, y1) in pairwise(kept)])
            parts.append(f"M{xs[0]} {ys[0]}l{steps}".replace(" -", "-"))
    return "".join(parts)


@lru_cache(maxsize=8)
def region_around(places: tuple[Place, ...], least_width_km: float) -> Region:
    """Kept, so that the languages share its geometry."""
    return Region(places, max(least_width_km, _LEAST_WIDTH_KM))


@lru_cache(maxsize=8)
def _geometry(region: Region, event: Event, model: Model) -> tuple[str, list[tuple[float, list[Point]]]]:
    tiles, path = list(tiles_around(region.lat_deg, region.lon_deg, region.reach_deg)), eclipse_path(event, model)
    curves = [(share, region.curve(one)) for share in _OBSCURATIONS for one in obscuration_curves(event, share, model)]
    layers = {
        "land": _path(region.points(ring) for tile in tiles for ring in tile.land),
        "border": _path((region.points(line) for tile in tiles for line in tile.borders), 5),
        "level": _path(line for _, line in curves),
        "band": _path([region.curve(path.outline)]) + "Z",
        "axis": _path([region.curve(path.central_line)]),
    }
    shapes = "".join(f'<path class="{css}" d="{outline}"/>' for css, outline in layers.items() if len(outline) > 1)
    return f'<g class="region" transform="scale({1 / _FINE:g})">{shapes}</g>', curves


def regional_map(
    request: Request, title: str, event: Event, region: Region, towns: Iterable[tuple[Town, str]], edge: Place | None
) -> Markup:
    """Towns come with their class, and are named while there is room. A dashed line leads from here to `edge`."""
    _, formats, cover = request.language, request.format, Cover(WIDTH, _HEIGHT)
    shapes, curves = _geometry(region, event, request.model)
    bar_km = next((km for km in _BAR_KM if km < region.width_km / 4.0), _BAR_KM[-1])
    bar = bar_km * WIDTH / region.width_km
    cover.take((0.0, _HEIGHT - 26.0, bar + 16.0, _HEIGHT))
    parts = [f'<rect class="sea" width="{WIDTH}" height="{_HEIGHT}"/>', shapes]
    parts.append(f'<path class="bar" d="M10 {_HEIGHT - 12}v3h{bar:.1f}v-3"/>')
    parts.append(text(10.0 + bar / 2.0, _HEIGHT - 14.0, kilometres(formats, bar_km), "town"))
    if here := region.spot(request.place):
        if edge and (there := region.spot(edge)):
            parts.append(f'<path class="way" d="M{here[0]:.0f} {here[1]:.0f} {there[0]:.0f} {there[1]:.0f}"/>')
        parts += [circle(*here, 3.5, "here"), _named(cover, here, _("here"), "strong")]
    for share, line in curves:
        label = _("{percent}%", percent=round(100 * share))
        steps = (
            (a[0] + (b[0] - a[0]) * n / 20, a[1] + (b[1] - a[1]) * n / 20) for a, b in pairwise(line) for n in range(20)
        )
        free = (at for at in steps if _is_inside(at, -16.0) and cover.claim(centred_box(*at, 30.0, _LETTER)))
        parts += [text(x, y + 3.0, label, "town share") for x, y in filter(None, [next(free, None)])]
    named = 0
    for town, css in towns:
        if (spot := region.spot(town)) and (label := _named(cover, spot, town_name(town, _.code), css)):
            parts += [f'<circle cx="{spot[0]:.0f}" cy="{spot[1]:.0f}" r="1.6"/>', label]
            if (named := named + 1) == _MOST_TOWNS:
                break
    # An inner drawing clips the land even where the outer one is given a wider box.
    size = f'width="{WIDTH}" height="{_HEIGHT}"'
    return drawing(title, _HEIGHT, [f"<svg {size}>", *parts, f'</svg><rect class="edge" {size}/>'], "regional")


def _named(cover: Cover, spot: Point, name: str, css: str) -> str:
    """On the first free side; empty if there is none."""
    (x, y), width = spot, text_width_em(name) * _LETTER
    if cover.is_free(dot := centred_box(x, y, 2.0, 2.0)):
        for right, down in ((0.0, -8.0), (0.0, 8.0), (width / 2.0 + 3.0, 0.0), (-width / 2.0 - 3.0, 0.0)):
            if cover.claim(centred_box(x + right, y + down, width, _LETTER), dot):
                return text(x + right, y + down + 3.0, name, f"town {css}".rstrip())
    return ""
