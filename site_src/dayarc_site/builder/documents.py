"""The site's documents, by what they depend on: a place, a year, or neither."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader

from dayarc.errors import InputError
from dayarc_site.builder.template_compiler import TemplateCompiler
from dayarc_site.model.links import Links, download_path, page_folder
from dayarc_site.model.request import Request
from dayarc_site.model.site import Location, Site
from dayarc_site.model.view import Entry
from dayarc_site.pages.registry import PAGES, Page, Scope
from dayarc_site.reading.settings import Choices
from dayarc_site.render import icalendar, yearbook
from dayarc_site.render.files import calendar_file, page_files
from dayarc_site.render.page import Rendered, render_navigation, render_page, template_names
from dayarc_site.render.templating import Reuse, make_environment
from dayarc_site.supplies.folders import TEMPLATES
from dayarc_site.text.calendar_topics import topics_of
from dayarc_site.text.language import load_language

Files = Iterator[tuple[str, bytes]]

# A year in one language has about 200.
_REUSED_PARTS = 2048


@cache
def host_environment(overrides: Path | None = None) -> Environment:
    environment = make_environment(FileSystemLoader([*filter(None, [overrides]), TEMPLATES]))
    environment.code_generator_class = TemplateCompiler
    # A publisher's templates may put anything into a part that ours reuse.
    if overrides is None:
        environment.globals["reused"] = Reuse[str](_REUSED_PARTS)
    return environment


@dataclass(frozen=True)
class Publisher:
    """All that a page depends on apart from its own place and year. It is part of every job's fingerprint."""

    site: Site
    choices: Choices
    assets: str
    templates_folder: Path | None
    menu: Sequence[Location]
    """The places that every page offers; none if there are too many."""
    usual_location: Location | None

    @property
    def environment(self) -> Environment:
        return host_environment(self.templates_folder)

    def pages(self, scope: Scope) -> list[Page]:
        return [
            page for page in PAGES if page.scope == scope and (self.site.pages is None or page.id in self.site.pages)
        ]

    def request(self, language: str, year: int, location: Location | None = None) -> Request:
        return Request(load_language(language), year, location, *self.choices, self.site)

    def links(self, request: Request, folder: str) -> Links:
        return Links(request, folder, usual_location=self.usual_location)

    def document(self, template: str, links: Links, page: Page | None, path: str, **names: object) -> tuple[str, bytes]:
        request = links.request
        within_language = path.partition("/")[2] or "index.html"
        names.setdefault("addresses", {code: f"{code}/{within_language}" for code in self.site.languages})
        html = self.environment.get_template(template).render(
            template_names(request, links),
            assets=self.assets,
            navigation=render_navigation(self.environment, page, request, links, self.menu, within_language),
            **names,
        )
        return path, html.encode()

    def rendered_pages(self, scope: Scope, request: Request) -> Iterator[tuple[Page, Links, Rendered]]:
        """A page with parts comes once without, and once for each."""
        slug = request.location.slug if request.chosen_location else ""
        for page in self.pages(scope):
            folder = page_folder(page, request.language.code, request.year, slug)
            for own in _with_each_part(page, request):
                links = self.links(own, folder)
                try:
                    rendered = render_page(self.environment, page, own, links)
                except InputError as error:
                    raise InputError("{path}: {problem}", path=_path(page, links), problem=error) from None
                yield page, links, rendered

    def page_files(self, page: Page, links: Links, rendered: Rendered) -> Files:
        names = {"title": rendered.title, "description": rendered.description, "main": rendered.main}
        yield self.document("base.html", links, page, _path(page, links), **names)
        offered = page_files(page, links.request, rendered.view)
        for file in (*(one for one in offered if links.has_file(one.file_name)), *rendered.view.companions):
            if page.scope != "place" or not file.file_name.endswith(".ics"):
                yield links.folder + file.file_name, file.content()


def _with_each_part(page: Page, request: Request) -> list[Request]:
    choices = page.with_form(request).form.fields[page.part_field].choices if page.part_field else None
    return [request, *(replace(request, typed={page.part_field: part}) for part in choices or () if part)]


def _part(page: Page, links: Links) -> str:
    return links.request.typed.get(page.part_field, "")


def _path(page: Page, links: Links) -> str:
    return links.folder + page.file_name(_part(page, links))


def shared_files(publisher: Publisher, scope: Scope, year: int) -> Files:
    for language in publisher.site.languages:
        for page, links, rendered in publisher.rendered_pages(scope, publisher.request(language, year)):
            yield from publisher.page_files(page, links, rendered)


def place_files(publisher: Publisher, location: Location, yearbook_style: str) -> Files:
    site = publisher.site
    entries: dict[tuple[Page, str], list[Entry]] = {}
    for year in site.years:
        for language in site.languages:
            request = publisher.request(language, year, location)
            made = {}
            for page, links, rendered in publisher.rendered_pages("place", request):
                yield from publisher.page_files(page, links, rendered)
                made[page.id, _part(page, links)] = yearbook.kept(page, rendered)
                if rendered.view.entries and year in icalendar.YEARS:
                    entries.setdefault((page, language), []).extend(rendered.view.entries)
            if ("download", "") in made and site.build_downloads:
                selection = yearbook.built_selection(links)
                html = yearbook.yearbook_html(publisher.environment, request, selection, yearbook_style, made)
                yield links.folder + yearbook.FILE_NAME, html.encode()
    for (page, language), of_all_years in entries.items():
        request = publisher.request(language, site.years[0], location)
        files = [(f"{page.id}.ics", page.title, of_all_years)]
        files += [
            (topic.file_name, topic.title, topic.entries(of_all_years))
            for topic in topics_of(location)
            if topic.is_built and topic.page_id == page.id and ("download", "") in made
        ]
        for name, title, chosen in files:
            path = download_path(page, language, request.year, location.slug, name)
            yield path, calendar_file(request.language(title), request, location, {page.id: chosen})
