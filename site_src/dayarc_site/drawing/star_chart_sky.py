"""The whole sky above the horizon, in stereographic projection, which keeps the constellations' shapes."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import chain, groupby, pairwise
from math import atan2, cos, dist, floor, pow, radians, sin
from typing import NamedTuple

from dayarc.ephemeris.stars import CATALOGUE_LIMIT, Star, milky_way
from dayarc.numeric.angles import centred_rad
from dayarc.sky.star_field import GALACTIC_POLE, FieldFigure, StarField
from dayarc.vectors import Matrix, Vector, dot, scale
from dayarc_site.drawing.lettering import Cover, Spot

SIZE, CENTRE, RADIUS = 1000, 500, 462
# The sine of the altitude down to which lines are drawn, so that they reach the horizon.
_LOWEST_LINE, _LOWEST_CLOUD = -0.45, -0.2
# Labels always keep clear of the bright stars, and of the notable ones if they can.
_BRIGHT_STARS, _NOTABLE_STARS = 180, 900
# A name beside a star as bright as this would be taken for its own.
FAINTEST_RIVAL = 2.3
# Down to Castor.
_FAINTEST_NAMED = 1.585
_ALPHA_CENTAURI_B = 71681
# Small, but people find their way by them.
LANDMARKS = ("Cru", "UMi", "Lyr")
# A larger figure may wind round its own middle.
_COMPACT_RAD = radians(20.0)
# Looked up, a number is written in half the time. A negative one counts from the end, and needs no space before it.
_NUMBERS = [str(number) for number in chain(range(2 * SIZE), range(-2 * SIZE, 0))]
_SPACED = [number if number[0] == "-" else f" {number}" for number in _NUMBERS]

Pixel = tuple[int, int]
# A star's index, and its direction.
_Numbered = tuple[int, float, float, float]
# An outline's directions, and the longest chord from its first.
_Ring = tuple[Sequence[Vector], float]


class Planet(NamedTuple):
    body: str
    direction: Vector
    magnitude: float


@lru_cache(maxsize=1024)
def star_diameter(magnitude: float) -> float:
    return round(2.3 * pow(1.36, CATALOGUE_LIMIT - min(max(round(2 * magnitude) / 2, -1.0), CATALOGUE_LIMIT)), 1)


@lru_cache(maxsize=4)
def star_sizes(field: StarField) -> list[float]:
    return [star_diameter(star.magnitude) for star in field.stars]


def is_named(star: Star) -> bool:
    return star.magnitude < _FAINTEST_NAMED and star.hip != _ALPHA_CENTAURI_B


@lru_cache(maxsize=4)
def _rounds(field: StarField) -> list[tuple[float, list[_Numbered]]]:
    """Each diameter with its stars, round the sky in bands of declination, so that the steps between them are short."""
    stars, sizes, rounds = field.stars, star_sizes(field), []
    for size, run in groupby(range(len(stars)), sizes.__getitem__):
        indices = sorted(run, key=lambda index: (stars[index].dec_deg // 15.0, stars[index].ra_deg))
        rounds.append((size, [(index, *field.directions[index]) for index in indices]))
    return rounds


@lru_cache(maxsize=4)
def _by_rank(field: StarField) -> tuple[list[FieldFigure], list[Vector]]:
    """The figures in the order in which they are named, and where each name belongs."""
    figures = [one._replace(rank=1) if one.abbreviation in LANDMARKS else one for one in field.figures]
    figures.sort(key=lambda one: (one.rank, one.reach_rad))
    return figures, [one.middle if one.reach_rad < _COMPACT_RAD else one.label_direction for one in figures]


@cache
def _clouds() -> list[list[_Ring]]:
    """The Milky Way's rings, by level of brightness."""
    return [[(ring, max(dist(ring[0], one) for one in ring)) for ring in level] for level in milky_way()]


def _path(points: Sequence[Pixel]) -> str:
    """Each point as the step from the one before, which takes fewer digits. A build writes each chart three times."""
    steps = [_SPACED[x1 - x0] + _SPACED[y1 - y0] for (x0, y0), (x1, y1) in pairwise(points)]
    return f"M{points[0][0]} {points[0][1]}{'l' * bool(steps)}{''.join(steps)}"


class Sky:
    """All of a chart that has no words, which the languages share. The horizon towards the equator is at the bottom."""

    def __init__(self, field: StarField, planets: Sequence[Planet], horizon: Matrix, *, is_southern: bool) -> None:
        west, south, zenith = horizon
        side = -RADIUS if is_southern else RADIUS
        # Right and down, as long as the chart's radius, and out of the sheet.
        self._axes = scale(west, side), scale(south, side), zenith
        up, dots = self._dots(field)
        sizes, count = star_sizes(field), field.count_to(FAINTEST_RIVAL)
        self.stars: list[tuple[Star, Spot]] = [
            (field.stars[index], (*point, sizes[index] / 2.0)) for index, point in enumerate(up[:count]) if point
        ]
        spots = zip(planets, self.project([planet.direction for planet in planets]), strict=True)
        self.planets: list[tuple[Planet, Spot]] = [(one, (*at, _planet_radius(one))) for one, at in spots if at]
        figures, middles = _by_rank(field)
        self.figures = [(one, at) for one, at in zip(figures, self.project(middles, 0.1), strict=True) if at]
        lines = self._lines(field, up)
        ecliptic = self.project(field.ecliptic, -0.1)
        arcs = "".join(_path(list(filter(None, run))) for is_up, run in groupby(ecliptic, bool) if is_up)
        self.ecliptic = [point for point in ecliptic if point]
        pole = next(filter(None, self.project([GALACTIC_POLE, scale(GALACTIC_POLE, -1.0)], -0.01)))
        self.shapes = "".join(f'<path class="milky-way" d="{self._cloud(level, pole)}"/>' for level in _clouds())
        self.shapes += f'<path class="ecliptic" d="{arcs}"/><path class="lines" d="{lines}"/>'
        self.shapes += f'<g class="stars">{dots}</g>'
        self.planet_dots = "".join(
            f'<circle class="planet" cx="{x}" cy="{y}" r="{radius:.1f}"/>' for _, (x, y, radius) in self.planets
        )
        # A planet's dot must not hide a star that is named.
        self.at_planets = [
            (x, y, radius)
            for star, (x, y, radius) in self.stars
            if is_named(star) and any(dist((x, y), spot[:2]) < spot[2] + radius for _, spot in self.planets)
        ]
        self.planet_dots += "".join(
            f'<circle class="in-front" cx="{x}" cy="{y}" r="{radius:.1f}"/>' for x, y, radius in self.at_planets
        )
        self.bright, self.busy = Cover(SIZE, SIZE), Cover(SIZE, SIZE)
        self.bright.take_spots([spot for _, spot in self.stars])
        self.bright.take_pixels(filter(None, up[count:_BRIGHT_STARS]))
        self.busy.take_pixels(filter(None, up[_BRIGHT_STARS:_NOTABLE_STARS]))

    def project(self, directions: Iterable[Vector], lowest_sine: float = 0.0) -> list[Pixel | None]:
        (rx, ry, rz), (dx, dy, dz), (ux, uy, uz) = self._axes
        centre = CENTRE + 0.5
        return [
            (
                floor(centre + (rx * x + ry * y + rz * z) / (k := 1.0 + up)),
                floor(centre + (dx * x + dy * y + dz * z) / k),
            )
            if (up := ux * x + uy * y + uz * z) > lowest_sine
            else None
            for x, y, z in directions
        ]

    def _dots(self, field: StarField) -> tuple[list[Pixel | None], str]:
        """Where each star is, and their paths. It projects as it writes, since a year's charts try 20,000 stars.

        A star is a line of no length with round ends, which is the shortest way to write a disc.
        """
        (rx, ry, rz), (dx, dy, dz), (ux, uy, uz) = self._axes
        points: list[Pixel | None] = [None] * len(field.stars)
        centre, paths = CENTRE + 0.5, []
        for diameter, stars in _rounds(field):
            steps, pen_x, pen_y = [], 0, 0
            for index, x, y, z in stars:
                if (k := ux * x + uy * y + uz * z + 1.0) > 1.0:
                    right = floor(centre + (rx * x + ry * y + rz * z) / k)
                    down = floor(centre + (dx * x + dy * y + dz * z) / k)
                    steps.append(_NUMBERS[right - pen_x] + _SPACED[down - pen_y])
                    points[index] = pen_x, pen_y = right, down
            if steps:
                paths.append(f'<path stroke-width="{diameter}" d="m{"h0m".join(steps)}h0"/>')
        return points, "".join(paths)

    def _lines(self, field: StarField, up: Sequence[Pixel | None]) -> str:
        """The figures, with the lines that lead to a star below the horizon."""
        lines, tops, sunken, last, pen_x, pen_y = ["M0 0"], [], [], -1, 0, 0
        for a, b in field.segments:
            start, end = up[a], up[b]
            if start and end:
                (x0, y0), (x1, y1) = start, end
                if a != last:
                    lines.append(f"m{_NUMBERS[x0 - pen_x]}{_SPACED[y0 - pen_y]}")
                lines.append(_SPACED[x1 - x0] + _SPACED[y1 - y0])
                last, pen_x, pen_y = b, x1, y1
            elif top := start or end:
                tops.append(top)
                sunken.append(field.directions[b if start else a])
        ends = zip(tops, self.project(sunken, _LOWEST_LINE), strict=True)
        return "".join(lines + [f"M{x} {y} {low[0]} {low[1]}" for (x, y), low in ends if low])

    def _cloud(self, rings: Sequence[_Ring], pole: Pixel) -> str:
        """Outlines for the even-odd rule. What lies well below the horizon is led round outside the chart."""
        outlines, large = [], []
        for ring, reach in rings:
            if dot(ring[0], self._axes[2]) + reach < _LOWEST_CLOUD:
                continue
            points = self.project(ring, _LOWEST_CLOUD)
            if outline := list(filter(None, points)):
                is_cut = len(outline) < len(ring)
                outlines.append(self._led_round(ring, points) if is_cut else outline)
                if is_cut or dot(ring[0], ring[len(ring) // 2]) < 0.0:
                    large.append(outlines[-1])
        # Round the nadir, inside and outside change places. The galactic poles are always outside.
        if _is_inside(pole, large):
            outlines.append([(0, 0), (SIZE, 0), (SIZE, SIZE), (0, SIZE)])
        return "".join([_path(outline) + "Z" for outline in outlines])

    def _led_round(self, ring: Sequence[Vector], points: Sequence[Pixel | None]) -> list[Pixel]:
        (rx, ry, rz), (dx, dy, dz), _ = self._axes
        start = points.index(next(filter(None, points)))
        outline: list[Pixel] = []
        last_rad = None
        for index in range(start - len(ring), start + 1):
            if point := points[index]:
                outline.append(point)
                last_rad = None
            elif last_rad is None or index % 4 == 0 or points[index + 1]:
                x, y, z = ring[index]
                angle_rad = atan2(dx * x + dy * y + dz * z, rx * x + ry * y + rz * z)
                turn_rad = 0.0 if last_rad is None else centred_rad(angle_rad - last_rad)
                # A chord of a shorter turn stays outside the chart.
                if last_rad is None or abs(turn_rad) > 0.6 or points[index + 1]:
                    for part in (0.67, 0.33, 0.0) if abs(turn_rad) > 1.0 else (0.0,):
                        to_rad = angle_rad - part * turn_rad
                        outline.append((round(CENTRE + 600 * cos(to_rad)), round(CENTRE + 600 * sin(to_rad))))
                    last_rad = angle_rad
        return outline


def _is_inside(point: Pixel, outlines: Iterable[Sequence[Pixel]]) -> bool:
    x, y = point
    crossings = [
        x0 + (y - y0) * (x1 - x0) / (y1 - y0) > x
        for outline in outlines
        for (x0, y0), (x1, y1) in pairwise(outline)
        if (y0 > y) != (y1 > y)
    ]
    return sum(crossings) % 2 == 1


def _planet_radius(planet: Planet) -> float:
    return max(star_diameter(planet.magnitude) / 2 + 1.0, 3.0)
