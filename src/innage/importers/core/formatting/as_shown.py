"""Changing a sheet's stored values into what a person sees in it, with a warning wherever the two differ."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from xlsxwriter.utility import xl_col_to_name, xl_range, xl_rowcol_to_cell

from innage.importers.core import notes
from innage.importers.core.cells import cell_at, cell_text, single_spaced
from innage.importers.core.formatting.appearance import Cell, SheetAppearance
from innage.importers.core.formatting.number_formats import Display
from innage.importers.core.table_files import Merge

_MAX_LISTED = 20
_MAX_WARNINGS_OF_A_KIND = 5
_QUOTE_LENGTH = 120
_COULD_BE_GROUPED = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")

Rows = list[list[Any]]


def apply(appearance: SheetAppearance, rows: Rows) -> list[str]:
    """Change `rows` in place into what the sheet shows, and return the warnings about its formatting."""
    _insert_errors(rows, appearance.errors)
    return [
        *_clear_under_merges(rows, appearance.merges),
        *_leave_out_struck(rows, appearance.struck),
        *_apply_number_formats(rows, appearance),
        *_hidden_warnings(rows, appearance),
        *_comment_warnings(appearance.comments),
    ]


def _insert_errors(rows: Rows, errors: dict[Cell, str]) -> None:
    for (row, column), text in errors.items():
        # An error cell may lie outside the area that the library reports.
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text


def _text_at(rows: Rows, row: int, column: int) -> str:
    return cell_text(cell_at(rows[row], column)) if row < len(rows) else ""


def _clear_under_merges(rows: Rows, merges: Sequence[Merge]) -> Iterator[str]:
    """Empty the cells that a merged cell covers. Warn of those that held something other than it shows."""
    different = []
    for (top, left), (bottom, right) in merges:
        visible = _text_at(rows, top, left)
        for row in range(top, min(bottom + 1, len(rows))):
            for column in range(left + 1 if row == top else left, min(right + 1, len(rows[row]))):
                if cell_text(rows[row][column]) not in ("", visible):
                    different.append((row, column))
                rows[row][column] = ""
    if different:
        yield f"Other values are hidden under merged cells, and were not used: {_list_cells(different)}."


def _leave_out_struck(rows: Rows, struck: dict[Cell, str]) -> Iterator[str]:
    filled = [cell for cell in sorted(struck) if _text_at(rows, *cell)]
    for row, column in filled:
        rows[row][column] = struck[row, column]
    whole_rows = {row for row in {row for row, _ in filled} if not any(map(cell_text, rows[row]))}
    if whole_rows:
        yield f"Rows that are struck out were left out: {_list_rows(whole_rows)}."
    if cells := [cell for cell in filled if not struck[cell] and cell[0] not in whole_rows]:
        yield f"Cells that are struck out were left out: {_list_cells(cells)}."
    if cells := [cell for cell in filled if struck[cell]]:
        yield f"The part of these cells that is struck out was left out: {_list_cells(cells)}."


def _apply_number_formats(rows: Rows, appearance: SheetAppearance) -> list[str]:
    """Write out each percentage and each unit. Return warnings about everything else that a number format does."""
    cells_by_problem = defaultdict(list)
    for (row, column), number_format in appearance.number_formats.items():
        value = cell_at(rows[row], column) if row < len(rows) else ""
        if isinstance(value, int | float) and not isinstance(value, bool):
            display = number_format.display_for(value)
            if number_format.is_percentage:
                rows[row][column] = f"{value * 100:.12g} %"
            elif display.unit:
                rows[row][column] = f"{_unambiguous(value)} {display.unit}"
        elif isinstance(value, str) and value.strip():
            display = number_format.for_text._replace(text=number_format.for_text.text or number_format.for_text.unit)
        else:
            continue
        if problem := _problem(display):
            cells_by_problem[problem].append((row, column))
    warnings = [f"A number format {problem}: {_list_cells(cells)}." for problem, cells in cells_by_problem.items()]
    return _bounded(warnings, "Other number formats that were not used")


def _unambiguous(number: float) -> str:
    """Return a number as text whose point cannot be taken to group thousands."""
    text = cell_text(number)
    return f"{text}0" if _COULD_BE_GROUPED.fullmatch(text) else text


def _problem(display: Display) -> str:
    """Return what a number format does that is not allowed for, or "". The text follows "A number format"."""
    text = f'"{display.text[:_QUOTE_LENGTH]}"'
    if display.is_hidden:
        return "hides the values of these cells, which were read like the others"
    if display.divisor > 1:
        with_text = f" and with {text}" if display.text else ""
        return f"shows these cells divided by {display.divisor}{with_text}, but their full values were read"
    return f"shows the text {text} in these cells, and that text was not used" if display.text else ""


def _hidden_warnings(rows: Rows, appearance: SheetAppearance) -> Iterator[str]:
    if hidden_rows := [row for row in appearance.hidden_rows if row < len(rows) and any(map(cell_text, rows[row]))]:
        yield f"Hidden rows were read like the others: {_list_rows(hidden_rows)}."
    width = max(map(len, rows), default=0)
    hidden = sorted(
        {column for span in appearance.hidden_columns for column in range(span.start, min(span.stop, width))}
    )
    if names := [xl_col_to_name(column) for column in hidden if any(cell_text(cell_at(row, column)) for row in rows)]:
        yield f"Hidden columns were read like the others: {_listed(names)}."


def _comment_warnings(comments: dict[Cell, str]) -> list[str]:
    texts = ((cell, single_spaced(comment)) for cell, comment in sorted(comments.items()))
    warnings = [
        f'The comment on {xl_rowcol_to_cell(*cell)} says "{text[:_QUOTE_LENGTH]}", which was not used.'
        for cell, text in texts
        if not notes.is_harmless(text)
    ]
    return _bounded(warnings, "Other comments that were not used")


def _bounded(warnings: list[str], label_of_the_rest: str) -> list[str]:
    rest = len(warnings) - _MAX_WARNINGS_OF_A_KIND
    return [*warnings[:_MAX_WARNINGS_OF_A_KIND], f"{label_of_the_rest}: {rest}."] if rest > 0 else warnings


def _listed(names: Sequence[str]) -> str:
    rest = len(names) - _MAX_LISTED
    return ", ".join(names[:_MAX_LISTED]) + (f" and {rest} more" if rest > 0 else "")


def _spans(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """Return the first and the last of each sequence of consecutive numbers."""
    spans: list[tuple[int, int]] = []
    for number in sorted(set(numbers)):
        first = spans.pop()[0] if spans and spans[-1][1] == number - 1 else number
        spans.append((first, number))
    return spans


def _list_rows(rows: Iterable[int]) -> str:
    return _listed([f"{first + 1}" if first == last else f"{first + 1} to {last + 1}" for first, last in _spans(rows)])


def _list_cells(cells: Iterable[Cell]) -> str:
    """Return the names of some cells, with neighbours in a column as one range, such as "B2:B9, C3"."""
    rows_by_column = defaultdict(list)
    for row, column in cells:
        rows_by_column[column].append(row)
    return _listed(
        [
            xl_range(first, column, last, column)
            for column, rows in sorted(rows_by_column.items())
            for first, last in _spans(rows)
        ]
    )
