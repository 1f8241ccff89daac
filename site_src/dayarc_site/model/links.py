"""Addresses. All are relative and name a file, so that a site works under any path and from file://."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import starmap
from urllib.parse import quote, urlencode

from dayarc_site.forms.form import FIELD_PREFIX
from dayarc_site.model.request import Request
from dayarc_site.model.site import Location
from dayarc_site.pages.registry import Page, find_page
from dayarc_site.reading.settings import Choices, choice_settings, location_settings


def page_folder(page: Page, language: str, year: int, slug: str) -> str:
    return {"general": f"{language}/", "year": f"{language}/{year}/", "place": f"{language}/{year}/{slug}/"}[page.scope]


def download_path(page: Page, language: str, year: int, slug: str, file_name: str) -> str:
    """A place's calendars hold all its years, at an address that lasts."""
    if page.scope == "place" and file_name.endswith(".ics"):
        return f"{language}/calendars/{slug}/{file_name}"
    return page_folder(page, language, year, slug) + file_name


@lru_cache(maxsize=512)
def relative(target: str, folder: str) -> str:
    """The way from a folder of the site to a file of it."""
    here, there = folder.split("/")[:-1], target.split("/")
    while here and len(there) > 1 and here[0] == there[0]:
        here, there = here[1:], there[1:]
    return "../" * len(here) + quote("/".join(there))


@lru_cache(maxsize=256)
def _setting(name: str, text: str) -> str:
    """A page repeats its place in every link to live mode."""
    return urlencode({name: text}, safe="/:,", quote_via=quote)


@lru_cache(maxsize=16)
def _location_settings(location: Location, is_live: bool) -> dict[str, str]:
    settings = location_settings(location)
    if "skyline" in settings and not is_live:
        from dayarc_site.reading.landscapes import skyline_for_links

        settings["skyline"] = skyline_for_links(location)
    return settings


_choice_settings = lru_cache(maxsize=4)(choice_settings)


@dataclass(frozen=True)
class Links:
    """The links of a document in `folder`. In live mode, pages are states of the live page."""

    request: Request
    folder: str
    is_live: bool = False
    usual_location: Location | None = None
    """Where a built page that has no place leads."""
    prefix: str = ""

    @cached_property
    def key(self) -> Hashable:
        """For a cache of `has`, of `file` outside places' folders, and of `page` with no other argument than `part`.

        These are the same in all places' folders, unless some lead to live mode. It does not hold for `LiveLinks`.
        """
        request, site = self.request, self.request.site
        is_all_built = not self.is_live and site.pages is None and request.year in site.years
        is_alike = is_all_built and request.chosen_location and self.folder.endswith(f"/{request.location.slug}/")
        own = None if is_alike else (request.key, self.folder, self.is_live, self.usual_location)
        return type(self), request.language, request.year, site, tuple(request.typed.items()), self.prefix, own

    def file(self, path: str) -> str:
        return self.prefix + relative(path, self.folder)

    def has(self, page_id: str) -> bool:
        """Whether a link to the page leads somewhere."""
        return self.request.site.live or self.is_built(page_id)

    def has_file(self, file_name: str) -> bool:
        """Whether a build writes it. A site may leave the bulky ones to live mode."""
        return self.request.site.build_downloads or not file_name.endswith((".csv", ".json"))

    def is_built(self, page_id: str) -> bool:
        built = self.request.site.pages
        return (built is None or page_id in built) and (
            find_page(page_id).scope != "place" or bool(self.request.chosen_location or self.usual_location)
        )

    def page(
        self,
        page_id: str,
        *,
        year: int | None = None,
        language: str = "",
        location: Location | None = None,
        part: int | None = None,
    ) -> str:
        """Another page, part of a page, year, language or place; what is not given stays."""
        request, page = self.request, find_page(page_id)
        chosen = page.part_field and str(part or request.typed.get(page.part_field, ""))
        year, language = request.year if year is None else year, language or request.language.code
        location = location or request.chosen_location or self.usual_location
        if self.is_live or not self.is_built(page_id) or year not in request.site.years:
            return self._live(
                self._state(page_id, year, location), {page.part_field: chosen} if chosen else None, language
            )
        folder = page_folder(page, language, year, location.slug if location else "")
        return self.file(folder + page.file_name(chosen))

    def download(self, page: Page, file_name: str) -> str:
        request = self.request
        slug = request.location.slug if request.chosen_location else ""
        return self.file(download_path(page, request.language.code, request.year, slug, file_name))

    def state(self, page_id: str) -> dict[str, str]:
        return self._state(page_id, self.request.year, self.request.chosen_location)

    def own_place(self, page_id: str) -> str:
        """The page in live mode, which then asks for a place."""
        return self._live(self._state(page_id, self.request.year, None))

    def other_place(self, page_id: str, location: Location) -> str:
        """The page in live mode, for a place that is not built."""
        return self._live(self._state(page_id, self.request.year, location))

    def live(self, page_id: str, fields: Mapping[str, str] | None = None, *, language: str = "") -> str:
        """A page in live mode, with text for its form."""
        return self._live(self.state(page_id), fields, language)

    def _state(self, page_id: str, year: int, location: Location | None) -> dict[str, str]:
        request = self.request
        where = _location_settings(location, self.is_live) if location else {}
        choices = _choice_settings(Choices(request.preferences, request.model, request.reform))
        return {**where, "year": str(year), "page": page_id, **choices}

    def _live(self, state: dict[str, str], fields: Mapping[str, str] | None = None, language: str = "") -> str:
        if fields:
            state = state | {FIELD_PREFIX + name: text for name, text in fields.items()}
        document = self.file(f"{language or self.request.language.code}/live.html")
        return f"{document}#{'&'.join(starmap(_setting, state.items()))}"
