"""The scales of a view of the horizon: circles of altitude, and the points of the compass."""

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, floor, radians, sin, sqrt, tan

from markupsafe import escape

from dayarc_site.drawing.horizon_window import WIDTH, Window
from dayarc_site.drawing.lettering import Box, centred_box
from dayarc_site.model.request import Request

# Where along its circle an altitude's figure is tried.
_FIGURE_XS = (20, WIDTH - 20, 60, WIDTH - 60, 140, WIDTH - 140, 220, WIDTH - 220)


@lru_cache(maxsize=32)
def altitude_circles(width_deg: float, aspect: float) -> list[tuple[int, str, list[Box]]]:
    """For each altitude in view its outline, and the places for its figure."""
    window, circles = Window(0.0, width_deg, aspect), []
    for altitude_deg in range(10, 90, 10) if width_deg < 80.0 else range(15, 90, 15):
        radius = window.scale / tan(radians(altitude_deg))
        centre_y = window.horizon_y - window.scale / sin(radians(altitude_deg))
        if centre_y + radius > 24.0:
            half = min(radius, WIDTH / 2.0)
            end_y = centre_y + sqrt(radius * radius - half * half)
            arc = f"a{radius:.0f} {radius:.0f} 0 0 0 "
            outline = f"M{WIDTH / 2.0 - half:.0f} {end_y:.0f}{arc}{2.0 * half:.0f} 0"
            if radius < WIDTH / 2.0 and centre_y > 0.0:
                outline += f"{arc}{-2.0 * half:.0f} 0"
            circles.append((altitude_deg, outline, list(_figure_boxes(centre_y, radius))))
    return circles


def _figure_boxes(centre_y: float, radius: float) -> Iterator[Box]:
    for x in _FIGURE_XS:
        if (square := radius * radius - (x - WIDTH / 2.0) ** 2) > 0.0:
            yield centred_box(x, centre_y + sqrt(square), 32.0, 16.0)


def compass(request: Request, window: Window) -> str:
    step_deg, y, scale = 22.5 if window.width_deg < 130.0 else 45.0, window.horizon_y, window.scale
    first, last = ((window.azimuth_deg + side * 0.46 * window.width_deg) / step_deg for side in (-1, 1))
    ticks, texts = [], []
    for index in range(ceil(first), floor(last) + 1):
        azimuth_deg = step_deg * index
        x = round(WIDTH / 2.0 + scale * tan(radians(azimuth_deg - window.azimuth_deg) / 2.0))
        ticks.append(f"M{x} {y}v6")
        css = "point minor" if azimuth_deg % 45.0 else "point"
        texts.append(f'<text class="{css}" x="{x}" y="{y + 25}">{escape(request.format.compass(azimuth_deg))}</text>')
    return f'<path class="ticks" d="{"".join(ticks)}"/>{"".join(texts)}'
