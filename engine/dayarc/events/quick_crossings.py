"""The fast way to a crossing of an altitude: the hour angle from the spherical triangle, refined on the track.

`events.crossings` calls this, and falls back on a plain search wherever this declines.
"""

from math import acos, cos, floor, pi, radians, sin, sqrt, tau

from dayarc.constants import DAY_S
from dayarc.numeric.spans import Span
from dayarc.sky.track import Track

# The count of half turns at the first meridian passage (even: upper), and for each passage its instant, the sine of
# its geocentric altitude, and 1 / distance in km.
Passages = tuple[int, list[float], list[float], list[float]]

# The days in which the hour angle grows by a radian: 1 / 2π, and for the Moon, whose day is longer, 1.035 / 2π.
_DAYS_PER_RAD, _MOON_DAYS_PER_RAD = 0.1592, 0.1647
_TOLERANCE_DAYS = 0.01 / DAY_S
_ATTEMPTS = 6

# Nearer than ten million km, the terms of parallax after the first exceed `_OMITTED_FAR`.
_NEAR_PER_KM = 1e-7
# What the first term leaves out of the sine of the altitude: half the square of the parallax, and up to 11 km over the
# distance for the ellipsoid. That is 2e-4 for the Moon at perigee, here doubled, and 1e-6 at ten million km.
_OMITTED_NEAR, _OMITTED_FAR = 4e-4, 1e-6

# The hour angle grows by at least this; the Moon's is the slowest.
_SLOWEST_RAD_PER_DAY = 6.0
# A drift δ′ in declination lifts an extremum of sin h above the passage by δ′² / (2 ω² cos φ cos δ). This is
# 2 ω² cos δ at a declination of 70°, far beyond that of any fast body.
_LEAST_CURVATURE = 25.0
# The tangent of 31°: Moon and planets stay within that declination.
_LARGEST_TAN_DEC = 0.6
# The hour angle's rate differs by about this share within a cell, so even a step at a fixed declination is not exact.
_UNEVEN_RATE = 1e-4

# Within 6° of the meridian, where sin² H is less than this, the arc cosine magnifies every error.
_LEAST_SIN_SQUARED = 0.01
# The Moon takes up to 0.53 days from one passage to the next.
_LONGEST_HALF_TURN_DAYS = 0.55
# A cell's polynomials still hold this share of a step beyond its ends.
_OVERHANG = 0.05
# Keeps divisions by cos φ finite at a pole.
_TINY = 1e-12


class Threshold:
    """A topocentric altitude of a limb, as the sine of the geocentric altitude of the centre that goes with it.

    That sine is a series in 1 / distance, which holds parallax and semidiameter.
    """

    def __init__(
        self, track: Track, lat_deg: float, axial_km: tuple[float, float], altitude_deg: float, radius_km: float
    ) -> None:
        self._track = track
        self._sin_lat, self._cos_lat = sin_lat, cos_lat = sin(radians(lat_deg)), cos(radians(lat_deg))
        self._sin_altitude, cos_altitude = sin(radians(altitude_deg)), cos(radians(altitude_deg))
        axis_km, north_km = axial_km
        lift_km = (axis_km * cos_lat + north_km * sin_lat) * cos_altitude - radius_km
        self._linear_km, self._square_km2 = lift_km * cos_altitude, -0.5 * lift_km * lift_km * self._sin_altitude
        # The ellipsoid's normal misses the centre, which matters for the Moon high in the sky.
        self._skew_km = (north_km * cos_lat - axis_km * sin_lat) * self._sin_altitude / max(cos_lat, _TINY)

    def _doubt(self, is_near: bool) -> float:
        """An excess at a passage that is smaller than this does not tell on which side the extremum beside it lies."""
        drift = self._track.fastest_sin_dec_per_day
        # Around a pole the curvature vanishes, and a whole day's drift is the bound.
        overshoot = min(drift * drift / (_LEAST_CURVATURE * self._cos_lat + _TINY), drift)
        return overshoot + (_OMITTED_NEAR if is_near else _OMITTED_FAR)

    def _last_step_squared(self) -> float:
        """A step, in cells, whose square is below this times sin² H leaves an error within the tolerance.

        A step holds the declination fixed, so its error is its size times δ′ / ω · (tan φ + tan δ) / sin H.
        """
        tangents = abs(self._sin_lat) / (self._cos_lat + _TINY) + _LARGEST_TAN_DEC
        error_share = self._track.fastest_sin_dec_per_day / _SLOWEST_RAD_PER_DAY * tangents + _UNEVEN_RATE
        return (_TOLERANCE_DAYS / self._track.step_days / error_share) ** 2

    def crossings(self, passages: Passages, lon_rad: float) -> tuple[list[float], list[float], list[Span], bool]:
        """Risings, settings, the half turns left in doubt, and, if there are none, whether the body starts above.

        It is one loop with the polynomials written out, since it solves some 17,000 crossings for a place's year.
        """
        (first, days, sines, nearness), (origin_day, step_days, cells, _) = passages, self._track
        sin_lat, cos_lat, sin_altitude = self._sin_lat, self._cos_lat, self._sin_altitude
        linear, square, skew, enough = self._linear_km, self._square_km2, self._skew_km, self._last_step_squared()
        is_near = nearness[0] > _NEAR_PER_KM
        doubt, days_per_rad = self._doubt(is_near), _MOON_DAYS_PER_RAD if is_near else _DAYS_PER_RAD
        # By how much each passage lies above the threshold, to the first order.
        excesses = [sine - sin_altitude - near * linear for sine, near in zip(sines, nearness, strict=True)]
        rising: list[float] = []
        setting: list[float] = []
        doubtful: list[Span] = []
        first_x, final_x, cell = -_OVERHANG, 1.0 + _OVERHANG, -1.0
        # Settings follow upper passages, and risings lower ones.
        for lower, side, found in ((0, 1.0, setting), (1, -1.0, rising)):
            start = (first + lower) % 2
            meridian_rad = (first + start + lower) * pi - lon_rad - tau
            # The delays after the passage on the last three days, and how many in a row are known.
            delay1 = delay2 = delay3 = 0.0
            known = 0
            half_turns = days[start::2], days[start + 1 :: 2], excesses[start::2], excesses[start + 1 :: 2]
            for day, next_day, before, after in zip(*half_turns, strict=False):
                meridian_rad += tau
                delay = 0.0
                if side * before > doubt and side * after < -doubt:
                    if known >= 3 and not is_near:
                        # A parabola through those three; the Moon's delays change too fast for it.
                        guess = 3.0 * (delay1 - delay2) + delay3
                    else:
                        # Between the passages the excess runs as the cosine of the hour angle.
                        guess = acos((before + after) / (after - before)) * days_per_rad
                    x = (day + guess - origin_day) / step_days
                    if not cell <= x < cell + 1.0:
                        (h0, h1, h2, h3, h4, h5), (s0, s1, s2, s3, s4, s5), (n0, n1, n2, n3, _, _) = cells[floor(x)]
                        cell = x // 1.0
                    x -= cell
                    last_x, last_step, attempts = 0.0, 0.0, _ATTEMPTS
                    while attempts:
                        sin_dec = s0 + x * (s1 + x * (s2 + x * (s3 + x * (s4 + x * s5))))
                        if is_near:
                            near = n0 + x * (n1 + x * (n2 + x * n3))
                            lift = near * (linear + near * square - skew * (sin_dec - sin_lat * sin_altitude))
                        else:
                            lift = (n0 + x * n1) * linear
                        cos_hour = (sin_altitude + lift - sin_lat * sin_dec) / (cos_lat * sqrt(1.0 - sin_dec * sin_dec))
                        if (sin_squared := 1.0 - cos_hour * cos_hour) < _LEAST_SIN_SQUARED:
                            break
                        turned_rad = x * (h1 + x * (h2 + x * (h3 + x * (h4 + x * h5))))
                        step = (meridian_rad - h0 + side * acos(cos_hour) - turned_rad) / h1
                        if step * step < enough * sin_squared:
                            delay = origin_day + (cell + x + step) * step_days - day if first_x < x < final_x else 0.0
                            break
                        secant = step * (x - last_x) / (last_step - step) if last_step else step
                        last_x, last_step, attempts = x, step, attempts - 1
                        x += secant
                if 0.0 < delay < _LONGEST_HALF_TURN_DAYS:
                    found.append(day + delay)
                    delay1, delay2, delay3 = delay, delay1, delay2
                    known += 1
                else:
                    known = 0
                    if before * after < 0.0 or abs(before) <= doubt or abs(after) <= doubt:
                        doubtful.append((day, next_day))
        return rising, setting, doubtful, excesses[0] > 0.0
