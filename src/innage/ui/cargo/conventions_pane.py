"""The pane for the conventions of a contract, and for saving them under a name."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.viewmodels.cargo.conventions import ConventionsModel
from innage.viewmodels.job.model import CargoModel

_ADVICE = "A saved set holds the edition, its look-up, the places, and the unit and convention of the weights."


class ConventionsPane(QWidget):
    """The inputs for a job's table look-up, rounding and VCF, with the list of saved conventions.

    `typed_vcf` is the check box that shows the grid's column for typed VCFs.
    """

    def __init__(self, cargo: CargoModel, typed_vcf: QCheckBox) -> None:
        super().__init__()
        self.model = ConventionsModel(cargo)
        self.chooser = basic.ComboBox("Saved conventions", letters=18)
        self.chooser.activated.connect(self._apply)
        self.save = basic.button("Save as…", self._save, "Keep these conventions under a name, such as a client's")
        self.remove = basic.button("Remove", self._remove)
        self.form = Form(cargo.form, ("lookup", "vcf_places", "ton_places", "vcf"), across=True)
        note = basic.label(_ADVICE, wrap=True)
        note.setForegroundRole(theme.MUTED)

        top = basic.row(basic.label("Saved", self.chooser), self.chooser, self.save, self.remove, (note, 1))
        layout = basic.column(top, basic.row(self.form, basic.column(None, typed_vcf), None), None)
        layout.setContentsMargins(4, 6, 4, 0)
        self.setLayout(layout)
        self.setFocusProxy(self.chooser)
        cargo.form.edited.connect(self._display)

    def showEvent(self, event: QShowEvent) -> None:
        self._display()

    def _display(self) -> None:
        if not self.isVisible():
            return
        choices = self.model.choices()
        self.chooser.offer(*choices)
        self.remove.setEnabled(bool(choices.selected))
        self.form.show_errors({})

    def _apply(self) -> None:
        self.model.apply(self.chooser.key())
        self._display()

    def _save(self) -> None:
        name = prompts.text(self, "Save the conventions", "Name, such as the client's:")
        if not name:
            return
        if self.model.is_taken(name) and not prompts.confirm(self, f"Replace {name}?", "&Replace"):
            return
        self.model.save(name)
        self._display()

    def _remove(self) -> None:
        name = self.chooser.key()
        if prompts.confirm(self, f"Remove {name}? Jobs keep the choices that it made.", "&Remove"):
            self.model.remove(name)
            self._display()
