"""What every tab offers to the window's menus."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPushButton, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.session import Session

if TYPE_CHECKING:
    from innage.ui.commands import Commands


class Page(QWidget):
    editable = True  # whether the Edit menu applies to it

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    @cached_property
    def commands(self) -> "Commands":
        from innage.ui.commands import Commands

        return Commands(self, self.session)

    def certifiable(self) -> list[str]:
        """The calculators whose results may go on a certificate just now."""
        return []

    def certify(self) -> None:
        self.commands.certificate(self.certifiable())

    def take_focus(self) -> None:
        self.setFocus()

    def load_example(self) -> None: ...

    def clear(self) -> None: ...

    def copy(self) -> None: ...

    def undo(self) -> None: ...

    def redo(self) -> None: ...

    def certificate_button(self) -> QPushButton:
        made = basic.button("&Certificate…", self.certify, "Preview, print and issue (Ctrl+P)")
        made.setFont(theme.font(made, 1, bold=True))
        return made
