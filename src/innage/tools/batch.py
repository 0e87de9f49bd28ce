"""A calculator run over every row of a sheet."""

from collections.abc import Collection, Iterator
from itertools import islice
from typing import Any

from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.importers.core import column_mapping, decimal_marks
from innage.importers.core import layout as layouts
from innage.importers.core.layout import Layout, SheetColumn, cell_text
from innage.importers.core.questions import Answers
from innage.importers.core.table_files import Row
from innage.progress import Progress, unwatched
from innage.worksheet.calculation import Calculation, first_error
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import FieldType, ParseContext, Texts, with_unit
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values, Worksheet, read_fields

_REMEMBERED, _SAMPLED_BLOCKS = 4096, 4
_BLOCK = 50  # rows that are all read, then all worked, then all written: an eighth faster than one by one
_TOO_WIDE = {"row": "has more cells than there are headings: is a decimal comma splitting a number?"}


class Batch:
    """`defaults` fill whatever a row does not give. `done` and `failed` count the rows as they go."""

    def __init__(
        self,
        calculator: Calculator,
        layout: Layout,
        defaults: Texts,
        context: ParseContext,
        answers: Answers | None = None,
    ) -> None:
        fields = calculator.fields
        defaults = {name: text for name, text in defaults.items() if text}
        confirmed = answers.columns if answers else {}
        layout = column_mapping.reassign(layout, confirmed)
        needed = calculator.calculate(defaults, context, explain=False).errors  # a typed VCF, say, needs no commodity
        column_mapping.check(
            layout, [f._replace(required=f.required and f.name in needed) for f in fields], defaults, confirmed
        )
        layout = _in_the_readings_unit(layout)
        if base := layouts.resolve_base(layout, defaults.get("base", "")):
            defaults["base"] = base
        self.calculator, self.defaults, self.context = calculator, defaults, context
        self.layout = decimal_marks.detect(layout, fields, context.mark)
        self.done = self.failed = 0
        self._warnings: list[CalculationWarning] = []
        self._start = read_fields(fields, defaults, context, self._warnings)
        if faults := {name: reason for name, reason in self._start.errors.items() if name in defaults}:
            raise InnageError(first_error(faults, defaults))
        kinds = {field.name: field.kind for field in fields}
        self._columns: list[tuple[SheetColumn, FieldType, dict[Any, tuple[object, CalculationWarning | None]]]] = [
            (column, kinds[column.field], {}) for column in self.layout.used
        ]
        self._width = len(layout.columns)
        self._headed_base = layouts.resolve_base(layout, "")

    def _read(self, row: Row, sheet: Worksheet) -> Values:
        values = self._start.copy()
        errors = values.errors
        sheet.warnings += self._warnings
        for column, kind, known in self._columns:
            name = column.field
            cell = _cell(row, column) if column.units_beside else row[column.position]
            found = known.get(cell)  # readings repeat: temperatures, products
            if found is None:
                text = cell_text(cell)
                if not text:
                    continue
                context = ParseContext(
                    column.mark if isinstance(row[column.position], str) else ".", self.context.products
                )
                try:
                    found = kind.read(text, context, column.unit)
                except NumberError as error:
                    values.set_error(name, str(error))
                    continue
                if len(known) < _REMEMBERED and cell is not True and cell is not False:
                    known[cell] = found
            value, warning = found
            values.set_value(name, value)
            if warning:
                sheet.warnings.append(warning.for_input(name, name))
        if self._headed_base and values.get("base", self._headed_base) != self._headed_base:
            errors["base"] = "contradicts the density's heading"
        if len(row) > self._width and any(map(cell_text, row[self._width :])):
            errors |= _TOO_WIDE
        return values

    def _typed(self, row: Row) -> Texts:
        cells = {c.field: with_unit(cell_text(_cell(row, c)), c.unit) for c, _, _ in self._columns}
        return self.defaults | {name: text for name, text in cells.items() if text}

    def _error(self, errors: Texts, row: Row) -> str:
        self.failed += 1
        return first_error(_TOO_WIDE if "row" in errors else errors, self._typed(row))

    def _blocks(self, progress: Progress) -> Iterator[dict[int, Row]]:
        """The rows by their numbers, a block at a time."""
        self.done = self.failed = 0
        rows, width = self.layout.data_rows(), self._width
        while block := {number: _padded(row, width) for number, row in islice(rows, _BLOCK)}:
            self.done += len(block)
            yield block
            if not self.done % (10 * _BLOCK):
                progress(max(block), self.layout.sheet.length)
        if not self.done:
            raise InnageError("The file has headings, but no rows under them.")

    def summary(self) -> str:
        return f"Rows calculated: {self.done - self.failed:,}. Rows that failed: {self.failed:,}."

    def calculations(self, explain: bool, progress: Progress = unwatched) -> Iterator[tuple[int, Calculation | str]]:
        """Each row's number, and its calculation or the reason why it failed."""
        for block in self._blocks(progress):
            for number, row in block.items():
                sheet = Worksheet(explain)
                found = self.calculator.finish(self._typed(row), self.context, self._read(row, sheet), sheet)
                yield number, self._error(found.errors, row) if found.errors else found

    def table(self, everything: bool = False, progress: Progress = unwatched) -> Iterator[Row]:
        """The headings, then each row as it was, with its results, its warnings and its error."""
        units = self._result_units(everything)
        headings = [f"{key} ({pretty(unit)})" if unit else key for key, unit in units.items()]
        yield [*(column.heading for column in self.layout.columns), *headings, "warnings", "error"]
        for block in self._blocks(progress):
            worked = self._worked(block.values(), everything)
            yield from [self._with_results(row, sheet, errors, units) for row, sheet, errors in worked]

    def _worked(self, rows: Collection[Row], everything: bool) -> Iterator[tuple[Row, Worksheet, Texts]]:
        """Each row, its worksheet and its errors."""
        sheets = [Worksheet(full=everything) for _ in rows]
        values = [self._read(row, sheet) for row, sheet in zip(rows, sheets, strict=True)]
        errors = [self.calculator.run(read, sheet) for read, sheet in zip(values, sheets, strict=True)]
        return zip(rows, sheets, errors, strict=True)

    def _with_results(self, row: Row, sheet: Worksheet, errors: Texts, units: Texts) -> Row:
        cells = list(row[: self._width])
        if errors:
            return [*cells, *[""] * (len(units) + 1), self._error(errors, row), *row[self._width :]]
        for key, unit in units.items():
            if result := sheet.results.get(key):
                cells.append(result.value if result.unit == unit else Quantity(result.value, result.unit))
            else:
                cells.append("")
        cells += " ".join(map(str, sheet.warnings)), ""
        return cells

    def _result_units(self, everything: bool) -> dict[str, str]:
        """The results that get a column, each with the unit that it first has."""
        units: dict[str, str] = {}
        for block in islice(self._blocks(unwatched), _SAMPLED_BLOCKS):
            for _, sheet, _ in self._worked(block.values(), everything):
                for key, result in sheet.results.items():
                    units.setdefault(key, result.unit)
        given = self.defaults.keys() | {column.field for column in self.layout.used}
        keys = [
            key for key, needs in self.calculator.main.items() if not needs or any(given >= n for n in _sets(needs))
        ]
        return {key: units.get(key, "") for key in dict.fromkeys([*keys, *(units if everything else ())])}


def _in_the_readings_unit(layout: Layout) -> Layout:
    """A hydrometer's corrections are plain numbers, so their headings may give that unit and no other."""
    unit = next((column.unit for column in layout.used if column.field == "reading"), None)
    columns = (
        c._replace(unit="") if c.field in ("correction", "meniscus") and c.unit == unit else c for c in layout.columns
    )
    return layout._replace(columns=tuple(columns))


def _padded(row: Row, width: int) -> Row:
    return row if len(row) >= width else [*row, *[""] * (width - len(row))]


def _sets(needs: str) -> list[set[str]]:
    return [set(option.split()) for option in needs.split("|")]


def _cell(row: Row, column: SheetColumn) -> Any:
    cell = row[column.position]
    return with_unit(cell_text(cell), cell_text(row[column.position + 1])) if column.units_beside else cell
