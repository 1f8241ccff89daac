"""What the pages that show an eyepiece view share: their form, their nights, and the instant shown in each.

Without a typed time a page carries several nights, of which static/scripts/night.js shows tonight's: a built page
the whole year, and a live one a week.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from dayarc.calendars.civil import jdn_to_date, weekday
from dayarc.constants import DAY_S
from dayarc.events.local_days import LocalDays
from dayarc.events.rise_set import Course
from dayarc.events.tonight import Night, Sighting, evening_to_morning
from dayarc.numeric.spans import Span
from dayarc.time.clocks import moments_showing
from dayarc_site.drawing.phrases import Words, fill, literal, literals
from dayarc_site.forms.form import Field
from dayarc_site.forms.time_fields import local_moment, read_instant_s
from dayarc_site.model.request import Request
from dayarc_site.model.view import Fact, Value
from dayarc_site.pages.common.dated_panel import inline_json
from dayarc_site.pages.common.local_nights import covered_dates, night_end_s, night_outlines, nights_on, tonight_jdn
from dayarc_site.pages.common.night_book import STORED_NIGHTS, minute_clock, night_book
from dayarc_site.text.formats import DASH, NO_BREAK_SPACE, shared_formats
from dayarc_site.text.language import N_, Language

VIEW_NAMES = {
    "sky": N_("As in the sky: zenith up"),
    "upright": N_("Upright: north up"),
    "inverted": N_("Inverted: south up"),
    "mirrored": N_("Mirrored: north up"),
}

_HOUR_S = 3600.0
# Lower than this, the air spoils the view.
_HIGH_ENOUGH_DEG = 20.0


class Session(NamedTuple):
    """The nights of a page."""

    outlines: Sequence[Night]
    shown: int
    """The index of the one that the page opens with."""
    typed_s: float | None
    now_s: float | None
    view: str

    @property
    def jdns(self) -> range:
        return range(self.outlines[0].jdn, self.outlines[-1].jdn + 1)

    @property
    def is_whole_year(self) -> bool:
        return len(self.outlines) > STORED_NIGHTS

    def course(self, request: Request, body: str) -> Course:
        return nights_on(request, self.jdns).course(body)

    def instant_s(self, night: Night, seen: Sighting | None, course: Course) -> float:
        """As typed; else now, if the body is in view; else the evening's first good hour, or its best."""
        if self.typed_s is not None:
            return self.typed_s
        evening_s = _HOUR_S * round(evening_to_morning(night.bounds)[0] / _HOUR_S + 3.0)
        if seen is None:
            return evening_s
        if self.now_s is not None and _holds(seen.spans, self.now_s):
            return 60.0 * (self.now_s // 60.0)
        if _holds(seen.spans, evening_s) and course.horizontal(evening_s).altitude_deg > _HIGH_ENOUGH_DEG:
            return evening_s
        return 600.0 * round(seen.best_unix_s / 600.0)


class FactColumn(NamedTuple):
    """One fact through a page's nights."""

    label: str
    texts: Sequence[str]
    notes: Sequence[str]
    key: str
    value: Value
    """In the night that the page opens with."""

    def fact(self, session: Session) -> Fact:
        return Fact(self.label, self.texts[session.shown], self.notes[session.shown], self.key, self.value)


def _holds(spans: Sequence[Span], unix_s: float) -> bool:
    for start_s, end_s in spans:
        if unix_s < end_s:
            return start_s <= unix_s
    return False


def eyepiece_fields(request: Request, usual_view: str) -> list[Field]:
    _ = request.language
    return [
        Field(
            "time",
            _.pgettext("sky tool", "Date and time"),
            hint=_("Local time, e.g. 2027-03-12 21:30. Leave empty for tonight."),
        ),
        Field("view", _("View"), usual_view, "choice", {view: _(name) for view, name in VIEW_NAMES.items()}),
    ]


def read_session(request: Request, example_jdn: int) -> Session:
    """`example_jdn` is the night to open with where tonight is unknown, or in another year."""
    view, zone = request.form.choice("view"), request.place.zone
    typed_s = request.form.parse_if_given("time", lambda text: read_instant_s(request, text, zone))
    if typed_s is not None:
        jdn = local_moment(zone, typed_s).jdn
        jdns = covered_dates(request, range(jdn - 1, jdn + 1))
        jdn = jdns[0] if typed_s < night_end_s(request, jdns[0]) else jdn
        return Session(night_outlines(request, range(jdn, jdn + 1)), 0, typed_s, None, view)
    tonight, example_jdn = tonight_jdn(request), request.covered(example_jdn)
    if tonight is None:
        return Session(night_outlines(request, request.jdns), example_jdn - request.jdns.start, None, None, view)
    is_current = request.jdns.start - 1 <= tonight <= request.jdns.stop
    jdns = range(tonight, tonight + STORED_NIGHTS) if is_current else range(example_jdn, example_jdn + 1)
    return Session(night_outlines(request, covered_dates(request, jdns)), 0, None, request.now_unix_s, view)


def panel(
    request: Request, session: Session, parts: Mapping[str, Sequence[Words]], shown_s: float
) -> dict[str, object]:
    """The names that parts/eyepiece.html takes. Each part has words for every night."""
    _ = request.language
    parts = {"heading": _dates(_, request.reform, session.jdns), **parts}
    steps = (
        (-DAY_S, _("A day earlier")),
        (-_HOUR_S, _("An hour earlier")),
        (_HOUR_S, _("An hour later")),
        (DAY_S, _("A day later")),
    )
    return {
        "jdn": session.outlines[session.shown].jdn,
        "parts": {name: fill(nights[session.shown]) for name, nights in parts.items()},
        "book": inline_json(night_book(session.outlines, parts)) if len(session.outlines) > 1 else None,
        "has_steps": session.is_whole_year,
        "other_times": [(label, _typed_time(request, shown_s + step_s)) for step_s, label in steps],
    }


@lru_cache(maxsize=16)
def _dates(_: Language, reform: int, jdns: range) -> list[Words]:
    return [[*_date_words(_, reform, jdn)] for jdn in jdns]


@lru_cache(maxsize=2048)
def _date_words(_: Language, reform: int, jdn: int) -> tuple[str, str, str, str]:
    """Weekday, day, month and year. They recur in other dates, which keeps a year's pages small."""
    formats = shared_formats(_, reform=reform)
    first, space, rest = formats.day_and_month(jdn).partition(NO_BREAK_SPACE)
    words = (
        f"{formats.weekdays[weekday(jdn)]}, ",
        first + space,
        rest,
        f" {formats.year(jdn_to_date(jdn, reform).year)}",
    )
    return literal(words[0]), literal(words[1]), literal(words[2]), literal(words[3])


def captions(request: Request, days: LocalDays, instants_s: Iterable[float], view: str) -> list[Words]:
    """When each picture holds, and which way up it is."""
    _, reform, clock = request.language, request.reform, request.format.clock
    caption = f"<figcaption>{{0}}{{1}}, {{2}}. {literal(_(VIEW_NAMES[view]))}."
    return [
        [caption, date[1], date[2], clock(moment, False)]
        for moment in map(days.moment, instants_s)
        for date in [_date_words(_, reform, moment.jdn)]
    ]


def _typed_time(request: Request, unix_s: float) -> str:
    zone = request.place.zone
    moment = local_moment(zone, unix_s)
    minutes, second = divmod(round(moment.clock_s), 60)
    text = f"{jdn_to_date(moment.jdn, request.reform).isoformat()} {minutes // 60:02}:{minutes % 60:02}"
    text += f":{second:02}" if second else ""
    if len(moments_showing(unix_s + moment.utc_offset_s, zone)) > 1:
        text += " " + request.format.utc_offset(moment.utc_offset_s)
    return text


def visible_column(
    request: Request, session: Session, days: LocalDays, sightings: Sequence[Sighting | None], key: str = "visible"
) -> FactColumn:
    _, clock, shown = request.language, minute_clock(request, days), sightings[session.shown]
    never = _("not on this night")
    return FactColumn(
        _("Visible"),
        [f"{clock(seen.spans[0][0])}{DASH}{clock(seen.spans[-1][1])}" if seen else never for seen in sightings],
        [_height_note(_, round(seen.horizontal.altitude_deg)) if seen else "" for seen in sightings],
        key,
        (days.moment(shown.spans[0][0]), days.moment(shown.spans[-1][1])) if shown else (),
    )


@lru_cache(maxsize=256)
def _height_note(_: Language, altitude_deg: int) -> str:
    return _("up to {altitude} high", altitude=str(altitude_deg) + "°")


def fact_words(facts: Iterable[Fact]) -> Words:
    """What goes inside `<dl class="facts">`."""
    words: Words = []
    for label, text, note, _key, _value in facts:
        words += (_fact_pattern(label), literal(text), literal(note))
    return words


def fact_lists(columns: Iterable[FactColumn]) -> list[Words]:
    """The same for each night."""
    words = [
        ([_fact_pattern(label)] * len(texts), literals(texts), literals(notes)) for label, texts, notes, *_ in columns
    ]
    return list(map(list, zip(*chain.from_iterable(words), strict=True)))


@lru_cache(maxsize=1024)
def _fact_pattern(label: str) -> str:
    return f'<div><dt>{literal(label)}</dt><dd><span class="value">{{0}}</span> <small>{{1}}</small></dd></div>'
