"""What a page is asked for: a place, a year, a language, and how to show them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from dayarc.calendars.civil import REFORM_1582, month_jdns, year_jdns
from dayarc.earth.horizon import dip_deg
from dayarc.earth.place import Place
from dayarc.ephemeris.choice import require_date, require_year
from dayarc.errors import InputError
from dayarc.events.local_days import LocalDays
from dayarc.events.rise_set import Course, shared_course
from dayarc.model import DEFAULT_MODEL, Model
from dayarc.sky.apparent import Body
from dayarc_site.forms.form import Form
from dayarc_site.model.site import Location, Preferences, Site
from dayarc_site.text.formats import Formats, shared_formats
from dayarc_site.text.language import Language

if TYPE_CHECKING:
    from dayarc.earth.skyline import Skyline

RequestKey = tuple[Language, int, Location | None, Preferences, Model, int]


@dataclass(frozen=True)
class Request:
    language: Language
    year: int
    chosen_location: Location | None = None
    preferences: Preferences = field(default_factory=Preferences)
    model: Model = DEFAULT_MODEL
    reform: int = REFORM_1582
    site: Site = field(default_factory=Site)
    typed: Mapping[str, str] = field(default_factory=dict)
    """What was typed into the page's form; read it through `form`."""
    form: Form = field(default_factory=Form)
    now_unix_s: float | None = None
    """None in a build, whose pages must not depend on when it ran."""

    @property
    def key(self) -> RequestKey:
        """For a cache: `Request(*key)` is this request without its site, its form and the time."""
        return self.language, self.year, self.chosen_location, self.preferences, self.model, self.reform

    @property
    def location(self) -> Location:
        if self.chosen_location is None:
            raise InputError("This page needs a place; enter its latitude and longitude.")
        return self.chosen_location

    @property
    def place(self) -> Place:
        return self.location.place

    @cached_property
    def skyline(self) -> "Skyline | None":
        if not self.location.skyline.strip():
            return None
        # Imported late, because live mode's first table should not wait for what few places have.
        from dayarc_site.reading.landscapes import location_skyline

        return location_skyline(self.location).skyline

    @cached_property
    def format(self) -> Formats:
        return shared_formats(self.language, self.preferences, self.reform)

    @cached_property
    def jdns(self) -> range:
        return year_jdns(self.year, self.reform)

    @cached_property
    def months(self) -> list[range]:
        return _months(self.year, self.reform)

    @cached_property
    def days(self) -> LocalDays:
        """The year on the local clocks."""
        return self.local_days(self.jdns)

    def local_days(self, jdns: range) -> LocalDays:
        return _local_days(
            self.place, jdns, self.model, self.preferences.standard_time, self.location.height_m, self.skyline
        )

    def covered(self, jdn: int) -> int:
        """The date, if the chosen ephemeris holds it."""
        return require_date(jdn, self.model.ephemeris, self.reform)

    def course(self, body: Body) -> Course:
        """A body's risings and settings over the year. Pages and languages share it."""
        require_year(self.year, self.model.ephemeris)
        return shared_course(body, self.days)


@lru_cache(maxsize=16)
def _months(year: int, reform: int) -> list[range]:
    return [month_jdns(year, month, reform) for month in range(1, 13)]


@lru_cache(maxsize=8)
def _local_days(
    place: Place, jdns: range, model: Model, standard_time: bool, height_m: float, skyline: "Skyline | None"
) -> LocalDays:
    return LocalDays(place, jdns, model, standard_time=standard_time, dip_deg=dip_deg(height_m), skyline=skyline)
