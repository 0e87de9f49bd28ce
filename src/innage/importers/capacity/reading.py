"""One import of capacity tables, from the opened file to the built tables. The window and the command share it."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.importers.capacity import importer, memory, sheets, signs, table_builder, table_search
from innage.importers.capacity.build_cache import BuildCache
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.sheets import SourceSheet
from innage.importers.capacity.table_builder import BuiltTable
from innage.importers.capacity.table_search import Found
from innage.importers.core.accounting import Unused
from innage.importers.core.questions import Answers, Question, setting_name
from innage.progress import Progress, unwatched
from innage.storage import ship_library
from innage.worksheet.errors import InputNeeded
from innage.worksheet.fields import Texts
from innage.worksheet.unit_names import squash


class Unread(NamedTuple):
    """A tank of a book that could not be read, and the reason as a whole sentence."""

    tank: str
    reason: str


class CapacityReading:
    """The sheets of one import, the capacity tables that were found in them, and those that were built.

    Call `find`, then `build` until it raises no question, then `importer.add_to_ship`, and then `remember`.

    Call `find` again when the user points at other rows or columns. It makes new raw tables.
    """

    def __init__(self, opened: list[SourceSheet], name: str) -> None:
        self.sheets = opened
        self.tables: list[RawTable] = []  # from the last `find`
        self.built: list[tuple[RawTable, BuiltTable]] = []  # from the last `build`, as far as it came
        self.stopped_at: RawTable | None = None  # the table about which the last `build` raised
        self._name = name
        self._found = Found()
        self._failed: list[Unread] = []
        self._askers: list[Asker] = []
        self._settings: Texts = {}
        self._ship = ""
        self._recalled_settings = False
        self._cache = BuildCache()

    @classmethod
    def open(cls, path: Path, encoding: str | None = None, progress: Progress = unwatched) -> "CapacityReading":
        """Open a file, or the files of a folder. A file that holds no table can still be opened and pointed at."""
        return cls(sheets.open_path(path, encoding, progress), path.name)

    @classmethod
    def from_rows(cls, rows: list[list[str]]) -> "CapacityReading":
        """Open rows that were pasted from the clipboard."""
        return cls([sheets.open_paste(rows)], "The clipboard")

    @property
    def unread(self) -> list[Unread]:
        """The tanks of a book that are left out, because their tables are missing or could not be built."""
        return [Unread(tank, "No rows of figures follow its title.") for tank in self._found.bare_tanks] + self._failed

    @property
    def recalled(self) -> bool:
        """Whether answers that were remembered for this layout were used."""
        return self._found.recalled or self._recalled_settings

    def keep_sheet(self, name: str) -> None:
        """Drop all the sheets but the one that has this name, or this number from 1. Raise if there is none."""
        by_name = [sheet for sheet in self.sheets if squash(sheet.name) == squash(name)]
        by_number = [sheet for number, sheet in enumerate(self.sheets, 1) if str(number) == name]
        if not (by_name or by_number):
            names = ", ".join(sheet.name or sheet.source for sheet in self.sheets)
            raise InnageError(f'There is no sheet "{name}". The sheets are: {names}.')
        self.sheets = by_name or by_number

    def turn(self, rows: tuple[int, int] | None) -> None:
        """Make columns of these rows in every sheet, for tables that run across. By default, all rows are turned."""
        self.sheets = [sheets.turned(sheet, *(rows or (1, len(sheet.rows)))) for sheet in self.sheets]

    def find(self, answers: Answers, sheet: int | None = None, progress: Progress = unwatched) -> list[RawTable]:
        """Find the tables, and return them. Raise an error if there is none.

        `answers.table_rows` and `answers.columns` point at a table in `self.sheets[sheet]`, which by default is the
        first sheet that has one. They apply to every page, tank and sheet that has the same headings.
        """
        self.tables = []
        self._cache = BuildCache()
        self._found = table_search.find(self.sheets, answers, sheet, progress)
        if not self._found.tables:
            raise table_search.no_table(self._name)
        self.tables = importer.select_tank(self._found.tables, "")
        return self.tables

    def suggestion(self, sheet: int) -> Answers:
        """Return the rows of a sheet's main table and the meanings of its columns, as the last `find` read them."""
        return table_search.suggestion(self._found, self.sheets[sheet])

    def position_of(self, name: str, answers: Answers) -> int | None:
        """Return the position of the column that has this number from 1, or else this heading. Otherwise, None."""
        if name.isascii() and name.isdigit() and 0 < len(name) < 6:
            return int(name) - 1 if int(name) else None
        return table_search.position_of(name, self.sheets, answers)

    def build(
        self, tables: Sequence[RawTable], settings: Texts, mark: str, ship: str, progress: Progress = unwatched
    ) -> list[tuple[RawTable, BuiltTable]]:
        """Build some of the tables that were found, for the ship of this name. Raise at the first question.

        `mark` is the user's decimal mark. A tank of a book that cannot be built is added to `unread`. Any other table
        that cannot be built raises an error.
        """
        self.built, self._failed, self._askers = [], [], []
        self._settings, self._ship, self._recalled_settings = dict(settings), ship, False
        before = ship_library.find(ship)
        stored = before.tanks if before else {}
        known_trims = {name: importer.trims_text(tank.tables[TableKind.VOLUMES]) for name, tank in stored.items()}
        tanks_by_source = defaultdict(set)
        for raw in tables:
            tanks_by_source[raw.source].add(raw.tank)
        overrules_trims = not any(map(signs.needs_typed_trims, tables))
        has_two_corrections = _may_have_two_corrections(tables)
        errors = []
        for done, raw in enumerate(importer.with_headings_first(tables), 1):
            self.stopped_at = raw
            offered = {source: trims for source, trims in known_trims.items() if trims}
            asker = Asker(raw, settings, mark, offered, len(tables) == 1, overrules_trims, has_two_corrections)
            try:
                asker, built = self._cache.build(asker, ship, self._build_table)
            except InnageError as error:
                if (
                    isinstance(error, InputNeeded)
                    or len(tanks_by_source[raw.source]) < table_search.MIN_TANKS_OF_A_BOOK
                ):
                    raise
                errors.append((raw, error))
            else:
                self.built.append((raw, built))
                self._askers.append(asker)
                self._recalled_settings |= asker.answers != settings
                if built.table.holds is not TableKind.LIST:
                    known_trims = {raw.source: importer.trims_text(built.table), **known_trims}
            progress(done, len(tables))
        self._leave_out(errors)
        self.stopped_at = None
        return self.built

    def _build_table(self, asker: Asker) -> BuiltTable:
        """Build a table. A remembered answer is only used for a question that would otherwise be asked."""
        while True:
            try:
                return table_builder.build(asker)
            except Question as question:
                saved = memory.settings(asker.raw.layout, self._ship)
                fitting = _answers_to(question, saved)
                answer = next((answer for answer in fitting if answer.items() - asker.answers.items()), {})
                if not answer or answer.keys() & asker.answers.keys():
                    raise
                asker.answers = {**asker.answers, **answer}
                self._recalled_settings = True

    def _leave_out(self, errors: list[tuple[RawTable, InnageError]]) -> None:
        """Leave out every table of each tank that had an error. If no tank is left, raise the first error."""
        reasons = {raw.tank: f"{error} See the table at row {raw.row_numbers[0]}." for raw, error in reversed(errors)}
        self._failed = [Unread(tank, reason) for tank, reason in reversed(reasons.items())]
        self.built = [(raw, built) for raw, built in self.built if raw.tank not in reasons]
        if errors and not self.built:
            self.stopped_at, error = errors[0]
            raise error

    def unused(self) -> Unused:
        """Report each sheet, note and column that the built tables do not use, unless it is harmless."""
        warnings = []
        remarks = []
        for leftovers in self._found.leftovers:
            source = leftovers.sheet.source
            askers = [asker for asker in self._askers if asker.raw.source == source]
            leftovers.use_units({unit for asker in askers for unit in asker.used_units})
            for asker in askers:
                leftovers.use_texts(asker.used_texts)
            for raw, built in self.built:
                if raw.source == source:
                    leftovers.use_particulars(raw.titles, built.table)
            if askers:
                report = leftovers.report()
                warnings += report.warnings
                remarks += report.remarks
            elif not any(raw.source == source for raw in self.tables):
                warnings.append(f"{source} has no capacity table, and was not used.")
        return Unused(warnings, remarks)

    def remember(self, ship: str = "") -> None:
        """Save the answers for the layouts of the built tables. `ship` is its name, if it was named after `build`."""
        if self._found.pointed:
            memory.save_columns(*self._found.pointed)
        for layout in {raw.layout for raw, _ in self.built}:
            memory.save_settings(layout, ship or self._ship, self._settings)

    def forget(self, ship: str) -> None:
        """Drop the answers that were remembered for the layouts in these sheets. Call `find` again afterwards."""
        for layout in table_search.layouts(self.sheets) | {raw.layout for raw in self.tables}:
            memory.forget(layout, ship)


def _may_have_two_corrections(tables: Sequence[RawTable]) -> bool:
    has_list = any(raw.kind is TableKind.LIST for raw in tables)
    tanks_with_volumes = {raw.tank for raw in tables if not raw.columns[0].label.trim_or_list}
    by_trim = (raw for raw in tables if raw.kind is not TableKind.LIST and raw.columns[0].label.trim_or_list)
    return has_list and any(raw.tank in tanks_with_volumes for raw in by_trim)


def _answers_to(question: Question, saved: Texts) -> list[Texts]:
    """Return the saved answers that fit a question, even if they were given for a file of another name."""
    values = {(setting_name(key), text) for key, text in saved.items()}
    offered = [option.answers.settings for option in question.options]
    chosen = [answer for answer in offered if all((setting_name(key), text) in values for key, text in answer.items())]
    return [*chosen, *({name: saved[name]} for name in question.inputs if name in saved)]
