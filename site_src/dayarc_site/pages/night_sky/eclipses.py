"""The year's eclipses, transits and occultations, and the next eclipses seen from the place."""

from collections.abc import Sequence
from itertools import islice

from markupsafe import Markup

from dayarc.calendars.civil import jdn_to_date
from dayarc.ephemeris.choice import require_year, year_span
from dayarc.events.event import Event
from dayarc.events.local_eclipses import (
    LocalLunarEclipse,
    LocalPassage,
    is_within,
    local_passage,
    stages_in_view,
    visible_eclipses,
)
from dayarc.events.lunar_eclipses import lunar_eclipses
from dayarc.events.moon_approaches import moon_approaches
from dayarc.events.solar_eclipses import solar_eclipses
from dayarc.events.transits import transits
from dayarc.time.instant import Time
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Fact, Row, Section, Table, View
from dayarc_site.pages.common.eclipse_outlooks import eclipse_note
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import Notice, notices
from dayarc_site.pages.common.highlights import depth_note
from dayarc_site.pages.night_sky.eclipse_reports import Report, eclipse_anchor, report
from dayarc_site.pages.night_sky.eclipse_travel import path_note, town_table
from dayarc_site.pages.night_sky.page_links import link, page_address, table_without_links, without_links
from dayarc_site.text.event_names import ECLIPSE_NAMES, EYE_SAFETY, other_name

_KINDS = ("solar_eclipse", "lunar_eclipse", "transit", "occultation")
_NEXT_OF_A_KIND = 4
_YEARS_AHEAD = 25

Upcoming = tuple[Event, LocalPassage | LocalLunarEclipse]


def view(request: Request) -> View:
    require_year(request.year, request.model.ephemeris)
    _, watcher = request.language, Watcher(request)
    searches = (solar_eclipses, lunar_eclipses, transits, moon_approaches)
    events = (event for search in searches for event in search(request.jdns, request.model))
    found = notices(request, (event for event in events if event.kind in _KINDS))
    reports = [report(watcher, one) for one in found if one.event.kind != "occultation"]
    occultations = [one for one in found if one.event.kind == "occultation" and one.has_contacts]
    solar, lunar = (_upcoming(request, watcher, kind) for kind in _KINDS[:2])
    contacts = _contact_table(request, reports)
    towns = town_table(request, [Section(one.notice.title, one.travel.rows) for one in reports if one.travel])
    later = [_occultation_table(watcher, occultations), _upcoming_table(watcher, [*solar, *lunar])]
    later = [table for table in later if table.sections[0].rows]
    year = request.format.year(request.year)
    counts = [(_KINDS[0], _("Solar eclipses")), (_KINDS[1], _("Lunar eclipses"))]
    nexts = [
        (_("First solar eclipse after {year}", year=year), solar),
        (_("First lunar eclipse after {year}", year=year), lunar),
    ]
    facts = [
        *(_count(request, found, kind, label) for kind, label in counts),
        *(_next(watcher, label, upcoming[0]) for label, upcoming in nexts if upcoming),
    ]
    return View(
        facts=list(map(without_links, facts)),
        tables=[
            contacts,
            *([towns] if any(section.rows for section in towns.sections) else []),
            *map(table_without_links, later),
        ],
        entries=[one.entry for one in found if one.has_contacts],
        extra={
            "reports": sorted(
                reports, key=lambda one: (not one.notice.has_contacts, one.notice.event.type == "penumbral")
            ),
            "linked_facts": facts,
            "contacts": contacts,
            "later": later,
            "occultation_warning": next((one.warning for one in occultations if one.warning), ""),
            "eye_safety": _(EYE_SAFETY),
        },
    )


def _count(request: Request, found: Sequence[Notice], kind: str, label: str) -> Fact:
    _, eclipses = request.language, [one for one in found if one.event.kind == kind]
    seen = [one for one in eclipses if one.has_contacts]
    dates = Markup(", ").join(
        link(f"#{eclipse_anchor(one)}", request.format.day_and_month(one.moment.jdn)) for one in seen
    )
    return Fact(label, _("{seen} of {total} seen here", seen=len(seen), total=len(eclipses)), dates)


def _next(watcher: Watcher, label: str, upcoming: Upcoming) -> Fact:
    local = upcoming[1]
    note = eclipse_note(watcher, depth_note(watcher, local), local)
    return Fact(label, _later_date(watcher, watcher.moment(local.best).jdn), note)


def _later_date(watcher: Watcher, jdn: int) -> str:
    """A link to the page for its year, where the site has that."""
    request, date = watcher.request, watcher.format.date(jdn)
    address = page_address(request, "eclipses", jdn_to_date(jdn, request.reform).year)
    return link(address, date) if address else date


def _upcoming(request: Request, watcher: Watcher, kind: str) -> list[Upcoming]:
    """After this year, and without the lunar ones that stay in the penumbra."""
    if request.year == year_span(request.model.ephemeris)[1]:
        return []
    years = range(request.year + 1, request.year + 1 + _YEARS_AHEAD)
    seen = (
        (event, local)
        for event, local in visible_eclipses(kind, watcher.lookout, years, request.reform)
        if local.type != "penumbral"
    )
    return list(islice(seen, _NEXT_OF_A_KIND))


def _contact_table(request: Request, reports: Sequence[Report]) -> Table:
    _ = request.language
    columns = [
        Column("contact", _("Contact"), words=True),
        Column("time", _("Time")),
        Column("altitude_deg", _("Altitude"), "°"),
        Column("azimuth_deg", _("Direction")),
    ]
    return Table("contacts", _("Contacts"), columns, [Section(one.notice.title, one.contacts) for one in reports])


def _date_cell(watcher: Watcher, time: Time) -> Cell:
    moment, formats = watcher.moment(time), watcher.format
    return Cell(formats.day_and_month(moment.jdn), jdn_to_date(moment.jdn, formats.reform).isoformat())


def _occultation_table(watcher: Watcher, occultations: Sequence[Notice]) -> Table:
    _, formats, lookout = watcher.language, watcher.format, watcher.lookout
    rows = []
    for one in occultations:
        local = local_passage(one.event, lookout)
        assert local is not None
        cells = [_date_cell(watcher, local.best), Cell(other_name(_, one.event), one.event.other_name)]
        in_view = stages_in_view(one.event.other, local.up, lookout)
        for time in (local.contacts.first, local.contacts.fourth):
            moment, altitude_deg = watcher.moment(time), lookout.horizontal(one.event.other, time.ut1_days).altitude_deg
            cells.append(Cell(formats.clock(moment, seconds=True), moment, "" if is_within(time, in_view) else "note"))
            cells.append(Cell(formats.number(altitude_deg), altitude_deg))
        sun_deg = lookout.horizontal("sun", local.best.ut1_days).altitude_deg
        azimuth_deg = local.horizontal.azimuth_deg
        rows.append(
            Row([*cells, Cell(formats.compass(azimuth_deg), azimuth_deg), Cell(formats.number(sun_deg), sun_deg)])
        )
    columns = [Column("date", _("Date")), Column("body", _("Object"), words=True)]
    for key, group in (("disappearance", _("Disappears")), ("reappearance", _("Reappears"))):
        columns += [Column(key, _("time"), group=group), Column(f"{key}_altitude_deg", _("altitude"), "°", group)]
    columns += [Column("azimuth_deg", _("Direction")), Column("sun_altitude_deg", _("Sun's altitude"), "°")]
    return Table("occultations", _("Occultations by the Moon"), columns, [Section("", rows)])


def _upcoming_table(watcher: Watcher, upcoming: Sequence[Upcoming]) -> Table:
    _, formats = watcher.language, watcher.format
    rows = []
    for event, local in sorted(upcoming, key=lambda pair: pair[0].time):
        moment, (altitude_deg, azimuth_deg) = watcher.moment(local.best), local.horizontal
        cells = [
            _date_cell(watcher, local.best)._replace(text=_later_date(watcher, moment.jdn)),
            Cell(_(ECLIPSE_NAMES[event.kind, local.type])),
            Cell(eclipse_note(watcher, depth_note(watcher, local), local)),
            Cell(formats.clock(moment), moment),
            Cell(formats.number(max(altitude_deg, 0.0)), altitude_deg),
            Cell(formats.compass(azimuth_deg), azimuth_deg),
            Cell(path_note(watcher.request, event)),
        ]
        rows.append(Row(cells))
    columns = [
        Column("date", _("Date")),
        Column("eclipse", _("Without the skyline") if watcher.skyline else _("As seen here"), words=True),
        Column("depth", _("Maximum eclipse"), words=True),
        Column("time", _("Time")),
        Column("altitude_deg", _("Altitude"), "°"),
        Column("azimuth_deg", _("Direction")),
        Column("path", _("Nearest path"), words=True),
    ]
    return Table("next", _("The next eclipses here, up to four of each kind"), columns, [Section("", rows)])
