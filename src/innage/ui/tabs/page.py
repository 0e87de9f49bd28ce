"""What every tab offers to the window's menus."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPushButton, QWidget

from innage.ui import theme
from innage.ui.widgets import basic

if TYPE_CHECKING:
    from innage.ui.window import Window


class Page(QWidget):
    """A tab overrides those commands that it has; the window disables the others."""

    def __init__(self, window: "Window") -> None:
        super().__init__()
        self.main, self.session = window, window.session

    def certifiable(self) -> list[str]:
        """The calculators whose results may go on a certificate just now."""
        return []

    def take_focus(self) -> None:
        self.setFocus()

    def load_example(self) -> None: ...

    def clear(self) -> None: ...

    def copy(self) -> None: ...

    def undo(self) -> None: ...

    def redo(self) -> None: ...

    def certificate_button(self) -> QPushButton:
        made = basic.button("&Certificate…", self.main.certify, "Preview, print and issue (Ctrl+P)")
        made.setFont(theme.font(made, 1, bold=True))
        return made
