"""The builder: what it makes, what it redoes, and that nothing is ever lost."""

import errno
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import icalendar
import pytest
from filelock import FileLock

from dayarc import DayarcError, InputError
from dayarc_site.builder import output
from dayarc_site.builder.bundle import PYODIDE, needed_packages
from dayarc_site.builder.config import Config
from dayarc_site.builder.site_build import build_site
from dayarc_site.model.site import Site
from dayarc_site.supplies import npm
from sites import SYDNEY, TROMSO, ZURICH, Document, broken_links, dayarc_command

pytestmark = pytest.mark.slow

SMALL = Config(Site(years=(2027,), languages=("en",), pages=("moon",), live=False), (ZURICH, TROMSO))
RETITLED = replace(SMALL, site=SMALL.site._replace(title="Another"))


def build(config, folder):
    return build_site(config, folder, processes=1)


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def site(tmp_path):
    build(SMALL, tmp_path / "site")
    return tmp_path / "site"


def write_config(folder, count, extra='live = false\npages = ["moon"]\n'):
    places = "".join(f'[[places]]\nname = "P{n}"\nlat = {n % 60}\nlon = 8\ntz = "UTC"\n' for n in range(count))
    (folder / "site.toml").write_text(f'years = [2027]\nlanguages = ["de"]\n{extra}{places}')
    return folder / "site.toml"


def start_build(config, out, **environment):
    command = [sys.executable, "-m", "dayarc_site.cli", "build", "--config", config, "--out", out]
    return subprocess.Popen(command, env={**os.environ, **environment}, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def test_only_the_chosen_pages_are_built_and_linked(site):
    assert {path.name for path in (site / "en/2027/zurich").glob("*.html")} == {"moon.html"}
    assert broken_links(site) == []


def test_a_calendar_holds_every_year_at_an_address_without_one(tmp_path):
    build(replace(SMALL, site=SMALL.site._replace(years=(2027, 2028))), tmp_path / "site")
    calendar = icalendar.Calendar.from_ical((tmp_path / "site/en/calendars/zurich/moon.ics").read_bytes())
    assert {event.start.year for event in calendar.walk("VEVENT")} == {2027, 2028}


def test_a_rebuild_redoes_only_what_changed_and_removes_what_is_gone(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1800000000")
    places = tuple(replace(ZURICH, slug=f"p{number}") for number in range(27))
    folder = tmp_path / "site"
    build(replace(SMALL, locations=places), folder)
    assert build(replace(SMALL, locations=places), folder).jobs_run == 0
    (folder / "en/2027/p3/moon.csv").unlink()
    changed = replace(SMALL, locations=(*places[:-1], SYDNEY))
    assert build(changed, folder).jobs_run == 3, "the new place, the one that lost a file, and the home page"
    build(changed, tmp_path / "fresh")
    assert contents(folder) == contents(tmp_path / "fresh")
    assert not (folder / "en/2027/p26").exists()
    assert 'id="place-filter"' in (folder / "index.html").read_text(encoding="utf-8")


def test_two_builds_are_identical(tmp_path):
    config = write_config(tmp_path, 1, "")
    # The first build compiles its modules, as on a new machine, and the second finds them cached.
    caching = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(tmp_path / "bytecode")}
    for seed in "12":
        process = start_build(config, tmp_path / seed, SOURCE_DATE_EPOCH="1800000000", PYTHONHASHSEED=seed, **caching)
        assert process.communicate()[1] == b""
    first, second = contents(tmp_path / "1"), contents(tmp_path / "2")
    assert any(name.endswith("core.zip") for name in first)
    assert [name for name in {*first, *second} if first.get(name) != second.get(name)] == []


@pytest.mark.parametrize("can_exchange", [True, False])
def test_other_peoples_files_survive(tmp_path, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(output, "exchange_folders", lambda *_: False)
    folder = tmp_path / "site"
    (folder / ".git/refs/tags").mkdir(parents=True)
    (folder / "CNAME").write_text("sky.example")
    build(SMALL, folder)
    (folder / "en/2027/tromso/photo.jpg").write_text("mine")
    (folder / "latest").symlink_to("en/2027")
    build(replace(RETITLED, locations=(ZURICH,)), folder)
    assert (folder / ".git/refs/tags").is_dir()
    assert (folder / "CNAME").read_text() == "sky.example"
    assert (folder / "latest").readlink() == Path("en/2027")
    assert [path.name for path in (folder / "en/2027/tromso").iterdir()] == ["photo.jpg"]


def test_a_file_in_the_way_is_not_overwritten(site):
    (site / "en/2027/sydney").mkdir()
    (site / "en/2027/sydney/moon.html").write_text("mine")
    before = contents(site)
    with pytest.raises(InputError, match="not made by Dayarc"):
        build(replace(SMALL, locations=(ZURICH, SYDNEY)), site)
    assert contents(site) == before


@pytest.mark.parametrize("out", [".", "..", "documents", "documents/thesis.txt"])
def test_a_folder_that_is_not_ours_is_refused(tmp_path, monkeypatch, out):
    (tmp_path / "here/documents").mkdir(parents=True)
    (tmp_path / "here/documents/thesis.txt").write_text("mine")
    monkeypatch.chdir(tmp_path / "here")
    config = write_config(tmp_path, 1)
    before = contents(tmp_path)
    assert dayarc_command("build", "--config", config, "--out", out).status == 2
    assert contents(tmp_path) == before


def test_a_killed_build_leaves_the_site_whole_and_the_next_recovers(site, tmp_path):
    before = contents(site)
    process = start_build(write_config(tmp_path, 300), site)
    while not list(tmp_path.glob(".site.dayarc/next-*/de/2027/*")):
        assert process.poll() is None
        time.sleep(0.02)
    process.send_signal(getattr(signal, "SIGKILL", signal.SIGTERM))
    process.communicate()
    assert contents(site) == before
    build(RETITLED, site)
    assert "Another" in (site / "index.html").read_text(encoding="utf-8")
    assert not list(tmp_path.glob(".site.dayarc/next-*"))


def test_half_a_swap_is_undone(site, tmp_path):
    (site / "CNAME").write_text("sky.example")
    site.rename(tmp_path / ".site.dayarc/previous")
    assert build(SMALL, site).jobs_run == 0
    assert (site / "CNAME").exists()


def test_a_full_disk_leaves_the_site_whole(site, monkeypatch):
    before, real_open = contents(site), os.open

    def open_until_full(path, flags, *more, **options):
        if flags & os.O_EXCL and Path(path).name == "moon.json":
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), str(path))
        return real_open(path, flags, *more, **options)

    with monkeypatch.context() as patch:
        patch.setattr(os, "open", open_until_full)
        with pytest.raises(DayarcError, match="No space left"):
            build(RETITLED, site)
    assert contents(site) == before
    assert build(RETITLED, site).jobs_run > 0


@pytest.mark.parametrize("source", ["{% block %}", "{{ no_such_name }}"])
def test_a_broken_template_is_named_and_leaves_the_site_whole(site, tmp_path, source):
    before = contents(site)
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/footer.html").write_text(source)
    with pytest.raises(InputError, match=r"footer\.html, line 1"):
        build(replace(SMALL, templates_folder=tmp_path / "mine"), site)
    assert contents(site) == before


def test_a_second_build_into_one_folder_is_turned_away(site, tmp_path):
    before = contents(site)
    with FileLock(tmp_path / ".site.dayarc/lock"):
        process = start_build(write_config(tmp_path, 1), site)
        assert b"Another build" in process.communicate()[1]
    assert (process.returncode, contents(site)) == (2, before)


def test_a_manifest_cannot_reach_outside_the_folder(site, tmp_path):
    (tmp_path / "secret").write_text("mine")
    manifest = json.loads((site / output.MANIFEST).read_text())
    manifest["jobs"]["place zurich"][1]["../secret"] = 4
    (site / output.MANIFEST).write_text(json.dumps(manifest))
    assert build(SMALL, site).jobs_run == 1
    assert (tmp_path / "secret").read_text() == "mine"


@pytest.fixture
def no_network(tmp_path, monkeypatch):
    """An empty cache, and an npm that fetches nothing. Gives the real cache."""
    PYODIDE.archive()
    real = npm.cache_folder()
    monkeypatch.setenv("DAYARC_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(npm.Package, "_download", lambda *_: None)
    return real


def test_without_cache_or_network_a_site_without_live_mode_is_offered(no_network, tmp_path):
    words = (
        "build",
        "--config",
        write_config(tmp_path, 1, 'pages = ["moon"]\n'),
        "--out",
        tmp_path / "site",
        "--jobs",
        1,
    )
    status, _, err = dayarc_command(*words)
    assert (status, err.count("\n"), "--no-live" in err) == (1, 1, True)
    assert dayarc_command(*words, "--no-live").status == 0
    assert broken_links(tmp_path / "site") == []


def test_a_damaged_cache_is_detected_and_fetched_again(no_network, monkeypatch):
    npm.cache_folder().mkdir()
    PYODIDE.cached.write_bytes(b"damaged")
    with pytest.raises(DayarcError, match="damaged"):
        PYODIDE.archive()
    good = no_network / PYODIDE.cached.name
    monkeypatch.setattr(npm.Package, "_download", lambda _, folder: Path(shutil.copy(good, folder)))
    assert PYODIDE.archive() == PYODIDE.cached.read_bytes() == good.read_bytes()


def test_with_the_cache_filled_a_build_needs_no_network(tmp_path, monkeypatch):
    with_live = replace(SMALL, site=SMALL.site._replace(live=True))
    for package in needed_packages():
        package.archive()
    monkeypatch.setattr(npm.Package, "_download", lambda *_: pytest.fail("a download was tried"))
    build(with_live, tmp_path / "site")
    assert broken_links(tmp_path / "site") == []


def test_a_base_url_brings_sitemap_canonical_links_and_a_404_page(tmp_path):
    base = "https://sky.example/year/"
    build(replace(SMALL, site=SMALL.site._replace(languages=("de", "en"), base_url=base)), tmp_path / "site")
    listed = [node.text for node in ElementTree.parse(tmp_path / "site/sitemap.xml").findall(".//{*}loc")]
    assert sorted(listed) == sorted(
        base + name for name in contents(tmp_path / "site") if "/" in name and name.endswith(".html")
    )
    tags = Document((tmp_path / "site/de/2027/zurich/moon.html").read_text(encoding="utf-8")).tags
    links = {(link["rel"], link.get("hreflang")): link["href"] for tag, link in tags if tag == "link"}
    assert links["canonical", None] == f"{base}de/2027/zurich/moon.html"
    assert links["alternate", "en"] == f"{base}en/2027/zurich/moon.html"
    for link in Document((tmp_path / "site/404.html").read_text(encoding="utf-8")).links:
        assert link.startswith("#") or (tmp_path / "site" / link.removeprefix("/year/").partition("#")[0]).is_file()
