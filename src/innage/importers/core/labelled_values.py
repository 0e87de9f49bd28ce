"""Finding the labels and their values in the head or the foot of a form, such as "Draft aft: 9.20 m"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, is_number, read_cell
from innage.importers.core.table_files import Row
from innage.worksheet.fields import Field, ParseContext
from innage.worksheet.worksheet import read_fields

_BETWEEN_ENTRIES = re.compile(r"\s{2,}|[;|\n]|,\s|\s[-–—/]\s|\((?=[^)]*[a-zA-Z]{3}[^)]*[0-9]{2})")
_LABEL_AND_FIGURE = re.compile(r"(.*[^\s@])(?<!\bat)\s+(<?\s*[-+]?[0-9][0-9.,]*(?:\s*[^\s0-9()][^\s()]*)?)\)?")
_BASE_TEMPERATURE = re.compile(r"(15|20|60)([.,]0)?")
_MAX_CELL_LENGTH = 300


class Source(NamedTuple):
    """A text in a sheet. It is all or a part of the cell at this row number and position."""

    row_number: int
    text: str
    position: int


class Labelled(NamedTuple):
    """A label, and a cell that may be its value."""

    label: str
    cell: object
    sources: tuple[Source, ...]
    next_cell: object = ""  # It may hold the value's unit.
    may_be_a_name: bool = True  # Otherwise the value counts only if it is a figure.


def candidates(row: Row, row_below: Row = (), number: int = 0) -> Iterator[list[Labelled]]:
    """Yield the ways in which each text of a row could be a label with a value, with the likeliest first.

    A value is in its label's cell, or in the next filled cell, or else under the label in `row_below`. `number` is the
    row's number in the sheet.
    """
    filled = [position for position, cell in enumerate(row) if cell_text(cell)]
    for index, position in enumerate(filled):
        cell = row[position]
        if not isinstance(cell, str) or is_number(cell):
            continue
        for entry in filter(None, map(str.strip, _BETWEEN_ENTRIES.split(cell[:_MAX_CELL_LENGTH]))):
            source = Source(number, entry, position)
            ways = list(_within(source))
            if following := filled[index + 1 : index + 3]:
                value = Source(number, cell_text(row[following[0]]), following[0])
                next_cell = row[following[1]] if len(following) > 1 else ""
                ways.append(Labelled(entry, row[value.position], (source, value), next_cell))
            if text := cell_text(below := cell_at(row_below, position)):
                ways.append(Labelled(entry, below, (source, Source(number + 1, text, position)), may_be_a_name=False))
            yield ways


def typed_text(cell: object, field: Field, unit: str, mark: str, file_mark: str) -> str:
    """Return a value as the user would type it, with `unit` and the decimal `mark`, or "" if it cannot be read."""
    try:
        return read_cell([cell], SheetColumn(0, "", unit=unit, mark=file_mark), field.kind, mark, 0)
    except InnageError:
        return ""


def is_valid(text: str, field: Field, mark: str) -> bool:
    """Return whether a text is filled in, and would be accepted if it were typed into a field."""
    return bool(text) and not read_fields([field], {field.name: text}, ParseContext(mark), []).errors


def _within(source: Source) -> Iterator[Labelled]:
    """Yield the label and the value of a text that holds both, if it does."""
    entry = source.text if "(" in source.text else source.text.rstrip(")")
    label, colon, text = entry.replace("=", ":").partition(":")
    if colon:
        yield Labelled(label, text.strip(), (source,))
    elif (match := _LABEL_AND_FIGURE.fullmatch(entry)) and not _BASE_TEMPERATURE.fullmatch(match[2]):
        yield Labelled(match[1], match[2], (source,), may_be_a_name=False)  # The 15 of "Density 15" is its base.
