"""The moons of Jupiter and Saturn as a telescope shows them beside their planet."""

from math import sqrt
from typing import NamedTuple

from dayarc.constants import ARCSEC_RAD, AU_KM, LIGHT_AU_PER_DAY
from dayarc.ephemeris.bodies import RADIUS_KM
from dayarc.ephemeris.moons import moon_orbits
from dayarc.errors import require_type
from dayarc.sky.apparent import Position, body_label
from dayarc.sky.faces import axes_at, emission_days
from dayarc.sky.rotation import POLAR_RATIOS, north_pole
from dayarc.vectors import Vector, add_scaled, dot, rotate, unit

LIGHT_KM_PER_DAY = LIGHT_AU_PER_DAY * AU_KM


class PlanetMoon(NamedTuple):
    """Offsets are from the planet's centre, on the tangent plane, along the true equator of date and across it."""

    name: str
    east_arcsec: float
    north_arcsec: float
    is_behind: bool
    """Farther away than the planet."""
    state: str
    """`occultation` behind the globe, `eclipse` in its shadow, `transit` in front of it, or empty."""
    shadow_arcsec: tuple[float, float] | None
    """East and north, while its shadow is seen on the globe."""


class Globe(NamedTuple):
    """A flattened planet. Stretched along its axis it is a sphere, and straight lines stay straight."""

    radius_km: float
    pole: Vector
    stretch: float

    def rounded(self, vector: Vector) -> Vector:
        return add_scaled(vector, self.pole, self.stretch * dot(vector, self.pole))

    def reach_km(self, start_km: Vector, along: Vector) -> float | None:
        """How far the line runs along that unit vector until it enters the globe; negative if that lies behind."""
        if dot(start_km, start_km) - dot(start_km, along) ** 2 > self.radius_km**2:
            return None
        start, step = self.rounded(start_km), self.rounded(along)
        middle = -dot(start, step) / dot(step, step)
        half_squared = middle * middle + (self.radius_km**2 - dot(start, start)) / dot(step, step)
        return middle - sqrt(half_squared) if half_squared > 0.0 else None


def globe_of(planet: str, tdb_days: float) -> Globe:
    return Globe(RADIUS_KM[planet], north_pole(planet, tdb_days), 1.0 / POLAR_RATIOS[planet] - 1.0)


class Viewpoint(NamedTuple):
    """How a planet is seen and lit. The directions are unit vectors on the ICRS axes."""

    tdb_days: float
    """When the light left it."""
    distance_km: float
    east: Vector
    north: Vector
    away: Vector
    sunlight: Vector
    globe: Globe


def viewpoint_of(planet: Position) -> Viewpoint:
    tdb_days, away = emission_days(planet), unit(planet.astrometric_au)
    # The axes stand on the apparent line of sight, but the light leaves along the astrometric one.
    east, north = (add_scaled(axis, away, -dot(axis, away)) for axis in axes_at(planet)[:2])
    globe = globe_of(body_label(planet.body), tdb_days)
    return Viewpoint(tdb_days, planet.distance_au * AU_KM, east, north, away, unit(planet.heliocentric_au), globe)


def planet_moons(planet: Position) -> list[PlanetMoon]:
    """At a position of Jupiter or Saturn, from the innermost moon outwards."""
    require_type(planet, Position, "position")
    name = body_label(planet.body)
    # Any other body is refused before its globe is looked up.
    moon_orbits(name)
    return moons_from(name, viewpoint_of(planet))


def moons_from(planet: str, viewpoint: Viewpoint) -> list[PlanetMoon]:
    tdb_days, distance_km, east, north, away, sunlight, globe = viewpoint

    def offsets_arcsec(point_km: Vector) -> tuple[float, float]:
        east_km, north_km, depth_km = rotate((east, north, away), point_km)
        km_per_arcsec = (distance_km + depth_km) * ARCSEC_RAD
        return east_km / km_per_arcsec, north_km / km_per_arcsec

    moons = []
    for orbit in moon_orbits(planet, tdb_days):
        moon_km, velocity = orbit.state(tdb_days)
        depth_km = dot(moon_km, away)
        moon_km = add_scaled(moon_km, velocity, -depth_km / LIGHT_KM_PER_DAY)
        state, shadow = "", None
        if (lit_km := globe.reach_km(moon_km, sunlight)) is not None:
            spot_km = add_scaled(moon_km, sunlight, lit_km)
            if lit_km < 0.0:
                state = "eclipse"
            elif dot(globe.rounded(spot_km), globe.rounded(away)) < 0.0:
                shadow = offsets_arcsec(spot_km)
        if globe.reach_km(moon_km, away) is not None:
            state = "occultation" if depth_km > 0.0 else "transit"
        moons.append(PlanetMoon(orbit.name, *offsets_arcsec(moon_km), depth_km > 0.0, state, shadow))
    return moons
