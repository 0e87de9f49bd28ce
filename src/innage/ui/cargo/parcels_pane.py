"""The pane in which a parcel gets its own commodity, density and figure to compare with."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from innage.cargo.settings import INHERITED_CELLS, TRANSFER_DENSITY
from innage.liquids.chemicals import DENSITY_AT
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.viewmodels.cargo.parcel import ParcelModel
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.standard_fields import DENSITY_IN

_ADVICE = "A density or S&W given here serves the tanks that lack one. A transfer density weighs the GSV transferred."


class ParcelsPane(QWidget):
    def __init__(self, cargo: CargoModel) -> None:
        super().__init__()
        self._cargo, self.model = cargo, ParcelModel(cargo)
        self._names: list[str] | None = None
        self.chooser = basic.ComboBox("Settings of", letters=12)
        self.chooser.on_change(lambda _: self._display())
        whole = [field.name for field in (*INHERITED_CELLS, DENSITY_AT, DENSITY_IN, TRANSFER_DENSITY)]
        self.whole = Form(cargo.form, whole, across=True)
        self.own = Form(self.model, across=True, second_row="vcf")
        self._forms = QStackedWidget()
        self._forms.addWidget(basic.holder(basic.row(self.whole, None)))
        self._forms.addWidget(self.own)
        self.note = basic.label("", wrap=True)
        self.note.setForegroundRole(theme.MUTED)
        top = basic.row(basic.label("&Settings of", self.chooser), self.chooser, (self.note, 1))
        layout = basic.column(top, self._forms, None)
        layout.setContentsMargins(4, 6, 4, 0)
        self.setLayout(layout)
        self.setFocusProxy(self.chooser)
        cargo.calculated.connect(self._display)

    def showEvent(self, event: QShowEvent) -> None:
        self._display()

    def _display(self) -> None:
        if not self.isVisible():
            return
        if (names := self._cargo.parcel_names()) != self._names:
            self._names, chosen = names, self.chooser.key()
            self.chooser.offer({name: name for name in names} | {"": "The whole sheet"}, chosen or None)
        name = self.chooser.key()
        self._forms.setCurrentIndex(1 if name else 0)
        self.model.follow(name)
        (self.own if name else self.whole).show_errors({})
        self.note.setText(" ".join([self.model.worked_as(), *self.model.differences()]) if name else _ADVICE)
