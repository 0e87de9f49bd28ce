"""Reading the cells of an ullage report: their text, figures and units, ditto marks, and words such as "nil"."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

from innage.engine.errors import InnageError
from innage.importers.core import vocabulary
from innage.importers.core.layout import SheetColumn, cell_at, cell_text, is_number
from innage.importers.core.table_files import Row
from innage.importers.ullage.heading_rules import FIELDS, THEIR_FIELDS
from innage.worksheet import numbers
from innage.worksheet.amounts import Amount
from innage.worksheet.fields import Measure, with_unit
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import unit_in

_DITTO_MARKS = ('"', "''", "〃", "do", "do.", "ditto", "-do-", "as above", "same", "idem", '-"-', "-//-", "»")
_EMPTY_WORDS = ("empty", "nil", "na", "mt", "e")
_NIL_WORDS = ("empty", "nil", "na", "mt", "nd", "neg")


def single_spaced(cell: object) -> str:
    """Return a cell's text on one line, with one space between its words."""
    return " ".join(cell_text(cell).split())


def row_texts(row: Row) -> list[str]:
    """Return the texts of a row's filled cells, each on one line."""
    return [" ".join(text.split()) for text in map(cell_text, row) if text]


def column_texts(rows: Sequence[Row], position: int) -> list[str]:
    """Return the texts of a column's filled cells."""
    texts = (cell_text(cell_at(row, position)) for row in rows)
    return [text for text in texts if text]


def nonzero_figures(rows: Sequence[Row], position: int) -> list[str]:
    """Return the figures in a column that are not zero, as they are written but without their units."""
    figures = (numbers.split(text)[0] for text in column_texts(rows, position))
    return [figure for figure in figures if re.search("[1-9]", figure)]


def is_ditto(text: str) -> bool:
    return text.lower() in _DITTO_MARKS


def means_empty(text: str) -> bool:
    """Return whether a text is a dash or a usual word for an empty tank."""
    return _is_dash_or_one_of(text, _EMPTY_WORDS)


def means_nil(text: str) -> bool:
    """Return whether a text is a dash or a usual word for "none was found"."""
    return _is_dash_or_one_of(text, _NIL_WORDS)


def _is_dash_or_one_of(text: str, words: Sequence[str]) -> bool:
    if not text:
        return False
    word = re.sub(r"[\s./*]", "", vocabulary.to_english(text))
    return word in words or not text.strip("-–—_ ")


def read_cell(row: Row, column: SheetColumn, mark: str, row_number: int) -> str:
    """Return a cell as it would be typed into the job: with its column's unit, and with the decimal mark `mark`.

    Raise an error if an input's figure could be read in two ways, or is a sum. `row_number` is for that message.
    """
    cell = cell_at(row, column.position)
    kind = FIELDS[column.field].kind
    if not isinstance(kind, Measure):
        return single_spaced(cell)
    if isinstance(cell, str) and cell.startswith(("'-", "'+")):  # An exported CSV file escapes a signed figure.
        cell = cell[1:]
    if column.units_beside:
        unit = cell_text(cell_at(row, column.position + 1))
    elif column.unit == "%" and kind.implied == "%":
        unit = ""
    else:
        unit = column.unit
    text = with_unit(cell_text(cell, mark), unit)
    if unit == "in" and re.search("[0-9]/[0-9]+$", text):
        text += " in"
    if not isinstance(cell, str):  # A workbook's number has no decimal mark to convert.
        return text
    if isinstance(kind, Amount) and numbers.is_sum(numbers.split(text)[0]):  # The job would take it as a typed sum.
        raise InnageError(f'Row {row_number}: {column.field} "{text[:40]}" must be one number, and not a sum')
    return _with_decimal_mark(text, column, mark, row_number)


def _with_decimal_mark(text: str, column: SheetColumn, mark: str, row_number: int) -> str:
    """Return the text with `mark` in place of the column's decimal mark.

    Raise an error if the figure could be read in two ways. If such a figure is a result that the report calculated, and
    not an input, return "" instead.
    """
    digits = numbers.split(text)[0]
    limit = _upper_limit(text, column.field)
    if column.mark == numbers.UNDECIDED and is_number(text):
        try:
            numbers.parse(digits, column.mark, limit)
        except NumberError as error:
            if column.field in THEIR_FIELDS:
                return ""
            raise InnageError(f'Row {row_number}: {column.field} "{text[:40]}" {error}') from None
    with suppress(NumberError):
        figure, was_grouped = numbers.parse(digits, column.mark, limit)
        # In a file of decimal commas, 398.404 needs no warning that it was read as 398404.
        if was_grouped and column.mark_seen:
            return text.replace(digits, f"{figure:f}", 1)
    return numbers.restate(text, column.mark or mark, mark)


def parse_figure(text: str, field: str, mark: str) -> Decimal | None:
    """Return the number in a cell of this field, or None if it holds no valid number."""
    if not is_number(text):
        return None
    try:
        return numbers.parse(numbers.split(text)[0], mark, _upper_limit(text, field))[0]
    except NumberError:
        return None


def _upper_limit(text: str, field: str) -> int | None:
    """Return a value that the field's figures must stay below in the text's unit, or None if there is no such limit.

    The limit helps to tell a decimal mark from a thousands separator.
    """
    kind = FIELDS[field].kind
    if not isinstance(kind, Measure):
        return None
    return kind.below.get(unit_in(text) or kind.implied or "")
