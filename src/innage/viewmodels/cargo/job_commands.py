"""The view-model of the commands that start, open and recover a cargo job."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from innage.cargo.attendance import structure
from innage.cargo.document import JobDocument
from innage.cargo.kinds import Operation
from innage.storage import job_folder, jobs, paths
from innage.storage.jobs import DamagedRows
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.session import Session
from innage.viewmodels.unit_system import cargo_units

__all__ = ["HANDOVER_SUFFIX", "JOB_FILES", "JOB_SUFFIX", "DamagedRows", "JobCommandsModel", "UnsavedJob"]

JOB_SUFFIX = paths.JOB_SUFFIX
HANDOVER_SUFFIX = paths.HANDOVER_SUFFIX
JOB_FILES = f"Cargo jobs (*{JOB_SUFFIX})"


class UnsavedJob(NamedTuple):
    """A job that another copy of Innage has left unsaved."""

    label: str
    session_name: str
    state: dict[str, Any]


class JobCommandsModel:
    """The commands that replace the open job. Each saves it first: ask the user beforehand if it cannot be saved."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def start(self, operation: Operation | None) -> None:
        """Start a job in the user's units. With None, it is a single sheet of tanks."""
        job = structure.new_job(operation, cargo_units(self._session.unit_system))
        self._session.cargo().replace(job, part=Part(PartKind.CONTRACT) if operation else None)
        self.show_job()

    def close(self) -> None:
        self._session.cargo().close()
        self.show_job()

    def open(self, path: Path, drop_damaged_rows: bool = False) -> None:
        """Open a job file. Raise `DamagedRows` if its capacity tables are damaged, unless they are to be dropped."""
        self._session.job_files().save()  # The file may be that of the open job.
        self._session.job_files().open(jobs.read(path, drop_damaged_rows=drop_damaged_rows))
        self.show_job()

    def open_document(self, job: JobDocument, mark: str, part: Part | None = None) -> None:
        """Open a job that has no file yet, and save it in the jobs folder."""
        self._session.cargo().replace(job, mark, part)
        self._session.job_files().keep()
        self.show_job()

    def load_example(self) -> None:
        """Open the example. It gets a file only if it is edited."""
        from innage.importers import example

        self._session.cargo().replace(replace(example.job(), job_id=""))
        self.show_job()

    def is_open(self, job_id: str) -> bool:
        return bool(job_id) and job_id == self._session.cargo().document.job_id

    def suggested_name(self, suffix: str) -> str:
        path = self._session.job_files().path
        return (path.stem if path else job_folder.file_stem(self._session.cargo().document)) + suffix

    def export(self, path: Path) -> None:
        """Save the open job as a workbook."""
        from innage.exporters import job_workbook

        job_workbook.save(path, self._session.cargo().report)

    def unsaved_jobs(self) -> list[UnsavedJob]:
        states = self._session.other_unsaved_jobs()
        return [
            UnsavedJob(f"Unsaved job of window {name.rpartition('-')[2]}", name, state)
            for name, state in states.items()
        ]

    def recover(self, job: UnsavedJob) -> None:
        """Open a job that another window left unsaved. Once it has a file, it is no longer offered."""
        files = self._session.job_files()
        if files.restore(job.state) and files.path and not files.has_changes:
            self._session.forget_job_of(job.session_name)
        self.show_job()

    def show_job(self) -> None:
        self._session.page_requested.emit("cargo")
