"""The equation of time: its curve and parts, extremes and zeros, the analemma and a daily table."""

from functools import lru_cache

from dayarc.calendars.civil import jdn_to_date
from dayarc.constants import J2000_JD
from dayarc.ephemeris.choice import require_year
from dayarc.events.search import find_extrema, find_roots
from dayarc.model import Model
from dayarc.sky.solar_time import EquationOfTime, equation_of_time, equation_of_time_parts
from dayarc.time.instant import Time
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Fact, Figure, Table, View
from dayarc_site.pages.sun.equation_of_time_chart import analemma_chart, equation_chart
from dayarc_site.text.tables import daily_table, plain_table


@lru_cache(maxsize=4)
def _daily(jdns: range, model: Model) -> list[EquationOfTime]:
    return [equation_of_time_parts(Time.from_jd_ut1(jdn, model.delta_t_s), model.ephemeris) for jdn in jdns]


def view(request: Request) -> View:
    _, formats = request.language, request.format
    require_year(request.year, request.model.ephemeris)
    daily = _daily(request.jdns, request.model)
    columns = [
        Column("equation_of_time_s", _("Equation of time"), "min:s"),
        Column("eccentricity_part_s", _("Eccentricity"), "min:s"),
        Column("obliquity_part_s", _("Obliquity"), "min:s"),
        Column("dec_deg", _("Declination")),
    ]
    cells = [[Cell(formats.minutes_and_seconds(day[part]), day[part]) for day in daily] for part in range(3)]
    cells.append([Cell(formats.dms(day.dec_deg), day.dec_deg) for day in daily])
    return View(
        figures=[
            Figure(equation_chart(request, daily), _("Above the zero line a sundial is ahead of local mean time.")),
            Figure(analemma_chart(request, daily), _("The analemma: the Sun at the same mean time every day.")),
        ],
        facts=_turning_points(request),
        tables=[daily_table(request, "equation-of-time", _("Day by day at 12:00 UT"), columns, cells)],
    )


def equation_by_month(request: Request) -> Table:
    """Every fifth day, with the months side by side."""
    _, formats, daily = request.language, request.format, _daily(request.jdns, request.model)
    texts = {
        jdn_to_date(jdn, request.reform)[1:]: formats.minutes_and_seconds(day[0])
        for jdn, day in zip(request.jdns, daily, strict=True)
    }
    rows = [[Cell(str(day)), *(Cell(texts.get((month, day), "")) for month in range(1, 13))] for day in range(1, 27, 5)]
    return plain_table("by-month", "", [Column("", _("Day")), *(Column("", one) for one in formats.short_months)], rows)


def _turning_points(request: Request) -> list[Fact]:
    _, formats, model = request.language, request.format, request.model

    def equation_s(ut1_days: float) -> float:
        return equation_of_time(Time.from_ut1_days(ut1_days, model.delta_t_s), model.ephemeris)

    def date(ut1_days: float) -> str:
        return formats.day_and_month(round(ut1_days + J2000_JD))

    span = (request.jdns.start - J2000_JD - 0.5, request.jdns.stop - J2000_JD - 0.5)
    extremes = [
        Fact(
            _("Maximum") if is_maximum else _("Minimum"), f"{formats.minutes_and_seconds(equation_s(at))} min", date(at)
        )
        for at, is_maximum in find_extrema(equation_s, *span, step=10.0, half_width=0.25, tolerance=1e-3)
    ]
    zeros = [Fact(_("Zero"), date(at)) for at, _rising in find_roots(equation_s, *span, 5.0, 1e-3)]
    return extremes + zeros
