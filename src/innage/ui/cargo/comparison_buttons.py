"""The buttons that lead from a comparison to the pages and the letter about the difference."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from innage.ui.widgets import basic


class ComparisonButtons(QWidget):
    """The buttons that open the explanation of a difference, the letter of protest, the VEF and the voyage page."""

    def __init__(self, show_page: Callable[[str], object], draft_protest: Callable[[], object]) -> None:
        super().__init__()
        self.explain = basic.button(
            "Explain", partial(show_page, "explanation"), "Find the conventions that give the other figure"
        )
        self.protest = basic.button("Letter of protest…", draft_protest, "Draft it, with the figures filled in")
        self.experience = basic.button(
            "Experience factor", partial(show_page, "vef"), "Work out the VEF from the ship's voyages"
        )
        self.voyage = basic.button(
            "Voyage analysis", partial(show_page, "voyage"), "Find the leg on which a loss arose"
        )
        layout = basic.row(self.explain, self.protest, self.experience, self.voyage, None)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def display(self, has_comparison: bool) -> None:
        self.explain.setEnabled(has_comparison)
        self.protest.setEnabled(has_comparison)
