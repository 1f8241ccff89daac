"""Day, the three twilights and night, across a year."""

from functools import lru_cache
from itertools import pairwise

from markupsafe import Markup

from dayarc.constants import DAY_S
from dayarc.events.rise_set import TWILIGHT_DEG, Level
from dayarc_site.drawing.plot import Plot, Point, Span, band_polygons, legend
from dayarc_site.model.request import Request

_HOUR_S = 3600.0
# Less than any clock change, so that one shows as a step.
_LONGEST_STEP_H = 0.45


def _bands(request: Request, css: str) -> Plot:
    _, jdns, sun = request.language, request.jdns, request.course("sun")
    plot = Plot(_("Day, twilight and night through the year"), (jdns.start, jdns.stop), (24.0, 0.0), css)
    plot.background("night")
    twilights = [(name, sun.level(altitude_deg)) for name, altitude_deg in TWILIGHT_DEG.items()]
    for name, level in (*reversed(twilights), ("day", sun.horizon)):
        plot.areas(_polygons(level), name)
    return plot


def daylight_thumbnail(request: Request) -> Markup:
    return _bands(request, "thumbnail bare").svg()


def daylight_chart(request: Request, direct_sun: Level | None = None) -> Markup:
    _, formats, sun = request.language, request.format, request.course("sun")
    plot = _bands(request, "wide")
    if direct_sun:
        plot.areas(_polygons(direct_sun), "sunlit")
    plot.month_axis(request.months, formats.short_months, "grid over")
    plot.y_axis(((hour, formats.hour(hour)) for hour in range(0, 25, 3)), _("hour"), "grid over")
    for moments, css, text, shift_px in (
        (sun.horizon.rising, "sun", _("Sunrise"), 16),
        (sun.transits, "sun dashed", _("Noon"), -10),
        (sun.horizon.setting, "sun", _("Sunset"), -16),
    ):
        hours = [day[0].clock_s / _HOUR_S if day else None for day in moments]
        # A line is one edge of a band without width.
        bands = band_polygons(
            request.jdns.start, [() if one is None else ((one, one),) for one in hours], _LONGEST_STEP_H
        )
        plot.lines((band[: len(band) // 2] for band in bands), css)
        if labelled := _label_point(request.jdns.start, hours, sun.horizon.time_above_s):
            # Within the day, the word would seem to name the edge of the direct sun.
            is_outside = direct_sun and css == "sun"
            shift = (0, -round(0.55 * shift_px) if is_outside else shift_px)
            plot.label(*labelled, text, "halo" if is_outside else "on-day", shift_px=shift)
    names = (_("Day"), _("Civil twilight"), _("Nautical twilight"), _("Astronomical twilight"), _("Night"))
    entries = list(zip(("day", *TWILIGHT_DEG, "night"), names, strict=True))
    if direct_sun:
        entries[:1] = [("sunlit", _("Direct sun")), ("day", _("Sun behind the skyline"))]
    return plot.svg() + legend(entries)


@lru_cache(maxsize=8)
def _polygons(level: Level) -> list[list[Point]]:
    """The overview and the Sun page share them, in every language."""
    return band_polygons(level.days.jdns.start, _clock_spans_h(level), _LONGEST_STEP_H)


def _clock_spans_h(level: Level) -> list[list[Span]]:
    """For each date, the clock hours between which the body is above the level."""
    days, spans = level.days, []
    for (first_s, last_s), rises, sets in zip(
        pairwise(days.midnights_unix_s), level.rising, level.setting, strict=True
    ):
        if len(rises) == len(sets) == 1 and rises < sets and last_s - first_s == DAY_S:
            spans.append([((rises[0].unix_s - first_s) / _HOUR_S, (sets[0].unix_s - first_s) / _HOUR_S)])
        else:
            spans.append(
                [
                    (
                        0.0 if start_s == first_s else days.moment(start_s).clock_s / _HOUR_S,
                        24.0 if end_s == last_s else days.moment(end_s).clock_s / _HOUR_S,
                    )
                    for start_s, end_s in level.spans_above(first_s, last_s)
                ]
            )
    return spans


def _label_point(first_jdn: int, hours: list[float | None], lengths_s: list[float]) -> Point | None:
    """On the longest day clear of the frame, where the curve is level enough to carry a word."""
    reach = 20
    for index in sorted(range(reach + 15, len(hours) - reach - 15), key=lengths_s.__getitem__, reverse=True):
        before, hour, after = hours[index - reach], hours[index], hours[index + reach]
        if before and hour and after and abs(before - after) < 1.2 and lengths_s[index] > 8 * _HOUR_S:
            return first_jdn + index + 0.5, hour
    return None
