"""The small widgets that every tab uses."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPalette, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from innage.ui import theme


class NumberEdit(QLineEdit):
    """Plain text: Qt's validators would turn 1,3 into 13. The numpad's separator is always the decimal mark."""

    def __init__(self, mark: Callable[[], str], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._mark = mark
        self.setAcceptDrops(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.KeypadModifier and event.text() in (".", ","):
            self.insert(self._mark())
        elif event.matches(QKeySequence.StandardKey.Undo) and not (self.isUndoAvailable() or self.isRedoAvailable()):
            event.ignore()  # with no typing to undo, it is the tab's turn
        else:
            super().keyPressEvent(event)


class ComboBox(QComboBox):
    """A closed list that the mouse wheel cannot change."""

    def __init__(self, name: str, options: Mapping[str, str] | None = None, letters: int = 6) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)
        self.setMaxVisibleItems(24)
        self.offer(options or {})

    def offer(self, options: Mapping[str, str], chosen: str | None = None) -> None:
        """Without a signal."""
        self.blockSignals(True)
        self.clear()
        for key, text in options.items():
            self.addItem(text, key)
        self.setCurrentIndex(max(self.findData(chosen), 0))
        self.blockSignals(False)

    def key(self) -> str:
        return str(self.currentData() or "")

    def on_change(self, slot: Callable[[str], object]) -> None:
        self.currentIndexChanged.connect(lambda _: slot(self.key()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Note(QLabel):
    """Plain text in a fixed number of lines, so that nothing moves when it changes."""

    def __init__(self, lines: int, scale: float = 1.0) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setFont(theme.font(self, scale))
        self.setFixedHeight(self.fontMetrics().lineSpacing() * lines + 2)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def say(self, text: str, role: QPalette.ColorRole = theme.MUTED) -> None:
        """A fault or a caution has a sign as well as its colour."""
        text = f"⚠ {text}" if text and role in (theme.FAULT, theme.CAUTION) else text
        text = text.replace(" °", "\u00a0°").replace(" %", "\u00a0%")
        if (text, role) != (self.text(), self.foregroundRole()):
            self.setText(text)
            self.setForegroundRole(role)
            self.setToolTip(text and f"<p>{text.replace('&', '&amp;').replace('<', '&lt;')}</p>")


def label(text: str, buddy: QWidget | None = None, wrap: bool = False) -> QLabel:
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wrap)
    if buddy:
        made.setBuddy(buddy)
    return made


def title(text: str) -> QLabel:
    made = label(text.upper())
    made.setFont(theme.font(made, 0.9, bold=True))
    made.setForegroundRole(theme.MUTED)
    return made


def heading(text: str) -> QLabel:
    made = label(text)
    made.setFont(theme.font(made, 1.05, bold=True))
    return made


def button(text: str, slot: Callable[[], object], tip: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setAutoDefault(False)
    made.setToolTip(tip)
    made.clicked.connect(lambda: slot())
    return made


def tick(text: str, checked: bool, slot: Callable[[bool], object]) -> QCheckBox:
    made = QCheckBox(text)
    made.setChecked(checked)
    made.toggled.connect(slot)
    return made


Item = QWidget | QLayout | None


def row(*items: Item | tuple[Item, int]) -> QBoxLayout:
    """Side by side. None is a stretch, and (item, n) stretches by n."""
    return _fill(QHBoxLayout(), items)


def column(*items: Item | tuple[Item, int]) -> QBoxLayout:
    return _fill(QVBoxLayout(), items)


def _fill(box: QBoxLayout, items: tuple[Item | tuple[Item, int], ...]) -> QBoxLayout:
    for entry in items:
        item, stretch = entry if isinstance(entry, tuple) else (entry, 0)
        if item is None:
            box.addStretch(1)
        elif isinstance(item, QLayout):
            box.addLayout(item, stretch)
        else:
            box.addWidget(item, stretch)
    return box


def holder(layout: QLayout, margin: int = 0) -> QWidget:
    made = QWidget()
    layout.setContentsMargins(margin, margin, margin, margin)
    made.setLayout(layout)
    return made


def scroller(content: QWidget | None = None, lines_wide: float = 0) -> QScrollArea:
    """Scrolls where the screen is too small, so that nothing is cut off."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    if content:
        area.setWidget(content)
    if lines_wide:
        area.setFixedWidth(theme.em(area, lines_wide))
    return area
