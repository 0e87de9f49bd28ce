"""A bridge chart: from one figure to another, with a bar for each step between them."""

from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.worksheet.calculation import Waterfall
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import pretty


class _Row(NamedTuple):
    label: str
    figure: str
    start: Decimal  # of its bar
    end: Decimal


class WaterfallView(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.rows: list[_Row] = []
        self.setAccessibleName(name)
        self.setMinimumSize(theme.em(self, 22), theme.em(self, 10))

    def display(self, bridge: Waterfall | None, mark: str) -> None:
        self.rows = []
        if bridge:
            (start, first), (_, last) = bridge.stops[0], bridge.stops[-1]
            self.rows = [_Row(start, f"{grouped(first, mark)} {pretty(bridge.unit)}", first, first)]
            for (_, before), (label, after) in pairwise(bridge.stops):
                self.rows.append(_Row(label, "+" * (after > before) + grouped(after - before, mark), before, after))
            self.rows.append(_Row(bridge.end, f"{grouped(last, mark)} {pretty(bridge.unit)}", last, last))
        self.setAccessibleDescription("; ".join(f"{label} {figure}" for label, figure, _, _ in self.rows))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            theme.paint_panel(painter, self)
            if self.rows:
                self._draw(painter)

    def _draw(self, painter: QPainter) -> None:
        line, colour, align = theme.em(self), self.palette().color, Qt.AlignmentFlag
        painter.setFont(theme.font(self, 1, bold=True))
        advance = painter.fontMetrics().horizontalAdvance
        labels, figures = max(advance(row.label) for row in self.rows), max(advance(row.figure) for row in self.rows)
        height = min(2.2 * line, (self.height() - line) / len(self.rows))
        left, right = labels + 1.6 * line, self.width() - figures - 1.6 * line
        lowest, highest = min(row.end for row in self.rows), max(row.end for row in self.rows)

        def across(figure: Decimal) -> float:
            return left + (right - left) * (float((figure - lowest) / (highest - lowest)) if highest > lowest else 0.5)

        for place, (label, figure, start, end) in enumerate(self.rows):
            box, is_total = (
                QRectF(line * 0.7, line / 2 + place * height, self.width() - 1.4 * line, height),
                place in (0, len(self.rows) - 1),
            )
            painter.setFont(theme.font(self, 1, bold=is_total))
            painter.setPen(colour(theme.Role.Text))
            painter.drawText(box, align.AlignLeft | align.AlignVCenter, label)
            painter.drawText(box, align.AlignRight | align.AlignVCenter, figure)
            top, bottom = box.top() + height * 0.2, box.bottom() - height * 0.2
            bar = QRectF(QPointF(across(min(start, end)) - 1, top), QPointF(across(max(start, end)) + 1, bottom))
            if right > left:
                painter.fillRect(
                    bar, colour(theme.Role.Text if is_total else theme.ACCENT if end > start else theme.WARNING)
                )
            if right > left and place < len(self.rows) - 1:
                painter.setPen(QPen(colour(theme.MUTED), 1, Qt.PenStyle.DotLine))
                painter.drawLine(QPointF(across(end), bottom), QPointF(across(end), top + height))
