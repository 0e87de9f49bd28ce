"""A ship's voyages as a table of cells, and her history in the library."""

import html
from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from innage.engine.errors import InnageError
from innage.storage import merging, voyage_history
from innage.viewmodels.form import CalculatorModel
from innage.worksheet import render, voyages
from innage.worksheet.fields import Texts
from innage.worksheet.voyages import COLUMNS, MAX_LISTED, NAMES

Index = QModelIndex | QPersistentModelIndex
HEADINGS = [*(field.label for field in COLUMNS), "Ratio", "Outcome"]
_FIGURES = {NAMES.index(name) for name in ("ship", "obq", "shore")} | {len(NAMES)}
_LEAST_ROWS = 20
_ROOT = QModelIndex()


class VoyageGrid(QAbstractTableModel):
    """There is always a blank row at the end to type into."""

    def __init__(self, model: CalculatorModel) -> None:
        super().__init__()
        self.model = model
        self._cells: list[list[str]] = []
        model.calculated.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        rows, found = voyages.rows_of(self.model.texts["voyages"]), self.model.calculation
        worked = render.lay_out(found.tables[0], found.context.mark)[1] if found.tables else []
        outcomes = dict(zip(voyages.filled(rows), ([cell.text for cell in row[-2:]] for row in worked), strict=False))
        cells = [[*row.values(), *outcomes.get(place, ("", ""))] for place, row in enumerate(rows)]
        cells += [[""] * len(HEADINGS)] * max(_LEAST_ROWS - len(rows), len(self._cells) - len(rows), 1)
        if len(cells) > len(self._cells):
            self.beginInsertRows(_ROOT, len(self._cells), len(cells) - 1)
            self._cells = cells
            self.endInsertRows()
        self._cells = cells
        self.dataChanged.emit(self.index(0, 0), self.index(len(cells) - 1, len(HEADINGS) - 1))

    def _with(self, cells: Iterable[tuple[int, int, str]]) -> str:
        rows = voyages.rows_of(self.model.texts["voyages"])
        for row, column, text in cells:
            if row >= MAX_LISTED or (column >= len(NAMES) and text):
                raise InnageError(f"The block does not fit: there are {len(NAMES)} columns, and {MAX_LISTED} rows.")
            rows += [{} for _ in range(row + 1 - len(rows))]
            rows[row] |= {NAMES[column]: text} if column < len(NAMES) else {}
        return voyages.text_of(rows)

    def set_cells(self, cells: Iterable[tuple[int, int, str]]) -> None:
        """As one edit, which can be undone."""
        self.model.replace({"voyages": self._with(cells)}, self.model.context.mark, keep_others=True)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.model.type("voyages", self._with([(index.row(), index.column(), str(value))]))
        return True

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._cells)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(HEADINGS)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() < len(NAMES) else flags

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole and index.column() in _FIGURES:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Qt.ItemDataRole.ToolTipRole and index.column() == len(HEADINGS) - 1:
            return f"<p>{html.escape(text)}</p>" if (text := self._cells[index.row()][-1]) else None
        shown = role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole)
        return self._cells[index.row()][index.column()] if shown else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        return HEADINGS[section] if orientation == Qt.Orientation.Horizontal else section + 1


def _refuse(question: str) -> bool:
    raise InnageError(f"The voyages were not kept. {question}")


class History:
    """Keeps the voyages that are listed in step with the ship and the operation that are named.

    The histories that it holds have decimal points, whatever the user's decimal mark.
    """

    def __init__(self, model: CalculatorModel) -> None:
        self._model = model
        self._whose: dict[str, str] = {}
        self._base: dict[str, str] = {}  # the stored history that the list was made from; empty if that is not known
        self.problem = ""  # why the stored history cannot be read
        self.note()
        model.loaded.connect(self.note)

    def _named(self) -> dict[str, str]:
        return {name: self._model.texts[name].strip() for name in ("ship", "operation")}

    def _listed(self) -> dict[str, str]:
        return voyage_history.as_stored(self._model.inputs(), self._model.context.mark)

    def _stored(self, whose: Texts) -> dict[str, str]:
        self.problem = ""
        try:
            return voyage_history.get(whose) if all(whose.values()) else {}
        except InnageError as error:
            self.problem = str(error)
            return {}

    @property
    def is_kept(self) -> bool:
        listed = self._listed().get("voyages")
        return self._whose == self._named() and bool(listed) and listed == self._kept.get("voyages")

    def follow(self) -> None:
        """Another ship's history never stands under this one's name. What was only typed stays, if she has none."""
        if self._named() != self._whose:
            was_kept = bool(self._kept)  # whether or not it has been edited since
            self.note()
            if self._kept or was_kept:
                self._model.replace(self._kept | self._whose)

    def turn_to(self, ship: str, operation: str) -> None:
        whose = {"ship": ship, "operation": operation}
        self._model.load(self._stored(whose) | whose)

    def refresh(self) -> None:
        """Show what another window or a restore has stored, unless the list has been edited."""
        is_unedited = self._named() == self._whose and self._listed() == self._base
        self.note()
        if is_unedited and self._kept and self._kept != self._listed():
            self._model.load(self._kept | self._whose)

    def note(self) -> None:
        """After the ship and her voyages have been put there together."""
        if self._named() != self._whose:
            self._base = {}
        self._whose, self._kept = self._named(), self._stored(self._named())
        if self.is_kept:
            self._base = self._kept

    def keep(self, confirm: Callable[[str], object] = _refuse, inputs: Texts | None = None) -> list[str] | None:
        """Store the list, or `inputs` in its place, merged with what has been stored since it was loaded.

        `confirm` is asked before a stored voyage is lost. Returns what the merge changed in the list, or None if the
        answer was no.
        """
        whose = self._named()
        ours = voyage_history.as_stored(inputs or self._model.inputs(), self._model.context.mark)
        try:
            stored = voyage_history.get(whose)
        except voyage_history.HistoryDamaged:
            stored = None
        merged, losses = merging.merge_histories(self._base if whose == self._whose else {}, ours, stored or {})
        if losses:
            losses.insert(0, "The library has other changes to this history.")
        losses += merging.removed_voyages(stored or {}, merged)
        if stored is None:
            losses.append("The history in the library is damaged, and this list takes its place.")
        if losses and not confirm(" ".join(losses)):
            return None
        voyage_history.save(merged | whose, ".", base=stored)
        if (saved := voyage_history.get(whose)) != self._listed():
            self._model.replace(saved | whose)
        self.note()
        return merging.voyage_changes(ours, saved)
