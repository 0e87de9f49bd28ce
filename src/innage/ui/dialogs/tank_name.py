"""The dialog that renames a tank of a ship in the library."""

from PySide6.QtWidgets import QLineEdit, QWidget

from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.viewmodels.ships import ShipsModel


class TankNameDialog(prompts.Dialog):
    """The dialog that renames the tank of the chosen table. It says at once if a name cannot be used."""

    def __init__(self, parent: QWidget, model: ShipsModel) -> None:
        super().__init__(parent, "Rename the tank", 28, 9)
        self.model = model
        self.name = QLineEdit(model.tank_name)
        self.name.setAccessibleName("New name")
        self.name.selectAll()
        self.name.textChanged.connect(self._display)
        self.notice = basic.Note(3)
        self.accept_button = basic.primary("&Rename", self._rename)
        self.accept_button.setDefault(True)
        label = basic.label(f"&New name of {basic.escape_mnemonics(model.tank_name)}", self.name, wrap=True)
        buttons = basic.row(None, self.accept_button, basic.button("Cancel", self.reject))
        self.setLayout(basic.column(label, self.name, self.notice, None, buttons))
        self._display()

    def _display(self) -> None:
        notice = self.model.notice_for_tank_name(self.name.text())
        self.notice.display(notice)
        self.accept_button.setEnabled(self.model.can_rename_tank(self.name.text()))

    def _rename(self) -> None:
        self.model.rename_tank(self.name.text())
        self.accept()
