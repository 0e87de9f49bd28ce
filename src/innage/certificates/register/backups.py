"""Backing up the register and the library, and restoring them. Both check everything that they copy."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from innage.certificates.register import station
from innage.certificates.register.database import Database
from innage.certificates.register.merging import Merged, merge
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage import files, library_backup, paths, ship_copying, ship_library


class Outcome(NamedTuple):
    text: str
    is_complete: bool  # no document was left out, and none is still damaged
    has_warnings: bool


def back_up(target: Path, progress: Progress = unwatched) -> Outcome:
    """An earlier backup there is added to. Where only one side's copy is sound, it mends the other's."""
    files.refuse_same(paths.register(), target)
    register, backup = Database(paths.register(), progress=progress), Database(target, progress=progress)
    if files.has_content(target):
        merged, ships = _back_up(register, backup, progress)
    else:
        with files.replacing(target) as scratch:
            merged, ships = _back_up(register, Database(scratch), progress)
    mended_here = []
    if merged.mendable:  # the backup is made now, so this can neither be cancelled nor make it fail
        with suppress(InnageError), Database(register.path, wait=5).mending() as db:
            mended_here = merge(Database(target, wait=5), db, unwatched, mend_only=True).mended
    unmended_here = [] if len(mended_here) >= len(merged.mendable) else merged.mendable
    count = merged.added + merged.present + len(merged.mended) + len(merged.mendable)
    return _outcome(
        f"Certificates backed up to {target}: {count}.{_rebuilt(backup)}{_ships(ships)}",
        {"Damaged in the backup, and now mended": merged.mended, "Damaged here, and now mended": mended_here},
        {
            "NOT backed up, being damaged here; restore an earlier backup to mend": merged.left_out,
            "Damaged here; restore this backup to mend": unmended_here,
            "Damaged in the backup, with no copy here to mend": merged.still_damaged,
            "Ships' tables or voyages NOT backed up, being damaged here": ships.damaged,
        },
        merged,
        ships,
    )


def _back_up(register: Database, backup: Database, progress: Progress) -> tuple[Merged, ship_copying.Copied]:
    with backup.mending() as db:
        merged = merge(register, db, progress)
        if merged.clashing:
            raise InnageError(
                f"{backup.path} has other certificates under the numbers {_some(merged.clashing)}: two laptops have "
                "had the same station code. Nothing was changed. Give this laptop a code and a backup of its own."
            )
        try:
            ships = library_backup.back_up(db)
        except ship_library.LibraryDamaged:  # the certificates are worth their backup all the same
            ships = ship_copying.Copied(0, ["the whole library"])
    return merged, ships


def restore(source: Path, progress: Progress = unwatched) -> Outcome:
    """Adds the documents that are missing here, and mends those that are damaged."""
    if not files.has_content(source) or source.is_dir():
        raise InnageError(f"There is no backup at {source}.")
    files.refuse_same(source, paths.register())
    register = Database(paths.register(), progress=progress)
    with register.mending() as db:
        merged = merge(Database(source, progress=progress), db, progress)
        with Database(source, progress=progress).reading() as backup:
            contents = library_backup.read(backup)
    ships, ships_failure = ship_copying.Copied(), ""
    try:  # only after the register's commit, which is the last step that can be cancelled
        ships = library_backup.restore(contents)
    except InnageError as error:
        ships_failure = f"The ships and voyages were NOT restored. {error}"
    if merged.added and not merged.still_damaged:
        _note_restored_numbers()
    outcome = _outcome(
        f"Added {merged.added}; {merged.present + len(merged.mendable)} were here already."
        f"{_rebuilt(register)}{_ships(ships)}",
        {
            "Damaged here, and now mended": merged.mended,
            "Damaged in the backup but sound here; back up to it again to mend": merged.mendable,
        },
        {
            "Not restored, being unlike the certificate here of that number": merged.clashing,
            "Not restored, being damaged in the backup": merged.left_out,
            "Still damaged here": merged.still_damaged,
            "Ships' tables or voyages not restored, being damaged in the backup": ships.damaged,
        },
        merged,
        ships,
    )
    return outcome._replace(text=f"{outcome.text}\n{ships_failure}", is_complete=False) if ships_failure else outcome


def _note_restored_numbers() -> None:
    """Record outside the register that it holds certificates, so that their loss is noticed."""
    query = "SELECT station || '-' || year, max(sequence) FROM certificates GROUP BY station, year"
    with suppress(InnageError), Database(paths.register(), wait=5).writing() as db:
        station.note_restored(dict(db.execute(query).fetchall()))


def _ships(copied: ship_copying.Copied) -> str:
    return f"\nEditions of ships' tables added: {copied.editions}." if copied.editions else ""


def _rebuilt(database: Database) -> str:
    if database.set_aside is None:
        return ""
    return f"\n{database.path} was damaged, and is now mended. The damaged file is kept as {database.set_aside.name}."


def _outcome(
    summary: str, news: dict[str, list[str]], failures: dict[str, list[str]], merged: Merged, ships: ship_copying.Copied
) -> Outcome:
    lines = [summary, *ships.changes]
    lines += [f"{what}: {_some(numbers)}." for what, numbers in (news | failures).items() if numbers]
    lines += [
        f"Warning: {' and '.join(rivals)} each correct the same certificate, and each is current. "
        "Correct either one: the new certificate supersedes both."
        for rivals in merged.rivalries
    ]
    lines += [f"Warning: {warning}" for warning in ships.warnings]
    return Outcome("\n".join(lines), not any(failures.values()), bool(merged.rivalries or ships.warnings))


def _some(numbers: list[str]) -> str:
    most = 20
    return ", ".join(numbers[:most]) + (f" and {len(numbers) - most} more" if len(numbers) > most else "")
