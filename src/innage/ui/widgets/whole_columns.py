"""A table whose edge never cuts a figure short: 134 is another number than 134.812."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QTableView

from innage.ui import theme


class WholeColumns(QTableView):
    """A column that is partly out of sight is blanked, with an arrow to where the rest is."""

    def cut_columns(self) -> dict[str, QRect]:
        """What is in sight of each, by its arrow."""
        if not self.horizontalScrollBar().maximum():
            return {}
        seen, found = self.viewport().rect(), {}
        for arrow, edge in (("‹", seen.left()), ("›", seen.right())):
            if (column := self.columnAt(edge)) >= 0:
                whole = QRect(self.columnViewportPosition(column), 0, self.columnWidth(column), seen.height())
                if not seen.adjusted(-2, 0, 2, 0).contains(whole) and whole.width() <= seen.width():
                    found[arrow] = whole & seen
        return found

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if cut := self.cut_columns():
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().color(theme.MUTED))
                for arrow, place in cut.items():
                    painter.fillRect(place, self.palette().base())
                    painter.drawText(place, Qt.AlignmentFlag.AlignCenter, arrow)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if self.horizontalScrollBar().maximum():
            self.viewport().update()
