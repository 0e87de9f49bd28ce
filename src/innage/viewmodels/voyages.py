"""The table model in which the VEF page lists and edits a ship's voyages, with each one's ratio and outcome."""

import html
from collections.abc import Iterable
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from innage.cargo.attendance import experience
from innage.engine.errors import InnageError
from innage.viewmodels.clipboard import Block
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.job.form import JobForm
from innage.worksheet import render, voyages
from innage.worksheet.numbers import split
from innage.worksheet.voyages import COLUMNS, MAX_LISTED, NAMES

Index = QModelIndex | QPersistentModelIndex

_RESULT_HEADINGS = ("Ratio", "Outcome")
HEADINGS = [*(field.label for field in COLUMNS), *_RESULT_HEADINGS]
_RATIO_COLUMN = len(NAMES)
_NUMBER_COLUMNS = {NAMES.index(name) for name in ("ship", "obq", "shore")} | {_RATIO_COLUMN}
_OWN_VOYAGE = ["", "Out: this job's own voyage"]
_MIN_ROWS = 20
_ROOT = QModelIndex()


class VoyageEdit(NamedTuple):
    """The new text of one cell."""

    row: int
    column: int
    text: str


class VoyageGrid(QAbstractTableModel):
    """The job's list of voyages, with each voyage's result. There is always a blank row at the end."""

    preview_needed = Signal(object)  # It carries a pasted `Spreadsheet` with headings, which is read like a file.

    def __init__(self, form: JobForm) -> None:
        super().__init__()
        self.form = form
        self._cells: list[list[str]] = []
        self.refresh()

    def refresh(self) -> None:
        job = self.form.cargo.document
        rows = self._rows()
        own = experience.own_rows(job)
        counted = [index for index in voyages.filled(rows) if index not in own]
        results_by_row = dict(zip(counted, self._results(), strict=False)) | dict.fromkeys(own, _OWN_VOYAGE)
        cells = [[*row.values(), *results_by_row.get(index, ("", ""))] for index, row in enumerate(rows)]
        row_count = max(_MIN_ROWS, len(self._cells), len(rows) + 1)  # The table never shrinks.
        cells += [[""] * len(HEADINGS)] * (row_count - len(rows))
        if row_count > len(self._cells):
            self.beginInsertRows(_ROOT, len(self._cells), row_count - 1)
            self._cells = cells
            self.endInsertRows()
        else:
            self._cells = cells
        self.dataChanged.emit(self.index(0, 0), self.index(row_count - 1, len(HEADINGS) - 1))

    def _rows(self) -> list[dict[str, str]]:
        return voyages.rows_of(self.form.cargo.document.vef_history.get("voyages", ""))

    def _results(self) -> list[list[str]]:
        """Return the ratio and the outcome of each voyage that is filled in."""
        calculation = experience.calculate(self.form.cargo.document, self.form.cargo.context)
        if not calculation.tables:
            return []
        _, rows = render.lay_out(calculation.tables[0], calculation.context.mark)
        return [[cell.text for cell in row[-len(_RESULT_HEADINGS) :]] for row in rows]

    def set_cells(self, cells: Iterable[VoyageEdit]) -> None:
        """Change some cells as one edit, which can be undone."""
        self.form.fill({"voyages": self._text_with(cells)})

    def clear_cells(self, positions: Iterable[tuple[int, int]]) -> None:
        """Clear the inputs among some cells, which are given by their row and column."""
        self.set_cells(VoyageEdit(row, column, "") for row, column in positions if column < len(NAMES))

    def copy(self, positions: Iterable[tuple[int, int]]) -> Block:
        """Return some cells, which are given by their row and column, as a spreadsheet should get them."""
        rows: dict[int, list[str]] = {}
        for row, column in positions:
            rows.setdefault(row, []).append(render.escape_formula(self._cells[row][column]))
        return list(rows.values())

    def paste(self, block: Block, first_row: int, first_column: int) -> None:
        if _has_headings(block):
            self.preview_needed.emit(Spreadsheet.from_paste(block))
            return
        edits = []
        for row, cells in enumerate(block, first_row):
            edits += [VoyageEdit(row, column, text) for column, text in enumerate(cells, first_column)]
        self.set_cells(edits)

    def _text_with(self, cells: Iterable[VoyageEdit]) -> str:
        rows = self._rows()
        for row, column, text in cells:
            if row >= MAX_LISTED or (column >= len(NAMES) and text):
                raise InnageError(
                    f"The pasted cells do not fit. The list has {len(NAMES)} columns and {MAX_LISTED} rows."
                )
            while len(rows) <= row:
                rows.append({})
            if column < len(NAMES):
                rows[row][NAMES[column]] = text
        return voyages.text_of(rows)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.form.type("voyages", self._text_with([VoyageEdit(index.row(), index.column(), str(value))]))
        return True

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._cells)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(HEADINGS)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() < len(NAMES) else flags

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        text = self._cells[index.row()][index.column()]
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            return text
        if role == Qt.ItemDataRole.TextAlignmentRole and index.column() in _NUMBER_COLUMNS:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Qt.ItemDataRole.ToolTipRole and index.column() not in _NUMBER_COLUMNS and text:
            return f"<p>{html.escape(text)}</p>"
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        return HEADINGS[section] if orientation == Qt.Orientation.Horizontal else section + 1


def _has_headings(block: Block) -> bool:
    """Return whether the first of several rows has more than one cell of text, and no number."""
    if len(block) < 2:
        return False
    filled = [cell for cell in block[0] if cell]
    return len(filled) > 1 and not any(split(cell)[0] for cell in filled)
