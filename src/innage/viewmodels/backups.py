"""Backing up the register and the ships, and restoring them."""

from pathlib import Path

from innage.certificates.register import backups
from innage.progress import Progress, unwatched
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session


class BackupModel:
    """One backup or restore. Another thread may call `back_up` or `restore`, and the main thread calls `finish`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        session.save()  # The backup must have the job as it is now.
        self._outcome: backups.Outcome | None = None

    def back_up(self, path: Path, progress: Progress = unwatched) -> None:
        self._outcome = backups.back_up(path, progress)

    def restore(self, path: Path, progress: Progress = unwatched) -> None:
        self._outcome = backups.restore(path, progress)

    def finish(self) -> Notice:
        """Make the window read the register and the ships again, and return what to tell the user."""
        self._session.register_changed.emit()
        self._session.library_changed.emit()
        self._session.refresh_logs()
        self._session.job_files().changed.emit()
        outcome = self._outcome
        if outcome is None:
            return Notice("Cancelled. Nothing was changed.")
        if outcome.has_warnings or not outcome.is_complete:
            return Notice(outcome.text, Severity.WARNING)
        return Notice(outcome.text, Severity.SUCCESS)
