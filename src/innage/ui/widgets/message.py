"""A message that is never cut off, with a link that applies its suggestion."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.notice import Notice
from innage.worksheet.warnings import Suggestion


class Message(QWidget):
    """A notice in as many lines as it needs. It is hidden while it has no text."""

    suggestion_taken = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._label = basic.label("", wrap=True)
        self._label.setFont(theme.font(self, 0.92))
        self.link = basic.link("", self.suggestion_taken.emit)
        layout = basic.column(self._label, self.link)
        layout.setAlignment(self.link, Qt.AlignmentFlag.AlignRight)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self.setLayout(layout)
        self.hide()

    def text(self) -> str:
        return self._label.text()

    def display(self, notice: Notice, suggestion: Suggestion | None = None) -> None:
        self._label.setText(basic.notice_text(notice))
        self._label.setForegroundRole(theme.SEVERITY_ROLES[notice.severity])
        self.link.setText(basic.escape_mnemonics(suggestion.caption) if suggestion else "")
        self.link.setVisible(suggestion is not None)
        self.setVisible(bool(notice.text))
