"""The Moon from a map, with its libration, tilt and terminator. A document that shows it needs `map_layers` once.

The map is one picture of the mean near side. It is cut into discs that lie one above another, as the slices of a
globe do, and libration slides each a little further than the one below it.
"""

from collections.abc import Sequence
from functools import cache
from math import cos, floor, hypot, radians, sin, sqrt, tan

from markupsafe import Markup, escape

from dayarc.sky.faces import Face, on_disc
from dayarc.sky.moon_features import Feature
from dayarc_site.drawing.orientation import Orientation
from dayarc_site.drawing.phrases import Words, literal, numeral

MAP_TABLE = "moon/near-side.jpg"
MAP_FILE = "assets/moon-near-side.jpg"

_RADIUS = 200
# In radii, as tools/make_moon_map.py writes it.
_MAP_REACH = 1.04
_LAYERS = 20
# The night, and a veil for each further step of the Sun's altitude.
_VEILS, _VEIL_STEP_DEG = 10, 0.9
_LEAST_APART_RADII = 0.1


def map_layers(href: str) -> Markup:
    """Invisible. `href` leads to `MAP_FILE`."""
    reach = _RADIUS * _MAP_REACH
    radii = [reach, *(_RADIUS * sqrt(1.0 - (layer / _LAYERS) ** 2) for layer in range(1, _LAYERS))]
    layers = "".join(
        f'<clipPath id="moon-cut-{layer}"><circle r="{radius:.1f}"/></clipPath>'
        f'<use id="moon-{layer}" href="#moon-map" clip-path="url(#moon-cut-{layer})"/>'
        for layer, radius in enumerate(radii)
    )
    return Markup(
        f'<svg class="definitions" aria-hidden="true"><defs><image id="moon-map" href="{escape(href)}" x="{-reach:g}" '
        f'y="{-reach:g}" width="{2 * reach:g}" height="{2 * reach:g}"/>'
        f'<clipPath id="moon-disc"><circle r="{_RADIUS}"/></clipPath>{layers}</defs></svg>'
    )


@cache
def _patterns(title: str, mirroring: str) -> tuple[str, str]:
    """The map, and the night over it."""
    slices = "".join(
        f'<g transform="translate({{4}} {{5}})"><use href="#moon-{layer}"/>' for layer in range(1, _LAYERS)
    )
    night = f'<path d="M-{_RADIUS} 0A{_RADIUS} {{1}} 0 0 {{2}} {_RADIUS} 0V300H-{_RADIUS}Z"/>'
    veils = f'<g transform="translate(0 {{3}})">{night}' * _VEILS + "</g>" * _VEILS
    return (
        f'<svg class="moon-face" role="img" aria-label="{literal(title)}" viewBox="-230 -230 460 460">'
        f'<g transform="{mirroring}rotate({{0}})"><path class="pole" d="M0-{_RADIUS + 3}v-8"/>'
        f'<g clip-path="url(#moon-disc)"><g transform="matrix({{1}} {{2}} 0 {{3}} 0 0)"><use href="#moon-0"/>'
        f"{slices}{'</g>' * (_LAYERS + 2)}",
        f'<g clip-path="url(#moon-disc)"><g class="dark-side" transform="{mirroring}rotate({{0}})">'
        f"{night}{veils}</g></g>",
    )


@cache
def _pole(label: str) -> str:
    return f'<text class="pole" x="{{0}}" y="{{1}}">{literal(label)}</text>'


@cache
def _mark(number: int) -> str:
    ring = '<g class="mark" transform="translate({0} {1})"><circle r="9"/>'
    return f'{ring}<text x="{{2}}" y="{{3}}">{number}</text></g>'


def moon_face_words(
    moon: Face, orientation: Orientation, title: str, north: str = "", marked: Sequence[Feature] = ()
) -> Words:
    """`north` labels the Moon's north pole, and the features are ringed and numbered from 1."""
    lon, lat, slice_height = radians(moon.central_lon_deg), radians(moon.central_lat_deg), _RADIUS / _LAYERS
    sun_east, sun_north, sun_ahead = on_disc(moon, moon.sun_lon_deg, moon.sun_lat_deg)
    surface, night = _patterns(title, orientation.mirroring)
    words = [
        surface,
        numeral(orientation.turn_deg(moon.axis_angle_deg)),
        f"{cos(lon):z.3f}",
        f"{sin(lat) * sin(lon):z.3f}",
        f"{cos(lat):z.3f}",
        f"{slice_height * -tan(lon):z.2f}",
        f"{slice_height * tan(lat) / cos(lon):z.2f}",
        night,
        numeral(orientation.turn_deg(moon.bright_limb_angle_deg)),
        numeral(round(_RADIUS * abs(sun_ahead))),
        "0" if sun_ahead > 0.0 else "1",
        f"{-_RADIUS * radians(_VEIL_STEP_DEG) * hypot(sun_east, sun_north):z.1f}",
    ]
    on_map = Orientation(orientation.up_deg - moon.axis_angle_deg, orientation.is_mirrored)
    (right_x, right_y), (up_x, up_y) = on_map.point(-1.0, 0.0), on_map.point(0.0, 1.0)
    if north:
        words += _pole(north), _whole((_RADIUS + 21) * up_x), _whole((_RADIUS + 21) * up_y)
    # Numbers stand on the night side.
    away_x, away_y = map(_whole, orientation.towards(moon.bright_limb_angle_deg, -24.0))
    for number, feature in enumerate(marked, 1):
        right, up, _ = on_disc(moon, feature.lon_deg, feature.lat_deg)
        x, y = _RADIUS * (right * right_x + up * up_x), _RADIUS * (right * right_y + up * up_y)
        words += _mark(number), _whole(x), _whole(y), away_x, away_y
    words.append("</svg>")
    return words


def spread_out(features: Sequence[Feature], most: int) -> list[Feature]:
    """The first ones that leave room for each other's numbers, from north to south."""
    by_height: dict[float, Feature] = {}
    for feature in features:
        # They all lie near one meridian.
        height = sin(radians(feature.lat_deg))
        for other in by_height:
            if abs(height - other) <= _LEAST_APART_RADII:
                break
        else:
            by_height[height] = feature
            if len(by_height) == most:
                break
    return [by_height[height] for height in sorted(by_height, reverse=True)]


def _whole(number: float) -> str:
    return numeral(floor(number + 0.5))
