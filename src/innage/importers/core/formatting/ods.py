"""Reading the formatting of an ods workbook."""

import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from innage.importers.core.formatting import number_formats
from innage.importers.core.formatting.appearance import NO_VALUE, ORDINARY, UNKNOWN_ERROR, Cell, Run, SheetAppearance
from innage.importers.core.formatting.ods_styles import Styles
from innage.importers.core.formatting.xml_parts import elements, parse_member
from innage.importers.core.table_files import MAX_COLUMNS

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_VALUE_TYPE = f"{_OFFICE}value-type"
_ANNOTATION = f"{_OFFICE}annotation"
_FORMULA = f"{_TABLE}formula"
_STYLE_NAME = f"{_TABLE}style-name"
_DEFAULT_STYLE_NAME = f"{_TABLE}default-cell-style-name"
_COLUMNS_REPEATED = f"{_TABLE}number-columns-repeated"
_COLUMNS_SPANNED = f"{_TABLE}number-columns-spanned"
_ROWS_SPANNED = f"{_TABLE}number-rows-spanned"
_SPACES = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
_MAX_REPEATS = 2000  # An empty row may be repeated a million times.
_PERCENTAGE = number_formats.parse("0%")


def read(archive: zipfile.ZipFile) -> dict[str, SheetAppearance]:
    """Return the appearance of each sheet, by the sheet's name."""
    styles = Styles()
    styles.add(parse_member(archive, "styles.xml"))
    appearances = {}
    reader = _SheetReader(styles)
    for element in elements(archive.read("content.xml"), "automatic-styles", "table", "table-column", "table-row"):
        if element.tag == f"{_TABLE}table-row":
            reader.add_rows(element)
        elif element.tag == f"{_TABLE}table-column":
            reader.add_columns(element)
        elif element.tag == f"{_TABLE}table":  # A table is complete after all its rows.
            appearances[element.get(f"{_TABLE}name", "")] = reader.appearance
            reader = _SheetReader(styles)
        else:
            styles.add(element)
    return appearances


class _SheetReader:
    """Builds the appearance of one sheet from its columns and rows, each of which may be repeated."""

    def __init__(self, styles: Styles) -> None:
        self.appearance = SheetAppearance()
        self._styles = styles
        self._column_styles: list[str] = []  # the style of a cell that names none, for each column
        self._next_row = 0

    def add_columns(self, element: Element) -> None:
        first = len(self._column_styles)
        columns = range(first, min(first + int(element.get(_COLUMNS_REPEATED, 1)), MAX_COLUMNS))
        self._column_styles += [element.get(_DEFAULT_STYLE_NAME, "")] * len(columns)
        if _is_hidden(element):
            self.appearance.hidden_columns.append(columns)

    def add_rows(self, element: Element) -> None:
        repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
        rows = range(self._next_row, self._next_row + min(repeats, _MAX_REPEATS))
        self._next_row += repeats
        if _is_hidden(element):
            self.appearance.hidden_rows += rows
        row_style = element.get(_DEFAULT_STYLE_NAME, "")
        next_column = 0
        for cell in element:
            repeats = int(cell.get(_COLUMNS_REPEATED, 1))
            columns = range(next_column, next_column + min(repeats, _MAX_REPEATS))
            next_column += repeats
            if _ROWS_SPANNED in cell.attrib or _COLUMNS_SPANNED in cell.attrib:
                self._add_merges(cell, rows, columns.start)
            if len(cell) or _VALUE_TYPE in cell.attrib or _FORMULA in cell.attrib:
                for row in rows:
                    for column in columns:
                        self._add_cell(cell, (row, column), row_style)

    def _add_merges(self, cell: Element, rows: range, left: int) -> None:
        height, width = int(cell.get(_ROWS_SPANNED, 1)), int(cell.get(_COLUMNS_SPANNED, 1))
        if height * width > 1:
            self.appearance.merges += [((top, left), (top + height - 1, left + width - 1)) for top in rows]

    def _add_cell(self, cell: Element, position: Cell, row_style: str) -> None:
        if (comment := cell.find(_ANNOTATION)) is not None:
            self.appearance.comments[position] = "".join(run.text for run in self._runs(comment, is_struck=False))
        if error := _error(cell):
            self.appearance.add_error(position, error)
        column = position[1]
        column_style = self._column_styles[column] if column < len(self._column_styles) else ""
        style = self._styles.of_cell(cell.get(_STYLE_NAME) or row_style or column_style)
        cell_type = cell.get(_VALUE_TYPE)
        if cell_type == "percentage":
            style = style._replace(number_format=_PERCENTAGE)
        if cell_type == "string" and any(map(len, cell)):
            self.appearance.add_style(position, style, list(self._runs(cell, style.is_struck)))
        elif style != ORDINARY:
            self.appearance.add_style(position, style)

    def _runs(self, element: Element, is_struck: bool) -> Iterator[Run]:
        """Yield the parts of the text in the paragraphs of a cell or of a comment."""
        for paragraph in element.iterfind(f"{_TEXT}p"):
            yield from self._runs_within(paragraph, is_struck)
            yield Run("\n", is_struck=False)

    def _runs_within(self, element: Element, is_struck: bool) -> Iterator[Run]:
        is_struck = self._styles.is_struck(element.get(f"{_TEXT}style-name", ""), is_struck)
        yield Run(" " if element.tag in _SPACES else element.text or "", is_struck)
        for child in element:
            yield from self._runs_within(child, is_struck)
            yield Run(child.tail or "", is_struck)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _error(cell: Element) -> str:
    """Return the error that a cell holds, or ""."""
    is_error = cell.get(f"{_CALC}value-type") == "error"
    if not (is_error or cell.get(_FORMULA)):
        return ""
    paragraphs = cell.findall(f"{_TEXT}p")
    text = "".join(part for paragraph in paragraphs for part in paragraph.itertext()).strip()
    if is_error or text.startswith(("#", "Err:")):
        return text or UNKNOWN_ERROR
    return "" if paragraphs or cell.get(_VALUE_TYPE) else NO_VALUE
