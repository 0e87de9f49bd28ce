"""How a spreadsheet's columns were understood, for the user to confirm: to calculate it, or to import it."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QTableWidget, QTableWidgetItem, QWidget

from innage import calculators
from innage.engine.errors import InnageError
from innage.engine.units import Value
from innage.progress import Progress
from innage.sheets import layout as layouts
from innage.sheets import source, ullage, writing
from innage.sheets.batch import Batch
from innage.sheets.layout import Layout, cell_text
from innage.sheets.source import Sheet
from innage.storage import files
from innage.survey.job import Job
from innage.ui import theme
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.ui.widgets.form import Form
from innage.ui.widgets.tables import TableView
from innage.viewmodels.cargo import CargoModel
from innage.viewmodels.form import FormModel
from innage.worksheet.calculation import Table
from innage.worksheet.fields import Context, Field
from innage.worksheet.spelling import pretty

_SHOWN_ROWS, _SHOWN_COLUMNS = 30, 60


def read_sheets(parent: QWidget, path: Path) -> list[Sheet] | None:
    return prompts.run_long(parent, "Reading the file…", partial(source.open_sheets, path, None))


def _without_flags(message: str) -> str:
    """A refusal without its advice for the command line."""
    return re.sub(r" \(--[^)]*\)", "", message)


class _ColumnsDialog(prompts.Dialog):
    """A preview of the file, with a field and a unit to choose above each column."""

    def __init__(self, parent: QWidget, title: str, sheets: list[Sheet], mark: str, go: str) -> None:
        super().__init__(parent, title, 78, 40)
        self._sheets, self._mark = sheets, mark
        self.fields: Sequence[Field] = ()
        self.found: Layout
        self.sheet = basic.ComboBox("Sheet", {sheet.name: sheet.name for sheet in sheets}, letters=16)
        self.sheet.on_change(self.understand)
        self.grid = QTableWidget()
        self.grid.setTabKeyNavigation(False)
        self.grid.setAccessibleName("The file's columns")
        self.grid.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.notice = basic.Note(3)
        self.go = basic.button(go, self.finish)
        self.go.setDefault(True)
        self.bar = basic.row((self.notice, 1), self.go, basic.button("Cancel", self.reject))

    def sheet_row(self) -> list[QWidget]:
        return [] if self._sheets[0].separator else [basic.label("&Sheet", self.sheet), self.sheet]

    def understand(self, name: str | None = None) -> None:
        self.found = layouts.find(self._sheets, self.fields, name)._replace(others=())
        self.sheet.offer({sheet.name: sheet.name for sheet in self._sheets}, self.found.sheet.name)
        self._show_columns()
        self.refresh()

    def _show_columns(self) -> None:
        columns = [c for c in self.found.columns if c.field or (c.heading and c.place < _SHOWN_COLUMNS)]
        rows = list(islice(self.found.data(), _SHOWN_ROWS))
        self.grid.clear()
        self.grid.setColumnCount(len(columns))
        self.grid.setRowCount(len(rows) + 2)
        self.grid.setHorizontalHeaderLabels([column.heading[:40] for column in columns])
        self.grid.setVerticalHeaderLabels(["Read as", "Unit", *(str(number) for number, _ in rows)])
        self.choosers: dict[int, tuple[basic.ComboBox, basic.ComboBox]] = {}
        for across, column in enumerate(columns):
            pair = (basic.ComboBox(f"Read {column.heading} as"), basic.ComboBox(f"Unit of {column.heading}"))
            self.choosers[column.place] = pair
            for down, box in enumerate(pair):
                box.on_change(partial(self._chosen, column.place))
                self.grid.setCellWidget(down, across, box)
            for down, (_, row) in enumerate(rows, 2):
                text = cell_text(row[column.place], self._mark) if column.place < len(row) else ""
                self.grid.setItem(down, across, QTableWidgetItem(text[:80]))
            wide = self.fontMetrics().horizontalAdvance(column.heading[:40]) + theme.em(self, 1.5)
            self.grid.setColumnWidth(across, max(wide, theme.em(self, 7.5)))
        self._show_choices()

    def _show_choices(self) -> None:
        kinds = {field.name: field.kind for field in self.fields}
        for place, (name, unit) in self.choosers.items():
            column = self.found.columns[place]
            units = kinds[column.field].units if column.field else ()
            name.offer({"": "(not used)"} | {field.name: field.label for field in self.fields}, column.field)
            unit.offer({"": "(in the cells)" if units else ""} | {each: pretty(each) for each in units}, column.unit)
            unit.setEnabled(bool(units))

    def _chosen(self, place: int, _: str) -> None:
        name, unit = (box.key() for box in self.choosers[place])
        same = name == self.found.columns[place].field
        self.found = layouts.reassign(self.found, {place: (name, unit if same else "")})
        self._show_choices()
        self.refresh()

    def refresh(self) -> None:
        try:
            summary, cautions = self.trial()
        except InnageError as error:
            self.notice.say(_without_flags(str(error)), theme.FAULT)
            self.go.setEnabled(False)
        else:
            encoding = self.found.sheet.note.partition(" If ")[0]  # without its advice for the command line
            self.notice.say(
                _without_flags(" ".join([summary, *cautions, encoding]).strip()),
                theme.CAUTION if cautions else theme.MUTED,
            )
            self.go.setEnabled(True)

    def trial(self) -> tuple[str, list[str]]:
        """Tries the present choices, and returns a summary and any cautions."""
        raise NotImplementedError

    def finish(self) -> None:
        raise NotImplementedError


class UllageDialog(_ColumnsDialog):
    def __init__(self, parent: QWidget, path: Path, sheets: list[Sheet], model: CargoModel) -> None:
        super().__init__(parent, f"Import {path.name}", sheets, model.form.context.mark, "&Import")
        self._model, self.fields = model, ullage.FIELDS
        self.setLayout(basic.column(basic.row(*self.sheet_row(), None), (self.grid, 1), self.bar))
        self.understand()
        self.go.setFocus()

    def _read(self) -> Job:
        return ullage.read_job(self.found, self._model.import_settings(replacing=True), self._model.form.context)

    def trial(self) -> tuple[str, list[str]]:
        job = self._read()
        replaces = " They replace those on this sheet; Undo brings them back." if any(self._model.rows) else ""
        return f"Tanks found: {len(job.tanks)}.{replaces}", list(job.notes)

    def finish(self) -> None:
        self._model.take(self._read())
        self.accept()


class BatchDialog(_ColumnsDialog):
    def __init__(self, parent: QWidget, path: Path, sheets: list[Sheet], context: Context, name: str) -> None:
        super().__init__(parent, f"Calculate {path.name}", sheets, context.mark, "&Calculate and save…")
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
            basic.label("Ca&lculator", self.calculator), self.calculator, *self.sheet_row(), None, self.everything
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

    def _batch_maker(self) -> Callable[[Layout], Batch]:
        """It touches no widget, so another thread may call it."""
        given = {name: text for name, text in self.defaults.inputs().items() if name not in self.form.hidden}
        return partial(Batch, calculators.get(self.calculator.key()), defaults=given, context=self._context)

    def trial(self) -> tuple[str, list[str]]:
        self.form.hidden = {column.field for column in self.found.used}
        self.form.show_errors(
            {f.name: "is needed" for f in self.fields if f.required and not self.defaults.texts[f.name]}
        )
        self.results.display(None, self._mark)
        top = list(islice(self.found.sheet.rows(), self.found.start + _SHOWN_ROWS))
        batch = self._batch_maker()(self.found._replace(sheet=self.found.sheet._replace(rows=top.__iter__)))
        width = len(self.found.columns)
        headings, *rows = (row[width:] for row in batch.table(self.everything.isChecked()))
        cells = tuple(
            (str(number), *(f"{c.number} {c.unit}" if isinstance(c, Value) else c for c in row[: len(headings)]))
            for (number, _), row in zip(batch.layout.data(), rows, strict=True)
        )
        self.results.display(Table("", ("Row", *headings), cells), self._mark)
        return f"In this preview: {batch.outcome()}", layouts.cautions(self.found, self.fields)

    def finish(self) -> None:
        filters = "Excel workbooks (*.xlsx);;CSV files (*.csv)"
        if output := prompts.save_path(self, "Save the results", f"{self._path.stem}-results.xlsx", filters):
            files.refuse_same(self._path, output)
            everything, make = self.everything.isChecked(), self._batch_maker()

            def work(progress: Progress) -> str:
                batch = make(self.found)
                writing.write(
                    output, batch.table(everything, progress), batch.layout.sheet.separator, batch.layout.mark
                )
                return batch.outcome()

            if outcome := prompts.run_long(self, "Calculating…", work):
                prompts.tell(self, f"{outcome}\nSaved as {output}")
                self.accept()
