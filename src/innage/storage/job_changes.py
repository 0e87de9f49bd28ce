"""Creating a job file, or changing one, without losing what another program writes to it at the same time."""

import json
import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from innage.cargo.document import JobDocument
from innage.engine.errors import InnageError
from innage.storage import files, job_folder, jobs, validation
from innage.storage.jobs import StoredJob
from innage.worksheet.fields import ParseContext

_MAX_ATTEMPTS = 25
# A lock is held only while the file is compared and replaced, so one that lasts this long was left by a crash.
_ABANDONED_SECONDS = 10
_POLL_SECONDS = 0.02


class FileChanged(InnageError):
    """Saving would overwrite what another window or program has written."""


def create(path: Path, job: JobDocument, context: ParseContext) -> None:
    """Write a new job file. Raise if the file exists."""
    with _locked(path):
        if files.exists(path):
            raise InnageError(f"{path.name} already exists, and was left as it is. Choose another name.")
        jobs.save(path, job, context)


def change(path: Path, edit: Callable[[StoredJob], StoredJob]) -> None:
    """Read a job file, and replace it with what `edit` returns. If `edit` raises, the file is left as it was.

    If the file changes in the meantime, `edit` is called again with the newer job.
    """
    for _ in range(_MAX_ATTEMPTS):
        stored = jobs.read(path)
        edited = edit(stored)
        with suppress(FileChanged):
            rewrite(path, jobs.to_bytes(edited.job, edited.context), stored.digest)
            return
    raise InnageError(f"Another program keeps changing {path.name}, so this change was not saved. Try again.")


def rewrite(path: Path, data: bytes, digest: str, *, may_be_old: bool = True) -> Path | None:
    """Replace a job's file. Raise `FileChanged` unless it is missing, or still has the contents that `digest` names.

    A file from an older Innage is first copied, because that Innage cannot read the new one. Return the path of that
    copy, if there is one. If `may_be_old` is false, the file's format is not checked, which is faster.
    """
    copy = None
    with _locked(path):
        if files.exists(path):
            present = files.read(path, jobs.MAX_MB)
            if jobs.digest(present) != digest:
                raise FileChanged(f"{path.name} has been changed by another window or program.")
            if not os.access(path, os.W_OK):
                raise InnageError(f"{path.name} is read-only.")
            if may_be_old and _has_old_format(present):
                copy = job_folder.add(f"{path.stem} (old format)", present, path.parent)
        files.write(path, data)
    return copy


def _has_old_format(data: bytes) -> bool:
    with validation.parsing("The job file"):
        return bool(json.loads(data)["version"] < jobs.VERSION)


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    lock = path.parent / f".{path.name}.writing"
    with files.explain_errors("write", path):
        _acquire(lock)
    try:
        yield
    finally:
        with suppress(OSError):
            files.retry_if_locked(lock.unlink)


def _acquire(lock: Path) -> None:
    deadline = time.monotonic() + _ABANDONED_SECONDS
    while True:
        with suppress(FileExistsError):
            files.retry_if_locked(lambda: lock.touch(exist_ok=False))
            return
        if time.monotonic() > deadline:
            lock.unlink(missing_ok=True)
            deadline = time.monotonic() + _ABANDONED_SECONDS
        time.sleep(_POLL_SECONDS)
