"""Saving the open job as it changes, opening another, and bringing it back after a restart."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from innage.cargo.document import JobDocument
from innage.engine.errors import InnageError
from innage.storage import files, job_changes, job_folder, job_index, jobs, legacy_forms, validation
from innage.storage.job_changes import FileChanged
from innage.storage.jobs import JobVersion, StoredJob
from innage.storage.store import Store
from innage.viewmodels.job import merge, recent
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.parts import Part
from innage.worksheet.fields import ParseContext, Texts

SAVED = "saved"


def _is_there(path: Path) -> bool:
    """Return whether a file exists. One that cannot be reached is not taken to have gone."""
    with suppress(InnageError):
        return files.exists(path)
    return True


class JobFiles(QObject):
    """The file of the open job. The session calls `save` whenever the typing pauses.

    A job gets a file when it is first edited. `adopt` adds a job's products to the user's, and returns their names.
    """

    changed = Signal()  # The status, the path or the list of recent jobs may have changed.
    announced = Signal(str)  # It carries something about the file that the user must be told, or "" to end that.

    def __init__(self, cargo: CargoModel, adopt: Callable[[ParseContext], dict[str, str]]) -> None:
        super().__init__()
        self._cargo = cargo
        self._adopt = adopt
        self.problem = ""  # This says why the last save failed.
        self._start_without_file()
        cargo.leaving.connect(self.save)
        cargo.replaced.connect(self._start_without_file)

    def _start_without_file(self) -> None:
        self.path: Path | None = None
        self._set_problem("")
        self._digest = ""  # This identifies the file's contents when this window last read or wrote it.
        self._file_has_id = False  # A file from 1.0.0 or 1.1.0 has no id until it is rewritten.
        self._unedited: JobVersion | None = self._version()  # This is the job as it was last opened or saved.
        self.changed.emit()

    def _version(self) -> JobVersion:
        return JobVersion(self._cargo.document, self._cargo.context)

    def _attach(self, path: Path, digest: str, *, has_id: bool = True) -> None:
        """Record that the file at `path` holds the open job as it is now."""
        self.path = path.absolute()
        self._set_problem("")
        self._digest = digest
        self._file_has_id = has_id
        self._unedited = self._version()
        self.changed.emit()

    @property
    def status(self) -> str:
        """The word "saved", or why the job could not be saved, or "" while the job needs no file."""
        return self.problem or (SAVED if self.path else "")

    @property
    def has_changes(self) -> bool:
        """Whether the open job has been edited since it was started, opened or saved."""
        return self._cargo.is_open and not (self._unedited and self._unedited.is_same_as(self._version()))

    def recent(self, search: str = "", limit: int = 50) -> list[recent.RecentJob]:
        return recent.search(search, limit)

    def find(self, job_id: str) -> Path | None:
        """Return the file of the job with this id. Of several copies, it is the open one, or else the last saved."""
        if job_id and job_id == self._cargo.document.job_id and self.path:
            return self.path
        return next((entry.path for entry in job_index.with_id(job_id)), None)

    # Opening

    def open(self, stored: StoredJob, part: Part | None = None) -> None:
        renamed = self._adopt(stored.context)
        self._cargo.replace(stored.job.with_products_renamed(renamed), stored.context.mark, part)
        job_index.remember(stored.path)
        self._attach(stored.path, stored.digest, has_id=bool(stored.job.job_id))

    def refresh(self) -> None:
        """Take in a change that was made to the job's file elsewhere. If this window has changes too, keep both."""
        if self.has_changes:
            self.save()
            return
        self._follow_renamed_file()
        if self.path is None:
            return
        try:
            if jobs.digest_of(self.path) == self._digest:
                return
            stored = jobs.read(self.path)
        except InnageError:
            return  # The window keeps its job. The next save finds out what has become of the file.
        if self._file_has_id and stored.job.job_id != self._cargo.document.job_id:
            self._unedited = None  # Another job has taken the file, so this one needs a new file.
            self.save()
            return
        job = stored.job.with_products_renamed(self._adopt(stored.context))
        job = merge.with_units_in_settings(job.restated(stored.context.mark, self._cargo.context.mark))
        self._cargo.edit(replace(job, job_id=job.job_id or self._cargo.document.job_id))
        self._attach(stored.path, stored.digest, has_id=bool(stored.job.job_id))
        self.announced.emit("")  # The same message may have been dismissed before.
        self.announced.emit(
            f"{stored.path.name} was changed by another window or program. The job now shows that change."
        )

    def _follow_renamed_file(self) -> None:
        """Find the job's file again if it has left the jobs folder's list, as when another window renames it."""
        if self.path and job_folder.is_in_folder(self.path) and not _is_there(self.path):
            copies = job_index.with_id(self._cargo.document.job_id)
            self.path = copies[0].path if len(copies) == 1 else self.path

    # Saving

    def save(self) -> bool:
        """Save the job if it has changes, and return whether all of it is safe. If not, `problem` says why."""
        try:
            if self.has_changes:
                self._write()
        except InnageError as error:
            self._set_problem(f"The job is not saved. {error}")
            return False
        self._set_problem("")
        return True

    def _set_problem(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            self.changed.emit()
            self.announced.emit(f'{problem} To save it elsewhere, choose "File > Save job as".' if problem else "")

    def keep(self) -> bool:
        """Do as `save` does, but also give a file to a job that has not been edited, or whose file has gone."""
        self.refresh()
        if self.path is None or not _is_there(self.path):
            self._unedited = None
        return self.save()

    def _write(self) -> None:
        """Write the job to its file. If it has none, or cannot use it, write a new file in the jobs folder."""
        data = self._data()
        self._follow_renamed_file()
        if self.path and job_folder.is_in_folder(self.path) and not files.exists(self.path):
            self.path = None
        obstacle = ""
        path = None
        if self.path:
            try:
                path = self._rewrite(self.path, data)
            except FileChanged as error:
                obstacle = f"{error} That file has not been overwritten."
            except InnageError as error:
                if job_folder.is_in_folder(self.path):
                    raise
                obstacle = str(error)
        path = path or job_folder.add(job_folder.file_stem(self._cargo.document), data)
        self._attach(path, jobs.digest(data))
        if obstacle:
            self.announced.emit(f"{obstacle} The job in this window is now saved as {path.name}, in the jobs folder.")

    def _rewrite(self, path: Path, data: bytes) -> Path:
        """Replace the job's file, and return its path. A name that Innage gave follows the vessel and the date."""
        if copy := job_changes.rewrite(path, data, self._digest, may_be_old=not self._file_has_id):
            self.announced.emit(
                f"Older versions of Innage can no longer read {path.name}. The old file is kept as {copy.name}."
            )
        if self._unedited and (date := job_folder.automatic_date(path, self._unedited.job)):
            stem = job_folder.file_stem(self._cargo.document, date)
            if stem != job_folder.file_stem(self._unedited.job, date):
                return job_folder.move(path, stem)
        return path

    def _data(self) -> bytes:
        return jobs.to_bytes(self._cargo.document, self._cargo.context, self._cargo.report)

    def save_as(self, path: Path) -> None:
        """Save the job at `path` from now on. A file that Innage had named for it leaves the list of jobs."""
        self.refresh()
        old_path = self.path
        self._attach(path, self.save_copy(path))
        job_index.remember(path)
        has_moved = old_path is not None and old_path.resolve() != path.resolve()
        if old_path and has_moved and job_folder.automatic_date(old_path, self._cargo.document):
            job_folder.set_aside(old_path)
        self.changed.emit()

    def save_copy(self, path: Path) -> str:
        """Write the job to a file that the user has chosen, and return the digest of that file."""
        data = self._data()
        files.write(path, data)
        if self.path and path.resolve() == self.path.resolve():
            self._attach(path, jobs.digest(data))
        return jobs.digest(data)

    def edit_without_saving(self, job: JobDocument) -> None:
        """Make a change that is not the user's typing, and so gives no file to a job that needs none yet."""
        needs_no_file = self.path is None and not self.has_changes
        self._cargo.edit(job)
        if needs_no_file:
            self._unedited = self._version()

    # The session file

    def state(self) -> dict[str, Any]:
        """Return what `restore` needs, as JSON. It includes the job itself, unless that is safe in the jobs folder."""
        if not self._cargo.is_open:
            return {}
        state: dict[str, Any] = {
            "path": str(self.path or ""),
            "file_digest": self._digest,
            "unsaved": self.has_changes,
            "part": self._cargo.part.state(),
        }
        if self.path and job_folder.is_in_folder(self.path) and not state["unsaved"]:
            return state | {"id": self._cargo.document.job_id}
        return state | {"job": jobs.to_record(self._cargo.document, self._cargo.context, self._cargo.report)}

    def keep_old_forms(self, session: Store, settings: Texts) -> None:
        """Save the VEF and voyage forms in a session of 1.1.0 as jobs. If that fails, the next start tries again."""
        with suppress(InnageError):
            if sentences := list(legacy_forms.save_as_jobs(session, settings)):
                self.announced.emit(" ".join(sentences))

    def restore(self, state: dict[str, Any]) -> bool:
        """Open the job of an earlier `state()`, or of a session of 1.0.0 or 1.1.0. Return whether it could be read."""
        if not state:
            return True
        try:
            with validation.parsing("The last job"):
                self._restore(state)
        except InnageError as error:
            self.announced.emit(str(error))
            return False
        return True

    def _restore(self, state: dict[str, Any]) -> None:
        part = Part.from_state(state.get("part"))
        path = Path(state["path"]) if state["path"] else None
        if "job" not in state:
            if path is None or not _is_there(path):  # It has been renamed, or the data folder has moved.
                path = self.find(state["id"])
            if path:
                self.open(jobs.read(path), part)
            return
        job, context = jobs.from_record(state["job"])
        is_from_old_release = "file_digest" not in state
        if path and not state["unsaved"]:
            with suppress(InnageError):
                stored = jobs.read(path)
                if not is_from_old_release or stored.job == job:  # Those releases could overwrite each other's files.
                    self.open(stored, part)
                    return
        needs_file = bool(path or state["unsaved"])
        if is_from_old_release and not (needs_file or any(job.all_rows)):
            return
        self._cargo.set_context(merge.with_removed_products(self._cargo.context, context.products))
        self._cargo.replace(job, context.mark, part)
        if path and state["unsaved"] and not is_from_old_release:
            self._attach(path, str(state["file_digest"]), has_id=False)
        if needs_file:
            self._unedited = None
            if self.save() and path and self.path and self.path != path:
                self.announced.emit(
                    f"The last job is not the same as {path}, or that file cannot be read. "
                    f"The job is now saved as {self.path.name}, in the jobs folder."
                )
