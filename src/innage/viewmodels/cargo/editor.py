"""The commands that edit the rows of a grid: typing, paste, fill down, and adding or removing tanks."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QObject

from innage.cargo.document import JobDocument, Rows
from innage.engine.errors import InnageError
from innage.viewmodels.clipboard import Block
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.rows import CellEdit, row_at, trim_blank_rows, with_cells
from innage.worksheet.fields import Texts


class RowEditor(QObject):
    """Edits some rows of the open job, one for each tank. Each command is one step for undo."""

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__()
        self.cargo = cargo

    @property
    def rows(self) -> Rows:
        raise NotImplementedError

    def _job_with(self, rows: Rows) -> JobDocument:
        """Return the open job with these rows in place of `self.rows`."""
        raise NotImplementedError

    def _job_with_cells(self, cells: Iterable[CellEdit]) -> JobDocument:
        return self._job_with(with_cells(self.rows, cells))

    def _cells_at(self, row: int) -> Texts:
        """Return what has been typed in a row's cells."""
        return row_at(self.rows, row)

    def type(self, row: int, name: str, text: str) -> None:
        """Set a cell's text while the user types. The job's `commit` ends the typing, and its `revert` discards it."""
        self.cargo.type(self._job_with_cells([CellEdit(row, name, text)]), (self, row, name))

    def set_rows(self, rows: Rows) -> None:
        self.cargo.edit(self._job_with(rows))

    def set_cells(self, cells: Iterable[CellEdit]) -> None:
        self.set_rows(with_cells(self.rows, cells))

    def fill(self, rows: Sequence[int], names: Sequence[str], text: str) -> None:
        self.set_cells(CellEdit(row, name, text) for row in rows for name in names)

    def fill_down(self, rows: Sequence[int], names: Sequence[str]) -> None:
        """Copy the cells of the columns `names` from the first of `rows` into the others.

        If `rows` has only one row, it is filled from the row above.
        """
        source = rows[0] if len(rows) > 1 else rows[0] - 1
        if source >= 0:
            cells = self._cells_at(source)
            self.set_cells(CellEdit(row, name, cells.get(name, "")) for row in rows for name in names)

    def add_tank(self, row: int) -> None:
        self.set_rows(trim_blank_rows((*self.rows[:row], {}, *self.rows[row:])))

    def remove_tanks(self, rows: Iterable[int]) -> None:
        removed = set(rows)
        self.set_rows(trim_blank_rows(row for index, row in enumerate(self.rows) if index not in removed))

    def paste(self, block: Block, row: int, names: Sequence[str]) -> None:
        """Paste a block into the columns `names`, from `row` down. Raise if it is too wide for them."""
        self._paste_into(block, range(row, row + len(block)), names)

    def _paste_into(self, block: Block, rows: Iterable[int], names: Sequence[str]) -> None:
        if any(any(cells[len(names) :]) for cells in block):
            raise InnageError(f"The pasted cells are too wide. From this cell, there is room for {len(names)} columns.")
        edits = []
        for index, cells in zip(rows, block, strict=True):
            edits += [CellEdit(index, name, text) for name, text in zip(names, cells, strict=False)]
        self.set_cells(edits)
