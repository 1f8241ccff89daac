"""The places that the `text` of the search box may mean: towns, or the coordinates that it holds."""

from dayarc.earth.place import Place
from dayarc.errors import InputError
from dayarc_site.live.call import Call
from dayarc_site.model.site import Location
from dayarc_site.reading.coordinates import is_link, parse_coordinates_deg
from dayarc_site.reading.doubts import heard_doubts
from dayarc_site.reading.settings import location_settings
from dayarc_site.reading.spelling import plain
from dayarc_site.reading.towns import (
    Match,
    area_of,
    country_names,
    exact_match,
    has_postcode,
    no_such_town,
    search_towns,
)
from dayarc_site.text.formats import shared_formats
from dayarc_site.text.language import Language

_COORDINATE_DIGITS = 4


def answer(call: Call) -> dict[str, object]:
    """`isClear` says that the first option needs no choosing. Spelling is suggested only once the text `isFinal`."""
    _, text = call.language, call.message["text"].strip()
    unreadable = None
    if is_link(text) or any(map(str.isdigit, text)):
        try:
            return {"options": [_coordinates(text, _)], "isClear": True, "status": _("Coordinates found")}
        except InputError as error:
            unreadable = error
    # Some towns have a figure in their name.
    if matches := search_towns(text, _.code):
        exact = exact_match(text)
        if exact and call.message.get("isFinal"):
            matches.sort(key=lambda match: match.town != exact.town)
        return {
            "options": [_town(match, text, _) for match in matches],
            "isClear": bool(exact and exact.town == matches[0].town),
            "status": _.ngettext("{count} suggestion", "{count} suggestions", len(matches)),
        }
    if unreadable and not has_postcode(text):
        raise unreadable
    raise no_such_town(text, suggest=call.message.get("isFinal", False))


def _coordinates(text: str, _: Language) -> dict[str, object]:
    place = Place(*parse_coordinates_deg(text))
    settings = location_settings(Location(place))
    return {
        "label": shared_formats(_).coordinates(place, _COORDINATE_DIGITS),
        "detail": " ".join(map(_.error, heard_doubts())) or _("Use these coordinates"),
        "settings": {key: settings[key] for key in ("lat", "lon")},
    }


def _town(match: Match, text: str, _: Language) -> dict[str, object]:
    town = match.town
    # The gazetteer's own names are mostly the English ones: whoever has typed Vien is on the way to Vienna.
    name = town.name if _.code == "en" and plain(town.name).startswith(plain(text)) else match.name
    around = (town.name, area_of(town).name(_.code), country_names(_.code).get(town.country, town.country))
    return {
        "label": name,
        "detail": ", ".join(one for one in dict.fromkeys(around) if one and plain(one) != plain(name)),
        "settings": town.settings | {"name": name},
    }
