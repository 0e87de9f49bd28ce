"""What a column's heading means: which field, in which unit, at which base."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from innage.engine.units import GRAVITIES
from innage.importers.core.vocabulary import known_words, to_english, word_group
from innage.liquids.weighing import customary_base
from innage.worksheet.fields import Field, Measure
from innage.worksheet.unit_names import unit_of

_BASE = re.compile(
    r"(?:@|\b(?:at|a)\b)?\s*(?<![0-9.])(15|20|60)(?:[.,]0)?(?:/60|/4)?\s*(?:deg\.?\s*)?([cf])?(?![0-9a-z])"
)
_RESCALING = frozenset("imp imperial uk abs absolute thousand thousands k".split())
EXACT, LOOSE, DOUBTFUL = 3, 2, 1


class Heading(NamedTuple):
    words: tuple[str, ...]
    unit: str
    base: str
    unknown_unit: str = ""  # bracketed text that is no unit of ours

    @property
    def names_a_unit(self) -> bool:
        """It heads a column that holds the units of the column before it."""
        return bool(self.words) and self.words[-1] == "unit"


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    """
    >>> read_heading("DENSITY @15°C (KG/L)")[:3]
    (('density',), 'g/mL', '15C')
    """
    text = re.sub(r"(?<=[A-Za-z][a-z]{2})(?=[A-Z][A-Za-z]|[CF]$)", " ", text[:200])  # FreeWater, TempC
    text = re.sub(r"(?<=[0-9°º])( *)С\b", r"\1C", text)  # a Cyrillic letter
    text = re.sub(r"(?<=[0-9]) *[°º˚*'o]? *(?=[CF]\b)", "", text)  # so that the C of "@ 30 °C" is no unit
    text = to_english(re.sub(r"\b([a-zA-Z])\.(?=[a-zA-Z]\b)", r"\1", text))  # T.O.V
    base = ""
    if (found := _BASE.search(text)) and found[2] in (None, "f" if found[1] == "60" else "c"):
        base, text = found[1] + ("F" if found[1] == "60" else "C"), text.replace(found[0], " ", 1)
    tokens = re.findall(r"/?[^\W_][\w/^]*|%", text)
    unit = ""
    for size in (3, 2, 1):
        for start in range(len(tokens) - size, -1, -1):
            span = tokens[start : start + size]
            spelled = unit_of(" ".join(span)) or (unit_of("/".join(span)) if size == 2 else None)
            if spelled and not unit and span not in (["of"], ["in"]) and (span, start) != (["t"], 0):
                unit = spelled
                if spelled not in GRAVITIES:  # these name the field as well
                    del tokens[start : start + size]
    tokens = [token for token in tokens if not unit or unit in GRAVITIES or unit_of(token) != unit or token == "t"]
    words = tuple(word for token in tokens for word in token.split("/") if word)
    if unit == "LT" and re.search(r"volume.*\blt\b", text):  # litres
        unit = "L"
    bracketed = re.search(r"[(\[]\s*([^)\]\s][^)\]]*)", text)
    unknown = (
        bracketed[1]
        if bracketed and not unit and not set(re.findall(r"\w+", bracketed[1])) <= known_words() - word_group("gauges")
        else ""
    )
    return Heading(words, unit, base, unknown)


@lru_cache(maxsize=256)
def _names(field: Field) -> set[tuple[str, ...]]:
    """The words of each of its names."""
    listed = (field.name.replace("_", " ") if field.by_name else "", *field.aliases.split(","))
    return {tuple(to_english(alias).split()) for alias in listed if alias}


def fit(heading: Heading, field: Field) -> int:
    """EXACT where the heading is one of the field's names, LOOSE where it mentions one, else 0."""
    words, units = heading.words, field.kind.units
    if isinstance(field.kind, Measure):
        if heading.unit and units and heading.unit not in units:
            return 0
        if heading.base and field.name not in ("density", "alpha", "quantity"):  # a figure already corrected
            return 0
        if not words and heading.unit:  # a bare unit: "°C"
            return LOOSE if field.required and heading.unit in units else 0
    best = 0
    filler = word_group("filler")
    for name in _names(field):
        rest = set(words) - set(name)
        if set(name) <= set(words) and not rest & word_group("other"):
            if rest <= filler or (rest <= filler | {"api", "rd", "sg"} and heading.unit):
                best = EXACT
            elif isinstance(field.kind, Measure) and len("".join(name)) > 1:
                best = max(best, LOOSE)
    return DOUBTFUL if best and warning_for(heading, field) else best


def warning_for(heading: Heading, field: Field) -> str:
    """Why a column that names a field would be misread as that field."""
    if not isinstance(field.kind, Measure):
        return ""
    if field.name == "density":
        if {"observed", "actual", "hydrometer", "t", "temperature"} & set(heading.words) and not heading.base:
            return "is an observed density, which the hydrometer calculator must first reduce to a base"
        if heading.unit in GRAVITIES and heading.base not in ("", "60F"):
            return "is not at 60 °F, where Innage takes API and relative density to be"
    if field.name == "quantity" and {"observed", "actual", "gov", "tov"} & set(heading.words) and not heading.base:
        return "is an observed volume, which the VCF calculator must first correct to a base"
    if field.name == "quantity" and heading.base not in ("", customary_base(heading.unit)):
        return "is not at the base of 11.5.1, which has barrels and gallons at 60 °F, and m³ and litres at 15 °C"
    odd = [word for word in heading.words if word in _RESCALING or re.search("[0-9]{2}", word)]
    return f'says "{odd[0]}", which Innage cannot allow for' if odd else ""


def mentions(heading: Heading, field: Field) -> bool:
    if heading.unit and heading.unit not in field.kind.units:
        return False
    return any(len("".join(name)) > 1 and set(name) <= set(heading.words) for name in _names(field))


def continues_heading(text: str, fields: Sequence[Field]) -> bool:
    """Whether a cell could be the second or third line of a heading."""
    heading = read_heading(text)
    words = known_words() | {word for field in fields for name in _names(field) for word in name}
    return (set(heading.words) <= words and bool(heading.words or heading.unit or heading.base)) or text[0] in "(["
