"""What the engine's identifiers are called, before translation."""

from dayarc_site.text.language import N_, Language

BODY_NAMES = {
    "sun": N_("Sun"),
    "moon": N_("Moon"),
    "mercury": N_("Mercury"),
    "venus": N_("Venus"),
    "earth": N_("Earth"),
    "mars": N_("Mars"),
    "jupiter": N_("Jupiter"),
    "saturn": N_("Saturn"),
    "uranus": N_("Uranus"),
    "neptune": N_("Neptune"),
    "pluto": N_("Pluto"),
}

MOON_NAMES = {
    "io": N_("Io"),
    "europa": N_("Europa"),
    "ganymede": N_("Ganymede"),
    "callisto": N_("Callisto"),
    "mimas": N_("Mimas"),
    "enceladus": N_("Enceladus"),
    "tethys": N_("Tethys"),
    "dione": N_("Dione"),
    "rhea": N_("Rhea"),
    "titan": N_("Titan"),
    "hyperion": N_("Hyperion"),
    "iapetus": N_("Iapetus"),
}

PHASE_NAMES = {
    "new_moon": N_("New moon"),
    "first_quarter": N_("First quarter"),
    "full_moon": N_("Full moon"),
    "last_quarter": N_("Last quarter"),
}

SEASON_NAMES = {
    "march_equinox": N_("March equinox"),
    "june_solstice": N_("June solstice"),
    "september_equinox": N_("September equinox"),
    "december_solstice": N_("December solstice"),
}

# Here, and not with the other calendars, because the Moon's page needs none of those.
ISLAMIC_MONTH_NAMES = N_(
    "Muharram, Safar, Rabi I, Rabi II, Jumada I, Jumada II, Rajab, Shaban, Ramadan, Shawwal, Dhu al-Qada, Dhu al-Hijja"
)

_TROPICS_DEG = 23.4
_SEASON_STARTS = (N_("Spring begins"), N_("Summer begins"), N_("Autumn begins"), N_("Winter begins"))


def body_name(_: Language, body: str) -> str:
    """An asteroid's name is the same in every language."""
    return _(BODY_NAMES[body]) if body in BODY_NAMES else body.title()


def has_seasons(lat_deg: float) -> bool:
    """The tropics have no spring, summer, autumn or winter."""
    return abs(lat_deg) >= _TROPICS_DEG


def season_start(kind: str, lat_deg: float) -> str:
    if not has_seasons(lat_deg):
        return SEASON_NAMES[kind]
    return _SEASON_STARTS[(list(SEASON_NAMES).index(kind) + 2 * (lat_deg < 0)) % 4]
