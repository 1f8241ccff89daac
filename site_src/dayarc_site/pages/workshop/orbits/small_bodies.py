"""The ephemeris and finder chart of a comet or an asteroid, from its orbital elements."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, degrees

from dayarc.calendars.civil import jdn_to_date
from dayarc.constants import DAY_S
from dayarc.earth.place import Place
from dayarc.events.passages import Passages, passages
from dayarc.methods.perturbations import offsets_au, shift_deg
from dayarc.sky.apparent import Position, astrometric_au, observer_at, position
from dayarc.sky.constellations import constellation
from dayarc.sky.small_bodies import CometBrightness, SmallBody
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc.vectors import angle_between_rad, rotate, subtract
from dayarc_site.drawing.finder_chart import Waypoint, chartable, finder_chart
from dayarc_site.forms.form import Field
from dayarc_site.forms.place_fields import read_place
from dayarc_site.forms.time_fields import one_day
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Fact, Figure, Row, Section, Table, View
from dayarc_site.pages.common.lessons import Exercise, Lesson, handbook
from dayarc_site.pages.common.provenance import sky_provenance
from dayarc_site.pages.common.small_body_tables import ephemeris_columns, epoch_text
from dayarc_site.pages.workshop.orbits.mean_orbits import (
    elements_step,
    miss_deg,
    parse_planet,
    planet_body,
    with_planet_field,
)
from dayarc_site.pages.workshop.orbits.orbit_drawings import conic_drawing
from dayarc_site.pages.workshop.orbits.sketches import elements_sketch
from dayarc_site.pages.workshop.orbits.small_body_fields import body_fields, ephemeris_fields, read_body, read_moments
from dayarc_site.pages.workshop.orbits.small_body_steps import TO_ECLIPTIC, orbit_steps
from dayarc_site.text.formats import DASH
from dayarc_site.text.language import N_
from dayarc_site.text.quantities import hours_text, significant_text, small_angle_text, span_text
from dayarc_site.text.star_names import constellation_name
from dayarc_site.text.tables import clock_cells

# A shift that would take the body out of a telescope's narrow field.
_NOTICEABLE_SHIFT_DEG = 5.0 / 60.0

LESSON = Lesson(
    formula="u = ω + ν\n"
    "x = r (cos u cos Ω − sin u cos i sin Ω)\n"
    "y = r (cos u sin Ω + sin u cos i cos Ω)\n"
    "z = r sin u sin i",
    why=N_(
        "The Sun's pull always points to the Sun, so the body stays in one plane, where Kepler's equation "
        "gives its distance r and true anomaly ν. It is then r cos u along the line of nodes and r sin u "
        "across it. The inclination i tilts the second part out of the ecliptic, and a rotation by Ω refers "
        "both to the equinox."
    ),
    exercise=Exercise(
        question=N_(
            "Repeat the steps for Vesta on 1 November 2008 at 21:36 UT, when the Earth is at x = 0.763, y = "
            "0.634, z = 0. How far is Vesta from the Earth?"
        ),
        answer=N_("Vesta is at x = 1.988, y = 1.528, z = −0.287. The difference of the two vectors is 1.543 au long."),
        typed={"from": "2008-11-01 21:36 UTC"},
        results={"distance_au": "1.543"},
    ),
    sources=[handbook("5.6")],
    sketch=elements_sketch,
)


def fields(request: Request) -> list[Field]:
    body = with_planet_field(request, *body_fields(request))
    # Other lines are a whole other body, so they count as more than the one element that may be varied.
    elements = ("lines", "lines", "planet", "planet", *(field.name for field in body if field.name in field.goes_with))
    return body + ephemeris_fields(request, elements)


def view(request: Request) -> View:
    _, formats, model = request.language, request.format, request.model
    planet = request.form.parse("planet", parse_planet) if request.form.choice("given") == "planet" else ""
    body, others = (planet_body(request, planet, 0.0), 0) if planet else read_body(request)
    place = read_place(request, "at", zone_field="zone")
    moments = read_moments(request, place, body.reference_days)
    observer = place if request.form.choice("observer") == "topocentric" else None
    times = [Time.from_unix_s(moment.unix_s, model.delta_t_s) for moment in moments]
    if planet:
        body = planet_body(request, planet, times[0].tt_days)
    positions = [position(body, time, observer, model.ephemeris) for time in times]
    if planet:
        shifts_deg = [miss_deg(request, planet, seen) for seen in positions]
    else:
        offsets = offsets_au(body.orbit, body.reference_days, [time.tt_days for time in times], model.ephemeris)
        shifts_deg = list(map(shift_deg, positions, offsets or ()))
    by_date = {jdn: passages(body, one_day(request, place, jdn)) for jdn in {moment.jdn for moment in moments}}
    first = positions[0]
    return View(
        facts=[
            *_position_facts(request, body, first),
            _passage_fact(request, by_date[moments[0].jdn], _clock_name(request, place, moments[0])),
            *_age_facts(request, body, first, shifts_deg),
        ],
        figures=_figures(request, body, moments, positions),
        steps=([elements_step(request, planet, first.time.tt_days)] if planet else [])
        + orbit_steps(request, body, first),
        tables=[_table(request, body, place, moments, positions, by_date, shifts_deg)],
        warnings=[] if planet else _warnings(request, body, others, shifts_deg),
        extra={
            "heading": body.name,
            "when": f"{formats.date(moments[0].jdn)}, {formats.clock(moments[0])}",
            "source": sky_provenance(request, first.time.tt_days),
        },
    )


def _position_facts(request: Request, body: SmallBody, seen: Position) -> list[Fact]:
    _, formats = request.language, request.format
    (ra_deg, dec_deg), magnitude = seen.j2000_deg, body.magnitude(seen)
    doubt = (
        _("comets are often 2 mag off") if isinstance(body.brightness, CometBrightness) else _("good to a few tenths")
    )
    return [
        Fact(_("Right ascension"), hours_text(formats, ra_deg, 1), "J2000", "ra_j2000_deg", ra_deg),
        Fact(
            _("Declination"), formats.dms(dec_deg), constellation_name(_, constellation(seen)), "dec_j2000_deg", dec_deg
        ),
        Fact(
            _("Distance"),
            f"{formats.number(seen.distance_au, 4)} {_.pgettext('astronomical unit', 'au')}",
            _("light time {minutes} min", minutes=significant_text(formats, seen.light_time_s / 60.0, 3)),
            "distance_au",
            seen.distance_au,
        ),
        Fact(
            _.pgettext("brightness", "Magnitude"),
            *((DASH, "") if magnitude is None else (formats.number(magnitude, 1), doubt)),
            key="magnitude",
            value=magnitude,
        ),
        Fact(_("Elongation"), formats.degrees(seen.elongation_deg), "", "elongation_deg", seen.elongation_deg),
    ]


def _passage_cells(request: Request, found: Passages) -> list[Cell]:
    _, cells = request.language, clock_cells(request.format, found[:3])
    if found.always:
        cells[0] = cells[2] = Cell(_("always up") if found.always == "up" else _("always down"), (), "note")
    return cells


def _clock_name(request: Request, place: Place, moment: Moment) -> str:
    offset = request.format.utc_offset(moment.utc_offset_s)
    return offset if place.tz.startswith("UTC") else f"{place.tz}, {offset}"


def _passage_fact(request: Request, found: Passages, clock_name: str) -> Fact:
    _ = request.language
    rise, transit, setting = (cell.text.replace("\n", ", ") for cell in _passage_cells(request, found))
    return Fact(
        _("Rise and set"),
        rise if found.always else f"{rise} · {setting}",
        f"{_('transit at {time}', time=transit)}; {clock_name}" if found.transit else clock_name,
    )


def _age_facts(request: Request, body: SmallBody, seen: Position, shifts_deg: Sequence[float]) -> list[Fact]:
    _, age_days = request.language, seen.time.tt_days - body.reference_days
    label = _("Time since the epoch") if age_days >= 0.0 else _("Time before the epoch")
    if body.epoch_days is None:
        label = _("Time from perihelion")
    uncertainty = _.pgettext("of a result", "Uncertainty")
    return [
        Fact(label, span_text(request, age_days), epoch_text(request, body), "from_epoch_days", age_days),
        Fact(
            uncertainty,
            _shift_text(request, shifts_deg[0]),
            _("due to planetary perturbations"),
            "shift_deg",
            shifts_deg[0],
        )
        if shifts_deg
        else Fact(uncertainty, _.pgettext("uncertainty", "unknown"), "", "shift_deg"),
    ]


def _shift_text(request: Request, angle_deg: float) -> str:
    return "< 1″" if angle_deg < 1.0 / 3600.0 else small_angle_text(request.format, angle_deg, 2)


def _warnings(request: Request, body: SmallBody, others: int, shifts_deg: Sequence[float]) -> list[str]:
    _, warnings = request.language, []
    if others:
        warnings.append(
            _(
                "This is {name}, the first of {count} objects. To choose another, enter its name under “Object name”.",
                name=body.name,
                count=others + 1,
            )
        )
    if not shifts_deg:
        warnings.append(
            _("The dates are too far from the epoch to estimate the perturbations. Use elements with a closer epoch.")
        )
    elif max(shifts_deg) > _NOTICEABLE_SHIFT_DEG:
        warnings.append(
            _(
                "On these dates, perturbations put the object up to {angle} off this orbit. Use elements with a "
                "closer epoch.",
                angle=_shift_text(request, max(shifts_deg)),
            )
        )
    return warnings


def _short_label(request: Request, moments: Sequence[Moment], moment: Moment) -> str:
    formats, span_days = request.format, (moments[-1].unix_s - moments[0].unix_s) / DAY_S
    if len({one.clock_s for one in moments}) > 2 or 0.0 < span_days < 0.9:
        return formats.day_and_clock(moment, short=True)
    day = formats.day_and_month(moment.jdn, short=True)
    return day if span_days < 360.0 else f"{day} {formats.year(jdn_to_date(moment.jdn, request.reform).year)}"


def _figures(
    request: Request, body: SmallBody, moments: Sequence[Moment], positions: Sequence[Position]
) -> list[Figure]:
    _, first, ephemeris = request.language, positions[0], request.model.ephemeris
    path, instants_days = (
        [Waypoint(first.astrometric_au, _short_label(request, moments, moments[0]))],
        [first.time.tt_days],
    )
    for moment, (before, after) in zip(moments[1:], pairwise(positions), strict=True):
        # Points between the rows round off the loops.
        span_days = after.time.tt_days - before.time.tt_days
        moved_deg = degrees(angle_between_rad(before.astrometric_au, after.astrometric_au))
        count = min(ceil(max(moved_deg / 2.0, span_days / 4.0, 1.0)), 400 // len(moments))
        between = [before.time.tt_days + span_days * step / count for step in range(1, count)]
        observers = (observer_at(Time(tt_days, before.time.delta_t_s), first.place, ephemeris) for tt_days in between)
        path += [Waypoint(astrometric_au(body, observer)) for observer in observers]
        path.append(Waypoint(after.astrometric_au, _short_label(request, moments, moment)))
        instants_days += [*between, after.time.tt_days]
    shown = chartable(path)
    caption = _("A dot for each row, and a ring on the first. North is up and east to the left.")
    if len(shown) < len(path):
        caption += " " + _("The later part of the path lies beyond the chart.")
    earth_au = rotate(TO_ECLIPTIC, subtract(first.observer.place_au, first.observer.sun_au))
    return [
        Figure(finder_chart(request, _("Finder chart for {name}", name=body.name), shown, first.time.tt_days), caption),
        Figure(
            conic_drawing(_, body.orbit, body.name, list(map(body.orbit.ecliptic_au, instants_days)), earth_au),
            _(
                "The orbit from the north, with the vernal equinox to the right. It is dashed south of the ecliptic, "
                "and bold for the dates in the table."
            ),
        ),
    ]


def _table(
    request: Request,
    body: SmallBody,
    place: Place,
    moments: Sequence[Moment],
    positions: Sequence[Position],
    by_date: dict[int, Passages],
    shifts_deg: Sequence[float],
) -> Table:
    _, where = request.language, f"{request.format.coordinates(place)}; {place.tz}"
    columns, cells = ephemeris_columns(request, body, positions)
    shifts = [Cell(_shift_text(request, one), one) for one in shifts_deg] or [Cell(DASH, None, "note")] * len(moments)
    rows = [
        Row(
            [
                Cell(_short_label(request, moments, moment), moment),
                *row,
                shift,
                *_passage_cells(request, by_date[moment.jdn]),
            ],
            moment.jdn,
        )
        for moment, row, shift in zip(moments, cells, shifts, strict=True)
    ]
    columns = [
        Column("time", _("Day")),
        *columns,
        Column("shift_deg", _.pgettext("short for uncertainty", "Uncert.")),
        Column("rise", _.pgettext("of a planet or star", "Rise"), group=where),
        Column("transit", _("Transit"), group=where),
        Column("set", _.pgettext("of a planet or star", "Set"), group=where),
    ]
    return Table("ephemeris", _("Ephemeris"), columns, [Section("", rows)]).with_main(
        "ra_deg", "dec_deg", "magnitude", "constellation"
    )
