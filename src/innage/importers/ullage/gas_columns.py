"""Recognising the columns of a gas carrier's report, such as the vapour's temperature and pressure.

Reports of oil have such headings too, for the inert gas or a laboratory's test. So these rules apply only to a report
that is known to be about a liquefied gas.
"""

import re
from collections.abc import Iterable, Mapping, Sequence

from innage.cargo import columns, parcels, settings
from innage.cargo.columns import Group
from innage.cargo.identity import ParcelId, parcel_id
from innage.importers.core.cells import row_texts
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Row
from innage.importers.ullage.meanings import HARMLESS, UNKNOWN, Certainty, HeadingMeaning
from innage.worksheet.fields import Measure, ParseContext
from innage.worksheet.pressures import pressure_unit
from innage.worksheet.unit_names import fold

IS_GAS = "is_gas"  # Among the settings of an import, this says that the report is about a liquefied gas.
FIELDS = {field.name: field for field in (*(c.field for c in columns.inputs_in(Group.GAS)), *settings.GAS_FIELDS)}
PRESSURES = (columns.VAPOUR_PRESSURE.name, settings.ATMOSPHERE.name)
# No report of oil has these of Innage's own names as its headings.
_OWN_NAMES = {"vapour_temperature", "vapour_shrinkage", "vapour_space", "molar_mass", "air_factor"}

_SAME_WORDS = {
    word: meaning
    for meaning, words in {
        "vapour": "vapor vap gas",
        "liquid": "liq",
        "temperature": "temp",
        "pressure": "press pres",
        "shrinkage": "shrink",
        "volume": "vol capacity cap",
        "weight": "mass wt",
        "molar": "molecular mol",
        "vacuo": "vac vacuum",
        "absolute": "abs",
        "atmosphere": "atmospheric barometric",
    }.items()
    for word in words.split()
}
_NEUTRAL_WORDS = frozenset("tank cargo factor of in at the phase avg average mean deg".split())
_UNIT = re.compile(
    r"\b(kgf?/cm2|m?bar|kpa|hpa|psi) ?[ga]?\b"
    r"|\b(kg/m3|kg/kmol|g/mol|m3|cbm|bbls?|gal|l|c|f|mt|lt|st|kg|lbs?|t|tonnes)\b"
)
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
    "atmosphere": ("atmosphere pressure",),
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
    fields = {_field_of(heading) for heading in layout.headings}
    if not _OWN_NAMES.isdisjoint(layout.headings):
        return True
    if fields.isdisjoint(FIELDS):
        return False
    named = {commodity}
    for text in _short_texts(layout.sheet.rows()):
        by_name = "" if commodity else parcels.commodity_named(text, context)
        named.add(of_parcels.get(parcel_id(text)) or by_name)
    if commodities := set(filter(None, named)) or set(filter(None, of_parcels.values())):
        return any(settings.is_gas({"commodity": name}, context) for name in commodities)
    return fields >= {"vapour_temperature", "vapour_pressure"} and not fields.isdisjoint({"shrinkage", "tank_volume"})


def _short_texts(rows: Iterable[Row]) -> set[str]:
    """Return the texts that could be the name of a grade, without any label such as "Cargo:"."""
    return {text.rpartition(":")[2].strip() for row in rows for text in row_texts(row) if text[0].isalpha()}


def with_gas_meanings(meanings: Sequence[HeadingMeaning], headings: Sequence[str]) -> list[HeadingMeaning]:
    """Return the meanings of a gas report's headings, given those that they would have in a report of oil.

    A pressure is of no use without the vapour's temperature, so it is then left out with a warning. So is a heading
    about the vapour that is not understood.
    """
    fields = [_field_of(heading) for heading in headings]
    gas_meanings = []
    for meaning, heading, field in zip(meanings, headings, fields, strict=True):
        if field == "vapour_pressure" and "vapour_temperature" not in fields:
            meaning = HeadingMeaning(UNKNOWN)
        elif field:
            meaning = HeadingMeaning(field, Certainty.SURE)
        elif _words(heading) & {"vapour", "shrinkage", "pressure"}:
            meaning = HeadingMeaning(UNKNOWN)
        gas_meanings.append(meaning)
    return gas_meanings


def _words(heading: str) -> frozenset[str]:
    words = re.findall(r"[^\W_]+", _UNIT.sub(" ", fold(heading)))
    return frozenset(_SAME_WORDS.get(word, word) for word in words) - _NEUTRAL_WORDS


def _field_of(heading: str) -> str:
    """Return the field that a heading names in a gas report, or "" if it has a word that is not understood."""
    name = re.split(r" *[(,]", heading)[0]
    if name in FIELDS:
        return name
    words = _words(heading)
    if "pressure" in words:
        words = words.difference(_GAUGE_OR_ABSOLUTE)
    return _FIELDS_BY_WORDS.get(words, "")


def unit_of_pressure(heading: str, field: str) -> str:
    """Return the unit of a column of pressures, or "" if the heading does not give all of it.

    >>> [unit_of_pressure(text, "vapour_pressure") for text in ("P (barg)", "Abs. pressure, kPa", "P (bar)")]
    ['barg', 'kPaa', '']
    """
    match = _UNIT.search(fold(heading).replace("_", " "))
    if match is None:
        return ""
    endings = {_GAUGE_OR_ABSOLUTE[word] for word in _words(heading) if word in _GAUGE_OR_ABSOLUTE}
    unit = pressure_unit(match[0]) or ""
    stated = {pressure_unit(unit + ending) or (unit if unit.endswith(ending) else "") for ending in endings}
    if len(stated) > 1:
        return ""
    unit = stated.pop() if stated else unit
    kind = FIELDS[field].kind
    return unit if isinstance(kind, Measure) and unit in kind.units else ""
