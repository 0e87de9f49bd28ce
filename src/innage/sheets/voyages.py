"""A ship's voyages from a spreadsheet."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import islice

from innage.engine.errors import InnageError
from innage.sheets import finding, marks, matching
from innage.sheets.headings import read_heading
from innage.sheets.layout import Column, Layout, cell_at, cell_text, holds_numbers
from innage.sheets.questions import Meaning, Question, column_option
from innage.sheets.source import Row, Sheet
from innage.survey.tank import TOTAL_ROW
from innage.worksheet import numbers, voyages
from innage.worksheet.fields import Measure, with_unit
from innage.worksheet.spelling import fold
from innage.worksheet.voyages import COLUMNS, MOST_LISTED

_BILL_OF_LADING = re.compile(r"\bb[/. ]?o?[/. ]?l\b|bill of lading")
_WORKED_OUT = re.compile(r"ratio\b|diff|%|\bvef\b|\bdate\b|\bname\b")
_WORDS = {
    "excluded": r"exclu|reject",
    "ship": r"\b(ship|vessel|sailing|arrival)",
    "shore": r"\b(shore|terminal|outturn)",
    "obq": r"\b(obq|rob)\b",
    "voyage": r"\b(voy|trip)",
}
_ALREADY_LESS = {"less", "net", "minus", "loaded", "received", "discharged", "delivered"}
_FIGURES = [field.name for field in COLUMNS if isinstance(field.kind, Measure)]


def find(sheets: Sequence[Sheet], name: str | None = None) -> Layout:
    return finding.find(sheets, COLUMNS, _assign, name)


def _assign(texts: list[str], below: Sequence[Row]) -> tuple[tuple[Column, ...], int]:
    """Every column that could be a field has it: where two could, the user is asked."""
    columns = []
    for place, text in enumerate(texts):
        words = _BILL_OF_LADING.sub("shore", fold(text))
        named = [name for name, pattern in _WORDS.items() if re.search(pattern, words)]
        name = "" if not named or {"ship", "shore"} <= {*named} or _WORKED_OUT.search(words) else named[0]
        if name in ("ship", "shore") and below and not holds_numbers(below, place):  # her name, or the terminal's
            name = ""
        columns.append(Column(place, text, name, read_heading(words).unit if name in _FIGURES else ""))
    return tuple(columns), 3 * len({column.field for column in columns} - {""})


def read(layout: Layout, said: Mapping[int, Meaning], mark: str) -> tuple[str, list[str]]:
    """The input `voyages` under the reader's decimal mark, and what was passed over."""
    layout = matching.reassign(layout, said)
    matching.check(layout, COLUMNS, {}, said)
    _ask_whether_deducted(layout, said)
    layout = marks.settle(layout, COLUMNS, mark)
    rows, notes = [], [note.replace("only copied", "passed over") for note in matching.cautions(layout, COLUMNS)]
    for number, row in islice(layout.data(), MOST_LISTED + 1):
        if layout.sheet.separator and any(map(cell_text, row[len(layout.columns) :])):
            raise InnageError(f"Row {number} has more cells than there are headings: is a comma splitting a number?")
        cells = {column.field: _text(row, column, mark, number) for column in layout.used}
        has_figures = any(cells.get(name) for name in _FIGURES)
        if any(TOTAL_ROW.fullmatch(cell_text(cell)) for cell in row[:2]) or not (has_figures or cells.get("excluded")):
            notes += [f"Row {number} is no voyage, and was passed over."]
        else:
            rows.append(cells)
    if not rows:
        raise InnageError("The file has headings, but no voyages under them.")
    units = {column.field: column.unit for column in layout.used}
    if bool(units["ship"]) != bool(units["shore"]):
        notes.append("Only one of the ship's and the shore's columns names a unit. Both were taken to be in it.")
    return voyages.text_of(rows), notes + _unread_reasons(layout)


def _ask_whether_deducted(layout: Layout, said: Mapping[int, Meaning]) -> None:
    columns = {column.field: column for column in layout.used}
    ship, obq = columns["ship"], columns.get("obq")
    if obq and obq.place not in said and _ALREADY_LESS & set(read_heading(ship.heading).words):
        raise Question(
            f'"{ship.heading}" may have had "{obq.heading}" deducted already.',
            [
                column_option("It has", layout.headings, obq.place, ""),
                column_option("It has not: deduct it", layout.headings, obq.place, "obq"),
            ],
        )


def _unread_reasons(layout: Layout) -> list[str]:
    """A remark such as "no shore gauge" excludes a voyage only in the column for that."""
    remarks = (
        c
        for c in layout.columns
        if not c.field
        and {"remarks", "reason", "comment", "comments", "note", "notes", "qualified"}
        & set(read_heading(c.heading).words)
    )
    return [f'The column "{column.heading}" was not read, and excludes no voyage.' for column in remarks]


def _text(row: Row, column: Column, mark: str, number: int) -> str:
    cell = cell_at(row, column.place)
    text = cell_text(cell, mark)
    if column.field not in _FIGURES:
        return text
    digits = numbers.split(text)[0]
    if isinstance(cell, str) and digits:
        if column.mark == numbers.UNDECIDED and not digits.isdigit():
            raise InnageError(
                f'Row {number}: the column "{column.heading}" has both decimal points and decimal commas.'
            )
        with suppress(numbers.NumberError):  # the calculator says what is wrong with it
            text = text.replace(digits, numbers.plain(numbers.parse(digits, column.mark)[0], mark), 1)
    return with_unit(text, cell_text(cell_at(row, column.place + 1)) if column.units_beside else column.unit)
