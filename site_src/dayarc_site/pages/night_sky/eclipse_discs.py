"""The Sun behind the Moon or a planet, and the Moon in the Earth's shadow."""

from collections.abc import Iterable, Sequence
from math import degrees
from typing import NamedTuple

from markupsafe import Markup, escape

from dayarc.events.discs import Discs
from dayarc.events.lunar_eclipses import Shadow
from dayarc_site.drawing.lettering import text_width_em

WIDTH = 360

_SUN_RADIUS = 27.0
_TRANSIT_RADIUS = 90.0
_PENUMBRA_RADIUS = 118.0


class Frame(NamedTuple):
    """The discs at an instant. The near one's offset is to the right and up."""

    offset_deg: tuple[float, float]
    discs: Discs
    labels: Sequence[str]
    is_best: bool = False


class MoonStop(NamedTuple):
    shadow: Shadow
    labels: Sequence[str]
    is_up: bool


def drawing(title: str, height: float, parts: Iterable[str], css: str = "") -> Markup:
    css = f"eclipse-drawing {css}".rstrip()
    return Markup(
        f'<svg class="{css}" role="img" aria-label="{escape(title)}" viewBox="0 0 {WIDTH} {height:g}">'
        f"{''.join(parts)}</svg>"
    )


def circle(x: float, y: float, radius: float, css: str) -> str:
    return f'<circle class="{css}" cx="{x:.1f}" cy="{y:.1f}" r="{radius:.2f}"/>'


def text(x: float, y: float, words: str, css: str = "") -> str:
    return f'<text class="{css}" x="{x:.1f}" y="{y:.1f}">{escape(words)}</text>'


def _labels(x: float, top: float, labels: Sequence[str], css: str = "", leading: float = 13.0) -> list[str]:
    return [text(x, top + leading * line, words, "quiet" if line else css) for line, words in enumerate(labels)]


def sun_sequence(title: str, frames: Sequence[Frame]) -> Markup:
    """A row of Suns with the zenith up."""
    cell, height = WIDTH / len(frames), 92.0
    parts = [f'<rect class="night" width="{WIDTH}" height="{height:g}"/>']
    for index, ((right_deg, up_deg), discs, labels, is_best) in enumerate(frames):
        x, y, per_deg = cell / 2.0, height / 2.0 - 1.0, _SUN_RADIUS / degrees(discs.far_rad)
        is_total = discs.inner_gap_rad < 0.0 and discs.near_inner_rad > discs.far_rad
        corona = [circle(x, y, _SUN_RADIUS + reach, "corona") for reach in (3.0, 5.0, 8.0)] if is_total else []
        moon = circle(x + right_deg * per_deg, y - up_deg * per_deg, degrees(discs.near_inner_rad) * per_deg, "night")
        # An inner drawing clips the Moon, which would cover the next Sun or fray the strip's edge.
        parts += [f'<svg x="{index * cell:.1f}" y="1" width="{cell:.1f}" height="{height - 2:g}">', *corona]
        parts += [circle(x, y, _SUN_RADIUS, "sun"), moon, "</svg>"]
        parts += _labels(x + index * cell, height + 15.0, labels, "strong" if is_best else "")
    return drawing(title, height + 32.0, parts)


def planet_track(title: str, frames: Sequence[Frame]) -> Markup:
    """One Sun with the zenith up, and the planet at each instant; the first and the last are labelled."""
    x, y = WIDTH / 2.0, _TRANSIT_RADIUS + 25.0
    per_deg = _TRANSIT_RADIUS / degrees(frames[0].discs.far_rad)
    parts = [f'<rect class="night" width="{WIDTH}" height="{2 * y:g}"/>', circle(x, y, _TRANSIT_RADIUS, "sun")]
    spots = [(x + frame.offset_deg[0] * per_deg, y - frame.offset_deg[1] * per_deg) for frame in frames]
    radius = max(1.5, degrees(frames[0].discs.near_rad) * per_deg)
    parts += [circle(*spot, radius, "night") for spot in spots]
    first_side = -1.0 if spots[0][0] < spots[-1][0] else 1.0
    for index, side in ((0, first_side), (-1, -first_side)):
        (spot_x, spot_y), edge = spots[index], x + side * (_TRANSIT_RADIUS + 12.0)
        parts.append(f'<path class="leader" d="M{spot_x + side * 4:.1f} {spot_y:.1f}H{edge:.1f}"/>')
        parts.append(text(edge + side * 36.0, spot_y + 4.0, frames[index].labels[0], "light"))
    return drawing(title, 2 * y, parts)


def moon_in_shadow(title: str, stops: Sequence[MoonStop], names: tuple[str, str], sign: float, key: str) -> Markup:
    """North is up and the Moon moves to the left; with a `sign` of −1 the drawing is turned round.

    `names` are the umbra's and the penumbra's. `key` is unique on the page.
    """
    middle = stops[len(stops) // 2].shadow
    per_deg = _PENUMBRA_RADIUS / middle.penumbra_deg
    moon, umbra = middle.moon_deg * per_deg, middle.umbra_deg * per_deg
    offsets = [(-sign * stop.shadow.east_deg * per_deg, -sign * stop.shadow.north_deg * per_deg) for stop in stops]
    # The times stand on the Moon's side, 1 for below, and the shadows' names on the other.
    side = 1.0 if -sign * middle.north_deg > 0.0 else -1.0
    near, far = (max(_PENUMBRA_RADIUS, *(moon + way * down for _, down in offsets)) for way in (side, -side))
    # As large as there is room for, since a book shows the drawing small.
    widest_em = max(text_width_em(label) for stop in stops for label in stop.labels)
    size = min(max(int(WIDTH / len(stops) / widest_em), 11), 17)
    leading = size + 2.0
    label_room = 20.0 + leading * max(len(stop.labels) for stop in stops)
    x, y = WIDTH / 2.0, far + 2.0 if side > 0.0 else near + label_room
    placed = sorted(((x + right, y + down), stop) for (right, down), stop in zip(offsets, stops, strict=True))
    risen = [spot for spot, stop in placed if stop.is_up]
    parts = [circle(x, y, _PENUMBRA_RADIUS, "civil"), *(circle(*spot, moon, "moon") for spot in risen)]
    parts += [circle(x, y, umbra, "night"), f'<clipPath id="{key}">{circle(x, y, umbra, "")}</clipPath>']
    parts += [f'<g clip-path="url(#{key})">', *(circle(*spot, moon, "eclipsed") for spot in risen), "</g>"]
    for index, ((moon_x, moon_y), stop) in enumerate(placed):
        label_x, bend_y = WIDTH * (index + 0.5) / len(stops), y + side * (near + 2.0)
        leader = f"M{moon_x:.1f} {moon_y + side * moon:.1f}V{bend_y:.1f}L{label_x:.1f} {bend_y + side * 12.0:.1f}"
        parts += [
            circle(moon_x, moon_y, moon, "limb" if stop.is_up else "limb down"),
            f'<path class="leader" d="{leader}"/>',
        ]
        top = bend_y + 12.0 + leading if side > 0.0 else bend_y - 16.0 - leading * (len(stop.labels) - 1)
        parts += [f'<g font-size="{size}">', *_labels(label_x, top, stop.labels, leading=leading), "</g>"]
    parts.append(text(x, y - side * (umbra - 30.0) + 4.0, names[0], "light on-umbra"))
    parts.append(text(x, y - side * (_PENUMBRA_RADIUS - 20.0) + 4.0, names[1], "on-penumbra"))
    return drawing(title, far + near + label_room + 2.0, parts)
