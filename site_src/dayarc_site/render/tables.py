"""A table as records, CSV and JSON. Rows of all sections run on, and columns carry their exported names."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from json.encoder import encode_basestring
from typing import Any, NamedTuple

from dayarc.time.zones import Moment
from dayarc_site.model.view import Cell, Column, Table, Value
from dayarc_site.render.calendar_marks import calendar_of_table
from dayarc_site.render.values import csv_text, csv_value, iso_times, json_text

# Decimals by the unit that ends a column's name: a little finer than any figure is known.
_DECIMALS = {"deg": 7, "s": 3}
_OTHER_DECIMALS = 10
_MAYBE_FORMULA = re.compile("\n[- =+@\t\r]")


class _Texts(NamedTuple):
    """A column's values. In JSON, each stands between the same quotes or brackets."""

    in_csv: list[str]
    in_json: list[str]
    opening: str = ""
    closing: str = ""

    def enclosed(self) -> list[str]:
        _, in_json, opening, closing = self
        return [f"{opening}{text}{closing}" for text in in_json] if opening else in_json


def _values_by_column(table: Table) -> dict[str, Sequence[Value]]:
    rows = [row.cells for section in table.sections for row in section.rows]
    return {column.key: _values(column, index, rows) for index, column in enumerate(table.columns) if column.key}


def _values(column: Column, index: int, rows: Sequence[Sequence[Cell]]) -> list[Value]:
    return [
        value
        if (value := (cell := cells[index]).value) is not None
        else cell.text
        if column.words or not cell.css
        else None
        for cells in rows
    ]


def table_records(table: Table) -> list[dict[str, object]]:
    columns = _values_by_column(table)
    return [dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)]


def _texts(values: Sequence[Any], decimals: int, reform: int) -> _Texts:
    """A place has some 30,000 values, so those of one type are converted together."""
    kinds = set(map(type, values))
    if len(kinds) > 1:
        return _mixed_texts(values, decimals, reform)
    if kinds == {float}:
        numbers = (f"%.{decimals}f " * len(values) % tuple(values)).split()
        if decimals == _OTHER_DECIMALS:
            numbers = [number.rstrip("0").rstrip(".") for number in numbers]
        return _Texts(numbers, numbers)
    if kinds == {Moment}:
        times = iso_times(values, reform)
        return _Texts(times, times, '"', '"')
    if kinds == {tuple}:
        return _tuple_texts(values, decimals, reform)
    if kinds == {str}:
        needs_care = _MAYBE_FORMULA.search("\n" + "\n".join(values))
        return _Texts(list(map(csv_value, values) if needs_care else values), list(map(encode_basestring, values)))
    if kinds == {int}:
        numbers = list(map(str, values))
        return _Texts(numbers, numbers)
    if kinds == {type(None)}:
        return _Texts([""] * len(values), ["null"] * len(values))
    return _Texts(list(map(csv_value, values)), list(map(json_text, values)))


def _mixed_texts(values: Sequence[Any], decimals: int, reform: int) -> _Texts:
    kinds = list(map(type, values))
    csv_items, json_items = {}, {}
    for kind in set(kinds):
        texts = _texts([one for one in values if type(one) is kind], decimals, reform)
        csv_items[kind], json_items[kind] = iter(texts.in_csv), iter(texts.enclosed())
    return _Texts([next(csv_items[kind]) for kind in kinds], [next(json_items[kind]) for kind in kinds])


def _tuple_texts(values: Sequence[tuple[Any, ...]], decimals: int, reform: int) -> _Texts:
    """Most dates have one event, and some none."""
    items = _texts([item for value in values for item in value], decimals, reform)
    if len(items.in_csv) == len(values) and all(values):
        return _Texts(items.in_csv, items.in_json, f"[{items.opening}", f"{items.closing}]")
    in_csv, in_json = items.in_csv.copy(), items.enclosed().copy()
    # The items before each such row have been brought to one a row.
    for row, length in [(row, len(value)) for row, value in enumerate(values) if len(value) != 1]:
        span = slice(row, row + length)
        in_csv[span], in_json[span] = [" ".join(in_csv[span])], [",".join(in_json[span])]
    return _Texts(in_csv, in_json, "[", "]")


class TableExport:
    """Converts a table's values once for both formats."""

    def __init__(self, table: Table, reform: int, about: Mapping[str, object]) -> None:
        self._table, self._reform, self._about = table, reform, about

    @cached_property
    def _columns(self) -> dict[str, _Texts]:
        return {
            key: _texts(values, _DECIMALS.get(key.rpartition("_")[2], _OTHER_DECIMALS), self._reform)
            for key, values in _values_by_column(self._table).items()
        }

    def csv(self) -> bytes:
        rows = [tuple(self._columns), *zip(*[texts.in_csv for texts in self._columns.values()], strict=True)]
        text = csv_text(rows)
        # Excel takes a file without the mark for its own code page; other programs are better off without it.
        return text.encode("utf-8" if text.isascii() else "utf-8-sig")

    def _calendar(self) -> dict[str, str]:
        first = next((row.cells for section in self._table.sections for row in section.rows), ())
        record = {column.key: cell.value for column, cell in zip(self._table.columns, first, strict=False)}
        return calendar_of_table(record, self._reform)

    def json(self) -> bytes:
        columns = list(self._columns.values())
        count, row, before = len(columns[0].in_json) if columns else 0, [], ",{"
        for key, texts in self._columns.items():
            row += [f"{before}{encode_basestring(key)}:{texts.opening}", ""]
            before = f"{texts.closing},"
        # What every row has is repeated, and the values go into the gaps a column at a time.
        pieces = [*row, before.removesuffix(",") + "}"] * count
        for index, texts in enumerate(columns):
            pieces[2 * index + 1 :: len(row) + 1] = texts.in_json
        rows = "".join(pieces)[1:]
        head = json_text({**self._about, **self._calendar(), "title": self._table.title}).removesuffix("}")
        return f'{head},"rows":[{rows}]}}'.encode()
