"""The gazetteer's files, which tools/make_towns.py writes and static/live/towns.js also reads.

All are zlib streams. A look-up reads the index, the areas and one piece of a set:

    towns/N.bin          towns of 15,000 inhabitants and more, by name; the offline copy holds `towns/`
    villages/N.bin       all smaller ones, by name
    villages/near-N.bin  both, by position
    towns/cities.bin     those of 100,000 and more, the largest first

The index has the `search_key` or `tile_key` with which each piece begins. Where the names that begin alike run on into
later pieces, the first of these also holds the largest of the rest, so one piece always has the best suggestions.
A piece has a line for each of its `Piece.columns`, which compresses better than a line for each town.
"""

import json
import re
import zlib
from bisect import bisect_right
from functools import cache, cached_property, lru_cache
from typing import Any, NamedTuple

from dayarc import data
from dayarc_site.model import resources
from dayarc_site.reading.spelling import plain

TOWNS, VILLAGES, TILES = "towns/", "villages/", "villages/near-"
INDEX, AREAS, CITIES = "towns/index", "towns/areas", "towns/cities"
CITY_INHABITANTS = 100_000
TILE_HEIGHT_DEG = 3

_SPELT_OUT_UMLAUT = re.compile("(?<=[aou])e| ")


class Town(NamedTuple):
    name: str
    lat_deg: float
    lon_deg: float
    tz: str
    country: str
    region: str
    """The code that the holiday calendars know, if any."""
    region_name: str
    inhabitants: int = 0
    """To within an eighth."""
    elevation_m: int | None = None
    is_district: bool = False
    german_name: str = ""
    """Where it differs, and only for towns found by position."""

    @property
    def settings(self) -> dict[str, str]:
        """As `read_location` takes them."""
        position = {"lat": f"{self.lat_deg:g}", "lon": f"{self.lon_deg:g}", "tz": self.tz}
        return position | {"name": self.name, "country": self.country, "region": self.region}


class Area(NamedTuple):
    """What neighbouring towns share."""

    tz: str
    country: str
    region: str
    names: tuple[str, ...]
    """The region's: English, German where that differs, and then others."""

    def name(self, language: str) -> str:
        return (language == "de" and self.names[1]) or self.names[0]


class Piece:
    def __init__(self, name: str) -> None:
        self.columns = [line.split("\t") for line in read_text(name).split("\n")]
        """Names separated by `|`, size, millidegrees north and east, area, elevation, and `d` for a district."""
        self._is_by_position = name.startswith((TILES, CITIES))

    @cached_property
    def names(self) -> list[tuple[str, str, int]]:
        """Each name's key, the name and its row, in the order of the keys."""
        named = [(search_key(name), name, row) for row, text in enumerate(self.columns[0]) for name in text.split("|")]
        return sorted(named, key=lambda one: one[0])

    def size(self, row: int) -> int:
        """Ten times the logarithm of the population, so a lead of 10 is a factor of 10."""
        return int(self.columns[1][row])

    def area(self, row: int) -> Area:
        return _area(int(self.columns[4][row]))

    def town(self, row: int) -> Town:
        names, size, north, east, _, elevation, district = (column[row] for column in self.columns)
        name, _, other = names.partition("|")
        area = self.area(row)
        return Town(
            *(name, int(north) / 1000, int(east) / 1000, area.tz, area.country, area.region, area.names[0]),
            inhabitants=round(10 ** (int(size) / 10)),
            elevation_m=int(elevation) if elevation else None,
            is_district=bool(district),
            german_name=other if self._is_by_position else "",
        )


def search_key(name: str) -> str:
    """The same for Zürich, Zurich and Zuerich."""
    return _SPELT_OUT_UMLAUT.sub("", plain(name))


def tile_key(lat_deg: float, lon_deg: float) -> int:
    """Counts millidegrees eastwards along bands of latitude."""
    return int((lat_deg + 90.0) // TILE_HEIGHT_DEG) * 360_001 + round((lon_deg + 180.0) * 1000)


def read_text(name: str) -> str:
    try:
        return zlib.decompress(resources.read(f"{name}.bin")).decode()
    except (zlib.error, UnicodeDecodeError) as error:
        raise data.damaged(f"{name}.bin") from error


@cache
def index() -> dict[str, Any]:
    """The pieces' `starts` for each set, the names of `countries`, and the pattern of a `postcode`."""
    content: dict[str, Any] = json.loads(read_text(INDEX))
    return content


@cache
def areas() -> list[Area]:
    return list(map(_area, range(len(_area_lines()))))


@cache
def _area_lines() -> list[str]:
    return read_text(AREAS).split("\n")


@cache
def _area(number: int) -> Area:
    """A look-up needs a few of the thousands."""
    tz, country, region, *names = _area_lines()[number].split("\t")
    return Area(tz, country, region, tuple(names))


@lru_cache(maxsize=128)
def piece(name: str) -> Piece:
    return Piece(name)


def piece_number(pieces: str, key: str | int) -> int:
    return bisect_right(index()["starts"][pieces], key) - 1


def piece_holding(key: str, pieces: str) -> str:
    """The piece that has the names with this key, and the largest of those that begin with it."""
    return f"{pieces}{piece_number(pieces, key)}"
