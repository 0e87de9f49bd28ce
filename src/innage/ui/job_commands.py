"""The actions that start, open, save and hand over a cargo job, with their dialogs."""

from enum import Enum, auto
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from innage.cargo.document import JobDocument
from innage.cargo.kinds import Operation
from innage.engine.errors import InnageError
from innage.ui.dialogs import prompts
from innage.ui.widgets import basic
from innage.viewmodels.cargo.job_commands import (
    HANDOVER_SUFFIX,
    JOB_FILES,
    JOB_SUFFIX,
    DamagedRows,
    JobCommandsModel,
    UnsavedJob,
)
from innage.viewmodels.job.parts import Part
from innage.viewmodels.session import Session

_FILES_TO_OPEN = f"Jobs and hand-over files (*{JOB_SUFFIX} *{HANDOVER_SUFFIX})"
_HANDOVER_FILES = f"Hand-over files (*{HANDOVER_SUFFIX})"
_JOBS_IN_MENU = 10


class _Answer(Enum):
    SAVE_AS = auto()
    DISCARD = auto()


class JobCommands:
    """The actions on a job as a whole. One that returns a bool returns False if the user cancels it."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        self._parent = parent
        self._session = session
        self._model = JobCommandsModel(session)

    def may_drop(self) -> bool:
        """Save the open job, and return whether it can be replaced. The user is asked only if it cannot be saved."""
        basic.finish_typing()  # Otherwise a name that is being typed would go into the next job.
        files = self._session.job_files()
        if files.save():
            return True
        captions = {_Answer.SAVE_AS: "Save &as…", _Answer.DISCARD: "&Discard the changes"}
        answer = prompts.ask(self._parent, files.problem, captions)
        if answer is _Answer.SAVE_AS:
            return self.save_as()
        return answer is _Answer.DISCARD

    def show(self) -> None:
        self._model.show_job()

    def new(self) -> None:
        """Close the job, so that the Cargo tab offers the kinds of new job."""
        if self.may_drop():
            self._model.close()

    def start(self, operation: Operation | None) -> bool:
        if not self.may_drop():
            return False
        self._model.start(operation)
        return True

    def load_example(self) -> None:
        if self.may_drop():
            self._model.load_example()

    def open_document(self, job: JobDocument, mark: str, part: Part | None = None) -> bool:
        """Open a job that has no file yet, and whose figures are written with `mark`."""
        if not self.may_drop():
            return False
        self._model.open_document(job, mark, part)
        return True

    def open(self, path: Path | None = None) -> bool:
        """Open a job file or a hand-over file. If there is no `path`, the user is asked for one."""
        path = path or prompts.open_path(self._parent, "Open a job", _FILES_TO_OPEN)
        if path is None or not self.may_drop():
            return False
        if path.suffix.lower() == HANDOVER_SUFFIX:
            return self._take_over(path)
        try:
            self._model.open(path)
        except DamagedRows as error:
            if not prompts.confirm(self._parent, str(error), "&Open it without the tables"):
                return False
            self._model.open(path, drop_damaged_rows=True)
        return True

    def open_by_id(self, job_id: str) -> bool:
        """Show the job with this id. Return False if it has no known file, or if the user cancels."""
        if self._model.is_open(job_id):
            self._session.job_files().refresh()
            self.show()
            return True
        path = self._session.job_files().find(job_id)
        return path is not None and self.open(path)

    def list_recent(self, menu: QMenu) -> None:
        menu.clear()
        for job in self._session.job_files().recent(limit=_JOBS_IN_MENU):
            menu.addAction(basic.escape_mnemonics(f"{job.title} · {job.subtitle}"), partial(self.open, job.path))
        for unsaved in self._model.unsaved_jobs():
            menu.addAction(unsaved.label, partial(self._recover, unsaved))
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    def _recover(self, job: UnsavedJob) -> None:
        if self.may_drop():
            self._model.recover(job)

    def save(self) -> str:
        """Save the job now, and return a sentence that says where it is. If that fails, offer another place."""
        self._require_job()
        files = self._session.job_files()
        if not files.keep() and not (prompts.confirm(self._parent, files.problem, "Save &as…") and self.save_as()):
            return ""
        return f"Saved as {files.path}. Innage saves the job as you type."

    def save_as(self) -> bool:
        path = self._ask_for_path("Save the job as", JOB_SUFFIX, JOB_FILES)
        if path:
            self._session.job_files().save_as(path)
        return path is not None

    def save_copy(self) -> None:
        if path := self._ask_for_path("Save a copy of the job", JOB_SUFFIX, JOB_FILES):
            self._session.job_files().save_copy(path)

    def export(self) -> None:
        """Save the whole job as a workbook."""
        if path := self._ask_for_path("Export the job", ".xlsx", "Excel workbooks (*.xlsx)"):
            self._model.export(path)

    def hand_over(self) -> None:
        """Write one file with the job, its tables and its papers, for a colleague."""
        from innage.viewmodels.cargo.handover import HandoverModel

        if path := self._ask_for_path("Hand over the job", HANDOVER_SUFFIX, _HANDOVER_FILES):
            model = HandoverModel(self._session)
            if notice := prompts.run_long(self._parent, "Handing over…", partial(model.write, path)):
                prompts.show_notice(self._parent, notice)

    def _take_over(self, path: Path) -> bool:
        from innage.viewmodels.cargo.handover import HandoverModel

        model = HandoverModel(self._session)
        received = prompts.run_long(self._parent, "Opening…", partial(model.receive, path))
        if received is None:
            return False
        prompts.show_notice(self._parent, model.open(received))
        return True

    def _ask_for_path(self, title: str, suffix: str, filters: str) -> Path | None:
        self._require_job()
        return prompts.save_path(self._parent, title, self._model.suggested_name(suffix), filters)

    def _require_job(self) -> None:
        if not self._session.cargo().is_open:
            raise InnageError("No job is open. Start or open one on the Cargo tab.")
