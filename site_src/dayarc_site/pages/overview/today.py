"""The Sun and the Moon on every date, for the top of the overview. A script picks today's."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache

from dayarc.events.phases import moon_illumination, phases_around
from dayarc.events.rise_set import shared_course
from dayarc_site.drawing.moon_phase import lit_outline
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell
from dayarc_site.pages.common.direct_sun import direct_sun
from dayarc_site.pages.common.local_nights import covered_dates, today_jdn
from dayarc_site.text.formats import shared_formats
from dayarc_site.text.language import Language
from dayarc_site.text.tables import always_texts, clock_cells, level_cells

# Around New Year, the overviews of both years lead with today.
_MARGIN_DAYS = 31


def is_near_today(request: Request) -> bool:
    today = today_jdn(request)
    return today is not None and request.jdns.start - _MARGIN_DAYS <= today < request.jdns.stop + _MARGIN_DAYS


def today_texts(request: Request) -> dict[str, object]:
    """For the year and a month on either side. Live mode adds only a month that is close at hand."""
    year, today = request.jdns, today_jdn(request)
    margins = range(year.start - _MARGIN_DAYS, year.start), range(year.stop, year.stop + _MARGIN_DAYS)
    before, after = (
        covered_dates(request, jdns) if today is None or abs(today - jdns.start) <= _MARGIN_DAYS else range(0)
        for jdns in margins
    )
    runs = [jdns for jdns in (before, year, after) if jdns]
    texts: dict[str, list[str]] = {}
    for jdns in runs:
        for name, column in _texts(request, jdns).items():
            texts.setdefault(name, []).extend(column)
    outlines = texts.pop("outline")
    return {"first": runs[0].start, "texts": texts, "outlines": outlines}


@lru_cache(maxsize=16)
def _dates(_: Language, jdns: range, reform: int) -> list[str]:
    formats = shared_formats(_, reform=reform)
    return [formats.date(jdn, with_weekday=True) for jdn in jdns]


@lru_cache(maxsize=4)
def _phase_texts(_: Language) -> list[list[str]]:
    """Waning and waxing, by the percentage."""
    wordings = (_("{percent}% lit, waning"), _("{percent}% lit, waxing"))
    return [[wording.format(percent=percent) for percent in range(101)] for wording in wordings]


def _texts(request: Request, jdns: range) -> dict[str, list[str]]:
    _, formats, days = request.language, request.format, request.local_days(jdns)
    texts = {"date": _dates(_, jdns, request.reform)}

    def clocks(cells: Sequence[Cell], states: Sequence[str | None]) -> list[str]:
        none = _("none today")
        return [cell.text if cell.value else state or none for cell, state in zip(cells, states, strict=True)]

    for body in ("sun", "moon"):
        horizon = shared_course(body, days).horizon
        always, (rises, sets) = always_texts(request, horizon), level_cells(_, request.preferences, horizon)
        texts |= {f"{body}-rise": clocks(rises, always), f"{body}-set": clocks(sets, always)}
    texts["day-length"] = list(map(formats.hours_and_minutes, shared_course("sun", days).horizon.time_above_s))
    if direct := direct_sun(request, jdns):
        states = [_("all day") if duration_s else "" for duration_s in direct.duration_s]
        texts["first-sunlight"] = clocks(clock_cells(formats, direct.first), states)
        texts["last-sunlight"] = clocks(clock_cells(formats, direct.last), states)
        texts["direct-sun"] = list(map(formats.hours_and_minutes, direct.duration_s))
    phases = [moon_illumination(days, jdn) for jdn in jdns]
    wordings, lat_deg = _phase_texts(_), request.place.lat_deg
    texts["moon-phase"] = [wordings[waxing][round(100 * fraction)] for fraction, waxing in phases]
    texts["outline"] = [lit_outline(fraction, waxing, lat_deg) for fraction, waxing in phases]
    full_jdns = _full_moon_jdns(request, jdns)
    full_moons = [*map(formats.day_and_month, full_jdns), formats.months[0]]
    texts["full-moon"] = [full_moons[bisect_left(full_jdns, jdn)] for jdn in jdns]
    return texts


def _full_moon_jdns(request: Request, jdns: range) -> list[int]:
    """Up to the first after these dates."""
    runs = filter(None, (jdns, covered_dates(request, range(jdns.stop, jdns.stop + _MARGIN_DAYS))))
    return sorted(
        request.local_days(jdns).moment(time.unix_s).jdn
        for run in runs
        for kind, time in phases_around(run, request.model)
        if kind == "full_moon"
    )
