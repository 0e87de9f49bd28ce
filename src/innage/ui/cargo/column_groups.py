"""The menu that adds columns to a survey's grid, or drops them."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from innage.cargo.columns import Column
from innage.ui.widgets import basic
from innage.viewmodels.cargo.column_groups import GRID_INPUTS, PANE_INPUTS, ColumnChoice
from innage.viewmodels.cargo.grid_rows import RESULTS


class ColumnsMenu(QMenu):
    """A tick for each column. It is filled whenever it opens."""

    def __init__(self, parent: QWidget, choice: ColumnChoice) -> None:
        super().__init__(parent)
        self._choice = choice
        self._pane_inputs = QMenu("Inputs of the tank's pane", self)
        self._results = QMenu("Results", self)
        self.aboutToShow.connect(self.fill)

    def fill(self) -> None:
        self._fill(self, GRID_INPUTS)
        self._fill(self._pane_inputs, PANE_INPUTS)
        self._fill(self._results, RESULTS)
        self.addSeparator()
        self.addMenu(self._pane_inputs)
        self.addMenu(self._results)
        self.addSeparator()
        self.addAction("The usual columns", self._choice.reset)

    def _fill(self, menu: QMenu, candidates: Iterable[Column]) -> None:
        menu.clear()
        for column in self._choice.offered(candidates):
            action = menu.addAction(basic.escape_mnemonics(column.label))
            action.setCheckable(True)
            action.setChecked(column.name in self._choice.shown)
            action.setEnabled(column.name not in self._choice.required)
            action.toggled.connect(partial(self._choice.set_shown, column.name))
