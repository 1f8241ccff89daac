"""The built pages as a reader meets them."""

import gzip
import re
from datetime import UTC, datetime

import pytest

from dayarc_site.model.links import page_folder
from dayarc_site.pages.registry import PAGES
from dayarc_site.supplies.npm import Package
from sites import Document, broken_links

AXE = Package(
    "axe-core",
    "4.14.1",
    "sha512-FHfa+lmNjQZfJz1q8wKqIDwC6DExcHt/pkjNQb09a3NPjCKg2rhu5qb2S4r76ASyFNNtuFooJpZe37OgudVGtQ==",
)
# Built pages share their style sheet and script, so they take turns in one tab, and axe starts only once.
TURN_TO = """async (url) => {
    const next = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html");
    document.title = next.title;
    document.body.replaceWith(next.body);
    document.dispatchEvent(new Event("dayarc:page"));
    await document.fonts.ready;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return document.querySelector(".page").dataset.page;
}"""
# Months, rows and a chart's marks repeat one markup hundreds of times, and would take axe minutes.
SERIOUS_VIOLATIONS = """async () => {
    const seen = new Map();
    for (const month of [...document.querySelectorAll("[id^=chapter-month-]")].slice(2)) month.remove();
    for (const node of document.querySelectorAll("main :is(section, .sheet, tr, svg > *, g > *)")) {
        const kinds = seen.get(node.parentNode) ?? seen.set(node.parentNode, {}).get(node.parentNode);
        const kind = node.tagName + [node, ...node.querySelectorAll("[class]")].map((one) => one.classList).join();
        kinds[kind] = (kinds[kind] ?? 0) + 1;
        if (kinds[kind] > 2 || node.matches(".sheet:nth-child(n+2), .sheet tr:nth-child(n+15)")) node.remove();
    }
    const { violations } = await axe.run({ resultTypes: ["violations"], preload: false });
    return violations.filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`);
}"""


def test_no_link_is_broken(site_folder):
    assert broken_links(site_folder) == []


def test_every_page_is_small_guarded_and_has_its_own_title_and_description(site_folder):
    shared = [path for path in site_folder.glob("assets/*/site.*s") if path.suffix in (".css", ".js")]
    assets = sum(len(gzip.compress(path.read_bytes())) for path in shared)
    for language in ("en", "de"):
        titles, descriptions = [], []
        for path in (site_folder / language).rglob("*.html"):
            html = path.read_text(encoding="utf-8")
            head = html.partition("</head>")[0]
            metas = {meta.get("name") or meta.get("http-equiv"): meta.get("content") for _, meta in Document(head).tags}
            titles.append(re.search("<title>(.*)</title>", head)[1])
            descriptions.append(metas["description"])
            if path.name != "yearbook.html":
                assert metas["Content-Security-Policy"].startswith("default-src 'self';")
                assert len(gzip.compress(html.encode())) + assets < 150_000, path
        assert len(set(titles)) == len(set(descriptions)) == len(titles)


def test_today_is_the_date_at_the_place(visitor):
    visitor.page.clock.set_fixed_time(datetime(2027, 6, 20, 22, 30, tzinfo=UTC))
    visitor.open("en/2027/tromso/index.html")
    panel = " ".join(visitor.page.inner_text(".today-panel").split())
    assert "Monday, 21 June 2027" in panel
    assert "always up" in panel
    visitor.open("en/2027/zurich/sun.html")
    assert visitor.page.inner_text("tr.today th").split() == ["21", "Mo"]


def test_each_switch_keeps_the_rest(visitor):
    page = visitor.page
    visitor.open("en/2027/zurich/moon.html")
    page.click(".of-places summary")
    for link, expected in (
        ("Tromsø", "en/2027/tromso/moon.html"),
        ("Deutsch", "de/2027/tromso/moon.html"),
        ("Sonne", "de/2027/tromso/sun.html"),
        ("Zeitgleichung", "de/2027/equation-of-time.html"),
        ("Sonne", "de/2027/tromso/sun.html"),
    ):
        page.locator("#navigation").get_by_role("link", name=link, exact=True).first.press("Enter")
        page.wait_for_url(visitor.url + expected)


def test_pages_read_without_scripts(new_visitor):
    visitor = new_visitor(java_script_enabled=False)
    visitor.open("en/2027/zurich/sun.html")
    assert visitor.page.locator("#sun-sun tbody tr").count() == 365


def test_the_keyboard_reaches_the_content_and_its_tables(visitor):
    visitor.page.set_viewport_size({"width": 360, "height": 740})
    visitor.open("en/2027/zurich/sun.html")
    # Past the twelve jumps to "All columns", and on to January.
    for key in ("Tab", "Enter", *["Tab"] * 13, "Space", "Tab", "ArrowRight"):
        visitor.page.keyboard.press(key)
    visitor.page.wait_for_function(
        "() => document.activeElement.matches('.scroll') && document.activeElement.scrollLeft"
    )
    assert visitor.page.evaluate("document.activeElement.ariaLabel").endswith("January")


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
def test_axe_finds_nothing_serious(new_visitor, scheme, width):
    visitor = new_visitor(color_scheme=scheme, viewport={"width": width, "height": 900})
    visitor.page.add_init_script(AXE.files()["axe.min.js"].decode())
    found = {}
    visitor.open("en/2027/zurich/index.html")
    for page in PAGES:
        url = f"{visitor.url}{page_folder(page, 'en', 2027, 'zurich')}{page.id}.html"
        assert visitor.page.evaluate(TURN_TO, url) == page.id
        found[page.id] = visitor.page.evaluate(SERIOUS_VIOLATIONS)
    live = ["en/live.html", "en/live.html#lat=47&lon=8&tz=UTC&page=download"]
    for path in ("index.html", "en/2027/zurich/yearbook.html", *live):
        visitor.open(path)
        visitor.settled()
        visitor.page.wait_for_timeout(500 * (path in live))
        found[path] = visitor.page.evaluate(SERIOUS_VIOLATIONS)
    visitor.page.click("#place-panel > summary")
    for summary in visitor.page.locator("#place-form summary").all():
        summary.click()
    visitor.page.fill("#place-search", "Springfield")
    visitor.page.press("#place-search", "Enter")
    visitor.page.wait_for_selector('[aria-selected="true"]')
    found["the place form"] = visitor.page.evaluate(SERIOUS_VIOLATIONS)
    assert {path: violations for path, violations in found.items() if violations} == {}


def test_the_built_yearbook_stands_alone(site_folder):
    book = Document((site_folder / "en/2027/zurich/yearbook.html").read_text(encoding="utf-8"))
    assert {"chapter-month-12", "chapter-book-glossary"} <= set(book.ids)
    assert len(set(book.ids)) == len(book.ids)
    assert not {"script", "form", "button"} & {tag for tag, _ in book.tags}
    assert [link for link in book.links if not link.startswith(("#", "data:"))] == []
