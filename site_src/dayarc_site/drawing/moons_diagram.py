"""The wavy lines of Jupiter's moons: their distance from the planet across, and the days of a month down."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from math import pi

from markupsafe import Markup, escape

from dayarc.calendars.civil import jdn_to_date
from dayarc.constants import DAY_S
from dayarc.events.jupiter_phenomena import Conjunction, conjunctions
from dayarc.model import Model
from dayarc.numeric.spans import Span
from dayarc_site.model.request import Request
from dayarc_site.text.names import MOON_NAMES

# Whole numbers are fine enough in these units.
_PER_RADIUS, _PER_DAY, _HALF_WIDTH = 50, 160, 1400
_LEFT, _TOP = 190, 330
_FLATTENING = 0.36
# Three hours. A narrower shade would pass for the rule between two dates.
_LEAST_SHADE = 20
_KEY_OFFSETS = {"io": 0, "europa": 520, "ganymede": 1320, "callisto": 2180}
_ROOMY = ' class="roomy"'
# One cubic curve follows half a sine wave to 1% if its handles stand this high and this far along.
_HANDLE_HEIGHT, _HANDLE_LENGTH = 4.0 / 3.0, 4.0 / (3.0 * pi)


def moons_diagram(request: Request, month: range, visible: Iterable[Span] = (), *, east_left: bool = True) -> Markup:
    """For dates of the request's year, on its clocks. `visible` are shaded, in Unix seconds. About 4 KB."""
    east = -1 if east_left else 1
    edges, lines = _lines(request, month, visible, east)
    height = edges[-1]
    dates = "".join(
        f'<text y="{top + _PER_DAY - 45}">{day}</text>'
        for jdn, top in zip(month, edges, strict=False)
        if (day := jdn_to_date(jdn, request.reform).day) % 2
    )
    sides = "".join(
        f'<text x="{side * east * (_HALF_WIDTH - 200)}" y="-45">{escape(request.format.direction(azimuth_deg))}</text>'
        for side, azimuth_deg in ((1, 90.0), (-1, 270.0))
    )
    frame = f'x="{-_HALF_WIDTH}" width="{2 * _HALF_WIDTH}" height="{height}"'
    return Markup(
        f'<svg class="moons-diagram" role="img" aria-label="{_title(request, month)}" '
        f'viewBox="{-_HALF_WIDTH - _LEFT} {-_TOP} {2 * _HALF_WIDTH + _LEFT} {height + _TOP + 10}">'
        f'<svg {frame} viewBox="{-_HALF_WIDTH} 0 {2 * _HALF_WIDTH} {height}">{lines}</svg>'
        f"{_key(request, -_HALF_WIDTH, -205)}{sides}"
        f'<g transform="translate({-_HALF_WIDTH - 100})">{dates}</g></svg>'
    )


def moons_strip(request: Request, month: range, visible: Iterable[Span] = ()) -> Markup:
    """The same lying on its side, with the days across and east at the top, to fit under a table."""
    edges, lines = _lines(request, month, visible, -1)
    width, half = edges[-1], round(_HALF_WIDTH * _FLATTENING)
    dates = "".join(
        f'<text x="{left + _PER_DAY // 2}"{"" if day % 2 else _ROOMY}>{day}</text>'
        for jdn, left in zip(month, edges, strict=False)
        for day in [jdn_to_date(jdn, request.reform).day]
    )
    sides = "".join(
        f'<text x="-100" y="{y}">{escape(request.format.compass(azimuth_deg))}</text>'
        for y, azimuth_deg in ((90 - half, 90.0), (half - 10, 270.0))
    )
    return Markup(
        f'<svg class="moons-diagram lying" role="img" aria-label="{_title(request, month)}" '
        f'viewBox="{-_LEFT} {-half - 170} {31 * _PER_DAY + _LEFT + 40} {2 * half + 330}">'
        f'<svg y="{-half}" width="{width}" height="{2 * half}" viewBox="0 {-half} {width} {2 * half}">'
        f'<g transform="matrix(0 {_FLATTENING} 1 0 0 0)">{lines}</g></svg>{_key(request, 0, -half - 55, 1.3)}{sides}'
        f'<g transform="translate(0 {half + 125})">{dates}</g></svg>'
    )


def _title(request: Request, month: range) -> Markup:
    _, name = request.language, request.format.months[jdn_to_date(month.start, request.reform).month - 1]
    return escape(_("Jupiter's moons in {month}", month=name))


def _key(request: Request, left: int, baseline: int, spread: float = 1.0) -> str:
    return "".join(
        f'<path class="of-{moon}" d="M{x} {baseline - 35}h130"/><text class="name" x="{x + 160}" y="{baseline}">'
        f"{escape(request.language(MOON_NAMES[moon]))}</text>"
        for moon, offset in _KEY_OFFSETS.items()
        for x in [left + round(spread * offset)]
    )


def _lines(request: Request, month: range, visible: Iterable[Span], east: int) -> tuple[list[int], str]:
    """Where each date begins and the last ends, and the diagram without its lettering."""
    days = request.days
    first = month.start - days.jdns.start
    midnights_s = days.midnights_unix_s[first : first + len(month) + 1]
    start_s, start_day = midnights_s[0], days.time(month.start).tt_days
    edges = [round((unix_s - start_s) / DAY_S * _PER_DAY) for unix_s in midnights_s]
    height = edges[-1]
    # Shades and rules are pieces of one very broad line.
    per_s = _PER_DAY / DAY_S
    shades = "".join(
        f"M0 {((from_s + to_s) / 2.0 - start_s) * per_s - length / 2.0:.0f}v{length:.0f}"
        for from_s, to_s in visible
        for length in [max((to_s - from_s) * per_s, _LEAST_SHADE)]
    )
    waves, fronts = _waves(days.jdns, request.model, start_day, height, east)
    rules = "".join(f"M0 {edge - 3}v6" for edge in edges)
    return edges, (
        f'<path class="seen" d="{shades}"/><path class="rules" d="{rules}"/>{waves}'
        f'<path class="planet" d="M{-_PER_RADIUS}-9v{height + 18}h{2 * _PER_RADIUS}V-9Z"/>{fronts}'
    )


@lru_cache(maxsize=512)
def _waves(jdns: range, model: Model, start_day: float, height: int, east: int) -> tuple[str, str]:
    """Places with the same clocks share them."""
    waves, fronts = "", ""
    for moon, passes in conjunctions("earth", jdns, model).items():
        begin, end = (bisect_left(passes, (start_day + edge / _PER_DAY,)) for edge in (0, height))
        wave, front = _wave(passes[begin - 1 : end + 1], start_day, east)
        waves += f'<path class="of-{moon}" d="{wave}"/>'
        fronts += f'<path class="of-{moon}" d="{front}"/>'
    return waves, fronts


def _wave(passes: Sequence[Conjunction], start_day: float, east: int) -> tuple[str, str]:
    """The whole line, and its pieces in front of the planet."""
    ys = [round((one.tt_days - start_day) * _PER_DAY) for one in passes]
    line, front = [f"M0 {ys[0]}"], []
    for (one, other), (y, next_y) in zip(pairwise(passes), pairwise(ys), strict=True):
        # From behind the planet a moon moves out to the east.
        side, drop = east if one.is_behind else -east, next_y - y
        x = round(side * _HANDLE_HEIGHT * _PER_RADIUS * (one.axis_radii + other.axis_radii) / 2.0)
        along = round(_HANDLE_LENGTH * drop)
        line.append(f"{'s' if line[1:] else f'c{x} {along} '}{x} {drop - along} 0 {drop}")
        if not one.is_behind:
            rise = round(_PER_RADIUS * along / abs(x))
            front.append(f"M{-side * _PER_RADIUS} {y - rise}l{2 * side * _PER_RADIUS} {2 * rise}")
    return "".join(line), "".join(front)
