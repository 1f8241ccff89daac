"""Eclipses, occultations and transits from one place: the contacts, and which part is above its horizon."""

from collections.abc import Iterator
from functools import lru_cache
from math import degrees, radians
from typing import NamedTuple

from dayarc.calendars.civil import REFORM_1582, year_jdns
from dayarc.ephemeris.choice import require_year, year_span
from dayarc.errors import InputError, require_type
from dayarc.events.discs import Contacts, Discs, Passage, passage
from dayarc.events.event import Event
from dayarc.events.lookout import Lookout
from dayarc.events.lunar_eclipses import LunarEclipse, Stage, lunar_eclipses, shadow_at
from dayarc.events.rise_set import horizon_level
from dayarc.events.solar_eclipses import solar_eclipses
from dayarc.sky.apparent import Body
from dayarc.sky.frames import Horizontal
from dayarc.time.instant import Time
from dayarc.time.zones import Moment, utc_offset_s
from dayarc.vectors import cross, dot, from_spherical, unit

_ECLIPSE_KINDS = ("solar_eclipse", "lunar_eclipse")


class LocalPassage(NamedTuple):
    """A solar eclipse, an occultation or a transit, of which some part is above the horizon."""

    passage: Passage
    contacts: Contacts
    up: list[Stage]
    """The parts of it between the far body's rising and its setting."""
    best: Time
    """The maximum; if that is below the horizon, the rising or setting nearest to it."""
    discs: Discs
    """At `best`, as is `horizontal`."""
    horizontal: Horizontal

    @property
    def type(self) -> str:
        """The most that is seen here: `partial`, `annular` or `total`."""
        if self.discs.inner_gap_rad >= 0.0:
            return "partial"
        return "total" if self.discs.near_inner_rad > self.discs.far_rad else "annular"


class LocalLunarEclipse(NamedTuple):
    """A lunar eclipse of which some part is above the horizon. The fields are as in `LocalPassage`."""

    up: list[Stage]
    best: Time
    umbral_magnitude: float
    penumbral_magnitude: float
    horizontal: Horizontal

    @property
    def type(self) -> str:
        """The most that is seen here: `penumbral`, `partial` or `total`."""
        return "total" if self.umbral_magnitude >= 1.0 else "partial" if self.umbral_magnitude > 0.0 else "penumbral"


def is_within(time: Time, stages: list[Stage]) -> bool:
    return any(start.tt_days <= time.tt_days <= end.tt_days for start, end in stages)


def stages_up(body: Body, stage: Stage, lookout: Lookout) -> list[Stage]:
    """The parts of a stage during which a body is up. An end that the horizon does not cut stays the same `Time`."""
    ends = {time.ut1_days: time for time in stage}

    def time(ut1_days: float) -> Time:
        return ends.get(ut1_days) or Time.from_ut1_days(ut1_days, lookout.model.delta_t_s)

    return [(time(start), time(end)) for start, end in lookout.above(body, (stage[0].ut1_days, stage[1].ut1_days))]


def stages_in_view(body: Body, up: list[Stage], lookout: Lookout) -> list[Stage]:
    """What the place's skyline leaves of the stages during which a body is up. Ends that it spares stay the same."""
    ends = {time.ut1_days: time for stage in up for time in stage}

    def time(ut1_days: float) -> Time:
        return ends.get(ut1_days) or Time.from_ut1_days(ut1_days, lookout.model.delta_t_s)

    spans = [(start.ut1_days, end.ut1_days) for start, end in up]
    return [(time(start), time(end)) for start, end in lookout.unhidden(body, spans, min(ends, default=0.0))]


def _best(maximum: Time, up: list[Stage]) -> Time:
    if is_within(maximum, up):
        return maximum
    return min((time for stage in up for time in stage), key=lambda time: abs(time.tt_days - maximum.tt_days))


@lru_cache(maxsize=128)
def local_passage(event: Event, lookout: Lookout) -> LocalPassage | None:
    """For a `solar_eclipse`, a `transit` or an occultation. None if nothing of it is seen from the place."""
    near, far = event.near_and_far
    crossing = passage(near, far, event.time, lookout.model)
    if not crossing.may_be_seen(lookout.place, horizon_level(far, lookout.dip_deg)[0]):
        return None
    contacts = crossing.contacts(lookout.place)
    if contacts is None or not (up := stages_up(far, (contacts.first, contacts.fourth), lookout)):
        return None
    best = _best(contacts.maximum, up)
    discs = crossing.discs(best.tt_days, lookout.place)
    return LocalPassage(crossing, contacts, up, best, discs, lookout.horizontal(far, best.ut1_days))


def near_offset_deg(crossing: Passage, time: Time, lookout: Lookout) -> tuple[float, float]:
    """Where the near centre stands from the far one for someone who faces it: to the right, and up."""
    place = lookout.place
    near, far = map(unit, crossing.vectors_km(time.tt_days, place))
    zenith = from_spherical(crossing.rotation_rad(time.tt_days) + radians(place.lon_deg), radians(place.lat_deg))
    right = unit(cross(far, zenith))
    return degrees(dot(near, right)), degrees(dot(near, cross(right, far)))


@lru_cache(maxsize=64)
def local_lunar_eclipse(event: Event, lookout: Lookout) -> LocalLunarEclipse | None:
    """None if the Moon is down throughout."""
    assert isinstance(event.details, LunarEclipse)
    if not (up := stages_up("moon", event.details.penumbral, lookout)):
        return None
    best = _best(event.time, up)
    shadow = shadow_at(event.time, best.tt_days, lookout.model)
    horizontal = lookout.horizontal("moon", best.ut1_days)
    return LocalLunarEclipse(up, best, shadow.umbral_magnitude, shadow.penumbral_magnitude, horizontal)


def local_eclipse(event: Event, lookout: Lookout) -> LocalPassage | LocalLunarEclipse | None:
    """For an eclipse of either kind, a transit or an occultation."""
    return local_lunar_eclipse(event, lookout) if event.kind == "lunar_eclipse" else local_passage(event, lookout)


def visible_eclipses(
    kind: str, lookout: Lookout, years: range, reform: int = REFORM_1582
) -> Iterator[tuple[Event, LocalPassage | LocalLunarEclipse]]:
    """Each `solar_eclipse` or `lunar_eclipse` seen from the place in its local years, as far as the ephemeris goes."""
    if kind not in _ECLIPSE_KINDS:
        raise InputError("Unknown kind “{kind}”; choose one of {kinds}.", kind=kind, kinds=", ".join(_ECLIPSE_KINDS))
    require_type(lookout, Lookout, "lookout")
    require_type(years, range, "years")
    require_year(years.start, lookout.model.ephemeris)
    return _visible_eclipses(kind, lookout, years, reform)


def _visible_eclipses(
    kind: str, lookout: Lookout, years: range, reform: int
) -> Iterator[tuple[Event, LocalPassage | LocalLunarEclipse]]:
    model, zone = lookout.model, lookout.place.zone
    for year in range(years.start, min(years.stop, year_span(model.ephemeris)[1] + 1), years.step):
        jdns = year_jdns(year, reform)
        for event in (solar_eclipses if kind == "solar_eclipse" else lunar_eclipses)(jdns, model):
            local = local_eclipse(event, lookout)
            if local and Moment(local.best.unix_s, utc_offset_s(zone, local.best.unix_s)).jdn in jdns:
                yield event, local
