"""Which face a body turns to the observer, how it is lit, and how it stands in the sky.

Position angles run from the north of the true equator of date through east. Latitudes are planetocentric.
docs/telescope.md has the measured differences from NASA's tables and from other libraries.
"""

from math import atan2, cos, degrees, radians, sin, tan
from typing import NamedTuple

from dayarc.constants import ARCSEC_RAD, AU_KM, LIGHT_AU_PER_DAY
from dayarc.errors import InputError, require_type
from dayarc.numeric.angles import centred_deg
from dayarc.sky.apparent import Position
from dayarc.sky.frames import apparent_sidereal_time_h, frame_of_date, sky_axes
from dayarc.sky.rotation import JUPITER_SYSTEMS_DEG, ROTATING_BODIES, to_body_frame
from dayarc.vectors import Matrix, Vector, rotate, scale, to_spherical, unit

# Carrington's first rotation began on 9 November 1853.
_FIRST_ROTATION_DAYS, ROTATION_DAYS = -53_377.6, 27.2753
_RING_RADIUS_KM = 136_780.0


class Face(NamedTuple):
    """Longitudes follow each body's custom: the Moon's run east from −180 to 180, and the Sun's east from 0 to 360;
    the planets' run west, so that they grow with time. Jupiter's are in System II."""

    central_lon_deg: float
    """The central meridian; the Sun's L₀; the Moon's libration in longitude."""
    central_lat_deg: float
    """The tilt of the north pole towards the observer; the Sun's B₀; the Moon's libration in latitude."""
    axis_angle_deg: float
    """The position angle P of the north pole, from −180 to 180."""
    sun_lon_deg: float
    sun_lat_deg: float
    """Where the Sun stands overhead. On the Sun itself, the centre of the disc."""
    bright_limb_angle_deg: float
    """The position angle of the middle of the lit limb, from 0 to 360."""
    zenith_angle_deg: float | None = None
    """The position angle of the zenith (the parallactic angle), if there is a place."""

    @property
    def colongitude_deg(self) -> float:
        """Of the Moon: the western longitude of its sunrise. 0 near first quarter, 90 near full Moon."""
        return (90.0 - self.sun_lon_deg) % 360.0


def axes_at(seen: Position) -> Matrix:
    """From the ICRS to east, north and away from the observer, at the body."""
    return sky_axes(unit(seen.apparent_au), frame_of_date(seen.time.tt_days).to_equator[2])


def on_disc(body: Face, lon_deg: float, lat_deg: float) -> Vector:
    """A point of the surface, in radii: towards growing longitudes, the body's north, and the observer."""
    lon, lat, tilt = radians(lon_deg - body.central_lon_deg), radians(lat_deg), radians(body.central_lat_deg)
    x, z = cos(lat) * cos(lon), sin(lat)
    return cos(lat) * sin(lon), z * cos(tilt) - x * sin(tilt), x * cos(tilt) + z * sin(tilt)


def position_angle_deg(axes: Matrix, direction: Vector) -> float:
    east, north, _ = rotate(axes, direction)
    return degrees(atan2(east, north))


def parallactic_angle_deg(hour_angle_deg: float, dec_deg: float, lat_deg: float) -> float:
    hour_angle, dec = radians(hour_angle_deg), radians(dec_deg)
    return degrees(atan2(sin(hour_angle), tan(radians(lat_deg)) * cos(dec) - sin(dec) * cos(hour_angle)))


def emission_days(seen: Position) -> float:
    """When the light left the body, as TDB."""
    return seen.observer.tdb_days - seen.distance_au / LIGHT_AU_PER_DAY


def face(seen: Position) -> Face:
    """Of the Sun, the Moon, Mars, Jupiter or Saturn at a position, from its place or from the Earth's centre."""
    require_type(seen, Position, "position")
    body = seen.body
    if not isinstance(body, str) or body not in ROTATING_BODIES:
        raise InputError("There is a physical ephemeris only for {bodies}.", bodies=", ".join(ROTATING_BODIES))
    to_body, axes = to_body_frame(body, emission_days(seen)), axes_at(seen)

    def below_deg(line_of_sight: Vector) -> tuple[float, float]:
        lon_rad, lat_rad, _ = to_spherical(rotate(to_body, scale(line_of_sight, -1.0)))
        lon_deg = degrees(lon_rad) if body in ("sun", "moon") else 360.0 - degrees(lon_rad)
        return centred_deg(lon_deg) if body == "moon" else lon_deg, degrees(lat_rad)

    # The Moon shares the Earth's motion, so it is seen along the apparent line.
    line_of_sight = seen.apparent_au if body == "moon" else seen.astrometric_au
    from_sun = line_of_sight if body == "sun" else seen.heliocentric_au
    zenith_deg = None
    if seen.place is not None:
        hour_angle_deg = 15.0 * apparent_sidereal_time_h(seen.time, seen.place.lon_deg) - seen.ra_deg
        zenith_deg = parallactic_angle_deg(hour_angle_deg, seen.dec_deg, seen.place.lat_deg)
    return Face(
        *below_deg(line_of_sight),
        position_angle_deg(axes, to_body[2]),
        *below_deg(from_sun),
        0.0 if body == "sun" else (position_angle_deg(axes, from_sun) + 180.0) % 360.0,
        zenith_deg,
    )


def jupiter_meridian_deg(jupiter: Position, system: int = 2) -> float:
    """The central meridian in System 1, 2 or 3, of the whole disc and not of its lit part."""
    require_type(jupiter, Position, "position")
    if jupiter.body != "jupiter" or system not in JUPITER_SYSTEMS_DEG:
        raise InputError("Give a position of Jupiter, and 1, 2 or 3 as its system of longitudes.")
    (start, rate), (start_2, rate_2) = JUPITER_SYSTEMS_DEG[system], JUPITER_SYSTEMS_DEG[2]
    return (face(jupiter).central_lon_deg + start - start_2 + (rate - rate_2) * emission_days(jupiter)) % 360.0


def carrington_rotation(sun: Position) -> float:
    """The number of the Sun's rotation, with the part of it that has passed. One begins when L₀ is 360°."""
    require_type(sun, Position, "position")
    if sun.body != "sun":
        raise InputError("Only the Sun has Carrington rotations; give a position of it.")
    part = 1.0 - face(sun).central_lon_deg / 360.0
    return round(1.0 + (sun.time.tt_days - _FIRST_ROTATION_DAYS) / ROTATION_DAYS - part) + part


def ring_axes_arcsec(saturn: Position) -> tuple[float, float]:
    """The major and the minor axis of the outer edge of Saturn's ring A."""
    major_arcsec = 2.0 * _RING_RADIUS_KM / (saturn.distance_au * AU_KM) / ARCSEC_RAD
    return major_arcsec, major_arcsec * abs(sin(radians(face(saturn).central_lat_deg)))
