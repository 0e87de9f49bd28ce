"""The view-model of the page for a vessel's experience factor (VEF)."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from innage.cargo import voyage_figures
from innage.cargo.kinds import Operation
from innage.certificates.certificate import VOYAGE
from innage.engine.errors import InnageError
from innage.viewmodels.cargo.voyages_import import VoyagesImportModel
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session
from innage.viewmodels.voyage_history import VoyageHistoryModel
from innage.worksheet import render
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import plain

_PURPOSE = "Type, paste or import the ship's latest voyages, without the present one."


class VefModel(QObject):
    """The state of the VEF page: the calculator's `form`, and the ship's `history` of voyages in the library.

    It can also add the open job to the history, and put the factor into the job.
    """

    changed = Signal()
    merged = Signal(str)  # It carries a message that says how saving has changed the list.

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._cargo = session.cargo()
        self.form = session.model("vef")
        self.history = VoyageHistoryModel(self.form)
        self.form.calculated.connect(self.changed)
        session.library_changed.connect(self._refresh)

    @property
    def notice(self) -> Notice:
        errors = self.form.calculation.errors
        if self.history.problem:
            return Notice(self.history.problem, Severity.ERROR)
        if errors.keys() == {"order"}:
            return Notice(f"Listed {errors['order']}.", Severity.PROMPT)
        if not self._has_voyages:
            return Notice(_PURPOSE)
        return Notice(self.form.notice(), Severity.ERROR if errors else Severity.WARNING)

    @property
    def is_ready(self) -> bool:
        """Whether there is a record to copy or to certify."""
        return not self.form.calculation.errors

    @property
    def can_save(self) -> bool:
        return self._has_voyages and self.is_ready and not self.history.is_saved

    @property
    def can_add_job(self) -> bool:
        return not self._cargo.report.errors

    @property
    def has_factor(self) -> bool:
        return "vef" in self.form.calculation.results

    @property
    def job_voyage(self) -> str:
        """The number of the open job's voyage, or "" if it has none."""
        return self._cargo.job().details.get(VOYAGE, "")

    @property
    def _has_voyages(self) -> bool:
        return bool(self.form.texts["voyages"])

    def enter(self) -> None:
        """Show the voyages of the job's ship when the page is opened.

        The listed voyages stay if they are not saved, or if a certificate is being corrected.
        """
        vessel = self._cargo.job().vessel
        has_unsaved_voyages = self._has_voyages and not self.history.is_saved
        if vessel and not self._session.correcting and not has_unsaved_voyages:
            self.history.open(vessel, self._job_operation() or self.form.texts["operation"])
        self._refresh()

    def _refresh(self) -> None:
        if not self._session.correcting:
            self.history.refresh()
        self.changed.emit()

    def start_import(self, spreadsheet: Spreadsheet) -> VoyagesImportModel:
        return VoyagesImportModel(spreadsheet, self.form.context.mark, self.form.texts["operation"])

    def finish_import(self, imported: VoyagesImportModel) -> None:
        self.form.replace({"voyages": imported.text}, self.form.context.mark, keep_others=True)

    def save(self, confirm: Callable[[str], bool], inputs: Texts | None = None) -> bool:
        """Save the listed voyages to the library, or save `inputs` instead if they are given.

        `confirm` is called before a stored voyage would be lost. If it returns False, so does this method.
        Return True if the voyages were saved. They are merged with the stored history, and the form shows the result.
        """
        changes = self.history.save(confirm, inputs)
        self.changed.emit()
        if changes:
            self.merged.emit(f"Your list was merged with the history in the library. {' '.join(changes)}")
        return changes is not None

    def check_same_ship(self) -> None:
        """Raise if the voyages and the open job are those of different ships."""
        voyage_figures.check_same_ship(self.form.texts["ship"], self._cargo.job().vessel)

    def add_job(self, voyage: str, confirm: Callable[[str], bool]) -> None:
        """Add the open job to the history as the latest voyage, with the number `voyage`, and save the history.

        The number is also written into the job's details. `confirm` is as for `save`. Raise if the job cannot be added,
        as when it is another ship's or is not compared with the shore's TCV.
        """
        self.check_same_ship()
        context = self.form.context
        inputs = voyage_figures.with_own_voyage(self.form.inputs(), self._cargo.report.site, voyage, context.mark)
        voyage_figures.validate_history(inputs, context)
        if self.save(confirm, inputs):
            self._cargo.set_details({VOYAGE: voyage})

    def use_factor(self) -> None:
        """Put the factor into the job's comparison, and show the job. Raise if it does not apply to the job."""
        self.check_same_ship()
        operation = self._job_operation()
        if operation and self.form.texts["operation"] not in ("", operation):
            raise InnageError(f"The job is a {operation}, and takes the factor of the ship's {operation}s.")
        if voyage_figures.has_voyage(self.form.inputs(), self.job_voyage, counted=True):
            raise InnageError(f"Voyage {self.job_voyage} is the job's own, and cannot judge itself. Exclude it first.")
        factor = self.form.calculation.results["vef"].value
        self._cargo.change_settings({"vef": plain(factor, self.form.context.mark)})
        self._session.page_requested.emit("cargo")

    def _job_operation(self) -> Operation | None:
        report = self._cargo.report
        return None if report.errors else voyage_figures.operation_of(report.site)

    def load_example(self) -> None:
        self.form.replace(self.form.calculator.example)

    def clear(self) -> None:
        self.form.replace({})

    def clipboard_text(self) -> str:
        return render.clipboard_text(self.form.calculation)
