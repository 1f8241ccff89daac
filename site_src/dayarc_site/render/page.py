"""From a request to a page's HTML. The build wraps the result in a document; live mode puts it into its own."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from jinja2 import Environment
from markupsafe import Markup

from dayarc.constants import DAY_S
from dayarc.errors import InputError
from dayarc.events.local_days import LocalDays
from dayarc_site.model.links import Links
from dayarc_site.model.request import Request
from dayarc_site.model.site import Location
from dayarc_site.model.view import View
from dayarc_site.pages.common.provenance import provenance
from dayarc_site.pages.common.skyline import skyline_warnings
from dayarc_site.pages.registry import Page
from dayarc_site.reading.doubts import heard_doubts
from dayarc_site.render.files import page_files
from dayarc_site.render.navigation import page_lists
from dayarc_site.text.language import LANGUAGE_NAMES


class Rendered(NamedTuple):
    title: str
    description: str
    main: Markup
    view: View
    problem: str = ""
    """Why a form has no result. The page then holds the form as it was typed."""


def template_names(request: Request, links: Links) -> dict[str, Any]:
    """What every template can use."""
    return {
        "_": request.language,
        "request": request,
        "site": request.site,
        "format": request.format,
        "links": links,
        "language_names": LANGUAGE_NAMES,
    }


def subject(page: Page, request: Request) -> str:
    """The place and year that a page is about."""
    formats = request.format
    if page.scope == "place":
        return f"{formats.location(request.location)} {formats.year(request.year)}"
    return formats.year(request.year) if page.scope == "year" else ""


def render_page(environment: Environment, page: Page, request: Request, links: Links) -> Rendered:
    _ = request.language
    about = subject(page, request)
    request = page.with_form(request)
    problem = ""
    try:
        view = page.view(request)
    except InputError as error:
        if not request.form.fields or not links.is_live:
            raise
        view, problem = View(), _.error(error)
    if links.is_live and (doubts := heard_doubts()):
        view = replace(view, warnings=[*map(_.error, doubts), *view.warnings])
    elif not links.is_live and view.warnings and request.chosen_location:
        # The build has told the publisher of these, and visitors cannot correct the skyline.
        for_publisher = skyline_warnings(request)
        view = replace(view, warnings=[one for one in view.warnings if one not in for_publisher])
    files = page_files(page, request, view)
    main = environment.get_template(page.template_name).render(
        template_names(request, links),
        page=page,
        subject=about,
        view=view,
        problem=problem,
        files=tuple(
            (label, tuple(file.file_name for file in run)) for label, run in groupby(files, key=lambda file: file.label)
        ),
        provenance="" if problem else provenance(page, request),
        clock=_clock(page, request),
        **view.extra,
    )
    part = _part_name(page, request)
    title = " · ".join(filter(None, (part or _(page.title), about, request.site.title)))
    topic = " · ".join(filter(None, (part, about))) or _(page.title)
    return Rendered(title, f"{topic}: {_(page.summary)}", Markup(main), view, problem)


def _part_name(page: Page, request: Request) -> str:
    """Such as “March”, where one part of the page is asked for."""
    part = request.typed.get(page.part_field)
    return (request.form.fields[page.part_field].choices or {}).get(part, "") if page.part_field and part else ""


def render_navigation(
    environment: Environment,
    page: Page | None,
    request: Request,
    links: Links,
    locations: Sequence[Location] = (),
    document: str = "index.html",
) -> Markup:
    """`locations` are the places in the menu. Without a page, `document` is where another language leads."""
    return Markup(
        environment.get_template("navigation.html").render(
            template_names(request, links),
            page=page,
            years=sorted({*request.site.years, *(range(request.year - 1, request.year + 2) if links.is_live else ())}),
            locations=locations,
            document=document,
            **page_lists(page, links),
        )
    )


def _clock(page: Page, request: Request) -> tuple[tuple[float, int], ...]:
    """From when each offset from UTC holds, so that a script finds today's date by our zone rules."""
    if page.scope != "place":
        return ()
    return _offsets(request.days)


@lru_cache(maxsize=2)
def _offsets(days: LocalDays) -> tuple[tuple[float, int], ...]:
    first = days.moment(days.unix_s(days.jdns.start) - DAY_S)
    return (
        (first.unix_s, first.utc_offset_s),
        *((change.unix_s, change.offset_after_s) for change in days.clock_changes),
    )
