"""The view-model of the dialog that previews and imports a ship's voyages."""

from itertools import islice

from innage.importers.core import column_mapping
from innage.importers.core.layout import Layout
from innage.importers.voyages import importer
from innage.importers.voyages.columns import FIELDS
from innage.viewmodels.columns import ColumnsModel, Spreadsheet, TrialResult
from innage.worksheet.voyages import rows_of

_MAX_PREVIEW_ROWS = 100


class VoyagesImportModel(ColumnsModel):
    """A spreadsheet of voyages. Once it is ready, `text` is the VEF calculator's input `voyages`."""

    def __init__(self, spreadsheet: Spreadsheet, mark: str, operation: str) -> None:
        super().__init__(spreadsheet, mark)
        self.text = ""
        self._operation = operation
        self.choose_sheet()

    def _find_layout(self, sheet_name: str | None) -> Layout:
        sheets = self.spreadsheet.sheets
        is_known = any(sheet.name == sheet_name for sheet in sheets)
        return importer.find(sheets, sheet_name if is_known else None)

    def _run_trial(self) -> TrialResult:
        layout = column_mapping.reassign(self.layout, self.answers.columns)
        fields = {field.name: field for field in FIELDS}
        self._preview(layout, fields, list(islice(layout.rows(), _MAX_PREVIEW_ROWS)))
        self.text, notes = importer.read(self.layout, self.answers, self.mark, self._operation)
        summary = f"Voyages found: {len(rows_of(self.text))}. They replace those listed; Undo brings those back."
        return TrialResult(summary, notes)
