"""Recognising the columns of a gas carrier's report, such as the vapour's temperature and pressure.

Reports of oil have such headings too, for the inert gas or a laboratory's test. So these rules apply only to a report
that is known to be about a liquefied gas.
"""

import re
from collections.abc import Iterable, Mapping, Sequence

from innage.cargo import columns, parcels, settings
from innage.cargo.columns import Group
from innage.cargo.identity import ParcelId, parcel_id
from innage.engine.gas import ABSOLUTE_UNITS, GAUGE_UNITS
from innage.engine.units import VOLUMES
from innage.importers.core import vocabulary
from innage.importers.core.cells import row_texts
from innage.importers.core.headings import exact_name
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Row
from innage.importers.ullage.meanings import HARMLESS, UNKNOWN, Certainty, HeadingMeaning
from innage.importers.ullage.stages import STAGE_WORDS
from innage.worksheet.fields import ParseContext
from innage.worksheet.pressures import pressure_unit
from innage.worksheet.unit_names import fold, unit_of

IS_GAS = "is_gas"  # Among the settings of an import, this says that the report is about a liquefied gas.
FIELDS = {field.name: field for field in (*(c.field for c in columns.inputs_in(Group.GAS)), *settings.GAS_FIELDS)}
PRESSURES = (columns.VAPOUR_PRESSURE.name, settings.ATMOSPHERE.name)
# An export of gas has these headings, and no report of oil has them.
_OWN_NAMES = {"vapour_temperature", "vapour_shrinkage", "vapour_space", "molar_mass", "air_factor"}

# The vocabulary leaves these words alone, because they have other meanings in a report of oil.
_SAME_WORDS = {
    word: meaning
    for meaning, words in {
        "vapour": "vap gas",
        "liquid": "liq",
        "pressure": "press pres",
        "shrinkage": "shrink",
        "volume": "capacity cap",
        "molar": "molecular mol",
        "absolute": "abs",
        "atmosphere": "atmospheric barometric",
    }.items()
    for word in words.split()
}
_NEUTRAL_WORDS = frozenset("tank cargo factor of in at the phase avg deg".split()) | STAGE_WORDS
_GAS_WORDS = frozenset({"vapour", "shrinkage", "pressure"})
_UNIT = re.compile(
    r"\b(kgf?/cm2|m?bar|kpa|hpa|psi) ?[ga]?\b"
    r"|\b(kg/m3|m3|cbm|bbls?|gal|l|c|f|mt|lt|st|kg|lbs?|t|tonnes)\b"
    r"|%"
)
_UNIT_OF_MOLAR_MASS = re.compile(r"\b(kg/kmol|g/mol)e?\b")
_HUNDRED_PERCENT = re.compile(r"100 ?%")
_GAUGE_OR_ABSOLUTE = {"gauge": "g", "g": "g", "absolute": "a", "a": "a"}
_HEADINGS = {
    "tank_volume": ("100 volume", "100 full volume", "100 total volume", "full volume", "100"),
    "shrinkage": ("shrinkage", "liquid shrinkage"),
    "vapour_shrinkage": ("vapour shrinkage",),
    "vapour_temperature": ("vapour temperature", "vapour space temperature"),
    "vapour_pressure": ("vapour pressure", "pressure", "vapour space pressure"),
    "vapour_space": ("vapour space",),
    "molar_mass": ("molar weight", "mw", "vapour molar weight"),
    "compressibility": ("compressibility", "z", "compressibility z"),
    "atmosphere": ("atmosphere pressure", "atmosphere", "barometer"),
    "their_weight_liquid": ("liquid weight", "liquid vacuo", "liquid weight vacuo"),
    "their_weight_vapour": ("vapour weight", "vapour vacuo", "vapour weight vacuo"),
    HARMLESS: ("vapour volume", "vapour density", "liquid weight air", "vapour weight air"),
}
_FIELDS_BY_WORDS = {frozenset(text.split()): field for field, texts in _HEADINGS.items() for text in texts}


def is_gas_report(layout: Layout, commodity: str, of_parcels: Mapping[ParcelId, str], context: ParseContext) -> bool:
    """Return whether a report has gas headings and is about a liquefied gas.

    `commodity` is the job's, and `of_parcels` has those that are known for its parcels. If neither the job nor the
    report names a commodity, it takes several headings that are typical of gas.
    """
    if not _OWN_NAMES.isdisjoint(layout.headings):
        return True
    fields = {field_of(heading) for heading in layout.headings}
    if fields.isdisjoint(FIELDS) and not any(_words(heading) & _GAS_WORDS for heading in layout.headings):
        return False
    named = {commodity}
    for text in _short_texts(layout.sheet.rows()):
        by_name = "" if commodity else parcels.commodity_named(text, context)
        named.add(of_parcels.get(parcel_id(text)) or by_name)
    if commodities := set(filter(None, named)) or set(filter(None, of_parcels.values())):
        return any(settings.is_gas({"commodity": name}, context) for name in commodities)
    return has_vapour_readings(layout.headings) and not fields.isdisjoint({"shrinkage", "tank_volume"})


def has_vapour_readings(headings: Iterable[str]) -> bool:
    """Return whether some headings name both the temperature and the pressure of a vapour."""
    return {"vapour_temperature", "vapour_pressure"} <= set(map(field_of, headings))


def _short_texts(rows: Iterable[Row]) -> set[str]:
    """Return the texts that could be the name of a grade, without any label such as "Cargo:"."""
    return {text.rpartition(":")[2].strip() for row in rows for text in row_texts(row) if text[0].isalpha()}


def with_gas_meanings(meanings: Sequence[HeadingMeaning], headings: Sequence[str]) -> list[HeadingMeaning]:
    """Return the meanings of a gas report's headings, given those that they would have in a report of oil.

    A pressure is of no use without the vapour's temperature, so it is then left out with a warning. So is a heading
    about the vapour that is not understood.
    """
    fields = [field_of(heading) for heading in headings]
    gas_meanings = []
    for meaning, heading, field in zip(meanings, headings, fields, strict=True):
        if field == "vapour_pressure" and "vapour_temperature" not in fields:
            meaning = HeadingMeaning(UNKNOWN)
        elif field:
            meaning = HeadingMeaning(field, Certainty.SURE)
        elif _words(heading) & _GAS_WORDS:
            meaning = HeadingMeaning(UNKNOWN)
        gas_meanings.append(meaning)
    return gas_meanings


def _plain(heading: str) -> str:
    """Return a heading in lower case, without the unit of a molar mass or the sign in "100 %"."""
    text = fold(heading).replace("_", " ")
    return _HUNDRED_PERCENT.sub("100 ", _UNIT_OF_MOLAR_MASS.sub(" ", text))


def _words(heading: str) -> frozenset[str]:
    """Return the English words of a heading, without its units and its neutral words."""
    words = re.findall(r"[^\W_]+", vocabulary.to_english(_UNIT.sub(" ", _plain(heading))))
    return frozenset(_SAME_WORDS.get(word, word) for word in words) - _NEUTRAL_WORDS


def field_of(heading: str) -> str:
    """Return the field that a heading names in a gas report, or "" if a word or a unit in it is not understood.

    >>> [field_of(text) for text in ("Mol. wt. (kg/kmol)", "Molar mass (kg/mol)", "Vapour space (m3)")]
    ['molar_mass', '', 'harmless']
    """
    field = exact_name(heading)
    if field not in FIELDS:
        field = _field_by_words(heading)
    match = _UNIT.search(_plain(heading))
    if match is None or field not in FIELDS:
        return field
    if field == "vapour_space" and unit_of(match[0]) in VOLUMES:
        return HARMLESS
    is_a_percentage = "%" in _plain(heading)
    return field if FIELDS[field].kind.units and not is_a_percentage else ""


def _field_by_words(heading: str) -> str:
    words = _words(heading)
    if words == {"air"} and "factor" in vocabulary.words(heading):
        return settings.AIR_FACTOR.name
    if "pressure" in words:
        words = words.difference(_GAUGE_OR_ABSOLUTE)
    return _FIELDS_BY_WORDS.get(words, "")


def written_pressure_unit(heading: str) -> str:
    """Return the unit of pressure in a heading as it is written there, such as "bar" or "barg", or ""."""
    match = _UNIT.search(_plain(heading))
    return (pressure_unit(match[0]) or "") if match else ""


def unit_of_pressure(heading: str, field: str) -> str:
    """Return the unit of a column of pressures, or "" if the heading does not give all of it.

    >>> [unit_of_pressure(text, "vapour_pressure") for text in ("P (barg)", "Abs. pressure, kPa", "P (bar)")]
    ['barg', 'kPaa', '']
    """
    unit = written_pressure_unit(heading)
    endings = {_GAUGE_OR_ABSOLUTE[word] for word in _words(heading) if word in _GAUGE_OR_ABSOLUTE}
    if len(endings) > 1:
        return ""
    if endings:
        ending = endings.pop()
        has_that_ending = unit in (GAUGE_UNITS if ending == "g" else ABSOLUTE_UNITS)
        unit = unit if has_that_ending else pressure_unit(unit + ending) or ""
    return unit if unit in FIELDS[field].kind.units else ""
