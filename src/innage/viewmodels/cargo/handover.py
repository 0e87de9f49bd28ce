"""Handing the open job over to a colleague, and opening a job that a colleague has handed over."""

from pathlib import Path

from innage.certificates.register import handover
from innage.progress import Progress, unwatched
from innage.viewmodels.cargo.job_commands import JobCommandsModel
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session


class HandoverModel:
    """One hand-over. Another thread may call `write` or `receive`, but only the main thread may call `open`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        session.job_files().refresh()
        self._job = session.cargo().document
        self._context = session.cargo().context

    def write(self, path: Path, progress: Progress = unwatched) -> Notice:
        sent = handover.write(path, self._job, self._context, progress)
        lines = [
            f"Give {path.name} to your colleague, who can open it in Innage and continue the job.",
            f"Sets of capacity tables in the file: {sent.tables}. Issued papers: {sent.papers}.",
        ]
        return _notice(lines, sent.warnings)

    def receive(self, path: Path, progress: Progress = unwatched) -> handover.Received:
        return handover.receive(path, progress)

    def open(self, received: handover.Received) -> Notice:
        """Open the job that was received, and return what to tell the user."""
        self._session.register_changed.emit()
        self._session.library_changed.emit()
        JobCommandsModel(self._session).open(received.path)
        return _notice(received.changes, received.warnings)


def _notice(lines: list[str], warnings: list[str]) -> Notice:
    text = "\n".join([*lines, *(f"Warning: {warning}" for warning in warnings)])
    return Notice(text, Severity.WARNING if warnings else Severity.SUCCESS)
