"""Diagrams that explain the equation of time and the orbital elements."""

from math import cos, radians, sin

from markupsafe import Markup

from dayarc_site.drawing.plot import Point
from dayarc_site.drawing.sketch import Sketch, slant_deg
from dayarc_site.text.language import Language


def two_suns_sketch(_: Language) -> Markup:
    sketch = Sketch(_("The true Sun on the ecliptic and the mean Sun on the equator"))
    equinox, sun, foot, mean = (10.0, 34.0), (100.0, 74.0), (100.0, 34.0), (126.0, 34.0)
    sketch.area([equinox, sun, foot], "wash")
    sketch.line([(2.0, 34.0), (148.0, 34.0)], "blue")
    sketch.line([equinox, (145.0, 94.0)], "sun")
    sketch.line([sun, foot], "thin dashed")
    sketch.line([foot, mean], "heavy")
    sketch.angle(equinox, 26.0, 0.0, slant_deg(equinox, sun), "ε")
    sketch.sun(sun)
    sketch.dot(*equinox)
    sketch.dot(*mean, "blue", 6.0)
    sketch.arrow((10.0, 14.0), (126.0, 14.0), "thin")
    sketch.symbol((68.0, 9.0), "L")
    sketch.symbol((62.0, 29.0), "α", "blue")
    sketch.symbol((52.0, 59.0), "λ", "accent")
    sketch.symbol((112.0, 28.0), "E")
    sketch.label(92.0, 84.0, _("true Sun"), "accent", "end")
    sketch.label(126.0, 43.0, _("mean Sun"), "blue")
    sketch.label(2.0, 27.0, _("equinox"), "", "start")
    sketch.label(148.0, 80.0, _("ecliptic"), "accent", "end")
    sketch.label(148.0, 25.0, _("equator"), "blue", "end")
    return sketch.svg()


def _in_space(radius: float, from_node_deg: float, inclination_deg: float) -> Point:
    """On a circle through the nodes, seen from a little above the ecliptic."""
    along, across = radius * cos(radians(from_node_deg)), radius * sin(radians(from_node_deg))
    level, up = across * cos(radians(inclination_deg)), across * sin(radians(inclination_deg))
    return 75.0 + 0.26 * along + 0.97 * level, 46.0 - 0.42 * along + 0.11 * level + 0.9 * up


def _arc(radius: float, first_deg: int, last_deg: int, inclination_deg: float) -> list[Point]:
    return [_in_space(radius, angle_deg, inclination_deg) for angle_deg in range(first_deg, last_deg + 1, 5)]


def elements_sketch(_: Language) -> Markup:
    sketch = Sketch(_("The angles that fix an orbit in space"))
    tilt_deg, sun, radius = 38.0, _in_space(0.0, 0.0, 0.0), 58.0
    node, perihelion, body = (_in_space(radius, angle_deg, tilt_deg) for angle_deg in (0.0, 70.0, 130.0))
    sketch.area(_arc(72.0, 0, 360, 0.0), "wash")
    sketch.line(_arc(radius, 0, 180, tilt_deg), "blue bold")
    sketch.line(_arc(radius, 180, 360, tilt_deg), "blue dashed")
    sketch.line([_in_space(72.0, 180.0, 0.0), _in_space(72.0, 0.0, 0.0)], "thin dashed")
    sketch.lines([[sun, perihelion], [sun, body], _arc(radius, 0, 30, 0.0)], "thin")
    sketch.arrow(sun, _in_space(72.0, -65.0, 0.0))
    for first_deg, last_deg, plane_deg, letter in (
        (-65, 0, 0.0, "Ω"),
        (0, 70, tilt_deg, "ω"),
        (70, 130, tilt_deg, "ν"),
    ):
        sketch.line(_arc(22.0, first_deg, last_deg, plane_deg), "sun")
        sketch.symbol(_in_space(31.0, (first_deg + last_deg) / 2.0, plane_deg), letter, "accent")
    sketch.symbol(_in_space(radius, 26.0, tilt_deg / 2.0), "i", "accent")
    sketch.dot(*sun, "sun", 6.0)
    sketch.dot(*body, "blue", 4.5)
    for point, name, shift_px in ((node, _("ascending node"), (0, 30)), (perihelion, _("perihelion"), (10, 16))):
        sketch.dot(*point)
        sketch.label(*point, name, "halo", shift_px=shift_px)
    sketch.label(*_in_space(72.0, -65.0, 0.0), _("equinox"), "halo", "start", (-44, 16))
    sketch.label(*_in_space(50.0, 235.0, 0.0), _("ecliptic"), "axis")
    return sketch.svg()
