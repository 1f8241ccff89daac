"""Time zones: IANA names with rules from the tzdata package, fixed offsets, and local mean time."""

import re
from collections.abc import Callable
from datetime import datetime, timedelta, timezone, tzinfo
from functools import cache
from io import BytesIO
from math import floor
from typing import NamedTuple
from zoneinfo import ZoneInfo

from dayarc import data
from dayarc.constants import DAY_S, UNIX_EPOCH_JDN
from dayarc.errors import InputError, require_type
from dayarc.time.instant import UNIX_EPOCH, clock_text

LOCAL_MEAN_TIME = "LMT"

_FIXED_OFFSET = re.compile(r"(?:UTC?|GMT)? ?([-+−])([0-9]{1,2})(?::?([0-5][0-9])(:[0-5][0-9])?)?", re.IGNORECASE)
_LARGEST_OFFSET_H = 15
# No zone has a rule before the year 2, and `datetime` ends with 9999.
_FIRST_RULE_UNIX_S, _LAST_RULE_UNIX_S = -62_100_000_000, 253_400_000_000


class _PackagedZone(ZoneInfo):
    """Zones read from a file refuse to be pickled or copied; this one is found again by its name."""

    def __reduce__(self) -> tuple[Callable[[str], tzinfo], tuple[str]]:
        return load_zone, (self.key,)


class Moment(NamedTuple):
    """A reading of a local clock. Unlike `datetime` it holds any year."""

    unix_s: float
    utc_offset_s: int

    @property
    def jdn(self) -> int:
        """The local date."""
        return floor((self.unix_s + self.utc_offset_s) / DAY_S) + UNIX_EPOCH_JDN

    @property
    def clock_s(self) -> float:
        """What the clock shows, in seconds from 00:00."""
        return (self.unix_s + self.utc_offset_s) % DAY_S

    def __repr__(self) -> str:
        text = clock_text(self.unix_s, self.utc_offset_s)
        return f"<Moment {text}>" if text else f"Moment(unix_s={self.unix_s}, utc_offset_s={self.utc_offset_s})"

    def to_datetime(self, zone: tzinfo | None = None) -> datetime:
        """With the clock's own offset, or in a zone such as `place.zone`. Its date is Gregorian, even before 1582."""
        if zone is None:
            zone = timezone(timedelta(0, self.utc_offset_s))
        require_type(zone, tzinfo, "zone")
        try:
            return (UNIX_EPOCH + timedelta(0, self.unix_s)).astimezone(zone)
        except OverflowError:
            raise InputError("A datetime holds only the years 1 to 9999; use jdn and clock_s.") from None


@cache
def zone_names() -> dict[str, str]:
    """Every IANA name, by its lower-case spelling."""
    return {name.lower(): name for name in data.read("tzdata/zones").decode().split()}


def canonical_zone_name(name: str) -> str:
    """The usual spelling of an IANA name in any case, of an offset such as `UTC+5:45`, or of `LMT`."""
    typed = name.strip()
    if typed.upper() == LOCAL_MEAN_TIME:
        return LOCAL_MEAN_TIME
    if (fixed := _FIXED_OFFSET.fullmatch(typed)) and int(fixed[2]) <= _LARGEST_OFFSET_H:
        seconds = (fixed[4] or "").removesuffix(":00")
        return f"UTC{'+' if fixed[1] == '+' else '-'}{int(fixed[2]):02}:{fixed[3] or '00'}{seconds}"
    key = typed.lower().replace(" ", "_")
    if key in zone_names():
        return zone_names()[key]
    if suggestion := _nearest_name(key):
        raise InputError("Unknown time zone “{zone}”; did you mean {suggestion}?", zone=name, suggestion=suggestion)
    raise InputError("Unknown time zone “{zone}”; use a name such as Europe/Zurich, or UTC+1.", zone=name)


def _nearest_name(key: str) -> str | None:
    from difflib import get_close_matches  # Slow to import, and needed only after a mistake.

    spellings = {**{lower.rpartition("/")[2]: name for lower, name in zone_names().items()}, **zone_names()}
    for attempt in (key[:60], key.rpartition("/")[2][:60]):
        if matches := get_close_matches(attempt, spellings, n=1, cutoff=0.8):
            return spellings[matches[0]]
    return None


def load_zone(name: str, lon_deg: float = 0.0) -> tzinfo:
    """The zone of that name. Only `LMT` needs the longitude."""
    name = canonical_zone_name(name)
    if name == LOCAL_MEAN_TIME:
        return timezone(timedelta(seconds=round(lon_deg * 240.0)), name)
    if fixed := _FIXED_OFFSET.fullmatch(name):
        offset = timedelta(hours=int(fixed[2]), minutes=int(fixed[3]), seconds=int((fixed[4] or ":0")[1:]))
        return timezone(offset if fixed[1] == "+" else -offset, name)
    return _iana_zone(name)


@cache
def _iana_zone(name: str) -> tzinfo:
    return _PackagedZone.from_file(BytesIO(data.read(f"tzdata/zoneinfo/{name}")), key=name)


def zone_rule_at(zone: tzinfo, unix_s: float) -> datetime:
    """A datetime whose `utcoffset`, `dst` and `tzname` are those in force at an instant of any year."""
    held_s = min(max(unix_s, _FIRST_RULE_UNIX_S), _LAST_RULE_UNIX_S)
    return (UNIX_EPOCH + timedelta(0, held_s // 1)).astimezone(zone)


def utc_offset_s(zone: tzinfo, unix_s: float) -> int:
    return int((zone_rule_at(zone, unix_s).utcoffset() or timedelta()).total_seconds())
