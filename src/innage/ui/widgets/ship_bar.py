"""The list of ships, and the bar with a survey's drafts, trim and list."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtWidgets import QLineEdit, QWidget

from innage.cargo.document import Stage
from innage.ui import theme
from innage.ui.widgets import basic
from innage.ui.widgets.field import FieldView
from innage.viewmodels.cargo.drafts import JOB_SETTINGS, DraftsModel, survey_settings
from innage.viewmodels.cargo.ship_list import ShipList
from innage.viewmodels.job.model import CargoModel


class _FieldStyle(NamedTuple):
    label: str = ""  # With none, the field keeps its full label.
    max_width: float = 4.5  # This is in lines of text.
    min_share: float = 0.8  # The input can shrink to this part of its width.
    placeholder: str = ""


_STYLES = {
    "draft_forward": _FieldStyle("&Draft fwd"),
    "draft_aft": _FieldStyle("aft"),
    "trim": _FieldStyle("or trim", 10.5, 0.55),
    "list": _FieldStyle("List", 6.5, 0.55, "e.g. 1 port"),
    "water_is": _FieldStyle("Water"),
}


class ShipChooser(basic.ComboBox):
    """The drop-down list in which the user chooses the ship or terminal whose capacity tables a job uses."""

    def __init__(self, ships: ShipList) -> None:
        super().__init__("Capacity tables", letters=18)
        self._ships = ships

    def display(self) -> None:
        self.offer(self._ships.labels, self._ships.key)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + theme.em(self))
        super().showPopup()


class DraftsBar(QWidget):
    """The drafts and the list of the survey that is shown, and the other settings that its gauges need.

    `list_button` is not in the bar, because the tab puts it with the other buttons.
    """

    def __init__(self, cargo: CargoModel, add_missing_tanks: Callable[[], object]) -> None:
        super().__init__()
        self._cargo = cargo
        self._model = DraftsModel(cargo)
        self._survey_settings = {stage: survey_settings(stage) for stage in reversed(Stage)}
        self.views: dict[str, FieldView] = {}
        for names in self._survey_settings.values():
            for plain_name, name in names.items():
                self.views[name] = self._make_view(name, _STYLES.get(plain_name, _FieldStyle()))
        for name in JOB_SETTINGS:
            self.views[name] = self._make_view(name, _STYLES.get(name, _FieldStyle()))
        self.list_button = basic.button("List the tanks", add_missing_tanks, "Add the tanks that this sheet lacks")
        layout = basic.row(*self.views.values(), None)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(9)
        self.setLayout(layout)
        cargo.form.loaded.connect(self._reload)

    def _make_view(self, name: str, style: _FieldStyle) -> FieldView:
        form = self._cargo.form
        view = FieldView(form, form.fields[name], stacked=True)
        view.inline(style.label)
        if isinstance(view.input, QLineEdit):
            max_width = theme.em(self, style.max_width)
            view.input.setMaximumWidth(max_width)
            view.input.setMinimumWidth(round(max_width * style.min_share))
            view.input.setPlaceholderText(style.placeholder)
        return view

    def _reload(self) -> None:
        for view in self.views.values():
            view.reload()

    def display(self, with_lbp: bool) -> None:
        for stage, names in self._survey_settings.items():
            for name in names.values():
                self.views[name].setVisible(stage is self._cargo.stage)
        self.views["lbp"].setVisible(with_lbp)
        self.list_button.setEnabled(self._model.can_list_tanks)
        trim = self.views[self._survey_settings[self._cargo.stage]["trim"]].input
        if isinstance(trim, QLineEdit):
            trim.setPlaceholderText(self._model.trim_placeholder())
