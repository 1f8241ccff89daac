"""Close approaches as they are from the place, and planets that nearly or really hide each other."""

import json

import numpy as np
import pytest

from dayarc import Place, year_events
from dayarc.events.lookout import Lookout
from dayarc.events.viewing import viewing
from event_checks.with_skyfield import target
from oracles import skyfield_observer, timescale
from sites import dayarc_command

BERLIN = ("--at", "52.52437,13.41053", "--tz", "Europe/Berlin")


def record_on(date, other, *words):
    status, out, err = dayarc_command("events", "--format", "json", "--year", date[:4], *words)
    assert (status, err) == (0, "")
    return next((one for one in json.loads(out) if one["utc"].startswith(date) and one.get("other") == other), None)


def test_the_moon_hides_the_pleiades_from_berlin():
    """By Skyfield it is nearest at 01:20, 10′ from Alcyone, and hides that from 00:58:53 to 01:42:18."""
    record = record_on("2027-08-25", "pleiades", *BERLIN)
    assert record["description"].startswith("The Moon occults stars of the Pleiades; ")
    assert "closest at 01:20, 10′ apart" in record["description"]
    assert "(Alcyone disappears at 00:58:53 and reappears at 01:42:18)" in record["description"]
    assert (record["kind"], record["local"][11:15], record["best"][11:16]) == ("close_approach", "02:1", "01:20")
    assert record["local_angle_deg"] == pytest.approx(10 / 60, abs=0.01)
    assert "25 Aug  01:20  The Moon occults stars" in dayarc_command("events", "--year", 2027, *BERLIN).out.replace(
        "\xa0", " "
    )


@pytest.mark.parametrize("place", [Place(52.52, 13.41), Place(1.29, 103.85), Place(-33.87, 151.21)])
def test_the_best_instant_of_any_approach_is_the_nearest_from_the_place(place):
    lookout, verdicts = Lookout(place), set()
    approaches = [one for one in year_events(2027) if one.body == "moon" and one.other]
    for event in approaches[::4]:
        if (seen := viewing(event, lookout)) is None:
            continue
        at = event.time.ut1_days
        days = np.append(np.linspace(max(seen.first, at - 0.6), min(seen.last, at + 0.6), 60), seen.best)
        observer = skyfield_observer(place).at(timescale().ut1_jd(days + 2451545.0))
        moon, other = (observer.observe(target(body)).apparent() for body in ("moon", event.other))
        apart_deg = moon.separation_from(other).degrees
        assert apart_deg[-1] < apart_deg.min() + 1e-5
        assert seen.apart_deg == pytest.approx(apart_deg[-1], abs=0.001)
        verdicts.add(seen.is_nearest)
    assert verdicts == {True, False}


def test_mercury_misses_saturn_by_seconds_of_arc():
    """Skyfield has 18.8″; the radii and the parallax come to 17.9″."""
    assert "Mercury passes 19″ north of Saturn" in dayarc_command("events", "--year", 2037).out
    assert record_on("2037-09-15", "saturn", "--kind", "occultation") is None


@pytest.mark.parametrize(
    ("date", "other", "title"),
    [
        ("2065-11-22", "jupiter", "Venus occults Jupiter"),
        # John Bevis watched it at Greenwich. Here the second of the pair is in front.
        ("1737-05-28", "venus", "Venus occults Mercury"),
    ],
)
def test_a_planet_that_hides_a_planet_is_named_so(date, other, title):
    record = record_on(date, other, "--kind", "occultation")
    assert (record["title"], record["kind"], record["occulting"]) == (title, "planet_conjunction", "venus")


def test_a_planets_occultation_has_its_local_contacts():
    greenwich = record_on("1737-05-28", "venus", "--at", "51.477,0", "--tz", "UTC")
    assert greenwich["description"].startswith("Venus occults Mercury; Mercury disappears at 21:4")
    berlin = record_on("2065-11-22", "jupiter", *BERLIN)["description"]
    assert berlin.startswith("Venus occults Jupiter; it happens here from 13:")
    assert berlin.endswith("too close to the Sun to observe.")
