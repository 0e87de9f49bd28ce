"""The editor of one capacity table: its cells, its plot, and what looks wrong in it."""

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QListWidget, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels.capacity_cells import CapacityCells


class TableEditor(QWidget):
    """The editor of one capacity table. `edited` is emitted after a cell has changed and its editor has closed."""

    edited = Signal()

    def __init__(self, cells: CapacityCells, mark: str) -> None:
        super().__init__()
        self.cells = cells
        self._mark = mark
        self._shown_table = cells.raw
        self._current_cell = (0, 0)

        self.grid = WholeColumns()
        self.grid.setModel(cells)
        self.grid.setAccessibleName("The table's cells")
        self.grid.setTabKeyNavigation(False)
        self.grid.setWordWrap(False)
        self.grid.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.grid.verticalHeader().setDefaultSectionSize(theme.em(self, 1.45))
        self.grid.horizontalHeader().setResizeContentsPrecision(30)
        self.grid.selectionModel().currentColumnChanged.connect(self._plot_column)
        self.plot = Plot("Plot of the table")
        self.messages = QListWidget()
        self.messages.setAccessibleName("What looks wrong")
        self.messages.setWordWrap(True)
        self.messages.currentRowChanged.connect(self._go_to_message)
        self.messages.itemActivated.connect(lambda _: self.grid.setFocus())
        layout = basic.row((self.grid, 3), (basic.column((self.plot, 3), (self.messages, 2)), 2))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

        cells.edited.connect(self.edited, Qt.ConnectionType.QueuedConnection)
        cells.modelAboutToBeReset.connect(self._remember_current_cell)
        cells.modelReset.connect(self._display)
        self._display()

    def _remember_current_cell(self) -> None:
        current = self.grid.currentIndex()
        self._current_cell = (max(current.row(), 0), max(current.column(), 0))

    def _display(self) -> None:
        """Show the table. The current cell stays where it is if the table is the same one."""
        if self.cells.raw is not self._shown_table:
            self._shown_table = self.cells.raw
            self._current_cell = (0, 0)
        self.grid.resizeColumnsToContents()
        for column in range(self.cells.columnCount()):
            self.grid.setColumnWidth(column, self.grid.columnWidth(column) + theme.em(self, 0.75))
        self.messages.clear()
        self.messages.addItems(self.cells.messages())
        self.grid.setCurrentIndex(self.cells.index(*self._current_cell))
        self._plot_column(self.grid.currentIndex())

    def _plot_column(self, index: QModelIndex) -> None:
        self.plot.display(self.cells.curve(index.column()), self._mark)

    def _go_to_message(self, line: int) -> None:
        index = self.cells.cell_of_message(line)
        if index is not None:
            self.grid.setCurrentIndex(index)
            self.grid.scrollTo(index, WholeColumns.ScrollHint.PositionAtCenter)
