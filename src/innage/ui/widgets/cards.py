"""A headline figure."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from innage.engine.rounding import significant
from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.form import CalculatorModel
from innage.worksheet.calculator import Card
from innage.worksheet.numbers import grouped
from innage.worksheet.unit_names import pretty

_BIG, _MARGINS = 1.75, 20


class CardView(QWidget):
    def __init__(self, card: Card) -> None:
        super().__init__()
        self._card = card
        self.title = basic.title(card.title)
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.figure = QLabel("—")
        self.figure.setTextFormat(Qt.TextFormat.PlainText)
        self.figure.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.figure.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.figure.setFont(theme.font(self, _BIG, bold=not card.exact))
        self.figure.setFixedHeight(self.figure.fontMetrics().height())
        self.figure.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.caption = basic.Note(2, 0.9)
        layout = basic.column(self.title, self.figure, self.caption)
        layout.setContentsMargins(10, 8, 6, 6)
        layout.setSpacing(1)
        self.setLayout(layout)
        self.setMinimumWidth(self.caption.fontMetrics().horizontalAdvance("API MPMS 11.5.1, Table 1") + _MARGINS)

    def display(self, model: CalculatorModel) -> None:
        calculation = model.calculation
        card = self._card.suited_to(calculation)
        result = calculation.results.get(card.key)
        title, text, caption = card.title, "", "" if result else model.lacking(card.key)
        self.figure.setAccessibleName(title)
        if result:
            number = significant(result.exact, 15) if self._card.exact else result.value
            text = f"{grouped(number, calculation.context.mark)} {pretty(result.unit)}".strip()
            source = "before rounding" if self._card.exact else result.source
            if result.label.startswith(title):  # it says the same, and more
                title, caption = result.label, source
            else:
                caption = f"{result.label}\n{source}"
        self.title.setText(title.upper())
        self.figure.setText(text or "—")
        self.figure.setForegroundRole(
            theme.MUTED if not result else theme.Role.Text if self._card.exact else theme.ACCENT
        )
        self.caption.say(caption)
        self._fit()

    def _fit(self) -> None:
        """A long figure shrinks, and is never cut."""
        if not self.isVisible():
            return
        font = theme.font(self, _BIG, bold=not self._card.exact)
        needed, room = QFontMetricsF(font).horizontalAdvance(self.figure.text()), self.width() - _MARGINS
        if needed > room > 0:
            font.setPointSizeF(max(int(font.pointSizeF() * room / needed - 0.3), 6))
        if font != self.figure.font():
            self.figure.setFont(font)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(self.palette().color(theme.RULE))
            painter.setBrush(self.palette().base())
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
