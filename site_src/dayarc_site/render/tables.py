"""A table as records, CSV and JSON. Rows of all sections run on, and columns carry their exported names."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, chain, pairwise, repeat
from operator import itemgetter
from typing import Any

from dayarc.time.zones import Moment
from dayarc_site.model.view import Cell, Column, Table, Value
from dayarc_site.render.calendar_marks import calendar_of_table
from dayarc_site.render.values import csv_text, csv_value, iso_times, json_text

# Decimals by the unit that ends a column's name: a little finer than any figure is known.
_DECIMALS = {"deg": 7, "s": 3}
_OTHER_DECIMALS = 10


def _values_by_column(table: Table) -> dict[str, Sequence[Value]]:
    rows = [row.cells for section in table.sections for row in section.rows]
    columns = zip(*rows, strict=True) if rows else [()] * len(table.columns)
    return {
        column.key: _values(column, cells) for column, cells in zip(table.columns, columns, strict=True) if column.key
    }


def _values(column: Column, cells: Sequence[Cell]) -> list[Value]:
    values: list[Value] = list(map(itemgetter(1), cells))
    if None not in values:
        return values
    return [value if value is not None else text if column.words or not css else None for text, value, css in cells]


def table_records(table: Table) -> list[dict[str, object]]:
    columns = _values_by_column(table)
    return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]


def _texts(values: Sequence[Any], decimals: int, reform: int) -> tuple[list[str], list[str]]:
    """A column as CSV and as JSON. A place has some 30,000 values, so those of one type are converted together."""
    kinds = set(map(type, values))
    if len(kinds) > 1:
        by_kind = {
            kind: zip(*_texts([one for one in values if type(one) is kind], decimals, reform), strict=True)
            for kind in kinds
        }
        pairs = [next(by_kind[type(value)]) for value in values]
        return [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    if kinds == {float}:
        numbers = (f"%.{decimals}f " * len(values) % tuple(values)).split()
        if decimals == _OTHER_DECIMALS:
            numbers = [number.rstrip("0").rstrip(".") for number in numbers]
        return numbers, numbers
    if kinds == {Moment}:
        times = iso_times(values, reform)
        return times, _enclosed('"', times, '"')
    if kinds == {tuple}:
        in_csv, in_json = _texts(list(chain.from_iterable(values)), decimals, reform)
        lengths = set(map(len, values))
        if lengths == {0, 1}:
            csv_items, json_items = iter(in_csv), iter(in_json)
            in_csv = [next(csv_items) if value else "" for value in values]
            in_json = [next(json_items) if value else "" for value in values]
        elif lengths != {1}:
            spans = list(pairwise(accumulate(map(len, values), initial=0)))
            in_csv = [" ".join(in_csv[start:stop]) for start, stop in spans]
            in_json = [",".join(in_json[start:stop]) for start, stop in spans]
        return in_csv, _enclosed("[", in_json, "]")
    if kinds == {type(None)}:
        return [""] * len(values), ["null"] * len(values)
    pairs = list(map(_plain_texts, values))
    return list(map(itemgetter(0), pairs)), list(map(itemgetter(1), pairs))


def _enclosed(opening: str, texts: Sequence[str], closing: str) -> list[str]:
    """JSON has no line break within a value."""
    return (opening + f"{closing}\n{opening}".join(texts) + closing).split("\n")


@lru_cache(maxsize=8192, typed=True)
def _plain_texts(value: object) -> tuple[str, str]:
    """Dates and names come again in every table."""
    return csv_value(value), json_text(value)


class TableExport:
    """Converts a table's values once for both formats."""

    def __init__(self, table: Table, reform: int, about: Mapping[str, object]) -> None:
        self._table, self._reform, self._about = table, reform, about

    @cached_property
    def _columns(self) -> dict[str, tuple[list[str], list[str]]]:
        return {
            key: _texts(values, _DECIMALS.get(key.rpartition("_")[2], _OTHER_DECIMALS), self._reform)
            for key, values in _values_by_column(self._table).items()
        }

    def csv(self) -> bytes:
        rows = [tuple(self._columns), *zip(*[in_csv for in_csv, _ in self._columns.values()], strict=True)]
        text = csv_text(rows)
        # Excel takes a file without the mark for its own code page; other programs are better off without it.
        return text.encode("utf-8" if text.isascii() else "utf-8-sig")

    def _calendar(self) -> dict[str, str]:
        first = next((row.cells for section in self._table.sections for row in section.rows), ())
        record = {column.key: cell.value for column, cell in zip(self._table.columns, first, strict=False)}
        return calendar_of_table(record, self._reform)

    def json(self) -> bytes:
        pieces: list[Iterable[str]] = []
        for key, (_in_csv, in_json) in self._columns.items():
            pieces += [repeat(f"{',' if pieces else ',{'}{_plain_texts(key)[1]}:"), in_json]
        rows = "".join(chain.from_iterable(zip(*pieces, repeat("}"), strict=False)))[1:] if pieces else ""
        head = json_text({**self._about, **self._calendar(), "title": self._table.title}).removesuffix("}")
        return f'{head},"rows":[{rows}]}}'.encode()
