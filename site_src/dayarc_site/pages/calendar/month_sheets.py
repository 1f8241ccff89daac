"""A sheet a month, with the Sun and the Moon in each day's cell."""

from collections.abc import Sequence

from dayarc.events.phases import moon_illumination
from dayarc.events.rise_set import Level
from dayarc_site.drawing.moon_phase import moon_disc
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, View
from dayarc_site.pages.common.day_notes import has_sky, noted_year, weekday_order, weeks
from dayarc_site.text.tables import always_texts, daily_table, level_cells


def view(request: Request) -> View:
    _, year = request.language, noted_year(request)
    extra = {"months": [weeks(request, month) for month in year.months], "weekday_order": weekday_order(request)}
    if not has_sky(request):
        return View(warnings=year.warnings, extra={**extra, "skies": {}})
    columns, cells, lines = [], [], []
    for body, name in (("sun", _("Sun")), ("moon", _("Moon"))):
        horizon = request.course(body).horizon
        rises, sets = level_cells(_, request.preferences, horizon)
        columns += [Column(f"{body}rise", _("Rise"), group=name), Column(f"{body}set", _("Set"), group=name)]
        cells += [rises, sets]
        lines.append(_events_in_order(request, horizon, rises, sets))
    days, lat_deg = request.days, request.place.lat_deg
    discs = [moon_disc(*moon_illumination(days, jdn), lat_deg) for jdn in days.jdns]
    return View(
        warnings=year.warnings,
        tables=[daily_table(request, "month-sheets", _("Day by day"), columns, cells)],
        extra={**extra, "skies": dict(zip(request.jdns, zip(*lines, discs, strict=True), strict=True))},
    )


def _events_in_order(request: Request, horizon: Level, rises: Sequence[Cell], sets: Sequence[Cell]) -> list[str]:
    """For each date, its risings and settings with an arrow each, or where the body stays."""
    lines = []
    for always, rising, setting, rise, set_ in zip(
        always_texts(request, horizon), horizon.rising, horizon.setting, rises, sets, strict=True
    ):
        if len(rising) == len(setting) == 1:
            up, down = "↑" + rise.text, "↓" + set_.text
            lines.append(f"{up} {down}" if rising < setting else f"{down} {up}")
            continue
        events = [(moment, "↑" + text) for moment, text in zip(rising, rise.text.split("\n"), strict=False)]
        events += [(moment, "↓" + text) for moment, text in zip(setting, set_.text.split("\n"), strict=False)]
        lines.append(always or " ".join([text for _, text in sorted(events)]))
    return lines
