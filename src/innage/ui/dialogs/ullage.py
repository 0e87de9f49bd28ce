"""The dialog that previews and imports an ullage sheet."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.ui.dialogs.columns import CHOOSER_ROWS, ColumnsDialog
from innage.ui.widgets import basic
from innage.ui.widgets.ship_chooser import ShipChooser
from innage.viewmodels.cargo.ullage_import import UllageImportModel


class UllageDialog(ColumnsDialog[UllageImportModel]):
    """The preview of an ullage sheet, in which the user says what each row and column is before importing it."""

    leading_headings = ("Row is",)

    def __init__(self, parent: QWidget, model: UllageImportModel) -> None:
        super().__init__(parent, model.spreadsheet.import_title, model, "&Import")
        self.kinds: dict[int, basic.ComboBox] = {}  # Each row has a list, under its number in the spreadsheet.
        self.tables = ShipChooser(model.ships)
        self.tables.activated.connect(lambda _: model.choose_ship(self.tables.key()))
        self.same_job = basic.tick("It &belongs to the open job", False, model.set_belongs_to_job)
        tables_label = basic.label("Gauges by the &tables of", self.tables)
        top = basic.row(*self.file_row(), tables_label, self.tables, None, self.same_job)
        self.lay_out(top, self.grid)
        self.focus_next_step()

    def display(self) -> None:
        self.tables.display()
        with QSignalBlocker(self.same_job):
            self.same_job.setChecked(self.model.belongs_to_job)
        self.same_job.setVisible(self.model.may_be_another_job)
        super().display()

    def _display_grid(self) -> None:
        super()._display_grid()
        self.grid.setColumnWidth(0, theme.em(self, 6.5))
        self.grid.setColumnHidden(0, not self.model.has_table)
        for grid_row, (number, choices) in enumerate(self.model.row_kinds().items(), CHOOSER_ROWS):
            index = self.cells.index(grid_row, 0)
            if self.grid.indexWidget(index) is None:
                self.kinds[number] = basic.ComboBox(f"Row {number} is")
                self.kinds[number].on_change(partial(self.model.choose_row_kind, number))
                self.grid.setIndexWidget(index, self.kinds[number])
            self.kinds[number].offer(*choices)

    def finish(self) -> None:
        self.model.apply()
        self.accept()
