"""The settings that a gas carrier's report gives outside its table, such as "Molar mass: 44.097"."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from innage.cargo.settings import GAS_FIELDS
from innage.importers.core import labelled_values
from innage.importers.core.cells import cell_text, is_number
from innage.importers.core.labelled_values import Labelled, Source
from innage.importers.core.table_files import Row
from innage.importers.ullage import gas_columns
from innage.worksheet import numbers
from innage.worksheet.fields import Field, Texts

# Any other text of a gas report that has one of these words may change the weight of the vapour.
SUSPECT_WORDS = ("pressure", "atmosphere", "atmospheric", "barometer", "molar", "molecular", "compressibility")

_FIELDS = {field.name: field for field in GAS_FIELDS}
_MAX_UNIT_LENGTH = 8


class GasValues(NamedTuple):
    """What follows from the gas settings in a report's head or foot."""

    settings: dict[str, str]  # The job takes these, because it has none of its own.
    remarks: list[str]  # These say which values were used.
    notes: list[str]  # These say which values were not used, and why.
    sources: list[Source]  # These texts were read.


def read(rows: Sequence[tuple[int, Row]], given: Texts, mark: str, file_mark: str) -> GasValues:
    """Return the gas settings in some numbered rows of a report that has one parcel.

    `given` has the settings that the parcel has already, and these are kept. A setting is not used if the rows give it
    twice with different values.
    """
    result = GasValues({}, [], [], [])
    texts_by_field: dict[Field, list[str]] = defaultdict(list)
    for field, text, labelled in _stated(rows, mark, file_mark):
        result.sources.extend(labelled.sources)
        if text not in texts_by_field[field]:
            texts_by_field[field].append(text)

    for field, texts in texts_by_field.items():
        stated = f"The sheet gives {' and '.join(texts)} for the setting {field.label}"
        if used := given.get(field.name):
            if any(text.replace(" ", "") != used.replace(" ", "") for text in texts):
                result.notes.append(f"{stated}, but {used} was used.")
        elif len(texts) > 1:
            result.notes.append(f"{stated}. A parcel can have only one value, so none was used.")
        else:
            result.settings[field.name] = texts[0]
            result.remarks.append(f"{stated}, and that was used.")
    return result


def _stated(rows: Sequence[tuple[int, Row]], mark: str, file_mark: str) -> Iterator[tuple[Field, str, Labelled]]:
    """Yield each gas setting that is valid as it is written, with its text as it would be typed."""
    cells_by_number = dict(rows)
    for number, row in rows:
        for ways in labelled_values.candidates(row, cells_by_number.get(number + 1, ()), number):
            for way in ways:
                digits, own_unit = numbers.split(cell_text(way.cell))
                label = f"{way.label} {own_unit or _unit_beside(way)}"
                field = _FIELDS.get(gas_columns.field_of(label))
                if not field:
                    continue
                unit = gas_columns.unit_of_pressure(label, field.name)
                if gas_columns.written_pressure_unit(label) and not unit:  # An example is an atmosphere in barg.
                    continue
                text = labelled_values.typed_text(digits if own_unit else way.cell, field, unit, mark, file_mark)
                if labelled_values.is_valid(text, field, mark):
                    yield field, text, way
                    break


def _unit_beside(labelled: Labelled) -> str:
    """Return the cell after a value if that could be its unit, and is not the next label."""
    text = cell_text(labelled.next_cell)
    is_something_else = ":" in text or len(text) > _MAX_UNIT_LENGTH or is_number(text) or gas_columns.field_of(text)
    return "" if is_something_else else text
