"""What the calendar pages write beside a date: holidays, feasts, seasons, clock changes and Moon phases."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from markupsafe import Markup

from dayarc.calendars.civil import iso_week, jdn_to_date, month_jdns, require_calendar_year, weekday
from dayarc.calendars.feasts import Feast, feasts
from dayarc.ephemeris.choice import covers_year
from dayarc.errors import InputError
from dayarc.events.phases import PHASES
from dayarc.time.zones import Moment, zone_rule_at
from dayarc_site.drawing.moon_phase import moon_disc
from dayarc_site.model.request import Request
from dayarc_site.model.site import Location, Site
from dayarc_site.pages.common.quarters import local_phases, local_seasons
from dayarc_site.reading.holiday_files import Holidays, public_holidays
from dayarc_site.reading.settings import Choices
from dayarc_site.text.calendar_names import FEAST_NAMES, feast_name, holiday_name
from dayarc_site.text.language import Language
from dayarc_site.text.names import PHASE_NAMES, season_start

EVE_MARK = "*"

_THURSDAY, _SUNDAY = 3, 6
# What the `holidays` package may call a feast, beside our own English name.
_OTHER_NAMES = {
    "berchtold": "berchtold",
    "epiphany": "three kings",
    "carnival_monday": "shrove monday",
    "easter": "^(catholic )?easter$",
    "orthodox_easter": "easter",
    "labour_day": "labou?r day|may day",
    "ascension": "ascension",
    "pentecost": "whit sunday",
    "whit_monday": "pentecost monday",
    "assumption": "assumption",
    "swiss_national_day": "national day",
    "austrian_national_day": "national day",
    "st_stephen": "stephen|second day of christmas",
    "passover": "pesach",
    "rosh_hashanah": "rosh hashanah",
    "islamic_new_year": "islamic new year",
    "mawlid": "prophet's birthday",
    "eid_al_fitr": "fitr|hari raya puasa",
    "ramadan_start": "of ramadan",
    "eid_al_adha": "adha|hari raya haji",
}


class Note(NamedTuple):
    key: str
    jdn: int
    text: str
    kind: Literal["holiday", "feast", "season", "clock", "phase"]
    moment: Moment | None = None
    clock: str = ""
    remark: str = ""
    """Jewish and Islamic days have one, and carry `EVE_MARK`."""

    @property
    def marked_text(self) -> str:
        return self.text + EVE_MARK if self.remark else self.text


class Day(NamedTuple):
    jdn: int
    number: int
    weekday: int
    notes: list[Note]
    css: str
    disc: Markup | None
    """The Moon, on the day of a principal phase."""


class Week(NamedTuple):
    number: int
    days: list[Day | None]


class NotedYear(NamedTuple):
    months: list[list[Day]]
    warnings: list[str]

    @property
    def notes(self) -> list[Note]:
        return [note for month in self.months for day in month for note in day.notes]


def has_sky(request: Request, year: int | None = None) -> bool:
    return covers_year(request.year if year is None else year, request.model.ephemeris)


def noted_year(request: Request) -> NotedYear:
    """A place's pages share the result."""
    choices = Choices(request.preferences, request.model, request.reform)
    return _noted_year(request.language, request.year, request.location, choices, tuple(request.site.years))


@lru_cache(maxsize=4)
def _noted_year(
    language: Language, year: int, location: Location, choices: Choices, site_years: tuple[int, ...]
) -> NotedYear:
    _, request = language, Request(language, year, location, *choices, Site(years=site_years))
    require_calendar_year(request.year)
    holidays, warnings = _holidays(request)
    notes = [*_feast_notes(request, holidays), *_clock_notes(request)]
    if has_sky(request):
        notes += _sky_notes(request)
    else:
        warnings.append(
            _("This year is outside the ephemeris, so everything that depends on the Sun or the Moon is left out.")
        )
    by_date: dict[int, list[Note]] = {}
    for note in notes:
        by_date.setdefault(note.jdn, []).append(note)

    def day(jdn: int, number: int) -> Day:
        css, disc, own = "sunday" if weekday(jdn) == _SUNDAY else "", None, by_date.get(jdn, [])
        if own and own[0].kind in ("holiday", "feast"):
            css = f"{css} {own[0].kind}".strip()
        if own and own[-1].kind == "phase":
            quarter = PHASES.index(own[-1].key)
            disc = moon_disc((0.0, 0.5, 1.0, 0.5)[quarter], quarter < 2, location.place.lat_deg)
        return Day(jdn, number, weekday(jdn), own, css, disc)

    return NotedYear([[day(*one) for one in month] for month in numbered_days(year, request.reform)], warnings)


def numbered_days(year: int, reform: int) -> list[list[tuple[int, int]]]:
    """For each month, its days' Julian day numbers with their dates."""
    return [[(jdn, jdn_to_date(jdn, reform).day) for jdn in month_jdns(year, month, reform)] for month in range(1, 13)]


def weekday_order(request: Request) -> list[int]:
    return [(request.preferences.week_start + column) % 7 for column in range(7)]


def weeks(request: Request, month: list[Day]) -> list[Week]:
    """Rows of seven from the reader's first weekday. A row has the ISO number of its Thursday."""
    if not month:
        return []
    order = weekday_order(request)
    blanks = order.index(month[0].weekday)
    cells = [*[None] * blanks, *month, *[None] * (-(blanks + len(month)) % 7)]
    thursday = month[0].jdn - blanks + order.index(_THURSDAY)
    return [Week(iso_week(thursday + at, request.reform)[1], cells[at : at + 7]) for at in range(0, len(cells), 7)]


def _holidays(request: Request) -> tuple[Holidays, list[str]]:
    _, location = request.language, request.location
    if not location.country:
        return Holidays([]), [_("Choose a country for this place to see its public holidays.")]
    try:
        holidays = public_holidays(location.country, location.region, request.jdns, request.site)
    except InputError as error:
        return Holidays([]), [_.error(error)]
    warnings = [_.error(holidays.doubt)] if holidays.doubt else []
    if not holidays.is_complete:
        warnings.append(_("Some of this year's public holidays are not known, and are missing."))
    return holidays, warnings


def _is_feast(name: str, feast: Feast) -> bool:
    name = name.lower()
    if feast.id in _OTHER_NAMES and re.search(_OTHER_NAMES[feast.id], name):
        return True
    return FEAST_NAMES[feast.id].lower() in name


def _feast_notes(request: Request, holidays: Holidays) -> Iterator[Note]:
    """A feast that is a public holiday appears once: by the country's name for it, if that is in our language."""
    _, country = request.language, request.location.country
    remarks = {
        "hebrew": _("It begins on the evening before."),
        "islamic": _("It begins on the evening before. The sighting of the crescent can move it by a day or two."),
    }
    every_feast = feasts(request.year, None, request.reform)
    merged = set()
    for (jdn, names), is_in_part in holidays.listed:
        # A national day is no other country's, but a custom may lend its name anywhere.
        alike = [one for one in every_feast if one.jdn == jdn and (len(one.regions) != 1 or country in one.regions)]
        matches = [[feast for feast in alike if _is_feast(name, feast)] for name in names["en"]]
        merged |= {feast for match in matches for feast in match}
        texts = names.get(_.code) or [
            feast_name(_, match[0]) if match else holiday_name(_, name)
            for name, match in zip(names["en"], matches, strict=True)
        ]
        same = next((match[0] for match in matches if match), None)
        remark = remarks.get(same.kind, "") if same else ""
        text = ", ".join(texts)
        if is_in_part:
            text = _("{holiday} (in part of the region)", holiday=text)
        yield Note(same.id if same else "holiday", jdn, text, "holiday", remark=remark)
    for feast in feasts(request.year, country, request.reform):
        if feast not in merged:
            yield Note(feast.id, feast.jdn, feast_name(_, feast), "feast", remark=remarks.get(feast.kind, ""))


def _clock_notes(request: Request) -> Iterator[Note]:
    _, formats, days = request.language, request.format, request.days
    for unix_s, before_s, after_s in days.clock_changes:
        moment, forward = Moment(unix_s, after_s), after_s > before_s
        if zone_rule_at(days.zone, unix_s - 1).dst() == zone_rule_at(days.zone, unix_s).dst():
            text = _("Clocks change to {offset}", offset=formats.utc_offset(after_s))
        else:
            text = _("Summer time begins") if forward else _("Summer time ends")
        clock = f"{formats.clock(Moment(unix_s, before_s), False)} → {formats.clock(moment, False)}"
        yield Note("clocks_forward" if forward else "clocks_back", moment.jdn, text, "clock", moment, clock)


def _sky_notes(request: Request) -> Iterator[Note]:
    _, clock = request.language, request.format.clock
    for kind, moment in local_seasons(request):
        yield Note(kind, moment.jdn, _(season_start(kind, request.place.lat_deg)), "season", moment, clock(moment))
    for kind, moment in local_phases(request):
        yield Note(kind, moment.jdn, _(PHASE_NAMES[kind]), "phase", moment, clock(moment))
