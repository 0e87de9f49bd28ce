"""The fields that the columns of an ullage report can hold, and the field that one heading names.

The input columns come from cargo/columns.py. A new one there is recognised by its name or its label, with no rule here.
"""

import re
from functools import cache, lru_cache

from innage.cargo import columns, parcels, settings, their_figures
from innage.cargo.columns import Group
from innage.engine.units import METRES, VOLUMES, WEIGHTS
from innage.importers.core import vocabulary
from innage.importers.core.headings import Heading, exact_name, read_heading
from innage.importers.ullage import gas_columns, quantity_rules
from innage.importers.ullage.meanings import (
    GAUGE_KIND,
    HARMLESS,
    UNKNOWN,
    VCF_TABLE,
    WATER_GAUGE,
    Certainty,
    HeadingMeaning,
)
from innage.importers.ullage.stages import STAGE_FIELD, STAGE_WORDS
from innage.liquids import methods
from innage.worksheet import standard_fields
from innage.worksheet.fields import Field, FieldType, Measure, ParseContext
from innage.worksheet.unit_names import squash

THEIR_PREFIX = "their_"
_FACTOR = Measure((), implied="", below={"": 1000})
_INCIDENTAL = re.compile(r"[(\[](?:[0-9]{1,2}|[A-E])[)\]]|\b(?:ASTM|ISO|IP) ?D? ?[0-9]+|\bD[0-9]{3,4}\b")
_VOLUME_NAMES = frozenset({"volume", "tov", "gov", "gsv", "nsv", "tcv"})

# These columns are recognised by rules, because reports have many headings for them.
_GROUPS_WITH_RULES = (Group.NAME, Group.PARCEL, Group.GAUGE, Group.TAPE, Group.TEMPERATURES, Group.BOOK, Group.GAS)
_COLUMNS_WITH_RULES = ("tov", "free_water", "temperature", "density", "sediment", "roof_api", "roof_volume")


def _their_field(key: str, label: str) -> Field:
    if key == "vcf":
        kind = _FACTOR
    elif key.startswith("weight"):
        kind = Measure(WEIGHTS)
    else:
        kind = Measure(VOLUMES)
    return Field(THEIR_PREFIX + key, f"Their {label}", kind, "")


# These hold the report's own results. They are compared with ours, and never enter a calculation.
THEIR_FIELDS = {THEIR_PREFIX + key: _their_field(key, kind.label) for key, kind in their_figures.KINDS.items()}
FIELDS = {
    field.name: field
    for field in (
        *columns.FIELDS,
        Field("roof_deduction", "Roof deduction", Measure(VOLUMES), ""),
        Field("csw", "CSW", _FACTOR, ""),
        Field(STAGE_FIELD, "Opening or closing", FieldType(), ""),
        Field(GAUGE_KIND, "Ullage or innage", FieldType(), ""),
        Field(VCF_TABLE, "VCF table", FieldType(), ""),
        methods.COMMODITY,
        *THEIR_FIELDS.values(),
        *settings.EXPORTED_FIELDS,
    )
}
REPEATABLE_FIELDS = ("tank", "parcel", *THEIR_FIELDS)  # More than one column may hold each of these.


@lru_cache(maxsize=4096)
def meaning_of(text: str) -> HeadingMeaning:
    """Return what a heading means, from its words and its unit alone.

    >>> [meaning_of(text).field for text in ("Eau libre (m3)", "Water cut (%)", "Water (cm)", "Vol. @ 15 °C", "Xyz")]
    ['free_water', 'sediment', 'water_gauge', 'their_gsv', '']
    """
    heading = read_heading(text)
    words = set(heading.words) - STAGE_WORDS - {"port", "starboard"}
    field = _field_by_exact_name(text) or _fields_by_words().get(frozenset(words))
    if field:
        return HeadingMeaning(field, Certainty.SURE)
    if "roof" in words:
        meaning = quantity_rules.roof(words, heading.unit)
    else:
        meaning = (
            quantity_rules.factor(words, heading.unit)
            or _meaning_by_unit(words, heading, text)
            or _meaning_by_words(words, heading, text)
        )
    return quantity_rules.with_all_words_understood(meaning, words - _incidental_words(text))


def _incidental_words(text: str) -> set[str]:
    """Return the words of a heading that are its number in the form, a test method or the name of a grade."""
    words = {word for match in _INCIDENTAL.findall(text) for word in re.findall(r"\w+", match.lower())}
    return words | {word for word in vocabulary.words(text) if parcels.commodity_named(word, ParseContext())}


def _field_by_exact_name(text: str) -> str:
    """Return the field whose name is the heading, as in an export, or "".

    An everyday word such as "density" is left to the rules, which also look at the rest of the heading. The
    inputs for gas are left to `gas_columns`.
    """
    name = exact_name(text)
    is_everyday_word = name in columns.UNIT_SETTINGS and "_" not in name
    return name if name in FIELDS and name not in gas_columns.FIELDS and not is_everyday_word else ""


@cache
def _fields_by_words() -> dict[frozenset[str], str]:
    """Return the input columns that have no rule, by the words of their names and of their labels."""
    fields = {}
    for column in columns.INPUTS:
        if column.group not in _GROUPS_WITH_RULES and column.name not in _COLUMNS_WITH_RULES:
            for text in (column.name, column.label):
                fields[frozenset(read_heading(text).words)] = column.name
    return fields


def _meaning_by_unit(words: set[str], heading: Heading, text: str) -> HeadingMeaning | None:
    """Return a heading's meaning if its unit, or a clear word such as "weight", shows the quantity, or else None."""
    unit = heading.unit
    if unit in VOLUMES:
        return quantity_rules.volume(words, heading)
    if unit in WEIGHTS or "weight" in words:
        return quantity_rules.weight(words)
    if "‰" in text or "ppm" in words:
        return HeadingMeaning(HARMLESS if "sulphur" in words else UNKNOWN)
    if unit in ("C", "F") and not heading.base and "temperature" in words:
        return quantity_rules.temperature(words, heading)
    if unit == "%":
        return quantity_rules.percentage(words)
    is_density_symbol = words == {"d"} and bool(heading.base)  # An example is D15.
    if unit in standard_fields.DENSITY_UNITS or words & quantity_rules.DENSITY_NAMES or is_density_symbol:
        return quantity_rules.density(words, heading)
    names_only_a_gauge = words & vocabulary.word_group("gauges") and not words & {*_VOLUME_NAMES, "temperature"}
    if unit in METRES or names_only_a_gauge:
        return quantity_rules.gauge(words)
    return None


def _meaning_by_words(words: set[str], heading: Heading, text: str) -> HeadingMeaning:
    """Return the meaning of a heading whose unit is missing or does not decide it."""
    is_volume_symbol = words == {"v"} and bool(heading.base)  # An example is V15.
    if words & {*_VOLUME_NAMES, "quantity"} or {"free", "water"} <= words or is_volume_symbol:
        return quantity_rules.volume(words, heading)
    if heading.unit in ("C", "F") or "temperature" in words or words == {"t"}:
        return quantity_rules.temperature(words, heading)
    if "sediment" in words or ("water" in words and words & {"cut", "content"}):
        return quantity_rules.percentage(words)
    if words == {"water"}:
        return HeadingMeaning("free_water")
    if "interface" in words:
        return HeadingMeaning(WATER_GAUGE)
    if words & {"remarks", "status", "method", "trim", "list", "unit"}:
        return HeadingMeaning(UNKNOWN)
    if words & vocabulary.word_group("harmless"):
        return HeadingMeaning(HARMLESS)
    if squash(text) == "commodity":
        return HeadingMeaning("commodity")
    if words & {"grade", "product"} or (words - {"name", "type", "of", "description"}) in ({"cargo"}, {"fuel"}):
        return HeadingMeaning("parcel")
    if words & {"tank", "car", "wagon", "truck"} or words == {"name"}:
        return HeadingMeaning("tank")
    if text and words <= {"no", "id", "n", "s"}:  # A serial number names the tanks only if nothing else does.
        return HeadingMeaning("tank", Certainty.DOUBTFUL, fallback=HARMLESS)
    return HeadingMeaning(UNKNOWN)
