"""Labels in the views of the horizon and the star charts stand where they cannot be misread."""

import math
import re
from functools import cache

import pytest

from dayarc import Time
from dayarc.ephemeris.stars import constellation_figures, find_star
from dayarc.events.night_scene import night_scene
from dayarc.sky.frames import Horizontal
from dayarc.sky.scene import SceneBody, horizon_scene
from dayarc.sky.star_field import star_field
from dayarc_site.builder.config import read_config
from dayarc_site.drawing.close_ups import close_pair, crowded_moon
from dayarc_site.drawing.horizon_view import Additions, horizon_view
from dayarc_site.drawing.horizon_window import StarProjection, Window
from dayarc_site.drawing.lettering import boxes_beside, text_width_em
from dayarc_site.drawing.moons_diagram import moons_strip
from dayarc_site.model.request import Request
from dayarc_site.pages.common.local_nights import nights_on
from dayarc_site.pages.common.month_chart import month_chart
from dayarc_site.pages.common.sights import Sight, drawn, is_clear
from dayarc_site.render.book import Block, even_sheets
from dayarc_site.text.language import load_language
from oracles import skyfield_altaz
from sites import SINGAPORE, SYDNEY, TROMSO, ZURICH, render

REQUEST = Request(load_language("en"), 2027, ZURICH)
EVENING = REQUEST.days.moment(REQUEST.days.unix_s(REQUEST.jdns.start + 14, 21 * 3600))
STARS = horizon_scene(ZURICH.place, Time.from_unix_s(EVENING.unix_s))


def scene(**positions):
    """A dark January evening, with the bodies wherever the test wants them."""
    positions = {"sun": (-40, 300), "moon": (-30, 0), **positions}
    bodies = {
        name: SceneBody(name, Horizontal(*at), 4e5 if name == "moon" else 8e8, -2.0) for name, at in positions.items()
    }
    return STARS._replace(bodies=bodies)


def view(window, additions=None, **positions):
    return horizon_view(REQUEST, scene(**positions), EVENING, window, additions=additions)


def labels(svg):
    found = re.findall(r'<text[^>]* x="(-?\d+)" y="(-?\d+)">([^<]+)<', svg)
    return {text: (int(x), int(y)) for x, y, text in found}


def gap(name, label, point, size):
    """From a label's box to a point."""
    across = abs(point[0] - label[0]) - size * text_width_em(name) / 2
    return math.hypot(max(across, 0), max(abs(point[1] - label[1] + 0.3 * size) - size / 2, 0))


def where(name):
    return STARS.horizontal(find_star(name).direction(0.0))


@pytest.mark.parametrize("width_deg", [60, 100])
def test_circles_of_altitude_cross_the_whole_view_and_carry_their_figures(width_deg):
    window = Window(180.0, width_deg, 1.2)
    svg = view(window)
    figures = {int(text[:-1]): at for text, at in labels(svg).items() if text.endswith("°")}
    assert max(figures) >= 50
    for altitude_deg, (x, y) in figures.items():
        assert window.direction(x, y - 5).altitude_deg == pytest.approx(altitude_deg, abs=0.3)
    arcs = re.findall(r"M(\d+) (-?\d+)a(\d+)", re.search(r'class="circles" d="(.*?)"', svg)[1])
    for (x, y, radius), altitude_deg in zip(arcs, sorted(figures), strict=False):
        lowest_y = int(y) + int(radius) - math.sqrt(max(int(radius) ** 2 - (300 - int(x)) ** 2, 0))
        assert window.direction(300, lowest_y).altitude_deg == pytest.approx(altitude_deg, abs=0.3)


@pytest.mark.parametrize("offset", [(0, 1.5), (0, -1.5), (1, 1), (-1, 0.3), (0.2, -0.8)])
def test_each_of_a_close_pair_is_named_on_its_own_side(offset):
    window, positions = Window(90.0, 60, 1.2), {"venus": (20, 90), "saturn": (20 + offset[0], 90 + offset[1])}
    names = labels(view(window, **positions))
    venus, saturn = (window.point(Horizontal(*at)) for at in positions.values())
    assert gap("Venus", names["Venus"], venus, 18) < gap("Venus", names["Venus"], saturn, 18)
    assert gap("Saturn", names["Saturn"], saturn, 18) < gap("Saturn", names["Saturn"], venus, 18)


def test_a_name_that_is_not_needed_is_never_nearer_to_a_rival():
    ring = [(12 * math.cos(turn / 2), 12 * math.sin(turn / 2), 3.0) for turn in range(13)]
    assert list(boxes_beside((0.0, 0.0, 3.0), (40.0, 13.0), ring)) == []
    assert len(list(boxes_beside((0.0, 0.0, 3.0), (40.0, 13.0), ring, is_needed=True))) == 8


def test_the_moon_is_in_front_of_a_planet_and_the_close_up_names_it():
    positions = {"moon": (20, 90), "jupiter": (20.1, 90.4)}
    pair = [Horizontal(*at) for at in positions.values()]
    inset = close_pair(REQUEST, scene(**positions), ("moon", "jupiter"), pair)
    svg = view(Window(90.0, 60, 1.2), inset, **positions)
    assert re.findall(r'data-body="(\w+)"', svg) == ["jupiter", "moon"]
    assert "Jupiter" in labels(inset.inset)
    assert svg.count(">Jupiter<") == 1


def test_a_star_under_the_enlarged_moon_is_named_in_the_close_up_only():
    star = where("Aldebaran")
    moon = Horizontal(star.altitude_deg - 0.4, star.azimuth_deg)
    inset = close_pair(REQUEST, scene(moon=moon), ("moon",), [moon, star])
    assert "Aldebaran" in labels(inset.inset)
    assert view(Window(star.azimuth_deg, 90, 1.2), inset, moon=moon).count(">Aldebaran<") == 1


def test_no_body_is_halved_by_the_frame():
    window = Window(90.0, 60, 1.2)
    assert "data-body" not in view(window, moon=window.direction(3, 300), mars=window.direction(598, 200))


def test_the_winter_sky_names_what_its_sights_speak_of_and_hides_no_bright_star():
    window = Window(160.0, 130, 1.2)
    names = labels(view(window))
    assert {"Castor", "Pollux", "Pleiades", "Orion", "Sirius"} <= set(names)
    for star in ("Sirius", "Procyon", "Rigel", "Saiph", "Alnilam", "Alnitak", "Bellatrix", "Aldebaran"):
        assert all(gap(text, at, window.point(where(star)), 15) > 0 for text, at in names.items()), star


def test_a_constellation_is_named_only_with_most_of_its_stars_in_view():
    betelgeuse = where("Betelgeuse")
    assert "Orion" in labels(view(Window(betelgeuse.azimuth_deg, 60, 1.2)))
    assert "Orion" not in labels(view(Window(betelgeuse.azimuth_deg - 38, 60, 1.2)))


@pytest.mark.parametrize("window", [Window(10.0, 50, 1.2), Window(200.0, 160, 1.2), Window(300.0, 100, 0.6)])
def test_culling_loses_no_star_in_view(window):
    field, projection = star_field(9900.0), StarProjection(window, STARS)
    points = projection.points(field.directions, range(len(field.stars)))
    in_view = {index for index, (x, y) in points.items() if 0 < x < 600 and 0 < y < window.horizon_y - 6}
    assert len(in_view) > 50
    assert in_view <= set(field.within(*projection.cap(), 9.0))
    assert field.close_to(field.directions[13], 0.1) == field.within(field.directions[13], 0.1, 9.0)


def test_a_scene_from_the_tracks_is_skyfields():
    seen = night_scene(nights_on(REQUEST, REQUEST.jdns), EVENING, ["mars"])
    for name, body in seen.bodies.items():
        altitude, azimuth, distance = skyfield_altaz(name, ZURICH.place, EVENING.unix_s)
        assert body.horizontal == pytest.approx((altitude.degrees, azimuth.degrees), abs=0.002)
        assert body.distance_km == pytest.approx(distance.km, rel=1e-3)


def test_a_picture_leaves_out_a_planet_that_the_tables_call_invisible():
    """At dusk on 1 December Mars is above the horizon, but it sets before the sky is dark enough for it."""
    nights, jdn = nights_on(REQUEST, REQUEST.jdns), REQUEST.months[11].start
    moment = nights.days.moment(nights.days.unix_s(jdn, 17.5 * 3600))
    mars = nights.course("mars").horizontal(moment.unix_s)
    assert mars.altitude_deg > 2
    assert not nights.visibility(nights.course("mars"))[jdn - nights.jdns.start]
    assert "of-mars" not in drawn(REQUEST, nights, Sight(moment, "Dusk", "", (), [mars])).svg


def test_a_sight_stands_well_over_the_skyline():
    request = Request(REQUEST.language, 2027, next(one for one in read_config().locations if one.name == "Sospel"))
    ridge_deg = request.skyline.altitude_deg(270.0)
    assert [is_clear(request, Horizontal(ridge_deg + over_deg, 270.0), 5.0) for over_deg in (1, 4)] == [False, True]


@cache
def charts(location):
    request = Request(REQUEST.language, 2027, location)
    return [month_chart(request, nights_on(request, request.jdns), month, "") for month in range(1, 13)]


def large_screen(chart):
    return labels(chart.chart.partition('<g class="roomy"')[2].partition('<g class="tight"')[0])


@pytest.mark.parametrize("location", [ZURICH, SYDNEY, SINGAPORE], ids=lambda one: one.slug)
def test_a_chart_names_each_planet_and_star_nearer_to_it_than_to_any_other(location):
    for chart in charts(location):
        sky, names = chart.evening.sky, large_screen(chart)
        spots = {one.body.title(): spot for one, spot in sky.planets} | {one.name: spot for one, spot in sky.stars}
        assert {one.body.title() for one, _ in sky.planets} <= set(names)
        for name in (names.keys() & spots.keys()) if "leaders" not in chart.chart else ():
            gaps = {other: gap(name, names[name], spot, 13) - spot[2] for other, spot in spots.items()}
            assert gaps[name] < min(gaps.values()) + 1.5, (chart.name, name)
        for x, y, radius in re.findall(r'of-moon[^>]* transform="translate\((\d+) (\d+)\)".*?r="(\d+)"', chart.chart):
            assert all(math.dist((int(x), int(y)), spot[:2]) > int(radius) + spot[2] - 1 for _, spot in sky.planets)


def test_a_small_constellation_is_named_at_its_own_stars():
    named = 0
    for chart in charts(SYDNEY):
        names, sky = large_screen(chart), chart.evening.sky
        for name, star in (("Crux", "Mimosa"), ("Canis Minor", "Procyon"), ("Sagitta", "gamma Sge")):
            (point,) = sky.project([find_star(star).direction(0.0)], 0.2)
            if point and (name in names or name == "Crux"):
                named += 1
                assert gap(name, names[name], point, 13) < 32, (chart.name, name)
    assert named > 12


@pytest.mark.parametrize(
    ("shares", "expected"),
    [([3, 2, 2, 2, 2, 2], [5, 4, 4]), ([6, 3, 2, 2, 2], [6, 5, 4]), ([2, 2, 2, 2], [4, 4]), ([6], [6])],
)
def test_eclipses_are_spread_evenly_over_their_sheets(shares, expected):
    assert [sum(one.shares for one in sheet) for sheet in even_sheets(list(map(Block, shares)))] == expected


def test_a_short_spell_of_jupiter_is_shaded_wider_than_the_rule_between_dates():
    svg = moons_strip(REQUEST, REQUEST.months[0], [(EVENING.unix_s - 600, EVENING.unix_s + 600)])
    start, length = map(int, re.search(r'class="seen" d="M0 (\d+)v(\d+)', svg).groups())
    assert length > 3 * int(re.search(r'class="rules" d="M0 -?\d+v(\d+)', svg)[1])
    assert (start + length / 2) / 160 == pytest.approx(14 + 21 / 24, abs=0.01)


def test_the_regional_map_is_clipped_to_its_own_frame():
    inner = r'class="eclipse-drawing regional"[^>]* viewBox="0 0 (\d+) (\d+)"><svg width="\1" height="\2">'
    assert re.search(inner, render("eclipses").main)


def test_the_name_of_the_southern_cross_hides_none_of_its_stars():
    request = Request(load_language("de"), 2027, SYDNEY)
    for month in range(1, 13):
        chart = month_chart(request, nights_on(request, request.jdns), month, "")
        name, stars = "Kreuz des Südens", [find_star(one).direction(0.0) for one in ("Acrux", "Mimosa", "Gacrux")]
        for point in filter(None, chart.evening.sky.project(stars, 0.2)):
            assert gap(name, large_screen(chart)[name], point, 13) > 2, month


def test_a_name_above_its_star_is_not_in_line_with_another():
    own, rival = (0.0, 0.0, 4.0), (32.0, -14.0, 4.0)
    assert not list(boxes_beside(own, (40.0, 13.0), [rival], [(0.0, -1.0)]))
    assert list(boxes_beside(own, (40.0, 13.0), [rival], [(0.0, 1.0)]))


@pytest.mark.parametrize("month", [1, 2, 3])
def test_perseus_is_named_at_its_own_stars(month):
    chart = charts(TROMSO)[month - 1]
    own, other = chart.evening.sky.project([find_star(one).direction(0.0) for one in ("Algol", "Capella")])
    label = large_screen(chart)["Perseus"]
    assert math.dist(label, own) < math.dist(label, other)


def test_a_planet_does_not_hide_a_named_star():
    """Mars passes Regulus in May."""
    assert [month for month, chart in enumerate(charts(SINGAPORE), 1) if "in-front" in chart.chart] == [5]
    assert "Regulus" in large_screen(charts(ZURICH)[4])


def test_a_featured_constellation_has_its_faint_stars():
    (twins,) = [one for one in constellation_figures() if one.abbreviation == "Gem"]
    faintest = max((star for line in twins.lines for star in line), key=lambda star: star.magnitude)
    window, star = Window(where("Pollux").azimuth_deg, 100, 1.2), STARS.horizontal(faintest.direction(0.0))
    for additions, is_drawn in ((None, False), (Additions(constellation="Gem"), True)):
        svg = horizon_view(REQUEST, scene(), EVENING, window, faintest_magnitude=3.9, additions=additions)
        dots = [(int(x), int(y)) for x, y in re.findall(r"M(\d+) (\d+)h0", svg)]
        assert any(math.dist(dot, window.point(star)) < 2 for dot in dots) == is_drawn


def test_no_name_runs_over_a_ring_or_up_to_the_frame():
    castor = where("Castor")
    window = Window(castor.azimuth_deg, 100, 1.2)
    x, y = window.point(castor)
    names = labels(
        horizon_view(REQUEST, scene(), EVENING, window, marks=[(window.direction(x + 12, y - 6), "Radiant")])
    )
    assert all(gap(text, at, (x + 12, y - 6), 18) > 8 for text, at in names.items())
    for left in range(530, 550, 2):
        middle, _ = labels(view(window, venus=window.direction(left, 60)))["Venus"]
        assert middle + 9 * text_width_em("Venus") < 596


def test_a_planet_that_touches_the_enlarged_moon_gets_a_close_up():
    window = Window(90.0, 60, 1.2)
    assert "Mars" in labels(crowded_moon(REQUEST, scene(moon=(20, 90), mars=(21, 90)), window).inset)
    assert crowded_moon(REQUEST, scene(moon=(20, 90), mars=(24, 90)), window) is None
