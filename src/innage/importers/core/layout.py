"""A table within a sheet: what each column is, and its rows."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.importers.core.headings import read_heading
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet import numbers
from innage.worksheet.unit_names import BASE_NAMES, pretty, unit_of

_NOT_MEASURED = ("tank", "commodity", "product", "instrument", "base", "to")
# A cell merged down says these for each of its rows. Never a quantity, which would count twice.
_SHARED = ("density", "temperature", "sediment", "commodity", "product", "parcel", "side")


class SheetColumn(NamedTuple):
    position: int
    heading: str
    field: str = ""  # none for a column that is only carried along
    unit: str = ""
    base: str = ""
    units_beside: bool = False  # each row's unit is in the next column
    mark: str = "."
    warning: str = ""  # why the user must confirm it
    mark_seen: bool = False  # the file's own cells show its mark
    harmless: bool = False  # known to be needed by no sum


class Layout(NamedTuple):
    sheet: Sheet
    data_start: int  # the number of rows above the data
    columns: tuple[SheetColumn, ...]
    mark: str = "."  # for writing results
    rival_sheets: tuple[str, ...] = ()  # other sheets that fit as well
    other_tank_sheets: tuple[str, ...] = ()  # other sheets that list tanks too
    sheet_names: tuple[str, ...] = ()
    heading_start: int = 0  # the number of rows above the headings
    score: int = 0  # for how well the headings fit

    @property
    def used(self) -> list[SheetColumn]:
        return [column for column in self.columns if column.field]

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.columns]

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Each row under the headings, with its number in the sheet."""
        merged = self._merged_down()
        for number, row in enumerate(islice(self.sheet.rows(), self.data_start, None), self.data_start + 1):
            if number in merged:
                row = [merged[number].get(place, cell) for place, cell in enumerate(row)]
            yield number, row

    def data_rows(self) -> Iterator[tuple[int, Row]]:
        """Each row that is neither empty nor a repeat of the headings."""
        measured = [column for column in self.used if column.field not in _NOT_MEASURED]
        first = measured[0].position if measured else 0
        for number, row in self.rows():
            probe = row[first] if first < len(row) else ""
            figure = not isinstance(probe, str) or probe[:1].isdigit()
            if figure or (any(map(cell_text, row)) and not _repeats_headings(number, row, measured)):
                yield number, row

    def _merged_down(self) -> dict[int, dict[int, object]]:
        """By row number and place, what a cell merged over several rows says for those below its first."""
        shared = {column.position for column in self.used if column.field in _SHARED}
        spans = [
            (top, end, left) for (top, left), (end, _) in self.sheet.merges if left in shared and top >= self.data_start
        ]
        rows = list(self.sheet.rows()) if spans else []
        merged: dict[int, dict[int, object]] = {}
        for top, end, left in spans:
            for row in range(top + 1, min(end + 1, len(rows))):
                merged.setdefault(row + 1, {})[left] = rows[top][left]
        return merged


def _repeats_headings(number: int, row: Row, columns: list[SheetColumn]) -> bool:
    """As after a page break. Headings that change a unit or a base start another table, and are refused."""
    cells = [(cell_text(row[c.position]), read_heading(c.heading)) for c in columns if c.position < len(row)]
    pairs = [(read_heading(text), old) for text, old in cells if text and not is_number(text)]
    alike = [(new, old) for new, old in pairs if set(new.words) & set(old.words) or (new.unit and not new.words)]
    if (
        not alike
        or len(alike) < min(2, len(columns))
        or any(is_number(text) and text[-1].isdigit() for text, _ in cells)
    ):
        return False
    if any(new.unit not in ("", old.unit) or new.base not in ("", old.base) for new, old in pairs):
        raise InnageError(f"Row {number} starts a table with other units or another base. Give it a sheet of its own.")
    if any(new.words and not set(new.words) & set(old.words) for new, old in pairs):
        raise InnageError(f"Row {number} starts a table with other columns. Give it a sheet of its own.")
    return True


def cell_text(cell: object, mark: str = ".") -> str:
    """A workbook's number keeps the 15 digits that Excel shows."""
    if isinstance(cell, float):
        return f"{cell:.15g}".replace(".", mark)
    return str(cell).strip(" \t\r\n\u00a0\u3000\u200b\ufeff\0\x1a")


def is_number(cell: object) -> bool:
    digits, rest = numbers.split(cell_text(cell))
    return bool(digits) and (not rest or unit_of(rest) is not None)


def cell_at(row: Row, place: int) -> object:
    return row[place] if place < len(row) else ""


def holds_numbers(rows: Sequence[Row], place: int) -> bool:
    return any(is_number(cell_at(row, place)) for row in rows)


def resolve_base(layout: Layout, given: str) -> str:
    """The base that was given or, failing that, the one in the density's heading."""
    for column in layout.used:
        if column.base:
            if given and read_heading(given).base != column.base:
                raise InnageError(f'base "{given}" contradicts the heading "{column.heading}".')
            return column.base
    return given


def describe_columns(layout: Layout) -> str:
    """How the columns were understood."""
    parts = [
        f'"{c.heading}" as {c.field}'
        + (f" in {pretty(c.unit)}" if c.unit else "")
        + (f" at {BASE_NAMES[c.base]}" if c.base else "")
        for c in layout.used
    ]
    where = f'sheet "{layout.sheet.name}": ' if layout.sheet.name else ""
    return f"Read {where}{', '.join(parts)}."


def hidden_rows(layout: Layout) -> list[str]:
    hidden = [str(number) for number in layout.sheet.hidden if number > layout.data_start]
    listed = ", ".join(hidden[:20]) + "…" * (len(hidden) > 20)
    return [f"Hidden rows were read like the others: {listed}."] if hidden else []


def in_feet_and_inches(columns: Sequence[SheetColumn]) -> bool:
    """Whether they are the two parts of one length."""
    return [column.unit for column in columns] == ["ft", "in"]
