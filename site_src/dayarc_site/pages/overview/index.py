"""The overview of a place and year: today, tonight and what is coming, and then the year."""

from dayarc_site.drawing.phrases import fill
from dayarc_site.model.request import Request
from dayarc_site.model.view import Fact, View
from dayarc_site.pages.common.daylight import daylight_facts, daylight_figure
from dayarc_site.pages.common.direct_sun import direct_sun, direct_sun_facts, turning_dates
from dayarc_site.pages.common.highlights import highlights
from dayarc_site.pages.common.local_nights import covered_dates, night_outlines, tonight_jdn
from dayarc_site.pages.common.night_book import STORED_NIGHTS, built_books, night_book
from dayarc_site.pages.common.night_items import by_night, coming_lists, event_items
from dayarc_site.pages.common.night_timeline import Timeline, night_headings
from dayarc_site.pages.common.quarters import local_seasons
from dayarc_site.pages.common.skyline import skyline_warnings
from dayarc_site.pages.overview.today import is_near_today, today_texts
from dayarc_site.text.names import SEASON_NAMES, has_seasons, season_start


def view(request: Request) -> View:
    _, formats = request.language, request.format
    seasons = [
        Fact(
            _(season_start(kind, request.place.lat_deg)),
            formats.day_and_month(moment.jdn),
            f"{formats.clock(moment)}, {_(SEASON_NAMES[kind])}"
            if has_seasons(request.place.lat_deg)
            else formats.clock(moment),
        )
        for kind, moment in local_seasons(request)
    ]
    direct = direct_sun(request, request.jdns)
    sunshine = direct_sun_facts(request, direct, turning_dates(request, direct)) if direct else []
    figures = [daylight_figure(request, direct.level if direct else None)]
    if direct:
        from dayarc_site.pages.common.land_chart import sun_over_land

        figures.append(sun_over_land(request, direct.skyline))
    return View(
        figures=figures,
        facts=[*sunshine, *daylight_facts(request)],
        warnings=skyline_warnings(request),
        extra={
            "seasons": seasons,
            "highlights": highlights(request),
            "today": today_texts(request),
            "tonight": _tonight(request),
            "built_books": built_books,
        },
    )


def _tonight(request: Request) -> dict[str, object] | None:
    """In live mode. A built page's script looks tonight up."""
    if not is_near_today(request) or (jdn := tonight_jdn(request)) is None:
        return None
    jdns = covered_dates(request, range(jdn, jdn + STORED_NIGHTS))
    outlines = night_outlines(request, jdns)
    parts = {
        "heading": night_headings(request, jdns),
        "timeline": list(map(Timeline(request, request.local_days(jdns)).words, outlines)),
        "coming": coming_lists(request, by_night(event_items(request, jdns), outlines)),
    }
    return {"jdn": jdn, "book": night_book(outlines, parts), **{name: fill(one[0]) for name, one in parts.items()}}
