"""Numbers, angles, times and dates as a language writes them. Everything is rounded here, once."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from math import floor

from dayarc.calendars.civil import REFORM_1582, jdn_to_date, weekday
from dayarc.constants import DAY_S
from dayarc.earth.place import Place
from dayarc.time.zones import Moment
from dayarc_site.model.site import Location, Preferences
from dayarc_site.text.language import Language

MINUS = "−"
DASH = "–"
NARROW_SPACE = "\u202f"
NO_BREAK_SPACE = "\u00a0"
_USUAL = Preferences()
_SIXTIETHS = [f":{number:02}" for number in range(60)]


@lru_cache(maxsize=2048)
def _hours_and_minutes(minutes: int) -> str:
    return f"{minutes // 60} h {minutes % 60:02} min".replace(" ", NO_BREAK_SPACE)


@cache
def _clock_texts(clock: int) -> list[str]:
    """Every minute of a day. A place's pages show some 10,000 times."""
    hours = [(str(hour % 12 or 12), NARROW_SPACE + ("am" if hour < 12 else "pm")) for hour in range(24)]
    if clock == 24:
        hours = [(f"{hour:02}", "") for hour in range(24)]
    return [hour + minute + half for hour, half in hours for minute in _SIXTIETHS]


@cache
def _number_pattern(digits: int, signed: bool, grouped: bool) -> str:
    return f"{'+' if signed else ''}z{'_' if grouped else ''}.{digits}f"


class Formats:
    def __init__(self, language: Language, preferences: Preferences, reform: int = REFORM_1582) -> None:
        _ = self._ = language
        self.preferences, self.reform = preferences, reform
        self._clock_texts = _clock_texts(preferences.clock)
        self.decimal_mark = _.pgettext("decimal mark", ".")
        self.months = _("January February March April May June July August September October November December").split()
        self.short_months = _("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec").split()
        self.weekdays = _("Monday Tuesday Wednesday Thursday Friday Saturday Sunday").split()
        self.short_weekdays = _("Mo Tu We Th Fr Sa Su").split()
        self._compass = _("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW").split()
        self._directions = _("north north-east east south-east south south-west west north-west").split()
        self._date_pattern = _("{day} {month}").replace(" ", NO_BREAK_SPACE)
        self._day_and_month = lru_cache(maxsize=1024)(self._write_day_and_month)

    def number(self, value: float, digits: int = 0, *, signed: bool = False, grouped: bool = False) -> str:
        text = format(value, _number_pattern(digits, signed, grouped))
        if value < 0.0:
            text = text.replace("-", MINUS)
        if digits:
            text = text.replace(".", self.decimal_mark)
        return text.replace("_", NARROW_SPACE) if grouped else text

    def numbers(self, values: Sequence[float], digits: int = 0) -> list[str]:
        """As `number`, for a whole column at once."""
        text = (f"{{:z.{digits}f}} " * len(values)).format(*values)
        return text.replace("-", MINUS).replace(".", self.decimal_mark).split()

    def degrees(self, value_deg: float, digits: int = 1, *, signed: bool = False) -> str:
        return self.number(value_deg, digits, signed=signed) + "°"

    def _sexagesimal(self, value: float, digits: int) -> tuple[bool, int, int, str]:
        units = round(abs(value) * 3600 * 10**digits)
        seconds, fraction = divmod(units, 10**digits)
        decimals = f"{self.decimal_mark}{fraction:0{digits}}" if digits else ""
        return value < 0 and units > 0, seconds // 3600, seconds // 60 % 60, f"{seconds % 60:02}{decimals}"

    def dms(self, value_deg: float, digits: int = 0, *, signed: bool = True) -> str:
        negative, whole, minutes, seconds = self._sexagesimal(value_deg, digits)
        return f"{MINUS if negative else '+' if signed else ''}{whole}°{minutes:02}′{seconds}″"

    def hms(self, value_h: float, digits: int = 0) -> str:
        """Right ascension or sidereal time, for a column headed “h m s”."""
        _, whole, minutes, seconds = self._sexagesimal(value_h % 24.0, digits)
        return f"{whole % 24}{NO_BREAK_SPACE}{minutes:02}{NO_BREAK_SPACE}{seconds}"

    def clock(self, moment: Moment, seconds: bool | None = None) -> str:
        clock_s = (moment.unix_s + moment.utc_offset_s) % DAY_S
        if clock_s < 86_340.0 and not (self.preferences.seconds if seconds is None else seconds):
            return self._clock_texts[floor(clock_s / 60.0 + 0.5)]
        return self.time_of_day(clock_s, seconds)

    def clocks_by_date(self, moments_by_date: Iterable[tuple[Moment, ...]]) -> list[str]:
        """A line for each moment. The usual case repeats `time_of_day` to save three calls a cell."""
        texts, has_seconds = self._clock_texts, self.preferences.seconds
        return [
            texts[floor(clock_s / 60.0 + 0.5)]
            if len(day) == 1
            and not has_seconds
            and (clock_s := (day[0].unix_s + day[0].utc_offset_s) % DAY_S) < 86_340.0
            else "\n".join(map(self.clock, day))
            if day
            else ""
            for day in moments_by_date
        ]

    def time_of_day(self, clock_s: float, seconds: bool | None = None) -> str:
        """The last half minute of a date reads 23:59, so that it stays on its date."""
        if self.preferences.seconds if seconds is None else seconds:
            minutes, second = divmod(min(int(clock_s + 0.5), 86_399), 60)
            digits, space, half = self._clock_texts[minutes].partition(NARROW_SPACE)
            return f"{digits}:{second:02}{space}{half}"
        return self._clock_texts[int(clock_s / 60.0 + 0.5) if clock_s < 86_340.0 else 1439]

    @property
    def minute_texts(self) -> list[str]:
        """For 00:00 to 24:00. The last is for a date's last half minute, as in `time_of_day`."""
        return [*self._clock_texts, self._clock_texts[-1]]

    def hour(self, hour: int) -> str:
        """A full hour on an axis."""
        if self.preferences.clock == 12:
            return f"{hour % 12 or 12}{'am' if hour % 24 < 12 else 'pm'}"
        return str(hour if hour == 24 else hour % 24)

    def duration(self, duration_s: float) -> str:
        """For a column headed “h:min”."""
        if self.preferences.seconds:
            minutes, second = divmod(round(duration_s), 60)
            return f"{minutes // 60}:{minutes % 60:02}:{second:02}"
        minutes = round(duration_s / 60.0)
        return f"{minutes // 60}{_SIXTIETHS[minutes % 60]}"

    def hours_and_minutes(self, duration_s: float) -> str:
        return _hours_and_minutes(round(duration_s / 60.0))

    def minutes_and_seconds(self, duration_s: float) -> str:
        """Signed, for a column headed “min:s”."""
        seconds = round(duration_s)
        return f"{MINUS if seconds < 0 else '+' if seconds else ''}{abs(seconds) // 60}{_SIXTIETHS[abs(seconds) % 60]}"

    def year(self, year: int) -> str:
        _ = self._
        if 0 < year < 100:  # Bare, it would pass for a year of our own century.
            return _("AD {year}", year=year)
        return str(year) if year > 0 else _("{year} BC", year=1 - year)

    def day_and_month(self, jdn: int, *, short: bool = False) -> str:
        return self._day_and_month(jdn, short)

    def _write_day_and_month(self, jdn: int, short: bool) -> str:
        _, month, day = jdn_to_date(jdn, self.reform)
        return self._date_pattern.format(day=day, month=(self.short_months if short else self.months)[month - 1])

    def date(self, jdn: int, *, with_weekday: bool = False) -> str:
        text = f"{self.day_and_month(jdn)} {self.year(jdn_to_date(jdn, self.reform).year)}"
        return f"{self.weekdays[weekday(jdn)]}, {text}" if with_weekday else text

    def day_and_clock(self, moment: Moment, *, short: bool = False) -> str:
        return f"{self.day_and_month(moment.jdn, short=short)}, {self.clock(moment)}"

    def compass(self, azimuth_deg: float) -> str:
        return self._compass[round(azimuth_deg / 22.5) % 16]

    def direction(self, azimuth_deg: float) -> str:
        """A noun such as “south-east”, for a sentence."""
        return self._directions[round(azimuth_deg / 45.0) % 8]

    def utc_offset(self, offset_s: int) -> str:
        minutes, seconds = divmod(abs(offset_s), 60)
        tail = f":{minutes % 60:02}:{seconds:02}" if seconds else f":{minutes % 60:02}" if minutes % 60 else ""
        return f"UTC{MINUS if offset_s < 0 else '+'}{minutes // 60}{tail}" if offset_s else "UTC"

    def coordinates(self, place: Place, digits: int = 2) -> str:
        north_south, east_west = self._compass[8 * (place.lat_deg < 0)], self._compass[4 + 8 * (place.lon_deg < 0)]
        lat, lon = (self.degrees(abs(angle_deg), digits) for angle_deg in (place.lat_deg, place.lon_deg))
        return f"{lat}{NO_BREAK_SPACE}{north_south}, {lon}{NO_BREAK_SPACE}{east_west}"

    def location_in_full(self, location: Location) -> str:
        """Where nothing else shows the coordinates that were given."""
        if location.near and not location.name:
            return f"{self.coordinates(location.place)} ({self.location(location)})"
        return self.location(location)

    def location(self, location: Location) -> str:
        if location.near and not location.name:
            _, names = self._, location.near.split("|")
            return _("near {town}", town=names[-1 if _.code == "de" else 0])
        return location.name or self.coordinates(location.place)


@lru_cache(maxsize=16)
def shared_formats(language: Language, preferences: Preferences = _USUAL, reform: int = REFORM_1582) -> Formats:
    """Making one takes a dozen translations, and each remembers the dates that it has written."""
    return Formats(language, preferences, reform)
