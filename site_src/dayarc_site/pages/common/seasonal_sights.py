"""The sights that need no event: the Moon's phases, bright planets, constellations, and the Sun of the far north."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from math import ceil
from operator import mul

from dayarc.constants import DAY_S
from dayarc.ephemeris.bodies import PLANETS
from dayarc.ephemeris.stars import constellation_figures
from dayarc.events.event import Event
from dayarc.events.nights import Nights
from dayarc.events.rise_set import TWILIGHT_DEG
from dayarc.events.tonight import planet_aspect
from dayarc.numeric.spans import total_length
from dayarc.sky.frames import Horizontal
from dayarc.sky.scene import horizon_scene, limiting_magnitude
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc.vectors import Vector, unit
from dayarc_site.drawing.close_ups import large_moon
from dayarc_site.drawing.horizon_view import Additions
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.local_nights import planet_visibility
from dayarc_site.pages.common.planet_periods import follows_the_sun
from dayarc_site.pages.common.sights import STEP_S, Candidate, Sight, handiest, is_clear, round_instants_s
from dayarc_site.text.language import N_
from dayarc_site.text.names import BODY_NAMES
from dayarc_site.text.star_names import constellation_name

_HOUR_S = 3600.0
_SMALL_HOURS_S = 3.0 * _HOUR_S
_PLANET_WORTH = {"mercury": 4.0, "venus": 5.4, "mars": 3.9, "jupiter": 4.7, "saturn": 4.2}
_FIGURE_MAGNITUDE = 4.3
_BESIDE_DAYS = 0.6
# For each month, the constellations of its evenings in the order of preference. The last ones serve the far south.
_CONSTELLATIONS = (
    *("Ori", "CMa Aur", "Gem Car", "Leo", "Cru UMa", "Cen Boo"),
    *("Sco Lyr", "Sgr Cyg", "Aql", "Peg PsA", "Cas And Eri", "Tau Per"),
)
_FOR_ANY_MONTH = ("Ori", "Cru", "Sco", "Cyg", "Cas", "UMa")
_FIGURE_ALTITUDES_DEG = (15.0, 76.0)
_PHASE_TITLES = {
    "full_moon": N_("The full Moon"),
    "first_quarter": N_("The first-quarter Moon"),
    "last_quarter": N_("The last-quarter Moon"),
}
_FIGURE_TEXTS = {
    "And": N_("Under a dark sky the Andromeda Galaxy shows as a faint oval."),
    "Aql": N_("Bright Altair is flanked by two fainter stars, almost in a line."),
    "Aur": N_("Yellow Capella is the brightest corner of its pentagon."),
    "Boo": N_("Orange Arcturus is the brightest star north of the celestial equator."),
    "CMa": N_("Sirius is the brightest star in the whole night sky."),
    "Car": N_("Canopus is the second brightest star in the night sky."),
    "Cas": N_("Its five brightest stars zigzag across the Milky Way."),
    "Cen": N_("Its brightest star, Alpha Centauri, is one of the Sun's nearest neighbours."),
    "Cru": N_("The long arm of the Southern Cross points towards the south celestial pole."),
    "Cyg": N_("The Swan flies along the Milky Way, with Deneb at its tail."),
    "Eri": N_("The River winds from Orion's foot down to bright Achernar."),
    "Gem": N_("Castor and Pollux mark the heads of the Twins."),
    "Leo": N_("Regulus lies at the foot of the Sickle, which forms the Lion's mane."),
    "Lyr": N_("Its blue-white Vega is one of the first stars to appear at dusk."),
    "Ori": N_("Three stars form the belt, between red Betelgeuse and white Rigel."),
    "Peg": N_("Its great square is the signpost to the faint constellations around it."),
    "Per": N_("Its star Algol fades for a few hours every third day."),
    "PsA": N_("Fomalhaut is the only bright star in this part of the sky."),
    "Sco": N_("Red Antares is the Scorpion's heart."),
    "Sgr": N_("The centre of the Milky Way lies in this direction."),
    "Tau": N_("Orange Aldebaran lies in front of the Hyades, with the Pleiades nearby."),
    "UMa": N_("Seven of its stars form the Plough, whose last two point to the Pole Star."),
}


@cache
def _figure_directions(abbreviation: str) -> list[Vector]:
    """The middle of the figure's stars, in which the brighter count for more; then each of them."""
    figure = next(one for one in constellation_figures() if one.abbreviation == abbreviation)
    stars = dict.fromkeys(star for line in figure.lines for star in line if star.magnitude < _FIGURE_MAGNITUDE)
    directions = [unit(star.direction(0.0)) for star in stars]
    weights = [_FIGURE_MAGNITUDE - star.magnitude for star in stars]
    x, y, z = (sum(map(mul, weights, axis)) for axis in zip(*directions, strict=True))
    return [unit((x, y, z)), *directions]


class SeasonalSights:
    def __init__(self, watcher: Watcher, nights: Nights, month: int, missed: Sequence[Event] = ()) -> None:
        """`missed` are the Moon's close approaches that the lists call invisible."""
        self._missed = missed
        self._watcher, self._nights, self._month = watcher, nights, month
        self._request, self._jdns = watcher.request, watcher.request.months[month - 1]
        self._large_moon = partial(large_moon, self._request)
        first = self._jdns.start - nights.jdns.start
        # Nights by their index. The last is left out, as its morning is in the next month.
        self._indices = range(first, first + len(self._jdns) - 1)
        self._from_middle = sorted(self._indices, key=lambda index: abs(index - first - 14))

    def candidates(self) -> Iterator[Candidate]:
        yield from self._of_the_sun()
        yield from self._of_the_moon()
        for body in PLANETS[:5]:
            spans = planet_visibility(self._nights, body)[0]
            if seen := [index for index in self._from_middle if spans[index]]:
                index = max(seen, key=lambda one: total_length(spans[one])) if body == "mercury" else seen[0]
                brief = max(1.0 - total_length(spans[index]) / _HOUR_S, 0.0)
                make = partial(self._planet, body, index)
                yield Candidate(_PLANET_WORTH[body] - 2.2 * brief, "planet", (body,), self._nights.jdns[index], make)
        dark, phases = self._nights.sun_below(TWILIGHT_DEG["nautical"]), self._nights.moon_phases
        if starry := [index for index in self._indices if total_length(dark[index]) > _HOUR_S]:
            index = min(starry, key=lambda one: phases[one].fraction)
            preferred = _CONSTELLATIONS[self._month - 1].split()
            for rank, name in enumerate(dict.fromkeys((*preferred, *_FOR_ANY_MONTH))):
                worth = (5.3 if name in preferred else 3.5) - 0.01 * rank
                yield Candidate(worth, "stars", (), self._nights.jdns[index], partial(self._figure, name, index))

    def _say(self, template: str, moment: Moment, horizontal: Horizontal, **parts: object) -> str:
        watcher = self._watcher
        return watcher.language(
            template, time=watcher.format.clock(moment, False), where=watcher.where(horizontal), **parts
        )

    def _at(self, body: str, unix_s: float, step_s: float = STEP_S) -> tuple[Moment, Horizontal]:
        unix_s = step_s * round(unix_s / step_s)
        return self._nights.days.moment(unix_s), self._nights.course(body).horizontal(unix_s)

    def _of_the_sun(self) -> Iterator[Candidate]:
        nights = self._nights
        down, stars = nights.sun_below(), nights.sun_below(TWILIGHT_DEG["nautical"])
        sunlit = [one for one in self._indices if not down[one]]
        sunless = [one for one in self._indices if down[one] and down[one][0][0] <= nights.bounds[one][0]]
        white = [one for one in self._indices if down[one] and not stars[one] and one not in sunless]
        for worth, theme, indices, after_noon_s in (
            (7.0, "midnight sun", sunlit, DAY_S / 2.0),
            (5.0, "white night", white, DAY_S / 2.0),
            (6.0 if sunless else 1.0, "noon", sunless or self._indices, 0.0),
        ):
            if indices:
                index = indices[len(indices) // 2]
                yield Candidate(worth, theme, (), nights.jdns[index], partial(self._sun, index, after_noon_s))

    def _sun(self, index: int, after_noon_s: float) -> Sight | None:
        _, formats = self._watcher.language, self._watcher.format
        mean_noon_s, transits_s = self._nights.bounds[index][0], self._nights.course("sun").transit_unix_s
        noon_s = next((one for one in transits_s if abs(one - mean_noon_s) < _HOUR_S), mean_noon_s)
        moment, sun = self._at("sun", noon_s + after_noon_s, 60.0)
        if is_clear(self._request, sun, -0.8):
            if after_noon_s:
                text = N_("At {time}, in the middle of the night, the Sun is still {where}.")
                return Sight(moment, _("The midnight sun"), self._say(text, moment, sun), ("sun",), [sun])
            text = N_("At {time}, in the middle of the day, the Sun is {where}.")
            return Sight(moment, _("The Sun at noon"), self._say(text, moment, sun), ("sun",), [sun])
        if sun.altitude_deg > -0.8:
            title = _("The midnight sun") if after_noon_s else _("The Sun at noon")
            return Sight(
                moment,
                title,
                self._say(N_("At {time} the Sun is {where}, behind the skyline."), moment, sun),
                (),
                [sun],
            )
        if sun.altitude_deg < TWILIGHT_DEG["nautical"]:
            return None
        text = _(
            "At {time} the Sun is only {angle} below the horizon, and twilight glows in the {direction}.",
            time=formats.clock(moment, False),
            angle=formats.degrees(max(-sun.altitude_deg, 1.0), 0),
            direction=formats.direction(sun.azimuth_deg),
        )
        title = _("A white night") if after_noon_s else _("Noon in the polar night")
        return Sight(moment, title, text, (), [sun._replace(altitude_deg=5.0)], least_width_deg=100.0)

    def _of_the_moon(self) -> Iterator[Candidate]:
        nights, phases = self._nights, self._nights.moon_phases
        for waxing, worth in ((True, 4.9), (False, 3.8)):
            thin = [one for one in self._indices if phases[one].waxing == waxing and 0.03 < phases[one].fraction < 0.25]
            for index in sorted(thin, key=lambda one: phases[one].fraction):
                make = partial(self._crescent, index, waxing)
                yield Candidate(
                    worth - phases[index].fraction, f"crescent-{waxing}", ("moon",), nights.jdns[index], make
                )
        for kind, worth, fraction in (("full_moon", 4.3, 1.0), ("first_quarter", 3.2, 0.5), ("last_quarter", 2.0, 0.5)):
            waxing = kind == "first_quarter"
            fitting = [one for one in self._indices if kind == "full_moon" or phases[one].waxing == waxing]
            nearest = min(fitting, key=lambda one: abs(phases[one].fraction - fraction), default=None)
            if nearest is not None and abs(phases[nearest].fraction - fraction) < (0.01 if fraction == 1.0 else 0.07):
                yield Candidate(worth, kind, ("moon",), nights.jdns[nearest], partial(self._phase, nearest, kind))

    def _crescent(self, index: int, waxing: bool) -> Sight | None:
        _, dusk = self._watcher.language, self._nights.sun_below(TWILIGHT_DEG["civil"])[index]
        if not dusk:
            return None
        moment, moon = self._at("moon", dusk[0][0] + 600.0 if waxing else dusk[-1][1] - 600.0)
        if not is_clear(self._request, moon, 5.0) or any(self._would_show(one, moment) for one in self._missed):
            return None
        text = N_("At {time} a thin crescent hangs {where}. Earthshine makes the rest of the disc glow faintly.")
        title = _("The young Moon") if waxing else _("The old Moon")
        return Sight(moment, title, self._say(text, moment, moon), ("moon",), [moon], (), self._large_moon)

    def _would_show(self, approach: Event, moment: Moment) -> bool:
        """Whether a picture would have the companion beside the Moon, in a sky too bright for the lists' rule."""
        after_days = (moment.unix_s - approach.time.unix_s) / DAY_S
        if abs(after_days) > _BESIDE_DAYS:
            return False
        limit = limiting_magnitude(self._nights.course("sun").horizontal(moment.unix_s).altitude_deg)
        other = self._watcher.lookout.horizontal(approach.other, approach.time.ut1_days + after_days)
        return (approach.magnitude or 0.0) <= max(limit, 2.0) and is_clear(self._request, other, 2.0)

    def _phase(self, index: int, kind: str) -> Sight | None:
        """As soon after dusk as the Moon is well up; in the polar day, from 18:00."""
        _, nights = self._watcher.language, self._nights
        (noon_s, end_s), down = nights.bounds[index], nights.sun_below()[index]
        start_s = down[0][0] + 1500.0 if down else noon_s + 6.0 * _HOUR_S
        for step in range(int((end_s - start_s) / (3 * STEP_S))):
            moment, moon = self._at("moon", start_s + 3 * STEP_S * step)
            if is_clear(self._request, moon, 4.0):
                if kind == "full_moon":
                    text = N_("At {time} the full Moon is {where}, opposite the Sun.")
                else:
                    text = N_("At {time} the half Moon is {where}. Binoculars show craters along the terminator.")
                title, close_up = _(_PHASE_TITLES[kind]), None if kind == "full_moon" else self._large_moon
                return Sight(moment, title, self._say(text, moment, moon), ("moon",), [moon], (), close_up)
        return None

    def _planet(self, body: str, index: int) -> Sight | None:
        _, nights, course = self._watcher.language, self._nights, self._nights.course(body)
        span = max(planet_visibility(nights, body)[0][index], key=lambda one: one[1] - one[0])
        found = handiest(self._request, nights, round_instants_s(span), lambda one: [course.horizontal(one)], -7.0)
        if not found:
            return None
        (moment, seen), name = found, _(BODY_NAMES[body])
        magnitude, constellation = planet_aspect(body, nights.jdns[index], self._request.model)
        if body == "venus":
            is_evening = follows_the_sun(body, nights.jdns[index], self._request.model)
            title = _("Venus as the evening star") if is_evening else _("Venus as the morning star")
        elif moment.clock_s < _SMALL_HOURS_S:
            title = _("{body} after midnight", body=name)
        elif moment.clock_s < DAY_S / 2.0:
            title = _("{body} in the morning sky", body=name)
        else:
            title = _("{body} in the evening sky", body=name)
        text = self._say(
            N_("At {time} the planet is {where}, in {constellation}, at magnitude {magnitude}."),
            moment,
            seen[0],
            constellation=constellation_name(_, constellation),
            magnitude=self._watcher.format.number(magnitude, 1),
        )
        return Sight(moment, title, text, (body,), seen)

    def _figure(self, abbreviation: str, index: int) -> Sight | None:
        """At a full hour of the evening."""
        _, nights, request = self._watcher.language, self._nights, self._request
        start_s, end_s = nights.sun_below(TWILIGHT_DEG["nautical"])[index][0]
        first_s = max(start_s + 1800.0, nights.bounds[index][0] + 7.0 * _HOUR_S)
        first_s += -nights.days.moment(first_s).clock_s % _HOUR_S
        middle, *stars = _figure_directions(abbreviation)
        for hours in range(min(ceil((end_s - first_s) / _HOUR_S), 2)):
            moment = nights.days.moment(round(first_s + hours * _HOUR_S))
            scene = horizon_scene(request.place, Time.from_unix_s(moment.unix_s, request.model.delta_t_s))
            centre = scene.horizontal(middle)
            if not _FIGURE_ALTITUDES_DEG[0] <= centre.altitude_deg <= _FIGURE_ALTITUDES_DEG[1]:
                continue
            positions = list(map(scene.horizontal, stars))
            if all(is_clear(request, one, 2.0) for one in positions):
                text = self._say(N_("At {time} the constellation is {where}."), moment, centre)
                text = f"{text} {_(_FIGURE_TEXTS.get(abbreviation, ''))}".rstrip()
                title = _("The stars of {constellation}", constellation=constellation_name(_, abbreviation))
                return Sight(
                    moment,
                    title,
                    text,
                    (),
                    positions,
                    (),
                    lambda *_: Additions(constellation=abbreviation),
                    _FIGURE_MAGNITUDE,
                )
        return None
