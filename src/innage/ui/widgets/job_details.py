"""Whose cargo it is: the details that a certificate will carry."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QLineEdit, QWidget

from innage.certificates.certificate import MAX_DETAIL_LENGTH, STAGE, STAGES, TIME, label_of
from innage.ui.widgets import basic
from innage.ui.widgets.date_edit import DateEdit
from innage.viewmodels.job.model import CargoModel

_SHOWN = {"vessel": "Vessel", "inspected": "Date", "client": "Client", "place": "Place", "job": "Job"}

Editor = QLineEdit | basic.ComboBox


def editor_for(key: str, changed: Callable[[str], object]) -> Editor:
    if key == STAGE:
        stage = basic.ComboBox(STAGE)
        stage.on_change(changed)
        return stage
    edit = DateEdit() if key == "inspected" else QLineEdit(placeholderText="such as 14:30" if key == TIME else "")
    edit.setMaxLength(MAX_DETAIL_LENGTH + 1)
    edit.setAccessibleName(label_of(key))
    edit.textChanged.connect(changed)
    return edit


def show_text(editor: Editor, text: str) -> None:
    """Without a signal, and without moving the cursor of one that has the text already."""
    if isinstance(editor, basic.ComboBox):
        editor.offer({each: each or "—" for each in ("", *STAGES, text)}, text)
    elif editor.text().strip() != text.strip():
        with QSignalBlocker(editor):
            editor.setText(text)
        editor.setCursorPosition(0)


class JobDetails(QWidget):
    def __init__(self, model: CargoModel) -> None:
        super().__init__()
        self._model = model
        self.edits = {key: editor_for(key, partial(self._typed, key)) for key in _SHOWN}
        layout = basic.row()
        layout.setContentsMargins(0, 0, 0, 2)
        for key, edit in self.edits.items():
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
            show_text(edit, details.get(key, ""))
