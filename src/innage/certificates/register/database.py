"""Opening the certificate register or its backup, with locking, migration, rebuilding and clear errors."""

import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from innage.certificates.register import rows, schema, station
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage import files, library_backup, paths

WAIT_SECONDS = 120
BRIEF_WAIT_SECONDS = 5  # for a step that follows the main task and is allowed to fail


class Busy(InnageError):
    """The error raised when another program keeps the register or a backup locked for too long."""


class Emptied(InnageError):
    """The error raised when the register's file is empty, although it once held certificates."""


class Database:
    """The SQLite file of the register or of a backup, which gives connections to read, write or repair it.

    It waits up to `wait` seconds for a lock, and calls `progress` meanwhile, so that the wait can be cancelled.
    """

    def __init__(self, path: Path, wait: float = WAIT_SECONDS, progress: Progress = unwatched) -> None:
        self.path = path
        self._wait = wait
        self._progress = progress
        self._is_register = path == paths.register()
        self.set_aside: Path | None = None  # a copy of the damaged file, if `repairing` has rebuilt it

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """Yield a connection for reading. Nothing is created or migrated, and a missing file looks empty."""
        exists = files.exists(self.path)
        with self._explain_errors():
            if exists:
                with self._connection(self.path) as db:
                    if version := self._begin(db, "BEGIN"):
                        if version < schema.VERSION:
                            schema.show_as_current(db)
                        yield db
                        return
                    self._refuse_if_emptied()
            with self._connection(":memory:") as empty:
                schema.create(empty)
                yield empty

    @contextmanager
    def writing(self, *, refill: bool = False) -> Iterator[sqlite3.Connection]:
        """Yield a connection within one transaction, which holds the lock and includes any migration.

        A register that has lost all its content is an error, unless `refill` is true.
        """
        with files.explain_errors("write the register", self.path):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        existed = files.exists(self.path)
        with self._explain_errors(), self._connection(self.path) as db:
            version = self._begin(db, "BEGIN IMMEDIATE")
            if not version:
                if existed and not refill:
                    self._refuse_if_emptied()
                schema.create(db)
            elif (result := db.execute("PRAGMA quick_check(certificates)").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(result.splitlines()[-1])
            elif version < schema.VERSION:
                if self._is_register:
                    self._before_migrating(db, version)
                schema.migrate(db, version, self._progress)
            yield db
            self._execute_when_free(db, "COMMIT")

    @contextmanager
    def repairing(self) -> Iterator[sqlite3.Connection]:
        """Yield a connection as `writing` does, but rebuild the file if its structure is damaged.

        The damaged file is then kept under the name in `set_aside`. A register that has lost all its content is
        accepted.
        """
        intact = True
        with suppress(Emptied), self.reading() as db:
            intact = _is_intact(db)
        transaction = self.writing(refill=True) if intact else self._rebuilding()
        with transaction as db:
            yield db

    @contextmanager
    def _rebuilding(self) -> Iterator[sqlite3.Connection]:
        """Yield a new database with what can be read of the damaged file, and then write it over that file.

        The file stays locked, so that nothing issued meanwhile is lost. A copy of it is kept, and named in `set_aside`.
        """
        aside = files.name_for_damaged(self.path)
        with files.replacing(aside) as temporary:
            shutil.copyfile(self.path, temporary)  # before locking: on POSIX, closing the file would release the lock
        try:
            with self._explain_errors(), self._connection(self.path) as damaged, self._connection("") as fresh:
                version = self._begin(damaged, "BEGIN EXCLUSIVE")
                damaged.execute("PRAGMA locking_mode = EXCLUSIVE")  # keeps the lock after the transaction
                if version < schema.VERSION:
                    schema.show_as_current(damaged)
                schema.create(fresh)
                fresh.execute("BEGIN")
                _salvage(damaged, fresh)
                yield fresh
                fresh.execute("COMMIT")
                damaged.rollback()  # SQLite cannot copy into a database that is in a transaction
                fresh.backup(damaged)
        except BaseException:
            with suppress(OSError):
                aside.unlink()
            raise
        self.set_aside = aside

    def _refuse_if_emptied(self) -> None:
        """Raise `Emptied` if this is the register, and the station file shows that it once held certificates.

        Call this when the file has no tables. That alone is no error, because a failed first issue leaves such a file.
        """
        if self._is_register and station.knows_of_certificates():
            raise Emptied(
                f"The register {self.path} is damaged: it is empty, but it has held certificates. Restore a backup. "
                "If you have none, move the file to another folder to start a new register."
            )

    def _before_migrating(self, db: sqlite3.Connection, version: int) -> None:
        """Save a copy of the register before it is migrated.

        Version 1 kept the station code in the register, so that code is also copied to the station file.
        """
        with (
            files.replacing(self.path.with_name(f"register-version-{version}.sqlite")) as temporary,
            self._connection(self.path) as source,
            self._connection(temporary) as copy,
        ):
            source.backup(copy)
        if version == 1:
            station.inherit(db.execute("SELECT code FROM station").fetchone()[0])

    def _connection(self, target: Path | str) -> "closing[sqlite3.Connection]":
        db = sqlite3.connect(target, timeout=0.05, isolation_level=None)
        db.text_factory = lambda data: data.decode(errors="replace")  # so that a digest finds the damage
        return closing(db)

    def _begin(self, db: sqlite3.Connection, statement: str) -> int:
        """Start a transaction with this statement, and return the file's version, or 0 if the file is empty.

        Raise if the file is not an Innage register, or is from a newer Innage.
        """
        self._execute_when_free(db, "PRAGMA synchronous = EXTRA")
        self._execute_when_free(db, statement)
        (table_count,) = self._execute_when_free(db, "SELECT count(name) FROM sqlite_master").fetchone()
        (application_id,) = db.execute("PRAGMA application_id").fetchone()
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if not (application_id or version or table_count):
            return 0
        if application_id != schema.APPLICATION_ID or version < 1:
            raise InnageError(f"{self.path} is not an Innage register. It is left untouched.")
        if version > schema.VERSION:
            raise InnageError(f"{self.path} is from a newer Innage. It is left untouched. Upgrade Innage to use it.")
        return int(version)

    def _execute_when_free(self, db: sqlite3.Connection, statement: str) -> sqlite3.Cursor:
        """Execute a statement, waiting for another program's lock if necessary."""
        deadline = time.monotonic() + self._wait
        while True:
            try:
                return db.execute(statement)
            except sqlite3.OperationalError as error:
                if _sqlite_code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise
            self._progress(0, 0)
            time.sleep(0.01)

    @contextmanager
    def _explain_errors(self) -> Iterator[None]:
        """Turn an SQLite error into an InnageError that says what happened and what to do."""
        name = f"The {'register' if self._is_register else 'backup'} {self.path}"
        try:
            yield
        except (sqlite3.Error, UnicodeDecodeError) as error:  # an error's message may quote damaged text
            if _sqlite_code(error) in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
                raise Busy(f"{name} is in use by another program. Nothing was changed.") from error
            if _sqlite_code(error) in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
                reason = "cannot be written: the disk is full or failing. Nothing was changed."
            elif _sqlite_code(error) in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM):
                reason = "cannot be opened for writing: its folder is read-only or not available. Nothing was changed."
            elif self._is_register:
                reason = (
                    f"is damaged ({error}). It is left untouched. Restore a backup. "
                    "If that is refused, move the register to another folder first."
                )
            else:
                reason = f"is damaged ({error}). It is left untouched. Use another backup, or make a new one."
            raise InnageError(f"{name} {reason}") from error


def _sqlite_code(error: Exception) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _is_intact(db: sqlite3.Connection) -> bool:
    try:
        return bool(db.execute("PRAGMA main.integrity_check(1)").fetchone()[0] == "ok")
    except sqlite3.DatabaseError as error:
        if _sqlite_code(error) != sqlite3.SQLITE_CORRUPT:
            raise
        return False


def _salvage(damaged: sqlite3.Connection, fresh: sqlite3.Connection) -> None:
    """Copy the documents and the ships that can still be read from a damaged file into a new one.

    A damaged document is copied too, so that it is reported as damaged until it is repaired.
    """
    for listing in rows.listings(damaged):
        document = rows.fetch(damaged, listing)
        if document.is_intact():
            rows.insert(fresh, document.with_digest(), "REPLACE")
        else:
            rows.insert(fresh, document, "IGNORE")
    library_backup.salvage(damaged, fresh)
