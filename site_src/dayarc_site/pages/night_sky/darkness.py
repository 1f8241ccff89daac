"""The hours of each night without twilight or Moon."""

from collections.abc import Sequence
from itertools import repeat

from markupsafe import Markup

from dayarc.events.nights import Nights, total_s
from dayarc.events.rise_set import TWILIGHT_DEG
from dayarc_site.drawing.moon_phase import moon_disc
from dayarc_site.drawing.night_bands import HOUR_S
from dayarc_site.drawing.plot import Plot, legend
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Fact, Figure, Table, View
from dayarc_site.pages.night_sky.night_tables import local_nights, span_columns
from dayarc_site.text.tables import column_cells, daily_table, lit_cells

_LONG_NIGHT_H = 4


def view(request: Request) -> View:
    nights = local_nights(request)
    dark_s = list(map(total_s, nights.darkness))
    night_s = list(map(total_s, nights.sun_below(TWILIGHT_DEG["astronomical"])))
    return View(
        facts=_facts(request, dark_s, night_s),
        figures=[Figure(_chart(request, dark_s, night_s))],
        tables=[_table(request, nights, dark_s)],
    )


def _facts(request: Request, dark_s: Sequence[float], night_s: Sequence[float]) -> list[Fact]:
    _, formats, first_jdn = request.language, request.format, request.jdns.start

    def hours(duration_s: float) -> str:
        return f"{formats.number(duration_s / HOUR_S, grouped=True)} h"

    facts = [
        Fact(
            _("Darkness this year"),
            hours(sum(dark_s)),
            _("of {hours} without twilight", hours=hours(sum(night_s))),
            "darkness_s",
            sum(dark_s),
        )
    ]
    if longest_s := max(dark_s):
        by_month = [sum(dark_s[month.start - first_jdn : month.stop - first_jdn]) for month in request.months]
        month, date = by_month.index(max(by_month)), formats.day_and_month(first_jdn + dark_s.index(longest_s))
        facts += [
            Fact(_("Longest darkness"), formats.hours_and_minutes(longest_s), date, "longest_darkness_s", longest_s),
            Fact(_("Darkest month"), formats.months[month], hours(by_month[month]), "darkest_month", month + 1),
        ]
    long_nights, bright_nights = sum(one >= _LONG_NIGHT_H * HOUR_S for one in dark_s), night_s.count(0.0)
    return [
        *facts,
        Fact(
            _("Dark nights"),
            str(long_nights),
            _("dark for {hours} hours or more", hours=_LONG_NIGHT_H),
            "good_nights",
            long_nights,
        ),
        Fact(
            _("Nights of twilight"),
            str(bright_nights),
            _("in which twilight never ends"),
            "bright_nights",
            bright_nights,
        ),
    ]


def _chart(request: Request, dark_s: Sequence[float], night_s: Sequence[float]) -> Markup:
    _, jdns = request.language, request.jdns
    top_h = min(2 * int(max(night_s) / HOUR_S / 2) + 2, 24)
    plot = Plot(_("The hours of darkness in each night"), (jdns.start, jdns.stop), (0, top_h))
    plot.month_axis(request.months, request.format.short_months)
    plot.y_axis(
        [(hour, str(hour)) for hour in range(0, top_h + 1, 2 if top_h < 18 else 4)], _.pgettext("duration", "hours")
    )
    for durations_s, css in ((night_s, "civil"), (dark_s, "dark-hours")):
        tops = [(jdn + 0.5, duration_s / HOUR_S) for jdn, duration_s in zip(jdns, durations_s, strict=True)]
        plot.area([(jdns.start, 0), (jdns.start, tops[0][1]), *tops, (jdns.stop, tops[-1][1]), (jdns.stop, 0)], css)
    return plot.svg() + legend([("dark-hours", _("Darkness")), ("civil", _("No twilight, but the Moon is up"))])


def _table(request: Request, nights: Nights, dark_s: Sequence[float]) -> Table:
    _, formats = request.language, request.format
    moons, lat_deg = nights.moon_phases, request.place.lat_deg
    discs = [moon_disc(lit, waxing, lat_deg) for lit, waxing in moons]
    night = nights.sun_below(TWILIGHT_DEG["astronomical"])
    durations = [
        Cell(formats.duration(duration_s), duration_s)
        if duration_s
        else Cell(_("moonlit") if spans else _("twilight"), 0.0, "note")
        for duration_s, spans in zip(dark_s, night, strict=True)
    ]
    columns = [
        *span_columns(request, nights, "dark", _("Darkness"), nights.darkness),
        (Column("darkness_s", _.pgettext("duration", "length"), "h:min", _("Darkness")), durations),
        *span_columns(request, nights, "night", _("No twilight"), night),
        (Column("", _("disc"), group=_("Moon")), column_cells(discs, repeat(None))),
        (
            Column("illuminated_fraction", _("lit"), "%", _("Moon")),
            lit_cells([lit for lit, _waxing in moons]),
        ),
    ]
    return daily_table(request, "darkness", _("Night by night"), *zip(*columns, strict=True)).with_main(
        "dark_from", "dark_until", "darkness_s", "illuminated_fraction"
    )
