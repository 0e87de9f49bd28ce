"""What calamine does not report of a workbook: hidden rows, that 0.0005 shows as 0.05 %, that a blank is #REF!."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree import ElementTree

import xlrd
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

_NO_VALUE = "a formula with no stored value"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_MAX_REPEATS = 2000  # an empty row of an ods may be repeated a million times


class Shown(NamedTuple):
    cells: dict[tuple[int, int], str]  # by row and column, from 0
    hidden: list[int]  # row numbers

    def percentage(self, row: int, column: int, fraction: float) -> None:
        self.cells[row, column] = f"{fraction * 100:.12g} %"

    def fault(self, row: int, column: int, what: str) -> None:
        self.cells[row, column] = f"{xl_rowcol_to_cell(row, column)}: {what}"


def _is_percent(code: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.', "", code)


def open_xls(data: bytes) -> xlrd.Book:
    return xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())


def of_xls(book: xlrd.Book) -> dict[str, Shown]:
    percent = {xf.xf_index for xf in book.xf_list if _is_percent(book.format_map[xf.format_key].format_str or "")}
    found = {}
    for sheet in book.sheets():
        shown = found[sheet.name] = Shown(
            {}, sorted(row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden)
        )
        for row, cells in enumerate(sheet.get_rows()):
            for column, cell in enumerate(cells):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    shown.fault(row, column, xlrd.error_text_from_code.get(cell.value, "an error"))
                elif cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in percent:
                    shown.percentage(row, column, cell.value)
    return found


def _elements(data: bytes, *tags: str) -> Iterator[ElementTree.Element]:
    """Each once it is whole. It is emptied afterwards, so that a long sheet takes little memory."""
    for _, element in ElementTree.iterparse(io.BytesIO(data)):
        if element.tag.rpartition("}")[2] in tags:
            yield element
            element.clear()


def _xml(archive: zipfile.ZipFile, name: str) -> ElementTree.Element:
    return ElementTree.fromstring(archive.read(name) if name in archive.namelist() else b"<none/>")


def xlsx_sheets(archive: zipfile.ZipFile) -> dict[str, str]:
    """Return the archive member of each visible sheet, by the sheet's name."""
    targets = {link.get("Id"): link.get("Target", "") for link in _xml(archive, "xl/_rels/workbook.xml.rels")}
    members = {}
    for sheet in _xml(archive, "xl/workbook.xml").iterfind("{*}sheets/*"):
        if sheet.get("state", "visible") == "visible":
            target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
            members[sheet.get("name", "")] = target.removeprefix("/") if target.startswith("/") else f"xl/{target}"
    return members


def of_xlsx(archive: zipfile.ZipFile) -> dict[str, Shown]:
    styles, book = _xml(archive, "xl/styles.xml"), _xml(archive, "xl/workbook.xml")
    own = {code.get("numFmtId") for code in styles.iterfind("{*}numFmts/*") if _is_percent(code.get("formatCode", ""))}
    percent = {
        str(i) for i, xf in enumerate(styles.iterfind("{*}cellXfs/*")) if xf.get("numFmtId") in own | {"9", "10"}
    }
    uncalculated = book.find("{*}calcPr[@fullCalcOnLoad]") is not None
    found = {}
    for name, member in xlsx_sheets(archive).items():
        data = archive.read(member)
        if percent or any(sign in data for sign in (b'"e"', b"'e'", b"f>", b"f/>", b"hidden")):
            found[name] = _xlsx_sheet(data, percent, uncalculated)
    return found


def _xlsx_sheet(data: bytes, percent: set[str], uncalculated: bool) -> Shown:
    """A program that cannot calculate stores nothing for a formula, or else 0 for every one."""
    shown, row, formulas = Shown({}, []), -1, {}
    for line in _elements(data, "row"):
        row, column = int(line.get("r", row + 2)) - 1, -1
        if line.get("hidden") in ("1", "true"):
            shown.hidden.append(row + 1)
        for cell in line.iterfind("{*}c"):
            column = xl_cell_to_rowcol(cell.get("r"))[1] if cell.get("r") else column + 1
            kind, value = cell.get("t", "n"), cell.findtext("{*}v")
            if cell.find("{*}f") is not None:
                formulas[row, column] = value
            if kind == "e":
                shown.fault(row, column, value or "an error")
            elif (row, column) in formulas and (value is None or (kind == "n" and not value)):
                shown.fault(row, column, _NO_VALUE)
            elif value and kind == "n" and cell.get("s", "0") in percent:
                shown.percentage(row, column, float(value))
    for row, column in formulas if uncalculated and set(formulas.values()) == {"0"} else ():
        shown.fault(row, column, _NO_VALUE)
    return shown


def of_ods(archive: zipfile.ZipFile) -> dict[str, Shown]:
    found, shown, row = {}, Shown({}, []), 0
    for element in _elements(archive.read("content.xml"), "table", "table-row"):
        if element.tag == f"{_TABLE}table":
            found[element.get(f"{_TABLE}name", "")], shown, row = shown, Shown({}, []), 0
            continue
        repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
        for each in range(row, row + min(repeats, _MAX_REPEATS)):
            if _ods_row(element, each, shown) and element.get(f"{_TABLE}visibility", "visible") != "visible":
                shown.hidden.append(each + 1)
        row += repeats
    return found


def _ods_row(line: ElementTree.Element, row: int, shown: Shown) -> bool:
    """Whether it holds anything."""
    start = 0
    for cell in line:
        kind, repeats = cell.get(f"{_OFFICE}value-type"), int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        formula, text = cell.get(f"{_TABLE}formula"), "".join(cell.itertext()).strip()
        for column in range(start, start + min(repeats, _MAX_REPEATS)) if kind or formula else ():
            if cell.get(f"{_CALC}value-type") == "error" or (formula and text.startswith(("#", "Err:"))):
                shown.fault(row, column, text or "an error")
            elif formula and not kind and not len(cell):
                shown.fault(row, column, _NO_VALUE)
            elif kind == "percentage":
                shown.percentage(row, column, float(cell.get(f"{_OFFICE}value", "nan")))
        start += repeats
    return any(cell.get(f"{_OFFICE}value-type") for cell in line)
