"""The calculated rows of a log. Each row is calculated once, and kept for as long as its entry stays the same."""

import math
import time
from collections.abc import Sequence
from decimal import Decimal

from innage.engine.errors import InnageError
from innage.logs.columns import SAMPLE, LogColumn
from innage.logs.entry import LogEntry
from innage.logs.report import LogReport
from innage.logs.row import LogRow, calculate_row
from innage.storage.log_rows import KeptEntry
from innage.worksheet.calculation import Cell
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import OwnProduct, ParseContext
from innage.worksheet.numbers import grouped

_DAMAGED_ROW = LogRow(LogEntry({}, "."), {}, {}, {}, "This row is damaged in the file. Remove it and add it again", ())


class LogFigures:
    """Turns the stored records of one log into a `LogReport`, with as little calculation as possible."""

    def __init__(self, calculator: Calculator) -> None:
        self._calculator = calculator
        self._rows: dict[str, LogRow] = {}  # by record
        self._products: dict[str, OwnProduct] = {}
        self._reported: list[str] = []
        self._report: LogReport | None = None
        self._longest_lengths: dict[LogColumn, int] = {}
        self.longest_cells: dict[LogColumn, Cell] = {}  # With these, columns can be sized without reading every row.

    def lacking(self, records: Sequence[str]) -> list[str]:
        """Return the records that have not been calculated yet, with the last one first."""
        return [record for record in reversed(records) if record not in self._rows]

    def calculate(self, records: list[str], seconds: float = math.inf) -> None:
        """Take records from the end of a list and calculate them, until it is empty or the time has passed."""
        deadline = time.perf_counter() + seconds
        while records and time.perf_counter() < deadline:
            self._row(records.pop())

    def report(self, records: list[str], mark: str) -> LogReport:
        """Return the table of the whole log. If only a row was added since the last call, that table is extended."""
        previous = self._report
        if previous is None or previous.context.mark != mark:
            self._report = self.report_of_part(records, mark)
        elif records == self._reported:
            return previous
        elif records[:-1] == self._reported:
            self._report = previous.with_record(self._row(records[-1]))
        else:
            self._report = self.report_of_part(records, mark)
        self._reported = records
        return self._report

    def report_of_part(self, records: Sequence[str], mark: str) -> LogReport:
        return LogReport(self._calculator, map(self._row, records), ParseContext(mark, self._products))

    def _row(self, record: str) -> LogRow:
        if record not in self._rows:
            try:
                row = self.calculate_entry(KeptEntry.from_json(record))
            except InnageError:
                row = _DAMAGED_ROW
            self._rows[record] = row
            self._note_lengths(row)
        return self._rows[record]

    def calculate_entry(self, kept: KeptEntry) -> LogRow:
        """Calculate an entry with the products that are stored in it."""
        names = {product.name: self._add_product(product) for product in kept.products.values()}
        return calculate_row(self._calculator, kept.with_product_names(names), ParseContext(".", self._products))

    def _add_product(self, product: OwnProduct) -> str:
        """Return a product's name in this log. If it was redefined between rows, the later version gets a number."""
        stem = product.name[:54]
        number = 1
        while self._products.setdefault(product.name, product) != product:
            number += 1
            product = product._replace(name=f"{stem} ({number})")
        return product.name

    def _note_lengths(self, row: LogRow) -> None:
        for cells in (row.settings, row.readings, row.results, {SAMPLE: row.entry.sample}):
            for column, cell in cells.items():
                length = len(grouped(cell) if isinstance(cell, Decimal) else cell)
                if length > self._longest_lengths.get(column, 0):
                    self._longest_lengths[column] = length
                    self.longest_cells[column] = cell
