"""Where each planet is in a month."""

from typing import NamedTuple

from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.nights import LEAST_ALTITUDE_DEG, Nights, Period
from dayarc.events.tonight import nearest_to_transit_s, planet_aspect
from dayarc.numeric.spans import overlap, total_length
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import notices_on
from dayarc_site.pages.common.local_nights import planet_visibility
from dayarc_site.pages.common.planet_periods import dated_periods, follows_the_sun
from dayarc_site.pages.common.year_positions import position_on
from dayarc_site.text.language import N_
from dayarc_site.text.names import BODY_NAMES
from dayarc_site.text.star_names import constellation_name

_IN_GLARE_DEG = 20.0
_AT_ELONGATION_DAYS = 3
# A planet is worth recommending if it shows this long on this many nights.
_EASY_S, _EASY_NIGHTS = 600.0, 5
# A planet that is missing on more dates than this is recommended with its dates.
_MOST_DATES_MISSED = 6
_AIDS = {"uranus": "binoculars", "neptune": "telescope"}
_PARTS = {"evening": N_("in the evening"), "night": N_("most of the night"), "morning": N_("in the morning")}


class PlanetMonth(NamedTuple):
    name: str
    when: str
    """Or why not."""
    constellations: str
    magnitude: str
    best: str = ""
    aid: str = ""
    chief_part: str = ""
    """The part of the night in which it is seen on the most dates; empty if it is hard to catch."""
    dated_name: str = ""
    """With the dates of `chief_part`, if the planet is missing for much of the month."""


def planet_months(watcher: Watcher, nights: Nights, jdns: range) -> list[PlanetMonth]:
    return [_planet_month(watcher, nights, jdns, body) for body in PLANETS]


def _planet_month(watcher: Watcher, nights: Nights, jdns: range, body: str) -> PlanetMonth:
    _, formats, model = watcher.language, watcher.format, watcher.request.model
    visibility, periods = planet_visibility(nights, body)[0], dated_periods(nights, body, jdns)
    # The nights at either end lie partly in other months.
    month_s = [(nights.days.unix_s(jdns.start), nights.days.unix_s(jdns.stop) - 60.0)]
    dates = range(max(jdns.start - 1, nights.jdns.start), jdns.stop)
    by_night = visibility[dates.start - nights.jdns.start : dates.stop - nights.jdns.start]
    for end in (0, -1) if dates.start < jdns.start else (-1,):
        by_night[end] = overlap(by_night[end], month_s)
    seen = {jdn: spans for jdn, spans in zip(dates, by_night, strict=True) if spans}
    middle = jdns[len(jdns) // 2 - 1]
    names = dict.fromkeys(planet_aspect(body, jdn, model).constellation for jdn in (jdns[0], middle, jdns[-1]))
    constellations = ", ".join(constellation_name(_, name) for name in names)
    if not (seen and periods):
        magnitude = formats.number(planet_aspect(body, middle, model).magnitude, 1)
        return PlanetMonth(_(BODY_NAMES[body]), _why_not(watcher, nights, jdns, body), constellations, magnitude)
    lengths_s = {jdn: total_length(spans) for jdn, spans in seen.items()}
    jdn = middle if len(seen) >= len(jdns) and middle in seen else max(seen, key=lengths_s.__getitem__)
    course = nights.course(body)
    best_s = nearest_to_transit_s(seen[jdn], course.transit_unix_s)
    moment, (altitude_deg, azimuth_deg) = nights.days.moment(best_s), course.horizontal(best_s)
    is_easy = len([one for one in lengths_s.values() if one >= _EASY_S]) >= _EASY_NIGHTS
    chief = max(periods, key=lambda period: len(period.jdns))
    is_brief = sum(len(period.jdns) for period in periods) < len(jdns) - _MOST_DATES_MISSED
    direction = formats.compass(azimuth_deg) if round(altitude_deg) < 90 else ""
    when = f"{formats.day_and_month(moment.jdn, short=True)}, {formats.clock(moment, False)}"
    return PlanetMonth(
        _(BODY_NAMES[body]),
        _when(watcher, jdns, periods),
        constellations,
        formats.number(planet_aspect(body, jdn, model).magnitude, 1),
        f"{when} · {formats.degrees(altitude_deg, 0)} {direction}".rstrip(),
        _AIDS.get(body, "eye"),
        chief.part if is_easy else "",
        _dated_name(watcher, jdns, body, chief.jdns if is_brief else jdns),
    )


def _dated_name(watcher: Watcher, jdns: range, body: str, run: range) -> str:
    _, name = watcher.language, watcher.language(BODY_NAMES[body])
    if run == jdns:
        return name
    first, last = (watcher.format.day_and_month(jdn) for jdn in (run[0], run[-1]))
    if run.start == jdns.start:
        return _("{planet} (until {last})", planet=name, last=last)
    if run.stop == jdns.stop:
        return _("{planet} (from {first})", planet=name, first=first)
    return _("{planet} ({first} to {last})", planet=name, first=first, last=last)


def _when(watcher: Watcher, jdns: range, periods: list[Period]) -> str:
    _, phrases = watcher.language, []
    for index, (part, run) in enumerate(periods):
        first, last = (watcher.format.day_and_month(jdn, short=True) for jdn in (run[0], run[-1]))
        follows = index > 0 and abs(periods[index - 1].jdns.stop - run.start) <= 1
        is_open_before, is_open_after = run.start == jdns.start, run.stop == jdns.stop
        if is_open_before and is_open_after:
            template = "{part}"
        elif follows:
            template = N_("then {part}") if is_open_after else N_("then {part} until {last}")
        elif is_open_before or is_open_after:
            template = N_("{part} until {last}") if is_open_before else N_("{part} from {first}")
        else:
            template = N_("{part} on {first}") if len(run) == 1 else N_("{part} from {first} to {last}")
        phrases.append(_(template, part=_(_PARTS[part]), first=first, last=last))
    return ", ".join(phrases)


def _why_not(watcher: Watcher, nights: Nights, jdns: range, body: str) -> str:
    _, own = watcher.language, slice(jdns.start - nights.jdns.start, jdns.stop - nights.jdns.start)
    middle, request = len(jdns) // 2, watcher.request
    if sum(map(bool, nights.dark_enough(body)[own])) < middle:
        return _("the nights are too bright")
    # Mercury may be at its best and in conjunction within one month.
    widest = _greatest_elongation_jdn(watcher, nights, jdns, body)
    jdn = widest or jdns[middle]
    planet = position_on(body, jdn, request.model)
    on_the_level = nights.level_visibility(nights.course(body))[own]
    if not widest and planet.elongation_deg < _IN_GLARE_DEG and not on_the_level[middle]:
        return _("too close to the Sun")
    if watcher.skyline and any(on_the_level[:-1]):
        return _("behind the skyline")
    if abs(request.place.lat_deg - planet.dec_deg) > 90.0 - LEAST_ALTITUDE_DEG:
        return _("too low at this latitude")
    return _("too low after dusk") if follows_the_sun(body, jdn, request.model) else _("too low before dawn")


def _greatest_elongation_jdn(watcher: Watcher, nights: Nights, jdns: range, body: str) -> int | None:
    """The month's nearest date to one that falls in it or just outside."""
    for one in notices_on(watcher.request, nights.jdns) if body == "mercury" else ():
        if one.event.kind == "greatest_elongation" and one.event.body == body:
            jdn = min(max(one.moment.jdn, jdns.start), jdns[-1])
            if abs(jdn - one.moment.jdn) <= _AT_ELONGATION_DAYS:
                return jdn
    return None
