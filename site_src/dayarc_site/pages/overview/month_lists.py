"""A month's two lists: its events in a line each, and its days."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from dayarc.calendars.civil import weekday
from dayarc.events.nights import Nights
from dayarc.events.phases import PHASES
from dayarc.events.rise_set import TWILIGHT_DEG, Level
from dayarc.events.viewing import viewing
from dayarc.time.zones import Moment
from dayarc_site.drawing.moon_phase import moon_disc
from dayarc_site.model.view import Cell, Column, Row, Section, Table
from dayarc_site.pages.common.day_notes import Day
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import Notice
from dayarc_site.pages.common.night_items import event_item
from dayarc_site.text.formats import NARROW_SPACE, shared_formats
from dayarc_site.text.names import SEASON_NAMES
from dayarc_site.text.quantities import small_angle
from dayarc_site.text.tables import clock_cells, date_cell, level_cells

_MINUTE_S = 60.0
_LEFT_OUT = ("ascending_node", "descending_node")
_NOTHING_TO_SEE = (*SEASON_NAMES, "perihelion", "aphelion", "perigee", "apogee", "new_moon")
# The faintest magnitudes for the naked eye, alone and beside the Moon, and for binoculars.
_EYE, _EYE_BESIDE_MOON, _BINOCULARS = 5.0, 2.0, 7.0


class EventLine(NamedTuple):
    jdn: int
    date: str
    clock: str
    title: str
    detail: str
    aid: str
    """`eye`, `binoculars`, `telescope` or `filter`; empty if there is nothing to see."""
    css: str


def event_lines(watcher: Watcher, notices: Sequence[Notice]) -> list[EventLine]:
    formats, lines = watcher.format, list[EventLine]()
    for one in notices:
        if one.event.kind in _LEFT_OUT:
            continue
        jdn, aid = one.moment.jdn, _aid(one)
        is_unseen = not aid and one.event.kind not in (*_NOTHING_TO_SEE, *PHASES)
        css = "unseen" if is_unseen else "notable" if one.has_contacts or one.hides_pleiades else ""
        title = event_item(watcher, one).title if one.has_contacts else one.title
        # Every line has its date, as any may come to head a column.
        date = date_cell(formats, jdn).text
        lines.append(
            EventLine(jdn, date, _short(formats.clock(one.moment, False)), title, _detail(watcher, one), aid, css)
        )
    return lines


def _aid(notice: Notice) -> str:
    event, best = notice.event, notice.outlook.best
    if best is None or notice.is_lost or event.kind in _NOTHING_TO_SEE:
        return ""
    if event.kind in ("solar_eclipse", "transit"):
        return "filter"
    magnitude = event.magnitude or 0.0
    if notice.hides_pleiades or (notice.has_contacts and event.is_occultation):
        return "telescope" if notice.in_bright_sky or magnitude > _EYE or event.body != "moon" else "binoculars"
    if magnitude <= (_EYE_BESIDE_MOON if event.body == "moon" else _EYE):
        return "eye"
    return "binoculars" if magnitude <= _BINOCULARS else "telescope"


def _detail(watcher: Watcher, notice: Notice) -> str:
    """One figure. That of a pair is what is seen from the place, at the time to look."""
    event, formats, best = notice.event, watcher.format, notice.outlook.best
    if event.kind in ("perigee", "apogee"):
        return f"{formats.number(event.distance_km or 0.0, grouped=True)}{NARROW_SPACE}km"
    if event.kind == "greatest_elongation":
        return formats.degrees(event.angle_deg or 0.0, 0)
    if best and event.other and not notice.has_contacts and (seen := viewing(event, watcher.lookout)):
        _, angle = watcher.language, small_angle(formats, seen.apart_deg or 0.0)
        time, day = formats.clock(best, False), formats.weekdays[weekday(best.jdn)]
        if best.jdn != notice.moment.jdn:
            return _("{angle} on {day} at {time}", angle=angle, day=day, time=time)
        return angle if time == formats.clock(notice.moment, False) else _("{angle} at {time}", angle=angle, time=time)
    return ""


def _short(clock: str) -> str:
    """As almanacs write the 12-hour clock in their tables: 6:45p."""
    return clock.replace(f"{NARROW_SPACE}am", "a").replace(f"{NARROW_SPACE}pm", "p")


def day_table(watcher: Watcher, nights: Nights, days: Sequence[Day]) -> Table:
    """To the minute, as seconds would not fit."""
    _, request = watcher.language, watcher.request
    formats = shared_formats(_, request.preferences._replace(seconds=False), request.reform)
    sun, moon = request.course("sun"), request.course("moon")
    own = slice(days[0].jdn - request.jdns.start, days[-1].jdn + 1 - request.jdns.start)
    own_nights = slice(days[0].jdn - nights.jdns.start, days[-1].jdn + 1 - nights.jdns.start)
    stays = {
        "up": Cell(_.pgettext("all day", "up"), (), "note"),
        "down": Cell(_.pgettext("all day", "down"), (), "note"),
    }

    def shortened(cells: Sequence[Cell]) -> list[Cell]:
        if formats.preferences.clock == 24:
            return list(cells)
        return [cell._replace(text=_short(cell.text)) for cell in cells]

    def times(moments: Sequence[tuple[Moment, ...]]) -> list[Cell]:
        return shortened(clock_cells(formats, moments))

    def crossings(level: Level, *, setting: bool = False) -> list[Cell]:
        cells = shortened(level_cells(_, formats.preferences, level)[setting][own])
        if level in (sun.horizon, moon.horizon):
            cells = [stays[state] if state else cell for cell, state in zip(cells, level.always[own], strict=True)]
        return cells

    moment = nights.days.moment
    darkness = [[span for span in spans if span[1] - span[0] >= _MINUTE_S] for spans in nights.darkness[own_nights]]

    def dark(edge: int) -> list[Cell]:
        return times([tuple([moment(span[edge]) for span in spans]) for spans in darkness])

    def dusks(name: str) -> list[Cell]:
        """One that ends after midnight stays with its evening, beside the darkness that follows it."""
        below = zip(nights.sun_below(TWILIGHT_DEG[name])[own_nights], nights.bounds[own_nights], strict=True)
        return times([tuple([moment(at_s) for at_s, _end_s in spans if at_s > night[0]]) for spans, night in below])

    astronomical, civil = (sun.level(TWILIGHT_DEG[name]) for name in ("astronomical", "civil"))
    rise, set_ = _.pgettext("short", "rise"), _.pgettext("short", "set")
    dawn, dusk = _.pgettext("short", "Dawn"), _.pgettext("short", "Dusk")
    astron, civ = _("astron."), _.pgettext("short", "civil")
    discs = [Cell(moon_disc(*lit, request.place.lat_deg), lit.fraction) for lit in nights.moon_phases[own_nights]]
    columns = [
        (Column("date", _("Day")), [date_cell(formats, day.jdn) for day in days]),
        (Column("astronomical_dawn", astron, group=dawn), crossings(astronomical)),
        (Column("civil_dawn", civ, group=dawn), crossings(civil)),
        (Column("sunrise", rise, group=_("Sun")), crossings(sun.horizon)),
        (Column("noon", _.pgettext("short", "noon"), group=_("Sun")), times(sun.transits[own])),
        (Column("sunset", set_, group=_("Sun")), crossings(sun.horizon, setting=True)),
        (Column("civil_dusk", civ, group=dusk), dusks("civil")),
        (Column("astronomical_dusk", astron, group=dusk), dusks("astronomical")),
        (Column("moonrise", rise, group=_("Moon")), crossings(moon.horizon)),
        (Column("moonset", set_, group=_("Moon")), crossings(moon.horizon, setting=True)),
        (Column("illuminated_fraction", _.pgettext("short", "phase"), group=_("Moon")), discs),
        (Column("dark_from", _.pgettext("time of day", "from"), group=_("Darkness")), dark(0)),
        (Column("dark_until", _.pgettext("time of day", "until"), group=_("Darkness")), dark(1)),
        (Column("occasions", _("Feasts and holidays"), words=True), list(map(_occasions, days))),
    ]
    cells = zip(*(cells for _column, cells in columns), strict=True)
    rows = [Row(row, day.jdn, day.css) for row, day in zip(cells, days, strict=True)]
    table = Table("month", _("Day by day"), [column for column, _cells in columns], [Section("", rows)])
    return table.with_main("sunrise", "sunset", "moonrise", "moonset", "illuminated_fraction")


def _occasions(day: Day) -> Cell:
    notes = [note for note in day.notes if note.kind != "phase"]
    shapes = {"holiday": "<b>{}</b>", "feast": "{}"}
    html = ", ".join(shapes.get(note.kind, "<i>{}</i>").format(escape(note.marked_text)) for note in notes)
    return Cell(Markup(html) if notes else "", ", ".join(note.text for note in notes))
