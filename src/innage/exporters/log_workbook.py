"""A log's table as rows for a spreadsheet, and as a workbook."""

from pathlib import Path

from innage.engine.errors import InnageError
from innage.exporters import spreadsheets
from innage.logs.columns import TIME, LogColumn
from innage.logs.report import LogReport
from innage.logs.row import LogRow


def heading(column: LogColumn) -> str:
    """Return a column's heading on one line, with its unit."""
    return f"{column.heading} ({column.unit})" if column.unit else column.heading


def row_note(record: LogRow) -> str:
    """Return a row's error and its warnings as one text."""
    error = [f"{record.error.removesuffix('.')}."] if record.error else []
    return " ".join([*error, *map(str, record.warnings)])


def write(path: Path, report: LogReport) -> None:
    """Write a workbook with the rows and their totals on one sheet, and the inputs that they share on another."""
    if path.suffix.lower() != ".xlsx":
        raise InnageError(f'The name "{path.name}" must end in .xlsx.')
    common = [("Input", "Value"), ("Calculator", report.calculator.title), *report.common]
    spreadsheets.write_xlsx(path, {"Log": _table(report), "Settings": common})


def _table(report: LogReport) -> list[spreadsheets.Row]:
    notes = [row_note(record) for record in report.records]
    headings = [heading(column) for column in report.columns]
    if any(notes):
        headings.append("Warnings")
    rows: list[spreadsheets.Row] = [headings]
    for record, cells, note in zip(report.records, report.rows, notes, strict=True):
        values: list[object] = list(cells)
        values[report.columns.index(TIME)] = record.entry.time or ""
        rows.append([*values, note])
    return [*rows, report.totals]
