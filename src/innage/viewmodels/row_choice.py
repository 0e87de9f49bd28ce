"""The step of a preview in which the user selects the rows of the table in the whole sheet."""

from collections.abc import Sequence

from innage.importers.core import pointing
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Sheet
from innage.viewmodels.sheet_cells import SheetCells


class RowChoice:
    """The sheet in which rows are to be selected, and the selection to start with: the table that is being read."""

    def __init__(self, sheets: Sequence[Sheet], layout: Layout, mark: str) -> None:
        self.rows: tuple[int, int] | None = None
        self.across = False
        self.table_was_found = shows_a_table(layout)
        if layout.pointing:
            sheet, self.rows, self.across, _ = layout.pointing
        elif shows_a_table(layout) and any(layout.sheet.rows is sheet.rows for sheet in sheets):
            sheet = layout.sheet
            self.rows = (layout.data_start + 1, sheet.length)
        else:  # No table was found, or its rows were rearranged.
            sheet = first_sheet(sheets, layout.sheet.name)
        self.sheet_name = sheet.name
        self.cells = SheetCells(sheet, mark)


def shows_a_table(layout: Layout) -> bool:
    """Return whether a table was found. One unknown column is usually a text file split at the wrong separator."""
    return len(layout.columns) > 1 or bool(layout.score or layout.pointing)


def first_sheet(sheets: Sequence[Sheet], name: str | None) -> Sheet:
    """Return a text file split at its likeliest separator, or the named sheet, or else the first that is not empty."""
    if sheets[0].separator:
        return pointing.best_separated(sheets)
    return max(sheets, key=lambda sheet: (sheet.name == name, sheet.length > 0))
