"""Opening the register or a backup: waiting for its lock, knowing its version, and explaining a failure."""

import os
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


class Busy(InnageError):
    """Another program holds the file."""


class Emptied(InnageError):
    """The register's file has lost all its content."""


class Database:
    """While it waits for a lock it calls `progress`, so that the wait can be cancelled."""

    def __init__(self, path: Path, wait: float = WAIT_SECONDS, progress: Progress = unwatched) -> None:
        self.path, self._wait, self._progress = path, wait, progress
        self._live = path == paths.register()
        self.set_aside: Path | None = None  # the damaged file, once `mending` has written it anew

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """It creates and changes nothing, whatever the file's version."""
        exists = files.exists(self.path)
        with self._explained():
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
        """One transaction, which holds the lock and includes any migration. `refill` accepts an emptied register."""
        with files.explain_errors("write the register", self.path):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        existed = files.exists(self.path)
        with self._explained(), self._connection(self.path) as db:
            version = self._begin(db, "BEGIN IMMEDIATE")
            if not version:
                if existed and not refill:
                    self._refuse_if_emptied()
                schema.create(db)
            elif (verdict := db.execute("PRAGMA quick_check(certificates)").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(verdict.splitlines()[-1])
            elif version < schema.VERSION:
                if self._live:
                    self._before_migrating(db, version)
                schema.migrate(db, version, self._progress)
            yield db
            self._patiently(db, "COMMIT")

    @contextmanager
    def mending(self) -> Iterator[sqlite3.Connection]:
        """`writing`, but a file whose structure is damaged is written anew from what can be read of it."""
        intact = True
        with suppress(Emptied), self.reading() as db:
            intact = _is_intact(db)
        with self.writing(refill=True) if intact else self._rebuilding() as db:
            yield db

    @contextmanager
    def _rebuilding(self) -> Iterator[sqlite3.Connection]:
        """Replace the file with what can be read of it. It stays locked, so that nothing issued meanwhile is lost."""
        aside = self.path.with_suffix(f".damaged-{os.urandom(3).hex()}")
        with files.replacing(aside) as scratch:
            shutil.copyfile(self.path, scratch)  # before locking: on POSIX, closing the file would release the lock
        try:
            with self._explained(), self._connection(self.path) as damaged, self._connection("") as fresh:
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
        """Raise if a file with no tables once held certificates. A failed first issue also leaves such a file."""
        if self._live and station.knows_of_certificates():
            raise Emptied(
                f"The register {self.path} is damaged: it is empty, but it has held certificates. Restore a backup. "
                "If you have none, move the file to another folder to start a new register."
            )

    def _before_migrating(self, db: sqlite3.Connection, version: int) -> None:
        with (
            files.replacing(self.path.with_name(f"register-version-{version}.sqlite")) as scratch,
            self._connection(self.path) as source,
            self._connection(scratch) as copy,
        ):
            source.backup(copy)
        if version == 1:
            station.inherit(db.execute("SELECT code FROM station").fetchone()[0])

    def _connection(self, target: Path | str) -> "closing[sqlite3.Connection]":
        db = sqlite3.connect(target, timeout=0.05, isolation_level=None)
        db.text_factory = lambda data: data.decode(errors="replace")  # so that a digest finds the damage
        return closing(db)

    def _begin(self, db: sqlite3.Connection, statement: str) -> int:
        """The file's version, or 0 if it is empty."""
        self._patiently(db, "PRAGMA synchronous = EXTRA")
        self._patiently(db, statement)
        (tables,) = self._patiently(db, "SELECT count(name) FROM sqlite_master").fetchone()
        (ours,) = db.execute("PRAGMA application_id").fetchone()
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if not (ours or version or tables):
            return 0
        if ours != schema.APPLICATION_ID or version < 1:
            raise InnageError(f"{self.path} is not an Innage register. It is left untouched.")
        if version > schema.VERSION:
            raise InnageError(f"{self.path} is from a newer Innage. It is left untouched: upgrade to use it.")
        return int(version)

    def _patiently(self, db: sqlite3.Connection, statement: str) -> sqlite3.Cursor:
        deadline = time.monotonic() + self._wait
        while True:
            try:
                return db.execute(statement)
            except sqlite3.OperationalError as error:
                if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise
            self._progress(0, 0)
            time.sleep(0.01)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        name = f"The {'register' if self._live else 'backup'} {self.path}"
        try:
            yield
        except (sqlite3.Error, UnicodeDecodeError) as error:  # the latter, from an error that quotes damaged text
            if _code(error) in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
                raise Busy(f"{name} is held by another program. Nothing was changed.") from error
            if _code(error) in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
                reason = "cannot be written: the disk is full or failing. Nothing was changed."
            elif _code(error) in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM):
                reason = "cannot be opened for writing: its folder is read-only or out of reach. Nothing was changed."
            elif self._live:
                reason = (
                    f"is damaged ({error}). It is left untouched. Restore a backup; "
                    "if that is refused, move the register to another folder first."
                )
            else:
                reason = f"is damaged ({error}). It is left untouched. Use another, or back up under a new name."
            raise InnageError(f"{name} {reason}") from error


def _code(error: Exception) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _is_intact(db: sqlite3.Connection) -> bool:
    try:
        return bool(db.execute("PRAGMA main.integrity_check(1)").fetchone()[0] == "ok")
    except sqlite3.DatabaseError as error:
        if _code(error) != sqlite3.SQLITE_CORRUPT:
            raise
        return False


def _salvage(damaged: sqlite3.Connection, fresh: sqlite3.Connection) -> None:
    """A damaged document keeps its place in the list, so that it is missed until a good copy mends it."""
    for listing in rows.listings(damaged):
        held = rows.fetch(damaged, listing)
        if held.is_sound():
            rows.insert(fresh, held.sealed(), "REPLACE")
        else:
            rows.insert(fresh, held, "IGNORE")
    library_backup.salvage(damaged, fresh)
