"""A ship's history of voyages in the library, as the VEF page sees it."""

from collections.abc import Callable

from innage.engine.errors import InnageError
from innage.storage import merging, voyage_history
from innage.viewmodels.form import CalculatorModel
from innage.worksheet.fields import Texts


def _refuse(question: str) -> bool:
    raise InnageError(f"The voyages were not kept. {question}")


class VoyageHistoryModel:
    """Keeps the voyages in the VEF form in step with the ship and the operation that the form names.

    A history's key is its ship and its operation. The histories in this class have decimal points, whatever the
    user's decimal mark.
    """

    def __init__(self, form: CalculatorModel) -> None:
        self._form = form
        self._key: dict[str, str] = {}
        self._stored: dict[str, str] = {}  # The library had this under the key when it was last read.
        self._base: dict[str, str] = {}  # The list was made from this stored history. It is empty if that is unknown.
        self.problem = ""  # This says why the stored history cannot be read.
        self._sync()
        form.loaded.connect(self._sync)

    @property
    def is_saved(self) -> bool:
        """Whether the library has exactly the voyages that are listed."""
        voyages = self._listed().get("voyages")
        return self._key == self._typed_key() and bool(voyages) and voyages == self._stored.get("voyages")

    def open(self, ship: str, operation: str) -> None:
        """Fill the form with the stored history of a ship and an operation."""
        key = {"ship": ship, "operation": operation}
        self._form.load(self._read(key) | key)

    def follow_key(self) -> None:
        """Show the stored voyages for the ship and the operation that the user has just entered in the form.

        If the previous ship had stored voyages, they are removed from the form, even if they were edited. Otherwise the
        typed voyages stay, unless the new ship has stored voyages.
        """
        if self._typed_key() == self._key:
            return
        had_stored_history = bool(self._stored)
        self._sync()
        if self._stored or had_stored_history:
            self._form.replace(self._stored | self._key)

    def refresh(self) -> None:
        """Show what another window or a restore has stored, unless the list has been edited."""
        is_unedited = self._typed_key() == self._key and self._listed() == self._base
        self._sync()
        if is_unedited and self._stored and self._stored != self._listed():
            self._form.load(self._stored | self._key)

    def save(self, confirm: Callable[[str], object] = _refuse, inputs: Texts | None = None) -> list[str] | None:
        """Save the listed voyages, or `inputs` in their place, merged with what was stored since they were loaded.

        The form then shows the saved history. Return sentences on what the merge changed, which may be an empty list.

        Before a stored voyage is lost, `confirm` is called with a description of the loss. If it says no, nothing is
        saved and None is returned. The default `confirm` raises an error instead.
        """
        key = self._typed_key()
        ours = voyage_history.as_stored(inputs or self._form.inputs(), self._form.context.mark)
        try:
            stored = voyage_history.get(key)
        except voyage_history.HistoryDamaged:
            stored = None
        base = self._base if key == self._key else {}
        merged, losses = merging.merge_histories(base, ours, stored or {})
        if losses:
            losses.insert(0, "The library has other changes to this history.")
        losses += merging.removed_voyages(stored or {}, merged)
        if stored is None:
            losses.append("The history in the library is damaged, and this list takes its place.")
        if losses and not confirm(" ".join(losses)):
            return None

        voyage_history.save(merged | key, ".", base=stored)
        saved = voyage_history.get(key)
        if saved != self._listed():
            self._form.replace(saved | key)
        self._sync()
        return merging.voyage_changes(ours, saved)

    def _sync(self) -> None:
        """Remember the ship and the operation that the form names, and read their stored voyages from the library."""
        key = self._typed_key()
        if key != self._key:
            self._base = {}
        self._key = key
        self._stored = self._read(key)
        if self.is_saved:
            self._base = self._stored

    def _typed_key(self) -> dict[str, str]:
        return {name: self._form.texts[name].strip() for name in ("ship", "operation")}

    def _listed(self) -> dict[str, str]:
        return voyage_history.as_stored(self._form.inputs(), self._form.context.mark)

    def _read(self, key: Texts) -> dict[str, str]:
        self.problem = ""
        if not all(key.values()):
            return {}
        try:
            return voyage_history.get(key)
        except InnageError as error:
            self.problem = str(error)
            return {}
