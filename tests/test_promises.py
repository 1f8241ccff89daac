"""What was released keeps working, and what users stored with it opens whole.

tools/make_release_snapshot.py wrote the snapshot from the released code. Anything may be added; a failure here is
mended in the code, never in the snapshot. Addresses and recent places are in browser/test_promises_of_the_site.py.
"""

from importlib import import_module

import pytest

from dayarc_site.builder.config import Config
from dayarc_site.builder.site_build import build_site
from dayarc_site.model.site import Site
from oracles import RELEASED, ROOT, released
from promises import commands, names, stored
from sites import ZURICH

NAMES, OPTIONS, JSON_KEYS, STORED = map(released, ("names", "options", "json-keys", "stored"))


@pytest.mark.parametrize("module", NAMES)
def test_public_names_stay_in_their_modules_and_take_the_same_calls(module):
    now = names.describe(import_module(module), [name for name in NAMES[module] if "." not in name])
    assert [name for name in NAMES[module] if name not in now] == []
    changed = {name: (old, now[name]) for name, old in NAMES[module].items() if old != now[name]}
    assert {name: pair for name, pair in changed.items() if not names.accepts_old_calls(*pair)} == {}


@pytest.mark.parametrize("command", OPTIONS)
def test_commands_and_tools_keep_their_options(command):
    assert commands.broken_options(OPTIONS[command], commands.options(command)) == []


@pytest.mark.parametrize("line", JSON_KEYS)
def test_json_keeps_its_keys(line, monkeypatch):
    monkeypatch.chdir(RELEASED)
    assert set(JSON_KEYS[line]) - set(commands.json_keys(line)) == set()


def test_templates_keep_their_names():
    assert [name for name in released("site")["templates"] if not (ROOT / "templates" / name).is_file()] == []


def test_a_stored_config_and_places_file_mean_the_same():
    now = stored.config_values(RELEASED / "dayarc.toml")
    # The third place is bare coordinates in Sydney, which have gained their country and region.
    expected = STORED["config"] | {".locations.2.country": "AU", ".locations.2.region": "NSW"}
    assert {key: now.get(key, "missing") for key in expected} == expected


@pytest.mark.slow
def test_a_site_with_the_first_manifest_is_rebuilt_in_place(tmp_path):
    site = tmp_path / "site"
    site.mkdir()
    (site / ".dayarc-site.json").write_text('{"format": 1, "jobs": {"place old": ["0123456789ab", {"old.html": 3}]}}')
    (site / "old.html").write_text("old")
    (site / "photo.jpg").write_text("mine")
    build_site(Config(Site(years=(2027,), languages=("en",), pages=("moon",), live=False), (ZURICH,)), site, 1)
    assert not (site / "old.html").exists()
    assert (site / "photo.jpg").read_text() == "mine"
    assert (site / "en/2027/zurich/moon.html").is_file()


def test_a_stored_link_means_the_same():
    now = stored.link_values(STORED["link"])
    assert {key: now.get(key, "missing") for key in STORED["link values"]} == STORED["link values"]


@pytest.mark.parametrize(
    ("new", "is_kept"),
    [
        ("a b=1 :c=2 :d=3", True),
        ("a=0 b=1 c=2 **more", True),
        ("x b=1 :c=2", False),
        ("a d=3 b=1 :c=2", False),
        ("a :b=1 :c=2", False),
        ("a b=5 :c=2", False),
        ("a b :c=2", False),
        ("a b=1", False),
        ("a b=1 :c=2 :d", False),
    ],
)
def test_a_changed_signature_is_told_from_a_grown_one(new, is_kept):
    assert names.accepts_old_calls(["a", "b=1", ":c=2"], new.split()) == is_kept


def test_a_changed_option_is_told_from_a_grown_one():
    old = ["--gone", "--flag", "--fewer=a|b", "--narrowed=", "--more=a|b", "--freed=a|b"]
    new = ["--flag=", "--fewer=a", "--narrowed=a", "--more=a|b|c", "--freed=", "--new=", "--needed=!"]
    assert commands.broken_options(old, new) == [*old[:4], "--needed=!"]
