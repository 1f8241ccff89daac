"""The brightest asteroid that stands well, in Tonight."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from dayarc.calendars.civil import jdn_to_date
from dayarc.ephemeris.asteroids import FIRST_YEAR, LAST_YEAR
from dayarc.events.asteroid_nights import best_asteroids
from dayarc.events.nights import Nights
from dayarc.events.tonight import Night
from dayarc_site.model.request import Request
from dayarc_site.pages.common.night_book import minute_clock
from dayarc_site.pages.common.night_items import Item
from dayarc_site.text.language import Language
from dayarc_site.text.names import body_name
from dayarc_site.text.star_names import constellation_name

_WORTH = 1.5


def items(request: Request, nights: Nights, outlines: Sequence[Night]) -> Iterator[Item]:
    _, formats = request.language, request.format
    if not all(FIRST_YEAR <= jdn_to_date(nights.jdns[end], request.reform).year <= LAST_YEAR for end in (0, -1)):
        return
    text = _(
        "Magnitude {magnitude}, in {constellation}; {altitude} high at {time}. You need binoculars.",
        magnitude="{0}",
        constellation="{1}",
        altitude="{2}",
        time="{3}",
    )
    clock = minute_clock(request, nights.days)
    for name, aspect, unix_s, altitude_deg in best_asteroids(nights):
        title, constellation = _names(_, name, aspect.constellation)
        values = formats.number(aspect.magnitude, 1), constellation, f"{round(altitude_deg)}°", clock(unix_s)
        yield Item(unix_s, title, text, _WORTH, "finder-charts", False, values)


@lru_cache(maxsize=256)
def _names(_: Language, asteroid: str, constellation: str) -> tuple[str, str]:
    return _("Asteroid {name}", name=body_name(_, asteroid)), constellation_name(_, constellation)
