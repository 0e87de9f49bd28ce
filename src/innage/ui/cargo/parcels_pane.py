"""The pane in which a parcel gets its own commodity, density and figure to compare with."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.viewmodels.cargo.parcel import JOB_SETTINGS, ParcelModel
from innage.viewmodels.job.model import CargoModel


class ParcelsPane(QWidget):
    """A list of the job's parcels, with a form for the settings of the chosen parcel or of the whole job."""

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__()
        self.model = ParcelModel(cargo)
        self._listed_names: list[str] = []
        self.chooser = basic.ComboBox("Settings of", letters=12)
        self.chooser.on_change(lambda _: self._display())
        self.job_form = Form(cargo.form, JOB_SETTINGS, across=True)
        self.parcel_form = Form(self.model, across=True, second_row="vcf")
        self._forms = QStackedWidget()
        self._forms.addWidget(basic.holder(basic.row(self.job_form, None)))
        self._forms.addWidget(self.parcel_form)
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
        choices = self.model.choices()
        if list(choices) != self._listed_names:
            self._listed_names = list(choices)
            self.chooser.offer(choices, self.chooser.key() or None)  # With None, the first parcel is selected.
        name = self.chooser.key()
        self._forms.setCurrentIndex(1 if name else 0)
        self.model.show_parcel(name)
        form = self.parcel_form if name else self.job_form
        form.show_errors({})
        self.note.setText(self.model.note())
