"""The SQLite file that holds the logs of all the calculators. docs/file-formats.md describes it."""

import sqlite3
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from innage.engine.errors import InnageError
from innage.storage import files, paths
from innage.storage.log_rows import StoredRow

VERSION = 1
APPLICATION_ID = 0x496E6E4C  # "InnL"
_WAIT_SECONDS = 0.5  # The window waits meanwhile. A change that cannot be saved is tried again later.
# A backup of the register holds these tables as well.
_SCHEMA = (
    "CREATE TABLE IF NOT EXISTS logs (id TEXT PRIMARY KEY, calculator TEXT NOT NULL, opened INTEGER NOT NULL)",
    """CREATE TABLE IF NOT EXISTS log_rows (
        id TEXT PRIMARY KEY, position INTEGER NOT NULL, record TEXT, log TEXT NOT NULL, revision INTEGER NOT NULL)""",
    "CREATE INDEX IF NOT EXISTS log_rows_by_revision ON log_rows (log, revision)",
)


class LogsDamaged(InnageError):
    """The file of the logs is damaged, and not only one row in it."""


@contextmanager
def transaction(writing: bool = False) -> Iterator[sqlite3.Connection]:
    """Yield a connection to the logs, within one transaction. A missing file is created only for writing."""
    path = paths.logs()
    if writing:
        with files.explain_errors("write", path):
            path.parent.mkdir(parents=True, exist_ok=True)
    target = path if writing or files.exists(path) else ":memory:"
    try:
        with closing(sqlite3.connect(target, timeout=_WAIT_SECONDS, isolation_level=None)) as db:
            db.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
            db.text_factory = _text_or_blank
            _prepare(db)
            yield db
            db.execute("COMMIT" if writing else "ROLLBACK")
    except sqlite3.Error as error:
        raise _explain(error) from error


def _text_or_blank(data: bytes) -> str:
    """Decode stored text. Damaged text becomes blank, so that only its own row is unreadable."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return ""


def _prepare(db: sqlite3.Connection) -> None:
    """Create the tables if the database is new. Raise if it belongs to another program or to a newer Innage."""
    (application_id,) = db.execute("PRAGMA application_id").fetchone()
    (version,) = db.execute("PRAGMA user_version").fetchone()
    if application_id == APPLICATION_ID:
        if version > VERSION:
            raise InnageError(f"{paths.logs()} is from a newer Innage. It is left untouched: upgrade to use it.")
    elif application_id or version or db.execute("SELECT 1 FROM sqlite_master").fetchone():
        raise InnageError(f"{paths.logs()} does not hold Innage's logs. It is left untouched.")
    else:
        _create_tables(db)
        db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        db.execute(f"PRAGMA user_version = {VERSION}")


def _create_tables(db: sqlite3.Connection) -> None:
    for statement in _SCHEMA:
        db.execute(statement)


def _explain(error: sqlite3.Error) -> InnageError:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return InnageError(f"{paths.logs()} is in use by another program.")
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
        return LogsDamaged(f"{paths.logs()} is damaged, but has not been deleted. Restore a backup to get its logs.")
    return InnageError(f"{paths.logs()} cannot be used ({error}). Its disk may be full, failing or read-only.")


def set_aside() -> Path:
    """Rename the damaged file, so that a new one can be started, and return its new path."""
    with files.explain_errors("set aside", paths.logs()):
        return paths.logs().rename(files.name_for_damaged(paths.logs()))


def _number_after(db: sqlite3.Connection, query: str, *parameters: str) -> int:
    """Return the time in microseconds, or more if that is needed to pass the number that a query gives."""
    (highest,) = db.execute(query, parameters).fetchone()
    return max(time.time_ns() // 1000, (highest or 0) + 1)


def _next_revision(db: sqlite3.Connection, log: str) -> int:
    return _number_after(db, "SELECT max(revision) FROM log_rows WHERE log = ?", log)


def current_log(db: sqlite3.Connection, calculator: str) -> str | None:
    """Return the ID of the calculator's log that was opened last, or None."""
    query = "SELECT id FROM logs WHERE calculator = ? AND opened > 0 ORDER BY opened DESC"
    row = db.execute(query, (calculator,)).fetchone()
    return row[0] if row else None


def has_log(db: sqlite3.Connection, log: str) -> bool:
    return db.execute("SELECT 1 FROM logs WHERE id = ?", (log,)).fetchone() is not None


def open_log(db: sqlite3.Connection, calculator: str, log: str) -> None:
    """Make a log the calculator's current one, and create it if it is new."""
    opened = _number_after(db, "SELECT max(opened) FROM logs")
    db.execute("REPLACE INTO logs VALUES (?, ?, ?)", (log, calculator, opened))


def save_rows(db: sqlite3.Connection, calculator: str, log: str, rows: Iterable[StoredRow]) -> None:
    db.execute("INSERT OR IGNORE INTO logs VALUES (?, ?, 0)", (log, calculator))
    revision = _next_revision(db, log)
    db.executemany("REPLACE INTO log_rows VALUES (?, ?, ?, ?, ?)", ((*row, log, revision) for row in rows))


def rows_since(db: sqlite3.Connection, log: str, revision: int) -> tuple[list[StoredRow], int]:
    """Return the rows that were added, changed or removed after a revision, and the log's latest revision."""
    query = "SELECT id, position, record FROM log_rows WHERE log = ? AND revision > ?"
    rows = list(map(StoredRow._make, db.execute(query, (log, revision))))
    (latest,) = db.execute("SELECT max(revision) FROM log_rows WHERE log = ?", (log,)).fetchone()
    return rows, latest or 0


def outlines(db: sqlite3.Connection, calculator: str) -> list[tuple[str, int, str, str]]:
    """Return the ID, the number of rows, and the first and the last record of each log that has rows."""
    rows = "FROM log_rows WHERE log = logs.id AND record IS NOT NULL"
    query = f"""SELECT id, (SELECT count(*) {rows}) AS row_count, (SELECT record {rows} ORDER BY position),
        (SELECT record {rows} ORDER BY position DESC) FROM logs WHERE calculator = ? AND row_count > 0"""
    return db.execute(query, (calculator,)).fetchall()


def back_up(backup: sqlite3.Connection) -> None:
    """Merge the logs into a backup, within its transaction. A row that was removed here stays in the backup."""
    with transaction() as db:
        logs = db.execute("SELECT id, calculator FROM logs").fetchall()
        rows = db.execute("SELECT * FROM log_rows WHERE record IS NOT NULL").fetchall()
    if not rows:
        return
    _create_tables(backup)
    backup.executemany("INSERT OR IGNORE INTO logs VALUES (?, ?, 0)", logs)
    backup.executemany(
        """INSERT INTO log_rows VALUES (?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE
        SET record = excluded.record, revision = excluded.revision
        WHERE excluded.revision > revision AND json_valid(excluded.record)""",
        rows,
    )


def restore(backup: sqlite3.Connection) -> int:
    """Add a backup's rows that the logs here have never had, and return how many. A damaged file is set aside first.

    A log that is new here does not become the current one.
    """
    if not backup.execute("SELECT 1 FROM sqlite_master WHERE name = 'log_rows'").fetchone():
        return 0
    logs = backup.execute("SELECT id, calculator FROM logs").fetchall()
    rows = backup.execute("SELECT id, position, record, log FROM log_rows").fetchall()
    if _is_damaged():
        set_aside()
    with transaction(writing=True) as db:
        db.executemany("INSERT OR IGNORE INTO logs VALUES (?, ?, 0)", logs)
        revision = _number_after(db, "SELECT max(revision) FROM log_rows")
        insert = """INSERT INTO log_rows VALUES (?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE
            SET record = excluded.record, revision = excluded.revision
            WHERE record IS NOT NULL AND NOT json_valid(record)"""
        return db.executemany(insert, ((*row, revision) for row in rows)).rowcount


def _is_damaged() -> bool:
    try:
        with transaction() as db:
            return bool(db.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok")
    except LogsDamaged:
        return True
