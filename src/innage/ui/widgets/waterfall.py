"""A waterfall chart, which goes from one figure to another with a bar for each step between them."""

from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.worksheet.calculation import Waterfall
from innage.worksheet.numbers import grouped, with_minus_sign
from innage.worksheet.unit_names import pretty


class _Bar(NamedTuple):
    """One row of the chart. A total starts and ends at the same value."""

    label: str
    figure: str
    start: Decimal
    end: Decimal
    is_total: bool = False

    @property
    def role(self) -> theme.Role:
        if self.is_total:
            return theme.Role.Text
        return theme.ACCENT if self.end > self.start else theme.WARNING


class _Scale(NamedTuple):
    """The values at the two ends of the bars' area, and where those ends are in the widget."""

    lowest: Decimal
    highest: Decimal
    left: float
    right: float

    def x(self, value: Decimal) -> float:
        share = float((value - self.lowest) / (self.highest - self.lowest)) if self.highest > self.lowest else 0.5
        return self.left + (self.right - self.left) * share


def _bars(waterfall: Waterfall, mark: str) -> list[_Bar]:
    def total(label: str, value: Decimal) -> _Bar:
        return _Bar(label, f"{grouped(value, mark)} {pretty(waterfall.unit)}", value, value, is_total=True)

    bars = [total(*waterfall.stops[0])]
    for (_, before), (label, after) in pairwise(waterfall.stops):
        sign = "+" if after > before else ""
        bars.append(_Bar(label, sign + with_minus_sign(grouped(after - before, mark)), before, after))
    bars.append(total(waterfall.end, bars[-1].end))
    return bars


class WaterfallView(QWidget):
    """A chart that shows how one total becomes another, with a labelled bar for each gain or loss between them."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.rows: list[_Bar] = []
        self.setAccessibleName(name)
        self.setMinimumSize(theme.em(self, 22), theme.em(self, 10))

    def display(self, waterfall: Waterfall | None, mark: str) -> None:
        self.rows = _bars(waterfall, mark) if waterfall else []
        self.setAccessibleDescription("; ".join(f"{row.label} {row.figure}" for row in self.rows))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            theme.paint_panel(painter, self)
            if self.rows:
                self._draw(painter)

    def _draw(self, painter: QPainter) -> None:
        em = theme.em(self)
        scale = self._scale(painter)
        height = min(2.2 * em, (self.height() - em) / len(self.rows))
        for index, row in enumerate(self.rows):
            box = QRectF(em * 0.7, em / 2 + index * height, self.width() - 1.4 * em, height)
            painter.setFont(theme.font(self, 1, bold=row.is_total))
            painter.setPen(self.palette().color(theme.Role.Text))
            painter.drawText(box, Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter, row.label)
            painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, row.figure)
            if scale.right > scale.left:  # In a narrow window there is no space for the bars.
                self._draw_bar(painter, row, box, scale)

    def _scale(self, painter: QPainter) -> _Scale:
        """Return the scale of the bars, which lie between the labels and the figures."""
        painter.setFont(theme.font(self, 1, bold=True))
        text_width = painter.fontMetrics().horizontalAdvance
        margin = 1.6 * theme.em(self)
        return _Scale(
            lowest=min(row.end for row in self.rows),
            highest=max(row.end for row in self.rows),
            left=max(text_width(row.label) for row in self.rows) + margin,
            right=self.width() - max(text_width(row.figure) for row in self.rows) - margin,
        )

    def _draw_bar(self, painter: QPainter, row: _Bar, box: QRectF, scale: _Scale) -> None:
        """Draw a row's bar, and a dotted line from its end down to the next one."""
        top = box.top() + box.height() * 0.2
        bottom = box.bottom() - box.height() * 0.2
        left = scale.x(min(row.start, row.end)) - 1
        right = scale.x(max(row.start, row.end)) + 1
        painter.fillRect(QRectF(QPointF(left, top), QPointF(right, bottom)), self.palette().color(row.role))
        if row is not self.rows[-1]:
            end = scale.x(row.end)
            painter.setPen(QPen(self.palette().color(theme.MUTED), 1, Qt.PenStyle.DotLine))
            painter.drawLine(QPointF(end, bottom), QPointF(end, top + box.height()))
