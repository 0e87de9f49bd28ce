"""Turning a log into the JSON that its certificate stores, and reading its entries back from that JSON.

Certificates keep this shape, so a key is never removed or changed.
"""

from datetime import datetime

from innage import calculators
from innage.engine.errors import InnageError
from innage.logs.certified import LOG, CertifiedLog, certify_log
from innage.logs.entry import LogEntry
from innage.logs.report import ColumnTotal
from innage.logs.row import LogRow
from innage.storage import records
from innage.storage.result_records import results_record
from innage.storage.validation import Record, texts
from innage.worksheet.calculation import Calculation
from innage.worksheet.calculator import Calculator
from innage.worksheet.numbers import MARK_NAMES, MARKS, plain


def to_record(log: CertifiedLog) -> Record:
    report = log.report
    return {
        "calculator": LOG,
        "log_of": report.calculator.name,
        **records.context_record(log.context),
        "rows": [_row(row, calculation) for row, calculation in zip(report.records, log.calculations, strict=True)],
        "totals": [_total(total, log) for total in report.column_totals],
        "main_totals": [report.column_totals.index(total) for total in log.main_totals()],
    }


def _row(row: LogRow, calculation: Calculation) -> Record:
    entry = row.entry
    return {
        "sample": entry.sample,
        "time": entry.time.isoformat(timespec="seconds") if entry.time else "",
        "decimal_mark": MARK_NAMES[entry.mark],
        "inputs": dict(calculation.inputs),
        "results": results_record({column.key: calculation.results[column.key] for column in row.results}),
        "warnings": [str(warning) for warning in row.warnings],
    }


def _total(total: ColumnTotal, log: CertifiedLog) -> Record:
    column = total.column
    rows = enumerate(log.report.records, 1)
    return {
        "kind": column.kind.value,
        "key": column.key,
        "label": log.total_label(column),
        "unit": column.unit,
        "value": plain(total.value),
        "rows": [number for number, row in rows if column in row.results or column in row.readings],
    }


def calculator_of(record: Record) -> Calculator:
    """Return the calculator of a stored log. Raise if this version of Innage does not have it."""
    if record["log_of"] not in calculators.NAMES:
        raise InnageError("it holds a calculation that this version of Innage does not have.")
    return calculators.get(record["log_of"])


def entries_from(record: Record) -> list[LogEntry]:
    return [_entry(row) for row in record["rows"]]


def _entry(row: Record) -> LogEntry:
    time = datetime.fromisoformat(row["time"]) if row["time"] else None
    return LogEntry(texts(row["inputs"]), MARKS[row["decimal_mark"]], str(row["sample"]), time)


def recompute(record: Record) -> CertifiedLog:
    """Calculate every row of a stored log again, with the products in its record. Raise if a row is refused."""
    return certify_log(calculator_of(record), entries_from(record), records.context_from(record))
