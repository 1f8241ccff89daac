"""The modules that add their own items to Tonight. Each has `items(request, nights, outlines) -> Iterable[Item]`."""

from collections.abc import Callable, Sequence
from functools import cache
from importlib import import_module
from typing import NamedTuple

from dayarc.calendars.civil import jdn_to_date
from dayarc.constants import DAY_S, UNIX_EPOCH_JDN
from dayarc.events.nights import Nights
from dayarc.events.tonight import Night
from dayarc_site.drawing.phrases import Words, literal
from dayarc_site.model.request import Request
from dayarc_site.pages.common.night_items import Item
from dayarc_site.pages.night_sky.page_links import page_address
from dayarc_site.pages.registry import find_page


class Source(NamedTuple):
    module: str
    body: str = ""
    """If given, the module is loaded only when this body is seen in one of the nights."""


SOURCES: tuple[Source, ...] = (
    Source("dayarc_site.pages.night_sky.occultations_tonight"),
    Source("dayarc_site.pages.night_sky.algol"),
    Source("dayarc_site.pages.night_sky.terminator_tonight", "moon"),
    Source("dayarc_site.pages.night_sky.jupiter_tonight", "jupiter"),
    Source("dayarc_site.pages.night_sky.asteroid_tonight"),
)


def further_items(request: Request, nights: Nights, outlines: Sequence[Night]) -> list[Item]:
    seen = {"", *(one.body for night in outlines for one in (night.moon, *night.planets) if one)}
    modules = [import_module(source.module) for source in SOURCES if source.body in seen]
    return [item for module in modules for item in module.items(request, nights, outlines)]


def item_links(request: Request) -> Callable[[Item], Words]:
    """Each to the item's page for its own year. The address holds from the built pages of every year."""

    @cache
    def link(page_id: str, year: int) -> Words:
        if not page_id or not (address := page_address(request, page_id, year)):
            return []
        return [f' <a href="{literal(address)}">{literal(request.language(find_page(page_id).title))}</a>']

    start_s, end_s = ((jdn - UNIX_EPOCH_JDN) * DAY_S for jdn in (request.jdns.start, request.jdns.stop))

    def link_of(item: Item) -> Words:
        if start_s <= item.unix_s < end_s:
            return link(item.page, request.year)
        return link(item.page, jdn_to_date(int(item.unix_s // DAY_S) + UNIX_EPOCH_JDN, request.reform).year)

    return link_of
