"""The view-model of the commands that start, open, save and recover a cargo job, and that choose its ship."""

from pathlib import Path
from typing import Any, NamedTuple

from innage.cargo.document import JobDocument
from innage.engine.capacity import Ship
from innage.gauging.names import same_ship
from innage.storage import jobs, paths
from innage.storage.jobs import DamagedRows, StoredJob
from innage.viewmodels.job.job_file import FileChanged
from innage.viewmodels.session import Session
from innage.viewmodels.unit_system import cargo_units

__all__ = ["JOB_FILES", "JOB_SUFFIX", "DamagedRows", "FileChanged", "JobCommandsModel", "StoredJob", "UnsavedJob"]

JOB_SUFFIX = paths.JOB_SUFFIX
JOB_FILES = f"Cargo jobs (*{JOB_SUFFIX})"
_MAX_RECENT_FILES = 8


class UnsavedJob(NamedTuple):
    """A job that another copy of Innage has left unsaved."""

    label: str
    state: dict[str, Any]


class JobCommandsModel:
    """The commands on the open job. Before one that replaces the job, ask the user if `would_lose_work` is set."""

    def __init__(self, session: Session) -> None:
        self._session = session

    @property
    def would_lose_work(self) -> bool:
        """Whether the job has changes that are neither in a file nor in an issued certificate."""
        cargo = self._session.cargo()
        return cargo.unsaved and cargo.job() != cargo.certified

    @property
    def path(self) -> Path | None:
        return self._session.cargo().path

    def new(self) -> None:
        self._session.cargo().replace(JobDocument(settings=cargo_units(self._session.unit_system)))
        self.show_job()

    def read(self, path: Path, drop_damaged_rows: bool = False) -> StoredJob:
        """Read a job without opening it. Raise `DamagedRows` if its capacity tables are damaged.

        With `drop_damaged_rows`, such a job is read without its tables instead.
        """
        return jobs.read(path, drop_damaged_rows=drop_damaged_rows)

    def open(self, stored: StoredJob) -> None:
        if jobs.digest_of(stored.path) != stored.digest:  # The open job has just been saved to this very file.
            stored = jobs.read(stored.path)
        self._session.open_job(stored)
        self._add_recent(stored.path)
        self.show_job()

    def save(self, path: Path, overwrite: bool) -> None:
        """Save the job, add its file to the recent files, and show the Cargo tab.

        Raise `FileChanged` if its file has changed on disk, unless `overwrite` is set.
        """
        self._session.cargo().save(path, overwrite)
        self._add_recent(path)
        self.show_job()

    def recent_files(self) -> list[str]:
        stored_names = self._session.settings.get("recent", list[object]())
        return [name for name in stored_names if isinstance(name, str)]

    def _add_recent(self, path: Path) -> None:
        names = list(dict.fromkeys([str(path.absolute()), *self.recent_files()]))
        self._session.set(recent=names[:_MAX_RECENT_FILES])

    def unsaved_jobs(self) -> list[UnsavedJob]:
        states = self._session.other_unsaved_jobs()
        return [
            UnsavedJob(f"Unsaved sheet of window {name.rpartition('-')[2]}", state) for name, state in states.items()
        ]

    def recover(self, job: UnsavedJob) -> None:
        self._session.cargo().restore(job.state)
        self.show_job()

    def readings_may_be_of_another_ship(self, ship: Ship) -> bool:
        """Return whether the job has readings, and has either no tables or those of a ship other than `ship`."""
        cargo = self._session.cargo()
        is_same_ship = cargo.ship is not None and same_ship(cargo.ship.name, ship.name)
        return cargo.has_readings and not is_same_ship

    def show_job(self) -> None:
        self._session.page_requested.emit("cargo")
