"""The small widgets and the layout helpers that every screen uses."""

import html
from collections.abc import Callable, Iterable, Mapping

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QCompleter,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
    QStylePainter,
    QVBoxLayout,
    QWidget,
)

from innage.ui import theme
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity

LayoutItem = QWidget | QLayout | None

_TOAST_MILLISECONDS = 1400


class NumberEdit(QLineEdit):
    """An input for a number, in which the numpad's separator always types the decimal mark.

    It holds plain text, because Qt's validators would turn 1,3 into 13.
    """

    def __init__(self, mark: Callable[[], str], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._mark = mark
        self.setAcceptDrops(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        has_history = self.isUndoAvailable() or self.isRedoAvailable()
        if event.modifiers() & Qt.KeyboardModifier.KeypadModifier and event.text() in (".", ","):
            self.insert(self._mark())
        elif event.matches(QKeySequence.StandardKey.Undo) and not has_history:
            event.ignore()  # There is no typing to undo, so the tab handles the key.
        else:
            super().keyPressEvent(event)


class ComboBox(QComboBox):
    """A drop-down list that the mouse wheel cannot change. Each option has a key and a label.

    `name` is what a screen reader calls it, and `letters` is its smallest width, in characters.
    """

    def __init__(self, name: str, options: Mapping[str, str] | None = None, letters: int = 6) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(letters)
        self.setMaxVisibleItems(24)
        self.offer(options or {})

    def offer(self, options: Mapping[str, str], chosen: str | None = None) -> None:
        """Replace the options and select the key `chosen`, without emitting a signal.

        `options` has the label of each key. If `chosen` is not among them, the first option is selected.
        """
        with QSignalBlocker(self):
            self.clear()
            for key, text in options.items():
                self.addItem(text, key)
            self.setCurrentIndex(max(self.findData(chosen), 0))

    def select(self, key: str) -> None:
        """Select the option with this key, or the first option if there is none, without emitting a signal."""
        with QSignalBlocker(self):
            self.setCurrentIndex(max(self.findData(key), 0))

    def key(self) -> str:
        """Return the key of the selected option."""
        return str(self.currentData() or "")

    def on_change(self, slot: Callable[[str], object]) -> None:
        """Call `slot` with the new key whenever another option is selected."""
        self.currentIndexChanged.connect(lambda _: slot(self.key()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def showPopup(self) -> None:
        """Open the list, wide enough for its longest option even if the box is narrow."""
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + theme.em(self, 2))
        super().showPopup()

    def shown_text(self) -> str:
        """Return the selected label as it is drawn. One that is too long loses its middle, and keeps its unit."""
        text_area = self.style().subControlRect(
            QStyle.ComplexControl.CC_ComboBox, self._style_option(), QStyle.SubControl.SC_ComboBoxEditField, self
        )
        if self.fontMetrics().horizontalAdvance(self.currentText()) <= text_area.width():
            return self.currentText()
        return self.fontMetrics().elidedText(self.currentText(), Qt.TextElideMode.ElideMiddle, text_area.width())

    def _style_option(self) -> QStyleOptionComboBox:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        return option

    def paintEvent(self, event: QPaintEvent) -> None:
        option = self._style_option()
        option.currentText = self.shown_text()
        painter = QStylePainter(self)
        with painter:
            painter.setPen(self.palette().color(theme.Role.Text))
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)


class Note(QLabel):
    """A message in a fixed number of lines, so that nothing moves when it changes."""

    def __init__(self, lines: int, scale: float = 1.0) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setFont(theme.font(self, scale))
        self.setFixedHeight(self.fontMetrics().lineSpacing() * lines + 2)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def say(self, text: str, severity: Severity = Severity.INFO) -> None:
        self.display(Notice(text, severity))

    def display(self, notice: Notice) -> None:
        """Show a notice. An error or a warning has a sign as well as its colour."""
        text = notice_text(notice)
        role = theme.SEVERITY_ROLES[notice.severity]
        if text == self.text() and role == self.foregroundRole():
            return
        self.setText(text)
        self.setForegroundRole(role)
        self.setToolTip(f"<p>{html.escape(text, quote=False)}</p>" if text else "")


class _ClearScrollArea(QScrollArea):
    """A scroll area through whose content the panel behind it shows."""

    def setWidget(self, widget: QWidget) -> None:
        super().setWidget(widget)
        widget.setAutoFillBackground(False)


class Toast(QLabel):
    """A short confirmation that lies over a window, and removes itself."""

    def __init__(self, window: QWidget, text: str) -> None:
        super().__init__(text, window)
        theme.set_look(self, theme.Look.TOAST)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        QTimer.singleShot(_TOAST_MILLISECONDS, self, self.deleteLater)

    def show_above(self, point: QPoint) -> None:
        """Show it above a point of the window, and wholly inside the window."""
        self.adjustSize()
        left = min(point.x() - self.width() // 2, self.window().width() - self.width())
        self.move(max(left, 0), max(point.y() - self.height() - theme.em(self), 0))
        self.show()


def unbroken_units(text: str) -> str:
    """Return text in which a line cannot break between a number and its degree or per cent sign."""
    return text.replace(" °", "\u00a0°").replace(" %", "\u00a0%")


def notice_text(notice: Notice) -> str:
    """Return a notice as a label shows it. An error or a warning starts with a sign."""
    text = unbroken_units(notice.text)
    return f"{WARNING_SIGN} {text}" if text and notice.is_problem else text


def label(text: str, buddy: QWidget | None = None, wrap: bool = False) -> QLabel:
    """Return a label that never treats its text as HTML. Its "&" shortcut gives the focus to the widget `buddy`."""
    widget = QLabel(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(wrap)
    if buddy:
        widget.setBuddy(buddy)
    return widget


def title(text: str) -> QLabel:
    """Return a small label in capitals, for one part of a page."""
    widget = label(text.upper())
    widget.setFont(theme.font(widget, 0.85, bold=True))
    widget.setForegroundRole(theme.MUTED)
    return widget


def heading(text: str) -> QLabel:
    """Return a bold label for a whole page."""
    widget = label(text)
    widget.setFont(theme.font(widget, 1.3, bold=True))
    return widget


def button(text: str, slot: Callable[[], object], tip: str = "") -> QPushButton:
    widget = QPushButton(text)
    widget.setAutoDefault(False)
    widget.setToolTip(tip)
    widget.clicked.connect(lambda: slot())  # The lambda drops the signal's own argument.
    return widget


def primary(text: str, slot: Callable[[], object], tip: str = "") -> QPushButton:
    """Return the one main button of a page or a dialog."""
    return theme.set_look(button(text, slot, tip), theme.Look.PRIMARY)


def link(text: str, slot: Callable[[], object], tip: str = "") -> QPushButton:
    """Return a button that looks like a link."""
    widget = theme.set_look(button(text, slot, tip), theme.Look.LINK)
    widget.setCursor(Qt.CursorShape.PointingHandCursor)
    widget.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
    return widget


def copy_figure(widget: QWidget, text: str, point: QPoint | None = None, name: str = "") -> None:
    """Put a figure on the clipboard, and confirm that for a moment above the widget, or above a point of it.

    A long text has a `name`, which the confirmation shows in its place.
    """
    QApplication.clipboard().setText(text)
    window = widget.window()
    for earlier in window.findChildren(Toast):
        earlier.hide()
    anchor = widget.rect().center() if point is None else point
    Toast(window, f"✓ Copied {name or text}").show_above(widget.mapTo(window, anchor))


def finish_typing() -> None:
    """Take the focus from the text field that has it, so that the field passes on what has been typed."""
    focused = QApplication.focusWidget()
    if isinstance(focused, QLineEdit):
        focused.clearFocus()


def tick(text: str, checked: bool, slot: Callable[[bool], object]) -> QCheckBox:
    """Return a check box that calls `slot` when it is ticked or cleared."""
    widget = QCheckBox(text)
    widget.setChecked(checked)
    widget.toggled.connect(slot)
    return widget


def style_suggestions(completer: QCompleter) -> None:
    """Style a completer's list, which is a window of its own."""
    popup = completer.popup()
    if popup and not popup.styleSheet():
        theme.set_look(theme.style_window(popup), theme.Look.POPUP)
        popup.setItemDelegate(QStyledItemDelegate(popup))  # The completer's own delegate ignores the style sheet.


def escape_mnemonics(text: str) -> str:
    """Return text for a button, a tab or a menu, in which "&" is shown and does not mark a shortcut."""
    return text.replace("&", "&&")


def row(*items: LayoutItem | tuple[LayoutItem, int]) -> QBoxLayout:
    """Lay items out side by side. None is an empty space that stretches, and (item, n) has the stretch factor n."""
    return fill(QHBoxLayout(), items)


def column(*items: LayoutItem | tuple[LayoutItem, int]) -> QBoxLayout:
    """Lay items out one below the other. They are given as for `row`."""
    return fill(QVBoxLayout(), items)


def fill(box: QBoxLayout, items: Iterable[LayoutItem | tuple[LayoutItem, int]]) -> QBoxLayout:
    """Add items to a layout, and return it. They are given as for `row`."""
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
    """Return a plain widget with the given layout."""
    widget = QWidget()
    layout.setContentsMargins(margin, margin, margin, margin)
    widget.setLayout(layout)
    return widget


def panel(layout: QLayout, margin: int = 16) -> QFrame:
    """Return a panel with the given layout."""
    frame = theme.set_look(QFrame(), theme.Look.PANEL)
    layout.setContentsMargins(margin, margin, margin, margin)
    frame.setLayout(layout)
    return frame


def scroller(content: QWidget | None = None, lines_wide: float = 0) -> QScrollArea:
    """Return an area that scrolls when the screen is too small, so that nothing is cut off.

    `lines_wide` fixes its width, in units of the height of a line of text. With 0, the width is not fixed.
    """
    area = _ClearScrollArea(widgetResizable=True)
    area.setViewport(QWidget())  # Unlike Qt's own viewport, this one has no background.
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    if content:
        area.setWidget(content)
    if lines_wide:
        area.setFixedWidth(theme.em(area, lines_wide))
    return area
