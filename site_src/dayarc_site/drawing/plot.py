"""The canvas of every chart: inline SVG whose lines stretch with the page while its text keeps its size.

Geometry goes into an inner SVG that is scaled to the frame. Text and dots are placed in percent, unscaled, so one
drawing is legible from 360 px to a poster. Colours and sizes come from classes in the style sheets: the pages'
Content-Security-Policy forbids `style` attributes.
"""

from collections.abc import Iterable, Sequence
from typing import Literal

from markupsafe import Markup, escape

Point = tuple[float, float]
Span = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

# Fine enough for whole numbers, which are much faster to write than decimals.
_UNITS = 10_000
_MOST_SKIPPED_STEPS = 4


class Plot:
    """`x_range` runs from left to right and `y_range` from bottom to top; either may descend.

    `css` gives the frame's shape (`wide`, `low`, `tall` or `square`), and `bare` drops the room for axes. With
    `square` and ranges of one length, circles are round.
    """

    def __init__(self, title: str, x_range: Span, y_range: Span, css: str = "wide") -> None:
        self._title, self._css = title, css
        self.x_range, self.y_range = x_range, y_range
        self._left, self._top = x_range[0], y_range[1]
        self._x_scale = _UNITS / (x_range[1] - x_range[0])
        self._y_scale = _UNITS / (y_range[0] - y_range[1])
        self._shapes: list[str] = []
        self._marks: list[str] = []

    def _outline(self, points: Iterable[Point]) -> str:
        left, top, x_scale, y_scale = self._left, self._top, self._x_scale, self._y_scale
        numbers = [one for x, y in points for one in ((x - left) * x_scale + 0.5, (y - top) * y_scale + 0.5)]
        return "M" + ("%d " * len(numbers) % tuple(numbers))[:-1]

    def _percent(self, x: float, y: float) -> tuple[str, str]:
        across, down = (x - self._left) * self._x_scale, (y - self._top) * self._y_scale
        return f"{across * 100 / _UNITS:.2f}%", f"{down * 100 / _UNITS:.2f}%"

    def lines(self, lines: Iterable[Sequence[Point]], css: str = "") -> None:
        if path := "".join([self._outline(line) for line in lines if len(line) > 1]):
            self._shapes.append(f'<path class="line {css}" d="{path}"/>')

    def line(self, points: Sequence[Point], css: str = "") -> None:
        self.lines([points], css)

    def curve(self, points: Iterable[Point | None], css: str = "", *, longest_y_step: float = float("inf")) -> None:
        """A line that breaks at each None, and wherever it would jump, as a clock does at midnight."""
        pieces: list[list[Point]] = [[]]
        for point in points:
            if point is None or (pieces[-1] and abs(point[1] - pieces[-1][-1][1]) > longest_y_step):
                pieces.append([])
            if point is not None:
                pieces[-1].append(point)
        self.lines(pieces, css)

    def areas(self, polygons: Iterable[Sequence[Point]], css: str) -> None:
        if path := "".join([self._outline(polygon) + "Z" for polygon in polygons if polygon]):
            self._shapes.append(f'<path class="{css}" d="{path}"/>')

    def area(self, polygon: Sequence[Point], css: str) -> None:
        self.areas([polygon], css)

    def background(self, css: str) -> None:
        self._shapes.append(f'<rect class="{css}" width="{_UNITS}" height="{_UNITS}"/>')

    def dot(self, x: float, y: float, css: str = "", radius_px: float = 3.0) -> None:
        across, down = self._percent(x, y)
        self._marks.append(f'<circle class="dot {css}" cx="{across}" cy="{down}" r="{radius_px:g}"/>')

    def label(
        self, x: float, y: float, text: str, css: str = "", anchor: Anchor = "middle", shift_px: Point = (0.0, 0.0)
    ) -> None:
        """Centred on `y`, then shifted right and down. The class `roomy` hides it on a phone; `tight` shows it
        only there; `halo` sets it off from lines behind it."""
        across, down = self._percent(x, y)
        self._marks.append(
            f'<text class="{css}" x="{across}" y="{down}" dx="{shift_px[0]:g}" dy="{shift_px[1] + 4:g}" '
            f'text-anchor="{anchor}">{escape(text)}</text>'
        )

    def x_axis(self, ticks: Iterable[tuple[float, str]], title: str = "", grid_css: str = "grid") -> None:
        ticks = list(ticks)
        self.lines(([(x, y) for y in self.y_range] for x, _ in ticks), grid_css)
        for x, text in ticks:
            self.label(x, self.y_range[0], text, "tick", shift_px=(0, 13))
        if title:
            self.label(sum(self.x_range) / 2, self.y_range[0], title, "axis", shift_px=(0, 30))

    def y_axis(self, ticks: Iterable[tuple[float, str]], title: str = "", grid_css: str = "grid") -> None:
        ticks = list(ticks)
        self.lines(([(x, y) for x in self.x_range] for y, _ in ticks), grid_css)
        for y, text in ticks:
            self.label(self.x_range[0], y, text, "tick", "end", (-6, 0))
        if title:
            self.label(self.x_range[0], self.y_range[1], title, "axis", "start", (-30, -17))

    def month_axis(self, months: Sequence[range], names: Sequence[str], grid_css: str = "grid") -> None:
        """For a plot whose x is the Julian day number, with a date running from it to the next."""
        self.lines(([(month.start, y) for y in self.y_range] for month in months[1:]), grid_css)
        for month, name in zip(months, names, strict=True):
            middle = (month.start + month.stop) / 2
            self.label(middle, self.y_range[0], name, "tick roomy", shift_px=(0, 13))
            self.label(middle, self.y_range[0], name[0], "tick tight", shift_px=(0, 13))

    def svg(self) -> Markup:
        return Markup(
            f'<div class="plot {self._css}"><svg role="img" aria-label="{escape(self._title)}">'
            f'<svg viewBox="0 0 {_UNITS} {_UNITS}" preserveAspectRatio="none">{"".join(self._shapes)}</svg>'
            f"{''.join(self._marks)}</svg></div>"
        )


def band_polygons(first_x: float, spans_by_step: Sequence[Sequence[Span]], longest_step: float) -> list[list[Point]]:
    """Polygons over y spans given for each unit step of x. Edges are joined up unless they jump or change in number."""
    # Each run lists the steps that are drawn: its ends, and between them as few as keep its shape.
    runs, before, drawn, reach = [[0]], spans_by_step[0], spans_by_step[0], longest_step / 3.0
    for step, spans in enumerate(spans_by_step):
        if step - runs[-1][-1] >= _MOST_SKIPPED_STEPS or _differ(drawn, spans, reach):
            if _differ(before, spans, longest_step):
                runs[-1].append(step - 1)
                runs.append([])
            runs[-1].append(step)
            drawn = spans
        before = spans
    runs[-1].append(len(spans_by_step) - 1)
    polygons = []
    for run in runs:
        start, stop = run[0], run[-1] + 1
        columns = [(start, start), *((step + 0.5, step) for step in dict.fromkeys(run)), (stop, stop - 1)]
        for band in range(len(spans_by_step[start])):
            low, high = ([(first_x + x, spans_by_step[step][band][edge]) for x, step in columns] for edge in (0, 1))
            polygons.append(low + high[::-1])
    return polygons


def _differ(before: Sequence[Span], after: Sequence[Span], most: float) -> bool:
    if len(before) != len(after):
        return True
    if len(before) == 1:
        ((low, high),), ((next_low, next_high),) = before, after
        return not (-most <= next_low - low <= most and -most <= next_high - high <= most)
    return bool(before) and any(_differ([one], [other], most) for one, other in zip(before, after, strict=True))


def legend(entries: Iterable[tuple[str, str]]) -> Markup:
    """Swatches by class, with their names."""
    items = Markup("").join(
        Markup('<li><svg aria-hidden="true"><rect class="{}" width="100%" height="100%"/></svg>{}</li>').format(*entry)
        for entry in entries
    )
    return Markup('<ul class="legend">{}</ul>').format(items)
