"""One disc passing before another: the geometry that solar eclipses, occultations and transits share.

Both bodies are tabulated once for the hours around the event; any number of places are then solved on that table.
The Moon's limb is a circle, so its mountains can move a real contact by a second or two, and more in a graze.
"""

from functools import cached_property, lru_cache
from math import acos, asin, cos, hypot, pi, radians, sin, sqrt
from typing import NamedTuple

from dayarc.constants import AU_KM, DAY_S
from dayarc.earth.place import WGS84_RADIUS_KM, Place
from dayarc.ephemeris.bodies import RADIUS_KM
from dayarc.ephemeris.chebyshev import Path, fitted
from dayarc.events.details import Contacts as Contacts
from dayarc.events.geocentric import occulting_radius_km, seen_au
from dayarc.model import Model
from dayarc.numeric.roots import find_contacts, find_extrema
from dayarc.sky.apparent import Body
from dayarc.sky.frames import frame_of_date
from dayarc.time.instant import Time
from dayarc.time.sidereal import rotation_angle_rad
from dayarc.vectors import Vector, angle_between_rad, dot, from_spherical, rotate, scale, subtract, turn_about_z, unit

# The Moon's mean limb, and the floors of its valleys, through which the Sun shines last (Espenak and Meeus 2006).
# They serve eclipses only; occultations take its mean radius.
MOON_LIMB_KM, MOON_VALLEYS_KM = 0.2724880 * WGS84_RADIUS_KM, 0.272281 * WGS84_RADIUS_KM

# Every contact anywhere lies this close to the middle, and to a place's own maximum.
_REACH_DAYS = 0.2
_TABLE_DAYS, _DEGREE = 1.0, 5
_STEPS = 12
_STEP_DAYS = 2.0 * _REACH_DAYS / _STEPS
# Of the Moon against the sky, from anywhere on Earth.
_FASTEST_RAD_PER_DAY = 0.4
# How far the gap between the discs, and their altitude, can be from that of the nearest sample.
_GAP_MARGIN_RAD, _ALTITUDE_MARGIN_DEG = _FASTEST_RAD_PER_DAY * _STEP_DAYS / 2.0, 370.0 * _STEP_DAYS / 2.0


class Discs(NamedTuple):
    """The angle between the centres, and the radii. The near disc has a second one for the inner contacts."""

    apart_rad: float
    far_rad: float
    near_rad: float
    near_inner_rad: float

    @property
    def outer_gap_rad(self) -> float:
        return self.apart_rad - self.far_rad - self.near_rad

    @property
    def inner_gap_rad(self) -> float:
        """Negative while one disc lies wholly within the other."""
        return self.apart_rad - abs(self.far_rad - self.near_inner_rad)

    @property
    def covered_diameter(self) -> float:
        """How far the near limb has advanced over the far disc, in diameters of that disc."""
        return -self.outer_gap_rad / (2.0 * self.far_rad + self.near_rad - self.near_inner_rad)

    @property
    def magnitude(self) -> float:
        """The covered diameter; between the inner contacts, the ratio of the diameters."""
        return self.near_inner_rad / self.far_rad if self.inner_gap_rad < 0.0 else self.covered_diameter

    @property
    def obscuration(self) -> float:
        """The covered share of the far disc's area."""
        if self.inner_gap_rad <= 0.0:
            return min(1.0, self.near_inner_rad / self.far_rad) ** 2
        # The radius goes over from limb to valleys as the eclipse deepens, so that both contacts are met.
        depth = self.outer_gap_rad / (self.outer_gap_rad - self.inner_gap_rad)
        if depth <= 0.0:
            return 0.0
        apart, near = (
            self.apart_rad / self.far_rad,
            (self.near_rad + depth * (self.near_inner_rad - self.near_rad)) / self.far_rad,
        )
        chord = max(-1.0, min(1.0, (apart * apart + 1.0 - near * near) / (2.0 * apart)))
        near_angle = acos(max(-1.0, min(1.0, (apart - chord) / near)))
        return (acos(chord) + near * near * near_angle - apart * sqrt(1.0 - chord * chord)) / pi


@lru_cache(maxsize=4)
def _on_axes(place: Place) -> Vector:
    """In km from the Earth's axis and north of the equator, and the longitude in radians."""
    return (*place.axial_km, radians(place.lon_deg))


def _from_place(near: Vector, far: Vector, rotation_rad: float, axes: Vector) -> tuple[Vector, Vector]:
    axis_km, north_km, lon_rad = axes
    observer = (axis_km * cos(rotation_rad + lon_rad), axis_km * sin(rotation_rad + lon_rad), north_km)
    return subtract(near, observer), subtract(far, observer)


class Passage:
    """`near` before `far` within half a day of `middle`. A place of None is the Earth's centre.

    Vectors are in km on the true equator, with right ascension counted as the Earth's rotation angle is.
    """

    def __init__(self, near: str, far: Body, middle: Time, model: Model) -> None:
        self.near, self.far, self.middle, self._model = near, far, middle, model
        frame = frame_of_date(middle.tt_days)
        self._to_equator = turn_about_z(frame.sidereal_lead_rad, frame.to_equator)
        self._start = middle.tt_days - _TABLE_DAYS / 2.0
        self._near_path, self._far_path = self._tabulated(near), self._tabulated(far)
        self._far_km = RADIUS_KM[far] if isinstance(far, str) else 0.0
        if (near, far) == ("moon", "sun"):
            self._near_km, self._near_inner_km = MOON_LIMB_KM, MOON_VALLEYS_KM
        else:
            radius_km = occulting_radius_km(middle.tt_days, model.ephemeris) if near == "moon" else RADIUS_KM[near]
            self._near_km = self._near_inner_km = radius_km

    def _tabulated(self, body: Body) -> Path:
        def place_km(days: float) -> Vector:
            return scale(rotate(self._to_equator, seen_au(body, self._start + days, self._model.ephemeris)), AU_KM)

        return fitted(place_km, _TABLE_DAYS, _DEGREE)

    def direction(self, body: Body) -> Vector:
        """Of any body at the middle, from the Earth's centre."""
        return unit(rotate(self._to_equator, seen_au(body, self.middle.tt_days, self._model.ephemeris)))

    def time(self, tt_days: float) -> Time:
        return Time.from_tt_days(tt_days, self._model.delta_t_s)

    def rotation_rad(self, tt_days: float) -> float:
        """The right ascension of Greenwich."""
        return rotation_angle_rad(tt_days - self.middle.delta_t_s / DAY_S)

    def vectors_km(self, tt_days: float, place: Place | None = None) -> tuple[Vector, Vector]:
        """To the near and the far body."""
        days = tt_days - self._start
        near, far = self._near_path.position_au(days), self._far_path.position_au(days)
        return (near, far) if place is None else _from_place(near, far, self.rotation_rad(tt_days), _on_axes(place))

    @cached_property
    def _samples(self) -> list[tuple[float, Vector, Vector, float]]:
        days = [self.middle.tt_days - _REACH_DAYS + _STEP_DAYS * index for index in range(_STEPS + 1)]
        return [(day, *self.vectors_km(day), self.rotation_rad(day)) for day in days]

    def discs(self, tt_days: float, place: Place | None = None) -> Discs:
        return self.discs_along(*self.vectors_km(tt_days, place))

    def discs_along(self, near: Vector, far: Vector) -> Discs:
        near_km = hypot(*near)
        far_rad = asin(self._far_km / hypot(*far))
        return Discs(
            angle_between_rad(near, far), far_rad, asin(self._near_km / near_km), asin(self._near_inner_km / near_km)
        )

    def may_be_seen(self, place: Place, horizon_deg: float) -> bool:
        """False only if the discs never touch with the far one above that altitude. Far cheaper than `contacts`."""
        axes, lat_rad = _on_axes(place), radians(place.lat_deg)
        least_sine = sin(max(radians(horizon_deg - _ALTITUDE_MARGIN_DEG), -pi / 2.0))
        return any(
            dot(from_spherical(turn + axes[2], lat_rad), far) >= least_sine * hypot(*far)
            and self.discs_along(*_from_place(near, far, turn, axes)).outer_gap_rad <= _GAP_MARGIN_RAD
            for _, near, far, turn in self._samples
        )

    def contacts(self, place: Place | None = None) -> Contacts | None:
        """Whether above the horizon or not. At the maximum the place is nearest to the line of centres."""

        def off_axis_squared(tt_days: float) -> float:
            near, far = self.vectors_km(tt_days, place)
            return (angle_between_rad(near, far) * hypot(*near)) ** 2

        axes = _on_axes(place) if place else (0.0, 0.0, 0.0)
        _, best = min(
            (angle_between_rad(*_from_place(near, far, turn, axes)), day) for day, near, far, turn in self._samples
        )
        if self.discs(best, place).outer_gap_rad > _GAP_MARGIN_RAD:
            return None
        minima = find_extrema(off_axis_squared, best - _STEP_DAYS, best + _STEP_DAYS, 3.0 * _STEP_DAYS, 1e-4)
        if not minima:
            return None
        maximum = minima[0].at
        outer = find_contacts(lambda at: self.discs(at, place).outer_gap_rad, maximum, _REACH_DAYS)
        if outer is None:
            return None
        inner = find_contacts(lambda at: self.discs(at, place).inner_gap_rad, maximum, _REACH_DAYS)
        second, third = map(self.time, inner) if inner else (None, None)
        return Contacts(self.time(outer[0]), second, self.time(maximum), third, self.time(outer[1]))


passage = lru_cache(maxsize=256)(Passage)
