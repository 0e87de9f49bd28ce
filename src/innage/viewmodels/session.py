"""The state of one window: its view-models, and the file from which they are restored."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from innage import calculators
from innage.engine.errors import InnageError
from innage.storage import paths, settings
from innage.storage.store import Store
from innage.viewmodels.calculators.form import SampleForm
from innage.viewmodels.form import CalculatorModel
from innage.viewmodels.log import LogModel
from innage.viewmodels.tabs import CALCULATOR_SPECS
from innage.viewmodels.undo_stack import UndoStack
from innage.viewmodels.unit_system import UnitSystem, cargo_units, chosen_system
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import OwnProduct, ParseContext

if TYPE_CHECKING:
    from innage.viewmodels.job.difference import DifferenceModel
    from innage.viewmodels.job.job_file import JobFiles
    from innage.viewmodels.job.model import CargoModel

# A certificate lists its calculations in this order, which is the order in which an inspector makes them.
ORDER_OF_WORK = ("temperature", "units", "hydrometer", "vcf", "aromatic", "convert")
_SAVE_AFTER_PAUSE_MS = 250
_SAVE_AT_LATEST_MS = 2000
_MAX_STEM_LENGTH = 54  # This leaves space in a product's name for a number after it.


class Session(QObject):
    """What one window's tabs share: the settings, the calculators' forms and the cargo job, saved as they change.

    Each open copy of Innage has a session file of its own, so that none overwrites another's work.
    """

    problem_occurred = Signal(str)
    correcting_changed = Signal()
    register_changed = Signal()
    library_changed = Signal()
    page_requested = Signal(str)  # It carries the name of a page, as in `TabSpec.names`.

    def __init__(self) -> None:
        super().__init__()
        self.settings = Store("settings")
        self._unreadable_sessions: list[str] = []
        self.store = self._claim_session_file()
        self.context = settings.context(self.settings)
        self.correcting = self.store.get("correcting", "")
        # The details and the reason of each log's unissued certificate, by the log's ID and the number it corrects.
        self.log_drafts: dict[tuple[str, str], tuple[dict[str, str], str]] = {}
        self._models: dict[str, CalculatorModel] = {}
        self._logs: dict[str, LogModel] = {}
        self._undo_stacks: dict[str, UndoStack] = {}
        self._cargo: CargoModel | None = None
        self._job_files: JobFiles | None = None
        self._remembered: dict[str, object] = {}
        self._pause_timer = QTimer(self, singleShot=True, interval=_SAVE_AFTER_PAUSE_MS)
        self._deadline_timer = QTimer(self, singleShot=True, interval=_SAVE_AT_LATEST_MS)
        self._pause_timer.timeout.connect(self.save)
        self._deadline_timer.timeout.connect(self.save)

    def _claim_session_file(self) -> Store:
        """Lock and return the first session file that no other copy of Innage is using, and that can be read."""
        with suppress(OSError):
            paths.home().mkdir(parents=True, exist_ok=True)
        for slot in count(1):
            self._lock = QLockFile(str(paths.home() / f"session-{slot}.lock"))
            self._lock.setStaleLockTime(0)
            if self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError:
                store = Store(f"session-{slot}")
                if not (store.unread and self._lock.isLocked()):
                    break
                self._unreadable_sessions.append(
                    f'{store.problem} When it can be read again, any unsaved job in it is under "File > Recent jobs".'
                )
                self._lock.unlock()
        return store

    @property
    def paper(self) -> str:
        """The size of paper that the user has chosen."""
        return self.settings.get("paper", "A4")

    def problems(self) -> list[str]:
        """Return a message for each of the user's files that is damaged or could not be read."""
        stores = (self.settings, self.store, Store("products"), Store("conventions"))
        return [*self._unreadable_sessions, *(store.problem for store in stores if store.problem)]

    def model(self, name: str) -> CalculatorModel:
        """Return the named calculator's form. It is restored from the session file when it is first needed."""
        if name not in self._models:
            self._models[name] = self._restore_form(name)
            self._models[name].edited.connect(self._save_soon)
        return self._models[name]

    def log(self, name: str) -> LogModel:
        """Return the named calculator's log. It is read from the data folder when it is first needed."""
        if name not in self._logs:
            self._logs[name] = LogModel(calculators.get(name), self.context, self.undo_stack(name), self.adopt)
            self.model(name).edited.connect(self._logs[name].postpone_calculation)
        return self._logs[name]

    def refresh_logs(self) -> None:
        """Save the logs' unsaved changes, and read the changes that were made outside this window."""
        for log in self._logs.values():
            log.refresh()

    def _restore_form(self, name: str) -> CalculatorModel:
        calculator = calculators.get(name)
        state = self.store.record(name)
        if spec := CALCULATOR_SPECS.get(name):
            return spec.form_class(calculator, self.context, self.undo_stack(name), self.unit_system, state)
        form = CalculatorModel(calculator, self.context, self.undo_stack(name))
        form.restore(state)
        return form

    def sample_form(self, name: str) -> SampleForm:
        """Return the form of a calculator that has a tab of its own."""
        form = self.model(name)
        assert isinstance(form, SampleForm)
        return form

    @property
    def unit_system(self) -> UnitSystem:
        return chosen_system(self.settings.get("unit_system", ""))

    def choose_unit_system(self, name: str) -> None:
        """Save the user's choice of units, and give them to every form that holds no figures. "" follows the locale."""
        self.set(unit_system=name)
        for form in self._models.values():
            if isinstance(form, SampleForm):
                form.follow_system(self.unit_system)
        job = self.cargo().document
        if self.cargo().is_open and not job.has_figures():
            job = replace(job, settings={**job.settings, **cargo_units(self.unit_system)})
            self.job_files().edit_without_saving(job)

    def undo_stack(self, name: str) -> UndoStack:
        """Return the named calculator's undo history, which its form and its log share."""
        if name not in self._undo_stacks:
            self._undo_stacks[name] = UndoStack()
        return self._undo_stacks[name]

    def cargo(self) -> "CargoModel":
        """Return the cargo job. The one that was last open is restored when it is first needed."""
        if self._cargo is None:
            from innage.viewmodels.job.job_file import JobFiles
            from innage.viewmodels.job.model import CargoModel

            self._cargo = CargoModel(self.context)
            self._job_files = JobFiles(self._cargo, self.adopt)
            self._job_files.announced.connect(self.problem_occurred)
            self._job_files.changed.connect(self._save_soon)
            self._job_files.keep_old_forms(self.store, cargo_units(self.unit_system))
            self._job_files.restore(self.store.record("cargo"))
            self._cargo.calculated.connect(self._save_soon)
            self._cargo.part_shown.connect(self._save_soon)
            self._cargo.replaced.connect(lambda: self.correct(""))
        return self._cargo

    def job_files(self) -> "JobFiles":
        self.cargo()
        assert self._job_files is not None
        return self._job_files

    def refresh_job(self) -> None:
        """Take in a change that another window or program has made to the open job's file."""
        if self._job_files:
            self._job_files.refresh()

    @cached_property
    def difference(self) -> "DifferenceModel":
        from innage.viewmodels.job.difference import DifferenceModel

        return DifferenceModel(self.cargo())

    def complete_calculations(self) -> dict[str, Calculation]:
        """Return every calculator's calculation that has no error, by its name, in the order of work."""
        calculations = {name: self.model(name).calculation for name in ORDER_OF_WORK}
        return {name: calculation for name, calculation in calculations.items() if not calculation.errors}

    def remember(self, **values: object) -> None:
        """Add values to what the session file keeps."""
        self._remembered |= values
        self._save_soon()

    def _save_soon(self) -> None:
        """Save when the typing pauses, so that no keystroke is delayed. If it never pauses, save at a deadline."""
        self._pause_timer.start()
        if not self._deadline_timer.isActive():
            self._deadline_timer.start()

    def save(self) -> bool:
        """Save the job, write the session file, and return whether the session file was written."""
        job_state = {}
        if self._job_files:
            self._job_files.save()
            job_state = {"cargo": self._job_files.state()}
        self._pause_timer.stop()
        self._deadline_timer.stop()
        states = {name: model.state() for name, model in self._models.items()}
        return self._update(self.store, states | job_state | self._remembered)

    def has_unsaved_rows(self) -> bool:
        """Try once more to save the logs, and return whether any of their changes are still unsaved."""
        self.refresh_logs()
        return any(log.has_unsaved_changes for log in self._logs.values())

    def close(self) -> None:
        self.save()
        self.refresh_logs()
        self._lock.unlock()

    def set(self, **changes: object) -> None:
        """Change and save the user's settings, which all windows share. A failure emits `problem_occurred`."""
        self._update(self.settings, changes)

    def _update(self, store: Store, changes: dict[str, Any]) -> bool:
        try:
            store.update(**changes)
        except InnageError as error:
            self.problem_occurred.emit(f"{error} The calculators work, but changes will not be remembered.")
            return False
        return True

    def refresh_context(self) -> None:
        """Pass a change of the decimal mark or of the user's own products on to every form."""
        self._set_context(settings.context(self.settings))

    def _set_context(self, context: ParseContext) -> None:
        self.context = context
        for model in self._models.values():
            model.set_context(context)
        for log in self._logs.values():
            log.set_context(context)
        if self._cargo:
            self._cargo.set_context(context)

    def adopt(self, context: ParseContext) -> dict[str, str]:
        """Add the user-defined products of a certificate or a job to the user's own products, and save them.

        Return each product's new name by its old name. They differ if another product already had the old name.
        """
        return {name: self._adopt_product(product) for name, product in context.products.items()}

    def _adopt_product(self, product: OwnProduct) -> str:
        """Add a product and return its name. It gets a number after its name if a different product has that name."""
        stem = product.name[:_MAX_STEM_LENGTH]
        number = 1
        while self.context.products.get(product.name) != product:
            if settings.name_taken(product.name):
                number += 1
                product = product._replace(name=f"{stem} ({number})")
                continue
            self._set_context(ParseContext(self.context.mark, {**self.context.products, product.name: product}))
            with suppress(InnageError):  # If it cannot be saved, it can still be used until the window closes.
                settings.save_product(product)
        return product.name

    def correct(self, number: str) -> None:
        """Make the next certificate supersede the one with this number. An empty number ends the correction.

        Starting a correction also clears the undo history of each calculator.
        """
        if number:  # Undo must not bring back the inputs of another calculation.
            for stack in self._undo_stacks.values():
                stack.clear()
        self.correcting = number
        self.remember(correcting=number)
        self.correcting_changed.emit()

    def other_unsaved_jobs(self) -> dict[str, dict[str, Any]]:
        """Return the cargo jobs that other copies of Innage have left unsaved, by the name of their session."""
        names = (path.stem for path in sorted(paths.home().glob("session-*.json")) if path != self.store.path)
        states = {name: Store(name).record("cargo") for name in names}
        return {name: state for name, state in states.items() if state.get("unsaved")}

    def forget_job_of(self, session_name: str) -> None:
        """Remove a job that has been recovered from another session's file, unless a window is using that session."""
        lock = QLockFile(str(paths.home() / f"{session_name}.lock"))
        lock.setStaleLockTime(0)
        if lock.tryLock(0):
            self._update(Store(session_name), {"cargo": {}})
            lock.unlock()
