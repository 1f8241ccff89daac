"""Diagrams that explain a formula. They are not to scale."""

from math import atan2, degrees

from dayarc_site.drawing.arcs import arc_points, polar
from dayarc_site.drawing.plot import Plot, Point


class Sketch(Plot):
    """150 wide and 100 high, from the lower left. Angles run anticlockwise from the right."""

    def __init__(self, title: str) -> None:
        super().__init__(title, (0.0, 150.0), (0.0, 100.0), "bare method-sketch")

    def sun(self, at: Point) -> None:
        self.area(arc_points(at, 4.0, steps=24), "disc")
        self.lines(([polar(at, reach, angle) for reach in (5.5, 7.5)] for angle in range(0, 360, 30)), "sun")

    def symbol(self, at: Point, text: str, css: str = "") -> None:
        self.label(*at, text, f"symbol {css}".strip())

    def angle(
        self, corner: Point, radius: float, first_deg: float, last_deg: float, text: str = "", css: str = ""
    ) -> None:
        self.line(arc_points(corner, radius, first_deg, last_deg, steps=24), css or "thin")
        if text:
            self.symbol(polar(corner, radius + 5.0, (first_deg + last_deg) / 2.0), text, css)

    def arrow(self, start: Point, end: Point, css: str = "") -> None:
        back_deg = slant_deg(end, start)
        self.lines([[start, end], [polar(end, 3.5, back_deg - 22.0), end, polar(end, 3.5, back_deg + 22.0)]], css)


def slant_deg(start: Point, end: Point) -> float:
    return degrees(atan2(end[1] - start[1], end[0] - start[0]))


def bowed(start: Point, end: Point, bulge: float) -> list[Point]:
    """A line that bulges to its left, as an arc on a globe does."""
    left_deg, parts = slant_deg(start, end) + 90.0, [step / 24 for step in range(25)]
    along = [(start[0] + part * (end[0] - start[0]), start[1] + part * (end[1] - start[1])) for part in parts]
    return [polar(point, 4.0 * bulge * part * (1.0 - part), left_deg) for point, part in zip(along, parts, strict=True)]
