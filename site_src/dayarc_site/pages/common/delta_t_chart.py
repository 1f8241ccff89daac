"""Delta T since antiquity and since the telescope, beside the older formulas."""

from collections.abc import Callable, Iterable
from functools import cache

from markupsafe import Markup

from dayarc.constants import YEAR_DAYS
from dayarc.time import delta_t_formulas
from dayarc.time.delta_t import delta_t_s, delta_t_uncertainty_s
from dayarc_site.drawing.plot import Plot, Point
from dayarc_site.model.view import Figure
from dayarc_site.text.formats import Formats, shared_formats
from dayarc_site.text.language import Language

FORMULAS: tuple[tuple[str, Callable[[float], float | None], str], ...] = (
    ("Morrison & Stephenson 1982", delta_t_formulas.morrison_stephenson_1982_s, "blue"),
    ("Stephenson & Morrison 1984", delta_t_formulas.stephenson_morrison_1984_s, "dashed"),
    ("Stephenson & Houlden 1986", delta_t_formulas.stephenson_houlden_1986_s, "dotted"),
)


def _adopted_s(year: float, errors: int = 0) -> float:
    days = (year - 2000.0) * YEAR_DAYS
    return delta_t_s(days) + errors * delta_t_uncertainty_s(days)


def _band(years: Iterable[int], y: Callable[[int, float], float]) -> list[Point]:
    """One standard error to each side."""
    order = list(years)
    return [(year, y(year, _adopted_s(year, side))) for side in (1, -1) for year in order[::side]]


def _plot(formats: Formats, title: str, years: range, ticks: range, unit: str, css: str) -> Plot:
    plot = Plot(title, (years[0], years[-1]), (ticks[0], ticks[-1]), css)
    step = 500 if len(range(years[0], years[-1])) > 1000 else 100
    plot.x_axis([(year, formats.number(year)) for year in years if year % step == 0])
    plot.y_axis([(tick, formats.number(tick)) for tick in ticks], unit)
    return plot


@cache
def delta_t_figures(_: Language) -> list[Figure]:
    formats = shared_formats(_)
    ancient, modern = range(-720, 2101, 10), range(1600, 2061, 2)
    whole = _plot(formats, _("ΔT since antiquity"), ancient, range(-1, 7), "h", "wide")
    errors = _plot(
        formats,
        _("The older formulas minus the best estimate"),
        range(-720, 1601, 10),
        range(-20, 21, 10),
        "min",
        "wide",
    )
    recent = _plot(formats, _("ΔT since 1600"), modern, range(-50, 201, 50), "s", "wide")
    errors.area(_band(range(-720, 1601, 10), lambda year, value_s: (value_s - _adopted_s(year)) / 60.0), "wash")
    recent.area(_band(modern, lambda _year, value_s: value_s), "wash")
    for _name, formula, css in FORMULAS:
        values = [(year, value_s) for year in ancient if (value_s := formula(year)) is not None]
        whole.line([(year, value_s / 3600.0) for year, value_s in values], css)
        errors.line([(year, (value_s - _adopted_s(year)) / 60.0) for year, value_s in values if year <= 1600], css)
    recent.line([(year, delta_t_formulas.morrison_stephenson_1982_s(year)) for year in modern], "blue")
    whole.line([(year, _adopted_s(year) / 3600.0) for year in ancient], "sun bold")
    errors.line([(-720, 0), (1600, 0)], "sun bold")
    recent.line([(year, _adopted_s(year)) for year in modern], "sun bold")
    whole.label(400, _adopted_s(400) / 3600.0, _("Best estimate"), "accent halo", "start", (8, -10))
    recent.label(1800, _adopted_s(1800), _("Best estimate"), "accent halo", "middle", (0, -18))
    recent.label(2030, 150, "1982", "blue halo", "end", (-6, 0))
    key = Markup('<ul class="legend">{}</ul>').format(
        Markup("").join(
            Markup('<li><svg aria-hidden="true"><path class="line {}" d="M0 5h40"/></svg>{}</li>').format(css, name)
            for name, _formula, css in FORMULAS
        )
    )
    return [
        Figure(whole.svg() + key, _("The Earth's rotation is slowing down, so ΔT grows with the square of the time.")),
        Figure(
            errors.svg() + key,
            _("The older formulas minus the best estimate. The band is the uncertainty of that estimate."),
        ),
        Figure(
            recent.svg(),
            _("Since 1600. No parabola follows the variations from decade to decade. The last decades are a forecast."),
        ),
    ]
