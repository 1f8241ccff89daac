"""What the feasts and the months of other calendars are called."""

from dayarc.calendars.feasts import Feast
from dayarc.calendars.hebrew import ADAR, is_hebrew_leap_year
from dayarc_site.text.language import N_, Language
from dayarc_site.text.names import ISLAMIC_MONTH_NAMES

FEAST_NAMES = {
    "new_year": N_("New Year's Day"),
    "berchtold": N_("Berchtold's Day"),
    "epiphany": N_("Epiphany"),
    "valentine": N_("Valentine's Day"),
    "fat_thursday": N_("Fat Thursday"),
    "carnival_monday": N_("Carnival Monday"),
    "ash_wednesday": N_("Ash Wednesday"),
    "palm_sunday": N_("Palm Sunday"),
    "maundy_thursday": N_("Maundy Thursday"),
    "good_friday": N_("Good Friday"),
    "easter": N_("Easter Sunday"),
    "easter_monday": N_("Easter Monday"),
    "orthodox_easter": N_("Orthodox Easter"),
    "labour_day": N_("Labour Day"),
    "mothers_day": N_("Mother's Day"),
    "ascension": N_("Ascension Day"),
    "pentecost": N_("Pentecost"),
    "whit_monday": N_("Whit Monday"),
    "corpus_christi": N_("Corpus Christi"),
    "swiss_national_day": N_("Swiss National Day"),
    "assumption": N_("Assumption Day"),
    "swiss_prayer_day": N_("Federal Day of Prayer"),
    "german_unity": N_("German Unity Day"),
    "austrian_national_day": N_("Austrian National Day"),
    "all_saints": N_("All Saints' Day"),
    "repentance_day": N_("Repentance and Prayer Day"),
    "sunday_of_the_dead": N_("Sunday of the Dead"),
    "advent_1": N_("First Sunday of Advent"),
    "advent_2": N_("Second Sunday of Advent"),
    "advent_3": N_("Third Sunday of Advent"),
    "advent_4": N_("Fourth Sunday of Advent"),
    "st_nicholas": N_("St Nicholas"),
    "immaculate_conception": N_("Immaculate Conception"),
    "christmas_eve": N_("Christmas Eve"),
    "christmas": N_("Christmas Day"),
    "st_stephen": N_("St Stephen's Day"),
    "new_years_eve": N_("New Year's Eve"),
    "rosh_hashanah": N_("Rosh Hashanah {year}"),
    "yom_kippur": N_("Yom Kippur"),
    "sukkot": N_("Sukkot"),
    "hanukkah": N_("Hanukkah"),
    "purim": N_("Purim"),
    "passover": N_("Passover"),
    "shavuot": N_("Shavuot"),
    "islamic_new_year": N_("Islamic New Year {year}"),
    "ashura": N_("Ashura"),
    "mawlid": N_("Mawlid"),
    "ramadan_start": N_("Ramadan begins"),
    "eid_al_fitr": N_("Eid al-Fitr"),
    "eid_al_adha": N_("Eid al-Adha"),
}

# Public holidays that many countries have, as the `holidays` package calls them in English.
_HOLIDAY_NAMES = {
    *FEAST_NAMES.values(),
    N_("Armistice Day"),
    N_("Boxing Day"),
    N_("Chinese New Year"),
    N_("Constitution Day"),
    N_("Easter Saturday"),
    N_("Holy Saturday"),
    N_("Independence Day"),
    N_("King's Birthday"),
    N_("Liberation Day"),
    N_("National Day"),
    N_("Republic Day"),
    N_("Victory Day"),
}
_HOLIDAY_REMARKS = {
    "observed)": N_("{holiday} (observed)"),
    "estimated)": N_("{holiday} (estimated)"),
    "observed, estimated)": N_("{holiday} (observed, estimated)"),
}

# The names of each list are separated by commas.
MONTH_NAMES = {
    "hebrew": N_("Nisan, Iyar, Sivan, Tammuz, Av, Elul, Tishri, Heshvan, Kislev, Tevet, Shevat, Adar, Adar II"),
    "islamic": ISLAMIC_MONTH_NAMES,
    "egyptian": N_(
        "Thoth, Phaophi, Athyr, Choiak, Tybi, Mechir, Phamenoth, Pharmuthi, Pachon, Payni, Epiphi, Mesore, Epagomenae"
    ),
}
TZOLKIN_NAMES = "Imix Ik Akbal Kan Chicchan Cimi Manik Lamat Muluc Oc Chuen Eb Ben Ix Men Cib Caban Etznab Cauac Ahau"
HAAB_NAMES = "Pop Uo Zip Zotz Tzec Xul Yaxkin Mol Chen Yax Zac Ceh Mac Kankin Muan Pax Kayab Cumku Uayeb"


def feast_name(_: Language, feast: Feast) -> str:
    return _(FEAST_NAMES[feast.id], year=feast.era_year)


def holiday_name(_: Language, english: str) -> str:
    """As much of it as we can translate."""
    name, _bracket, remark = english.rpartition(" (")
    if remark in _HOLIDAY_REMARKS:
        return _(_HOLIDAY_REMARKS[remark], holiday=holiday_name(_, name))
    british = english.replace("Labor", "Labour")
    return _(british) if british in _HOLIDAY_NAMES else english


def month_name(_: Language, calendar: str, year: int, month: int) -> str:
    name = _(MONTH_NAMES[calendar]).split(", ")[month - 1]
    return f"{name} I" if calendar == "hebrew" and month == ADAR and is_hebrew_leap_year(year) else name
