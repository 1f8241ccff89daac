"""Which columns of a table a phone shows only on request. Widths are estimates, in CSS pixels, for tables.css."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter

from markupsafe import Markup

from dayarc_site.model.view import Cell, Column, Table

# A window of 390 px less its margins, and less a reserve for the estimates and for narrower phones.
_ROOM_PX = 345
_PADDING_PX = 12
_FIGURE_PX, _NARROW_PX, _LETTER_PX = 7.6, 4.2, 7.0
_NOTE_SCALE = 0.85
# The least that a sentence should wrap in.
_WORDS_PX = 84
_NARROW = frozenset(".,:°′″ \u00a0\u202f")
_TAG = re.compile(r"<[^>]*>")
_BREAK = re.compile(r"[ \n\u00ad]")
_LINE_BREAK = re.compile("\n")
# In a table of up to this many columns, all cells may wrap.
_MOST_WRAPPING = 4


def folded_columns(table: Table) -> dict[int, Column]:
    """By index. The first column stays, as do one more and, beside main ones, those of pictures."""
    columns = table.columns
    rows = [row[0] for section in table.sections for row in section.rows]
    if len(columns) < _MOST_WRAPPING or not rows:
        return {}
    can_wrap, groups = len(columns) == _MOST_WRAPPING, [column.group for column in columns]
    widths_px: dict[int, float] = {}

    def fits(indices: Collection[int]) -> bool:
        """Of a wide table, most columns need never be measured."""
        for index in {*indices} - widths_px.keys():
            widths_px[index] = _column_px(columns[index], list(map(itemgetter(index), rows)), can_wrap)
        total_px = 0.0
        for group, run in groupby(sorted(indices), key=groups.__getitem__):
            total_px += max(sum(map(widths_px.__getitem__, run)), _head_px(group) + _PADDING_PX)
        return total_px <= _ROOM_PX

    first, *others = _candidates(table)
    shown = {0, first, *(index for index, cell in enumerate(rows[0]) if table.main and cell.text.startswith("<svg"))}
    # Neighbours under one heading, such as "from" and "until", come together or not at all.
    for _group, run in groupby(others, key=lambda index: columns[index].group or index):
        if not fits(more := {*shown, *run}):
            break
        shown = more
    else:
        if fits(range(len(columns))):
            return {}
    return {index: column for index, column in enumerate(columns) if index not in shown}


def _candidates(table: Table) -> list[int]:
    """A table may lack some of its main columns, such as the rising where there is no place."""
    keys = [column.key for column in table.columns]
    return [keys.index(key) for key in table.main if key in keys[1:]] or list(range(1, len(keys)))


def _column_px(column: Column, cells: Sequence[Cell], can_wrap: bool) -> float:
    head_px = max(_head_px(column.label), _LETTER_PX * len(column.unit))
    notes: set[str] = set()
    texts, _values, marks = zip(*cells, strict=True)
    if "note" in marks:
        notes = {text for text, mark in zip(texts, marks, strict=True) if mark == "note"}
        texts = tuple(set(texts) - notes)
    pieces = [_NOTE_SCALE * _text_px(_longest_piece(notes, _BREAK))] if notes else []
    pieces.append(_text_px(_longest_piece(texts, _BREAK if column.words or can_wrap else _LINE_BREAK)))
    if column.words:
        pieces.append(min(_WORDS_PX, _text_px(_longest(texts))))
    return max(head_px, *pieces) + _PADDING_PX


def _longest_piece(texts: Collection[str], breaks: re.Pattern[str]) -> str:
    if "<" in (joined := "".join(texts)):
        texts = list(map(_without_tags, texts))
    return _longest(breaks.split("\n".join(texts)) if breaks.search(joined) else texts)


def _longest(texts: Collection[str]) -> str:
    length = max(map(len, texts), default=0)
    return max([text for text in texts if len(text) == length], default="")


@lru_cache(maxsize=1024, typed=True)
def _without_tags(text: str) -> str:
    # A picture is about as wide as two figures.
    return _TAG.sub("", text) or "00" if type(text) is Markup else text


# Every month and planet has the same headings, and much the same widest cells.
@lru_cache(maxsize=512)
def _head_px(text: str) -> float:
    return _LETTER_PX * max(map(len, _BREAK.split(text)))


@lru_cache(maxsize=1024)
def _text_px(text: str) -> float:
    return sum(_NARROW_PX if one in _NARROW else _LETTER_PX if one.islower() else _FIGURE_PX for one in text)
