"""The sky at an instant of some nights, read from their tracks, which is several times as fast as `sky_scene`."""

from collections.abc import Iterable
from math import radians, sin

from dayarc.earth.horizon import MEAN_RADIUS_M
from dayarc.events.nights import Nights
from dayarc.events.phases import moon_illumination
from dayarc.events.tonight import planet_aspect
from dayarc.sky.scene import Scene, SceneBody, horizon_scene
from dayarc.time.instant import Time
from dayarc.time.zones import Moment


def night_scene(nights: Nights, moment: Moment, planets: Iterable[str]) -> Scene:
    """The planets' magnitudes are those of the date, and the Moon's phase is geocentric."""
    days, unix_s, bodies = nights.days, moment.unix_s, {}
    ut1_days = days.to_ut1_days(unix_s)
    for body in ("sun", "moon", *planets):
        course = nights.course(body)
        horizontal = course.local.horizontal(ut1_days)
        nearer_km = MEAN_RADIUS_M / 1000.0 * sin(radians(horizontal.altitude_deg))
        distance_km = 1.0 / course.track.at(ut1_days)[2] - nearer_km
        if body == "sun":
            bodies[body] = SceneBody(body, horizontal, distance_km)
        elif body == "moon":
            fraction = moon_illumination(days, moment.jdn, moment.clock_s).fraction
            bodies[body] = SceneBody(body, horizontal, distance_km, illuminated_fraction=fraction)
        else:
            brightness = planet_aspect(body, moment.jdn, days.model).magnitude
            bodies[body] = SceneBody(body, horizontal, distance_km, brightness)
    return horizon_scene(days.place, Time.from_unix_s(unix_s, days.model.delta_t_s))._replace(bodies=bodies)
