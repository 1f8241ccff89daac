"""The Moon as it looks from here in each night, with the features along its terminator."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from dayarc.events.local_days import LocalDays
from dayarc.events.moon_faces import local_face
from dayarc.events.rise_set import Course
from dayarc.sky.apparent import position
from dayarc.sky.faces import Face, face, on_disc
from dayarc.sky.moon_features import Feature, terminator_features
from dayarc.time.instant import Time
from dayarc_site.drawing.moon_face import MAP_FILE, map_layers, moon_face_words
from dayarc_site.drawing.orientation import Orientation
from dayarc_site.drawing.phrases import Words, fill, literal
from dayarc_site.forms.form import Field
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Fact, Figure, Table, View
from dayarc_site.pages.common.eyepiece import (
    caption_words,
    eyepiece_fields,
    fact_words,
    panel,
    read_session,
    visible_fact,
)
from dayarc_site.pages.common.moon_features import KIND_NAMES, finest_features
from dayarc_site.pages.common.quarters import local_phases
from dayarc_site.pages.moon.full_moons import full_moon_table
from dayarc_site.text.cells import number_cell
from dayarc_site.text.language import Language
from dayarc_site.text.quantities import around_text
from dayarc_site.text.tables import plain_table

_MOST_MARKED = 7


class Look(NamedTuple):
    unix_s: float
    moon: Face
    features: list[Feature]


def fields(request: Request) -> list[Field]:
    return eyepiece_fields(request, "sky")


def view(request: Request) -> View:
    _ = request.language
    # A day after first quarter the terminator runs through the finest scenery.
    quarter = next(moment for kind, moment in local_phases(request) if kind == "first_quarter")
    session = read_session(request, quarter.jdn + 1)
    course = session.course(request, "moon")
    instants_s = (session.instant_s(night, night.moon, course) for night in session.outlines)
    looks = [_look(course, unix_s, session.is_whole_year) for unix_s in instants_s]
    face_facts = _face_facts(request, session.is_whole_year)
    facts = [
        [visible_fact(request, course, night.moon), *face_facts(look.moon)]
        for night, look in zip(session.outlines, looks, strict=True)
    ]
    parts = {
        "picture": [_picture(request, course.days, session.view, look) for look in looks],
        "features": [_feature_words(_, look.features) for look in looks],
        "facts": [fact_words(one) for one in facts],
    }
    shown = looks[session.shown]
    tables = [] if session.is_whole_year or not shown.features else [_feature_table(request, shown.moon)]
    return View(
        facts=facts[session.shown],
        figures=[Figure(fill(parts["picture"][session.shown]))],
        tables=[*tables, full_moon_table(request)],
        extra={"panel": panel(request, session, parts, shown.unix_s), "map_layers": map_layers, "map_file": MAP_FILE},
    )


@lru_cache(maxsize=1024)
def _look(course: Course, unix_s: float, is_rough: bool) -> Look:
    """Languages share it."""
    if is_rough:
        moon = local_face(course, unix_s)
    else:
        model = course.days.model
        moon = face(position("moon", Time.from_unix_s(unix_s, model.delta_t_s), course.days.place, model.ephemeris))
    return Look(unix_s, moon, finest_features(moon, _MOST_MARKED))


def _picture(request: Request, days: LocalDays, view_name: str, look: Look) -> Words:
    _, orientation = request.language, Orientation.of(view_name, look.moon.zenith_angle_deg or 0.0)
    return [
        *moon_face_words(look.moon, orientation, _("The Moon's face"), request.format.compass(0.0), look.features),
        *caption_words(request, days, look.unix_s, view_name),
        "</figcaption>",
    ]


def _feature_words(_: Language, features: list[Feature]) -> Words:
    if not features:
        return [f"<p>{literal(_('No named feature is near the terminator now.'))}</p>"]
    return ["<ol>", *(_feature_word(_, feature) for feature in features), "</ol>"]


@lru_cache(maxsize=256)
def _feature_word(_: Language, feature: Feature) -> str:
    about = f"{_(KIND_NAMES[feature.kind])}, {feature.size_km}\u00a0km"
    return f"<li>{literal(feature.name)} <small>{literal(about)}</small></li>"


def _face_facts(request: Request, is_rough: bool) -> Callable[[Face], list[Fact]]:
    """A built year asks 365 times, so the words are looked up once."""
    _, formats, digits = request.language, request.format, 0 if is_rough else 1
    illuminated, phases = _("Illuminated"), (_("waning"), _("waxing"))
    in_lon, lon_sides = _("Libration in longitude"), (_("towards Grimaldi"), _("towards Mare Crisium"))
    in_lat, lat_sides = _("Libration in latitude"), (_("towards the south pole"), _("towards the north pole"))
    colongitude, bright_limb, position_angle = _("Colongitude"), _("Bright limb"), _("position angle")

    def facts(moon: Face) -> list[Fact]:
        lit = (1.0 + on_disc(moon, moon.sun_lon_deg, moon.sun_lat_deg)[2]) / 2.0
        is_waxing = (moon.sun_lon_deg - moon.central_lon_deg) % 360.0 < 180.0
        lon, lat = moon.central_lon_deg, moon.central_lat_deg
        morning_deg, limb_deg = moon.colongitude_deg, moon.bright_limb_angle_deg
        return [
            Fact(illuminated, f"{formats.number(100.0 * lit)}\u00a0%", phases[is_waxing], "illuminated_fraction", lit),
            Fact(in_lon, formats.degrees(lon, signed=True), lon_sides[lon > 0.0], "libration_lon_deg", lon),
            Fact(in_lat, formats.degrees(lat, signed=True), lat_sides[lat > 0.0], "libration_lat_deg", lat),
            Fact(colongitude, around_text(formats, morning_deg, 1), "", "colongitude_deg", morning_deg),
            Fact(
                bright_limb, around_text(formats, limb_deg, digits), position_angle, "bright_limb_angle_deg", limb_deg
            ),
        ]

    return facts


def _feature_table(request: Request, moon: Face) -> Table:
    _, formats = request.language, request.format
    columns = [
        Column("name", _("Feature")),
        Column("kind", _("Type"), words=True),
        Column("size_km", _("Size"), "km"),
        Column("lon_deg", _.pgettext("longitude", "long."), "°"),
        Column("lat_deg", _.pgettext("latitude", "lat."), "°"),
        Column("sun_altitude_deg", _("Altitude of the Sun"), "°"),
    ]
    rows = [
        [
            Cell(feature.name, feature.name),
            Cell(_(KIND_NAMES[feature.kind]), feature.kind),
            number_cell(formats, feature.size_km, 0),
            *(number_cell(formats, angle_deg, 1, signed=True) for angle_deg in (feature.lon_deg, feature.lat_deg)),
            number_cell(formats, altitude_deg, 1),
        ]
        for feature, altitude_deg, _is_sunrise in sorted(terminator_features(moon), key=lambda lit: -lit[0].lat_deg)
    ]
    return plain_table("terminator", _("All features along the terminator"), columns, rows)
