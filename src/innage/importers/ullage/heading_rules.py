"""What one heading of an ullage report means, by its words and its unit."""

import re
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from innage.cargo import columns, settings
from innage.cargo.columns import Group
from innage.cargo.their_figures import KINDS
from innage.engine.chemicals import DCF_UNITS
from innage.engine.units import METRES, VOLUMES, WEIGHTS
from innage.importers.core import headings, vocabulary
from innage.importers.core.headings import Heading, read_heading
from innage.liquids import methods
from innage.worksheet import standard_fields
from innage.worksheet.fields import Field, FieldType, Measure
from innage.worksheet.unit_names import squash

HARMLESS, UNKNOWN, WATER_GAUGE = "harmless", "", "water_gauge"
THEIRS = {
    f"their_{key}": Field(
        f"their_{key}",
        f"Their {figure.label}",
        Measure((), implied="", below={"": 1000})
        if key == "vcf"
        else Measure(WEIGHTS if key.startswith("weight") else VOLUMES),
        "",
    )
    for key, figure in KINDS.items()
}
FIELDS = {
    field.name: field
    for field in (
        *columns.FIELDS,
        Field("roof_deduction", "Roof deduction", Measure(VOLUMES), ""),
        Field("csw", "CSW", Measure((), implied="", below={"": 1000}), ""),
        Field("side", "Opening or closing", FieldType(), ""),
        methods.COMMODITY,
        *THEIRS.values(),
        *settings.EXPORTED_FIELDS,
    )
}
SIDES = frozenset({"opening", "closing"})
SEVERAL = ("tank", "parcel", *THEIRS)  # fields that more than one column may have
NEEDED = ("tov", "temperature", "density")
OF_A_SAMPLE = frozenset({"sample", "lab", "test", "hydrometer", "density"})
GAUGES = ("ullage", "innage")
_GAUGES = {"ullage": "ullage", "innage": "innage", "dip": "innage", "level": "innage", "gauge": "", "height": ""}
_VOLUME = {"volume", "tov", "gov", "gsv", "nsv", "tcv"}
_DENSITY = {"density", "api", "gravity", "sg", "rd"}
_OF_A_DENSITY = {"air", "specific", "relative", "lab", "product", "standard", "temperature", "t", "d", *_DENSITY}
_PLAIN = {
    "gauge",
    "total",
    "gross",
    "actual",
    "product",
    "liquid",
    "quantity",
    "from",
    "table",
    "by",
    "per",
    "temperature",
    "t",
}

# These columns are recognised by the rules below. Any other is recognised by its name or its label.
_GROUPS_WITH_RULES = (Group.NAME, Group.PARCEL, Group.GAUGE, Group.BOOK)
_COLUMNS_WITH_RULES = ("tov", "free_water", "temperature", "density", "sediment", "roof_api", "roof_volume")


class Rank(IntEnum):
    DOUBTFUL = 1
    WEAK = 2
    PLAIN = 3
    SURE = 4


class Sense(NamedTuple):
    field: str
    rank: Rank = Rank.PLAIN
    warning: str = ""  # completes "The column ..."
    otherwise: str = UNKNOWN  # what it is if another column has the field


@cache
def _labelled() -> dict[frozenset[str], str]:
    """Return the columns that have no rule of their own, by the words of their names and labels."""
    return {
        frozenset(read_heading(name).words): field.name
        for field in columns.INPUTS
        for name in (field.name, field.label)
        if field.group not in _GROUPS_WITH_RULES and field.name not in _COLUMNS_WITH_RULES
    }


@lru_cache(maxsize=4096)
def sense(text: str) -> Sense:
    """
    >>> [sense(text).field for text in ("Eau libre (m3)", "Water cut (%)", "Water (cm)", "Vol. @ 15 °C", "Xyz")]
    ['free_water', 'sediment', 'water_gauge', 'their_gsv', '']
    """
    heading = read_heading(text)
    words, unit = set(heading.words) - SIDES - {"port", "starboard"}, heading.unit
    if (name := re.split(r" *[(,]", text)[0]) in FIELDS and (name not in columns.UNIT_SETTINGS or "_" in name):
        return Sense(name, Rank.SURE)
    if field := _labelled().get(frozenset(words)):
        return Sense(field, Rank.SURE)
    if "roof" in words:
        return _roof(words, unit)
    if found := _factor(words, heading):
        return found
    if unit in VOLUMES:
        return _volume(words, heading)
    if unit in WEIGHTS or "weight" in words:
        return _weight(words)
    if "‰" in text or "ppm" in words:
        return Sense(HARMLESS if "sulphur" in words else UNKNOWN)
    if unit in ("C", "F") and not heading.base and "temperature" in words:
        return _temperature(words, heading)
    if unit == "%":
        return _percentage(words)
    if unit in standard_fields.DENSITY_UNITS or words & _DENSITY or (words == {"d"} and heading.base):
        return _density(words, heading)
    if unit in METRES or (words & vocabulary.word_group("gauges") and not words & {*_VOLUME, "temperature"}):
        return _gauge(words)
    return _without_a_unit(words, heading, text)


def _gauge(words: set[str]) -> Sense:
    """It is used only with a ship's tables."""
    if words & {"water", "interface"}:
        return Sense(WATER_GAUGE)
    if words & {"correction", "trim", "list", "standard", "total", "draft", "max"} or not words & _GAUGES.keys():
        return Sense(HARMLESS)
    kinds = {_GAUGES[word] for word in words & _GAUGES.keys()} - {""}
    if len(kinds) != 1:
        return Sense("ullage", Rank.DOUBTFUL, "could be an ullage or an innage", HARMLESS)
    doubt = _strange(words, {*_GAUGES, *_PLAIN, "inch"})
    if "corrected" in words:
        doubt = "may have been corrected for trim already, which the tables would do again"
    return Sense(kinds.pop(), Rank.DOUBTFUL if doubt else Rank.PLAIN, doubt, HARMLESS)


def _without_a_unit(words: set[str], heading: Heading, text: str) -> Sense:
    if words & _VOLUME or "quantity" in words or {"free", "water"} <= words or (words == {"v"} and heading.base):
        return _volume(words, heading)
    if heading.unit in ("C", "F") or "temperature" in words or words == {"t"}:
        return _temperature(words, heading)
    if "sediment" in words or ("water" in words and words & {"cut", "content"}):
        return _percentage(words)
    if words == {"water"}:
        return Sense("free_water")
    if "interface" in words:
        return Sense(WATER_GAUGE)
    if words & (vocabulary.word_group("harmless") | {"trim", "list", "unit"}):
        return Sense(HARMLESS)
    if squash(text) == "commodity":
        return Sense("commodity")
    if words & {"grade", "product"} or (words - {"name", "type", "of", "description"}) in ({"cargo"}, {"fuel"}):
        return Sense("parcel")
    if words & {"tank", "car", "wagon", "truck"} or words == {"name"}:
        return Sense("tank")
    if words <= {"no", "id", "n", "s"} and text:
        return Sense("tank", Rank.WEAK, otherwise=HARMLESS)
    return Sense(UNKNOWN)


def _strange(words: set[str], own: set[str]) -> str:
    """Why a heading with words that are not understood cannot be taken at face value."""
    strange = sorted(words - own - vocabulary.word_group("filler"))
    return f'says "{strange[0]}", so it may hold something else' if strange else ""


def _roof(words: set[str], unit: str) -> Sense:
    if "per" in words:
        return Sense("roof_per_degree")
    if unit == "API" or "api" in words:
        return Sense("roof_api")
    if unit in WEIGHTS or "weight" in words:
        return Sense("roof_weight")
    if unit in METRES:
        return Sense(HARMLESS)
    return Sense("roof_deduction" if "deduction" in words else "roof_volume")


def _factor(words: set[str], heading: Heading) -> Sense | None:
    if "dcf" in words or heading.unit in DCF_UNITS or {"density", "correction", "factor"} <= words:
        return Sense("dcf")
    if "wcf" in words:
        return Sense(HARMLESS)
    if heading.unit in VOLUMES + WEIGHTS:
        return None
    if "vcf" in words or {"volume", "factor"} <= words:
        return Sense("their_vcf")
    if words & {"ctsh", "cts", "tsc"} or ("shell" in words and words & {"factor", "correction"}):
        return Sense("tank_factor")
    if "csw" in words or ("sediment" in words and "factor" in words):
        return Sense("csw")
    if "factor" in words and words & {"air", "vacuo", "weight", "density"}:
        return Sense(HARMLESS)
    if "factor" in words or ("correction" in words and words & {"temperature", "density"}):
        return Sense(UNKNOWN)
    return None


def _volume(words: set[str], heading: Heading) -> Sense:
    if "sediment" in words or words & {"correction", "difference"}:
        return Sense(UNKNOWN)
    if words & {"capacity", "max", "full"}:
        return Sense(HARMLESS)
    if words & {"water", "interface"}:
        doubt = _strange(words, {"free", "water", "interface", "volume", "bottom", *_PLAIN})
        return Sense("free_water", Rank.DOUBTFUL if doubt else Rank.PLAIN, doubt, "their_volume" if doubt else UNKNOWN)
    for key in ("nsv", "tcv", "gsv"):
        if key in words:
            return Sense(f"their_{key}")
    if heading.base or "standard" in words:
        return Sense("their_volume" if words & {"net", "total"} else "their_gsv")
    doubt = headings.warning_for(heading, FIELDS["tov"])
    if "gov" in words or ({"gross", "observed"} <= words and "total" not in words):
        return Sense("their_gov", warning=doubt)
    if "tov" in words or {"total", "observed"} <= words:
        return Sense("tov", Rank.DOUBTFUL if doubt else Rank.SURE, doubt, "their_volume")
    if "net" in words:
        return Sense(
            "tov", Rank.DOUBTFUL, "may have had its water deducted, or be at a standard temperature", "their_volume"
        )
    if "corrected" in words:
        return Sense("tov", Rank.DOUBTFUL, "may be corrected for trim, or to a standard temperature", "their_volume")
    if doubt := doubt or _strange(words, {"volume", "ambient", *_PLAIN}):
        return Sense("tov", Rank.DOUBTFUL, doubt)
    of_oil = words & {"oil", "product", "cargo"} and "total" not in words
    return Sense("their_gov") if of_oil else Sense("tov", otherwise="their_volume")


def _weight(words: set[str]) -> Sense:
    if words & {"water", "sediment", "difference", "capacity"} or words & {"bl", "lading", "shore", "b"}:
        return Sense(UNKNOWN)
    return Sense("their_weight_air" if "air" in words else "their_weight_vacuo" if "vacuo" in words else "their_weight")


def _percentage(words: set[str]) -> Sense:
    if "sediment" in words:
        return Sense("sediment", Rank.SURE)
    if "water" in words:
        return Sense("sediment")
    return Sense(HARMLESS if words & {"volume", "tank", "level", *vocabulary.word_group("harmless")} else UNKNOWN)


def _density(words: set[str], heading: Heading) -> Sense:
    if words & {"water", "sea"}:
        return Sense(HARMLESS)
    at_base = heading.base or "standard" in words
    if not at_base and words & {"observed", "actual", "hydrometer", "t", "temperature"}:
        doubt = "is an observed density, which the hydrometer calculator must first reduce to a base"
        return Sense("density", Rank.DOUBTFUL, doubt, HARMLESS)
    doubt = headings.warning_for(heading._replace(words=tuple(words - {"t", "temperature"})), FIELDS["density"])
    if not (doubt or at_base):
        doubt = _strange(words, _OF_A_DENSITY)
    rank = Rank.DOUBTFUL if doubt else Rank.WEAK if "air" in words else Rank.PLAIN
    return Sense("density", rank, doubt, HARMLESS)


def unknown_words_of_density(text: str) -> list[str]:
    """Its base makes it a base density, but such a word could still say "in air"."""
    return sorted(set(read_heading(text).words) - _OF_A_DENSITY - vocabulary.known_words())


def _temperature(words: set[str], heading: Heading) -> Sense:
    if "shell" in words:
        return Sense("shell_reference" if words & {"table", "standard"} else UNKNOWN)
    if words & {"ambient", "air"}:
        return Sense("ambient")
    if words & {"sea", "water", "vapour", "flash", "pour"}:
        return Sense(HARMLESS)
    if heading.base or "standard" in words:
        return Sense(UNKNOWN)
    if words & {*OF_A_SAMPLE, "top", "upper", "middle", "mid", "bottom", "lower"}:
        return Sense("temperature", Rank.WEAK, otherwise=HARMLESS)
    if doubt := _strange(words, _PLAIN):
        return Sense("temperature", Rank.DOUBTFUL, doubt)
    return Sense("temperature", Rank.SURE if words & {"avg", "tank"} else Rank.PLAIN, otherwise=HARMLESS)
