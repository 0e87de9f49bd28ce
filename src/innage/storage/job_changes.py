"""Creating a job file, or changing one, without losing what another program writes to it at the same time."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from innage.cargo.document import JobDocument
from innage.engine.errors import InnageError
from innage.storage import files, jobs
from innage.storage.jobs import StoredJob
from innage.worksheet.fields import ParseContext

_MAX_ATTEMPTS = 25
# A lock is held only while the file is compared and replaced, so one that lasts this long was left by a crash.
_ABANDONED_SECONDS = 10
_POLL_SECONDS = 0.02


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
        data = files.json_bytes(jobs.to_record(edited.job, edited.context))
        if len(data) > jobs.MAX_MB * 2**20:
            raise InnageError(f"The job would be larger than the limit of {jobs.MAX_MB} MB.")
        with _locked(path):
            if jobs.digest_of(path) == stored.digest:
                files.write(path, data)
                return
    raise InnageError(f"Another program keeps changing {path.name}, so this change was not saved. Try again.")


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
