"""What the environment does to be quick must not show."""

import gc
import weakref
from dataclasses import replace

import pytest
from jinja2 import DictLoader, Environment
from markupsafe import Markup

from dayarc_site.builder.config import read_config
from dayarc_site.builder.documents import Publisher
from dayarc_site.builder.template_compiler import TemplateCompiler
from dayarc_site.model.links import page_folder
from dayarc_site.pages.registry import find_page
from dayarc_site.render.page import render_page
from dayarc_site.render.templating import make_environment

TEMPLATES = {
    "macros": "{% macro bold() %}<b>{{ value }}</b>{% endmacro %}",
    "page": '{% import "macros" as show with context %}{% set kept %}{{ value }}{% endset %}'
    "{{ value }}{{ show.bold() }}{{ kept }}{{ value|e }}{{ value ~ kept }}",
}


def page():
    environment = make_environment(DictLoader(TEMPLATES))
    environment.code_generator_class = TemplateCompiler
    return environment.get_template("page")


@pytest.mark.parametrize("value", ["<i>&'\"", Markup("<i>&'\""), "<i>" * 50, 1.5, None, ["<i>"]])
def test_values_are_escaped_as_by_plain_jinja(value):
    plain = Environment(loader=DictLoader(TEMPLATES), autoescape=True).get_template("page")
    assert page().render(value=value) == plain.render(value=value)


def test_a_written_page_lets_go_of_its_values():
    template, value = page(), set()
    reference = weakref.ref(value)
    gc.disable()
    try:
        template.render(value=value)
        del value
        assert reference() is None
    finally:
        gc.enable()


@pytest.mark.parametrize(
    "settings", [{}, {"pages": ("index", "sun", "moon"), "build_downloads": False}], ids=["all pages", "some pages"]
)
def test_reused_parts_hold_nothing_of_an_earlier_place(settings, tmp_path):
    """An empty folder of a publisher's templates turns the reuse off."""
    config = read_config()
    site = config.site._replace(years=(2027,), **settings)
    publisher = Publisher(site, config.choices, "assets/", None, (), config.locations[0])

    def documents(publisher, location):
        request = publisher.request("en", 2027, location)
        for page in map(find_page, ("sun", "moon", "planner")):
            links = publisher.links(request, page_folder(page, "en", 2027, location.slug))
            rendered = render_page(publisher.environment, page, request, links)
            yield next(publisher.page_files(page, links, rendered))

    first, second = config.locations[:2]
    list(documents(publisher, first))
    reused = list(documents(publisher, second))
    assert reused == list(documents(replace(publisher, templates_folder=tmp_path), second))
    assert not any(
        first.slug.encode() in html.replace(b'data-usual="' + first.slug.encode(), b"") for _, html in reused
    )
