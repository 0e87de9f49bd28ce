"""Importing a ship's voyages."""

from itertools import islice
from pathlib import Path

from PySide6.QtWidgets import QWidget

from innage.importers import voyages
from innage.importers.core import column_mapping
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Sheet
from innage.ui.dialogs.columns import ColumnsDialog
from innage.ui.widgets import basic
from innage.worksheet.voyages import COLUMNS, rows_of

_MAX_ROWS = 100


class VoyagesDialog(ColumnsDialog):
    """`text` is then the input `voyages`."""

    def __init__(self, parent: QWidget, path: Path | None, sheets: list[Sheet], mark: str, operation: str) -> None:
        super().__init__(parent, f"Import {path.name}" if path else "Paste", path, sheets, mark, "&Import")
        self.text, self._operation = "", operation
        self.setLayout(basic.column(basic.row(*self.file_row(), None), (self.grid, 1), self.bar))
        self.understand()
        (self.options[0] if self.options else self.go).setFocus()

    def locate(self, name: str | None) -> Layout:
        return voyages.find(self.sheets, name if any(sheet.name == name for sheet in self.sheets) else None)

    def trial(self) -> tuple[str, list[str]]:
        layout = column_mapping.reassign(self.found, self.answers.columns)
        self.show_table(layout, {field.name: field for field in COLUMNS}, list(islice(layout.rows(), _MAX_ROWS)))
        self.text, notes = voyages.read(self.found, self.answers.columns, self.mark, self._operation)
        return f"Voyages found: {len(rows_of(self.text))}. They replace those listed; Undo brings those back.", notes

    def forget(self) -> None:
        """Nothing is remembered."""

    def finish(self) -> None:
        self.accept()
