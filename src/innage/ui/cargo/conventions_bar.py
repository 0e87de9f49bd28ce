"""The list of saved conventions, with the buttons that save and remove them."""

from PySide6.QtWidgets import QWidget

from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.field import labelled_row
from innage.viewmodels.cargo.conventions import ConventionsModel
from innage.viewmodels.job.model import CargoModel

_TIP = "A saved set has the edition, the look-up method, the decimal places, and the unit and convention for weights."


class ConventionsBar(QWidget):
    """Choosing a saved set gives its conventions to the job."""

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__()
        self.model = ConventionsModel(cargo)
        self.chooser = basic.ComboBox("Saved conventions")
        self.chooser.setToolTip(_TIP)
        self.chooser.activated.connect(self._apply)
        self.save = basic.link("Save as…", self._save, "Save these conventions under a name, such as a client's")
        self.remove = basic.link("Remove", self._remove)
        layout = labelled_row("Saved set", self.chooser, self.save, self.remove)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)

    def display(self) -> None:
        choices = self.model.choices()
        self.chooser.offer(*choices)
        self.remove.setVisible(bool(choices.selected))

    def _apply(self) -> None:
        self.model.apply(self.chooser.key())
        self.display()

    def _save(self) -> None:
        name = prompts.text(self, "Save the conventions", "Name, such as the client's:")
        if not name:
            return
        if self.model.is_taken(name) and not prompts.confirm(self, f"Replace the saved set {name}?", "&Replace"):
            return
        self.model.save(name)
        self.display()

    def _remove(self) -> None:
        name = self.chooser.key()
        if prompts.confirm(self, f"Remove the saved set {name}? Jobs that used it do not change.", "&Remove"):
            self.model.remove(name)
            self.display()
