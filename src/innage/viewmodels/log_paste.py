"""The preview of rows that are pasted into a log from a spreadsheet."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from itertools import dropwhile, islice, permutations

from innage.engine.errors import InnageError
from innage.exporters.log_workbook import heading
from innage.importers import log_columns
from innage.importers.core import column_mapping, decimal_marks, file_units
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, read_cell
from innage.importers.core.layout import Layout, air_in_heading, resolve_base
from innage.importers.core.questions import Question, setting_option
from innage.importers.core.table_files import Row
from innage.logs.columns import ColumnKind
from innage.logs.entry import LogEntry
from innage.logs.report import LogReport, calculate_log
from innage.logs.row import LogRow, calculate_row
from innage.progress import Progress, unwatched
from innage.viewmodels import clipboard
from innage.viewmodels.columns import ColumnsModel, Spreadsheet, TrialResult
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.log import LogModel
from innage.worksheet import numbers
from innage.worksheet.calculation import Table
from innage.worksheet.fields import Measure, with_unit
from innage.worksheet.unit_names import pretty

_PREVIEW_ROWS = 30
_MAX_ROWS = 100_000
_TOTAL_WORDS = ("total", "totals", "no total", "sum")


class LogPasteModel(ColumnsModel):
    """A pasted block, and the entries that it would add. The form supplies the units and the inputs that it lacks."""

    def __init__(self, text: str, log: LogModel, form: CalculatorModel) -> None:
        block = list(dropwhile(lambda row: not any(row), clipboard.read(text)))
        if not block:
            raise InnageError("The clipboard has no rows. Copy some cells in your spreadsheet first.")
        if len(block) > _MAX_ROWS:
            raise InnageError(f"At most {_MAX_ROWS:,} rows can be pasted at once, and there are {len(block):,}.")
        super().__init__(Spreadsheet.from_paste(block), log.context.mark)
        self.results: Table | None = None
        self._block = block
        self._log = log
        self._form = form
        self._calculator = log.calculator
        self._pasted_fields = {field.name: field for field in log_columns.pasted_fields(log.calculator)}
        self._cargo = {name: text for name, text in form.inputs().items() if name not in log.calculator.readings}
        self._resolved: Layout
        self._result_headings: set[str] = set()
        self.choose_sheet()

    def entries(self, progress: Progress = unwatched) -> list[LogEntry]:
        """Return the entry of every row. Raise an error that names the first bad row. Another thread may call this."""
        entries = []
        for number, _, record in self._calculated_rows():
            entries.append(record.entry)
            progress(number, len(self._block))
        return entries

    def _find_layout(self, sheet_name: str | None) -> Layout:
        sheet = self.spreadsheet.sheets[0]
        log_table = self._log.report([self._log.count - 1] if self._log.count else None)
        example = calculate_log(self._calculator, [LogEntry(self._calculator.example, ".")], self._log.context)
        tables = (log_table, example)
        results = {column.heading for table in tables for column in table.columns if column.kind is ColumnKind.RESULT}
        self._result_headings = results
        if log_columns.has_headings(sheet):
            return log_columns.from_headings(sheet, self._calculator, results)
        if log_columns.read_time(self._block[0][0]) and self._log.count:
            headings = [heading(column) for column in self._log.report().columns]
            if len(headings) == len(self._block[0]):  # It has the shape of what Copy as row gives.
                layout = Layout(sheet, 0, tuple(SheetColumn(*column) for column in enumerate(headings)))
                return log_columns.with_log_headings(layout, self._calculator, results)
        return self._in_possible_order(log_columns.by_position(sheet, [self._readings_in(table) for table in tables]))

    def _in_possible_order(self, layout: Layout) -> Layout:
        """Return the layout with its readings in the first order that is possible. If none is, they get no field."""
        names = {column.position: column.field for column in layout.used if column.field in self._calculator.readings}
        orders = (dict(zip(names, order, strict=True)) for order in permutations(names.values()))
        fields = next(filter(self._suits_most_rows, orders), dict.fromkeys(names, ""))
        columns = [column._replace(field=fields.get(column.position, column.field)) for column in layout.columns]
        return layout._replace(columns=tuple(columns))

    def _suits_most_rows(self, fields: dict[int, str]) -> bool:
        """Return whether at least half of the first rows are possible. One slip must not change the columns."""
        rows = [row for row in self._block[:_PREVIEW_ROWS] if any(row)]
        return 2 * sum(self._is_possible(row, fields) for row in rows) >= len(rows)

    def _is_possible(self, row: Row, fields: dict[int, str]) -> bool:
        """Return whether the calculator accepts a row's readings, with either decimal mark."""
        for mark in ".,":
            inputs = dict(self._cargo)
            for position, name in fields.items():
                text = with_unit(cell_text(cell_at(row, position)), pretty(self._form.units.get(name, "")))
                inputs[name] = numbers.restate(text, mark, self.mark)
            errors = self._calculator.calculate(inputs, self._log.context, explain=False).errors
            if errors.keys().isdisjoint(fields.values()):
                return True
        return False

    def _readings_in(self, table: LogReport) -> list[str]:
        return [name for name in self._calculator.readings if any(name in entry.inputs for entry in table.entries)]

    def _run_trial(self) -> TrialResult:
        self.results = None
        layout = self._with_units(column_mapping.reassign(self.layout, self.answers.columns))
        self._preview(layout, self._pasted_fields, list(islice(layout.rows(), _PREVIEW_ROWS)))
        if not any(isinstance(self._pasted_fields[column.field].kind, Measure) for column in layout.used):
            raise Question('Which columns contain the readings? Choose them in the "Read as" row.', [])
        fields = [field._replace(required=False) for field in self._pasted_fields.values()]
        column_mapping.check(layout, fields, self._cargo, self.answers.columns)
        self._resolved = self._with_marks(layout)

        trial = list(islice(self._calculated_rows(), _PREVIEW_ROWS))
        if not trial:
            raise InnageError("The clipboard has headings, but no rows under them.")
        report = LogReport(self._calculator, [record for _, _, record in trial], self._log.context)
        headings = tuple(f"{column.heading}\n{column.unit}" for column in report.columns[1:])
        self.results = Table("", headings, tuple(row[1:] for row in report.rows))
        return TrialResult(self._summary(report), self._warnings(trial))

    def _with_units(self, layout: Layout) -> Layout:
        """Give the form's unit to each column whose heading names none. A unit in a cell overrides it."""
        columns = [
            column._replace(unit=column.unit or self._form.units.get(column.field, "")) for column in layout.columns
        ]
        return layout._replace(columns=tuple(columns))

    def _with_marks(self, layout: Layout) -> Layout:
        """Return the layout with each column's decimal mark. Ask if a number such as 34,870 is still ambiguous."""
        layout = decimal_marks.detect(layout, self._calculator.fields, self.mark)
        columns = []
        for column in layout.columns:
            if not column.mark_seen or column.mark == numbers.UNDECIDED:
                column = column._replace(mark=self.answers.settings.get("mark") or self._ask_for_mark(layout, column))
            columns.append(column)
        return layout._replace(columns=tuple(columns))

    def _ask_for_mark(self, layout: Layout, column: SheetColumn) -> str:
        """Raise a question if the mark changes the value of a number in the column. Otherwise return the user's."""
        kind = self._pasted_fields[column.field].kind if column.field else None
        if not isinstance(kind, Measure):
            return self.mark
        for number, row in layout.data_rows():
            digits, _ = numbers.split(cell_text(cell_at(row, column.position)))
            with suppress(numbers.NumberError):
                marks = (self.mark, numbers.other_mark(self.mark))
                values = {mark: numbers.parse(digits, mark, kind.below.get(column.unit))[0] for mark in marks}
                if values["."] != values[","]:
                    options = [setting_option(_in_words(value), "mark", mark) for mark, value in values.items()]
                    raise Question(f'Row {number} has "{digits}". Which number is that?', options)
        return self.mark

    def _rows(self) -> list[tuple[int, Row]]:
        return [(number, row) for number, row in self._resolved.data_rows() if not _is_total(row)]

    def _calculated_rows(self) -> Iterator[tuple[int, Row, LogRow]]:
        shared = self._cargo | _inputs_in_headings(self._resolved)
        now = datetime.now()
        for number, row in self._rows():
            texts = {column.field: self._text(number, row, column) for column in self._resolved.used}
            sample = texts.pop(log_columns.SAMPLE.name, "")
            time = log_columns.read_time(texts.pop(log_columns.TIME.name, "")) or now
            entry = LogEntry({name: text for name, text in (shared | texts).items() if text}, self.mark, sample, time)
            record = calculate_row(self._calculator, entry, self._log.context)
            if record.error:
                name = f" ({sample[:40]})" if sample else ""
                raise InnageError(f"Row {number}{name}: {record.error.removesuffix('.')}. No row has been added.")
            yield number, row, record

    def _text(self, number: int, row: Row, column: SheetColumn) -> str:
        """Return a cell as the user would type it, with its unit and the user's decimal mark."""
        if column.unit not in file_units.MULTIPLES:
            column = column._replace(unit=pretty(column.unit))
        return read_cell(row, column, self._pasted_fields[column.field].kind, self.mark, number)

    def _summary(self, report: LogReport) -> str:
        common = "; ".join(f"{label}: {text}" for label, text in report.common)
        return f"Rows to add: {len(self._rows()):,}. {common}"

    def _warnings(self, trial: list[tuple[int, Row, LogRow]]) -> list[str]:
        layout = self._resolved
        unused = column_mapping.unused(layout)
        warnings = [*unused.warnings, *unused.remarks]
        warnings += [f"Row {number} is a total, and is left out." for number, row in layout.rows() if _is_total(row)]
        for number, row, record in trial:
            if column := self._differing_result(row, record):
                warnings.append(
                    f'In row {number}, the calculated "{column}" differs from the pasted one. '
                    "Check the cargo's fields in the form."
                )
                break
        return warnings

    def _differing_result(self, row: Row, record: LogRow) -> str:
        """Return the heading of a pasted result that the calculation does not give again, or "" if there is none."""
        results = {heading(column): value for column, value in record.results.items()}
        for column in self._resolved.columns:
            if not column.field and log_columns.is_result(column, self._result_headings):
                with suppress(numbers.NumberError):
                    text = cell_text(cell_at(row, column.position))
                    if results.get(column.heading) not in [numbers.parse(text, mark)[0] for mark in ".,"]:
                        return column.heading
        return ""


def _inputs_in_headings(layout: Layout) -> dict[str, str]:
    """Return the inputs that the headings state: the base of a density, and whether a weight is in air."""
    inputs = {}
    if base := resolve_base(layout, ""):
        inputs["base"] = base
    for column in layout.used:
        if column.field in ("weight", "quantity") and (air := air_in_heading(column)):
            inputs["air"] = air
    return inputs


def _is_total(row: Row) -> bool:
    return any(cell_text(cell).casefold().rstrip(":") in _TOTAL_WORDS for cell in row[:2])


def _in_words(value: Decimal) -> str:
    """Write a number so that it cannot be misread, whichever decimal mark the reader is used to."""
    has_decimals = value.as_tuple().exponent != 0
    return f"About {value:.0f}" if has_decimals else f"{value:f}"
