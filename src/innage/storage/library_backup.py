"""Copying the library's ships, voyages and particulars of tanks to a backup of the register, and back."""

import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from innage.storage import files, paths, ship_copying, ship_library, tank_particulars, voyage_history


class LibraryContents(NamedTuple):
    """Every edition of the ships' tables, every version of their voyages, and the particulars of their tanks."""

    editions: list[ship_copying.Edition]
    histories: list[voyage_history.Version]
    particulars: list[tank_particulars.StoredTank]


def read(db: sqlite3.Connection) -> LibraryContents:
    """Return all the ships' tables, voyages and particulars in the library or in a backup."""
    return LibraryContents(
        list(ship_copying.editions(db)), voyage_history.versions(db), tank_particulars.stored_tanks(db)
    )


def _copy(contents: LibraryContents, target: sqlite3.Connection, *, restoring: bool) -> ship_copying.Copied:
    tables = ship_copying.copy(contents.editions, target, restoring=restoring)
    voyages = voyage_history.copy(contents.histories, target, restoring=restoring)
    particulars = tank_particulars.copy(contents.particulars, target, restoring=restoring)
    return ship_copying.Copied(
        editions=tables.editions,
        damaged=tables.damaged + voyages.damaged + particulars.damaged,
        changes=tables.changes + voyages.changes + particulars.changes,
        warnings=tables.warnings + voyages.warnings,
    )


def back_up(backup: sqlite3.Connection) -> ship_copying.Copied:
    """Merge the library into a backup, within the backup's transaction."""
    with ship_library.transaction() as db:
        contents = read(db)
    return _copy(contents, backup, restoring=False)


def restore(contents: LibraryContents) -> ship_copying.Copied:
    """Merge a backup's contents into the library, in one transaction, and return a report of what changed.

    If the library's file is damaged, it is first renamed, and what can still be read of it is copied to a new file.
    """
    if not any(contents):
        return ship_copying.Copied()
    damaged_file = _set_aside_if_damaged()
    with ship_library.transaction(writing=True) as db:
        if damaged_file:
            with closing(sqlite3.connect(damaged_file)) as damaged:
                salvage(damaged, db)
        copied = _copy(contents, db, restoring=True)
    if damaged_file:
        copied.warnings.append(
            f"The library was damaged, and is kept as {damaged_file.name}. Check the ships and voyages that you have "
            "added since this backup."
        )
    return copied


def _set_aside_if_damaged() -> Path | None:
    """Rename the library's file if it is damaged, and return its new path. Return None if it is intact."""
    try:
        with ship_library.transaction() as db:
            if (result := db.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(result)
    except ship_library.LibraryDamaged:
        with files.explain_errors("set aside", paths.library()):
            return paths.library().rename(files.name_for_damaged(paths.library()))
    return None


def salvage(damaged: sqlite3.Connection, fresh: sqlite3.Connection) -> None:
    """Copy what can still be read of a damaged library or backup."""
    contents = LibraryContents([], [], [])
    with suppress(sqlite3.DatabaseError, UnicodeDecodeError):
        for edition in ship_copying.editions(damaged):
            contents.editions.append(edition)
    with suppress(sqlite3.DatabaseError, UnicodeDecodeError):
        contents.histories.extend(voyage_history.versions(damaged))
    with suppress(sqlite3.DatabaseError, UnicodeDecodeError):
        contents.particulars.extend(tank_particulars.stored_tanks(damaged))
    _copy(contents, fresh, restoring=False)
