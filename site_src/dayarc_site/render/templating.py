"""The one Jinja environment, of the build and of the browser alike."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain, groupby, repeat
from typing import Any
from urllib.parse import urljoin

from jinja2 import BaseLoader, Environment, StrictUndefined, Template
from jinja2.runtime import Context
from markupsafe import Markup, escape

from dayarc_site.model.view import Column, Row, Table
from dayarc_site.render.folding import folded_columns

_SPECIAL = re.compile(r"[&<\n]")
_LONGEST_RECURRING_TEXT = 60


@lru_cache(maxsize=16_384)
def _recurring_html(text: str) -> str:
    """Labels, dates and addresses come again on every page."""
    return str(escape(text))


def output_html(value: object) -> str:
    """As `escape`, without a new `Markup` for each of the 20,000 values that a place's templates write."""
    if type(value) is Markup:
        return value
    if type(value) is str and len(value) <= _LONGEST_RECURRING_TEXT:
        return _recurring_html(value)
    return str(value) if type(value) is int else escape(value)


class _Template(Template):
    """Lets go of a page's values once it is written.

    Macros and their contexts form cycles, which would hold 10 MB a place until the collector finds them.
    """

    def render(self, *args: Any, **kwargs: Any) -> str:
        contexts: list[Context] = []
        try:
            return super().render(*args, **kwargs, _contexts=contexts)
        finally:
            for context in contexts:
                context.parent = {}

    def new_context(
        self, vars: dict[str, Any] | None = None, shared: bool = False, locals: Mapping[str, Any] | None = None
    ) -> Context:
        context = super().new_context(vars, shared, locals)
        # What is imported without context lasts, and is not given the list.
        if vars and "_contexts" in vars:
            vars["_contexts"].append(context)
        return context


def make_environment(loader: BaseLoader) -> Environment:
    environment = Environment(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        cache_size=-1,
    )
    environment.template_class = _Template
    environment.filters["column_groups"] = column_groups
    environment.filters["folded_columns"] = folded_columns
    environment.filters["shown_count"] = _shown_count
    environment.filters["table_rows"] = table_rows
    environment.filters["mathml"] = _mathml
    environment.filters["webcal"] = _webcal
    return environment


def _webcal(address: str, folder_url: str) -> str:
    return "webcal:" + urljoin(folder_url, address).partition(":")[2]


def _mathml(formula: str) -> Markup:
    # Imported late, because only the tools have formulas, and every visitor of live mode waits for this module.
    from dayarc_site.text.mathml import mathml

    return mathml(formula)


def column_groups(table: Table) -> list[tuple[str, list[Column]]]:
    """Runs of columns under one heading; a column without one stands alone."""
    groups: list[tuple[str, list[Column]]] = []
    for name, run in groupby(table.columns, key=lambda column: column.group):
        columns = list(run)
        groups += [(name, columns)] if name else [("", [column]) for column in columns]
    return groups


def _shown_count(columns: Sequence[Column], folded: Mapping[int, Column]) -> int:
    return len([column for column in columns if column not in folded.values()])


def table_rows(rows: Sequence[Row], table: Table) -> Markup:
    """A page has thousands of cells, and this is many times as fast as a template's."""
    classes = [
        f"{'words' if column.words else ''} {'first' if name and not position else ''}".strip()
        for name, columns in column_groups(table)
        for position, column in enumerate(columns)
    ]
    openings = [_opening(index, css) for index, css in enumerate(classes)]
    starts = [
        "<tr" + (f' class="{css}"' if css else "") + (">" if jdn is None else f' data-day="{jdn}">')
        for _cells, jdn, css in rows
    ]
    pieces: list[Iterable[str]] = [starts]
    # Column by column, most cells need no step in Python.
    for index, cells in enumerate(zip(*[row[0] for row in rows], strict=True)):
        texts, _values, marks = zip(*cells, strict=True)
        if _SPECIAL.search("".join(texts)):
            texts = tuple([text if type(text) is Markup else _cell_html(text) for text in texts])
        opening = openings[index]
        marked = any(marks) and [_opening(index, f"{classes[index]} {css}") if css else opening for css in marks]
        # Data cells need no end tags, which would be 3% of a site.
        pieces += [marked or repeat(opening), texts, *([] if index else [repeat("</th>")])]
    return Markup("".join(chain.from_iterable(zip(*pieces, repeat("</tr>\n"), strict=False))))


def _opening(column: int, css: str) -> str:
    tag = "td" if column else 'th scope="row"'
    return f'<{tag} class="{css}">' if css else f"<{tag}>"


def _cell_html(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\n", "<br>")
