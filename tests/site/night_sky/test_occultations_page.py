"""The page of occultations, their command and their part in Tonight; and the maps and towns of the eclipses page."""

import json
import re
from dataclasses import replace
from html import unescape
from itertools import pairwise
from math import asin, atan2, degrees
from urllib.parse import parse_qsl

import pytest
from icalendar import Calendar

from dayarc import Place
from dayarc.calendars.civil import year_jdns
from dayarc.events.local_eclipses import local_passage
from dayarc.events.lookout import Lookout
from dayarc.events.shadow_cones import shadow_cones
from dayarc.events.solar_eclipses import solar_eclipses
from dayarc.model import DEFAULT_MODEL
from dayarc_site.drawing.map_tiles import tiles_around
from dayarc_site.model.request import Request
from dayarc_site.model.site import Location, Site
from dayarc_site.pages.night_sky.eclipse_towns import cities_in_path
from dayarc_site.pages.registry import find_page
from dayarc_site.reading.nearby import towns_in_box
from dayarc_site.render.files import page_files
from dayarc_site.text.language import load_language
from page_texts import plain
from sites import SYDNEY, ZURICH, Document, dayarc_command, render

BERLIN = Location(Place(52.52437, 13.41053, "Europe/Berlin"), "Berlin")
AT_BERLIN = ("--at", "52.52437,13.41053", "--tz", "Europe/Berlin")
NOW = {"now_unix_s": 1.8e9}


def words(html):
    return plain(unescape(re.sub(r"<[^>]*>", " ", re.sub(r"<svg.*?</svg>", "", html))))


def test_the_command_gives_the_agreed_json():
    status, out, err = dayarc_command("occultations", *AT_BERLIN, "--year", 2027, "--format", "json")
    records = json.loads(out)
    assert (status, err) == (0, "")
    assert all(list(one)[:5] == ["hip", "name", "magnitude", "disappears", "reappears"] for one in records)
    alcyone = next(one for one in records if one["hip"] == 17702)
    assert (alcyone["disappears"][:19], alcyone["disappears"][-6:]) == ("2027-08-25T00:58:53", "+02:00")
    assert (alcyone["name"], alcyone["reappearance_limb"]) == ("Alcyone", "dark")


@pytest.mark.parametrize("arguments", [(), (*AT_BERLIN, "--magnitude", "9"), (*AT_BERLIN, "--magnitude", "x")])
def test_the_command_refuses_bad_input_in_one_line(arguments):
    status, out, err = dayarc_command("occultations", *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)


def test_the_page_lists_draws_and_exports_an_occultation():
    page = render("occultations", BERLIN, 2027)
    assert "Alcyone 2.9 mag We 00:58:53 disappears at the bright limb PA 113° · 21° ENE · Sun −27°" in words(page.main)
    assert "01:42:18 Austritt am dunklen Rand" in words(render("occultations", BERLIN, 2027, "de").main)
    assert page.main.count("<svg") == page.main.count('<div id="occultation-') > 20
    files = page_files(find_page("occultations"), Request(load_language("en"), 2027, BERLIN), page.view)
    content = {file.file_name: file.content() for file in files}
    assert re.search(
        r"2027-08-25T01:42:1[78][.\d]*\+02:00,Alcyone,17702,2.85,RD,", content["occultations.csv"].decode()
    )
    summaries = {str(one["summary"]) for one in Calendar.from_ical(content["occultations.ics"]).walk("VEVENT")}
    assert {"Moon occults Alcyone", "Algol at minimum"} <= summaries


def test_a_star_enters_at_the_left_in_the_north_and_at_the_right_in_the_south():
    for location, sign in ((BERLIN, 1), (SYDNEY, -1)):
        paths = re.findall(r'<path d="M(-?\d+) ?-?\d+ ?(-?\d+) ?-?\d+"/><text', render("occultations", location).main)
        assert len(paths) > 20
        assert all(sign * int(first) < sign * int(last) for first, last in paths)


def test_a_near_graze_has_its_warning():
    frankfurt = Location(Place(50.14167, 8.65, "Europe/Berlin"))
    assert re.search(r"Maia 3\.9 mag Tu 00:10:[^.]*Nearly a graze", words(render("occultations", frankfurt, 2026).main))


def test_the_skyline_hides_a_contact_and_is_drawn():
    """Alcyone disappears 21° high and reappears 28° high."""
    page = render("occultations", replace(BERLIN, skyline="0 24; 90 24; 180 24; 270 24"))
    assert re.search(r"Alcyone 2\.9 mag We 00:58:53 [^.]*Behind the skyline until 01:1\d\.", words(page.main))
    assert '<p class="down"><b>We 00:58:53' in page.main
    assert "land-chart" in page.main


def test_algol_is_left_out_where_it_is_not_known_or_not_seen():
    assert "only for the years 2000 to 2050" in render("occultations", BERLIN, 1950).main
    assert "Algol is too low" in render("occultations", Location(Place(-54.8, -68.3))).main


def test_tonight_has_the_occultations_and_algol():
    out = plain(dayarc_command("tonight", *AT_BERLIN, "--date", "2027-08-24").out)
    assert "disappears at the bright limb at 00:58:53 and reappears at the dark limb at 01:42:18" in out
    assert "Algol at minimum" in dayarc_command("tonight", *AT_BERLIN, "--date", "2026-12-19").out


def test_the_eclipses_seen_here_come_first_and_the_dates_lead_to_them():
    page = render("eclipses", ZURICH, 2027, **NOW)
    ledes = re.findall(r'<p class="lede">(\w+)', page.main)
    assert ledes == ["The", "The", "Not", "Not", "Not"]
    top = Document(page.main.partition('<section class="eclipse">')[0]).links
    assert [link[1:] in Document(page.main).ids for link in top[:2]] == [True, True]
    assert ["year=2028" in link for link in top[2:]] == [True, True]
    assert "<" not in dayarc_command("tool", "eclipses", *AT_BERLIN, "--year", 2027).out


def test_a_town_in_the_path_has_the_duration_of_its_own_page():
    page = render("eclipses", ZURICH, 2027)
    assert re.search(r"Nearest totality 1 2\d\d km S ", words(page.main))
    address, duration = re.search(r'href="([^"]*name=Oran[^"]*)".*?<td>(.*?)</td>', page.main).groups()
    link = dict(parse_qsl(unescape(address).partition("#")[2]))
    assert (link["page"], link["year"], link["tz"]) == ("eclipses", "2027", "Africa/Algiers")
    oran = render("eclipses", Location(Place(float(link["lat"]), float(link["lon"]), link["tz"])), 2027).main
    assert f"total here for {duration}" in oran
    assert "Nearest edge of the path" in oran


@pytest.mark.parametrize(("year", "index"), [(2027, 1), (2026, 1), (2024, 0)])
def test_no_city_in_the_path_is_missed(year, index):
    event = solar_eclipses(year_jdns(year))[index]
    cones, ours = shadow_cones(event.time, DEFAULT_MODEL), cities_in_path(event, DEFAULT_MODEL)
    everywhere = towns_in_box(10, 70, -120, 60)
    inside = {town for town in everywhere if cones.central_phase(Place(town.lat_deg, town.lon_deg))}
    assert inside == {one.town for one in ours} & {*everywhere}
    for one in ours[::5]:
        contacts = local_passage(event, Lookout(one.place)).contacts
        assert one.phase.duration_s == pytest.approx((contacts.third - contacts.second).total_seconds(), abs=0.5)


def test_a_built_page_has_the_map_only_for_a_path_nearby():
    def maps(location, **choices):
        return render("eclipses", location, 2027, **choices).main.count("eclipse-drawing regional")

    assert (maps(ZURICH), maps(SYDNEY), maps(SYDNEY, **NOW)) == (1, 0, 2)
    assert "name=Oran" not in render("eclipses", ZURICH, site=Site(live=False)).main


@pytest.mark.parametrize(
    ("lat_deg", "lon_deg", "is_land"),
    [(46.8, 8.2, True), (38, 5, False), (42, 51, False), (66, -176, True), (-16.6, 179.3, True), (-80, 12, True)],
)
def test_the_maps_land_is_where_the_land_is(lat_deg, lon_deg, is_land):
    crossings = 0
    for ring in (ring for tile in tiles_around(lat_deg, lon_deg, 0.1) for ring in tile.land):
        points = [
            ((degrees(atan2(y, x)) - lon_deg + 180) % 360 - 180, degrees(asin(z)) - lat_deg - 0.003) for x, y, z in ring
        ]
        crossings += sum(
            (y0 < 0) != (y1 < 0) and x0 - y0 * (x1 - x0) / (y1 - y0) > 0 for (x0, y0), (x1, y1) in pairwise(points)
        )
    assert crossings % 2 == is_land
