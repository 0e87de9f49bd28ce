"""What an empty tab shows in place of its results."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from innage.ui import theme
from innage.ui.widgets import basic


class Welcome(QFrame):
    """A sentence on what the tab is for, and a button that loads an example."""

    def __init__(self, purpose: str, source: str, load_example: Callable[[], object]) -> None:
        super().__init__()
        self.purpose = basic.label(purpose, wrap=True)
        self.purpose.setFont(theme.font(self, 1.15))
        source_label = basic.label(source, wrap=True)
        source_label.setForegroundRole(theme.MUTED)
        for label in (self.purpose, source_label):
            label.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.button = basic.button("Show an example", load_example, "Ctrl+L")
        self._example = basic.holder(basic.column(basic.row(None, self.button, None), source_label))
        self.setLayout(basic.column(None, self.purpose, self._example, None))

    def offer_example(self, offered: bool) -> None:
        """Show or hide the button. It should be hidden once there is typing that the example would replace."""
        self._example.setVisible(offered)
