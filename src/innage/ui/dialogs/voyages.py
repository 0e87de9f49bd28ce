"""The dialog that previews and imports a ship's voyages."""

from PySide6.QtWidgets import QWidget

from innage.ui.dialogs.columns import ColumnsDialog
from innage.ui.widgets import basic
from innage.viewmodels.cargo.voyages_import import VoyagesImportModel


class VoyagesDialog(ColumnsDialog[VoyagesImportModel]):
    """The preview of a spreadsheet of voyages, in which the user confirms its columns for the VEF page."""

    def __init__(self, parent: QWidget, model: VoyagesImportModel) -> None:
        super().__init__(parent, model.spreadsheet.import_title, model, "&Import")
        self.lay_out(basic.row(*self.file_row(), None), self.grid)
        self.focus_next_step()

    def finish(self) -> None:
        self.accept()
