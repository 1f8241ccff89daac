"""The year's nights on one sheet: dates down, dusk to dawn across.

The sheet scales as a whole, so labels that are apart at one size are apart at all. A phone gets fewer and larger ones.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import atan2, degrees, dist, hypot
from typing import NamedTuple

from markupsafe import Markup, escape

from dayarc.calendars.civil import jdn_to_date, weekday
from dayarc.events.nights import Nights
from dayarc.time.zones import Moment
from dayarc_site.drawing.lettering import Box, Cover, centred_box, slanted_boxes, text_width_em
from dayarc_site.drawing.moon_phase import lit_outline
from dayarc_site.drawing.plot import Point
from dayarc_site.model.request import Request
from dayarc_site.pages.night_sky.night_sheet import BOTTOM, HEIGHT, LEFT, RIGHT, TOP, WIDTH, Curve, Sheet, sheet
from dayarc_site.text.language import N_
from dayarc_site.text.names import BODY_NAMES

_SUNDAY = 6
_LEVEL = (1.0, 0.0)
# How far from its curve a level label may stand, in units of its height.
_LEADER_LENGTHS = (0.9, 2.5, 4.5)
_CURVE_LABELS = {"rise": N_("{body} rises"), "transit": N_("{body} transits"), "set": N_("{body} sets")}
_PHASE_DISCS = {
    "new_moon": (0.0, True),
    "first_quarter": (0.5, True),
    "full_moon": (1.0, True),
    "last_quarter": (0.5, False),
}


def _text(x: float, y: float, text: str, css: str, turn_deg: float = 0.0) -> str:
    turn = f' transform="rotate({turn_deg:.0f} {x:.0f} {y:.0f})"' if turn_deg else ""
    return f'<text class="{css}" x="{x:.0f}" y="{y:.0f}" dy=".33em"{turn}>{escape(text)}</text>'


class _Place(NamedTuple):
    centre: Point
    along: Point
    boxes: list[Box]
    leader: tuple[Point, float] | None = None
    """A point of the curve, and how far right of it the label begins."""


class _Lettering:
    """One set of labels, at one size."""

    def __init__(self, request: Request, drawing: Sheet, size: float, is_small_screen: bool) -> None:
        self._request, self._sheet, self._size, self._is_small_screen = request, drawing, size, is_small_screen
        self._cover = Cover(WIDTH, HEIGHT)
        self.marks: list[str] = []
        self._hours()
        self._dates()
        self._midnight_sun()
        for margin in ((0, 0, LEFT - 4, HEIGHT), (RIGHT + 4, 0, WIDTH, HEIGHT)):
            self._cover.take(margin)
        # Short curves have the fewest places to choose from.
        for curve in sorted(
            drawing.curves, key=lambda curve: (curve.body == "sun", len(curve.points) < 12, len(curve.points))
        ):
            if len(curve.points) > 20 or not is_small_screen:
                self._name(curve)

    def _put(self, x: float, y: float, text: str, css: str) -> None:
        if self._cover.claim(centred_box(x, y, text_width_em(text) * self._size, self._size)):
            self.marks.append(_text(x, y, text, css))

    def _hours(self) -> None:
        """Above and below the frame, and on either side of each change of the clocks."""
        drawing, formats, gap = self._sheet, self._request.format, 0.6 * self._size + 3
        is_crowded = drawing.reach_h > 9 and formats.preferences.clock == 12
        every = (3 if is_crowded or formats.preferences.clock == 12 else 2) if self._is_small_screen else 1 + is_crowded
        rows = [(drawing.clocks[0][0], TOP - gap), (drawing.clocks[-1][0], BOTTOM + gap)]
        rows += [(clock_h, drawing.y(run.start) + gap) for clock_h, run in drawing.clocks[1:]]
        if not self._is_small_screen:
            rows += [(clock_h, drawing.y(run.stop) - gap) for clock_h, run in drawing.clocks[:-1]]
        for clock_h, y in rows:
            for hour, x in drawing.hours(clock_h):
                is_inside = TOP < y < BOTTOM
                if hour % every == 0 and (not is_inside or LEFT + 2 * gap < x < RIGHT - 2 * gap):
                    shade = "on-dark" if drawing.is_dark(x, y, -6.0) else "on-dusk" if drawing.is_dark(x, y) else ""
                    self._put(x, y, formats.hour(hour), f"hour {shade}".strip())

    def _dates(self) -> None:
        request, drawing, first_jdn = self._request, self._sheet, self._request.jdns.start
        names = request.format.short_months if self._is_small_screen else request.format.months
        for month, name in zip(request.months, names, strict=True):
            middle = drawing.y((month.start + month.stop) / 2 - first_jdn)
            self.marks.append(_text(28 if self._is_small_screen else 13, middle, name, "month", -90))
        if not self._is_small_screen:
            for night, jdn in enumerate(request.jdns):
                if weekday(jdn) == _SUNDAY:
                    day = jdn_to_date(jdn, request.reform).day
                    self.marks.append(_text(LEFT - 15, drawing.y(night + 0.5), str(day), "date"))

    def _midnight_sun(self) -> None:
        _, drawing, start = self._request.language, self._sheet, 0
        for has_night, run in groupby(map(bool, drawing.nights.sun_below())):
            count = len(list(run))
            if not has_night and count * drawing.row > 3 * self._size:
                self._put(drawing.x(0), drawing.y(start + count / 2), _("Midnight sun"), "name of-sun")
            start += count

    def _name(self, curve: Curve) -> None:
        """Where it crosses no other curve, or else as few as can be."""
        best: tuple[float, str, _Place] | None = None
        for least_cost, text, place in self._choices(curve):
            if best and best[0] <= least_cost:
                break
            if all(map(self._cover.is_free, place.boxes)):
                cost = least_cost + self._crossings(curve, place)
                if not best or cost < best[0]:
                    best = cost, text, place
        if best:
            _cost, text, (centre, along, boxes, leader) = best
            self._cover.claim(*boxes)
            self.marks.append(_text(*centre, text, f"name of-{curve.body}", degrees(atan2(along[1], along[0]))))
            if leader:
                (x, y), length = leader
                self.marks.append(
                    f'<g class="leader of-{curve.body}"><circle cx="{x:.1f}" cy="{y:.1f}" r="{self._size / 6:.1f}"/>'
                    f'<path d="M{x:.1f} {y:.1f}h{length:.0f}"/></g>'
                )

    def _crossings(self, curve: Curve, place: _Place) -> float:
        others = self._sheet.busy_without(curve)
        if place.leader:
            label, line = place.boxes
            cost = 0.4 * (not others.is_free(line))
            if self._sheet.busy.is_free(label):
                return cost
            # On another curve of the same planet it would seem to name that one.
            return cost + (3.0 if self._sheet.busy_with(curve.body).is_free(label) else 5.0)
        return len(place.boxes) - sum(map(others.is_free, place.boxes))

    def _choices(self, curve: Curve) -> Iterator[tuple[float, str, _Place]]:
        """Texts and their places, each with its cost if it crosses nothing. The cheapest come first."""
        _, points = self._request.language, curve.points
        name = _(BODY_NAMES[curve.body])
        if curve.body == "sun":
            texts = [_("Sunrise") if curve.event == "rise" else _("Sunset")]
        else:
            # Where there is room only for the name, the kind of line tells the event.
            texts = [name] if self._is_small_screen else [_(_CURVE_LABELS[curve.event], body=name), name]
        step = max(len(points) // 11, 2)
        middle_first = sorted(range(1, len(points) - 1, step), key=lambda index: abs(2 * index - len(points)))
        # Mercury's loops are too tight to write along.
        ways = {"sun": [self._along], "mercury": [self._beside, self._along]}.get(
            curve.body, [self._along, self._beside]
        )
        for shortened, text in enumerate(texts):
            for rank, way in enumerate(ways):
                for place in way(curve, middle_first, text_width_em(text) * self._size):
                    yield 4.0 * shortened + 0.5 * rank, text, place

    def _along(self, curve: Curve, indices: Sequence[int], width: float) -> Iterator[_Place]:
        """On either side of the curve, where it is straight."""
        points, size = curve.points, self._size
        for index in indices:
            x, y = points[index]
            reach = int(width / dist(points[index - 1], points[index + 1])) or 1
            if 0.7 * reach > min(index, len(points) - 1 - index):
                continue
            (x0, y0), (x1, y1) = sorted((points[max(index - reach, 0)], points[min(index + reach, len(points) - 1)]))
            chord = hypot(x1 - x0, y1 - y0)
            dx, dy = (x1 - x0) / chord, (y1 - y0) / chord
            bend = (x0 - x) * dy - (y0 - y) * dx
            if abs(bend) < 0.5 * size:
                for lift in (max(bend, 0) + 0.75 * size, min(bend, 0) - 0.75 * size):
                    centre = x + lift * dy, y - lift * dx
                    if self._lies_on(centre, (dx, dy), width, night=curve.body != "sun"):
                        yield _Place(centre, (dx, dy), slanted_boxes(centre, (dx, dy), width, size))

    def _beside(self, curve: Curve, indices: Sequence[int], width: float) -> Iterator[_Place]:
        """Level, at the end of a line that leads to the curve."""
        size = self._size
        for length in _LEADER_LENGTHS[: 1 if self._is_small_screen else None]:
            for index in indices:
                x, y = curve.points[index]
                # The night is towards the middle of the sheet.
                side = 1 if x < self._sheet.x(0) else -1
                centre = x + side * (length * size + width / 2), y
                if self._lies_on(centre, _LEVEL, width, night=True):
                    line = centred_box(x + side * length * size / 2, y, length * size, size / 3)
                    yield _Place(
                        centre, _LEVEL, [centred_box(*centre, width, size), line], ((x, y), side * length * size)
                    )

    def _lies_on(self, centre: Point, along: Point, width: float, *, night: bool) -> bool:
        """Whether both ends of a label are within the frame, and on the night or else on the day."""
        for reach in (-width / 2, width / 2):
            x, y = centre[0] + reach * along[0], centre[1] + reach * along[1]
            if not TOP + self._size / 2 < y < BOTTOM - self._size / 2 or self._sheet.is_dark(x, y) != night:
                return False
        return True


def night_poster(request: Request, nights: Nights, phases: Sequence[tuple[str, Moment]]) -> Markup:
    _, drawing, first_jdn = request.language, sheet(nights), request.jdns.start
    months = "".join(f"M0 {drawing.y(month.start - first_jdn):.1f}H{RIGHT}" for month in request.months[1:])
    sundays = "".join(
        f"M{LEFT - 5} {drawing.y(night + 0.5):.1f}H{RIGHT}"
        for night, jdn in enumerate(request.jdns)
        if weekday(jdn) == _SUNDAY
    )
    discs = [
        f'<g transform="translate({RIGHT + 22} {drawing.y(drawing.night_of(moment.unix_s) + 0.5):.0f})scale(.72)">'
        f'<circle r="11"/><path d="{lit_outline(*_PHASE_DISCS[kind], request.place.lat_deg)}"/></g>'
        for kind, moment in phases
    ]
    letterings = [
        f'<g class="{css}" font-size="{size}">{"".join(_Lettering(request, drawing, size, css == "tight").marks)}</g>'
        for css, size in (("roomy", 14), ("tight", 30))
    ]
    title = _("Twilight, moonlight and the planets' rising, transit and setting in every night of the year")
    return Markup(
        f'<svg class="poster" role="img" aria-label="{escape(title)}" viewBox="0 0 {WIDTH} {HEIGHT}">{drawing.shapes}'
        f'<path class="weeks" d="{sundays}"/><path class="months" d="{months}"/>'
        f'<path class="frame" d="M{LEFT} {TOP}H{RIGHT}V{BOTTOM}H{LEFT}Z"/>'
        f'<g class="phases">{"".join(discs)}</g>{"".join(letterings)}</svg>'
    )
