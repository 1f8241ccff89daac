"""Whether, when and where an event can be seen from the place: the second half of its sentence."""

from functools import lru_cache
from typing import NamedTuple

from dayarc.calendars.civil import jdn_to_date
from dayarc.constants import DAY_S
from dayarc.events.event import Event
from dayarc.events.geocentric import elongation_deg
from dayarc.events.lookout import Lookout, lookout_over
from dayarc.events.viewing import Viewing, dark_spans, moonlight, searched_span, viewing
from dayarc.sky.frames import Horizontal
from dayarc.time.instant import Time
from dayarc.time.zones import Moment, utc_offset_s
from dayarc_site.model.request import Request
from dayarc_site.text.quantities import small_angle

NEAR_SUN_DEG = 15.0

# The faintest magnitudes for the naked eye and for binoculars.
_EYE_LIMIT, _BINOCULAR_LIMIT = 5.0, 7.0
_ZENITH_DEG = 85.0
_EARLIEST_EVENING_S = 15.0 * 3600.0


class Outlook(NamedTuple):
    """Everything but the text is None for what cannot be seen. The text is empty for what is no sight."""

    text: str
    first: Moment | None = None
    last: Moment | None = None
    best: Moment | None = None
    horizontal: Horizontal | None = None


@lru_cache(maxsize=2048)
def _unix_s(time: Time) -> float:
    return time.unix_s


class Watcher:
    """A request's place and clock, and the phrases that all events share."""

    def __init__(self, request: Request) -> None:
        days = self._days = request.days
        self.language, self.format = request.language, request.format
        self._span_s = days.unix_s(days.jdns.start), days.unix_s(days.jdns.stop)
        # A build follows the planets through the year in any case.
        self.lookout: Lookout = lookout_over(days, with_planets=request.now_unix_s is None)
        self.request, self.skyline = request, days.skyline

    def moment(self, time: Time) -> Moment:
        """Of any year."""
        return self._moment(_unix_s(time))

    def _moment(self, unix_s: float) -> Moment:
        if self._span_s[0] <= unix_s < self._span_s[1]:
            return self._days.moment(unix_s)
        return Moment(unix_s, utc_offset_s(self._days.zone, unix_s))

    def moments(self, event: Event, *ut1_days: float) -> list[Moment]:
        """Of instants within a day of the event."""
        origin_s = _unix_s(event.time) - event.time.ut1_days * DAY_S
        return [self._moment(origin_s + day * DAY_S) for day in ut1_days]

    def clock(self, time: Time) -> str:
        return self.format.clock(self.moment(time))

    def where(self, horizontal: Horizontal) -> str:
        _, (altitude_deg, azimuth_deg) = self.language, horizontal
        if altitude_deg >= _ZENITH_DEG:
            return _("overhead")
        direction = self.format.direction(azimuth_deg)
        if altitude_deg < 0.5:
            return _("on the horizon in the {direction}", direction=direction)
        return _("{altitude}° high in the {direction}", altitude=round(altitude_deg), direction=direction)

    def night(self, first: Moment, last: Moment) -> str:
        """By both its dates, as either alone would send some readers out on the wrong one."""
        _, formats = self.language, self.format
        day, date = jdn_to_date(first.jdn, formats.reform).day, formats.day_and_month(last.jdn)
        if day < jdn_to_date(last.jdn, formats.reform).day:
            return _("on the night of {day}–{date}", day=day, date=date)
        return _("on the night of {first} to {last}", first=formats.day_and_month(first.jdn), last=date)

    def dated(self, text: str, first: Moment, last: Moment) -> str:
        """Clock times, and before them their night if midnight comes between."""
        return f"{self.night(first, last)} {text}" if last.jdn > first.jdn else text

    def when(self, first: Moment, last: Moment) -> str:
        if last.jdn > first.jdn:
            return self.night(first, last)
        _, date = self.language, self.format.day_and_month(first.jdn)
        if last.clock_s <= DAY_S / 2.0:
            return _("on the morning of {date}", date=date)
        if first.clock_s >= _EARLIEST_EVENING_S:
            return _("on the evening of {date}", date=date)
        return _("on {date}", date=date)


def wordless_outlook(watcher: Watcher, event: Event) -> Outlook:
    if (seen := viewing(event, watcher.lookout)) is None:
        return Outlook("")
    first, last, best = watcher.moments(event, seen.first, seen.last, seen.best)
    return Outlook("", first, last, best, seen.horizontal)


def sky_outlook(watcher: Watcher, event: Event) -> Outlook:
    """For whatever stands in the night sky for hours: the Moon, a planet, a pair, a meteor shower."""
    _, formats = watcher.language, watcher.format
    if (seen := viewing(event, watcher.lookout)) is None:
        return Outlook(_why_not(watcher, event))
    first, last, best = watcher.moments(event, seen.first, seen.last, seen.best)
    start, end = searched_span(event)
    if seen.first == start and seen.last == end:
        when = _("around the clock")
    elif seen.first == start:
        when = _("until {date_and_time}", date_and_time=formats.day_and_clock(last))
    elif seen.last == end:
        when = _("from {date_and_time} on", date_and_time=formats.day_and_clock(first))
    else:
        span = _("from {start} to {end}", start=formats.clock(first), end=formats.clock(last))
        when = f"{watcher.when(first, last)} {span}"
    parts = {"visible": _("visible in a bright sky") if seen.by_day else _visible(watcher, event), "when": when}
    parts |= {"time": formats.clock(best), "where": watcher.where(seen.horizontal)}
    if event.kind == "meteor_shower":
        moon = moon_phrase(watcher, event, seen)
        text = _("{visible} {when}, best at {time} with the radiant {where}, {moon}", moon=moon, **parts)
    elif seen.apart_deg is not None:
        parts["angle"] = small_angle(formats, seen.apart_deg)
        if seen.is_nearest:
            text = _("{visible} {when}, closest at {time}, {angle} apart, {where}", **parts)
        else:
            text = _("{visible} {when}, {angle} apart at {time}, {where}", **parts)
    else:
        text = _("{visible} {when}, best at {time}, {where}", **parts)
    return Outlook(text, first, last, best, seen.horizontal)


def _visible(watcher: Watcher, event: Event) -> str:
    _, magnitude = watcher.language, event.magnitude or 0.0
    if magnitude <= _EYE_LIMIT:
        return _("visible")
    return _("visible in binoculars") if magnitude <= _BINOCULAR_LIMIT else _("visible in a telescope")


def _why_not(watcher: Watcher, event: Event) -> str:
    _ = watcher.language
    if not dark_spans(event, watcher.lookout):
        return _("not visible here, as the sky does not get dark")
    if event.kind == "meteor_shower":
        return _("not visible here, as the radiant is too low at night")
    if watcher.skyline and (seen := viewing(event, watcher.lookout, ignore_skyline=True)):
        return _("hidden behind the skyline, {where}", where=watcher.where(seen.horizontal))
    if elongation_deg(event.other or event.body, event.time, watcher.lookout.model) < NEAR_SUN_DEG:
        return _("too close to the Sun to be seen")
    return _("not visible here, as it is too low at night")


def moon_phrase(watcher: Watcher, event: Event, seen: Viewing) -> str:
    _, formats = watcher.language, watcher.format
    fraction, spans = moonlight(event, (seen.first, seen.last), watcher.lookout)
    if not spans:
        return _("with no bright Moon")
    percent, (rise, setting) = round(100.0 * fraction), spans[0]
    up, down = map(formats.clock, watcher.moments(event, rise, setting))
    if len(spans) == 1 and rise > seen.first:
        return _("but the Moon, {percent}% lit, is up from {time}", percent=percent, time=up)
    if len(spans) == 1 and setting < seen.last:
        return _("but the Moon, {percent}% lit, is up until {time}", percent=percent, time=down)
    return _("but the Moon, {percent}% lit, brightens the sky", percent=percent)


def sunrise_outlook(watcher: Watcher, event: Event) -> Outlook:
    """Where the Sun rises on the event's date."""
    _, formats = watcher.language, watcher.format
    midnight = event.time.ut1_days - watcher.moment(event.time).clock_s / DAY_S
    spans = watcher.lookout.above("sun", (midnight, midnight + 1.0))
    rise = next((start for start, _end in spans if start > midnight), None)
    if rise is None:
        return Outlook(_("the Sun is up already at midnight") if spans else _("the Sun does not rise here"))
    (moment,), horizontal = watcher.moments(event, rise), watcher.lookout.horizontal("sun", rise)
    direction = formats.direction(horizontal.azimuth_deg)
    text = _("the Sun rises at {time} in the {direction}", time=formats.clock(moment), direction=direction)
    return Outlook(text, moment, moment, moment, horizontal)
