"""The phenomena of Jupiter's moons and the Red Spot's transits that are seen from here, as tables and entries."""

from collections.abc import Sequence
from functools import lru_cache

from dayarc.events.local_days import LocalDays
from dayarc.events.seen_phenomena import SeenPhenomenon
from dayarc.time.instant import Time
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Entry, Row, Section, Table
from dayarc_site.text.cells import number_cell
from dayarc_site.text.formats import DASH
from dayarc_site.text.language import N_, Language
from dayarc_site.text.names import MOON_NAMES
from dayarc_site.text.tables import date_cell

KIND_NAMES = {
    "eclipse": N_("eclipse"),
    "occultation": N_("occultation"),
    "transit": N_("transit"),
    "shadow": N_("shadow transit"),
}
TITLES = {
    "eclipse": N_("{moon} in Jupiter's shadow"),
    "occultation": N_("{moon} behind Jupiter"),
    "transit": N_("{moon} in front of Jupiter"),
    "shadow": N_("Shadow of {moon} on Jupiter"),
}


def title(request: Request, seen: SeenPhenomenon) -> str:
    return _title(request.language, seen.phenomenon.kind, seen.phenomenon.moon)


@lru_cache(maxsize=64)
def _title(_: Language, kind: str, moon: str) -> str:
    return _(TITLES[kind], moon=_(MOON_NAMES[moon]))


def contact_cells(request: Request, days: LocalDays, seen: SeenPhenomenon) -> list[Cell]:
    """A contact that cannot be seen stands in brackets, and is not exported."""
    return [
        Cell(text, moment) if is_seen else Cell(f"({text})", (), "unseen")
        for unix_s, is_seen in ((seen.start_s, seen.sees_start), (seen.end_s, seen.sees_end))
        for moment in [days.moment(unix_s)]
        for text in [request.format.clock(moment, False)]
    ]


def span_text(request: Request, days: LocalDays, seen: SeenPhenomenon) -> str:
    return DASH.join(cell.text for cell in contact_cells(request, days, seen))


def _by_month(request: Request, rows: Sequence[Row]) -> list[Section]:
    formats = request.format
    return [
        Section(name, [row for row in rows if row.jdn in month], short_name)
        for name, short_name, month in zip(formats.months, formats.short_months, request.months, strict=True)
    ]


def phenomena_table(request: Request, phenomena: Sequence[SeenPhenomenon]) -> Table:
    _, formats, days = request.language, request.format, request.days
    moons = {moon: Cell(_(name), moon) for moon, name in MOON_NAMES.items()}
    kinds = {kind: Cell(_(name), kind) for kind, name in KIND_NAMES.items()}
    rows = [
        Row([date_cell(formats, jdn), moons[moon], kinds[kind], *contact_cells(request, days, seen)], jdn)
        for seen in phenomena
        for (moon, kind), jdn in [(seen.phenomenon[:2], days.moment(seen.first_seen_s).jdn)]
    ]
    columns = [
        Column("date", _("Day")),
        Column("moon", _.pgettext("of a planet", "Moon"), words=True),
        Column("phenomenon", _("Phenomenon"), words=True),
        Column("start", _.pgettext("of a phenomenon", "Start")),
        Column("end", _.pgettext("of a phenomenon", "End")),
    ]
    return Table("phenomena", _("Phenomena of Jupiter's moons"), columns, _by_month(request, rows)).with_main(
        "start", "moon", "phenomenon", "end"
    )


def month_table(year: Table, month: int) -> Table:
    """A month of `phenomena_table`. Moon and phenomenon share a column, so that a phone has room for both contacts."""
    rows = [
        row._replace(cells=[day, Cell(f"{moon.text}: {kind.text}"), *contacts])
        for row in year.sections[month - 1].rows
        for day, moon, kind, *contacts in [row.cells]
    ]
    return Table(f"{year.id}-{month}", "", [year.columns[0], *year.columns[2:]], [Section("", rows)])


def shadow_entries(request: Request, phenomena: Sequence[SeenPhenomenon]) -> list[Entry]:
    """The shadows are the finest sight; a calendar with all phenomena would be full of them."""
    days = request.days
    return [
        Entry(f"{seen.phenomenon.moon}-shadow", start, title(request, seen), "", days.moment(seen.end_s))
        for seen in phenomena
        if seen.phenomenon.kind == "shadow" and (start := days.moment(seen.start_s)).jdn in days.jdns
    ]


def red_spot_table(request: Request, transits: Sequence[Time]) -> Table:
    _, formats, jupiter = request.language, request.format, request.course("jupiter")
    rows = [
        Row(
            [
                date_cell(formats, moment.jdn),
                Cell(formats.clock(moment, False), moment),
                number_cell(formats, jupiter.horizontal(moment.unix_s).altitude_deg, 0),
            ],
            moment.jdn,
        )
        for moment in (request.days.moment(time.unix_s) for time in transits)
    ]
    columns = [Column("date", _("Day")), Column("transit", _("Time")), Column("altitude_deg", _("Altitude"), "°")]
    sections = [section for section in _by_month(request, rows) if section.rows]
    return Table("red-spot", _("Transits of the Great Red Spot"), columns, sections or [Section("", [])])
