"""Eclipses, occultations, transits and shadow transits of Jupiter's four large moons.

Contacts are those of a moon's centre: half its disc is hidden, or half its light gone. Transits and shadows are timed
on the part of the globe that is both lit and seen. Times are when the light reaches the Earth. docs/telescope.md has
the measured differences from the IMCCE's predictions.
"""

from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from math import acos, atan2, hypot, pi, sin
from typing import NamedTuple

from dayarc.constants import AU_KM, LIGHT_AU_PER_DAY
from dayarc.ephemeris.chebyshev import Path, fitted
from dayarc.ephemeris.choice import ephemeris_for
from dayarc.ephemeris.moons import MoonOrbit, moon_orbits
from dayarc.events.geocentric import tt_span_days
from dayarc.model import DEFAULT_MODEL, Model
from dayarc.numeric.angles import centred_deg
from dayarc.numeric.spans import Switches
from dayarc.sky.apparent import position
from dayarc.sky.faces import face
from dayarc.sky.planet_moons import LIGHT_KM_PER_DAY, Globe, globe_of
from dayarc.sky.rotation import JUPITER_SYSTEMS_DEG
from dayarc.time.instant import Time
from dayarc.vectors import Vector, add_scaled, dot, length, scale, subtract, unit

# By viewpoint: with the moon in front of Jupiter, and behind it.
_KINDS = {"earth": ("transit", "occultation"), "sun": ("shadow", "eclipse")}
_OTHER = {"earth": "sun", "sun": "earth"}
# A guess this near to a conjunction is not improved.
_NEAR_RAD = 0.05
# The night after the last date ends within this.
_MARGIN_DAYS = 0.75


class Phenomenon(NamedTuple):
    """One of Jupiter's moons is eclipsed or occulted, or it or its shadow crosses the disc."""

    moon: str
    kind: str
    """`eclipse`, `occultation`, `transit` or `shadow`."""
    start: Time
    end: Time
    start_shows: bool = True
    end_shows: bool = True
    """False for a contact of an eclipse behind Jupiter, and of an occultation in its shadow."""


class Conjunction(NamedTuple):
    """A moon passes in front of Jupiter or behind it. Instants are TT at the Earth."""

    tt_days: float
    is_behind: bool
    contacts_days: tuple[float, float] | None
    """None if it passes clear."""
    axis_radii: float
    """The moon's distance from Jupiter, in equatorial radii."""


@lru_cache(maxsize=4)
def _line_to_jupiter(viewpoint: str, ephemeris: str) -> Path:
    """Geometric. Taken when the light passes the viewpoint, it is the line of sight in Jupiter's own frame."""

    def line_au(tdb_days: float) -> Vector:
        position_au = ephemeris_for(tdb_days, ephemeris).barycentric_au
        return subtract(position_au("jupiter", tdb_days), position_au(viewpoint, tdb_days))

    return fitted(line_au, 32.0, 6 if viewpoint == "earth" else 3)


def _conjunction(
    orbit: MoonOrbit, globe: Globe, viewpoint: str, day: float, ephemeris: str
) -> tuple[float, Conjunction]:
    """How many radians of the orbit lie between an instant at Jupiter and the nearest conjunction; and that."""
    line, other_line = (_line_to_jupiter(one, ephemeris) for one in (viewpoint, _OTHER[viewpoint]))
    near_au, other_au = line.position_au(day), other_line.position_au(day)
    to_earth_days = length(near_au if viewpoint == "earth" else other_au) / LIGHT_AU_PER_DAY
    rate_au = globe.rounded(line.rate_au(day))
    passing_days = to_earth_days if viewpoint == "earth" else -length(near_au) / LIGHT_AU_PER_DAY
    line_au = add_scaled(globe.rounded(near_au), rate_au, passing_days)
    away, distance_au, motion = unit(line_au), length(line_au), orbit.motion_rad_per_day
    moon_km, velocity = map(globe.rounded, orbit.state(day))
    depth_km = dot(moon_km, away)
    velocity = add_scaled(velocity, rate_au, -depth_km / distance_au)
    # Seen along the line, the moon runs on an ellipse: now * cos(angle) + ahead * sin(angle).
    now = add_scaled(moon_km, away, -depth_km)
    ahead = scale(add_scaled(velocity, away, -dot(velocity, away)), 1.0 / motion)
    mean, spread = (dot(ahead, ahead) + dot(now, now)) / 2.0, (dot(ahead, ahead) - dot(now, now)) / 2.0
    turn_rad = atan2(-dot(now, ahead), spread) / 2.0
    radius_km = globe.radius_km * (1.0 + depth_km / (distance_au * AU_KM))
    closeness = (mean - radius_km**2) / hypot(spread, dot(now, ahead))
    # A shadow still has to travel to the globe; all else is seen where the moon is.
    extra_km = abs(depth_km) if viewpoint == "sun" else depth_km
    middle = day + turn_rad / motion + to_earth_days + extra_km / LIGHT_KM_PER_DAY
    contacts = None
    if closeness < 1.0:
        before = after = acos(closeness) / 2.0 / motion
        if depth_km < 0.0:
            # Jupiter's phase takes a sliver off one side.
            shortened = before * dot(unit(near_au), unit(other_au))
            before, after = (before, shortened) if dot(other_au, ahead) > 0.0 else (shortened, after)
        contacts = middle - before, middle + after
    return turn_rad, Conjunction(middle, depth_km > 0.0, contacts, length(moon_km) / globe.radius_km)


def _walk(orbit: MoonOrbit, viewpoint: str, first_day: float, last_day: float, ephemeris: str) -> Iterator[Conjunction]:
    motion, globe = orbit.motion_rad_per_day, globe_of("jupiter", first_day)
    day = first_day - _MARGIN_DAYS - 2.0 * pi / motion
    while day < last_day + _MARGIN_DAYS + 2.0 * pi / motion:
        turn_rad, found = _conjunction(orbit, globe, viewpoint, day, ephemeris)
        day += turn_rad / motion
        if abs(turn_rad) < _NEAR_RAD:
            yield found
            day += pi / motion


@lru_cache(maxsize=8)
def conjunctions(viewpoint: str, jdns: range, model: Model = DEFAULT_MODEL) -> dict[str, list[Conjunction]]:
    """For each moon, as seen from `earth` or `sun`: those on these dates, and at least one before and after."""
    span = tt_span_days(jdns, model)
    return {
        orbit.name: list(_walk(orbit, viewpoint, *span, model.ephemeris)) for orbit in moon_orbits("jupiter", *span)
    }


@lru_cache(maxsize=4)
def phenomena_around(jdns: range, model: Model = DEFAULT_MODEL) -> tuple[Phenomenon, ...]:
    """Those that touch these dates in any zone, or the night after them, in the order of their starts."""
    first_day, last_day = tt_span_days(jdns, model)
    found = []
    for viewpoint, other in _OTHER.items():
        for moon, passes in conjunctions(viewpoint, jdns, model).items():
            # While it is hidden in the other way.
            veils = conjunctions(other, jdns, model)[moon]
            hidden = Switches([day for one in veils if one.is_behind for day in one.contacts_days or ()], False)
            for _, is_behind, contacts, _ in passes:
                if contacts and contacts[1] > first_day and contacts[0] < last_day + _MARGIN_DAYS:
                    start, end = (Time.from_tt_days(day, model.delta_t_s) for day in contacts)
                    shows = (not hidden.is_on(day) for day in contacts)
                    found.append(Phenomenon(moon, _KINDS[viewpoint][is_behind], start, end, *shows))
    return tuple(sorted(found, key=lambda one: one.start.tt_days))


@lru_cache(maxsize=4)
def _swings(jdns: range, model: Model) -> list[tuple[str, list[float], list[float], list[float]]]:
    """For each moon: its conjunctions, how far west it swings after each, and when it vanishes and returns in turn."""
    swings = []
    for moon, passes in conjunctions("earth", jdns, model).items():
        eclipses = [one for one in conjunctions("sun", jdns, model)[moon] if one.is_behind]
        edges_days: list[float] = []
        for start, end in sorted(one.contacts_days for one in passes + eclipses if one.contacts_days):
            if edges_days and start < edges_days[-1]:
                edges_days[-1] = max(edges_days[-1], end)
            else:
                edges_days += start, end
        west_radii = [-one.axis_radii if one.is_behind else one.axis_radii for one in passes]
        swings.append((moon, [one.tt_days for one in passes], west_radii, edges_days))
    return swings


def moons_in_a_row(jdns: range, model: Model, tt_days: float) -> list[str]:
    """`jupiter` and the moons that stand beside it, from east to west, at an instant within the dates.

    Between two conjunctions a moon follows half a sine wave, to 1% of its distance.
    """
    row = [(0.0, "jupiter")]
    for moon, passes_days, west_radii, edges_days in _swings(jdns, model):
        if not bisect_left(edges_days, tt_days) % 2:
            index = bisect_left(passes_days, tt_days) - 1
            part = (tt_days - passes_days[index]) / (passes_days[index + 1] - passes_days[index])
            row.append((west_radii[index] * sin(pi * part), moon))
    return [name for _, name in sorted(row)]


def red_spot_transits_between(lon_deg: float, start: Time, end: Time, model: Model = DEFAULT_MODEL) -> list[Time]:
    """When a longitude of System II is on Jupiter's central meridian."""

    def past_deg(tt_days: float) -> float:
        return face(position("jupiter", Time(tt_days, 0.0), None, model.ephemeris)).central_lon_deg - lon_deg

    spin_deg, transits = JUPITER_SYSTEMS_DEG[2][1], []
    day = start.tt_days + -past_deg(start.tt_days) % 360.0 / spin_deg
    # A guess is good to ten seconds, and one step mends that.
    while day < end.tt_days + 0.001:
        day -= centred_deg(past_deg(day)) / spin_deg
        if start.tt_days <= day < end.tt_days:
            transits.append(Time.from_tt_days(day, model.delta_t_s))
        day += 360.0 / spin_deg
    return transits
