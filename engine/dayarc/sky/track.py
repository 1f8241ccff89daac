"""A body's apparent path over the turning Earth, tabulated once for all observers.

The table holds Greenwich hour angle, sine of declination and inverse distance as quintics in UT1. It stays within
0.5″ of `position` for the Moon and 0.1″ for the Sun, and is some thirty times as fast to read.
"""

from functools import lru_cache
from math import asin, atan2, ceil, degrees, floor, hypot, sqrt
from typing import NamedTuple

from dayarc.constants import AU_KM, DAY_S
from dayarc.ephemeris.choice import ephemeris_for
from dayarc.errors import InputError
from dayarc.model import DEFAULT_MODEL, Model
from dayarc.numeric.angles import centred_rad
from dayarc.numeric.polynomials import Quintic as Quintic
from dayarc.numeric.polynomials import quintics
from dayarc.sky.apparent import Body, apparent_au, geocentre
from dayarc.sky.frames import frame_of_date
from dayarc.sky.light import seen_moon_au
from dayarc.time.instant import Time
from dayarc.time.sidereal import ROTATION_RAD_PER_DAY, rotation_angle_rad
from dayarc.vectors import Matrix, Vector, length, rotate, turn_about_z

_FRAME_STEP_DAYS = 4.0
_STEP_DAYS: dict[Body, float] = {"moon": 0.5, "mercury": 1.0, "venus": 2.0}

Cell = tuple[Quintic, Quintic, Quintic]


def outside_span() -> InputError:
    return InputError("That instant is outside the dates that were computed; give LocalDays a range that includes it.")


class Track(NamedTuple):
    """Cell `i` runs from `first_day + i * step_days`; its quintics take the fraction of that step.

    The hour angle, in radians, is not wrapped: it grows through the whole table.
    """

    first_day: float
    step_days: float
    cells: list[Cell]
    fastest_sin_dec_per_day: float

    def at(self, ut1_days: float) -> tuple[float, float, float]:
        """Greenwich hour angle in radians, sine of the declination, and 1 / distance in km."""
        first_day, step_days, cells, _ = self
        x = (ut1_days - first_day) / step_days
        if not 0.0 <= x < len(cells):
            raise outside_span()
        index = floor(x)
        x -= index
        (h0, h1, h2, h3, h4, h5), (s0, s1, s2, s3, s4, s5), (n0, n1, n2, n3, n4, n5) = cells[index]
        return (
            h0 + x * (h1 + x * (h2 + x * (h3 + x * (h4 + x * h5)))),
            s0 + x * (s1 + x * (s2 + x * (s3 + x * (s4 + x * s5)))),
            n0 + x * (n1 + x * (n2 + x * (n3 + x * (n4 + x * n5)))),
        )

    def dec_deg(self, ut1_days: float) -> float:
        return degrees(asin(self.at(ut1_days)[1]))


@lru_cache(maxsize=96)
def track(body: Body, first_day: float, last_day: float, model: Model = DEFAULT_MODEL) -> Track:
    """The table from `first_day` to `last_day`, UT1 days from J2000."""
    step_days = _STEP_DAYS.get(body, _FRAME_STEP_DAYS) if isinstance(body, str) else getattr(body, "step_days", 1.0)
    first, last = floor(first_day / step_days), ceil(last_day / step_days)
    days = [index * step_days for index in range(first - 2, last + 4)]
    hour_angles, sines, nearness = [], [], []
    turned_rad = rotation_angle_rad(days[0])
    ra_rad = 0.0
    for day, (x, y, z) in zip(days, _places_au(body, days, model), strict=True):
        ra_rad += centred_rad(atan2(y, x) - ra_rad)
        distance_au = hypot(x, y, z)
        hour_angles.append(turned_rad + (day - days[0]) * ROTATION_RAD_PER_DAY - ra_rad)
        sines.append(z / distance_au)
        nearness.append(1.0 / (distance_au * AU_KM))
    cells = list(zip(quintics(hour_angles), quintics(sines), quintics(nearness), strict=True))
    fastest = max(abs(sine[1]) / sqrt(1.0 - sine[0] ** 2 + 1e-12) for _, sine, _ in cells) / step_days
    return Track(first * step_days, step_days, cells, fastest)


@lru_cache(maxsize=512)
def _frame_node(index: int, delta_t_s: float | None) -> tuple[Matrix, float]:
    """The rotation to the true equator, with right ascension counted as the rotation angle is; and TT − UT1."""
    time = Time.from_ut1_days(index * _FRAME_STEP_DAYS, delta_t_s)
    frame = frame_of_date(time.tt_days)
    return turn_about_z(frame.sidereal_lead_rad, frame.to_equator), time.delta_t_s / DAY_S


def _places_au(body: Body, ut1_days: list[float], model: Model) -> list[Vector]:
    """Nutation is the dear part and changes slowly, so the frame is interpolated between nodes that bodies share."""
    places = []
    moon_distance_au = 0.0
    for day in ut1_days:
        index, part = divmod(day / _FRAME_STEP_DAYS, 1.0)
        before, lead_days = _frame_node(int(index), model.delta_t_s)
        if body == "moon":
            moon_au = ephemeris_for(day + lead_days, model.ephemeris).geocentric_moon_au
            icrs = seen_moon_au(moon_au, day + lead_days, moon_distance_au)
            moon_distance_au = length(icrs)
        else:
            icrs = apparent_au(body, geocentre(day + lead_days, model.ephemeris))
        x, y, z = rotate(before, icrs)
        if part:
            x1, y1, z1 = rotate(_frame_node(int(index) + 1, model.delta_t_s)[0], icrs)
            x, y, z = x + part * (x1 - x), y + part * (y1 - y), z + part * (z1 - z)
        places.append((x, y, z))
    return places
