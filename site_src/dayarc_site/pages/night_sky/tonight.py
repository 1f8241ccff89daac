"""Tonight: the night on a time line, what to look at, what happens, and the sky at any hour.

A built page cannot know its day. It shows the year's first night, and its script looks tonight up in `NIGHTS_FILE`.
"""

import json
from functools import partial
from math import ceil

from dayarc.calendars.civil import jdn_to_date
from dayarc.events.tonight import Night, evening_to_morning, planet_aspect
from dayarc_site.forms.form import Field
from dayarc_site.forms.time_fields import parse_jdn
from dayarc_site.model.request import Request
from dayarc_site.model.view import Cell, Column, Download, Figure, Row, Section, Table, View
from dayarc_site.pages.common.local_nights import covered_dates, moment_here, require_local_date, tonight_jdn
from dayarc_site.pages.common.night_book import NIGHTS_FILE, STORED_NIGHTS, built_books, night_book
from dayarc_site.pages.common.skyline import skyline_warnings
from dayarc_site.pages.night_sky.tonight_parts import NightParts
from dayarc_site.pages.night_sky.tonight_sky import STEP_S, instant_at_clock_s, sky_view, slider
from dayarc_site.reading.dates import parse_clock_s
from dayarc_site.text.names import BODY_NAMES

_FACINGS_DEG = range(0, 360, 45)


def fields(request: Request) -> list[Field]:
    _ = request.language
    facings = {
        "": _("towards the brightest object"),
        **{str(one): request.format.direction(one) for one in _FACINGS_DEG},
    }
    return [
        Field("date", _("Date of the evening"), hint=_("e.g. 2027-08-12. Leave empty for tonight.")),
        Field("time", _("Time of the sky view"), hint=_("e.g. 22:30. Times after midnight mean the next morning.")),
        Field("facing", _("Facing"), "", "choice", facings),
    ]


def view(request: Request) -> View:
    tonight, is_dated = tonight_jdn(request), bool(request.form.text("date"))
    jdn = request.covered(request.jdns.start if tonight is None else tonight)
    if is_dated:
        jdn = request.form.parse(
            "date", lambda text: require_local_date(request, parse_jdn(request, text, request.place.zone))
        )
    if tonight is None and not is_dated and not request.typed:
        return _built_view(request)
    nights = NightParts(request, covered_dates(request, range(jdn, jdn + (1 if is_dated else STORED_NIGHTS))))
    night = nights.outlines[0]
    facing = request.form.choice("facing")
    moment = moment_here(request, _sky_instant_s(request, night, jdn == tonight))
    sky = sky_view(request, moment, int(facing) if facing else None)
    return View(
        figures=[Figure(sky.horizon), Figure(sky.chart)],
        tables=[_table(request, night)],
        warnings=skyline_warnings(request),
        extra={
            "night": nights.first_night,
            "jdn": jdn,
            "book": None if is_dated else night_book(nights.outlines, nights.all),
            "is_tonight": jdn == tonight,
            "neighbours": [jdn_to_date(jdn + step, request.reform).isoformat() for step in (-1, 1)],
            "sky": sky,
            "slider": slider(request, jdn),
            "step_s": STEP_S,
        },
    )


def _built_view(request: Request) -> View:
    year = NightParts(request, request.jdns)
    return View(
        warnings=skyline_warnings(request),
        companions=[Download(NIGHTS_FILE, "", partial(_nights_script, request, year))],
        extra={"night": year.first_night, "jdn": request.jdns.start, "sky": None, "built_books": built_books},
    )


def _sky_instant_s(request: Request, night: Night, is_tonight: bool) -> float:
    """The hour asked for; else now, if the night has begun; else when the stars come out."""
    now_s, typed = request.now_unix_s, request.form.text("time")
    if now_s is not None and typed.casefold() in ("now", request.language("Now").casefold()):
        if is_tonight:
            return now_s
        clock_s: float | None = moment_here(request, now_s).clock_s
    else:
        clock_s = request.form.parse_if_given("time", parse_clock_s)
    if clock_s is not None:
        return instant_at_clock_s(request, night.jdn, clock_s)
    evening_s, morning_s = evening_to_morning(night.bounds)
    if now_s is not None and is_tonight and now_s >= (night.sun_down[0][0] if night.sun_down else evening_s):
        return now_s
    dark = night.twilights[1]
    return STEP_S * ceil((dark[0][0] if dark else (evening_s + morning_s) / 2.0) / STEP_S)


def _nights_script(request: Request, year: NightParts) -> bytes:
    """A script, as a page opened from a file cannot fetch data. New Year's morning needs the night before the year."""
    eve = covered_dates(request, range(request.jdns.start - 1, request.jdns.start))
    runs = [NightParts(request, eve), year] if eve and request.year - 1 not in request.site.years else [year]
    books = [night_book(nights.outlines, nights.all) for nights in runs]
    detail = json.dumps(books, ensure_ascii=False, separators=(",", ":"))
    return f'document.dispatchEvent(new CustomEvent("dayarc:nights",{{detail:{detail}}}));\n'.encode()


def _table(request: Request, night: Night) -> Table:
    """What is exported."""
    _, formats = request.language, request.format
    columns = [
        Column("body", _("Planet")),
        Column("visible_from", _.pgettext("time of day", "from"), group=_("Visible")),
        Column("visible_until", _.pgettext("time of day", "until"), group=_("Visible")),
        Column("best", _("time"), group=_("Highest")),
        Column("altitude_deg", _("altitude"), "°", _("Highest")),
        Column("azimuth_deg", _("azimuth"), "°", _("Highest")),
        Column("magnitude", _.pgettext("magnitude", "Mag.")),
    ]
    rows = []
    for body, spans, best_s, horizontal, _hidden in night.planets:
        moments = [moment_here(request, unix_s) for unix_s in (spans[0][0], spans[-1][1], best_s)]
        magnitude = planet_aspect(body, night.jdn, request.model).magnitude
        cells = [Cell(_(BODY_NAMES[body]), body), *(Cell(formats.clock(moment), moment) for moment in moments)]
        cells += [Cell(formats.number(angle_deg), angle_deg) for angle_deg in horizontal]
        rows.append(Row([*cells, Cell(formats.number(magnitude, 1), magnitude)]))
    return Table("tonight", formats.date(night.jdn), columns, [Section("", rows)])
