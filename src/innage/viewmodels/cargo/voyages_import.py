"""The view-model of the dialog that previews and imports a ship's voyages."""

from itertools import islice

from innage.importers.core import column_mapping
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.voyages import importer
from innage.importers.voyages.columns import FIELDS
from innage.viewmodels.columns import RECALLED, ColumnsModel, Spreadsheet, TrialResult
from innage.worksheet.voyages import rows_of

_MAX_PREVIEW_ROWS = 100


class VoyagesImportModel(ColumnsModel):
    """A spreadsheet of voyages. Once it is ready, `text` is the VEF calculator's input `voyages`."""

    def __init__(self, spreadsheet: Spreadsheet, mark: str, operation: str) -> None:
        super().__init__(spreadsheet, mark)
        self.table_kind = importer.VOYAGES
        self.text = ""
        self._operation = operation
        self.choose_sheet()

    def remember(self) -> None:
        """Save the answers about the table and its columns, for the next list with this layout."""
        self._saved_mapping().save(self.answers._replace(settings={}), {})

    def _saved_mapping(self) -> SavedMapping:
        return SavedMapping(importer.VOYAGES.name, self.layout)

    def _run_trial(self) -> TrialResult:
        saved = self._saved_mapping()
        answers = saved.answers.merged_with(self.answers)
        layout = column_mapping.reassign(self.layout, answers.columns)
        fields = {field.name: field for field in FIELDS}
        self._preview(layout, fields, list(islice(layout.rows(), _MAX_PREVIEW_ROWS)))
        self.text, unused = importer.read(self.layout, answers, self.mark, self._operation)
        summary = f"Voyages found: {len(rows_of(self.text))}. They replace the current list. You can undo this."
        if saved.adds_to(self.answers):
            summary += f" {RECALLED}"
        return TrialResult(" ".join([summary, *unused.remarks]), unused.warnings)
