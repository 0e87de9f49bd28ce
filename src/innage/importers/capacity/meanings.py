"""What the user can say that a column of a capacity table is, in the same words for the window and the flags.

A meaning is a `ColumnMeaning`. Its field is one of `FIELDS`, and a volume or a correction may be followed by the trim
or the list that it is for, as in "volume at 1 m stern" or "correction at 2 port". In a grid whose edges add up to the
gauge, a volume is followed by the length that its column adds, as in "volume at gauge + 2 ft".
"""

import re
from decimal import Decimal

from innage.engine.capacity import Gauge, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES, Quantity
from innage.gauging.trim_list import list_in_words, trim_in_words
from innage.importers.capacity import labels
from innage.importers.capacity.labels import ColumnLabel, ColumnRole, Contents, TrimOrList
from innage.importers.core import file_units
from innage.importers.core.questions import ColumnMeaning
from innage.worksheet import lengths

FIELDS = {
    "ullage": "Ullage",
    "innage": "Innage (sounding)",
    "gauge": "Gauge of either kind",
    "part": "Second part of the gauge or volume",
    "volume": "Volume",
    "empty": "Empty volume above the liquid",
    "increment": "Volume added since the row before",
    "correction": "Correction",
    "tank": "Tank",
    "": "Not used",
}
GAUGE_FIELDS = ("ullage", "innage", "gauge", "part")
FIELDS_WITH_TRIM_OR_LIST = ("volume", "correction")  # A correction must have one, and a volume may.
_CONTENTS = {
    "volume": Contents.LIQUID,
    "empty": Contents.EMPTY,
    "increment": Contents.INCREMENT,
    "correction": Contents.CORRECTION,
}
_OFFSET = re.compile(r"gauge ?\+ ?([0-9]{1,5}(?:[.,][0-9]{1,2})?) ?(m|cm|mm|ft|in)")
_EXAMPLES = '"ullage cm", "volume m3", "volume m3 at 1 m stern" or "correction mm at 2 port"'


def units_of(field: str) -> list[str]:
    """Return the units that a column of one of the `FIELDS` may have. `file_units.label` names them for the user."""
    if field == "part":
        return [*file_units.choices(lengths.UNITS), *VOLUMES]
    if field in GAUGE_FIELDS:
        return file_units.choices(lengths.UNITS)
    if field == "correction":
        return [*lengths.UNITS, *file_units.choices(VOLUMES)]
    return [] if field in ("tank", "") else file_units.choices(VOLUMES)


def make(field: str, unit: str = "", at: str = "") -> ColumnMeaning:
    """Return the meaning of a column. `at` is its trim or list as typed, such as "1 m stern", "even keel" or "2 port".

    The unit may be left empty, and is then taken from the file or asked for. Raise an error if a part is invalid.
    """
    at = " ".join(at.split())
    if field not in FIELDS:
        raise InnageError(f"A column must be one of {', '.join(filter(None, FIELDS))} or unused, as in {_EXAMPLES}.")
    if unit and unit not in units_of(field):
        raise InnageError(f'The unit of "{field}" must be one of: {", ".join(units_of(field)) or "none"}.')
    if at and field not in FIELDS_WITH_TRIM_OR_LIST:
        raise InnageError("Only a volume or a correction can be for a trim or a list.")
    if (at or field == "correction") and not (_trim_or_list(at) or (field == "volume" and _offset(at))):
        raise InnageError(
            f'The trim or list "{at[:30]}" must name its side, such as 1 m stern, even keel, 2 port or upright.'
        )
    return ColumnMeaning(f"{field} at {at}" if at else field, unit)


def parse(text: str) -> ColumnMeaning:
    """Return the meaning that a flag gives. Raise an error if it is invalid.

    >>> parse("volume m3 at 1 m stern"), parse("unused")
    (ColumnMeaning(field='volume at 1 m stern', unit='m3'), ColumnMeaning(field='', unit=''))
    """
    start, _, at = text.strip().partition(" at ")
    field, _, unit = start.partition(" ")
    field = {"unused": "", "sounding": "innage"}.get(field.lower(), field.lower())
    return make(field, file_units.named(unit) or unit.strip(), at)


def text_of(meaning: ColumnMeaning) -> str:
    """Return a meaning as `parse` reads it."""
    field, unit, at = parts(meaning)
    return " ".join(filter(None, (field or "unused", unit, at and f"at {at}")))


def parts(meaning: ColumnMeaning) -> tuple[str, str, str]:
    """Return the field, the unit and the trim or list that `make` was given."""
    field, _, at = meaning.field.partition(" at ")
    return field, meaning.unit, at


def label_for(meaning: ColumnMeaning, from_heading: ColumnLabel) -> ColumnLabel:
    """Return the label of a column that has a meaning. If the meaning has no unit, that of the heading is kept."""
    field, unit, at = parts(meaning)
    if field not in GAUGE_FIELDS and field not in _CONTENTS:
        return ColumnLabel(ColumnRole.HARMLESS, is_pointed=True)
    units = (unit,) if unit else tuple(unit for unit in from_heading.units if unit in units_of(field))
    if field in GAUGE_FIELDS:
        gauge = Gauge(field) if field in tuple(Gauge) else None
        return ColumnLabel(ColumnRole.GAUGE, gauge, units, is_pointed=True, is_part=field == "part")
    if offset := _offset(at):
        return ColumnLabel(ColumnRole.VOLUME, units=units, is_pointed=True, offset=offset)
    trim_or_list = _trim_or_list(at)
    role = ColumnRole.TRIM_OR_LIST if trim_or_list else ColumnRole.VOLUME
    return ColumnLabel(role, None, units, trim_or_list, _CONTENTS[field], is_pointed=True)


def of_label(label: ColumnLabel) -> ColumnMeaning | None:
    """Return the meaning that says the same as a column's label, or None if the label leaves too much open."""
    if label.role is ColumnRole.HARMLESS:
        return ColumnMeaning("")
    if label.role is ColumnRole.GAUGE:
        field = "part" if label.is_part else str(label.gauge or "gauge")
    elif label.role is ColumnRole.VOLUME or (label.is_pointed and label.trim_or_list):
        field = next(name for name, contents in _CONTENTS.items() if contents is label.contents)
    else:
        return None
    unit = label.units[0] if len(label.units) == 1 and label.units[0] in units_of(field) else ""
    if not (across := label.trim_or_list):
        return ColumnMeaning(field, unit)
    if across.kind is TableKind.LIST:
        return ColumnMeaning(f"{field} at {list_in_words(across.number)}", unit)
    return ColumnMeaning(f"{field} at {trim_in_words(Quantity(across.number, across.unit or 'm'))}", unit)


def _offset(text: str) -> Quantity | None:
    """Return the length in a text such as "gauge + 2 ft", or None."""
    match = _OFFSET.fullmatch(text)
    return Quantity(Decimal(match[1].replace(",", ".")), match[2]) if match else None


def _trim_or_list(text: str) -> TrimOrList | None:
    """Return the trim or the list in a text, unless its side is unclear."""
    found = labels.trim_or_list_in(text, None)
    if not found or (found.number and not found.kind):
        found = labels.trim_or_list_in(f"list {text}", None)
    return found if found and (found.has_side or not found.number) else None
