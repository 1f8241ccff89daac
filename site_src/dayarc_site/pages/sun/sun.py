"""Sunrise, sunset, twilight and day length for every date."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from dayarc.events.rise_set import TWILIGHT_DEG, Course
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Entry, Table, View
from dayarc_site.pages.common.daylight import daylight_facts, daylight_figure
from dayarc_site.pages.common.skyline import skyline_warnings
from dayarc_site.text.tables import (
    NO_EVENT,
    always_texts,
    angle_cells,
    clock_cells,
    column_cells,
    daily_table,
    level_cells,
)


def view(request: Request) -> View:
    _, horizon = request.language, request.course("sun").horizon
    entries = [
        Entry(key, moment, summary)
        for key, summary, days in (("sunrise", _("Sunrise"), horizon.rising), ("sunset", _("Sunset"), horizon.setting))
        for moments in days
        for moment in moments
    ]
    level = View(facts=daylight_facts(request), tables=[_table(request)], entries=entries, extra={"direct_facts": []})
    if request.location.skyline.strip():
        return _with_skyline(request, level)
    return replace(level, figures=[daylight_figure(request)])


def _with_skyline(request: Request, level: View) -> View:
    # Imported late, because live mode's first table should not wait for what few places have.
    from dayarc_site.pages.common.direct_sun import (
        direct_sun,
        direct_sun_facts,
        direct_sun_table,
        turning_dates,
    )

    direct = direct_sun(request, request.jdns)
    assert direct is not None
    turns = turning_dates(request, direct)
    return replace(
        level,
        figures=[daylight_figure(request, direct.level)],
        tables=[direct_sun_table(request, direct), *level.tables],
        warnings=skyline_warnings(request),
        entries=[*level.entries, *turns],
        extra={"direct_facts": direct_sun_facts(request, direct, turns)},
    )


def _table(request: Request) -> Table:
    _, formats, sun = request.language, request.format, request.course("sun")
    twilights = {"astronomical": _("astron."), "nautical": _("nautical"), "civil": _("civil")}
    always = always_texts(request, sun.horizon)
    columns: list[tuple[Column, Sequence[Cell]]] = []
    times_of = partial(level_cells, _, request.preferences)
    for name, label in twilights.items():
        dawns = times_of(sun.level(TWILIGHT_DEG[name]))[0]
        columns.append((Column(f"{name}_dawn", label, group=_("Dawn")), dawns))

    def add_horizon(key: str, group: str) -> None:
        moments = sun.horizon.rising if key == "rise" else sun.horizon.setting
        times = times_of(sun.horizon)[key == "set"]
        if any(always):
            times = [Cell(text, (), "note") if text else cell for cell, text in zip(times, always, strict=True)]
        azimuths = angle_cells(formats, moments, lambda unix_s: sun.at_event(unix_s).azimuth_deg, 0)
        columns.append((Column(key, _("time"), group=group), times))
        columns.append((Column(f"{key}_azimuth_deg", _("azimuth"), "°", group), azimuths))

    add_horizon("rise", _.pgettext("in a table of the Sun", "Sunrise"))
    altitudes = angle_cells(formats, sun.transits, lambda unix_s: sun.at_event(unix_s).altitude_deg, 1)
    columns.append((Column("transit", _("time"), group=_("Noon")), clock_cells(formats, sun.transits)))
    columns.append((Column("transit_altitude_deg", _("altitude"), "°", _("Noon")), altitudes))
    add_horizon("set", _.pgettext("in a table of the Sun", "Sunset"))
    for name, label in reversed(twilights.items()):
        dusks = times_of(sun.level(TWILIGHT_DEG[name]))[1]
        columns.append((Column(f"{name}_dusk", label, group=_("Dusk")), dusks))
    lengths = column_cells(map(formats.duration, sun.horizon.time_above_s), sun.horizon.time_above_s)
    columns.append((Column("day_length_s", _("length"), "h:min", _("Daylight")), lengths))
    columns.append((Column("day_length_change_s", _("change"), "min:s", _("Daylight")), _change_cells(request)))
    return daily_table(request, "sun", _("Day by day"), *zip(*columns, strict=True)).with_main(
        "rise", "set", "day_length_s", "transit"
    )


def _change_cells(request: Request) -> list[Cell]:
    horizon, first = request.course("sun").horizon, request.jdns.start
    (previous_s,) = Course("sun", request.local_days(range(first - 1, first))).horizon.time_above_s
    cells = []
    midnights_s = request.days.midnights_unix_s
    for length_s, start_s, end_s in zip(horizon.time_above_s, midnights_s, midnights_s[1:], strict=False):
        if start_s == end_s:
            cells.append(NO_EVENT)
            continue
        cells.append(Cell(request.format.minutes_and_seconds(length_s - previous_s), length_s - previous_s))
        previous_s = length_s
    return cells
