"""Accounting for every filled cell of a sheet: each is used, known to be harmless, or reported.

An importer tells a `CellAccount` which cells it used. Everything else is judged here, so a cell that an importer
overlooks gives a warning, and is never dropped in silence.
"""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field

from innage.importers.core import notes, vocabulary
from innage.importers.core.cells import SheetColumn, cell_at, is_number, means_nil, single_spaced
from innage.importers.core.table_files import Row, Sheet
from innage.importers.core.vocabulary import word_group

_MAX_QUOTED_NOTES = 10
_QUOTE_LENGTH = 120


@dataclass
class _Table:
    """Some rows of a sheet that were read by columns."""

    row_numbers: Container[int]
    width: int
    unused: list[SheetColumn]
    reported: list[SheetColumn] = field(default_factory=list)


class CellAccount:
    """Records which cells of a sheet an importer used, and reports the others that may change a figure.

    Rows are numbered from 1 and columns from 0. A cell also counts as used if the importer warns of it itself.
    """

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._rows: set[int] = set()
        self._cells: dict[int, set[int]] = defaultdict(set)
        self._texts: dict[int, list[str]] = defaultdict(list)
        self._tables: list[_Table] = []
        self._table_by_row: dict[int, _Table] = {}
        self._expected: set[str] = set()

    def use_rows(self, *numbers: int) -> None:
        """Record that every cell of these rows was used, such as the rows of headings."""
        self._rows.update(numbers)

    def use_cell(self, number: int, position: int) -> None:
        self._cells[number].add(position)

    def use_text(self, number: int, text: str) -> None:
        """Record that a text of this row was used. If it is a part of a cell, the other words are still judged."""
        self._texts[number].append(single_spaced(text))

    def use_table(self, row_numbers: range | Sequence[int], columns: Sequence[SheetColumn]) -> None:
        """Record that these rows were read by columns. A column that has no field is reported unless it is harmless."""
        beside = {column.position + 1 for column in columns if column.field and column.units_beside}
        unused = [column for column in columns if not column.field and column.position not in beside]
        table = _Table(row_numbers, len(columns), unused)
        self._tables.append(table)
        if not isinstance(row_numbers, range):
            self._table_by_row.update(dict.fromkeys(row_numbers, table))

    def expect(self, *words: str) -> None:
        """Name the units that the table was read in, and the English labels of values that the import does not need.

        A title or a note that says no more than these is harmless.
        """
        self._expected.update(words)

    def warnings(self) -> list[str]:
        """Return a warning for each column, note and format that was not used and is not known to be harmless."""
        quotes: dict[str, int] = {}
        ranges = [table for table in self._tables if isinstance(table.row_numbers, range)]
        row_above: Row = ()
        for number, row in enumerate(self._sheet.rows(), 1):
            if number not in self._rows:
                table = self._table_by_row.get(number) or next((t for t in ranges if number in t.row_numbers), None)
                texts = self._check_columns(table, number, row) if table else self._entries(number, row, row_above)
                for text in texts:
                    if not notes.is_harmless(text, self._expected):
                        quotes.setdefault(text, number)
            row_above = row
        columns = dict.fromkeys(_column_warning(column) for table in self._tables for column in table.reported)
        return [*columns, *_note_warnings(quotes), *self._sheet.warnings]

    def _check_columns(self, table: _Table, number: int, row: Row) -> Iterator[str]:
        """Mark each unused column that has something in this row. Yield the texts that are to be judged as notes."""
        for column in table.unused:
            text = single_spaced(cell_at(row, column.position))
            if not text or column in table.reported or column.position in self._cells.get(number, ()):
                continue
            if "remarks" in vocabulary.words(column.heading) or not (column.heading or is_number(text)):
                yield text
            elif not column.harmless and not _is_nothing(text):
                table.reported.append(column)
        yield from self._entries(number, [""] * table.width + list(row[table.width :]), ())

    def _entries(self, number: int, row: Row, row_above: Row) -> list[str]:
        """Return the unused texts of a row, with each value joined to the label on its left or above it."""
        entries: list[str] = []
        awaits_value = False
        for position, cell in enumerate(row):
            text = "" if position in self._cells.get(number, ()) else single_spaced(cell)
            for used in self._texts.get(number, ()):
                text = text.replace(used, "").strip()
            if not text:
                continue
            is_figure = not text[0].isalpha()
            if entries and (awaits_value or is_figure):
                entries[-1] += f" {text}"
            elif is_figure and _is_label(above := single_spaced(cell_at(row_above, position))):
                entries.append(f"{above} {text}")
            else:
                entries.append(text)
            awaits_value = _is_label(text)
        return entries


def _is_label(text: str) -> bool:
    words = vocabulary.words(text)
    return text.endswith(":") or (bool(words) and words <= word_group("identifiers"))


def _is_nothing(text: str) -> bool:
    return means_nil(text) or not text.strip("0.,*")


def _column_warning(column: SheetColumn) -> str:
    name = f'"{column.heading[:_QUOTE_LENGTH]}"' if column.heading else f"number {column.position + 1}"
    return f"The column {name} was not used."


def _note_warnings(quotes: dict[str, int]) -> list[str]:
    warnings = [f'Row {number} says "{text[:_QUOTE_LENGTH]}", which was not used.' for text, number in quotes.items()]
    if len(warnings) > _MAX_QUOTED_NOTES:
        count = len(warnings) - _MAX_QUOTED_NOTES
        return [*warnings[:_MAX_QUOTED_NOTES], f"Other notes that were not used: {count}."]
    return warnings
