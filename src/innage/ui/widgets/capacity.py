"""One capacity table: its cells, its plot, and what looks wrong in it."""

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtWidgets import QListWidget, QWidget

from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.table_builder import BuiltTable
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels.capacity_cells import DraftCells

_MAX_LISTED = 500


class TableEditor(QWidget):
    mended = Signal()

    def __init__(self, mark: str) -> None:
        super().__init__()
        self._mark, self.cells = mark, DraftCells()
        self.cells.mended.connect(self.mended, Qt.ConnectionType.QueuedConnection)  # once the cell's editor has closed
        self.grid = WholeColumns()
        self.grid.setModel(self.cells)
        self.grid.setAccessibleName("The table's cells")
        self.grid.setTabKeyNavigation(False)
        self.grid.setWordWrap(False)
        self.grid.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.grid.verticalHeader().setDefaultSectionSize(theme.em(self, 1.3))
        self.grid.horizontalHeader().setResizeContentsPrecision(30)
        self.grid.selectionModel().currentColumnChanged.connect(self._plot)
        self.plot = Plot("Plot of the table")
        self.findings = QListWidget()
        self.findings.setAccessibleName("What looks wrong")
        self.findings.setWordWrap(True)
        self.findings.currentRowChanged.connect(self._go_to)
        self.findings.itemActivated.connect(lambda _: self.grid.setFocus())
        layout = basic.row((self.grid, 5), (basic.column((self.plot, 3), (self.findings, 2)), 4))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def display(self, draft: RawTable | None, settled: BuiltTable | None) -> None:
        """The place in the grid is kept while the table is the same."""
        here = self.grid.currentIndex()
        row, column = (here.row(), here.column()) if draft is self.cells.draft else (0, 0)
        self.cells.show(draft, settled)
        self.grid.resizeColumnsToContents()
        for place in range(self.cells.columnCount()):
            self.grid.setColumnWidth(place, self.grid.columnWidth(place) + theme.em(self, 1.5))
        self.findings.clear()
        if draft and settled:
            found = [f"⚠ Row {draft.row_numbers[each.row]}: {each.text}" for each in settled.warnings[:_MAX_LISTED]]
            self.findings.addItems(
                (found or ["Nothing looks wrong."]) + [note[0].upper() + note[1:] for note in draft.notes]
            )
        self.grid.setCurrentIndex(self.cells.index(max(row, 0), max(column, 0)))
        self._plot(self.grid.currentIndex())

    def _plot(self, index: QModelIndex) -> None:
        self.plot.display(self.cells.curve(index.column()), self._mark)

    def _go_to(self, place: int) -> None:
        findings = self.cells.settled.warnings[:_MAX_LISTED] if self.cells.settled else []
        if 0 <= place < len(findings):
            column = findings[place].column
            index = self.cells.index(findings[place].row, 0 if column is None else column + 1)
            self.grid.setCurrentIndex(index)
            self.grid.scrollTo(index, self.grid.ScrollHint.PositionAtCenter)
