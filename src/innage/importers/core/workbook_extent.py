"""Measuring a workbook's sheets before they are loaded.

The reading library allocates every cell of a sheet's bounding rectangle, so one stray cell far from the table can
take gigabytes. The size that a file declares can be wrong, so the cells themselves are measured.
"""

import zipfile
from dataclasses import dataclass
from typing import IO
from xml.parsers import expat

import xlrd
from xlsxwriter.utility import xl_col_to_name

from innage.importers.core.formatting import xlsx
from innage.importers.core.table_files import MAX_CELLS

MAX_SPARSE_CELLS = 2_000_000  # A workbook that spans more than this must have enough of its cells filled.
MAX_CELLS_PER_FILLED_CELL = 20


@dataclass
class Extent:
    """The rectangle from A1 to a sheet's last filled row and column, and the number of filled cells in it."""

    sheet: str
    rows: int = 0
    columns: int = 0
    filled: int = 0

    @property
    def cells(self) -> int:
        return self.rows * self.columns

    def include(self, row: int, column: int, count: int = 1) -> None:
        """Count `count` more filled cells, and enlarge the rectangle to reach this row and column, both from 1."""
        self.rows = max(self.rows, row)
        self.columns = max(self.columns, column)
        self.filled += count


def reason_to_refuse(extents: list[Extent]) -> str:
    """Return why the sheets are too large to load, or "" if they can be loaded.

    The text completes a sentence that starts with the file's name.
    """
    largest = max(extents, key=lambda extent: extent.cells, default=Extent(""))
    cells = sum(extent.cells for extent in extents)
    filled = sum(extent.filled for extent in extents)
    if largest.cells > MAX_CELLS:
        limit = f"The limit is {MAX_CELLS:,} cells."
    elif cells > max(MAX_SPARSE_CELLS, MAX_CELLS_PER_FILLED_CELL * filled):
        limit = f"The limit for a mostly empty workbook is {MAX_SPARSE_CELLS:,} cells."
    else:
        return ""
    return (
        f'has a sheet, "{largest.sheet}", that reaches row {largest.rows:,} and column '
        f"{xl_col_to_name(largest.columns - 1)}. {limit} Delete any stray cells, or copy the table to a new workbook."
    )


def measure_xls(book: xlrd.Book) -> list[Extent]:
    """Measure every sheet, because the library loads the hidden ones too."""
    extents = []
    for sheet in book.sheets():
        extent = Extent(sheet.name)
        extents.append(extent)
        for row in range(sheet.nrows):
            for column, cell_type in enumerate(sheet.row_types(row)):
                if cell_type not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    extent.include(row + 1, column + 1)
    return extents


def measure_xlsx(archive: zipfile.ZipFile) -> list[Extent]:
    """Measure the visible sheets, which are the only ones that are loaded."""
    extents = []
    for name, member in xlsx.visible_sheets(archive).items():
        with archive.open(member) as file:
            extents.append(_measure_xlsx_sheet(name, file))
    return extents


def _measure_xlsx_sheet(name: str, file: IO[bytes]) -> Extent:
    extent = Extent(name)
    row = column = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column
        tag = tag.rpartition(":")[2]
        if tag == "c":
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                row = int(reference[len(letters) :])
                column = _column_number(letters)
            else:
                column += 1
        elif tag in ("v", "is"):
            extent.include(row, column)
        elif tag == "row":
            row = int(attributes.get("r", row + 1))
            column = 0

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.ParseFile(file)
    return extent


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def measure_ods(archive: zipfile.ZipFile) -> list[Extent]:
    """Measure every sheet, because the library loads the hidden ones too. A row or a cell may be repeated."""
    extents: list[Extent] = []
    row = column = row_repeats = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, row_repeats
        if tag == "table:table":
            extents.append(Extent(attributes.get("table:name", "")))
            row = 0
        elif tag == "table:table-row":
            row_repeats = int(attributes.get("table:number-rows-repeated", 1))
            row += row_repeats
            column = 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            repeats = int(attributes.get("table:number-columns-repeated", 1))
            column += repeats
            if any(name.startswith("office:") or name == "table:formula" for name in attributes):
                extents[-1].include(row, column, repeats * row_repeats)

    parser = expat.ParserCreate()  # Like the library, it knows the elements by their usual prefixes.
    parser.StartElementHandler = start
    with archive.open("content.xml") as file:
        parser.ParseFile(file)
    return extents
