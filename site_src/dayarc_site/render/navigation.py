"""The ways to the other pages: a row of tabs, the pages of the present section, and a menu of all."""

from functools import lru_cache, partial
from typing import NamedTuple

from markupsafe import Markup

from dayarc_site.model.links import Links
from dayarc_site.model.request import Request, RequestKey
from dayarc_site.model.site import Location, Site
from dayarc_site.pages.registry import PAGES, Page
from dayarc_site.render.templating import Reuse

_TONIGHT = "tonight"
_WITH_SECTIONS = [(page, page.section) for page in PAGES]
_reused_lists = Reuse[dict[str, object]](256)


class Link(NamedTuple):
    text: str
    address: str
    current: str = ""
    """The value of `aria-current`."""
    is_heading: bool = False


@lru_cache(maxsize=256)
def list_item(link: Link) -> Markup:
    """Each page has some fifty, and nearly the same as every other."""
    css = Markup(' class="heading"' if link.is_heading else "")
    current = link.current and Markup(' aria-current="{}"').format(link.current)
    return Markup('<li{}><a href="{}"{}>{}</a></li>').format(css, link.address, current, link.text)


@lru_cache(maxsize=4)
def _sections(
    key: RequestKey, site: Site, folder: str, is_live: bool, usual_location: Location | None, prefix: str
) -> tuple[dict[str, list[Page]], dict[str, Link]]:
    """The pages by section, and their links by id. The pages of one folder share them."""
    links = Links(Request(*key, site), folder, is_live, usual_location, prefix)
    by_section: dict[str, list[Page]] = {}
    for one, section in _WITH_SECTIONS:
        # The workshop's first page lists its tools.
        if not (section == "workshop" and section in by_section) and links.has(one.id):
            by_section.setdefault(section, []).append(one)
    _ = links.request.language
    return by_section, {one.id: Link(_(one.title), links.page(one.id)) for run in by_section.values() for one in run}


def page_lists(page: Page | None, links: Links) -> dict[str, object]:
    """What the navigation's template lists. A phone has room for the first five tabs."""
    return _reused_lists(page, links.key, caller=partial(_page_lists, page, links))


def _page_lists(page: Page | None, links: Links) -> dict[str, object]:
    request, _ = links.request, links.request.language
    by_section, link_to = _sections(
        request.key, request.site, links.folder, links.is_live, links.usual_location, links.prefix
    )
    if page and page.id in link_to:
        link_to = link_to | {page.id: Link(_(page.title), links.page(page.id), "page")}
    tabs, site_map, leaders = [], [], []
    for section, pages in by_section.items():
        listed = [link_to[one.id] for one in pages]
        leader = next((one for one in pages if one.id != _TONIGHT), None)
        if section == "about" or leader is None:
            site_map.append(listed)
            continue
        tab = link_to[leader.id]
        if section == "events":
            tab = Link(_("Night sky"), tab.address)
        site_map.append([tab._replace(is_heading=True), *(link for link in listed if link != tab)])
        is_within = page is not None and page.section == section and page.id != _TONIGHT
        tabs.append(tab._replace(current=tab.current or ("true" if is_within else "")))
        leaders.append(leader)
    if _TONIGHT in link_to:
        tabs.insert(1, link_to[_TONIGHT])
    siblings = by_section.get(page.section, []) if page else []
    return {
        "tabs": tabs,
        "site_map": site_map,
        "sibling_links": [link_to[one.id] for one in siblings],
        "list_item": list_item,
        # For the templates of publishers.
        "siblings": siblings,
        "sections": leaders,
    }
