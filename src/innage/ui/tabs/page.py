"""The base class of the pages that the window's tabs show."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QPushButton, QWidget

from innage.engine.errors import InnageError
from innage.ui.widgets import basic
from innage.viewmodels.session import Session

if TYPE_CHECKING:
    from innage.ui.commands import Commands


class Page(QWidget):
    """What the window's menus can ask of a page. A page can have parts, which are other pages shown in its place."""

    editable = True  # The Edit menu applies to it.
    help = ""  # This is its page of the manual, if that differs from its tab's.

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    @cached_property
    def commands(self) -> "Commands":
        from innage.ui.commands import Commands

        return Commands(self, self.session)

    def front(self) -> "Page":
        """Return the part that is shown in place of this page, or else the page itself."""
        return self

    def show_part(self, name: str) -> None:
        """Show the named part. Any other name is ignored."""

    def enter(self) -> None:
        """Prepare a part that is about to be shown."""

    def take_file(self, path: Path) -> bool:
        """Read a spreadsheet that was dropped on the page, and return True. Return False to leave it to the window."""
        return False

    def certify(self) -> None:
        """Prepare the page's certificate or paper. Raise if the page has none."""
        raise InnageError("This page has no certificate. Go to a finished calculation, or to the papers of a job.")

    def take_focus(self) -> None:
        self.setFocus()

    def load_example(self) -> None: ...

    def clear(self) -> None: ...

    def copy(self) -> None: ...

    def undo(self) -> None: ...

    def redo(self) -> None: ...

    def certificate_button(self, text: str = "&Certificate…") -> QPushButton:
        return basic.primary(text, self.certify, "Preview, print and issue (Ctrl+P)")
