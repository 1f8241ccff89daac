"""Occultations from one place: stars and planets behind the Moon, and a planet behind another.

The Moon's limb is a circle of its mean radius. docs/occultations.md has the rule for what can be seen, and the
measured differences from Skyfield and from published predictions.
"""

from collections.abc import Iterable, Iterator
from datetime import datetime
from functools import lru_cache
from math import asin, degrees, hypot, inf, radians, sin
from typing import NamedTuple

from dayarc.earth.place import Place
from dayarc.ephemeris.bodies import RADIUS_KM
from dayarc.ephemeris.stars import ZODIAC_LIMIT, Star, zodiacal_stars
from dayarc.errors import require_number
from dayarc.events.discs import passage
from dayarc.events.event import Event
from dayarc.events.geocentric import tt_span_days
from dayarc.events.local_days import LocalDays
from dayarc.events.moon_approaches import moon_approaches
from dayarc.events.planet_events import planet_pairs
from dayarc.events.star_shadows import StarShadow, star_shadows
from dayarc.model import Model
from dayarc.numeric.angles import bearing_deg, centred_deg
from dayarc.sky.apparent import position
from dayarc.sky.frames import Horizontal, sky_axes
from dayarc.sky.magnitudes import magnitude
from dayarc.time.instant import Time
from dayarc.vectors import Matrix, Vector, angle_between_rad, from_spherical, length, rotate, unit

USUAL_MAGNITUDE = 6.0
# In a telescope, what is brighter than a magnitude needs this altitude, and the Sun no higher than this.
SIGHT_LIMITS_DEG = ((2.0, 2.0, 90.0), (4.0, 5.0, -3.0), (inf, 5.0, -6.0))
LEAST_ELONGATION_DEG = 15.0
# A path that stays this close to the limb meets it so flatly that a mountain of 2 km moves a contact by over 10 s.
GRAZE_KM = 35.0

_HORIZON_DEG = -34.0 / 60.0
# Within half an occultation the sky turns by less than this.
_HALF_TURN_DEG = 14.0
_SUN_MOON_DISTANCES = 389.0
_LAST_NIGHT_DAYS = 0.5


class LimbContact(NamedTuple):
    """A disappearance or a reappearance. For a planet it is the first or the last touch of its disc."""

    time: Time
    position_angle_deg: float
    """On the limb of what hides it, from north through east."""
    cusp_angle_deg: float
    """From the nearer cusp: positive on the dark limb, negative on the bright one."""
    altitude_deg: float
    """Without refraction, as is the Sun's."""
    azimuth_deg: float
    sun_altitude_deg: float
    is_visible: bool
    """In a telescope, over a level horizon."""

    @property
    def limb(self) -> str:
        """`dark` or `bright`."""
        return "dark" if self.cusp_angle_deg > 0.0 else "bright"

    @property
    def horizontal(self) -> Horizontal:
        return Horizontal(self.altitude_deg, self.azimuth_deg)


class Occultation(NamedTuple):
    """A star or planet, `hidden`, behind `body`, which is the Moon or a planet, as seen from `place`."""

    body: str
    hidden: Star | str
    magnitude: float
    place: Place
    disappearance: LimbContact
    reappearance: LimbContact
    depth_km: float
    """How far inside the limb its centre comes."""
    illuminated_fraction: float
    """Of `body`, as is the next."""
    bright_limb_deg: float
    """The position angle of the middle of the bright limb."""

    @property
    def name(self) -> str:
        """A star's name, else its designation, else its Hipparcos number; or a planet's name."""
        star = self.hidden
        return star.capitalize() if isinstance(star, str) else star.name or star.designation or f"HIP {star.hip}"

    @property
    def hip(self) -> int | None:
        return None if isinstance(self.hidden, str) else self.hidden.hip

    @property
    def disappears(self) -> datetime:
        """In the place's zone, as is `reappears`."""
        return self.disappearance.time.to_datetime(self.place.zone)

    @property
    def reappears(self) -> datetime:
        return self.reappearance.time.to_datetime(self.place.zone)

    @property
    def contacts(self) -> tuple[LimbContact, LimbContact]:
        return self.disappearance, self.reappearance

    @property
    def is_visible(self) -> bool:
        return self.disappearance.is_visible or self.reappearance.is_visible

    @property
    def is_near_graze(self) -> bool:
        return self.body == "moon" and self.depth_km < GRAZE_KM


def local_occultations(
    days: LocalDays, faintest_magnitude: float = USUAL_MAGNITUDE, *, visible_only: bool = True
) -> list[Occultation]:
    """Those that begin on the dates, in order. The magnitude limits only the stars.

    Without `visible_only`, all of which a contact is above the horizon.
    """
    of_planets = (_of_planet(event, days.place, days.model) for event in _planet_events(days.jdns, days.model))
    found = [one for one in of_planets if one and _is_wanted(one, visible_only)]
    found += local_star_occultations(days, faintest_magnitude, visible_only=visible_only)
    first_s, last_s = days.unix_s(days.jdns.start), days.unix_s(days.jdns.stop)
    found = [one for one in found if first_s <= one.disappearance.time.unix_s < last_s]
    return sorted(found, key=lambda one: one.disappearance.time.tt_days)


def local_star_occultations(
    days: LocalDays, faintest_magnitude: float = USUAL_MAGNITUDE, *, visible_only: bool = True
) -> tuple[Occultation, ...]:
    """In no order, and with those of a day or so before and after the dates."""
    faintest_magnitude = require_number(faintest_magnitude, "faintest_magnitude", -2.0, ZODIAC_LIMIT)
    return _of_stars(days.place, days.jdns, days.model, faintest_magnitude, visible_only)


@lru_cache(maxsize=8)
def _of_stars(place: Place, jdns: range, model: Model, faintest: float, visible_only: bool) -> tuple[Occultation, ...]:
    first, last = tt_span_days(jdns, model)
    shadows = star_shadows(zodiacal_stars(faintest), first, last + _LAST_NIGHT_DAYS, model)
    return tuple(star_occultations(shadows, place, visible_only=visible_only))


def _is_wanted(one: Occultation, visible_only: bool) -> bool:
    return one.is_visible if visible_only else any(contact.altitude_deg > _HORIZON_DEG for contact in one.contacts)


def star_occultations(shadows: Iterable[StarShadow], place: Place, *, visible_only: bool) -> Iterator[Occultation]:
    where = (*place.axial_km, radians(place.lon_deg))
    lowest_sine, lat_rad = sin(radians(-_HALF_TURN_DEG)), radians(place.lat_deg)
    for shadow in shadows:
        rough = shadow.rough_middle(*where)
        if rough is None or rough[1] < lowest_sine:
            continue
        if visible_only:
            lowest_deg, highest_deg = _limits_deg(shadow.star.magnitude)
            if rough[1] < sin(radians(lowest_deg - _HALF_TURN_DEG)):
                continue
            zenith = from_spherical(shadow.rotation_rad(rough[0]) + where[2], lat_rad)
            if 90.0 - degrees(angle_between_rad(zenith, shadow.sun)) > highest_deg + _HALF_TURN_DEG:
                continue
        if days := shadow.contacts(place, rough[0]):
            one = _of_star(shadow, place, where, days)
            if _is_wanted(one, visible_only):
                yield one


def _of_star(shadow: StarShadow, place: Place, where: Vector, tt_days: tuple[float, float, float]) -> Occultation:
    def contact(day: float) -> LimbContact:
        view = shadow.axes, shadow.moon_km(day, *where), shadow.sun
        return _contact(
            Time(day, shadow.middle.delta_t_s), shadow.rotation_rad(day), place, view, shadow.star.magnitude
        )

    first, middle, last = tt_days
    sun_east, sun_north, cos_elongation = rotate(shadow.axes, shadow.sun)
    # The Sun is not infinitely far, which turns the phase by up to 0.15°.
    lit = (1.0 - cos_elongation + (1.0 - cos_elongation**2) / _SUN_MOON_DISTANCES) / 2.0
    return Occultation(
        *("moon", shadow.star, shadow.star.magnitude, place, contact(first), contact(last)),
        *(shadow.radius_km - hypot(*shadow.moon_km(middle, *where)[:2]), lit, bearing_deg(sun_east, sun_north)),
    )


def _limits_deg(brightness: float) -> tuple[float, float]:
    return next((altitude, sun) for limit, altitude, sun in SIGHT_LIMITS_DEG if brightness < limit)


def _contact(
    time: Time, rotation_rad: float, place: Place, view: tuple[Matrix, Vector, Vector], brightness: float
) -> LimbContact:
    """`view` is the `sky_axes` of what is hidden, the way to what hides it along those, and the Sun's direction."""
    axes, (east_km, north_km, _), sun = view
    local = sky_axes(from_spherical(rotation_rad + radians(place.lon_deg), radians(place.lat_deg)))
    east, north, up = rotate(local, axes[2])
    sun_east, sun_north, cos_elongation = rotate(axes, sun)
    angle_deg, altitude_deg = bearing_deg(-east_km, -north_km), degrees(asin(up))
    sun_deg, (lowest_deg, highest_sun_deg) = degrees(asin(rotate(local, sun)[2])), _limits_deg(brightness)
    is_clear_of_sun = cos_elongation < sin(radians(90.0 - LEAST_ELONGATION_DEG))
    return LimbContact(
        *(time, angle_deg, abs(centred_deg(angle_deg - bearing_deg(sun_east, sun_north))) - 90.0),
        *(altitude_deg, bearing_deg(east, north), sun_deg),
        altitude_deg >= lowest_deg and sun_deg <= highest_sun_deg and is_clear_of_sun,
    )


@lru_cache(maxsize=8)
def _planet_events(jdns: range, model: Model) -> list[Event]:
    behind_moon = [one for one in moon_approaches(jdns, model) if one.kind == "occultation"]
    pairs = [one for one in planet_pairs(jdns, model) if one.details]
    return [one for one in behind_moon if isinstance(one.other, str)] + pairs


def _of_planet(event: Event, place: Place, model: Model) -> Occultation | None:
    near, far = event.near_and_far
    crossing = passage(near, far, event.time, model)
    if (contacts := crossing.contacts(place)) is None:
        return None
    front = position(near, contacts.maximum, place, model.ephemeris)
    brightness = magnitude(position(far, contacts.maximum, place, model.ephemeris))
    sun = crossing.direction("sun")

    def contact(time: Time) -> LimbContact:
        near_km, far_km = crossing.vectors_km(time.tt_days, place)
        axes = sky_axes(unit(far_km))
        view = axes, rotate(axes, near_km), sun
        return _contact(time, crossing.rotation_rad(time.tt_days), place, view, brightness)

    near_km, far_km = crossing.vectors_km(contacts.maximum.tt_days, place)
    sun_east, sun_north, _ = rotate(sky_axes(unit(near_km)), sun)
    return Occultation(
        *(near, far, brightness, place, contact(contacts.first), contact(contacts.fourth)),
        RADIUS_KM[near] - length(near_km) * sin(angle_between_rad(near_km, far_km)),
        *(front.illuminated_fraction, bearing_deg(sun_east, sun_north)),
    )
