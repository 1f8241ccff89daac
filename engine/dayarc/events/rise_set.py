"""Rising, transit and setting of any body over a run of local dates, by the USNO's definitions.

The Sun's topocentric centre is at −50′, the Moon's at −34′ less its semidiameter, anything else at −34′. Times are
within 1 s of Skyfield up to latitude 60°; docs/accuracy.md has the measured figures.
"""

from datetime import datetime
from functools import cached_property, lru_cache
from itertools import pairwise
from math import isfinite
from typing import Literal

from dayarc.ephemeris.bodies import RADIUS_KM
from dayarc.errors import require_number, require_type
from dayarc.events.crossings import MARGIN_DAYS, Crossings, LocalTrack
from dayarc.events.local_days import LocalDays
from dayarc.numeric.spans import Span, Switches
from dayarc.sky.apparent import Body, body_label, require_body
from dayarc.sky.frames import Horizontal
from dayarc.sky.track import outside_span, track
from dayarc.time.instant import Time, as_time
from dayarc.time.zones import Moment

HORIZON_DEG = -34.0 / 60.0
SUN_HORIZON_DEG = -50.0 / 60.0
TWILIGHT_DEG = {"civil": -6.0, "nautical": -12.0, "astronomical": -18.0}

Always = Literal["up", "down"]

_INSTANTS = (Time, datetime)


def horizon_level(body: Body, dip_deg: float = 0.0) -> tuple[float, float]:
    """The airless altitude at which a body rises and sets, and the radius in km of the limb that counts."""
    if body == "sun":
        return SUN_HORIZON_DEG - dip_deg, 0.0
    return HORIZON_DEG - dip_deg, RADIUS_KM["moon"] if body == "moon" else 0.0


class Level:
    """A body's crossings of one altitude, or of a skyline. Lists named `..._unix_s` run a little beyond the dates; the
    others have one entry a date."""

    def __init__(self, days: LocalDays, crossings: Crossings, searched_days: Span | None = None) -> None:
        self.days = days
        self.span_unix_s = days.to_unix_s(searched_days or (days.first_day, days.last_day))
        """From when until when the crossings are known."""
        rising, setting, self._starts_above = crossings
        self.rising_unix_s, self.setting_unix_s = days.to_unix_s(rising), days.to_unix_s(setting)

    @cached_property
    def rising(self) -> list[tuple[Moment, ...]]:
        return self.days.moments_by_date(self.rising_unix_s)

    @cached_property
    def setting(self) -> list[tuple[Moment, ...]]:
        return self.days.moments_by_date(self.setting_unix_s)

    @cached_property
    def _above(self) -> Switches:
        return Switches(sorted(self.rising_unix_s + self.setting_unix_s), self._starts_above)

    def is_above(self, unix_s: float) -> bool:
        if type(unix_s) is not float or not self.span_unix_s[0] <= unix_s <= self.span_unix_s[1]:
            self._require_known(unix_s, unix_s)
        return self._above.is_on(unix_s)

    def spans_above(self, start_unix_s: float, end_unix_s: float) -> list[Span]:
        """The stretches of that time during which the body is above the altitude."""
        self._require_known(start_unix_s, end_unix_s)
        return self._above.spans(start_unix_s, end_unix_s)

    def _require_known(self, start_unix_s: float, end_unix_s: float) -> None:
        first_s, last_s = self.span_unix_s
        if not (first_s <= require_number(start_unix_s, "unix_s") and require_number(end_unix_s, "unix_s") <= last_s):
            raise outside_span()

    @cached_property
    def time_above_s(self) -> list[float]:
        midnights_s = self.days.midnights_unix_s
        totals_s, date = [0.0] * len(self.days.jdns), 0
        for start_s, end_s in self.spans_above(midnights_s[0], midnights_s[-1]):
            while midnights_s[date + 1] < end_s:
                date += 1
                if start_s < midnights_s[date]:
                    totals_s[date - 1] += midnights_s[date] - start_s
                    start_s = midnights_s[date]
            totals_s[date] += end_s - start_s
        return totals_s

    @cached_property
    def always(self) -> list[Always | None]:
        """Where the body stays on a date without a crossing. None on other dates, and on one that never happened."""
        return [
            None if rising or setting or start == end else "up" if self.is_above(start) else "down"
            for rising, setting, (start, end) in zip(
                self.rising, self.setting, pairwise(self.days.midnights_unix_s), strict=True
            )
        ]


class Course:
    """One body's risings, transits and settings over a run of dates, for any altitude.

    Each part is computed when first asked for.
    """

    def __init__(self, body: Body, days: LocalDays) -> None:
        require_type(days, LocalDays, "days")
        self.body, self.days = require_body(body), days
        self.track = track(self.body, days.first_day - MARGIN_DAYS, days.last_day + MARGIN_DAYS, days.model)
        self.local = LocalTrack(self.track, days.place, days.first_day, days.last_day)
        self._levels: dict[tuple[float, float], Level] = {}
        self._at_events: dict[float, Horizontal] = {}

    def __repr__(self) -> str:
        return f"<Course of {body_label(self.body)} over {self.days!r}>"

    def level(self, altitude_deg: float, radius_km: float = 0.0) -> Level:
        """The crossings of an airless altitude by the centre, or by the upper limb of a body of that radius."""
        key = (altitude_deg, radius_km)
        if key not in self._levels:
            self._levels[key] = Level(
                self.days, self.local.crossings(altitude_deg, radius_km), self.local.searched_span
            )
        return self._levels[key]

    @property
    def horizon(self) -> Level:
        """Rising and setting."""
        return self.level(*horizon_level(self.body, self.days.dip_deg))

    @cached_property
    def transit_unix_s(self) -> list[float]:
        return self.days.to_unix_s(self.local.transits())

    @cached_property
    def transits(self) -> list[tuple[Moment, ...]]:
        return self.days.moments_by_date(self.transit_unix_s)

    def horizontal(self, unix_s: float | Time | datetime) -> Horizontal:
        """Topocentric and airless, at an instant within the dates or half a day around them."""
        if type(unix_s) is not float or not isfinite(unix_s):
            unix_s = as_time(unix_s).unix_s if isinstance(unix_s, _INSTANTS) else require_number(unix_s, "unix_s")
        return self.local.horizontal(self.days.to_ut1_days(unix_s))

    def at_event(self, unix_s: float) -> Horizontal:
        """As `horizontal`, and remembered: several pages ask for the same risings, transits and settings."""
        if (found := self._at_events.get(unix_s)) is None:
            found = self._at_events[unix_s] = self.local.horizontal(self.days.to_ut1_days(unix_s))
        return found


# Days, nights and events all ask for the same crossings.
shared_course = lru_cache(maxsize=40)(Course)
