"""A run of local dates with its clock changes, and the sorting of instants into those dates."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from datetime import timedelta, timezone, tzinfo
from functools import cached_property, lru_cache
from math import floor, inf
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from dayarc.calendars.civil import jdn_to_date
from dayarc.constants import DAY_S, J2000_JD, J2000_UNIX_S, UNIX_EPOCH_JDN
from dayarc.earth.place import Place
from dayarc.errors import InputError, require_number, require_type
from dayarc.model import DEFAULT_MODEL, Model, chosen_model
from dayarc.sky.track import outside_span
from dayarc.time.instant import Time
from dayarc.time.zones import Moment, utc_offset_s, zone_rule_at

if TYPE_CHECKING:
    from dayarc.earth.skyline import Skyline

Item = TypeVar("Item")

# Wider than any zone's offset, so that one span of UT serves every place.
_MARGIN_DAYS = 0.75
_MARGIN_S = _MARGIN_DAYS * DAY_S
# The night after the last date belongs to it.
_LAST_NIGHT_DAYS = 0.75
# The shortest-lived offset in tzdata lasted nearly a week.
_PROBE_S = 3 * 86_400
# With refraction and semidiameter, the horizon must stay short of the nadir.
_GREATEST_DIP_DEG = 89.0
# A named tuple's own constructor is a call in Python.
_new = tuple.__new__


class ClockChange(NamedTuple):
    unix_s: int
    offset_before_s: int
    offset_after_s: int


def ut_span_days(jdns: range) -> tuple[float, float]:
    """Days from J2000 that hold these dates in every zone."""
    return jdns.start - J2000_JD - 0.5 - _MARGIN_DAYS, jdns.stop - J2000_JD - 0.5 + _MARGIN_DAYS


def require_dip(dip_deg: float) -> float:
    """A negative one raises the horizon."""
    return require_number(dip_deg, "dip_deg", -_GREATEST_DIP_DEG, _GREATEST_DIP_DEG)


class LocalDays:
    """A run of dates at a place, given as a range of Julian day numbers.

    `standard_time` ignores summer time, and `dip_deg` lowers the horizon. A `skyline` changes no rising or setting,
    only what counts as visible.
    """

    def __init__(
        self,
        place: Place,
        jdns: range,
        model: Model = DEFAULT_MODEL,
        *,
        standard_time: bool = False,
        dip_deg: float = 0.0,
        delta_t_s: float | None = None,
        ephemeris: str | None = None,
        skyline: "Skyline | None" = None,
    ) -> None:
        require_type(place, Place, "place")
        require_type(jdns, range, "jdns")
        if jdns.step != 1 or jdns.stop < jdns.start:
            raise InputError("The dates must be consecutive, unlike {jdns}.", jdns=jdns)
        self.place, self.jdns, self.model = place, jdns, chosen_model(model, ephemeris, delta_t_s)
        self.dip_deg, self.skyline = require_dip(dip_deg), skyline
        self.first_day, last_day = ut_span_days(jdns)
        self.last_day = last_day + _LAST_NIGHT_DAYS
        self.zone = place.zone
        first_s, last_s = (round(day * DAY_S + J2000_UNIX_S) for day in (self.first_day, self.last_day))
        if standard_time:
            self.zone = _standard_zone(self.zone, first_s, last_s)
        self._first_s, self._last_s = first_s, last_s
        self._change_unix_s, self._offsets_s = _offsets(self.zone, first_s, last_s)
        self.clocks_key = (jdns, self.model, *self._change_unix_s, *self._offsets_s)
        """The same for all places whose dates and clock times are the same instants."""
        changes = _clock_changes(self.zone, first_s, last_s)
        self.clock_changes = [change for change in changes if self.moment(change.unix_s).jdn in jdns]

    def __repr__(self) -> str:
        return f"<LocalDays: {len(self.jdns)} from {jdn_to_date(self.jdns.start).isoformat()} at {self.place!r}>"

    def moment(self, unix_s: float) -> Moment:
        if not self._first_s <= unix_s <= self._last_s:
            return Moment(unix_s, utc_offset_s(self.zone, unix_s))
        return _new(Moment, (unix_s, self._offsets_s[bisect_right(self._change_unix_s, unix_s)]))

    def clock_s(self, unix_s: float) -> float:
        """What the clocks show then."""
        if not self._first_s <= unix_s <= self._last_s:
            return self.moment(unix_s).clock_s
        return (unix_s + self._offsets_s[bisect_right(self._change_unix_s, unix_s)]) % DAY_S

    def by_minute(self, entries: Sequence[Item]) -> Callable[[float], Item]:
        """Finds an instant's entry among those for 00:00 to 24:00 on the clocks, in one call. Only within the span."""
        offsets_s, changes_s = self._offsets_s, self._change_unix_s
        return lambda unix_s: entries[floor((unix_s + offsets_s[bisect_right(changes_s, unix_s)]) % DAY_S / 60.0 + 0.5)]

    def unix_s(self, jdn: int, clock_s: float = 0.0) -> float:
        """When the clocks first show that time; if they skip it, when they jump."""
        local_s = (jdn - UNIX_EPOCH_JDN) * DAY_S + clock_s
        changes_s, offsets_s = self._change_unix_s, self._offsets_s
        if not self._first_s + _MARGIN_S <= local_s <= self._last_s - _MARGIN_S:
            changes_s, offsets_s = _offsets(self.zone, round(local_s - _MARGIN_S), round(local_s + _MARGIN_S))
        since_s, index = -inf, 0
        for until_s in changes_s:
            if local_s - offsets_s[index] < until_s:
                break
            since_s, index = until_s, index + 1
        return max(local_s - offsets_s[index], since_s)

    def time(self, jdn: int, clock_s: float = 0.0) -> Time:
        return Time.from_unix_s(self.unix_s(jdn, clock_s), self.model.delta_t_s)

    @cached_property
    def _origins(self) -> tuple[float, list[float]]:
        return _civil_origins(self.jdns, self.model.delta_t_s)

    def to_unix_s(self, ut1_days: Iterable[float]) -> list[float]:
        """Civil time from UT1, for instants within a day of the span."""
        origin_day, origins_s = self._origins
        days = list(ut1_days)
        if days and not origin_day <= min(days) <= max(days) < origin_day + len(origins_s):
            raise outside_span()
        return [day * DAY_S + origins_s[floor(day - origin_day)] for day in days]

    def to_ut1_days(self, unix_s: float) -> float:
        origin_day, origins_s = self._origins
        days = (unix_s - J2000_UNIX_S) / DAY_S - origin_day
        if not 0.0 <= days < len(origins_s):
            raise outside_span()
        return (unix_s - origins_s[floor(days)]) / DAY_S

    def by_date(self, unix_s: Sequence[float], items: Sequence[Item]) -> list[tuple[Item, ...]]:
        """For each date, the items whose instants, given in order, fall on it."""
        count = len(self.jdns)
        dates: list[tuple[Item, ...]] = [()] * count
        start = 0
        for until_s, offset_s in zip([*self._change_unix_s, inf], self._offsets_s, strict=True):
            stop = bisect_left(unix_s, until_s, start)
            midnight_s = (self.jdns.start - UNIX_EPOCH_JDN) * DAY_S - offset_s
            start = bisect_left(unix_s, midnight_s, start, stop)
            end = bisect_left(unix_s, midnight_s + count * DAY_S, start, stop)
            for instant_s, item in zip(unix_s[start:end], items[start:end], strict=True):
                dates[floor((instant_s - midnight_s) / DAY_S)] += (item,)
            start = stop
        return dates

    @cached_property
    def midnights_unix_s(self) -> list[float]:
        """When each date begins, and when the last one ends."""
        return [self.unix_s(jdn) for jdn in range(self.jdns.start, self.jdns.stop + 1)]

    def moments_by_date(self, unix_s: Sequence[float]) -> list[tuple[Moment, ...]]:
        # As `moment`, without two calls in Python for each event.
        offsets_s, changes_s = self._offsets_s, self._change_unix_s
        return self.by_date(
            unix_s, [_new(Moment, (one_s, offsets_s[bisect_right(changes_s, one_s)])) for one_s in unix_s]
        )


@lru_cache(maxsize=16)
def _civil_origins(jdns: range, delta_t_s: float | None) -> tuple[float, list[float]]:
    """For each UT day, the civil time that goes with UT1 = J2000: it carries that day's UTC − UT1."""
    origin_day = jdns.start - J2000_JD - 3.5
    noons = (origin_day + 0.5 + index for index in range(len(jdns) + 6))
    return origin_day, [Time.from_ut1_days(noon, delta_t_s).unix_s - noon * DAY_S for noon in noons]


@lru_cache(maxsize=64)
def _clock_changes(zone: tzinfo, first_s: int, last_s: int) -> list[ClockChange]:
    changes = []
    offset_s = utc_offset_s(zone, first_s)
    low_s = first_s
    while low_s < last_s:
        high_s = min(low_s + _PROBE_S, last_s)
        if utc_offset_s(zone, high_s) != offset_s:
            high_s = low_s + bisect_left(range(low_s, high_s), True, key=lambda s: utc_offset_s(zone, s) != offset_s)
            changes.append(ClockChange(high_s, offset_s, utc_offset_s(zone, high_s)))
            offset_s = changes[-1].offset_after_s
        low_s = high_s
    return changes


def _offsets(zone: tzinfo, first_s: int, last_s: int) -> tuple[list[int], list[int]]:
    """When the clocks change, and the offsets before, between and after."""
    changes = _clock_changes(zone, first_s, last_s)
    offsets_s = [utc_offset_s(zone, first_s), *(change.offset_after_s for change in changes)]
    return [change.unix_s for change in changes], offsets_s


def _standard_zone(zone: tzinfo, first_s: int, last_s: int) -> tzinfo:
    """The standard offset in the middle of the span. Where tzdata has winter time as the exception, it is that."""
    middle_s = (first_s + last_s) // 2
    middle = zone_rule_at(zone, middle_s)
    saving = middle.dst() or timedelta()
    nearby = (zone_rule_at(zone, middle_s + days * DAY_S).dst() or timedelta() for days in range(-180, 181, 20))
    return timezone((middle.utcoffset() or timedelta()) - saving + min(timedelta(), *nearby))
