"""Formatting a calculation's results, tables and working for the window, a paper, the terminal and the clipboard."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from innage.worksheet.calculation import Calculation, Cell, Result, Step, Table
from innage.worksheet.numbers import grouped, localize, plain
from innage.worksheet.unit_names import pretty

_SIGNED_VALUE = re.compile(r"[-+]+|[-+] ?[0-9.,]+(e-?[0-9]+)? ?(°? ?[CF]|°? ?API|psig?|kPa|barg?|%)?", re.IGNORECASE)


class FormattedCell(NamedTuple):
    """A table cell as text, with the alignment and the padding that line up the decimal marks of its column."""

    text: str
    numeric: bool
    pad: int = 0  # The characters of space that a number needs after it, to line up its decimal mark.
    whole: bool = False  # It is a whole number, so one character of its padding stands for the narrower decimal mark.
    subtotal: bool = False

    def padding(self, digit_width: float) -> int:
        """Return the width of the space after the text, in the unit of `digit_width`."""
        digits = self.pad - 0.5 if self.whole else self.pad
        return round(digits * digit_width)


def lay_out(table: Table, mark: str) -> tuple[list[FormattedCell], list[list[FormattedCell]]]:
    """Return a table's headings and rows as text, with the decimal marks of each column lined up."""
    headings = []
    rows: list[list[FormattedCell]] = [[] for _ in table.rows]
    for index, heading in enumerate(table.headings):
        column = _format_column([row[index] for row in table.rows], mark)
        headings.append(FormattedCell(heading, any(cell.numeric for cell in column)))
        for row, cell in zip(rows, column, strict=True):
            row.append(cell)
    for index in table.subtotals:
        rows[index] = [cell._replace(subtotal=True) for cell in rows[index]]
    return headings, rows


def _format_column(cells: list[Cell], mark: str) -> list[FormattedCell]:
    """Format the cells of one column. In a column that has numbers, text is aligned like them."""
    numbers = {index: grouped(cell, mark) for index, cell in enumerate(cells) if isinstance(cell, Decimal)}
    tails = {index: _tail_length(text, mark) for index, text in numbers.items()}
    longest = max(tails.values(), default=0)
    column = []
    for index, cell in enumerate(cells):
        if isinstance(cell, Decimal):
            tail = tails[index]
            column.append(FormattedCell(numbers[index], True, longest - tail, longest > 0 and tail == 0))
        else:
            column.append(FormattedCell(cell, bool(numbers)))
    return column


def _tail_length(number: str, mark: str) -> int:
    """Count a number's decimal mark and the digits after it."""
    return len(number) - number.find(mark) if mark in number else 0


def results_table(results: Mapping[str, Result]) -> Table:
    listed = [result for result in results.values() if not result.minor]
    rows = tuple((result.label, result.value, pretty(result.unit), result.source) for result in listed)
    return Table("Results", ("Result", "Value", "Unit", "Source"), rows)


def certified(calculation: Calculation) -> dict[str, Result]:
    """Return the results that a certificate lists. A cargo's totals are printed under their columns instead."""
    return {key: result for key, result in calculation.results.items() if not (result.minor or result.summed)}


def particulars(calculation: Calculation) -> list[tuple[str, str]]:
    """Return the label and the text of each input, and of each fact that the calculation depends on."""
    facts = {fact.value: text for fact, text in calculation.facts.items()}
    return list((dict(calculation.stated.values()) | facts).items())


def shown_step(step: Step, mark: str) -> Step:
    """Return a line of the working with the reader's decimal mark and the printed form of its unit."""
    formula, numbers, result = (localize(text, mark) for text in (step.formula, step.numbers, step.result))
    numbers = numbers.replace(" = ", "\u00a0=\u00a0")  # A line must not break between a symbol and its value.
    return Step(step.name, formula, numbers, result, pretty(step.unit), step.clause)


def table_text(table: Table, mark: str) -> str:
    """Return a table as text, with its columns aligned for a terminal."""
    headings, body = lay_out(table, mark)
    rows = _heading_rows(headings) + body
    widths = [max(len(cell.text) + cell.pad for cell in column) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        cells = [_aligned(cell, width) for cell, width in zip(row, widths, strict=True)]
        lines.append("  ".join(cells).rstrip())
    return "\n".join(lines)


def _heading_rows(headings: list[FormattedCell]) -> list[list[FormattedCell]]:
    """Split headings that have several lines into one row for each line."""
    split_headings = [heading.text.split("\n") for heading in headings]
    return [
        [heading._replace(text=text) for heading, text in zip(headings, line, strict=True)]
        for line in zip_longest(*split_headings, fillvalue="")
    ]


def _aligned(cell: FormattedCell, width: int) -> str:
    if cell.numeric:
        return (cell.text + " " * cell.pad).rjust(width)
    return cell.text.ljust(width)


def working_text(calculation: Calculation) -> str:
    """Return the working as text for a terminal."""
    lines = []
    for step in calculation.working:
        name, formula, numbers, result, unit, clause = shown_step(step, calculation.context.mark)
        lines.append(f"{name}  [{clause}]" if clause else name)
        details = [*formula.split("\n"), numbers]
        if result:
            details.append(f"= {result} {unit}")
        lines += [f"    {detail}".rstrip() for detail in details if detail]
    return "\n".join(lines)


def clipboard_text(calculation: Calculation) -> str:
    """Return a calculation as text that pastes into a spreadsheet, with tabs between cells and no grouping."""
    mark = calculation.context.mark
    rows = [(calculation.title,), *particulars(calculation), *results_table(calculation.results).rows]
    for table in calculation.tables:
        rows += [(), (table.title,), table.headings, *table.rows]
    rows += [("Warning", str(warning)) for warning in calculation.warnings]
    return _clipboard_rows(rows, mark)


def tables_for_clipboard(tables: Sequence[Table], mark: str) -> str:
    """Return tables as text that pastes into a spreadsheet, with a blank line between them."""
    return "\n\n".join(_clipboard_rows([(table.title,), table.headings, *table.rows], mark) for table in tables)


def _clipboard_rows(rows: Sequence[Sequence[Cell]], mark: str) -> str:
    return "\n".join("\t".join(_clipboard_cell(cell, mark) for cell in row) for row in rows)


def _clipboard_cell(cell: Cell, mark: str) -> str:
    if isinstance(cell, Decimal):
        return plain(cell, mark)
    return escape_formula(" ".join(cell.split()))


def escape_formula(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula. A value such as -5 °C gets none."""
    start = text.lstrip()[:1]
    if start in ("=", "@") or (start in ("+", "-") and not _SIGNED_VALUE.fullmatch(text.strip())):
        return "'" + text
    return text
