"""Writing rows as CSV or xlsx. Text never becomes a formula."""

import csv
import datetime
import tempfile
from collections.abc import Iterable
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TextIO

from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.importers.core.layout import cell_text
from innage.importers.core.table_files import Row
from innage.storage import files
from innage.worksheet.calculation import Table
from innage.worksheet.numbers import plain
from innage.worksheet.render import escape_formula
from innage.worksheet.unit_names import pretty

_RISKY = frozenset("=@+- \t\r\n")
_TIME_FORMATS: dict[type, str] = {datetime.date: "yyyy-mm-dd", datetime.datetime: "yyyy-mm-dd hh:mm"}
_LONGEST_TEXT = 32_767  # Excel's limit


class Rounded(NamedTuple):
    """A number that is stored with all its digits, and that a workbook shows rounded."""

    exact: Decimal
    shown: Decimal


def write(path: Path, rows: Iterable[Row], separator: str = "", mark: str = ".") -> None:
    """The first row holds the headings. The file appears whole or not at all."""
    if path.suffix.lower() == ".xlsx":
        write_xlsx(path, {"Results": rows})
    elif path.suffix.lower() in (".csv", ".tsv", ".txt"):
        with files.replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
            file.write("\ufeff")  # so that Excel knows the encoding
            write_csv(file, rows, "\t" if path.suffix.lower() == ".tsv" else separator, mark)
    else:
        raise InnageError(f'output "{path.name}" must end in .csv or .xlsx')


def write_csv(file: TextIO, rows: Iterable[Row], separator: str, mark: str, newline: str = "\r\n") -> None:
    def text(cell: object) -> str:
        if isinstance(cell, Decimal):
            return plain(cell, mark)
        if isinstance(cell, Rounded):
            return plain(cell.exact, mark)
        if isinstance(cell, Quantity):
            return f"{plain(cell.number, mark)} {cell.unit}"
        return escape_formula(cell) if isinstance(cell, str) else cell_text(cell, mark)

    writer = csv.writer(file, delimiter=separator or ("," if mark == "." else ";"), lineterminator=newline)
    writer.writerows([c if isinstance(c, str) and c[:1] not in _RISKY else text(c) for c in row] for row in rows)


def table_rows(table: Table) -> list[Row]:
    return [[heading.replace("\n", ", ") for heading in table.headings], *table.rows]


def write_xlsx(path: Path, sheets: dict[str, Iterable[Row]]) -> None:

    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    with files.replacing(path) as scratch, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        options = {"constant_memory": True, "tmpdir": folder, "nan_inf_to_errors": True, "use_zip64": True}
        book = xlsxwriter.Workbook(scratch, options | {"remove_timezone": True})
        try:
            for name, rows in sheets.items():
                _fill(book, book.add_worksheet(name), rows)
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        finally:
            for sheet in book.worksheets():
                sheet.row_data_fh.close()


def _fill(book: Any, sheet: Any, rows: Iterable[Row]) -> None:
    style = cache(lambda code: book.add_format({"num_format": code}))
    bold = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})

    def number(value: Decimal, suffix: str = "") -> tuple[float, Any]:
        places = max(0, -int(value.as_tuple().exponent))
        return float(value), style(("0." + "0" * places).rstrip(".") + suffix)

    sheet.freeze_panes(1, 0)
    for down, row in enumerate(rows):
        for across, cell in enumerate(row):
            if isinstance(cell, Decimal):
                sheet.write_number(down, across, *number(cell))
            elif isinstance(cell, Rounded):
                sheet.write_number(down, across, float(cell.exact), number(cell.shown)[1])
            elif isinstance(cell, Quantity):
                sheet.write_number(down, across, *number(cell.number, f'" {pretty(cell.unit)}"'))
            elif isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
                code = _TIME_FORMATS.get(type(cell), "[h]:mm")
                sheet.write_datetime(down, across, cell, style(code))
            elif not isinstance(cell, str):
                sheet.write(down, across, cell)
            elif len(cell) > _LONGEST_TEXT:
                raise InnageError(f"Row {down + 1} has a cell past Excel's {_LONGEST_TEXT:,} characters. Write CSV.")
            elif cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would pass it on as markup
                sheet.write_rich_string(down, across, cell[0], cell[1], cell[2:])
            elif cell:
                sheet.write_string(down, across, cell, None if down else bold)
            if not down:
                sheet.set_column(
                    across, across, 50 if cell in ("error", "warnings") else min(max(len(cell) + 2, 14), 30)
                )
