"""Look at a page without building the site: writes pictures at desktop and phone width, and optionally a PDF."""

from argparse import ArgumentParser
from dataclasses import replace
from pathlib import Path

from playwright.sync_api import sync_playwright

from dayarc_site.builder.assets import asset_files, lasting_files
from dayarc_site.builder.chromium import LAUNCH_ARGUMENTS, find_chromium
from dayarc_site.builder.documents import Publisher
from dayarc_site.cli import Parser, options
from dayarc_site.model.site import Site
from dayarc_site.pages.registry import find_page
from dayarc_site.reading.settings import Choices
from dayarc_site.render.page import render_page


def make_parser() -> ArgumentParser:
    parser = Parser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("pages", nargs="+")
    parser.add_argument("--field", action="append", default=[], metavar="NAME=TEXT")
    parser.add_argument("--top", type=int, default=0, help="where the picture begins, in pixels")
    parser.add_argument("--length", type=int, default=1800, help="the picture's height in pixels")
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--pdf", action="store_true")
    options.add_place_options(parser)
    options.add_year_option(parser)
    options.add_choice_options(parser)
    return parser


def main() -> None:
    arguments = make_parser().parse_args()
    if arguments.at is None and getattr(arguments, "place", None) is None:
        vars(arguments).update(at="47.37,8.54", tz="Europe/Zurich", name="Zürich", country="CH", region="ZH")
    request = options.request_from(arguments)
    typed = dict(field.split("=", 1) for field in arguments.field)
    request = replace(request, site=Site(years=(request.year,)), typed=typed, now_unix_s=None)
    folder = arguments.folder.resolve()
    assets, files = asset_files({})
    for name, content in files.items():
        (folder / assets / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / assets / name).write_bytes(content)
    for name, content in lasting_files().items():
        (folder / name).write_bytes(content)
    publisher = Publisher(request.site, Choices(), assets, None, [request.location], request.location)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_ARGUMENTS)
        tab = browser.new_page(color_scheme="dark" if arguments.dark else "light")
        for page in map(find_page, arguments.pages):
            links = publisher.links(request, "")
            name, html = next(
                publisher.page_files(page, links, render_page(publisher.environment, page, request, links))
            )
            (folder / name).write_bytes(html)
            for device, width in (("desktop", 1280), ("phone", 360)):
                tab.set_viewport_size({"width": width, "height": 900})
                tab.goto((folder / name).as_uri())
                picture = folder / f"{page.id}-{device}.png"
                tab.screenshot(
                    path=picture,
                    full_page=True,
                    clip={"x": 0, "y": arguments.top, "width": width, "height": arguments.length},
                )
                print(picture)
            if arguments.pdf:
                tab.pdf(path=folder / f"{page.id}.pdf", format="A4", prefer_css_page_size=True)


if __name__ == "__main__":
    main()
