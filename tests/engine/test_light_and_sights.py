"""Rømer's and Bradley's measurements, single sights and position angles, against outside libraries."""

from datetime import UTC, datetime
from math import degrees, radians

import astronomy
import erfa
import numpy as np
import pytest
from pymeeus.Epoch import Epoch
from pymeeus.Moon import Moon
from pymeeus.Sun import Sun
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq
from skyfield import almanac

from dayarc import Place, Time, face, position
from dayarc.calendars.civil import date_to_jdn
from dayarc.ephemeris.stars import catalogue_numbers, find_star
from dayarc.errors import InputError
from dayarc.methods import single_sight
from dayarc.methods.aberration import ANNUAL_CONSTANT_ARCSEC, aberration
from dayarc.methods.altitude_fix import Sight, Sighting
from dayarc.methods.position_angles import heliographic, spot_offset, sun_pole
from dayarc.methods.roemer import measure_light
from dayarc.sky.coordinates import Direction
from dayarc.sky.separation import separation
from oracles import de440, skyfield_body, skyfield_observer, skyfield_star, timescale

LIGHT_KM_S = 299_792.458
AIRLESS = Sighting(refraction=False)


def utc(*fields):
    return Time.from_datetime(datetime(*fields, tzinfo=UTC))


def io_emerges(year, month, contact=1):
    """Io leaves a cylinder of shadow, or with -1 enters it, by Astronomy Engine's moons and Skyfield's planets."""

    def place(body, tt_days):
        return skyfield_body(body).at(timescale().tt_jd(2451545.0, tt_days)).xyz.au

    def outside(tt_days):
        io = astronomy.JupiterMoons(astronomy.Time.FromTerrestrialTime(tt_days)).io
        moon, axis = np.array([io.x, io.y, io.z]), place("jupiter", tt_days) - place("sun", tt_days)
        axis /= np.linalg.norm(axis)
        return np.linalg.norm(moon - max(moon @ axis, 0) * axis) * 149_597_870.7 - 71_300

    days = utc(year, month, 1).tt_days + np.arange(0, 1.9, 0.06)
    inside = next(day for day in days if outside(day) < 0)
    at_jupiter = seen = brentq(outside, inside, inside + contact * 0.12, xtol=1e-6)
    for _ in range(2):
        seen = at_jupiter + np.linalg.norm(place("jupiter", at_jupiter) - place("earth", seen)) / 173.14463
    return Time.from_tt_days(seen)


@pytest.mark.parametrize(("year", "months", "contact"), [(2027, (3, 7), 1), (2023, (6, 10), -1), (1990, (1, 6), 1)])
def test_the_speed_of_light_from_eclipses_of_io(year, months, contact):
    times = [io_emerges(year, month, contact) for month in months]
    found = measure_light(*times)
    seen = de440()["earth"].at(timescale().tt_jd([one.jd_tt for one in times])).observe(skyfield_body("jupiter"))
    assert found.farther_km == approx(np.diff(seen.distance().km)[0], rel=1e-5)
    assert found.speed_km_s("io") == approx(LIGHT_KM_S, rel=0.03)
    assert abs(found.delays_s["jupiter"] - found.farther_km / LIGHT_KM_S) < 400
    assert measure_light(*times[::-1]) == found


def test_roemers_own_year_needs_no_theory_of_io():
    first = utc(1676, 8, 23, 20, 0)
    found = measure_light(first, Time.from_tt_days(first.tt_days + 44 * 1.76986 + 600 / 86400))
    assert (found.revolutions, set(found.delays_s)) == (44, {"even", "jupiter"})
    assert found.delays_s["even"] == approx(600, abs=3)


def test_a_disappearance_and_a_reappearance_do_not_go_together():
    with pytest.raises(InputError, match="both are disappearances"):
        measure_light(io_emerges(2027, 3), io_emerges(2027, 5, -1))
    with pytest.raises(InputError, match="one revolution"):
        measure_light(utc(2027, 3, 1), utc(2027, 3, 1, 2))


def test_the_constants_of_aberration():
    """Handbook 3.3 and 6.3.3."""
    assert approx(20.49552, abs=1e-4) == ANNUAL_CONSTANT_ARCSEC
    found = aberration(find_star("Polaris"), utc(2027, 1, 1), Place(0, 0))
    assert (found.spin_km_s, found.diurnal.size_arcsec) == (approx(0.465, abs=5e-4), approx(0.32, abs=0.005))


@pytest.mark.parametrize("name", ["Eltanin", "Spica", "alpha Cen", "Polaris"])
@pytest.mark.parametrize("month", [1, 5, 9])
def test_aberration_and_parallax(name, month):
    star, time, place = find_star(name), utc(2027, month, 5, 21), Place(51.48, -0.29)
    found, t = aberration(star, time, place), timescale().tt_jd(time.jd_tt)
    earth, here = de440()["earth"].at(t), skyfield_observer(place).at(t)
    true = erfa.pn(earth.observe(skyfield_star(star)).xyz.au)[1]

    def seen(observer):
        velocity = observer.velocity.km_per_s / LIGHT_KM_S
        return erfa.ab(true, velocity, 1.0, np.sqrt(1 - velocity @ velocity))

    def shift(start, end):
        angles = [*erfa.c2s(t.M @ start), *erfa.c2s(t.M @ end)]
        size, direction = degrees(erfa.seps(*angles)) * 3600, erfa.pas(*angles)
        return approx((size * np.sin(direction), size * np.cos(direction)), abs=0.001)

    assert found.annual == shift(true, seen(earth))
    assert found.diurnal.size_arcsec == approx(degrees(erfa.sepp(seen(earth), seen(here))) * 3600, abs=0.001)
    assert found.parallax == shift(erfa.pn(np.array(star.direction(time.tdb_days)))[1], true)
    before, after = (np.array(erfa.c2s(erfa.ecm06(time.jd_tt, 0) @ one)) for one in (true, seen(earth)))
    on_ecliptic = np.degrees(after - before) * 3600 * (np.cos(before[1]), 1)
    assert found.classical_arcsec == approx(on_ecliptic, abs=0.36)


def target(body):
    return skyfield_body(body) if isinstance(body, str) else skyfield_star(body)


def altitude_deg(body, place, t):
    return skyfield_observer(place).at(t).observe(target(body)).apparent().altaz()[0].degrees


@pytest.mark.parametrize(("lat", "lon", "hour"), [(47.37, 8.54, 20), (5, -70, 3), (78.2, 15.6, 11), (35, 139, 15)])
def test_latitude_from_polaris(lat, lon, hour):
    time = utc(2027, 1, 10, hour)
    seen_deg = altitude_deg(find_star("Polaris"), Place(lat, lon), timescale().tt_jd(time.jd_tt))
    assert single_sight.latitude_from_polaris(time.unix_s, seen_deg, lon, AIRLESS).lat_deg == approx(lat, abs=0.01 / 60)


@pytest.mark.parametrize(
    ("name", "lat", "culmination", "within_arcmin"),
    [
        ("Sirius", 47.37, "south", 0.01),
        ("Sirius", -33.87, "north", 0.01),
        ("Dubhe", 47.37, "lower", 0.01),
        ("Acrux", -41.3, "lower", 0.01),
        ("sun", 10.0, "south", 0.01),
        ("moon", 52.5, "south", 0.3),
    ],
)
def test_latitude_and_longitude_in_the_meridian(name, lat, culmination, within_arcmin):
    body, place = name if name.islower() else find_star(name), Place(lat, -71.5)
    t = almanac.find_transits(skyfield_observer(place), target(body), *(timescale().utc(2020, 1, d) for d in (9, 11)))[
        0
    ]
    assert single_sight.longitude_from_transit(body, Time.from_jd_tt(t.tt)).lon_deg == approx(-71.5, abs=0.01 / 60)
    t += 0.49863478 * (culmination == "lower")
    sight = Sight(Time.from_jd_tt(t.tt).unix_s, body, altitude_deg(body, place, t))
    found = single_sight.latitude_from_culmination(sight, culmination, AIRLESS)
    assert found.lat_deg == approx(lat, abs=within_arcmin / 60)


def test_the_noon_of_the_shadow_measurement():
    """shadow-fix 3.3.1, whose declination is 0.25′ too great and which leaves out the Sun's parallax of 0.07′."""
    noon = utc(1998, 5, 9, 11, 17, 31)
    found = single_sight.latitude_from_culmination(Sight(noon.unix_s, "sun", 59.92777), "south", AIRLESS)
    assert found.lat_deg == approx(47 + (26.73 - 0.25 - 0.07) / 60, abs=0.02 / 60)
    assert single_sight.longitude_from_transit("sun", noon).lon_deg == approx(9 + 43 / 60 + 58 / 3600, abs=1 / 240)


def test_impossible_sights():
    unix_s = utc(2027, 1, 10).unix_s
    with pytest.raises(InputError, match="No latitude"):
        single_sight.latitude_from_culmination(Sight(unix_s, find_star("Dubhe"), 10), "south")
    with pytest.raises(InputError, match="nowhere"):
        single_sight.latitude_from_polaris(unix_s, 89.99, 0)


@pytest.mark.parametrize(("lon", "apparent"), [(37.5, False), (150.0, True), (-170.0, False)])
def test_longitude_from_a_lunar_eclipse(lon, apparent):
    eclipse = astronomy.SearchLunarEclipse(astronomy.Time.Make(2025, 9, 1, 0, 0, 0))
    offsets_min = (-eclipse.sd_partial, -eclipse.sd_total, 0, eclipse.sd_total, eclipse.sd_partial)
    for contact, offset_min in zip(single_sight.ECLIPSE_CONTACTS, offsets_min, strict=True):
        t = timescale().tt_jd(2451545.0 + eclipse.peak.tt + offset_min / 1440)
        sun = skyfield_observer(Place(0, lon)).at(t).observe(de440()["sun"]).apparent()
        local_h = sun.hadec()[0].hours + 12 if apparent else (t.ut1 + 0.5) % 1 * 24 + lon / 15
        found = single_sight.longitude_from_eclipse(
            date_to_jdn(2025, 9, 8), contact, local_h % 24 * 3600, apparent=apparent
        )
        # The two enlarge the shadow differently, by half a minute of time.
        assert found.lon_deg == approx(lon, abs=0.2)


def test_eclipses_that_will_not_do():
    with pytest.raises(InputError, match="umbra"):
        single_sight.longitude_from_eclipse(date_to_jdn(2025, 8, 8), "greatest", 0)
    with pytest.raises(InputError, match="not total"):
        single_sight.longitude_from_eclipse(date_to_jdn(2026, 8, 28), "total_begins", 0)


@pytest.mark.parametrize("month", [1, 4, 8, 10])
def test_the_limb_points_at_the_sun_and_the_axis_at_its_pole(month):
    time = utc(2027, month, 12)
    sun, moon, epoch = position("sun", time), position("moon", time), Epoch(time.jd_tt)
    at_sun, at_moon = (Direction(one.ra_deg, one.dec_deg) for one in (sun, moon))
    for angle_deg in (face(moon).bright_limb_angle_deg, separation(at_moon, at_sun).position_angle_deg):
        assert angle_deg == approx(float(Moon.position_bright_limb(epoch)) % 360, abs=0.03)
    expected_deg = float(Sun.ephemeris_physical_observations(epoch)[0]) % 360
    assert separation(at_sun, sun_pole(sun)).position_angle_deg == approx(expected_deg, abs=0.03)


def test_the_handbooks_sunspot():
    """Handbook 4.8. ERFA measures the triangle of the disc's centre, the Sun's pole and the spot."""
    disc = face(position("sun", utc(2027, 8, 15)))._replace(axis_angle_deg=15.0)
    spot = heliographic(disc, 16 / 60, 10.7 / 60, 240)
    corners = 0, radians(disc.central_lat_deg), radians(spot.from_meridian_deg), radians(spot.lat_deg)
    arc = erfa.seps(*corners)
    assert (15 - degrees(erfa.pas(*corners))) % 360 == approx(240)
    assert 60 * degrees(np.arctan2(np.sin(arc), 1 / np.sin(radians(16 / 60)) - np.cos(arc))) == approx(10.7)
    assert spot_offset(disc, spot) == approx((np.sin(arc) * np.sin(radians(240)), np.sin(arc) * np.cos(radians(240))))
    assert spot_offset(disc, spot._replace(from_meridian_deg=120)) is None
    with pytest.raises(InputError, match="on the disc"):
        heliographic(disc, 16 / 60, 17 / 60, 240)


def test_the_handbooks_catalogue_numbers():
    """Handbook 4.6.6, 4.8 and 4.9."""
    assert catalogue_numbers(find_star("Mizar")) == {"HIP": 65378, "HR": 5054, "HD": 116656, "SAO": 28737}
    assert [find_star(name).name for name in ("HR 5062", "HD 116658", "sao157923")] == ["Alcor", "Spica", "Spica"]
    assert find_star("HD 130 841").designation == "α2 Lib"
    assert catalogue_numbers(find_star("M31")) == {}
    for name in ("HD 1", "HR 0"):
        with pytest.raises(InputError, match=name):
            find_star(name)
