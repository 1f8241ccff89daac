"""One night on a time line: the twilights as its ground, and a bar for darkness, the Moon and each planet.

Lengths across are percentages and lengths down are pixels, so the lettering keeps its size at any width.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil, floor

from dayarc.calendars.civil import jdn_to_date, weekday
from dayarc.constants import DAY_S
from dayarc.events.local_days import LocalDays
from dayarc.events.tonight import Night, evening_to_morning
from dayarc.numeric.spans import Span
from dayarc_site.drawing.phrases import Words, literal, numeral
from dayarc_site.model.request import Request
from dayarc_site.text.formats import shared_formats
from dayarc_site.text.language import N_, Language
from dayarc_site.text.names import BODY_NAMES

_HOUR_S = 3600.0
_MARGIN_S = 900.0
_ROW = 24
_PERCENTS = [f"{tenths / 10:g}" for tenths in range(1001)]
_BANDS = [
    f'<rect class="{css}" x="{{0}}%" width="{{1}}%" height="100%"/>'
    for css in ("civil", "nautical", "astronomical", "night")
]
_BAR = '<rect class="bar" x="{0}%" y="7" width="{1}%" height="10" rx="5"/>'
_FAINT_BAR = '<rect class="bar faint" x="{0}%" y="10" width="{1}%" height="4"/>'
_END_WITH_BEST = '<circle cx="{0}%" cy="12" r="4"/></g>'
_TOPS = [str(4 + _ROW * row) for row in range(10)]
_HEIGHTS = [str(8 + _ROW * max(rows, 1)) for rows in range(10)]


def night_headings(request: Request, jdns: range) -> list[Words]:
    return _headings(request.language, request.reform, jdns)


@lru_cache(maxsize=16)
def _headings(_: Language, reform: int, jdns: range) -> list[Words]:
    formats = shared_formats(_, reform=reform)
    return [
        ["{0}, {1} {2}", formats.weekdays[weekday(jdn)], formats.day_and_month(jdn), literal(year)]
        for jdn in jdns
        for year in [formats.year(jdn_to_date(jdn, reform).year)]
    ]


class Timeline:
    def __init__(self, request: Request, days: LocalDays) -> None:
        _, self._format, self._days = request.language, request.format, days
        self._opening = (
            f'<svg role="img" aria-label="{literal(_("Twilight, darkness, the Moon and the planets by the hour"))}"'
            ' height="{0}" data-from="{1}" data-hours="{2}"><rect class="day" width="100%" height="100%"/>'
        )
        self._rows = {
            body: f'<g class="of-{body}" transform="translate(0 {{0}})"><text x="-8" y="17">{literal(_(name))}</text>'
            for body, name in (*BODY_NAMES.items(), ("darkness", N_("Darkness")))
        }
        self._axes: dict[tuple[float, ...], str] = {}

    def words(self, night: Night) -> Words:
        start_s, hours = self._full_hours(night)
        per_s = 1000.0 / (hours * _HOUR_S)
        words = [self._opening, "", str(round(start_s)), numeral(hours)]

        def add(shape: str, spans: Sequence[Span]) -> None:
            for from_s, until_s in spans:
                left, right = floor((from_s - start_s) * per_s + 0.5), floor((until_s - start_s) * per_s + 0.5)
                if left < 1000 and right > 0 and left <= right:
                    left, right = left if left > 0 else 0, right if right < 1000 else 1000
                    words.extend((shape, _PERCENTS[left], _PERCENTS[right - left]))

        add(_BANDS[0], night.sun_down)
        for depth, spans in enumerate(night.twilights, 1):
            add(_BANDS[depth], spans)
        words.append(self._axis(start_s, hours))
        rows = 0
        if not night.sun_down:
            words += (self._rows["sun"], _TOPS[0], _BAR, "0", "100", "</g>")
            rows = 1
        elif night.darkness:
            words += (self._rows["darkness"], _TOPS[0])
            add(_BAR, night.darkness)
            words.append("</g>")
            rows = 1
        if night.moon or "moon" in night.behind_skyline:
            moon_up = night.moon_up
            words += (self._rows["moon"], _TOPS[rows])
            if self._days.skyline:
                add(_FAINT_BAR, moon_up)
                moon_up = night.moon.spans if night.moon else []
            add(_BAR, moon_up)
            best = floor((night.moon.best_unix_s - start_s) * per_s + 0.5) if night.moon else None
            words += ("</g>",) if best is None else (_END_WITH_BEST, _PERCENTS[min(max(best, 0), 1000)])
            rows += 1
        for body, spans, best_s, _horizontal, hidden in night.planets:
            words += (self._rows[body], _TOPS[rows])
            if hidden:
                add(_FAINT_BAR, hidden)
            add(_BAR, spans)
            words += (_END_WITH_BEST, _PERCENTS[floor((best_s - start_s) * per_s + 0.5)])
            rows += 1
        words[1] = _HEIGHTS[rows]
        words.append("</svg>")
        return words

    def _full_hours(self, night: Night) -> tuple[float, int]:
        """The first and their count: from before sunset to after sunrise, or 18:00 to 06:00 in a very short night."""
        first_s, last_s = evening_to_morning(night.bounds)
        if night.sun_down and night.twilights[0]:
            first_s, last_s = night.sun_down[0][0] - _MARGIN_S, night.sun_down[-1][1] + _MARGIN_S
        elif night.sun_down:
            first_s, last_s = min(first_s, night.sun_down[0][0]), max(last_s, night.sun_down[-1][1])
        first_s, last_s = max(first_s, night.bounds[0]), min(last_s, night.bounds[1])
        offset_s = self._days.moment(first_s).utc_offset_s
        first_h, last_h = floor((first_s + offset_s) / _HOUR_S), ceil((last_s + offset_s) / _HOUR_S)
        return first_h * _HOUR_S - offset_s, max(last_h - first_h, 1)

    def _axis(self, start_s: float, count: int) -> str:
        """A line for each hour, which follows a change of the clocks."""
        first_clock_s, last_clock_s = self._days.clock_s(start_s), self._days.clock_s(start_s + count * _HOUR_S)
        clocks_change = (first_clock_s + count * _HOUR_S) % DAY_S != last_clock_s
        key = (count, first_clock_s, start_s if clocks_change else 0.0)
        if key not in self._axes:
            step = (2 if count <= 16 else 3) if self._format.preferences.clock == 24 else (3 if count <= 18 else 6)
            marks = []
            for index in range(count + 1):
                clock_s = self._days.moment(start_s + index * _HOUR_S).clock_s
                hour, x = int(clock_s // _HOUR_S), f"{100 * (index - clock_s % _HOUR_S / _HOUR_S) / count:.1f}%"
                if hour % step == 0:
                    marks.append(
                        f'<line x1="{x}" x2="{x}" y2="100%"/><text x="{x}" y="-7">{self._format.hour(hour)}</text>'
                    )
            self._axes[key] = f'<g class="hours">{"".join(marks)}</g>'
        return self._axes[key]
