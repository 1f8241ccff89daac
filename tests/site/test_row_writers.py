"""The fast writers of table rows against the standard library's and Jinja's output."""

import csv
import io
import json
from datetime import datetime, timedelta, timezone

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jinja2 import Environment
from markupsafe import Markup

from dayarc import Moment
from dayarc.calendars.civil import REFORM_1582
from dayarc_site.model.view import Cell, Column, Row, Section, Table
from dayarc_site.render.tables import TableExport
from dayarc_site.render.templating import table_rows
from dayarc_site.render.values import csv_text
from sites import Document

seeded = settings(derandomize=True, max_examples=80, deadline=None, database=None)
texts = st.text("aä東 ,;\"'<>&%\\\r\n", max_size=6)
moments = st.builds(Moment, st.integers(-2 * 10**9, 4 * 10**9).map(float), st.sampled_from([0, 3600, -34_200, 1172]))
numbers = st.floats(-1e4, 1e4)
values = st.one_of(
    texts, numbers, st.integers(-99, 99), moments, *(st.lists(one, max_size=2).map(tuple) for one in (moments, numbers))
)


def grids(items, least_width=1):
    return st.integers(least_width, 4).flatmap(
        lambda width: st.lists(st.lists(items, min_size=width, max_size=width), min_size=1, max_size=5)
    )


def table_of(rows):
    columns = [Column(f"c{index}%_deg", "") for index in range(len(rows[0].cells))]
    return Table("t", 'A "title"', columns, [Section("", rows)])


def plain(value):
    if isinstance(value, Moment):
        local = datetime.fromtimestamp(value.unix_s, timezone(timedelta(seconds=value.utc_offset_s))).isoformat()
        return f"{local[:19]}.0{local[19:]}"
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    return round(value, 7) if isinstance(value, float) else value


@pytest.mark.parametrize("newline", ["\r\n", "\n"])
@seeded
@given(rows=grids(texts | st.just("plain")))
def test_csv_is_the_csv_modules(rows, newline):
    csv.writer(expected := io.StringIO(), lineterminator=newline).writerows(rows)
    assert csv_text(rows, newline) == expected.getvalue()


@seeded
@given(grids(values))
def test_a_tables_files_hold_its_values(grid):
    table = table_of([Row([Cell("", value) for value in row]) for row in grid])
    keys, export = [column.key for column in table.columns], TableExport(table, REFORM_1582, {"year": 2027})
    rows = [dict(zip(keys, map(plain, row), strict=True)) for row in grid]
    assert json.loads(export.json()) == {"year": 2027, "title": table.title, "rows": rows}

    def as_csv(value):
        if isinstance(value, list):
            return " ".join(map(as_csv, value))
        if isinstance(value, str) and value.lstrip(" ").startswith("\r"):
            return f"'{value}"
        return f"{value:.7f}" if isinstance(value, float) else str(value)

    written = list(csv.reader(io.StringIO(export.csv().decode("utf-8-sig"), newline="")))
    assert written == [keys, *([as_csv(value) for value in row.values()] for row in rows)]


ROWS = Environment(autoescape=True).from_string(
    '{% for row in rows %}<tr{% if row.css %} class="{{ row.css }}"{% endif %}'
    '{% if row.jdn is not none %} data-day="{{ row.jdn }}"{% endif %}>'
    '{% for cell in row.cells %}<{{ "th scope=row" if loop.first else "td" }}'
    '{% if cell.css %} class="{{ cell.css }}"{% endif %}>{{ cell.text.split("\n")|join("<br>"|safe) }}'
    "{% if loop.first %}</th>{% endif %}{% endfor %}</tr>\n{% endfor %}"
)


class Parsed(Document):
    def handle_data(self, data):
        self.tags.append(data)

    def handle_endtag(self, tag):
        self.tags.append(("/", tag))


@seeded
@given(
    grids(st.builds(Cell, texts | st.just(Markup("<b>1</b>")), st.none(), st.sampled_from(["", "note"]))),
    st.sampled_from([None, 0, 2_461_407]),
    st.sampled_from(["", "sunday"]),
)
def test_html_rows_are_jinjas(grid, jdn, css):
    rows = [Row(cells, jdn, css) for cells in grid]
    written = Parsed(str(table_rows(rows, table_of(rows))).replace('class=" ', 'class="'))
    assert written.tags == Parsed(ROWS.render(rows=rows)).tags
