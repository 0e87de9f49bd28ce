"""Changing a unit of the cargo sheet, which would otherwise turn every bare figure in it into another quantity."""

from collections.abc import Mapping
from enum import Enum, auto
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from innage.cargo import columns
from innage.ui.dialogs import prompts
from innage.ui.widgets.basic import ComboBox
from innage.ui.widgets.form import FieldView
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.unit_names import BASE_NAMES, pretty


class _Figures(Enum):
    """What becomes of the figures that were typed before the change."""

    KEEP = auto()
    RELABEL = auto()


class UnitGuard(QObject):
    """Asks what was meant when the user changes a unit, or the base, under figures that depend on it."""

    def __init__(self, parent: QWidget, model: CargoModel, views: Mapping[str, FieldView]) -> None:
        super().__init__(parent)
        self._parent, self._model = parent, model
        self._before = self._now = dict(model.form.texts)
        model.form.loaded.connect(self._follow)  # `edited` comes next, so what was loaded is no change of the user's
        model.form.edited.connect(self._follow)
        for name in views.keys() & {"base", *columns.UNIT_SETTINGS.values()}:
            if isinstance(box := views[name].input, ComboBox):
                box.activated.connect(partial(self._chosen, name))

    def _follow(self) -> None:
        self._before, self._now = self._now, dict(self._model.form.texts)

    def _chosen(self, name: str, _: int) -> None:
        old, new = self._before[name], self._now[name]
        self._before = self._now  # choosing the same again is no change
        if old and old != new:
            answer = self._ask_of_the_base(old, new) if name == "base" else self._ask_of_a_unit(name, old, new)
            if not answer:
                self._model.cancel_setting()
            elif answer == _Figures.KEEP:
                self._model.keep_unit(name, old)
            self._before = self._now

    def _ask_of_a_unit(self, name: str, old: str, new: str) -> _Figures | None:
        figure = self._model.job().first_bare_figure(name)
        if not figure:
            return _Figures.RELABEL
        was, now = pretty(old), pretty(new) or "no unit"
        converted = f", with results in {now}" if name == "volume_unit" and new else ""
        text = f"Is the sheet's {figure} still {figure} {was}{converted}, or is it {figure} {now}?"
        captions = {_Figures.KEEP: "&Keep them as they are", _Figures.RELABEL: "&They were read in the new unit"}
        return prompts.ask(self._parent, f"{text} The others go likewise.", captions)

    def _ask_of_the_base(self, old: str, new: str) -> _Figures | None:
        job = self._model.job()
        if new and job.has_typed_vcf() and not job.has_densities_at_the_base():
            text = f"The typed VCFs are to {BASE_NAMES[old]}. The same figures would be taken as to {BASE_NAMES[new]}."
            return prompts.ask(self._parent, text, {_Figures.RELABEL: f"&They are to {BASE_NAMES[new]}"})
        if not (new and job.has_densities_at_the_base()):
            return _Figures.RELABEL
        text = (
            f"The sheet's densities are at {BASE_NAMES[old]}. The same figures would be taken as at {BASE_NAMES[new]}."
            "\n\nFor barrels at 60 °F or m³ at 15 °C, leave the base: Totals and the certificate offer both."
        )
        return prompts.ask(self._parent, text, {_Figures.RELABEL: f"&They are at {BASE_NAMES[new]}"})
