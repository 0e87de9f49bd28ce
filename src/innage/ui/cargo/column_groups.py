"""The check boxes that show the cargo grid's rarer columns."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QWidget

from innage.ui.widgets import basic
from innage.viewmodels.cargo.column_groups import ColumnGroupsModel, OptionalColumns


class ColumnGroups(QWidget):
    """A row of check boxes for the cargo grid's optional columns. The tab puts `typed_vcf` in another pane."""

    def __init__(self, model: ColumnGroupsModel) -> None:
        super().__init__()
        self.model = model
        self._boxes: dict[OptionalColumns, QCheckBox] = {}
        self.gauges = self._add_box(
            OptionalColumns.GAUGES, "Ga&uges", "Show the columns for ullages and soundings, and the drafts."
        )
        self.on_board = self._add_box(
            OptionalColumns.ON_BOARD, "OB&Q/ROB", "Show the columns for small quantities on board, and for the wedge."
        )
        self.parcels = self._add_box(OptionalColumns.PARCELS, "Parc&els", "Show the column for each tank's parcel.")
        self.shore = self._add_box(
            OptionalColumns.SHORE, "Shell a&nd roof", "Show the columns for a shore tank's shell and floating roof."
        )
        self.typed_vcf = self._add_box(OptionalColumns.TYPED_VCF, "Type a VCF for each tank", "Show a column for it.")
        layout = basic.row(self.gauges, self.parcels, self.on_board, self.shore)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def _add_box(self, option: OptionalColumns, text: str, tip: str) -> QCheckBox:
        box = basic.tick(text, False, partial(self.model.set_shown, option))
        box.setToolTip(tip)
        self._boxes[option] = box
        return box

    def display(self) -> None:
        for option, box in self._boxes.items():
            is_shown = option in self.model.shown
            if box.isChecked() != is_shown:
                with QSignalBlocker(box):
                    box.setChecked(is_shown)
            box.setEnabled(option not in self.model.in_use)
