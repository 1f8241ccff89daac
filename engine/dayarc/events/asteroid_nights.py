"""The asteroid to look for in each night."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from dayarc.events.asteroid_events import COARSE_DAYS, COARSE_MAGNITUDES, brightest_days, magnitude_on
from dayarc.events.nights import SUN_LIMITS_DEG, Nights
from dayarc.events.tonight import Aspect, nearest_to_transit_s, planet_aspect
from dayarc.model import Model

_BINOCULAR_MAGNITUDE, _LEAST_ALTITUDE_DEG = 8.5, 20.0


class AsteroidSighting(NamedTuple):
    name: str
    aspect: Aspect
    best_unix_s: float
    altitude_deg: float


def best_asteroids(nights: Nights) -> Iterator[AsteroidSighting]:
    """For each night the brightest asteroid that binoculars show high in a dark sky, if there is one."""
    model = nights.days.model
    peaks = brightest_days(nights.jdns, model)
    names = tuple(name for name in peaks if peaks[name].magnitude < _BINOCULAR_MAGNITUDE)
    for jdn, dark in zip(nights.jdns, nights.sun_below(SUN_LIMITS_DEG[-1][1]), strict=True):
        for name, aspect in _ranked(names, jdn, model) if dark else ():
            course = nights.course(name)
            best_s = nearest_to_transit_s(dark, course.transit_unix_s)
            if (altitude_deg := course.horizontal(best_s).altitude_deg) > _LEAST_ALTITUDE_DEG:
                yield AsteroidSighting(name, aspect, best_s, altitude_deg)
                break


@lru_cache(maxsize=2048)
def _ranked(names: tuple[str, ...], jdn: int, model: Model) -> list[tuple[str, Aspect]]:
    near_jdn = COARSE_DAYS * round(jdn / COARSE_DAYS)
    aspects = (
        (name, planet_aspect(name, jdn, model))
        for name in names
        if magnitude_on(name, near_jdn, model) < _BINOCULAR_MAGNITUDE + COARSE_MAGNITUDES
    )
    return sorted((one for one in aspects if one[1].magnitude < _BINOCULAR_MAGNITUDE), key=lambda one: one[1])
