"""A sheet of a workbook that is laid out for reading and printing, with titles, tables and notes under each other."""

import math
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from typing import Any

from innage.exporters.cargo_workbook import TankTable
from innage.exporters.spreadsheets import CellWriter, Rounded, Row, Style
from innage.worksheet.calculation import Table

_TITLE: Style = {"bold": True, "font_size": 14}
_SECTION: Style = {"bold": True, "font_size": 12}
_HEADING: Style = {"bold": True, "bottom": 1, "text_wrap": True, "valign": "bottom"}
_TOTAL: Style = {"bold": True, "bg_color": "#F2F2F2"}
_MUTED: Style = {"font_color": "#666666"}
_NOTE: Style = {"text_wrap": True, "valign": "top"}
_RIGHT: Style = {"align": "right"}
_MIN_WIDTH = 10  # These three are in characters.
_MAX_WIDTH = 50
_NOTE_WIDTH = 90
_NOTE_COLUMNS = 6
_LINE_HEIGHT = 15  # This is in points.
_A4 = 9


class ReportSheet:
    """Adds a sheet to an XlsxWriter workbook, and fills it from the top. Call `finish` after the last row."""

    def __init__(self, book: Any, name: str, *, landscape: bool) -> None:
        self._sheet = book.add_worksheet(name)
        self._cells = CellWriter(book, self._sheet, grouped=True)
        self._row = 0
        self._widths: dict[int, int] = {}
        self._printed_columns = 0  # With 0, they are all printed.
        if landscape:
            self._sheet.set_landscape()
        self._sheet.set_paper(_A4)
        self._sheet.fit_to_pages(1, 0)
        self._sheet.hide_gridlines(2)
        self._sheet.set_footer("&L&A&RPage &P of &N")

    def add_title(self, text: str) -> None:
        self._add_line(text, _TITLE)

    def add_heading(self, text: str) -> None:
        self._row += 1
        self._add_line(text, _SECTION)

    def add_note(self, text: str) -> None:
        """Add a text that runs across several columns, and over several lines if it is long."""
        if not text:
            return
        if len(text) > _NOTE_WIDTH:
            self._sheet.set_row(self._row, _LINE_HEIGHT * math.ceil(len(text) / _NOTE_WIDTH))
            self._sheet.merge_range(self._row, 0, self._row, _NOTE_COLUMNS - 1, "")
        self._add_line(text, _NOTE if len(text) > _NOTE_WIDTH else {})

    def add_section(self, heading: str, notes: Sequence[str]) -> None:
        """Add notes under a heading. If there are none, the heading is left out too."""
        if notes:
            self.add_heading(heading)
        for note in notes:
            self.add_note(note)

    def add_pairs(self, pairs: Iterable[tuple[str, str]]) -> None:
        for label, text in pairs:
            self._write(0, label, _MUTED)
            self._cells.write(self._row, 1, text, {"align": "left", "indent": 1})
            self._row += 1

    def add_table(self, table: Table) -> None:
        self.add_heading(table.title)
        self._add_rows(table.headings, table.rows, table.subtotals)
        self.add_note(table.note)

    def add_tanks(self, table: TankTable) -> None:
        """Add a survey's tanks, under headings that stay in view. Columns that only an import needs do not print."""
        self._row += 1
        self._sheet.freeze_panes(self._row + 1, 1)
        self._sheet.repeat_rows(self._row)
        headings = [heading.replace(", ", "\n", 1) for heading in table.headings]
        self._add_rows(headings, table.rows, table.totals)
        self._printed_columns = table.printed_columns

    def finish(self) -> None:
        for column in range(max(len(self._widths), _NOTE_COLUMNS)):
            self._sheet.set_column(column, column, self._widths.get(column, _MIN_WIDTH) + 2)
        if self._printed_columns:
            self._sheet.print_area(0, 0, self._row - 1, self._printed_columns - 1)

    def _add_line(self, text: str, style: Style) -> None:
        self._cells.write(self._row, 0, text, style)
        self._row += 1

    def _add_rows(self, headings: Sequence[str], rows: Sequence[Row], totals: Collection[int]) -> None:
        # Text is aligned like the numbers of its column.
        alignments = [
            _RIGHT
            if any(isinstance(row[column], Decimal | Rounded) for row in rows)
            else {"align": "left", "indent": min(column, 1)}
            for column in range(len(headings))
        ]
        for column, heading in enumerate(headings):
            self._cells.write(self._row, column, heading, {**_HEADING, **alignments[column]})
            self._widen(column, max(map(len, heading.split("\n"))))
        self._sheet.set_row(self._row, 2 * _LINE_HEIGHT + 2)
        self._row += 1
        for index, row in enumerate(rows):
            for column, cell in enumerate(row):
                self._write(column, cell, {**(_TOTAL if index in totals else {}), **alignments[column]})
            self._row += 1

    def _write(self, column: int, cell: object, style: Style) -> None:
        self._cells.write(self._row, column, cell, style)
        shown = cell.shown if isinstance(cell, Rounded) else cell
        self._widen(column, len(f"{shown:,f}" if isinstance(shown, Decimal) else str(shown)))

    def _widen(self, column: int, width: int) -> None:
        self._widths[column] = min(max(self._widths.get(column, _MIN_WIDTH), width), _MAX_WIDTH)
