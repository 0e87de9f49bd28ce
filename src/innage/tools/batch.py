"""Running a calculator over every row of a spreadsheet."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.importers.core import column_mapping, decimal_marks, file_units
from innage.importers.core.cells import SheetColumn, cell_text, converted
from innage.importers.core.layout import Layout, air_in_heading, resolve_base
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.importers.core.table_files import Row
from innage.progress import Progress, unwatched
from innage.worksheet.calculation import Calculation, first_error
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import FieldType, ParseContext, Texts, with_unit
from innage.worksheet.numbers import NumberError, plain
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values, Worksheet, read_fields

# The rows of a chunk are all read, then all calculated, and then all written. That is an eighth faster than one by one.
_CHUNK_ROWS = 50
_PROGRESS_ROWS = 10 * _CHUNK_ROWS
_SAMPLED_CHUNKS = 4  # The units of the results are taken from these first chunks.
_MAX_CACHED_CELLS = 4096  # for each column
_TOO_WIDE = {"row": "has more cells than there are headings: is a decimal comma splitting a number?"}

_Parsed = tuple[object, CalculationWarning | None]  # a cell's value, and any warning about it


class _ColumnParser:
    """Parses the cells of one column. It keeps a cache, because temperatures and products repeat from row to row."""

    def __init__(self, column: SheetColumn, field_type: FieldType, context: ParseContext) -> None:
        self.column = column
        self.cache: dict[Any, _Parsed] = {}
        self._field_type = field_type
        self._is_converted = column.unit in file_units.MULTIPLES and column.unit not in field_type.units
        self._text_context = ParseContext(column.mark, context.products)
        self._number_context = ParseContext(".", context.products)  # for the numbers that a workbook stores as such

    def cell(self, row: Row) -> Any:
        """Return the column's cell in a row. If its unit is in the next column, return both as one text."""
        position = self.column.position
        if self.column.units_beside:
            return with_unit(cell_text(row[position]), cell_text(row[position + 1]))
        return row[position]

    def typed_text(self, row: Row) -> str:
        """Return the column's cell in a row with its unit. A figure in a unit that only files have is converted."""
        text = cell_text(self.cell(row))
        if self._is_converted:
            mark = self.column.mark if isinstance(row[self.column.position], str) else "."
            with suppress(NumberError):  # `parse` reports it.
                return converted(text, self.column.unit, mark, mark)
        return with_unit(text, self.column.unit)

    def parse(self, row: Row) -> _Parsed | None:
        """Parse the column's cell in a row, and add it to the cache. Return None if it is blank."""
        cell = self.cell(row)
        text = cell_text(cell)
        if not text:
            return None
        context = self._text_context if isinstance(row[self.column.position], str) else self._number_context
        if self._is_converted:
            text = converted(text, self.column.unit, context.mark, context.mark)
        parsed = self._field_type.read(text, context, self.column.unit)
        if len(self.cache) < _MAX_CACHED_CELLS and not isinstance(cell, bool):  # As a key, True would also match 1.
            self.cache[cell] = parsed
        return parsed


class Batch:
    """Runs one calculator over the rows of a table. Creating it raises a question or an error if the table is unusable.

    `defaults` fill whatever a row does not give, and `answers` are the user's choices of columns. `done` counts all the
    rows calculated so far, and `failed` those with an error. Both start again with each pass over the rows.
    """

    def __init__(
        self,
        calculator: Calculator,
        layout: Layout,
        defaults: Texts,
        context: ParseContext,
        answers: Answers | None = None,
    ) -> None:
        self.calculator = calculator
        self.context = context
        self.defaults = {name: text for name, text in defaults.items() if text}
        self.done = 0
        self.failed = 0

        layout = self._checked_layout(layout, answers.columns if answers else {})
        if base := resolve_base(layout, self.defaults.get("base", "")):
            self.defaults["base"] = base
        for column in layout.used:
            if column.field == "weight" and (air := air_in_heading(column)):
                self.defaults["air"] = air
        self.layout = decimal_marks.detect(layout, calculator.fields, context.mark)
        self._width = len(layout.columns)
        self._base_in_heading = resolve_base(layout, "")

        self._default_warnings: list[CalculationWarning] = []
        self._default_values = read_fields(calculator.fields, self.defaults, context, self._default_warnings)
        if errors := {name: error for name, error in self._default_values.errors.items() if name in self.defaults}:
            raise InnageError(first_error(errors, self.defaults))
        field_types = {field.name: field.kind.in_a_file() for field in calculator.fields}
        self._parsers = [_ColumnParser(column, field_types[column.field], context) for column in self.layout.used]

    def summary(self) -> str:
        return f"Rows calculated: {self.done - self.failed:,}. Rows that failed: {self.failed:,}."

    def calculations(self, explain: bool, progress: Progress = unwatched) -> Iterator[tuple[int, Calculation | str]]:
        """Yield each row's number, with its calculation or else the reason why it failed.

        With `explain`, each calculation also records its working.
        """
        for chunk in self._chunks(progress):
            for number, row in chunk.items():
                worksheet = Worksheet(explain)
                values = self._read_values(row, worksheet)
                calculation = self.calculator.finish(self._input_texts(row), self.context, values, worksheet)
                if calculation.errors:
                    self.failed += 1
                    yield number, self._error_message(calculation.errors, row)
                else:
                    yield number, calculation

    def table(self, all_results: bool = False, progress: Progress = unwatched) -> Iterator[Row]:
        """Yield the headings, and then each row as it was, followed by its results, its warnings and its error.

        Only the calculator's main results get a column, unless `all_results` is true.
        """
        units = self._result_units(all_results)
        result_headings = [f"{key} ({pretty(unit)})" if unit else key for key, unit in units.items()]
        yield [*self.layout.headings, *result_headings, "warnings", "error"]
        for chunk in self._chunks(progress):
            calculated = self._calculate(chunk.values(), all_results)
            yield from [self._output_row(row, worksheet, errors, units) for row, worksheet, errors in calculated]

    def restated_inputs(self, row: Row) -> Texts:
        """Return the inputs of a row that has no error, with every number written in the context's decimal mark.

        Each column of a file may have a mark of its own, so the cells' texts could be misread outside the batch.
        """
        row = _padded(row, self._width)
        texts = dict(self._input_texts(row))
        for parser in self._parsers:
            value, _ = parser.parse(row) or (None, None)
            if isinstance(value, Quantity):
                texts[parser.column.field] = f"{plain(value.number, self.context.mark)} {value.unit}".strip()
        return texts

    def _checked_layout(self, layout: Layout, choices: Mapping[int, ColumnMeaning]) -> Layout:
        """Return the layout with the user's choices. Raise an error or a question if it cannot be used."""
        inputs = self.defaults.keys() | {column.field for column in layout.used}
        unwanted = column_mapping.not_columns(self.calculator.fields, inputs)
        columns = (column._replace(field="") if column.field in unwanted else column for column in layout.columns)
        layout = column_mapping.reassign(layout._replace(columns=tuple(columns)), choices)
        # The defaults can make a required field unnecessary. For example, a typed VCF needs no commodity.
        missing = self.calculator.calculate(self.defaults, self.context, explain=False).errors
        fields = [field._replace(required=field.required and field.name in missing) for field in self.calculator.fields]
        column_mapping.check(layout, fields, self.defaults, choices)
        return _with_plain_corrections(layout)

    def _chunks(self, progress: Progress) -> Iterator[dict[int, Row]]:
        """Yield the rows in chunks, each a dictionary by row number. Short rows are padded to match the headings.

        This resets `done` and `failed`, and then counts the rows in `done`. Raise an error if there are no rows.
        """
        self.done = 0
        self.failed = 0
        rows = self.layout.data_rows()
        while chunk := {number: _padded(row, self._width) for number, row in islice(rows, _CHUNK_ROWS)}:
            self.done += len(chunk)
            yield chunk
            if self.done % _PROGRESS_ROWS == 0:
                progress(max(chunk), self.layout.sheet.length)
        if not self.done:
            raise InnageError("The file has headings, but no rows under them.")

    def _read_values(self, row: Row, worksheet: Worksheet) -> Values:
        """Return a row's parsed inputs, with defaults for those it lacks. Add any warnings to the worksheet."""
        values = self._default_values.copy()
        worksheet.warnings += self._default_warnings
        for parser in self._parsers:
            column = parser.column
            # This runs for every cell of the file, so the usual case makes no call to the parser.
            parsed = parser.cache.get(parser.cell(row) if column.units_beside else row[column.position])
            if parsed is None:
                try:
                    parsed = parser.parse(row)
                except NumberError as error:
                    values.set_error(column.field, str(error))
                if parsed is None:
                    continue
            value, warning = parsed
            values.set_value(column.field, value)
            if warning:
                worksheet.warnings.append(warning.for_input(column.field, column.field))
        if self._base_in_heading and values.get("base", self._base_in_heading) != self._base_in_heading:
            values.errors["base"] = "contradicts the density's heading"
        if len(row) > self._width and any(map(cell_text, row[self._width :])):
            values.errors |= _TOO_WIDE
        return values

    def _input_texts(self, row: Row) -> Texts:
        """Return a row's inputs as the user would type them, with defaults for those that the row lacks."""
        texts = dict(self.defaults)
        for parser in self._parsers:
            if text := parser.typed_text(row):
                texts[parser.column.field] = text
        return texts

    def _error_message(self, errors: Texts, row: Row) -> str:
        """Return a row's first error. Having more cells than headings comes first, as it causes other errors."""
        return first_error(_TOO_WIDE if "row" in errors else errors, self._input_texts(row))

    def _calculate(self, rows: Collection[Row], all_results: bool) -> Iterator[tuple[Row, Worksheet, Texts]]:
        """Calculate a chunk, and return each row with its worksheet and its errors."""
        worksheets = [Worksheet(full=all_results) for _ in rows]
        values = list(map(self._read_values, rows, worksheets))
        errors = list(map(self.calculator.run, values, worksheets))
        return zip(rows, worksheets, errors, strict=True)

    def _output_row(self, row: Row, worksheet: Worksheet, errors: Texts, units: Texts) -> Row:
        """Return a row followed by its results and warnings, or by its error. A row with an error is counted as failed.

        A result is written with its unit if that differs from the unit of its column.
        """
        cells = list(row[: self._width])
        if errors:
            self.failed += 1
            blanks = [""] * (len(units) + 1)
            return [*cells, *blanks, self._error_message(errors, row), *row[self._width :]]
        for key, unit in units.items():
            if result := worksheet.results.get(key):
                cells.append(result.value if result.unit == unit else Quantity(result.value, result.unit))
            else:
                cells.append("")
        cells += [" ".join(map(str, worksheet.warnings)), ""]
        return cells

    def _result_units(self, all_results: bool) -> dict[str, str]:
        """Return the keys of the results that get a column, each with the unit that it has in the first rows."""
        units: dict[str, str] = {}
        for chunk in islice(self._chunks(unwatched), _SAMPLED_CHUNKS):
            for _, worksheet, _ in self._calculate(chunk.values(), all_results):
                for key, result in worksheet.results.items():
                    units.setdefault(key, result.unit)
        inputs = self.defaults.keys() | {column.field for column in self.layout.used}
        keys = [key for key, needs in self.calculator.main.items() if _is_satisfied(needs, inputs)]
        if all_results:
            keys += units
        return {key: units.get(key, "") for key in keys}


def _with_plain_corrections(layout: Layout) -> Layout:
    """Drop the unit from the columns of a hydrometer's corrections, if it is the unit of the reading.

    The corrections are plain numbers in that unit. Any other unit is kept, so that it causes an error.
    """
    reading_unit = next((column.unit for column in layout.used if column.field == "reading"), None)
    columns = []
    for column in layout.columns:
        if column.field in ("correction", "meniscus") and column.unit == reading_unit:
            column = column._replace(unit="")
        columns.append(column)
    return layout._replace(columns=tuple(columns))


def _padded(row: Row, width: int) -> Row:
    if len(row) >= width:
        return row
    return [*row, *[""] * (width - len(row))]


def _is_satisfied(needs: str, inputs: set[str]) -> bool:
    """Return whether the inputs include what a result needs. "a b|c" means a and b, or else c."""
    return any(inputs.issuperset(alternative.split()) for alternative in needs.split("|"))
