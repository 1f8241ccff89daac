"""The line at the foot of a page that says what its figures rest on."""

from functools import lru_cache
from math import log10

from dayarc.calendars.civil import ALWAYS_GREGORIAN
from dayarc.constants import J2000_JD
from dayarc.ephemeris.bodies import PLANETS
from dayarc.ephemeris.choice import covers_year, ephemeris_for
from dayarc.ephemeris.long_range import LONG_RANGE, error_arcsec
from dayarc.time.delta_t import delta_t_s, delta_t_uncertainty_s
from dayarc_site.model.request import Request, RequestKey
from dayarc_site.pages.registry import Page

# Below this the uncertainty does not show in times given to the minute.
_NOTICEABLE_S = 5.0
_SURE_ZONES_FROM = 1970


def provenance(page: Page, request: Request) -> str:
    if page.scope == "general":
        return ""
    _, formats = request.language, request.format
    sentences = []
    if request.reform != ALWAYS_GREGORIAN and request.jdns.start < request.reform:
        sentences.append(
            _("Dates are in the Julian calendar.")
            if request.jdns.stop <= request.reform
            else _("Dates before {date} are in the Julian calendar.", date=formats.date(request.reform))
        )
    # A fixed offset and local mean time have no history to be unsure of.
    if page.scope == "place" and request.year < _SURE_ZONES_FROM and not request.place.tz.startswith(("UTC", "LMT")):
        sentences.append(
            _(
                "Clock times before 1970 are less certain: they follow the records for {zone}, which may be "
                "incomplete and may not apply to this place.",
                zone=request.place.tz,
            )
        )
    if not covers_year(request.year, request.model.ephemeris):
        return " ".join(sentences)
    key = (_, request.year, None, request.preferences, request.model, request.reform)
    return " ".join((*sentences, _of_year(key)))


@lru_cache(maxsize=16)
def _of_year(key: RequestKey) -> str:
    request = Request(*key)
    return sky_provenance(request, request.jdns[len(request.jdns) // 2] - J2000_JD)


def sky_provenance(request: Request, tt_days: float) -> str:
    """The ephemeris and Delta T at an instant, with their uncertainties. For tools, whose form holds the date."""
    _, formats, model = request.language, request.format, request.model
    name = ephemeris_for(tt_days, model.ephemeris).name
    if name == LONG_RANGE.name:
        sun, moon, planets = (
            formats.number(max(error_arcsec(body, tt_days) for body in bodies))
            for bodies in (("sun",), ("moon",), PLANETS)
        )
        source = _(
            "Computed from VSOP87 and ELP/MPP02, which for this era differ from JPL's long-term ephemerides by up to "
            "{sun}″ for the Sun, {moon}″ for the Moon and {planets}″ for the planets.",
            sun=sun,
            moon=moon,
            planets=planets,
        )
    else:
        source = _("Computed from {ephemeris}.", ephemeris=name)
    return f"{source} {_delta_t_sentence(request, tt_days)}"


def _delta_t_sentence(request: Request, tt_days: float) -> str:
    _, formats = request.language, request.format
    if request.model.delta_t_s is not None:
        return _("ΔT is set to {value} s.", value=formats.number(request.model.delta_t_s, 1))
    uncertainty_s = delta_t_uncertainty_s(tt_days)
    if uncertainty_s <= _NOTICEABLE_S:
        return _("ΔT is {value} s.", value=formats.number(delta_t_s(tt_days), 1))
    # Two digits of the uncertainty are all that mean anything.
    digits = min(0, 1 - int(log10(uncertainty_s)))
    return _(
        "The Earth's rotation in this year is uncertain: ΔT is {value} ± {uncertainty} s, and the clock times of "
        "phases, seasons and eclipses are uncertain by as much.",
        value=formats.number(round(delta_t_s(tt_days), digits), grouped=True),
        uncertainty=formats.number(round(uncertainty_s, digits), grouped=True),
    )
