"""Nights: when they are really dark, and when a planet or star can be seen in them.

A night belongs to the date of its evening, and runs from that date's local mean noon to the next. Its edges are those
of `events.rise_set`. Whether something can be seen is a rule of thumb for a clear sky.
"""

from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import groupby, pairwise
from math import inf
from typing import Literal, NamedTuple

from dayarc.calendars.civil import REFORM_1582, year_jdns
from dayarc.constants import DAY_S, J2000_JD
from dayarc.earth.place import Place
from dayarc.ephemeris.choice import require_year
from dayarc.ephemeris.stars import Star
from dayarc.events.local_days import LocalDays
from dayarc.events.phases import Illumination, moon_illumination
from dayarc.events.rise_set import TWILIGHT_DEG, Course, Level, shared_course
from dayarc.model import DEFAULT_MODEL, Model
from dayarc.numeric.spans import Span as Span
from dayarc.numeric.spans import gaps as gaps
from dayarc.numeric.spans import overlap as overlap
from dayarc.numeric.spans import total_length
from dayarc.sky.apparent import Body, position
from dayarc.sky.magnitudes import magnitude
from dayarc.time.instant import Time

Part = Literal["evening", "night", "morning"]

LEAST_ALTITUDE_DEG = 5.0
LEAST_ALTITUDE_OF_VENUS_DEG = 3.0
# How low the Sun must be for anything brighter than a magnitude.
SUN_LIMITS_DEG = ((-3.0, -3.0), (0.0, -6.0), (2.0, -9.0), (inf, -12.0))

_MOST_OF_THE_NIGHT = 0.8
# Near the poles a night lasts far beyond its evening and its morning.
_ENOUGH_FOR_ANY_NIGHT_S = DAY_S / 2.0
_MAGNITUDE_STEP_DAYS = 8
# The steps of `SUN_LIMITS_DEG` can hide a fading planet for a few nights, which does not end its period.
_LONGEST_GAP_NIGHTS = 7


class Period(NamedTuple):
    """A run of nights, by the dates of their evenings, in which a body is seen in the same part of the night."""

    part: Part
    jdns: range


total_s = total_length


class Nights:
    """The nights that begin on the dates of `days`. Every list has one entry a night; spans are in Unix seconds."""

    def __init__(self, days: LocalDays) -> None:
        self.days, self.jdns = days, days.jdns
        greenwich_s = DAY_S / 2.0 - days.place.lon_deg * 240.0
        noons_s = [
            greenwich_s + DAY_S * round((days.unix_s(jdn, DAY_S / 2.0) - greenwich_s) / DAY_S)
            for jdn in range(days.jdns.start, days.jdns.stop + 1)
        ]
        # Where a place crosses the date line, a night is empty or would be two.
        self.bounds: list[Span] = [(start, min(end, start + DAY_S)) for start, end in pairwise(noons_s)]
        self._whole = [[(start, end)] if start < end else [] for start, end in self.bounds]
        self._dark_enough: dict[Body, list[list[Span]]] = {}
        self._over_skyline: dict[Course, list[list[Span]]] = {}
        self._on_the_level: dict[Course, list[list[Span]]] = {}
        self._sun_below: dict[float | None, list[list[Span]]] = {}

    def course(self, body: Body) -> Course:
        return shared_course(body, self.days)

    def above(self, level: Level, within: Sequence[Sequence[Span]] | None = None) -> list[list[Span]]:
        """`within` narrows each night to some stretches of it."""
        return _by_night(self._spans(level, True), self._whole if within is None else within)

    def below(self, level: Level, within: Sequence[Sequence[Span]] | None = None) -> list[list[Span]]:
        return _by_night(self._spans(level, False), self._whole if within is None else within)

    def _spans(self, level: Level, above: bool) -> list[Span]:
        # Clocks that are half a day off the Sun can push the last noon beyond what was searched.
        first_s, last_s = self.bounds[0][0], min(self.bounds[-1][1], level.span_unix_s[1])
        spans = level.spans_above(first_s, last_s)
        return spans if above else gaps((first_s, last_s), spans)

    def sun_below(self, altitude_deg: float | None = None) -> list[list[Span]]:
        """Without an altitude, from sunset to sunrise."""
        if altitude_deg not in self._sun_below:
            sun = self.course("sun")
            self._sun_below[altitude_deg] = self.below(sun.horizon if altitude_deg is None else sun.level(altitude_deg))
        return self._sun_below[altitude_deg]

    @cached_property
    def darkness(self) -> list[list[Span]]:
        """While the Sun is below −18° and the Moon has set."""
        return self.below(self.course("moon").horizon, self.sun_below(TWILIGHT_DEG["astronomical"]))

    @cached_property
    def moon_phases(self) -> list[Illumination]:
        """At midnight on the local clocks."""
        return [moon_illumination(self.days, jdn, DAY_S) for jdn in self.jdns]

    def dark_enough(self, body: Body) -> list[list[Span]]:
        """While the Sun is low enough for something of that brightness."""
        if body not in self._dark_enough:
            classes = _brightness_classes(body, self.jdns, self.days.model)
            skies = {row: self.sun_below(SUN_LIMITS_DEG[row][1]) for row in set(classes)}
            self._dark_enough[body] = [skies[row][night] for night, row in enumerate(classes)]
        return self._dark_enough[body]

    def visibility(self, course: Course) -> list[list[Span]]:
        """As `level_visibility`, and above the place's skyline if it has one."""
        if not (skyline := self.days.skyline):
            return self.level_visibility(course)
        from dayarc.events.over_skyline import clear_spans

        # The search is dear, and several pages ask.
        if course not in self._over_skyline:
            self._over_skyline[course] = [clear_spans(course, skyline, one) for one in self.level_visibility(course)]
        return self._over_skyline[course]

    def level_visibility(self, course: Course) -> list[list[Span]]:
        """While a planet or star stands 5° high, or Venus 3°, in a sky dark enough for it."""
        least_deg = LEAST_ALTITUDE_OF_VENUS_DEG if course.body == "venus" else LEAST_ALTITUDE_DEG
        # The planets' tables, Tonight and Jupiter's page all ask.
        if course not in self._on_the_level:
            self._on_the_level[course] = self.above(course.level(least_deg), self.dark_enough(course.body))
        return self._on_the_level[course]

    def periods(self, body: Body, visibility: Sequence[Sequence[Span]]) -> list[Period]:
        periods: list[Period] = []
        start = self.jdns.start
        for part, run in groupby(map(_part, visibility, self.dark_enough(body))):
            stop = start + len(list(run))
            if part and periods and periods[-1].part == part and start - periods[-1].jdns.stop <= _LONGEST_GAP_NIGHTS:
                periods[-1] = Period(part, range(periods[-1].jdns.start, stop))
            elif part:
                periods.append(Period(part, range(start, stop)))
            start = stop
        return periods


def year_nights(place: Place, year: int, model: Model = DEFAULT_MODEL, reform: int = REFORM_1582) -> Nights:
    require_year(year, model.ephemeris)
    return Nights(LocalDays(place, year_jdns(year, reform), model))


def _by_night(spans: Sequence[Span], stretches_by_night: Sequence[Sequence[Span]]) -> list[list[Span]]:
    """What the spans share with each night's stretches, in one pass over the year."""
    upcoming = iter(spans)
    start, end = next(upcoming, (inf, inf))
    nights = []
    for stretches in stretches_by_night:
        night = []
        for first, last in stretches:
            while start < last:
                if end > first:
                    night.append((start if start > first else first, end if end < last else last))
                if end > last:
                    break
                start, end = next(upcoming, (inf, inf))
        nights.append(night)
    return nights


def _part(seen: Sequence[Span], dark: Sequence[Span]) -> Part | None:
    if not seen:
        return None
    dusk_s, dawn_s = dark[0][0], dark[-1][1]
    if total_s(seen) >= min(_MOST_OF_THE_NIGHT * (dawn_s - dusk_s), _ENOUGH_FOR_ANY_NIGHT_S):
        return "night"
    # Something that is up at both ends of the night belongs to the end at which it is seen longer.
    start_s, end_s = seen[0] if len(seen) == 1 else max(seen, key=lambda span: span[1] - span[0])
    return "evening" if start_s + end_s < dusk_s + dawn_s else "morning"


@lru_cache(maxsize=32)
def _brightness_classes(body: Body, jdns: range, model: Model) -> list[int]:
    """For each night the row of `SUN_LIMITS_DEG` that holds. Anything but a planet or star needs the darkest sky."""
    limits = [limit for limit, _ in SUN_LIMITS_DEG[:-1]]
    if not isinstance(body, str):
        brightness = body.magnitude if isinstance(body, Star) and body.kind == "star" else inf
        return [bisect_right(limits, brightness)] * len(jdns)

    def class_on(jdn: int) -> int:
        time = Time.from_ut1_days(jdn + 0.5 - J2000_JD, model.delta_t_s)
        return bisect_right(limits, magnitude(position(body, time, None, model.ephemeris)))

    classes: list[int] = []
    after = class_on(jdns.start)
    for first_jdn in jdns[::_MAGNITUDE_STEP_DAYS]:
        step = range(first_jdn, min(first_jdn + _MAGNITUDE_STEP_DAYS, jdns.stop))
        before, after = after, class_on(step.stop)
        classes += [before] * len(step) if before == after else map(class_on, step)
    return classes
