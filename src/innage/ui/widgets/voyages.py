"""The table on the VEF page in which a ship's past voyages are typed or pasted."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from innage.ui import theme
from innage.ui.widgets.basic import NumberEdit
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels import clipboard
from innage.viewmodels.voyages import HEADINGS, Index, VoyageGrid
from innage.worksheet.voyages import NAMES

_TEXT_COLUMNS = ("excluded", "date", "port", "cargo")


class _VoyageCellDelegate(QStyledItemDelegate):
    """Makes the editor for a cell of the voyage table, and passes its every keystroke to the model."""

    def __init__(self, view: "VoyageView") -> None:
        super().__init__(view)
        self._form = view.grid.form

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = NumberEdit(lambda: self._form.context.mark, parent)
        editor.setAccessibleName(f"{HEADINGS[index.column()]}, row {index.row() + 1}")
        editor.textEdited.connect(lambda _: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, NumberEdit) and not editor.isModified():
            editor.setText(index.data())


class VoyageView(WholeColumns):
    """The editable table of a ship's voyages. A cell's editor is closed before anything else can change its row."""

    def __init__(self, grid: VoyageGrid) -> None:
        super().__init__()
        self.grid = grid
        self.setModel(grid)
        self.setItemDelegate(_VoyageCellDelegate(self))
        self.setAccessibleName("Voyages")
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self.setWordWrap(False)
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(theme.em(self, 1.45))
        self.horizontalHeader().setMinimumSectionSize(theme.em(self, 3.6))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        for name in _TEXT_COLUMNS:  # These give way in a narrow window, so that the outcome stays in sight.
            self.horizontalHeader().setSectionResizeMode(NAMES.index(name), QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        grid.form.cargo.interrupted.connect(self._close_editor)
        self.setCurrentIndex(grid.index(0, 0))

    def _close_editor(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        """Close an editor. Escape discards what was typed, and Enter goes to the start of the next row."""
        super().closeEditor(editor, hint)
        if hint == QStyledItemDelegate.EndEditHint.RevertModelCache:
            self.grid.form.cargo.revert()
        self.grid.form.cargo.commit()
        if hint == QStyledItemDelegate.EndEditHint.SubmitModelCache:
            self.setCurrentIndex(self.grid.index(self.currentIndex().row() + 1, 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        selected = self.selectedIndexes() or [self.currentIndex()]
        positions = sorted((cell.row(), cell.column()) for cell in selected)
        if event.matches(QKeySequence.StandardKey.Paste):
            self.grid.paste(clipboard.read(QApplication.clipboard().text()), *positions[0])
        elif event.matches(QKeySequence.StandardKey.Copy):
            QApplication.clipboard().setText(clipboard.write(self.grid.copy(positions)))
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.grid.clear_cells(positions)
        elif event.key() == Qt.Key.Key_Escape:  # This is the keyboard's way out, because Tab stays in the table.
            QWidget.focusNextPrevChild(self, True)
        else:
            super().keyPressEvent(event)
