"""A small plan of the tanks. Each tank has its parcel's colour, up to the level to which it is filled."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.viewmodels.cargo.plan import PlanTank, TankPlan

_MAX_LEGEND_LENGTH = 20


class PlanView(QWidget):
    """A drawing of the tanks that shows each one's parcel and how full it is, inside a hull if they are a ship's."""

    def __init__(self) -> None:
        super().__init__()
        self.plan = TankPlan()
        self.setAccessibleName("Plan of the tanks")
        self.setFont(theme.font(self, 0.85))
        self.hide()

    def display(self, plan: TankPlan) -> None:
        if plan != self.plan:
            self.plan = plan
            self.setVisible(bool(plan.tanks))
            self.setAccessibleDescription(plan.description)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        plan = self.plan
        em = theme.em(self)
        hull = QRectF(self.rect()).adjusted(8, 6, -8, -1.6 * em)
        hull.setWidth(min(hull.width(), (plan.column_count + 1) * 7 * em))
        hull.setHeight(min(hull.height(), plan.row_count * 3.4 * em))
        deck = hull.adjusted(1.5 * em, 5, -3 * em, -5) if plan.is_ship else hull
        width = deck.width() / plan.column_count
        height = deck.height() / plan.row_count
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(self.palette().color(theme.MUTED))
            if plan.is_ship:
                painter.drawPath(_hull_outline(hull, deck.right()))
            for tank in plan.tanks:
                left = deck.left() + tank.cell.column * width
                top = deck.top() + tank.cell.row * height
                rect = QRectF(left, top, width, height * tank.cell.row_span)
                self._paint_tank(painter, rect.adjusted(1, 1, -1, -1), tank)
            self._paint_legend(painter, deck.left(), hull.bottom() + 0.35 * em)

    def _paint_tank(self, painter: QPainter, rect: QRectF, tank: PlanTank) -> None:
        empty_height = rect.height() * (1 - min(tank.fraction_full or 0, 1))
        painter.fillRect(rect, self.palette().base())
        painter.fillRect(rect.adjusted(0, empty_height, 0, 0), theme.parcel_colour(tank.parcel_index))
        painter.setPen(self.palette().color(theme.MUTED))
        painter.drawRect(rect)

        metrics = self.fontMetrics()
        lines = [metrics.elidedText(tank.name, Qt.TextElideMode.ElideRight, int(rect.width()))]
        if rect.height() >= 2 * metrics.height() and metrics.horizontalAdvance("100 %") <= rect.width():
            lines.append(tank.percent_text)
        painter.setPen(self.palette().color(theme.Role.Text))
        painter.drawText(rect, Qt.AlignmentFlag.AlignCenter, "\n".join(line for line in lines if line))

    def _paint_legend(self, painter: QPainter, left: float, top: float) -> None:
        em = theme.em(self)
        metrics = self.fontMetrics()
        for index, name in enumerate(self.plan.parcels):
            if not name:
                continue
            label = name[:_MAX_LEGEND_LENGTH]
            painter.fillRect(QRectF(left, top + 2, em - 4, em - 4), theme.parcel_colour(index))
            painter.drawText(QPointF(left + em, top + metrics.ascent()), label)
            left += 2 * em + metrics.horizontalAdvance(label)


def _hull_outline(hull: QRectF, bow_start: float) -> QPainterPath:
    """Return the outline of a hull, whose sides curve towards the bow from the x coordinate `bow_start`."""
    path = QPainterPath(hull.topLeft())
    path.lineTo(bow_start, hull.top())
    path.quadTo(QPointF(hull.right() - 8, hull.top()), QPointF(hull.right(), hull.center().y()))
    path.quadTo(QPointF(hull.right() - 8, hull.bottom()), QPointF(bow_start, hull.bottom()))
    path.lineTo(hull.bottomLeft())
    path.closeSubpath()
    return path
