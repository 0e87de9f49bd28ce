"""Importing capacity tables: the tables that were found, and the questions that they leave open."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from innage.engine.capacity import Ship, TableKind
from innage.engine.errors import InnageError
from innage.gauging.fields import DATUM, REFERENCE_HEIGHT
from innage.importers.capacity import importer
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.reading import CapacityReading
from innage.importers.capacity.table_builder import BuiltTable
from innage.importers.core.questions import Answers, NoTableFound, Question, setting_name
from innage.progress import Progress, unwatched
from innage.storage import ship_library
from innage.viewmodels import clipboard
from innage.viewmodels.capacity_cells import CapacityCells
from innage.viewmodels.capacity_pointing import CapacityPointing
from innage.viewmodels.form import FormModel
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity, error_notice
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import ParseContext, Texts

_SETTINGS_THAT_CHANGE_THE_TABLES = {"holds", "trims"}
_EDITS_LOST = "The tables were read from the file again. Type your changes to their cells again."
_HINTS_FOR_TYPING = {
    "trims": "The trim of each column, such as: 1 m head, 0, 1 m stern",
    "full_capacity": "The volume of the full tank",
}


class OpenedFile(NamedTuple):
    """A file, a folder or pasted text that has been opened, and may hold capacity tables.

    `suggested_name` is the folder's name, offered as the ship's name. It is blank for a file or pasted text, so that
    one ship's tables are not added to another ship by accident.
    """

    reading: CapacityReading
    suggested_name: str = ""

    @classmethod
    def read(cls, path: Path, progress: Progress = unwatched) -> "OpenedFile":
        return cls(CapacityReading.open(path, None, progress), path.name if path.is_dir() else "")

    @classmethod
    def from_paste(cls, text: str) -> "OpenedFile":
        return cls(CapacityReading.from_rows(clipboard.read(text)))


@dataclass
class ListedTable:
    """A table in the list. `built` is None until the table has been checked without a question or an error."""

    raw: RawTable
    found_tank: str  # the tank's name in the file
    is_wanted: bool = True
    built: BuiltTable | None = None
    is_unread: bool = False

    @property
    def tank(self) -> str:
        return self.raw.tank

    @property
    def source(self) -> str:
        return self.raw.source

    @property
    def holds_volumes(self) -> bool:
        return self.built.table.holds is TableKind.VOLUMES if self.built else self.raw.is_volumes

    @property
    def description(self) -> str:
        """How many warnings the table has, and how it was understood."""
        if self.built is None:
            return f"{WARNING_SIGN} It could not be read, and is left out." if self.is_unread else ""
        text = importer.describe_table(self.built.table)
        return f"{WARNING_SIGN} {len(self.built.warnings)} · {text}" if self.built.warnings else text


class CapacityImportModel(QObject):
    """Tables on their way into the library, as a ship's next edition.

    Finding and checking the tables can take long. So a change that needs it only emits `check_needed`. The screen then
    calls `check`, which another thread may do, and `show_check`. `changed` is emitted when `notice` may have changed.
    """

    check_needed = Signal()
    changed = Signal()

    def __init__(self, context: ParseContext, opened: OpenedFile, site_name: str = "") -> None:
        """`site_name` is that of a site of the open job that has no tables. It is offered if it is a new name."""
        super().__init__()
        self.mark = context.mark
        self.name = site_name
        if not site_name or self._name_in_library():
            self.name = opened.suggested_name
        self.tables: list[ListedTable] = []  # It becomes another list whenever the tables are found again.
        self.selected = 0
        self.cells = CapacityCells()
        self.cells.edited.connect(self._note_edit)
        self.measures = FormModel((REFERENCE_HEIGHT, DATUM), context)
        self.measures.edited.connect(self._update_notice)
        self.notice = Notice()
        self.warnings: list[str] = []  # about the whole import, and not about one cell
        self.is_ready = False
        self.was_cancelled = False
        self.saved_ship: Ship | None = None
        self._reading = opened.reading
        self._answers = Answers()
        self._pointed_sheet: int | None = None
        self._must_find = True
        self._has_edits = False
        self._lost_edits = False
        self._checked_name = ""
        self._check_error: InnageError | None = None
        self._file_warnings: list[str] = []
        self._file_remarks: list[str] = []

    @staticmethod
    def known_names() -> list[str]:
        return [entry.name for entry in ship_library.entries()]

    @property
    def question(self) -> Question | None:
        return self._check_error if isinstance(self._check_error, Question) else None

    @property
    def must_point(self) -> bool:
        """Whether no table was found, so that the user has to select one."""
        return isinstance(self._check_error, NoTableFound)

    @property
    def answer_labels(self) -> list[str]:
        return [option.label for option in self.question.options] if self.question else []

    @property
    def typing_hint(self) -> str:
        """What can be typed in answer to the open question, or "" if its answer can only be chosen."""
        inputs = self.question.inputs if self.question else ()
        return _HINTS_FOR_TYPING.get(setting_name(inputs[0]), "Your answer") if inputs else ""

    @property
    def has_answers(self) -> bool:
        """Whether there are answers to forget, given now or remembered for this layout."""
        return self._answers != Answers() or self._reading.recalled

    def set_name(self, name: str) -> None:
        """Name the ship. Some answers are remembered for one ship only, so the tables may need another check."""
        self.name = name
        if (self.question or self._reading.recalled) and self._name_in_library() != self._checked_name:
            self.check_needed.emit()
        else:
            self._update_notice()

    def select(self, index: int) -> None:
        self.selected = index
        if self.tables:
            self.cells.show(self.tables[index].raw, self.tables[index].built)
        else:
            self.cells.show(None, None)

    def edit_table(self, index: int, tank: str, is_wanted: bool) -> None:
        """Rename a table's tank, or include or leave out the table.

        If it is the tank's only table of volumes, the tank's corrections are renamed with it.
        """
        edited = self.tables[index]
        of_tank = [table for table in self.tables if table.tank == edited.tank]
        is_only_volumes = edited.holds_volumes and sum(table.holds_volumes for table in of_tank) == 1
        for table in of_tank if is_only_volumes else [edited]:
            table.raw.tank = tank
        edited.is_wanted = is_wanted
        self.check_needed.emit()

    def choose_answer(self, index: int) -> None:
        assert self.question
        self._answer(self.question.options[index].answers.settings)

    def type_answer(self, text: str) -> None:
        if self.question and text.strip():
            self._answer({self.question.inputs[0]: text.strip()})

    def start_pointing(self) -> CapacityPointing:
        """Return the rows and the columns for the user to change, in the sheet of the selected table."""
        sources = [sheet.source for sheet in self._reading.sheets]
        raw = self.tables[self.selected].raw if self.tables else None
        if raw is None or raw.source not in sources:
            return CapacityPointing(self._reading, self._pointed_sheet or 0, self.mark)
        pointing = CapacityPointing(self._reading, sources.index(raw.source), self.mark)
        alike = (table.raw for table in self.tables if (table.source, table.raw.layout) == (raw.source, raw.layout))
        if not (pointing.rows and any(pointing.rows[0] in other.row_numbers for other in alike)):
            pointing.start_afresh((min(raw.row_numbers), max(raw.row_numbers)))
        return pointing

    def use_pointing(self, pointing: CapacityPointing) -> None:
        """Read the tables again as the user has pointed. Earlier answers are dropped, as they may contradict it."""
        self._start_again(pointing.answers(), pointing.sheet)

    def forget_answers(self) -> None:
        """Forget the answers given now, and those that were remembered for this layout."""
        self._reading.forget(self._checked_name)
        self._start_again(Answers(), None)

    def check(self, progress: Progress = unwatched) -> None:
        """Find the tables if necessary, and build those that are included in the import.

        It stops at the first question or error, which is not raised but kept for `show_check`.
        """
        self.was_cancelled = True  # This stays if `progress` ends the check.
        self._check_error = None
        self._file_warnings = []
        self._file_remarks = []
        try:
            self._checked_name = self._name_in_library()
            if self._must_find:
                self._find(progress)
            self._build(progress)
        except InnageError as error:
            self._check_error = error
        self.was_cancelled = False

    def show_check(self) -> None:
        """Show the result of `check`, and select the table at which it stopped."""
        stopped_at = self._reading.stopped_at if self._check_error else None
        selected = self.selected if self.selected < len(self.tables) else 0
        self.select(next((index for index, table in enumerate(self.tables) if table.raw is stopped_at), selected))
        self._update_notice()

    def save(self) -> None:
        result, previous = self._next_edition()
        self.saved_ship = ship_library.save(result.ship, previous)
        self._reading.remember(self.saved_ship.name)

    def _name_in_library(self) -> str:
        """Return the name of the library's ship that has been typed, or "" if the ship is new."""
        key = ship_library.key_of(self.name)
        return next((name for name in self.known_names() if ship_library.key_of(name) == key), "")

    def _note_edit(self) -> None:
        self._has_edits = True
        self._lost_edits = False

    def _answer(self, settings: Texts) -> None:
        self._answers = self._answers._replace(settings={**self._answers.settings, **settings})
        self._must_find |= not _SETTINGS_THAT_CHANGE_THE_TABLES.isdisjoint(map(setting_name, settings))
        self.check_needed.emit()

    def _start_again(self, answers: Answers, sheet: int | None) -> None:
        self._answers = answers
        self._pointed_sheet = sheet
        self._must_find = True
        self.check_needed.emit()

    def _find(self, progress: Progress) -> None:
        """Find the tables again. One that is found again keeps the name and the tick that the user gave it."""
        earlier = {_identity(table): table for table in self.tables}
        self.tables = []
        self._lost_edits |= self._has_edits
        self._has_edits = False
        tables = [
            ListedTable(raw, raw.tank) for raw in self._reading.find(self._answers, self._pointed_sheet, progress)
        ]
        for table in tables:
            if before := earlier.get(_identity(table)):
                table.raw.tank = before.tank
                table.is_wanted = before.is_wanted
        self.tables = tables
        self._must_find = False

    def _build(self, progress: Progress) -> None:
        reading = self._reading
        wanted = [table.raw for table in self.tables if table.is_wanted]
        is_complete = False
        try:
            if wanted:
                reading.build(wanted, self._answers.settings, self.mark, self._checked_name, progress)
                unread = [f"Tank {tank} could not be read. {reason}" for tank, reason in reading.unread]
                notes = [note for raw, built in reading.built for note in importer.notes_about(raw, built)]
                unused = reading.unused()
                self._file_warnings = list(dict.fromkeys([*unread, *notes, *unused.warnings]))
                self._file_remarks = unused.remarks
            is_complete = True
        finally:
            built = {id(raw): table for raw, table in reading.built} if wanted else {}
            for table in self.tables:
                table.built = built.get(id(table.raw))
                table.is_unread = is_complete and table.is_wanted and table.built is None

    def _next_edition(self) -> tuple[importer.ImportResult, Ship | None]:
        """Return the ship with the new tables, and the edition that it follows. Raise if anything is missing."""
        if self.was_cancelled:
            raise InputNeeded("The check of the tables was cancelled.")
        if self._check_error:
            raise self._check_error
        checked = [(table.raw, table.built) for table in self.tables if table.built]
        if not checked:
            raise InnageError("Tick at least one table.")
        if not self.name.strip():
            raise InputNeeded("Type the name of the ship or the terminal.")
        previous = ship_library.find(self.name)
        measures = importer.read_measures(self.measures.inputs(), self.mark)
        return importer.add_to_ship(previous.name if previous else self.name, previous, checked, measures), previous

    def _update_notice(self) -> None:
        self.is_ready = False
        self.warnings = list(self._file_warnings)
        if self._lost_edits:
            self.warnings.insert(0, _EDITS_LOST)
        try:
            result, previous = self._next_edition()
        except InputNeeded as needed:
            self.notice = Notice(str(needed), Severity.PROMPT)
        except InnageError as error:
            self.notice = error_notice(error)
        else:
            self.warnings += result.changes
            self.notice = Notice(" ".join([self._summary(result.ship, previous), *self._file_remarks]))
            self.is_ready = True
        self.changed.emit()

    def _summary(self, ship: Ship, previous: Ship | None) -> str:
        sentences = [f"{ship.name} will have {_tanks(len(ship.tanks))}."]
        if previous:
            sentences.append("Its current tables are kept for the jobs that used them.")
        if self._reading.recalled:
            sentences.append("Your earlier answers for this layout were used.")
        if unread := len(self._reading.unread):
            sentences.append(f"{WARNING_SIGN} {_tanks(unread)} could not be read.")
        if count := sum(1 for table in self.tables if table.built and table.built.warnings):
            sentences.append(f"{WARNING_SIGN} Tables with warnings: {count}. To fix a cell, type in it.")
        return " ".join(sentences)


def _identity(table: ListedTable) -> tuple[object, ...]:
    return table.source, table.found_tank, table.raw.kind, *table.raw.row_numbers[:1]


def _tanks(count: int) -> str:
    return "1 tank" if count == 1 else f"{count} tanks"
