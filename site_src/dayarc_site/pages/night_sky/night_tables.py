"""What the pages about the night sky share: the year's nights, and columns about a body's course in them."""

from bisect import bisect_left
from collections.abc import Sequence

from dayarc.ephemeris.choice import require_year
from dayarc.events.nights import Nights, Span
from dayarc.events.rise_set import Course
from dayarc.time.zones import Moment
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column
from dayarc_site.pages.common.local_nights import nights_on
from dayarc_site.text.language import N_
from dayarc_site.text.tables import angle_cells, clock_cells

PART_NAMES = {"evening": N_("in the evening"), "night": N_("most of the night"), "morning": N_("in the morning")}


def local_nights(request: Request) -> Nights:
    require_year(request.year, request.model.ephemeris)
    return nights_on(request, request.jdns)


def moments_on(course: Course, instants_s: Sequence[float], jdns: Sequence[int]) -> list[tuple[Moment, ...]]:
    """For a few dates this is much faster than sorting the whole year."""
    days, moments = course.days, []
    moment, midnights_s, first_jdn = days.moment, days.midnights_unix_s, days.jdns.start
    for jdn in jdns:
        first = bisect_left(instants_s, midnights_s[jdn - first_jdn])
        stop = bisect_left(instants_s, midnights_s[jdn - first_jdn + 1], first)
        moments.append(tuple(map(moment, instants_s[first:stop])))
    return moments


def course_columns(request: Request, course: Course, jdns: Sequence[int]) -> list[tuple[Column, list[Cell]]]:
    """Rise, transit, the altitude then, and set."""
    _, formats, horizon = request.language, request.format, course.horizon
    rises, transits, sets = (
        moments_on(course, instants_s, jdns)
        for instants_s in (horizon.rising_unix_s, course.transit_unix_s, horizon.setting_unix_s)
    )
    rise_cells, set_cells = clock_cells(formats, rises), clock_cells(formats, sets)
    for row, jdn in enumerate(jdns):
        if not rises[row] and not sets[row]:
            is_up = horizon.is_above(course.days.unix_s(jdn))
            rise_cells[row] = set_cells[row] = Cell(_("always up") if is_up else _("always down"), (), "note")
    altitudes = angle_cells(formats, transits, lambda unix_s: course.horizontal(unix_s).altitude_deg, 0)
    return [
        (Column("rise", _.pgettext("of a planet or star", "Rise")), rise_cells),
        (Column("transit", _("time"), group=_("Transit")), clock_cells(formats, transits)),
        (Column("transit_altitude_deg", _("altitude"), "°", _("Transit")), altitudes),
        (Column("set", _.pgettext("of a planet or star", "Set")), set_cells),
    ]


def span_columns(
    request: Request, nights: Nights, key: str, group: str, spans_by_row: Sequence[Sequence[Span]]
) -> list[tuple[Column, list[Cell]]]:
    """When each stretch begins and ends."""
    _, moment = request.language, nights.days.moment
    labels = {"from": _.pgettext("time of day", "from"), "until": _.pgettext("time of day", "until")}
    return [
        (
            Column(f"{key}_{name}", label, group=group),
            clock_cells(
                request.format,
                [
                    (moment(spans[0][edge]),) if len(spans) == 1 else tuple([moment(span[edge]) for span in spans])
                    for spans in spans_by_row
                ],
            ),
        )
        for edge, (name, label) in enumerate(labels.items())
    ]
