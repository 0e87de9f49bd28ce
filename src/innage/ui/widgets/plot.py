"""A small line plot with marked points."""

from decimal import Decimal
from math import ceil, floor, log10
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.worksheet.calculation import Curve
from innage.worksheet.numbers import plain

_Y_MARGIN = 0.08  # This share of the curve's height is left free above it, and below it.
_MIN_X_RANGE = 0.001


class _Axes(NamedTuple):
    """The range of values that a plot shows, and the area of the widget in which it shows them."""

    left: float
    right: float
    bottom: float
    top: float
    area: QRectF

    def point(self, x: float, y: float) -> QPointF:
        across = (x - self.left) / (self.right - self.left)
        up = (y - self.bottom) / (self.top - self.bottom)
        return QPointF(self.area.left() + across * self.area.width(), self.area.bottom() - up * self.area.height())


def _axes_for(curve: Curve, area: QRectF) -> _Axes:
    points = (*curve.line, *curve.marks, *curve.hollow)
    xs = [x for x, _ in points]
    ys = [*(y for _, y in points), *curve.band]
    height = max(ys) - min(ys)
    if not height:  # A level line still needs a range.
        height = abs(ys[0]) or 1
    margin = height * _Y_MARGIN
    return _Axes(min(xs), max(max(xs), min(xs) + _MIN_X_RANGE), min(ys) - margin, max(ys) + margin, area)


def _ticks(low: float, high: float) -> list[Decimal]:
    """Return about five round numbers between two values."""
    power = floor(log10((high - low) / 5))
    digit = next(digit for digit in (1, 2, 5, 10) if digit * 10.0**power >= (high - low) / 6)
    step = Decimal(digit).scaleb(power).normalize()
    return [step * count for count in range(ceil(low / float(step)), floor(high / float(step)) + 1)]


class Plot(QWidget):
    """A chart that draws a `Curve`: its line, its marked points and any shaded band, over a numbered grid."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.curve: Curve | None = None
        self._mark = "."
        self.setAccessibleName(name)
        self.setFont(theme.font(self, 0.9))
        self.setMinimumSize(theme.em(self, 14), theme.em(self, 8))

    def display(self, curve: Curve | None, mark: str) -> None:
        if curve != self.curve or mark != self._mark:
            self.curve = curve
            self._mark = mark
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            theme.paint_panel(painter, self)
            if self.curve:
                self._draw(painter, self.curve)
            else:
                painter.setPen(self.palette().color(theme.MUTED))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self.accessibleName())

    def _draw(self, painter: QPainter, curve: Curve) -> None:
        em = theme.em(self)
        axes = _axes_for(curve, QRectF(self.rect()).adjusted(3.6 * em, 2 * em, -2 * em, -1.8 * em))
        numbers = (plain(y, self._mark) for y in _ticks(axes.bottom, axes.top))
        widest = max(map(self.fontMetrics().horizontalAdvance, numbers), default=0)
        axes.area.setLeft(max(axes.area.left(), widest + em))
        if curve.band:
            tint = QColor(self.palette().color(theme.ACCENT))
            tint.setAlpha(36)
            band = QRectF(axes.point(axes.left, max(curve.band)), axes.point(axes.right, min(curve.band)))
            painter.fillRect(band, tint)
        self._draw_grid(painter, axes)
        painter.drawText(QPointF(em * 0.6, em * 1.25), f"{curve.y_label} against {curve.x_label}")
        self._draw_curve(painter, curve, axes)

    def _draw_grid(self, painter: QPainter, axes: _Axes) -> None:
        em = theme.em(self)
        for x in _ticks(axes.left, axes.right):
            start = axes.point(float(x), axes.bottom)
            self._draw_grid_line(painter, start, axes.point(float(x), axes.top))
            self._draw_number(painter, x, QRectF(-40, 3, 80, em).translated(start), Qt.AlignmentFlag.AlignHCenter)
        for y in _ticks(axes.bottom, axes.top):
            start = axes.point(axes.left, float(y))
            self._draw_grid_line(painter, start, axes.point(axes.right, float(y)))
            self._draw_number(painter, y, QRectF(-85, -em / 2, 80, em).translated(start), Qt.AlignmentFlag.AlignRight)

    def _draw_grid_line(self, painter: QPainter, start: QPointF, end: QPointF) -> None:
        painter.setPen(self.palette().color(theme.RULE))
        painter.drawLine(start, end)

    def _draw_number(self, painter: QPainter, number: Decimal, box: QRectF, alignment: Qt.AlignmentFlag) -> None:
        painter.setPen(self.palette().color(theme.MUTED))
        painter.drawText(box, alignment | Qt.AlignmentFlag.AlignVCenter, plain(number, self._mark))

    def _draw_curve(self, painter: QPainter, curve: Curve, axes: _Axes) -> None:
        background = self.palette().color(theme.Role.Base)
        foreground = self.palette().color(theme.Role.Text)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(self.palette().color(theme.ACCENT), 2))
        painter.drawPolyline([axes.point(x, y) for x, y in curve.line])
        painter.setPen(QPen(background, 1.5))
        painter.setBrush(foreground)
        for x, y in curve.marks:
            painter.drawEllipse(axes.point(x, y), 5, 5)
        painter.setPen(QPen(foreground, 1.5))
        painter.setBrush(background)
        for x, y in curve.hollow:
            painter.drawEllipse(axes.point(x, y), 4, 4)
