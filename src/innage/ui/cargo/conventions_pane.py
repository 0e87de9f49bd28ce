"""The pane for the conventions of a contract, and for keeping them under a name."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from innage.engine.errors import InnageError
from innage.storage import conventions
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.viewmodels.job.model import CargoModel

_ADVICE = "A saved set holds the edition, its look-up, the places, and the unit and convention of the weights."


class ConventionsPane(QWidget):
    """`each_tank` is the tick that shows the grid's column for typed VCFs."""

    def __init__(self, cargo: CargoModel, each_tank: QCheckBox) -> None:
        super().__init__()
        self._cargo, self._saved = cargo, conventions.saved()
        self.chooser = basic.ComboBox("Saved conventions", letters=18)
        self.chooser.activated.connect(self._chosen)
        self.save = basic.button("Save as…", self._save, "Keep these conventions under a name, such as a client's")
        self.remove = basic.button("Remove", self._remove)
        self.form = Form(cargo.form, ("lookup", "vcf_places", "ton_places", "vcf"), across=True)
        note = basic.label(_ADVICE, wrap=True)
        note.setForegroundRole(theme.MUTED)
        top = basic.row(basic.label("Saved", self.chooser), self.chooser, self.save, self.remove, (note, 1))
        layout = basic.column(top, basic.row(self.form, basic.column(None, each_tank), None), None)
        layout.setContentsMargins(4, 6, 4, 0)
        self.setLayout(layout)
        self.setFocusProxy(self.chooser)
        cargo.form.edited.connect(self._display)

    def showEvent(self, event: QShowEvent) -> None:
        self._display()

    def _display(self, preferred: str = "") -> None:
        """The list shows the set that the job agrees with, if there is one."""
        if not self.isVisible():
            return
        try:
            now = conventions.non_defaults(self._cargo.form.inputs())
        except InnageError:
            now = None
        agreeing = [name for name, kept in self._saved.items() if kept == now]
        shown = next((name for name in (preferred or self.chooser.key(), *agreeing) if name in agreeing), "")
        self.chooser.offer({"": "—"} | {name: name for name in self._saved}, shown)
        self.remove.setEnabled(bool(shown))
        self.form.show_errors({})

    def _chosen(self) -> None:
        if name := self.chooser.key():
            self._cargo.change_settings(conventions.get(name))
        self._display()

    def _save(self) -> None:
        name = prompts.text(self, "Save the conventions", "Name, such as the client's:")
        if name and (not conventions.is_taken(name) or prompts.confirm(self, f"Replace {name}?", "&Replace")):
            conventions.save(name, self._cargo.form.inputs())
            self._saved = conventions.saved()
            self._display(name)

    def _remove(self) -> None:
        if prompts.confirm(self, f"Remove {self.chooser.key()}? Jobs keep the choices that it made.", "&Remove"):
            conventions.remove(self.chooser.key())
            self._saved = conventions.saved()
            self._display()
