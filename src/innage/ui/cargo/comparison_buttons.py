"""The ways from a comparison to the pages that settle it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from innage.ui.widgets import basic
from innage.viewmodels.session import Session


class SettlingButtons(QWidget):
    def __init__(self, session: Session, protest: Callable[[], object]) -> None:
        super().__init__()
        self._session = session

        def show(name: str) -> Callable[[], object]:
            return partial(session.page_requested.emit, name)

        self.explain = basic.button("Explain", show("explanation"), "Find the conventions that give the other figure")
        self.protest = basic.button("Letter of protest…", protest, "Draft it, with the figures filled in")
        self.experience = basic.button("Experience factor", show("vef"), "Work out the VEF from the ship's voyages")
        self.voyage = basic.button("Voyage analysis", show("voyage"), "Find the leg on which a loss arose")
        layout = basic.row(self.explain, self.protest, self.experience, self.voyage, None)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def display(self) -> None:
        compared = bool(self._session.difference.compared())
        self.explain.setEnabled(compared)
        self.protest.setEnabled(compared)
