"""What to look at in a night, when and where, in order of worth."""

from collections.abc import Sequence
from functools import cache, lru_cache, partial
from math import floor
from operator import itemgetter

from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.local_days import LocalDays
from dayarc.events.showpieces import Showpiece
from dayarc.events.tonight import Night, Sighting, planet_aspect
from dayarc.sky.frames import Horizontal
from dayarc_site.drawing.moon_phase import lit_outline
from dayarc_site.drawing.phrases import Words, literal, pattern
from dayarc_site.model.request import Request
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.night_items import Item
from dayarc_site.pages.night_sky.star_lists import KIND_NAMES
from dayarc_site.pages.night_sky.tonight_sources import item_links
from dayarc_site.text.formats import DASH, Formats
from dayarc_site.text.language import N_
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


def _clock(formats: Formats, days: LocalDays, unix_s: float) -> str:
    return formats.time_of_day(days.clock_s(unix_s), False)


class Sights:
    """Keeps the words that the nights have in common."""

    def __init__(self, request: Request, days: LocalDays) -> None:
        _ = self._language = request.language
        self._request, self._days, self._watcher = request, days, Watcher(request)
        self._link = item_links(request)
        # Most spans begin and end with a twilight, which a night's planets and facts share.
        self.clock = cache(partial(_clock, request.format, days))
        about = pattern(_("magnitude {magnitude}, in {constellation}", magnitude="{0}", constellation="{1}"))
        self._openings = {
            body: _opening(body, f'<circle r="{_DISC_RADII[body]}"/>{_RING * (body == "saturn")}', _(name), about)
            for body in PLANETS
            for name in [BODY_NAMES[body]]
        }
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
        self._wheres: dict[tuple[int, int], str] = {}
        self._magnitudes: dict[int, str] = {}
        self._constellations: dict[str, str] = {}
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

    def _when_and_where(self, unix_s: float, horizontal: Horizontal) -> tuple[str, str, str]:
        altitude_deg, azimuth_deg = horizontal
        key = (floor(altitude_deg + 0.5), floor(azimuth_deg / 45.0 + 0.5))
        if key not in self._wheres:
            self._wheres[key] = literal(self._watcher.where(Horizontal(key[0], 45.0 * key[1])))
        return self.clock(unix_s), self._wheres[key], _FACINGS[key[1]]

    def _rest(self, seen: Sighting) -> Words:
        clock, (body, spans, best_s, horizontal, hidden) = self.clock, seen
        words: Words = []
        for start_s, end_s in spans:
            words += (_FURTHER_SPAN if words else _SPAN, clock(start_s), clock(end_s))
        if hidden and hidden[0][0] < spans[0][0]:
            words += (self._hidden[0], clock(spans[0][0]))
        if hidden and hidden[-1][1] > spans[-1][1]:
            words += (self._hidden[1], clock(spans[-1][1]))
        return [*words, self._closings[body], *self._when_and_where(best_s, horizontal)]

    def _planet(self, night: Night, seen: Sighting) -> tuple[float, Words]:
        magnitude, constellation = planet_aspect(seen.body, night.jdn, self._days.model)
        if (tenths := round(10.0 * magnitude)) not in self._magnitudes:
            self._magnitudes[tenths] = self._request.format.number(tenths / 10.0, 1)
        if constellation not in self._constellations:
            self._constellations[constellation] = literal(constellation_name(self._language, constellation))
        worth = _WORTH[seen.body] + (1.0 - magnitude if seen.body == "mars" else 0.0) + _favour(night, seen)
        opening = [self._openings[seen.body], self._magnitudes[tenths], self._constellations[constellation]]
        return worth, opening + self._rest(seen)

    def _moon(self, night: Night, seen: Sighting) -> tuple[float, Words]:
        outline = lit_outline(night.moon_fraction, night.moon_waxing, self._days.place.lat_deg)
        opening = [self._moon_openings[night.moon_waxing], str(round(100 * night.moon_fraction)), outline]
        return _MOON_WORTH + _favour(night, seen), opening + self._rest(seen)

    def _showpiece(self, showpiece: Showpiece) -> tuple[float, Words]:
        _, target = self._language, showpiece.target
        if target.name not in self._showpieces:
            opening = _opening(
                "stars", _SPARKLE, star_name(_, target), literal(f"{target.name}, {_(KIND_NAMES[target.kind])}")
            )
            text = _("For binoculars at {time}, {where}.", time="{0}", where="{1}")
            self._showpieces[target.name] = f"{opening}{pattern(text)}</p>{self._button()}</li>"
        return _SHOWPIECE_WORTH, [self._showpieces[target.name], *self._when_and_where(*showpiece[1:])]

    def ranked(self, night: Night, showpieces: Sequence[Showpiece], items: Sequence[Item]) -> list[Words]:
        """Each sight as an item of a list."""
        sights = [self._planet(night, seen) for seen in night.planets]
        sights += [self._moon(night, night.moon)] if night.moon else []
        sights += map(self._showpiece, showpieces)
        sights += [
            (
                item.worth,
                [
                    _opening("stars", _SPARKLE, item.title, ""),
                    *item.words,
                    *self._link(item),
                    "</p></li>",
                ],
            )
            for item in items
            if not item.is_event
        ]
        return [words for _worth, words in sorted(sights, key=itemgetter(0), reverse=True)]


def _favour(night: Night, seen: Sighting) -> float:
    before_midnight_s = (night.bounds[0] + night.bounds[1]) / 2.0 - seen.spans[0][0]
    earliness, height = before_midnight_s / _EVENING_S, seen.horizontal.altitude_deg / _HIGH_DEG
    earliness = 0.0 if earliness < 0.0 else earliness if earliness < 1.0 else 1.0
    return _EVENING_WORTH * earliness + _HIGH_WORTH * (height if height < 1.0 else 1.0)
