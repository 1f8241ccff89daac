"""Jupiter and Saturn in the eyepiece, and month by month the dance of Jupiter's moons."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from dayarc.calendars.civil import jdn_to_date
from dayarc.ephemeris.moons import MOON_YEARS, MOONS, moons_known
from dayarc.events.planet_events import alignments_with_sun
from dayarc.events.seen_phenomena import SeenPhenomenon, jupiter_in_view, seen_phenomena, seen_red_spot_transits
from dayarc.numeric.spans import Span, overlap
from dayarc.time.zones import Moment
from dayarc_site.drawing.moons_diagram import moons_diagram
from dayarc_site.drawing.phrases import Words, fill, literal
from dayarc_site.forms.form import Field
from dayarc_site.model.request import Request
from dayarc_site.model.view import Entry, Figure, Table, View
from dayarc_site.pages.common.eyepiece import Session, eyepiece_fields, panel, read_session
from dayarc_site.pages.common.local_nights import nights_on
from dayarc_site.pages.common.moon_offsets import offsets_table
from dayarc_site.pages.common.night_book import minute_clock
from dayarc_site.pages.night_sky import jupiter_phenomena
from dayarc_site.pages.night_sky.jupiter_views import looks, moons_known_on, sighting
from dayarc_site.text.names import BODY_NAMES


class Month(NamedTuple):
    name: str
    short_name: str
    diagram: Markup
    table: Table | None


def fields(request: Request) -> list[Field]:
    _ = request.language
    hint = _("In System II. It drifts by a degree or two a month, so use a recent value.")
    return [*eyepiece_fields(request, "upright"), Field("red_spot", _("Longitude of the Great Red Spot"), hint=hint)]


def view(request: Request) -> View:
    form, session = request.form, read_session(request, _example_jdn(request))
    red_spot_deg = form.angle_deg("red_spot", 0.0, 360.0) if form.text("red_spot") else None
    seen = {planet: looks(request, session, planet, red_spot_deg) for planet in MOONS}
    shown = list(seen.values())
    parts = {planet: look.pictures for planet, look in seen.items()}
    parts |= {f"{planet}_facts": look.fact_lists for planet, look in seen.items()}
    parts["phenomena"] = _night_lists(request, session, red_spot_deg)
    scenes = [] if session.is_whole_year else [look.scene for look in shown if look.scene.moons]
    tables = [offsets_table(request, scene.planet, scene.moons) for scene in scenes]
    visible = jupiter_in_view(nights_on(request, request.jdns))
    if red_spot_deg is not None:
        transits = seen_red_spot_transits(red_spot_deg, request.model, visible)
        tables.append(jupiter_phenomena.red_spot_table(request, transits))
    months: list[Month] = []
    entries: list[Entry] = []
    if moons_known("jupiter", request.year):
        phenomena = seen_phenomena(request.jdns, request.model, visible)
        tables.insert(0, jupiter_phenomena.phenomena_table(request, phenomena))
        months, entries = (
            _months(request, session, tables[0], visible),
            jupiter_phenomena.shadow_entries(request, phenomena),
        )
    return View(
        facts=[fact for look in shown for fact in look.facts],
        figures=[Figure(fill(look.pictures[session.shown])) for look in shown],
        tables=tables,
        entries=entries,
        warnings=_warnings(request, session),
        extra={"panel": panel(request, session, parts, shown[0].unix_s), "months": months},
    )


def _example_jdn(request: Request) -> int:
    events = alignments_with_sun(
        "jupiter", range(request.covered(request.jdns.start), request.jdns.stop), request.model
    )
    jdns = (Moment(event.time.unix_s, 0).jdn for event in events if event.kind == "opposition")
    return next((jdn for jdn in jdns if jdn in request.jdns), request.jdns.start)


def _warnings(request: Request, session: Session) -> list[str]:
    _ = request.language
    years = {request.year, *(jdn_to_date(session.jdns[end], request.reform).year for end in (0, -1))}
    return [
        _(
            "The moons of {planet} are known only for the years {first} to {last}.",
            planet=_(BODY_NAMES[planet]),
            first=first,
            last=last,
        )
        for planet, (first, last) in MOON_YEARS.items()
        if not all(moons_known(planet, year) for year in years)
    ]


def _night_lists(request: Request, session: Session, red_spot_deg: float | None) -> list[Words]:
    """For each night what happens on Jupiter, in order."""
    _, clock = request.language, minute_clock(request, session.course(request, "jupiter").days)
    visible = [span for night in session.outlines if (one := sighting(night, "jupiter")) for span in one.spans]
    is_known = moons_known_on(request, "jupiter", session.jdns)
    phenomena: Sequence[SeenPhenomenon] = seen_phenomena(session.jdns, request.model, visible) if is_known else ()
    items = [
        (one.first_seen_s, jupiter_phenomena.span_text(clock, one), jupiter_phenomena.title(request, one))
        for one in phenomena
    ]
    if red_spot_deg is not None:
        items += [
            (time.unix_s, clock(time.unix_s), _("Transit of the Great Red Spot"))
            for time in seen_red_spot_transits(red_spot_deg, request.model, visible)
        ]
    items.sort(reverse=True)
    lists = []
    for night in session.outlines:
        words = []
        while items and items[-1][0] < night.bounds[1]:
            _unix_s, when, what = items.pop()
            words += [f"<li><time>{{0}}</time> {literal(what)}</li>", literal(when)]
        lists.append(words)
    return lists


def _months(request: Request, session: Session, table: Table, visible: list[Span]) -> list[Month]:
    midnights_s, first = request.days.midnights_unix_s, request.jdns.start
    return [
        Month(
            section.title,
            section.short_title,
            moons_diagram(
                request,
                jdns,
                overlap(visible, [(midnights_s[jdns.start - first], midnights_s[jdns.stop - first])]),
                east_left=session.view not in ("inverted", "mirrored"),
            ),
            jupiter_phenomena.month_table(table, number) if section.rows else None,
        )
        for number, (jdns, section) in enumerate(zip(request.months, table.sections, strict=True), 1)
    ]
