"""A small plan of the tanks: each is coloured by its parcel, as far as it is full."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.viewmodels.cargo.plan import Box, Plan


class PlanView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.plan = Plan()
        self.setAccessibleName("Plan of the tanks")
        self.setFont(theme.font(self, 0.85))
        self.hide()

    def display(self, plan: Plan) -> None:
        if plan != self.plan:
            self.plan = plan
            self.setVisible(bool(plan.boxes))
            words = (f"{box.name} {plan.parcels[box.parcel]} {_percent(box)}".strip() for box in plan.boxes)
            self.setAccessibleDescription("; ".join(words))
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        plan, line = self.plan, theme.em(self)
        room = QRectF(self.rect()).adjusted(8, 6, -8, -1.6 * line)
        hull = room.adjusted(0, 0, -max(room.width() - (plan.across + 1) * 7 * line, 0), 0)
        hull.setHeight(min(room.height(), plan.down * 3.4 * line))
        deck = hull.adjusted(1.5 * line, 5, -3 * line, -5) if plan.afloat else hull
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(self.palette().color(theme.MUTED))
            if plan.afloat:
                painter.drawPath(_outline(hull, deck.right()))
            width, height = deck.width() / plan.across, deck.height() / plan.down
            for box in plan.boxes:
                cell = QRectF(
                    deck.left() + box.across * width, deck.top() + box.down * height, width, height * box.rows
                )
                self._tank(painter, cell.adjusted(1, 1, -1, -1), box)
            self._legend(painter, QPointF(deck.left(), hull.bottom() + 0.35 * line))

    def _tank(self, painter: QPainter, cell: QRectF, box: Box) -> None:
        painter.fillRect(cell, self.palette().base())
        painter.fillRect(
            cell.adjusted(0, cell.height() * (1 - min(box.full or 0, 1)), 0, 0), theme.parcel_colour(box.parcel)
        )
        painter.setPen(self.palette().color(theme.MUTED))
        painter.drawRect(cell)
        painter.setPen(self.palette().color(theme.Role.Text))
        metrics = self.fontMetrics()
        lines = [metrics.elidedText(box.name, Qt.TextElideMode.ElideRight, int(cell.width()))]
        if cell.height() >= 2 * metrics.height() and metrics.horizontalAdvance("100 %") <= cell.width():
            lines.append(_percent(box))
        painter.drawText(cell, Qt.AlignmentFlag.AlignCenter, "\n".join(filter(None, lines)))

    def _legend(self, painter: QPainter, at: QPointF) -> None:
        line = theme.em(self)
        for place, name in enumerate(self.plan.parcels):
            if name:
                painter.fillRect(QRectF(at.x(), at.y() + 2, line - 4, line - 4), theme.parcel_colour(place))
                painter.drawText(QPointF(at.x() + line, at.y() + self.fontMetrics().ascent()), name[:20])
                at.setX(at.x() + 2 * line + self.fontMetrics().horizontalAdvance(name[:20]))


def _percent(box: Box) -> str:
    return "" if box.full is None else f"{box.full * 100:.0f} %"


def _outline(hull: QRectF, shoulder: float) -> QPainterPath:
    path, bow = QPainterPath(hull.topLeft()), QPointF(hull.right(), hull.center().y())
    path.lineTo(shoulder, hull.top())
    path.quadTo(QPointF(hull.right() - 8, hull.top()), bow)
    path.quadTo(QPointF(hull.right() - 8, hull.bottom()), QPointF(shoulder, hull.bottom()))
    path.lineTo(hull.bottomLeft())
    path.closeSubpath()
    return path
