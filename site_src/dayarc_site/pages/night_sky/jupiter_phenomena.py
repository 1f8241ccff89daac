"""The phenomena of Jupiter's moons and the Red Spot's transits that are seen from here, as tables and entries."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from dayarc.events.seen_phenomena import SeenPhenomenon
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Entry, Row, Section, Table
from dayarc_site.text.cells import number_cell
from dayarc_site.text.formats import DASH, Formats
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


def _contact_cell(formats: Formats, moment: Moment, is_seen: bool) -> Cell:
    """A contact that cannot be seen stands in brackets, and is not exported."""
    text = formats.clock(moment, False)
    return Cell(text, moment) if is_seen else Cell(f"({text})", (), "unseen")


def span_text(clock: Callable[[float], str], seen: SeenPhenomenon) -> str:
    """With the same brackets."""
    start, end = clock(seen.start_s), clock(seen.end_s)
    return (start if seen.sees_start else f"({start})") + DASH + (end if seen.sees_end else f"({end})")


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
        Row([date_cell(formats, jdn), moons[phenomenon.moon], kinds[phenomenon.kind], start, end], jdn)
        for phenomenon, start_s, end_s, sees_start, sees_end, first_seen_s in phenomena
        for jdn in [days.moment(first_seen_s).jdn]
        for start in [_contact_cell(formats, days.moment(start_s), sees_start)]
        for end in [_contact_cell(formats, days.moment(end_s), sees_end)]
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
        Row([day, _both_cell(moon.text, kind.text), start, end], row.jdn)
        for row in year.sections[month - 1].rows
        for day, moon, kind, start, end in [row.cells]
    ]
    return Table(f"{year.id}-{month}", "", [year.columns[0], *year.columns[2:]], [Section("", rows)])


@lru_cache(maxsize=64)
def _both_cell(moon: str, kind: str) -> Cell:
    return Cell(f"{moon}: {kind}")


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
