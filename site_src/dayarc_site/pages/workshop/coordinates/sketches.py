"""The diagram that explains the change of coordinates."""

from markupsafe import Markup

from dayarc_site.drawing.sketch import Sketch, bowed, slant_deg
from dayarc_site.text.language import Language


def navigational_triangle_sketch(_: Language) -> Markup:
    sketch = Sketch(_("The triangle of pole, zenith and star"))
    pole, zenith, star = (24.0, 66.0), (92.0, 88.0), (120.0, 18.0)
    meridian, vertical, hour_circle = bowed(pole, zenith, 5.0), bowed(zenith, star, 6.0), bowed(star, pole, 7.0)
    sketch.area([*meridian, *vertical, *hour_circle], "wash")
    sketch.line(meridian, "bold")
    sketch.line(vertical, "sun bold")
    sketch.line(hour_circle, "blue bold")
    sketch.angle(pole, 13.0, slant_deg(pole, hour_circle[-4]), slant_deg(pole, meridian[4]), "τ")
    sketch.angle(zenith, 9.0, slant_deg(zenith, meridian[-4]) % 360.0, slant_deg(zenith, vertical[4]) % 360.0)
    sketch.symbol((84.0, 73.0), "360° − A")
    sketch.symbol((48.0, 88.0), "90° − φ")
    sketch.symbol((128.0, 58.0), "90° − h", "accent")
    sketch.symbol((58.0, 28.0), "90° − δ", "blue")
    for corner, name, shift_px in (
        (pole, _("pole"), (-22, 0)),
        (zenith, _("zenith"), (14, -14)),
        (star, _("star"), (8, 16)),
    ):
        sketch.dot(*corner)
        sketch.label(*corner, name, shift_px=shift_px)
    return sketch.svg()
