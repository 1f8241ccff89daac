"""When each planet is up, how bright it is and where it stands."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.nights import Nights, Span
from dayarc.model import Model
from dayarc.sky.constellations import constellation
from dayarc.sky.magnitudes import ring_tilt_deg
from dayarc_site.drawing.night_bands import Strips
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Figure, Row, Section, Table, View
from dayarc_site.pages.common.local_nights import planet_visibility
from dayarc_site.pages.common.planet_periods import dated_periods
from dayarc_site.pages.common.position_tables import appearance_quantities, quantity_cells
from dayarc_site.pages.common.year_positions import dates_in_months, position_on
from dayarc_site.pages.night_sky.night_tables import PART_NAMES, course_columns, local_nights, span_columns
from dayarc_site.pages.night_sky.over_skyline import best_night
from dayarc_site.pages.night_sky.planet_discs import planet_discs
from dayarc_site.text.cells import short_date_cell
from dayarc_site.text.language import Language
from dayarc_site.text.names import BODY_NAMES
from dayarc_site.text.quantities import date_range
from dayarc_site.text.star_names import constellation_name

_DAYS_OF_MONTH = {"mercury": (1, 6, 11, 16, 21, 26), "uranus": (1, 16), "neptune": (1, 16)}
_USUAL_DAYS_OF_MONTH = (1, 11, 21)
_WITH_DISCS = PLANETS[:5]


class Planet(NamedTuple):
    name: str
    periods: list[str]
    strip: Markup
    discs: Markup
    table: Table
    over_land: Figure | None


def view(request: Request) -> View:
    _, nights = request.language, local_nights(request)
    strips, planets, period_rows = Strips(request, nights), [], []
    for body in PLANETS:
        name = _(BODY_NAMES[body])
        visibility, periods = planet_visibility(nights, body)
        planets.append(
            Planet(
                name,
                [
                    f"{date_range(request, jdns)} {_(PART_NAMES[part])}"
                    for part, jdns in dated_periods(nights, body, nights.jdns)
                ],
                strips.showing(_("When {body} can be seen", body=name), visibility),
                _discs(_, request.year, request.model, request.reform, body, request.place.lat_deg < 0),
                _table(request, nights, body, visibility),
                best_night(request, nights, body, visibility) if body in _WITH_DISCS else None,
            )
        )
        period_rows += [
            Row(
                [
                    Cell(name, body),
                    Cell(_(PART_NAMES[part]), part),
                    *(short_date_cell(request, jdns[end]) for end in (0, -1)),
                ]
            )
            for part, jdns in periods
        ]
    columns = [
        Column("body", _("Planet")),
        Column("part", _("Visible"), words=True),
        Column("first_night", _("First night")),
        Column("last_night", _("Final night")),
    ]
    periods_table = Table("visibility", _("Visibility"), columns, [Section("", period_rows)])
    return View(tables=[periods_table, *(planet.table for planet in planets)], extra={"planets": planets})


def _table(request: Request, nights: Nights, body: str, visibility: Sequence[Sequence[Span]]) -> Table:
    _, formats = request.language, request.format
    jdns, aspect_columns, aspects = _aspects(_, request.year, request.model, request.reform, body)
    seen = [visibility[jdn - nights.jdns.start] for jdn in jdns]
    local = [
        *course_columns(request, nights.course(body), jdns),
        *span_columns(request, nights, "visible", _("Visible"), seen),
    ]
    rows = [
        Row([date, *cells, *aspect], jdn)
        for jdn, (date, *aspect), *cells in zip(jdns, aspects, *(cells for _column, cells in local), strict=True)
    ]
    # Mercury's rows fill two sheets.
    halves = [(0, 5), (6, 11)] if body == "mercury" else [(0, 11)]
    sections = [
        Section(
            f"{_(BODY_NAMES[body])}, {formats.months[first]} – {formats.months[last]}" if len(halves) > 1 else "",
            [row for row, jdn in zip(rows, jdns, strict=True) if start <= jdn < stop],
        )
        for first, last in halves
        for start, stop in [(request.months[first].start, request.months[last].stop)]
    ]
    columns = [Column("date", _("Day")), *(column for column, _cells in local), *aspect_columns]
    return Table(body, _(BODY_NAMES[body]), columns, sections).with_main(
        "visible_from", "visible_until", "magnitude", "constellation"
    )


@lru_cache(maxsize=64)
def _aspects(
    _: Language, year: int, model: Model, reform: int, body: str
) -> tuple[list[int], list[Column], list[list[Cell]]]:
    """The dates, and the columns that no place affects. Each row begins with its date."""
    request = Request(_, year, model=model, reform=reform)
    formats, quantities = request.format, appearance_quantities(request, body)[::-1]
    jdns = dates_in_months(request, _DAYS_OF_MONTH.get(body, _USUAL_DAYS_OF_MONTH))
    columns = [*(quantity.column for quantity in quantities), Column("illuminated_fraction", _("Phase"), "%")]
    columns += [Column("ring_tilt_deg", _("Ring tilt"), "°")] if body == "saturn" else []
    rows = []
    for jdn in jdns:
        seen = position_on(body, jdn, model)
        cells = [short_date_cell(request, jdn), *quantity_cells(quantities, seen)]
        cells.append(Cell(formats.number(100 * seen.illuminated_fraction), seen.illuminated_fraction))
        if body == "saturn":
            cells.append(Cell(formats.number(ring_tilt_deg(seen), 1, signed=True), ring_tilt_deg(seen)))
        rows.append([*cells, Cell(constellation_name(_, constellation(seen)), constellation(seen))])
    return jdns, [*columns, Column("constellation", _("Constellation"), words=True)], rows


@lru_cache(maxsize=64)
def _discs(_: Language, year: int, model: Model, reform: int, body: str, is_southern: bool) -> Markup:
    if body not in _WITH_DISCS:
        return Markup()
    request = Request(_, year, model=model, reform=reform)
    positions = [position_on(body, month.start, model) for month in request.months]
    title = _("{body} in a telescope on the first of each month", body=_(BODY_NAMES[body]))
    return planet_discs(title, positions, request.format.short_months, -1.0 if is_southern else 1.0)
