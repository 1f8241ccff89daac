"""The month in a few sentences: its daylight, its dark nights, its planets and its great event."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from dayarc.events.meteor_showers import Shower
from dayarc.events.rise_set import TWILIGHT_DEG
from dayarc.numeric.spans import total_length
from dayarc.time.zones import Moment
from dayarc_site.model.request import Request
from dayarc_site.pages.common.day_notes import Day
from dayarc_site.pages.common.direct_sun import direct_sun
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import Notice
from dayarc_site.pages.common.event_sights import event_candidate
from dayarc_site.pages.common.month_sky import MonthSky
from dayarc_site.pages.overview.month_planets import PlanetMonth
from dayarc_site.text.event_names import SHOWER_NAMES, body_name, other_name, unbroken
from dayarc_site.text.language import N_, Language
from dayarc_site.text.names import SEASON_NAMES, has_seasons, season_start

_HOUR_S = 3600.0
_STEADY_S = 600.0
_LEAST_DARKNESS_S = 2700.0
_MOST_NEWS = 2
_LEAST_HIDDEN_S = 300.0
_LEAST_WORTH_TOLD = 6.5

# From what the Sun does on one date to what it does on the next.
_TURNS = {
    (None, "up"): N_("The midnight sun begins on {date}."),
    ("down", "up"): N_("The Sun rises on {date}, and then stays up."),
    ("up", None): N_("On {date} the Sun sets again, and the midnight sun ends."),
    ("up", "down"): N_("The Sun sets on {date}, and then stays down."),
    (None, "down"): N_("The polar night begins on {date}."),
    ("down", None): N_("On {date} the Sun returns from the polar night."),
}
_SEASON_TEXTS = {
    "Spring begins": N_("Spring begins with the equinox on {date}."),
    "Summer begins": N_("Summer begins with the solstice on {date}."),
    "Autumn begins": N_("Autumn begins with the equinox on {date}."),
    "Winter begins": N_("Winter begins with the solstice on {date}."),
}
_NEWS = {
    "solar_eclipse": N_("Do not miss the eclipse of the Sun on {date}."),
    "lunar_eclipse": N_("The Moon passes through the Earth's shadow {when}."),
    "transit": N_("A rare sight comes on {date}, when {body} transits the Sun."),
    "occultation": N_("The Moon occults {other} {when}."),
    "opposition": N_("{body} is at its best, reaching opposition on {date}."),
    "planet_conjunction": N_("{body} and {other} meet on {date}."),
    "meteor_shower": N_("Watch for the {shower} {when}."),
}


def story(request: Request, sky: MonthSky, days: Sequence[Day], planets: Sequence[PlanetMonth]) -> list[str]:
    """Two paragraphs: the days, and the nights."""
    jdns = range(days[0].jdn, days[-1].jdn + 1)
    daytime = [*_daylight(request, sky, jdns), *_turning_points(request, days)]
    news = _newsworthy(request, sky)
    told = [body_name(request.language, one.event) for one in news if one.event.kind == "opposition"]
    night = [*_darkness(request, sky, days), _planets(request.language, planets, told), *_news(request, news)]
    return [" ".join(filter(None, sentences)) for sentences in (daytime, night)]


def _daylight(request: Request, sky: MonthSky, jdns: range) -> Iterator[str]:
    _, formats, horizon = request.language, request.format, request.course("sun").horizon
    first = jdns.start - request.jdns.start
    states, lengths_s = horizon.always[first : first + len(jdns)], horizon.time_above_s[first : first + len(jdns)]
    if set(states) == {"up"}:
        yield _("The Sun does not set this month.")
        return
    if set(states) == {"down"}:
        yield _("The polar night lasts all month: the Sun does not rise.")
        return
    earlier = horizon.always[max(first - 1, 0)]
    turns = [
        _(_TURNS[pair], date=formats.day_and_month(jdn))
        for jdn, pair in zip(jdns, pairwise([earlier, *states]), strict=True)
        if pair in _TURNS
    ]
    start, end = (formats.hours_and_minutes(lengths_s[at]) for at in (0, -1))
    if any(states):
        if not states[0] and earlier is None and 0.0 < lengths_s[0] < 23.0 * _HOUR_S:
            yield _("The month opens with {length} of daylight.", length=start)
        yield from turns
        if not states[-1] and 0.0 < lengths_s[-1] < 23.0 * _HOUR_S:
            yield _("By the end of the month a day lasts {length}.", length=end)
        return
    yield from turns
    # A date that the clocks skipped has no length.
    lengths_s = [one for one in lengths_s if one] or lengths_s
    longest_s, shortest_s = max(lengths_s), min(lengths_s)
    if longest_s - shortest_s < _STEADY_S and not has_seasons(request.place.lat_deg):
        length = formats.hours_and_minutes(sum(lengths_s) / len(lengths_s))
        yield _("The days hardly change, and last about {length}.", length=length)
    elif longest_s - max(lengths_s[0], lengths_s[-1]) > 30.0:
        yield _("The days are at their longest, up to {length}.", length=formats.hours_and_minutes(longest_s))
    elif min(lengths_s[0], lengths_s[-1]) - shortest_s > 30.0:
        yield _("The days are at their shortest, down to {length}.", length=formats.hours_and_minutes(shortest_s))
    elif lengths_s[-1] > lengths_s[0]:
        yield _("The days lengthen from {start} to {end}.", start=start, end=end)
    else:
        yield _("The days shorten from {start} to {end}.", start=start, end=end)
    if len(sets := horizon.setting[first]) == len(last_sets := horizon.setting[first + len(jdns) - 1]) == 1:
        yield _sunsets(request, sky, jdns, (sets[0], last_sets[0]))


def _sunsets(request: Request, sky: MonthSky, jdns: range, sunsets: Sequence[Moment]) -> str:
    """Of the first and the last date, with the end of the sunshine if a skyline brings that forward."""
    _, clock = request.language, request.format.clock
    times = {"start": clock(sunsets[0], False), "end": clock(sunsets[1], False)}
    if direct := direct_sun(request, sky.nights.jdns):
        first, last = (direct.last[jdn - sky.nights.jdns.start] for jdn in (jdns[0], jdns[-1]))
        if not (first and last):
            own = slice(jdns.start - sky.nights.jdns.start, jdns.stop - sky.nights.jdns.start)
            if sunless := direct.duration_s[own].count(0.0):
                return _.ngettext(
                    "On one day the Sun stays behind the skyline.",
                    "On {count} days the Sun stays behind the skyline.",
                    sunless,
                )
        elif max(sunsets[0].unix_s - first[-1].unix_s, sunsets[1].unix_s - last[-1].unix_s) >= _LEAST_HIDDEN_S:
            return _(
                "The Sun goes behind the skyline at {first} on the first day and at {last} on the last; sunset is at"
                " {start} and {end}.",
                first=clock(first[-1], False),
                last=clock(last[-1], False),
                **times,
            )
    if times["start"] == times["end"]:
        return ""
    return _("The Sun sets at {start} on the first day and at {end} on the last.", **times)


def _turning_points(request: Request, days: Sequence[Day]) -> Iterator[str]:
    _, lat_deg = request.language, request.place.lat_deg
    for note in (note for day in days for note in day.notes):
        date = request.format.day_and_month(note.jdn)
        if note.kind == "season" and not has_seasons(lat_deg):
            is_equinox = list(SEASON_NAMES).index(note.key) % 2 == 0
            yield (
                _("The equinox falls on {date}.", date=date)
                if is_equinox
                else _("The solstice falls on {date}.", date=date)
            )
        elif note.kind == "season":
            yield _(_SEASON_TEXTS[season_start(note.key, lat_deg)], date=date)
        elif note.key == "clocks_forward":
            yield _("The clocks go forward on {date}.", date=date)
        elif note.key == "clocks_back":
            yield _("The clocks go back on {date}.", date=date)


def _darkness(request: Request, sky: MonthSky, days: Sequence[Day]) -> Iterator[str]:
    _, formats, nights = request.language, request.format, sky.nights
    first = days[0].jdn - nights.jdns.start
    own = slice(first, first + len(days))
    dark_s = list(map(total_length, nights.darkness[own]))
    full = [formats.day_and_month(note.jdn) for day in days for note in day.notes if note.key == "full_moon"]
    new = [index for index, day in enumerate(days) for note in day.notes if note.key == "new_moon"]
    darkest = max(new, key=dark_s.__getitem__, default=None)
    if darkest is not None and dark_s[darkest] >= _LEAST_DARKNESS_S:
        yield _.ngettext(
            "Around the new moon of {date} the nights are fully dark for about an hour.",
            "Around the new moon of {date} the nights are fully dark for {count} hours.",
            round(dark_s[darkest] / _HOUR_S),
            date=formats.day_and_month(days[darkest].jdn),
        )
    elif max(dark_s) >= _LEAST_DARKNESS_S:
        yield _(
            "The darkest nights come around {date}.", date=formats.day_and_month(days[dark_s.index(max(dark_s))].jdn)
        )
    elif any(nights.sun_below(TWILIGHT_DEG["astronomical"])[own]):
        yield _("Twilight and moonlight leave hardly any real darkness.")
    elif any(nights.sun_below(TWILIGHT_DEG["nautical"])[own]):
        yield _("Twilight lasts all night, so the sky never gets fully dark.")
    elif any(nights.sun_below(TWILIGHT_DEG["civil"])[own]):
        yield _("The nights are so bright that only the brightest stars come out.")
    else:
        yield _("The sky stays too bright for stars.")
    if len(full) == 2:
        yield _("The Moon is full twice, on {first} and {second}.", first=full[0], second=full[1])
    elif full:
        yield _("The Moon is full on {date}.", date=full[0])


def _listed(_: Language, names: Sequence[str]) -> str:
    return _("{others} and {last}", others=", ".join(names[:-1]), last=names[-1]) if names[1:] else names[0]


def _planets(_: Language, planets: Sequence[PlanetMonth], told: Sequence[str]) -> str:
    """The five that need no binoculars, but for those that get a sentence of their own."""
    bright = [one for one in planets[:5] if one.name not in told]
    evening, night, morning = (
        [one.dated_name for one in bright if one.chief_part == part] for part in ("evening", "night", "morning")
    )
    sentences = []
    if evening and morning:
        sentences.append(
            _(
                "Look for {evening} in the evening, and for {morning} in the morning.",
                evening=_listed(_, evening),
                morning=_listed(_, morning),
            )
        )
    elif evening:
        sentences.append(_("Look for {planets} in the evening.", planets=_listed(_, evening)))
    elif morning:
        sentences.append(_("Look for {planets} in the morning.", planets=_listed(_, morning)))
    if night:
        sentences.append(
            _.ngettext(
                "{planets} shines for most of the night.",
                "{planets} shine for most of the night.",
                len(night),
                planets=_listed(_, night),
            )
        )
    if sentences or told:
        return " ".join(sentences)
    if any(one.aid for one in bright):
        return _("None of the bright planets is easy to see.")
    return _("None of the bright planets can be seen.")


def _newsworthy(request: Request, sky: MonthSky) -> list[Notice]:
    """Only what is among the sights, in the order in which it comes."""
    watcher = Watcher(request)
    found = [
        (candidate.worth, one)
        for one in sky.notices
        if one.event.kind in _NEWS
        and (one.has_contacts or one.event.kind != "occultation")
        and (candidate := event_candidate(watcher, sky.nights, one))
        and candidate.worth >= _LEAST_WORTH_TOLD
        and any(abs(sight.moment.jdn - candidate.jdn) <= 1 for sight in sky.sights)
    ]
    best = sorted(found, key=lambda one: -one[0])[:_MOST_NEWS]
    return sorted((notice for _worth, notice in best), key=lambda one: one.moment.unix_s)


def _news(request: Request, notices: Sequence[Notice]) -> Iterator[str]:
    _, templates = request.language, [_NEWS[one.event.kind] for one in notices]
    watcher = Watcher(request)
    for index, (event, moment, _title, _happening, outlook, *_rest) in enumerate(notices):
        is_repeat = event.kind == "opposition" and templates[index] in templates[:index]
        yield _(
            N_("{body} follows on {date}.") if is_repeat else templates[index],
            date=request.format.day_and_month(moment.jdn),
            when=unbroken(watcher.when(outlook.first or moment, outlook.last or moment)),
            body=body_name(_, event),
            other=other_name(_, event),
            shower=_(SHOWER_NAMES[event.type]) if isinstance(event.details, Shower) else "",
        )
