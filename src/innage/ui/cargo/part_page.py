"""The base class of the pages that show one part of the open job."""

from innage.cargo.attendance.messages import Message
from innage.ui.tabs.page import Page
from innage.viewmodels.session import Session


class PartPage(Page):
    """One page serves every part of its kind, and finds which to show in `cargo.part`.

    The Cargo tab calls these methods only while the page is the one that is shown, so a hidden page does no work.
    """

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.cargo = session.cargo()

    def display(self) -> None:
        """Show the job as it is now. This follows `enter`, and every change of the job."""

    def show_cause(self, message: Message) -> None:
        """Give the focus to the cell or the field that a message is about."""

    def load_example(self) -> None:
        self.commands.jobs.load_example()

    def undo(self) -> None:
        self.cargo.undo()

    def redo(self) -> None:
        self.cargo.redo()
