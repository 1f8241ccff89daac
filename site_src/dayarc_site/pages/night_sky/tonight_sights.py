"""What to look at in a night, when and where, in order of worth."""

from collections.abc import Sequence
from functools import cache, lru_cache
from math import floor
from operator import itemgetter

from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.local_days import LocalDays
from dayarc.events.showpieces import Showpiece
from dayarc.events.tonight import Night, Sighting, planet_aspect
from dayarc.model import Model
from dayarc.sky.frames import Horizontal
from dayarc_site.drawing.moon_phase import lit_outline
from dayarc_site.drawing.phrases import Words, literal, numeral, pattern
from dayarc_site.model.request import Request
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.night_book import minute_clock
from dayarc_site.pages.common.night_items import Item
from dayarc_site.pages.night_sky.star_lists import KIND_NAMES
from dayarc_site.pages.night_sky.tonight_sources import item_links
from dayarc_site.text.formats import DASH, shared_formats
from dayarc_site.text.language import N_, Language
from dayarc_site.text.names import BODY_NAMES
from dayarc_site.text.star_names import constellation_name, star_name

_WORTH = {"venus": 7.5, "jupiter": 7.5, "saturn": 6.5, "mars": 5.0, "mercury": 5.5, "uranus": 1.0, "neptune": 0.0}
_MOON_WORTH, _SHOWPIECE_WORTH = 7.0, 4.0
# Most people look before midnight, and what stands high is seen better.
_EVENING_WORTH, _HIGH_WORTH, _HIGH_DEG = 1.5, 1.0, 30.0
_EVENING_S = 5.0 * 3600.0
_HINTS = {
    "mercury": N_("You need a clear view of the horizon."),
    "venus": N_("It outshines every star, and a telescope shows its phase."),
    "mars": N_("Its orange colour gives it away."),
    "jupiter": N_("Binoculars show its four large moons."),
    "saturn": N_("A small telescope shows its rings."),
    "uranus": N_("You need binoculars."),
    "neptune": N_("You need a telescope."),
}
_DISC_RADII = {"mercury": 4, "venus": 8, "mars": 5, "jupiter": 8, "saturn": 5.5, "uranus": 3, "neptune": 2.5}
_RING = '<ellipse class="ring" rx="11.5" ry="3.5" transform="rotate(-20)"/>'
_SPARKLE = '<path class="sparkle" d="M-6-4h0M2-8h0M7-1h0M0 0h0M-3 7h0M5 6h0"/>'
_SPAN = f"<b>{{0}}{DASH}{{1}}</b>"
_FURTHER_SPAN = f", {_SPAN}"
_FACINGS = [str(45 * (octant % 8)) for octant in range(9)]


@lru_cache(maxsize=256)
def _opening(css: str, glyph: str, title: str, about: str) -> str:
    """Equal ones are one string, which `pack` then need not hash and compare for every night."""
    return (
        f'<li class="of-{css}"><svg viewBox="-16 -16 32 32" aria-hidden="true"><circle class="ground" r="16"/>'
        f"{glyph}</svg><h3>{literal(title)} <small>{about}</small></h3><p>"
    )


@lru_cache(maxsize=64)
def _planet_openings(_: Language, body: str, jdns: range, model: Model) -> list[tuple[float, Words]]:
    """For each night the planet's worth and first words, which no place affects."""
    about = pattern(_("magnitude {magnitude}, in {constellation}", magnitude="{0}", constellation="{1}"))
    opening = _opening(
        body, f'<circle r="{_DISC_RADII[body]}"/>{_RING * (body == "saturn")}', _(BODY_NAMES[body]), about
    )
    number = shared_formats(_).number
    return [
        (
            _WORTH[body] + (1.0 - magnitude if body == "mars" else 0.0),
            [
                opening,
                literal(number(round(10.0 * magnitude) / 10.0, 1)),
                literal(constellation_name(_, constellation)),
            ],
        )
        for magnitude, constellation in (planet_aspect(body, jdn, model) for jdn in jdns)
    ]


@lru_cache(maxsize=8)
def _known_wheres(_: Language) -> dict[int, tuple[str, str]]:
    """By degree of altitude and octant, filled as they are needed."""
    return {}


class Sights:
    """Keeps the words that the nights have in common."""

    def __init__(self, request: Request, days: LocalDays) -> None:
        _ = self._language = request.language
        self._request, self._days, self._watcher = request, days, Watcher(request)
        self._link = item_links(request)
        self.clock = minute_clock(request, days)
        self._openings = cache(lambda body: _planet_openings(_, body, days.jdns, days.model))
        moon = '<circle class="unlit" r="10"/><path d="{1}"/>'
        self._moon_openings = [
            _opening("moon", moon, _("Moon"), pattern(wording.format(percent="{0}")))
            for wording in (_("{percent}% lit, waning"), _("{percent}% lit, waxing"))
        ]
        self._closings = {body: self._closing(_(_HINTS.get(body, ""))) for body in ("moon", *PLANETS)}
        self._hidden = [
            f" <em>{pattern(text)}</em>"
            for text in (
                _("behind the skyline until {time}", time="{0}"),
                _("behind the skyline from {time}", time="{0}"),
            )
        ]
        self._wheres = _known_wheres(_)
        self._showpieces: dict[str, str] = {}

    def _closing(self, hint: str) -> str:
        _ = self._language
        best = _("Best at {time}, {where}.", time="{0}", where="{1}")
        return f"</p><p>{pattern(best)} {literal(hint)}</p>{self._button()}</li>"

    def _button(self) -> str:
        _ = self._language
        label = literal(_("Show in the sky"))
        button = f'<button type="button" class="plain" data-time="{{0}}" data-facing="{{2}}">{label}</button>'
        return button

    def _where(self, horizontal: Horizontal) -> tuple[str, str]:
        """In words, and which way to face."""
        degree, octant = floor(horizontal[0] + 0.5), floor(horizontal[1] / 45.0 + 0.5)
        if (words := self._wheres.get(key := 9 * degree + octant)) is None:
            words = literal(self._watcher.where(Horizontal(degree, 45.0 * octant))), _FACINGS[octant]
            self._wheres[key] = words
        return words

    def _body(self, seen: Sighting, midnight_s: float, worth: float, opening: Words) -> tuple[float, Words]:
        clock, (body, spans, best_s, horizontal, hidden) = self.clock, seen
        first_s, end_s = spans[0]
        first, end = clock(first_s), clock(end_s)
        # Most are best as they appear or fade.
        best = first if best_s == first_s else end if best_s == end_s else clock(best_s)
        words = [*opening, _SPAN, first, end]
        if len(spans) > 1:
            for start_s, end_s in spans[1:]:
                words += (_FURTHER_SPAN, clock(start_s), end := clock(end_s))
        if hidden and hidden[0][0] < first_s:
            words += (self._hidden[0], first)
        if hidden and hidden[-1][1] > end_s:
            words += (self._hidden[1], end)
        words += (self._closings[body], best)
        words += self._where(horizontal)
        earliness, height = (midnight_s - first_s) / _EVENING_S, horizontal[0] / _HIGH_DEG
        earliness = 0.0 if earliness < 0.0 else earliness if earliness < 1.0 else 1.0
        return worth + (_EVENING_WORTH * earliness + _HIGH_WORTH * (height if height < 1.0 else 1.0)), words

    def _moon_opening(self, night: Night) -> Words:
        outline = lit_outline(night.moon_fraction, night.moon_waxing, self._days.place.lat_deg)
        return [self._moon_openings[night.moon_waxing], numeral(round(100 * night.moon_fraction)), outline]

    def _showpiece(self, showpiece: Showpiece) -> tuple[float, Words]:
        _, (target, unix_s, horizontal) = self._language, showpiece
        if target.name not in self._showpieces:
            opening = _opening(
                "stars", _SPARKLE, star_name(_, target), literal(f"{target.name}, {_(KIND_NAMES[target.kind])}")
            )
            text = _("For binoculars at {time}, {where}.", time="{0}", where="{1}")
            self._showpieces[target.name] = f"{opening}{pattern(text)}</p>{self._button()}</li>"
        return _SHOWPIECE_WORTH, [self._showpieces[target.name], self.clock(unix_s), *self._where(horizontal)]

    def ranked(self, night: Night, showpieces: Sequence[Showpiece], items: Sequence[Item]) -> list[Words]:
        """Each sight as an item of a list."""
        index, midnight_s = night.jdn - self._days.jdns.start, (night.bounds[0] + night.bounds[1]) / 2.0
        sights = []
        for seen in night.planets:
            worth, opening = self._openings(seen.body)[index]
            sights.append(self._body(seen, midnight_s, worth, opening))
        if night.moon:
            sights.append(self._body(night.moon, midnight_s, _MOON_WORTH, self._moon_opening(night)))
        sights += [self._showpiece(one) for one in showpieces]
        sights += [
            (item.worth, [_opening("stars", _SPARKLE, item.title, ""), *item.words, *self._link(item), "</p></li>"])
            for item in items
            if not item.is_event
        ]
        sights.sort(key=itemgetter(0), reverse=True)
        return [words for _worth, words in sights]
