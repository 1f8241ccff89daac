"""What stars, Messier objects and constellations are called in the reader's language."""

from functools import cache

from dayarc.ephemeris.stars import Star, find_star, named_stars, search_key
from dayarc.errors import InputError
from dayarc_site.reading.spelling import nearest, plain
from dayarc_site.text.language import LANGUAGE_NAMES, N_, Language, load_language

CONSTELLATION_NAMES = {
    "And": N_("Andromeda"),
    "Ant": N_("Antlia"),
    "Aps": N_("Apus"),
    "Aqr": N_("Aquarius"),
    "Aql": N_("Aquila"),
    "Ara": N_("Ara"),
    "Ari": N_("Aries"),
    "Aur": N_("Auriga"),
    "Boo": N_("Boötes"),
    "Cae": N_("Caelum"),
    "Cam": N_("Camelopardalis"),
    "Cnc": N_("Cancer"),
    "CVn": N_("Canes Venatici"),
    "CMa": N_("Canis Major"),
    "CMi": N_("Canis Minor"),
    "Cap": N_("Capricornus"),
    "Car": N_("Carina"),
    "Cas": N_("Cassiopeia"),
    "Cen": N_("Centaurus"),
    "Cep": N_("Cepheus"),
    "Cet": N_("Cetus"),
    "Cha": N_("Chamaeleon"),
    "Cir": N_("Circinus"),
    "Col": N_("Columba"),
    "Com": N_("Coma Berenices"),
    "CrA": N_("Corona Australis"),
    "CrB": N_("Corona Borealis"),
    "Crv": N_("Corvus"),
    "Crt": N_("Crater"),
    "Cru": N_("Crux"),
    "Cyg": N_("Cygnus"),
    "Del": N_("Delphinus"),
    "Dor": N_("Dorado"),
    "Dra": N_("Draco"),
    "Equ": N_("Equuleus"),
    "Eri": N_("Eridanus"),
    "For": N_("Fornax"),
    "Gem": N_("Gemini"),
    "Gru": N_("Grus"),
    "Her": N_("Hercules"),
    "Hor": N_("Horologium"),
    "Hya": N_("Hydra"),
    "Hyi": N_("Hydrus"),
    "Ind": N_("Indus"),
    "Lac": N_("Lacerta"),
    "Leo": N_("Leo"),
    "LMi": N_("Leo Minor"),
    "Lep": N_("Lepus"),
    "Lib": N_("Libra"),
    "Lup": N_("Lupus"),
    "Lyn": N_("Lynx"),
    "Lyr": N_("Lyra"),
    "Men": N_("Mensa"),
    "Mic": N_("Microscopium"),
    "Mon": N_("Monoceros"),
    "Mus": N_("Musca"),
    "Nor": N_("Norma"),
    "Oct": N_("Octans"),
    "Oph": N_("Ophiuchus"),
    "Ori": N_("Orion"),
    "Pav": N_("Pavo"),
    "Peg": N_("Pegasus"),
    "Per": N_("Perseus"),
    "Phe": N_("Phoenix"),
    "Pic": N_("Pictor"),
    "Psc": N_("Pisces"),
    "PsA": N_("Piscis Austrinus"),
    "Pup": N_("Puppis"),
    "Pyx": N_("Pyxis"),
    "Ret": N_("Reticulum"),
    "Sge": N_("Sagitta"),
    "Sgr": N_("Sagittarius"),
    "Sco": N_("Scorpius"),
    "Scl": N_("Sculptor"),
    "Sct": N_("Scutum"),
    "Ser": N_("Serpens"),
    "Sex": N_("Sextans"),
    "Tau": N_("Taurus"),
    "Tel": N_("Telescopium"),
    "Tri": N_("Triangulum"),
    "TrA": N_("Triangulum Australe"),
    "Tuc": N_("Tucana"),
    "UMa": N_("Ursa Major"),
    "UMi": N_("Ursa Minor"),
    "Vel": N_("Vela"),
    "Vir": N_("Virgo"),
    "Vol": N_("Volans"),
    "Vul": N_("Vulpecula"),
}

# By `Star.name`: the stars that some language spells its own way, and the Messier objects that have a name.
_COMMON_NAMES = {
    "Arcturus": N_("Arcturus"),
    "Vega": N_("Vega"),
    "Procyon": N_("Procyon"),
    "Betelgeuse": N_("Betelgeuse"),
    "Altair": N_("Altair"),
    "Castor": N_("Castor"),
    "Polaris": N_("Polaris"),
    "Alphecca": N_("Alphecca"),
    "Alpheratz": N_("Alpheratz"),
    "Alcor": N_("Alcor"),
    "Alcyone": N_("Alcyone"),
    "Electra": N_("Electra"),
    "Rigil Kentaurus": N_("Alpha Centauri"),
    "Garnet Star": N_("Garnet Star"),
    "M1": N_("Crab Nebula"),
    "M6": N_("Butterfly Cluster"),
    "M7": N_("Ptolemy's Cluster"),
    "M8": N_("Lagoon Nebula"),
    "M11": N_("Wild Duck Cluster"),
    "M13": N_("Hercules Cluster"),
    "M16": N_("Eagle Nebula"),
    "M17": N_("Omega Nebula"),
    "M20": N_("Trifid Nebula"),
    "M24": N_("Sagittarius Star Cloud"),
    "M27": N_("Dumbbell Nebula"),
    "M31": N_("Andromeda Galaxy"),
    "M33": N_("Triangulum Galaxy"),
    "M42": N_("Orion Nebula"),
    "M44": N_("Praesepe"),
    "M45": N_("Pleiades"),
    "M51": N_("Whirlpool Galaxy"),
    "M57": N_("Ring Nebula"),
    "M63": N_("Sunflower Galaxy"),
    "M64": N_("Black Eye Galaxy"),
    "M76": N_("Little Dumbbell Nebula"),
    "M81": N_("Bode's Galaxy"),
    "M82": N_("Cigar Galaxy"),
    "M83": N_("Southern Pinwheel Galaxy"),
    "M97": N_("Owl Nebula"),
    "M101": N_("Pinwheel Galaxy"),
    "M104": N_("Sombrero Galaxy"),
}

_OTHER_NAMES = {
    "Pole Star": "Polaris",
    "North Star": "Polaris",
    "Nordstern": "Polaris",
    "Seven Sisters": "M45",
    "Siebengestirn": "M45",
    "Beehive Cluster": "M44",
    "Andromeda Nebula": "M31",
    "Andromedanebel": "M31",
}


def constellation_name(_: Language, abbreviation: str) -> str:
    return _(CONSTELLATION_NAMES[abbreviation])


def star_name(_: Language, star: Star) -> str:
    """Its name, else its designation; empty for bare coordinates."""
    if star.name in _COMMON_NAMES:
        return _(_COMMON_NAMES[star.name])
    return star.name or star.designation or (f"HIP {star.hip}" if star.hip else "")


@cache
def _spellings() -> dict[str, tuple[str, str]]:
    """By search key: a name as it is written, and as the engine knows it."""
    names = {star.name: star.name for star in named_stars()} | _OTHER_NAMES
    for _ in map(load_language, LANGUAGE_NAMES):
        names |= {_(common_name): name for name, common_name in _COMMON_NAMES.items()}
    return {search_key(plain(written)): (written, name) for written, name in names.items()}


def read_star(text: str) -> Star:
    """As `find_star`, and by its name in any of the site's languages."""
    try:
        return find_star(text)
    except InputError:
        key, spellings = search_key(plain(text)), _spellings()
        if key in spellings:
            return find_star(spellings[key][1])
        if similar := nearest(key, spellings, 0.75):
            raise InputError(
                "No star is called “{name}”; did you mean {suggestion}?", name=text, suggestion=spellings[similar][0]
            ) from None
        raise
