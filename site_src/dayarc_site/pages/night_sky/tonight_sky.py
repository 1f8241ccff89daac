"""The sky at one instant of a night and the day before it: a view of the horizon, and the round chart."""

from math import floor
from typing import NamedTuple

from markupsafe import Markup

from dayarc.constants import DAY_S
from dayarc.ephemeris.bodies import PLANETS
from dayarc.ephemeris.stars import messier_objects
from dayarc.events.rise_set import TWILIGHT_DEG
from dayarc.events.showpieces import SHOWPIECES
from dayarc.sky.scene import Scene, limiting_magnitude, sky_scene
from dayarc.sky.star_field import horizon_axes, star_field
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc_site.drawing.horizon_view import horizon_view
from dayarc_site.drawing.horizon_window import Window
from dayarc_site.drawing.star_chart import land_shapes, star_chart
from dayarc_site.drawing.star_chart_sky import Planet, Sky
from dayarc_site.drawing.tilted_moon import SeenMoon
from dayarc_site.model.request import Request
from dayarc_site.pages.common.local_nights import night_end_s, nights_on
from dayarc_site.pages.common.skyline import local_skyline
from dayarc_site.text.star_names import star_name

STEP_S = 300

_ASPECT = 0.78
_SHOWPIECES_FROM_MAGNITUDE = 4.0
_LOWEST_SHOWPIECE_DEG = 15.0
_HIGHEST_IN_VIEW_DEG = 60.0


class Slider(NamedTuple):
    """It begins when the night before ends, so that it always holds "now" for tonight."""

    first_s: float
    last_s: float
    bands: list[tuple[str, float, float]]
    """The twilights: a class, and where it begins and how long it is, in per cent."""


class SkyView(NamedTuple):
    moment: Moment
    facing_deg: int
    when: str
    time: str
    horizon: Markup
    chart: Markup


def instant_at_clock_s(request: Request, jdn: int, clock_s: float) -> float:
    """When the clocks show that time in the night, or in the day before it."""
    days = request.local_days(range(jdn, jdn + 1))
    unix_s, next_day_s = days.unix_s(jdn, clock_s), days.unix_s(jdn + 1, clock_s)
    return next_day_s if next_day_s <= night_end_s(request, jdn) else unix_s


def slider(request: Request, jdn: int) -> Slider:
    nights = nights_on(request, range(jdn - 1, jdn + 1))
    first = nights.days.moment(STEP_S * floor(night_end_s(request, jdn - 1) / STEP_S))
    # The date line or a change of the clocks can make the same reading of the clock come much sooner or later.
    length_s = min(max(nights.days.unix_s(first.jdn + 1, first.clock_s) - first.unix_s, 0.9 * DAY_S), 1.1 * DAY_S)
    bands = [
        (css, 100.0 * (start_s - first.unix_s) / length_s, 100.0 * (end_s - start_s) / length_s)
        for css, altitude_deg in zip((*TWILIGHT_DEG, "night"), (None, *TWILIGHT_DEG.values()), strict=True)
        for night in nights.sun_below(altitude_deg)
        for start_s, end_s in night
    ]
    return Slider(first.unix_s, first.unix_s + length_s - STEP_S, bands)


def sky_view(request: Request, moment: Moment, facing_deg: int | None = None) -> SkyView:
    """Without a direction, the view faces what is brightest."""
    _, formats, skyline = request.language, request.format, local_skyline(request)
    scene = sky_scene(request.place, Time.from_unix_s(moment.unix_s, request.model.delta_t_s), request.model.ephemeris)
    sun, moon = scene.bodies["sun"].horizontal, scene.bodies["moon"]
    facing_deg = _brightest_direction(request, scene) if facing_deg is None else facing_deg
    marks = []
    if limiting_magnitude(sun.altitude_deg) >= _SHOWPIECES_FROM_MAGNITUDE:
        showpieces = [messier_objects()[number - 1] for number in SHOWPIECES]
        marks = [(scene.horizontal(one.direction(0.0)), star_name(_, one)) for one in showpieces]
        marks = [mark for mark in marks if mark[0].altitude_deg > _LOWEST_SHOWPIECE_DEG]
    planets = [
        Planet(body, scene.direction(scene.bodies[body].horizontal), scene.bodies[body].magnitude) for body in PLANETS
    ]
    when = f"{formats.date(moment.jdn, with_weekday=True)}, {formats.clock(moment, False)}"
    field = star_field(round(scene.time.tt_days, -3))
    chart = star_chart(
        request,
        Sky(field, planets, horizon_axes(request.place, scene.time), is_southern=request.place.lat_deg < 0),
        _("The sky on {when}", when=when),
        moon=SeenMoon(moon.horizontal, sun, moon.illuminated_fraction),
        sun=sun,
        land=next(land_shapes(request, "tonight-land")),
    )
    horizon = horizon_view(request, scene, moment, Window(facing_deg, aspect=_ASPECT), skyline=skyline, marks=marks)
    return SkyView(moment, facing_deg, when, formats.clock(moment, False), horizon, chart)


def _brightest_direction(request: Request, scene: Scene) -> int:
    for body in ("moon", "venus", "jupiter", "saturn", "mars"):
        altitude_deg, azimuth_deg = scene.bodies[body].horizontal
        if 3.0 < altitude_deg < _HIGHEST_IN_VIEW_DEG:
            return 45 * round(azimuth_deg / 45.0) % 360
    return 0 if request.place.lat_deg < 0 else 180
