"""The layout of a table found in a spreadsheet: its position, columns and rows, with helpers to read its cells."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.importers.core import file_units
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, is_number
from innage.importers.core.headings import Heading, read_heading
from innage.importers.core.questions import NoTableFound
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet.unit_names import BASE_NAMES

_TEXT_FIELDS = ("tank", "commodity", "product", "instrument", "base", "to")
# A cell that is merged over several rows gives these fields to each row. A quantity would then be counted twice.
_SHARED_FIELDS = ("density", "temperature", "sediment", "commodity", "product", "parcel", "side")


class Pointing(NamedTuple):
    """The rows of a sheet that the user pointed at."""

    sheet: Sheet  # as the file has it
    rows: tuple[int, int]  # the numbers of the first and the last
    across: bool = False  # Each of these rows is a column of the table.
    recalled: bool = False  # The user pointed at them in an earlier file of the same form.


class Layout(NamedTuple):
    """A table found in a sheet: where its headings and data start, what each column holds, and its rows."""

    sheet: Sheet
    data_start: int  # the number of rows above the data
    columns: tuple[SheetColumn, ...]
    mark: str = "."  # the decimal mark for writing results
    rival_sheets: tuple[str, ...] = ()  # the other sheets that fit equally well
    other_tank_sheets: tuple[str, ...] = ()  # the other sheets that list tanks
    other_sheets: tuple[Sheet, ...] = ()  # the other sheets of the workbook that were searched
    heading_start: int = 0  # the number of rows above the headings
    score: int = 0  # how well the headings fit
    data_end: int | None = None  # the number of the table's last row, or None if it runs to the end of the sheet
    pointing: Pointing | None = None

    @property
    def has_headings(self) -> bool:
        """Whether the file has headings for the table. If it has none, the columns are named by their numbers."""
        return self.heading_start < self.data_start

    @property
    def is_recalled(self) -> bool:
        """Whether the table is where the user pointed in an earlier file of the same form."""
        return self.pointing is not None and self.pointing.recalled

    @property
    def used(self) -> list[SheetColumn]:
        """The columns that have a field."""
        return [column for column in self.columns if column.field]

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.columns]

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Yield the row number and the cells of each row of the table, including the empty rows.

        A density, a temperature or another shared value that is merged over several rows is repeated in each of them.
        """
        merged = self._merged_values()
        for number, row in enumerate(islice(self.sheet.rows(), self.data_start, self.data_end), self.data_start + 1):
            if number in merged:
                row = [merged[number].get(position, cell) for position, cell in enumerate(row)]
            yield number, row

    def data_rows(self) -> Iterator[tuple[int, Row]]:
        """Yield the row number and the cells of each row that is neither empty nor a repeat of the headings.

        Raise an error at a row of headings that has other units, another base or other columns.
        """
        numeric_columns = [column for column in self.used if column.field not in _TEXT_FIELDS]
        first = numeric_columns[0].position if numeric_columns else 0
        for number, row in self.rows():
            # Nearly every row has a number here, which saves the slower tests.
            cell = row[first] if first < len(row) else ""
            has_number = not isinstance(cell, str) or cell[:1].isdigit()
            if has_number or (any(map(cell_text, row)) and not _repeats_headings(number, row, numeric_columns)):
                yield number, row

    def _merged_values(self) -> dict[int, dict[int, object]]:
        """Return the values that merged cells give to the rows below their first, by row number and position."""
        shared = {column.position for column in self.used if column.field in _SHARED_FIELDS}
        spans = [
            (top, bottom, left)
            for (top, left), (bottom, _) in self.sheet.merges
            if left in shared and top >= self.data_start
        ]
        if not spans:
            return {}
        rows = list(self.sheet.rows())
        values: dict[int, dict[int, object]] = {}
        for top, bottom, left in spans:
            for index in range(top + 1, min(bottom + 1, len(rows))):
                values.setdefault(index + 1, {})[left] = rows[top][left]
        return values


def _repeats_headings(number: int, row: Row, columns: list[SheetColumn]) -> bool:
    """Return whether a row repeats the headings, as it may after a page break.

    Headings with another unit, base or order start another table, and raise an error.
    """
    pairs = []  # Each text of the row read as a heading, with the heading of its column.
    for column in columns:
        text = cell_text(cell_at(row, column.position))
        if is_number(text):
            if text[-1].isdigit():
                return False
        elif text:
            pairs.append((read_heading(text), read_heading(column.heading)))
    alike = sum(_is_alike(new, old) for new, old in pairs)
    if alike == 0 or alike < min(2, len(columns)):
        return False
    if any(new.unit not in ("", old.unit) or new.base not in ("", old.base) for new, old in pairs):
        raise NoTableFound(f"Row {number} starts a table with other units or another base. Import one table at a time.")
    if any(new.words and not _is_alike(new, old) for new, old in pairs):
        raise NoTableFound(f"Row {number} starts a table with other columns. Import one table at a time.")
    return True


def _is_alike(new: Heading, old: Heading) -> bool:
    """Return whether the new heading shares a word with the old one, or is only a unit."""
    if new.words:
        return not set(new.words).isdisjoint(old.words)
    return bool(new.unit)


def resolve_base(layout: Layout, typed_base: str) -> str:
    """Return the base temperature in the density's heading, or else `typed_base`. Raise an error if they differ."""
    for column in layout.used:
        if column.base:
            if typed_base and read_heading(typed_base).base != column.base:
                chosen = BASE_NAMES.get(typed_base, typed_base)
                raise InnageError(f'The chosen base, {chosen}, contradicts the heading "{column.heading}".')
            return column.base
    return typed_base


def air_in_heading(column: SheetColumn) -> str:
    """Return "yes" if a weight's heading says that it is in air, "no" if it says in vacuo, and otherwise ""."""
    words = read_heading(column.heading).words
    if "air" in words:
        return "yes"
    return "no" if "vacuo" in words else ""


def describe_columns(layout: Layout) -> str:
    """Return a sentence that tells the user how the columns were understood."""
    descriptions = []
    for column in layout.used:
        description = f'"{column.heading}" as {column.field}'
        if column.unit:
            description += f" in {file_units.label(column.unit)}"
        if column.base:
            description += f" at {BASE_NAMES[column.base]}"
        descriptions.append(description)
    where = f'sheet "{layout.sheet.name}": ' if layout.sheet.name else ""
    if layout.pointing:
        where += "rows {} to {}: ".format(*layout.pointing.rows)
    return f"Read {where}{', '.join(descriptions)}."
