"""Which columns of a table a phone shows only on request. Widths are estimates, in CSS pixels, for tables.css."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby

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
_SOFT_HYPHEN = "\u00ad"
_BREAK = re.compile(f"[ \n{_SOFT_HYPHEN}]")
# In a table of up to this many columns, all cells may wrap.
_MOST_WRAPPING = 4


def folded_columns(table: Table) -> dict[int, Column]:
    """By index. The first column stays, as do one more and, beside main ones, those of pictures."""
    columns = table.columns
    rows = [row[0] for section in table.sections for row in section.rows]
    if len(columns) < _MOST_WRAPPING or not rows:
        return {}
    can_wrap = len(columns) == _MOST_WRAPPING
    px_by_group: dict[str, float] = {}

    def width_with_px(indices: Iterable[int]) -> float:
        """Adds these columns to the earlier ones. Of a wide table, most need never be measured."""
        for index in indices:
            column = columns[index]
            width_px = _column_px(column, [cells[index] for cells in rows], can_wrap)
            px_by_group[column.group] = px_by_group.get(column.group, 0.0) + width_px
        return sum([max(width_px, _head_px(group) + _PADDING_PX) for group, width_px in px_by_group.items()])

    first, *others = _candidates(table)
    shown = {0, first, *[index for index, cell in enumerate(rows[0]) if table.main and cell.text[:4] == "<svg"]}
    width_with_px(shown)
    # Neighbours under one heading, such as "from" and "until", come together or not at all.
    for _group, run in groupby(others, key=lambda index: columns[index].group or index):
        if width_with_px(more := {*run} - shown) > _ROOM_PX:
            break
        shown |= more
    else:
        if all(width_with_px([index]) <= _ROOM_PX for index in range(len(columns)) if index not in shown):
            return {}
    return {index: column for index, column in enumerate(columns) if index not in shown}


def _candidates(table: Table) -> list[int]:
    """A table may lack some of its main columns, such as the rising where there is no place."""
    keys = [column.key for column in table.columns]
    return [keys.index(key) for key in table.main if key in keys[1:]] or list(range(1, len(keys)))


def _column_px(column: Column, cells: Sequence[Cell], can_wrap: bool) -> float:
    texts = [cell.text for cell in cells if cell.css != "note"]
    widths_px = [_head_px(column.label), _LETTER_PX * len(column.unit), _piece_px(texts, column.words or can_wrap)]
    if len(texts) < len(cells):
        widths_px.append(_NOTE_SCALE * _piece_px([cell.text for cell in cells if cell.css == "note"], True))
    if column.words:
        widths_px.append(min(_WORDS_PX, _text_px(max(texts, key=len, default=""))))
    return max(widths_px) + _PADDING_PX


def _piece_px(texts: Sequence[str], can_wrap: bool) -> float:
    """Of the longest piece that must stay on one line."""
    if "<" in (joined := "".join(texts)):
        texts = list(map(_without_tags, dict.fromkeys(texts)))
        joined = "".join(texts)
    if can_wrap and (" " in joined or _SOFT_HYPHEN in joined):
        texts = "\n".join(dict.fromkeys(texts)).replace(" ", "\n").replace(_SOFT_HYPHEN, "\n").split("\n")
    elif "\n" in joined:
        texts = "\n".join(texts).split("\n")
    return _text_px(max(texts, key=len, default=""))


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
