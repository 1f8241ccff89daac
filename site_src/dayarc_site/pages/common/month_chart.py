"""The star chart of a month: the evening sky in its middle."""

from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from dayarc.calendars.civil import jdn_to_date
from dayarc.constants import DAY_S, J2000_JD
from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.nights import Nights
from dayarc.events.over_skyline import is_over_skyline
from dayarc.events.phases import moon_illumination
from dayarc.events.rise_set import TWILIGHT_DEG
from dayarc.sky.apparent import position
from dayarc.sky.constellations import constellation
from dayarc.sky.frames import Horizontal
from dayarc.sky.magnitudes import magnitude
from dayarc.sky.star_field import horizon_axes, star_field
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc.vectors import unit
from dayarc_site.drawing.star_chart import star_chart
from dayarc_site.drawing.star_chart_sky import Planet, Sky
from dayarc_site.drawing.tilted_moon import SeenMoon
from dayarc_site.model.request import Request, RequestKey
from dayarc_site.pages.common.skyline import local_skyline
from dayarc_site.text.formats import NO_BREAK_SPACE
from dayarc_site.text.names import BODY_NAMES
from dayarc_site.text.star_names import constellation_name

_DAY_OF_MONTH = 15
_HOURS = (21, 22, 23, 24, 25)
_OTHER_MOON_DAYS = (-14, -12, -10, -8, -6, -4, -2, 2, 4, 6, 8, 10, 12)
_SIDEREAL_DAY_S = DAY_S / 1.00273791
_LAND = Markup("<!--land-->")


class Sighting(NamedTuple):
    body: str
    constellation: str
    azimuth_deg: float
    altitude_deg: float
    magnitude: float


class Evening(NamedTuple):
    moment: Moment
    is_dark: bool
    planets: list[Sighting]
    """Those above the horizon."""
    sky: Sky
    moon: SeenMoon
    other_moons: dict[int, SeenMoon]
    """By day number: on other dates of the month, when the stars stand as on the chart and it is up."""


class MonthChart(NamedTuple):
    name: str
    short_name: str
    times: str
    chart: Markup
    planets: list[tuple[str, str]]
    is_dark: bool
    last_jdn: int
    evening: Evening


def month_chart(request: Request, nights: Nights, month: int, land: str) -> MonthChart:
    """`month` counts from 1, and `land` is one of `land_shapes`. The star charts and the month's page share it."""
    chart = _month_chart(request.key, nights, month)
    return chart._replace(chart=chart.chart.replace(_LAND, Markup(land))) if request.skyline else chart


@lru_cache(maxsize=12)
def _month_chart(key: RequestKey, nights: Nights, month: int) -> MonthChart:
    request = Request(*key)
    _, formats, jdns = request.language, request.format, request.months[month - 1]
    evening = _evening(nights, jdns[_DAY_OF_MONTH - 1])
    planets = [(_(BODY_NAMES[seen.body]), _description(request, seen)) for seen in evening.planets]
    planets.insert(0, (_("Moon"), _moon_description(request, evening.moon)))
    chart = star_chart(
        request,
        evening.sky,
        _("The sky on {when}", when=formats.day_and_clock(evening.moment)),
        moon=evening.moon,
        other_moons={str(jdn_to_date(jdn, request.reform).day): one for jdn, one in evening.other_moons.items()},
        land=_LAND if request.skyline else "",
    )
    names, times = (formats.months[month - 1], formats.short_months[month - 1]), _times(request, nights, evening.moment)
    return MonthChart(*names, times, chart, planets, evening.is_dark, jdns[-1], evening)


@lru_cache(maxsize=12)
def _evening(nights: Nights, jdn: int) -> Evening:
    """At 21:00 or the first full hour after it when the stars are out; failing that, when the Sun is lowest."""
    days, sun = nights.days, nights.course("sun")
    instants_s = [days.unix_s(jdn, 3600.0 * hour) for hour in _HOURS]
    altitudes_deg = [max(sun.horizontal(unix_s).altitude_deg, TWILIGHT_DEG["nautical"]) for unix_s in instants_s]
    unix_s = instants_s[altitudes_deg.index(min(altitudes_deg))]
    time = Time.from_unix_s(unix_s, days.model.delta_t_s)
    sightings, marks = [], []
    for body in PLANETS:
        altitude_deg, azimuth_deg = nights.course(body).horizontal(unix_s)
        if altitude_deg > 0.0:
            planet, abbreviation = _planet(body, time, days.model.ephemeris)
            sightings.append(Sighting(body, abbreviation, azimuth_deg, altitude_deg, planet.magnitude))
            marks.append(planet)
    field = star_field(nights.jdns[len(nights.jdns) // 2] - J2000_JD)
    sky = Sky(field, marks, horizon_axes(days.place, time), is_southern=days.place.lat_deg < 0)
    moon, others = nights.course("moon"), {}
    for step in _OTHER_MOON_DAYS:
        if (horizontal := moon.horizontal(then_s := unix_s + step * _SIDEREAL_DAY_S)).altitude_deg > 0.0:
            others[jdn + step] = _moon(nights, jdn + step, then_s, horizontal)
    is_dark = min(altitudes_deg) <= TWILIGHT_DEG["nautical"]
    return Evening(
        days.moment(unix_s), is_dark, sightings, sky, _moon(nights, jdn, unix_s, moon.horizontal(unix_s)), others
    )


@lru_cache(maxsize=1024)
def _planet(body: str, time: Time, ephemeris: str) -> tuple[Planet, str]:
    """With its constellation. Its parallax does not show on a chart, so places with the same clocks share it."""
    seen = position(body, time, None, ephemeris)
    return Planet(body, unit(seen.apparent_au), magnitude(seen)), constellation(seen)


def _moon(nights: Nights, jdn: int, unix_s: float, horizontal: Horizontal) -> SeenMoon:
    fraction, _waxing = moon_illumination(nights.days, jdn, unix_s - nights.days.unix_s(jdn))
    return SeenMoon(horizontal, nights.course("sun").horizontal(unix_s), fraction)


def _moon_description(request: Request, moon: SeenMoon) -> str:
    _, (altitude_deg, azimuth_deg) = request.language, moon.horizontal
    percent, direction = round(100 * moon.fraction), request.format.direction(azimuth_deg)
    if altitude_deg <= 0.0:
        return _("{percent}% lit, below the horizon", percent=percent)
    where = _("{altitude}° high in the {direction}", altitude=round(altitude_deg), direction=direction)
    return _with_skyline(request, _("{percent}% lit, {where}", percent=percent, where=where), moon.horizontal)


def _with_skyline(request: Request, text: str, horizontal: Horizontal) -> str:
    _, skyline = request.language, local_skyline(request)
    is_hidden = skyline and not is_over_skyline(skyline, horizontal)
    return _("{where}, behind the skyline", where=text) if is_hidden else text


def _times(request: Request, nights: Nights, moment: Moment) -> str:
    """The chart's own time, and when the stars stand the same two weeks before and after."""
    earlier, later = (
        nights.days.moment(600 * round((moment.unix_s + days * _SIDEREAL_DAY_S) / 600)) for days in (-14, 14)
    )
    texts = [
        f"{request.format.day_and_month(one.jdn)}, {request.format.clock(one, False)}"
        for one in (moment, earlier, later)
    ]
    _ = request.language
    return _(
        "{when}. The sky looks the same on {earlier} and on {later}.", when=texts[0], earlier=texts[1], later=texts[2]
    )


def _description(request: Request, seen: Sighting) -> str:
    _, formats = request.language, request.format
    text = _(
        "{constellation}, {altitude}° high in the {direction}, mag. {magnitude}",
        constellation=constellation_name(_, seen.constellation),
        altitude=formats.number(seen.altitude_deg),
        direction=formats.direction(seen.azimuth_deg),
        magnitude=formats.number(seen.magnitude, 1),
    ).replace(". ", f".{NO_BREAK_SPACE}")
    return _with_skyline(request, text, Horizontal(seen.altitude_deg, seen.azimuth_deg))
