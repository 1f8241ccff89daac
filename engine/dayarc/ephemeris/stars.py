"""Stars, the figures of the constellations, and the Messier objects.

Positions and motions are those of the Hipparcos new reduction (van Leeuwen 2007, A&A 474), which has no radial
velocities and no orbits. Stars move in straight lines. Apparent positions are within 0.1″ of Skyfield's from the same
entries; docs/planets-and-stars.md has the measured figures. tools/make_star_tables.py writes the tables.
"""

import re
from dataclasses import dataclass
from functools import cache
from math import cos, inf, isfinite, radians, sin
from typing import ClassVar, NamedTuple, Protocol

from dayarc import data
from dayarc.constants import ARCSEC_RAD, LIGHT_AU_PER_DAY, YEAR_DAYS
from dayarc.errors import InputError, require_real, require_type
from dayarc.vectors import Vector, dot, from_spherical, scale, subtract

HIPPARCOS_EPOCH_DAYS = -8.75 * YEAR_DAYS
# The magnitudes down to which the small table, and the two tables together, are complete.
BRIGHT_LIMIT, CATALOGUE_LIMIT = 3.0, 5.0
# The same for the table of the stars that the Moon can hide.
ZODIAC_LIMIT = 7.0

_MAS_RAD = ARCSEC_RAD / 1000.0
_LEAST_PARALLAX_MAS = 1e-3
_CATALOGUES = ("HR", "HD", "SAO")
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon "
    "phi chi psi omega"
)
_SPELLED_OUT = dict(enumerate(_GREEK_NAMES.split(), ord("α"))) | {ord("ö"): "o"}


class Viewpoint(Protocol):
    """An instant and a barycentric position, as `sky.apparent.Observer` has them."""

    @property
    def tdb_days(self) -> float: ...

    @property
    def place_au(self) -> Vector: ...


@dataclass(frozen=True, slots=True)
class Star:
    """Anything beyond the solar system; `Star(ra_deg, dec_deg)` is a fixed point with J2000 coordinates.

    The position is for `epoch_days` from J2000. The motion in right ascension includes the cosine of the declination.
    """

    ra_deg: float
    dec_deg: float
    ra_mas_per_year: float = 0.0
    dec_mas_per_year: float = 0.0
    parallax_mas: float = 0.0
    epoch_days: float = 0.0
    magnitude: float = inf
    """Visual; infinite where it is not known."""
    name: str = ""
    """The English proper name, or the Messier number."""
    designation: str = ""
    """Such as `α CMa`, `61 Cyg` or `NGC 224`."""
    hip: int = 0
    kind: str = "star"

    # How far apart `sky.track` may tabulate it.
    step_days: ClassVar[float] = 4.0

    def __hash__(self) -> int:
        """Of one field rather than eleven: stars and their events are the keys of many caches."""
        return hash(self.ra_deg)

    def __post_init__(self) -> None:
        for name in ("ra_deg", "dec_deg", "ra_mas_per_year", "dec_mas_per_year", "parallax_mas", "epoch_days"):
            require_real(getattr(self, name), name)
        if not 0.0 <= self.ra_deg <= 360.0:
            raise InputError("The right ascension must lie between 0 and 24 hours, which is 360 degrees.")
        if not -90.0 <= self.dec_deg <= 90.0:
            raise InputError("The declination must lie between −90 and 90 degrees.")
        motions = (self.ra_mas_per_year, self.dec_mas_per_year, self.parallax_mas)
        if not (all(abs(motion) <= 1e5 for motion in motions) and isfinite(self.epoch_days)):
            raise InputError("A star's proper motion and parallax cannot exceed 100000 milliarcseconds.")

    def direction(self, tdb_days: float) -> Vector:
        """From the solar system's barycentre, on the ICRS axes; of unit length at the epoch."""
        ra, dec = radians(self.ra_deg), radians(self.dec_deg)
        elapsed = (tdb_days - self.epoch_days) / YEAR_DAYS * _MAS_RAD
        east, north = self.ra_mas_per_year * elapsed, self.dec_mas_per_year * elapsed
        outward = cos(dec) - north * sin(dec)
        return outward * cos(ra) - east * sin(ra), outward * sin(ra) + east * cos(ra), sin(dec) + north * cos(dec)

    def astrometric_au(self, observer: Viewpoint) -> Vector:
        lead_days = dot(self.direction(self.epoch_days), observer.place_au) / LIGHT_AU_PER_DAY
        distance_au = 1.0 / (max(self.parallax_mas, _LEAST_PARALLAX_MAS) * _MAS_RAD)
        return subtract(scale(self.direction(observer.tdb_days + lead_days), distance_au), observer.place_au)


class Figure(NamedTuple):
    """A constellation as charts draw it. Serpens has two."""

    abbreviation: str
    rank: int
    """1 for the most prominent, to 3."""
    label_direction: Vector
    lines: tuple[tuple[Star, ...], ...]


@cache
def _table(name: str) -> tuple[Star, ...]:
    return tuple(
        Star(
            ra / 3.6e6,
            dec / 3.6e6,
            east / 10,
            north / 10,
            parallax / 10,
            HIPPARCOS_EPOCH_DAYS,
            magnitude,
            "".join(proper_name),
            designation,
            hip,
        )
        for hip, ra, dec, east, north, parallax, magnitude, designation, *proper_name in data.read_json(
            f"stars/{name}.json"
        )
    )


def bright_stars(faintest_magnitude: float = BRIGHT_LIMIT) -> list[Star]:
    """Brightest first. Down to magnitude 3 only the small table is read; beyond 5 the catalogue is not complete."""
    stars = _table("bright") if faintest_magnitude <= BRIGHT_LIMIT else _table("bright") + _table("faint")
    return sorted((star for star in stars if star.magnitude <= faintest_magnitude), key=lambda star: star.magnitude)


@cache
def zodiacal_stars(faintest_magnitude: float = ZODIAC_LIMIT) -> tuple[Star, ...]:
    """All that the Moon can hide from anywhere on Earth, brightest first."""
    return tuple(star for star in _table("zodiac") if star.magnitude <= faintest_magnitude)


def named_stars() -> list[Star]:
    """Brightest first; all are in the small table."""
    return [star for star in _table("bright") if star.name]


@cache
def messier_objects() -> tuple[Star, ...]:
    """M1 to M110. Most positions are within 2′ of OpenNGC's; large open clusters differ by up to 19′."""
    return tuple(
        Star(ra_deg, dec_deg, magnitude=magnitude, name=name, designation=designation, kind=kind)
        for name, ra_deg, dec_deg, magnitude, kind, designation in data.read_json("stars/messier.json")
    )


def search_key(name: str) -> str:
    """What is left of a name without case, spaces and punctuation, and with Greek letters spelled out."""
    return re.sub(r"[\W_]", "", name.casefold().translate(_SPELLED_OUT)).replace("messier", "m")


def _keys(star: Star) -> list[str]:
    # `α Cen` finds α1, the brighter of the pair.
    designations = [star.designation, re.sub(r"(?<=[α-ω])\d", "", star.designation)]
    if star.kind == "star" and star.designation:
        designations += [one[:-3] + _genitives()[one[-3:]] for one in designations]
    return [search_key(name) for name in (star.name, *designations, f"HIP {star.hip}" if star.hip else "")]


@cache
def _genitives() -> dict[str, str]:
    return dict(data.read_json("stars/genitives.json"))


@cache
def _index(table: str) -> dict[str, Star]:
    stars = messier_objects() if table == "messier" else _table(table)
    return {key: star for star in reversed(stars) for key in _keys(star) if key}


@cache
def _numbers() -> list[list[int]]:
    """HIP, then `_CATALOGUES`, with 0 where a catalogue lacks the star. tools/make_star_numbers.py writes them."""
    return list(data.read_json("stars/numbers.json"))


def catalogue_numbers(star: Star) -> dict[str, int]:
    """By catalogue: HIP, HR, HD and SAO, as far as they hold it. Of a close pair, the brighter star's."""
    row = next((row for row in _numbers() if row[0] == star.hip), [star.hip]) if star.hip else []
    return {name: number for name, number in zip(("HIP", *_CATALOGUES), row, strict=False) if number}


def find_star(name: str) -> Star:
    """A star by English name (`Vega`) or designation (`α Lyr`, `alpha Lyrae`, `61 Cyg`, `HIP 91262`), or `M31`.

    The catalogues HR, HD and SAO are known too.
    """
    require_type(name, str, "name")
    # Most are asked for by their exact name, which needs no index.
    if name and (named := next((star for star in _table("bright") if star.name == name), None)):
        return named
    key = search_key(name)
    if numbered := re.fullmatch(r"(hr|hd|sao)0*([1-9][0-9]{0,8})", key):
        column, number = 1 + _CATALOGUES.index(numbered[1].upper()), int(numbered[2])
        if not (hip := next((row[0] for row in _numbers() if row[column] == number), 0)):
            raise InputError("“{name}” is not among Dayarc's stars, which are complete to magnitude 5.", name=name)
        key = f"hip{hip}"
    for table in ("bright", "messier", "faint", "zodiac"):
        if key in _index(table):
            return _index(table)[key]
    raise InputError("No star is called “{name}”; try a name such as Sirius, alpha Ori, HIP 32349 or M31.", name=name)


@cache
def constellation_figures() -> tuple[Figure, ...]:
    stars = {star.hip: star for star in bright_stars(inf)}
    return tuple(
        Figure(
            abbreviation,
            rank,
            from_spherical(radians(ra_deg), radians(dec_deg)),
            tuple(tuple(stars[hip] for hip in run) for run in runs),
        )
        for abbreviation, rank, ra_deg, dec_deg, runs in data.read_json("stars/figures.json")
    )


@cache
def milky_way() -> list[list[list[Vector]]]:
    """For each level of brightness, faintest first, closed outlines on the ICRS axes. Outlines within are holes."""
    return [
        [
            [from_spherical(radians(ra / 10), radians(dec / 10)) for ra, dec in zip(ring[::2], ring[1::2], strict=True)]
            for ring in level
        ]
        for level in data.read_json("stars/milky_way.json")
    ]
