"""Tonight as a page and a command, its drawings, and the pages that start from today."""

import json
import math
import re
import sys
from dataclasses import replace
from datetime import datetime
from types import SimpleNamespace

import pytest
from markupsafe import Markup

from dayarc import Place, Time
from dayarc.numeric.angles import centred_deg
from dayarc.sky.frames import Horizontal
from dayarc.sky.scene import sky_scene
from dayarc_site.drawing.horizon_view import horizon_view
from dayarc_site.drawing.horizon_window import Window, window_on
from dayarc_site.drawing.phrases import fill, literal
from dayarc_site.model.request import Request
from dayarc_site.model.site import Location, Site
from dayarc_site.pages.common.night_items import Item
from dayarc_site.pages.night_sky import tonight_sources
from dayarc_site.text.language import load_language
from oracles import skyfield_altaz
from sites import SOUTH_POLE, SYDNEY, TROMSO, ZURICH, dayarc_command, render

LONDON = Location(Place(51.51, -0.13, "Europe/London"), "London")
WALLED = replace(ZURICH, skyline="0 0; 179.9 0; 180 30; 359.9 30")


def unix_s(iso):
    return datetime.fromisoformat(iso).timestamp()


def at(now, location=ZURICH, page="tonight", year=None, **typed):
    return render(page, location, year or int(now[:4]), typed=typed, now_unix_s=unix_s(now))


def text(html):
    return Markup(html).striptags().replace("\xa0", " ")


def part(rendered, name):
    return text(rendered.view.extra["night"][name])


@pytest.mark.parametrize(
    ("now", "location", "evening"),
    [
        ("2026-12-31T23:30+01:00", ZURICH, "Thursday, 31 December 2026"),
        ("2027-01-01T07:30+01:00", ZURICH, "Thursday, 31 December 2026"),
        ("2027-01-01T08:30+01:00", ZURICH, "Friday, 1 January 2027"),
        ("2026-12-31T22:00+00:00", SYDNEY, "Friday, 1 January 2027"),
        ("2027-06-22T01:00+02:00", TROMSO, "Monday, 21 June 2027"),
    ],
)
def test_tonight_lasts_until_the_sun_rises(now, location, evening):
    assert part(at(now, location), "heading") == evening


def test_what_is_coming_crosses_new_year():
    assert "Mo 4 Jan" in (coming := part(at("2026-12-31T18:00+01:00"), "coming"))
    assert "Quadrantids" in coming
    assert "Quadrantids" in text(at("2026-12-31T18:00+01:00", page="index").view.extra["tonight"]["coming"])


def test_an_eclipse_heads_the_page_as_what_it_is_here():
    headline = part(at("2026-08-12T12:00+02:00"), "headline")
    assert headline.startswith("Partial solar eclipse.")
    assert "ISO 12312-2" in headline
    assert "Perseids" in headline


def test_an_eclipse_behind_the_skyline_is_told_so():
    assert "in the west, behind the skyline." in part(at("2026-08-12T12:00+02:00", WALLED), "headline")


def test_bright_planets_come_before_faint_ones():
    names = re.findall(r"<h3>(\w+)", at("2026-12-19T18:00+01:00").view.extra["night"]["sights"])
    assert set(names[:5]) == {"Moon", "Jupiter", "Saturn", "Venus", "Mars"}
    assert names[-3:] == ["Uranus", "Neptune", "Asteroid"]


def test_polar_day_says_why_there_is_nothing_to_see():
    page = at("2027-06-21T22:00+02:00", TROMSO)
    assert "Midnight sun" in part(page, "facts")
    assert part(page, "remark") == "The Sun does not set, so no planet or star can be seen."


def test_a_skyline_is_told_and_drawn():
    page = at("2026-12-19T18:00+01:00", WALLED)
    hidden_from = re.search(r"Saturn.*?behind the skyline from (\d\d:\d\d)", part(page, "sights"))[1]
    altitude = skyfield_altaz("saturn", ZURICH.place, unix_s(f"2026-12-19T{hidden_from}+01:00"))[0]
    assert altitude.degrees == pytest.approx(30, abs=0.15)
    assert 'class="land"' in page.view.extra["sky"].chart


@pytest.mark.parametrize(
    ("typed", "instant"),
    [
        ({}, "2026-12-19T17:55+01:00"),
        ({"time": "now"}, "2026-12-19T12:34+01:00"),
        ({"time": "2:30 am"}, "2026-12-20T02:30+01:00"),
        ({"date": "2027-03-27", "time": "05:00"}, "2027-03-28T05:00+02:00"),
        ({"date": "1969-07-20", "time": "10:00"}, "1969-07-20T10:00+01:00"),
    ],
)
def test_the_sky_is_that_of_the_hour_asked_for(typed, instant):
    extra = at("2026-12-19T12:34+01:00", **typed).view.extra
    assert extra["sky"].moment.unix_s == unix_s(instant)
    assert extra["slider"].first_s <= unix_s(instant) <= extra["slider"].last_s


@pytest.mark.parametrize(
    ("typed", "problem"),
    [
        ({"date": "30 February 2027"}, "Date of the evening: "),
        ({"time": "25:00"}, "Time of the sky view: "),
        ({"facing": "up"}, "Facing: "),
    ],
)
def test_a_mistake_is_named_beside_the_form(typed, problem):
    page = at("2026-12-19T12:34+01:00", **typed)
    assert page.problem.startswith(problem)
    assert "<form" in page.main


@pytest.mark.parametrize(
    ("location", "date"),
    [
        (SOUTH_POLE, "2027-03-22"),
        (SOUTH_POLE, "2027-06-21"),
        (TROMSO, "2027-05-17"),
        (TROMSO, "2027-11-27"),
        (ZURICH, "3000-12-31"),
        (ZURICH, "-2000-01-01"),
        (ZURICH, "1582-10-04"),
        (Location(Place(-13.83, -171.76, "Pacific/Apia")), "2011-12-29"),
        (Location(Place(-13.83, -171.76, "Pacific/Apia")), "2011-12-31"),
    ],
)
def test_it_has_an_answer_at_the_edges(location, date):
    page = at("2026-12-19T12:34+01:00", location, date=date)
    assert page.problem == ""
    assert not re.search(r"\{\d\}|\bnan\b", page.main)


@pytest.mark.parametrize(("location", "when"), [(ZURICH, "2026-06-17T22:05+02:00"), (SYDNEY, "2027-01-05T04:50+11:00")])
def test_the_horizon_view_puts_bodies_where_skyfield_sees_them(location, when):
    request, scene = (
        Request(load_language("en"), 2027, location),
        sky_scene(location.place, Time.from_unix_s(unix_s(when))),
    )
    window = window_on([scene.bodies[body].horizontal for body in ("moon", "venus")])
    svg = horizon_view(request, scene, request.days.moment(unix_s(when)), window)
    drawn = re.findall(r'data-body="(\w+)" transform="translate\((\S+) (\S+)\)', svg)
    assert {"moon", "venus"} <= {body for body, _, _ in drawn}
    for body, x, y in drawn:
        altitude, azimuth, _ = skyfield_altaz(body, location.place, unix_s(when))
        assert window.direction(float(x), float(y)) == pytest.approx(
            (seen_deg(altitude.degrees), azimuth.degrees), abs=0.05
        )
    # The Sun is below the horizon, so the crescent is lit from below, and from the Sun's side.
    turn_rad = math.radians(float(re.search(r"rotate\((\S+?)\)", svg)[1]))
    sun_x = window.point(Horizontal(0.0, skyfield_altaz("sun", location.place, unix_s(when))[1].degrees))[0]
    moon_x = next(float(x) for body, x, _ in drawn if body == "moon")
    assert math.sin(turn_rad) > 0
    assert (math.cos(turn_rad) > 0) == (sun_x > moon_x)


def seen_deg(airless_deg):
    from skyfield.earthlib import refract

    return float(refract(airless_deg, 10.0, 1010.0))


def test_east_is_on_the_left_when_facing_south():
    (left, low), (right, high) = (Window(180).point(Horizontal(*one)) for one in ((20, 150), (40, 210)))
    assert left < 300 < right
    assert high < low


def test_the_command_gives_the_planets_of_the_night_that_begins_on_the_date():
    night = json.loads(
        dayarc_command(
            "tonight", "--at", "-33.87,151.21", "--tz", "Australia/Sydney", "--date", "2027-01-03", "--format", "json"
        ).out
    )
    assert [planet["body"] for planet in night["planets"]] == [
        "venus",
        "mars",
        "jupiter",
        "saturn",
        "uranus",
        "neptune",
    ]
    for planet in night["planets"]:
        assert "2027-01-03T20" < planet["visible_from"] <= planet["best"] <= planet["visible_until"] < "2027-01-04T06"
        altitude, azimuth, _ = skyfield_altaz(planet["body"], SYDNEY.place, unix_s(planet["best"]))
        assert planet["altitude_deg"] == pytest.approx(altitude.degrees, abs=0.01)
        assert abs(centred_deg(planet["azimuth_deg"] - azimuth.degrees)) < 0.01
    assert skyfield_altaz("sun", SYDNEY.place, unix_s(night["darkness"][0]["from"]))[0].degrees == pytest.approx(
        -18, abs=0.01
    )
    assert night["moon"]["waxing"] is False
    assert "greatest_elongation" in [event["kind"] for event in night["events"]]


def test_the_command_prints_text_and_csv_and_names_a_mistake():
    place = ("tonight", "--at", "47.37,8.54", "--tz", "Europe/Zurich", "--date")
    printed = dayarc_command(*place, "2026-12-19", "--language", "de").out
    assert "Jupiter  −2,3" in printed
    assert "<" not in printed
    assert dayarc_command(*place, "2026-12-19", "--format", "csv").out.startswith(
        "body,visible_from,visible_until,best,"
    )
    assert dayarc_command(*place, "3001-01-01").status == 2
    assert "No place is given" in dayarc_command("tonight").err


def test_other_modules_add_items_and_are_loaded_only_when_their_body_is_seen(monkeypatch):
    def items(request, nights, outlines):
        start_s = outlines[0].darkness[0][0]
        yield Item(start_s, "Io <hides>", "until {0}", page="planets", values=("{1} & on",))
        yield Item(start_s, "Vesta", "in Leo", worth=10, is_event=False)
        yield Item(start_s + 3 * 86_400, "Algol", "is faint", worth=9)

    monkeypatch.setitem(sys.modules, "further", SimpleNamespace(items=items))
    sources = (tonight_sources.Source("further", "jupiter"), tonight_sources.Source("no_such_module", "mercury"))
    monkeypatch.setattr(tonight_sources, "SOURCES", sources)
    page = at("2026-12-19T18:00+01:00", date="2026-12-19")
    assert part(page, "events") == "03:48Io <hides>until {1} & on Planets"
    assert part(page, "sights").startswith("Vesta")
    assert "We 23 DecAlgol03:48 · is faint" in part(page, "coming")


def test_words_fill_holes_in_any_order():
    assert fill(["<b>{1}, {0}, {1}</b>", "a", "b", literal("{0}<")]) == "<b>b, a, b</b>&#123;0}&lt;"


def test_a_built_year_is_small_and_has_the_night_before_it():
    (script,) = render("tonight", SYDNEY, language="de", site=Site(years=(2027,))).view.companions
    content = script.content()
    # Jupiter's moons, the terminator and the asteroid may take 25 KB of this.
    assert len(content) < 260_000
    books = json.loads(content[content.index(b"[") : content.rindex(b"]") + 1])
    assert [(book["first"], len(book["ends"])) for book in books] == [(2_461_406, 1), (2_461_407, 365)]


def test_the_overview_tells_an_opposition_from_the_time_to_look():
    (note,) = [
        one.note
        for one in render("index", LONDON, 2026).view.extra["highlights"]
        if one.text == "Jupiter at opposition"
    ]
    assert note.startswith("at 08:42; best seen at 00:10")


def test_the_overview_of_a_valley_leads_with_its_sunlight():
    view = render("index", replace(ZURICH, skyline="0 25; 180 25")).view
    assert [fact.label for fact in view.facts][:5] == [
        "Direct sun",
        "Most sunshine",
        "Without direct sun",
        "The Sun disappears",
        "The Sun returns",
    ]
    today = view.extra["today"]
    first = today["texts"]["first-sunlight"]
    assert first[2_461_407 - today["first"]] == "none today"
    altitude = skyfield_altaz("sun", ZURICH.place, unix_s(f"2027-06-21T{first[2_461_578 - today['first']]}+02:00"))[0]
    assert altitude.degrees == pytest.approx(25 - 18 / 60, abs=0.1)


def test_the_next_full_moon_is_known_across_new_year():
    today = at("2026-12-31T18:00+01:00", page="index").view.extra["today"]
    assert text(today["texts"]["full-moon"][2_461_406 - today["first"]]) == "22 January"


@pytest.mark.parametrize("page", ["day", "lookup"])
def test_a_page_about_one_date_starts_from_today(page):
    assert "1 January 2027" in text(at("2026-12-31T22:00+00:00", SYDNEY, page).view.extra["date"])


@pytest.mark.parametrize(("typed", "body"), [("Saturn", "saturn"), (" merkur", "mercury"), ("Mond", "moon")])
def test_find_an_object_knows_planets(typed, body):
    facts = {
        fact.key: fact.value for fact in render("lookup", typed={"object": typed, "date": "2027-03-01"}).view.facts
    }
    assert skyfield_altaz(body, ZURICH.place, facts["transit"][0].unix_s)[1].degrees == pytest.approx(180, abs=0.02)
    assert {"magnitude", "diameter_arcsec", "elongation_deg"} < set(facts)


def test_a_misspelt_planet_gets_a_suggestion():
    assert "did you mean Jupiter?" in render("lookup", typed={"object": "Jupitr"}).problem


@pytest.mark.parametrize(("location", "when"), [(ZURICH, "2027-01-15T21:00+01:00"), (SYDNEY, "2027-01-15T22:00+11:00")])
def test_the_monthly_chart_has_the_moon_where_skyfield_sees_it(location, when):
    january = render("star-charts", location).view.extra["months"][0]
    x, y = map(float, re.search(r'data-body="moon" transform="translate\((\S+) (\S+)\)', january.chart).groups())
    altitude, azimuth, _ = skyfield_altaz("moon", location.place, unix_s(when))
    reach = 462 * math.tan(math.pi / 4 - altitude.radians / 2) * (1 if location is SYDNEY else -1)
    assert (x, y) == pytest.approx(
        (500 + reach * math.sin(azimuth.radians), 500 + reach * math.cos(azimuth.radians)), abs=1
    )
    assert january.chart.count("of-moon other") >= 4
