"""The sky above one place for a day or two at any date: where a body stands, and while it is up.

Instants are UT1 days from J2000. Only the days asked for are tabulated, and all places share those tables.
"""

from functools import lru_cache

from dayarc.earth.place import Place
from dayarc.ephemeris.bodies import PLANETS
from dayarc.errors import InputError, require_type
from dayarc.events.crossings import MARGIN_DAYS, LocalTrack
from dayarc.events.local_days import LocalDays, require_dip
from dayarc.events.rise_set import horizon_level, shared_course
from dayarc.model import DEFAULT_MODEL, Model, chosen_model
from dayarc.numeric.spans import Span as Span
from dayarc.numeric.spans import Switches
from dayarc.sky.apparent import Body, require_body
from dayarc.sky.frames import Horizontal
from dayarc.sky.track import Track, track

LONGEST_SPAN_DAYS = 2.0

_SUN_AND_MOON = ("sun", "moon")


@lru_cache(maxsize=1024)
def _short_track(body: Body, first_day: float, last_day: float, model: Model) -> Track:
    """Kept apart, so that these many do not push the whole years out of `track`'s cache."""
    return track.__wrapped__(body, first_day - MARGIN_DAYS, last_day + MARGIN_DAYS, model)


class Lookout:
    """`dip_deg` lowers the horizon. Within `days`, the bodies of `followed` are taken from their courses over those."""

    def __init__(
        self,
        place: Place,
        model: Model = DEFAULT_MODEL,
        dip_deg: float = 0.0,
        days: LocalDays | None = None,
        followed: tuple[str, ...] = _SUN_AND_MOON,
    ) -> None:
        require_type(place, Place, "place")
        self.place, self.model, self.dip_deg, self._days = place, chosen_model(model), require_dip(dip_deg), days
        self._followed = followed
        self._tracks: dict[tuple[Body, float], LocalTrack] = {}
        self._above: dict[tuple[LocalTrack, tuple[float, float]], Switches] = {}

    def local(self, body: Body, first_day: float) -> LocalTrack:
        """A track that holds the `LONGEST_SPAN_DAYS` from that instant."""
        body, days = require_body(body), self._days
        # Comparing a star with each name would be slow.
        is_followed = isinstance(body, str) and body in self._followed
        if days and is_followed and days.first_day <= first_day <= days.last_day - LONGEST_SPAN_DAYS:
            return shared_course(body, days).local
        start = first_day // 1.0
        if (local := self._tracks.get((body, start))) is None:
            end = start + 1.0 + LONGEST_SPAN_DAYS
            local = self._tracks[body, start] = LocalTrack(
                _short_track(body, start, end, self.model), self.place, start, end
            )
        return local

    def horizontal(self, body: Body, ut1_days: float) -> Horizontal:
        """Topocentric and airless."""
        return self.local(body, ut1_days).horizontal(ut1_days)

    def above(self, body: Body, span: Span, altitude_deg: float | None = None) -> list[Span]:
        """Without an altitude, from rising to setting."""
        return self._spans(body, span, altitude_deg, True)

    def below(self, body: Body, span: Span, altitude_deg: float | None = None) -> list[Span]:
        return self._spans(body, span, altitude_deg, False)

    def unhidden(self, body: Body, spans: list[Span], first_day: float) -> list[Span]:
        """What the skyline of `days` leaves of spans within the `LONGEST_SPAN_DAYS` from that instant."""
        if not (spans and self._days and (skyline := self._days.skyline)):
            return spans
        from dayarc.events.over_skyline import spans_over_skyline

        local = self.local(body, first_day)
        return [clear for span in spans for clear in spans_over_skyline(local, skyline, span, body)]

    def _spans(self, body: Body, span: Span, altitude_deg: float | None, above: bool) -> list[Span]:
        level = horizon_level(require_body(body), self.dip_deg) if altitude_deg is None else (altitude_deg, 0.0)
        local = self.local(body, span[0])
        if span[1] > local.searched_span[1]:
            raise InputError("A Lookout covers two days at a time; use a Course for longer spans.")
        if (switches := self._above.get((local, level))) is None:
            rising, setting, starts_above = local.crossings(*level)
            switches = self._above[local, level] = Switches(sorted(rising + setting), starts_above)
        return switches.spans(*span, above)


@lru_cache(maxsize=4)
def lookout_over(days: LocalDays, *, with_planets: bool = False) -> Lookout:
    """`with_planets` pays only where their courses over all the days are needed anyway."""
    return Lookout(days.place, days.model, days.dip_deg, days, _SUN_AND_MOON + (PLANETS if with_planets else ()))
