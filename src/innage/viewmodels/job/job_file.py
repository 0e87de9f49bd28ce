"""The file of the open cargo job: where it is, and whether it still holds what the window shows."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from innage.cargo import parcels
from innage.cargo.document import JobDocument
from innage.engine.errors import InnageError
from innage.storage import jobs
from innage.worksheet.fields import OwnProduct, ParseContext


class FileChanged(InnageError):
    """Saving would overwrite what another window or program has written."""


class JobFile:
    """The file of a job. `digest` identifies the file's contents when this window last read or wrote it.

    Undoing an edit does not change the digest.
    """

    def __init__(self, path: Path | None = None, digest: str = "") -> None:
        self.path = path
        self._digest = digest
        self._job: JobDocument | None = None
        self._products: dict[str, OwnProduct] = {}

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> "JobFile":
        """Return the `JobFile` that a saved session describes, or one with no path if the job had no file.

        Sessions of 1.1.0 and earlier have no digest. Their file is taken as unchanged if it contains the same job.
        """
        if not state["path"]:
            return cls()
        path = Path(state["path"])
        if "file_digest" in state:
            return cls(path, str(state["file_digest"]))
        with suppress(InnageError):
            stored = jobs.read(path)
            if (stored.job, stored.context) == jobs.from_record(state["job"]):
                return cls(path, stored.digest)
        return cls(path)

    def state(self) -> dict[str, str]:
        return {"path": str(self.path.absolute()) if self.path else "", "file_digest": self._digest}

    def contains(self, job: JobDocument, context: ParseContext) -> bool:
        """Return whether `job` equals the job that was saved, and the user-defined products in it are unchanged."""
        return job == self._job and parcels.products_used(job, context) == self._products

    def mark_saved(self, job: JobDocument, context: ParseContext) -> None:
        self._job = job
        self._products = parcels.products_used(job, context)

    def restate(self, old_mark: str, new_mark: str) -> None:
        """Convert the remembered job to a new decimal mark, so that the new mark is not taken for an unsaved edit."""
        if self._job:
            self._job = self._job.restated(old_mark, new_mark)

    def is_unchanged_on_disk(self) -> bool:
        """Return whether the file is as we left it. One that is missing or cannot be read counts as changed."""
        with suppress(InnageError):
            return self.path is not None and jobs.digest_of(self.path) == self._digest
        return False

    def save(self, path: Path, job: JobDocument, context: ParseContext, overwrite: bool) -> None:
        is_same_file = self.path is not None and path.resolve() == self.path.resolve()
        if is_same_file and not overwrite and path.exists() and jobs.digest_of(path) != self._digest:
            raise FileChanged(
                f"{path.name} has been changed by another window or program since you opened or saved it."
            )
        self._digest = jobs.save(path, job, context)
        self.path = path
        self.mark_saved(job, context)
