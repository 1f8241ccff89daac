"""The tables of the named stars and of the Messier objects."""

from functools import lru_cache
from urllib.parse import quote

from markupsafe import Markup, escape

from dayarc.ephemeris.stars import Star, messier_objects, named_stars, search_key
from dayarc.model import Model
from dayarc.sky.constellations import constellation
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Row, Section, Table
from dayarc_site.pages.common.position_tables import equatorial_quantities, quantity_cells
from dayarc_site.pages.common.year_positions import position_on
from dayarc_site.text.language import N_, Language
from dayarc_site.text.star_names import constellation_name, star_name

KIND_NAMES = {
    "star": N_("star"),
    "open_cluster": N_("open cluster"),
    "globular_cluster": N_("globular cluster"),
    "planetary_nebula": N_("planetary nebula"),
    "supernova_remnant": N_("supernova remnant"),
    "nebula": N_("nebula"),
    "galaxy": N_("galaxy"),
    "star_group": N_("asterism"),
}


def star_lists(request: Request) -> list[Table]:
    """With positions for the middle of the year, and how high each gets here."""
    _, lat_deg, number = request.language, request.place.lat_deg, request.format.number
    highest = Column("transit_altitude_deg", _("Highest"), "°")
    return [
        Table(
            table_id,
            title,
            [*columns, highest],
            [
                Section(
                    "",
                    [
                        Row([*cells, Cell(number(top), top)])
                        for cells, dec_deg in rows
                        for top in [90.0 - abs(lat_deg - dec_deg)]
                    ],
                )
            ],
        ).with_main("name", "magnitude", "constellation", "transit_altitude_deg")
        for table_id, title, columns, rows in _lists(_, request.year, request.model, request.reform)
    ]


@lru_cache(maxsize=8)
def _lists(
    _: Language, year: int, model: Model, reform: int
) -> list[tuple[str, str, list[Column], list[tuple[list[Cell], float]]]]:
    request = Request(_, year, model=model, reform=reform)
    formats, middle_jdn = request.format, request.months[6].start
    quantities = equatorial_quantities(request)[2:]
    shared = [
        Column("constellation", _("Constellation"), words=True),
        *(quantity.column for quantity in quantities),
        Column("magnitude", _.pgettext("magnitude", "Mag.")),
    ]

    def row(star: Star, *leading: Cell) -> tuple[list[Cell], float]:
        seen = position_on(star, middle_jdn, model)
        where = Cell(constellation_name(_, constellation(seen)), constellation(seen))
        brightness = Cell(formats.number(star.magnitude, 1), star.magnitude)
        return [*leading, where, *quantity_cells(quantities, seen), brightness], seen.dec_deg

    name = _.pgettext("of a star", "Name")
    stars = sorted(named_stars(), key=lambda star: search_key(star_name(_, star)))
    return [
        (
            "stars",
            _("Named stars"),
            [Column("name", name), Column("designation", _.pgettext("of a star", "Designation"), words=True), *shared],
            [row(star, Cell(star_name(_, star), star.name), Cell(star.designation)) for star in stars],
        ),
        (
            "messier",
            _("Messier objects"),
            [
                Column("number", "Messier"),
                Column("name", name, words=True),
                Column("kind", _.pgettext("of a Messier object", "Type"), words=True),
                *shared,
            ],
            [
                row(
                    one,
                    Cell(one.name, one.name),
                    Cell(common if (common := star_name(_, one)) != one.name else one.designation),
                    Cell(_(KIND_NAMES[one.kind]), one.kind),
                )
                for one in messier_objects()
            ],
        ),
    ]


@lru_cache(maxsize=1024)
def _link_end(name: str) -> str:
    return f'{quote(name)}">{escape(name)}</a>'


def with_links(table: Table, address: str) -> Table:
    """Each row's name leads to `address` with that name appended."""
    start = f'<a href="{escape(address)}'
    rows = [
        Row([Cell(Markup(start + _link_end(first.text))), *rest])
        for section in table.sections
        for (first, *rest), _jdn, _css in section.rows
    ]
    return table._replace(sections=[Section("", rows)])
