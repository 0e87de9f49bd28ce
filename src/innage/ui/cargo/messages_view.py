"""A list of a job's errors and warnings. Each is shown whole, with a link to its cause."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea

from innage.cargo.attendance.messages import Level, Message
from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.cargo import causes
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.notice import WARNING_SIGN

_MAX_SHOWN = 50
_PREFIXES = {Level.ERROR: f"{WARNING_SIGN} Error: ", Level.NEEDED: "", Level.WARNING: f"{WARNING_SIGN} "}
_ROLES = {Level.ERROR: theme.ERROR, Level.NEEDED: theme.Role.Text, Level.WARNING: theme.WARNING}


class Remedy(NamedTuple):
    """A link beside a warning, which does something about it."""

    caption: str
    apply: Callable[[Message], object]


class _Line(QFrame):
    def __init__(self, on_link: Callable[[], object], on_remedy: Callable[[], object]) -> None:
        super().__init__()
        self.label = basic.label("", wrap=True)
        self.link = basic.link("", on_link)
        self.remedy_link = basic.link("", on_remedy)
        layout = basic.row((self.label, 1), self.remedy_link, self.link)
        layout.setContentsMargins(10, 2, 4, 2)
        self.setLayout(layout)

    def display(self, message: Message, caption: str, remedy: Remedy | None) -> None:
        theme.set_look(self, theme.Look.TINTED if message.level is Level.NEEDED else theme.Look.WARNING_BOX)
        self.label.setText(_PREFIXES[message.level] + message.text)
        self.label.setForegroundRole(_ROLES[message.level])
        self.label.setMinimumHeight(theme.em(self, 1.6))
        self.link.setText(caption)
        self.link.setAccessibleDescription(message.text)
        self.link.setVisible(bool(caption))
        self.remedy_link.setText(remedy.caption if remedy else "")
        self.remedy_link.setVisible(remedy is not None)


class MessagesView(QScrollArea):
    """The messages that it is given, with the errors first. While there are none, it shows `empty_text`."""

    def __init__(self, cargo: CargoModel, empty_text: str = "There are no warnings.") -> None:
        super().__init__(widgetResizable=True)
        self._cargo = cargo
        self._empty_text = empty_text
        self.remedies: dict[type, Remedy] = {}  # They are found by the class of the warning.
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
            index = len(self.lines)
            self.lines.append(_Line(partial(self._go_to_cause, index), partial(self._apply_remedy, index)))
            self._column.insertWidget(len(self.lines) - 1, self.lines[-1])
        for index, line in enumerate(self.lines):
            line.setVisible(index < len(shown))
        for line, message in zip(self.lines, shown, strict=False):
            caption = causes.link_caption(self._cargo.document, message)
            line.display(message, caption, self.remedies.get(type(message.warning)))
        more = len(ordered) - len(shown)
        self._note.setText(f"There are {more:,} more. They appear as you fix these." if more else self._empty_text)
        self._note.setVisible(bool(more) or not shown)

    def needed_height(self) -> int:
        """Return the height at which every message is seen without scrolling."""
        return self._column.totalHeightForWidth(self.width())

    def _apply_remedy(self, index: int) -> None:
        message = self.messages[index]
        self.remedies[type(message.warning)].apply(message)

    def _go_to_cause(self, index: int) -> None:
        message = self.messages[index]
        self._cargo.go_to_cause(message, causes.part_of(self._cargo.document, message))
