"""The shadow that the Moon casts in a star's light, by Bessel's method (Explanatory Supplement 2013, chapter 11).

The shadow is a cylinder as wide as the Moon. Those that sweep the Earth are found once for all places, from straight
lines; the exact path is fitted only where a place needs it. Vectors are on the true equator, with right ascension
counted as the Earth's rotation angle is, and instants are TT days from J2000.
"""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property, lru_cache
from math import ceil, cos, floor, hypot, radians, sin, sqrt

from dayarc.constants import AU_KM, DAY_S
from dayarc.earth.place import WGS84_RADIUS_KM, Place
from dayarc.ephemeris.bodies import RADIUS_KM
from dayarc.ephemeris.chebyshev import Path, fitted
from dayarc.ephemeris.stars import Star
from dayarc.events.geocentric import longitude_deg, occulting_radius_km, seen_au
from dayarc.model import Model
from dayarc.sky.frames import frame_of_date, sky_axes
from dayarc.sky.precession import to_mean_ecliptic
from dayarc.time.instant import Time
from dayarc.time.sidereal import ROTATION_RAD_PER_DAY, rotation_angle_rad
from dayarc.vectors import Matrix, Vector, add_scaled, cross, dot, rotate, scale, subtract, turn_about_z, unit

_MOON_KM = RADIUS_KM["moon"]
_STEP_DAYS = 0.5
# What a straight line, and a star without aberration, can be off by.
_ROUGH_KM = 250.0
# The path is fitted this far from the middle.
_REACH_DAYS = 0.25
# The error after a step goes with the square of that step.
_SETTLED_DAYS, _MOST_STEPS = 1e-5, 20
_DEGREE = 4


@lru_cache(maxsize=512)
def _to_equator(tt_days: int) -> Matrix:
    """A day's change turns a place by a few metres."""
    frame = frame_of_date(tt_days)
    return turn_about_z(frame.sidereal_lead_rad, frame.to_equator)


class StarShadow:
    """One passage over the Earth, which it is nearest to at `middle`.

    `line` is the Moon's rough offset from the star then, east and north in km, and its motion in km a day.
    """

    def __init__(self, star: Star, middle: Time, axes: Matrix, line: tuple[float, ...], model: Model) -> None:
        self.star, self.middle, self._rough_axes, self._line, self._model = star, middle, axes, line, model
        self._rotation_rad = rotation_angle_rad(middle.tt_days - middle.delta_t_s / DAY_S)
        east_km, north_km, east_rate, north_rate = line
        speed = hypot(east_rate, north_rate)
        x, y, z = add_scaled(scale(axes[1], east_rate / speed), axes[0], -north_rate / speed)
        # Across the track: the shadow's offset, and how much of a place's height and radius count that way.
        self._across = (north_km * east_rate - east_km * north_rate) / speed, z, hypot(x, y)

    def rotation_rad(self, tt_days: float) -> float:
        """The right ascension of Greenwich."""
        return self._rotation_rad + ROTATION_RAD_PER_DAY * (tt_days - self.middle.tt_days)

    def rough_middle(self, axis_km: float, north_km: float, lon_rad: float) -> tuple[float, float] | None:
        """When a place is nearest to the axis, and the sine of the star's altitude then; None for a clear miss."""
        across_km, of_height, of_radius = self._across
        # Half of all shadows miss the place's whole parallel.
        if abs(across_km - north_km * of_height) > axis_km * of_radius + _MOON_KM + 2.0 * _ROUGH_KM:
            return None
        (east_x, east_y, _), (north_x, north_y, north_z), (up_x, up_y, up_z) = self._rough_axes
        east_km, moon_north_km, east_rate, north_rate = self._line
        moon_north_km -= north_km * north_z
        days, turn_rad = 0.0, self._rotation_rad + lon_rad
        for attempt in range(3):
            angle_rad = turn_rad + ROTATION_RAD_PER_DAY * days
            x, y = axis_km * cos(angle_rad), axis_km * sin(angle_rad)
            east = east_km + east_rate * days - x * east_x - y * east_y
            north = moon_north_km + north_rate * days - x * north_x - y * north_y
            to_east = east_rate + ROTATION_RAD_PER_DAY * (y * east_x - x * east_y)
            to_north = north_rate + ROTATION_RAD_PER_DAY * (y * north_x - x * north_y)
            miss_km = abs(east * to_north - north * to_east) / hypot(to_east, to_north)
            if miss_km > _MOON_KM + _ROUGH_KM * (6.0, 2.0, 1.0)[attempt]:
                return None
            days -= (east * to_east + north * to_north) / (to_east * to_east + to_north * to_north)
        return self.middle.tt_days + days, (x * up_x + y * up_y + north_km * up_z) / WGS84_RADIUS_KM

    def _seen_au(self, body: Star | str, tt_days: float) -> Vector:
        return rotate(_to_equator(round(self.middle.tt_days)), seen_au(body, tt_days, self._model.ephemeris))

    @cached_property
    def axes(self) -> Matrix:
        """The `sky_axes` of the star's apparent position."""
        return sky_axes(unit(self._seen_au(self.star, self.middle.tt_days)))

    @cached_property
    def radius_km(self) -> float:
        return occulting_radius_km(self.middle.tt_days, self._model.ephemeris)

    @cached_property
    def sun(self) -> Vector:
        """Its direction."""
        return unit(self._seen_au("sun", self.middle.tt_days))

    @cached_property
    def _path(self) -> Path:
        def moon_km(days: float) -> Vector:
            return scale(rotate(self.axes, self._seen_au("moon", self.middle.tt_days - _REACH_DAYS + days)), AU_KM)

        return fitted(moon_km, 2.0 * _REACH_DAYS, _DEGREE)

    def moon_km(self, tt_days: float, axis_km: float, north_km: float, lon_rad: float) -> Vector:
        """From a place to the Moon's centre, along `axes`."""
        angle_rad = self.rotation_rad(tt_days) + lon_rad
        observer = rotate(self.axes, (axis_km * cos(angle_rad), axis_km * sin(angle_rad), north_km))
        return subtract(self._path.position_au(tt_days - self.middle.tt_days + _REACH_DAYS), observer)

    def _straight_path(self, tt_days: float, axis_km: float, north_km: float, lon_rad: float) -> Vector:
        """Continued in a straight line from then: when a place is nearest to the axis, how near, and km a day."""
        (east_x, east_y, east_z), (north_x, north_y, north_z), _ = self.axes
        angle_rad, along_days = self.rotation_rad(tt_days) + lon_rad, tt_days - self.middle.tt_days + _REACH_DAYS
        x, y = axis_km * cos(angle_rad), axis_km * sin(angle_rad)
        (east, north, _), (to_east, to_north, _) = self._path.position_au(along_days), self._path.rate_au(along_days)
        east -= x * east_x + y * east_y + north_km * east_z
        north -= x * north_x + y * north_y + north_km * north_z
        to_east += ROTATION_RAD_PER_DAY * (y * east_x - x * east_y)
        to_north += ROTATION_RAD_PER_DAY * (y * north_x - x * north_y)
        speed = hypot(to_east, to_north)
        wait_days = -(east * to_east + north * to_north) / (speed * speed)
        return tt_days + wait_days, abs(east * to_north - north * to_east) / speed, speed

    def contacts(self, place: Place, guess: float) -> tuple[float, float, float] | None:
        """Disappearance, middle and reappearance, whether above the horizon or not.

        Each is solved on the straight path, which is drawn anew from there until the instant settles.
        """
        axis_km, north_km = place.axial_km
        lon_rad, radius_km = radians(place.lon_deg), self.radius_km

        def settled(day: float, side: float) -> Vector:
            for _ in range(_MOST_STEPS):
                nearest, least_km, speed = self._straight_path(day, axis_km, north_km, lon_rad)
                half_days = sqrt(radius_km**2 - least_km**2) / speed if least_km < radius_km else 0.0
                before, day = day, nearest + side * half_days
                if abs(day - before) < _SETTLED_DAYS:
                    break
            return day, half_days, least_km

        middle, half_days, least_km = settled(guess, 0.0)
        if least_km >= radius_km:
            return None
        return settled(middle - half_days, -1.0)[0], middle, settled(middle + half_days, 1.0)[0]


@lru_cache(maxsize=64)
def star_shadows(stars: tuple[Star, ...], first: float, last: float, model: Model) -> list[StarShadow]:
    """Those that may touch the Earth between two instants at most a year or so apart."""
    return [one for one in _shadows(stars, first, last, model) if first <= one.middle.tt_days < last]


def _shadows(stars: tuple[Star, ...], first: float, last: float, model: Model) -> Iterator[StarShadow]:
    epoch = round((first + last) / 2.0)
    to_ecliptic, to_equator = to_mean_ecliptic(epoch), _to_equator(epoch)
    directions = [unit(star.direction(epoch)) for star in stars]
    order = sorted((longitude_deg(to_ecliptic, one) % 360.0, index) for index, one in enumerate(directions))
    longitudes_deg = [lon_deg + turn_deg for turn_deg in (0.0, 360.0) for lon_deg, _ in order]
    around = [(stars[index], sky_axes(rotate(to_equator, directions[index]))) for _, index in order] * 2
    days = [_STEP_DAYS * step for step in range(floor(first / _STEP_DAYS) - 1, ceil(last / _STEP_DAYS) + 2)]
    moons_au = [seen_au("moon", day, model.ephemeris) for day in days]
    moons_deg = [longitude_deg(to_ecliptic, one) % 360.0 for one in moons_au]
    moons_km = [scale(rotate(to_equator, one), AU_KM) for one in moons_au]
    for step, day in enumerate(days[:-1]):
        start_km, start_deg, end_deg = moons_km[step], moons_deg[step], moons_deg[step + 1]
        motion = scale(subtract(moons_km[step + 1], start_km), 1.0 / _STEP_DAYS)
        pole = unit(cross(start_km, motion))
        reach = (WGS84_RADIUS_KM + _MOON_KM + _ROUGH_KM) / hypot(*start_km) * 1.02
        low, high = (bisect_left(longitudes_deg, one) for one in (start_deg, end_deg + 360.0 * (end_deg < start_deg)))
        for star, axes in around[low:high]:
            if abs(dot(pole, axes[2])) < reach:
                (east, north, _), (to_east, to_north, _) = rotate(axes, start_km), rotate(axes, motion)
                wait = -(east * to_east + north * to_north) / (to_east * to_east + to_north * to_north)
                line = east + to_east * wait, north + to_north * wait, to_east, to_north
                yield StarShadow(star, Time.from_tt_days(day + wait, model.delta_t_s), axes, line, model)
