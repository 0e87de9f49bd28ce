"""Copying the library's ships and voyages to a backup of the register, and back."""

import os
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from innage.storage import files, paths, ship_copying, ship_library, voyage_history


class Contents(NamedTuple):
    editions: list[ship_copying.Edition]
    histories: list[voyage_history.Version]


def read(db: sqlite3.Connection) -> Contents:
    """Return everything that the library or a backup holds of ships."""
    return Contents(list(ship_copying.editions(db)), voyage_history.versions(db))


def _copy(contents: Contents, target: sqlite3.Connection, *, restoring: bool) -> ship_copying.Copied:
    tables = ship_copying.copy(contents.editions, target, restoring=restoring)
    voyages = voyage_history.copy(contents.histories, target, restoring=restoring)
    return ship_copying.Copied(
        tables.editions,
        tables.damaged + voyages.damaged,
        tables.changes + voyages.changes,
        tables.warnings + voyages.warnings,
    )


def back_up(backup: sqlite3.Connection) -> ship_copying.Copied:
    """Merge the library into a backup, within the backup's transaction."""
    with ship_library.transaction() as db:
        contents = read(db)
    return _copy(contents, backup, restoring=False)


def restore(contents: Contents) -> ship_copying.Copied:
    """Merge a backup's contents into the library, in one transaction. A damaged file is set aside first."""
    if not (contents.editions or contents.histories):
        return ship_copying.Copied()
    aside = _set_aside_if_damaged()
    with ship_library.transaction(writing=True) as db:
        if aside:
            with closing(sqlite3.connect(aside)) as damaged:
                salvage(damaged, db)
        copied = _copy(contents, db, restoring=True)
    if aside:
        copied.warnings.append(
            f"The library was damaged, and is kept as {aside.name}. Check the ships and voyages that you have "
            "added since this backup."
        )
    return copied


def _set_aside_if_damaged() -> Path | None:
    try:
        with ship_library.transaction() as db:
            if (verdict := db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(verdict)
    except ship_library.LibraryDamaged:
        with files.explain_errors("set aside", paths.library()):
            return paths.library().rename(paths.library().with_suffix(f".damaged-{os.urandom(3).hex()}"))
    return None


def salvage(damaged: sqlite3.Connection, fresh: sqlite3.Connection) -> None:
    """Copy what can still be read of a damaged library or backup."""
    contents = Contents([], [])
    with suppress(sqlite3.DatabaseError, UnicodeDecodeError):
        for edition in ship_copying.editions(damaged):
            contents.editions.append(edition)
    with suppress(sqlite3.DatabaseError, UnicodeDecodeError):
        contents.histories.extend(voyage_history.versions(damaged))
    _copy(contents, fresh, restoring=False)
