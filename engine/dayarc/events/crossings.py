"""When a body crosses the meridian or an altitude, solved on its track.

Between two meridian passages the altitude nearly always runs one way, and a guess is refined in one or two
steps. Where the altitude at a passage is close to the one sought, the half turn is split at the altitude's
true extrema instead, so that no grazing or polar event is missed.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from math import atan2, ceil, cos, degrees, floor, hypot, pi, radians, sin, sqrt, tau
from typing import NamedTuple

from dayarc.earth.place import Place
from dayarc.errors import require_number
from dayarc.events.quick_crossings import Passages, Threshold
from dayarc.numeric.angles import bearing_deg
from dayarc.numeric.roots import Function, Root, find_root, find_roots
from dayarc.numeric.spans import Span
from dayarc.sky.frames import Horizontal
from dayarc.sky.track import Track

# A search reads the track this far beyond its span.
MARGIN_DAYS = 0.75

# A Newton step towards a passage is wrong by less than a thousandth of itself: after one this small, in cells of up
# to four days, less than 0.1 s is left.
_LAST_PASSAGE_STEP = 2e-4
# The altitude's slope is taken across three minutes, and its extrema are found to a second.
_SLOPE_HALF_WIDTH_DAYS, _EXTREMUM_TOLERANCE_DAYS = 1e-3, 1e-5
# A half turn holds at most two extrema, one on either side of its middle. Just under 2, so that rounding adds no third.
_SLOPE_STEPS = 1.99
# A named tuple's own constructor is a call in Python.
_new = tuple.__new__


class Crossings(NamedTuple):
    """UT1 days from J2000, in order; and whether the body was above the altitude before the first of them."""

    rising: list[float]
    setting: list[float]
    starts_above: bool


class LocalTrack:
    """A track as seen from one place. Searches cover `first_day` to `last_day`, and up to half a day more."""

    def __init__(self, track: Track, place: Place, first_day: float, last_day: float) -> None:
        self.track, self.first_day, self.last_day = track, first_day, last_day
        self._lat_deg, self._lon_rad = place.lat_deg, radians(place.lon_deg)
        self._sin_lat, self._cos_lat = sin(radians(place.lat_deg)), cos(radians(place.lat_deg))
        self._axis_km, self._north_km = place.axial_km
        self._crossings: dict[tuple[float, float], Crossings] = {}

    def horizontal(self, ut1_days: float) -> Horizontal:
        """Topocentric and airless."""
        hour_angle, sin_dec, nearness = self.track.at(ut1_days)
        hour_angle += self._lon_rad
        cos_dec = sqrt(1.0 - sin_dec * sin_dec)
        meridian = cos_dec * cos(hour_angle) - self._axis_km * nearness
        polar = sin_dec - self._north_km * nearness
        east, north = -cos_dec * sin(hour_angle), polar * self._cos_lat - meridian * self._sin_lat
        up = polar * self._sin_lat + meridian * self._cos_lat
        return _new(Horizontal, (degrees(atan2(up, hypot(east, north))), bearing_deg(east, north)))

    @cached_property
    def _passages(self) -> Passages:
        at, lon_rad, sin_lat, cos_lat = self.track.at, self._lon_rad, self._sin_lat, self._cos_lat
        origin_day, step_days, cells, _ = self.track
        first_rad, last_rad = at(self.first_day)[0] + lon_rad, at(self.last_day)[0] + lon_rad
        first = floor(first_rad / pi)
        x = (self.first_day - (first_rad - first * pi) / tau - origin_day) / step_days
        days, heights, nearness = [], [], []
        target_rad = first * pi - lon_rad
        side = -cos_lat if first % 2 else cos_lat
        last = -1
        for _ in range(first, ceil(last_rad / pi) + 1):
            index = floor(x)
            x -= index
            if index != last:
                (h0, h1, h2, h3, h4, h5), (s0, s1, s2, s3, s4, s5), (n0, n1, n2, _, _, _) = cells[last := index]
            rate = h1 + x * (2.0 * h2 + 3.0 * x * h3)
            while True:
                change = (h0 - target_rad + x * (h1 + x * (h2 + x * (h3 + x * (h4 + x * h5))))) / rate
                x -= change
                if abs(change) < _LAST_PASSAGE_STEP:
                    break
            sin_dec = s0 + x * (s1 + x * (s2 + x * (s3 + x * (s4 + x * s5))))
            heights.append(sin_lat * sin_dec + side * sqrt(1.0 - sin_dec * sin_dec))
            nearness.append(n0 + x * (n1 + x * n2))
            x += index
            days.append(origin_day + x * step_days)
            x += pi / rate
            target_rad += pi
            side = -side
        return first, days, heights, nearness

    @property
    def searched_span(self) -> Span:
        """From the first meridian passage to the last: nothing is known of crossings outside it."""
        days = self._passages[1]
        return days[0], days[-1]

    def transits(self, lower: bool = False) -> list[float]:
        first, days, _, _ = self._passages
        return days[(first + lower) % 2 :: 2]

    def crossings(self, altitude_deg: float, radius_km: float = 0.0) -> Crossings:
        """When the upper limb of a body of that radius is at an airless topocentric altitude."""
        if (altitude_deg, radius_km) not in self._crossings:
            require_number(altitude_deg, "altitude_deg", -90.0, 90.0)
            require_number(radius_km, "radius_km")
            self._crossings[altitude_deg, radius_km] = self._solve(altitude_deg, radius_km)
        return self._crossings[altitude_deg, radius_km]

    def searched_crossings(self, altitude_deg: float, radius_km: float = 0.0) -> Crossings:
        """As `crossings`, by the plain search alone: slow, and the measure of the fast way."""
        half_turns = pairwise(self._passages[1])
        return self._completed([], [], half_turns, altitude_deg, radius_km)

    def _solve(self, altitude_deg: float, radius_km: float) -> Crossings:
        """The fast way, and the plain search in each half turn in which that is in doubt."""
        threshold = Threshold(self.track, self._lat_deg, (self._axis_km, self._north_km), altitude_deg, radius_km)
        rising, setting, doubtful, starts_above = threshold.crossings(self._passages, self._lon_rad)
        if doubtful:
            return self._completed(rising, setting, doubtful, altitude_deg, radius_km)
        return Crossings(rising, setting, starts_above)

    def _completed(
        self,
        rising: list[float],
        setting: list[float],
        half_turns: Iterable[Span],
        altitude_deg: float,
        radius_km: float,
    ) -> Crossings:
        """The crossings already found, and those that the plain search finds in these half turns."""

        def excess_deg(day: float) -> float:
            return self._limb_excess_deg(day, altitude_deg, radius_km)

        for start, end in half_turns:
            for day, is_rising in _search_half_turn(excess_deg, start, end):
                (rising if is_rising else setting).append(day)
        return Crossings(sorted(rising), sorted(setting), excess_deg(self._passages[1][0]) >= 0.0)

    def _limb_excess_deg(self, ut1_days: float, altitude_deg: float, radius_km: float) -> float:
        centre_deg = self.horizontal(ut1_days).altitude_deg
        if radius_km:
            nearness = self.track.at(ut1_days)[2]
            parallax = hypot(self._axis_km, self._north_km) * nearness
            up = sin(radians(centre_deg)) * parallax
            centre_deg += degrees(radius_km * nearness / (sqrt(1.0 - parallax * parallax + up * up) - up))
        return centre_deg - altitude_deg


def _search_half_turn(excess: Function, start: float, end: float) -> Iterator[Root]:
    """Split at its extrema, each part runs one way and holds one root at most."""

    def slope(day: float) -> float:
        return excess(day + _SLOPE_HALF_WIDTH_DAYS) - excess(day - _SLOPE_HALF_WIDTH_DAYS)

    extrema = find_roots(slope, start, end, (end - start) / _SLOPE_STEPS, _EXTREMUM_TOLERANCE_DAYS)
    points = [(day, excess(day)) for day in (start, *(extremum.at for extremum in extrema), end)]
    for (low, at_low), (high, at_high) in pairwise(points):
        if (at_low < 0.0) != (at_high < 0.0):
            yield Root(find_root(excess, low, high, at_low, at_high), at_low < 0.0)
