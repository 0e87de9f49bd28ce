"""The table in which voyages are typed or pasted."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from innage.ui import theme
from innage.ui.widgets.basic import NumberEdit
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels import clipboard
from innage.viewmodels.voyages import HEADINGS, Index, VoyageGrid
from innage.worksheet.numbers import split
from innage.worksheet.render import escape_formula
from innage.worksheet.voyages import NAMES


class _Cells(QStyledItemDelegate):
    """Passes every keystroke to the model. An editor closes before anything else changes its row."""

    def __init__(self, view: "VoyageView") -> None:
        super().__init__(view)
        self._model = view.grid.model

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = NumberEdit(lambda: self._model.context.mark, parent)
        editor.setAccessibleName(f"{HEADINGS[index.column()]}, row {index.row() + 1}")
        editor.textEdited.connect(lambda _: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, NumberEdit) and not editor.isModified():
            editor.setText(index.data())


class VoyageView(WholeColumns):
    headed_paste = Signal(list)  # a block that starts with headings, to be read like a file

    def __init__(self, grid: VoyageGrid) -> None:
        super().__init__()
        self.grid = grid
        self.setModel(grid)
        self.setItemDelegate(_Cells(self))
        self.setAccessibleName("Voyages")
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self.setWordWrap(False)
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(theme.em(self, 1.25))
        self.horizontalHeader().setMinimumSectionSize(theme.em(self, 4.6))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setHighlightSections(False)
        grid.model.loaded.connect(self._close_editor)
        self.setCurrentIndex(grid.index(0, 0))

    def _close_editor(self) -> None:
        if editor := self.indexWidget(self.currentIndex()):
            self.closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        """Enter goes on to the next row."""
        super().closeEditor(editor, hint)
        if hint == QStyledItemDelegate.EndEditHint.SubmitModelCache:
            self.setCurrentIndex(self.grid.index(self.currentIndex().row() + 1, 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        cells = sorted((cell.row(), cell.column()) for cell in self.selectedIndexes() or [self.currentIndex()])
        if event.matches(QKeySequence.StandardKey.Paste):
            self._paste(clipboard.read(QApplication.clipboard().text()), *cells[0])
        elif event.matches(QKeySequence.StandardKey.Copy):
            rows = [
                [escape_formula(self.grid.index(*cell).data()) for cell in cells if cell[0] == row]
                for row in dict(cells)
            ]
            QApplication.clipboard().setText(clipboard.write(rows))
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.grid.set_cells((row, column, "") for row, column in cells if column < len(NAMES))
        elif event.key() == Qt.Key.Key_Escape:  # the way out for the keyboard, since Tab stays in the table
            QWidget.focusNextPrevChild(self, True)
        else:
            super().keyPressEvent(event)

    def _paste(self, block: clipboard.Block, row: int, column: int) -> None:
        if len(block) > 1 and sum(map(bool, block[0])) > 1 and not any(split(cell)[0] for cell in block[0]):
            self.headed_paste.emit(block)
        else:
            lines = enumerate(block, row)
            self.grid.set_cells(
                (down, across, cell) for down, line in lines for across, cell in enumerate(line, column)
            )
