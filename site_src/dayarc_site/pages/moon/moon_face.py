"""The Moon as it looks from here in each night, with the features along its terminator."""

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
from dayarc_site.model.view import Cell, Column, Figure, Table, View
from dayarc_site.pages.common.eyepiece import (
    FactColumn,
    Session,
    captions,
    eyepiece_fields,
    fact_lists,
    panel,
    read_session,
    visible_column,
)
from dayarc_site.pages.common.moon_features import KIND_NAMES, finest_features
from dayarc_site.pages.common.quarters import local_phases
from dayarc_site.pages.moon.full_moons import full_moon_table
from dayarc_site.text.cells import number_cell
from dayarc_site.text.formats import MINUS
from dayarc_site.text.language import Language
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
    instants_s = [session.instant_s(night, night.moon, course) for night in session.outlines]
    is_rough = session.is_whole_year
    looks = [_look(course, unix_s, is_rough) for unix_s in instants_s]
    facts = [
        visible_column(request, session, course.days, [night.moon for night in session.outlines]),
        *_face_facts(request, session, [look.moon for look in looks]),
    ]
    parts = {
        "picture": _pictures(request, course.days, session.view, looks),
        "features": [_feature_words(_, look.features) for look in looks],
        "facts": fact_lists(facts),
    }
    shown = looks[session.shown]
    tables = [] if session.is_whole_year or not shown.features else [_feature_table(request, shown.moon)]
    return View(
        facts=[column.fact(session) for column in facts],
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


def _pictures(request: Request, days: LocalDays, view_name: str, looks: list[Look]) -> list[Words]:
    _ = request.language
    title, north = _("The Moon's face"), request.format.compass(0.0)
    pictures = [
        moon_face_words(moon, Orientation.of(view_name, moon.zenith_angle_deg or 0.0), title, north, features)
        for _unix_s, moon, features in looks
    ]
    for picture, caption in zip(
        pictures, captions(request, days, [look.unix_s for look in looks], view_name), strict=True
    ):
        picture += (*caption, "</figcaption>")
    return pictures


def _feature_words(_: Language, features: list[Feature]) -> Words:
    if not features:
        return [f"<p>{literal(_('No named feature is near the terminator now.'))}</p>"]
    return ["<ol>", *[_feature_word(_, feature) for feature in features], "</ol>"]


@lru_cache(maxsize=256)
def _feature_word(_: Language, feature: Feature) -> str:
    about = f"{_(KIND_NAMES[feature.kind])}, {feature.size_km}\u00a0km"
    return f"<li>{literal(feature.name)} <small>{literal(about)}</small></li>"


def _face_facts(request: Request, session: Session, moons: list[Face]) -> list[FactColumn]:
    _, formats, shown = request.language, request.format, session.shown

    def libration(label: str, key: str, angles_deg: list[float], sides: tuple[str, str]) -> FactColumn:
        texts = [f"{text}°" if text[0] == MINUS else f"+{text}°" for text in formats.numbers(angles_deg, 1)]
        return FactColumn(label, texts, [sides[one > 0.0] for one in angles_deg], key, angles_deg[shown])

    def around(label: str, key: str, angles_deg: list[float], digits: int, note: str) -> FactColumn:
        full, zero = formats.numbers((360.0, 0.0), digits)
        texts = [f"{zero if text == full else text}°" for text in formats.numbers(angles_deg, digits)]
        return FactColumn(label, texts, [note] * len(texts), key, angles_deg[shown])

    lit = [(1.0 + on_disc(moon, moon.sun_lon_deg, moon.sun_lat_deg)[2]) / 2.0 for moon in moons]
    percents = [f"{round(100.0 * fraction)}\u00a0%" for fraction in lit]
    phases = _("waning"), _("waxing")
    trends = [phases[(moon.sun_lon_deg - moon.central_lon_deg) % 360.0 < 180.0] for moon in moons]
    return [
        FactColumn(_("Illuminated"), percents, trends, "illuminated_fraction", lit[shown]),
        libration(
            _("Libration in longitude"),
            "libration_lon_deg",
            [moon.central_lon_deg for moon in moons],
            (_("towards Grimaldi"), _("towards Mare Crisium")),
        ),
        libration(
            _("Libration in latitude"),
            "libration_lat_deg",
            [moon.central_lat_deg for moon in moons],
            (_("towards the south pole"), _("towards the north pole")),
        ),
        around(_("Colongitude"), "colongitude_deg", [moon.colongitude_deg for moon in moons], 1, ""),
        around(
            _("Bright limb"),
            "bright_limb_angle_deg",
            [moon.bright_limb_angle_deg for moon in moons],
            0 if session.is_whole_year else 1,
            _("position angle"),
        ),
    ]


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
