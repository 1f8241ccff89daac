"""A sight: something worth a look at one instant, with its words and its drawing."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from math import ceil, floor, inf
from typing import NamedTuple

from markupsafe import Markup

from dayarc.calendars.civil import weekday
from dayarc.ephemeris.bodies import PLANETS
from dayarc.ephemeris.stars import CATALOGUE_LIMIT
from dayarc.events.night_scene import night_scene
from dayarc.events.nights import Nights
from dayarc.events.over_skyline import is_over_skyline
from dayarc.events.tonight import planet_aspect
from dayarc.numeric.spans import Span
from dayarc.sky.frames import Horizontal
from dayarc.sky.scene import Scene, limiting_magnitude
from dayarc.time.zones import Moment
from dayarc_site.drawing.close_ups import crowded_moon
from dayarc_site.drawing.horizon_view import Additions, horizon_view
from dayarc_site.drawing.horizon_window import WIDTH, Window, window_on
from dayarc_site.model.request import Request, RequestKey

ASPECT = 1.2
STEP_S = 300.0

_HOUR_S = 3600.0
_LEAST_WIDTH_DEG, _HEADROOM_DEG = 60.0, 8.0
_COVER_ASPECT, _COVER_WIDTH_DEG = 0.9, 85.0
_FAINTEST_MAGNITUDE = 3.9
_MINUTES_FROM_EDGE = (5, 25, 50, 90, 180)
# Altitudes between which something is clear of the haze, and yet seen together with the horizon.
_CLEAR_DEG, _HIGH_DEG, _STEEP_DEG = 12.0, 28.0, 45.0
# From just clear of a ridge to so clear that the enlarged Moon is too.
_OVER_SKYLINE_DEG = (0.7, 3.0)


class Sight(NamedTuple):
    moment: Moment
    title: str
    text: str
    bodies: tuple[str, ...]
    """The Sun, the Moon or the planets that it is about."""
    positions: Sequence[Horizontal]
    """What the drawing must hold."""
    marks: Sequence[tuple[Horizontal, str]] = ()
    additions: Callable[[Scene, Window], Additions | None] | None = None
    faintest_magnitude: float = _FAINTEST_MAGNITUDE
    least_width_deg: float = _LEAST_WIDTH_DEG

    @property
    def anchor(self) -> str:
        return f"sight-{round(self.moment.unix_s)}"


class Candidate(NamedTuple):
    """Choosing the hour and the words is the dear part, so it is left until a sight is wanted."""

    worth: float
    theme: str
    """A month should not have many of one theme."""
    bodies: tuple[str, ...]
    jdn: int
    make: Callable[[], Sight | None]


def once(make: Callable[[], Sight | None]) -> Callable[[], Sight | None]:
    """As `functools.cache`, which takes too long to set up for the many sights that are never made."""
    made: list[Sight | None] = []

    def sight() -> Sight | None:
        if not made:
            made.append(make())
        return made[0]

    return sight


class DrawnSight(NamedTuple):
    sight: Sight
    when: str
    window: Window
    svg: Markup

    @property
    def figure(self) -> Markup:
        """static/scripts/month.js finds it by its opening tag."""
        html = '<figure class="drawn-sight" id="{}">{}<figcaption><b>{}</b> <span>{}</span></figcaption></figure>'
        return Markup(html).format(self.sight.anchor, self.svg, self.sight.title, self.sight.text)


@lru_cache(maxsize=2)
def _drawings(_key: RequestKey) -> dict[tuple[Moment, str], DrawnSight]:
    return {}


def drawn(request: Request, nights: Nights, sight: Sight) -> DrawnSight:
    """`nights` must hold the sight's date. Pages that show the same sight share its drawing."""
    drawings, formats, moment = _drawings(request.key), request.format, sight.moment
    if (moment, sight.title) not in drawings:
        window = _window(sight, ASPECT, sight.least_width_deg)
        when = f"{formats.weekdays[weekday(moment.jdn)]}, {formats.day_and_month(moment.jdn)}"
        shown = sight if sight.additions else sight._replace(additions=partial(crowded_moon, request))
        drawings[moment, sight.title] = DrawnSight(sight, when, window, _view(request, nights, shown, window))
    return drawings[moment, sight.title]


def _window(sight: Sight, aspect: float, least_width_deg: float) -> Window:
    highest = max(sight.positions)
    above = highest._replace(altitude_deg=min(highest.altitude_deg + _HEADROOM_DEG, 89.0))
    window = window_on([*sight.positions, above], aspect)
    return window._replace(width_deg=max(window.width_deg, least_width_deg))


def _view(request: Request, nights: Nights, sight: Sight, window: Window) -> Markup:
    unix_s = sight.moment.unix_s
    sun_deg = nights.course("sun").horizontal(unix_s).altitude_deg
    # One who knows where to look finds a planet sooner than a star.
    limit = limiting_magnitude(sun_deg) + 1.0 if sun_deg < -1.0 else -inf
    night = sight.moment.jdn - nights.jdns.start
    night = max(night - (unix_s < nights.bounds[night][0]), 0)
    # Beside its subjects, only the planets that the tables call visible in that night.
    planets = [
        body
        for body in PLANETS
        if body in sight.bodies
        or (
            body in PLANETS[:5]
            and planet_aspect(body, sight.moment.jdn, request.model).magnitude < limit
            and nights.visibility(course := nights.course(body))[night]
            and _is_near(window, course.horizontal(unix_s))
        )
    ]
    scene = night_scene(nights, sight.moment, planets)
    return horizon_view(
        request,
        scene,
        sight.moment,
        window,
        skyline=request.skyline,
        marks=sight.marks,
        faintest_magnitude=sight.faintest_magnitude,
        additions=sight.additions and sight.additions(scene, window),
    )


def _is_near(window: Window, horizontal: Horizontal) -> bool:
    if horizontal.altitude_deg < -3.0:
        return False
    x, y = window.seen_point(*horizontal)
    return -20.0 < x < WIDTH + 20.0 and y > -20.0


def is_clear(request: Request, horizontal: Horizontal, least_deg: float) -> bool:
    """Whether it stands that high, and as far above the skyline, within the limits of `_OVER_SKYLINE_DEG`."""
    altitude_deg, azimuth_deg = horizontal
    if altitude_deg < least_deg:
        return False
    over_deg = min(max(least_deg, _OVER_SKYLINE_DEG[0]), _OVER_SKYLINE_DEG[1])
    return not request.skyline or is_over_skyline(request.skyline, Horizontal(altitude_deg - over_deg, azimuth_deg))


def round_instants_s(span: Span, *others_s: float) -> list[float]:
    """Some instants near the ends of a span, and any others, on multiples of five minutes within it."""
    first, last = STEP_S * ceil(span[0] / STEP_S), STEP_S * floor(span[1] / STEP_S)
    if first > last:
        return [60.0 * round((span[0] + span[1]) / 120.0)]
    offsets_s = [60.0 * minutes for minutes in _MINUTES_FROM_EDGE]
    instants_s = [first, *(first + one for one in offsets_s), *(last - one for one in offsets_s)]
    instants_s += [STEP_S * round(one / STEP_S) for one in others_s]
    return sorted({one for one in instants_s if first <= one <= last})


def handiest(
    request: Request,
    nights: Nights,
    instants_s: Iterable[float],
    positions: Callable[[float], Sequence[Horizontal]],
    sun_limit_deg: float,
    drawback: Callable[[float], float] = lambda _unix_s: 0.0,
) -> tuple[Moment, Sequence[Horizontal]] | None:
    """When to go and look: in a sky well dark enough, at a comfortable height, and rather in the evening."""
    sun, scored = nights.course("sun"), []
    for unix_s in instants_s:
        moment = nights.days.moment(unix_s)
        if moment.jdn not in nights.jdns:
            continue
        seen = positions(unix_s)
        if not all(is_clear(request, one, 2.0) for one in seen):
            continue
        altitude_deg, sun_deg = min(one.altitude_deg for one in seen), sun.horizontal(unix_s).altitude_deg
        land_deg = max(request.skyline.altitude_deg(seen[0].azimuth_deg), 0.0) if request.skyline else 0.0
        score = 2.0 * min((altitude_deg - land_deg) / _CLEAR_DEG, 1.0) - max(altitude_deg - _STEEP_DEG, 0.0) / 20.0
        score += 0.8 * min(altitude_deg / _HIGH_DEG, 1.0)
        score += min((sun_limit_deg - sun_deg) / 4.0, 1.0) + 0.3 * (sun_deg > -13.0)
        score += 0.7 * (14.0 * _HOUR_S < moment.clock_s < 23.3 * _HOUR_S) - drawback(unix_s)
        scored.append((score, moment, seen))
    return max(scored, key=lambda one: one[0])[1:] if scored else None


def cover_picture(request: Request, nights: Nights, sight: Sight) -> Markup:
    """Wider, and with all the stars that the twilight allows."""
    window = _window(sight, _COVER_ASPECT, _COVER_WIDTH_DEG)
    return _view(request, nights, sight._replace(additions=None, faintest_magnitude=CATALOGUE_LIMIT), window)
