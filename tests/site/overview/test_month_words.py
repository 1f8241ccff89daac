"""What a month's sentences and lists promise, against Skyfield and the calendar."""

import math
import re
from datetime import UTC, datetime
from functools import cache
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from dayarc.ephemeris.stars import find_star
from dayarc_site.builder.config import read_config
from dayarc_site.text.calendar_names import holiday_name
from dayarc_site.text.language import load_language
from oracles import skyfield_altaz, skyfield_observer, skyfield_star, timescale
from sites import SINGAPORE, SYDNEY, TROMSO, ZURICH, render

SOSPEL = next(one for one in read_config().locations if one.name == "Sospel")


@cache
def year(location, language="en"):
    return [render("month", location, 2027, language, {"month": str(number)}).view.extra for number in range(1, 13)]


def plain(text):
    return " ".join(text.replace("\u2060", "").split())


def story(location, number):
    return plain(" ".join(year(location)[number - 1]["story"]))


def sight(location, number, title, language="en"):
    return next(one.sight for one in year(location, language)[number - 1]["sights"] if title in one.sight.title)


def line(location, number, title):
    return next(one for one in year(location)[number - 1]["events"] if title in one.title)


def planet(location, number, name):
    return next(one for one in year(location)[number - 1]["planets"] if one.name == name)


def cell(location, number, day, key, language="en"):
    table = year(location, language)[number - 1]["days"]
    return table.sections[0].rows[day - 1].cells[[one.key for one in table.columns].index(key)].text


def unix_s(location, number, day, clock):
    hour, minute = map(int, clock.split(":"))
    return datetime(2027, number, day, hour, minute, tzinfo=ZoneInfo(location.place.tz)).timestamp()


def seen_from(location, at_s):
    return skyfield_observer(location.place).at(timescale().from_datetime(datetime.fromtimestamp(at_s, UTC)))


@pytest.mark.parametrize(
    ("location", "number", "title", "stars"),
    [
        (ZURICH, 1, "Orion", "Betelgeuse Rigel Bellatrix Saiph Alnilam"),
        (SYDNEY, 1, "Orion", "Betelgeuse Rigel Bellatrix Saiph Alnilam"),
        (ZURICH, 11, "Cassiopeia", "Schedar Caph Ruchbah"),
        (SOSPEL, 7, "Lyra", "Vega Sheliak Sulafat"),
    ],
)
def test_a_constellation_is_where_its_bright_stars_are(location, number, title, stars):
    one = sight(location, number, title)
    observer = seen_from(location, one.moment.unix_s)
    positions = [observer.observe(skyfield_star(find_star(name))).apparent().altaz() for name in stars.split()]
    altitude, direction = re.search(r"(\d+)° high in the ([a-z-]+)", one.text).groups()
    directions = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"]
    azimuth_deg = np.angle(sum(np.exp(1j * seen[1].radians) for seen in positions), deg=True)
    assert int(altitude) == pytest.approx(np.mean([seen[0].degrees for seen in positions]), abs=3.0)
    assert abs((45.0 * directions.index(direction) - azimuth_deg + 180.0) % 360.0 - 180.0) < 28.0


def test_an_occulted_planet_disappears_and_reappears_at_the_moons_limb():
    said = r"Jupiter disappears at (\S+), (\d+)° high in the \S+, and reappears at ([\d:]+)"
    start, altitude, end = re.match(said, plain(sight(SYDNEY, 3, "Jupiter").text)).groups()
    seen = skyfield_altaz("jupiter", SYDNEY.place, unix_s(SYDNEY, 3, 19, start))
    assert int(altitude) == pytest.approx(seen[0].degrees, abs=0.7)
    for clock in (start, end):
        moon, jupiter = (
            skyfield_altaz(body, SYDNEY.place, unix_s(SYDNEY, 3, 19, clock)) for body in ("moon", "jupiter")
        )
        across_deg = (moon[1].degrees - jupiter[1].degrees) * math.cos(moon[0].radians)
        radius_deg = math.degrees(1737.4 / moon[2].km)
        assert math.hypot(across_deg, moon[0].degrees - jupiter[0].degrees) == pytest.approx(radius_deg, abs=0.012)


def test_an_occultation_is_offered_only_as_far_as_it_can_be_watched():
    # Antares disappears on the horizon, with the Sun 36° high.
    assert line(SINGAPORE, 4, "occults Antares")[-2:] == ("", "unseen")
    assert "Maia can only be seen to disappear, at 23:4" in render("events", SOSPEL).main
    # The Sun is 6° down when Maia disappears.
    assert sight(TROMSO, 2, "Pleiades").text.endswith("You need a telescope.")
    assert line(TROMSO, 2, "occults the Pleiades").aid == "telescope"


def test_an_occultation_by_day_warns_of_the_sun():
    texts = [one.description for one in render("events", SYDNEY).view.entries if " disappears at " in one.description]
    assert [text.split(";")[0] for text in texts if "blind you" in text] == ["The Moon occults Mercury"]
    assert "never let the Sun into the telescope" in render("eclipses", SYDNEY).main


@pytest.mark.parametrize(
    ("language", "title", "said"),
    [
        ("en", "Penumbral", "The Moon is in the penumbra on the night of 20–21 February from 22:1"),
        ("de", "Halbschatten", "Der Mond steht in der Nacht vom 20. auf den 21. Februar von 22:1"),
    ],
)
def test_a_span_across_midnight_names_both_dates(language, title, said):
    assert plain(sight(ZURICH, 2, title, language).text).startswith(said)


def test_a_sight_in_the_small_hours_is_dated_by_its_night_and_its_close_up_names_its_star():
    (august,) = [one for one in year(ZURICH)[7]["sights"] if "Pleiades" in one.sight.title]
    assert plain(august.when) == "On the night of 24–25 August"
    (november,) = [one for one in year(TROMSO)[10]["sights"] if "Pleiades" in one.sight.title]
    assert "Atlas disappears" in november.sight.text
    assert ">Atlas<" in november.svg


def test_a_night_may_end_in_another_month():
    texts = [plain(one.description) for one in render("events", ZURICH, 2026).view.entries]
    nights = {night for text in texts for night in re.findall(r"night of (\d+) \w+ to (\d+) ", text)}
    assert nights
    assert all(int(first) >= 28 and last == "1" for first, last in nights)


def test_a_penumbral_eclipse_that_the_eye_misses_is_no_sight():
    assert [line(SYDNEY, number, "Penumbral")[-2:] for number in (7, 8)] == [("", "unseen")] * 2
    assert line(ZURICH, 2, "Penumbral")[-2:] == ("eye", "notable")
    (text,) = [
        plain(one.description) for one in render("eclipses", SINGAPORE).view.entries if "shaded" in one.description
    ]
    clock = re.search(r"shaded around (\S+),", text)[1]
    assert skyfield_altaz("moon", SINGAPORE.place, unix_s(SINGAPORE, 2, 21, clock))[0].degrees > 4.8


@pytest.mark.parametrize("location", [ZURICH, TROMSO, SOSPEL], ids=lambda one: one.slug)
def test_a_planet_stands_where_the_table_says_on_a_date_of_that_month(location):
    for number, month in enumerate(year(location), 1):
        for one in (one for one in month["planets"] if one.best):
            day, name, clock, altitude = re.match(r"(\d+) (\w+), (\S+) · (\d+)°", plain(one.best)).groups()
            assert name == f"{datetime(2027, number, 1, tzinfo=UTC):%b}"
            seen = skyfield_altaz(one.name.lower(), location.place, unix_s(location, number, int(day), clock))
            assert int(altitude) == pytest.approx(seen[0].degrees, abs=0.7)


def test_a_planets_dates_and_the_reason_for_its_absence():
    # The conjunctions of Neptune on 24 March and of Saturn on 7 April; Mercury is west of the Sun in March.
    assert planet(SOSPEL, 3, "Neptune").when == planet(SOSPEL, 4, "Saturn").when == "too close to the Sun"
    assert planet(SOSPEL, 3, "Mercury").when == "too low before dawn"
    assert planet(TROMSO, 5, "Venus").when == "the nights are too bright"
    assert planet(TROMSO, 1, "Jupiter").when == "most of the night"
    assert "Saturn (from 23 August) shines" in story(TROMSO, 8)
    assert line(TROMSO, 1, "Venus at greatest western").aid == "eye"
    last = int(re.fullmatch(r"in the morning until (\d+) Jan", plain(planet(TROMSO, 1, "Venus").when))[1])

    def is_seen(day):
        instants_s = unix_s(TROMSO, 1, day, "07:00") + 60.0 * np.arange(240)
        venus, sun = (
            np.array([skyfield_altaz(body, TROMSO.place, one_s)[0].degrees for one_s in instants_s[::6]])
            for body in ("venus", "sun")
        )
        return any((venus > 3.0) & (sun < -3.0))

    assert (is_seen(last), is_seen(last + 1)) == (True, False)


def test_nothing_has_a_direction_at_the_zenith_and_no_time_is_told_twice():
    assert not [one for month in year(SINGAPORE) for one in month["planets"] if re.search(r"90° \w", one.best)]
    assert "to sunset at 19:16, and by then 24% covered" in sight(SINGAPORE, 8, "eclipse").text


def test_a_low_radiant_shows_fewer_meteors():
    """The Eta Aquariids' zenithal rate is 50."""
    altitude, rate = map(int, re.search(r"(\d+)° high.* up to (\d+) ", sight(ZURICH, 5, "Aquariids").text).groups())
    assert altitude < 20
    assert rate == pytest.approx(50.0 * math.sin(math.radians(altitude)), abs=3.0)


def test_the_tropics_have_no_seasons():
    for page in (render("index", SINGAPORE), render("events", SINGAPORE), render("calendar", SINGAPORE)):
        assert "March equinox" in page.main
        assert not re.search("(Spring|Summer|Autumn|Winter) begins", page.main)


def test_the_sun_leaves_a_valley_before_it_sets():
    hidden, sunset = re.search(r"skyline at (\S+) on the first day.*sunset is at (\S+) ", story(SOSPEL, 1)).groups()
    altitude, azimuth, _ = skyfield_altaz("sun", SOSPEL.place, unix_s(SOSPEL, 1, 1, hidden))
    assert altitude.degrees > 10.0
    assert (sunset, 200.0 < azimuth.degrees < 230.0) == ("17:03", True)


def test_a_dusk_after_midnight_stays_with_its_evening():
    late = [day for day in range(1, 30) if cell(ZURICH, 6, day, "astronomical_dusk").startswith("00:")]
    assert len(late) > 15
    for day in late:
        at_s = unix_s(ZURICH, 6, day + 1, cell(ZURICH, 6, day, "astronomical_dusk"))
        assert skyfield_altaz("sun", ZURICH.place, at_s)[0].degrees == pytest.approx(-18.0, abs=0.025)


def test_the_lists_say_nothing_empty_or_twice():
    assert "18:44" not in cell(SOSPEL, 11, 16, "dark_from")
    for one in (one for month in year(SOSPEL) for one in month["events"]):
        assert one.date
        assert not one.detail.endswith(f"° at {one.clock}")


def test_holidays_are_in_the_pages_language():
    assert cell(SOSPEL, 5, 1, "occasions") == "<b>Labour Day</b>"
    assert cell(SYDNEY, 3, 27, "occasions", "de") == "<b>Karsamstag</b>"
    assert cell(SYDNEY, 12, 28, "occasions", "de") == "<b>2. Weihnachtstag (Ersatztag)</b>"
    assert holiday_name(load_language("de"), "Matariki (estimated)") == "Matariki (voraussichtlich)"


def test_mercury_at_greatest_elongation_is_not_too_close_to_the_sun():
    """That of 3 February shows on a level horizon from 23 January to 9 February."""
    assert [planet(SOSPEL, number, "Mercury").when for number in (1, 2)] == ["behind the skyline"] * 2


@pytest.mark.parametrize(("location", "number", "title"), [(SYDNEY, 6, "Mercury"), (SOSPEL, 7, "Regulus")])
def test_no_picture_shows_a_meeting_that_the_list_calls_invisible(location, number, title):
    missed = line(location, number, f"Moon near {title}")
    assert missed.css == "unseen"
    assert not [one for one in year(location)[number - 1]["sights"] if one.sight.moment.jdn == missed.jdn]


def test_a_time_does_not_follow_the_date_of_another_day():
    assert re.match(r"At 19:40 the planet .* On 25 September", plain(sight(SINGAPORE, 9, "Mercury").text))


def test_noon_in_the_polar_night_is_when_the_sun_is_due_south():
    noon = sight(TROMSO, 11, "Noon")
    assert skyfield_altaz("sun", TROMSO.place, noon.moment.unix_s)[1].degrees == pytest.approx(180.0, abs=0.15)


def test_jupiters_strip_is_shaded_from_the_years_first_midnight():
    assert skyfield_altaz("jupiter", ZURICH.place, unix_s(ZURICH, 1, 1, "00:00"))[0].degrees > 10.0
    assert 'class="seen" d="M0 0v' in year(ZURICH)[0]["moons"]


def test_due_north_is_exported_as_zero():
    (table,) = render("events", SYDNEY).view.tables
    azimuths = [
        f"{row.cells[-1].value:.7f}" for one in table.sections for row in one.rows if row.cells[-1].value is not None
    ]
    assert "0.0000000" in azimuths
    assert "360.0000000" not in azimuths


def test_a_month_leads_to_its_single_sheet():
    assert re.search(
        r'href="[^"]*month-sheets[^"]*">Print a month', render("month", ZURICH, 2027, "en", {"month": "1"}).main
    )
