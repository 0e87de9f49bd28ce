"""What the words over a capacity table say: of a column, of a unit, of a tank."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from innage.engine.capacity import Gauge, TableKind
from innage.engine.units import VOLUMES
from innage.gauging.trim_list import PORT, STERN
from innage.importers.core import vocabulary
from innage.worksheet import lengths
from innage.worksheet.unit_names import unit_of

_GAUGES = {"ullage": Gauge.ULLAGE, "innage": Gauge.INNAGE, "dip": Gauge.INNAGE}
_GAUGE_WORDS = {*_GAUGES, "gauge", "level", "height"}
_VOLUME_WORDS = {"volume", "capacity", "tov", "quantity", "contents", "content"}
_NO_VOLUME = {"per", "difference", "increment", "incr", "inc", "delta", "full", "correction", "weight", "cg", "moment"}
_PREFIXES = {"tr": TableKind.TRIM, "trim": TableKind.TRIM, "hc": TableKind.LIST, "list": TableKind.LIST}
_SIDES = {TableKind.TRIM: STERN | {"a": 1, "s": 1, "f": -1, "h": -1}, TableKind.LIST: PORT | {"ps": 1, "sb": -1}}
_BESIDE_A_HEAD = {"by", "the", "to", "at", "of", "deg", "t", "correction", *_VOLUME_WORDS, *_PREFIXES}
_DOTTED = re.compile(r"(?<=\b[a-zA-Z])\.(?=[a-zA-Z]\b)")  # the L of L.C.G is no litre
_LONGEST_HEAD = 20  # a spreadsheet may write 0.3 as 0.30000000000000004
_NUMBER = re.compile(r"(?<![0-9.,])(?<!\bm)([-+−–]?) ?([0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)")
_TANK = re.compile(
    r"(?:(?:no|nr|tank|tk|cot|ct|t|cargo|slop|[a-z]{2,3}t)\W*){0,3}[0-9]{1,4}\W*(?:(?:cot|cargo|tank|slop|wing)\W*){0,2}"
    r"(?:[a-z]|port|starboard|centre)?\W*|slop\W*(?:tank\W*)?(?:[psc]|port|starboard|centre)?\W*"
)
_NO_NAME = re.compile(
    r"(?<![^\W_])(trim|list|heel|corr(ections?)?|tables?|volumes?|vol|capacity|calibration|ullages?|soundings?|innage"
    r"|mm|cm|m3|m³|bbls?|litres|liters|for|of|sheet ?[0-9]*|page [0-9]+|cont(inue)?d)(?![^\W_])",
    re.IGNORECASE,
)


class ColumnRole(Enum):
    GAUGE = auto()
    VOLUME = auto()
    HEADED = auto()  # by a trim or a list
    OTHER = auto()


class Head(NamedTuple):
    """A column's trim or list. If its words name its side, it is `sided`, and positive by the stern or to port."""

    number: Decimal
    of: TableKind | None
    sided: bool
    unit: str


class ColumnLabel(NamedTuple):
    role: ColumnRole
    gauge: Gauge | None = None
    units: tuple[str, ...] = ()
    head: Head | None = None


@lru_cache(maxsize=4096)
def units_in(text: str) -> tuple[str, ...]:
    """
    >>> [units_in(text) for text in ("height_cm", "Volume in cu. m", "Ullage (ft-in)", "Ullage in metres", "in")]
    [('cm',), ('m3',), ('ft', 'in'), ('m',), ('in',)]
    """
    tokens = re.findall(r"[^\W_]+|['\"]", vocabulary.to_english(_DOTTED.sub("", text)))
    found, place = [], 0
    while place < len(tokens):
        pair = unit_of(" ".join(tokens[place : place + 2])) if place + 1 < len(tokens) else None
        if pair not in VOLUMES:
            pair = None
        token = {"'": "ft", '"': "in"}.get(tokens[place], tokens[place])
        if not (tokens[place] == "in" and place + 1 < len(tokens)):
            found.append(pair or unit_of(token))
        place += 2 if pair else 1
    return tuple(dict.fromkeys(unit for unit in found if unit in VOLUMES + lengths.UNITS))


def unit_in(texts: Iterable[str], among: Sequence[str]) -> str:
    """Of the first text that names just one."""
    named = ([unit for unit in units_in(text) if unit in among] for text in texts)
    return next((units[0] for units in named if len(units) == 1), "")


def gauge_in(text: str) -> Gauge | None:
    kinds = {_GAUGES[word] for word in vocabulary.words(text) if word in _GAUGES}
    return kinds.pop() if len(kinds) == 1 else None


def holds_in(text: str) -> TableKind | None:
    kinds = {_PREFIXES[word] for word in vocabulary.words(text) if word in _PREFIXES}
    return kinds.pop() if len(kinds) == 1 else None


@lru_cache(maxsize=4096)
def of_column(text: str, expected: TableKind | None = None) -> ColumnLabel:
    """`expected` is what stands over it, if that is trim or list.

    >>> [of_column(text).role.name for text in ("ULL", "volume_l", "litres_per_cm", "tr=-0.5", "HC3P", "L.C.G (m)")]
    ['GAUGE', 'VOLUME', 'OTHER', 'HEADED', 'HEADED', 'OTHER']
    """
    words, units = vocabulary.words(text), units_in(text)
    of_volume = bool(words & _VOLUME_WORDS or set(units) & set(VOLUMES))
    if head := head_in(text, expected):
        return ColumnLabel(ColumnRole.HEADED, units=tuple(unit for unit in units if unit != head.unit), head=head)
    if words & _NO_VOLUME or re.search(r"%|/ *(cm|mm|in|m)\b|\b(ref|standard)", vocabulary.to_english(text)):
        return ColumnLabel(ColumnRole.OTHER)
    if of_volume and not (words & _GAUGE_WORDS and not set(units) & set(VOLUMES)):
        return ColumnLabel(ColumnRole.VOLUME, units=units)
    if words & _GAUGE_WORDS or (units and all(unit_of(word) for word in words)) or words in ({"fraction"}, {"frac"}):
        return ColumnLabel(ColumnRole.GAUGE, gauge_in(text), units)
    return ColumnLabel(ColumnRole.OTHER)


def head_in(text: str, expected: TableKind | None) -> Head | None:
    """
    >>> [tuple(map(str, head_in(text, None)))[:3] for text in ("-0,5", "HC3S", "1.0 m by the head", "Even keel")]
    [('-0.5', 'None', 'False'), ('-3', 'list', 'True'), ('-1.0', 'trim', 'True'), ('0', 'trim', 'True')]
    """
    plain = re.sub(r"\bm[3³]", "cbm", text.lower().replace("_", " "))
    found = _NUMBER.findall(plain)
    words = set(re.findall(r"[^\W\d]+", _NUMBER.sub(" ", plain)))
    words = {word if word in (*_PREFIXES, *STERN) else vocabulary.to_english(word).strip() for word in words} - {""}
    if not found:
        level = TableKind.TRIM if words & {"even", "ek"} else TableKind.LIST if "upright" in words else None
        return Head(Decimal(0), level, True, "") if level else None
    if len(found) > 1 or len(found[0][1]) > _LONGEST_HEAD:
        return None
    (sign, digits), named = found[0], {_PREFIXES[word] for word in words if word in _PREFIXES}
    degrees = bool(re.search("[°º]", text) or "deg" in words)
    of = (
        named.pop()
        if len(named) == 1
        else TableKind.LIST
        if degrees
        else TableKind.TRIM
        if words & STERN.keys()
        else expected
    )
    sides = {_SIDES[of][word] for word in words if word in _SIDES[of]} if of else set()
    if any(not unit_of(word) for word in words - _BESIDE_A_HEAD - (_SIDES[of].keys() if of else set())):
        return None
    number = Decimal(digits.replace(",", "."))
    number = (sides.copy().pop() if len(sides) == 1 else -1 if sign not in "+" else 1) * number + 0
    beside = re.search(r"[0-9] ?(m|ft|feet|')(?![a-z0-9³])", plain)
    return Head(number, of, len(sides) == 1, ("m" if beside[1] == "m" else "ft") if beside else "")


def side_in(text: str, of: TableKind) -> int:
    """The side that a label over several columns gives them all, or 0. "+ is by the stern" gives none."""
    if re.search(r"[-+−–](?![^\W\d]{2})|positive|negative|plus|minus", text, re.IGNORECASE):
        return 0
    words = set(re.findall(r"[^\W\d]{2,}", text.lower())) | vocabulary.words(text)
    sides = {_SIDES[of][word] for word in words if word in _SIDES[of] and len(word) > 1}
    return sides.pop() if len(sides) == 1 else 0


def has_headings(row: Iterable[str]) -> bool:
    return any(of_column(cell).role in (ColumnRole.GAUGE, ColumnRole.VOLUME) for cell in row if cell and len(cell) < 80)


def is_label(text: str) -> bool:
    """Such as "Vessel" or "Tank", before its value."""
    words = vocabulary.words(text)
    return bool(words) and words <= {"tank", "no", "name", "vessel", "ship", "standard", "height", "terminal", "date"}


def without_kinds(text: str) -> str:
    """
    >>> without_kinds("1P-trim-mm"), without_kinds("Capacity table for Tank: No. 2 (S)")
    ('1P', 'Tank: No. 2 (S)')
    """
    kept = re.sub(r"\(\s*\)|\[\s*\]", "", _NO_NAME.sub("", text)).replace("_", " ")
    return " ".join(kept.split()).strip(" -–.,:;")


def tank_in(text: str) -> str:
    """The tank that a title names beyond doubt, or "".

    >>> [tank_in(text) for text in ("Capacity table for Tank: No. 2 (S)", "1 PORT", "Page 3", "Tank: Fore peak")]
    ['No. 2 (S)', '1 PORT', '', 'Fore peak']
    """
    if found := re.search(r"\btank(?: name| no\.?)? *: *([^,;:]{1,40}?)(?:$|[,;]| {2}| \w+:)", text, re.IGNORECASE):
        return found[1].strip()
    for part in (text, *re.split(r"[,;:]| [-–] ", text)):
        name = without_kinds(part[:120])
        if _TANK.fullmatch(vocabulary.to_english(name).replace("fore", "f")) and not name.isdigit():
            return name
    return ""


def in_natural_order(name: str) -> list[tuple[int, str]]:
    return [
        (int(part), "") if part.isdecimal() else (10**9, part) for part in re.findall(r"[0-9]{1,6}|\D", name.lower())
    ]
