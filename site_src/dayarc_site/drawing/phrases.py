"""HTML for many nights in little room, which a script can put together by looking words up.

A piece of HTML is a run of words. A word with holes, `{0}` to `{9}`, takes as many of the following words as its
values. Packed, each distinct word is stored once, and a run is a string with one character for each word.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain, count
from operator import itemgetter

from markupsafe import Markup, escape

Words = list[str]

# The code point of the first word; static/scripts/night.js has it too.
_FIRST_CODE = 40
# One night in so many tells well enough which words are common.
_COUNTED_EVERY = 11
_SPECIAL = re.compile("[&<>'\"{]")
_HOLE = re.compile(r"\{(\d)\}")
_LINE_END = re.compile(r"</(?:h3|dt|time)>|<small>|</p>(?=<p>)|<(?:button|a) .*?</(?:button|a)>")
_ITEM_END = re.compile(r"</(?:li|div)>")


@lru_cache(maxsize=16_384, typed=True)
def literal(text: str) -> str:
    """Plain text as a word without holes."""
    return str(escape(text)).replace("{", "&#123;") if _SPECIAL.search(text) else str(text)


def literals(texts: Sequence[str]) -> Sequence[str]:
    """The same for a whole column, which seldom holds anything to escape."""
    return list(map(literal, texts)) if _SPECIAL.search("".join(texts)) else texts


@lru_cache(maxsize=512, typed=True)
def pattern(text: str) -> str:
    """Plain text as a word whose holes stay open. The same few serve every night."""
    return str(escape(text))


@lru_cache(maxsize=2048)
def numeral(number: int) -> str:
    """Equal ones are one string, which `pack` then need not hash and compare."""
    return str(number)


def joined(runs: Iterable[Sequence[str]]) -> Words:
    words: Words = []
    for run in runs:
        words += run
    return words


def fill(words: Sequence[str]) -> Markup:
    html, index = [], 0
    while index < len(words):
        pieces = _HOLE.split(words[index])
        holes = [int(number) for number in pieces[1::2]]
        pieces[1::2] = [words[index + 1 + hole] for hole in holes]
        html += pieces
        index += 2 + max(holes, default=-1)
    return Markup("".join(html))


def plain_lines(words: Sequence[str]) -> list[str]:
    """The text of each heading and paragraph, for the command line."""
    return _lines(fill(words))


def plain_items(words: Sequence[str]) -> list[list[str]]:
    """The same for each item of a list."""
    return [lines for item in _ITEM_END.split(fill(words)) if (lines := _lines(item))]


def _lines(html: str) -> list[str]:
    return [text for line in _LINE_END.split(html) if (text := Markup(line.replace("\n", ", ")).striptags())]


def pack(parts: Mapping[str, Sequence[Words]]) -> dict[str, object]:
    """`words`, and under `parts` for each name one string a night. The commonest words get the shortest codes."""
    counts = Counter(chain.from_iterable(run for runs in parts.values() for run in runs[::_COUNTED_EVERY]))
    codes: dict[str, str] = defaultdict(map(chr, count(_FIRST_CODE)).__next__)

    def coded(run: Words) -> str:
        return "".join(itemgetter(*run)(codes)) if run else ""

    coded([word for word, _count in counts.most_common()])
    packed = {name: list(map(coded, runs)) for name, runs in parts.items()}
    return {"words": list(codes), "parts": packed}
