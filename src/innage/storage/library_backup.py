"""Copying the library's ships and voyages to a backup of the register, and back."""

import os
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from innage.storage import files, histories, library, places


class Contents(NamedTuple):
    editions: list[library.Edition]
    histories: list[histories.Version]


def read(db: sqlite3.Connection) -> Contents:
    """Return everything that the library or a backup holds of ships."""
    return Contents(list(library.editions(db)), histories.versions(db))


def _copy(contents: Contents, target: sqlite3.Connection, *, restoring: bool) -> library.Copied:
    tables = library.copy(contents.editions, target, restoring=restoring)
    voyages = histories.copy(contents.histories, target, restoring=restoring)
    return library.Copied(
        tables.editions,
        tables.damaged + voyages.damaged,
        tables.changes + voyages.changes,
        tables.warnings + voyages.warnings,
    )


def back_up(backup: sqlite3.Connection) -> library.Copied:
    """Merge the library into a backup, within the backup's transaction."""
    with library.transaction() as db:
        contents = read(db)
    return _copy(contents, backup, restoring=False)


def restore(contents: Contents) -> library.Copied:
    """Merge a backup's contents into the library, in one transaction. A damaged file is set aside first."""
    if not (contents.editions or contents.histories):
        return library.Copied()
    aside = _set_aside_if_damaged()
    with library.transaction(writing=True) as db:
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
        with library.transaction() as db:
            if (verdict := db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(verdict)
    except library.Damaged:
        with files.explained("set aside", places.library()):
            return places.library().rename(places.library().with_suffix(f".damaged-{os.urandom(3).hex()}"))
    return None


def salvage(damaged: sqlite3.Connection, fresh: sqlite3.Connection) -> None:
    """Copy what can still be read of a damaged library or backup."""
    contents = Contents([], [])
    with suppress(sqlite3.DatabaseError, UnicodeDecodeError):
        for edition in library.editions(damaged):
            contents.editions.append(edition)
    with suppress(sqlite3.DatabaseError, UnicodeDecodeError):
        contents.histories.extend(histories.versions(damaged))
    _copy(contents, fresh, restoring=False)
