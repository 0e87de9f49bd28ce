"""The view-model of the list of a contract's conventions, which can be saved under a name."""

from dataclasses import replace

from innage.engine.errors import InnageError
from innage.storage import conventions
from innage.viewmodels.columns import Choices
from innage.viewmodels.form import NO_CHOICE
from innage.viewmodels.job.model import CargoModel


class ConventionsModel:
    """The saved sets of conventions, and the one that the job agrees with."""

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        self._saved = conventions.saved()
        self._preferred = ""  # If the job agrees with several sets, the one last chosen or saved is selected.

    def choices(self) -> Choices:
        """Return the saved sets. The one that is selected agrees with the job, or is "" if none does."""
        return Choices({"": NO_CHOICE} | {name: name for name in self._saved}, self.selected)

    @property
    def selected(self) -> str:
        try:
            job_conventions = conventions.non_defaults(self._cargo.document.settings)
        except InnageError:
            return ""
        matches = [name for name, saved in self._saved.items() if saved == job_conventions]
        if self._preferred in matches:
            return self._preferred
        return matches[0] if matches else ""

    def apply(self, name: str) -> None:
        """Give the job a saved set's conventions. An empty name only clears the choice of a set."""
        self._preferred = name
        if name:
            job = self._cargo.document
            settings = {setting: text for setting, text in {**job.settings, **conventions.get(name)}.items() if text}
            self._cargo.edit(replace(job, settings=settings))

    def is_taken(self, name: str) -> bool:
        return conventions.is_taken(name)

    def save(self, name: str) -> None:
        conventions.save(name, self._cargo.document.settings)
        self._saved = conventions.saved()
        self._preferred = name

    def remove(self, name: str) -> None:
        conventions.remove(name)
        self._saved = conventions.saved()
