"""The few events of a year most worth a look from the place. It searches only for those, so it is quick."""

from collections.abc import Iterable, Iterator

from dayarc.ephemeris.choice import require_year
from dayarc.events.event import Event
from dayarc.events.local_eclipses import (
    LocalLunarEclipse,
    LocalPassage,
    local_eclipse,
)
from dayarc.events.lunar_eclipses import lunar_eclipses
from dayarc.events.meteor_showers import Shower, shower_peaks
from dayarc.events.planet_events import alignments_with_sun, greatest_elongations
from dayarc.events.solar_eclipses import solar_eclipses
from dayarc.events.transits import transits
from dayarc.events.viewing import moonlight, viewing
from dayarc.time.zones import Moment
from dayarc_site.model.request import Request
from dayarc_site.model.view import Fact
from dayarc_site.pages.common.eclipse_outlooks import eclipse_note, is_eclipse_hidden, is_too_faint
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.text.event_names import ECLIPSE_NAMES, event_title
from dayarc_site.text.quantities import percent

_MOST = 8
_RICH_SHOWER = 50

# How good it is, from 0 to 10; when; its title; and a note.
Candidate = tuple[float, Moment, str, str]


def highlights(request: Request) -> list[Fact]:
    require_year(request.year, request.model.ephemeris)
    watcher = Watcher(request)
    candidates = [*_eclipses(request, watcher), *_showers(request, watcher)]
    for body in ("mars", "jupiter", "saturn"):
        candidates += _planet(watcher, alignments_with_sun(body, request.jdns, request.model), 7.0)
    candidates += _planet(watcher, greatest_elongations("venus", request.jdns, request.model), 6.0)
    # Mercury's is the dearest search, and only fills a gap.
    if len(candidates) < _MOST:
        candidates += sorted(_planet(watcher, greatest_elongations("mercury", request.jdns, request.model), 4.0))[-1:]
    best = sorted((one for one in candidates if one[1].jdn in request.jdns), reverse=True)[:_MOST]
    return [
        Fact(request.format.day_and_month(moment.jdn), title, note)
        for _merit, moment, title, note in sorted(best, key=lambda one: one[1])
    ]


def depth_note(watcher: Watcher, local: LocalPassage | LocalLunarEclipse) -> str:
    """How deep an eclipse gets here."""
    _, formats = watcher.language, watcher.format
    if isinstance(local, LocalPassage):
        return _("{percent}% covered", percent=percent(formats, local.discs.obscuration))
    if local.type == "penumbral":
        return _("{percent}% in the penumbra", percent=percent(formats, local.penumbral_magnitude))
    return _("{percent}% in the umbra", percent=percent(formats, local.umbral_magnitude))


def _eclipses(request: Request, watcher: Watcher) -> Iterator[Candidate]:
    _, span = request.language, (request.jdns, request.model)
    for event in (*solar_eclipses(*span), *lunar_eclipses(*span), *transits(*span)):
        local = local_eclipse(event, watcher.lookout)
        if local is None or is_too_faint(watcher, event) or is_eclipse_hidden(watcher, event):
            continue
        note = _("at {time}, {where}", time=watcher.clock(local.best), where=watcher.where(local.horizontal))
        note = eclipse_note(watcher, note, local)
        if event.kind == "transit":
            yield 10.0, watcher.moment(local.best), event_title(_, event), note
        else:
            title, merit = _(ECLIPSE_NAMES[event.kind, local.type]), 4.0 if local.type == "penumbral" else 10.0
            yield merit, watcher.moment(local.best), title, f"{depth_note(watcher, local)} {note}"


def _planet(watcher: Watcher, events: Iterable[Event], merit: float) -> Iterator[Candidate]:
    _ = watcher.language
    for event in events:
        if event.kind != "conjunction" and (window := viewing(event, watcher.lookout)):
            (best,), where = watcher.moments(event, window.best), watcher.where(window.horizontal)
            moment, time = watcher.moment(event.time), watcher.format.clock(best)
            if best.jdn != moment.jdn:
                time = _("{time} on {date}", time=time, date=watcher.format.day_and_month(best.jdn, short=True))
            note = _(
                "at {time}; best seen at {best}, {where}", time=watcher.format.clock(moment), best=time, where=where
            )
            yield merit + window.horizontal.altitude_deg / 90.0, moment, event_title(_, event), note


def _showers(request: Request, watcher: Watcher) -> Iterator[Candidate]:
    _ = request.language
    for event in shower_peaks(request.jdns, request.model):
        assert isinstance(event.details, Shower)
        if event.details.zenithal_hourly_rate >= _RICH_SHOWER and (window := viewing(event, watcher.lookout)):
            first, last = watcher.moments(event, window.first, window.last)
            fraction, spans = moonlight(event, (window.first, window.last), watcher.lookout)
            is_lit = any(start < window.best < end or (start, end) == window[:2] for start, end in spans)
            moon = _("in moonlight") if is_lit else _("with moonless hours") if spans else _("with no bright Moon")
            merit = 5.0 + 3.0 * (window.horizontal.altitude_deg / 90.0 - fraction * is_lit)
            yield merit, watcher.moment(event.time), event_title(_, event), f"{watcher.when(first, last)}, {moon}"
