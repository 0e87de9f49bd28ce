"""Calculating a spreadsheet."""

from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QWidget

from innage import calculators
from innage.engine.units import Quantity
from innage.exporters import spreadsheets
from innage.importers.core import column_mapping
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.core.table_files import Sheet
from innage.progress import Progress
from innage.storage import files
from innage.tools.batch import Batch
from innage.ui.dialogs import prompts
from innage.ui.dialogs.columns import ColumnsDialog
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.ui.widgets.tables import TableView
from innage.viewmodels.form import FormModel
from innage.worksheet.calculation import Table
from innage.worksheet.fields import ParseContext

_SHOWN_ROWS = 30


class BatchDialog(ColumnsDialog):
    def __init__(self, parent: QWidget, path: Path, sheets: list[Sheet], context: ParseContext, name: str) -> None:
        super().__init__(parent, f"Calculate {path.name}", path, sheets, context.mark, "&Calculate and save…")
        self._path, self._context = path, context
        titles = {each: calculators.get(each).title for each in calculators.NAMES}
        self.calculator = basic.ComboBox("Calculator", letters=16)
        self.calculator.offer(titles, name)
        self.calculator.on_change(self._use)
        self.everything = QCheckBox("&All results")
        self.everything.toggled.connect(self.refresh)
        self.results = TableView("The first results")
        self._side = basic.scroller(lines_wide=26.5)
        top = basic.row(
            basic.label("Ca&lculator", self.calculator), self.calculator, *self.file_row(), None, self.everything
        )
        left = basic.column(basic.title("For every row"), self._side)
        right = basic.column(
            basic.title("The file"), (self.grid, 3), basic.title("The first results"), (self.results, 2)
        )
        self.setLayout(basic.column(top, (basic.row(left, (right, 1)), 1), self.bar))
        self._use(self.calculator.key())

    def _use(self, name: str) -> None:
        self.fields = calculators.get(name).fields
        self.defaults = FormModel(
            [f._replace(default="") if f.name == "base" else f for f in self.fields], self._context
        )
        self.form = Form(self.defaults)
        self._side.setWidget(self.form)
        self.defaults.edited.connect(self.refresh)
        self.understand()

    def locate(self, name: str | None) -> Layout:
        return column_mapping.find(self.sheets, self.fields, name)

    def _memory(self) -> SavedMapping:
        return SavedMapping(self.calculator.key(), self.found)

    def _said(self) -> Answers:
        return self._memory().answers.merged_with(self.answers)

    def forget(self) -> None:
        self._memory().forget()

    def _batch_maker(self) -> Callable[[Layout], Batch]:
        """It touches no widget, so another thread may call it."""
        given = {name: text for name, text in self.defaults.inputs().items() if name not in self.form.hidden}
        return partial(
            Batch, calculators.get(self.calculator.key()), defaults=given, context=self._context, answers=self._said()
        )

    def trial(self) -> tuple[str, list[str]]:
        chosen = column_mapping.reassign(self.found, self._said().columns)
        self.show_table(chosen, {field.name: field for field in self.fields}, list(islice(chosen.rows(), _SHOWN_ROWS)))
        self.form.hidden = {column.field for column in chosen.used}
        self.form.show_errors(
            {f.name: "is needed" for f in self.fields if f.required and not self.defaults.texts[f.name]}
        )
        self.results.display(None, self.mark)
        top = list(islice(self.found.sheet.rows(), self.found.data_start + _SHOWN_ROWS))
        batch = self._batch_maker()(self.found._replace(sheet=self.found.sheet._replace(rows=top.__iter__)))
        width = len(self.found.columns)
        headings, *rows = (row[width:] for row in batch.table(self.everything.isChecked()))
        cells = tuple(
            (str(number), *(f"{c.number} {c.unit}" if isinstance(c, Quantity) else c for c in row[: len(headings)]))
            for (number, _), row in zip(batch.layout.data_rows(), rows, strict=True)
        )
        self.results.display(Table("", ("Row", *headings), cells), self.mark)
        return f"In this preview: {batch.summary()}", column_mapping.warnings(chosen, self.fields)

    def finish(self) -> None:
        filters = "Excel workbooks (*.xlsx);;CSV files (*.csv)"
        if output := prompts.save_path(self, "Save the results", f"{self._path.stem}-results.xlsx", filters):
            files.refuse_same(self._path, output)
            everything, make = self.everything.isChecked(), self._batch_maker()

            def work(progress: Progress) -> str:
                batch = make(self.found)
                spreadsheets.write(
                    output, batch.table(everything, progress), batch.layout.sheet.separator, batch.layout.mark
                )
                return batch.summary()

            if outcome := prompts.run_long(self, "Calculating…", work):
                self._memory().save(self.answers, {})
                prompts.tell(self, f"{outcome}\nSaved as {output}")
                self.accept()
