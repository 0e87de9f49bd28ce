"""The grid of a time log or of samples, with lists to choose from, a key for the current time, and a tick."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QModelIndex, QObject, QRect, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QPainter, QResizeEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QStyleOptionViewItem, QTableView, QWidget

from innage.cargo.attendance.records import columns
from innage.ui import theme
from innage.ui.cargo.grid_delegate import PADDING, TankCellDelegate
from innage.ui.cargo.grid_view import GridView
from innage.ui.widgets import basic
from innage.viewmodels.cargo.cell_grid import Index
from innage.viewmodels.cargo.grid_rows import GridRow
from innage.viewmodels.cargo.records import RecordGrid
from innage.viewmodels.job.rows import row_at

NOW_KEY = Qt.Key.Key_F5
_CHOOSING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab, NOW_KEY)
_TICK_SIZE = 14
_MAX_SUGGESTIONS_SHOWN = 14


class RecordCellDelegate(TankCellDelegate):
    """Offers a column's usual texts while the user types, and completes a time when its cell is left."""

    def __init__(self, view: QTableView, grid: RecordGrid) -> None:
        super().__init__(view, grid)
        self._lines = grid.editor
        self._completer: QCompleter | None = None
        self.closeEditor.connect(self._forget_editor)

    def _forget_editor(self) -> None:
        self._completer = None
        if self._lines.typing_in:  # The typing was dropped with Escape.
            self._lines.typing_in = None
            self._cargo.calculated.emit()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = super().createEditor(parent, option, index)
        suggestions = self._lines.suggestions(self._grid.keys[index.column()])
        if suggestions and isinstance(editor, QLineEdit):
            completer = self._completer = QCompleter(suggestions, editor)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            completer.setMaxVisibleItems(_MAX_SUGGESTIONS_SHOWN)
            completer.setWidget(editor)
            basic.style_suggestions(completer)
            if popup := completer.popup():
                popup.installEventFilter(self)
            completer.activated.connect(lambda text: self._choose(editor, text))
            editor.textEdited.connect(self._suggest)
            QTimer.singleShot(0, editor, lambda: None if editor.text() else self._suggest(""))
        return editor

    def _suggest(self, text: str) -> None:
        """List the texts that contain what is typed. The first that starts with it, or else the first, is chosen."""
        completer = self._completer
        popup = completer.popup() if completer else None
        if completer is None or popup is None:
            return
        completer.setCompletionPrefix(text)
        completer.complete()
        model = completer.completionModel()
        matches = [model.index(row, 0) for row in range(model.rowCount())] if text else []
        typed = text.casefold()
        matches.sort(key=lambda one: (one.data().casefold() != typed, not one.data().casefold().startswith(typed)))
        popup.setCurrentIndex(matches[0] if matches else QModelIndex())

    def _choose(self, editor: QLineEdit, text: str) -> None:
        editor.setText(text)
        editor.setModified(True)
        self._lines.type(self._edited_index.row(), self._grid.keys[self._edited_index.column()], text)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        self._lines.finish_typing()
        super().setModelData(editor, model, index)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        popup = self._completer.popup() if self._completer else None
        editor = self._view.indexWidget(self._edited_index)
        is_press = event.type() == QEvent.Type.KeyPress
        if (
            is_press
            and isinstance(event, QKeyEvent)
            and isinstance(editor, QLineEdit)
            and event.key() in _CHOOSING_KEYS
        ):
            if popup and popup.isVisible():
                if popup.currentIndex().isValid():
                    self._choose(editor, popup.currentIndex().data())
                popup.hide()
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, self.EndEditHint.NoHint)
            self._view.keyPressEvent(event)
            return True
        return isinstance(watched, QLineEdit) and super().eventFilter(watched, event)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        row = self._grid.rows[index.row()]
        if self._shows_box(row, index.column()):
            colour = self._view.palette().color
            box = QRect(0, 0, _TICK_SIZE, _TICK_SIZE)
            box.moveCenter(option.rect.center())
            box.moveLeft(option.rect.left() + PADDING)
            painter.setPen(colour(theme.MUTED))
            painter.drawRect(box)
            if row.cells[index.column()]:
                painter.setPen(colour(theme.ACCENT))
                painter.drawText(box.adjusted(1, 0, 1, 0), Qt.AlignmentFlag.AlignCenter, "✓")

    def _paint_text(
        self, painter: QPainter, option: QStyleOptionViewItem, row: GridRow, column: int, is_calculated: bool
    ) -> None:
        if not self._shows_box(row, column):
            super()._paint_text(painter, option, row, column, is_calculated)

    def _shows_box(self, row: GridRow, column: int) -> bool:
        name = self._grid.keys[column]
        return name == columns.REPORTED.name and any(row.cells) and name not in row.marks


class RecordView(GridView):
    def __init__(self, grid: RecordGrid) -> None:
        super().__init__(grid, grid.editor.kind.label, RecordCellDelegate)
        self._lines = grid.editor
        self.verticalHeader().show()  # The messages name the lines by these numbers.
        self.clicked.connect(self._click)

    def _current_name(self) -> str:
        return self.grid.keys[self.currentIndex().column()]

    def _click(self, index: QModelIndex) -> None:
        if self.grid.keys[index.column()] == columns.REPORTED.name:
            self._lines.toggle_tick(index.row())

    def go_to_first_blank_line(self) -> None:
        row = min(len(self._lines.rows), len(self.grid.rows) - 1)
        self.go_to(row, self.grid.keys[1 if columns.NUMBER.name in self.grid.keys else 0])

    def enter_now(self) -> None:
        """Put the current time in the selected line, and go on to what is typed next."""
        row = max(self.currentIndex().row(), 0)
        name = self._lines.enter_now(row, self._current_name())
        if name == columns.TIME.name:
            self.go_to(row, columns.SOURCE.name)
        elif name and columns.EVENT.name not in row_at(self._lines.rows, row):
            self.go_to(row, columns.EVENT.name)
        elif name:
            self.go_to_first_blank_line()
        self.setFocus()

    def _move_to_next_row(self, step: int) -> None:
        """Move as Enter does. From a new event it goes to its start, and from the last start to a new line."""
        row = self.currentIndex().row()
        line = row_at(self._lines.rows, row)
        name = self._current_name()
        if step > 0 and name == columns.EVENT.name and line and columns.START.name not in line:
            self.go_to(row, columns.START.name)
        elif step > 0 and name in (columns.START.name, columns.END.name) and row == len(self._lines.rows) - 1:
            self.go_to_first_blank_line()
        else:
            super()._move_to_next_row(step)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Keep the current line in sight when the text under the grid takes some of its height."""
        super().resizeEvent(event)
        if event.size().height() < event.oldSize().height():
            self.scrollTo(self.currentIndex())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == NOW_KEY:
            self.enter_now()
        elif event.key() == Qt.Key.Key_Down and event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self.edit(self.currentIndex())
        elif self._current_name() == columns.REPORTED.name and event.text() in (" ", "*", "x", "y"):
            self._lines.toggle_tick(self.currentIndex().row())
        else:
            super().keyPressEvent(event)
