"""The workshop's index: the tools in groups, each with a picture."""

from collections.abc import Callable
from math import cos, radians, sin, tan
from typing import NamedTuple

from markupsafe import Markup

from dayarc_site.drawing.arcs import arc_points, polar
from dayarc_site.drawing.plot import Point
from dayarc_site.drawing.sketch import Sketch, bowed, slant_deg
from dayarc_site.model.request import Request
from dayarc_site.model.view import View
from dayarc_site.pages.registry import PAGES, Page
from dayarc_site.text.language import N_

_MIDDLE = (75.0, 50.0)


def _oval(centre: Point, width: float, height: float, turn_deg: float = 0.0, last_deg: float = 360.0) -> list[Point]:
    flat = [(x, y * height / width) for x, y in arc_points((0.0, 0.0), width, 0.0, last_deg, steps=48)]
    return [polar(polar(centre, x, turn_deg), y, turn_deg + 90.0) for x, y in flat]


def _stick_and_shadows(sketch: Sketch) -> None:
    foot, tip = (75.0, 40.0), (75.0, 72.0)
    tips = [(75.0 + 17.0 * hour, 26.0 - 1.5 * hour * hour) for hour in range(-3, 4)]
    sketch.area(_oval((75.0, 27.0), 70.0, 23.0), "wash")
    sketch.lines(([foot, end] for end in tips), "blue thin")
    sketch.line([foot, tips[5]], "blue heavy")
    sketch.line([polar(tip, 10.0, slant_deg(tips[5], tip)), tips[5]], "sun")
    sketch.sun(polar(tip, 19.0, slant_deg(tips[5], tip)))
    sketch.line([foot, tip], "heavy")
    for end in tips:
        sketch.dot(*end, "blue", 2.5)


def _two_sticks(sketch: Sketch) -> None:
    centre, radius = (46.0, 48.0), 42.0
    sketch.area(arc_points(centre, radius), "day")
    sketch.area([centre, *arc_points(centre, radius, 0.0, 35.0)], "civil")
    sketch.line(arc_points(centre, radius), "blue")
    sticks = [[polar(centre, reach, angle_deg) for reach in (radius, radius + 13.0)] for angle_deg in (0.0, 35.0)]
    ends = [sticks[0][1], (75.0, sticks[1][1][1]), (88.0, 64.0), (88.0, 32.0), (77.0, 16.0)]
    sketch.lines(([(144.0, y), (x, y)] for x, y in ends), "sun")
    sketch.lines(sticks, "heavy")
    sketch.dot(*centre)


def _equal_areas(sketch: Sketch) -> None:
    major, minor, eccentricity = 60.0, 44.0, 0.68
    sun = (75.0 + major * eccentricity, 50.0)

    def arc(first_deg: float, last_deg: float) -> list[Point]:
        return [(75.0 + major * x, 50.0 + minor * y) for x, y in arc_points((0.0, 0.0), 1.0, first_deg, last_deg)]

    # The same span of mean anomaly at both ends.
    sketch.areas([[sun, *arc(-52.0, 52.0)], [sun, *arc(167.3, 192.7)]], "civil")
    sketch.line(arc(0.0, 360.0), "blue")
    sketch.sun(sun)
    sketch.dot(*arc(0.0, 52.0)[-1], "blue", 5.0)


def _celestial_sphere(sketch: Sketch) -> None:
    sketch.area(_oval(_MIDDLE, 44.0, 12.0), "wash")
    sketch.lines([arc_points(_MIDDLE, 44.0), _oval(_MIDDLE, 44.0, 12.0)], "thin")
    sketch.line(_oval(_MIDDLE, 44.0, 9.0, 42.0), "blue")
    sketch.line(_oval(_MIDDLE, 44.0, 15.0, 18.0), "sun")
    sketch.line([polar(_MIDDLE, 50.0, 132.0), polar(_MIDDLE, 50.0, -48.0)], "blue dashed")
    sketch.line([_MIDDLE, (88.0, 84.0)], "bold")
    sketch.dot(*_MIDDLE)
    sketch.dot(88.0, 84.0, "sun", 5.0)


def _globe_with_route(sketch: Sketch) -> None:
    sketch.area(arc_points(_MIDDLE, 44.0), "day")
    sketch.lines((_oval(_MIDDLE, 44.0, 44.0 * sin(radians(lon_deg)), 90.0) for lon_deg in (15, 45)), "blue thin")
    parallels = [(44.0 * cos(radians(lat_deg)), 50.0 + 44.0 * sin(radians(lat_deg))) for lat_deg in range(-60, 61, 30)]
    sketch.lines(([(75.0 - half, y), (75.0 + half, y)] for half, y in parallels), "blue thin")
    sketch.line(arc_points(_MIDDLE, 44.0), "blue")
    route = bowed((44.0, 42.0), (104.0, 70.0), 9.0)
    sketch.line(route, "sun heavy")
    for end in (route[0], route[-1]):
        sketch.dot(*end, "accent", 4.0)


def _wall_dial(sketch: Sketch) -> None:
    centre = (75.0, 84.0)

    def to_edge(hour: float) -> Point:
        slope = 0.68 * tan(radians(15.0 * hour))
        drop = min(74.0, 56.0 / max(abs(slope), 1e-9))
        return 75.0 + slope * drop, 84.0 - drop

    sketch.area([(15.0, 6.0), (135.0, 6.0), (135.0, 94.0), (15.0, 94.0)], "wash")
    sketch.lines(([centre, to_edge(hour)] for hour in range(-5, 6)), "thin")
    sketch.line([(19.0, 84.0), (131.0, 84.0)], "thin")
    sketch.area([centre, (75.0, 42.0), to_edge(2.4)], "nautical")
    sketch.line([centre, (66.0, 34.0)], "heavy")
    sketch.sun(centre)


def _moons_of_a_year(sketch: Sketch) -> None:
    sketch.line(arc_points(_MIDDLE, 38.0), "thin dotted")
    sketch.area(arc_points(_MIDDLE, 11.0), "civil")
    for month in range(12):
        at = polar(_MIDDLE, 38.0, 90.0 - 30.0 * month)
        side, terminator = (1.0 if month <= 6 else -1.0), cos(radians(30.0 * month))
        limb = [(side * x, y) for x, y in arc_points((0.0, 0.0), 7.0, -90.0, 90.0, steps=16)]
        lit = [*limb, *((terminator * x, y) for x, y in reversed(limb))]
        sketch.area(arc_points(at, 7.4, steps=32), "astronomical")
        sketch.area([(at[0] + x, at[1] + y) for x, y in lit], "moonlit")


class _Heading(NamedTuple):
    text: str
    draw: Callable[[Sketch], None]


class Group(NamedTuple):
    title: str
    picture: Markup
    tools: list[Page]


# A group begins with the tool that its heading is listed with here.
_HEADINGS = {
    "shadow-fix": _Heading(N_("Where am I?"), _stick_and_shadows),
    "eratosthenes": _Heading(N_("How big is the Earth?"), _two_sticks),
    "eccentricity": _Heading(N_("What shape is the orbit?"), _equal_areas),
    "coordinates": _Heading(N_("Coordinates in the sky"), _celestial_sphere),
    "ellipsoid": _Heading(N_("Measuring the Earth"), _globe_with_route),
    "sundial": _Heading(N_("Telling the time"), _wall_dial),
    "julian-date": _Heading(N_("Counting the days"), _moons_of_a_year),
}


def view(request: Request) -> View:
    _, groups = request.language, list[Group]()
    for page in PAGES:
        if heading := _HEADINGS.get(page.id):
            heading.draw(sketch := Sketch(_(heading.text)))
            groups.append(Group(_(heading.text), sketch.svg(), []))
        if page.package.startswith("workshop."):
            groups[-1].tools.append(page)
    return View(extra={"groups": groups})
