"""Tables, and the columns that daily tables share."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain, islice, repeat

from dayarc.calendars.civil import jdn_to_date, weekday
from dayarc.events.rise_set import Level
from dayarc.time.zones import Moment
from dayarc_site.model.request import Request
from dayarc_site.model.site import Preferences
from dayarc_site.model.view import Cell, Column, Row, Section, Table, Value
from dayarc_site.text.formats import DASH, NO_BREAK_SPACE, Formats, shared_formats
from dayarc_site.text.language import Language

_FIGURE_SPACE = "\u2007"
_SUNDAY = 6

NO_EVENT = Cell(DASH, (), "note")


def daily_table(
    request: Request, table_id: str, title: str, columns: Sequence[Column], cells_by_column: Sequence[Sequence[Cell]]
) -> Table:
    """A section a month and a row a date. Each list of cells has one for every date of the year."""
    _, formats = request.language, request.format
    dates, classes = _dates(_, request.jdns, request.reform)
    fields = zip(zip(dates, *cells_by_column, strict=True), request.jdns, classes, strict=True)
    rows = list(map(tuple.__new__, repeat(Row), fields))
    first = request.jdns.start
    sections = [
        Section(name, rows[month.start - first : month.stop - first], short_name)
        for name, short_name, month in zip(formats.months, formats.short_months, request.months, strict=True)
    ]
    return Table(table_id, title, (Column("date", _("Day")), *columns), sections)


@lru_cache(maxsize=8)
def _dates(language: Language, jdns: range, reform: int) -> tuple[list[Cell], list[str]]:
    """The first cell and the class of each row."""
    formats = shared_formats(language, reform=reform)
    return [date_cell(formats, jdn) for jdn in jdns], ["sunday" if weekday(jdn) == _SUNDAY else "" for jdn in jdns]


def date_cell(formats: Formats, jdn: int) -> Cell:
    return _date_cell(jdn, formats.reform, formats.short_weekdays[weekday(jdn)])


@lru_cache(maxsize=2048)
def _date_cell(jdn: int, reform: int, short_weekday: str) -> Cell:
    date = jdn_to_date(jdn, reform)
    return Cell(f"{date.day:{_FIGURE_SPACE}>2}{NO_BREAK_SPACE}{short_weekday}", date.isoformat())


def clock_cells(formats: Formats, moments_by_date: Sequence[tuple[Moment, ...]]) -> list[Cell]:
    """Two events of one date stand on two lines."""
    return _event_cells(formats.clocks_by_date(moments_by_date), moments_by_date)


@lru_cache(maxsize=16)
def level_cells(_: Language, preferences: Preferences, level: Level) -> tuple[Sequence[Cell], Sequence[Cell]]:
    """The `clock_cells` of its risings and of its settings, which several pages show."""
    formats = shared_formats(_, preferences)
    return clock_cells(formats, level.rising), clock_cells(formats, level.setting)


def angle_cells(
    formats: Formats, moments_by_date: Sequence[tuple[Moment, ...]], angle_deg: Callable[[float], float], digits: int
) -> list[Cell]:
    """An angle at each of the moments; `angle_deg` takes Unix seconds."""
    angles = [
        (angle_deg(day[0].unix_s),) if len(day) == 1 else tuple([angle_deg(moment.unix_s) for moment in day])
        for day in moments_by_date
    ]
    texts = formats.numbers(list(chain.from_iterable(angles)), digits)
    if len(texts) != len(angles) or not all(angles):
        numbers = iter(texts)
        texts = [next(numbers) if len(day) == 1 else "\n".join(islice(numbers, len(day))) for day in angles]
    return _event_cells(texts, angles)


def column_cells(texts: Iterable[str], values: Iterable[Value]) -> list[Cell]:
    """`Cell(...)` would cost a call in Python for each of a place's 15,000 cells."""
    return list(map(tuple.__new__, repeat(Cell), zip(texts, values, repeat(""), strict=False)))


def _event_cells(texts: Sequence[str], values: Sequence[Value]) -> list[Cell]:
    cells = column_cells(texts, values)
    return cells if all(values) else [cell if value else NO_EVENT for cell, value in zip(cells, values, strict=True)]


def lit_cells(fractions: Sequence[float]) -> list[Cell]:
    """For a column headed “%”."""
    return column_cells([str(round(100 * fraction)) for fraction in fractions], fractions)


def always_texts(request: Request, level: Level) -> list[str]:
    """For each date “always up”, “always down” or nothing."""
    _ = request.language
    texts = {"up": _("always up"), "down": _("always down"), None: ""}
    return [texts[state] for state in level.always]


def plain_table(table_id: str, title: str, columns: Sequence[Column], rows: Iterable[Sequence[Cell]]) -> Table:
    return Table(table_id, title, columns, [Section("", [Row(cells) for cells in rows])])
