"""Accounting for every filled cell of a sheet: each is used, known to be harmless, or reported.

An importer tells a `CellAccount` which cells it used. Everything else is judged here, so a cell that an importer
overlooks gives a warning, and is never dropped in silence.
"""

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from innage.importers.core import notes, vocabulary
from innage.importers.core.cells import SheetColumn, cell_at, is_number, means_nil, row_texts, single_spaced
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet.unit_names import unit_of

_LONG_TABLE = 10_000  # The rows of a longer table are not indexed one by one, to save memory.
_MAX_JUDGED_REMARKS = 1000  # A column that has more different remarks is reported as a whole, to save time.
FIELDS_NOT_USED = "These fields of the form were not used"
_MIN_FIELDS_OF_A_FORM = 3
_MAX_LISTED_FIELDS = 20
_MAX_QUOTED_NOTES = 10
_QUOTE_LENGTH = 120


class _Verdict(Enum):
    HARMLESS = auto()
    FIELD = auto()  # It is not understood, but could be a field in the head of a form.
    NOTE = auto()


@dataclass
class _Table:
    """Some rows of a sheet that were read by columns."""

    row_numbers: Container[int]
    width: int
    unused: list[SheetColumn]  # those that are not harmless and have not been reported yet
    reported: list[SheetColumn] = field(default_factory=list)
    remarks: set[tuple[int, str]] = field(default_factory=set)  # those that have been judged, with their positions

    def report(self, column: SheetColumn) -> None:
        self.reported.append(column)
        self.unused = [other for other in self.unused if other != column]


class Unused(NamedTuple):
    """What the user is told of the cells that an import did not use."""

    warnings: list[str]  # These may change a figure.
    remarks: list[str]  # These list the other fields in the head of a form. They are shown once, and are not kept.


class CellAccount:
    """Records which cells of a sheet an importer used, and reports the others that may change a figure.

    Rows are numbered from 1 and columns from 0. A cell also counts as used if the importer warns of it itself.
    `other_sheets` are the sheets of the same workbook that were neither read nor ruled out by the user.
    """

    def __init__(self, sheet: Sheet, other_sheets: Sequence[Sheet] = ()) -> None:
        self._sheet = sheet
        self._other_sheets = other_sheets
        self._rows: set[int] = set()
        self._cells: dict[int, set[int]] = defaultdict(set)
        self._texts: dict[int, list[tuple[int | None, str]]] = defaultdict(list)
        self._tables: list[_Table] = []
        self._long_tables: list[_Table] = []
        self._table_by_row: dict[int, _Table] = {}
        self._expected: set[str] = set()
        self._suspect: set[str] = set()
        self._row_names: re.Pattern[str] | None = None

    def use_rows(self, *numbers: int) -> None:
        """Record that every cell of these rows was used, such as the rows of headings."""
        self._rows.update(numbers)

    def use_cell(self, number: int, position: int) -> None:
        self._cells[number].add(position)

    def use_text(self, number: int, text: str, position: int | None = None) -> None:
        """Record that a text of this row was used: in the cell at `position`, or else in the first cell that has it.

        If the text is only a part of its cell, the other words are still judged.
        """
        self._texts[number].append((position, single_spaced(text)))

    def use_table(self, row_numbers: range | Sequence[int], columns: Sequence[SheetColumn]) -> None:
        """Record that these rows were read by columns. A column that has no field is reported unless it is harmless.

        In a column of remarks, each remark that is not routine is quoted. If that column is marked as harmless, a
        remark is quoted only if a note outside the table would be.
        """
        beside = {column.position + 1 for column in columns if column.field and column.units_beside}
        unused = [column for column in columns if not column.field and column.position not in beside]
        unused = [column for column in unused if not column.harmless or not column.heading or _is_for_remarks(column)]
        table = _Table(row_numbers if isinstance(row_numbers, range) else set(row_numbers), len(columns), unused)
        self._tables.append(table)
        if len(row_numbers) > _LONG_TABLE:
            self._long_tables.append(table)
        else:
            self._table_by_row.update(dict.fromkeys(row_numbers, table))

    def expect(self, *words: str) -> None:
        """Name the units that the table was read in, and the English labels of values that the import does not need.

        A title or a note that says no more than these is harmless.
        """
        self._expected.update(words)

    def suspect(self, *words: str) -> None:
        """Name English words that matter to this import alone. A title or a note with one of them is not harmless."""
        self._suspect.update(words)

    def name_rows(self, *names: str) -> None:
        """Give the names of the table's rows, such as its tanks. A text that mentions one of them is not harmless."""
        patterns = [re.escape(name) for name in names if any(map(str.isalpha, name))]
        if patterns:
            self._row_names = re.compile(rf"(?<!\w)({'|'.join(patterns)})(?!\w)")

    def report(self) -> Unused:
        """Report each column, note and format that was not used and is not known to be harmless.

        Every form has fields of its own, such as "Track: 3". In a sheet that has the head of a form, those that do not
        look like a correction are only listed in a remark.
        """
        quotes: dict[str, int] = {}
        fields: dict[str, int] = {}
        known_fields = 0
        row_above: Row = ()
        for number, row in enumerate(self._sheet.rows(), 1):
            for text, verdict in self._judge_row(number, row, row_above):
                if verdict is _Verdict.NOTE:
                    quotes.setdefault(text, number)
                elif verdict is _Verdict.FIELD:
                    fields.setdefault(text, number)
                elif ": " in text or any(map(str.isdigit, text)):
                    known_fields += 1
            row_above = row
        if known_fields < _MIN_FIELDS_OF_A_FORM:
            quotes = dict(sorted((quotes | fields).items(), key=lambda quote: quote[1]))
            fields = {}

        columns = [column for table in self._tables for column in (*table.reported, *self._headed_by_a_note(table))]
        warnings = [
            *dict.fromkeys(map(_column_warning, columns)),
            *_note_warnings(quotes),
            *self._sheet.warnings,
            *_sheet_warnings(self._other_sheets),
        ]
        return Unused(warnings, _field_remarks(list(fields)))

    def _judge_row(self, number: int, row: Row, row_above: Row) -> Iterator[tuple[str, _Verdict]]:
        """Yield each unused text of a row with its verdict. For a row of a table, yield only the notes."""
        if number in self._rows:
            return
        if table := self._table_at(number):
            for text in self._check_columns(table, number, row):
                yield text, _Verdict.NOTE
            return
        for entry in _entries(self._unused_texts(number, row), row_above):
            if self._suspect & vocabulary.words(entry) or (self._row_names and self._row_names.search(entry)):
                yield entry, _Verdict.NOTE
            elif notes.is_harmless(entry, self._expected):
                yield entry, _Verdict.HARMLESS
            else:
                yield entry, _Verdict.FIELD if notes.could_be_a_field(entry, self._expected) else _Verdict.NOTE

    def _headed_by_a_note(self, table: _Table) -> list[SheetColumn]:
        """Return the empty columns of a table that have a note in place of a heading."""
        return [
            column
            for column in table.unused
            if not (column.harmless or notes.is_harmless(column.heading, self._expected))
        ]

    def _table_at(self, number: int) -> _Table | None:
        if number in self._table_by_row:
            return self._table_by_row[number]
        for table in self._long_tables:
            if number in table.row_numbers:
                return table
        return None

    def _check_columns(self, table: _Table, number: int, row: Row) -> Iterator[str]:
        """Mark each unused column that has something in this row of a table. Yield the row's notes to be quoted."""
        for column in table.unused:
            text = single_spaced(cell_at(row, column.position))
            if not text or (column.position, text) in table.remarks or column.position in self._cells.get(number, ()):
                continue
            is_a_remark = _is_for_remarks(column) or not (column.heading or is_number(text))
            if is_a_remark and len(table.remarks) < _MAX_JUDGED_REMARKS:
                table.remarks.add((column.position, text))
                if not (notes.is_harmless(text) if column.harmless else notes.is_routine_remark(text)):
                    yield text
            elif is_a_remark or not (column.harmless or _is_nothing(text)):
                table.report(column)
        if len(row) > table.width:
            beside = [""] * table.width + list(row[table.width :])
            for entry in _entries(self._unused_texts(number, beside), ()):
                if not (notes.is_harmless(entry, self._expected) if ":" in entry else notes.is_routine_remark(entry)):
                    yield entry

    def _unused_texts(self, number: int, row: Row) -> list[str]:
        """Return the text of each cell in a row, without what the importer used."""
        texts = [single_spaced(cell) for cell in row]
        for position in self._cells.get(number, ()):
            if position < len(texts):
                texts[position] = ""
        for used_position, used in self._texts.get(number, ()):
            for position, text in enumerate(texts):
                if used in text and used_position in (None, position):
                    texts[position] = text.replace(used, "", 1).strip(" ,;:")
                    break
        return texts


def _entries(texts: Sequence[str], row_above: Row) -> list[str]:
    """Return the filled texts of a row, with each value joined to the label on its left, or else above it."""
    entries: list[str] = []
    labels_above = row_above if any(texts) and _is_row_of_labels(row_above) else ()
    follows_label = False
    has_value = False  # The last entry is a label with its value, so only a unit can be a further part of it.
    for position, text in enumerate(texts):
        if not text:
            continue
        is_figure = not (text[0].isalpha() or has_value) or unit_of(text) is not None
        above = single_spaced(cell_at(labels_above, position))
        if follows_label and not notes.is_label(text):
            entries[-1] = f"{entries[-1].rstrip(': ')}: {text}"
        elif above and not notes.is_label(text):
            entries.append(f"{above.rstrip(': ')}: {text}")
        elif entries and is_figure:
            entries[-1] += f" {text}"
        else:
            entries.append(text)
        follows_label = notes.is_label(text)
        has_value = ": " in entries[-1]
    return entries


def _is_row_of_labels(row: Row) -> bool:
    """Return whether a row has several labels and no values, as in a form that writes each value under its label."""
    texts = row_texts(row)
    labels = [text for text in texts if notes.is_label(text)]
    return 2 * len(labels) > len(texts) > 1 and not any(map(is_number, texts))


def _is_for_remarks(column: SheetColumn) -> bool:
    return bool(vocabulary.words(column.heading) & {"remarks", "status"})


def _is_nothing(text: str) -> bool:
    return means_nil(text) or not text.strip("0.,*")


def _column_warning(column: SheetColumn) -> str:
    name = f'"{column.heading[:_QUOTE_LENGTH]}"' if column.heading else f"number {column.position + 1}"
    consequence = f", {column.warning}" if column.warning else ""
    return f"The column {name} was not used{consequence}."


def _sheet_warnings(sheets: Sequence[Sheet]) -> list[str]:
    """Return a warning that names the sheets which have more than the head of a form, or no warning."""
    names = [f'"{sheet.name}"' for sheet in sheets if not all(map(_is_harmless_row, sheet.rows()))]
    return [f"Other sheets of the workbook were not read: {', '.join(names)}."] if names else []


def _is_harmless_row(row: Row) -> bool:
    return all(map(notes.is_harmless, _entries([single_spaced(cell) for cell in row], ())))


def _field_remarks(fields: Sequence[str]) -> list[str]:
    listed = ", ".join(f'"{text}"' for text in fields[:_MAX_LISTED_FIELDS])
    more = f" and {len(fields) - _MAX_LISTED_FIELDS} more" if len(fields) > _MAX_LISTED_FIELDS else ""
    return [f"{FIELDS_NOT_USED}: {listed}{more}."] if fields else []


def _note_warnings(quotes: dict[str, int]) -> list[str]:
    warnings = [f'Row {number} says "{text[:_QUOTE_LENGTH]}", which was not used.' for text, number in quotes.items()]
    if len(warnings) > _MAX_QUOTED_NOTES:
        count = len(warnings) - _MAX_QUOTED_NOTES
        return [*warnings[:_MAX_QUOTED_NOTES], f"Other notes that were not used: {count}."]
    return warnings
