"""The base of the read-only tables. It is updated at every keystroke, so it does as little as it can."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QEvent, QModelIndex, QPoint, QRect, Qt
from PySide6.QtGui import (
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QResizeEvent,
    QShowEvent,
    QStandardItem,
    QStandardItemModel,
)
from PySide6.QtWidgets import QApplication, QHeaderView, QSizePolicy

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.whole_columns import WholeColumns
from innage.viewmodels import clipboard
from innage.worksheet import render

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class TextCell(NamedTuple):
    text: str = ""
    figure: str = ""  # If the cell holds a figure, this is its bare number, which is copied instead of the text.
    padding: str = ""  # These spaces line a figure up on its decimal mark.
    right: bool = False
    role: theme.Role = theme.Role.Text
    bold: bool = False

    def has_style_of(self, other: "TextCell") -> bool:
        return self.right == other.right and self.role == other.role and self.bold == other.bold


class TextRow(NamedTuple):
    """A row of cells. A row with only one cell spans the whole table."""

    cells: Sequence[TextCell]
    striped: bool = False

    def cell(self, column: int) -> TextCell:
        return self.cells[column] if column < len(self.cells) else TextCell()


class GridContent(NamedTuple):
    headings: Sequence[render.FormattedCell] = ()
    rows: Sequence[TextRow] = ()


class TextGrid(WholeColumns):
    """A table in which any cell can be selected, copied and read aloud. A click on a figure copies it.

    It is laid out only while it is visible, and only the cells that have changed are set again.
    A subclass calls `_set_content`, and implements `_column_widths`.
    """

    def __init__(self, name: str) -> None:
        super().__init__()
        self._items = QStandardItemModel(self)
        self._content: Callable[[], GridContent] = GridContent
        self._shown_rows: Sequence[TextRow] = ()
        self._shown_headings: Sequence[render.FormattedCell] = ()
        self._bold = theme.font(self, 1, bold=True)
        self._text_width = lru_cache(maxsize=4096)(self._measure)
        self.wrapped_height = lru_cache(maxsize=1024)(self._measure_wrapped)
        self._gap = theme.em(self, 1.15)  # This covers the padding on both sides of a cell's text.
        self._row_height = theme.em(self, 1.7)
        self.setModel(self._items)
        self.setAccessibleName(name)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setSelectionMode(self.SelectionMode.ContiguousSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setMouseTracking(True)
        self.clicked.connect(self._copy_clicked_figure)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self._header = QHeaderView(Qt.Orientation.Horizontal)
        self.setHorizontalHeader(self._header)
        self._header.hide()
        self._header.setMinimumSectionSize(0)
        row_header = QHeaderView(Qt.Orientation.Vertical)
        self.setVerticalHeader(row_header)
        row_header.hide()
        row_header.setMinimumSectionSize(0)
        self.setMinimumSize(theme.em(self, 10), theme.em(self, 4))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def text(self) -> str:
        """Return all the cells, with tabs between them and a line for each row."""
        return "\n".join("\t".join(cell.text for cell in row.cells) for row in self._content().rows)

    def _column_widths(self, content: GridContent, available: int) -> list[int]:
        raise NotImplementedError

    def _set_content(self, make_content: Callable[[], GridContent]) -> None:
        """Replace the content. `make_content` is not called until the content is needed."""
        self._content = cache(make_content)
        self._refresh()

    def _measure(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text)

    def _available_width(self) -> int:
        """Return the width for the columns. The scroll bar's is kept free, so that nothing shifts when it appears."""
        return self.contentsRect().width() - self.verticalScrollBar().sizeHint().width()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        content = self._content()
        if content.headings != self._shown_headings:
            self._set_headings(content.headings)
        widths = self._column_widths(content, self._available_width())
        is_resized = widths != [self.columnWidth(column) for column in range(len(widths))]
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)
        self._items.setRowCount(len(content.rows))
        for index, row in enumerate(content.rows):
            old = self._shown_rows[index] if index < len(self._shown_rows) else None
            if row != old:
                self._set_row(index, row, old)
            if row != old or is_resized:
                self._fit_height(index, row, widths)
        self._shown_rows = content.rows

    def _set_headings(self, headings: Sequence[render.FormattedCell]) -> None:
        self._shown_headings = headings
        self._shown_rows = ()
        self._items.clear()
        for column, heading in enumerate(headings):
            item = QStandardItem(heading.text)
            item.setTextAlignment(_RIGHT if heading.numeric else _LEFT)
            self._items.setHorizontalHeaderItem(column, item)
        # A change of the header can resize the view, which then lays out the rows before all the columns exist.
        self.clearSpans()
        self._shown_rows = ()

    def _fit_height(self, index: int, row: TextRow, widths: list[int]) -> None:
        """Make a row as high as its text. Qt's own measurement is slow, and overlooks the padding of a cell."""
        cell_widths = [sum(widths)] if len(row.cells) == 1 else widths
        height = 0
        for cell, width in zip(row.cells, cell_widths, strict=False):
            room = width - self._gap
            if "\n" in cell.text or self._text_width(cell.text) > room:
                height = max(height, self.wrapped_height(cell.text, room))
        self.setRowHeight(index, max(height + theme.em(self, 0.6), self._row_height))

    def _measure_wrapped(self, text: str, width: int) -> int:
        return self.fontMetrics().boundingRect(QRect(0, 0, width, 0), Qt.TextFlag.TextWordWrap, text).height()

    def _set_row(self, index: int, row: TextRow, old: TextRow | None) -> None:
        """Set a row's cells. Items are reused where possible, because a new one makes Qt paint the whole table."""
        column_count = len(self._shown_headings)
        span = column_count if len(row.cells) == 1 else 1
        if self.columnSpan(index, 0) != span:
            self.setSpan(index, 0, 1, span)
        if old is not None and (old.striped != row.striped or len(old.cells) != len(row.cells)):
            old = None
        for column in range(column_count):
            cell = row.cell(column)
            if old is None or not cell.has_style_of(old.cell(column)):
                self._items.setItem(index, column, self._make_item(cell, row.striped))
            elif cell != old.cell(column):
                _set_text(self._items.item(index, column), cell)

    def _make_item(self, cell: TextCell, striped: bool) -> QStandardItem:
        item = QStandardItem()
        _set_text(item, cell)
        if cell.right:
            item.setTextAlignment(_RIGHT)
        if cell.role != theme.Role.Text:
            item.setForeground(self.palette().color(cell.role))
        if striped:
            item.setBackground(self.palette().alternateBase())
        if cell.bold:
            item.setFont(self._bold)
        return item

    def _copy(self) -> None:
        """Copy the selected cells, or all of them if none is selected."""
        if not self.selectedIndexes():
            self.selectAll()
        selected = sorted(self.selectedIndexes(), key=lambda index: (index.row(), index.column()))
        if len(selected) == 1 and (figure := self._cell_at(selected[0]).figure):
            basic.copy_figure(self, figure, self._centre_of(selected[0]))
            return
        rows = (map(self._copied_text, indexes) for _, indexes in groupby(selected, QModelIndex.row))
        QApplication.clipboard().setText(clipboard.write(rows).removesuffix("\n"))

    def _copied_text(self, index: QModelIndex) -> str:
        cell = self._cell_at(index)
        return cell.figure or render.escape_formula(cell.text)

    def _copy_clicked_figure(self, index: QModelIndex) -> None:
        is_selecting_several = len(self.selectedIndexes()) > 1
        if self._cell_at(index).figure and not is_selecting_several:
            basic.copy_figure(self, self._cell_at(index).figure, self._centre_of(index))

    def _cell_at(self, index: QModelIndex) -> TextCell:
        return self._shown_rows[index.row()].cell(index.column()) if index.isValid() else TextCell()

    def _centre_of(self, index: QModelIndex) -> QPoint:
        """Return the point of a cell that its figure is around. Figures are aligned right."""
        area = self.visualRect(index)
        return self.viewport().mapToParent(QPoint(area.right() - theme.em(self, 3), area.center().y()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        is_on_figure = self._cell_at(self.indexAt(event.position().toPoint())).figure
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if is_on_figure else Qt.CursorShape.ArrowCursor)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self._copy()
        else:
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refresh()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self._shown_rows:
            self._shown_rows = ()  # The items hold the old theme's colours, so all of them are made again.
            self._refresh()


def _set_text(item: QStandardItem, cell: TextCell) -> None:
    item.setText(cell.text + cell.padding)
    if cell.padding or item.accessibleText():
        item.setAccessibleText(cell.text)
