"""The dialogs for the products that users define themselves."""

from collections.abc import Callable
from functools import partial
from typing import Generic, TypeVar

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QFormLayout, QLineEdit, QPlainTextEdit, QWidget

from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.plot import Plot
from innage.ui.widgets.tables import TableView
from innage.viewmodels.own_products import AromaticsModel, ChemicalsModel, OwnProductsModel

Model = TypeVar("Model", bound=OwnProductsModel)


class OwnProductsDialog(prompts.Dialog, Generic[Model]):
    """The widgets that choose, name, save and remove a product. It is accepted when a product has been saved.

    A subclass adds its inputs, lays everything out, and then calls `_start`.
    """

    def __init__(self, parent: QWidget, model: Model, title: str, width: int, height: int) -> None:
        super().__init__(parent, title, width, height)
        self.model = model
        self._inputs: dict[str, tuple[QWidget, Callable[[str], None]]] = {}  # Each has a function that sets it.
        self.saved = basic.ComboBox("Product", letters=12)
        self.saved.on_change(model.select)
        self.name = self._bind_line("name", "Name", QLineEdit())
        self.notice = basic.Note(2)
        self.save_button = basic.primary("&Save", self._save)
        self.remove_button = basic.button("&Remove", self._remove)
        close = basic.button("Close", self.reject)
        self.bar = basic.row((self.notice, 1), self.remove_button, self.save_button, close)

    def _bind_line(self, key: str, label: str, edit: QLineEdit) -> QLineEdit:
        edit.setAccessibleName(label)
        edit.textChanged.connect(partial(self.model.set_input, key))
        self._inputs[key] = (edit, edit.setText)
        return edit

    def _make_list(self, key: str, label: str) -> basic.ComboBox:
        box = basic.ComboBox(label, self.model.options[key])
        box.on_change(partial(self.model.set_input, key))
        self._inputs[key] = (box, box.select)
        return box

    def _make_text_area(self, key: str, label: str, placeholder: str) -> QPlainTextEdit:
        edit = QPlainTextEdit(tabChangesFocus=True)
        edit.setAccessibleName(label)
        edit.setPlaceholderText(placeholder)
        edit.textChanged.connect(lambda: self.model.set_input(key, edit.toPlainText()))
        self._inputs[key] = (edit, edit.setPlainText)
        return edit

    def _make_form(self, *widgets: QWidget) -> QFormLayout:
        form = QFormLayout()
        for widget in (self.saved, self.name, *widgets):
            form.addRow(widget.accessibleName(), widget)
        return form

    def _start(self) -> None:
        self.model.loaded.connect(self._load)
        self.model.changed.connect(self._display)
        self._load()
        self._display()
        self.name.setFocus()

    def _load(self) -> None:
        model = self.model
        self.saved.offer(model.saved_products, model.selected)
        self.remove_button.setEnabled(bool(model.selected))
        for key, (widget, set_text) in self._inputs.items():
            with QSignalBlocker(widget):
                set_text(model.inputs[key])

    def _display(self) -> None:
        self.notice.display(self.model.notice)
        self.save_button.setEnabled(self.model.is_ready)

    def _save(self) -> None:
        if self.model.save():
            self.accept()

    def _remove(self) -> None:
        question = f"Remove {self.model.selected}? Certificates and jobs keep their own copy."
        if prompts.confirm(self, question, "&Remove"):
            self.model.remove_selected()
            self.name.setFocus()


class AromaticsDialog(OwnProductsDialog[AromaticsModel]):
    """The dialog in which the user defines an impure aromatic from measured densities, and sees the fitted curve."""

    def __init__(self, parent: QWidget, model: AromaticsModel) -> None:
        super().__init__(parent, model, "Own aromatics (ASTM D1555M, 4.3)", 70, 36)
        form = self._make_form(
            self._make_list("degree", "Degree"),
            self._make_list("temperature_unit", "Temp. unit"),
            self._make_list("density_unit", "Density unit"),
        )
        placeholder = "A temperature and a density in vacuo on each line. Type or paste them."
        self.points = self._make_text_area("points", "Measurements", placeholder)
        self.fit = Plot("The fit")
        self.residuals = Plot("Residuals")
        self.table = TableView("Measurements and residuals")
        left = basic.panel(basic.column(form, basic.title("Measurements"), (self.points, 1)))
        right = basic.column((basic.row(self.fit, self.residuals), 1), (self.table, 1))
        self.setLayout(basic.column((basic.row((left, 1), (right, 3)), 1), self.bar))
        self._start()

    def _display(self) -> None:
        super()._display()
        model = self.model
        fit, residuals = model.curves()
        self.fit.display(fit, model.mark)
        self.residuals.display(residuals, model.mark)
        self.table.display(model.table(), model.mark)


class ChemicalsDialog(OwnProductsDialog[ChemicalsModel]):
    """The dialog in which the user defines a chemical by a density correction factor or a table of densities."""

    def __init__(self, parent: QWidget, model: ChemicalsModel) -> None:
        super().__init__(parent, model, "Own chemicals", 52, 30)
        self.method = self._make_list("method", "Corrected by")
        self._dcf_inputs = (
            self._bind_line("dcf", "DCF", basic.NumberEdit(lambda: model.mark)),
            self._make_list("dcf_unit", "DCF in"),
        )
        temperature_unit = self._make_list("temperature_unit", "Temp. unit")
        self.density_unit = self._make_list("density_unit", "Density unit")
        self.density_in = self._make_list("density_in", "Density basis")
        placeholder = "A temperature and a density on each line. Type or paste them."
        self.points = self._make_text_area("points", "Table", placeholder)
        self._table_inputs = (temperature_unit, self.density_unit, self.density_in, self.points)
        self._form = self._make_form(self.method, *self._dcf_inputs, *self._table_inputs)
        self.plot = Plot("The densities")
        self.table = TableView("The table as read")
        self._preview = basic.holder(basic.column((self.plot, 1), (self.table, 1)))
        self.setLayout(basic.column((basic.row((basic.panel(self._form), 1), (self._preview, 1)), 1), self.bar))
        self._start()

    def _display(self) -> None:
        super()._display()
        model = self.model
        for dcf_input in self._dcf_inputs:
            self._form.setRowVisible(dcf_input, not model.uses_table)
        for table_input in self._table_inputs:
            self._form.setRowVisible(table_input, model.uses_table)
        self._preview.setVisible(model.uses_table)
        self.plot.display(model.curve(), model.mark)
        self.table.display(model.table(), model.mark)
