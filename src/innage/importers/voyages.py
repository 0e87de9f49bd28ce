"""A ship's voyages from a spreadsheet."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice

from innage.cargo.tank import TOTAL_ROW
from innage.engine.errors import InnageError
from innage.importers.core import column_mapping, decimal_marks, table_detection
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout, SheetColumn, cell_at, cell_text, holds_numbers
from innage.importers.core.questions import ColumnMeaning, Question, column_option
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet import numbers, voyages
from innage.worksheet.fields import Measure, with_unit
from innage.worksheet.unit_names import fold
from innage.worksheet.voyages import COLUMNS, MAX_LISTED

_BILL_OF_LADING = re.compile(r"\bb[/. ]?o?[/. ]?l\b|bill of lading")
_NOT_A_FIGURE = re.compile(r"ratio\b|diff|%|\bvef\b|\bdate\b|\bname\b|accept|qualif")
_ON_BOARD = r"\b(o\.?b\.?q|r\.?o\.?b)\b|on board quantity|remaining on board"
_LESS = re.compile(r"\b(less|net|minus|loaded|received|discharged|delivered)\b|[-−–] ?(obq|rob)\b")
_WORDS = {
    "excluded": r"exclu|reject",
    "obq": _ON_BOARD,
    "ship": r"\b(ship|vessel|sailing|arrival)",
    "shore": r"\b(shore|terminal|outturn)",
    "voyage": r"\b(voy|trip)",
}
_OPERATIONS = {"load": re.compile(r"\b(load|obq|sailing)"), "discharge": re.compile(r"\b(disch|rob\b|outturn|arrival)")}
_REMARKS = re.compile(r"remark|reason|comment|note|qualif|accept|includ|status")
_FIGURES = [field.name for field in COLUMNS if isinstance(field.kind, Measure)]


def find(sheets: Sequence[Sheet], name: str | None = None) -> Layout:
    return table_detection.find_table(sheets, COLUMNS, _assign, name)


def _assign(texts: list[str], below: Sequence[Row]) -> tuple[tuple[SheetColumn, ...], int]:
    """Every column that could be a field has it: where two could, the user is asked."""
    columns = []
    for place, text in enumerate(texts):
        words = _BILL_OF_LADING.sub("shore", fold(text))
        named = [name for name, pattern in _WORDS.items() if re.search(pattern, words)]
        name = "" if not named or {"ship", "shore"} <= {*named} or _NOT_A_FIGURE.search(words) else named[0]
        if name == "obq" and _LESS.search(words):
            name = "ship"
        if name in ("ship", "shore") and below and not holds_numbers(below, place):  # her name, or the terminal's
            name = ""
        columns.append(SheetColumn(place, text, name, read_heading(words).unit if name in _FIGURES else ""))
    return tuple(columns), 3 * len({column.field for column in columns} - {""})


def read(layout: Layout, said: Mapping[int, ColumnMeaning], mark: str, operation: str = "") -> tuple[str, list[str]]:
    """The input `voyages` under the reader's decimal mark, and what was passed over."""
    layout = column_mapping.reassign(layout, said)
    column_mapping.check(layout, COLUMNS, {}, said)
    _ask_whether_deducted(layout, said)
    layout = decimal_marks.detect(layout, COLUMNS, mark)
    rows, notes = [], column_mapping.warnings(layout, COLUMNS, "passed over")
    for number, row in islice(layout.data_rows(), MAX_LISTED + 1):
        if layout.sheet.separator and any(map(cell_text, row[len(layout.columns) :])):
            raise InnageError(f"Row {number} has more cells than there are headings: is a comma splitting a number?")
        cells = {column.field: _text(row, column, mark, number) for column in layout.used}
        has_figures = any(cells.get(name) for name in _FIGURES)
        if any(TOTAL_ROW.fullmatch(cell_text(cell)) for cell in (row[0], cells.get("voyage", ""))) or not (
            has_figures or cells.get("excluded")
        ):
            notes += [f"Row {number} is no voyage, and was passed over."]
        else:
            rows.append(cells)
    if not rows:
        raise InnageError("The file has headings, but no voyages under them.")
    units = {column.field: column.unit for column in layout.used}
    if bool(units["ship"]) != bool(units["shore"]):
        notes.append("Only one of the ship's and the shore's columns names a unit. Both were taken to be in it.")
    return voyages.text_of(rows), [*notes, *_of_the_operation(layout, operation), *_of_the_headings(layout)]


def _ask_whether_deducted(layout: Layout, said: Mapping[int, ColumnMeaning]) -> None:
    columns = {column.field: column for column in layout.used}
    ship, obq = columns["ship"], columns.get("obq")
    if obq and obq.position not in said and _LESS.search(fold(ship.heading)):
        raise Question(
            f'"{ship.heading}" may have had "{obq.heading}" deducted already.',
            [
                column_option("It has", layout.headings, obq.position, ""),
                column_option("It has not: deduct it", layout.headings, obq.position, "obq"),
            ],
        )


def _operations_in(texts: Iterable[str]) -> set[str]:
    words = fold(" ".join(texts))
    return {name for name, pattern in _OPERATIONS.items() if pattern.search(words)}


def _of_the_operation(layout: Layout, operation: str) -> Iterator[str]:
    """A list of both loads and discharges is refused."""
    rows = [row for _, row in islice(layout.data_rows(), MAX_LISTED)]
    said = [cell_text(cell) for row in islice(layout.sheet.rows(), layout.data_start) for cell in row]
    for column in layout.columns:
        cells = [
            {"l": "load", "d": "discharge"}.get(text := fold(cell_text(cell_at(row, column.position))), text)
            for row in rows
        ]
        if not column.field and all(len(_operations_in([cell])) == 1 for cell in cells if cell):
            if len(_operations_in(cells)) > 1:
                raise InnageError(
                    f'The column "{column.heading}" has loads and discharges. Give each a list of its own.'
                )
            said += cells
    if operation and (found := _operations_in(said)) and operation not in found:
        yield f"The file looks like a list of {found.pop()}s, and was taken as one of {operation}s."


def _of_the_headings(layout: Layout) -> Iterator[str]:
    totals = {
        total
        for c in layout.used
        if c.field in ("ship", "shore")
        for total in re.findall("tcv|gsv|nsv|gov|tov", fold(c.heading))
    }
    if len(totals) > 1:
        yield f"The ship's and the shore's figures are unlike: {', '.join(sorted(totals)).upper()}."
    for column in layout.columns:
        if not column.field and _REMARKS.search(fold(column.heading)):
            yield f'The column "{column.heading}" was not read, and excludes no voyage.'


def _text(row: Row, column: SheetColumn, mark: str, number: int) -> str:
    cell = cell_at(row, column.position)
    text = cell_text(cell, mark)
    if column.field not in _FIGURES:
        return text
    digits = numbers.split(text)[0]
    if isinstance(cell, str) and digits:
        if column.mark == numbers.UNDECIDED and not digits.isdigit():
            raise InnageError(
                f'Row {number}: the column "{column.heading}" has both decimal points and decimal commas.'
            )
        with suppress(numbers.NumberError):  # the calculator says what is wrong with it
            text = text.replace(digits, numbers.plain(numbers.parse(digits, column.mark)[0], mark), 1)
    return with_unit(text, cell_text(cell_at(row, column.position + 1)) if column.units_beside else column.unit)
