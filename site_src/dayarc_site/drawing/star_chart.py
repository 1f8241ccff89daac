"""A star chart with its labels.

The chart scales as a whole, so labels that are apart at one size are apart at all. A phone gets fewer and larger ones.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import chain, repeat
from math import atan2, cos, dist, radians, sin, sqrt, tan
from typing import NamedTuple

from markupsafe import Markup, escape

from dayarc.earth.skyline import Skyline
from dayarc.ephemeris.stars import CATALOGUE_LIMIT
from dayarc.sky.frames import Horizontal
from dayarc.sky.scene import limiting_magnitude
from dayarc.sky.star_field import FieldFigure
from dayarc_site.drawing.lettering import (
    DISTANT_SIDES,
    Box,
    Cover,
    Spot,
    boxes_beside,
    centred_box,
    label_text,
    leader,
    text_width_em,
)
from dayarc_site.drawing.plot import Point
from dayarc_site.drawing.sky_colour import sky_fill
from dayarc_site.drawing.sky_land import curved_outline
from dayarc_site.drawing.star_chart_sky import CENTRE, LANDMARKS, RADIUS, SIZE, Sky, is_named, star_diameter
from dayarc_site.drawing.tilted_moon import SeenMoon, tilted_moon
from dayarc_site.model.request import Request
from dayarc_site.text.language import Language
from dayarc_site.text.names import BODY_NAMES
from dayarc_site.text.star_names import constellation_name, star_name

_POLARIS = 11767
# Where a constellation's name is tried, in units of its height, the nearest first.
_NUDGES = ((0, 0), (0, 1), (0, -1), (1.5, 0), (-1.5, 0), (0, 2), (0, -2), (2.5, 1), (-2.5, -1), (0, 3), (0, -3))
_NUDGES_IN_A_CROWD = ((2.5, -1), (-2.5, 1), (3, 0), (-3, 0), (2, 2), (-2, -2), (2, -2), (-2, 2))
_LANDMARK_SIDES = [(right, below) for below in (1.6, -1.6, 2.4, -2.4, 3.2, -3.2) for right in (0, 0.7, -0.7, 1.3, -1.3)]
_SMALL_FIGURE_RAD = radians(8.0)

_DISC_RADIUS, _OTHER_MOON_RADIUS, _LEAST_RADIUS = 19.0, 11.0, 8.0
_SKYLINE_TOLERANCE_DEG = 0.3


class _Disc(NamedTuple):
    """The Sun or a Moon."""

    spot: Spot
    is_of_other_date: bool
    label: str
    svg: str


@lru_cache(maxsize=1)
def _beyond_horizon() -> Cover:
    """And the cross at the zenith."""
    cover = Cover(SIZE, SIZE)
    cover.take(centred_box(CENTRE, CENTRE, 6.0, 6.0))
    for y in range(0, SIZE, 2):
        half = sqrt(max((RADIUS - 3) ** 2 - (y - CENTRE) ** 2, 0))
        cover.take((0, y, CENTRE - half, y))
        cover.take((CENTRE + half, y, SIZE, y))
    return cover


class _Lettering:
    """One set of labels, at one size. What finds no room is left out, the least important first."""

    def __init__(self, request: Request, sky: Sky, discs: Sequence[_Disc], size: float, is_small_screen: bool) -> None:
        _ = request.language
        self._size, self._cover = size, _beyond_horizon().copy()
        self._texts: dict[str, list[str]] = {}
        bodies = [spot for _planet, spot in sky.planets] + [disc.spot for disc in discs]
        self._rivals = bodies + [spot for _star, spot in sky.stars]
        self._cover.take_spots(bodies)
        # These few may hide a bright star if they must.
        self._spared = sky.bright
        for disc in discs:
            if not disc.is_of_other_date:
                self._name(disc.spot, disc.label, "planet-names")
        for planet, spot in sky.planets:
            if planet.magnitude < CATALOGUE_LIMIT or not is_small_screen:
                self._name(spot, _(BODY_NAMES[planet.body]), "planet-names")
        for disc in discs:
            if disc.is_of_other_date:
                boxes = boxes_beside(disc.spot, self._extent(disc.label), ())
                self._put(boxes, disc.label, "moon-dates")
        figures = [one for one in sky.figures if one[0].rank == 1 or not is_small_screen]
        self._cover.add(sky.bright)
        # A phone does not show the faint stars well enough to spare them.
        self._spared = self._cover if is_small_screen else sky.busy
        if not is_small_screen:
            for figure, point in figures:
                if figure.abbreviation in LANDMARKS:
                    self._name_landmark(_, figure, point)
            figures = [one for one in figures if one[0].abbreviation not in LANDMARKS]
        for star, spot in sky.stars:
            if is_small_screen and star.magnitude >= 0.5:
                break
            if is_named(star) or star.hip == _POLARIS:
                name = star_name(_, star)
                if is_small_screen:
                    self._put(boxes_beside(spot, self._extent(name), self._rivals), name, "star-names")
                else:
                    self._name(spot, name, "star-names", is_needed=spot in sky.at_planets)
        self._name_figures(_, figures)
        if not is_small_screen:
            name = _.pgettext("star chart", "Ecliptic")
            half, points = self._extent(name)[0] / 2.0, sorted(sky.ecliptic, key=lambda at: -abs(at[0] - CENTRE))
            self._put(((x - half, y - 1.3 * size, x + half, y - 0.3 * size) for x, y in points), name, "ecliptic-name")

    def _extent(self, text: str) -> tuple[float, float]:
        return text_width_em(text) * self._size, self._size

    def _put(self, boxes: Iterable[Box], text: str, css: str) -> Box | None:
        if box := self._cover.place(boxes, self._spared):
            self._texts.setdefault(css, []).append(label_text(box, text))
        return box

    def _name(self, spot: Spot, name: str, css: str, *, is_needed: bool = True) -> None:
        """Beside it, or else at the end of a line."""
        extent, rivals = self._extent(name), self._rivals
        if self._put(boxes_beside(spot, extent, rivals), name, css):
            return
        if box := self._put(boxes_beside(spot, extent, rivals, DISTANT_SIDES, is_needed=is_needed), name, css):
            kind = "leaders" if css == "planet-names" else "leaders to-stars"
            self._texts.setdefault(kind, []).append(leader(spot, box))

    def _name_landmark(self, _: Language, figure: FieldFigure, point: Point) -> None:
        """Beside a figure that its name would hide."""
        if figure.reach_rad > _SMALL_FIGURE_RAD:
            self._name_figures(_, [(figure, point)])
            return
        name, reach = constellation_name(_, figure.abbreviation), _reach(figure, point)
        spot, extent = (*point, 0.8 * reach), self._extent(name)
        (x, y), far = point, reach + 2.0 * extent[0]
        around = [
            (at_x, at_y) for at_x, at_y, _radius in self._rivals if -far < at_x - x < far and -far < at_y - y < far
        ]
        others = [at for at in around if dist(at, point) > reach + 2.0]

        def is_its_own(box: Box) -> bool:
            """A long name may reach from the figure to another bright star."""
            middle = (box[0] + box[2]) / 2.0, (box[1] + box[3]) / 2.0
            return all(dist(middle, at) > dist(middle, point) - reach for at in others)

        near = chain(boxes_beside((*point, 0.5 * reach), extent, ()), boxes_beside(spot, extent, ()))
        if self._put(filter(is_its_own, near), name, "constellations"):
            return
        if box := self._put(boxes_beside(spot, extent, (), _LANDMARK_SIDES), name, "constellations"):
            self._texts.setdefault("leaders to-stars", []).append(leader(spot, box))

    def _name_figures(self, _: Language, figures: Iterable[tuple[FieldFigure, Point]]) -> None:
        """A name stays on its figure, or touches a small one."""
        size = self._size
        for figure, (x, y) in figures:
            name, reach = constellation_name(_, figure.abbreviation), _reach(figure, (x, y))
            offsets = _nudged(name, size, min(round(0.6 * reach / size), 3), figure.rank == 1)
            boxes: Iterable[Box] = ((x + left, y + top, x + right, y + bottom) for left, top, right, bottom in offsets)
            if figure.reach_rad < _SMALL_FIGURE_RAD and figure.rank == 1:
                boxes = chain(boxes, boxes_beside((x, y, reach), self._extent(name), ()))
            self._put(boxes, name, "constellations" if figure.rank < 3 else "constellations minor")

    def svg(self) -> str:
        return "".join(f'<g class="{css}">{"".join(texts)}</g>' for css, texts in self._texts.items())


def _reach(figure: FieldFigure, point: Point) -> float:
    """The chart's scale doubles from the zenith to the horizon."""
    return figure.reach_rad * (RADIUS + ((point[0] - CENTRE) ** 2 + (point[1] - CENTRE) ** 2) / RADIUS) / 2.0


@lru_cache(maxsize=1024)
def _nudged(name: str, size: float, most: int, is_major: bool) -> list[Box]:
    """A name's places around the origin: those up to `most` heights from it, and always those one height off."""
    return [
        centred_box(across * size, down * size, text_width_em(name) * size, size)
        for across, down in (_NUDGES + _NUDGES_IN_A_CROWD if is_major else _NUDGES)
        if max(abs(across), abs(down)) <= max(most, 1)
    ]


def _point(lat_deg: float, altitude_deg: float, azimuth_deg: float) -> Point:
    reach = RADIUS * tan(radians(45.0 - altitude_deg / 2.0)) * (1.0 if lat_deg < 0 else -1.0)
    return CENTRE + reach * sin(radians(azimuth_deg)), CENTRE + reach * cos(radians(azimuth_deg))


def _discs(
    request: Request, sky: Sky, sun: Horizontal | None, moon: SeenMoon | None, other_moons: Mapping[str, SeenMoon]
) -> list[_Disc]:
    """A Moon shrinks to keep clear of the planets, the named stars and the rim.

    If it cannot, one of another date is left out,
    and the chart's own is set just beside the other, on its true side.
    """
    _, project, discs = request.language, partial(_point, request.place.lat_deg), []
    spots = [spot for _planet, spot in sky.planets] + [spot for star, spot in sky.stars if is_named(star)]

    def add(kind: str, spot: Spot, label: str, shape: str) -> None:
        svg = f'<g class="body {kind}" transform="translate({spot[0]:.0f} {spot[1]:.0f})">{shape}</g>'
        discs.append(_Disc(spot, kind.endswith("other"), label, svg))

    def room(point: Point) -> tuple[float, Spot]:
        return min([(dist(point, spot[:2]) - spot[2] - 1.0, spot) for spot in spots], default=(SIZE, (0.0, 0.0, 0.0)))

    def to_rim(point: Point) -> float:
        return RADIUS - dist(point, (CENTRE, CENTRE))

    for label, other in other_moons.items():
        point = project(*other.horizontal)
        if (radius := float(int(min(room(point)[0], to_rim(point), _OTHER_MOON_RADIUS)))) >= _LEAST_RADIUS:
            add("of-moon other", (*point, radius), label, tilted_moon(other, project, radius))
    if sun and sun.altitude_deg > 0.0:
        add('of-sun" data-body="sun', (*project(*sun), _DISC_RADIUS), _("Sun"), f'<circle r="{_DISC_RADIUS:g}"/>')
    if moon and moon.horizontal.altitude_deg > 0.0:
        point = x, y = project(*moon.horizontal)
        gap, (other_x, other_y, other_radius) = room(point)
        radius = round(min(max(min(gap, to_rim(point)), _LEAST_RADIUS), _DISC_RADIUS))
        if gap < _LEAST_RADIUS:
            turn_rad, apart = atan2(y - other_y, x - other_x), other_radius + _LEAST_RADIUS + 1.0
            point = other_x + apart * cos(turn_rad), other_y + apart * sin(turn_rad)
        add('of-moon" data-body="moon', (*point, radius), _("Moon"), tilted_moon(moon, project, radius))
    return discs


@lru_cache(maxsize=8)
def _compass(names: tuple[str, ...], is_southern: bool) -> str:
    """From north through east. Each point reads upright when it is held at the bottom."""
    texts = []
    for index, name in enumerate(names):
        css, turn_deg = ' class="roomy"' if index % 2 else "", -(45 * index + (0 if is_southern else 180)) % 360
        texts.append(f'<text{css} y="{SIZE - CENTRE - 7}" transform="rotate({turn_deg})">{escape(name)}</text>')
    return f'<g class="compass" transform="translate({CENTRE} {CENTRE})">{"".join(texts)}</g>'


def land_shapes(request: Request, name: str) -> Iterator[str]:
    """For each of a page's charts, what lies outside the skyline. Only the first holds the outline, under that id."""
    if not request.skyline:
        return repeat("")
    first = f'<path id="{name}" d="{_land(request.place.lat_deg, request.skyline)}"/>'
    return (f'<g class="land">{shape}</g>' for shape in chain([first], repeat(f'<use href="#{name}"/>')))


@lru_cache(maxsize=2)
def _land(lat_deg: float, skyline: Skyline) -> str:
    outline = curved_outline(skyline, 0.0, 360.0, _SKYLINE_TOLERANCE_DEG)
    corners = " ".join("{:.0f} {:.0f}".format(*_point(lat_deg, up_deg, azimuth_deg)) for azimuth_deg, up_deg in outline)
    return f"M0 0H{SIZE}V{SIZE}H0ZM{corners}Z"


def star_chart(
    request: Request,
    sky: Sky,
    title: str,
    *,
    moon: SeenMoon | None = None,
    other_moons: Mapping[str, SeenMoon] | None = None,
    sun: Horizontal | None = None,
    land: str = "",
) -> Markup:
    """`other_moons` are those of other dates, by their labels. With `sun`, the sky has the colour of its twilight."""
    discs = _discs(request, sky, sun, moon, other_moons or {})
    compass = _compass(tuple(map(request.format.compass, range(0, 360, 45))), request.place.lat_deg < 0)
    letterings = [
        f'<g class="{css}" font-size="{size}">{_Lettering(request, sky, discs, size, css == "tight").svg()}</g>'
        for css, size in (("roomy", 13), ("tight", 28))
    ]
    disc = f'cx="{CENTRE}" cy="{CENTRE}"'
    ground, shapes = f'<circle class="ground" {disc} r="{RADIUS}"/>', sky.shapes
    if sun:
        ground = sky_fill(sun.altitude_deg, f'circle {disc} r="{RADIUS}"')
        # The stars stay faintly by day, so that the chart still tells where they are.
        shapes = f'<g opacity="{min(0.65 + limiting_magnitude(sun.altitude_deg) / 12.0, 1.0):.2f}">{shapes}</g>'
    return Markup(
        f'<svg class="star-chart" role="img" aria-label="{escape(title)}" viewBox="0 0 {SIZE} {SIZE}">'
        f'<g class="heavens">{ground}{shapes}<path class="zenith" d="M{CENTRE - 5} {CENTRE}h10m-5-5v10"/>'
        f"{''.join(one.svg for one in discs)}{sky.planet_dots}{land}</g>"
        f'<circle class="rim" {disc} r="{RADIUS + 4}"/>'
        f"{compass}{''.join(letterings)}</svg>"
    )


def star_key(request: Request) -> Markup:
    """The sizes of the stars by magnitude."""
    marks = [
        f'<circle cx="{20 + 44 * step}" cy="12" r="{star_diameter(step - 1) / 2.4:.1f}"/>'
        f'<text x="{30 + 44 * step}" y="17">{request.format.number(step - 1)}</text>'
        for step in range(7)
    ]
    return Markup(f'<svg class="star-key" viewBox="0 0 316 24" aria-hidden="true">{"".join(marks)}</svg>')
