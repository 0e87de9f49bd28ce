"""Reading the titles and headings of a capacity table: what a column holds, its unit, and the name of the tank."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple, TypeVar

from innage.engine.capacity import Gauge, TableKind
from innage.engine.units import VOLUMES
from innage.gauging.trim_list import PORT, STERN
from innage.importers.core import vocabulary
from innage.importers.core.headings import GAUGE_FOR_WORD, gauge_in, units_in
from innage.worksheet.unit_names import unit_of

_T = TypeVar("_T")

_KINDS = {"tr": TableKind.TRIM, "trim": TableKind.TRIM, "hc": TableKind.LIST, "list": TableKind.LIST}
# The sign of each word for a side. A trim is positive by the stern, and a list is positive to port.
_SIDE_SIGNS = {TableKind.TRIM: STERN | {"a": 1, "s": 1, "f": -1, "h": -1}, TableKind.LIST: PORT | {"ps": 1, "sb": -1}}

_GAUGE_WORDS = {*GAUGE_FOR_WORD, "gauge", "level", "height"}
_VOLUME_WORDS = {"volume", "capacity", "tov", "quantity", "contents", "content"}
_OTHER_WORDS = set("per difference increment incr inc delta full correction weight cg moment".split())
_WORDS_BESIDE_A_TRIM = {"by", "the", "to", "at", "of", "deg", "t", "correction", *_VOLUME_WORDS, *_KINDS}
_LABEL_WORDS = {"tank", "no", "name", "vessel", "ship", "standard", "height", "terminal", "date"}

_OTHER_HEADING = re.compile(r"%|/ *(cm|mm|in|m)\b|\b(ref|standard)")
_SIGNED_NUMBER = re.compile(r"(?<![0-9.,])(?<!\bm)([-+−–]?) ?([0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)")
_MAX_TRIM_LENGTH = 20  # A spreadsheet may write 0.3 as 0.30000000000000004.
_TRIM_UNIT = re.compile(r"[0-9] ?(m|ft|feet|')(?![a-z0-9³])")
_SIGN_CONVENTION = re.compile(r"[-+−–](?![^\W\d]{2})|positive|negative|plus|minus", re.IGNORECASE)
_LABELLED_TANK = re.compile(r"\btank(?: name| no\.?)? *: *([^,;:]{1,40}?)(?:$|[,;]| {2}| \w+:)", re.IGNORECASE)
_TANK_NAME = re.compile(
    r"(?:(?:no|nr|tank|tk|cot|ct|t|cargo|slop|[a-z]{2,3}t)\W*){0,3}[0-9]{1,4}\W*(?:(?:cot|cargo|tank|slop|wing)\W*){0,2}"
    r"(?:[a-z]|port|starboard|centre)?\W*|slop\W*(?:tank\W*)?(?:[psc]|port|starboard|centre)?\W*"
)
_TABLE_WORD = re.compile(
    r"(?<![^\W_])(trim|list|heel|corr(ections?)?|tables?|volumes?|vol|capacity|calibration|ullages?|soundings?|innage"
    r"|mm|cm|m3|m³|bbls?|litres|liters|for|of|sheet ?[0-9]*|page [0-9]+|cont(inue)?d)(?![^\W_])",
    re.IGNORECASE,
)


class ColumnRole(Enum):
    """What a column of a capacity table holds, according to its heading."""

    GAUGE = auto()
    VOLUME = auto()
    TRIM_OR_LIST = auto()  # Its heading is a trim or a list, and its cells are volumes or corrections.
    OTHER = auto()


class TrimOrList(NamedTuple):
    """The trim or the list that a column is for."""

    number: Decimal
    kind: TableKind | None  # It is None for a bare number.
    has_side: bool  # The heading names the side, so the number is positive by the stern or to port.
    unit: str


class ColumnLabel(NamedTuple):
    """What a capacity table's heading says of its column: its role, its units, and its gauge, trim or list."""

    role: ColumnRole
    gauge: Gauge | None = None
    units: tuple[str, ...] = ()
    trim_or_list: TrimOrList | None = None


def _only(items: set[_T]) -> _T | None:
    """Return the item of a set that has exactly one, or else None."""
    return next(iter(items)) if len(items) == 1 else None


def unit_in(texts: Iterable[str], allowed: Sequence[str]) -> str:
    """Return the unit of the first text that names exactly one of the allowed units, or ""."""
    for text in texts:
        units = [unit for unit in units_in(text) if unit in allowed]
        if len(units) == 1:
            return units[0]
    return ""


def kind_in(text: str) -> TableKind | None:
    """Return trim or list, if a text names exactly one of them."""
    return _only({_KINDS[word] for word in vocabulary.words(text) if word in _KINDS})


def first_kind_in(texts: Iterable[str]) -> TableKind | None:
    """Return trim or list, from the first text that names exactly one of them."""
    return next(filter(None, map(kind_in, texts)), None)


@lru_cache(maxsize=4096)
def read_label(text: str, expected: TableKind | None = None) -> ColumnLabel:
    """Return what a heading says about its column.

    A heading that is only a number is read as a trim or a list. `expected` says which of the two, if that is known.

    >>> [read_label(text).role.name for text in ("ULL", "volume_l", "litres_per_cm", "tr=-0.5", "HC3P", "L.C.G (m)")]
    ['GAUGE', 'VOLUME', 'OTHER', 'TRIM_OR_LIST', 'TRIM_OR_LIST', 'OTHER']
    """
    units = units_in(text)
    if trim_or_list := trim_or_list_in(text, expected):
        cell_units = tuple(unit for unit in units if unit != trim_or_list.unit)
        return ColumnLabel(ColumnRole.TRIM_OR_LIST, units=cell_units, trim_or_list=trim_or_list)
    words = vocabulary.words(text)
    if words & _OTHER_WORDS or _OTHER_HEADING.search(vocabulary.to_english(text)):
        return ColumnLabel(ColumnRole.OTHER)
    names_a_gauge = bool(words & _GAUGE_WORDS)
    if any(unit in VOLUMES for unit in units) or (words & _VOLUME_WORDS and not names_a_gauge):
        return ColumnLabel(ColumnRole.VOLUME, units=units)
    is_bare_length = bool(units) and all(unit_of(word) for word in words)
    if names_a_gauge or is_bare_length or words in ({"fraction"}, {"frac"}):
        return ColumnLabel(ColumnRole.GAUGE, gauge_in(text), units)
    return ColumnLabel(ColumnRole.OTHER)


def trim_or_list_in(text: str, expected: TableKind | None) -> TrimOrList | None:
    """Return the trim or the list that a heading states, or None if the heading is about something else.

    >>> texts = ("-0,5", "HC3S", "1.0 m by the head", "Even keel")
    >>> [tuple(map(str, trim_or_list_in(text, None)))[:3] for text in texts]
    [('-0.5', 'None', 'False'), ('-3', 'list', 'True'), ('-1.0', 'trim', 'True'), ('0', 'trim', 'True')]
    """
    plain = re.sub(r"\bm[3³]", "cbm", text.lower().replace("_", " "))  # The 3 of m3 is not a trim.
    numbers = _SIGNED_NUMBER.findall(plain)
    words = _words_of_trim(_SIGNED_NUMBER.sub(" ", plain))
    if not numbers:
        return _level_in(words)
    sign, digits = numbers[0]
    if len(numbers) > 1 or len(digits) > _MAX_TRIM_LENGTH:
        return None
    kind = _kind_of_trim_or_list(text, words) or expected
    side_signs = _SIDE_SIGNS[kind] if kind else {}
    if not all(unit_of(word) for word in words - _WORDS_BESIDE_A_TRIM - side_signs.keys()):
        return None

    side = _only({side_signs[word] for word in words if word in side_signs})
    written_sign = 1 if sign in ("", "+") else -1
    number = (side or written_sign) * Decimal(digits.replace(",", ".")) + 0  # Adding 0 turns -0 into 0.
    unit = ""
    if match := _TRIM_UNIT.search(plain):
        unit = "m" if match[1] == "m" else "ft"
    return TrimOrList(number, kind, side is not None, unit)


def _words_of_trim(text: str) -> set[str]:
    """Return a heading's words in English. Words for a trim or its side are kept as they are."""
    words = set()
    for word in re.findall(r"[^\W\d]+", text):
        words.add(word if word in _KINDS or word in STERN else vocabulary.to_english(word).strip())
    return words - {""}


def _level_in(words: set[str]) -> TrimOrList | None:
    """Return a trim of 0 for "even keel", a list of 0 for "upright", or else None."""
    if words & {"even", "ek"}:
        return TrimOrList(Decimal(0), TableKind.TRIM, has_side=True, unit="")
    if "upright" in words:
        return TrimOrList(Decimal(0), TableKind.LIST, has_side=True, unit="")
    return None


def _kind_of_trim_or_list(text: str, words: set[str]) -> TableKind | None:
    if named := _only({_KINDS[word] for word in words if word in _KINDS}):
        return named
    if re.search("[°º]", text) or "deg" in words:
        return TableKind.LIST
    if words & STERN.keys():
        return TableKind.TRIM
    return None


def side_in(text: str, kind: TableKind) -> int:
    """Return 1 if a heading over several columns says "by the stern" or "to port", and -1 for the opposite side.

    `kind` says whether the columns are trims or lists. Return 0 if the heading names no single side, or only explains
    the signs, as "+ is by the stern" does.
    """
    if _SIGN_CONVENTION.search(text):
        return 0
    words = set(re.findall(r"[^\W\d]{2,}", text.lower())) | vocabulary.words(text)
    side_signs = _SIDE_SIGNS[kind]
    return _only({side_signs[word] for word in words if word in side_signs and len(word) > 1}) or 0


def has_headings(row: Iterable[str]) -> bool:
    """Return whether a row has the heading of a column of gauges or of volumes."""
    short_cells = (cell for cell in row if 0 < len(cell) < 80)
    return any(read_label(cell).role in (ColumnRole.GAUGE, ColumnRole.VOLUME) for cell in short_cells)


def is_label(text: str) -> bool:
    """Return whether a text is a label that a value would follow, such as "Vessel" or "Tank"."""
    words = vocabulary.words(text)
    return bool(words) and words <= _LABEL_WORDS


def without_table_words(text: str) -> str:
    """Return a title or a file's name without the words that describe the table, which leaves the tank's name.

    >>> without_table_words("1P-trim-mm"), without_table_words("Capacity table for Tank: No. 2 (S)")
    ('1P', 'Tank: No. 2 (S)')
    """
    text = _TABLE_WORD.sub("", text)
    text = re.sub(r"\(\s*\)|\[\s*\]", "", text).replace("_", " ")
    return " ".join(text.split()).strip(" -–.,:;")


def tank_in(text: str) -> str:
    """Return the tank that a title clearly names, or "".

    >>> [tank_in(text) for text in ("Capacity table for Tank: No. 2 (S)", "1 PORT", "Page 3", "Tank: Fore peak")]
    ['No. 2 (S)', '1 PORT', '', 'Fore peak']
    """
    if match := _LABELLED_TANK.search(text):
        return match[1].strip()
    for part in (text, *re.split(r"[,;:]| [-–] ", text)):
        name = without_table_words(part[:120])
        if _TANK_NAME.fullmatch(vocabulary.to_english(name).replace("fore", "f")) and not name.isdigit():
            return name
    return ""


def first_tank_in(texts: Iterable[str]) -> str:
    """Return the tank from the first text that clearly names one, or ""."""
    return next(filter(None, map(tank_in, texts)), "")


def natural_sort_key(name: str) -> list[tuple[int, str]]:
    """Return a key that sorts 2P before 10P, and numbers before letters."""
    parts = re.findall(r"[0-9]{1,6}|\D", name.lower())
    return [(int(part), "") if part.isdecimal() else (10**9, part) for part in parts]
