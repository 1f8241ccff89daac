"""The illustrated yearbook's chapters. Each is a known number of sheets, so the contents need no printer to count."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, combinations, pairwise
from math import ceil
from typing import Any, NamedTuple

from jinja2 import Environment
from markupsafe import Markup

from dayarc_site.model.request import Request, RequestKey
from dayarc_site.model.view import Table
from dayarc_site.pages.common.month_sky import month_sky
from dayarc_site.pages.common.provenance import provenance
from dayarc_site.pages.common.sights import cover_picture
from dayarc_site.pages.ephemeris.compact import compact_tables
from dayarc_site.pages.registry import find_page
from dayarc_site.pages.sun.equation_of_time import equation_by_month
from dayarc_site.render.chapters import Chapter, NoLinks, for_print
from dayarc_site.render.page import Rendered, template_names
from dayarc_site.text.glossary import entries

Pages = Callable[[str, str], Rendered]
"""A page by its id and its part."""

# A sheet has room for this many shares. What an eclipse takes depends on whether it is seen from the place.
_SHARES_A_SHEET = 6
# Apart, each is searched for by its fixed beginning, which is several times as fast.
_NOT_NEEDED = [
    re.compile(pattern)
    for pattern in ("<a [^>]*>", r' data-day="\d+"', '<g class="tight" font-size="28">(?:<g .*?</g>)*?</g>')
]
_LETTERS_A_SHEET = 4600
_PLANETS_BY_SHEET = (("mercury",), ("venus", "mars"), ("jupiter", "saturn"), ("uranus", "neptune"))


class Block(NamedTuple):
    shares: int
    report: Any = None
    table: Table | None = None


def book_chapters(environment: Environment, request: Request, pages: Pages, *, months_only: bool) -> list[Chapter]:
    """The first stands before the contents."""
    _ = request.language
    chapters = [_chapter(environment, request, "year", _("The year at a glance"), view=pages("index", "").view)]
    for month, name in enumerate(request.format.months, 1):
        summary = " · ".join(dict.fromkeys(sight.title for sight in month_sky(request, month).sights[:2]))
        chapters.append(Chapter(f"month-{month}", name, summary, _lean(pages("month", str(month)).main)))
    return chapters if months_only else [*chapters, *_back(environment, request, pages)]


def cover(request: Request) -> Markup:
    """The year's finest sight after dark, if there is any."""
    skies = [month_sky(request, month) for month in range(1, 13)]
    sun = request.course("sun")
    sights = [sight for sky in skies for sight in sky.sights]

    def charm(index: int) -> tuple[bool, bool, int, float]:
        sight = sights[index]
        sun_deg = sun.horizontal(sight.moment.unix_s).altitude_deg
        is_low = all(6.0 < one.altitude_deg < 35.0 for one in sight.positions)
        return sun_deg < -6.0, is_low, len(sight.bodies), -abs(sun_deg + 10.5)

    return cover_picture(request, skies[0].nights, sights[max(range(len(sights)), key=charm)])


def _chapter(
    environment: Environment, request: Request, name: str, title: str, summary: str = "", **names: object
) -> Chapter:
    html = environment.get_template(f"book/{name}.html").render(
        template_names(request, NoLinks(request, "")), title=title, page=find_page("download"), subject="", **names
    )
    return Chapter(f"book-{name}", title, summary, _lean(Markup(html)))


def _back(environment: Environment, request: Request, pages: Pages) -> Iterator[Chapter]:
    _ = request.language

    def chapter(page_id: str, **names: object) -> Chapter:
        page = find_page(page_id)
        return _chapter(environment, request, page_id, _(page.title), _(page.summary), **names)

    eclipses = pages("eclipses", "").view
    yield chapter("eclipses", view=eclipses, sheets=_eclipse_sheets(eclipses.extra["reports"], eclipses.extra["later"]))
    planets = {planet.table.id: planet for planet in pages("planets", "").view.extra["planets"]}
    sheets = [
        [(planets[body], _thinned(request, planets[body].table)) for body in bodies] for bodies in _PLANETS_BY_SHEET
    ]
    yield chapter("planets", planets=planets.values(), sheets=sheets)
    yield chapter("nights", main=pages("nights", "").main)
    yield from _of_any_place(environment, (_, request.year, None, request.preferences, request.model, request.reform))
    about = find_page("about")
    yield _chapter(
        environment,
        request,
        "credits",
        _(about.title),
        _(about.summary),
        main=pages("about", "").main,
        provenance=provenance(find_page("index"), request),
    )


@lru_cache(maxsize=8)
def _of_any_place(environment: Environment, key: RequestKey) -> list[Chapter]:
    request = Request(*key)
    _, equation, glossary = request.language, find_page("equation-of-time"), find_page("glossary")
    terms = [(term.name, term.meaning) for term in entries(_)]
    letters = list(accumulate(len(name) + len(meaning) + 40 for name, meaning in terms))
    count = 2 * ceil(letters[-1] / _LETTERS_A_SHEET)
    columns = [
        [term for term, end in zip(terms, letters, strict=True) if ceil(count * end / letters[-1]) == column]
        for column in range(1, count + 1)
    ]
    return [
        _chapter(
            environment,
            request,
            equation.id,
            _(equation.title),
            _(equation.summary),
            view=equation.view(request),
            table=equation_by_month(request),
        ),
        _chapter(
            environment,
            request,
            "ephemeris",
            _("Ephemeris"),
            _("Positions of the Sun, the Moon and the planets."),
            sheets=compact_tables(request),
        ),
        _chapter(environment, request, glossary.id, _(glossary.title), _(glossary.summary), columns=columns),
    ]


def _lean(html: Markup) -> Markup:
    """Without what only a script or a network would use, and the star charts' large labels."""
    # Cells need no end tags.
    text = str(for_print(html)).replace("</td>", "").replace("</a>", "")
    for pattern in _NOT_NEEDED:
        text = pattern.sub("", text)
    return Markup(text)


def _thinned(request: Request, table: Table) -> Table:
    """The first of each month; for Mercury three dates, and for the two that share a sheet without pictures, two."""
    step = {"mercury": 2, "uranus": 1, "neptune": 1}.get(table.id)
    rows = [row for section in table.sections for row in section.rows]
    starts = {month.start for month in request.months}
    kept = rows[::step] if step else [row for row in rows if row.jdn in starts]
    return table._replace(id=f"book-{table.id}", title="", sections=[table.sections[0]._replace(title="", rows=kept)])


def _eclipse_sheets(reports: Sequence[Any], tables: Sequence[Table]) -> list[list[Block]]:
    """Those seen from the place come first. The sheets are as few, and then as evenly filled, as can be."""
    seen = [
        Block(_SHARES_A_SHEET if one.notice.event.kind == "solar_eclipse" else 3, one)
        for one in reports
        if one.notice.has_contacts
    ]
    blocks = sorted(seen, key=lambda block: -block.shares)
    blocks += [Block(2, one) for one in reports if not one.notice.has_contacts]
    blocks += [Block(min(ceil(len(one.sections[0].rows) / 4), _SHARES_A_SHEET), table=one) for one in tables]
    return even_sheets(blocks)


def even_sheets(blocks: list[Block]) -> list[list[Block]]:
    """In their order."""

    def shares(sheet: Sequence[Block]) -> int:
        return sum(block.shares for block in sheet)

    layouts = (
        [blocks[start:stop] for start, stop in pairwise((0, *breaks, len(blocks)))]
        for count in range(len(blocks))
        for breaks in combinations(range(1, len(blocks)), count)
    )
    fitting = (layout for layout in layouts if max(map(shares, layout)) <= _SHARES_A_SHEET)
    return min(fitting, key=lambda layout: (len(layout), sum(shares(sheet) ** 2 for sheet in layout)))
