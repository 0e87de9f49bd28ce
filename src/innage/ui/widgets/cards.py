"""A card that shows one of a calculator's main results."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.notice import Notice
from innage.viewmodels.results import card_text
from innage.worksheet.calculator import Card

_NO_FIGURE = "—"
_FIGURE_SCALE = 1.75
_MIN_POINT_SIZE = 6
_MARGINS = 20  # This is the left and the right margin together, in pixels.
_TYPICAL_CAPTION = "API MPMS 11.5.1, Table 1"


class CardView(QWidget):
    """A box that shows one main result in large type, with its title and its source, or the input that it lacks."""

    def __init__(self, card: Card) -> None:
        super().__init__()
        self._card = card
        self._figure_role = theme.Role.Text if card.exact else theme.ACCENT
        self.title = basic.title(card.title)
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.figure = QLabel(_NO_FIGURE)
        self.figure.setTextFormat(Qt.TextFormat.PlainText)
        self.figure.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.figure.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.figure.setFont(self._full_size_font())
        self.figure.setFixedHeight(self.figure.fontMetrics().height())
        self.figure.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.caption = basic.Note(2, 0.9)
        layout = basic.column(self.title, self.figure, self.caption)
        layout.setContentsMargins(10, 8, 6, 6)
        layout.setSpacing(1)
        self.setLayout(layout)
        self.setMinimumWidth(self.caption.fontMetrics().horizontalAdvance(_TYPICAL_CAPTION) + _MARGINS)

    def display(self, model: CalculatorModel) -> None:
        text = card_text(self._card, model)
        self.title.setText(text.title.upper())
        self.figure.setAccessibleName(self._card.suited_to(model.calculation).title)
        self.figure.setText(text.figure or _NO_FIGURE)
        self.figure.setForegroundRole(self._figure_role if text.figure else theme.MUTED)
        self.caption.display(Notice(text.caption))
        self._fit_figure()

    def _full_size_font(self) -> QFont:
        return theme.font(self, _FIGURE_SCALE, bold=not self._card.exact)

    def _fit_figure(self) -> None:
        """Shrink a long figure, so that it is never cut off."""
        if not self.isVisible():
            return
        font = self._full_size_font()
        text_width = QFontMetricsF(font).horizontalAdvance(self.figure.text())
        available = self.width() - _MARGINS
        if text_width > available > 0:
            font.setPointSizeF(max(int(font.pointSizeF() * available / text_width - 0.3), _MIN_POINT_SIZE))
        if font != self.figure.font():
            self.figure.setFont(font)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_figure()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit_figure()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(self.palette().color(theme.RULE))
            painter.setBrush(self.palette().base())
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
