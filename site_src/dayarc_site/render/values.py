"""Values as other programs read them, and the CSV and JSON of files and commands alike."""

import csv
import json
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from io import StringIO
from math import floor

from dayarc.calendars.civil import REFORM_1582, jdn_to_date
from dayarc.constants import DAY_S, UNIX_EPOCH_JDN
from dayarc.time.zones import Moment

_LAST_TENTH = 863_999
_MOST_KEPT_DATES = 4096
TWO_DIGITS = [f"{number:02}" for number in range(60)]
_MINUTES = [f"T{hour}:{minute}:" for hour in TWO_DIGITS[:24] for minute in TWO_DIGITS]
_TENTHS = [f"{second}.{tenth}" for second in TWO_DIGITS for tenth in "0123456789"]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_DATE_BEFORE_YEAR_0 = re.compile(r"-[0-9]{4}-[0-9]{2}-[0-9]{2}(T[-+:.0-9]+)?")


class _Dates(dict[int, str]):
    """By the day since 1970. A dictionary answers twice as fast as `lru_cache`."""

    def __init__(self, reform: int) -> None:
        self._reform = reform

    def __missing__(self, unix_day: int) -> str:
        if len(self) >= _MOST_KEPT_DATES:
            self.clear()
        text = self[unix_day] = jdn_to_date(unix_day + UNIX_EPOCH_JDN, self._reform).isoformat()
        return text


_dates = lru_cache(maxsize=4)(_Dates)


@lru_cache(maxsize=64)
def _offset(utc_offset_s: int) -> str:
    size_s = abs(utc_offset_s)
    offset = f"{'-' if utc_offset_s < 0 else '+'}{size_s // 3600:02}:{size_s // 60 % 60:02}"
    return f"{offset}:{size_s % 60:02}" if size_s % 60 else offset


def iso_times(moments: Iterable[Moment], reform: int = REFORM_1582) -> list[str]:
    """Local times with their offset, to 0.1 s, never rounded into the next date. The date is the civil calendar's."""
    texts, dates, last_offset_s, offset = [], _dates(reform), None, ""
    for moment in moments:
        if (utc_offset_s := moment.utc_offset_s) != last_offset_s:
            last_offset_s, offset = utc_offset_s, _offset(utc_offset_s)
        unix_day = floor((local_s := moment.unix_s + utc_offset_s) / DAY_S)
        if (tenths := floor((local_s - unix_day * DAY_S) * 10.0 + 0.5)) > _LAST_TENTH:
            tenths = _LAST_TENTH
        texts.append(f"{dates[unix_day]}{_MINUTES[tenths // 600]}{_TENTHS[tenths % 600]}{offset}")
    return texts


def iso_time(moment: Moment, reform: int = REFORM_1582) -> str:
    return iso_times([moment], reform)[0]


def json_value(value: object, reform: int = REFORM_1582) -> object:
    if isinstance(value, Moment):
        return iso_time(value, reform)
    if isinstance(value, (tuple, list)):
        return [json_value(item, reform) for item in value]
    if isinstance(value, dict):
        return {key: json_value(item, reform) for key, item in value.items()}
    return value


def csv_value(value: object, reform: int = REFORM_1582) -> str:
    """Several events share a cell. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    if isinstance(value, str):
        is_formula = value.lstrip(" ").startswith(_FORMULA_STARTS) and not _DATE_BEFORE_YEAR_0.fullmatch(value)
        return f"'{value}" if is_formula else value
    if isinstance(value, Moment):
        return iso_time(value, reform)
    if isinstance(value, (tuple, list)):
        return " ".join([csv_value(item, reform) for item in value])
    return "" if value is None else str(value)


def json_text(value: object, reform: int = REFORM_1582, indent: int | None = None) -> str:
    separators = None if indent else (",", ":")
    return json.dumps(json_value(value, reform), ensure_ascii=False, indent=indent, separators=separators)


def csv_text(rows: Sequence[Sequence[str]], newline: str = "\r\n") -> str:
    """Rows of one length, as the csv module writes them."""
    text, width = newline.join(map(",".join, rows)) + newline, len(rows[0])
    own_marks = [0, (width - 1) * len(rows), newline.count("\r") * len(rows), len(rows)]
    # Most tables have nothing to quote, and the csv module takes five times as long to find that out.
    if width > 1 and [text.count(mark) for mark in '",\r\n'] == own_marks:
        return text
    csv.writer(buffer := StringIO(), lineterminator=newline).writerows(rows)
    return buffer.getvalue()
