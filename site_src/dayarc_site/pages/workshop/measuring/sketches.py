"""Diagrams of the ways to measure a position and the Earth. They explain, and are not to scale."""

from functools import partial
from math import acos, degrees, radians, tan

from markupsafe import Markup

from dayarc_site.drawing.arcs import arc_points, polar
from dayarc_site.drawing.sketch import Sketch, slant_deg
from dayarc_site.text.language import Language

_arc = partial(arc_points, steps=60)


def shadow_sketch(_: Language) -> Markup:
    plot = Sketch(_("A stick and its shadow"))
    foot, tip, end = (58.0, 16.0), (58.0, 62.0), (58.0 + 46.0 / tan(radians(36.0)), 16.0)
    plot.area([(4.0, 16.0), (146.0, 16.0), (146.0, 3.0), (4.0, 3.0)], "wash")
    plot.line([(4.0, 16.0), (146.0, 16.0)])
    plot.sun(polar(tip, 46.0, 144.0))
    plot.line([polar(tip, 37.0, 144.0), end], "sun")
    plot.line([foot, tip], "bold")
    plot.line([foot, end], "blue heavy")
    plot.lines([_arc(end, 20.0, 144.0, 180.0), [(58.0, 21.0), (63.0, 21.0), (63.0, 16.0)]], "thin")
    plot.dot(*tip)
    plot.label(58.0, 39.0, _("height H"), "", "end", (-8, 0))
    plot.label(90.0, 10.0, _("shadow L"), "blue")
    plot.label(*polar(end, 14.0, 163.0), "h", "symbol")
    plot.label(112.0, 62.0, "tan h = H / L", "symbol")
    return plot.svg()


def circles_sketch(_: Language) -> Markup:
    plot = Sketch(_("Three circles of equal altitude"))
    here = (72.0, 72.0)
    for number, centre in enumerate(((106.0, 50.0), (78.0, 38.0), (44.0, 44.0)), 1):
        radius = ((centre[0] - here[0]) ** 2 + (centre[1] - here[1]) ** 2) ** 0.5
        plot.line(_arc(centre, radius), "blue")
        plot.dot(*centre, "sun", 4.0)
        plot.label(*centre, str(number), "accent halo", shift_px=(0, 14))
    plot.line([(44.0, 44.0), polar((44.0, 44.0), 39.6, 160.0)], "thin dashed")
    plot.label(24.0, 56.0, "90° − h", "symbol halo")
    plot.dot(*here, "", 4.0)
    plot.label(*here, _("You are here"), "halo", shift_px=(0, -26))
    return plot.svg()


def eratosthenes_sketch(_: Language) -> Markup:
    plot = Sketch(_("Parallel sunlight on two sticks"))
    centre, radius, angle_deg = (12.0, 30.0), 72.0, 28.0
    plot.area([centre, *_arc(centre, radius, -21.0, 62.0)], "wash")
    plot.line(_arc(centre, radius, -21.0, 62.0))
    plot.line(_arc(centre, radius, 0.0, angle_deg), "blue heavy")
    tips = [polar(centre, radius + 16.0, angle) for angle in (0.0, angle_deg)]
    plot.lines(([centre, polar(centre, radius + 38.0 * bool(one), one)] for one in (0.0, angle_deg)), "thin dashed")
    plot.lines(
        [[(148.0, 30.0), tips[0]], [(148.0, tips[1][1]), (71.0, tips[1][1])], [(148.0, 50.5), (110.0, 50.5)]], "sun"
    )
    plot.lines([[polar(centre, radius, 0.0), tips[0]], [polar(centre, radius, angle_deg), tips[1]]], "bold")
    for corner, reach in ((centre, 24.0), (tips[1], 18.0)):
        plot.line(_arc(corner, reach, 0.0, angle_deg), "thin")
        plot.label(*polar(corner, reach + 4.0, angle_deg / 2.0), "α", "symbol")
    plot.dot(*centre)
    plot.label(*polar(centre, radius + 5.0, 14.0), "d", "symbol blue")
    plot.label(50.0, 25.0, "R", "symbol")
    plot.label(148.0, 55.0, _("sunlight"), "accent", "end")
    plot.label(*polar(centre, radius - 5.0, angle_deg + 4.0), "A")
    plot.label(80.0, 25.0, "B")
    return plot.svg()


def sunrise_sketch(_: Language) -> Markup:
    plot = Sketch(_("The first ray reaches the top of a post before its foot"))
    centre, radius, height = (40.0, 4.0), 70.0, 16.0
    foot, top = (40.0, 74.0), (40.0, 90.0)
    dip_deg = degrees(acos(radius / (radius + height)))
    touch = polar(centre, radius, 90.0 - dip_deg)
    plot.area([centre, *_arc(centre, radius, 12.0, 120.0)], "wash")
    plot.line(_arc(centre, radius, 12.0, 120.0), "blue bold")
    plot.lines([[centre, foot], [centre, touch]], "thin dashed")
    plot.line([top, polar(top, 100.0, -dip_deg)], "sun")
    plot.line([foot, (122.0, 74.0)], "sun dashed")
    plot.sun(polar(top, 109.0, -dip_deg))
    plot.sun((131.0, 74.0))
    plot.line([foot, top], "bold")
    plot.line(_arc(centre, 24.0, 90.0 - dip_deg, 90.0), "thin")
    plot.dot(*centre)
    plot.label(*polar(centre, 29.0, 90.0 - dip_deg / 2.0), "γ", "symbol")
    plot.label(36.0, 83.0, "h", "symbol")
    plot.label(36.0, 45.0, "R", "symbol")
    plot.label(129.0, 13.0, _("first the top"), "accent")
    plot.label(129.0, 87.0, _("then the foot"), "accent")
    return plot.svg()


def style_sketch(_: Language) -> Markup:
    plot = Sketch(_("The style of a horizontal dial and its shadow"))
    centre, foot, nodus, shadow = (30.0, 32.0), (88.0, 32.0), (88.0, 76.0), (118.0, 11.0)
    plot.area([(2.0, 4.0), (126.0, 4.0), (148.0, 48.0), (24.0, 48.0)], "wash")
    plot.line([centre, (138.0, 32.0)], "thin")
    plot.line([nodus, polar(nodus, 30.0, slant_deg(centre, nodus))], "thin dashed")
    plot.line([foot, nodus], "thin")
    plot.line([centre, shadow], "blue heavy")
    plot.line([polar(nodus, 10.0, slant_deg(shadow, nodus)), shadow], "sun")
    plot.sun(polar(nodus, 18.0, slant_deg(shadow, nodus)))
    plot.line([centre, nodus], "bold")
    plot.angle(centre, 20.0, 0.0, slant_deg(centre, nodus), "ψ")
    plot.angle(centre, 40.0, slant_deg(centre, shadow), 0.0, "θ", "blue")
    for point, letter, shift_px in ((centre, "C", (-11, 0)), (foot, "F", (9, -10)), (nodus, "N", (14, 3))):
        plot.dot(*point)
        plot.label(*point, letter, shift_px=shift_px)
    plot.label(54.0, 58.0, _("style"), "", "end")
    plot.label(148.0, 86.0, _("to the celestial pole"), "", "end")
    plot.label(138.0, 37.0, _("noon line"), "", "end")
    plot.label(76.0, 13.0, _("hour line"), "blue")
    return plot.svg()
