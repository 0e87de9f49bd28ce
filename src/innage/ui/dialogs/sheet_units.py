"""Asking what was meant when a unit or the base of the cargo job changes under typed figures."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from innage.ui.dialogs import prompts
from innage.ui.widgets.basic import ComboBox
from innage.ui.widgets.field import FieldView
from innage.viewmodels.cargo.unit_change import GUARDED_SETTINGS, UnitChangeModel
from innage.viewmodels.job.model import CargoModel


class UnitGuard(QObject):
    """Asks the user what should happen to the typed figures when a unit or the base is changed in one of `views`."""

    def __init__(self, parent: QWidget, cargo: CargoModel, views: Mapping[str, FieldView]) -> None:
        super().__init__(parent)
        self._parent = parent
        self._model = UnitChangeModel(cargo)
        for name in views.keys() & GUARDED_SETTINGS:
            box = views[name].input
            if isinstance(box, ComboBox):
                box.activated.connect(partial(self._chosen, name))

    def _chosen(self, name: str, _: int) -> None:
        if question := self._model.question_after(name):
            self._model.answer(question, prompts.ask(self._parent, question.text, question.captions))
