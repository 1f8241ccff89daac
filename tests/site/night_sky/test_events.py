"""The events and eclipses pages, the overview's highlights, and `dayarc events`."""

import csv
import io
import json
import re
from collections import Counter
from datetime import UTC, datetime

import pytest

from dayarc import Place
from dayarc.calendars.civil import year_jdns
from dayarc.events.solar_eclipses import solar_eclipses
from dayarc.model import DEFAULT_MODEL
from dayarc_site.model.site import Location
from dayarc_site.pages.night_sky.eclipse_map import eclipse_map
from sites import SOUTH_POLE, SYDNEY, TROMSO, ZURICH, dayarc_command, render

FINDLAY = Location(Place(41.0341, -83.6523, "America/New_York"), "Findlay")


def descriptions(*arguments, **choices):
    return [entry.description for entry in render("events", *arguments, **choices).view.entries]


def command_json(*words):
    status, out, err = dayarc_command("events", "--format", "json", *words)
    assert (status, err) == (0, "")
    return json.loads(out)


def test_totality_in_ohio_reads_as_espenak_gives_it():
    """13:55:52 to 16:26:37, total for 3 min 45 s around 15:12:34, with the Sun 50.3° high."""
    (text,) = [one for one in descriptions(FINDLAY, 2024) if one.startswith("Total solar")]
    assert re.match(
        r"Total solar eclipse; the eclipse is visible from 13:56 to 16:27, and total here for 3.min.4[4-6].s", text
    )
    assert "around 15:13, 50° high in the south-west. Never look at the Sun" in text


def test_the_sun_sets_eclipsed_in_zurich():
    page = render("eclipses", ZURICH, 2026)
    assert re.search(r"Sun is partly eclipsed here from 19:2\d to sunset at 20:4\d, and 9\d% covered", page.main)
    rows = page.view.tables[0].sections[2].rows
    assert [(row.cells[0].text, row.css) for row in rows] == [
        ("Partial phase begins", ""),
        ("Maximum", ""),
        ("Sunset", ""),
        ("Partial phase ends", "down"),
    ]


def test_each_eclipse_has_a_drawing_and_each_solar_one_the_warning():
    sections = render("eclipses", ZURICH, 2027).main.split('<section class="eclipse">')[1:]
    assert len(sections) == 5
    for section in sections:
        assert "eclipse-drawing" in section
        assert ("ISO 12312-2" in section) == ("solar eclipse" in section.partition("</h2>")[0])


def test_sydney_is_told_of_its_total_eclipse_of_2028():
    table = render("eclipses", SYDNEY, 2027).view.tables[-1]
    assert ("2028-07-22", "Total solar eclipse") in [
        (row.cells[0].value, row.cells[1].text) for row in table.sections[0].rows
    ]


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("location", [ZURICH, TROMSO, SOUTH_POLE], ids=lambda one: one.slug)
def test_each_entry_is_one_sentence_and_has_its_own_key(location, language):
    view = render("events", location, 2027, language).view
    for section in view.tables[0].sections:
        times = [row.cells[0].value.unix_s for row in section.rows]
        assert times == sorted(times)
        for row in section.rows:
            assert re.fullmatch(r"[A-ZÄÖÜ][^;{}]+(; [^;{}]+)?\.", row.cells[1].text)
            assert not re.search(r"(?<!\d)\. ", row.cells[1].text)
    keys = [(entry.key, entry.when.jdn) for entry in view.entries]
    assert max(Counter(keys).values()) == 1
    assert keys == [(entry.key, entry.when.jdn) for entry in render("events", location, 2027).view.entries]


def test_showers_depend_on_the_place_and_the_moon():
    def perseids(location, year):
        return next(text for text in descriptions(location, year) if "Perseids" in text)

    assert "sky does not get dark" in perseids(TROMSO, 2026)
    assert "radiant is too low" in perseids(SYDNEY, 2026)
    # New moon is on 12 August 2026, and full moon on 17 August 2027.
    assert "in the north-east, with no bright Moon" in perseids(ZURICH, 2026)
    assert re.search(r"Moon, 8\d% lit, is up until 0[12]:", perseids(ZURICH, 2027))


def test_the_moon_is_seen_by_day_under_the_midnight_sun():
    assert any(text.startswith("Last quarter; visible in a bright sky") for text in descriptions(TROMSO, 2027))


def test_the_overview_shows_what_is_seen_from_the_place():
    def titles(location):
        return {fact.text for fact in render("index", location, 2027).view.extra["highlights"]}

    assert {"Partial solar eclipse", "Mars at opposition", "Perseids"} <= titles(ZURICH)
    assert not {"Partial solar eclipse", "Perseids"} & titles(SYDNEY)


def test_the_map_marks_a_place_only_on_its_near_side():
    event = solar_eclipses(year_jdns(2027))[1]
    assert ">here<" in eclipse_map("", event, DEFAULT_MODEL, Place(25.7, 32.6), "here")
    assert ">here<" not in eclipse_map("", event, DEFAULT_MODEL, Place(-25.7, -147.4), "here")


@pytest.mark.parametrize("year", [1937, 2012, 2608, 3000])
def test_rare_years_render(year):
    for page_id in ("events", "eclipses"):
        assert render(page_id, SYDNEY, year).view.tables


def test_the_command_gives_the_agreed_json():
    records = command_json("--year", 2024)
    times = [datetime.fromisoformat(record["utc"]) for record in records]
    assert times == sorted(times)
    assert {(time.year, time.utcoffset().seconds) for time in times} == {(2024, 0)}
    eclipses = [(record["kind"], record["type"]) for record in records if record["kind"].endswith("eclipse")]
    assert eclipses == [
        ("lunar_eclipse", "penumbral"),
        ("solar_eclipse", "total"),
        ("lunar_eclipse", "partial"),
        ("solar_eclipse", "annular"),
    ]
    total = next(time for time, record in zip(times, records, strict=True) if record.get("type") == "total")
    assert abs((total - datetime(2024, 4, 8, 18, 17, 20, tzinfo=UTC)).total_seconds()) < 5
    assert [record["body"] for record in records if record["kind"] == "opposition"] == [
        "saturn",
        "neptune",
        "uranus",
        "jupiter",
    ]


def test_the_command_takes_a_place_and_kinds():
    place = ("--at", "41.0341,-83.6523", "--tz", "America/New_York", "--year", 2024, "--kind", "solar_eclipse")
    april, october = command_json(*place)
    assert (april["local_type"], april["obscuration"], april["contact2"][:18]) == ("total", 1, "2024-04-08T15:10:4")
    assert (april["visible"], october["visible"]) == (True, False)
    assert len(list(csv.DictReader(io.StringIO(dayarc_command("events", *place, "--format", "csv").out)))) == 2
    assert (
        "Totale Sonnenfinsternis; die Finsternis ist von 13:56"
        in dayarc_command("events", *place, "--language", "de").out
    )


@pytest.mark.parametrize(
    "words", [("--year", "3001"), ("--kind", "comet"), ("--tz", "Europe/Zurich"), ("--at", "91,0")]
)
def test_the_command_refuses_bad_input_in_one_line(words):
    status, out, err = dayarc_command("events", *words)
    assert (status, out, err.count("\n")) == (2, "", 1)


def test_events_name_themselves_and_only_a_sight_says_how_it_is_seen():
    sentences = [row.cells[1].text for section in render("events").view.tables[0].sections for row in section.rows]
    for term in ("perigee", "apogee", "node", "perihelion", "superior conjunction", "inferior conjunction", "New moon"):
        named = [sentence for sentence in sentences if term in sentence]
        assert named, term
        assert [sentence for sentence in named if ";" in sentence] == []
    assert "The Moon is at the ascending node." in sentences
    (opposition,) = (sentence for sentence in sentences if sentence.startswith("Mars is at opposition in Leo"))
    assert "; visible on the night of" in opposition
    assert any(sentence.startswith("Mars is stationary in Leo and begins retrograde") for sentence in sentences)
