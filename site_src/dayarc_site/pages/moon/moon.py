"""Moonrise, transit, moonset and the phase for every date."""

from collections.abc import Callable, Sequence
from itertools import repeat

from dayarc.events.full_moons import full_moons_of
from dayarc.events.phases import PHASES, moon_illumination
from dayarc.events.rise_set import Course
from dayarc.time.zones import Moment
from dayarc_site.drawing.moon_phase import moon_disc, moon_year
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Entry, Figure, Row, Section, Table, View
from dayarc_site.pages.common.quarters import local_phases
from dayarc_site.pages.moon.crescents import crescent_table
from dayarc_site.pages.moon.full_moons import extreme_facts
from dayarc_site.text.formats import NO_BREAK_SPACE
from dayarc_site.text.names import PHASE_NAMES
from dayarc_site.text.tables import always_texts, angle_cells, clock_cells, column_cells, daily_table, lit_cells

# Even at a pole the Moon rises and sets within a month.
_LOOK_AHEAD_DAYS = 31

MomentsByDate = Sequence[tuple[Moment, ...]]


def view(request: Request) -> View:
    _, lat_deg = request.language, request.place.lat_deg
    phases = local_phases(request)
    illuminations = [moon_illumination(request.days, jdn) for jdn in request.jdns]
    full_moons = {request.days.moment(one.time.unix_s).jdn: one.extreme for one in full_moons_of(request.days)}
    caption = (
        _("The Moon on every day, as seen from the southern hemisphere. Full moons are circled.")
        if lat_deg < 0
        else _("The Moon on every day, as seen from the northern hemisphere. Full moons are circled.")
    )
    figure = Figure(
        moon_year(request, illuminations, full_moons),
        f"{caption} {_('The nearest has a heavy ring, and the farthest a dashed one.')}",
    )
    phase_cells = [Cell("")] * len(illuminations)
    for kind, moment in phases:
        phase_cells[moment.jdn - request.jdns.start] = Cell(f"{_(PHASE_NAMES[kind])} {request.format.clock(moment)}")
    discs = [moon_disc(fraction, waxing, lat_deg) for fraction, waxing in illuminations]
    columns = [
        *_event_columns(request),
        (Column("", _("disc"), group=_("Phase")), column_cells(discs, repeat(None))),
        (
            Column("illuminated_fraction", _("lit"), "%", _("Phase")),
            lit_cells([one.fraction for one in illuminations]),
        ),
        (Column("phase", _("phase"), group=_("Phase"), words=True), phase_cells),
    ]
    level = View(
        facts=extreme_facts(request),
        figures=[figure],
        tables=[
            _phase_table(request),
            crescent_table(request),
            daily_table(request, "moon", _("Day by day"), *zip(*columns, strict=True)).with_main(
                "rise", "set", "illuminated_fraction"
            ),
        ],
        entries=[Entry(kind, moment, _(PHASE_NAMES[kind])) for kind, moment in phases],
    )
    if not request.skyline:
        return level
    # Imported late, because live mode's first table should not wait for what few places have.
    from dayarc_site.pages.moon.over_skyline import with_skyline

    return with_skyline(request, request.skyline, level)


def _phase_table(request: Request) -> Table:
    _, phases = request.language, local_phases(request)
    cells = [Cell("", ())] * PHASES.index(phases[0][0])
    cells += [Cell(request.format.day_and_clock(moment, short=True), (moment,)) for _kind, moment in phases]
    cells += [Cell("", ())] * (-len(cells) % 4)
    rows = [Row(cells[start : start + 4]) for start in range(0, len(cells), 4)]
    return Table("phases", _("Phases"), [Column(kind, _(PHASE_NAMES[kind])) for kind in PHASES], [Section("", rows)])


def _event_columns(request: Request) -> list[tuple[Column, list[Cell]]]:
    _, formats, moon = request.language, request.format, request.course("moon")
    always = always_texts(request, moon.horizon)
    columns = []
    kinds: list[tuple[str, str, Callable[[Course], MomentsByDate]]] = [
        ("rise", _("Moonrise"), lambda course: course.horizon.rising),
        ("transit", _("Transit"), lambda course: course.transits),
        ("set", _("Moonset"), lambda course: course.horizon.setting),
    ]
    for key, group, moments_of in kinds:
        moments = moments_of(moon)
        times = _time_cells(request, moments_of, always if key != "transit" else [""] * len(always))
        columns.append((Column(key, _("time"), group=group), times))
        if key == "transit":
            altitudes = angle_cells(formats, moments, lambda unix_s: moon.horizontal(unix_s).altitude_deg, 1)
            columns.append((Column("transit_altitude_deg", _("altitude"), "°", group), altitudes))
        else:
            azimuths = angle_cells(formats, moments, lambda unix_s: moon.horizontal(unix_s).azimuth_deg, 0)
            columns.append((Column(f"{key}_azimuth_deg", _("azimuth"), "°", group), azimuths))
    return columns


def _time_cells(request: Request, moments_of: Callable[[Course], MomentsByDate], always: list[str]) -> list[Cell]:
    """A date without the event says when the next one is."""
    _, formats, stop = request.language, request.format, request.jdns.stop
    moments = moments_of(request.course("moon"))
    cells = clock_cells(formats, moments)
    upcoming = None
    if not moments[-1]:
        next_year = moments_of(Course("moon", request.local_days(range(stop, stop + _LOOK_AHEAD_DAYS))))
        upcoming = next((day[0] for day in next_year if day), None)
    for index in reversed(range(len(cells))):
        if moments[index]:
            upcoming = moments[index][0]
        elif upcoming:
            when = formats.day_and_clock(upcoming, short=True).replace(" ", NO_BREAK_SPACE)
            text = _("next {when}", when=when)
            cells[index] = Cell(f"{always[index]}\n{text}" if always[index] else text, (), "note")
    return cells
