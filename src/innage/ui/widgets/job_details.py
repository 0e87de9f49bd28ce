"""Whose cargo it is: the details that a job's certificate will carry."""

from functools import partial

from PySide6.QtWidgets import QLineEdit, QWidget

from innage.certificates.certificate import DETAILS, LONGEST_OTHER
from innage.ui.widgets import basic
from innage.viewmodels.cargo import CargoModel

_SHOWN = {"vessel": "Vessel", "inspected": "Date", "client": "Client", "place": "Place", "job": "Job"}


class JobDetails(QWidget):
    def __init__(self, model: CargoModel) -> None:
        super().__init__()
        self._model = model
        self.edits = {key: QLineEdit(maxLength=LONGEST_OTHER + 1) for key in _SHOWN}
        layout = basic.row()
        layout.setContentsMargins(0, 0, 0, 2)
        for key, edit in self.edits.items():
            edit.setAccessibleName(DETAILS[key][0])
            edit.textEdited.connect(partial(self._typed, key))
            layout.addWidget(basic.label(_SHOWN[key], edit))
            layout.addWidget(edit, 3 if key in ("vessel", "client") else 2)
        self.setLayout(layout)
        model.calculated.connect(self._display)
        self._display()

    def _typed(self, key: str, text: str) -> None:
        self._model.set_details({key: text})

    def _display(self) -> None:
        details = self._model.job().details
        for key, edit in self.edits.items():
            if edit.text().strip() != details.get(key, "").strip():
                edit.setText(details.get(key, ""))
