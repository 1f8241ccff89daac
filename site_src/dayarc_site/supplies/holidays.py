"""Public holidays from the `holidays` package: an index, and a file for each country and span of years."""

import json
import warnings
from functools import cache

import holidays

from dayarc.calendars.civil import gregorian_to_jdn
from dayarc_site.model.site import Site
from dayarc_site.reading.holiday_files import INDEX_FILE, file_name, live_spans
from dayarc_site.reading.regions import region_codes
from dayarc_site.text.language import LANGUAGE_NAMES, SOURCE_LANGUAGE


@cache
def _countries() -> dict[str, type[holidays.HolidayBase]]:
    from holidays import countries
    from holidays.registry import COUNTRIES

    return {code: getattr(countries, name) for name, code, *_ in sorted(COUNTRIES.values(), key=lambda one: one[1])}


def names(site: Site) -> list[str]:
    return [INDEX_FILE] + [
        file_name(code, span)
        for code, country in _countries().items()
        for span in live_spans(site)
        if span[0] <= country.end_year and span[-1] >= country.start_year
    ]


def read(name: str) -> bytes:
    content: object
    if name == INDEX_FILE:
        content = {code: (country.start_year, country.end_year) for code, country in _countries().items()}
    else:
        code, first, last, _ = name.removeprefix("holidays/").split(".")
        content = _country_file(_countries()[code], range(int(first), int(last) + 1))
    return json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode()


def _languages(country: type[holidays.HolidayBase]) -> dict[str, str]:
    """The package's language for each of ours. It must be named, or the package would follow the machine's locale."""
    own = country.default_language or ""
    english = own if own.startswith("en") else "en_US"
    return {code: code for code in LANGUAGE_NAMES if code in country.supported_languages} | {SOURCE_LANGUAGE: english}


def _has_patron_days(country: str, region: str) -> bool:
    """Whether the package files a capital's own feast under its whole province. South Tyrol's does hold throughout."""
    return (country == "IT" and len(region) == 2 and region != "BZ") or (country == "PT" and region < "20")


def _country_file(country: type[holidays.HolidayBase], years: range) -> dict[str, object]:
    languages = _languages(country)
    places: dict[tuple[str, ...], int] = {}

    def days(region: str | None, years: range, category: str | None = None) -> dict[int, int]:
        tables = [
            country(subdiv=region, years=years, language=one, expand=False, categories=category)
            for one in languages.values()
        ]
        return {
            gregorian_to_jdn(day.year, day.month, day.day): places.setdefault(
                tuple(table.get(day, "") for table in tables), len(places)
            )
            for day in sorted(tables[0])
        }

    national: dict[int, int] = {}
    incomplete_years, regions, in_parts = [], {}, {}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", UserWarning)
        for year in years:
            caught.clear()
            national |= days(None, range(year, year + 1))
            if caught:
                incomplete_years.append(year)
        for region in country.subdivisions:
            own = days(region, years)
            if country.country == "DE":
                in_parts[region] = {jdn: at for jdn, at in days(region, years, "catholic").items() if jdn not in own}
            elif _has_patron_days(country.country, region):
                in_parts[region] = {jdn: at for jdn, at in own.items() if jdn not in national}
            regions[region] = {jdn: own.get(jdn) for jdn in national | own if own.get(jdn) != national.get(jdn)}
    # To a country without English names of its own the package lends American ones, and our English is British.
    is_lent = country.default_language not in (None, languages[SOURCE_LANGUAGE])
    spelt = [[text.replace("Labor ", "Labour ") for text in one] if is_lent else one for one in places]
    return {
        "names": [{code: text.split("; ") for code, text in zip(languages, one, strict=True)} for one in spelt],
        "national": national,
        "regions": regions,
        "in_parts": in_parts,
        "codes": region_codes(country.country) if regions else {},
        "aliases": {alias.casefold(): code for alias, code in country.subdivisions_aliases.items()},
        "incomplete_years": incomplete_years,
    }
