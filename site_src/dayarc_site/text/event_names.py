"""What events are called: a few words each, for headings and calendars."""

from dayarc.events.details import PlanetOccultation
from dayarc.events.event import Event
from dayarc_site.text import names
from dayarc_site.text.language import N_, Language
from dayarc_site.text.names import BODY_NAMES, PHASE_NAMES, SEASON_NAMES

SHOWER_NAMES = {
    "quadrantids": N_("Quadrantids"),
    "lyrids": N_("Lyrids"),
    "eta_aquariids": N_("Eta Aquariids"),
    "southern_delta_aquariids": N_("Southern Delta Aquariids"),
    "perseids": N_("Perseids"),
    "draconids": N_("Draconids"),
    "orionids": N_("Orionids"),
    "southern_taurids": N_("Southern Taurids"),
    "northern_taurids": N_("Northern Taurids"),
    "leonids": N_("Leonids"),
    "geminids": N_("Geminids"),
    "ursids": N_("Ursids"),
}

ECLIPSE_NAMES = {
    ("solar_eclipse", "partial"): N_("Partial solar eclipse"),
    ("solar_eclipse", "annular"): N_("Annular solar eclipse"),
    ("solar_eclipse", "total"): N_("Total solar eclipse"),
    ("solar_eclipse", "hybrid"): N_("Hybrid solar eclipse"),
    ("lunar_eclipse", "penumbral"): N_("Penumbral lunar eclipse"),
    ("lunar_eclipse", "partial"): N_("Partial lunar eclipse"),
    ("lunar_eclipse", "total"): N_("Total lunar eclipse"),
}

EYE_SAFETY = N_(
    "Never look at the Sun without eclipse glasses made to ISO 12312-2, nor through binoculars, a telescope or a"
    " camera without a solar filter in front: it can blind you."
)
DAYTIME_SAFETY = N_("By day, never let the Sun into the telescope: it can blind you.")

# By kind and type, or by kind alone.
_TITLES: dict[tuple[str, str] | str, str] = {
    **{kind: name for names in (PHASE_NAMES, SEASON_NAMES) for kind, name in names.items()},
    **{key: name for key, name in ECLIPSE_NAMES.items()},  # noqa: C416 - widens the keys' type
    **{("meteor_shower", shower): name for shower, name in SHOWER_NAMES.items()},
    "perigee": N_("Moon at perigee"),
    "apogee": N_("Moon at apogee"),
    "ascending_node": N_("Moon at the ascending node"),
    "descending_node": N_("Moon at the descending node"),
    "perihelion": N_("Earth at perihelion"),
    "aphelion": N_("Earth at aphelion"),
    "close_approach": N_("Moon near {other}"),
    "occultation": N_("Moon occults {other}"),
    "planet_conjunction": N_("{body} near {other}"),
    "opposition": N_("{body} at opposition"),
    "asteroid_opposition": N_("{body} at opposition"),
    "conjunction": N_("{body} in conjunction with the Sun"),
    ("conjunction", "inferior"): N_("{body} at inferior conjunction"),
    ("conjunction", "superior"): N_("{body} at superior conjunction"),
    ("greatest_elongation", "east"): N_("{body} at greatest eastern elongation"),
    ("greatest_elongation", "west"): N_("{body} at greatest western elongation"),
    "station": N_("{body} stationary"),
    "greatest_brilliancy": N_("{body} at greatest brilliancy"),
    "transit": N_("Transit of {body}"),
}


def body_name(_: Language, event: Event) -> str:
    return names.body_name(_, event.body) if event.kind == "asteroid_opposition" else _(BODY_NAMES.get(event.body, ""))


def other_name(_: Language, event: Event) -> str:
    """As it stands after a preposition."""
    if isinstance(event.other, str):
        return _(BODY_NAMES.get(event.other, ""))
    return _.pgettext("near", "the Pleiades") if event.other_name == "pleiades" else event.other.name


def planet_names(_: Language, planets: PlanetOccultation) -> dict[str, str]:
    return {"body": _(BODY_NAMES[planets.near]), "other": _(BODY_NAMES[planets.far])}


def event_title(_: Language, event: Event) -> str:
    if isinstance(event.details, PlanetOccultation):
        return _("{body} occults {other}", **planet_names(_, event.details))
    title = _TITLES.get((event.kind, event.type)) or _TITLES[event.kind]
    return _(title, body=body_name(_, event), other=other_name(_, event))


def unbroken(text: str) -> str:
    """For narrow columns. A word joiner keeps a standard's number, or a night's two dates, on one line."""
    return text.replace("12312-", "12312-\u2060").replace("–", "–\u2060")


def event_key(event: Event) -> str:
    """With the date, it names the event for good: it leaves out what a better computation could change."""
    kind = "close_approach" if event.kind == "occultation" else event.kind
    return "-".join(filter(None, (kind, event.body or event.type, event.other_name)))
