"""The year's events month by month, each with how it is seen from the place."""

from typing import NamedTuple

from markupsafe import Markup

from dayarc.events.meteor_showers import SHOWER_YEARS
from dayarc.events.phases import PHASES
from dayarc_site.drawing.moon_phase import moon_disc
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Row, Section, Table, View
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import MINOR_KINDS, Notice, notices_on
from dayarc_site.pages.common.event_sights import best_event_sight
from dayarc_site.pages.common.highlights import highlights
from dayarc_site.pages.common.local_nights import nights_on
from dayarc_site.pages.common.sights import DrawnSight, drawn
from dayarc_site.pages.night_sky.over_skyline import events_over_land
from dayarc_site.text.tables import date_cell

_NOTABLE_KINDS = ("opposition", "greatest_elongation", "greatest_brilliancy", "planet_conjunction", "meteor_shower")


class Line(NamedTuple):
    """An entry of the list. Only a date's first has the date."""

    jdn: int
    date: str
    clock: str
    css: str
    symbol: Markup
    happening: str
    outlook: str
    warning: str


def year_notices(request: Request) -> list[Notice]:
    return notices_on(request, request.jdns)


def view(request: Request) -> View:
    found = year_notices(request)
    jdns = [one.moment.jdn for one in found]
    months = [[one for one, jdn in zip(found, jdns, strict=True) if jdn in month] for month in request.months]
    chief = [one for one in found if one.has_contacts or one.event.kind in _NOTABLE_KINDS]
    chief = [one for one in chief if one.event.kind != "meteor_shower"]
    return View(
        facts=highlights(request),
        figures=[events_over_land(request, request.skyline, chief)] if request.skyline else [],
        tables=[_table(request, months)],
        entries=[one.entry for one in found if one.event.kind not in MINOR_KINDS],
        extra={
            "months": [_lines(request, month) for month in months],
            "pictures": _pictures(request, months),
            "has_showers": request.year in SHOWER_YEARS,
        },
    )


def _pictures(request: Request, months: list[list[Notice]]) -> list[DrawnSight | None]:
    """The best event of each month."""
    watcher, nights = Watcher(request), nights_on(request, request.jdns)
    sights = (best_event_sight(watcher, nights, month) for month in months)
    return [sight and drawn(request, nights, sight) for sight in sights]


def _lines(request: Request, month: list[Notice]) -> list[Line]:
    lines: list[Line] = []
    for one in month:
        jdn, kind = one.moment.jdn, one.event.kind
        symbol = Markup()
        if kind in PHASES:
            symbol = moon_disc((0.0, 0.5, 1.0, 0.5)[PHASES.index(kind)], kind == "first_quarter", request.place.lat_deg)
        if (
            (one.has_contacts and not one.is_lost)
            or one.hides_pleiades
            or (kind in _NOTABLE_KINDS and one.outlook.best)
        ):
            css = "notable"
        else:
            css = "minor" if kind in MINOR_KINDS or not (one.outlook.best or symbol) else ""
        date = "" if lines and lines[-1].jdn == jdn else date_cell(request.format, jdn).text
        css, clock = f"{css} dated".lstrip() if date else css, request.format.clock(one.moment)
        lines.append(Line(jdn, date, clock, css, symbol, one.happening, one.outlook.text, one.warning))
    return lines


def _table(request: Request, months: list[list[Notice]]) -> Table:
    """What is exported. Columns without a label are for programs."""
    _, formats = request.language, request.format
    keys = ("kind", "body", "type", "other", "visible_from", "visible_until", "best", "altitude_deg", "azimuth_deg")
    columns = [
        Column("time", _("Time")),
        Column("description", _("Event"), words=True),
        *(Column(key, "") for key in keys),
    ]

    def row(one: Notice) -> Row:
        event, (_text, first, last, best, horizontal) = one.event, one.outlook
        values = (
            event.kind,
            event.body,
            event.type,
            event.other_name,
            first,
            last,
            best,
            *(horizontal or (None, None)),
        )
        when = Cell(formats.day_and_clock(one.moment, short=True), one.moment)
        return Row([when, Cell(one.sentence), *(Cell("", value, "note") for value in values)])

    sections = [Section(name, list(map(row, month))) for name, month in zip(formats.months, months, strict=True)]
    return Table("events", _("Events"), columns, sections)
