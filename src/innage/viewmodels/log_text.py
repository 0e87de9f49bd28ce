"""A log's rows as text for the clipboard: bare numbers in the user's decimal mark, and text that is no formula."""

from decimal import Decimal

from innage.exporters.log_workbook import heading
from innage.logs.columns import TIME
from innage.logs.report import LogReport
from innage.viewmodels import clipboard
from innage.worksheet.calculation import Cell
from innage.worksheet.numbers import plain
from innage.worksheet.render import escape_formula


def with_headings(report: LogReport) -> str:
    lines = [_line(report, index) for index in range(len(report.records))]
    return clipboard.write([[heading(column) for column in report.columns], *lines])


def last_line(report: LogReport) -> str:
    return clipboard.write([_line(report, len(report.records) - 1)])


def bare(cell: Cell, mark: str) -> str:
    return plain(cell, mark) if isinstance(cell, Decimal) else escape_formula(cell)


def _line(report: LogReport, index: int) -> list[str]:
    cells = [bare(cell, report.context.mark) for cell in report.row(index)]
    if time := report.records[index].entry.time:
        cells[report.columns.index(TIME)] = time.strftime("%Y-%m-%d %H:%M")
    return cells
