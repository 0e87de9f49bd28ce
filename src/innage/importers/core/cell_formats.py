"""Reading what a workbook shows on the screen, but the calamine library does not report.

That is: which rows are hidden, that 0.0005 is shown as 0.05 %, and that a cell which seems blank holds #REF!.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

import xlrd
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

_NO_VALUE = "a formula with no stored value"
_UNKNOWN_ERROR = "an error"
_BUILT_IN_PERCENT_FORMATS = {"9", "10"}
# The XML of an xlsx sheet that has an error, a formula or a hidden row contains one of these.
_XLSX_MARKERS = (b'"e"', b"'e'", b"f>", b"f/>", b"hidden")
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_MAX_REPEATS = 2000  # An empty row of an ods file may be repeated a million times.


@dataclass
class SheetAppearance:
    """The hidden rows of one sheet, and the text of the cells that are not shown as their stored values."""

    cells: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column, both from 0
    hidden_rows: list[int] = field(default_factory=list)  # row numbers, from 1

    def add_percentage(self, row: int, column: int, fraction: float) -> None:
        self.cells[row, column] = f"{fraction * 100:.12g} %"

    def add_error(self, row: int, column: int, error: str) -> None:
        self.cells[row, column] = f"{xl_rowcol_to_cell(row, column)}: {error}"


def _is_percent_format(code: str) -> bool:
    """Return whether a number format has a % sign that is neither quoted nor escaped."""
    return "%" in re.sub(r'"[^"]*"|\\.', "", code)


def open_xls(data: bytes) -> xlrd.Book:
    return xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())


def read_xls(book: xlrd.Book) -> dict[str, SheetAppearance]:
    """Return the appearance of each sheet of an xls workbook, by the sheet's name."""
    percent_styles = set()
    for style in book.xf_list:
        if _is_percent_format(book.format_map[style.format_key].format_str or ""):
            percent_styles.add(style.xf_index)

    appearances = {}
    for sheet in book.sheets():
        hidden_rows = sorted(row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden)
        appearance = SheetAppearance(hidden_rows=hidden_rows)
        for row, cells in enumerate(sheet.get_rows()):
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    appearance.add_error(row, column, xlrd.error_text_from_code.get(cell.value, _UNKNOWN_ERROR))
                elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in percent_styles:
                    appearance.add_percentage(row, column, cell.value)
        appearances[sheet.name] = appearance
    return appearances


def _elements(data: bytes, *tags: str) -> Iterator[ElementTree.Element]:
    """Yield each complete XML element that has one of the tags.

    The element is emptied afterwards, so that a long sheet takes little memory.
    """
    for _, element in ElementTree.iterparse(io.BytesIO(data)):
        if element.tag.rpartition("}")[2] in tags:
            yield element
            element.clear()


def _parse_member(archive: zipfile.ZipFile, name: str) -> ElementTree.Element:
    """Return the XML of an archive's member, or an empty element if there is no such member."""
    return ElementTree.fromstring(archive.read(name) if name in archive.namelist() else b"<none/>")


def xlsx_sheets(archive: zipfile.ZipFile) -> dict[str, str]:
    """Return the archive member of each visible sheet, by the sheet's name."""
    links = _parse_member(archive, "xl/_rels/workbook.xml.rels")
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    members = {}
    for sheet in _parse_member(archive, "xl/workbook.xml").iterfind("{*}sheets/*"):
        if sheet.get("state", "visible") == "visible":
            link_id = next(value for key, value in sheet.items() if key.endswith("}id"))
            target = targets[link_id]
            members[sheet.get("name", "")] = target.removeprefix("/") if target.startswith("/") else f"xl/{target}"
    return members


def read_xlsx(archive: zipfile.ZipFile) -> dict[str, SheetAppearance]:
    """Return the appearance of each visible sheet of an xlsx workbook, by the sheet's name.

    A sheet may be left out if it has no hidden rows, errors or percentages.
    """
    percent_styles = _xlsx_percent_styles(archive)
    workbook = _parse_member(archive, "xl/workbook.xml")
    uncalculated = workbook.find("{*}calcPr[@fullCalcOnLoad]") is not None
    appearances = {}
    for name, member in xlsx_sheets(archive).items():
        data = archive.read(member)
        if percent_styles or any(marker in data for marker in _XLSX_MARKERS):
            appearances[name] = _read_xlsx_sheet(data, percent_styles, uncalculated)
    return appearances


def _xlsx_percent_styles(archive: zipfile.ZipFile) -> set[str]:
    """Return the indexes of the cell styles that show a percentage, as text."""
    styles = _parse_member(archive, "xl/styles.xml")
    custom_formats = {
        number_format.get("numFmtId")
        for number_format in styles.iterfind("{*}numFmts/*")
        if _is_percent_format(number_format.get("formatCode", ""))
    }
    formats = custom_formats | _BUILT_IN_PERCENT_FORMATS
    cell_styles = styles.iterfind("{*}cellXfs/*")
    return {str(index) for index, style in enumerate(cell_styles) if style.get("numFmtId") in formats}


def _read_xlsx_sheet(data: bytes, percent_styles: set[str], uncalculated: bool) -> SheetAppearance:
    """Return the hidden rows, the error cells and the percentages of one xlsx sheet.

    A formula with no stored value counts as an error. So does every formula if all of them store 0 and `uncalculated`
    is true, which means that the workbook asks to be recalculated when it is opened.
    """
    appearance = SheetAppearance()
    formula_values = {}
    row = -1
    for row_element in _elements(data, "row"):
        row = int(row_element.get("r", row + 2)) - 1
        if row_element.get("hidden") in ("1", "true"):
            appearance.hidden_rows.append(row + 1)
        column = -1
        for cell in row_element.iterfind("{*}c"):
            column = xl_cell_to_rowcol(cell.get("r"))[1] if cell.get("r") else column + 1
            cell_type = cell.get("t", "n")
            value = cell.findtext("{*}v")
            if cell.find("{*}f") is not None:
                formula_values[row, column] = value
            if cell_type == "e":
                appearance.add_error(row, column, value or _UNKNOWN_ERROR)
            elif (row, column) in formula_values and (value is None or (cell_type == "n" and not value)):
                appearance.add_error(row, column, _NO_VALUE)
            elif value and cell_type == "n" and cell.get("s", "0") in percent_styles:
                appearance.add_percentage(row, column, float(value))
    if uncalculated and set(formula_values.values()) == {"0"}:
        for row, column in formula_values:
            appearance.add_error(row, column, _NO_VALUE)
    return appearance


def read_ods(archive: zipfile.ZipFile) -> dict[str, SheetAppearance]:
    """Return the appearance of each sheet of an ods workbook, by the sheet's name."""
    appearances = {}
    appearance = SheetAppearance()
    first_row = 0
    for element in _elements(archive.read("content.xml"), "table", "table-row"):
        if element.tag == f"{_TABLE}table":  # A table is complete after all its rows.
            appearances[element.get(f"{_TABLE}name", "")] = appearance
            appearance = SheetAppearance()
            first_row = 0
            continue
        repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
        is_hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
        has_values = any(cell.get(f"{_OFFICE}value-type") for cell in element)
        for row in range(first_row, first_row + min(repeats, _MAX_REPEATS)):
            _add_ods_cells(element, row, appearance)
            if is_hidden and has_values:
                appearance.hidden_rows.append(row + 1)
        first_row += repeats
    return appearances


def _add_ods_cells(row_element: ElementTree.Element, row: int, appearance: SheetAppearance) -> None:
    """Add the errors and the percentages of one ods row to the sheet's appearance."""
    first_column = 0
    for cell in row_element:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        columns = range(first_column, first_column + min(repeats, _MAX_REPEATS))
        first_column += repeats
        cell_type = cell.get(f"{_OFFICE}value-type")
        formula = cell.get(f"{_TABLE}formula")
        if not (cell_type or formula):
            continue
        text = "".join(cell.itertext()).strip()
        for column in columns:
            if cell.get(f"{_CALC}value-type") == "error" or (formula and text.startswith(("#", "Err:"))):
                appearance.add_error(row, column, text or _UNKNOWN_ERROR)
            elif formula and not cell_type and len(cell) == 0:
                appearance.add_error(row, column, _NO_VALUE)
            elif cell_type == "percentage":
                appearance.add_percentage(row, column, float(cell.get(f"{_OFFICE}value", "nan")))
