"""A list of a job's errors and warnings. Each is shown whole, with a link to its cause."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QScrollArea

from innage.cargo.attendance.messages import Level, Message
from innage.cargo.attendance.warnings import FreeWaterGrew
from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.cargo import causes
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.notice import WARNING_SIGN

_MAX_SHOWN = 50
_PREFIXES = {Level.ERROR: f"{WARNING_SIGN} Error: ", Level.NEEDED: "", Level.WARNING: f"{WARNING_SIGN} "}
_ROLES = {Level.ERROR: theme.ERROR, Level.NEEDED: theme.Role.Text, Level.WARNING: theme.WARNING}


class _Line(QFrame):
    def __init__(self, on_link: Callable[[], object], on_protest: Callable[[], object]) -> None:
        super().__init__()
        self.label = basic.label("", wrap=True)
        self.link = basic.link("", on_link)
        self.protest_link = basic.link("Letter of protest…", on_protest)
        layout = basic.row((self.label, 1), self.protest_link, self.link)
        layout.setContentsMargins(10, 2, 4, 2)
        self.setLayout(layout)

    def display(self, message: Message, caption: str) -> None:
        theme.set_look(self, theme.Look.TINTED if message.level is Level.NEEDED else theme.Look.WARNING_BOX)
        self.label.setText(_PREFIXES[message.level] + message.text)
        self.label.setForegroundRole(_ROLES[message.level])
        self.label.setMinimumHeight(theme.em(self, 1.6))
        self.link.setText(caption)
        self.link.setAccessibleDescription(message.text)
        self.link.setVisible(bool(caption))


class MessagesView(QScrollArea):
    """The messages that it is given, with the errors first. While there are none, it shows `empty_text`."""

    protest_wanted = Signal()  # The user wants to protest about the free water that a warning reports.

    def __init__(self, cargo: CargoModel, empty_text: str = "There are no warnings.") -> None:
        super().__init__(widgetResizable=True)
        self._cargo = cargo
        self._empty_text = empty_text
        self.offers_protest = False
        self.messages: list[Message] = []
        self.lines: list[_Line] = []
        self._note = basic.label(empty_text)
        self._note.setForegroundRole(theme.MUTED)
        self._column = basic.column(self._note, None)
        self._column.setSpacing(4)
        content = basic.holder(self._column)
        self.setWidget(content)
        content.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Errors and warnings")

    def display(self, messages: Sequence[Message]) -> None:
        ordered = sorted(messages, key=lambda message: message.level.value)
        if ordered == self.messages:
            return
        self.messages = ordered
        shown = ordered[:_MAX_SHOWN]
        while len(self.lines) < len(shown):
            self.lines.append(_Line(partial(self._go_to_cause, len(self.lines)), self.protest_wanted.emit))
            self._column.insertWidget(len(self.lines) - 1, self.lines[-1])
        for index, line in enumerate(self.lines):
            line.setVisible(index < len(shown))
        for line, message in zip(self.lines, shown, strict=False):
            line.display(message, causes.link_caption(self._cargo.document, message))
            line.protest_link.setVisible(self.offers_protest and isinstance(message.warning, FreeWaterGrew))
        more = len(ordered) - len(shown)
        self._note.setText(f"There are {more:,} more. They appear as you fix these." if more else self._empty_text)
        self._note.setVisible(bool(more) or not shown)

    def _go_to_cause(self, index: int) -> None:
        message = self.messages[index]
        self._cargo.go_to_cause(message, causes.part_of(self._cargo.document, message))
