"""Which phenomena of Jupiter's moons fall in the hours when the planet can be seen. Instants are Unix seconds."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, repeat
from typing import NamedTuple

from dayarc.events.jupiter_phenomena import Phenomenon, phenomena_around, red_spot_transits_between
from dayarc.events.local_days import LocalDays
from dayarc.events.nights import Nights
from dayarc.model import Model
from dayarc.numeric.spans import Span, Switches, overlap
from dayarc.time.instant import Time


class SeenPhenomenon(NamedTuple):
    phenomenon: Phenomenon
    start_s: float
    end_s: float
    sees_start: bool
    sees_end: bool
    first_seen_s: float
    """A contact, or when Jupiter comes into view with a moon or shadow already on its disc."""


@lru_cache(maxsize=1)
def jupiter_in_view(nights: Nights) -> list[Span]:
    """From the first date's midnight to the end of the last date, which is half a night off `nights` at either end."""
    days = nights.days
    eve = Nights(LocalDays(days.place, range(days.jdns.start - 1, days.jdns.start), days.model, skyline=days.skyline))
    spans = [span for one in (eve, nights) for night in one.visibility(one.course("jupiter")) for span in night]
    return overlap(spans, [(days.midnights_unix_s[0], days.midnights_unix_s[-1])])


@lru_cache(maxsize=4)
def _timed(jdns: range, model: Model) -> tuple[Sequence[Phenomenon], list[float], list[float]]:
    """With their starts and their ends."""
    phenomena = phenomena_around(jdns, model)
    return phenomena, [one.start.unix_s for one in phenomena], [one.end.unix_s for one in phenomena]


def seen_phenomena(jdns: range, model: Model, visible: Iterable[Span]) -> list[SeenPhenomenon]:
    """In the order in which they are first seen. `visible` are spans in order, within the nights of these dates."""
    return _seen_between(jdns, model, tuple(chain.from_iterable(visible)))


@lru_cache(maxsize=2)
def _seen_between(jdns: range, model: Model, edges_s: tuple[float, ...]) -> list[SeenPhenomenon]:
    """Jupiter's page and Tonight share it, in every language."""
    view, seen = Switches(edges_s, False), []
    phenomena, starts_s, ends_s = _timed(jdns, model)
    firsts, lasts = (map(bisect_right, repeat(edges_s), instants_s) for instants_s in (starts_s, ends_s))
    for one, start_s, end_s, first, last in zip(phenomena, starts_s, ends_s, firsts, lasts, strict=True):
        # Most of them begin and end in one gap between two nights.
        if first == last and not first % 2:
            continue
        spans = [(start_s, end_s)] if first == last else view.spans(start_s, end_s)
        sees_start, sees_end = one.start_shows and spans[0][0] == start_s, one.end_shows and spans[-1][1] == end_s
        if one.kind in ("transit", "shadow") or sees_start:
            seen.append(SeenPhenomenon(one, start_s, end_s, sees_start, sees_end, spans[0][0]))
        elif sees_end:
            seen.append(SeenPhenomenon(one, start_s, end_s, False, True, end_s))
    return sorted(seen, key=lambda one: one.first_seen_s)


def seen_red_spot_transits(lon_deg: float, model: Model, visible: Iterable[Span]) -> list[Time]:
    spans = ([Time.from_unix_s(edge_s, model.delta_t_s) for edge_s in span] for span in visible)
    return [time for start, end in spans for time in red_spot_transits_between(lon_deg, start, end, model)]
