"""Reading a ship's voyages from a spreadsheet, for its vessel experience factor (VEF)."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice

from innage.cargo.tank import TOTAL_ROW
from innage.engine.errors import InnageError
from innage.importers.core import column_mapping, decimal_marks, table_detection
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, holds_numbers
from innage.importers.core.headings import Fit, read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.questions import ColumnMeaning, Question, column_option
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet import numbers, voyages
from innage.worksheet.fields import Measure, Texts, with_unit
from innage.worksheet.unit_names import fold
from innage.worksheet.voyages import COLUMNS, MAX_LISTED

# The words that name each field in a heading. The first field that matches wins.
_FIELD_WORDS = {
    "excluded": re.compile(r"exclu|reject"),
    "obq": re.compile(r"\b(o\.?b\.?q|r\.?o\.?b)\b|on board quantity|remaining on board"),
    "ship": re.compile(r"\b(ship|vessel|sailing|arrival)"),
    "shore": re.compile(r"\b(shore|terminal|outturn)"),
    "voyage": re.compile(r"\b(voy|trip)"),
}
_DESCRIPTION_WORDS = {
    "date": re.compile(r"\bdate\b"),
    "port": re.compile(r"\b(port|loadport|disport|terminal|place)\b"),
    "cargo": re.compile(r"\b(cargo|grade|product)\b"),
}
_BILL_OF_LADING = re.compile(r"\bb[/. ]?o?[/. ]?l\b|bill of lading")
_NOT_AN_INPUT = re.compile(r"ratio\b|diff|%|\bvef\b|\bdate\b|\bname\b|accept|qualif")
_OBQ_DEDUCTED = re.compile(r"\b(less|net|minus|loaded|received|discharged|delivered)\b|[-−–] ?(obq|rob)\b")
_REMARKS = re.compile(r"remark|reason|comment|note|qualif|accept|includ|status")
_OPERATION_WORDS = {
    "load": re.compile(r"\b(load|obq|sailing)"),
    "discharge": re.compile(r"\b(disch|rob\b|outturn|arrival)"),
}
_OPERATION_LETTERS = {"l": "load", "d": "discharge"}
_QUANTITY_FIELDS = [field.name for field in COLUMNS if isinstance(field.kind, Measure)]


def find(sheets: Sequence[Sheet], name: str | None = None) -> Layout:
    """Return the table of voyages. `name` is the name or the number of a sheet to look in."""
    return table_detection.find_table(sheets, COLUMNS, _assign, name)


def _assign(texts: list[str], below: Sequence[Row]) -> tuple[tuple[SheetColumn, ...], int]:
    """Give a field to every column that could hold it, and return the columns with their score.

    If two columns get the same field, the user is asked later. A date, a port or a cargo changes no result, so it
    is taken from the first column that could hold it, and adds nothing to the score.
    """
    columns: list[SheetColumn] = []
    for position, text in enumerate(texts):
        heading = _BILL_OF_LADING.sub("shore", fold(text))
        field = _field_named_in(heading)
        if field in ("ship", "shore") and below and not holds_numbers(below, position):
            field = ""  # The column holds the name of the ship or of the terminal.
        if not field:
            field = _description_named_in(heading, bool(below) and holds_numbers(below, position), columns)
        unit = read_heading(heading).unit if field in _QUANTITY_FIELDS else ""
        columns.append(SheetColumn(position, text, field, unit))
    fields = {column.field for column in columns if column.field in _FIELD_WORDS}
    return tuple(columns), Fit.EXACT * len(fields)


def _description_named_in(heading: str, has_numbers: bool, earlier: Sequence[SheetColumn]) -> str:
    """Return the field for a column of dates, ports or cargoes, unless an earlier column has that field."""
    field = next((name for name, pattern in _DESCRIPTION_WORDS.items() if pattern.search(heading)), "")
    is_a_figure = has_numbers and field != "date"
    is_taken = any(column.field == field for column in earlier)
    return "" if is_a_figure or is_taken or _REMARKS.search(heading) else field


def _field_named_in(heading: str) -> str:
    fields = [name for name, pattern in _FIELD_WORDS.items() if pattern.search(heading)]
    is_a_comparison = "ship" in fields and "shore" in fields
    if not fields or is_a_comparison or _NOT_AN_INPUT.search(heading):
        return ""
    if fields[0] == "obq" and _OBQ_DEDUCTED.search(heading):  # such as "Vessel less OBQ"
        return "ship"
    return fields[0]


def read(layout: Layout, choices: Mapping[int, ColumnMeaning], mark: str, operation: str = "") -> tuple[str, list[str]]:
    """Return the voyages as the text of the VEF calculator's input, and warnings about what was not read.

    `choices` are the user's answers about columns. The numbers in the text have the user's decimal `mark`.

    `operation` is "load", "discharge" or "". It leaves no voyage out, and only adds a warning if the file seems to list
    the other operation. Raise a question if a column is unclear, and an error if the file has no voyages or has both
    operations in one column.
    """
    layout = column_mapping.reassign(layout, choices)
    column_mapping.check(layout, COLUMNS, {}, choices)
    _ask_whether_obq_is_deducted(layout, choices)
    layout = decimal_marks.detect(layout, COLUMNS, mark)
    warnings = column_mapping.warnings(layout, COLUMNS, unused_were="passed over")
    rows = []
    for number, row in islice(layout.data_rows(), MAX_LISTED + 1):
        if layout.sheet.separator and any(map(cell_text, row[len(layout.columns) :])):
            raise InnageError(f"Row {number} has more cells than there are headings: is a comma splitting a number?")
        inputs = {column.field: _input_text(row, column, mark, number) for column in layout.used}
        if _is_voyage(row, inputs):
            rows.append(inputs)
        else:
            warnings.append(f"Row {number} is no voyage, and was passed over.")
    if not rows:
        raise InnageError("The file has headings, but no voyages under them.")

    units = {column.field: column.unit for column in layout.used}
    if bool(units["ship"]) != bool(units["shore"]):
        warnings.append("Only one of the ship's and the shore's columns names a unit. Both were taken to be in it.")
    text = voyages.text_of(rows)
    in_file = _operations_in_file(layout)
    if operation and in_file and operation not in in_file:
        warnings.append(f"The file looks like a list of {in_file.pop()}s, and was taken as one of {operation}s.")
    return text, [*warnings, *_heading_warnings(layout)]


def _is_voyage(row: Row, inputs: Texts) -> bool:
    """Return whether a row is a voyage, and not a total or a note."""
    if any(TOTAL_ROW.fullmatch(cell_text(cell)) for cell in (row[0], inputs.get("voyage", ""))):
        return False
    return any(inputs.get(name) for name in (*_QUANTITY_FIELDS, "excluded"))


def _ask_whether_obq_is_deducted(layout: Layout, choices: Mapping[int, ColumnMeaning]) -> None:
    """Raise a question if the ship's figure seems to be net of the OBQ, which would then be deducted twice."""
    columns = {column.field: column for column in layout.used}
    ship = columns["ship"]
    obq = columns.get("obq")
    if obq and obq.position not in choices and _OBQ_DEDUCTED.search(fold(ship.heading)):
        options = [
            column_option("It has", layout.headings, obq.position, ""),
            column_option("It has not: deduct it", layout.headings, obq.position, "obq"),
        ]
        raise Question(f'"{ship.heading}" may have had "{obq.heading}" deducted already.', options)


def _operations_in(texts: Iterable[str]) -> set[str]:
    text = fold(" ".join(texts))
    return {operation for operation, pattern in _OPERATION_WORDS.items() if pattern.search(text)}


def _operations_in_file(layout: Layout) -> set[str]:
    """Return the operations that the titles, the headings or a column of operations name.

    A column that lists both loads and discharges raises an error.
    """
    texts = [cell_text(cell) for row in islice(layout.sheet.rows(), layout.data_start) for cell in row]
    rows = [row for _, row in islice(layout.data_rows(), MAX_LISTED)]
    for column in layout.columns:
        if column.field in _FIELD_WORDS:
            continue
        cells = [fold(cell_text(cell_at(row, column.position))) for row in rows]
        cells = [_OPERATION_LETTERS.get(cell, cell) for cell in cells]
        if all(len(_operations_in([cell])) == 1 for cell in cells if cell):
            if len(_operations_in(cells)) > 1:
                raise InnageError(
                    f'The column "{column.heading}" has loads and discharges. Give each a list of its own.'
                )
            texts += cells
    return _operations_in(texts)


def _heading_warnings(layout: Layout) -> Iterator[str]:
    """Yield a warning if the ship's and the shore's volumes are of different kinds, and for each column of remarks."""
    volume_kinds = set()
    for column in layout.used:
        if column.field in ("ship", "shore"):
            volume_kinds.update(re.findall("tcv|gsv|nsv|gov|tov", fold(column.heading)))
    if len(volume_kinds) > 1:
        yield f"The ship's and the shore's figures are unlike: {', '.join(sorted(volume_kinds)).upper()}."
    for column in layout.columns:
        if not column.field and _REMARKS.search(fold(column.heading)):
            yield f'The column "{column.heading}" was not read, and excludes no voyage.'


def _input_text(row: Row, column: SheetColumn, mark: str, row_number: int) -> str:
    """Return a cell as the user would type it: with the user's decimal mark, and with its column's unit.

    `row_number` is only for the error that is raised if the column mixes decimal points and decimal commas.
    """
    cell = cell_at(row, column.position)
    text = cell_text(cell, mark)
    if column.field not in _QUANTITY_FIELDS:
        return text
    digits = numbers.split(text)[0]
    if isinstance(cell, str) and digits:
        if column.mark == numbers.UNDECIDED and not digits.isdigit():
            raise InnageError(
                f'Row {row_number}: the column "{column.heading}" has both decimal points and decimal commas.'
            )
        with suppress(numbers.NumberError):  # The calculator will say what is wrong with it.
            number = numbers.parse(digits, column.mark)[0]
            text = text.replace(digits, numbers.plain(number, mark), 1)
    unit = cell_text(cell_at(row, column.position + 1)) if column.units_beside else column.unit
    return with_unit(text, unit)
