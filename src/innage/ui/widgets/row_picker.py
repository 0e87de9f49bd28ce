"""A whole sheet, in which the user selects the rows of a table."""

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QSignalBlocker,
    Qt,
    Signal,
)
from PySide6.QtGui import QIntValidator
from PySide6.QtWidgets import QLineEdit, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels.sheet_cells import SheetCells

Index = QModelIndex | QPersistentModelIndex

_NO_PARENT = QModelIndex()
_MEASURED_ROWS = 100  # The columns are made wide enough for this many rows.
_MAX_COLUMN_WIDTH = 14  # in lines of text


class _CellsModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._cells: SheetCells | None = None

    def show(self, cells: SheetCells) -> None:
        self.beginResetModel()
        self._cells = cells
        self.endResetModel()

    def rowCount(self, parent: Index = _NO_PARENT) -> int:
        return self._cells.row_count if self._cells else 0

    def columnCount(self, parent: Index = _NO_PARENT) -> int:
        return self._cells.column_count if self._cells else 0

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if self._cells and role == Qt.ItemDataRole.DisplayRole:
            return self._cells.text(index.row(), index.column())
        return None


class RowPicker(QWidget):
    """Shows a sheet as the file has it. The user selects one run of rows by mouse or keyboard, or types its ends.

    Rows are numbered from 1, as in the file. `changed` is emitted whenever `rows()` may have changed.
    """

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._model = _CellsModel(self)
        self.grid = WholeColumns()
        self.grid.setModel(self._model)
        self.grid.setAccessibleName("The whole sheet")
        self.grid.setSelectionBehavior(WholeColumns.SelectionBehavior.SelectRows)
        self.grid.setSelectionMode(WholeColumns.SelectionMode.ContiguousSelection)
        self.grid.setTabKeyNavigation(False)
        self.grid.setWordWrap(False)
        self.grid.verticalHeader().setDefaultSectionSize(theme.em(self, 1.6))
        # A header that shares the selection looks at every selected row when it is painted, which is slow.
        self.grid.horizontalHeader().setSelectionModel(QItemSelectionModel(self._model, self))
        self.grid.horizontalHeader().setSectionsClickable(False)
        self.grid.selectionModel().selectionChanged.connect(self._copy_selection)

        self.first = self._number_edit("First row")
        self.last = self._number_edit("Last row")
        hint = basic.label("Drag over the rows, or hold Shift and use the arrow keys.")
        hint.setForegroundRole(theme.MUTED)
        first_label = basic.label("First ro&w", self.first)
        last_label = basic.label("Last &row", self.last)
        layout = basic.column((self.grid, 1), basic.row(first_label, self.first, last_label, self.last, hint, None))
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self.setFocusProxy(self.grid)

    def display(self, cells: SheetCells, rows: tuple[int, int] | None = None) -> None:
        """Show a sheet, with the first and the last of the rows that are selected at the start."""
        self._model.show(cells)
        self._fit_columns(cells, rows[0] - 1 if rows else 0)
        self.select(rows)

    def rows(self) -> tuple[int, int] | None:
        """Return the numbers of the first and the last selected row, or None if no row is selected."""
        ranges = self.grid.selectionModel().selection()
        if ranges.isEmpty():
            return None
        parts = [ranges.at(index) for index in range(ranges.count())]
        return min(part.top() for part in parts) + 1, max(part.bottom() for part in parts) + 1

    def select(self, rows: tuple[int, int] | None) -> None:
        """Select the rows from a first to a last number, and scroll to the first."""
        self._set_selection(rows)
        self._copy_selection()
        top = self._model.index(rows[0] - 1 if rows else 0, 0)
        self.grid.selectionModel().setCurrentIndex(top, QItemSelectionModel.SelectionFlag.NoUpdate)

    def _number_edit(self, name: str) -> QLineEdit:
        edit = QLineEdit()
        edit.setAccessibleName(name)
        edit.setValidator(QIntValidator(0, 99_999_999, edit))
        edit.setFixedWidth(theme.em(self, 5))
        edit.textEdited.connect(lambda _: self._select_typed_rows(edit))
        return edit

    def _set_selection(self, rows: tuple[int, int] | None) -> None:
        selection = QItemSelection()
        if rows and 1 <= rows[0] <= min(rows[1], self._model.rowCount()):
            last = min(rows[1], self._model.rowCount())
            selection.select(
                self._model.index(rows[0] - 1, 0), self._model.index(last - 1, self._model.columnCount() - 1)
            )
        self.grid.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def _select_typed_rows(self, edited: QLineEdit) -> None:
        first, last = self.first.text(), self.last.text()
        with QSignalBlocker(self.grid.selectionModel()):  # Otherwise what is being typed would be rewritten.
            self._set_selection((int(first), int(last)) if first.isdecimal() and last.isdecimal() else None)
        if rows := self.rows():
            self.grid.scrollTo(self._model.index(rows[0 if edited is self.first else 1] - 1, 0))
        self.grid.viewport().update()
        self.grid.verticalHeader().viewport().update()
        self.changed.emit()

    def _copy_selection(self) -> None:
        first, last = self.rows() or ("", "")
        self.first.setText(str(first))
        self.last.setText(str(last))
        self.changed.emit()

    def _fit_columns(self, cells: SheetCells, near_row: int) -> None:
        """Make each column as wide as its texts in the first rows and in those near `near_row`, up to a limit.

        A title or a note that is alone at the start of its row runs across the columns, as in a spreadsheet.
        """
        self.grid.clearSpans()
        columns = range(cells.column_count)
        rows = {*range(_MEASURED_ROWS), *range(near_row, near_row + _MEASURED_ROWS)}
        for row in sorted(rows):
            if len(columns) > 1 and cells.text(row, 0) and not any(cells.text(row, column) for column in columns[1:]):
                self.grid.setSpan(row, 0, 1, len(columns))
                rows.remove(row)
        for column in columns:
            longest = max((cells.text(row, column) for row in rows), key=len, default="")
            width = self.fontMetrics().horizontalAdvance(longest) + theme.em(self, 1.5)
            self.grid.setColumnWidth(column, min(max(width, theme.em(self, 5)), theme.em(self, _MAX_COLUMN_WIDTH)))
