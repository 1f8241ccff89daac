"""The shapes of the year's nights: twilight, moonlight, the hours and the planets' curves."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from math import ceil, floor
from typing import NamedTuple

from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.nights import Nights
from dayarc.events.rise_set import TWILIGHT_DEG
from dayarc_site.drawing.lettering import Cover
from dayarc_site.drawing.night_bands import HOUR_S, clock_runs, night_polygons, reach_h
from dayarc_site.drawing.plot import Point

WIDTH, HEIGHT = 1000, 1240
LEFT, RIGHT, TOP, BOTTOM = 56, 952, 36, 1204
_MOONLIGHT_STEPS = 8
# A curve that moves further in a night has wrapped round, or is about to end at a grazing rise.
_LONGEST_STEP_H = 1.5

_TRANSIT_ONLY = ("uranus", "neptune")
_TWILIGHT_PLANETS = ("mercury", "venus")


class Curve(NamedTuple):
    """An unbroken run of one event on consecutive nights."""

    body: str
    event: str
    points: list[Point]


def _path(points: Sequence[Point]) -> str:
    return "M" + ("%.1f %.1f " * len(points) % tuple(chain.from_iterable(points)))[:-1]


class Sheet:
    """All of the drawing that has no words, which the languages share."""

    def __init__(self, nights: Nights) -> None:
        self.nights, self.reach_h = nights, reach_h(nights)
        self.row = (BOTTOM - TOP) / len(nights.jdns)
        self._hour = (RIGHT - LEFT) / (2.0 * self.reach_h)
        self._noon_x, self._second = self.x(-12.0), self._hour / HOUR_S
        self._noons_s = [noon_s for noon_s, _ in nights.bounds]
        self.curves = [curve for body in ("sun", *PLANETS) for curve in self._curves(body) if self._tells(curve)]
        self.clocks = clock_runs(nights)
        self.busy = Cover(WIDTH, HEIGHT)
        self._busy_without: dict[int, Cover] = {}
        self._busy_with: dict[str, Cover] = {}
        for curve in self.curves:
            self.busy.take_points(curve.points)
        self.shapes = self._twilights() + self._moonlight() + self._hour_lines() + self._curve_lines()

    def x(self, hour: float) -> float:
        return (LEFT + RIGHT) / 2 + hour * self._hour

    def y(self, night: float) -> float:
        return TOP + night * self.row

    def busy_without(self, curve: Curve) -> Cover:
        """What the other curves cover."""
        if id(curve) not in self._busy_without:
            self._busy_without[id(curve)] = self.busy.without_points(curve.points)
        return self._busy_without[id(curve)]

    def busy_with(self, body: str) -> Cover:
        """What the curves of one body cover."""
        if body not in self._busy_with:
            cover = self._busy_with[body] = Cover(WIDTH, HEIGHT)
            cover.take_points(point for curve in self.curves if curve.body == body for point in curve.points)
        return self._busy_with[body]

    def night_of(self, unix_s: float) -> int:
        return bisect_right(self._noons_s, unix_s) - 1

    def hours(self, clock_h: float) -> list[tuple[int, float]]:
        """The full hours of the clock within the frame, with their x."""
        hours = range(ceil(clock_h - self.reach_h), floor(clock_h + self.reach_h) + 1)
        return [(hour % 24, self.x(hour - clock_h)) for hour in hours]

    def is_dark(self, x: float, y: float, sun_deg: float | None = None) -> bool:
        """Whether the Sun is below that altitude there, or else has set."""
        if not (TOP <= y < BOTTOM and LEFT <= x <= RIGHT):
            return False
        night = floor((y - TOP) / self.row)
        unix_s = self._noons_s[night] + (x - self._noon_x) / self._second
        spans = self.nights.sun_below(sun_deg)[night]
        if len(spans) == 1:
            return spans[0][0] <= unix_s <= spans[0][1]
        return any(start <= unix_s <= end for start, end in spans)

    def _curves(self, body: str) -> Iterator[Curve]:
        course, dark, noons_s = self.nights.course(body), self.nights.sun_below(), self._noons_s
        events = {} if body == "sun" else {"transit": course.transit_unix_s}
        if body not in _TRANSIT_ONLY:
            events |= {"rise": course.horizon.rising_unix_s, "set": course.horizon.setting_unix_s}
        noon_x, second, row = self._noon_x, self._second, self.row
        is_up = course.horizon.is_above
        longest_step = _LONGEST_STEP_H * self._hour
        for event, instants_s in events.items():
            runs: list[list[Point]] = []
            last_night, last_x = -2, 0.0
            for unix_s in instants_s:
                night = bisect_right(noons_s, unix_s) - 1
                for start, end in dark[night]:
                    # A transit below the horizon shows nothing.
                    if start <= unix_s <= end and (event != "transit" or is_up(unix_s)):
                        x = noon_x + (unix_s - noons_s[night]) * second
                        if night != last_night + 1 or not -longest_step < x - last_x < longest_step:
                            runs.append([])
                        runs[-1].append((x, TOP + (night + 0.5) * row))
                        last_night, last_x = night, x
            yield from (Curve(body, event, run) for run in runs if len(run) > 3)

    def _tells(self, curve: Curve) -> bool:
        """Near the poles the outer planets leave scraps of curves in bright twilight, where nobody sees them."""
        if curve.body == "sun" or curve.body in _TWILIGHT_PLANETS:
            return True
        return any(self.is_dark(x, y, TWILIGHT_DEG["civil"]) for x, y in curve.points[::3])

    def _twilights(self) -> str:
        levels = zip((None, *TWILIGHT_DEG.values()), (*TWILIGHT_DEG, "night"), strict=True)
        return "".join(
            f'<path class="{css}" d="{outline}"/>'
            for level, css in levels
            if (
                outline := "".join(
                    _path([(self.x(hour), self.y(night)) for night, hour in polygon]) + "Z"
                    for polygon in night_polygons(self.nights, self.nights.sun_below(level))
                )
            )
        )

    def _moonlight(self) -> str:
        """A bar for each night, as bright as the Moon is full."""
        nights = self.nights
        moonlit = nights.above(nights.course("moon").horizon, nights.sun_below(TWILIGHT_DEG["civil"]))
        bars: list[list[str]] = [[] for _ in range(_MOONLIGHT_STEPS)]
        for night, (spans, noon_s, moon) in enumerate(zip(moonlit, self._noons_s, nights.moon_phases, strict=True)):
            for start, end in spans:
                left, width = self._noon_x + (start - noon_s) * self._second, (end - start) * self._second
                step = int(moon.fraction * (_MOONLIGHT_STEPS - 1e-9))
                bars[step].append(f"M{round(left)} {night}h{round(width)}")
        paths = [
            f'<path stroke-opacity="{0.05 + 0.25 * ((step + 1) / _MOONLIGHT_STEPS) ** 2:.2f}" d="{"".join(outline)}"/>'
            for step, outline in enumerate(bars)
            if outline
        ]
        rows = f"translate(0 {self.y(0.5):.2f})scale(1 {self.row:.5f})"
        return f'<g class="moonlight" transform="{rows}">{"".join(paths)}</g>'

    def _hour_lines(self) -> str:
        lines = {"hours": "", "midnight": "", "change": ""}
        for clock_h, run in self.clocks:
            for hour, x in self.hours(clock_h):
                lines["hours" if hour else "midnight"] += f"M{x:.1f} {self.y(run.start):.1f}V{self.y(run.stop):.1f}"
            if run.start:
                lines["change"] += f"M{LEFT} {self.y(run.start):.1f}H{RIGHT}"
        return "".join(f'<path class="{css}" d="{outline}"/>' for css, outline in lines.items() if outline)

    def _curve_lines(self) -> str:
        outlines = [_path([*points[: -1 : 4 if len(points) > 90 else 1], points[-1]]) for _, _, points in self.curves]
        return "".join(
            # The dark edge keeps a pale curve visible in bright twilight.
            (f'<path class="edge {event}" d="{outline}"/>' if body in _TWILIGHT_PLANETS else "")
            + f'<path class="curve of-{body} {event}" d="{outline}"/>'
            for (body, event, _), outline in zip(self.curves, outlines, strict=True)
        )


sheet = lru_cache(maxsize=2)(Sheet)
