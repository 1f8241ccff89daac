"""Jupiter or Saturn in each night of a page: the eyepiece views, and the facts beside them."""

from functools import lru_cache
from sys import intern
from typing import NamedTuple

from dayarc.calendars.civil import jdn_to_date
from dayarc.ephemeris.moons import MOONS, moons_known
from dayarc.events.planet_scenes import Scene, exact_scene, quick_scene
from dayarc.events.tonight import Night, Sighting
from dayarc.model import Model
from dayarc.sky.apparent import position
from dayarc.sky.faces import face
from dayarc.time.instant import Time
from dayarc_site.drawing.orientation import Orientation
from dayarc_site.drawing.phrases import Words, literal
from dayarc_site.drawing.planet_view import FIELDS, planet_view_words
from dayarc_site.model.request import Request
from dayarc_site.model.view import Fact
from dayarc_site.pages.common.eyepiece import Session, captions, fact_lists, fact_words, visible_column
from dayarc_site.pages.common.moon_offsets import STATE_NAMES
from dayarc_site.text.formats import Formats, shared_formats
from dayarc_site.text.language import Language
from dayarc_site.text.names import BODY_NAMES, MOON_NAMES
from dayarc_site.text.quantities import around_text

# A built year prefers these hours of UT, so that places and languages share the work.
_SHARED_STEPS_S, _SHARED_ORIGIN_S = (6 * 3600.0, 3 * 3600.0, 3600.0), 21 * 3600.0


class Looks(NamedTuple):
    """Words for each night, and the rest for the night that the page opens with."""

    pictures: list[Words]
    fact_lists: list[Words]
    unix_s: float
    scene: Scene
    facts: list[Fact]


class _Subject(NamedTuple):
    planet: str
    model: Model
    has_moons: bool
    is_quick: bool


def looks(request: Request, session: Session, planet: str, red_spot_lon_deg: float | None) -> Looks:
    _, model, course = request.language, request.model, session.course(request, planet)
    has_moons, is_quick = moons_known_on(request, planet, session.jdns), session.is_whole_year
    sightings = [sighting(night, planet) for night in session.outlines]
    instants_s = [
        session.instant_s(night, seen, course) for night, seen in zip(session.outlines, sightings, strict=True)
    ]
    if is_quick:
        instants_s = list(map(_shared_instant_s, instants_s, sightings))
    visible = visible_column(request, session, course.days, sightings, f"{planet}_visible")
    pictures, lists = captions(request, course.days, instants_s, session.view), fact_lists([visible])
    subject, orientation = _Subject(planet, model, has_moons, is_quick), Orientation.of(session.view, 0.0)
    for index, unix_s in enumerate(instants_s):
        if session.view == "sky":
            seen = position(planet, Time.from_unix_s(unix_s, model.delta_t_s), request.place, model.ephemeris)
            orientation = Orientation.of(session.view, face(seen).zenith_angle_deg or 0.0)
        look = _rare_look if is_quick and unix_s % _SHARED_STEPS_S[-1] else _usual_look
        views, remarks, facts = look(_, subject, unix_s, orientation, red_spot_lon_deg)
        pictures[index] = [*views, *pictures[index], *remarks]
        lists[index] += facts
    unix_s = instants_s[session.shown]
    scene = _scene(subject, unix_s)
    return Looks(pictures, lists, unix_s, scene, [visible.fact(session), *_facts(_, shared_formats(_), scene)])


def moons_known_on(request: Request, planet: str, jdns: range) -> bool:
    return all(moons_known(planet, jdn_to_date(jdn, request.reform).year) for jdn in (jdns[0], jdns[-1]))


def sighting(night: Night, planet: str) -> Sighting | None:
    for one in night.planets:
        if one.body == planet:
            return one
    return None


def _shared_instant_s(unix_s: float, seen: Sighting | None) -> float:
    for step_s in _SHARED_STEPS_S:
        past_s = (unix_s - _SHARED_ORIGIN_S) % step_s
        before_s, after_s = unix_s - past_s, unix_s - past_s + step_s
        for near_s in (before_s, after_s) if past_s <= step_s / 2.0 else (after_s, before_s):
            if seen is None:
                return near_s
            for start_s, end_s in seen.spans:
                if start_s <= near_s <= end_s:
                    return near_s
    # The planet is in view for minutes only.
    return unix_s


@lru_cache(maxsize=1024)
def _scene(subject: _Subject, unix_s: float) -> Scene:
    """A place's languages share it."""
    planet, model, has_moons, is_quick = subject
    return (quick_scene if is_quick else exact_scene)(
        planet, Time.from_unix_s(unix_s, model.delta_t_s), model, has_moons
    )


def _look_words(
    _: Language, subject: _Subject, unix_s: float, orientation: Orientation, red_spot_lon_deg: float | None
) -> tuple[tuple[str, ...], ...]:
    """The words that no place affects: the views, the end of their caption, and facts. Equal ones are kept once."""
    scene = _scene(subject, unix_s)
    names = _names(_, scene.planet)
    first, second = (
        planet_view_words(scene, one, orientation, names, red_spot_lon_deg) for one in FIELDS[scene.planet]
    )
    remarks = [_remark(_, moon.name, moon.state) for moon in scene.moons if moon.state]
    parts = first + second, [*remarks, "</figcaption>"], fact_words(_facts(_, shared_formats(_), scene))
    return tuple(tuple(map(intern, words)) for words in parts)


# Places all over the Earth need about 7,000 full hours a year and language. Fewer of them share an instant in between,
# and those must not push out the others.
_usual_look, _rare_look = lru_cache(maxsize=32_768)(_look_words), lru_cache(maxsize=4096)(_look_words)


@lru_cache(maxsize=8)
def _names(_: Language, planet: str) -> dict[str, str]:
    names = {moon: _(MOON_NAMES[moon]) for moon in MOONS[planet]}
    title = _("{planet} and its moons in a telescope", planet=_(BODY_NAMES[planet]))
    return names | {"title": title, "north": shared_formats(_).compass(0.0), "east": shared_formats(_).compass(90.0)}


def _remark(_: Language, moon: str, state: str) -> str:
    return " " + literal(_("{moon} is {where}.", moon=_(MOON_NAMES[moon]), where=_(STATE_NAMES[state])))


def _facts(_: Language, formats: Formats, scene: Scene) -> list[Fact]:
    diameter_arcsec = 2.0 * scene.radius_arcsec
    lon_deg, tilt_deg = scene.face[:2]
    key = f"{scene.planet}_diameter_arcsec"
    facts = [Fact(_("Diameter"), f"{formats.number(diameter_arcsec, 1)}″", "", key, diameter_arcsec)]
    if scene.planet == "jupiter":
        text = around_text(formats, lon_deg, 0)
        return [*facts, Fact(_("Central meridian"), text, _("System II"), "central_meridian_deg", lon_deg)]
    side = _("north face visible") if tilt_deg > 0.0 else _("south face visible")
    return [*facts, Fact(_("Ring tilt"), formats.degrees(tilt_deg, signed=True), side, "ring_tilt_deg", tilt_deg)]
