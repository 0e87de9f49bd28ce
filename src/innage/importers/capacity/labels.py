"""Reading the headings of a capacity table: what a column holds, its unit, and the trim or the list that it is for."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple, TypeVar

from innage.engine.capacity import Gauge, TableKind
from innage.engine.units import VOLUMES, Quantity
from innage.gauging.trim_list import PORT, STERN
from innage.importers.core import file_units, vocabulary
from innage.importers.core.headings import gauge_in, left_over, read_heading, units_in
from innage.importers.core.vocabulary import word_group
from innage.worksheet.unit_names import unit_of

_T = TypeVar("_T")

DEGREES = "deg"  # the unit of a trim that is stated as an angle

_KINDS = dict.fromkeys(("tr", "trim", "vtr"), TableKind.TRIM) | dict.fromkeys(("hc", "list"), TableKind.LIST)
# The sign of each word for a side. A trim is positive by the stern, and a list is positive to port.
_SIDE_SIGNS = {TableKind.TRIM: STERN | {"a": 1, "s": 1, "f": -1, "h": -1}, TableKind.LIST: PORT | {"ps": 1, "sb": -1}}

_LABEL_WORDS = {"tank", "no", "name", "vessel", "ship", "standard", "height", "terminal", "date"}

_PER_LENGTH = re.compile(r"/ *(cm|mm|in|inch|m)\b")
_PAGE_MARK = re.compile(r"(page|date|sheet)\W*[0-9]", re.IGNORECASE)
_LOST_SIGN = re.compile(r"[?\ufffd\u0080-\u009f] ?[0-9]")
_SCALE = re.compile(r"(?<![a-z])[x×*] ?(10|100|1[,. ]?000)(?![0-9])|\b(tens(?= of)|hundreds(?= of)|thousands?)\b")
_SCALED_UNIT = re.compile(r"(?<![0-9.,])(10|100|1000) ?(?:l|litres|liters|m3|bbls?|gal|gallons)\b")
_WORDS_FOR_FIGURES = {"volume", "quantity", "figure", "values"}
_SCALE_WORDS = {"tens": 10, "hundreds": 100, "thousand": 1000, "thousands": 1000}
_SIGNED_NUMBER = re.compile(r"(?<![0-9.,])(?<!\bm)([-+−–]?) ?([0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)")
_MAX_TRIM_LENGTH = 20  # A spreadsheet may write 0.3 as 0.30000000000000004.
_TRIM_UNIT = re.compile(r"[0-9] ?(m|ft|feet|')(?![a-z0-9³])")
_SMALL_TRIM_UNIT = re.compile(r'[0-9] ?(cm|mm|in|inch|inches|")(?![a-z])')
_YEAR_OR_PERCENTAGE = re.compile(r"\b(19|20)[0-9]{2}\b|%")
_SIGN_CONVENTION = re.compile(r"[-+−–](?![^\W\d]{2})|positive|negative|plus|minus", re.IGNORECASE)


class ColumnRole(Enum):
    """What a column of a capacity table holds, according to its heading."""

    GAUGE = auto()
    VOLUME = auto()
    TRIM_OR_LIST = auto()  # Its heading is a trim or a list, and its cells are volumes or corrections.
    HARMLESS = auto()  # No calculation needs it, or the user chose to leave it out.
    OTHER = auto()


class Contents(Enum):
    """What the figures in a column of volumes are."""

    LIQUID = auto()
    EMPTY = auto()  # the space above the liquid
    INCREMENT = auto()  # the volume that was added since the row before
    CORRECTION = auto()  # It is only known so early if the user says so.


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
    contents: Contents = Contents.LIQUID
    is_pointed: bool = False  # The user said what the column is, so its heading is not in doubt.
    is_part: bool = False  # The user said that it is added to the gauge or the volume before it.
    offset: Quantity | None = None  # The user said that its volumes are for the row's gauge plus this length.


def _only(items: set[_T]) -> _T | None:
    """Return the item of a set that has exactly one, or else None."""
    return next(iter(items)) if len(items) == 1 else None


def unit_in(texts: Iterable[str], allowed: Sequence[str]) -> str:
    """Return the unit of the first text that names exactly one of the allowed units, or ""."""
    for text in texts:
        units = [unit for unit in file_units_in(text) if unit in allowed]
        if len(units) == 1:
            return units[0]
    return ""


def kind_in(text: str) -> TableKind | None:
    """Return trim or list, if a text names exactly one of them."""
    return _only({_KINDS[word] for word in vocabulary.words(text) - {"vtr"} if word in _KINDS})


def first_kind_in(texts: Iterable[str]) -> TableKind | None:
    """Return trim or list, from the first text that names exactly one of them."""
    return next(filter(None, map(kind_in, texts)), None)


@lru_cache(maxsize=4096)
def read_label(text: str, expected: TableKind | None = None) -> ColumnLabel:
    """Return what a heading says about its column.

    A heading that is only a number is read as a trim or a list. `expected` says which of the two, if that is known.

    >>> [read_label(text).role.name for text in ("ULL", "volume_l", "litres_per_cm", "tr=-0.5", "HC3P", "L.C.G (m)")]
    ['GAUGE', 'VOLUME', 'HARMLESS', 'TRIM_OR_LIST', 'TRIM_OR_LIST', 'HARMLESS']
    """
    units = file_units_in(text)
    if trim_or_list := trim_or_list_in(text, expected):
        cell_units = tuple(unit for unit in units if unit != trim_or_list.unit)
        return ColumnLabel(ColumnRole.TRIM_OR_LIST, units=cell_units, trim_or_list=trim_or_list)
    words = vocabulary.words(text) | set(read_heading(text).words)
    if (
        is_serial(text)
        or _is_an_extra(words | ({"percent"} if "%" in text else set()))
        or _PER_LENGTH.search(vocabulary.to_english(text))
    ):
        return ColumnLabel(ColumnRole.HARMLESS)
    if "correction" in words or ("standard" in words and not gauge_in(text)):
        return ColumnLabel(ColumnRole.OTHER)
    has_gauge_word = bool(words & word_group("capacity_gauges"))
    if any(is_volume(unit) for unit in units) or (words & word_group("capacity_volumes") and not has_gauge_word):
        is_empty = "empty" in words or {"ullage", "volume"} <= words
        return ColumnLabel(ColumnRole.VOLUME, units=units, contents=Contents.EMPTY if is_empty else Contents.LIQUID)
    is_bare_length = bool(units) and all(file_units.named(word) for word in words)
    if has_gauge_word or is_bare_length or words in ({"fraction"}, {"frac"}):
        return ColumnLabel(ColumnRole.GAUGE, gauge_in(text), units)
    return ColumnLabel(ColumnRole.OTHER, units=units)


def _is_an_extra(words: set[str]) -> bool:
    """Return whether a heading names a column that no calculation needs. Its unit alone does not show that."""
    extras = words & word_group("capacity_extras")
    groups = map(word_group, ("capacity_gauges", "capacity_volumes", "capacity_filler", "capacity_fillings"))
    return bool(extras - {"percent", "kg"}) or (bool(extras) and not left_over(words, extras.union(*groups)))


def is_serial(text: str) -> bool:
    """Return whether a heading is that of a column of row numbers."""
    words = vocabulary.words(text)
    return text.strip() == "#" or (bool(words) and words <= word_group("capacity_serials"))


def is_volume(unit: str) -> bool:
    return file_units.input_unit(unit) in VOLUMES


@lru_cache(maxsize=4096)
def file_units_in(text: str) -> tuple[str, ...]:
    """Return the units of length and volume that a text names, including those that only files have.

    >>> file_units_in("Imperial gallons"), file_units_in("Volume (cu ft)"), file_units_in("Dip (cm)")
    (('imp-gal',), ('ft3',), ('cm',))
    """
    unit = file_units.suggested_by(text, "")
    if unit and (is_volume(unit) or file_units.input_unit(unit) in ("cm", "in")):
        return (unit,)
    return units_in(text)


def scale_in(text: str, is_heading: bool) -> int:
    """Return the factor by which a text says that the figures are scaled, or 1.

    Only in a heading does a figure before a unit count, because a title may say "Capacity 1000 m3".

    >>> scale_in("Volume (x1000 L)", True), scale_in("Volume (10 L)", True), scale_in("Capacity 1000 m3", False)
    (1000, 10, 1)
    """
    english = vocabulary.to_english(text)
    is_about_volumes = any(map(is_volume, file_units_in(text))) or vocabulary.words(text) & _WORDS_FOR_FIGURES
    if (is_heading or is_about_volumes) and (match := _SCALE.search(english)):
        return _SCALE_WORDS[match[2]] if match[2] else int(re.sub(r"\D", "", match[1]))
    if is_heading and (match := _SCALED_UNIT.search(english)):
        return int(match[1])
    volume_unit = unit_in([text], VOLUMES)
    return 1000 if is_heading and volume_unit and file_units.suggested_by(text, volume_unit).startswith("1000") else 1


def unknown_word(text: str, known: Iterable[str] = ()) -> str:
    """Return a word of a gauge's, a volume's or a trim's heading that is not understood, or "".

    >>> unknown_word("Net volume at 15 °C (m³)"), unknown_word("Volume without deadwood")
    ('', 'deadwood')
    """
    groups = ("capacity_gauges", "capacity_volumes", "capacity_trims", "capacity_filler")
    others = {"empty", "imperial", "nil"}  # The vocabulary reads "tr", for trim, as a trace.
    understood = others.union(known, _KINDS, STERN, PORT, *map(word_group, groups))
    words = [word for word in vocabulary.words(text) if len(word) > 2 and not file_units.named(word)]
    return left_over(words, understood)


def unknown_figure(text: str, tank: str) -> str:
    """Return a figure in the heading of a gauge or a volume that is no base, scale or part of the tank's name, or "".

    >>> unknown_figure("Dip (cm) + 15", "T1"), unknown_figure("Volume of tank 12 at 15 °C (m3)", "Tank 12")
    ('15', '')
    """
    if scale_in(text, is_heading=True) > 1:
        return ""
    without_base = re.sub(r"[0-9]+ ?(°|º|deg\.?)? ?[CF]\b", "", text)
    return next((figure for figure in re.findall(r"\b[0.,]*[1-9][0-9.,]*\b", without_base) if figure not in tank), "")


def has_lost_its_sign(text: str) -> bool:
    """Return whether a heading has a character that could not be decoded, where a minus sign may have been."""
    return bool(_LOST_SIGN.search(text))


def number_in(text: str) -> str:
    """Return the only number in a heading, with its sign, or ""."""
    numbers = _SIGNED_NUMBER.findall(_without_cubes(text))
    return f"{'-' if numbers[0][0].strip('+') else ''}{numbers[0][1].replace(',', '.')}" if len(numbers) == 1 else ""


def _without_cubes(text: str) -> str:
    """Return a heading in lower case, and without the 3 of a unit such as m3, which is not a trim."""
    return re.sub(r"\b(?:[mм]|dm|ft)\^?[3³](?![.,]?[0-9])", "cbm", text.lower().replace("_", " "))


def trim_or_list_in(text: str, expected: TableKind | None) -> TrimOrList | None:
    """Return the trim or the list that a heading states, or None if the heading is about something else.

    >>> texts = ("-0,5", "HC3S", "1.0 m by the head", "Even keel")
    >>> [tuple(map(str, trim_or_list_in(text, None)))[:3] for text in texts]
    [('-0.5', 'None', 'False'), ('-3', 'list', 'True'), ('-1.0', 'trim', 'True'), ('0', 'trim', 'True')]
    """
    plain = _without_cubes(text)
    numbers = _SIGNED_NUMBER.findall(plain)
    words = _words_of_trim(_SIGNED_NUMBER.sub(" ", plain))
    if not numbers:
        return _level_in(words)
    sign, digits = numbers[0]
    if len(numbers) > 1 or len(digits) > _MAX_TRIM_LENGTH:
        return None
    named_kind = _kind_of_trim_or_list(text, words)
    has_temperature = any(unit_of(word) in ("C", "F") for word in words) and read_heading(text).base
    if has_temperature or (not named_kind and _SCALED_UNIT.search(vocabulary.to_english(text))):
        return None
    if not named_kind and words & word_group("capacity_volumes") and _YEAR_OR_PERCENTAGE.search(plain):
        return None
    kind = named_kind or expected
    side_signs = _SIDE_SIGNS[kind] if kind else {}
    others = words - word_group("capacity_trims") - word_group("capacity_volumes") - _KINDS.keys() - side_signs.keys()
    if not all(map(unit_of, others)):
        return None

    side = _only({side_signs[word] for word in words if word in side_signs})
    written_sign = 1 if sign in ("", "+") else -1
    number = (side or written_sign) * Decimal(digits.replace(",", ".")) + 0  # Adding 0 turns -0 into 0.
    unit = ""
    if match := _TRIM_UNIT.search(plain):
        unit = "m" if match[1] == "m" else "ft"
    elif kind is TableKind.TRIM and side and (match := _SMALL_TRIM_UNIT.search(plain)):
        unit = unit_of(match[1]) or "in"
    elif kind is TableKind.TRIM and _has_degrees(text, words):
        unit = DEGREES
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
    if words & STERN.keys():
        return TableKind.TRIM
    return TableKind.LIST if _has_degrees(text, words) else None


def _has_degrees(text: str, words: set[str]) -> bool:
    return "deg" in words or bool(re.search("[°º]", text))


def names_both_sides(text: str) -> bool:
    """Return whether a text is only the two sides of a ship, as "port stbd" is."""
    words = text.replace("/", " ").split()
    return len(words) == 2 and {side_in(word, TableKind.LIST) for word in words} == {1, -1}


def is_side(text: str) -> bool:
    """Return whether a line of a heading only names a side, such as "port" or "by the stern"."""
    words = _words_of_trim(text.lower()) - word_group("capacity_trims")
    return len(words) == 1 and not re.search("[0-9]", text) and words <= STERN.keys() | PORT.keys() | {"ps", "sb"}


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


def names_a_gauge(text: str) -> bool:
    """Return whether a cell is the heading of a column of gauges, and says so in words."""
    if not 0 < len(text) < 80 or read_label(text).role is not ColumnRole.GAUGE:
        return False
    words = vocabulary.words(text)
    return "table" not in words and bool(words & word_group("capacity_gauges"))


def is_page_mark(text: str) -> bool:
    """Return whether a cell holds a page's number or its date."""
    return bool(_PAGE_MARK.match(text))
