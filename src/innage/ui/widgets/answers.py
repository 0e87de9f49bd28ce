"""The buttons that answer a question about a file."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QWidget

from innage.importers.core.questions import Answers, Option
from innage.ui.widgets import basic

_MAX_BUTTONS = 6


class AnswerButtons(QWidget):
    def __init__(self, answer: Callable[[Answers], None]) -> None:
        super().__init__()
        self._answer, self._row = answer, basic.row(None)
        self._row.setContentsMargins(0, 0, 0, 0)
        self.setLayout(self._row)
        self.widgets: list[QWidget] = []

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Until a Tab is pressed, the style would not show which answer the space bar gives."""
        if event.type() == QEvent.Type.FocusIn:
            self.window().setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)
        return False

    def offer(self, options: Sequence[Option], then: QWidget) -> None:
        """The first takes the focus. `then` takes it once the last question has been answered."""
        answered = bool(self.widgets)
        for widget in self.widgets:
            widget.hide()
            widget.deleteLater()
        shown = options if len(options) <= _MAX_BUTTONS else options[:3]
        self.widgets = [
            basic.button(each.label[:70].replace("&", "&&"), partial(self._answer, each.answers)) for each in shown
        ]
        if others := {str(index): option for index, option in enumerate(options) if option not in shown}:
            more = basic.ComboBox(
                "Other answers", {"": "Another…"} | {key: each.label for key, each in others.items()}, 14
            )
            more.activated.connect(lambda _: self._answer(others[more.key()].answers) if more.key() else None)
            self.widgets.append(more)
        for place, widget in enumerate(self.widgets):
            self._row.insertWidget(place, widget)
            widget.installEventFilter(self)
            widget.show()
        if self.widgets or answered:
            (self.widgets[0] if self.widgets else then).setFocus()
