"""What every tab offers to the window's menus."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPushButton, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.viewmodels.session import Session

if TYPE_CHECKING:
    from innage.ui.commands import Commands


class Page(QWidget):
    editable = True  # whether the Edit menu applies to it
    help = ""  # its page of the manual, if that is not its tab's

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    @cached_property
    def commands(self) -> "Commands":
        from innage.ui.commands import Commands

        return Commands(self, self.session)

    def front(self) -> "Page":
        """Itself, or the one of its parts that is shown in its place."""
        return self

    def show_part(self, name: str) -> None: ...

    def enter(self) -> None:
        """As a part, it is about to be shown."""

    def take_file(self, path: Path) -> bool:
        """Whether it has a use of its own for a spreadsheet that is dropped on it."""
        return False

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

    def back_button(self) -> QPushButton:
        return basic.button("&Back to the sheet", lambda: self.session.page_requested.emit("cargo"))

    def certificate_button(self, text: str = "&Certificate…") -> QPushButton:
        made = basic.button(text, self.certify, "Preview, print and issue (Ctrl+P)")
        made.setFont(theme.font(made, 1, bold=True))
        return made
