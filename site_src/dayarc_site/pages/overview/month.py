"""One month: what it is like, its best sights, its planets, its stars and events, and its days.

A build writes a file for each month, and a list of the twelve, whose script goes on to the present one.
"""

from dataclasses import replace

from markupsafe import Markup

from dayarc.calendars.civil import jdn_to_date
from dayarc.ephemeris.moons import moons_known
from dayarc.events.nights import Nights
from dayarc.events.phases import PHASES
from dayarc.events.seen_phenomena import jupiter_in_view
from dayarc_site.drawing.moons_diagram import moons_strip
from dayarc_site.drawing.star_chart import land_shapes
from dayarc_site.forms.form import Field
from dayarc_site.model.request import Request
from dayarc_site.model.view import Fact, Figure, View
from dayarc_site.pages.common.day_notes import noted_year
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.local_nights import planet_visibility, today_jdn
from dayarc_site.pages.common.month_chart import month_chart
from dayarc_site.pages.common.month_sky import drawn_sights, month_sky
from dayarc_site.pages.common.skyline import skyline_warnings
from dayarc_site.pages.overview.month_lists import day_table, event_lines
from dayarc_site.pages.overview.month_planets import planet_months
from dayarc_site.pages.overview.month_story import story


def fields(request: Request) -> list[Field]:
    _ = request.language
    months = {str(number): name for number, name in enumerate(request.format.months, 1)}
    return [Field("month", _("Month"), "", "choice", {"": _("the current one"), **months})]


def view(request: Request) -> View:
    if month := request.form.choice("month"):
        return _month_view(request, int(month))
    if (today := today_jdn(request)) is None:
        return View(extra={"month": None, "skies": [month_sky(request, month) for month in range(1, 13)]})
    # At New Year the place may be a day ahead of the year that was chosen by UTC, or a day behind.
    is_near = request.jdns.start - 1 <= today <= request.jdns.stop
    jdn = min(max(today, request.jdns.start), request.jdns[-1]) if is_near else request.jdns.start
    return _month_view(request, jdn_to_date(jdn, request.reform).month)


def _month_view(request: Request, month: int) -> View:
    _, sky, watcher = request.language, month_sky(request, month), Watcher(request)
    jdns, year = request.months[month - 1], noted_year(request)
    days, sights = year.months[month - 1], drawn_sights(request, month)
    planets, table = planet_months(watcher, sky.nights, jdns), day_table(watcher, sky.nights, days)
    paragraphs = story(request, sky, days, planets)
    page = View(
        figures=[Figure(one.svg, one.sight.title) for one in sights],
        warnings=[*year.warnings, *skyline_warnings(request)],
        extra={
            "month": month,
            "story": paragraphs,
            "phases": [(day, note) for day in days for note in day.notes if note.key in PHASES],
            "sights": sights,
            "planets": planets,
            "chart": month_chart(request, sky.nights, month, next(land_shapes(request, f"land-of-month-{month}"))),
            "events": event_lines(watcher, sky.notices),
            "days": table,
            "has_eves": any(note.remark for day in days for note in day.notes),
            "moons": _jupiters_moons(request, sky.nights, jdns),
        },
    )
    if request.now_unix_s is None:
        # A built site has these figures already, in the files of the Sun, the Moon and darkness.
        return page
    facts = [Fact(one.when, one.sight.title, one.sight.text) for one in sights]
    return replace(
        page,
        facts=[Fact(request.format.months[month - 1], " ".join(paragraphs)), *facts],
        tables=[table],
    )


def _jupiters_moons(request: Request, nights: Nights, jdns: range) -> Markup | None:
    first = jdns.start - nights.jdns.start
    visibility = planet_visibility(nights, "jupiter")[0]
    if not any(visibility[first : first + len(jdns)]) or not moons_known("jupiter", request.year):
        return None
    spans = [span for night in visibility[max(first - 1, 0) : first + len(jdns)] for span in night]
    if not first:
        # The first morning belongs to a night that `nights` lacks.
        spans[:0] = [span for span in jupiter_in_view(nights) if span[0] < nights.bounds[0][0]]
    return moons_strip(request, jdns, spans)
