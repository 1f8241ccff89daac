"""The Moon's disc. A waxing Moon is lit on the right in the north, and on the left south of the equator."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from markupsafe import Markup, escape

from dayarc.calendars.civil import jdn_to_date
from dayarc.events.phases import Illumination
from dayarc_site.model.request import Request

_CELL = 24
_LABEL_WIDTH = 44


def lit_outline(fraction: float, waxing: bool, lat_deg: float) -> str:
    """The path of the lit part of a disc of radius 10 around the origin."""
    return "M0-10" + _arcs(round(fraction * 100), waxing == (lat_deg >= 0))


@cache
def _arcs(percent: int, lit_on_right: bool) -> str:
    bulges = (percent > 50) == lit_on_right
    return f"a10 10 0 0 {lit_on_right:d} 0 20a{abs(percent - 50) / 5:g} 10 0 0 {bulges:d} 0-20"


def moon_disc(fraction: float, waxing: bool, lat_deg: float) -> Markup:
    """The size of a letter. It is decoration: give the phase in words or figures beside it."""
    return _disc(round(fraction * 100), waxing == (lat_deg >= 0))


@cache
def _disc(percent: int, lit_on_right: bool) -> Markup:
    outline = lit_outline(percent / 100, lit_on_right, 0.0)
    return Markup(
        f'<svg class="moon" viewBox="-11 -11 22 22" aria-hidden="true"><circle r="10"/><path d="{outline}"/></svg>'
    )


def moon_year(request: Request, illuminations: Sequence[Illumination], rings: Mapping[int, str]) -> Markup:
    """A disc for every date: months down on a wide page, months across on a phone. `rings` has classes by date."""
    _ = request.language
    title = _("The Moon's phase on every day of the year")
    northern = request.place.lat_deg >= 0
    arcs = [_arcs(round(fraction * 100), waxing == northern) for fraction, waxing in illuminations]
    drawings = []
    for upright in (False, True):
        opening, centres = _dark_discs(title, tuple(request.format.short_months), request.jdns, request.reform, upright)
        ringed = [(centres[jdn - request.jdns.start], css) for jdn, css in rings.items()]
        lit = "".join([f"M{x} {y - 10}{arc}" for (x, y), arc in zip(centres, arcs, strict=True)])
        circles = "".join(f'<circle class="{css}" cx="{x}" cy="{y}" r="11.5"/>' for (x, y), css in ringed)
        drawings.append(f'{opening}<path class="lit" d="{lit}"/>{circles}</svg>')
    return Markup("".join(drawings))


@lru_cache(maxsize=8)
def _dark_discs(
    title: str, month_names: tuple[str, ...], jdns: range, reform: int, upright: bool
) -> tuple[str, list[tuple[int, int]]]:
    """The part of the drawing that no place affects, and each date's centre."""
    left = _CELL if upright else _LABEL_WIDTH
    across, down = (12, 31) if upright else (31, 12)
    dates = [jdn_to_date(jdn, reform) for jdn in jdns]
    centres = [
        (left + _CELL * column - _CELL // 2, _CELL * row + _CELL // 2)
        for column, row in ((date.month, date.day) if upright else (date.day, date.month) for date in dates)
    ]
    months = [name[0] if upright else name for name in month_names]
    days = [str(day) for day in range(1, 32)]
    tops, sides = (months, days) if upright else (days, months)
    labels = [f'<text x="{left + _CELL * i + _CELL // 2}" y="17">{escape(text)}</text>' for i, text in enumerate(tops)]
    labels += [f'<text x="{left // 2}" y="{_CELL * i + 40}">{escape(text)}</text>' for i, text in enumerate(sides)]
    opening = (
        f'<svg class="moon-year {"tight" if upright else "roomy"}" role="img" aria-label="{escape(title)}" '
        f'viewBox="0 0 {left + _CELL * across + 10} {_CELL * (down + 1) + 10}">'
        f'<rect class="night" width="100%" height="100%"/>{"".join(labels)}'
        f'<path class="discs" d="{"".join([f"M{x} {y}h0" for x, y in centres])}"/>'
    )
    return opening, centres
