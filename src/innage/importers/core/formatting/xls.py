"""Reading the formatting of an xls workbook."""

import io

import xlrd

from innage.importers.core.formatting import number_formats
from innage.importers.core.formatting.appearance import ORDINARY, UNKNOWN_ERROR, CellStyle, Run, SheetAppearance


def open_book(data: bytes) -> xlrd.Book:
    return xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())


def read(book: xlrd.Book) -> dict[str, SheetAppearance]:
    """Return the appearance of each sheet, by the sheet's name."""
    struck_fonts = {index for index, font in enumerate(book.font_list) if font.struck_out}
    styles = {}
    for xf in book.xf_list:
        number_format = number_formats.parse(book.format_map[xf.format_key].format_str or "")
        if (style := CellStyle(xf.font_index in struck_fonts, number_format)) != ORDINARY:
            styles[xf.xf_index] = style
    return {sheet.name: _read_sheet(sheet, styles, struck_fonts) for sheet in book.sheets()}


def _read_sheet(sheet: xlrd.sheet.Sheet, styles: dict[int, CellStyle], struck_fonts: set[int]) -> SheetAppearance:
    appearance = SheetAppearance(
        comments={cell: note.text for cell, note in sheet.cell_note_map.items()},
        hidden_rows=[row for row, info in sheet.rowinfo_map.items() if info.hidden],
        hidden_columns=[range(column, column + 1) for column, info in sheet.colinfo_map.items() if info.hidden],
    )
    font_changes = sheet.rich_text_runlist_map if struck_fonts else {}
    for row, cells in enumerate(sheet.get_rows()):
        for column, cell in enumerate(cells):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                appearance.add_error((row, column), xlrd.error_text_from_code.get(cell.value, UNKNOWN_ERROR))
            if font_changes and (row, column) in font_changes:
                style = styles.get(cell.xf_index, ORDINARY)
                runs = _runs(cell.value, font_changes[row, column], style.is_struck, struck_fonts)
                appearance.add_style((row, column), style, runs)
            elif cell.xf_index in styles:
                appearance.add_style((row, column), styles[cell.xf_index])
    return appearance


def _runs(text: str, font_changes: list[tuple[int, int]], is_struck: bool, struck_fonts: set[int]) -> list[Run]:
    """Split a text where its font changes. It starts in the cell's own font, and `is_struck` is about that one."""
    runs = []
    start = 0
    for offset, font in font_changes:
        runs.append(Run(text[start:offset], is_struck))
        start, is_struck = offset, font in struck_fonts
    return [*runs, Run(text[start:], is_struck)]
