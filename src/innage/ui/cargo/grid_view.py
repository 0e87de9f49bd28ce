"""The Cargo tab's grid of tanks, with a spreadsheet's keys, copy and paste, and with rows of totals under it."""

from PySide6.QtCore import QMimeData, QModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QApplication, QTableView, QWidget

from innage.cargo import columns
from innage.ui import theme
from innage.ui.cargo.grid_delegate import TEXT_COLUMNS, TankCellDelegate, alignment_of, read_clipboard
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.grid import CargoGrid
from innage.viewmodels.cargo.grid_rows import FIRST_RESULT, INPUTS, KEYS

_MAX_TOTAL_ROWS = 5  # Any others scroll, and are also on the Totals pane.
_MAX_MEASURED_LENGTH = 20
# Any other column has a relative width of 1.
_RELATIVE_WIDTHS = {
    columns.TANK.name: 0.85,
    columns.ULLAGE.name: 0.75,
    columns.INNAGE.name: 0.75,
    columns.PERCENT_FULL.name: 0.6,
    columns.FREE_WATER.name: 0.85,
    columns.TEMPERATURE.name: 0.6,
    columns.DENSITY.name: 0.7,
    columns.SEDIMENT.name: 0.5,
    columns.VCF.name: 0.7,
    "pipe": 0.5,
}


class CargoView(WholeColumns):
    """The table of tanks. The tab puts `footer`, which has the rows of totals, under it."""

    def __init__(self, grid: CargoGrid) -> None:
        super().__init__()
        self.grid = grid
        self._tab_start_column: int | None = None  # A run of Tabs began here, and Enter comes back to it.
        self._totals: list[list[str]] = []
        self._hidden_keys: set[str] = set()
        self.setModel(grid)
        self.setItemDelegate(TankCellDelegate(self, grid))
        self.setAccessibleName("Tanks")
        self.setEditTriggers(
            self.EditTrigger.AnyKeyPressed | self.EditTrigger.DoubleClicked | self.EditTrigger.EditKeyPressed
        )
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self._footer_cells = QStandardItemModel(0, len(KEYS), self)
        self.footer = self._make_footer()
        for view in (self, self.footer):
            view.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
            view.verticalHeader().setMinimumSectionSize(1)
            view.verticalHeader().setDefaultSectionSize(theme.em(self, 1.3))
            view.verticalHeader().setFixedWidth(theme.em(self, 2))
            view.setWordWrap(False)
            theme.set_look(view, theme.Look.COMPACT)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().sectionResized.connect(self._resize_footer_column)
        self.horizontalScrollBar().valueChanged.connect(self.footer.horizontalScrollBar().setValue)
        self.setMinimumHeight(theme.em(self, 5.5))

        grid.rows_changed.connect(self._span_errors)
        grid.cargo.calculated.connect(self._display_totals)
        self._span_errors(list(range(len(grid.rows))))
        self._display_totals()
        self.setCurrentIndex(grid.index(0, 0))

    def _make_footer(self) -> WholeColumns:
        footer = WholeColumns()
        footer.setModel(self._footer_cells)
        footer.setAccessibleName("Totals")
        footer.setFont(theme.font(self, 1, bold=True))
        footer.horizontalHeader().hide()
        footer.setEditTriggers(self.EditTrigger.NoEditTriggers)
        footer.setSelectionMode(self.SelectionMode.NoSelection)
        footer.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        footer.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        footer.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        return footer

    def _span_errors(self, rows: list[int]) -> None:
        """Merge the result cells of each of these rows that has an error, and separate them again in the others."""
        for row in rows:
            span = len(KEYS) - FIRST_RESULT if self.grid.rows[row].error else 1
            if self.columnSpan(row, FIRST_RESULT) != span:
                self.setSpan(row, FIRST_RESULT, 1, span)

    def _display_totals(self) -> None:
        self._totals = self.grid.totals()
        cells = self._footer_cells
        count = len(self._totals)
        if cells.rowCount() != count:
            cells.setRowCount(count)
            cells.setVerticalHeaderLabels([""] * count)
            self.footer.setFixedHeight(min(count, _MAX_TOTAL_ROWS) * self.footer.rowHeight(0) + 2 * self.frameWidth())
            self.footer.scrollToBottom()
        for row, texts in enumerate(self._totals):
            for column, text in enumerate(texts):
                item = cells.item(row, column)
                if not item:
                    item = QStandardItem()
                    item.setTextAlignment(alignment_of(column))
                    cells.setItem(row, column, item)
                item.setText(text)
        self._widen_narrow_columns()

    # The widths of the columns

    def hide_columns(self, keys: set[str]) -> None:
        if keys != self._hidden_keys:
            self._hidden_keys = keys
            for column, key in enumerate(KEYS):
                self.setColumnHidden(column, key in keys)
                self.footer.setColumnHidden(column, key in keys)
            self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.footer.setMaximumWidth(self.viewport().geometry().right() + 1 + self.frameWidth())
        if event.size().width() != event.oldSize().width():
            self._share_width()

    def _resize_footer_column(self, column: int, old_width: int, width: int) -> None:
        self.footer.setColumnWidth(column, width)

    def _widen_narrow_columns(self) -> None:
        for column in range(len(KEYS)):
            width = self.columnWidth(column)
            if not width:  # The column is hidden.
                continue
            content_width = self._content_width(column)
            if content_width > width:
                self.setColumnWidth(column, content_width)
                if self.horizontalHeader().length() > self.viewport().width():  # The others may have room to give.
                    self._share_width()

    def _content_width(self, column: int) -> int:
        """Return the width of a column's longest figure. An error spans several columns, so it is not counted."""
        texts = [row[column] for row in self._totals]
        if column not in TEXT_COLUMNS:
            texts += [row.cells[column] for row in self.grid.rows if column < FIRST_RESULT or not row.error]
        longest = max(texts, key=len, default="")
        return self.footer.fontMetrics().horizontalAdvance(longest[:_MAX_MEASURED_LENGTH]) + 10

    def _share_width(self) -> None:
        """Share the view's width among the columns.

        This is done only when the window or the columns change, or when room runs out, so that the columns stay
        still while the user types.
        """
        visible = [column for column in range(len(KEYS)) if not self.isColumnHidden(column)]
        shares = {column: _RELATIVE_WIDTHS.get(KEYS[column], 1.0) for column in visible}
        usual_width = self.fontMetrics().horizontalAdvance("0" * 8)
        min_widths = {}
        for column, share in shares.items():
            heading_width = self.horizontalHeader().sectionSizeHint(column)
            min_widths[column] = max(int(usual_width * share), self._content_width(column), heading_width)
        spare_per_share = max(self.viewport().width() - sum(min_widths.values()), 0) / sum(shares.values())
        for column, share in shares.items():
            self.setColumnWidth(column, min_widths[column] + int(spare_per_share * share))

    # The commands on the selection. With nothing selected, they act on the current cell.

    def add_tank(self) -> None:
        self.grid.editor.add_tank(self._selected_rows()[0])

    def remove_tanks(self) -> None:
        self.grid.editor.remove_tanks(self._selected_rows())

    def fill_down(self) -> None:
        self.grid.editor.fill_down(self._selected_rows(), self._selected_inputs())

    def _fill(self, text: str) -> None:
        self.grid.editor.fill(self._selected_rows(), self._selected_inputs(), text)

    def _copy(self) -> None:
        block = self.grid.copy(self._selected_rows(), self._selected_columns())
        contents = QMimeData()
        contents.setText(clipboard.write(block))
        contents.setData(clipboard.CALCULATED_TYPE, clipboard.calculated_positions(block).encode())
        QApplication.clipboard().setMimeData(contents)

    def _paste(self) -> None:
        block = read_clipboard()
        if clipboard.is_one_cell(block):
            self._fill(block[0][0])
            return
        first_column = self._selected_columns()[0]
        names = [KEYS[column] for column in self._visible_inputs() if column >= first_column]
        self.grid.editor.paste(block, self._selected_rows()[0], names)

    def _selected_cells(self) -> list[QModelIndex]:
        return self.selectedIndexes() or [self.currentIndex()]

    def _selected_rows(self) -> list[int]:
        return sorted({max(cell.row(), 0) for cell in self._selected_cells()})

    def _selected_columns(self) -> list[int]:
        selected = {max(cell.column(), 0) for cell in self._selected_cells()}
        return sorted(column for column in selected if not self.isColumnHidden(column)) or [0]

    def _selected_inputs(self) -> list[str]:
        return [KEYS[column] for column in self._selected_columns() if column < len(INPUTS)]

    def _visible_inputs(self) -> list[int]:
        return [column for column in range(len(INPUTS)) if not self.isColumnHidden(column)]

    # The keyboard

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        if action == QTableView.CursorAction.MoveNext:
            return self._next_input(1)
        if action == QTableView.CursorAction.MovePrevious:
            return self._next_input(-1)
        self._tab_start_column = None
        return super().moveCursor(action, modifiers)

    def _next_input(self, step: int) -> QModelIndex:
        """Return the next input cell for Tab if `step` is 1, or the previous one for Shift+Tab if `step` is -1."""
        current = self.currentIndex()
        skipped = self.grid.skipped_inputs(current.row()) - {KEYS[current.column()]}
        stops = [column for column in self._visible_inputs() if KEYS[column] not in skipped]
        position = stops.index(current.column()) if current.column() in stops else len(stops) - 1
        row_step, position = divmod(position + step, len(stops))
        if row_step:
            self._tab_start_column = None
        elif self._tab_start_column is None and current.isValid():
            self._tab_start_column = current.column()
        return self.grid.index(current.row() + row_step, stops[position])

    def _move_to_next_row(self, step: int) -> None:
        current = self.currentIndex()
        column = current.column() if self._tab_start_column is None else self._tab_start_column
        self._tab_start_column = None
        target = self.grid.index(current.row() + step, column)
        if target.isValid():
            self.selectionModel().setCurrentIndex(target, self.selectionModel().SelectionFlag.ClearAndSelect)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste()
        elif event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        elif event.matches(QKeySequence.StandardKey.Cut):
            self._copy()
            self._fill("")
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._fill("")
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._move_to_next_row(-1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
        elif key == Qt.Key.Key_Escape:  # This is the keyboard's way out, because Tab stays in the grid.
            QWidget.focusNextPrevChild(self, True)
        else:
            super().keyPressEvent(event)
