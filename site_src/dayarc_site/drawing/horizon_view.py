"""The sky over a stretch of the horizon, as it looks at one instant."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from math import dist, radians
from typing import NamedTuple

from markupsafe import Markup, escape

from dayarc.earth.skyline import Skyline
from dayarc.ephemeris.bodies import PLANETS
from dayarc.ephemeris.stars import CATALOGUE_LIMIT
from dayarc.sky.frames import Horizontal
from dayarc.sky.scene import Scene, limiting_magnitude
from dayarc.sky.star_field import FieldFigure, StarField, star_field
from dayarc.time.zones import Moment
from dayarc_site.drawing.horizon_scales import altitude_circles, compass
from dayarc_site.drawing.horizon_window import WIDTH, StarProjection, land_outline
from dayarc_site.drawing.horizon_window import Window as Window
from dayarc_site.drawing.lettering import (
    FURTHER_SIDES,
    Box,
    Cover,
    Spot,
    boxes_beside,
    centred_box,
    label_text,
    text_width_em,
)
from dayarc_site.drawing.plot import Point
from dayarc_site.drawing.sky_colour import horizon_backdrop
from dayarc_site.drawing.star_chart_sky import FAINTEST_RIVAL, is_named, star_diameter, star_sizes
from dayarc_site.drawing.tilted_moon import SeenMoon, tilted_moon
from dayarc_site.model.request import Request
from dayarc_site.text.names import BODY_NAMES
from dayarc_site.text.star_names import constellation_name, star_name

_FONT = 18
_DISC_RADIUS, _LEAST_DISC_RADIUS, _MARK_RADIUS = 13.0, 9.0, 10.0
# Half the real radius of the Sun or the Moon, as the projection halves angles.
_LIMB_RAD = radians(0.13)
_FAINTEST_PLANET_BY_DAY = 2.0
_FIGURES_FROM_MAGNITUDE, _PLEIADES_FROM_MAGNITUDE = 2.5, 3.5
_ALCYONE = 17702
# Where a constellation's name is tried, in units of its height.
_NUDGES = ((0, 0), (0, 1), (0, -1), (2, 0), (-2, 0), (0, 2), (0, -2), (3, 1), (-3, 1), (0, 3), (0, -3))


class Additions(NamedTuple):
    """What a drawing of one particular sight brings with it, as SVG."""

    discs: Mapping[str, str] | None = None
    """In place of the Sun's or the Moon's own, with radius 10 around the origin. An empty one has no name either."""
    in_sky: str = ""
    inset: str = ""
    inset_box: Box | None = None
    constellation: str = ""
    """The abbreviation of one to name and to draw whole, however small or faint it is."""
    taken: Sequence[Box] = ()
    """What `in_sky` covers, which labels keep clear of."""


def horizon_view(
    request: Request,
    scene: Scene,
    moment: Moment,
    window: Window,
    *,
    skyline: Skyline | None = None,
    marks: Iterable[tuple[Horizontal, str]] = (),
    faintest_magnitude: float = CATALOGUE_LIMIT,
    additions: Additions | None = None,
) -> Markup:
    """`marks` are ringed and named. The Sun and the Moon are drawn several times their size."""
    _, formats, sun = request.language, request.format, scene.bodies["sun"].horizontal
    additions = additions or Additions()
    faintest = min(faintest_magnitude, limiting_magnitude(sun.altitude_deg))
    drawing = _Drawing(request, scene, window, skyline, additions, faintest)
    bodies = drawing.bodies() + "".join([drawing.mark(*mark) for mark in marks])
    stars, altitudes = drawing.stars(), drawing.altitudes()
    figures = drawing.figures() if faintest >= _FIGURES_FROM_MAGNITUDE else ""
    when = f"{formats.date(moment.jdn)}, {formats.clock(moment, False)}"
    title = _("Looking {direction} on {when}", direction=formats.direction(window.azimuth_deg), when=when)
    name = f"v{round(moment.unix_s / 60.0):x}-{round(window.azimuth_deg)}-{round(window.width_deg)}"
    backdrop = horizon_backdrop(name, sun.altitude_deg, window.point(sun), (WIDTH, window.height), window.scale)
    css = "horizon-view by-day" if sun.altitude_deg > -1.0 else "horizon-view"
    return Markup(
        f'<svg class="{css}" role="img" aria-label="{escape(title)}" viewBox="0 0 {WIDTH} {window.height}">'
        f"{backdrop}{altitudes}{figures}{stars}{additions.in_sky}{bodies}"
        f'<path class="land" d="{land_outline(window, skyline)}"/>'
        f"{compass(request, window)}{''.join(drawing.labels)}{additions.inset}"
        f'<text class="when" x="{WIDTH // 2}" y="{window.height - 9}">{escape(when)}</text></svg>'
    )


class _Drawing:
    """What stands in the sky. Labels are given room in the order in which they are asked for."""

    def __init__(
        self,
        request: Request,
        scene: Scene,
        window: Window,
        skyline: Skyline | None,
        additions: Additions,
        faintest_magnitude: float,
    ) -> None:
        self._language, self._scene, self._window, self._skyline = request.language, scene, window, skyline
        self._additions, self._faintest, self._horizon_y = additions, faintest_magnitude, window.horizon_y
        self._field = field = star_field(round(scene.time.tt_days, -3))
        self._projection = StarProjection(window, scene)
        self._featured = _stars_of(field, additions.constellation)
        indices = field.within(*self._projection.cap(), faintest_magnitude)
        self._points = self._projection.points(field.directions, chain(indices, sorted(self._featured)))
        bottom = self._horizon_y + (8 if skyline else 0)
        self._stars = {index: at for index, at in self._points.items() if 0 < at[0] < WIDTH and 0 < at[1] < bottom}
        sizes, rivals = star_sizes(field), field.count_to(FAINTEST_RIVAL)
        self._bright = {index: (x, y, 0.39 * sizes[index]) for index, (x, y) in self._stars.items() if index < rivals}
        self._rivals: list[Spot] = list(self._bright.values())
        self._discs: list[Spot] = []
        self._marks: list[Point] = []
        self.labels: list[str] = []
        # Labels never hide what the first holds, and spare what the second holds if they can.
        self._cover, self._busy = Cover.with_margins(WIDTH, self._horizon_y - 2), Cover(WIDTH, window.height)
        self._busy.take_pixels(self._stars.values())
        self._cover.take_spots(self._rivals)
        for box in filter(None, (additions.inset_box, *additions.taken)):
            self._cover.take(box)

    def _is_in_view(self, point: Point, radius: float = 0.0, limb: float = 0.0) -> bool:
        """Whether a disc of that radius is whole within the frame, and the height `limb` above its middle is seen."""
        x, y = point
        if not (radius < x < WIDTH - radius and radius < y < self._horizon_y + limb):
            return False
        if (box := self._additions.inset_box) and x + radius > box[0] and y - radius < box[3]:
            return False
        if not self._skyline:
            return True
        altitude_deg, azimuth_deg = self._window.direction(x, y - limb)
        return altitude_deg > self._skyline.altitude_deg(azimuth_deg)

    def _is_under_a_disc(self, point: Point) -> bool:
        return any(dist(point, (x, y)) < radius for x, y, radius in self._discs)

    def _label(self, boxes: Iterable[Box], text: str, css: str) -> bool:
        if self._skyline and css != "body-name":
            boxes = (box for box in boxes if self._is_in_view(((box[0] + box[2]) / 2.0, box[3] - 4.0)))
        if box := self._cover.place(boxes, self._busy):
            self.labels.append(label_text(box, text, css))
        return box is not None

    def _name(self, spot: Spot, text: str, css: str, *, is_needed: bool = True) -> None:
        size = text_width_em(text) * _FONT, _FONT
        if not self._label(boxes_beside(spot, size, self._rivals), text, css) and is_needed:
            self._label(boxes_beside(spot, size, self._rivals, FURTHER_SIDES, is_needed=True), text, css)

    def bodies(self) -> str:
        scene, window = self._scene, self._window
        limit = max(limiting_magnitude(scene.bodies["sun"].horizontal.altitude_deg), _FAINTEST_PLANET_BY_DAY)
        shown: dict[str, Spot] = {}
        for body in PLANETS:
            if (seen := scene.bodies.get(body)) and seen.magnitude <= limit:
                radius = max(0.42 * star_diameter(round(seen.magnitude, 1)) - 0.3 * min(seen.magnitude, 0.0), 2.2)
                if self._is_in_view(point := window.point(seen.horizontal), 2.0 * radius):
                    shown[body] = (*point, radius)
        beside = [*shown.values(), *self._rivals]
        named = list(shown)
        for body in ("sun", "moon"):
            # An enlarged disc must not show before the real one does, nor swallow a planet or bright star beside it.
            if self._is_in_view(point := window.point(scene.bodies[body].horizontal), 16.0, window.scale * _LIMB_RAD):
                room = min([dist(point, (x, y)) - radius - 1.0 for x, y, radius in beside], default=_DISC_RADIUS)
                shown[body] = (*point, round(min(max(room, _LEAST_DISC_RADIUS), _DISC_RADIUS), 1))
                if (self._additions.discs or {}).get(body) != "":
                    self._discs.append(shown[body])
                    named.insert(0, body)
        self._cover.take_spots(shown.values())
        # What is under a disc is named in the close-up, if there is one.
        hidden = [body for body in named if body in PLANETS and self._is_under_a_disc(shown[body][:2])]
        self._rivals += [shown[body] for body in named]
        for body in named:
            if body not in hidden or not self._additions.inset:
                self._name(shown[body], self._language(BODY_NAMES[body]), "body-name")
        return "".join([self._body(*one) for one in shown.items()])

    def _body(self, body: str, spot: Spot) -> str:
        (x, y, radius), discs = spot, self._additions.discs or {}
        if body in discs:
            shape = f'<g transform="scale({radius / 10:g})">{discs[body]}</g>'
        elif body == "moon":
            sun, moon = self._scene.bodies["sun"], self._scene.bodies["moon"]
            seen = SeenMoon(moon.horizontal, sun.horizontal, moon.illuminated_fraction)
            glow = f'<circle class="glow" r="{radius * (1.0 + 0.7 * seen.fraction):.0f}"/>'
            shape = glow + tilted_moon(seen, self._window.seen_point, radius)
        else:
            shape = f'<circle class="glow" r="{2 * radius:.0f}"/><circle r="{radius:.1f}"/>'
        return f'<g class="body of-{body}" data-body="{body}" transform="translate({x:.1f} {y:.1f})">{shape}</g>'

    def mark(self, horizontal: Horizontal, text: str) -> str:
        if not self._is_in_view(point := self._window.point(horizontal), _MARK_RADIUS):
            return ""
        self._marks.append(point)
        self._name((*point, _MARK_RADIUS), text, "star-name")
        if self._is_under_a_disc(point):
            return ""
        self._cover.take_spots([(*point, _MARK_RADIUS)])
        return f'<circle class="mark" cx="{point[0]:.0f}" cy="{point[1]:.0f}" r="{_MARK_RADIUS:g}"/>'

    def _is_to_be_named(self, point: Point) -> bool:
        is_marked = any(dist(point, mark) < _MARK_RADIUS for mark in self._marks)
        return not is_marked and self._is_in_view(point, 4.0) and not self._is_under_a_disc(point)

    def stars(self) -> str:
        field, language, sizes = self._field, self._language, star_sizes(self._field)
        for index, spot in self._bright.items():
            if is_named(star := field.stars[index]) and self._is_to_be_named(spot[:2]):
                self._name(spot, star_name(language, star), "star-name", is_needed=False)
        pleiades = self._stars.get(field.index_of[_ALCYONE])
        if pleiades and self._faintest >= _PLEIADES_FROM_MAGNITUDE and self._is_to_be_named(pleiades):
            self._name((*pleiades, 7.0), language("Pleiades"), "figure-name", is_needed=False)
        dots: dict[float, str] = {}
        for index, (x, y) in self._stars.items():
            dots[sizes[index]] = f"{dots.get(sizes[index], '')}M{x} {y}h0"
        paths = "".join([f'<path stroke-width="{0.78 * size:.1f}" d="{outline}"/>' for size, outline in dots.items()])
        return paths and f'<g class="stars">{paths}</g>'

    def figures(self) -> str:
        """The lines that begin at a star in view. A name stands among its stars, if enough of them are in view."""
        field, count = self._field, self._field.count_to(self._faintest)
        stars, in_view = self._stars, frozenset(self._stars)
        for figure in _named_figures(field, self._additions.constellation):
            if not in_view.isdisjoint(figure.stars):
                seen = [stars[index] for index in figure.stars if index in in_view]
                if self._skyline or self._additions.inset_box:
                    seen = list(filter(self._is_in_view, seen))
                if len(seen) >= max(0.6 * bisect_left(figure.stars, count), min(4, len(figure.stars))):
                    self._name_figure(constellation_name(self._language, figure.abbreviation), seen)
        numbers = sorted(set(chain.from_iterable(map(field.segments_at.__getitem__, stars))))
        ends, featured = map(field.segments.__getitem__, numbers), self._featured
        segments = [(a, b) for a, b in ends if a < count > b or (a in featured and b in featured)]
        beyond = set(chain.from_iterable(segments)).difference(self._points)
        points = self._points | self._projection.points(field.directions, beyond)
        lines, last = [], -1
        for a, b in segments:
            (x0, y0), (x1, y1) = points[a], points[b]
            lines.append(f" {x1 - x0} {y1 - y0}" if a == last else f"M{x0} {y0}l{x1 - x0} {y1 - y0}")
            last = b
        return f'<path class="figures" d="{"".join(lines).replace(" -", "-")}"/>'

    def _name_figure(self, name: str, stars: Sequence[Point]) -> None:
        xs, ys = zip(*stars, strict=True)
        x, y = sum(xs) / len(xs), sum(ys) / len(ys)
        width = 0.9 * _FONT * text_width_em(name)
        boxes = (centred_box(x + across * _FONT, y + down * _FONT, width, _FONT) for across, down in _NUDGES)
        wide, high = max(xs) - min(xs), max(ys) - min(ys)
        if max(wide, high) < max(width, 3.0 * _FONT):
            # Its name would hide so small a figure.
            spot = min(xs) + wide / 2.0, min(ys) + high / 2.0, max(wide, high) / 2.0
            self._label(boxes_beside(spot, (width, _FONT), (), FURTHER_SIDES), name, "figure-name")
        else:
            self._label(boxes, name, "figure-name")

    def altitudes(self) -> str:
        """Circles of equal altitude, each with its figure at an edge if that hides nothing."""
        circles, figures = [], []
        for altitude_deg, svg, boxes in altitude_circles(self._window.width_deg, self._window.aspect):
            circles.append(svg)
            if box := self._cover.place(boxes, self._busy):
                figures.append(label_text(box, f"{altitude_deg}°"))
        self.labels.append(f'<g class="altitudes">{"".join(figures)}</g>')
        return f'<path class="circles" d="{"".join(circles)}"/>'


@lru_cache(maxsize=32)
def _stars_of(field: StarField, abbreviation: str) -> frozenset[int]:
    return frozenset(index for one in field.figures if one.abbreviation == abbreviation for index in one.stars)


@lru_cache(maxsize=32)
def _named_figures(field: StarField, wanted: str) -> list[FieldFigure]:
    """The wanted one first."""
    figures = [one for one in field.figures if one.rank == 1 or one.abbreviation == wanted]
    return sorted(figures, key=lambda one: one.abbreviation != wanted)
