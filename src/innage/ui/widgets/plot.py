"""A small line plot with marked points."""

from decimal import Decimal
from math import ceil, floor, log10

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.worksheet.calculation import Curve
from innage.worksheet.numbers import plain


def _ticks(low: float, high: float) -> list[Decimal]:
    """About five round numbers between two ends."""
    power = floor(log10((high - low) / 5))
    step = next(Decimal(n).scaleb(power) for n in (1, 2, 5, 10) if n * 10.0**power >= (high - low) / 6).normalize()
    return [step * n for n in range(ceil(low / float(step)), floor(high / float(step)) + 1)]


class Plot(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.curve: Curve | None = None
        self._mark = "."
        self.setAccessibleName(name)
        self.setFont(theme.font(self, 0.9))
        self.setMinimumSize(theme.em(self, 14), theme.em(self, 8))

    def display(self, curve: Curve | None, mark: str) -> None:
        if (curve, mark) != (self.curve, self._mark):
            self.curve, self._mark = curve, mark
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            theme.paint_panel(painter, self)
            if self.curve:
                self._draw(painter, self.curve)

    def _draw(self, painter: QPainter, curve: Curve) -> None:
        line, colour, align = theme.em(self), self.palette().color, Qt.AlignmentFlag
        area = QRectF(self.rect()).adjusted(3.6 * line, 2 * line, -2 * line, -1.8 * line)
        edges = [(curve.line[0][0], y) for y in curve.band]
        xs, ys = zip(*curve.line, *curve.marks, *curve.hollow, *edges, strict=True)
        slack = (max(ys) - min(ys) or abs(ys[0]) or 1) * 0.08
        left, right, bottom, top = min(xs), max(max(xs), min(xs) + 0.001), min(ys) - slack, max(ys) + slack

        def at(x: float, y: float) -> QPointF:
            across, up = (x - left) / (right - left), (y - bottom) / (top - bottom)
            return QPointF(area.left() + across * area.width(), area.bottom() - up * area.height())

        def tick(start: QPointF, end: QPointF, box: QRectF, side: Qt.AlignmentFlag, number: Decimal) -> None:
            painter.setPen(colour(theme.RULE))
            painter.drawLine(start, end)
            painter.setPen(colour(theme.MUTED))
            painter.drawText(box.translated(start), side | align.AlignVCenter, plain(number, self._mark))

        if curve.band:
            tint = QColor(colour(theme.ACCENT))
            tint.setAlpha(36)
            painter.fillRect(QRectF(at(left, max(curve.band)), at(right, min(curve.band))), tint)
        for x in _ticks(left, right):
            tick(at(float(x), bottom), at(float(x), top), QRectF(-40, 3, 80, line), align.AlignHCenter, x)
        for y in _ticks(bottom, top):
            tick(at(left, float(y)), at(right, float(y)), QRectF(-85, -line / 2, 80, line), align.AlignRight, y)
        painter.drawText(QPointF(line * 0.6, line * 1.25), f"{curve.y_label} against {curve.x_label}")
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(colour(theme.ACCENT), 2))
        painter.drawPolyline([at(*point) for point in curve.line])
        painter.setPen(QPen(colour(theme.Role.Base), 1.5))
        painter.setBrush(colour(theme.Role.Text))
        for point in curve.marks:
            painter.drawEllipse(at(*point), 5, 5)
        painter.setPen(QPen(colour(theme.Role.Text), 1.5))
        painter.setBrush(colour(theme.Role.Base))
        for point in curve.hollow:
            painter.drawEllipse(at(*point), 4, 4)
