"""A calculator's logs in memory, kept in step with the file that all the open windows share.

SQLite is imported only when there is a file to read or a row to save, because it would slow the start.
"""

import os
import time
from collections.abc import Iterable
from contextlib import suppress
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from innage.engine.errors import InnageError
from innage.logs.entry import LogEntry
from innage.storage import files, paths
from innage.storage.log_rows import KeptEntry, StoredRow

if TYPE_CHECKING:
    import sqlite3


class LogSummary(NamedTuple):
    id: str
    row_count: int
    first: LogEntry
    last: LogEntry


def _new_id() -> str:
    return os.urandom(12).hex()


class Log:
    """The rows of one log, in order."""

    def __init__(self, log_id: str) -> None:
        self.id = log_id
        self.rows: dict[str, StoredRow] = {}  # by ID
        self.unsaved: dict[str, StoredRow] = {}
        self.revision = 0  # The file's changes up to this revision have been read.
        self.change_count = 0

    @property
    def last_row(self) -> StoredRow | None:
        return next(reversed(self.rows.values()), None)

    def new_rows(self, records: Iterable[str]) -> list[StoredRow]:
        """Return rows that would follow the last one. A position is a time, so two windows' rows stay in order."""
        start = max(time.time_ns() // 1000, self.last_row.position + 1 if self.last_row else 0)
        return [StoredRow(_new_id(), position, record) for position, record in enumerate(records, start)]

    def change(self, rows: list[StoredRow]) -> None:
        """Add, replace or remove rows, and mark them to be saved."""
        self.apply(rows)
        self.unsaved |= {row.id: row for row in rows}

    def apply(self, rows: Iterable[StoredRow]) -> None:
        """Add, replace or remove rows in memory. A row with no record is removed."""
        is_in_order = True
        last_position = self.last_row.position if self.last_row else 0
        for row in rows:
            if row.record is None:
                if self.rows.pop(row.id, None):
                    self.change_count += 1
            elif self.rows.get(row.id) != row:
                if row.position > last_position:
                    last_position = row.position
                elif row.id not in self.rows:
                    is_in_order = False
                self.rows[row.id] = row
                self.change_count += 1
        if not is_in_order:
            self.rows = {row.id: row for row in sorted(self.rows.values(), key=attrgetter("position", "id"))}


class LogBook:
    """The logs of one calculator, of which one is current.

    A change is made in memory, and `synchronize` saves it. If the file cannot be used, `problem` says why, and the
    change is saved by a later call that succeeds.
    """

    def __init__(self, calculator: str) -> None:
        self._calculator = calculator
        self._logs: dict[str, Log] = {}
        self._is_choice_unsaved = False  # The file does not know yet which log is current.
        self._damage_note = ""
        self.current = self._log(_new_id())
        self.problem = ""

    def _log(self, log_id: str) -> Log:
        return self._logs.setdefault(log_id, Log(log_id))

    def open(self, log_id: str | None = None) -> None:
        """Make a log the current one. With no ID, it is a new and empty log."""
        self.current = self._log(log_id or _new_id())
        self._is_choice_unsaved = True

    @property
    def has_unsaved_changes(self) -> bool:
        return self._is_choice_unsaved or any(log.unsaved for log in self._logs.values())

    def synchronize(self) -> None:
        """Save this window's changes, and read those of other windows, including their choice of the current log."""
        try:
            if self.has_unsaved_changes or files.exists(paths.logs()):
                self._exchange_despite_damage()
        except InnageError as error:
            self.problem = str(error)
            if self.has_unsaved_changes:
                self.problem += " The latest changes to this log are not saved yet. Export it before you close Innage."
        else:
            self.problem = self._damage_note

    def _exchange_despite_damage(self) -> None:
        """Exchange changes with the file. If it is damaged and there is something to save, start a new file."""
        from innage.storage import log_database

        try:
            self._exchange()
        except log_database.LogsDamaged:
            if not self.has_unsaved_changes:
                raise
            kept = log_database.set_aside()
            self._damage_note = f"The file of logs was damaged, and is kept as {kept}. A new file has been started."
            self._exchange()

    def _exchange(self) -> None:
        from innage.storage import log_database

        with log_database.transaction(writing=self.has_unsaved_changes) as db:
            if self.has_unsaved_changes:
                self._save(db)
            current = self._log(log_database.current_log(db, self._calculator) or self.current.id)
            rows, revision = log_database.rows_since(db, current.id, current.revision)
        self._is_choice_unsaved = False
        for log in self._logs.values():
            log.unsaved.clear()
        current.apply(rows)
        current.revision = revision
        self.current = current

    def _save(self, db: "sqlite3.Connection") -> None:
        from innage.storage import log_database

        is_current_new = not log_database.has_log(db, self.current.id)
        for log in self._logs.values():
            rows = log.unsaved
            if not log_database.has_log(db, log.id):  # The file may have been replaced, so every row is saved.
                rows = log.rows | log.unsaved
            if rows:
                log_database.save_rows(db, self._calculator, log.id, rows.values())
        if self._is_choice_unsaved or is_current_new:
            log_database.open_log(db, self._calculator, self.current.id)

    def earlier_logs(self) -> list[LogSummary]:
        """Return a summary of each saved log that has rows and is not the current one, with the newest first."""
        from innage.storage import log_database

        with log_database.transaction() as db:
            outlines = log_database.outlines(db, self._calculator)
        return [
            LogSummary(log_id, row_count, _entry_or_blank(first), _entry_or_blank(last))
            for log_id, row_count, first, last in outlines
            if log_id != self.current.id
        ]


def _entry_or_blank(record: str) -> LogEntry:
    with suppress(InnageError):
        return KeptEntry.from_json(record).entry
    return LogEntry({}, ".")
