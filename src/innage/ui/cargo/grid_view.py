"""A grid of tanks, with a spreadsheet's keys, copy and paste, and with rows of totals under it."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelectionRange, QMimeData, QModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QApplication, QLayout, QScrollBar, QTableView, QWidget

from innage.cargo import columns
from innage.ui import theme
from innage.ui.cargo.grid_delegate import PADDING, PANE_SIGN, TankCellDelegate, cell_text, read_clipboard
from innage.ui.widgets import basic
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.cell_grid import CellGrid, Index
from innage.viewmodels.cargo.column_widths import fit_columns

_MAX_TOTAL_ROWS = 4  # Any others scroll.
_MIN_TEXT = "000000"
_SIDEWAYS = {QTableView.CursorAction.MoveLeft: -1, QTableView.CursorAction.MoveRight: 1}


class GridView(WholeColumns):
    """The table of tanks. If its inputs do not all fit, they scroll, while the tank's name and the results stay."""

    def __init__(self, grid: CellGrid, name: str, delegate: Callable[..., TankCellDelegate] = TankCellDelegate) -> None:
        super().__init__()
        self.grid = grid
        self._tab_start_column: int | None = None  # A run of Tabs began here, and Enter comes back to it.
        self._totals: list[list[str]] = []
        self._shown: list[int] = []  # These columns are on the screen, or can be scrolled to.
        self._min_widths: dict[int, int] = {}
        self._changed_rows: list[int] = []
        self.setModel(grid)
        self.setItemDelegate(delegate(self, grid))
        self.setAccessibleName(name)
        self.setEditTriggers(
            self.EditTrigger.AnyKeyPressed | self.EditTrigger.DoubleClicked | self.EditTrigger.EditKeyPressed
        )
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self._footer_cells = QStandardItemModel(0, len(grid.keys), self)
        self.footer = self._make_footer()
        self.inputs_bar = QScrollBar(Qt.Orientation.Horizontal)
        self.inputs_bar.setAccessibleName("Columns of inputs")
        self.inputs_bar.hide()
        for view in (self, self.footer):
            view.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
            view.verticalHeader().setMinimumSectionSize(1)
            view.verticalHeader().setDefaultSectionSize(theme.em(self, 1.5))
            view.verticalHeader().hide()
            view.setWordWrap(False)
            theme.set_look(view, theme.Look.COMPACT)
        self.horizontalHeader().setHighlightSections(False)
        self.setMinimumHeight(theme.em(self, 5.5))
        self._add_actions()

        self.horizontalHeader().sectionResized.connect(self._resize_footer_column)
        self.horizontalScrollBar().valueChanged.connect(self.footer.horizontalScrollBar().setValue)
        self.inputs_bar.valueChanged.connect(self._scroll_inputs)
        grid.rows_changed.connect(self._display_rows)
        grid.headerDataChanged.connect(self._forget_widths)
        grid.refreshed.connect(self._display)

    def with_totals(self) -> QLayout:
        """Return a layout with the grid, its totals and the scroll bar of its inputs."""
        layout = basic.column((self, 1), self.footer, self.inputs_bar)
        layout.setSpacing(0)
        return layout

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
        footer.setFixedHeight(0)
        footer.clicked.connect(self._copy_total)
        return footer

    def _add_actions(self) -> None:
        for text, shortcut, slot in (
            (f"Add {self.grid.row_noun}", "Ctrl++", self.add_tank),
            (f"Remove {self.grid.row_noun}", "Ctrl+-", self.remove_tanks),
            ("Fill down", "Ctrl+D", self.fill_down),
        ):
            action = self.addAction(text)
            action.setShortcut(shortcut)
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            action.triggered.connect(slot)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def go_to(self, row: int, key: str) -> None:
        """Make a cell the current one."""
        self._tab_start_column = None
        index = self.grid.index(row, self.grid.keys.index(key))
        self.selectionModel().setCurrentIndex(index, self.selectionModel().SelectionFlag.ClearAndSelect)

    # Following the grid

    def _display_rows(self, rows: list[int]) -> None:
        """Merge the result cells of each of these rows that has an error, and separate them again in the others."""
        self._changed_rows = rows
        first = self.grid.error_column
        for row in rows:
            span = len(self.grid.keys) - first if self.grid.rows[row].error else 1
            if self.columnSpan(row, first) != span:
                self.setSpan(row, first, 1, span)

    def _display(self) -> None:
        self._display_totals()
        shown = [column for column, key in enumerate(self.grid.keys) if key in self.grid.shown]
        if shown != self._shown or not self._min_widths:
            self._shown = shown
            self._measure_columns()
            if self.currentIndex().column() not in shown:
                self.go_to(max(self.currentIndex().row(), 0), self.grid.keys[0])
        else:
            self._widen_narrow_columns()
        self._changed_rows = []

    def _display_totals(self) -> None:
        totals = self.grid.totals()
        cells = self._footer_cells
        if cells.rowCount() != len(totals):
            self._totals = []
            self._make_total_rows(len(totals))
        for row, texts in enumerate(totals):
            for column, text in enumerate(texts):
                if not self._totals or text != self._totals[row][column]:
                    cells.item(row, column).setText(text)
        self._totals = totals

    def _make_total_rows(self, count: int) -> None:
        cells = self._footer_cells
        cells.setRowCount(0)
        for row in range(count):
            items = [QStandardItem() for _ in self.grid.keys]
            for column, item in enumerate(items):
                item.setTextAlignment(self.grid.alignment(column))
            cells.appendRow(items)
            self.footer.setSpan(row, 0, 1, self.grid.keys.index(columns.TOV.name))  # The label needs the room.
        self.footer.setFixedHeight(min(count, _MAX_TOTAL_ROWS) * self.footer.rowHeight(0) + 2 * self.frameWidth())
        self.footer.scrollToBottom()

    def _copy_total(self, index: QModelIndex) -> None:
        if index.column() and index.data():
            point = self.footer.visualRect(index).center()
            basic.copy_figure(self.footer, self.grid.ungrouped(index.data()), point)

    # The widths of the columns. They change only if the window or the columns change, or if room runs out, so that the
    # columns stay still while the user types.

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.footer.setMaximumWidth(self.viewport().geometry().right() + 1 + self.frameWidth())
        if event.size().width() != event.oldSize().width():
            self._fit_columns(self.currentIndex().column())

    def _resize_footer_column(self, column: int, old_width: int, width: int) -> None:
        if width:
            self.footer.setColumnWidth(column, width)

    def _forget_widths(self) -> None:
        self._min_widths = {}

    def _measure_columns(self) -> None:
        all_rows = list(range(len(self.grid.rows)))
        self._min_widths = {
            column: max(self._content_width(column, all_rows), self._heading_width(column)) for column in self._shown
        }
        self._fit_columns(self.currentIndex().column())

    def _widen_narrow_columns(self) -> None:
        widths = {column: self._content_width(column, self._changed_rows) for column in self._shown}
        if any(width > max(self.columnWidth(column), self._min_widths[column]) for column, width in widths.items()):
            self._measure_columns()
        else:
            self._min_widths = {column: max(width, self._min_widths[column]) for column, width in widths.items()}

    def _heading_width(self, column: int) -> int:
        header = self.horizontalHeader()
        return header.sectionSizeFromContents(column).width()

    def _content_width(self, column: int, rows: list[int]) -> int:
        """Return the width of a column's longest text. An error spans several columns, so it is not counted."""
        grid = self.grid
        measured = (grid.rows[row] for row in rows if column < grid.error_column or not grid.rows[row].error)
        longest = max((cell_text(grid, row, column) for row in measured), key=len, default="")
        longest = longest[: grid.max_measured_length]
        if column == 0:
            longest += f" {PANE_SIGN}"
        total = max((texts[column] for texts in self._totals), key=len, default="") if column else "No total"
        width = max(self.fontMetrics().horizontalAdvance(text) for text in (longest, _MIN_TEXT))
        return max(width, self.footer.fontMetrics().horizontalAdvance(total)) + 2 * PADDING + 2

    def _scroll_inputs(self) -> None:
        self._fit_columns(None)

    def _fit_columns(self, wanted: int | None) -> None:
        """Share the view's width among the columns. The inputs are scrolled so that the column `wanted` is seen."""
        if not self._min_widths:
            return
        inputs = self._inputs()[1:]
        fit = fit_columns(self._min_widths, inputs, self.viewport().width(), self.inputs_bar.value(), wanted)
        with QSignalBlocker(self.inputs_bar):
            self.inputs_bar.setMaximum(fit.max_offset)
            self.inputs_bar.setPageStep(max(len(inputs) - fit.max_offset, 1))
            self.inputs_bar.setValue(fit.offset)
        self.inputs_bar.setVisible(fit.max_offset > 0)
        for column in range(len(self.grid.keys)):
            self.footer.setColumnHidden(column, column not in fit.widths)
            self.setColumnHidden(column, column not in fit.widths)
        for column, width in fit.widths.items():
            self.setColumnWidth(column, width)
            self.footer.setColumnWidth(column, width)

    def currentChanged(self, current: Index, previous: Index) -> None:
        self._reveal(current.column())
        super().currentChanged(current, previous)

    def _reveal(self, column: int) -> None:
        if column in self._shown and self.isColumnHidden(column):
            self._fit_columns(column)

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
        names = [self.grid.keys[column] for column in self._inputs() if column >= first_column]
        self.grid.editor.paste(block, self._selected_rows()[0], names)

    def _selected_areas(self) -> list[QItemSelectionRange]:
        selection = self.selectionModel().selection()
        return [selection.at(index) for index in range(selection.count())]

    def _selected_rows(self) -> list[int]:
        rows = {row for area in self._selected_areas() for row in range(area.top(), area.bottom() + 1)}
        return sorted(rows) or [max(self.currentIndex().row(), 0)]

    def _selected_columns(self) -> list[int]:
        """Return the selected columns, including any that are scrolled out of sight."""
        areas = self._selected_areas()
        selected = [column for column in self._shown if any(area.left() <= column <= area.right() for area in areas)]
        return selected or [max(self.currentIndex().column(), 0)]

    def _selected_inputs(self) -> list[str]:
        return [self.grid.keys[column] for column in self._selected_columns() if column < self.grid.input_count]

    def _inputs(self) -> list[int]:
        return [column for column in self._shown if column < self.grid.input_count]

    # The keyboard

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        if action == QTableView.CursorAction.MoveNext:
            return self._next_input(1)
        if action == QTableView.CursorAction.MovePrevious:
            return self._next_input(-1)
        self._tab_start_column = None
        column = self.currentIndex().column()
        if action in _SIDEWAYS and column in self._shown:
            position = min(max(self._shown.index(column) + _SIDEWAYS[action], 0), len(self._shown) - 1)
            if self._shown[position] < self.grid.input_count:  # Qt would pass over an input that is scrolled away.
                return self.grid.index(self.currentIndex().row(), self._shown[position])
        self._reveal(column)
        return super().moveCursor(action, modifiers)

    def _next_input(self, step: int) -> QModelIndex:
        """Return the next input cell for Tab if `step` is 1, or the previous one for Shift+Tab if `step` is -1."""
        current = self.currentIndex()
        skipped = self.grid.skipped_inputs(current.row()) - {self.grid.keys[current.column()]}
        stops = [column for column in self._inputs() if self.grid.keys[column] not in skipped]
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
        if event.text():
            self._reveal(self.currentIndex().column())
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
