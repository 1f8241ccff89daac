"""One day in every calendar and day count, with the days to another date and the date some days on."""

import re

from dayarc.calendars import maya
from dayarc.calendars.civil import day_of_year, iso_week, jdn_to_date, require_calendar_day, weekday, year_jdns
from dayarc.calendars.conversion import CALENDARS, COUNTS, from_jdn, jd_to_count
from dayarc.errors import InputError
from dayarc_site.forms.form import Field
from dayarc_site.forms.time_fields import date_field, parse_jdn
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Fact, Row, Section, Table, View
from dayarc_site.reading.dates import tidy
from dayarc_site.text.calendar_names import HAAB_NAMES, MONTH_NAMES, TZOLKIN_NAMES, month_name
from dayarc_site.text.language import N_

# The name of each system, and what a reader must know of it.
SYSTEMS = {
    "gregorian": (N_("Gregorian"), N_("proleptic before 1582")),
    "julian": (N_("Julian"), N_("every fourth year is a leap year")),
    "revised_julian": (N_("Revised Julian"), N_("used by some Orthodox churches since 1923")),
    "hebrew": (N_("Hebrew"), N_("the day begins the evening before")),
    "islamic": (N_("Islamic"), N_("tabular; the day begins the evening before")),
    "egyptian": (N_("Egyptian"), N_("era of Nabonassar")),
    "maya": (N_("Maya long count"), N_("correlation 584283")),
    "jd": (N_("Julian date"), N_("days since noon on 1 January 4713 BC")),
    "mjd": (N_("Modified Julian date"), N_("days since 17 November 1858")),
    "tjd": (N_("Truncated Julian date"), N_("days since 24 May 1968")),
    "unix": (N_("Unix time"), N_("seconds since 1 January 1970")),
    "spreadsheet": (N_("Spreadsheet serial number"), N_("days since 30 December 1899; matches Excel from March 1900")),
}


def fields(request: Request) -> list[Field]:
    _ = request.language
    systems = {"auto": _("Civil, or as written")} | {key: _(name) for key, (name, _note) in SYSTEMS.items()}
    return [
        date_field(request, "2026-12-24", ("add", "until"))._replace(
            hint=_("24.12.2026, 15 March 44 BC, 1 Ramadan 1448, JD 2451545")
        ),
        Field("system", _("Calendar or day count"), "auto", "choice", systems),
        Field(
            "add",
            _("Add days"),
            "100",
            hint=_("Optional; negative to count backwards."),
            goes_with=("date", "until"),
            instead="",
        ),
        Field(
            "until",
            _("Count the days until"),
            "2030-01-01",
            hint=_("Optional; a second date."),
            goes_with=("date", "add"),
            instead="",
        ),
    ]


def _parse_days(text: str) -> int:
    if not re.fullmatch(r"[-+]?[0-9]{1,9}", typed := tidy(text)):
        raise InputError("“{text}” is not a whole number of days.", text=text)
    return int(typed)


def view(request: Request) -> View:
    _, form = request.language, request.form
    system = form.choice("system")
    jdn = form.parse("date", lambda text: parse_jdn(request, text, system=system))
    tables = [
        Table(
            table_id,
            title,
            [Column("system", heading), Column("value", label, words=True), Column("remark", _("Remark"), words=True)],
            [Section("", rows)],
        )
        for table_id, title, heading, label, rows in (
            ("calendars", _("In each calendar"), _("Calendar"), _("Date"), _calendar_rows(request, jdn)),
            (
                "counts",
                _("Day counts at 0 h UT"),
                _.pgettext("of days", "Day count"),
                _("Value"),
                _count_rows(request, jdn),
            ),
        )
    ]
    facts = [*_facts(request, jdn), *_arithmetic(request, jdn)]
    return View(facts=facts, tables=tables, extra={"rules_of_thumb": _rules_of_thumb(request, jdn)})


def _rules_of_thumb(request: Request, jdn: int) -> str:
    _, number = request.language, request.format.number
    return _(
        "As rules of thumb, the Islamic year H is near the civil year H · 32/33 + 622, here {islamic}, and most of the "
        "Hebrew year S falls in S − 3760, here {hebrew}.",
        islamic=number(from_jdn("islamic", jdn).year * 32 / 33 + 622, 1),
        hebrew=number(from_jdn("hebrew", jdn).year - 3760),
    )


def _facts(request: Request, jdn: int) -> list[Fact]:
    _, formats, reform = request.language, request.format, request.reform
    date, number, (week_year, week) = jdn_to_date(jdn, reform), day_of_year(jdn, reform), iso_week(jdn, reform)
    iso_week_date = f"{'-' * (week_year < 0)}{abs(week_year):04}-W{week:02}-{weekday(jdn) + 1}"
    return [
        Fact(_("Date"), formats.date(jdn), _("Gregorian") if jdn >= reform else _("Julian"), "date", date.isoformat()),
        Fact(_("Weekday"), formats.weekdays[weekday(jdn)], "", "weekday", weekday(jdn) + 1),
        Fact(
            _("Day of the year"),
            str(number),
            _("of {count} days", count=len(year_jdns(date.year, reform))),
            "day_of_year",
            number,
        ),
        Fact(_("ISO week"), str(week), iso_week_date, "iso_week", iso_week_date),
    ]


def _arithmetic(request: Request, jdn: int) -> list[Fact]:
    _, formats, form, reform = request.language, request.format, request.form, request.reform
    facts = []
    if form.text("add"):
        later = form.parse("add", lambda text: require_calendar_day(jdn + _parse_days(text)))
        label = _.ngettext("{days} day", "{days} days", abs(later - jdn), days=formats.number(later - jdn, signed=True))
        iso_date = jdn_to_date(later, reform).isoformat()
        facts.append(Fact(label, formats.date(later), formats.weekdays[weekday(later)], "date_after_adding", iso_date))
    if form.text("until"):
        end = form.parse("until", lambda text: parse_jdn(request, text))
        note = _("until {date}", date=formats.date(end))
        facts.append(Fact(_("Days between"), formats.number(end - jdn, grouped=True), note, "days_until", end - jdn))
    return facts


def _row(request: Request, system: str, text: str, value: str | float) -> Row:
    name, note = map(request.language, SYSTEMS[system])
    return Row((Cell(name, system), Cell(text, value), Cell(note, css="note")))


def _calendar_rows(request: Request, jdn: int) -> list[Row]:
    _, formats, rows = request.language, request.format, []
    for calendar in CALENDARS:
        year, month, day = date = from_jdn(calendar, jdn)
        if calendar in MONTH_NAMES:
            name, year_text = month_name(_, calendar, year, month), formats.number(year)
        else:
            name, year_text = formats.months[month - 1], formats.year(year)
        rows.append(_row(request, calendar, f"{_('{day} {month}', day=day, month=name)} {year_text}", date.isoformat()))
    count = str(maya.jdn_to_long_count(jdn))
    rows.append(_row(request, "maya", count, count))
    for key, label, (number, place), names, note in (
        ("tzolkin", "Tzolkin", maya.tzolkin(jdn), TZOLKIN_NAMES, _("the Maya cycle of 260 days")),
        ("haab", "Haab", maya.haab(jdn), HAAB_NAMES, _("the Maya year of 365 days")),
    ):
        text = f"{number} {names.split()[place]}"
        rows.append(Row((Cell(label, key), Cell(text, text), Cell(note, css="note"))))
    return rows


def _count_rows(request: Request, jdn: int) -> list[Row]:
    values = {
        count: jd_to_count(count, jdn - 0.5) if count == "jd" else round(jd_to_count(count, jdn - 0.5))
        for count in COUNTS
    }
    return [
        _row(request, count, request.format.number(value, int(count == "jd"), grouped=True), value)
        for count, value in values.items()
    ]
