"""The bright stars, the constellations' figures and the ecliptic as unit vectors on the ICRS axes, for maps of the sky.

Proper motion, precession and nutation are applied. Aberration, at most 21″, and refraction are not.
"""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from itertools import pairwise
from math import cos, radians, sin
from typing import NamedTuple

from dayarc.earth.place import Place
from dayarc.ephemeris.stars import Star, bright_stars, constellation_figures
from dayarc.sky.frames import frame_of_date
from dayarc.time.instant import Time
from dayarc.time.sidereal import rotation_angle_rad
from dayarc.vectors import (
    Matrix,
    Vector,
    add,
    add_scaled,
    angle_between_rad,
    dot,
    from_spherical,
    rotate,
    scale,
    transpose,
    unit,
)

GALACTIC_POLE = from_spherical(radians(192.86), radians(27.13))


class FieldFigure(NamedTuple):
    abbreviation: str
    rank: int
    stars: tuple[int, ...]
    """Their indices in the field, rising."""
    middle: Vector
    reach_rad: float
    """From the middle to the farthest star."""
    label_direction: Vector


@dataclass(frozen=True, eq=False)
class StarField:
    """The whole catalogue at one epoch, brightest first."""

    stars: list[Star]
    directions: list[Vector]
    segments: list[tuple[int, int]]
    """The figures' lines, each as the indices of its two stars."""
    ecliptic: list[Vector]
    """Every 5° of longitude, from 0° to 360°."""
    index_of: dict[int, int]
    """By HIP number."""

    @cached_property
    def _magnitudes(self) -> list[float]:
        return [star.magnitude for star in self.stars]

    @cached_property
    def _numbered(self) -> list[tuple[int, float, float, float]]:
        return [(index, *direction) for index, direction in enumerate(self.directions)]

    def count_to(self, faintest_magnitude: float) -> int:
        return bisect_right(self._magnitudes, faintest_magnitude)

    def within(self, middle: Vector, radius_rad: float, faintest_magnitude: float) -> list[int]:
        """The indices of the stars in a circle on the sky."""
        (a, b, c), least, stars = middle, cos(radius_rad), self._numbered[: self.count_to(faintest_magnitude)]
        return [index for index, x, y, z in stars if a * x + b * y + c * z > least]

    @cached_property
    def _from_south(self) -> list[tuple[float, int]]:
        return sorted((z, index) for index, _x, _y, z in self._numbered)

    def close_to(self, middle: Vector, radius_rad: float) -> list[int]:
        """As `within`, for all the stars of a small circle: only its band of declination is searched."""
        first, stop = (bisect_right(self._from_south, (middle[2] + side * radius_rad, 0)) for side in (-1.0, 1.0))
        least, directions = cos(radius_rad), self.directions
        return sorted(index for _z, index in self._from_south[first:stop] if dot(directions[index], middle) > least)

    @cached_property
    def segments_at(self) -> list[list[int]]:
        """For each star, the indices of the segments that end at it."""
        ending: list[list[int]] = [[] for _ in self.stars]
        for number, ends in enumerate(self.segments):
            for index in ends:
                ending[index].append(number)
        return ending

    @cached_property
    def figures(self) -> list[FieldFigure]:
        figures = []
        for figure in constellation_figures():
            stars = tuple(sorted({self.index_of[star.hip] for line in figure.lines for star in line}))
            directions = [self.directions[index] for index in stars] or [figure.label_direction]
            middle = unit(reduce(add, directions))
            reach_rad = max(angle_between_rad(middle, one) for one in directions)
            figures.append(
                FieldFigure(figure.abbreviation, figure.rank, stars, middle, reach_rad, figure.label_direction)
            )
        return figures


@lru_cache(maxsize=4)
def star_field(tt_days: float) -> StarField:
    """No star moves by more than a few arcseconds a year, so one epoch serves a year's maps."""
    stars = bright_stars(float("inf"))
    index = {star.hip: number for number, star in enumerate(stars)}
    lines = (line for figure in constellation_figures() for line in figure.lines)
    from_ecliptic = transpose(frame_of_date(tt_days).to_ecliptic)
    return StarField(
        stars,
        [unit(star.direction(tt_days)) for star in stars],
        [(index[a.hip], index[b.hip]) for line in lines for a, b in pairwise(line)],
        [rotate(from_ecliptic, from_spherical(radians(lon_deg), 0.0)) for lon_deg in range(0, 361, 5)],
        index,
    )


def horizon_axes(place: Place, time: Time, frame_tt_days: float | None = None) -> Matrix:
    """The directions of the west point, the south point and the zenith.

    Precession and nutation may be those of another date, which costs 0.2″ for each day between them.
    """
    frame = frame_of_date(time.tt_days if frame_tt_days is None else frame_tt_days)
    sidereal_rad = rotation_angle_rad(time.ut1_days) + frame.sidereal_lead_rad + radians(place.lon_deg)
    (equinox, solstice, pole), lat_rad = frame.to_equator, radians(place.lat_deg)
    meridian = add_scaled(scale(equinox, cos(sidereal_rad)), solstice, sin(sidereal_rad))
    return (
        add_scaled(scale(equinox, sin(sidereal_rad)), solstice, -cos(sidereal_rad)),
        add_scaled(scale(meridian, sin(lat_rad)), pole, -cos(lat_rad)),
        add_scaled(scale(meridian, cos(lat_rad)), pole, sin(lat_rad)),
    )
