"""Backing up and restoring the certificate register, the ship library, the logs and the jobs."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from innage.certificates.register import station
from innage.certificates.register.database import BRIEF_WAIT_SECONDS, Database
from innage.certificates.register.merging import MergeResult, merge
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage import files, job_backup, library_backup, log_database, paths, ship_library
from innage.storage.ship_copying import Copied

_MAX_NAMES_SHOWN = 20


class Outcome(NamedTuple):
    """The message for the user after a backup or a restore, and whether it was complete or had warnings."""

    text: str
    is_complete: bool  # nothing was left out, and nothing is still damaged
    has_warnings: bool


class _Group(NamedTuple):
    """One entry in the report of a backup or a restore: what happened, and to which certificates or ships.

    A group with no names is left out of the report.
    """

    description: str
    names: list[str]


def back_up(target: Path, progress: Progress = unwatched) -> Outcome:
    """Copy the register and the library to a file, or add them to an earlier backup in that file.

    A document that is damaged in only one of the two files is repaired from the other, so the register may change too.
    Raise, and change nothing, if the backup has a different certificate under one of the register's numbers.
    """
    files.refuse_same(paths.register(), target)
    register = Database(paths.register(), progress=progress)
    backup = Database(target, progress=progress)
    if files.has_content(target):
        merged, ships = _merge_into_backup(register, backup, progress)
    else:
        with files.replacing(target) as temporary:
            merged, ships = _merge_into_backup(register, Database(temporary), progress)

    repaired_here = _repair_register_from(target) if merged.repairable else []
    not_repaired_here = merged.repairable if len(repaired_here) < len(merged.repairable) else []
    count = merged.added + merged.present + len(merged.repaired) + len(merged.repairable)
    summary = f"Certificates backed up to {target}: {count}.{_rebuild_note(backup)}{_editions_note(ships)}"
    notes = [
        _Group("Damaged in the backup, and now repaired", merged.repaired),
        _Group("Damaged here, and now repaired", repaired_here),
    ]
    failures = [
        _Group(
            "NOT backed up, because they are damaged here (restore an earlier backup to repair them)", merged.left_out
        ),
        _Group("Damaged here (restore this backup to repair them)", not_repaired_here),
        _Group("Damaged in the backup, with no copy here to repair them from", merged.still_damaged),
        _Group("Ships' tables or voyages NOT backed up, because they are damaged here", ships.damaged),
    ]
    return _outcome(summary, notes, failures, merged, ships)


def _merge_into_backup(register: Database, backup: Database, progress: Progress) -> tuple[MergeResult, Copied]:
    with backup.repairing() as db:
        merged = merge(register, db, progress)
        if merged.clashing:
            raise InnageError(
                f"{backup.path} has other certificates under the numbers {_short_list(merged.clashing)}: two laptops "
                "have had the same station code. Nothing was changed. Give this laptop a code and a backup of its own."
            )
        try:
            ships = library_backup.back_up(db)
        except ship_library.LibraryDamaged:  # the certificates must still be backed up
            ships = Copied(damaged=["the whole library"])
        try:
            log_database.back_up(db)
        except InnageError as error:
            ships.warnings.append(f"The logs were NOT backed up. {error}")
        try:
            job_backup.back_up(db)
        except InnageError as error:
            ships.warnings.append(f"The jobs were NOT all backed up. {error}")
    return merged, ships


def _repair_register_from(backup: Path) -> list[str]:
    """Repair the register's damaged documents from a backup, and return their numbers.

    The backup is already finished, so this step cannot be cancelled and does not raise.
    """
    repaired = []
    with suppress(InnageError), Database(paths.register(), wait=BRIEF_WAIT_SECONDS).repairing() as db:
        repaired = merge(Database(backup, wait=BRIEF_WAIT_SECONDS), db, unwatched, repair_only=True).repaired
    return repaired


def restore(source: Path, progress: Progress = unwatched) -> Outcome:
    """Add the documents and ships that are missing here from a backup, and repair those that are damaged here."""
    if not files.has_content(source) or source.is_dir():
        raise InnageError(f"There is no backup at {source}.")
    files.refuse_same(source, paths.register())
    register = Database(paths.register(), progress=progress)
    with register.repairing() as db:
        merged = merge(Database(source, progress=progress), db, progress)
        with Database(source, progress=progress).reading() as backup:
            contents = library_backup.read(backup)

    # The library is changed only after the register's commit, which is the last step that can be cancelled.
    ships = Copied()
    ships_failure = ""
    try:
        ships = library_backup.restore(contents)
    except InnageError as error:
        ships_failure = f"The ships and voyages were NOT restored. {error}"
    try:
        with Database(source).reading() as backup:
            if log_rows := log_database.restore(backup):
                ships.changes.append(f"Rows of logs added: {log_rows:,}.")
    except InnageError as error:
        ships.warnings.append(f"The logs were NOT restored. {error}")
    _restore_jobs(source, ships)
    if merged.added and not merged.still_damaged:
        _note_restored_numbers()

    present = merged.present + len(merged.repairable)
    summary = f"Certificates added: {merged.added}. Already here: {present}."
    summary += _rebuild_note(register) + _editions_note(ships)
    notes = [
        _Group("Damaged here, and now repaired", merged.repaired),
        _Group("Damaged in the backup but intact here (back up to it again to repair them)", merged.repairable),
    ]
    failures = [
        _Group("Not restored, because a different certificate here has the same number", merged.clashing),
        _Group("Not restored, because they are damaged in the backup", merged.left_out),
        _Group("Still damaged here", merged.still_damaged),
        _Group("Ships' tables or voyages not restored, because they are damaged in the backup", ships.damaged),
    ]
    outcome = _outcome(summary, notes, failures, merged, ships)
    if ships_failure:
        return outcome._replace(text=f"{outcome.text}\n{ships_failure}", is_complete=False)
    return outcome


def _restore_jobs(source: Path, report: Copied) -> None:
    try:
        with Database(source).reading() as backup:
            restored = job_backup.restore(backup)
    except InnageError as error:
        report.warnings.append(f"The jobs were NOT all restored. {error}")
        return
    if restored.added:
        report.changes.append(f"Jobs added: {restored.added:,}.")
    if restored.damaged:
        report.warnings.append(f"These jobs are damaged in the backup: {_short_list(restored.damaged)}.")


def _note_restored_numbers() -> None:
    """Record the register's highest certificate numbers in the station file, so that a later loss is noticed."""
    query = "SELECT station || '-' || year, max(sequence) FROM certificates GROUP BY station, year"
    with suppress(InnageError), Database(paths.register(), wait=BRIEF_WAIT_SECONDS).writing() as db:
        station.note_restored(dict(db.execute(query).fetchall()))


def _editions_note(ships: Copied) -> str:
    return f"\nEditions of ships' tables added: {ships.editions}." if ships.editions else ""


def _rebuild_note(database: Database) -> str:
    if database.set_aside is None:
        return ""
    return f"\n{database.path} was damaged, and is now repaired. The damaged file is kept as {database.set_aside.name}."


def _outcome(summary: str, notes: list[_Group], failures: list[_Group], merged: MergeResult, ships: Copied) -> Outcome:
    lines = [summary, *ships.changes]
    lines += [f"{group.description}: {_short_list(group.names)}." for group in notes + failures if group.names]
    lines += [
        f"Warning: {' and '.join(rivals)} each correct the same certificate, and each is current. "
        "Correct either one: the new certificate supersedes both."
        for rivals in merged.rivalries
    ]
    lines += [f"Warning: {warning}" for warning in ships.warnings]
    return Outcome(
        text="\n".join(lines),
        is_complete=not any(group.names for group in failures),
        has_warnings=bool(merged.rivalries or ships.warnings),
    )


def _short_list(names: list[str]) -> str:
    text = ", ".join(names[:_MAX_NAMES_SHOWN])
    if len(names) > _MAX_NAMES_SHOWN:
        text += f" and {len(names) - _MAX_NAMES_SHOWN} more"
    return text
