"""Importing capacity tables: the tables that were found, and the questions that they leave open."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.gauging.fields import DATUM, REFERENCE_HEIGHT
from innage.importers.capacity import importer
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.reading import CapacityReading
from innage.importers.capacity.table_builder import BuiltTable
from innage.importers.core.questions import Answers, Option, Question
from innage.progress import Progress, unwatched
from innage.storage import ship_library
from innage.viewmodels import clipboard
from innage.viewmodels.capacity_cells import CapacityCells
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity, error_notice
from innage.worksheet.fields import ParseContext

_MAX_REMARKS = 2  # The summary has at most this many changes, and this many notes.


class FoundTables(NamedTuple):
    """The capacity tables that were found in a file, a folder or pasted text.

    `suggested_name` is the folder's name, offered as the ship's name. It is blank for a file or pasted text, so that
    one ship's tables are not added to another ship by accident.
    """

    tables: list[RawTable]
    reading: CapacityReading
    suggested_name: str = ""

    @classmethod
    def read(cls, path: Path, progress: Progress = unwatched) -> "FoundTables":
        reading = CapacityReading.open(path, None, progress)
        return cls(reading.find(Answers(), progress=progress), reading, path.name if path.is_dir() else "")

    @classmethod
    def from_paste(cls, text: str) -> "FoundTables":
        reading = CapacityReading.from_rows(clipboard.read(text))
        return cls(reading.find(Answers()), reading)


@dataclass
class ListedTable:
    """A table in the list. `built` is None until the table has been checked without a question or an error."""

    raw: RawTable
    is_wanted: bool = True
    built: BuiltTable | None = None

    @property
    def tank(self) -> str:
        return self.raw.tank

    @property
    def source(self) -> str:
        return self.raw.source

    @property
    def description(self) -> str:
        """How the table was understood, and how many warnings it has."""
        if self.built is None:
            return ""
        text = importer.describe_table(self.built.table)
        return f"{text} ({WARNING_SIGN} {len(self.built.warnings)})" if self.built.warnings else text


class CapacityImportModel(QObject):
    """Tables on their way into the library, as a ship's next edition.

    Checking the tables can take long. So a change that needs it only emits `check_needed`. The screen then calls
    `check`, which another thread may do, and `show_check`. `changed` is emitted when `notice` may have changed.
    """

    check_needed = Signal()
    changed = Signal()

    def __init__(self, context: ParseContext, tables_found: FoundTables) -> None:
        super().__init__()
        self.mark = context.mark
        self.name = tables_found.suggested_name
        self.tables = [ListedTable(raw) for raw in tables_found.tables]
        self.selected = 0
        self.cells = CapacityCells()
        self.measures = FormModel((REFERENCE_HEIGHT, DATUM), context)
        self.measures.edited.connect(self._update_notice)
        self.notice = Notice()
        self.is_ready = False
        self.saved_ship: Ship | None = None
        self._reading = tables_found.reading
        self._notes: list[str] = []
        self._answers: dict[str, str] = {}
        self._check_error: InnageError | None = None
        self._question: Question | None = None

    @staticmethod
    def known_names() -> list[str]:
        return [entry.name for entry in ship_library.entries()]

    @property
    def _options(self) -> Sequence[Option]:
        return self._question.options if self._question else ()

    @property
    def answer_labels(self) -> list[str]:
        return [option.label for option in self._options]

    @property
    def asks_for_trims(self) -> bool:
        """Whether the open question can be answered by typing the trim of each column."""
        return self._question is not None and "trims" in self._question.inputs

    def set_name(self, name: str) -> None:
        self.name = name
        self._update_notice()

    def select(self, index: int) -> None:
        self.selected = index
        self.cells.show(self.tables[index].raw, self.tables[index].built)

    def edit_table(self, index: int, tank: str, is_wanted: bool) -> None:
        """Rename a table's tank, or include or leave out the table."""
        self.tables[index].raw.tank = tank
        self.tables[index].is_wanted = is_wanted
        self.check_needed.emit()

    def choose_answer(self, index: int) -> None:
        self._answers |= self._options[index].answers.settings
        self.check_needed.emit()

    def answer_trims(self, text: str) -> None:
        self._answers["trims"] = text
        self.check_needed.emit()

    def forget_answers(self) -> None:
        self._answers = {}
        self.check_needed.emit()

    def check(self, progress: Progress = unwatched) -> None:
        """Build the tables that are included in the import, and store each result in its table's `built`.

        It stops at the first question or error, which is not raised but kept for `show_check`.
        """
        for table in self.tables:
            table.built = None
        self._check_error = InnageError("The check was cancelled.")  # This stays if `progress` ends the check.
        wanted = self._in_checking_order()
        try:
            self._reading.build([table.raw for table in wanted], self._answers, self.mark, self.name, progress)
        except InnageError as error:
            self._check_error = error
        else:
            self._check_error = None
            unread = [f"Tank {tank} could not be read." for tank, _ in self._reading.unread]
            self._notes = unread + self._reading.warnings()
        built = {id(raw): table for raw, table in self._reading.built}
        for table in wanted:
            table.built = built.get(id(table.raw))

    def show_check(self) -> None:
        """Show the result of `check`, and select the table at which it stopped."""
        unbuilt = [table for table in self._in_checking_order() if table.built is None]
        if unbuilt:
            self.selected = next(index for index, table in enumerate(self.tables) if table is unbuilt[0])
        self.select(self.selected)
        self._update_notice()

    def save(self) -> None:
        result, previous = self._next_edition()
        self.saved_ship = ship_library.save(result.ship, previous)

    def _in_checking_order(self) -> list[ListedTable]:
        wanted = {id(table.raw): table for table in self.tables if table.is_wanted}
        return [wanted[id(raw)] for raw in importer.with_headings_first([table.raw for table in wanted.values()])]

    def _next_edition(self) -> tuple[importer.ImportResult, Ship | None]:
        """Return the ship with the new tables, and the edition that it follows. Raise if anything is missing."""
        if self._check_error:
            raise self._check_error
        checked = [(table.raw, table.built) for table in self.tables if table.built]
        if not checked:
            raise InnageError("Tick at least one table.")
        if not self.name.strip():
            raise InnageError("Type the name of the ship or the terminal.")
        previous = ship_library.find(self.name)
        measures = importer.read_measures(self.measures.inputs(), self.mark)
        return importer.add_to_ship(previous.name if previous else self.name, previous, checked, measures), previous

    def _update_notice(self) -> None:
        self._question = None
        self.is_ready = False
        try:
            self.notice = Notice(self._summary(*self._next_edition()))
            self.is_ready = True
        except Question as question:
            self.notice = Notice(question.text, Severity.PROMPT)
            self._question = question
        except InnageError as error:
            self.notice = error_notice(error)
        self.changed.emit()

    def _summary(self, result: importer.ImportResult, previous: Ship | None) -> str:
        sentences = [f"{result.ship.name} will have {len(result.ship.tanks)} tanks."]
        if previous:
            sentences.append("Its present tables are kept for the jobs that used them.")
        if count := sum(1 for table in self.tables if table.built and table.built.warnings):
            sentences.append(f"{WARNING_SIGN} Tables with something to look at: {count}. Type over a cell to mend it.")
        return " ".join([*sentences, *result.changes[:_MAX_REMARKS], *self._notes[:_MAX_REMARKS]])
