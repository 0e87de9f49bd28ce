"""Pointing at a capacity table: the user selects its rows in the whole sheet, and says what each column is."""

from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from innage.engine.errors import InnageError
from innage.importers.capacity import meanings
from innage.importers.capacity.reading import CapacityReading
from innage.importers.core import file_units
from innage.importers.core.questions import Answers, ColumnMeaning
from innage.importers.core.table_files import Sheet
from innage.viewmodels.notice import Notice, Severity, error_notice
from innage.viewmodels.sheet_cells import SheetCells
from innage.worksheet.errors import InputNeeded

BY_HEADING = "by heading"
FIELD_CHOICES = {BY_HEADING: "As its heading says"} | meanings.FIELDS
_SAMPLED_ROWS = 200


class ColumnChoice(NamedTuple):
    """What the user has chosen for one column. `at` is its trim or its list, as typed."""

    field: str = BY_HEADING
    unit: str = ""
    at: str = ""

    @property
    def takes_trim_or_list(self) -> bool:
        return self.field in meanings.FIELDS_WITH_TRIM_OR_LIST

    @property
    def unit_choices(self) -> dict[str, str]:
        """The label of each unit that the column may have. It is empty if the column has no unit."""
        units = [] if self.field == BY_HEADING else meanings.units_of(self.field)
        return {"": "Unit…"} | {unit: file_units.label(unit) for unit in units} if units else {}


class CapacityPointing(QObject):
    """The rows and the columns that the user is choosing. They start as Innage has read the sheet.

    `sheet_changed` is emitted when another sheet is shown, and `changed` after any change.
    """

    sheet_changed = Signal()
    changed = Signal()

    def __init__(self, reading: CapacityReading, sheet: int, mark: str) -> None:
        super().__init__()
        self._reading = reading
        self._mark = mark
        self.choose_sheet(sheet)

    @property
    def sheet_labels(self) -> list[str]:
        return [sheet.source for sheet in self._reading.sheets]

    def choose_sheet(self, index: int) -> None:
        source = self._reading.sheets[index]
        suggestion = self._reading.suggestion(index)
        self.sheet = index
        self.cells = SheetCells(Sheet(source.name, lambda: iter(source.rows), len(source.rows)), self._mark)
        self.rows = suggestion.table_rows
        self._choices = {position: ColumnChoice(*meanings.parts(each)) for position, each in suggestion.columns.items()}
        self.sheet_changed.emit()
        self.changed.emit()

    def start_afresh(self, rows: tuple[int, int]) -> None:
        """Select the rows of a table that is unlike the sheet's main one, and drop the choices for the columns."""
        self._choices = {}
        self.choose_rows(rows)

    def choose_rows(self, rows: tuple[int, int] | None) -> None:
        self.rows = rows
        self.changed.emit()

    def first_cells(self) -> dict[int, str]:
        """Return the first text of each column that is not blank in the selected rows, by the column's position."""
        if self.rows is None:
            return {}
        first, last = self.rows
        rows = range(first - 1, last)
        sampled = [*rows[:_SAMPLED_ROWS], *rows[_SAMPLED_ROWS :: len(rows) // _SAMPLED_ROWS + 1]]
        found = {}
        for position in range(self.cells.column_count):
            if text := next(filter(None, (self.cells.text(row, position) for row in sampled)), ""):
                found[position] = text
        return found

    def choice(self, position: int) -> ColumnChoice:
        return self._choices.get(position, ColumnChoice())

    def choose_field(self, position: int, field: str) -> None:
        """Say what a column is. It keeps its unit if that still suits it.

        Otherwise a volume or a correction takes the unit of the nearest one on its left, because a table usually has
        many in one unit.
        """
        choice = self.choice(position)._replace(field=field)
        if not choice.unit or choice.unit not in choice.unit_choices:
            on_the_left = (self.choice(other) for other in reversed(range(position)))
            units = (other.unit for other in on_the_left if other.field == field and choice.takes_trim_or_list)
            choice = choice._replace(unit=next(units, ""))
        self._set(position, choice)

    def choose_unit(self, position: int, unit: str) -> None:
        self._set(position, self.choice(position)._replace(unit=unit))

    def type_trim_or_list(self, position: int, text: str) -> None:
        self._set(position, self.choice(position)._replace(at=text))

    def answers(self) -> Answers:
        """Return the rows and the columns that were chosen. Raise if something is missing or invalid."""
        if self.rows is None:
            found = "" if self._reading.tables else "No table was found. "
            raise InputNeeded(f"{found}Select the rows that contain the table's figures.")
        named = [position for position in self.first_cells() if self.choice(position).field != BY_HEADING]
        return Answers(columns={position: self._meaning(position) for position in named}, table_rows=self.rows)

    @property
    def notice(self) -> Notice:
        try:
            self.answers()
        except InputNeeded as needed:
            return Notice(str(needed), Severity.PROMPT)
        except InnageError as error:
            return error_notice(error)
        return Notice(
            "Choose what each column contains. One page of a book is enough. Your choices are used for every page and "
            "tank with the same headings, and are remembered."
        )

    @property
    def is_complete(self) -> bool:
        return self.notice.severity is Severity.INFO

    def _set(self, position: int, choice: ColumnChoice) -> None:
        self._choices[position] = choice
        self.changed.emit()

    def _meaning(self, position: int) -> ColumnMeaning:
        choice = self.choice(position)
        at = choice.at.strip() if choice.takes_trim_or_list else ""
        if choice.field == "correction" and not at:
            raise InputNeeded(f"Type the trim or the list of column {position + 1}, such as 1 m stern or 2 port.")
        try:
            return meanings.make(choice.field, choice.unit, at)
        except InnageError as error:  # It may be only half typed, so it is not shown as an error.
            raise InputNeeded(f"Column {position + 1}: {error}") from None
