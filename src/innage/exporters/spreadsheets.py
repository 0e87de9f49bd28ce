"""Writing rows to a CSV or xlsx file. Text never becomes a formula."""

import csv
import datetime
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.storage import files
from innage.worksheet.calculation import Table
from innage.worksheet.numbers import plain
from innage.worksheet.render import escape_formula
from innage.worksheet.unit_names import pretty

# A cell is text, a Decimal, a Quantity or a Rounded. It may also be a number or a date copied from a workbook.
Row = Sequence[Any]
Style = Mapping[str, object]  # The properties of an XlsxWriter format.

_FORMULA_STARTS = frozenset("=@+- \t\r\n")  # Text that starts with any other character needs no escape.
_DATE_FORMATS: dict[type, str] = {datetime.date: "yyyy-mm-dd", datetime.datetime: "yyyy-mm-dd hh:mm"}
_TIME_FORMAT = "[h]:mm"
_MAX_TEXT_LENGTH = 32_767  # Excel's limit
_PLAIN: Style = {}
_HEADING: Style = {"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"}
_WIDE_COLUMNS = ("error", "warnings")


class Rounded(NamedTuple):
    """A number that is stored with all its digits, and that a workbook shows rounded."""

    exact: Decimal
    shown: Decimal


def write(path: Path, rows: Iterable[Row], separator: str = "", mark: str = ".") -> None:
    """Write rows to a .xlsx, .csv, .tsv or .txt file, replacing any that exists. The first row holds the headings.

    Any other suffix is an error. `separator` and the decimal `mark` are for text files, as in `write_csv`, but a .tsv
    file always has tabs. If writing fails, no partial file is left.
    """
    suffix = path.suffix.lower()
    if suffix == ".xlsx":
        write_xlsx(path, {"Results": rows})
    elif suffix in (".csv", ".tsv", ".txt"):
        with files.replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
            file.write("\ufeff")  # The byte order mark tells Excel the encoding.
            write_csv(file, rows, "\t" if suffix == ".tsv" else separator, mark)
    else:
        raise InnageError(f'The name "{path.name}" must end in .csv or .xlsx.')


def write_csv(file: TextIO, rows: Iterable[Row], separator: str, mark: str, newline: str = "\r\n") -> None:
    """Write rows as CSV, with the decimal mark `mark`. Text that a spreadsheet would run as a formula is escaped.

    An empty `separator` means a comma with a decimal point, and a semicolon with a decimal comma.
    """
    if not separator:
        separator = "," if mark == "." else ";"
    writer = csv.writer(file, delimiter=separator, lineterminator=newline)
    for row in rows:
        # Most cells are harmless text, and a long batch is faster if they need no call.
        writer.writerow(
            [cell if isinstance(cell, str) and cell[:1] not in _FORMULA_STARTS else _text(cell, mark) for cell in row]
        )


def _text(cell: object, mark: str) -> str:
    if isinstance(cell, Decimal):
        return plain(cell, mark)
    if isinstance(cell, Rounded):
        return plain(cell.exact, mark)
    if isinstance(cell, Quantity):
        return f"{plain(cell.number, mark)} {cell.unit}"
    if isinstance(cell, str):
        return escape_formula(cell)
    if isinstance(cell, float):
        return f"{cell:.15g}".replace(".", mark)  # Excel shows 15 digits.
    return str(cell)


def table_rows(table: Table) -> list[Row]:
    """Return a table's rows, after a row of its headings."""
    return [[heading.replace("\n", ", ") for heading in table.headings], *table.rows]


def write_xlsx(path: Path, sheets: dict[str, Iterable[Row]]) -> None:
    """Write a workbook from the rows of each sheet, by the sheet's name. If writing fails, no partial file is left."""
    with new_workbook(path) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            writer = CellWriter(book, sheet)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    is_heading = row == 0 and isinstance(cell, str) and cell != ""
                    writer.write(row, column, cell, _HEADING if is_heading else _PLAIN)
                    if row == 0:
                        sheet.set_column(column, column, _column_width(cell))


@contextmanager
def new_workbook(path: Path) -> Iterator[Any]:
    """Yield an XlsxWriter workbook, which replaces `path` if no error is raised. Its rows must be written in order."""
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    with files.replacing(path) as scratch, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        options = {
            "constant_memory": True,
            "tmpdir": folder,
            "nan_inf_to_errors": True,
            "use_zip64": True,
            "remove_timezone": True,
        }
        book = xlsxwriter.Workbook(scratch, options)
        try:
            yield book
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # It wraps the OSError.
        finally:
            for sheet in book.worksheets():
                sheet.row_data_fh.close()  # Windows cannot remove the temporary folder while this file is open.


class CellWriter:
    """Writes the cells of one sheet of an XlsxWriter workbook. With `grouped`, numbers show their thousands."""

    def __init__(self, book: Any, sheet: Any, grouped: bool = False) -> None:
        self._book = book
        self._sheet = sheet
        self._grouping = "#,##" if grouped else ""
        self._formats: dict[tuple[object, ...], Any] = {}

    def write(self, row: int, column: int, value: object, style: Style) -> None:
        if isinstance(value, str):
            self._write_text(row, column, value, style)
        elif isinstance(value, Decimal):
            self._write_number(row, column, value, _number_format(value), style)
        elif isinstance(value, Rounded):
            self._write_number(row, column, value.exact, _number_format(value.shown), style)
        elif isinstance(value, Quantity):
            with_unit = f'{_number_format(value.number)}" {pretty(value.unit)}"'
            self._write_number(row, column, value.number, with_unit, style)
        elif isinstance(value, datetime.date | datetime.time | datetime.timedelta):
            date_format = _DATE_FORMATS.get(type(value), _TIME_FORMAT)
            self._sheet.write_datetime(row, column, value, self._format(style, date_format))
        else:
            self._sheet.write(row, column, value)

    def _write_text(self, row: int, column: int, text: str, style: Style) -> None:
        if len(text) > _MAX_TEXT_LENGTH:
            raise InnageError(
                f"Row {row + 1} has a cell over Excel's limit of {_MAX_TEXT_LENGTH:,} characters. Use CSV."
            )
        if text.startswith("<r>") and text.endswith("</r>"):  # In one piece, XlsxWriter would write it as markup.
            self._sheet.write_rich_string(row, column, text[0], text[1], text[2:])
        elif text:
            self._sheet.write_string(row, column, text, self._format(style) if style else None)
        elif style:
            self._sheet.write_blank(row, column, None, self._format(style))

    def _write_number(self, row: int, column: int, number: Decimal, number_format: str, style: Style) -> None:
        self._sheet.write_number(row, column, float(number), self._format(style, self._grouping + number_format))

    def _format(self, style: Style, number_format: str = "General") -> Any:
        key = (number_format, *style.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format({**style, "num_format": number_format})
        return self._formats[key]


def _number_format(number: Decimal) -> str:
    """Return Excel's format for showing as many decimals as the number has."""
    decimals = -int(number.as_tuple().exponent)
    return "0." + "0" * decimals if decimals > 0 else "0"


def _column_width(heading: str) -> int:
    if heading in _WIDE_COLUMNS:
        return 50
    return min(max(len(heading) + 2, 14), 30)
