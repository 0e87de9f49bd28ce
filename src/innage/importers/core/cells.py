"""Reading one cell of a spreadsheet: its text, its figure and unit, ditto marks, and words such as "nil"."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.importers.core import file_units, vocabulary
from innage.importers.core.table_files import Row
from innage.worksheet import numbers
from innage.worksheet.amounts import Amount
from innage.worksheet.fields import FieldType, Measure, with_unit
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import unit_of

_QUOTE_LENGTH = 40
_DITTO_MARKS = ('"', "''", "〃", "do", "do.", "ditto", "-do-", "as above", "same", "idem", '-"-', "-//-", "»")
_EMPTY_WORDS = ("empty", "nil", "na", "mt", "e")
_NIL_WORDS = ("empty", "nil", "na", "mt", "nd", "neg")
_FEET_POINT_INCHES = re.compile(r"([0-9]{1,3})(?:[.,](0|[0-9]{2}))?")


class SheetColumn(NamedTuple):
    """One column of a table, and how its cells are to be read."""

    position: int  # from 0
    heading: str
    field: str = ""  # It is empty if the column is not used.
    unit: str = ""  # It may be one of `file_units`.
    base: str = ""
    units_beside: bool = False  # Each row's unit is in the next column.
    mark: str = "."  # the decimal mark
    warning: str = ""  # why the user must confirm the column or, if it is not used, what follows from that
    mark_seen: bool = False  # The file's cells show the decimal mark, so it is not just the user's setting.
    harmless: bool = False  # No calculation needs the column, or the user chose to leave it out.


def cell_text(cell: object, mark: str = ".") -> str:
    """Return a cell as text, without spaces around it.

    A workbook's number keeps the 15 digits that Excel shows, and gets the decimal mark `mark`. Text keeps its own mark.
    """
    if isinstance(cell, float):
        return f"{cell:.15g}".replace(".", mark)
    return str(cell).strip(" \t\r\n\u00a0\u3000\u200b\ufeff\0\x1a")


def is_number(cell: object) -> bool:
    """Return whether a cell holds a number, with or without a unit."""
    digits, rest = numbers.split(cell_text(cell))
    return bool(digits) and not numbers.is_sum(digits) and (not rest or unit_of(rest) is not None)


def cell_at(row: Row, position: int) -> object:
    """Return a row's cell, or "" if the row is too short."""
    return row[position] if position < len(row) else ""


def holds_numbers(rows: Sequence[Row], position: int) -> bool:
    return any(is_number(cell_at(row, position)) for row in rows)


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
    return word in words or (not text.strip("-–—_ ") and "___" not in text)  # A long line is for a signature.


def read_cell(row: Row, column: SheetColumn, kind: FieldType, mark: str, row_number: int) -> str:
    """Return a cell as the user would type it: with its column's unit, and with the decimal mark `mark`.

    `kind` is the type of the column's field. A figure in one of the `file_units` is converted. Raise an error if a
    figure could be read in two ways, or is a sum. `row_number` is for that message.
    """
    cell = cell_at(row, column.position)
    if not isinstance(kind, Measure):
        return single_spaced(cell)
    if isinstance(cell, str) and cell.startswith(("'-", "'+")):  # An exported CSV file escapes a signed figure.
        cell = cell[1:]
    try:
        return _typed_text(cell, _unit_of_cell(row, column, kind), column, kind, mark)
    except NumberError as error:
        raise unreadable(cell_text(cell), column.heading, row_number, str(error)) from None


def unreadable(text: str, heading: str, row_number: int, reason: str) -> InnageError:
    """Return the error about a cell that cannot be read. `reason` completes a sentence that starts with the cell."""
    column = f', column "{heading[:_QUOTE_LENGTH]}"' if heading else ""
    ending = "" if reason.endswith((".", "?")) else "."
    return InnageError(f'Row {row_number}{column}: "{text[:_QUOTE_LENGTH]}" {reason}{ending}')


def too_many_cells(row_number: int) -> InnageError:
    """Return the error about a row of a text file that is wider than its headings."""
    return InnageError(
        f"Row {row_number} has more cells than there are headings. Check whether a comma splits a number."
    )


def parse_figure(text: str, kind: FieldType, mark: str) -> Decimal | None:
    """Return the number in a text that `read_cell` gave, or None if it holds no valid number."""
    if not is_number(text):
        return None
    try:
        return numbers.parse(numbers.split(text)[0], mark, _upper_limit(text, kind))[0]
    except NumberError:
        return None


def converted(text: str, unit: str, old_mark: str, new_mark: str) -> str:
    """Return a figure in one of `file_units.MULTIPLES` in the unit of an input. Any other text is left as it is."""
    digits, own_unit = numbers.split(text)
    if not digits or own_unit:
        return text
    multiple = file_units.MULTIPLES[unit]
    figure = numbers.parse(digits, old_mark)[0] * multiple.factor
    return f"{numbers.plain(figure, new_mark or '.')} {multiple.unit}"


def _unit_of_cell(row: Row, column: SheetColumn, kind: Measure) -> str:
    if column.units_beside:
        return cell_text(cell_at(row, column.position + 1))
    if column.unit == "%" and kind.implied == "%":
        return ""
    return column.unit


def _typed_text(cell: object, unit: str, column: SheetColumn, kind: Measure, mark: str) -> str:
    text = cell_text(cell, mark)
    digits, own_unit = numbers.split(text)
    if unit == file_units.FEET_POINT_INCHES:
        return _feet_point_inches(cell) if digits and not own_unit else text
    if unit in file_units.MULTIPLES and digits and not own_unit:
        return converted(text, unit, column.mark if isinstance(cell, str) else mark, mark)

    text = with_unit(text, unit)
    if unit == "in" and re.search("[0-9]/[0-9]+$", text):
        text += " in"
    if not isinstance(cell, str):  # A workbook's number has no decimal mark to convert.
        return text
    if isinstance(kind, Amount) and numbers.is_sum(digits):  # The input would take it as a typed sum.
        raise NumberError("must be one number, and not a sum")
    return _with_decimal_mark(text, column, kind, mark)


def _feet_point_inches(cell: object) -> str:
    """Return a figure such as 3.08 as "3 ft 8 in". A workbook stores 3.10 as 3.1, so its numbers get two decimals."""
    has_two_decimals = isinstance(cell, float) and round(cell, 2) == cell
    match = _FEET_POINT_INCHES.fullmatch(f"{cell:.2f}" if has_two_decimals else cell_text(cell))
    if not match or int(match[2] or 0) >= 12:
        raise NumberError("must have two digits of inches after its feet, from 00 to 11, such as 3.08")
    return f"{int(match[1])} ft {int(match[2] or 0)} in"


def _with_decimal_mark(text: str, column: SheetColumn, kind: Measure, mark: str) -> str:
    """Return the text with `mark` in place of the column's decimal mark. Raise if it could be read in two ways."""
    digits = numbers.split(text)[0]
    limit = _upper_limit(text, kind)
    if column.mark == numbers.UNDECIDED and is_number(text):
        numbers.parse(digits, column.mark, limit)
    with suppress(NumberError):
        figure, was_grouped = numbers.parse(digits, column.mark, limit)
        # In a file of decimal commas, 398.404 needs no warning that it was read as 398404.
        if was_grouped and column.mark_seen:
            return text.replace(digits, f"{figure:f}", 1)
    return numbers.restate(text, column.mark or mark, mark)


def _upper_limit(text: str, kind: FieldType) -> int | None:
    """Return a value that the field's figures must stay below in the text's unit, or None if there is no such limit.

    The limit helps to tell a decimal mark from a thousands separator.
    """
    if not isinstance(kind, Measure):
        return None
    return kind.below.get(kind.unit_named(numbers.split(text)[1]) or kind.implied or "")
