"""The list on the Papers page, in which each paper has a tick box, a note and a state."""

import html

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from innage.ui import theme
from innage.viewmodels.cargo.papers import PaperLine

Index = QModelIndex | QPersistentModelIndex

_TITLE_COLUMN = 0
_STATE_COLUMN = 1
_TICK_WIDTH = 28
_PADDING = 8


class _LinePainter(QStyledItemDelegate):
    """Paints a title above its note, and a state beside them."""

    def __init__(self, view: "PaperList") -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        width = self._view.fontMetrics().horizontalAdvance(index.data()) + 2 * _PADDING
        return QSize(width, theme.em(self._view, 2.7))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view = self._view
        line = view.lines[index.row()]
        background = QStyleOptionViewItem(option)
        self.initStyleOption(background, index)
        background.text = ""
        background.state &= ~QStyle.StateFlag.State_HasFocus  # The list's own border shows the focus.
        view.style().drawControl(QStyle.ControlElement.CE_ItemViewItem, background, painter, view)
        painter.save()
        painter.setPen(view.palette().color(theme.RULE))
        painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        if index.column() == _STATE_COLUMN:
            painter.setPen(view.palette().color(theme.SEVERITY_ROLES[line.badge.severity]))
            area = option.rect.adjusted(0, 0, -_PADDING, 0)
            painter.drawText(area, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, line.badge.text)
        else:
            self._paint_title(painter, option, line)
        painter.restore()

    def _paint_title(self, painter: QPainter, option: QStyleOptionViewItem, line: PaperLine) -> None:
        view = self._view
        area = option.rect.adjusted(_TICK_WIDTH, 5, 0, -5)
        title_alignment = Qt.AlignmentFlag.AlignTop if line.note else Qt.AlignmentFlag.AlignVCenter
        for text, scale, role, alignment, elision in (
            (line.title, 1, theme.Role.Text, title_alignment, Qt.TextElideMode.ElideMiddle),
            (line.note, 0.92, theme.MUTED, Qt.AlignmentFlag.AlignBottom, Qt.TextElideMode.ElideRight),
        ):
            painter.setFont(theme.font(view, scale))
            painter.setPen(view.palette().color(role))
            fitted = painter.fontMetrics().elidedText(text, elision, area.width())
            painter.drawText(area, alignment, fitted)


class PaperList(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[PaperLine] = []
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setAccessibleName("Papers")
        self.setItemDelegate(_LinePainter(self))
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(_TITLE_COLUMN, QHeaderView.ResizeMode.Stretch)
        self.header().setSectionResizeMode(_STATE_COLUMN, QHeaderView.ResizeMode.ResizeToContents)
        self._items: list[QTreeWidgetItem] = []
        # The space bar ticks the current cell, so that must be the one with the box.
        self.itemClicked.connect(lambda item: self.setCurrentItem(item, _TITLE_COLUMN))

    @property
    def selected(self) -> PaperLine | None:
        row = self.currentIndex().row()
        return self.lines[row] if row >= 0 else None

    def ticked(self) -> list[PaperLine]:
        pairs = zip(self.lines, self._items, strict=True)
        return [line for line, item in pairs if item.checkState(_TITLE_COLUMN) is Qt.CheckState.Checked]

    def tick_all(self, is_ticked: bool) -> None:
        """Tick or clear the papers that are due. A letter is ticked only by hand, since sending one is a decision."""
        for line, item in zip(self.lines, self._items, strict=True):
            if line.can_tick and not (is_ticked and line.is_letter):
                item.setCheckState(_TITLE_COLUMN, Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)

    def display(self, lines: list[PaperLine]) -> None:
        """Show the lines without emitting a signal. The selection stays, and so does the tick of an unchanged line."""
        if lines == self.lines:
            return
        titles = [line.title for line in lines]
        row = titles.index(self.selected.title) if self.selected and self.selected.title in titles else 0
        ticked = self.ticked()
        with QSignalBlocker(self):
            self.clear()
            self.lines = lines
            self._items = [_make_item(line, line in ticked) for line in lines]
            self.addTopLevelItems(self._items)
            if lines:
                self.setCurrentItem(self._items[row])


def _make_item(line: PaperLine, is_ticked: bool) -> QTreeWidgetItem:
    item = QTreeWidgetItem([line.title, line.badge.text])
    item.setToolTip(_TITLE_COLUMN, f"<p>{html.escape(line.title)}</p><p>{html.escape(line.note)}</p>")
    item.setData(_TITLE_COLUMN, Qt.ItemDataRole.AccessibleDescriptionRole, f"{line.badge.text}. {line.note}")
    if line.can_tick:
        item.setCheckState(_TITLE_COLUMN, Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)
    return item
