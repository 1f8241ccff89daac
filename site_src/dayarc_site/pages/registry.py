"""The list of pages. Navigation, the build, live mode, the yearbook and `dayarc tool` all follow from it.

A page `some-id` is the module `some_id.py` of its package and the template `pages/some-id.html`; the workshop's
templates are one folder down. The module has `view(request) -> View` and, if the page has a form,
`fields(request) -> list[Field]`. A tool also has a `LESSON`.
"""

from dataclasses import replace
from importlib import import_module
from typing import Literal, NamedTuple

from dayarc.errors import InputError
from dayarc_site.forms.form import Form
from dayarc_site.model.request import Request
from dayarc_site.model.view import View
from dayarc_site.text.language import N_
from dayarc_site.text.terms import TERM_NAMES, TERMS_BY_PAGE

Scope = Literal["place", "year", "general"]

_SECTION_BY_PACKAGE = {"overview": "index", "night_sky": "events"}
_PLANET_PAGES = ("planets", "jupiter", "finder-charts")


class Page(NamedTuple):
    id: str
    package: str
    """Where its module is, below `pages`. It begins with the name of its section."""
    scope: Scope
    """What it depends on: a place and a year, a year, or neither."""
    title: str
    summary: str
    printed: bool = False
    """Whether the yearbook can hold it."""
    part_field: str = ""
    """A choice of its form that counts from 1. A build writes a file for each of its values."""

    @property
    def section(self) -> str:
        """Its part of the navigation, by the name that templates know."""
        package = self.package.partition(".")[0]
        if package == "overview" and self.scope == "general":
            return "about"
        return "planets" if self.id in _PLANET_PAGES else _SECTION_BY_PACKAGE.get(package, package)

    @property
    def module_name(self) -> str:
        return f"dayarc_site.pages.{self.package}.{self.id.replace('-', '_')}"

    @property
    def template_name(self) -> str:
        return f"pages/workshop/{self.id}.html" if self.section == "workshop" else f"pages/{self.id}.html"

    @property
    def lesson(self) -> object:
        """For its template: a `common.lessons.Lesson`, or None."""
        return getattr(import_module(self.module_name), "LESSON", None)

    @property
    def terms(self) -> list[tuple[str, str]]:
        """For its template: the id and name of each entry of the glossary that it links to."""
        return [(term_id, TERM_NAMES[term_id]) for term_id in TERMS_BY_PAGE.get(self.id, "").split()]

    def file_name(self, part: str = "") -> str:
        return f"{self.id}-{part:0>2}.html" if part else f"{self.id}.html"

    def with_form(self, request: Request, *, is_command: bool = False) -> Request:
        if not (fields := getattr(import_module(self.module_name), "fields", None)):
            return request
        form = Form(fields(request), request.typed, request.format.decimal_mark, is_command=is_command)
        return replace(request, form=form)

    def view(self, request: Request) -> View:
        request.form.check()
        view: View = import_module(self.module_name).view(request)
        request.form.warn_of_unused()
        return view


# fmt: off
PAGES: tuple[Page, ...] = (
    Page("index", "overview", "place", N_("Overview"), N_("Daylight through the year, the seasons, and the longest and shortest days."), True),
    Page("month", "overview", "place", N_("The month"), N_("The month's highlights, stars, events and daily times."), part_field="month"),
    Page("download", "overview", "place", N_("Download"), N_("The yearbook as one file, and calendars to subscribe to.")),

    Page("calendar", "calendar", "place", N_("Calendar"), N_("Weeks, feasts, Moon phases and clock changes."), True),
    Page("month-sheets", "calendar", "place", N_("Month sheets"), N_("The Sun and Moon for every day."), True),
    Page("planner", "calendar", "place", N_("Wall planner"), N_("The whole year on one sheet."), True),
    Page("chronology", "calendar", "place", N_("Chronology"), N_("Feasts with week, day of the year and Julian date."), True),
    Page("date-converter", "calendar", "general", N_("Date converter"), N_("One date in every calendar and day count.")),
    Page("time", "calendar", "general", N_("Time scales"), N_("One instant on every time scale, and Delta T.")),

    Page("sun", "sun", "place", N_("Sun"), N_("Sunrise, sunset, twilight and day length for every day."), True),
    Page("sun-path", "sun", "place", N_("Sun path"), N_("The Sun's daily paths across the sky and over the skyline."), True),
    Page("day", "sun", "place", N_("One day"), N_("Altitudes, golden and blue hour and shadows on any date.")),
    Page("alignments", "sun", "place", N_("Alignments"), N_("When the Sun or Moon rises or sets in a given direction.")),

    Page("moon", "moon", "place", N_("Moon"), N_("Moonrise, transit, moonset and the phase for every day."), True),
    Page("moon-face", "moon", "place", N_("The Moon's face"), N_("Tonight's Moon, and the craters along its terminator.")),

    Page("tonight", "night_sky", "place", N_("Tonight"), N_("What to look at, when and where, and the sky at any hour.")),
    Page("events", "night_sky", "place", N_("Events"), N_("What can be seen from here, month by month."), True),
    Page("eclipses", "night_sky", "place", N_("Eclipses"), N_("The year's eclipses, and the next ones visible from here."), True),
    Page("occultations", "night_sky", "place", N_("Occultations"), N_("Stars and planets behind the Moon, and the minima of Algol.")),
    Page("planets", "night_sky", "place", N_("Planets"), N_("Each planet's visibility, magnitude and position."), True),
    Page("jupiter", "night_sky", "place", N_("Jupiter and Saturn"), N_("Their moons in the eyepiece, with eclipses and shadows.")),
    Page("finder-charts", "night_sky", "year", N_("Asteroids and finder charts"), N_("The bright asteroids, and tracks for Mars to Neptune.")),
    Page("nights", "night_sky", "place", N_("The year's nights"), N_("Twilight, Moon and planets on one sheet."), True),
    Page("darkness", "night_sky", "place", N_("Darkness"), N_("The hours without twilight or Moon in each night."), True),
    Page("star-charts", "night_sky", "place", N_("Star charts"), N_("The evening sky of each month."), True),
    Page("lookup", "night_sky", "place", N_("Find an object"), N_("Position, rise and set of a planet, star or nebula.")),

    Page("equation-of-time", "sun", "year", N_("Equation of time"), N_("How far a sundial runs ahead of or behind local mean time."), True),
    Page("sundial-card", "sun", "place", N_("Sundial card"), N_("The correction from sundial time to clock time here."), True),

    Page("ephemeris", "ephemeris", "year", N_("Ephemeris"), N_("Positions of the Sun, Moon and planets."), True),
    Page("faces", "ephemeris", "year", N_("Physical ephemeris"), N_("Libration, axes and central meridians for every day.")),
    Page("ephemeris-span", "ephemeris", "general", N_("Custom ephemeris"), N_("An ephemeris for any dates, at any interval.")),

    Page("workshop", "workshop", "general", N_("Workshop"), N_("Measure the Earth and the sky yourself.")),
    Page("shadow-fix", "workshop.measuring", "general", N_("Position from shadows"), N_("A stick, a ruler and a watch.")),
    Page("shadow-planner", "workshop.measuring", "general", N_("Shadow planner"), N_("A measuring schedule and a record sheet.")),
    Page("altitude-fix", "workshop.measuring", "general", N_("Position from altitudes"), N_("Three sights of a star or the Sun.")),
    Page("single-sight", "workshop.measuring", "general", N_("Latitude or longitude"), N_("From Polaris, a transit or a lunar eclipse.")),
    Page("eratosthenes", "workshop.measuring", "general", N_("Eratosthenes' shadows"), N_("The Earth's size from two noon shadows.")),
    Page("sunrise-radius", "workshop.measuring", "general", N_("Earth's radius from a sunrise"), N_("The Earth's size by stopwatch.")),
    Page("eccentricity", "workshop.orbits", "general", N_("Eccentricity"), N_("The shape of the Earth's orbit from the lengths of the seasons.")),
    Page("orbit-models", "workshop.orbits", "general", N_("Models of the Sun's motion"), N_("Babylon, Hipparchus, Ptolemy, Kepler.")),
    Page("sundial-error", "workshop.orbits", "general", N_("Equation of time by formula"), N_("Two sines and a series, compared with the real Sun.")),
    Page("kepler-equation", "workshop.orbits", "general", N_("Kepler's equation"), N_("From the mean to the true anomaly, by iteration.")),
    Page("third-law", "workshop.orbits", "general", N_("Kepler's third law"), N_("Periods, masses and the barycentre.")),
    Page("small-bodies", "workshop.orbits", "general", N_("Comets and asteroids"), N_("An ephemeris from orbital elements.")),
    Page("vsop87", "workshop.orbits", "general", N_("VSOP87"), N_("A planet's position from a series, term by term.")),
    Page("coordinates", "workshop.coordinates", "general", N_("Sky coordinates"), N_("Horizontal, equatorial, ecliptic and galactic.")),
    Page("parallax", "workshop.coordinates", "general", N_("Parallax"), N_("From a geocentric to a topocentric position.")),
    Page("separation", "workshop.coordinates", "general", N_("Separation"), N_("Angular distance and position angle of two stars.")),
    Page("ecliptic-horizon", "workshop.coordinates", "general", N_("Ecliptic and horizon"), N_("Where the ecliptic rises, and how steeply.")),
    Page("spherical-triangle", "workshop.coordinates", "general", N_("Spherical triangle"), N_("Solve it from any three sides or angles.")),
    Page("distances", "workshop.coordinates", "general", N_("Distances in space"), N_("Units, light time and apparent size.")),
    Page("speed-of-light", "workshop.coordinates", "general", N_("Speed of light"), N_("Rømer's way, from two eclipses of Io.")),
    Page("aberration", "workshop.coordinates", "general", N_("Aberration"), N_("How the Earth's motion shifts a star.")),
    Page("ellipsoid", "workshop.earth", "general", N_("The figure of the Earth"), N_("Geocentric latitude and radii of curvature.")),
    Page("geodesic", "workshop.earth", "general", N_("Distance and course"), N_("Between two places on the Earth.")),
    Page("peak", "workshop.earth", "general", N_("Dip and distant peaks"), N_("How far you can see, and how high a peak appears.")),
    Page("map-grid", "workshop.earth", "general", N_("Map grids"), N_("Swiss, German and Austrian coordinates.")),
    Page("sundial", "workshop.measuring", "general", N_("Make a sundial"), N_("For a wall or a garden, drawn at full size.")),
    Page("sidereal-time", "workshop.timekeeping", "general", N_("Sidereal time"), N_("Mean and apparent, from the date and the longitude.")),
    Page("delta-t", "workshop.timekeeping", "general", N_("ΔT by formula"), N_("How far the Earth's rotation has fallen behind.")),
    Page("planetary-hours", "workshop.timekeeping", "general", N_("Planetary hours"), N_("Why Sunday follows Saturday.")),
    Page("julian-date", "workshop.timekeeping", "general", N_("Julian date and weekday"), N_("From the calendar to the day count and back.")),
    Page("easter", "workshop.timekeeping", "general", N_("The date of Easter"), N_("From the epact, by Gauss and by Butcher.")),
    Page("periods", "workshop.timekeeping", "general", N_("Days, months and years"), N_("Sidereal and synodic periods, and their cycles.")),
    Page("heliacal-rising", "workshop.timekeeping", "general", N_("Heliacal rising"), N_("The first morning on which a star is seen before sunrise.")),

    Page("glossary", "overview", "general", N_("Glossary"), N_("The astronomical terms, briefly explained.")),
    Page("about", "overview", "general", N_("Accuracy and credits"), N_("How accurate the figures are, and where the data come from.")),
)
# fmt: on

_BY_ID = {page.id: page for page in PAGES}


def find_page(page_id: str) -> Page:
    if page_id not in _BY_ID:
        raise InputError("There is no page “{page}”; choose one of {pages}.", page=page_id, pages=", ".join(_BY_ID))
    return _BY_ID[page_id]
