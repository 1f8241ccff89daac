"""Room for labels: an estimate of their size, and a record of what a drawing already covers."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from math import ceil, floor, hypot
from operator import or_

from markupsafe import escape

from dayarc_site.drawing.plot import Point

# Left, top, right and bottom.
Box = tuple[float, float, float, float]
# The middle and the radius of something round.
Spot = tuple[float, float, float]

# Where a name is tried, in units of the room it needs.
SIDES = ((1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0), (0.8, -1.0), (-0.8, -1.0), (0.8, 1.0), (-0.8, 1.0))
FURTHER_SIDES = (*SIDES, (1.25, 0.0), (-1.25, 0.0), (0.0, -1.7), (0.0, 1.7))
# From these a line must lead to what is named.
DISTANT_SIDES = ((0, -2.4), (0, 2.4), (1, -2.2), (-1, -2.2), (1, 2.2), (-1, 2.2), (1.6, 0), (-1.6, 0))

_CELL = 4.0
_GAP = 4.0
_TRIES_TO_SPARE = 4
# The eye joins a name to a dot in its own line sooner than to one above or below, as if it were this much nearer.
_IN_LINE = 0.35

_escaped = lru_cache(maxsize=1024)(escape)


@lru_cache(maxsize=1024)
def text_width_em(text: str) -> float:
    """A little more than the text takes in the site's serif face."""
    return sum(
        0.34 if letter in "fijlt .,'I" else 0.9 if letter in "mwMW" else 0.72 if letter.isupper() else 0.56
        for letter in text
    )


def centred_box(x: float, y: float, width: float, height: float) -> Box:
    return x - width / 2, y - height / 2, x + width / 2, y + height / 2


def label_text(box: Box, text: str, css: str = "") -> str:
    """For a drawing whose texts are anchored in the middle."""
    left, top, right, bottom = box
    x, baseline = round((left + right) / 2.0), round(0.2 * top + 0.8 * bottom)
    kind = css and f' class="{css}"'
    return f'<text{kind} x="{x}" y="{baseline}">{_escaped(text)}</text>'


def boxes_beside(
    spot: Spot,
    size: tuple[float, float],
    rivals: Iterable[Spot],
    sides: Sequence[Point] = SIDES,
    *,
    is_needed: bool = False,
) -> Iterator[Box]:
    """Places for a name of that width and height, but none where it would seem to be a rival's.

    Those near a rival come last, the least doubtful first. Only a needed name may be nearer to one than to its own.
    """
    (x, y, radius), (width, height), doubtful = spot, size, []
    half_width, half_height = width / 2.0, height / 2.0
    across, down = radius + _GAP + half_width, radius + _GAP + half_height
    # Another must be this much further from the name than its own, if there is to be no doubt.
    clear = 0.6 * height
    low_x, high_x, low_y, high_y = x - 2.5 * across, x + 2.5 * across, y - 3.5 * down, y + 3.5 * down
    near = [one for one in rivals if low_y < one[1] < high_y and low_x < one[0] < high_x and one is not spot]
    reach_x, reach_y = half_width + 2.0 * _GAP + clear, half_height + 2.0 * _GAP + clear
    for right, below in sides:
        at_x, at_y = x + right * across, y + below * down
        box = at_x - half_width, at_y - half_height, at_x + half_width, at_y + half_height
        lead, own_gap = clear, None
        for rival in near:
            if (off_y := abs(rival[1] - at_y)) < reach_y + rival[2] and abs(rival[0] - at_x) < reach_x + rival[2]:
                own_gap = own_gap or _gap(box, spot)
                gap = _gap(box, rival) * (_IN_LINE if below and off_y < half_height else 1.0)
                if gap - own_gap < lead:
                    lead = gap - own_gap
        if lead >= clear:
            yield box
        elif lead > 0.0 or is_needed:
            doubtful.append((-lead, box))
    for _lead, box in sorted(doubtful):
        yield box


def leader(spot: Spot, box: Box) -> str:
    """A line from the edge of the spot to its name."""
    x, y, radius = spot
    end_x, end_y = min(max(x, box[0]), box[2]), min(max(y, box[1]), box[3])
    part = (radius + 1.0) / hypot(end_x - x, end_y - y)
    return f'<path d="M{x + part * (end_x - x):.0f} {y + part * (end_y - y):.0f} {end_x:.0f} {end_y:.0f}"/>'


def _gap(box: Box, spot: Spot) -> float:
    (left, top, right, bottom), (x, y, radius) = box, spot
    across = left - x if x < left else x - right if x > right else 0.0
    return hypot(across, top - y if y < top else y - bottom if y > bottom else 0.0) - radius


def slanted_boxes(centre: Point, along: Point, width: float, height: float) -> list[Box]:
    """Boxes that cover a label whose baseline has the unit direction `along`."""
    count = ceil(width / height)
    piece, (x, y), (dx, dy) = width / count, centre, along
    across, down = piece * abs(dx) + height * abs(dy), piece * abs(dy) + height * abs(dx)
    reaches = [(index + 0.5) * piece - width / 2 for index in range(count)]
    return [centred_box(x + reach * dx, y + reach * dy, across, down) for reach in reaches]


class Cover:
    """Which cells of a drawing are taken. A row of cells is the bits of one integer, which makes tests fast.

    Cells are found by `floor`, which takes a third of the time of `int`.
    """

    def __init__(self, width: float, height: float, rows: list[int] | None = None) -> None:
        self.width, self.height = width, height
        self.rows = rows or [0] * (floor(height / _CELL) + 1)

    @classmethod
    def with_margins(cls, width: float, height: float) -> "Cover":
        """Of one cell at the left and the right, as the width of a label is only estimated."""
        return cls(width - _CELL, height, [1] * (floor(height / _CELL) + 1))

    def copy(self) -> "Cover":
        return Cover(self.width, self.height, self.rows.copy())

    def without_points(self, points: Iterable[Point]) -> "Cover":
        rows = self.rows.copy()
        for x, y in points:
            rows[floor(y / _CELL)] &= ~(1 << floor(x / _CELL))
        return Cover(self.width, self.height, rows)

    def add(self, other: "Cover") -> None:
        """It must be of the same size."""
        self.rows = list(map(or_, self.rows, other.rows))

    def take(self, box: Box) -> None:
        left, top, right, bottom = box
        if right >= 0 and bottom >= 0:
            rows, mask = self.rows, (2 << floor(right / _CELL)) - (1 << floor(left / _CELL) if left > 0 else 1)
            first, stop = floor(top / _CELL) if top > 0 else 0, floor(bottom / _CELL) + 1
            for row in range(first, stop if stop < len(rows) else len(rows)):
                rows[row] |= mask

    def take_spots(self, spots: Iterable[Spot]) -> None:
        """A little less than each, so that its own name finds room beside it."""
        for x, y, radius in spots:
            half = radius - 1.0
            self.take((x - half, y - half, x + half, y + half))

    def take_points(self, points: Iterable[Point]) -> None:
        """They must lie within the drawing."""
        rows = self.rows
        for x, y in points:
            rows[floor(y / _CELL)] |= 1 << floor(x / _CELL)

    def take_pixels(self, pixels: Iterable[tuple[int, int]]) -> None:
        """As `take_points`, and twice as fast."""
        rows, cell = self.rows, int(_CELL)
        for x, y in pixels:
            rows[y // cell] |= 1 << x // cell

    def is_free(self, box: Box) -> bool:
        """False also for a box that leaves the drawing."""
        left, top, right, bottom = box
        if left < 0 or top < 0 or right > self.width or bottom > self.height:
            return False
        mask = (2 << floor(right / _CELL)) - (1 << floor(left / _CELL))
        for row in self.rows[floor(top / _CELL) : floor(bottom / _CELL) + 1]:  # noqa: SIM110
            if row & mask:
                return False
        return True

    def place(self, boxes: Iterable[Box], spared: "Cover") -> Box | None:
        """Takes the first free box that is free in `spared` too, if it is among the first few; or else the first."""
        rows, width, height, chosen, tries = self.rows, self.width, self.height, None, _TRIES_TO_SPARE
        for box in boxes:
            left, top, right, bottom = box
            if left < 0.0 or top < 0.0 or right > width or bottom > height:
                continue
            mask = (2 << floor(right / _CELL)) - (1 << floor(left / _CELL))
            first, stop = floor(top / _CELL), floor(bottom / _CELL) + 1
            # Most are refused by their middle row.
            if rows[(first + stop - 1) >> 1] & mask or reduce(or_, rows[first:stop]) & mask:
                continue
            is_clear = spared is self or not reduce(or_, spared.rows[first:stop]) & mask
            if is_clear or not chosen:
                chosen = box, mask, first, stop
            if is_clear or not (tries := tries - 1):
                break
        if not chosen:
            return None
        box, mask, first, stop = chosen
        for row in range(first, stop):
            rows[row] |= mask
        return box

    def claim(self, *boxes: Box) -> bool:
        """Takes the boxes if all of them are free."""
        if not all(map(self.is_free, boxes)):
            return False
        for box in boxes:
            self.take(box)
        return True
