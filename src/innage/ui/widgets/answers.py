"""The widgets that show a question about a file, and its answers."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QLabel, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity

_MAX_BUTTONS = 6
_BUTTONS_BESIDE_LIST = 3  # With too many answers for buttons, the rest go into a list.
_MAX_CAPTION_LENGTH = 70


class QuestionLabel(QLabel):
    """An import's question, error or summary. It grows to fit its text, and a question is bold."""

    def __init__(self, min_lines: float) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setMinimumHeight(theme.em(self, min_lines))

    def display(self, notice: Notice) -> None:
        """Show a notice. A warning sign is added only to an error, because a summary already contains its signs."""
        self.setText(f"{WARNING_SIGN} {notice.text}" if notice.severity is Severity.ERROR else notice.text)
        self.setForegroundRole(theme.SEVERITY_ROLES[notice.severity])
        self.setFont(theme.font(self, 1, bold=notice.severity is Severity.PROMPT))


class AnswerButtons(QWidget):
    """A button for each answer to a question. `choose` is called with the index of the answer."""

    def __init__(self, choose: Callable[[int], None]) -> None:
        super().__init__()
        self._choose = choose
        self._row = basic.row(None)
        self._row.setContentsMargins(0, 0, 0, 0)
        self.setLayout(self._row)
        self.widgets: list[QWidget] = []

    def offer(self, labels: Sequence[str], next_focus: QWidget) -> None:
        """Show the answers and focus the first. After the last question, `next_focus` takes the focus."""
        had_question = bool(self.widgets)
        for widget in self.widgets:
            widget.hide()
            widget.deleteLater()
        self.widgets = self._make_widgets(labels)
        for index, widget in enumerate(self.widgets):
            self._row.insertWidget(index, widget)
            widget.installEventFilter(self)
            widget.show()
        if self.widgets:
            self.widgets[0].setFocus()
        elif had_question:
            next_focus.setFocus()

    def _make_widgets(self, labels: Sequence[str]) -> list[QWidget]:
        button_count = len(labels) if len(labels) <= _MAX_BUTTONS else _BUTTONS_BESIDE_LIST
        widgets: list[QWidget] = []
        for index, label in enumerate(labels[:button_count]):
            caption = basic.escape_mnemonics(label[:_MAX_CAPTION_LENGTH])
            widgets.append(basic.button(caption, partial(self._choose, index)))
        if button_count < len(labels):
            others = {str(index): labels[index] for index in range(button_count, len(labels))}
            box = basic.ComboBox("Other answers", {"": "Another…"} | others, letters=14)
            box.activated.connect(lambda _: self._choose_from_list(box.key()))
            widgets.append(box)
        return widgets

    def _choose_from_list(self, key: str) -> None:
        if key:
            self._choose(int(key))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Show which answer has the focus. The style would not show it until Tab had been pressed."""
        if event.type() == QEvent.Type.FocusIn:
            self.window().setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
        return False
