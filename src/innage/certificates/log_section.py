"""The printed blocks for a log on a certificate: its totals, its rows, what they share, and the first row's working."""

import textwrap
from collections.abc import Sequence
from decimal import Decimal

from innage.certificates.blocks import Block, BlockKind, table_block
from innage.certificates.sections import Figure, Headline, Section, pairs_block, small_print
from innage.logs.certified import CertifiedLog, row_name
from innage.logs.columns import SAMPLE, TIME, LogColumn
from innage.logs.report import LogReport
from innage.worksheet import render
from innage.worksheet.calculation import Cell, Table

_LANDSCAPE_WIDTH = 1340  # dots between the margins of Letter, the shorter paper, less an allowance for wide letters
_SMALLEST_FONT_SIZE = 13
_TEXT_LINE_LENGTH = 30
_HEADING_LINE_LENGTH = 12


def log_section(log: CertifiedLog) -> Section:
    report = log.report
    large = [
        Figure(log.total_label(total.column), report.text(total.value), total.column.unit, ["sum of the rounded rows"])
        for total in log.main_totals()
    ]
    first_table, *other_tables = (_table(report, columns) for columns in _column_groups(report))
    return Section(
        headline=Block(BlockKind.HEADLINE, [Headline("", "", large or [_entry_count(log)])]),
        figures=[first_table, *(table._replace(title="Further columns") for table in other_tables)],
        in_short=[_totals(log)],
        method=[
            pairs_block(report.common, 2)._replace(title="For every row"),
            small_print(log.standards, log.calculations),
            Block(BlockKind.NOTICE, [f"Warning: {text}" for text in log.warning_texts(on_paper=True)]),
        ],
        appendix=[_first_working(log)],
    )


def _entry_count(log: CertifiedLog) -> Figure:
    """Return the figure that is printed large if the log has no total that covers all its rows."""
    return Figure("Number of rows", log.report.text(Decimal(len(log.calculations))), "", [])


def _first_working(log: CertifiedLog) -> Block:
    steps = [render.shown_step(step, log.context.mark) for step in log.calculations[0].working]
    return Block(BlockKind.WORKING, steps, row_name(1, log.report.records[0].entry.sample))


def _totals(log: CertifiedLog) -> Block:
    """Return the totals alone, to repeat with the signatures when the rows take several pages."""
    count = len(log.calculations)
    rows = tuple(
        (
            log.total_label(column),
            value,
            column.unit,
            "all rows" if row_count == count else f"{row_count} of {count} rows",
        )
        for column, value, row_count in log.report.column_totals
    )
    table = Table("Totals of the rows above", ("", "", "", ""), rows)
    return table_block(table, log.context.mark)._replace(kind=BlockKind.RESULTS)


def _column_groups(report: LogReport) -> list[list[LogColumn]]:
    """Return the columns of each table. There is one table, unless the columns are too many for a landscape page.

    The readings and the results then come first, and the other inputs follow. Each table repeats the samples' names.
    The time is left out, because it says when a row was typed and would be taken for the time of gauging.
    """
    names = [SAMPLE] if any(entry.sample for entry in report.entries) else []
    others = [column for column in report.columns if column not in (TIME, SAMPLE)]
    if _fits(report, [*names, *others]):
        return [[*names, *others]]
    settings = [column for column in others if any(column in row.settings for row in report.records)]
    figures = [column for column in others if column not in settings]
    groups: list[list[LogColumn]] = []
    for columns in (figures, settings):
        for index, column in enumerate(columns):
            if index and _fits(report, [*groups[-1], column]):
                groups[-1].append(column)
            else:
                groups.append([*names, column])
    return groups


def _fits(report: LogReport, columns: Sequence[LogColumn]) -> bool:
    return _table(report, columns).width(_SMALLEST_FONT_SIZE) <= _LANDSCAPE_WIDTH


def _table(report: LogReport, columns: Sequence[LogColumn]) -> Block:
    """Return the rows in these columns, each after its number, with a row of totals if any column has one."""
    indexes = [report.columns.index(column) for column in columns]
    rows = [(str(number), *(_wrapped(row[index]) for index in indexes)) for number, row in enumerate(report.rows, 1)]
    is_totalled = any(column.totalled for column in columns)
    if is_totalled:
        rows.append(("Total", *(_total_cell(report, index) for index in indexes)))
    has_units = any(column.unit for column in columns)
    headings = [_heading(_column_name(report, column), column.unit, has_units) for column in columns]
    table = Table(
        "Readings and results", (_heading("Row", "", has_units), *headings), tuple(rows), totalled=is_totalled
    )
    return table_block(table, report.context.mark)


def _column_name(report: LogReport, column: LogColumn) -> str:
    """Return the words of a heading. A row with a quantity is a tank, a car or a truck, and not a sample."""
    return "Identification" if column == SAMPLE and report.column_totals else column.heading


def _total_cell(report: LogReport, index: int) -> Cell:
    """Return a column's total. If it lacks some rows, the words that say so go on a second line."""
    cell = report.totals[index] if report.columns[index].totalled else ""
    return cell if isinstance(cell, Decimal) else cell.replace(" (", "\n(")


def _heading(words: str, unit: str, has_unit_line: bool) -> str:
    lines = textwrap.wrap(words.replace(" °", "\u00a0°"), _HEADING_LINE_LENGTH, break_long_words=False)
    if has_unit_line:
        lines.append(unit or "\u00a0")
    return "\n".join(lines)


def _wrapped(cell: Cell) -> Cell:
    if isinstance(cell, Decimal) or len(cell) <= _TEXT_LINE_LENGTH:
        return cell
    return textwrap.fill(cell, _TEXT_LINE_LENGTH)
