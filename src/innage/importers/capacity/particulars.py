"""Reading what the head and the foot of a capacity table say about its tank, such as its diameter or its capacity."""

import re
from collections.abc import Collection, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.engine.capacity import CapacityTable
from innage.engine.units import Quantity, rescale
from innage.gauging.fields import MEASURES
from innage.importers.capacity import figures, labels
from innage.importers.core import notes, vocabulary
from innage.importers.core.vocabulary import word_group
from innage.worksheet.fields import ParseContext
from innage.worksheet.unit_names import unit_of
from innage.worksheet.worksheet import read_fields

_FULL_TOLERANCE = Decimal("0.01")
_NOMINAL_TOLERANCE = Decimal("0.1")
_MIN_HEIGHT_RATIO = Decimal("0.95")  # of a gauge height to the table's greatest gauge
_FIGURE = re.compile(r"(?<![\w.,])[0-9]+(?:[.,][0-9]+| [0-9]{3})*")
_LENGTH_UNIT = r"(?:mm|cm|m|ft|in)\b"
_REFERENCE_HEIGHT = re.compile(
    r"(?:(?P<reference>ref(?:erence|\.)? (?:gauge )?)|(?<![a-z.] )\bgauge )height"
    rf"(?: ?[(\[](?P<unit>{_LENGTH_UNIT})[)\]])?\W*(?P<length>[0-9][^a-z;]*(?:{_LENGTH_UNIT}[^a-z;]*)*)",
    re.IGNORECASE,
)
# The definition of a barrel, the temperature of the shell, and the number of a standard change no figure.
_ROUTINE_PHRASES = re.compile(
    r"(?<=barrels) of 42 (u\.? ?s\.? )?gallons|\b(15|20|60) ?[°º] ?[cf]\b"
    r"|\b(api mpms|api|astm|iso|oiml)( chapter| standard)? [a-z]? ?[0-9][0-9a-z.:-]*",
    re.IGNORECASE,
)


class Entry(NamedTuple):
    """One label of a form with its value, and the positions of the cells that they are in."""

    label: str
    value: str  # It is empty if the label's cell holds the whole entry, and has no colon.
    positions: list[int]

    @property
    def text(self) -> str:
        return f"{self.label} {self.value}".strip()


class StatedHeight(NamedTuple):
    """A tank's reference height, and the words that state it."""

    height: Quantity
    text: str


def entries(cells: Sequence[str]) -> list[Entry]:
    """Return the entries in a row of a form.

    >>> [entry.text for entry in entries(["Diameter", "16", "m", "", "Type: cone roof"])]
    ['Diameter 16 m', 'Type cone roof']
    """
    found: list[Entry] = []
    for position, cell in enumerate(cells):
        if not cell:
            continue
        lacks_a_value = found and not found[-1].value and not _FIGURE.search(found[-1].label) and ":" not in cell
        if lacks_a_value or (found and unit_of(cell)):
            label, value, positions = found.pop()
            found.append(Entry(label, f"{value} {cell}".strip(), [*positions, position]))
        else:
            label, _, value = cell.partition(":")
            found.append(Entry(label.strip(), value.strip(), [position]))
    return found


def _words(text: str) -> set[str]:
    return {word for word in vocabulary.words(text) if not unit_of(word)}


def describes_the_tank(entry: Entry) -> bool:
    """Return whether an entry gives a dimension of the tank, its type, or who measured it and when."""
    companions = word_group("capacity_particulars")
    units = labels.file_units_in(entry.text)
    dimensions = _words(entry.text) - companions
    if dimensions and dimensions <= word_group("capacity_dimensions"):
        return bool(_FIGURE.search(entry.text)) and not any(map(labels.is_volume, units))
    label = _words(entry.label) - companions - {"by", "on", "date", "no"}
    if not (label and label <= word_group("capacity_descriptions") and notes.is_only_a_name(entry.value)):
        return False
    if vocabulary.words(entry.value) & word_group("quantities") - {"roof"}:  # "Cone roof" is a type of tank.
        return False
    return bool(entry.value) and (not _FIGURE.search(entry.text) or notes.is_harmless(f"Serial: {entry.value}"))


def agrees_with_capacity(entry: Entry, table: CapacityTable) -> bool:
    """Return whether an entry gives a full or a nominal capacity that is close to the table's largest volume."""
    words = _words(entry.text) - word_group("capacity_particulars")
    stated = _FIGURE.findall(entry.text)
    if not (words and words <= {"capacity", "volume"} and len(stated) == 1 and table.full):
        return False
    unit = next(filter(labels.is_volume, labels.file_units_in(entry.text)), table.unit)
    tolerance = _NOMINAL_TOLERANCE if "nominal" in vocabulary.words(entry.text) else _FULL_TOLERANCE
    readings = (figures.read(stated, mark, unit).texts[0] for mark in ".,")
    volumes = (Quantity(Decimal(text), figures.stored_unit(unit, is_gauge=False)) for text in readings if text)
    return any(abs(rescale(volume, table.unit) - table.full) <= tolerance * table.full for volume in volumes)


def is_routine_sentence(text: str, units: Collection[str]) -> bool:
    """Return whether a text only says what the table holds, in the `units` that it was read in, or how it was made."""
    rest = _ROUTINE_PHRASES.sub("", text)
    stated = set(labels.file_units_in(rest))
    words = _words(rest)
    if _FIGURE.search(rest) or not stated <= set(units) or not (stated or words & word_group("capacity_methods")):
        return False
    groups = ("capacity_gauges", "capacity_volumes", "capacity_titles", "capacity_methods")
    return words <= set[str]().union(*map(word_group, groups))


def reference_height(titles: Sequence[str], table: CapacityTable) -> StatedHeight | None:
    """Return the reference height that a title states, if it means the same with either decimal mark.

    "Gauge height" can mean other things too, so it counts only if it reaches to the top of the table.
    """
    for match in filter(None, map(_REFERENCE_HEIGHT.search, titles)):
        length = f"{match['length'].strip(' ,')} {match['unit'] or ''}".strip()
        with_point = read_fields(MEASURES, {"reference_height": length}, ParseContext("."), [])
        with_comma = read_fields(MEASURES, {"reference_height": length}, ParseContext(","), [])
        if re.search("[a-zA-Z'′]", length) and not with_point.errors and with_point == with_comma:
            height = Quantity(*with_point["reference_height"])
            if match["reference"] or rescale(height, table.gauge_unit) >= table.last * _MIN_HEIGHT_RATIO:
                return StatedHeight(height, match[0].strip(" ,"))
    return None
