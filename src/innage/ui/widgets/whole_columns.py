"""A table whose edge never cuts a figure short, because 134 is a different number from 134.812."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QTableView

from innage.ui import theme


class WholeColumns(QTableView):
    """A table that blanks a column which is partly out of sight, and shows arrows towards the rest of it."""

    def cut_columns(self) -> dict[str, QRect]:
        """Return the visible area of each column that is partly scrolled out of sight.

        The key is the arrow to draw there: "‹" at the left edge, and "›" at the right edge.
        """
        if not self.horizontalScrollBar().maximum():
            return {}
        visible = self.viewport().rect()
        parts = {}
        for arrow, edge in (("‹", visible.left()), ("›", visible.right())):
            column = self.columnAt(edge)
            if column < 0:
                continue
            area = QRect(self.columnViewportPosition(column), 0, self.columnWidth(column), visible.height())
            is_cut = not visible.adjusted(-2, 0, 2, 0).contains(area)
            if is_cut and area.width() <= visible.width():  # A column that can never fit is left as it is.
                parts[arrow] = area & visible
        return parts

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if parts := self.cut_columns():
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().color(theme.MUTED))
                for arrow, area in parts.items():
                    painter.fillRect(area, self.palette().base())
                    for row in self._visible_rows():
                        cell = QRect(area.left(), self.rowViewportPosition(row), area.width(), self.rowHeight(row))
                        painter.drawText(cell, Qt.AlignmentFlag.AlignCenter, arrow)

    def _visible_rows(self) -> range:
        last = self.rowAt(self.viewport().height() - 1)
        return range(max(self.rowAt(0), 0), last + 1 if last >= 0 else self.model().rowCount())

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if self.horizontalScrollBar().maximum():
            self.viewport().update()
