"""What an empty tab shows in place of its results."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from innage.ui import theme
from innage.ui.widgets import basic


class Welcome(QFrame):
    def __init__(self, purpose: str, source: str, load_example: Callable[[], object]) -> None:
        super().__init__()
        self.purpose, about = basic.label(purpose, wrap=True), basic.label(source, wrap=True)
        self.purpose.setFont(theme.font(self, 1.15))
        about.setForegroundRole(theme.MUTED)
        for label in (self.purpose, about):
            label.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.button = basic.button("Show an example", load_example, "Ctrl+L")
        self._example = basic.holder(basic.column(basic.row(None, self.button, None), about))
        self.setLayout(basic.column(None, self.purpose, self._example, None))

    def offer_example(self, offered: bool) -> None:
        """Not once there is typing that it would replace."""
        self._example.setVisible(offered)
