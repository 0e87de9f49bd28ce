"""Importing a ship's voyages."""

from itertools import islice

from PySide6.QtWidgets import QWidget

from innage.importers import voyages
from innage.importers.core import column_mapping
from innage.importers.core.layout import Layout
from innage.ui.dialogs.columns import ColumnsDialog
from innage.ui.widgets import basic
from innage.viewmodels.columns import ColumnsModel, Spreadsheet, TrialResult
from innage.worksheet.voyages import COLUMNS, rows_of

_MAX_ROWS = 100


class VoyagesImportModel(ColumnsModel):
    """A spreadsheet of voyages. Once it is ready, `text` is the VEF calculator's input `voyages`."""

    def __init__(self, spreadsheet: Spreadsheet, mark: str, operation: str) -> None:
        super().__init__(spreadsheet, mark)
        self.text = ""
        self._operation = operation
        self.choose_sheet()

    def _find_layout(self, sheet_name: str | None) -> Layout:
        sheets = self.spreadsheet.sheets
        return voyages.find(sheets, sheet_name if any(sheet.name == sheet_name for sheet in sheets) else None)

    def _run_trial(self) -> TrialResult:
        layout = column_mapping.reassign(self.layout, self.answers.columns)
        self._preview(layout, {field.name: field for field in COLUMNS}, list(islice(layout.rows(), _MAX_ROWS)))
        self.text, notes = voyages.read(self.layout, self.answers.columns, self.mark, self._operation)
        summary = f"Voyages found: {len(rows_of(self.text))}. They replace those listed; Undo brings those back."
        return TrialResult(summary, notes)


class VoyagesDialog(ColumnsDialog[VoyagesImportModel]):
    def __init__(self, parent: QWidget, spreadsheet: Spreadsheet, mark: str, operation: str) -> None:
        model = VoyagesImportModel(spreadsheet, mark, operation)
        super().__init__(parent, spreadsheet.import_title, model, "&Import")
        self.setLayout(basic.column(basic.row(*self.file_row(), None), (self.grid, 1), self.bar))
        self.display()
        self.focus_next_step()

    def finish(self) -> None:
        self.accept()
