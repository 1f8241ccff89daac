"""The ways to the other pages: a row of tabs, the pages of the present section, and a menu of all."""

from functools import lru_cache, partial
from typing import NamedTuple

from markupsafe import Markup

from dayarc_site.model.links import Links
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


def page_lists(page: Page | None, links: Links) -> dict[str, object]:
    """What the navigation's template lists. A phone has room for the first five tabs."""
    if links.is_live:
        return _page_lists(page, links)
    return _reused_lists(page, links.key, caller=partial(_page_lists, page, links))


def _page_lists(page: Page | None, links: Links) -> dict[str, object]:
    _ = links.request.language
    by_section: dict[str, list[Page]] = {}
    for one, section in _WITH_SECTIONS:
        # The workshop's first page lists its tools.
        if not (section == "workshop" and section in by_section) and links.has(one.id):
            by_section.setdefault(section, []).append(one)
    link_to = {
        one.id: Link(_(one.title), links.page(one.id), "page" if one == page else "")
        for pages in by_section.values()
        for one in pages
    }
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
