"""The ticks that show the cargo grid's rarer columns. A column that counts is never out of sight."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from innage.cargo import columns, flat
from innage.cargo.columns import Group
from innage.ui.widgets import basic
from innage.viewmodels.job.model import CargoModel

_NET = {"nsv", "net_weight_vacuo", "net_weight_air"}


def _names(*groups: Group) -> set[str]:
    return {column.name for column in columns.columns_in(*groups)}


_GAUGES, _ON_BOARD = _names(Group.GAUGE), _names(Group.ON_BOARD)
_SHORE, _ZONE = _names(Group.SHORE), _names(Group.ROOF_ZONE)
_OF_GAUGING = _names(Group.GAUGE, Group.ROOF_ZONE, Group.BOOK) | set(flat.GAUGING_NAMES)


class ColumnGroups(QWidget):
    changed = Signal()

    def __init__(self, model: CargoModel) -> None:
        super().__init__()
        self._model = model
        self._used: set[str] = set()
        self.gauges = self._box("Ga&uges", "Show the columns for ullages and soundings, and the drafts.")
        self.on_board = self._box("OB&Q/ROB", "Show the columns for small quantities on board, and for the wedge.")
        self.graded = self._box("Parc&els", "Show the column for each tank's parcel.")
        self.shore = self._box("Shell a&nd roof", "Show the columns for a shore tank's shell and floating roof.")
        self.typed_vcf = self._box("Type a VCF for each tank", "Show a column for it.")  # the tab places this one
        layout = basic.row(self.gauges, self.graded, self.on_board, self.shore)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        model.replaced.connect(self._start_again)

    def _start_again(self) -> None:
        """Another job needs only its own columns."""
        for box in (self.gauges, self.on_board, self.graded, self.shore, self.typed_vcf):
            box.setChecked(not box.isEnabled())

    def _box(self, text: str, tip: str) -> QCheckBox:
        box = QCheckBox(text)
        box.setToolTip(tip)
        box.toggled.connect(lambda _: self.changed.emit())
        return box

    def follow(self) -> None:
        self._used = used = self._model.names_in_use()
        for box, in_use in (
            (self.gauges, self._model.ship or used & _OF_GAUGING),
            (self.on_board, used & {*_ON_BOARD, "lbp"}),
            (self.graded, "parcel" in used),
            (self.typed_vcf, "typed_vcf" in used),
            (self.shore, used & (_SHORE | _ZONE)),
        ):
            box.setChecked(bool(in_use) or box.isChecked())
            box.setEnabled(not in_use)

    def hidden(self) -> set[str]:
        """The net totals wait for some S&W, and the gauges take the room of TCV."""
        gauges, shore = self.gauges.isChecked(), self.shore.isChecked()
        groups = (
            (gauges, _GAUGES),
            (not gauges, {"tcv"}),
            ("sediment" in self._used, _NET),
            (self.graded.isChecked(), {"parcel"}),
            (self.on_board.isChecked(), _ON_BOARD),
            (self.typed_vcf.isChecked(), {"typed_vcf"}),
            (shore, _SHORE),
            (shore and gauges, _ZONE),
        )
        return {key for shown, keys in groups if not shown for key in keys}
