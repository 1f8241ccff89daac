"""Jupiter's moons in Tonight: how they stand, and their phenomena."""

from collections.abc import Iterator, Sequence

from dayarc.calendars.civil import jdn_to_date
from dayarc.ephemeris.moons import moons_known
from dayarc.events.jupiter_phenomena import moons_in_a_row
from dayarc.events.nights import Nights
from dayarc.events.seen_phenomena import seen_phenomena
from dayarc.events.tonight import Night
from dayarc.time.instant import Time
from dayarc_site.model.request import Request
from dayarc_site.pages.common.night_book import minute_clock
from dayarc_site.pages.common.night_items import Item
from dayarc_site.pages.night_sky.jupiter_phenomena import title
from dayarc_site.text.names import MOON_NAMES

_WORTH = {"shadow": 4.0, "eclipse": 3.0, "occultation": 2.0, "transit": 2.0}
_ROW_WORTH = 4.5


def items(request: Request, nights: Nights, outlines: Sequence[Night]) -> Iterator[Item]:
    _, clock = request.language, minute_clock(request, nights.days)
    if not all(moons_known("jupiter", jdn_to_date(nights.jdns[end], request.reform).year) for end in (0, -1)):
        return
    sightings = [one for night in outlines for one in night.planets if one.body == "jupiter"]
    until = _("Until {time}. You need a telescope.", time="{0}")
    since = _("Already under way, until {time}. You need a telescope.", time="{0}")
    vanishes, reappears = _("The moon disappears."), _("The moon reappears.")
    for seen in seen_phenomena(nights.jdns, request.model, [span for one in sightings for span in one.spans]):
        kind, name = seen.phenomenon.kind, title(request, seen)
        if kind in ("transit", "shadow"):
            end = clock(seen.end_s)
            yield Item(
                seen.first_seen_s, name, until if seen.sees_start else since, _WORTH[kind], "jupiter", values=(end,)
            )
            continue
        for unix_s, is_seen, text in (
            (seen.start_s, seen.sees_start, vanishes),
            (seen.end_s, seen.sees_end, reappears),
        ):
            if is_seen:
                yield Item(unix_s, name, text, _WORTH[kind], "jupiter")
    names = {moon: _(name) for moon, name in MOON_NAMES.items()} | {"jupiter": _("Jupiter")}
    row = _("From east to west at {time}: {row}.", time="{0}", row="{1}")
    heading, model = _("Jupiter's moons"), request.model
    for one in sightings:
        tt_days = Time.from_unix_s(one.best_unix_s, model.delta_t_s).tt_days
        order = ", ".join([names[body] for body in moons_in_a_row(nights.jdns, model, tt_days)])
        yield Item(one.best_unix_s, heading, row, _ROW_WORTH, "jupiter", False, (clock(one.best_unix_s), order))
