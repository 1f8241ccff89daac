"""When to look for a planet: on which dates, and at which end of the night."""

from dayarc.events.nights import Nights, Period
from dayarc.model import Model
from dayarc_site.pages.common.local_nights import planet_visibility
from dayarc_site.pages.common.year_positions import position_on


def follows_the_sun(body: str, jdn: int, model: Model) -> bool:
    """Whether it is east of the Sun, on the evening's side."""
    return (position_on(body, jdn, model).ra_deg - position_on("sun", jdn, model).ra_deg) % 360.0 < 180.0


def dated_periods(nights: Nights, body: str, jdns: range) -> list[Period]:
    """Its periods within these dates. A night has the date of its evening, but a morning has its own."""
    periods = []
    for part, run in planet_visibility(nights, body)[1]:
        later = part == "morning"
        # What is seen in the first night that is known was presumably seen in the one before.
        start = run.start + (later and run.start > nights.jdns.start)
        if dates := range(max(start, jdns.start), min(run.stop + later, jdns.stop)):
            periods.append(Period(part, dates))
    return periods
