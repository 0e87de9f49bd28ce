"""The dialog that calculates every row of a spreadsheet."""

from functools import partial

from PySide6.QtWidgets import QWidget

from innage.ui.dialogs import prompts
from innage.ui.dialogs.columns import ColumnsDialog
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.ui.widgets.tables import TableView
from innage.viewmodels.batch import BatchModel


class BatchDialog(ColumnsDialog[BatchModel]):
    """The dialog in which the user maps a spreadsheet's columns to a calculator, and saves each row's results."""

    def __init__(self, parent: QWidget, model: BatchModel) -> None:
        super().__init__(parent, f"Calculate {model.path.name}", model, "&Calculate and save…")
        self.calculator = basic.ComboBox("Calculator", letters=16)
        self.calculator.offer(*model.calculator_choices)
        self.calculator.on_change(model.choose_calculator)
        self.all_results = basic.tick("&All results", model.all_results, model.set_all_results)
        self.results = TableView("The first results")
        self._form_area = basic.scroller(lines_wide=22)

        calculator_label = basic.label("Ca&lculator", self.calculator)
        top = basic.row(calculator_label, self.calculator, *self.file_row(), None, self.all_results)
        left = basic.panel(basic.column(basic.title("For every row"), self._form_area), margin=12)
        right = basic.column(
            basic.title("The file"),
            (self.grid, 3),
            basic.title("The first results"),
            (self.results, 2),
        )
        self._build_form()
        self.lay_out(top, basic.row(left, (right, 1)))

    def _build_form(self) -> None:
        self.form = Form(self.model.defaults)
        self._form_area.setWidget(self.form)

    def display(self) -> None:
        model = self.model
        if self.form.model is not model.defaults:
            self._build_form()
        self.form.hidden = model.fields_in_columns
        self.form.show_errors(model.default_errors)
        self.results.display(model.results, model.mark)
        super().display()

    def finish(self) -> None:
        name = self.model.suggested_file_name
        output = prompts.save_path(self, "Save the results", name, prompts.SPREADSHEETS_TO_SAVE)
        if not output:
            return
        if summary := prompts.run_long(self, "Calculating…", partial(self.model.save, output)):
            prompts.tell(self, summary)
            self.accept()
