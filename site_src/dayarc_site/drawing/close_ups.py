"""What a drawn sight adds to the view of the horizon: an eclipsed disc, a close-up at true scale, meteors.

Close-ups have the zenith up, as the view has.
"""

from collections.abc import Iterator, Mapping, Sequence
from math import cos, dist, hypot, radians, sin, sqrt

from markupsafe import escape

from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.lunar_eclipses import Shadow
from dayarc.sky.apparent import Position, apparent_au
from dayarc.sky.coordinates import Direction
from dayarc.sky.frames import Horizontal
from dayarc.sky.scene import Scene
from dayarc.sky.separation import separation
from dayarc.sky.star_field import star_field
from dayarc.vectors import add, scale, unit
from dayarc_site.drawing.horizon_view import Additions
from dayarc_site.drawing.horizon_window import WIDTH, Window
from dayarc_site.drawing.lettering import (
    DISTANT_SIDES,
    FURTHER_SIDES,
    Box,
    Cover,
    Spot,
    boxes_beside,
    label_text,
    leader,
    slanted_boxes,
    text_width_em,
)
from dayarc_site.drawing.plot import Point
from dayarc_site.drawing.star_chart_sky import star_diameter
from dayarc_site.drawing.tilted_moon import SeenMoon, tilted_moon
from dayarc_site.model.request import Request
from dayarc_site.text.names import BODY_NAMES
from dayarc_site.text.star_names import star_name

_RADIUS = 88
_CENTRE = (WIDTH - _RADIUS - 16, _RADIUS + 16)
_BOX = (_CENTRE[0] - _RADIUS - 4, 0, WIDTH, _CENTRE[1] + _RADIUS + 26)
_DISC_SCALE = 5.2
# The least radius of the view's Moon, and that of a bright planet.
_TOUCHING = 15.0
_CAPTION_FONT, _NAME_FONT = 16.0, 14.5
# Above and below first: beside its dot, a name would stand between the pair.
_NAME_SIDES = sorted(FURTHER_SIDES, key=lambda side: side[1] == 0.0)
_LED_SIDES = (*DISTANT_SIDES, *_NAME_SIDES)
_LARGEST_DOT = 6.0
_FIELDS_DEG = (0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0)
# Direction, start and length, chosen to look like chance.
_METEORS = ((12, 90, 70), (58, 170, 100), (97, 60, 40), (139, 130, 85), (178, 75, 50), (216, 140, 90), (305, 80, 55))


def _offset_deg(centre: Horizontal, other: Horizontal) -> Point:
    """Right and down."""
    apart_deg, angle_deg = separation(*(Direction(one.azimuth_deg, one.altitude_deg) for one in (centre, other)))
    return apart_deg * sin(radians(angle_deg)), -apart_deg * cos(radians(angle_deg))


def _inset(content: str, caption: str, discs: dict[str, str] | None = None) -> Additions:
    half = round(_CAPTION_FONT * text_width_em(caption) / 2.0) + 5
    svg = (
        f'<g class="close-up" transform="translate({_CENTRE[0]} {_CENTRE[1]})"><circle class="field" r="{_RADIUS}"/>'
        f'{content}<rect class="field" x="{-half}" y="{_RADIUS + 4}" width="{2 * half}" height="22" rx="11"/>'
        f'<text y="{_RADIUS + 20}">{escape(caption)}</text></g>'
    )
    return Additions(discs, inset=svg, inset_box=_BOX)


def _uncovered(centre: Point, radius: float) -> str:
    """The outline of what a second disc leaves of one with radius 10 around the origin."""
    (x, y), apart = centre, hypot(*centre)
    whole = "M0-10a10 10 0 0 0 0 20a10 10 0 0 0 0-20"
    if apart >= 10.0 + radius:
        return whole
    if apart <= radius - 10.0:
        return ""
    if apart <= 10.0 - radius:
        arc = f"a{radius:.2f} {radius:.2f} 0 0 1 0 "
        return f"{whole}M{x:.2f} {y - radius:.2f}{arc}{2 * radius:.2f}{arc}{-2 * radius:.2f}"
    along = (apart * apart + 100.0 - radius * radius) / (2.0 * apart)
    across, (x, y) = sqrt(max(100.0 - along * along, 0.0)), (x / apart, y / apart)
    start, end = (f"{along * x - side * y:.2f} {along * y + side * x:.2f}" for side in (across, -across))
    return f"M{start}A10 10 0 {along > 0:d} 1 {end}A{radius:.2f} {radius:.2f} 0 {along > apart:d} 0 {start}"


def covered_sun(request: Request, scene: Scene, body: str) -> Additions:
    """In an eclipse or a transit."""
    _, sun, near = request.language, scene.bodies["sun"], scene.bodies[body]
    per_deg = 72_000.0 / sun.diameter_arcsec
    x, y = _offset_deg(sun.horizontal, near.horizontal)
    # Mercury's true disc would not show in print.
    outline = _uncovered((per_deg * x, per_deg * y), max(10.0 * near.diameter_arcsec / sun.diameter_arcsec, 0.2))
    corona = "".join(f'<circle class="corona" r="{radius}"/>' for radius in (15, 12.5, 11))
    disc = f'<path class="sunlight" d="{outline}"/>' if outline else f'{corona}<circle class="field" r="10"/>'
    discs = {"sun": disc, "moon": ""} if body == "moon" else None
    caption = _("through a filter") if outline else _("close-up")
    dusk = "" if outline else '<rect class="sky-dusk" width="100%" height="100%" opacity=".9"/>'
    return _inset(f'<g transform="scale({_DISC_SCALE})">{disc}</g>', caption, discs)._replace(in_sky=dusk)


def eclipsed_moon(request: Request, scene: Scene, shadow: Shadow, geocentric_moon: Position) -> Additions:
    _ = request.language
    directions = unit(geocentric_moon.apparent_au), scale(unit(apparent_au("sun", geocentric_moon.observer)), -1.0)
    x, y = _offset_deg(*map(scene.horizontal, directions))
    per_deg = 10.0 / shadow.moon_deg
    reach = per_deg * hypot(shadow.east_deg, shadow.north_deg) / max(hypot(x, y), 1e-9)
    # Only the inner part of the penumbra dims the Moon enough for the eye.
    edges = (("dimmed", shadow.umbra_deg), ("moonlight", 0.6 * shadow.umbra_deg + 0.4 * shadow.penumbra_deg))
    disc = '<circle class="in-umbra" r="10"/>' + "".join(
        f'<path class="{css}" d="{outline}"/>'
        for css, radius_deg in edges
        if (outline := _uncovered((reach * x, reach * y), per_deg * radius_deg))
    )
    return _inset(f'<g transform="scale({_DISC_SCALE})">{disc}</g>', _("close-up"), {"moon": disc})


def crowded_moon(request: Request, scene: Scene, window: Window) -> Additions | None:
    """The Moon with a planet that its enlarged disc would seem to occult, if there is one."""
    moon = scene.bodies["moon"].horizontal
    if moon.altitude_deg < (max(request.skyline.altitude_deg(moon.azimuth_deg), 0.0) if request.skyline else 0.0):
        return None
    x, y = window.point(moon)
    if not (0.0 < x < WIDTH and y > 0.0) or (x > _BOX[0] and y < _BOX[3]):
        return None
    for body, seen in scene.bodies.items():
        if body in PLANETS and dist((x, y), window.point(seen.horizontal)) < _TOUCHING:
            return close_pair(request, scene, ("moon", body), (moon, seen.horizontal))
    return None


def large_moon(request: Request, scene: Scene, window: Window) -> Additions:
    if pair := crowded_moon(request, scene, window):
        return pair
    _, moon = request.language, scene.bodies["moon"]
    seen = SeenMoon(moon.horizontal, scene.bodies["sun"].horizontal, moon.illuminated_fraction)
    disc = tilted_moon(seen, lambda *point: _offset_deg(moon.horizontal, Horizontal(*point)), 10.0 * _DISC_SCALE)
    return _inset(f'<g class="body of-moon">{disc}</g>', _("close-up"))


def close_pair(request: Request, scene: Scene, bodies: Sequence[str], pair: Sequence[Horizontal]) -> Additions:
    """As binoculars show it, with the stars around. `pair` has the positions of the two, of which one may be a star."""
    _, (one, other) = request.language, pair
    half_x, half_y = (part / 2.0 for part in _offset_deg(one, other))
    margin_deg = 0.9 if "moon" in bodies else 0.2
    wanted_deg = 2.3 * hypot(half_x, half_y) + margin_deg + (0.6 if len(bodies) == 1 else 0.0)
    field_deg = next((width for width in _FIELDS_DEG if width >= wanted_deg), _FIELDS_DEG[-1])
    per_deg = 2.0 * _RADIUS / field_deg

    def point(altitude_deg: float, azimuth_deg: float) -> Point:
        x, y = _offset_deg(one, Horizontal(altitude_deg, azimuth_deg))
        return per_deg * (x - half_x), per_deg * (y - half_y)

    field = star_field(round(scene.time.tt_days, -3))
    middle = unit(add(scene.direction(one), scene.direction(other)))
    stars = [
        (index, (x, y, 0.9 + 0.25 * star_diameter(field.stars[index].magnitude)))
        for index in field.close_to(middle, radians(field_deg / 2.0))
        for x, y in [point(*scene.horizontal(field.directions[index]))]
        if hypot(x, y) < _RADIUS - 4
    ]
    dots = [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"/>' for _index, (x, y, radius) in stars]
    spots, names = [spot for _index, spot in stars], {}
    if len(bodies) == 1 and stars:
        index, spot = min(stars, key=lambda star: dist(star[1][:2], point(*other)))
        names[star_name(_, field.stars[index])] = spot
    for body in sorted(bodies, key=lambda name: -scene.bodies[name].distance_km):
        seen, radius, shape = scene.bodies[body], 3.5, '<circle r="3.5"/>'
        x, y = point(*seen.horizontal)
        if body == "moon":
            moon = SeenMoon(seen.horizontal, scene.bodies["sun"].horizontal, seen.illuminated_fraction)
            radius = round(per_deg * seen.diameter_arcsec / 7200.0, 1)
            shape = tilted_moon(moon, point, radius)
        else:
            names[_(BODY_NAMES[body])] = x, y, radius
        spots.append((x, y, radius))
        dots.append(f'<g class="body of-{body}" transform="translate({x:.1f} {y:.1f})">{shape}</g>')
    dots += _names(names, spots)
    width = request.format.degrees(field_deg, int(field_deg % 1.0 > 0.0))
    return _inset("".join(dots), _("{angle} across", angle=width))


def _names(names: Mapping[str, Spot], spots: Sequence[Spot]) -> Iterator[str]:
    """Within the field, and clear of all the spots."""

    def shifted(box: Box, by: float) -> Box:
        return box[0] + by, box[1] + by, box[2] + by, box[3] + by

    cover = Cover(2 * _RADIUS, 2 * _RADIUS)
    # Each as the square within it: the Moon's corners are the only room for a long name.
    cover.take_spots((x + _RADIUS, y + _RADIUS, 0.8 * radius + 1.0) for x, y, radius in spots)
    for name, spot in names.items():
        size = _NAME_FONT * text_width_em(name), _NAME_FONT
        # Nobody takes a name for the Moon's.
        rivals = [one for one in spots if one != spot and one[2] < _LARGEST_DOT]
        for sides, is_needed in ((_NAME_SIDES, False), (_LED_SIDES, True)):
            boxes = boxes_beside(spot, size, rivals, sides, is_needed=is_needed)
            inside = (box for box in boxes if hypot(max(-box[0], box[2]), max(-box[1], box[3])) < _RADIUS + 2)
            if box := cover.place((shifted(box, _RADIUS) for box in inside), cover):
                yield label_text(shifted(box, -_RADIUS), name, "name")
                if is_needed:
                    yield f'<g class="leaders">{leader(spot, shifted(box, -_RADIUS))}</g>'
                break


def meteors(window: Window, radiant: Horizontal) -> Additions:
    """A few trails that point back to the radiant."""
    x, y = window.point(radiant)
    trails = "".join(
        f'<path d="M{start} 0l{length}-1.4q4 1.4 0 2.8Z" transform="rotate({angle_deg})"/>'
        for angle_deg, start, length in _METEORS
    )
    taken = []
    for angle_deg, start, length in _METEORS:
        (dx, dy), reach = (cos(radians(angle_deg)), sin(radians(angle_deg))), start + length / 2.0
        taken += slanted_boxes((x + reach * dx, y + reach * dy), (dx, dy), length, 14.0)
    return Additions(in_sky=f'<g class="meteors" transform="translate({x:.0f} {y:.0f})">{trails}</g>', taken=taken)
