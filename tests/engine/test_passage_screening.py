"""The quick test before a passage's contacts must not turn away one that can be seen."""

import random

from dayarc.calendars.civil import year_jdns
from dayarc.earth.place import Place
from dayarc.events.discs import passage
from dayarc.events.local_eclipses import local_passage, stages_up
from dayarc.events.lookout import Lookout
from dayarc.events.moon_approaches import moon_approaches
from dayarc.events.solar_eclipses import solar_eclipses
from dayarc.events.transits import transits
from dayarc.model import DEFAULT_MODEL


def test_a_passage_is_found_wherever_its_contacts_enclose_a_time_above_the_horizon():
    jdns, generator, seen = year_jdns(2012), random.Random(1), 0
    occultations = [event for event in moon_approaches(jdns, DEFAULT_MODEL) if event.kind == "occultation"]
    for event in (*solar_eclipses(jdns, DEFAULT_MODEL), *transits(jdns, DEFAULT_MODEL), *occultations[:5]):
        near, far = event.near_and_far
        for _ in range(150):
            place = Place(generator.uniform(-90, 90), generator.uniform(-180, 180))
            lookout = Lookout(place, dip_deg=generator.choice((0.0, 3.0)))
            contacts = passage(near, far, event.time, DEFAULT_MODEL).contacts(place)
            is_seen = bool(contacts and stages_up(far, (contacts.first, contacts.fourth), lookout))
            assert (local_passage(event, lookout) is not None) == is_seen
            seen += is_seen
    assert seen > 100
