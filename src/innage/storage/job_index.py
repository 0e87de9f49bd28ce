"""The list of saved jobs: those in the jobs folder, and those that were recently opened from elsewhere.

What the list shows of each file is cached in job-index.json, so that only a file that has changed is read again.
"""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from innage.cargo.kinds import Operation, SiteKind
from innage.engine.errors import InnageError
from innage.storage import files, job_folder, jobs, paths, validation
from innage.storage.store import Store

_MAX_FILES_ELSEWHERE = 200


class ListedJob(NamedTuple):
    """What is known of a job file without calculating it. A file that cannot be read has only the first two."""

    path: Path
    modified: float  # This is in seconds since 1970.
    job_id: str = ""
    vessel: str = ""
    kind: str = ""
    place: str = ""
    date: str = ""  # This is the date of the inspection, as it was typed.
    words: str = ""  # These are its other details, its parcels and the numbers of its papers, for a search.


def listed() -> list[ListedJob]:
    """Return every known job, with the last one saved first."""
    index = Store("job-index")
    cached = index.record("files")
    current = {}
    entries = []
    for path in _known_paths():
        with suppress(InnageError, OSError):  # A file on a drive that has been removed is left out.
            status = path.stat()
            stamp = f"{status.st_mtime_ns} {status.st_size} {status.st_ino}"
            row = cached.get(str(path))
            if not _is_current(row, stamp):
                row = [stamp, *_describe(path)]
            assert row is not None
            current[str(path)] = row
            entries.append(ListedJob(path, status.st_mtime, *row[1:]))
    if current != cached:
        with suppress(InnageError):
            index.update(files=current)
    return sorted(entries, key=lambda entry: entry.modified, reverse=True)


def with_id(job_id: str) -> list[ListedJob]:
    """Return the files of one job, with the last one saved first. There are several if the job has been copied."""
    return [entry for entry in listed() if job_id and entry.job_id == job_id]


def remember(path: Path) -> None:
    """Add a file from outside the jobs folder to the list."""
    if not job_folder.is_in_folder(path):
        names = list(dict.fromkeys([str(path.absolute()), *_names_elsewhere()]))
        with suppress(InnageError):
            Store("settings").update(recent=names[:_MAX_FILES_ELSEWHERE])


def _names_elsewhere() -> list[str]:
    return [name for name in Store("settings").get("recent", list[object]()) if isinstance(name, str)]


def _known_paths() -> list[Path]:
    in_folder = paths.jobs().absolute().glob(f"*{paths.JOB_SUFFIX}")
    return list(dict.fromkeys([*in_folder, *map(Path, _names_elsewhere())]))


def _is_current(row: object, stamp: str) -> bool:
    """Return whether a row of the cache is well formed, and was made from the file as it is now."""
    if not (isinstance(row, list) and 0 < len(row) < len(ListedJob._fields)):
        return False
    return row[0] == stamp and all(isinstance(text, str) for text in row)


def _describe(path: Path) -> list[str]:
    """Return the texts of a file's `ListedJob`, or none if it is damaged. Raise if the file cannot be read."""
    data = files.read(path, jobs.MAX_MB)
    with suppress(InnageError), validation.parsing("The job file"):
        record = json.loads(data)
        validation.check_format(record, jobs.FORMAT, jobs.VERSION)
        details = validation.texts(record.get("details", {}))
        operation = Operation(record["operation"]) if record.get("operation") else None
        sites = record.get("sites", [record])  # A file of version 3 or earlier is its own only site.
        tables = [site["ship"]["name"] for site in sites if site.get("ship") and site.get("kind") != SiteKind.SHORE]
        numbers = [paper["number"] for paper in record.get("papers", ())]
        texts = [
            record.get("id", ""),
            details.get("vessel") or next(iter(tables), ""),
            job_folder.kind_label(operation),
            details.get("place", ""),
            details.get("inspected", ""),
            " ".join([*details.values(), *record.get("parcels", ()), *numbers]),
        ]
        return [validation.valid_text(text) for text in texts]
    return []
