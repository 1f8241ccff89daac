"""A night's outline, its showpieces and the scene of the sky, against Skyfield."""

import numpy as np
import pytest

from dayarc import LocalDays, Place, Skyline, Time, position
from dayarc.calendars.civil import year_jdns
from dayarc.ephemeris.bodies import PLANETS
from dayarc.events.nights import Nights
from dayarc.events.showpieces import showpieces
from dayarc.events.tonight import outline_nights, planet_aspect
from dayarc.model import DEFAULT_MODEL
from dayarc.numeric.angles import centred_deg
from dayarc.sky.scene import sky_scene, sunward
from oracles import skyfield_altaz, skyfield_body, skyfield_observer, skyfield_star, timescale

ZURICH, SYDNEY = Place(47.37, 8.54, "Europe/Zurich"), Place(-33.87, 151.21, "Australia/Sydney")
TROMSO, APIA = Place(69.65, 18.96, "Europe/Oslo"), Place(-13.83, -171.76, "Pacific/Apia")
NEW_YEAR = year_jdns(2027).start
STEP_S = 120.0


def night_of(place, jdn, skyline=None):
    return outline_nights(Nights(LocalDays(place, range(jdn, jdn + 1), skyline=skyline)))[0]


def skyfield_time(unix_s):
    return timescale().utc(1970, 1, 1 + unix_s // 86_400, 0, 0, unix_s % 86_400)


def skyfield_magnitude(body, jdn):
    from skyfield.magnitudelib import planetary_magnitude

    return float(
        planetary_magnitude(skyfield_observer().at(timescale().ut1_jd(jdn + 0.5)).observe(skyfield_body(body)))
    )


def skyfield_visible(body, place, jdn, instants_s, sun_deg):
    """The rule of docs/planets-and-stars.md, by brute force."""
    magnitude = skyfield_magnitude(body, jdn)
    sun_limit_deg = -3 if magnitude < -3 else -6 if magnitude < 0 else -9 if magnitude < 2 else -12
    altitude, azimuth, _ = skyfield_altaz(body, place, instants_s)
    is_visible = (sun_deg < sun_limit_deg) & (altitude.degrees > (3 if body == "venus" else 5))
    return is_visible, altitude.degrees, azimuth.degrees


@pytest.mark.parametrize(
    ("place", "day"),
    [(ZURICH, -1), (ZURICH, 85), (ZURICH, 302), (SYDNEY, 33), (SYDNEY, 180), (TROMSO, -11), (TROMSO, 171), (APIA, 250)],
)
def test_the_planets_are_those_that_skyfield_sees(place, day):
    night = night_of(place, NEW_YEAR + day)
    instants_s = np.arange(*night.bounds, STEP_S)
    sun_deg = skyfield_altaz("sun", place, instants_s)[0].degrees
    ours = {seen.body: seen for seen in night.planets}
    for body in PLANETS:
        is_visible, altitudes_deg, _ = skyfield_visible(body, place, night.jdn, instants_s, sun_deg)
        assert (body in ours) == is_visible.any(), body
        if seen := ours.get(body):
            assert 0 <= instants_s[is_visible][0] - seen.spans[0][0] <= STEP_S, body
            assert 0 <= seen.spans[-1][1] - instants_s[is_visible][-1] <= STEP_S, body
            altitude, azimuth, _ = skyfield_altaz(body, place, seen.best_unix_s)
            assert seen.horizontal.altitude_deg == pytest.approx(altitude.degrees, abs=0.005)
            assert abs(centred_deg(seen.horizontal.azimuth_deg - azimuth.degrees)) < 0.005
            assert seen.horizontal.altitude_deg > altitudes_deg[is_visible].max() - 0.01, body


def test_a_skyline_takes_from_a_planet_what_it_hides():
    wall = Skyline([(0, 0), (180, 0), (180, 30), (360, 30)])
    level, walled = (night_of(ZURICH, NEW_YEAR - 13, skyline) for skyline in (None, wall))
    (free,), (saturn,) = ([seen for seen in night.planets if seen.body == "saturn"] for night in (level, walled))
    assert saturn.hidden == [(saturn.spans[-1][1], free.spans[-1][1])]
    assert skyfield_altaz("saturn", ZURICH, saturn.spans[-1][1])[0].degrees == pytest.approx(30 - 1.7 / 60, abs=0.005)
    shut_in = night_of(ZURICH, NEW_YEAR - 13, Skyline([(0, 50)]))
    assert shut_in.behind_skyline == ["venus", "saturn", "neptune"]


def test_tonight_lasts_until_sunrise_and_has_an_end_near_the_pole():
    assert skyfield_altaz("sun", ZURICH, night_of(ZURICH, NEW_YEAR).ends_unix_s)[0].degrees == pytest.approx(
        -5 / 6, abs=0.01
    )
    for day, mean_hour in ((-11, 9), (171, 6)):
        ends_s = night_of(TROMSO, NEW_YEAR + day).ends_unix_s
        assert (ends_s / 3600 + TROMSO.lon_deg / 15) % 24 == pytest.approx(mean_hour)


def test_interpolated_magnitudes_hold_to_a_twentieth():
    for body in ("venus", "mars", "jupiter"):
        for jdn in range(NEW_YEAR, NEW_YEAR + 365, 45):
            assert planet_aspect(body, jdn, DEFAULT_MODEL).magnitude == pytest.approx(
                skyfield_magnitude(body, jdn), abs=0.05
            )


@pytest.mark.parametrize("place", [ZURICH, SYDNEY])
def test_showpieces_stand_high_in_a_dark_sky(place):
    days = LocalDays(place, year_jdns(2027))
    outlines = outline_nights(Nights(days))
    found = [(night, one) for night, some in zip(outlines, showpieces(days, outlines), strict=True) for one in some]
    assert len(found) > 300
    for night, (target, unix_s, horizontal) in found[::40]:
        altitude = (
            skyfield_observer(place).at(skyfield_time(unix_s)).observe(skyfield_star(target)).apparent().altaz()[0]
        )
        assert horizontal.altitude_deg == pytest.approx(altitude.degrees, abs=2 / 60)
        assert skyfield_altaz("sun", place, unix_s)[0].degrees < -11.99
        assert night.moon_fraction < 0.25 or skyfield_altaz("moon", place, unix_s)[0].degrees < -0.7


@pytest.mark.parametrize("place", [ZURICH, SYDNEY])
def test_the_bright_limb_faces_the_sun(place):
    from skyfield.trigonometry import position_angle_of

    unix_s = 1_799_600_000.0
    scene = sky_scene(place, Time.from_unix_s(unix_s))
    moon = scene.bodies["moon"].horizontal
    limb = sunward(moon, scene.bodies["sun"].horizontal)
    across = (limb.azimuth_deg - moon.azimuth_deg) * np.cos(np.radians(limb.altitude_deg))
    theirs = position_angle_of(*(skyfield_altaz(body, place, unix_s) for body in ("moon", "sun")))
    # Skyfield counts from the zenith against the azimuth.
    assert np.degrees(np.arctan2(-across, limb.altitude_deg - moon.altitude_deg)) % 360 == pytest.approx(
        theirs.degrees, abs=1
    )
    assert scene.horizontal(position("mars", scene.time, place).apparent_au) == pytest.approx(
        scene.bodies["mars"].horizontal, abs=1e-6
    )
