"""Large figures, each of which is copied by a click."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFontMetrics, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.figures import Figure

NO_FIGURE = "—"
_MIN_PIXELS = 8
_SMALL_TEXT = 0.92


class Number(QWidget):
    """A figure that is copied by a click, or by Ctrl+C while it has the focus. It shrinks rather than be cut off."""

    def __init__(self, scale: float, bold: bool = False, role: theme.Role = theme.Role.Text) -> None:
        super().__init__()
        self._figure = Figure("")
        self._role = role
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setFont(theme.font(self, scale, bold))

    def text(self) -> str:
        return self._figure.text or NO_FIGURE

    def display(self, figure: Figure) -> None:
        if figure == self._figure:
            return
        self._figure = figure
        self.setAccessibleName(f"{figure.title}: {figure.text or figure.caption}")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if figure.text else Qt.FocusPolicy.NoFocus)
        self.setCursor(Qt.CursorShape.PointingHandCursor if figure.text else Qt.CursorShape.ArrowCursor)
        if self.sizePolicy().horizontalPolicy() != QSizePolicy.Policy.Ignored:
            self.updateGeometry()
        self.update()

    def copy(self) -> None:
        if self._figure.copied:
            basic.copy_figure(self, self._figure.copied)

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        return QSize(metrics.horizontalAdvance(self.text()) + 2, metrics.height())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.copy()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy) or event.key() == Qt.Key.Key_Space:
            self.copy()
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        font = self.font()
        while QFontMetrics(font).horizontalAdvance(self.text()) > self.width() and font.pixelSize() > _MIN_PIXELS:
            font.setPixelSize(font.pixelSize() - 1)
        font.setUnderline(self.hasFocus())
        with QPainter(self) as painter:
            painter.setFont(font)
            painter.setPen(self.palette().color(self._role if self._figure.text else theme.MUTED))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, self.text())


class FigureView(QWidget):
    """A figure with its title above it and its caption below. The one that leads is larger, and has the accent."""

    def __init__(self, leads: bool = False) -> None:
        super().__init__()
        self.title = basic.title("")
        self.title.setWordWrap(True)
        self.number = Number(2.3, bold=True, role=theme.ACCENT) if leads else Number(1.55)
        self.caption = basic.label("", wrap=True)
        self.caption.setFont(theme.font(self, _SMALL_TEXT))
        self.caption.setForegroundRole(theme.MUTED)
        for widget in (self.title, self.number, self.caption):  # A figure's length must not move its neighbours.
            policy = widget.sizePolicy()
            policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
            widget.setSizePolicy(policy)
        layout = basic.column(self.title, self.number, self.caption, None)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        self.setLayout(layout)

    def display(self, figure: Figure) -> None:
        self.title.setText(basic.unbroken_units(figure.title.upper()))
        self.number.display(figure)
        self.caption.setText(basic.unbroken_units(figure.caption))


class InlineFigure(QWidget):
    """A small figure, with its title to its left."""

    def __init__(self) -> None:
        super().__init__()
        self.title = basic.label("")
        self.title.setForegroundRole(theme.MUTED)
        self.number = Number(1, bold=True)
        layout = basic.row(self.title, self.number)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def display(self, figure: Figure) -> None:
        self.title.setText(figure.title)
        self.number.display(figure)
