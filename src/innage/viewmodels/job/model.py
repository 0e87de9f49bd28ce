"""The cargo job that is open: its document, its report, the part that is shown, and its undo history."""

from collections.abc import Hashable
from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from innage.cargo import parcels
from innage.cargo.attendance import job_parcels, structure
from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.report import AttendanceCalculator
from innage.cargo.document import IssuedPaper, JobDocument
from innage.viewmodels.job import merge
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.job.undo import EditHistory, Snapshot
from innage.worksheet.fields import ParseContext


class CargoModel(QObject):
    """The open job. Every other cargo view-model reads its `document` and `report`, and changes it through `edit`.

    Until a job has been started or opened, `is_open` is false and the document is blank.
    """

    calculated = Signal()  # The document has changed, and `report` is its report.
    interrupted = Signal()  # A change other than typing follows. A cell's editor must close, because its row may move.
    leaving = Signal()  # The open job is about to be closed or replaced. This is the last chance to save it.
    replaced = Signal()  # Another job, or none, has taken the place of the open one.
    part_shown = Signal()
    cause_wanted = Signal(object)  # It carries a `Message`. Its part has been shown, and should focus the cause.

    def __init__(self, context: ParseContext) -> None:
        super().__init__()
        self.context = context
        self.document = JobDocument()
        self.is_open = False
        self.part = Part(PartKind.CONTRACT)
        self._calculator = AttendanceCalculator()
        self._history = EditHistory()
        self._typing_in: Hashable = None
        self._before_typing: Snapshot | None = None
        self.report = self._calculator.calculate(self.document, context)

    def _set_document(self, document: JobDocument) -> None:
        """Calculate a document, and make it the open one. If that fails unexpectedly, the old one stays."""
        self.report = self._calculator.calculate(document, self.context)
        self.document = document
        has_lost_part = not self.part.is_in(document)
        if has_lost_part:
            self.part = Part(PartKind.CONTRACT)
        self.calculated.emit()
        if has_lost_part:
            self.part_shown.emit()

    # The part that is shown

    def show_part(self, part: Part) -> None:
        """Show a part of the job. An empty survey first gets the tanks of the other survey, or of its site."""
        self._interrupt()
        self.part = part
        started = structure.with_starting_rows(self.document, part.survey) if part.survey else self.document
        if started is not self.document:
            self._set_document(started)
        self.part_shown.emit()

    def go_to_cause(self, message: Message, part: Part) -> None:
        self.show_part(part)
        self.cause_wanted.emit(message)

    # Editing

    def edit(self, document: JobDocument) -> None:
        """Replace the document with a changed copy, as one step that can be undone."""
        self._interrupt()
        if document != self.document:
            self._history.push(Snapshot(self.document, self.part))
            self._set_document(document)

    def type(self, document: JobDocument, where: Hashable) -> None:
        """Replace the document while the user types in the cell or field `where`. All that typing is one step."""
        if where != self._typing_in:
            self.commit()
        if self._before_typing is None:
            self._typing_in = where
            self._before_typing = Snapshot(self.document, self.part)
        self._set_document(document)

    def commit(self) -> None:
        """End the typing in a cell or field."""
        before = self._before_typing
        self._before_typing = None
        if before and before.job != self.document:
            self._history.push(before)

    def revert(self) -> None:
        """Discard what has been typed in the present cell or field."""
        before = self._before_typing
        self._before_typing = None
        if before:
            self._set_document(before.job)

    def _interrupt(self) -> None:
        self.interrupted.emit()
        self.commit()

    def undo(self) -> None:
        self._interrupt()
        self._restore(self._history.back(self.document))

    def redo(self) -> None:
        self._interrupt()
        self._restore(self._history.forward(self.document))

    def _restore(self, snapshot: Snapshot | None) -> None:
        """Go to a snapshot, and show the part that it changes. An issued paper stays listed whatever is undone."""
        if snapshot is None:
            return
        self._set_document(replace(snapshot.job, papers=self.document.papers, job_id=self.document.job_id))
        if snapshot.part != self.part and snapshot.part.is_in(self.document):
            self.part = snapshot.part
            self.part_shown.emit()

    def add_paper(self, *papers: IssuedPaper) -> None:
        """List one or more papers that have been issued from the job. This cannot be undone."""
        self._interrupt()
        self._set_document(replace(self.document, papers=(*self.document.papers, *papers)))

    # Another job, or another decimal mark

    def replace(self, job: JobDocument, mark: str = ".", part: Part | None = None) -> None:
        """Open another job, whose figures are written with `mark`. This cannot be undone.

        It shows `part`, or else its first survey.
        """
        self._interrupt()
        self.leaving.emit()
        self._history.clear()
        job = merge.with_units_in_settings(job.restated(mark, self.context.mark))
        self.is_open = True
        self.part = part if part and part.is_in(job) else Part.of_survey(job.survey_keys[0])
        self._set_document(replace(job, job_id=job.job_id or structure.new_id()))
        self.replaced.emit()
        self.show_part(self.part)

    def close(self) -> None:
        """Leave no job open."""
        self._interrupt()
        self.leaving.emit()
        self._history.clear()
        self.is_open = False
        self.part = Part(PartKind.CONTRACT)
        self._set_document(JobDocument())
        self.replaced.emit()
        self.part_shown.emit()

    def set_context(self, context: ParseContext) -> None:
        """Use another decimal mark or other products.

        A new mark rewrites the typed numbers with that mark, and clears the undo history. A product that the job uses
        stays available even if `context` lacks it.
        """
        self._interrupt()
        job = self.document
        products_used = parcels.products_used(job, self.context, job_parcels.listed(job))
        if context.mark != self.context.mark:
            job = job.restated(self.context.mark, context.mark)
            self._history.clear()  # Its edits were typed with the old mark.
        self.context = merge.with_removed_products(context, products_used)
        self._set_document(job)
