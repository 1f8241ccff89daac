"""Entries as iCalendar (RFC 5545). Times are in UTC, so a calendar application shows them in its own zone."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from dayarc.calendars.civil import jdn_to_gregorian
from dayarc.constants import UNIX_EPOCH_JDN
from dayarc.earth.place import Place
from dayarc.time.zones import Moment
from dayarc_site.model.view import Entry
from dayarc_site.render.values import TWO_DIGITS

# The format has four digits for a Gregorian year; one is spared at each end for zones and the Julian calendar.
YEARS = range(2, 9999)

# SEQUENCE counts the minutes since 2020, because no file knows how many came before it.
_FIRST_REVISION_UNIX_S = 1_577_836_800
_LINE_OCTETS = 75
_MINUTES = [f"T{hour}{minute}" for hour in TWO_DIGITS[:24] for minute in TWO_DIGITS]
_CONTROL = re.compile(r"[\x00-\x1f\x7f]")


def icalendar(
    name: str, place: Place | None, where: str, entries_by_page: Mapping[str, Iterable[Entry]], revised_unix_s: float
) -> bytes:
    """An entry's UID holds only its page, key, date and coordinates, so a later file updates it in place.

    Of two entries with one UID, that with the higher SEQUENCE counts, and then the later DTSTAMP (RFC 5546, 2.1.5).
    """
    sequence = max(0, int(revised_unix_s - _FIRST_REVISION_UNIX_S) // 60)
    revision = f"DTSTAMP:{_utc(Moment(revised_unix_s, 0))}\r\nSEQUENCE:{sequence}\r\n"
    origin = f"{place.lat_deg:+.4f}{place.lon_deg:+.4f}" if place else "earth"
    location = _line("LOCATION", where) if where else ""
    parts = ["BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//Dayarc//Yearbook//EN\r\nCALSCALE:GREGORIAN\r\n"]
    parts += [_line("NAME", name), _line("X-WR-CALNAME", name), "REFRESH-INTERVAL;VALUE=DURATION:P1W\r\n"]
    seen: dict[tuple[str, str, int], int] = {}
    listed = ((page_id, entry) for page_id, entries in entries_by_page.items() for entry in entries)
    for page_id, (key, when, summary, description, end, _kind) in listed:
        if isinstance(when, Moment):
            jdn, span = when.jdn, f"DTSTART:{_utc(when)}\r\n" + (f"DTEND:{_utc(end)}\r\n" if end else "")
        else:
            jdn, span = when, f"DTSTART;VALUE=DATE:{_date(when)}\r\nDTEND;VALUE=DATE:{_date(when + 1)}\r\n"
        count = seen[page_id, key, jdn] = seen.get((page_id, key, jdn), 0) + 1
        uid = _folded(f"UID:{page_id}-{_escaped_key(key)}-{_date(jdn)}-{count}{origin}@dayarc")
        parts.append(
            f"BEGIN:VEVENT\r\n{uid}{revision}{span}{_line('SUMMARY', summary)}"
            f"{_line('DESCRIPTION', description) if description else ''}{location}TRANSP:TRANSPARENT\r\nEND:VEVENT\r\n"
        )
    return "".join([*parts, "END:VCALENDAR\r\n"]).encode()


@lru_cache(maxsize=1024)
def _date(jdn: int) -> str:
    return jdn_to_gregorian(jdn).isoformat().replace("-", "")


def _utc(moment: Moment) -> str:
    day, seconds = divmod(round(moment.unix_s), 86_400)
    return f"{_date(day + UNIX_EPOCH_JDN)}{_MINUTES[seconds // 60]}{TWO_DIGITS[seconds % 60]}Z"


@lru_cache(maxsize=1024)
def _line(name: str, text: str) -> str:
    return _folded(f"{name}:{_escaped(text)}")


def _escaped(text: str) -> str:
    return _CONTROL.sub(" ", text.replace("\\", "\\\\").replace("\n", "\\n").replace(",", "\\,").replace(";", "\\;"))


_escaped_key = lru_cache(maxsize=1024)(_escaped)


def _folded(line: str) -> str:
    if len(line) <= _LINE_OCTETS and line.isascii():
        return line + "\r\n"
    rest, pieces = line.encode(), []
    while len(rest) > _LINE_OCTETS:
        # Dropping a character that the limit cuts moves it whole to the next line.
        pieces.append(rest[:_LINE_OCTETS].decode(errors="ignore"))
        rest = b" " + rest[len(pieces[-1].encode()) :]
    return "\r\n".join([*pieces, rest.decode(), ""])
