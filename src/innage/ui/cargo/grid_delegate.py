"""The delegate that paints the cells of a grid of tanks, and makes the editor for a cell."""

from functools import partial

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter
from PySide6.QtWidgets import QApplication, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from innage.cargo import columns
from innage.cargo.attendance.messages import Level
from innage.ui import theme
from innage.ui.widgets.basic import NumberEdit
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.cell_grid import CellGrid, Index
from innage.viewmodels.cargo.grid_rows import GridRow
from innage.viewmodels.notice import WARNING_SIGN

PADDING = 6  # This is the space on each side of a cell's text, in pixels.
PANE_SIGN = "+"

_LEVEL_ROLES = {Level.ERROR: theme.ERROR, Level.WARNING: theme.WARNING, Level.NEEDED: theme.MUTED}
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_SELECTED = QStyle.StateFlag.State_Selected
_CURRENT = QStyle.StateFlag.State_HasFocus
_NO_HINT = QStyledItemDelegate.EndEditHint.NoHint
_MOVING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)


def read_clipboard() -> clipboard.Block:
    board = QApplication.clipboard()
    contents = board.mimeData()
    positions = bytes(contents.data(clipboard.CALCULATED_TYPE).data()) if contents else b""
    return clipboard.read(board.text(), positions.decode(errors="replace"))


class TankCellDelegate(QStyledItemDelegate):
    """Paints straight from the grid's rows, which is fast, and passes every keystroke of an editor to the job."""

    def __init__(self, view: QTableView, grid: CellGrid) -> None:
        super().__init__(view)
        self._view = view
        self._grid = grid
        self._cargo = grid.cargo
        self._edited_index = QPersistentModelIndex()
        self._is_typing = False  # Whether the last key added a character. Deleting must not complete a name again.
        grid.cargo.interrupted.connect(self._close_editor)

    def _close_editor(self) -> None:
        if editor := self._view.indexWidget(self._edited_index):
            self.closeEditor.emit(editor, _NO_HINT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        grid = self._grid
        row = grid.rows[index.row()]
        column = index.column()
        key = grid.keys[column]
        colour = self._view.palette().color
        rect = option.rect
        state = option.state
        level = row.marks[key].level if key in row.marks else None
        is_calculated = column >= grid.input_count or key in row.looked_up

        painter.fillRect(rect, colour(theme.Role.AlternateBase if is_calculated else theme.Role.Base))
        if level is Level.ERROR:
            painter.fillRect(rect, _tint(colour(theme.ERROR)))
        elif level is Level.WARNING:
            painter.fillRect(rect, colour(theme.WARNING_GROUND))
        if _SELECTED in state:
            painter.fillRect(rect, _tint(colour(theme.ACCENT)))
        if key == columns.PERCENT_FULL.name and row.fraction_full:
            bar = rect.adjusted(1, rect.height() - 3, -1, -1)
            bar.setWidth(round(bar.width() * min(row.fraction_full, 1)))
            painter.fillRect(bar, _tint(colour(theme.ACCENT)))
        if _CURRENT in state:
            painter.setPen(colour(theme.ACCENT))
            painter.drawRects([rect.adjusted(0, 0, -1, -1), rect.adjusted(1, 1, -2, -2)])
        if row.cells[column] or level or (column == 0 and row.in_pane):
            self._paint_text(painter, option, row, column, is_calculated)

    def _paint_text(
        self, painter: QPainter, option: QStyleOptionViewItem, row: GridRow, column: int, is_calculated: bool
    ) -> None:
        grid = self._grid
        colour = self._view.palette().color
        metrics = option.fontMetrics
        area = option.rect.adjusted(PADDING, 0, -PADDING, 0)
        text = cell_text(grid, row, column)
        alignment = grid.alignment(column)
        role = theme.MUTED if grid.keys[column] in row.inherited else theme.Role.Text
        if mark := row.marks.get(grid.keys[column]):
            role = _LEVEL_ROLES[mark.level]
        if row.error and column >= grid.error_column:
            alignment = _LEFT
            role = _LEVEL_ROLES[row.error.level]
        elif column == 0 and row.in_pane:
            painter.setPen(colour(theme.ACCENT))
            painter.drawText(area, _RIGHT, PANE_SIGN)
            area.setRight(area.right() - metrics.horizontalAdvance(PANE_SIGN))
        elif not grid.is_text(column) and not is_calculated:  # Typed numbers line up at the decimal mark if they can.
            padding = metrics.horizontalAdvance(row.padding(column, grid.input_decimals[column]))
            spare = area.width() - metrics.horizontalAdvance(text)
            area.setRight(area.right() - max(min(padding, spare), 0))
        painter.setPen(colour(role))
        painter.drawText(area, alignment, metrics.elidedText(text, Qt.TextElideMode.ElideRight, area.width() + 2))

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        cargo = self._cargo
        column = self._grid.columns[index.column()]
        editor = NumberEdit(lambda: cargo.context.mark, parent)
        editor.setAccessibleName(f"{column.label}, row {index.row() + 1}")
        editor.setAlignment(self._grid.alignment(index.column()))
        editor.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)  # Its Paste would flatten a block.
        editor.textEdited.connect(partial(self._type, editor, index.row(), column.name))
        self._edited_index = QPersistentModelIndex(index)
        self._is_typing = True
        return editor

    def _type(self, editor: NumberEdit, row: int, key: str, text: str) -> None:
        """Pass the text to the job. A parcel's name is completed, with the rest selected, as in a spreadsheet."""
        name = self._grid.completion(key, text)
        if name and self._is_typing and editor.cursorPosition() == len(text):
            editor.setText(text + name[len(text) :])
            editor.setSelection(len(text), len(name) - len(text))
            editor.setModified(True)
            text = name
        self._grid.editor.type(row, key, text)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, NumberEdit) and not editor.isModified():
            editor.setText(index.data(Qt.ItemDataRole.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """End the edit. The job has had every keystroke already."""
        self._cargo.commit()

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Pass a key that ends the edit on to the grid, and drop the typing on Escape."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and isinstance(editor, NumberEdit):
            self._is_typing = bool(event.text()) and event.text().isprintable()
            if _ends_edit(editor, event):
                self.commitData.emit(editor)
                self.closeEditor.emit(editor, _NO_HINT)
                self._view.keyPressEvent(event)
                return True
            if event.key() == Qt.Key.Key_Escape:
                self._cargo.revert()
        return super().eventFilter(editor, event)


def _ends_edit(editor: NumberEdit, event: QKeyEvent) -> bool:
    """Return whether a key moves out of the cell, or pastes more than one cell."""
    if event.matches(QKeySequence.StandardKey.Paste):
        return not clipboard.is_one_cell(read_clipboard())
    if event.key() == Qt.Key.Key_Left:
        return not editor.hasSelectedText() and editor.cursorPosition() == 0
    if event.key() == Qt.Key.Key_Right:
        return not editor.hasSelectedText() and editor.cursorPosition() == len(editor.text())
    return event.key() in _MOVING_KEYS


def cell_text(grid: CellGrid, row: GridRow, column: int) -> str:
    """Return a cell's text, with a sign if it has an error or a warning."""
    text = row.cells[column]
    mark = row.marks.get(grid.keys[column])
    if mark is None:
        return text
    if mark.level is Level.NEEDED:
        return text or "needed"
    return f"{WARNING_SIGN} {text}"


def _tint(colour: QColor) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), 50)
