"""Write down what a release promises, for the tests to hold later code to it.

    git worktree add ../released 46a37c3
    PYTHONPATH=../released/engine:../released/site_src python tools/make_release_snapshot.py

The snapshot changes only with a release. The files that stand for a user's own lie beside it, in tests/released.
"""

import json
import re
import threading
from collections.abc import Mapping
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote, urlencode

from playwright.sync_api import sync_playwright

import dayarc_site
from dayarc_site.builder.chromium import LAUNCH_ARGUMENTS, find_chromium
from dayarc_site.cli import COMMANDS
from dayarc_site.cli.serve import make_server
from dayarc_site.pages.registry import PAGES
from promises import commands, names, stored

FOLDER = Path(__file__).resolve().parent.parent / "tests" / "released"
TEMPLATES = Path(dayarc_site.__file__).parents[2] / "templates"

_PLACE = "--at 47.37,8.54 --tz Europe/Zurich --country CH --region ZH"
_SCOPE_OPTIONS = {"place": f" {_PLACE} --year 2027", "year": " --year 2027", "general": ""}
_JSON_LINES = (
    f"sun {_PLACE} --date 2027-06-21",
    f"moon {_PLACE} --date 2027-06-21",
    f"position mars {_PLACE} --time 2027-02-19T22:00",
    f"ephemeris moon {_PLACE} --from 2027-01-01 --to 2027-01-02",
    "events --year 2027",
    f"events {_PLACE} --year 2027",
    f"calendar {_PLACE} --year 2027",
    "date 2027-03-28 --add 10 --until 2027-12-24",
    f"time 2027-03-28T14:30 {_PLACE}",
    "fix shadows shadows.csv --height-cm 62 --date 1998-05-09 --tz Europe/Vienna --known 47.477,9.733",
    *(f"tool {page.id}{_SCOPE_OPTIONS[page.scope]}" for page in PAGES),
)
# The browser tests build this place and year.
_SITE = 'years = [2027]\n[[places]]\nname = "Zürich"\nlat = 47.37\nlon = 8.54\ncountry = "CH"\nregion = "ZH"\n'
_VISITS = (
    {"lat": "-33.87", "lon": "151.21", "tz": "UTC+10", "year": "2027", "page": "moon"},
    {
        **{"lat": "46.6863", "lon": "7.8632", "tz": "Europe/Zurich", "name": "Chalet „Föhn“ & Co", "country": "CH"},
        **{"region": "BE", "elevation_m": "568", "height_m": "12", "skyline": "0 5\n90 12.5\n180 20\n270 8"},
        **{"clock": "12", "seconds": "true", "standard_time": "true", "week_start": "sunday", "calendar": "1752-09-14"},
        **{"ephemeris": "de440", "delta_t_s": "70", "year": "2028", "page": "day", "f.date": "2028-02-29"},
    },
)


def addresses(site: Path) -> dict[str, list[str]]:
    """Files by folder, for one language. Folders named by a hash change with every build, and are no promise."""
    found: dict[str, list[str]] = {}
    for path in sorted(path.relative_to(site) for path in site.rglob("*") if path.is_file()):
        if path.parts[0] == "en" or re.fullmatch(r"[^./]+\.(html|js)", path.as_posix()):
            found.setdefault(path.parent.as_posix(), []).append(path.name)
    return found


def visit(site: Path) -> tuple[str, dict[str, str]]:
    """The last address's fragment, and the browser's storage, after the visits."""
    with make_server(site.parent, 0) as server, sync_playwright() as playwright:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_ARGUMENTS)
        page = browser.new_page(service_workers="block")
        for count, state in enumerate(_VISITS, 1):
            fragment = urlencode(state, safe="/:,", quote_via=quote)
            page.goto(f"http://127.0.0.1:{server.server_port}/{site.name}/en/live.html#{fragment}")
            page.wait_for_selector(f"#recents li:nth-child({count})", state="attached", timeout=300_000)
        server.shutdown()
        return page.url.partition("#")[2], page.evaluate("({ ...localStorage })")


def write(name: str, entries: Mapping[str, object]) -> None:
    """An entry a line."""
    lines = (json.dumps({key: one}, ensure_ascii=False, separators=(",", ":"))[1:-1] for key, one in entries.items())
    (FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def main() -> None:
    write("names", names.public_names())
    words = ["", *COMMANDS, "fix shadows", "fix altitudes", *(f"tool {page.id}" for page in PAGES)]
    write("options", {command: commands.options(command) for command in words})
    with chdir(FOLDER):
        write("json-keys", {line: commands.json_keys(line) for line in _JSON_LINES})
    with TemporaryDirectory() as temporary:
        config, site = Path(temporary, "dayarc.toml"), Path(temporary, "sky")
        config.write_text(_SITE, encoding="utf-8")
        commands.output(f"build --config '{config}' --out '{site}'")
        templates = sorted(path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.rglob("*.html"))
        sun_file = json.loads((site / "en/2027/zurich/sun.json").read_bytes())
        sun_keys = sorted(commands.key_paths(sun_file))
        write("site", {"templates": templates, "addresses": addresses(site), "keys of sun.json": sun_keys})
        fragment, storage = visit(site)
    config_values, link_values = stored.config_values(FOLDER / "dayarc.toml"), stored.link_values(fragment)
    write("stored", {"config": config_values, "link": fragment, "link values": link_values, "localStorage": storage})


if __name__ == "__main__":
    main()
