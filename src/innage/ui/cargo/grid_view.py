"""The cargo grid, which behaves like a spreadsheet."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QMimeData, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QResizeEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from innage.ui import theme
from innage.ui.widgets.basic import NumberEdit
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.grid import FIRST_RESULT, INPUTS, KEYS, CargoGrid, Index

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_Hint, _Move = QAbstractItemDelegate.EndEditHint, QTableView.CursorAction
_SELECTED, _CURRENT = QStyle.StateFlag.State_Selected, QStyle.StateFlag.State_HasFocus
_WORDS = (KEYS.index("tank"), KEYS.index("parcel"))
_MAX_TOTALS = 5  # rows in sight; the others scroll, and are on the Totals pane
_SHARES = {"tank": 0.85, "free_water": 0.85, "temperature": 0.6, "density": 0.7, "sediment": 0.5, "vcf": 0.7}
_SHARES |= {"ullage": 0.75, "innage": 0.75, "percent_full": 0.6, "pipe": 0.5}


def _clipboard() -> clipboard.Block:
    board = QApplication.clipboard()
    contents = board.mimeData()
    positions = bytes(contents.data(clipboard.CALCULATED_TYPE).data()) if contents else b""
    return clipboard.read(board.text(), positions.decode(errors="replace"))


def _tint(colour: QColor) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), 50)


class _Cells(QStyledItemDelegate):
    """Paints straight from the grid's lines, and passes every keystroke of an editor to the model."""

    def __init__(self, view: "CargoView") -> None:
        super().__init__(view)
        self._editing = QPersistentModelIndex()
        self._view = view
        view.grid.cargo.interrupted.connect(self._close)

    def _close(self) -> None:
        if editor := self._view.indexWidget(self._editing):
            self.closeEditor.emit(editor, _Hint.NoHint)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        line, column, colour = self._view.grid.lines[index.row()], index.column(), self._view.palette().color
        rect, state, faulty = option.rect, option.state, KEYS[column] in line.faulty
        result = column >= len(INPUTS) or KEYS[column] in line.looked_up
        painter.fillRect(rect, colour(theme.Role.AlternateBase if result else theme.Role.Base))
        if faulty or _SELECTED in state:
            painter.fillRect(rect, _tint(colour(theme.ERROR if faulty else theme.Role.Highlight)))
        if KEYS[column] == "percent_full":
            bar = rect.adjusted(1, 2, -1, -2)
            bar.setWidth(round(bar.width() * min(line.full, 1)))
            painter.fillRect(bar, _tint(colour(theme.Role.Highlight)))
        if _CURRENT in state:
            painter.setPen(colour(theme.ACCENT))
            painter.drawRects([rect.adjusted(0, 0, -1, -1), rect.adjusted(1, 1, -2, -2)])
        if text := line.cells[column]:
            reason = column >= FIRST_RESULT and bool(line.fault)
            plain = theme.MUTED if reason else theme.Role.Text
            painter.setPen(colour(theme.ERROR if faulty or (reason and line.faulty) else plain))
            metrics, room = option.fontMetrics, rect.adjusted(4, 0, -4, 0)
            if column not in _WORDS and not result:
                short = metrics.horizontalAdvance(line.lacks(column, self._view.grid.places[column]))
                room.setRight(room.right() - max(min(short, room.width() - metrics.horizontalAdvance(text)), 0))
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width() + 2)
            painter.drawText(room, _LEFT if reason or column in _WORDS else _RIGHT, text)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model, row, key = self._view.grid.cargo, index.row(), KEYS[index.column()]
        editor = NumberEdit(lambda: model.form.context.mark, parent)
        editor.setAccessibleName(f"{INPUTS[index.column()].label}, row {row + 1}")
        editor.setAlignment(_LEFT if index.column() in _WORDS else _RIGHT)
        editor.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)  # its Paste would flatten a block
        self._editing = QPersistentModelIndex(index)
        editor.textEdited.connect(lambda text: model.type(row, key, text))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, NumberEdit) and not editor.isModified():
            editor.setText(index.data(Qt.ItemDataRole.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """The model has had every keystroke already."""
        self._view.grid.cargo.commit()

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Enter, the arrows and the paste of a block end the edit, and then act as they do on the grid."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and isinstance(editor, NumberEdit):
            place = -1 if editor.hasSelectedText() else editor.cursorPosition()
            leaves = {Qt.Key.Key_Left: place == 0, Qt.Key.Key_Right: place == len(editor.text())}
            moves = (
                Qt.Key.Key_Return,
                Qt.Key.Key_Enter,
                Qt.Key.Key_Up,
                Qt.Key.Key_Down,
                Qt.Key.Key_Tab,
                Qt.Key.Key_Backtab,
            )
            block = event.matches(QKeySequence.StandardKey.Paste) and not clipboard.is_one_cell(_clipboard())
            if block or event.key() in moves or leaves.get(Qt.Key(event.key())):
                self.commitData.emit(editor)
                self.closeEditor.emit(editor, _Hint.NoHint)
                self._view.keyPressEvent(event)
                return True
            if event.key() == Qt.Key.Key_Escape:
                self._view.grid.cargo.revert()
        return super().eventFilter(editor, event)


class CargoView(WholeColumns):
    """`footer`, the row of totals, is for the tab to place under it."""

    def __init__(self, grid: CargoGrid) -> None:
        super().__init__()
        self.grid, self._run_start = grid, -1
        self.setModel(grid)
        self.setItemDelegate(_Cells(self))
        self.setAccessibleName("Tanks")
        self.setEditTriggers(
            self.EditTrigger.AnyKeyPressed | self.EditTrigger.DoubleClicked | self.EditTrigger.EditKeyPressed
        )
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self.footer, self._sums = WholeColumns(), QStandardItemModel(0, len(KEYS), self)
        self.footer.setModel(self._sums)
        self.footer.setAccessibleName("Totals")
        self.footer.setFont(theme.font(self, 1, bold=True))
        self.footer.horizontalHeader().hide()
        self.footer.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.footer.setSelectionMode(self.SelectionMode.NoSelection)
        self.footer.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.footer.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.footer.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for view in (self, self.footer):
            view.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
            view.verticalHeader().setMinimumSectionSize(1)
            view.verticalHeader().setDefaultSectionSize(theme.em(self, 1.25))
            view.verticalHeader().setFixedWidth(theme.em(self, 2))
            view.setWordWrap(False)
        self._totals: list[list[str]] = []
        self._hidden: set[str] = set()
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().sectionResized.connect(
            lambda column, _, width: self.footer.setColumnWidth(column, width)
        )
        self.horizontalScrollBar().valueChanged.connect(self.footer.horizontalScrollBar().setValue)
        self.setMinimumHeight(theme.em(self, 8))
        grid.lines_changed.connect(self._span_faults)
        grid.cargo.calculated.connect(self._show_totals)
        self._span_faults(list(range(len(grid.lines))))
        self._show_totals()
        self.setCurrentIndex(grid.index(0, 0))

    def _span_faults(self, rows: list[int]) -> None:
        for row in rows:
            span = len(KEYS) - FIRST_RESULT if self.grid.lines[row].fault else 1
            if self.columnSpan(row, FIRST_RESULT) != span:
                self.setSpan(row, FIRST_RESULT, 1, span)

    def _show_totals(self) -> None:
        self._totals, footer = self.grid.totals(), self.footer
        if self._sums.rowCount() != (count := len(self._totals)):
            self._sums.setRowCount(count)
            self._sums.setVerticalHeaderLabels([""] * count)
            footer.setFixedHeight(min(count, _MAX_TOTALS) * footer.rowHeight(0) + 2 * self.frameWidth())
            footer.scrollToBottom()
        for row, texts in enumerate(self._totals):
            for column, text in enumerate(texts):
                if not (item := self._sums.item(row, column)):
                    item = QStandardItem()
                    item.setTextAlignment(_LEFT if column in _WORDS else _RIGHT)
                    self._sums.setItem(row, column, item)
                item.setText(text)
        for column in range(len(KEYS)):
            if (width := self.columnWidth(column)) and (needed := self._needs(column)) > width:
                self.setColumnWidth(column, needed)
                if self.horizontalHeader().length() > self.viewport().width():  # the others may have room to give
                    self._share_width()

    def _needs(self, column: int) -> int:
        """For its longest figure. The reason for a fault spans the results, and needs no room of theirs."""
        texts = [row[column] for row in self._totals]
        if column not in _WORDS:
            texts += [line.cells[column] for line in self.grid.lines if column < FIRST_RESULT or not line.fault]
        longest = max(texts, key=len, default="")
        return self.footer.fontMetrics().horizontalAdvance(longest[:20]) + 10

    def hide_columns(self, keys: set[str]) -> None:
        if keys != self._hidden:
            self._hidden = keys
            for column, key in enumerate(KEYS):
                self.setColumnHidden(column, key in keys)
                self.footer.setColumnHidden(column, key in keys)
            self._share_width()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.footer.setMaximumWidth(self.viewport().geometry().right() + 1 + self.frameWidth())
        if event.size().width() != event.oldSize().width():
            self._share_width()

    def _share_width(self) -> None:
        """Only when the window or the columns change, or room runs out, so that they stay still while typing."""
        shares = {c: _SHARES.get(KEYS[c], 1.0) for c in range(len(KEYS)) if not self.isColumnHidden(c)}
        narrowest, heads = self.fontMetrics().horizontalAdvance("0" * 8), self.horizontalHeader()
        least = {c: max(int(narrowest * shares[c]), self._needs(c), heads.sectionSizeHint(c)) for c in shares}
        spare = max(self.viewport().width() - sum(least.values()), 0) / sum(shares.values())
        for column, share in shares.items():
            self.setColumnWidth(column, least[column] + int(spare * share))

    def input_columns(self) -> list[int]:
        return [column for column in range(len(INPUTS)) if not self.isColumnHidden(column)]

    def selected(self) -> tuple[list[int], list[int]]:
        """The rows and the columns of the selection, or else of the current cell."""
        cells = self.selectedIndexes() or [self.currentIndex()]
        shown = {max(cell.column(), 0) for cell in cells if not self.isColumnHidden(cell.column())}
        return sorted({max(cell.row(), 0) for cell in cells}), sorted(shown or {0})

    def _selected_inputs(self) -> tuple[list[int], list[str]]:
        rows, columns = self.selected()
        return rows, [KEYS[column] for column in columns if column < len(INPUTS)]

    def fill_down(self) -> None:
        self.grid.cargo.fill_down(*self._selected_inputs())

    def _copy(self) -> None:
        block = self.grid.copy(*self.selected())
        contents = QMimeData()
        contents.setText(clipboard.write(block))
        contents.setData(clipboard.CALCULATED_TYPE, clipboard.calculated_positions(block).encode())
        QApplication.clipboard().setMimeData(contents)

    def _paste(self) -> None:
        (rows, columns), block = self.selected(), _clipboard()
        if clipboard.is_one_cell(block):
            self._fill(block[0][0])
        else:
            self.grid.cargo.paste(block, rows[0], [KEYS[c] for c in self.input_columns() if c >= columns[0]])

    def _fill(self, text: str) -> None:
        rows, names = self._selected_inputs()
        self.grid.cargo.set_cells((row, name, text) for row in rows for name in names)

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Tab visits only the inputs."""
        here = self.currentIndex()
        skipped = self.grid.skipped(here.row()) - {KEYS[here.column()]}
        columns = [column for column in self.input_columns() if KEYS[column] not in skipped]
        if action not in (_Move.MoveNext, _Move.MovePrevious):
            self._run_start = -1
            return super().moveCursor(action, modifiers)
        if self._run_start < 0:
            self._run_start = here.column()
        place = columns.index(here.column()) if here.column() in columns else len(columns) - 1
        row, place = divmod(here.row() * len(columns) + place + (1 if action == _Move.MoveNext else -1), len(columns))
        if row != here.row():
            self._run_start = -1
        return self.grid.index(row, columns[place])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, standard = event.key(), QKeySequence.StandardKey
        if event.matches(standard.Paste):
            self._paste()
        elif event.matches(standard.Copy) or event.matches(standard.Cut):
            self._copy()
            if event.matches(standard.Cut):
                self._fill("")
        elif key in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._fill("")
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # down, and back to where a run of Tabs began
            here, step = (self.currentIndex(), -1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1)
            target = self.grid.index(here.row() + step, here.column() if self._run_start < 0 else self._run_start)
            self._run_start = -1
            if target.isValid():
                self.selectionModel().setCurrentIndex(target, self.selectionModel().SelectionFlag.ClearAndSelect)
        elif key == Qt.Key.Key_Escape:  # the way out for the keyboard, since Tab stays in the grid
            QWidget.focusNextPrevChild(self, True)
        else:
            super().keyPressEvent(event)
