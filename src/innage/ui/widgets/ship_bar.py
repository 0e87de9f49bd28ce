"""Choosing a ship, and saying how she lies."""

from contextlib import suppress

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from innage.cargo import flat
from innage.cargo.document import Stage
from innage.cargo.settings import GAUGE_UNIT
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError, InputError
from innage.gauging import trim_list
from innage.gauging.fields import LBP, WATER_IS
from innage.storage import ship_library
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.form import FieldView
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.numbers import localize
from innage.worksheet.worksheet import read_fields

_KEPT = "\n"  # the key of an edition that only the job has; no name holds it
_SHORT = {"draft_forward": "&Draft fwd", "draft_aft": "aft", "trim": "or trim", "list": "List", "water_is": "Water"}


class ShipChooser(basic.ComboBox):
    """The library's ships, and the job's own edition if that is not the newest."""

    def __init__(self) -> None:
        super().__init__("Capacity tables", letters=18)
        self._shown: Ship | None = None

    def show_ship(self, ship: Ship | None) -> None:
        entries: list[ship_library.ShipSummary] = []
        with suppress(InnageError):  # Ships says what is wrong with the library
            entries = ship_library.entries()
        options, chosen = {"": "None: typed volumes"} | {entry.name: entry.name for entry in entries}, ""
        if ship and ship.whole and (ship.name, ship.edition) in ((entry.name, entry.edition) for entry in entries):
            chosen = ship.name
        elif ship:
            chosen, options[_KEPT] = (
                _KEPT,
                f"{ship.name}: {'as this job had it' if ship.whole else 'the rows in this job'}",
            )
        self._shown = ship
        self.offer(options, chosen)

    def shows(self, ship: Ship | None) -> bool:
        return bool(self.count()) and ship is self._shown

    def ship(self) -> Ship | None:
        return self._shown if self.key() == _KEPT else ship_library.get(self.key()) if self.key() else None

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + theme.em(self))
        super().showPopup()


class AfloatBar(QWidget):
    """The drafts and the list of the sheet that is shown, and what else its gauges need. The tab places `tanks`."""

    def __init__(self, model: CargoModel) -> None:
        super().__init__()
        self._model = model
        names = [field.name for field in flat.SURVEY_FIELDS]
        self.views = {name: self._view(name) for name in (*names, GAUGE_UNIT.name, WATER_IS.name, LBP.name)}
        self.tanks = basic.button("List the tanks", model.add_her_tanks, "Add the tanks that this sheet lacks")
        layout = basic.row(*self.views.values(), None)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(9)
        self.setLayout(layout)
        self.with_lbp = False
        model.form.loaded.connect(self._reload)

    def _view(self, name: str) -> FieldView:
        view, own = (
            FieldView(self._model.form, self._model.form.fields[name], True),
            name.removeprefix(flat.prefixed(Stage.BEFORE, "")),
        )
        view.inline(_SHORT.get(own, ""))
        if isinstance(view.input, QLineEdit):
            widest = theme.em(self, {"trim": 10.5, "list": 6.5}.get(own, 4.5))
            view.input.setMaximumWidth(widest)
            view.input.setMinimumWidth(round(widest * (0.55 if own in ("trim", "list") else 0.8)))
            view.input.setPlaceholderText("e.g. 1 port" if own == "list" else "")
        return view

    def _reload(self) -> None:
        for view in self.views.values():
            view.reload()

    def showEvent(self, event: QShowEvent) -> None:
        self.display()

    def display(self) -> None:
        model = self._model
        for field in trim_list.FIELDS:
            for stage in Stage:
                self.views[flat.prefixed(stage, field.name)].setVisible(stage is model.stage)
        self.views[LBP.name].setVisible(self.with_lbp)
        self.tanks.setEnabled(model.ship is not None or model.stage is Stage.BEFORE)
        prefix = flat.prefixed(model.stage, "")
        if isinstance(trim := self.views[prefix + trim_list.TRIM.name].input, QLineEdit):
            trim.setPlaceholderText(self._trim_in_words(prefix) or "e.g. 0.5 m stern")

    def _trim_in_words(self, prefix: str) -> str:
        form = self._model.form
        fields = [form.fields[prefix + field.name] for field in trim_list.FIELDS]
        with suppress(InputError):
            if trim := trim_list.read(read_fields(fields, form.inputs(), form.context, []), prefix).trim:
                return localize(trim_list.trim_in_words(trim), form.context.mark)
        return ""
