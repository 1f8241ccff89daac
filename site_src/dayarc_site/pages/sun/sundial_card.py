"""What to add to a sundial's reading to get the clock's, for every date at one place."""

from math import ceil, floor

from dayarc.methods.sundial_correction import sundial_corrections
from dayarc_site.drawing.plot import Plot
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Fact, Figure, View
from dayarc_site.pages.common.day_notes import numbered_days
from dayarc_site.text.tables import column_cells, daily_table


def view(request: Request) -> View:
    _, formats = request.language, request.format
    standard_s, longitude_s, summers_s, equations_s, totals_s, changes_s = sundial_corrections(request.course("sun"))
    totals = [
        Cell(formats.minutes_and_seconds(total_s), total_s, "summer" if summer_s else "")
        for total_s, summer_s in zip(totals_s, summers_s, strict=True)
    ]
    columns = [
        Column("correction_s", _("Correction"), "min:s"),
        Column("equation_of_time_s", _("Equation of time"), "min:s"),
        Column("summer_time_s", _("Summer time"), "min:s"),
    ]
    parts = [column_cells(map(formats.minutes_and_seconds, part), part) for part in (equations_s, summers_s)]
    first = request.jdns.start
    months = [
        {day: (jdn, totals[jdn - first]) for jdn, day in month} for month in numbered_days(request.year, request.reform)
    ]

    def fact(label: str, key: str, value_s: float, note: str) -> Fact:
        return Fact(label, f"{formats.minutes_and_seconds(value_s)} min", note, key, value_s)

    def extreme(label: str, key: str, value_s: float) -> Fact:
        return fact(label, key, value_s, formats.day_and_month(request.jdns[totals_s.index(value_s)]))

    facts = [
        fact(
            _("Longitude correction"),
            "longitude_s",
            longitude_s,
            _("relative to {zone}", zone=formats.utc_offset(standard_s)),
        ),
        extreme(_("Smallest correction"), "least_s", min(totals_s)),
        extreme(_("Largest correction"), "greatest_s", max(totals_s)),
    ]
    if summer_s := max(summers_s):
        facts.insert(1, fact(_("Summer time correction"), "summer_time_s", summer_s, _("in the shaded cells")))
    if changed := [jdn for jdn, change_s in zip(request.jdns, changes_s, strict=True) if change_s]:
        dates = _(
            "from {first} to {last}", first=formats.day_and_month(changed[0]), last=formats.day_and_month(changed[-1])
        )
        facts.insert(1, fact(_("Time zone correction"), "zone_change_s", changes_s[changed[0] - first], dates))
    return View(
        facts=facts,
        figures=[_chart(request, totals_s, summers_s)],
        tables=[daily_table(request, "sundial-card", _("Day by day"), columns, [totals, *parts])],
        extra={"lines": [[month.get(day) for month in months] for day in range(1, 32)]},
    )


def _chart(request: Request, totals_s: list[float], summers_s: list[int]) -> Figure:
    _, formats, jdns = request.language, request.format, request.jdns
    standard_min = [(total_s - summer_s) / 60.0 for total_s, summer_s in zip(totals_s, summers_s, strict=True)]
    spread_min = max(totals_s) / 60.0 - min(standard_min)
    step = 10 if spread_min < 50 else 20 if spread_min < 150 else 60 * ceil(spread_min / 360.0)
    low, high = step * floor(min(standard_min) / step), step * ceil(max(totals_s) / 60.0 / step)
    plot = Plot(_("The sundial's correction through the year"), (jdns.start, jdns.stop), (low, high), "low")
    plot.month_axis(request.months, formats.short_months)
    plot.y_axis([(tick, formats.number(tick, signed=bool(tick))) for tick in range(low, high + 1, step)], "min")
    caption = _("The minutes to add to the sundial's reading.")
    if any(summers_s):
        points = zip(jdns, standard_min, summers_s, strict=True)
        plot.curve([(jdn + 0.5, minutes) if summer_s else None for jdn, minutes, summer_s in points], "blue dashed")
        caption += " " + _("Dashed: without summer time.")
    plot.curve(
        [(jdn + 0.5, one_s / 60.0) for jdn, one_s in zip(jdns, totals_s, strict=True)], "sun bold", longest_y_step=5
    )
    return Figure(plot.svg(), caption)
