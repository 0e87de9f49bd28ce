"""The table of a log: its columns, its rows, its totals and the inputs that all its rows share."""

from collections.abc import Iterable, Sequence
from copy import copy
from decimal import Decimal, localcontext
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from innage.logs.columns import SAMPLE, TIME, LogColumn
from innage.logs.entry import LogEntry
from innage.logs.row import Cells, LogRow, calculate_row, result_keys
from innage.worksheet.calculation import Cell
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import grouped

_SUM_DIGITS = 80  # This is enough to add the largest and the smallest quantity exactly.


class ColumnTotal(NamedTuple):
    """The sum of a column's figures as they are printed, and how many rows have a figure in that column."""

    column: LogColumn
    value: Decimal
    row_count: int


class LogReport:
    """The figures of some entries of a log, arranged as one table. Creating it calculates no row again.

    `records` has the `LogRow` of each entry, with its error and its warnings. `rows` has the cells to show.
    """

    def __init__(self, calculator: Calculator, records: Iterable[LogRow], context: ParseContext) -> None:
        self.calculator = calculator
        self.records = tuple(records)
        self.context = context
        self._shared = _shared_settings(self.records)
        settings = _columns_of(record.settings for record in self.records)
        field_names = [field.name for field in calculator.fields]
        self.columns = (
            TIME,
            SAMPLE,
            *_in_order([column for column in settings if column not in self._shared], field_names),
            *_in_order(_columns_of(record.readings for record in self.records), calculator.readings),
            *_in_order(_columns_of(record.results for record in self.records), result_keys(calculator)),
        )
        self.dates = sorted({record.entry.time.date() for record in self.records if record.entry.time})

    def with_record(self, record: LogRow) -> "LogReport":
        """Return this table with one more row. If the row changes no column, the other rows are not read again."""
        records = (*self.records, record)
        if not self._fits(record):
            return LogReport(self.calculator, records, self.context)
        longer = copy(self)
        longer.records = records
        for cached in ("rows", "totals"):
            vars(longer).pop(cached, None)
        longer.column_totals = [_total_with(total, record) for total in self.column_totals]
        return longer

    def _fits(self, record: LogRow) -> bool:
        """Return whether adding a row leaves the columns, the shared inputs, the dates and the errors as they are."""
        if not self.records or self.errors or record.error:
            return False
        if record.entry.time and record.entry.time.date() not in self.dates:
            return False
        if any(record.settings.get(column) != cell for column, cell in self._shared.items()):
            return False
        return {*self.columns, *self._shared}.issuperset(chain(record.settings, record.readings, record.results))

    @property
    def entries(self) -> list[LogEntry]:
        return [record.entry for record in self.records]

    @cached_property
    def errors(self) -> dict[int, str]:
        """The error of each row that has one, by the row's index."""
        return {index: record.error for index, record in enumerate(self.records) if record.error}

    @property
    def common(self) -> list[tuple[str, str]]:
        """The label and the text of each input that all the rows share, and that therefore has no column."""
        return [(column.heading, f"{self.text(cell)} {column.unit}".strip()) for column, cell in self._shared.items()]

    def text(self, cell: Cell) -> str:
        """Return a cell as it is printed."""
        return grouped(cell, self.context.mark) if isinstance(cell, Decimal) else cell

    def row(self, index: int) -> tuple[Cell, ...]:
        """Return the cells of one row. The time has its date too if the rows are not all of one day."""
        record = self.records[index]
        cells = {**record.settings, **record.readings, **record.results, SAMPLE: record.entry.sample}
        if time := record.entry.time:
            cells[TIME] = time.strftime("%Y-%m-%d %H:%M" if len(self.dates) > 1 else "%H:%M")
        return tuple(cells.get(column, "") for column in self.columns)

    @cached_property
    def rows(self) -> tuple[tuple[Cell, ...], ...]:
        return tuple(map(self.row, range(len(self.records))))

    @cached_property
    def column_totals(self) -> list[ColumnTotal]:
        """The total of each column of quantities. There are none while a row has an error."""
        if self.errors:
            return []
        return [self._total(column) for column in self.columns if column.totalled]

    def _total(self, column: LogColumn) -> ColumnTotal:
        cells = (record.results.get(column, record.readings.get(column)) for record in self.records)
        figures = [cell for cell in cells if isinstance(cell, Decimal)]
        with localcontext(prec=_SUM_DIGITS):
            return ColumnTotal(column, sum(figures, Decimal(0)), len(figures))

    @cached_property
    def totals(self) -> tuple[Cell, ...]:
        """The cells of the totals row. A total that lacks some rows is a text, such as "1,200 (3 of 5 rows)"."""
        count = len(self.records)
        if self.errors:
            cells: dict[LogColumn, Cell] = {TIME: "No total", SAMPLE: f"{len(self.errors):,} to fix"}
        else:
            cells = {TIME: "Total", SAMPLE: "1 entry" if count == 1 else f"{count:,} entries"}
        for column, value, row_count in self.column_totals:
            cells[column] = value if row_count == count else f"{self.text(value)} ({row_count} of {count} rows)"
        return tuple(cells.get(column, "") for column in self.columns)


def calculate_log(calculator: Calculator, entries: Iterable[LogEntry], context: ParseContext) -> LogReport:
    """Calculate every entry, and return the table. `context` has the user's products and the mark to print with."""
    return LogReport(calculator, [calculate_row(calculator, entry, context) for entry in entries], context)


def _total_with(total: ColumnTotal, record: LogRow) -> ColumnTotal:
    cell = record.results.get(total.column, record.readings.get(total.column))
    if not isinstance(cell, Decimal):
        return total
    with localcontext(prec=_SUM_DIGITS):
        return ColumnTotal(total.column, total.value + cell, total.row_count + 1)


def _shared_settings(records: Sequence[LogRow]) -> Cells:
    """Return the settings that have the same value in every row."""
    shared = dict(records[0].settings) if records else {}
    for record in records:
        if record.settings != shared:
            shared = {column: cell for column, cell in shared.items() if record.settings.get(column) == cell}
    return shared


def _columns_of(rows: Iterable[Cells]) -> list[LogColumn]:
    return list(dict.fromkeys(chain.from_iterable(rows)))


def _in_order(columns: Iterable[LogColumn], keys: Sequence[str]) -> list[LogColumn]:
    """Return the columns in the order of `keys`, followed by those that have other keys."""
    return sorted(columns, key=lambda column: keys.index(column.key) if column.key in keys else len(keys))
