"""One sentence for each event: what happens and, if there is something to see, how it is seen from the place."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from dayarc.ephemeris.choice import require_year
from dayarc.ephemeris.stars import Star
from dayarc.events.details import PlanetOccultation
from dayarc.events.event import Event
from dayarc.events.local_eclipses import local_passage
from dayarc.events.meteor_showers import Shower
from dayarc.events.viewing import sun_limit_deg, viewing
from dayarc.events.year_events import events_around
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc_site.model.request import Request, RequestKey
from dayarc_site.model.view import Entry
from dayarc_site.pages.common.eclipse_outlooks import (
    contacts_text,
    is_by_day,
    is_eclipse_hidden,
    is_too_faint,
    lunar_outlook,
    occultation_outlook,
    solar_outlook,
    sun_altitude_deg,
)
from dayarc_site.pages.common.event_outlooks import Outlook, Watcher, sky_outlook, sunrise_outlook, wordless_outlook
from dayarc_site.text.event_names import (
    DAYTIME_SAFETY,
    EYE_SAFETY,
    SHOWER_NAMES,
    body_name,
    event_key,
    event_title,
    other_name,
    planet_names,
)
from dayarc_site.text.formats import shared_formats
from dayarc_site.text.language import N_, Language
from dayarc_site.text.names import SEASON_NAMES, has_seasons, season_start
from dayarc_site.text.quantities import small_angle
from dayarc_site.text.star_names import constellation_name

MINOR_KINDS = ("perigee", "apogee", "ascending_node", "descending_node")
_AT_THEIR_CONTACTS = ("solar_eclipse", "lunar_eclipse", "transit")
# From Alcyone: the cluster's reach and the Moon's radius.
_AMONG_PLEIADES_DEG = 0.9

# By kind and type, or by kind alone. Any other event is called by its title.
_HAPPENINGS: dict[tuple[str, str] | str, str] = {
    "perigee": N_("The Moon is at perigee, {km} km away"),
    "apogee": N_("The Moon is at apogee, {km} km away"),
    "ascending_node": N_("The Moon is at the ascending node"),
    "descending_node": N_("The Moon is at the descending node"),
    "perihelion": N_("The Earth is at perihelion, {million_km} million km from the Sun"),
    "aphelion": N_("The Earth is at aphelion, {million_km} million km from the Sun"),
    "opposition": N_("{body} is at opposition in {constellation}, magnitude {magnitude}"),
    "asteroid_opposition": N_("{body} is at opposition in {constellation}, magnitude {magnitude}"),
    "conjunction": N_("{body} is in conjunction with the Sun"),
    ("conjunction", "superior"): N_("{body} is at superior conjunction, on the far side of the Sun"),
    ("conjunction", "inferior"): N_("{body} is at inferior conjunction, between the Earth and the Sun"),
    ("greatest_elongation", "east"): N_(
        "{body} is at greatest eastern elongation, {angle} from the Sun, magnitude {magnitude}"
    ),
    ("greatest_elongation", "west"): N_(
        "{body} is at greatest western elongation, {angle} from the Sun, magnitude {magnitude}"
    ),
    ("station", "retrograde"): N_("{body} is stationary in {constellation} and begins retrograde motion"),
    ("station", "direct"): N_("{body} is stationary in {constellation} and resumes direct motion"),
    "greatest_brilliancy": N_("{body} is at greatest brilliancy, magnitude {magnitude}"),
    ("planet_conjunction", "north"): N_("{body} passes {angle} north of {other}"),
    ("planet_conjunction", "south"): N_("{body} passes {angle} south of {other}"),
    "close_approach": N_("The Moon passes {other}"),
    "occultation": N_("The Moon occults {other}"),
    "occultation_elsewhere": N_("The Moon passes {other} (an occultation elsewhere on Earth)"),
    "transit": N_("{body} transits the Sun"),
    "meteor_shower": N_("The {shower} peak, with a zenithal hourly rate of {rate}"),
}


class Pleiad(NamedTuple):
    """The brightest star of the cluster that is seen to be occulted."""

    star: Star
    contacts: tuple[Moment | None, ...]
    """Its disappearance and its reappearance; None for one that cannot be seen."""


class Notice(NamedTuple):
    """An event for a place. `moment` is the event's own, or for an eclipse or a passing of the Moon the best here."""

    event: Event
    moment: Moment
    title: str
    happening: str
    outlook: Outlook
    warning: str
    has_contacts: bool
    pleiad: Pleiad | None = None
    is_lost: bool = False
    """It happens above the horizon, but is too faint for the eye or behind the skyline."""
    in_bright_sky: bool = False
    """Of an occultation."""

    @property
    def hides_pleiades(self) -> bool:
        return self.pleiad is not None

    @property
    def sentence(self) -> str:
        return f"{self.happening}; {self.outlook.text}." if self.outlook.text else f"{self.happening}."

    @property
    def entry(self) -> Entry:
        start, end = (self.outlook.first, self.outlook.last) if self.has_contacts else (None, None)
        description = f"{self.sentence} {self.warning}".rstrip()
        return Entry(event_key(self.event), start or self.moment, self.title, description, end)


def notices(request: Request, events: Iterable[Event]) -> list[Notice]:
    """Those that fall in the year on the local clock, in order."""
    watcher, jdns = Watcher(request), request.jdns
    found = [notice(watcher, event) for event in events]
    return sorted((one for one in found if one.moment.jdn in jdns), key=lambda one: one.moment.unix_s)


def notices_on(request: Request, jdns: range) -> list[Notice]:
    """Of all events on or near these dates of the request's year. Pages share them."""
    return _notices_on(request.key, jdns)


@lru_cache(maxsize=2)
def _notices_on(key: RequestKey, jdns: range) -> list[Notice]:
    request = Request(*key)
    require_year(request.year, request.model.ephemeris)
    return notices(request, events_around(jdns, request.model))


def notice(watcher: Watcher, event: Event) -> Notice:
    known = _known_notices(watcher.request.key)
    if (found := known.get(event)) is None:
        found = known[event] = _notice(watcher, event)
    return found


@lru_cache(maxsize=2)
def _known_notices(_key: RequestKey) -> dict[Event, Notice]:
    """The events, the eclipses and Tonight all tell of the same ones."""
    return {}


def _notice(watcher: Watcher, event: Event) -> Notice:
    _, kind, lat_deg = watcher.language, event.kind, watcher.lookout.place.lat_deg
    if event.is_occultation and (local := local_passage(event, watcher.lookout)):
        outlook, seen = occultation_outlook(watcher, event, local)
        moment, has_contacts = outlook.best or watcher.moment(event.time), outlook.best is not None
        warning = _(DAYTIME_SAFETY) if has_contacts and is_by_day(watcher, local) else ""
        one = Notice(event, moment, *_words(_, event, "occultation"), outlook, warning, has_contacts)
        return one._replace(is_lost=has_contacts and not seen, in_bright_sky=_is_bright(watcher, event, seen))
    outlook = _outlook(watcher, event)
    title, what = _words(_, event, "occultation_elsewhere" if event.is_occultation else kind)
    if kind in SEASON_NAMES and has_seasons(lat_deg):
        what = f"{_(season_start(kind, lat_deg))} ({title})"
    if kind in _AT_THEIR_CONTACTS and outlook.best:
        warning = "" if kind == "lunar_eclipse" else _(EYE_SAFETY)
        is_lost = is_too_faint(watcher, event) or is_eclipse_hidden(watcher, event)
        return Notice(event, outlook.best, title, what, outlook, warning, True, is_lost=is_lost)
    one = Notice(event, watcher.moment(event.time), title, what, outlook, "", False)
    return _moon_passing(watcher, one) if event.body == "moon" and event.other else one


def _is_bright(watcher: Watcher, event: Event, contacts: Iterable[Time]) -> bool:
    return all(sun_altitude_deg(watcher, time) > sun_limit_deg(event) for time in contacts)


def _moon_passing(watcher: Watcher, one: Notice) -> Notice:
    """At the instant at which it is nearest from here, if that is seen; and with the Pleiades that it hides."""
    _, seen = watcher.language, viewing(one.event, watcher.lookout)
    if seen and seen.is_nearest and one.outlook.best:
        one = one._replace(moment=one.outlook.best)
    if not (seen and one.event.other_name == "pleiades" and (seen.apart_deg or 0.0) < _AMONG_PLEIADES_DEG):
        return one
    # Imported late, because live mode's first table should not wait for what happens in few nights.
    from dayarc.events.over_skyline import is_over_skyline
    from dayarc.events.pleiades import hidden_pleiades

    for star in hidden_pleiades(one.event, watcher.lookout):
        times = [
            contact.time
            if contact.is_visible and (not watcher.skyline or is_over_skyline(watcher.skyline, contact.horizontal))
            else None
            for contact in star.contacts
        ]
        if any(times) and isinstance(star.hidden, Star):
            pleiad = Pleiad(star.hidden, tuple(watcher.moment(time) if time else None for time in times))
            clocks = [watcher.format.clock(moment, seconds=True) if moment else "" for moment in pleiad.contacts]
            text, is_bright = (
                contacts_text(_, _(star.name), clocks),
                _is_bright(watcher, one.event, filter(None, times)),
            )
            if is_bright:
                text = _("{contacts}, but you need a telescope, as the sky is bright", contacts=text)
            return one._replace(
                title=_("Moon occults the Pleiades"),
                happening=_("The Moon occults stars of the Pleiades"),
                outlook=one.outlook._replace(text=f"{one.outlook.text} ({text})"),
                pleiad=pleiad,
                in_bright_sky=is_bright,
            )
    return one


def happening(_: Language, event: Event) -> str:
    """What happens, for no place."""
    return _words(_, event, event.kind)[1]


def _outlook(watcher: Watcher, event: Event) -> Outlook:
    kind = event.kind
    if kind in ("solar_eclipse", "transit"):
        return solar_outlook(watcher, event)
    if kind == "lunar_eclipse":
        return lunar_outlook(watcher, event)
    if kind in SEASON_NAMES:
        return sunrise_outlook(watcher, event)
    # The following are no sight. The exports still say when the Sun or the Moon is up.
    if event.body == "earth":
        return sunrise_outlook(watcher, event)._replace(text="")
    if kind in MINOR_KINDS:
        return wordless_outlook(watcher, event)
    if kind in ("new_moon", "conjunction"):
        return Outlook("")
    return sky_outlook(watcher, event)


@lru_cache(maxsize=2048)
def _words(_: Language, event: Event, kind: str) -> tuple[str, str]:
    """The title and the first half of the sentence, which all places share."""
    if isinstance(event.details, PlanetOccultation):
        names = planet_names(_, event.details)
        if kind == "occultation_elsewhere":
            return event_title(_, event), _("{body} occults {other}, as seen from elsewhere on Earth", **names)
        return event_title(_, event), _("{body} occults {other}", **names)
    title = event_title(_, event._replace(kind="close_approach") if kind == "occultation_elsewhere" else event)
    if not (template := _HAPPENINGS.get((kind, event.type)) or _HAPPENINGS.get(kind)):
        return title, title
    if isinstance(event.details, Shower):
        return title, _(template, shower=_(SHOWER_NAMES[event.type]), rate=event.details.zenithal_hourly_rate)
    formats, distance_km = shared_formats(_), event.distance_km or 0.0
    return title, _(
        template,
        body=body_name(_, event),
        other=other_name(_, event),
        km=formats.number(distance_km, grouped=True),
        million_km=formats.number(distance_km / 1e6, 1),
        angle=small_angle(formats, event.angle_deg or 0.0),
        magnitude=formats.number(event.magnitude or 0.0, 1),
        constellation=event.constellation and constellation_name(_, event.constellation),
    )
