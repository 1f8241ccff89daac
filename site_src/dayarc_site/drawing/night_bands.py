"""Stretches of the nights as shapes, and strips that show when in the night something can be seen."""

from collections.abc import Sequence
from copy import copy
from functools import lru_cache
from itertools import groupby
from math import ceil

from markupsafe import Markup

from dayarc.constants import DAY_S
from dayarc.events.nights import Nights
from dayarc_site.drawing.plot import Plot, Point, Span, band_polygons
from dayarc_site.model.request import Request

HOUR_S = 3600.0

_LONGEST_STEP_H = 1.5
_STRIP_STEP_NIGHTS = 2


def spans_h(nights: Nights, spans_by_night: Sequence[Sequence[Span]], step: int = 1) -> list[list[Span]]:
    """In hours from local mean midnight, on which the nights are centred and no curve jumps with the clocks."""
    return [
        [((start - noon_s) / HOUR_S - 12.0, (end - noon_s) / HOUR_S - 12.0) for start, end in spans]
        for (noon_s, _), spans in zip(nights.bounds[::step], spans_by_night[::step], strict=True)
    ]


def night_polygons(nights: Nights, spans_by_night: Sequence[Sequence[Span]], step: int = 1) -> list[list[Point]]:
    """Their points are a count of nights and an hour from midnight."""
    polygons = band_polygons(0.0, spans_h(nights, spans_by_night, step), _LONGEST_STEP_H)
    return polygons if step == 1 else [[(night * step, hour) for night, hour in polygon] for polygon in polygons]


@lru_cache(maxsize=2)
def reach_h(nights: Nights) -> float:
    """How far from midnight the longest night reaches, with a margin."""
    nights_s = zip(nights.bounds, nights.sun_below(), strict=True)
    edges_h = [
        abs((edge - noon_s) / HOUR_S - 12.0) for (noon_s, _), spans in nights_s for span in spans for edge in span
    ]
    return min(12.0, ceil(2.0 * max(edges_h, default=12.0) + 0.5) / 2.0)


def clock_runs(nights: Nights) -> list[tuple[float, range]]:
    """What the clocks show at local mean midnight, from −12 to 12, and for which nights."""
    clocks_s = [round(nights.days.clock_s(noon_s + DAY_S / 2)) for noon_s, _ in nights.bounds]
    runs, start = [], 0
    for clock_s, run in groupby(clocks_s):
        stop = start + len(list(run))
        runs.append(((clock_s / HOUR_S + 12.0) % 24.0 - 12.0, range(start, stop)))
        start = stop
    return runs


@lru_cache(maxsize=4)
def _sky_polygons(nights: Nights, sun_deg: float | None) -> list[list[Point]]:
    return night_polygons(nights, nights.sun_below(sun_deg), _STRIP_STEP_NIGHTS)


class Strips(Plot):
    """The year across, dusk at the top and dawn at the bottom: the sky, on which each body gets a strip of its own."""

    def __init__(self, request: Request, nights: Nights, css: str = "") -> None:
        _, reach, first_jdn = request.language, reach_h(nights), nights.jdns.start
        super().__init__("", (0, len(nights.jdns)), (reach, -reach), f"strip {css}")
        self._nights = nights
        self.background("day")
        for sun_deg, sky_css in ((None, "nautical"), (-12.0, "night")):
            self.areas(_sky_polygons(nights, sun_deg), sky_css)
        months = [range(month.start - first_jdn, month.stop - first_jdn) for month in request.months]
        self.month_axis(months, request.format.short_months, "grid over")
        self.line([(0, 0), (len(nights.jdns), 0)], "grid over")
        for hour, text in ((-0.68 * reach, _.pgettext("strip", "dusk")), (0.68 * reach, _.pgettext("strip", "dawn"))):
            self.label(0, hour, text, "axis", "end", (-5, 0))

    def showing(self, title: str, visibility: Sequence[Sequence[Span]]) -> Markup:
        strip = copy(self)
        strip._title, strip._shapes = title, []
        strip.areas(night_polygons(self._nights, visibility, _STRIP_STEP_NIGHTS), "seen")
        # Above the sky, and below the two sets of grid lines.
        strip._shapes = [*self._shapes[:-2], *strip._shapes, *self._shapes[-2:]]
        return strip.svg()
