"""Translation. Messages are English `str.format` templates, and their results are plain text."""

import gettext
from functools import cache, lru_cache
from io import BytesIO

from dayarc.errors import DayarcError, InputError
from dayarc_site.model import resources

SOURCE_LANGUAGE = "en"
LANGUAGE_NAMES = {"en": "English", "de": "Deutsch"}
# A catalogue that is only a first part translates this to the name of the second.
FURTHER_CATALOGUE = "(further catalogue)"
_MOST_KEPT_TEXTS = 4096


def N_(message: str) -> str:
    """Marks a message that is translated later."""
    return message


class Language:
    """Call it to translate. Name it `_`, which is what the catalogue tool looks for."""

    def __init__(self, code: str, catalogue: gettext.NullTranslations) -> None:
        self.code = code
        self._catalogue = catalogue
        # A place's pages ask some 20,000 times, and gettext takes steps in Python for each.
        self._texts: dict[str, str] = {}
        self._pgettext = lru_cache(maxsize=512)(catalogue.pgettext)

    def __call__(self, message: str, /, **values: object) -> str:
        text = self._texts.get(message) or self._look_up(message)
        return text.format_map(values) if values else text

    def _look_up(self, message: str) -> str:
        if len(self._texts) >= _MOST_KEPT_TEXTS:
            self._texts.clear()
        text = self._texts[message] = self._catalogue.gettext(message) if message else ""
        return text

    def pgettext(self, context: str, message: str, /, **values: object) -> str:
        text = self._pgettext(context, message)
        return text.format(**values) if values else text

    def ngettext(self, singular: str, plural: str, count: int, /, **values: object) -> str:
        return self._catalogue.ngettext(singular, plural, count).format(count=count, **values)

    def error(self, error: DayarcError) -> str:
        values = {name: self.error(one) if isinstance(one, DayarcError) else one for name, one in error.values.items()}
        return self(error.template).format(**values)


@cache
def _read_catalogue(name: str) -> gettext.GNUTranslations:
    return gettext.GNUTranslations(BytesIO(resources.read(name)))


class _FurtherCatalogue(gettext.NullTranslations):
    """The messages that the browser's first pages do without. It is downloaded when one of them is asked for."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def gettext(self, message: str) -> str:
        # Names of stars are asked for in case they have a translation. Single words are all in the first part.
        return _read_catalogue(self._name).gettext(message) if " " in message else message

    def pgettext(self, context: str, message: str) -> str:
        return _read_catalogue(self._name).pgettext(context, message)

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        return _read_catalogue(self._name).ngettext(msgid1, msgid2, n)


@cache
def load_language(code: str) -> Language:
    if code not in LANGUAGE_NAMES:
        raise InputError("Unknown language “{code}”; choose from {codes}.", code=code, codes=", ".join(LANGUAGE_NAMES))
    if code == SOURCE_LANGUAGE:
        return Language(code, gettext.NullTranslations())
    catalogue = _read_catalogue(f"catalogues/{code}.mo")
    if (name := catalogue.gettext(FURTHER_CATALOGUE)) != FURTHER_CATALOGUE:
        catalogue.add_fallback(_FurtherCatalogue(name))
    return Language(code, catalogue)
