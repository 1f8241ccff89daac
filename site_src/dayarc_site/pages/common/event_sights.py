"""The sights that events offer: eclipses, meetings, planets at their best, and meteors."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial
from math import radians, sin

from dayarc.constants import DAY_S
from dayarc.ephemeris.stars import Star
from dayarc.events.event import Event
from dayarc.events.local_eclipses import local_lunar_eclipse
from dayarc.events.lunar_eclipses import shadow_at
from dayarc.events.meteor_showers import Shower
from dayarc.events.nights import LEAST_ALTITUDE_DEG, Nights
from dayarc.events.phases import Illumination, moon_illumination
from dayarc.events.viewing import moonlight, searched_span, sun_limit_deg, viewing
from dayarc.sky.apparent import Body, position
from dayarc.sky.coordinates import Direction
from dayarc.sky.frames import Horizontal
from dayarc.sky.scene import Scene, limiting_magnitude
from dayarc.sky.separation import separation
from dayarc.time.zones import Moment
from dayarc.vectors import unit
from dayarc_site.drawing import close_ups
from dayarc_site.drawing.horizon_view import Additions, Window
from dayarc_site.model.request import RequestKey
from dayarc_site.pages.common.eclipse_outlooks import contacts_text
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import Notice
from dayarc_site.pages.common.night_items import event_item
from dayarc_site.pages.common.sights import Candidate, Sight, handiest, is_clear, once, round_instants_s
from dayarc_site.text.event_names import body_name, other_name, unbroken
from dayarc_site.text.language import N_, Language
from dayarc_site.text.quantities import small_angle
from dayarc_site.text.star_names import constellation_name, star_name

_HOUR_S = 3600.0
_FAINTEST_SHOWY = 3.5
_CLOSE_DEG = 2.6
_FEW_METEORS = 5
_BEFORE_CONTACT_S = 600.0
# A longer stretch has no ends worth naming.
_LONGEST_NAMED_S = 20.0 * _HOUR_S
_DRAWN_KINDS = (
    *("solar_eclipse", "lunar_eclipse", "transit", "occultation", "close_approach", "planet_conjunction"),
    *("opposition", "greatest_elongation", "greatest_brilliancy", "meteor_shower"),
)
_AT_ITS_BEST = {
    ("opposition", ""): N_(
        "{body} reaches opposition on {date}, in {constellation}, so these are the best weeks to observe it."
    ),
    ("greatest_elongation", "east"): N_(
        "On {date} {body} reaches greatest elongation in the evening sky, {angle} from the Sun."
    ),
    ("greatest_elongation", "west"): N_(
        "On {date} {body} reaches greatest elongation in the morning sky, {angle} from the Sun."
    ),
    ("greatest_brilliancy", ""): N_("{body} reaches greatest brilliancy around {date}."),
}


def event_candidate(watcher: Watcher, nights: Nights, notice: Notice) -> Candidate | None:
    """None for what cannot be seen, or makes no picture. The month, its story, the events and Tonight share them."""
    if notice.event.kind not in _DRAWN_KINDS:
        return None
    known = _known_candidates(watcher.request.key, nights)
    try:
        return known[notice.event]
    except KeyError:
        found = _candidate(watcher, nights, notice)
        return known.setdefault(notice.event, found and Candidate(*found[:-1], once(found.make)))


@lru_cache(maxsize=2)
def _known_candidates(_key: RequestKey, _nights: Nights) -> dict[Event, Candidate | None]:
    return {}


def _candidate(watcher: Watcher, nights: Nights, notice: Notice) -> Candidate | None:
    event, best, horizontal = notice.event, notice.outlook.best, notice.outlook.horizontal
    if not (best and horizontal and best.jdn in nights.jdns) or notice.is_lost:
        return None
    bodies = tuple(body for body in (event.body, event.other) if body and isinstance(body, str))
    scene = _EventScene(watcher, nights, notice, bodies)
    low = 1.5 * max(1.0 - horizontal.altitude_deg / 15.0, 0.0)
    if event.kind in ("solar_eclipse", "transit"):
        return Candidate(10.0, "eclipse", ("sun",), best.jdn, scene.eclipse)
    if event.kind == "lunar_eclipse":
        return Candidate(6.0 if scene.is_penumbral else 10.0, "eclipse", ("moon",), best.jdn, scene.eclipse)
    if notice.has_contacts:
        worth = 4.0 if notice.in_bright_sky or (event.magnitude or 0.0) > _FAINTEST_SHOWY else 8.5
        return Candidate(worth - low, "meeting", bodies, best.jdn, scene.occultation)
    if (event.magnitude or 0.0) > _FAINTEST_SHOWY or not (seen := viewing(event, watcher.lookout)):
        return None
    if isinstance(event.details, Shower):
        fraction, spans = moonlight(event, (seen.first, seen.last), watcher.lookout)
        is_lit = any(start <= seen.best <= end for start, end in spans)
        rate = event.details.zenithal_hourly_rate * min(horizontal.altitude_deg / 50.0, 1.0)
        worth = 4.0 + min(rate * (1.0 - 0.8 * fraction * is_lit) / 18.0, 4.5) - is_lit
        return Candidate(worth, "meteors", (), best.jdn, scene.shower)
    if seen.apart_deg is not None and event.body == "moon":
        fraction = moon_illumination(nights.days, best.jdn, best.clock_s).fraction
        worth = 6.3 - 0.35 * seen.apart_deg - 0.3 * (event.magnitude or 0.0) - 1.3 * fraction
        if notice.hides_pleiades:
            return Candidate(worth + 2.5 - low, "meeting", bodies, best.jdn, scene.pleiades)
        return Candidate(worth - low, "meeting", bodies, best.jdn, scene.meeting)
    if seen.apart_deg is not None:
        return Candidate(7.8 - 0.4 * seen.apart_deg - low, "pair", bodies, best.jdn, scene.meeting)
    return Candidate((7.5 if event.kind == "opposition" else 7.0) - low, "planet", bodies, best.jdn, scene.planet)


def best_event_sight(
    watcher: Watcher, nights: Nights, notices: Iterable[Notice], least_worth: float = 0.0
) -> Sight | None:
    candidates = filter(None, (event_candidate(watcher, nights, one) for one in notices))
    ranked = sorted((one for one in candidates if one.worth >= least_worth), key=lambda one: -one.worth)
    return next(filter(None, (one.make() for one in ranked)), None)


def moon_phrase(_: Language, lit: Illumination) -> str:
    """As the subject of a sentence."""
    if lit.fraction > 0.97:
        return _("the full Moon")
    if lit.fraction < 0.35:
        return _("the crescent Moon")
    if 0.42 < lit.fraction < 0.58:
        return _("the half Moon")
    return _("the waxing Moon") if lit.waxing else _("the waning Moon")


def _sentence(clause: str) -> str:
    return f"{clause[0].upper()}{clause[1:]}."


def _apart_deg(pair: Sequence[Horizontal]) -> float:
    return separation(*(Direction(one.azimuth_deg, one.altitude_deg) for one in pair)).distance_deg


class _EventScene:
    """One method for each kind of sight."""

    def __init__(self, watcher: Watcher, nights: Nights, notice: Notice, bodies: tuple[str, ...]) -> None:
        self._watcher, self._nights, self._notice, self._bodies = watcher, nights, notice, bodies
        self._request, self._event = watcher.request, notice.event

    def _locator(self, *bodies: Body) -> Callable[[float], list[Horizontal]]:
        event = self._event
        tracks = [self._watcher.lookout.local(body, searched_span(event)[0]) for body in bodies]
        origin_s = self._watcher.moments(event, 0.0)[0].unix_s
        return lambda unix_s: [track.horizontal((unix_s - origin_s) / DAY_S) for track in tracks]

    @property
    def _times_s(self) -> tuple[float, float, float]:
        """The first, the last and the best instant."""
        _text, first, last, best, _horizontal = self._notice.outlook
        assert first is not None
        assert last is not None
        assert best is not None
        return first.unix_s, last.unix_s, best.unix_s

    @property
    def is_penumbral(self) -> bool:
        local = local_lunar_eclipse(self._event, self._watcher.lookout)
        return local is not None and local.type == "penumbral"

    def _first_clear(
        self, instants_s: Sequence[float], *bodies: Body, least_deg: float = 0.5
    ) -> tuple[Moment, list[Horizontal]] | None:
        locate = self._locator(*bodies)
        for unix_s in (60.0 * round(one / 60.0) for one in instants_s):
            moment, seen = self._nights.days.moment(unix_s), locate(unix_s)
            if moment.jdn in self._nights.jdns and all(is_clear(self._request, one, least_deg) for one in seen):
                return moment, seen
        return None

    def _marks(self, moment: Moment, other: Horizontal) -> list[tuple[Horizontal, str]]:
        """A ring where the drawing would not show or name the companion."""
        _, event = self._watcher.language, self._event
        limit = limiting_magnitude(self._nights.course("sun").horizontal(moment.unix_s).altitude_deg)
        if isinstance(event.other, Star):
            name = _("Pleiades") if event.other_name == "pleiades" else star_name(_, event.other)
            return [(other, name)] if event.other.magnitude > min(limit, 1.39) else []
        return [(other, other_name(_, event))] if (event.magnitude or 0.0) > max(limit, 2.0) else []

    def _close_pair(self, pair: Sequence[Horizontal], scene: Scene, _window: Window) -> Additions:
        return close_ups.close_pair(self._request, scene, self._bodies, pair)

    def _eclipsed(self, scene: Scene, _window: Window) -> Additions:
        event, model = self._event, self._request.model
        if event.kind != "lunar_eclipse":
            return close_ups.covered_sun(self._request, scene, event.near_and_far[0])
        shadow, moon = (
            shadow_at(event.time, scene.time.tt_days, model),
            position("moon", scene.time, None, model.ephemeris),
        )
        return close_ups.eclipsed_moon(self._request, scene, shadow, moon)

    def eclipse(self) -> Sight | None:
        (first_s, last_s, best_s), notice = self._times_s, self._notice
        body = "moon" if self._event.kind == "lunar_eclipse" else "sun"
        steps_s = [first_s + (last_s - first_s) * step / 24.0 for step in range(2, 23)]
        instants_s = sorted([best_s, *steps_s], key=lambda one: abs(one - best_s))
        least_deg = LEAST_ALTITUDE_DEG if body == "moon" and self.is_penumbral else 0.5
        if not (found := self._first_clear(instants_s, body, least_deg=least_deg)):
            return None
        title, text = event_item(self._watcher, notice).title, notice.outlook.text
        text = unbroken(f"{_sentence(text)} {notice.warning}".rstrip())
        bodies = (body, self._event.body) if self._event.kind == "transit" else (body,)
        return Sight(found[0], title, text, bodies, found[1], additions=self._eclipsed)

    def occultation(self) -> Sight | None:
        """Just before or after it, while there is still something to see beside the Moon."""
        (first_s, last_s, _best_s), event = self._times_s, self._event
        found = self._first_clear((first_s - _BEFORE_CONTACT_S, last_s + _BEFORE_CONTACT_S), event.body, event.other)
        if not found:
            return None
        (moment, pair), notice = found, self._notice
        marks, close_up = self._marks(moment, pair[1]), partial(self._close_pair, pair)
        text = unbroken(f"{_sentence(notice.outlook.text)} {notice.warning}".rstrip())
        return Sight(moment, notice.title, text, self._bodies, pair, marks, close_up)

    def pleiades(self) -> Sight | None:
        """Just before the Moon hides the brightest of the stars that it meets."""
        _, formats, event = self._watcher.language, self._watcher.format, self._event
        assert self._notice.pleiad is not None
        star, moments = self._notice.pleiad
        steps_s = (-_BEFORE_CONTACT_S / 2.0, _BEFORE_CONTACT_S / 2.0)
        instants_s = [one.unix_s + step_s for one, step_s in zip(moments, steps_s, strict=True) if one]
        if not (found := self._first_clear(instants_s, event.body, event.other, least_deg=2.0)):
            return None
        moment, pair = found
        text = _(
            "At {time} {moon} is in front of the Pleiades, {where}.",
            time=formats.clock(moment, False),
            moon=moon_phrase(_, moon_illumination(self._nights.days, moment.jdn, moment.clock_s)),
            where=self._watcher.where(pair[0]),
        )
        contacts = contacts_text(_, star_name(_, star), [formats.clock(one, False) if one else "" for one in moments])
        aid = _("You need a telescope.") if self._notice.in_bright_sky else _("You need binoculars.")
        text = f"{text} {_sentence(contacts)} {aid}"

        def close_up(scene: Scene, window: Window) -> Additions:
            return self._close_pair((pair[0], scene.horizontal(unit(star.direction(0.0)))), scene, window)

        return Sight(moment, self._notice.title, text, self._bodies, pair, self._marks(moment, pair[1]), close_up)

    def shower(self) -> Sight | None:
        _, shower = self._watcher.language, self._event.details
        assert isinstance(shower, Shower)
        first_s, last_s, best_s = self._times_s
        instants_s = sorted(round_instants_s((first_s, last_s), best_s), key=lambda one: abs(one - best_s))
        if not (found := self._first_clear(instants_s, shower.radiant)):
            return None
        (moment, (radiant,)), notice = found, self._notice
        text = _(
            "At {time} the radiant is {where}.",
            time=self._watcher.format.clock(moment, False),
            where=self._watcher.where(radiant),
        )
        # The zenithal rate holds only for a radiant overhead.
        rate = shower.zenithal_hourly_rate * sin(radians(radiant.altitude_deg))
        if rate < _FEW_METEORS:
            count = _("Expect only a few meteors an hour.")
        else:
            count = _("A dark sky shows up to {rate} meteors an hour.", rate=5 * round(rate / 5.0))
        seen = viewing(self._event, self._watcher.lookout)
        assert seen is not None
        fraction, spans = moonlight(self._event, (seen.first, seen.last), self._watcher.lookout)
        if any(start <= seen.best <= end for start, end in spans):
            moon = _("The Moon, {percent}% lit, outshines the faint ones.", percent=round(100.0 * fraction))
        else:
            moon = _("The Moon does not interfere then.")
        return Sight(
            moment,
            notice.title,
            f"{text} {count} {moon}",
            (),
            [radiant],
            [(radiant, _("Radiant"))],
            lambda _scene, window: close_ups.meteors(window, radiant),
            least_width_deg=90.0,
        )

    def _handiest(self, *bodies: Body, cost_an_hour: float = 0.0) -> tuple[Moment, Sequence[Horizontal]] | None:
        first_s, last_s, best_s = self._times_s
        return handiest(
            self._request,
            self._nights,
            round_instants_s((first_s, last_s), best_s),
            self._locator(*bodies),
            sun_limit_deg(self._event),
            lambda unix_s: cost_an_hour * abs(unix_s - best_s) / _HOUR_S,
        )

    def _stretch(self) -> str:
        _, (_text, first, last, *_rest) = self._watcher.language, self._notice.outlook
        if not (first and last) or last.unix_s - first.unix_s > _LONGEST_NAMED_S:
            return ""
        clock = self._watcher.format.clock
        span = _("from {start} to {end}", start=clock(first, False), end=clock(last, False))
        return " " + _("The pair can be seen {span}.", span=unbroken(self._watcher.dated(span, first, last)))

    def meeting(self) -> Sight | None:
        _, formats, event, notice = self._watcher.language, self._watcher.format, self._event, self._notice
        cost = 0.25 if event.body == "moon" else 0.0
        if not (found := self._handiest(event.body, event.other, cost_an_hour=cost)):
            return None
        moment, pair = found
        parts = {
            "time": formats.clock(moment, False),
            "angle": small_angle(formats, _apart_deg(pair)),
            "other": other_name(_, event),
            "where": self._watcher.where(pair[0]),
        }
        if event.body == "moon":
            moon = moon_phrase(_, moon_illumination(self._nights.days, moment.jdn, moment.clock_s))
            text = _("At {time} {moon} is {angle} from {other}, {where}.", moon=moon, **parts)
        else:
            text = _("At {time} {body} and {other} are only {angle} apart, {where}.", body=body_name(_, event), **parts)
        text += self._stretch()
        close_up = partial(self._close_pair, pair) if _apart_deg(pair) < _CLOSE_DEG else None
        return Sight(moment, notice.title, text, self._bodies, pair, self._marks(moment, pair[1]), close_up)

    def planet(self) -> Sight | None:
        _, formats, event, notice = self._watcher.language, self._watcher.format, self._event, self._notice
        if not (found := self._handiest(event.body)):
            return None
        moment, seen = found
        news = _(
            _AT_ITS_BEST.get((event.kind, event.type)) or _AT_ITS_BEST[event.kind, ""],
            body=body_name(_, event),
            date=formats.day_and_month(notice.moment.jdn),
            constellation=event.constellation and constellation_name(_, event.constellation),
            angle=formats.degrees(event.angle_deg or 0.0, 0),
        )
        where = _(
            "At {time} the planet is {where}, at magnitude {magnitude}.",
            time=formats.clock(moment, False),
            where=self._watcher.where(seen[0]),
            magnitude=formats.number(event.magnitude or 0.0, 1),
        )
        # After another date, the time would be taken for one of that day.
        text = f"{news} {where}" if moment.jdn == notice.moment.jdn else f"{where} {news}"
        return Sight(moment, notice.title, text, self._bodies, seen)
