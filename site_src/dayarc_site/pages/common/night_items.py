"""What happens in each night and in the two weeks after it, as the overview and Tonight list it."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter, itemgetter
from typing import NamedTuple

from dayarc.calendars.civil import weekday
from dayarc.constants import DAY_S, J2000_JD
from dayarc.earth.skyline import Skyline
from dayarc.events.event import Event
from dayarc.events.local_eclipses import local_eclipse
from dayarc.events.meteor_showers import Shower
from dayarc.events.over_skyline import is_over_skyline
from dayarc.events.phases import PHASES, SEASONS
from dayarc.events.tonight import Night
from dayarc.events.year_events import events_around
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc_site.drawing.phrases import Words, joined, literal, pattern
from dayarc_site.model.request import Request
from dayarc_site.pages.common.eclipse_outlooks import is_too_faint
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import MINOR_KINDS, Notice, notice
from dayarc_site.pages.common.local_nights import covered_dates
from dayarc_site.text.event_names import ECLIPSE_NAMES

COMING_NIGHTS = 14

_MOST_COMING = 5
_LEAST_WORTH_ANNOUNCED = 5.0
_PENUMBRAL_WORTH, _UNNOTICED_WORTH = 5.0, 2.0
_DISC_RADIUS_DEG = 0.28
_FAINTEST_SHOWY = 2.0
_WORTH = {
    **dict.fromkeys(("solar_eclipse", "lunar_eclipse", "transit"), 10.0),
    **dict.fromkeys(("full_moon", "new_moon", *SEASONS), 5.2),
    "occultation": 8.0,
    "opposition": 7.0,
    "planet_conjunction": 7.0,
    "greatest_elongation": 6.5,
    "greatest_brilliancy": 5.5,
    "close_approach": 5.0,
}
# They are told of whether or not there is anything to see.
_TURNING_POINTS = (*PHASES, *SEASONS, "perihelion", "aphelion")


class Item(NamedTuple):
    """Something to see in the night that holds `unix_s`. Texts are plain and translated."""

    unix_s: float
    title: str
    text: str
    """It may have the holes `{0}` to `{9}` for `values`, so that a built year stores it only once."""
    worth: float = 3.0
    """From 0 to 10. An event of 5 or more is announced two weeks ahead."""
    page: str = ""
    """The id of a page that tells more."""
    is_event: bool = True
    """If not, it is one of the things to look at, and shown without a time."""
    values: tuple[str, ...] = ()
    notice: Notice | None = None
    """Of one of the year's events, whose own instant may differ from the time to look."""
    kind: str = ""
    """What programs call an event that has no notice."""

    @property
    def description(self) -> str:
        return self.text.format(*self.values) if self.values else self.text

    @property
    def words(self) -> Words:
        return [pattern(self.text), *map(literal, self.values)] if self.values else [literal(self.text)]


def event_items(request: Request, jdns: range) -> list[Item]:
    """The events that can be seen on these dates and in the two weeks after them."""
    watcher = Watcher(request)
    notices = (notice(watcher, event) for event in _events(request, jdns) if event.kind not in MINOR_KINDS)
    return [event_item(watcher, one) for one in notices if one.outlook.best or one.event.kind in _TURNING_POINTS]


def event_item(watcher: Watcher, one: Notice) -> Item:
    """An eclipse is called what it is here."""
    event, title, text, worth = one.event, one.title, one.entry.description, _worth(one)
    is_eclipse = event.kind.endswith("eclipse")
    if is_eclipse and (local := local_eclipse(event, watcher.lookout)):
        title = watcher.language(ECLIPSE_NAMES[event.kind, local.type])
        if local.type == "penumbral":
            worth = _UNNOTICED_WORTH if is_too_faint(watcher, event) else _PENUMBRAL_WORTH
    if text.startswith(f"{title}; "):
        text = text[len(title) + 2].upper() + text[len(title) + 3 :]
    return Item(_time_to_look_s(one), title, text, worth, "eclipses" if is_eclipse else "", notice=one)


def _events(request: Request, jdns: range) -> Iterator[Event]:
    """A whole year is searched apart from the weeks after it, as other pages share that search."""
    later = covered_dates(request, range(jdns.stop, jdns.stop + COMING_NIGHTS + 1))
    if jdns != request.jdns:
        yield from events_around(range(jdns.start, later.stop or jdns.stop), request.model)
        return
    seam = jdns.stop - J2000_JD
    yield from (event for event in events_around(jdns, request.model) if event.time.ut1_days < seam)
    if later:
        yield from (event for event in events_around(later, request.model) if event.time.ut1_days >= seam)


def _time_to_look_s(one: Notice) -> float:
    is_dated = one.event.kind in _TURNING_POINTS and one.event.kind not in PHASES
    return (one.moment if is_dated else one.outlook.best or one.moment).unix_s


def _worth(one: Notice) -> float:
    event = one.event
    if isinstance(event.details, Shower):
        return min(4.5 + event.details.zenithal_hourly_rate / 30.0, 8.5)
    if one.hides_pleiades or (event.is_occultation and one.has_contacts):
        return _WORTH["occultation"]
    if (event.magnitude or 0.0) > _FAINTEST_SHOWY and not one.has_contacts:
        return 3.0
    kind = "close_approach" if event.kind == "occultation" else event.kind
    return _WORTH.get(kind, 2.0) + (1.0 if kind == "close_approach" and isinstance(event.other, str) else 0.0)


def by_night(items: Iterable[Item], outlines: Sequence[Night]) -> list[list[Item]]:
    """For each night, with the day before it, and for the `COMING_NIGHTS` after the last."""
    ends_s = [night.ends_unix_s for night in outlines]
    ends_s += [ends_s[-1] + DAY_S * count for count in range(1, COMING_NIGHTS + 1)]
    nights: list[list[Item]] = [[] for _ in ends_s]
    for item in sorted(items, key=attrgetter("unix_s")):
        if ends_s[0] - DAY_S < item.unix_s <= ends_s[-1]:
            nights[bisect_left(ends_s, item.unix_s)].append(item)
    return nights


def coming_lists(request: Request, items: Sequence[Sequence[Item]]) -> list[Words]:
    """For each night the best of the two weeks after it, from `by_night`."""
    watcher = Watcher(request)
    announced = [
        (index, item.worth, *_announcement(watcher, item, request.skyline))
        for index, night in enumerate(items)
        for item in night
        if item.is_event and item.worth >= _LEAST_WORTH_ANNOUNCED
    ]
    indices = [one[0] for one in announced]
    windows = [
        (bisect_left(indices, index), bisect_left(indices, index + COMING_NIGHTS))
        for index in range(1, len(items) - COMING_NIGHTS + 1)
    ]
    # Neighbouring nights mostly look ahead to the same events.
    lists = {}
    for first, stop in set(windows):
        best = sorted(announced[first:stop], key=itemgetter(1), reverse=True)[:_MOST_COMING]
        lists[first, stop] = joined([one[3] for one in sorted(best, key=itemgetter(2))])
    return [lists[window] for window in windows]


def _announcement(watcher: Watcher, item: Item, skyline: Skyline | None) -> tuple[float, Words]:
    """With the instant under whose date it stands."""
    formats, moment = watcher.format, _dated_moment(watcher, item)
    date = f"{formats.short_weekdays[weekday(moment.jdn)]} {formats.day_and_month(moment.jdn, short=True)}"
    heading = ["<li><time>{0}</time><h3>{1}</h3><p>", literal(date), literal(item.title)]
    return moment.unix_s, [*heading, *in_brief(watcher, item, skyline), "</p></li>"]


def _dated_moment(watcher: Watcher, item: Item) -> Moment:
    """An opposition has its own date. What counts of a meeting with the Moon is when it is seen."""
    if not item.notice:
        return watcher.moment(Time.from_unix_s(item.unix_s))
    is_meeting = item.notice.event.body == "moon" and item.notice.event.other
    return (is_meeting and item.notice.outlook.best) or item.notice.moment


def in_brief(watcher: Watcher, item: Item, skyline: Skyline | None) -> Words:
    """When and where to look, for one who knows the event's date."""
    _, formats, moment = watcher.language, watcher.format, _dated_moment(watcher, item)
    time = formats.clock(moment, False)
    if not item.notice:
        return ["{0} · ", time, *item.words]
    best, horizontal = item.notice.outlook.best, item.notice.outlook.horizontal
    if not (best and horizontal and best.unix_s == item.unix_s):
        return [literal(_("At {time}.", time=time))]
    time = formats.clock(best, False)
    if best.jdn != moment.jdn:
        time = _("{time} on {date}", time=time, date=formats.day_and_month(best.jdn, short=True))
    where = watcher.where(horizontal)
    if skyline and not is_over_skyline(skyline, horizontal, _DISC_RADIUS_DEG):
        where = _("{where}, behind the skyline", where=where)
    return [literal(_("Best at {time}, {where}.", time=time, where=where))]
