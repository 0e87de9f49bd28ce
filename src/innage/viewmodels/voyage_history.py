"""A ship's history of voyages in the library, as the open job sees it."""

from collections.abc import Callable
from dataclasses import replace

from innage.calculators import vef
from innage.cargo.attendance import experience
from innage.engine.errors import InnageError
from innage.storage import merging, voyage_history
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import Texts, restated


def _refuse(question: str) -> bool:
    raise InnageError(f"The voyages were not saved. {question}")


class VoyageHistoryModel:
    """Moves voyages between the job's own list and the library. The job's list never changes by itself.

    A history's key is its ship and its operation. The histories in this class have decimal points, whatever the
    user's decimal mark.
    """

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        self._key: dict[str, str] = {}
        self._job_id = ""
        self._stored: dict[str, str] = {}  # The library had this under the key when it was last read.
        self._base: dict[str, str] = {}  # The list was made from this stored history. It is empty if that is unknown.
        self.problem = ""  # This says why the stored history cannot be read.

    @property
    def is_saved(self) -> bool:
        """Whether the library has exactly the voyages that are listed."""
        voyages = self._listed().get("voyages")
        return bool(voyages) and voyages == self._stored.get("voyages")

    @property
    def has_stored(self) -> bool:
        return bool(self._stored.get("voyages"))

    def follow_job(self) -> None:
        """Read the library again if the job, its ship or its operation is no longer the same."""
        if (self._cargo.document.job_id, self._key_of_job()) != (self._job_id, self._key):
            self.refresh()

    def refresh(self) -> None:
        """Read the voyages that the library has for the job's ship and operation."""
        key = self._key_of_job()
        if (self._cargo.document.job_id, key) != (self._job_id, self._key):
            self._base = {}
        self._job_id = self._cargo.document.job_id
        self._key = key
        self._stored = self._read(key)
        if self.is_saved:
            self._base = self._stored

    def take_stored(self) -> None:
        """Replace the job's list with the library's, as a step that can be undone."""
        self.refresh()
        self._put_in_job(self._stored)

    def save(self, confirm: Callable[[str], object] = _refuse, inputs: Texts | None = None) -> list[str] | None:
        """Save the listed voyages, or `inputs` in their place, merged with what was stored since they were loaded.

        The job then has the saved history. Return sentences on what the merge changed, which may be an empty list.

        Before a stored voyage is lost, `confirm` is called with a description of the loss. If it says no, nothing is
        saved and None is returned. The default `confirm` raises an error instead.
        """
        self.follow_job()
        job = self._cargo.document
        if reason := experience.mismatch(job):
            raise InnageError(f"The voyages were not saved, because {reason}.")
        if not self._key["ship"]:
            raise InnageError(
                'The voyages are saved under the name of the ship. Type the vessel under "Job and contract".'
            )
        ours = voyage_history.as_stored(inputs or job.vef_history, self._cargo.context.mark)
        try:
            stored = voyage_history.get(self._key)
        except voyage_history.HistoryDamaged:
            stored = None
        merged, losses = merging.merge_histories(self._base, ours, stored or {})
        if losses:
            losses.insert(0, "The ship's voyages in the library have also been changed elsewhere.")
        losses += merging.removed_voyages(stored or {}, merged)
        if stored is None:
            losses.append("The history in the library is damaged, and this list will replace it.")
        if losses and not confirm(" ".join(losses)):
            return None

        voyage_history.save(merged | self._key, ".", base=stored)
        self.take_stored()
        return merging.voyage_changes(ours, self._stored)

    def _put_in_job(self, history: Texts) -> None:
        inputs = restated(vef.CALCULATOR.fields, history, ".", self._cargo.context.mark)
        named = {name: text for name, text in self._key.items() if text}
        self._base = dict(history)
        self._cargo.edit(replace(self._cargo.document, vef_history=inputs | named))

    def _key_of_job(self) -> dict[str, str]:
        """Return the job's ship and operation. Where the job does not say, they are those of its list."""
        job = self._cargo.document
        listed = experience.identity(job)
        return {"ship": job.vessel or listed["ship"], "operation": experience.operation_of(job) or listed["operation"]}

    def _listed(self) -> dict[str, str]:
        return voyage_history.as_stored(self._cargo.document.vef_history, self._cargo.context.mark)

    def _read(self, key: Texts) -> dict[str, str]:
        self.problem = ""
        if not all(key.values()):
            return {}
        try:
            return voyage_history.get(key)
        except InnageError as error:
            self.problem = str(error)
            return {}
