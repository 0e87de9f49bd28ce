"""The two linked boxes of the Temperature calculator."""

from functools import partial

from PySide6.QtWidgets import QWidget

from innage.ui.widgets import basic
from innage.ui.widgets.basic import NumberEdit
from innage.ui.widgets.field import labelled_row
from innage.ui.widgets.message import Message
from innage.viewmodels.calculators.conversions import TemperatureForm

_LABELS = {"C": "Celsius, °C", "F": "Fahrenheit, °F"}


class TemperatureBoxes(QWidget):
    """A box for each scale. Either can be typed in, and the other then shows the same temperature."""

    def __init__(self, form: TemperatureForm) -> None:
        super().__init__()
        self._form = form
        self._typing_in = ""
        self.edits = {scale: NumberEdit(lambda: form.context.mark) for scale in _LABELS}
        self.message = Message()
        layout = basic.column()
        for scale, edit in self.edits.items():
            edit.setAccessibleName(_LABELS[scale])
            edit.setObjectName("value")
            edit.textEdited.connect(partial(self._typed, scale))
            edit.editingFinished.connect(self._finish_typing)
            layout.addLayout(labelled_row(_LABELS[scale], edit))
        layout.addWidget(self.message)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(8)
        self.setLayout(layout)
        form.calculated.connect(self._display)
        self._display()

    def take_focus(self) -> None:
        """Take the focus in the box of the scale that was typed last."""
        edit = self.edits[self._form.units["value"]]
        edit.setFocus()
        edit.selectAll()

    def _typed(self, scale: str, text: str) -> None:
        self._typing_in = scale
        self._form.type_in_scale(scale, text)
        self._typing_in = ""

    def _finish_typing(self) -> None:
        self._form.finish_typing("value")

    def _display(self) -> None:
        for scale, edit in self.edits.items():
            text = self._form.text_in_scale(scale)
            if scale != self._typing_in and edit.text() != text:
                edit.setText(text)
        self.message.display(self._form.field_notice("value", self._form.calculation.errors.get("value", "")))
