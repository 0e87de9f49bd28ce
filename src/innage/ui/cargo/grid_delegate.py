"""The delegate that paints the cells of the Cargo tab's grid of tanks, and makes the editor for a cell."""

from functools import partial

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter
from PySide6.QtWidgets import QApplication, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from innage.cargo import columns
from innage.ui import theme
from innage.ui.widgets.basic import NumberEdit
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.grid import CargoGrid, Index
from innage.viewmodels.cargo.grid_rows import FIRST_RESULT, INPUTS, KEYS, GridRow

TEXT_COLUMNS = (KEYS.index(columns.TANK.name), KEYS.index(columns.PARCEL.name))

_PERCENT_FULL_COLUMN = KEYS.index(columns.PERCENT_FULL.name)
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_SELECTED = QStyle.StateFlag.State_Selected
_CURRENT = QStyle.StateFlag.State_HasFocus
_NO_HINT = QStyledItemDelegate.EndEditHint.NoHint
_MOVING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)


def alignment_of(column: int) -> Qt.AlignmentFlag:
    return _LEFT if column in TEXT_COLUMNS else _RIGHT


def read_clipboard() -> clipboard.Block:
    board = QApplication.clipboard()
    contents = board.mimeData()
    positions = bytes(contents.data(clipboard.CALCULATED_TYPE).data()) if contents else b""
    return clipboard.read(board.text(), positions.decode(errors="replace"))


class TankCellDelegate(QStyledItemDelegate):
    """Paints straight from the grid's rows, which is fast, and passes every keystroke of an editor to the job."""

    def __init__(self, view: QTableView, grid: CargoGrid) -> None:
        super().__init__(view)
        self._view = view
        self._grid = grid
        self._cargo = grid.cargo
        self._edited_index = QPersistentModelIndex()
        grid.cargo.interrupted.connect(self._close_editor)

    def _close_editor(self) -> None:
        if editor := self._view.indexWidget(self._edited_index):
            self.closeEditor.emit(editor, _NO_HINT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row = self._grid.rows[index.row()]
        column = index.column()
        colour = self._view.palette().color
        rect = option.rect
        state = option.state
        is_invalid = KEYS[column] in row.invalid
        is_calculated = column >= len(INPUTS) or KEYS[column] in row.looked_up

        painter.fillRect(rect, colour(theme.Role.AlternateBase if is_calculated else theme.Role.Base))
        if is_invalid:
            painter.fillRect(rect, _tint(colour(theme.ERROR)))
        elif _SELECTED in state:
            painter.fillRect(rect, _tint(colour(theme.ACCENT)))
        if column == _PERCENT_FULL_COLUMN:
            bar = rect.adjusted(1, 2, -1, -2)
            bar.setWidth(round(bar.width() * min(row.fraction_full, 1)))
            painter.fillRect(bar, _tint(colour(theme.ACCENT)))
        if _CURRENT in state:
            painter.setPen(colour(theme.ACCENT))
            painter.drawRects([rect.adjusted(0, 0, -1, -1), rect.adjusted(1, 1, -2, -2)])
        if row.cells[column]:
            painter.setPen(colour(_text_role(row, column)))
            self._paint_text(painter, option, row, column, is_calculated)

    def _paint_text(
        self, painter: QPainter, option: QStyleOptionViewItem, row: GridRow, column: int, is_calculated: bool
    ) -> None:
        text = row.cells[column]
        metrics = option.fontMetrics
        area = option.rect.adjusted(4, 0, -4, 0)
        if column not in TEXT_COLUMNS and not is_calculated:  # Typed numbers line up at the decimal mark if they can.
            padding = metrics.horizontalAdvance(row.padding(column, self._grid.input_decimals[column]))
            spare = area.width() - metrics.horizontalAdvance(text)
            area.setRight(area.right() - max(min(padding, spare), 0))
        alignment = _LEFT if _shows_error(row, column) else alignment_of(column)
        painter.drawText(area, alignment, metrics.elidedText(text, Qt.TextElideMode.ElideRight, area.width() + 2))

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        cargo = self._cargo
        column = INPUTS[index.column()]
        editor = NumberEdit(lambda: cargo.form.context.mark, parent)
        editor.setAccessibleName(f"{column.label}, row {index.row() + 1}")
        editor.setAlignment(alignment_of(index.column()))
        editor.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)  # Its Paste would flatten a block.
        editor.textEdited.connect(partial(cargo.type, index.row(), column.name))
        self._edited_index = QPersistentModelIndex(index)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, NumberEdit) and not editor.isModified():
            editor.setText(index.data(Qt.ItemDataRole.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """End the edit. The job has had every keystroke already."""
        self._cargo.commit()

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Pass a key that ends the edit on to the grid, and drop the typing on Escape."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and isinstance(editor, NumberEdit):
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


def _shows_error(row: GridRow, column: int) -> bool:
    return column >= FIRST_RESULT and bool(row.error)


def _text_role(row: GridRow, column: int) -> theme.Role:
    if _shows_error(row, column):
        return theme.ERROR if row.invalid else theme.MUTED
    return theme.ERROR if KEYS[column] in row.invalid else theme.Role.Text


def _tint(colour: QColor) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), 50)
