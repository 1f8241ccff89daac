"""The Moon's face, the physical ephemeris, and the libration on the command line."""

import json
import re
from datetime import UTC, datetime
from math import atan2, cos, degrees, dist, radians, sin

import numpy as np
import pytest

from dayarc import Time, carrington_rotation, face, position
from dayarc.numeric.angles import centred_deg
from dayarc.sky.faces import on_disc
from dayarc.sky.moon_features import features
from dayarc_site.drawing.moon_face import moon_face_words
from dayarc_site.drawing.orientation import Orientation
from dayarc_site.drawing.phrases import fill
from oracles import reference_rows, skyfield_altaz
from sites import SINGAPORE, SYDNEY, ZURICH, dayarc_command, render

EVENING_S = datetime(2027, 3, 15, 20, tzinfo=UTC).timestamp()


@pytest.mark.parametrize("location", [ZURICH, SYDNEY, SINGAPORE], ids=lambda one: one.slug)
@pytest.mark.parametrize("unix_s", [EVENING_S - 4.4 * 86_400, EVENING_S, EVENING_S + 13.2 * 86_400])
def test_the_lit_side_points_to_the_sun_in_the_local_sky(location, unix_s):
    html = render("moon-face", location, typed={"time": f"unix {unix_s:.0f}"}).main
    (moon_alt, moon_az), (sun_alt, sun_az) = (
        [angle.radians for angle in skyfield_altaz(body, location.place, unix_s)[:2]] for body in ("moon", "sun")
    )
    right = cos(sun_alt) * sin(sun_az - moon_az)
    up = sin(sun_alt) * cos(moon_alt) - cos(sun_alt) * sin(moon_alt) * cos(sun_az - moon_az)
    turn_deg = int(re.search(r'"dark-side" transform="rotate\((\d+)\)', html)[1])
    assert abs(centred_deg(turn_deg - degrees(atan2(right, up)))) < 1


@pytest.mark.parametrize("tt_days", [9906.0, 9913.0, 9920.0, 10_010.0])
@pytest.mark.parametrize("orientation", [Orientation(), Orientation(63.0), Orientation(0.0, True)])
def test_the_slices_of_the_map_carry_each_feature_to_its_mark(tt_days, orientation):
    moon = face(position("moon", Time.from_tt_days(tt_days)))
    seen = [one for one in features() if on_disc(moon, one.lon_deg, one.lat_deg)[2] > 0.2 and abs(one.lon_deg) < 90]
    svg = fill(moon_face_words(moon, orientation, "", marked=seen))
    turn = radians(int(re.search(r"rotate\((\d+)\)", svg)[1]))
    a, b, c, d = map(float, re.search(r"matrix\((.*?) 0 0\)", svg)[1].split())
    step = np.array(re.search(r"translate\((.*?)\)", svg)[1].split(), float)
    to_screen = np.diag([-1 if orientation.is_mirrored else 1, 1]) @ [[cos(turn), -sin(turn)], [sin(turn), cos(turn)]]
    for feature, mark in zip(seen, re.findall(r'"mark" transform="translate\((.*?)\)', svg), strict=True):
        height, east, north = features()[feature]
        on_map = np.array([200 * east, -200 * north]) + int(20 * height) * step
        assert dist(to_screen @ [[a, c], [b, d]] @ on_map, map(int, mark.split())) < 4


def test_crisium_is_on_the_right_and_first_quarter_shows_the_apennines():
    moon = face(position("moon", Time.from_unix_s(EVENING_S)))
    crisium = next(one for one in features() if one.name == "Mare Crisium")
    x, y = re.search(
        r'"mark" transform="translate\((.*?)\)', fill(moon_face_words(moon, Orientation(), "", "", [crisium]))
    )[1].split()
    assert (int(x) > 150, int(y) < 0) == (True, True)
    rendered = render("moon-face", language="de", now_unix_s=EVENING_S)
    assert "<li>Montes Apenninus <small>Gebirge" in rendered.main
    assert rendered.view.tables[0].id == "terminator"


def test_the_nearest_and_the_farthest_full_moon_are_marked():
    """That of 14 November 2016 was the nearest since 1948."""
    rendered = render("moon", year=2016)
    assert [fact.text.partition(",")[0] for fact in rendered.view.facts] == ["14\u00a0November", "22\u00a0April"]
    assert [rendered.main.count(f'<circle class="{css}"') for css in ("nearest", "farthest")] == [2, 2]


def test_the_daily_table_and_the_command_against_nasas():
    rows = {row["utc"][:10]: row for row in reference_rows("moon-libration.csv") if "T00:00" in row["utc"]}
    table = render("faces", year=2020).view.tables[0]
    ours = {
        row.cells[0].value: [cell.value for cell in row.cells[1:4]] for month in table.sections for row in month.rows
    }
    dates = rows.keys() & ours.keys()
    assert len(dates) > 5
    for day in dates:
        lon, lat, sun_lon = (
            float(rows[day][f"{key}_deg"]) for key in ("libration_lon", "libration_lat", "subsolar_lon")
        )
        assert ours[day] == pytest.approx([lon, lat, (90 - sun_lon) % 360], abs=0.01)


def test_the_command_gives_the_libration_of_the_table():
    record = json.loads(dayarc_command("position", "moon", "--time", "2027-01-01", "--format", "json").out)
    table = render("faces").view.tables[0]
    first = {
        column.key: cell.value for column, cell in zip(table.columns, table.sections[0].rows[0].cells, strict=True)
    }
    for key in ("libration_lon_deg", "libration_lat_deg", "colongitude_deg", "axis_angle_deg", "bright_limb_angle_deg"):
        assert record[key] == pytest.approx(first[key], abs=1e-3)


def test_the_carrington_number_changes_on_the_day_after_a_rotation_begins():
    rendered = render("faces")
    book = json.loads(re.search("<script[^>]*>(.*?)</script>", rendered.main)[1])
    for day in range(0, 365, 3):
        html = fill([book["words"][ord(code) - 40] for code in book["parts"]["sun"][day]])
        sun = position("sun", Time.from_jd_ut1(book["first"] - 0.5 + day))
        assert f"rotation</dt><dd>{int(carrington_rotation(sun))}<" in html
