"""Reading a column's heading: which field it names, in which unit, and at which base temperature."""

import re
from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from innage.engine.capacity import Gauge
from innage.engine.units import GRAVITIES, VOLUMES
from innage.importers.core import vocabulary
from innage.importers.core.vocabulary import known_words, to_english, word_group
from innage.liquids.weighing import customary_base
from innage.worksheet import lengths
from innage.worksheet.fields import Field, Measure
from innage.worksheet.unit_names import unit_of

_BASE = re.compile(
    r"(?:@|\b(?:at|a)\b)?\s*(?<![0-9.])(?P<degrees>15|20|60)(?:[.,]0)?(?:/60|/4)?"
    r"\s*(?:deg\.?\s*)?(?P<scale>[cf])?(?![0-9a-z])"
)
_DOT_IN_INITIALS = re.compile(r"(?<=\b[a-zA-Z])\.(?=[a-zA-Z]\b)")  # The L of L.C.G is not a litre.
GAUGE_FOR_WORD = {"ullage": Gauge.ULLAGE, "innage": Gauge.INNAGE, "dip": Gauge.INNAGE}
# In the heading of a density that has no base, these say that it is not at the base.
OBSERVED_WORDS = frozenset({"observed", "actual", "hydrometer", "t", "temperature"})
OBSERVED_DENSITY = "is an observed density. Use the hydrometer calculator to correct it to the base temperature first"
# Words that change the size of a unit, as in "imperial gallons" or "thousand barrels".
_RESCALING_WORDS = frozenset("imp imperial uk abs absolute thousand thousands k".split())


class Fit(IntEnum):
    """How well a heading fits a field. The values are added up to score a row of headings."""

    NONE = 0
    UNSAFE = 1  # It names the field, but the column would be misread, so the user must confirm it.
    LOOSE = 2  # It mentions one of the field's names among other words.
    EXACT = 3


class Heading(NamedTuple):
    """A heading taken apart. Its words are in English, and do not include the unit or the base."""

    words: tuple[str, ...]
    unit: str
    base: str
    unknown_unit: str = ""  # text in brackets that is not a unit that Innage knows

    @property
    def names_a_unit(self) -> bool:
        """Whether the heading ends in "unit", so that its column holds the units of the previous column."""
        return bool(self.words) and self.words[-1] == "unit"


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    """Return the words, the unit and the base of a heading.

    >>> read_heading("DENSITY @15°C (KG/L)")[:3]
    (('density',), 'g/mL', '15C')
    """
    base, text = _take_base(_normalise(text))
    unit, tokens = _take_unit(re.findall(r"/?[^\W_][\w/^]*|%", text))
    words = tuple(word for token in tokens for word in token.split("/") if word)
    if unit == "LT" and re.search(r"volume.*\blt\b", text):  # For a volume, "lt" means litres and not long tons.
        unit = "L"
    return Heading(words, unit, base, "" if unit else _unknown_unit(text))


@lru_cache(maxsize=4096)
def units_in(text: str) -> tuple[str, ...]:
    """Return the units of length and of volume that a text names, in their order.

    >>> [units_in(text) for text in ("height_cm", "Volume in cu. m", "Ullage (ft-in)", "Ullage in metres", "in")]
    [('cm',), ('m3',), ('ft', 'in'), ('m',), ('in',)]
    """
    tokens = re.findall(r"[^\W_]+|['\"]", to_english(_DOT_IN_INITIALS.sub("", text)))
    units = []
    while tokens:
        token = tokens.pop(0)
        is_preposition = token == "in" and bool(tokens)
        if tokens and (unit := unit_of(f"{token} {tokens[0]}")) in VOLUMES:  # such as "cu m"
            del tokens[0]
        else:
            unit = unit_of({"'": "ft", '"': "in"}.get(token, token))
        if unit in VOLUMES + lengths.UNITS and not is_preposition:
            units.append(unit)
    return tuple(dict.fromkeys(units))


def exact_name(text: str) -> str:
    """Return a heading without the unit after it, to be compared with the names that an export gives its columns."""
    return re.split(r" *[(,]", text)[0]


def gauge_in(text: str) -> Gauge | None:
    """Return ullage or innage, if a text names exactly one of them."""
    gauges = {GAUGE_FOR_WORD[word] for word in vocabulary.words(text) if word in GAUGE_FOR_WORD}
    return gauges.pop() if len(gauges) == 1 else None


def left_over(words: Iterable[str], understood: Iterable[str]) -> str:
    """Return a word of a heading that is not understood and could change its meaning, or "" if there is none.

    A heading is understood only if all of it is, so the caller must ask about a column that has such a word.

    >>> left_over(read_heading("Last cargo density (kg/m3)").words, ["density"])
    'last'
    """
    return min(set(words).difference(understood, word_group("filler")), default="")


def _normalise(text: str) -> str:
    text = re.sub(r"(?<=[A-Za-z][a-z]{2})(?=[A-Z][A-Za-z]|[CF]$)", " ", text[:200])  # Split FreeWater and TempC.
    text = re.sub(r"(?<=[0-9°º])( *)С\b", r"\1C", text)  # Replace the Cyrillic letter that looks like C.
    text = re.sub(r"(?<=[0-9]) *[°º˚*'o]? *(?=[CF]\b)", "", text)  # The C of "@ 30 °C" is not the column's unit.
    text = re.sub(r"\b([a-zA-Z])\.(?=[a-zA-Z]\b)", r"\1", text)  # T.O.V becomes TOV.
    return to_english(text)


def _take_base(text: str) -> tuple[str, str]:
    """Return the base that a heading names, or "", and the heading without it."""
    if match := _BASE.search(text):
        scale = "f" if match["degrees"] == "60" else "c"
        if match["scale"] in (None, scale):
            return match["degrees"] + scale.upper(), text.replace(match[0], " ", 1)
    return "", text


def _take_unit(tokens: list[str]) -> tuple[str, list[str]]:
    """Return the unit in a heading's tokens, or "" if there is none, together with the remaining tokens.

    If there are several units, the one spelled with the most tokens is taken, and then the one nearest the end.
    """
    for size in (3, 2, 1):
        for start in reversed(range(len(tokens) - size + 1)):
            unit = _spelled_unit(tokens[start : start + size], is_first=start == 0)
            if unit in GRAVITIES:  # "API" names the field as well as the unit, so it stays among the words.
                return unit, tokens
            if unit:
                others = tokens[:start] + tokens[start + size :]
                return unit, [token for token in others if token == "t" or unit_of(token) != unit]
    return "", tokens


def _spelled_unit(tokens: list[str], is_first: bool) -> str:
    """Return the unit that the tokens spell together, or "". A first "t" is a temperature, and not tonnes."""
    if tokens in (["of"], ["in"]) or (is_first and tokens == ["t"]):
        return ""
    unit = unit_of(" ".join(tokens))
    if not unit and len(tokens) == 2:
        unit = unit_of("/".join(tokens))
    return unit or ""


def _unknown_unit(text: str) -> str:
    """Return the heading's text in brackets, or "" if it has none or the text is only ordinary words of the trade."""
    bracketed = re.search(r"[(\[]\s*([^)\]\s][^)\]]*)", text)
    if not bracketed or set(re.findall(r"\w+", bracketed[1])) <= known_words() - word_group("gauges"):
        return ""
    return bracketed[1]


@lru_cache(maxsize=256)
def field_names(field: Field) -> set[tuple[str, ...]]:
    """Return each name of a field as its English words."""
    names = field.aliases.split(",")
    if field.by_name:
        names.append(field.name.replace("_", " "))
    return {tuple(to_english(name).split()) for name in names if name}


def _is_one_letter(name: tuple[str, ...]) -> bool:
    return len("".join(name)) <= 1


def fit(heading: Heading, field: Field) -> Fit:
    """Return how well a heading fits a field."""
    if isinstance(field.kind, Measure):
        units = field.kind.units
        if heading.unit and units and heading.unit not in units:
            return Fit.NONE
        if heading.base and field.name not in ("density", "alpha", "quantity"):  # The figure is corrected already.
            return Fit.NONE
        if heading.unit and not heading.words:  # It is a bare unit, such as "°C".
            return Fit.LOOSE if field.required and heading.unit in units else Fit.NONE
    best = max((_fit_of_name(heading, field, name) for name in field_names(field)), default=Fit.NONE)
    if best is not Fit.NONE and warning_for(heading, field):
        return Fit.UNSAFE
    return best


def _fit_of_name(heading: Heading, field: Field, name: tuple[str, ...]) -> Fit:
    words = set(heading.words)
    if not words.issuperset(name):
        return Fit.NONE
    extra_words = words.difference(name)
    if extra_words & word_group("other"):
        return Fit.NONE
    extra_words -= word_group("filler")
    if heading.unit:
        extra_words -= {"api", "rd", "sg"}
    if not extra_words:
        return Fit.EXACT
    if isinstance(field.kind, Measure) and not _is_one_letter(name):
        return Fit.LOOSE
    return Fit.NONE


def warning_for(heading: Heading, field: Field) -> str:
    """Return why a column would be misread as the field that it names, or "" if it would not.

    The text completes a sentence that starts with the column's name.
    """
    if not isinstance(field.kind, Measure):
        return ""
    words = set(heading.words)
    if field.name == "density":
        if words & OBSERVED_WORDS and not heading.base:
            return OBSERVED_DENSITY
        if heading.unit in GRAVITIES and heading.base not in ("", "60F"):
            return "is not at 60 °F, but Innage reads every API gravity and relative density as being at 60 °F"
    if field.name == "quantity":
        if words & {"observed", "actual", "gov", "tov"} and not heading.base:
            return "is an observed volume. Use the VCF calculator to correct it to the base temperature first"
        if heading.base not in ("", customary_base(heading.unit)):
            return "is at another base temperature. Barrels and gallons must be at 60 °F, and m³ and litres at 15 °C"
    for word in heading.words:
        if word in _RESCALING_WORDS or re.search("[0-9]{2}", word):
            return f'says "{word}", which may change its meaning'
    return ""


def mentions(heading: Heading, field: Field) -> bool:
    """Return whether a heading contains one of the field's names, and no unit that the field cannot have."""
    if heading.unit and heading.unit not in field.kind.units:
        return False
    return any(set(name) <= set(heading.words) for name in field_names(field) if not _is_one_letter(name))


def could_be_lower_line(text: str, fields: Sequence[Field]) -> bool:
    """Return whether a cell could be the second or third line of a heading."""
    if text[0] in "([":
        return True
    heading = read_heading(text)
    if not (heading.words or heading.unit or heading.base):
        return False
    other_words = set(heading.words) - known_words() - word_group("lower_lines")
    return all(any(word in name for field in fields for name in field_names(field)) for word in other_words)
