"""Copying the files of the jobs folder to a backup of the register, and back."""

import sqlite3
from pathlib import Path
from typing import NamedTuple

from innage.storage import files, job_folder, job_index, jobs, ship_library

_TABLE = "CREATE TABLE IF NOT EXISTS job_files (id TEXT NOT NULL, name TEXT NOT NULL, digest TEXT NOT NULL, data BLOB)"


class RestoredJobs(NamedTuple):
    added: int
    damaged: list[str]  # These are the names of the files.


def back_up(backup: sqlite3.Connection) -> None:
    """Put the jobs of the folder into a backup, in place of its earlier copies of them. Its other jobs are kept."""
    entries = [entry for entry in job_index.listed() if entry.kind and job_folder.is_in_folder(entry.path)]
    backup.execute(_TABLE)
    cleared = set()
    for entry in entries:
        data = files.read(entry.path, jobs.MAX_MB)
        identity = _identity(entry)
        if identity not in cleared:
            backup.execute("DELETE FROM job_files WHERE id = ?", (identity,))
            cleared.add(identity)
        backup.execute(
            "INSERT INTO job_files VALUES (?, ?, ?, ?)", (identity, entry.path.name, jobs.digest(data), data)
        )


def restore(backup: sqlite3.Connection) -> RestoredJobs:
    """Add the jobs of a backup that are missing here to the jobs folder. A job that is here is never changed."""
    if not ship_library.has_table(backup, "job_files"):
        return RestoredJobs(0, [])
    present = {_identity(entry) for entry in job_index.listed() if entry.kind}
    added = 0
    damaged = []
    # The oldest comes first, so that the list of jobs keeps its order.
    for identity, name, digest, data in backup.execute("SELECT * FROM job_files ORDER BY rowid DESC"):
        if identity in present:
            continue
        if isinstance(data, bytes) and jobs.digest(data) == digest:
            job_folder.add(job_folder.safe_name(Path(str(name)).stem) or "Job", data)
            added += 1
        else:
            damaged.append(str(name))
    return RestoredJobs(added, damaged)


def _identity(entry: job_index.ListedJob) -> str:
    """Return a job's id, or the name of its file if it is too old to have one."""
    return entry.job_id or entry.path.name
