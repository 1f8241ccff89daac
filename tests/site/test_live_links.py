"""The links that live mode writes."""

from urllib.parse import parse_qs

import pytest

from dayarc_site.live.links import LiveLinks
from dayarc_site.model.request import Request
from dayarc_site.model.site import Preferences
from dayarc_site.text.language import load_language
from sites import TROMSO, ZURICH


@pytest.mark.parametrize(("named", "expected"), [("", None), ("12", ["12"]), ("24", ["24"])])
def test_every_kind_of_link_names_only_a_clock_that_was_chosen(named, expected):
    request = Request(load_language("en"), 2027, ZURICH, Preferences(clock=int(named or 12)))
    links = LiveLinks(request, "en/", True, page_id="sun", named_clock=named)
    addresses = [links.page("moon"), links.page("sun", year=2028), links.live("moon")]
    addresses += [links.own_place("moon"), links.other_place("moon", TROMSO)]
    assert [parse_qs(address.partition("#")[2]).get("clock") for address in addresses] == [expected] * 5
