"""What the field's terms mean, in a sentence or two each."""
# ruff: noqa: E501

from typing import NamedTuple
from unicodedata import normalize

from dayarc_site.text.language import N_, Language
from dayarc_site.text.terms import TERM_NAMES

# fmt: off
MEANINGS = {
    "aberration": N_("The shift of a body's direction, by up to 20.5″, that the Earth's motion gives to its light."),
    "altitude": N_("The angle above the horizon: 0° on it, 90° at the zenith. A fist at arm's length covers about 10°."),
    "apparent-position": N_("Where a body is seen, with light time and aberration, referred to the equator and equinox of date."),
    "astronomical-unit": N_("149,597,870.7 km, close to the Earth's mean distance from the Sun."),
    "azimuth": N_("The direction along the horizon, counted from north: east is 90°, south 180° and west 270°."),
    "central-meridian": N_("The longitude on the Sun or a planet that runs through the centre of its disc."),
    "colongitude": N_("The longitude of the sunrise terminator on the Moon, counted westwards."),
    "conjunction": N_("Two bodies pass each other in the sky. At inferior conjunction Mercury or Venus passes between the Earth and the Sun; at superior conjunction, beyond the Sun."),
    "declination": N_("The angle north (+) or south (−) of the celestial equator."),
    "delta-t": N_("How far time by the Earth's rotation (UT) lags behind uniform time (TT): about 69 s in 2025."),
    "eclipse-magnitude": N_("The fraction of the Sun's or Moon's diameter that is eclipsed. Obscuration is the fraction of the Sun's area."),
    "ecliptic": N_("The Sun's yearly path among the stars. The Moon and planets keep close to it."),
    "elongation": N_("A body's angular distance from the Sun. East of the Sun it is in the evening sky, west of it in the morning sky."),
    "epact": N_("The Moon's age at the start of the year in the church's tables, from which Easter is found."),
    "ephemeris": N_("A table of a body's computed positions."),
    "equation-of-time": N_("Apparent solar time, which a sundial shows, minus mean solar time. It ranges from −14 to +16 minutes."),
    "equinox": N_("The Sun crosses the celestial equator, in March and September. Coordinates are counted from the point of the March crossing."),
    "gamma": N_("How far north (+) or south (−) of centre an eclipse passes, in Earth radii: the Moon's shadow on the Earth, or the Moon in the Earth's shadow."),
    "greatest-eclipse": N_("The instant when the axis of the Moon's shadow is closest to the Earth's centre, or the Moon closest to the axis of the Earth's shadow."),
    "hour-angle": N_("How far a body has moved west since its transit, at about 15° an hour."),
    "j2000": N_("The equator and equinox of 1 January 2000, to which star atlases and catalogues refer."),
    "julian-date": N_("A continuous count of days since noon UT on 1 January 4713 BC."),
    "libration": N_("The Moon's apparent wobble, which turns one limb or another towards us by up to about 8°."),
    "limb": N_("The edge of the disc of the Sun, the Moon or a planet."),
    "magnitude": N_("Brightness: the smaller the number, the brighter the object. Sirius is −1.5; the naked eye reaches about 6 and binoculars 9."),
    "node": N_("A point where an orbit crosses the ecliptic: northwards at the ascending node, southwards at the descending one."),
    "occultation": N_("The Moon or a planet passes in front of a more distant body and hides it."),
    "opposition": N_("A planet or asteroid is opposite the Sun. It is then up all night, and about at its closest and brightest."),
    "parallax": N_("The shift of a body's direction between two viewpoints, such as the Earth's centre and its surface. For the Moon it is up to 1°."),
    "perigee": N_("The points of the Moon's orbit that are nearest to and farthest from the Earth."),
    "perihelion": N_("The points of an orbit that are nearest to and farthest from the Sun."),
    "phase": N_("The illuminated fraction of the disc of the Moon or a planet."),
    "position-angle": N_("A direction on the sky, counted from celestial north through east."),
    "precession": N_("The Earth's axis sweeps out a cone in 26,000 years, and nods slightly every 18.6 years. Both shift the coordinates of the stars."),
    "radiant": N_("The point of the sky from which a shower's meteors seem to come."),
    "refraction": N_("The bending of light in the air, which lifts a body on the horizon by about 34′."),
    "right-ascension": N_("The angle along the celestial equator, eastwards from the March equinox, in hours of 15°."),
    "saros": N_("The period of 18 years and 11 days after which a similar eclipse recurs."),
    "sidereal-time": N_("The right ascension that is on the meridian. It gains about 4 minutes a day on the clock."),
    "solstice": N_("The Sun is farthest north, in June, or farthest south, in December."),
    "stationary": N_("A planet halts among the stars, and its motion changes from direct (eastwards) to retrograde (westwards) or back."),
    "terminator": N_("The line between day and night on the Moon or a planet."),
    "transit": N_("A body crosses the meridian, the line from north to south through the zenith, and is at its highest. Also the passage of a small body across the disc of a larger one."),
    "twilight": N_("Civil twilight lasts until the Sun is 6° below the horizon, nautical until 12° and astronomical until 18°."),
    "umbra": N_("In the umbra of the Earth or Moon the Sun is hidden completely, in the penumbra only partly."),
    "universal-time": N_("Mean solar time at Greenwich. UTC, on which the time zones are based, stays within a second of it."),
    "zhr": N_("The meteors that one observer would see in an hour under a dark sky with the radiant at the zenith. Real counts are lower."),
}
# fmt: on


class Term(NamedTuple):
    id: str
    name: str
    meaning: str


def entries(language: Language) -> list[Term]:
    """In the language's alphabetical order, in which Ä counts as A."""
    terms = [Term(term_id, language(name), language(MEANINGS[term_id])) for term_id, name in TERM_NAMES.items()]
    return sorted(terms, key=lambda term: normalize("NFD", term.name.casefold()).encode("ascii", "ignore"))
