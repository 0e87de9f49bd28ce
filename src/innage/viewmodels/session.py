"""One window's state: its models, and the files that bring them back."""

from contextlib import suppress
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from innage import calculators
from innage.engine.errors import InnageError
from innage.storage import paths, settings
from innage.storage.store import Store
from innage.viewmodels.form import CalculatorModel
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import ParseContext

if TYPE_CHECKING:
    from innage.storage.jobs import StoredJob
    from innage.viewmodels.cargo.difference import DifferenceModel
    from innage.viewmodels.cargo.job import CargoModel

ORDER_OF_WORK = ("temperature", "units", "hydrometer", "vcf", "aromatic", "convert", "cargo", "vef", "voyage")
_PAUSE_MS, _PATIENCE_MS = 250, 2000


class Session(QObject):
    """Each open copy of Innage has a session file of its own, so that none overwrites another's work."""

    problem_occurred = Signal(str)
    correcting_changed = Signal()
    register_changed = Signal()
    library_changed = Signal()
    page_requested = Signal(str)  # the name of a calculator

    def __init__(self) -> None:
        super().__init__()
        self.settings = Store("settings")
        self._passed_over: list[str] = []
        self.store = self._claim()
        self.context = settings.context(self.settings)
        self.correcting = self.store.get("correcting", "")
        self._models: dict[str, CalculatorModel] = {}
        self._cargo: CargoModel | None = None
        self._extra: dict[str, object] = {}
        self._pause, self._patience = (QTimer(self, singleShot=True, interval=ms) for ms in (_PAUSE_MS, _PATIENCE_MS))
        self._pause.timeout.connect(self.save)
        self._patience.timeout.connect(self.save)

    def _claim(self) -> Store:
        """The first session file that no other copy is using, and that can be read."""
        with suppress(OSError):
            paths.home().mkdir(parents=True, exist_ok=True)
        for slot in count(1):
            self._lock = QLockFile(str(paths.home() / f"session-{slot}.lock"))
            self._lock.setStaleLockTime(0)
            if self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError:
                store = Store(f"session-{slot}")
                if not (store.unread and self._lock.isLocked()):
                    break
                self._passed_over.append(f"{store.problem} File > Recent jobs offers its unsaved sheet once it opens.")
                self._lock.unlock()
        return store

    @property
    def paper(self) -> str:
        """The size of paper that the user has chosen."""
        return self.settings.get("paper", "A4")

    def problems(self) -> list[str]:
        stores = (self.settings, self.store, Store("products"), Store("conventions"))
        return [*self._passed_over, *(store.problem for store in stores if store.problem)]

    def model(self, name: str) -> CalculatorModel:
        if name not in self._models:
            self._models[name] = CalculatorModel(calculators.get(name), self.context, self.store.record(name))
            self._models[name].edited.connect(self.touch)
        return self._models[name]

    def cargo(self) -> "CargoModel":
        if self._cargo is None:
            from innage.viewmodels.cargo.job import CargoModel

            self._cargo = CargoModel(self.context)
            self._cargo.restore(self.store.record("cargo"))
            self._cargo.calculated.connect(self.touch)
            self._cargo.replaced.connect(lambda: self.correct(""))
        return self._cargo

    def open_job(self, stored: "StoredJob") -> None:
        from innage.cargo.document import renaming_products

        renamed = self.adopt(stored.context)
        self.cargo().open(stored._replace(job=renaming_products(stored.job, renamed)))

    @cached_property
    def difference(self) -> "DifferenceModel":
        from innage.viewmodels.cargo.difference import DifferenceModel

        return DifferenceModel(self.cargo())

    def complete_calculations(self) -> dict[str, Calculation]:
        """Every tab's calculation that has no fault, in the order of a job."""
        found = {n: self.cargo().report() if n == "cargo" else self.model(n).calculation for n in ORDER_OF_WORK}
        return {name: calculation for name, calculation in found.items() if not calculation.errors}

    def remember(self, **values: object) -> None:
        self._extra |= values
        self.touch()

    def touch(self) -> None:
        """The session is saved when the typing pauses, so as not to hold a key up; or soon, if it never does."""
        self._pause.start()
        if not self._patience.isActive():
            self._patience.start()

    def save(self) -> bool:
        self._pause.stop()
        self._patience.stop()
        states = {name: model.state() for name, model in self._models.items()}
        return self._update(self.store, states | self._extra | ({"cargo": self._cargo.state()} if self._cargo else {}))

    def close(self) -> None:
        self.save()
        self._lock.unlock()

    def set(self, **changes: object) -> None:
        self._update(self.settings, changes)

    def _update(self, store: Store, changes: dict[str, Any]) -> bool:
        try:
            store.update(**changes)
        except InnageError as error:
            self.problem_occurred.emit(f"{error} The calculators work, but changes will not be remembered.")
            return False
        return True

    def refresh_context(self) -> None:
        """After a change of the decimal mark or the products."""
        self._use(settings.context(self.settings))

    def _use(self, context: ParseContext) -> None:
        self.context = context
        for model in self._models.values():
            model.set_context(context)
        if self._cargo:
            self._cargo.set_context(context)

    def adopt(self, context: ParseContext) -> dict[str, str]:
        """Takes in a certificate's or a job's products. Returns the new name of any whose name was taken."""
        renamed = {}
        for name, product in context.products.items():
            for number in count(2):
                if self.context.products.get(product.name) == product:
                    break
                if not settings.name_taken(product.name):
                    self._use(ParseContext(self.context.mark, {**self.context.products, product.name: product}))
                    with suppress(InnageError):  # it still serves until the window closes
                        settings.save_product(product)
                    break
                product = product._replace(name=f"{name[:54]} ({number})")
            renamed[name] = product.name
        return renamed

    def correct(self, number: str) -> None:
        """The next certificate will supersede this one; "" ends that."""
        if number:  # or Undo would bring back the inputs of some other calculation
            for model in self._models.values():
                model.clear_undo()
        self.correcting = number
        self.remember(correcting=number)
        self.correcting_changed.emit()

    def other_unsaved_jobs(self) -> dict[str, dict[str, Any]]:
        """Cargo sheets that other copies of Innage have left unsaved, by session."""
        names = (path.stem for path in sorted(paths.home().glob("session-*.json")) if path != self.store.path)
        states = {name: Store(name).record("cargo") for name in names}
        return {name: state for name, state in states.items() if state.get("unsaved")}
