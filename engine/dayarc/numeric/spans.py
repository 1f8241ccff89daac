"""Stretches of time, or of any other axis, in any one unit. A run of spans is in order and does not overlap."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

# From and until.
Span = tuple[float, float]


def overlap(first: Sequence[Span], second: Sequence[Span]) -> list[Span]:
    """What two runs of spans share."""
    return [(a if a > c else c, b if b < d else d) for a, b in first for c, d in second if a < d and c < b]


def gaps(bounds: Span, spans: Sequence[Span]) -> list[Span]:
    """What a run of spans within the bounds leaves of them."""
    left, since = [], bounds[0]
    for start, end in spans:
        if since < start:
            left.append((since, start))
        since = end
    if since < bounds[1]:
        left.append((since, bounds[1]))
    return left


def total_length(spans: Sequence[Span]) -> float:
    if len(spans) == 1:
        return spans[0][1] - spans[0][0]
    return sum([end - start for start, end in spans])


class Switches(NamedTuple):
    """A state that flips at each of the ordered `points`, such as a body's being up."""

    points: Sequence[float]
    starts_on: bool

    def is_on(self, at: float) -> bool:
        return self.starts_on != bool(bisect_right(self.points, at) % 2)

    def spans(self, start: float, end: float, on: bool = True) -> list[Span]:
        """The stretches between `start` and `end` in which the state is on, or off."""
        first, last = bisect_right(self.points, start), bisect_right(self.points, end)
        edges = [start, *self.points[first:last], end]
        skip = (self.starts_on != bool(first % 2)) != on
        # With a keyword, `zip` takes longer to start than the few spans of a night take to pair.
        return list(zip(edges[skip::2], edges[skip + 1 :: 2]))  # noqa: B905
