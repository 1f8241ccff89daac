"""The one Jinja environment, of the build and of the browser alike."""

from collections.abc import Callable, Hashable, Mapping, MutableMapping, Sequence
from functools import lru_cache
from itertools import compress, count, groupby
from typing import Any, Generic, TypeVar
from urllib.parse import urljoin

from jinja2 import BaseLoader, Environment, StrictUndefined, Template
from jinja2.runtime import Context
from markupsafe import Markup, escape

from dayarc_site.model.view import Column, Row, Table
from dayarc_site.render.folding import folded_columns

T = TypeVar("T")


class Reuse(Generic[T]):
    """Keeps what `caller` made for the most recent keys.

    A template writes `{% call reused("name", value, …) %}…{% endcall %}`, with every value that the part depends on.
    """

    def __init__(self, count: int) -> None:
        self._slot: Callable[..., list[T]] = lru_cache(maxsize=count)(lambda *_key: [])

    def __call__(self, *key: Hashable, caller: Callable[[], T]) -> T:
        if not (slot := self._slot(*key)):
            slot.append(caller())
        return slot[0]


def _made_anew(*_key: Hashable, caller: Callable[[], str]) -> str:
    return caller()


def output_html(value: object) -> str:
    """As `escape`, without a new `Markup` for each of the 20,000 values that a place's templates write."""
    if type(value) is str:
        is_plain = not ("&" in value or "<" in value or ">" in value or '"' in value or "'" in value)
        return value if is_plain else escape(value)
    if type(value) is Markup:
        return value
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


class _Environment(Environment):
    template_class = _Template

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's `ChainMap` is slow to copy, which every page, import and include does."""
        return {**self.globals, **(d or {})}


def make_environment(loader: BaseLoader) -> Environment:
    environment = _Environment(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        cache_size=-1,
    )
    environment.globals["reused"] = _made_anew
    environment.filters["column_groups"] = column_groups
    environment.filters["folded_columns"] = folded_columns
    environment.filters["shown_count"] = _shown_count
    environment.filters["table_rows"] = table_rows
    environment.filters["mathml"] = _mathml
    environment.filters["tuple"] = tuple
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
    """A page has thousands of cells. Filling a list by slices, most of them need no step of their own."""
    columns, width = tuple(table.columns), len(table.columns)
    cells = [cell for row in rows for cell in row.cells]
    texts, marks = [cell.text for cell in cells], [cell.css for cell in cells]
    if _is_special(texts):
        for index in range(width):
            if _is_special(column := texts[index::width]):
                texts[index::width] = [text if type(text) is Markup else _cell_html(text) for text in column]
    classes, plain_openings = _column_styles(columns)
    openings = plain_openings * len(rows)
    for index in compress(count(), marks):
        openings[index] = _opening(index % width, f"{classes[index % width]} {marks[index]}")
    # Data cells need no end tags, which would be 3% of a site.
    end = "</tr>\n" if width > 1 else "</th></tr>\n"
    openings[::width] = [
        f"{end}{_row_opening(jdn, css)}{opening}"
        for (_cells, jdn, css), opening in zip(rows, openings[::width], strict=True)
    ]
    pieces = [end] * (2 * len(cells) + 1)
    pieces[:-1:2], pieces[1::2] = openings, texts
    pieces[0] = pieces[0].removeprefix(end)
    return Markup("".join(pieces))


@lru_cache(maxsize=128)
def _column_styles(columns: tuple[Column, ...]) -> tuple[list[str], list[str]]:
    """Each column's classes, and what stands before a cell of it that has none of its own."""
    groups = ["", *(column.group for column in columns)]
    classes = [
        f"{'words' if column.words else ''} {'first' if column.group not in ('', before) else ''}".strip()
        for column, before in zip(columns, groups, strict=False)
    ]
    return classes, [_opening(index, css) for index, css in enumerate(classes)]


@lru_cache(maxsize=2048)
def _row_opening(jdn: int | None, css: str) -> str:
    return "<tr" + (f' class="{css}"' if css else "") + (">" if jdn is None else f' data-day="{jdn}">')


def _opening(column: int, css: str) -> str:
    tag = '<th scope="row"' if column == 0 else "</th><td" if column == 1 else "<td"
    return f'{tag} class="{css}">' if css else f"{tag}>"


def _is_special(texts: Sequence[str]) -> bool:
    joined = "".join(texts)
    return "<" in joined or "&" in joined or "\n" in joined


def _cell_html(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\n", "<br>")
