"""The view-model of the dialog that runs a calculator on every row of a spreadsheet, and saves the results."""

from itertools import islice
from pathlib import Path

from innage import calculators
from innage.engine.errors import MissingInput
from innage.engine.units import Quantity
from innage.exporters import spreadsheets
from innage.importers.core import column_mapping
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, Question
from innage.importers.core.saved_mappings import SavedMapping
from innage.progress import Progress, unwatched
from innage.storage import files
from innage.tools.batch import Batch
from innage.viewmodels.columns import Choices, ColumnsModel, Spreadsheet, TrialResult
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import WARNING_SIGN
from innage.worksheet.calculation import Cell, Table
from innage.worksheet.fields import ParseContext

_PREVIEW_ROWS = 30


class BatchModel(ColumnsModel):
    """A spreadsheet, the calculator for its rows, and a preview of the first results.

    `defaults` is a form for the inputs that are the same in every row. Each calculator has a new one.
    """

    def __init__(self, spreadsheet: Spreadsheet, context: ParseContext, calculator_name: str) -> None:
        super().__init__(spreadsheet, context.mark)
        assert spreadsheet.path, "A batch is always read from a file."
        self.path = spreadsheet.path
        self._context = context
        self.all_results = False
        self.results: Table | None = None
        self.fields_in_columns: set[str] = set()
        self.choose_calculator(calculator_name if calculator_name in calculators.NAMES else calculators.NAMES[0])

    @property
    def calculator_choices(self) -> Choices:
        return Choices({name: calculators.get(name).title for name in calculators.NAMES}, self._calculator.name)

    @property
    def default_errors(self) -> dict[str, str]:
        """An error for each required field that is blank in `defaults`."""
        required = (field.name for field in self._calculator.fields if field.required)
        return {name: MissingInput.REASON for name in required if not self.defaults.texts[name]}

    @property
    def suggested_file_name(self) -> str:
        return f"{self.path.stem}-results.xlsx"

    def choose_calculator(self, name: str) -> None:
        self._calculator = calculators.get(name)
        # The form starts with no base, so that none is assumed for a file that does not state it.
        fields = [field._replace(default="") if field.name == "base" else field for field in self._calculator.fields]
        self.defaults = FormModel(fields, self._context)
        self.defaults.edited.connect(self.refresh)
        self.table_kind = column_mapping.table_kind(name, self._calculator.fields)
        self.answers = Answers(table_rows=self.answers.table_rows, across=self.answers.across)
        self._read_sheet(self.layout.sheet.name if self.answers.table_rows else None)

    def set_all_results(self, wanted: bool) -> None:
        self.all_results = wanted
        self.refresh()

    def save(self, output: Path, progress: Progress = unwatched) -> str:
        """Calculate every row, write the results to a file, and return a summary. Another thread may call this.

        The answers about the columns are also saved, for the next file with this layout. Raise if `output` is the
        input file.
        """
        files.refuse_same(self.path, output)
        batch = self._batch(self.layout)
        rows = batch.table(self.all_results, progress)
        spreadsheets.write(output, rows, batch.layout.sheet.separator, batch.layout.mark)
        self._saved_mapping().save(self.answers, {})
        # The preview has only the first rows, so the rows below them may give other warnings.
        previewed = column_mapping.unused(_first_rows(batch.layout)).warnings
        warnings = [
            f"{WARNING_SIGN} {text}" for text in column_mapping.unused(batch.layout).warnings if text not in previewed
        ]
        return "\n".join([batch.summary(), *warnings, f"Saved as {output}"])

    def _layout_changed(self) -> None:
        self.results = None
        self.fields_in_columns = set()

    def _run_trial(self) -> TrialResult:
        fields = self._calculator.fields
        self.results = None
        layout = column_mapping.reassign(self.layout, self._all_answers().columns)
        self._preview(layout, {field.name: field for field in fields}, list(islice(layout.rows(), _PREVIEW_ROWS)))
        self.fields_in_columns = {column.field for column in layout.used}
        batch = self._batch(_first_rows(self.layout))
        self._require_base(batch)
        self.results = self._results_table(batch)
        unused = column_mapping.unused(_first_rows(layout))
        return TrialResult(" ".join([f"In this preview: {batch.summary()}", *unused.remarks]), unused.warnings)

    def _require_base(self, batch: Batch) -> None:
        """Ask for the base if neither the form nor the file gives it, and the calculator would use its own default."""
        has_default = any(field.name == "base" and field.default for field in self._calculator.fields)
        if has_default and "base" not in batch.defaults and "base" not in self.fields_in_columns:
            raise Question('The file does not give the base. Choose it under "For every row".', options=())

    def _saved_mapping(self) -> SavedMapping:
        return SavedMapping(self._calculator.name, self.layout)

    def _all_answers(self) -> Answers:
        return self._saved_mapping().answers.merged_with(self.answers)

    def _batch(self, layout: Layout) -> Batch:
        defaults = {name: text for name, text in self.defaults.inputs().items() if name not in self.fields_in_columns}
        return Batch(self._calculator, layout, defaults=defaults, context=self._context, answers=self._all_answers())

    def _results_table(self, batch: Batch) -> Table:
        """Return a batch's results with their row numbers, but without the spreadsheet's own columns."""
        input_width = len(self.layout.columns)
        headings, *results = (row[input_width:] for row in batch.table(self.all_results))
        rows = []
        for (number, _), cells in zip(batch.layout.data_rows(), results, strict=True):
            rows.append((str(number), *map(_table_cell, cells[: len(headings)])))
        return Table("", ("Row", *headings), tuple(rows))


def _first_rows(layout: Layout) -> Layout:
    """Return a layout whose sheet ends after the rows of the preview."""
    rows = list(islice(layout.sheet.rows(), layout.data_start + _PREVIEW_ROWS))
    return layout._replace(sheet=layout.sheet._replace(rows=rows.__iter__))


def _table_cell(value: Cell | Quantity) -> Cell:
    return f"{value.number} {value.unit}" if isinstance(value, Quantity) else value
