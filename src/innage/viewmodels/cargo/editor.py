"""The commands that edit the rows of the grid: paste, fill down, and adding or removing tanks."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QObject, Signal

from innage.engine.errors import InnageError
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, Question
from innage.importers.ullage import table_search
from innage.viewmodels.cargo.sheet_import import ImportTarget, SheetImport
from innage.viewmodels.clipboard import Block
from innage.viewmodels.columns import Spreadsheet
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.rows import CellEdit, row_at, trim_blank_rows, with_every_tank
from innage.worksheet.numbers import split

_MIN_HEADINGS = 3


class TankEditor(QObject):
    """Edits the survey that the grid shows. Each command is one step for undo."""

    preview_needed = Signal(object, int)  # It carries a pasted `Spreadsheet` that raises a question, and its row.

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__()
        self._cargo = cargo

    def fill(self, rows: Sequence[int], names: Sequence[str], text: str) -> None:
        self._cargo.set_cells(CellEdit(row, name, text) for row in rows for name in names)

    def fill_down(self, rows: Sequence[int], names: Sequence[str]) -> None:
        """Copy the cells of the columns `names` from the first of `rows` into the others.

        If `rows` has only one row, it is filled from the row above.
        """
        source = rows[0] if len(rows) > 1 else rows[0] - 1
        if source >= 0:
            cells = row_at(self._cargo.rows, source)
            self._cargo.set_cells(CellEdit(row, name, cells.get(name, "")) for row in rows for name in names)

    def add_tank(self, row: int) -> None:
        rows = self._cargo.rows
        self._cargo.set_rows(trim_blank_rows((*rows[:row], {}, *rows[row:])))

    def remove_tanks(self, rows: Iterable[int]) -> None:
        removed = set(rows)
        kept = [row for index, row in enumerate(self._cargo.rows) if index not in removed]
        self._cargo.set_rows(trim_blank_rows(kept))

    def add_missing_tanks(self) -> None:
        """Add the tanks of the other survey, or else those of the ship, that this survey lacks."""
        cargo = self._cargo
        cargo.set_rows(with_every_tank(cargo.rows, cargo.other_rows, cargo.ship))

    def paste(self, block: Block, row: int, names: Sequence[str]) -> None:
        """Paste a block into the columns `names`, from `row` down. Raise if it is too wide for them.

        A block with headings is imported like a file, and `names` is ignored. If that import needs an answer from the
        user, nothing is pasted, and `preview_needed` is emitted.
        """
        if _may_have_headings(block):
            spreadsheet = Spreadsheet.from_paste(block)
            layout = table_search.find_tanks(spreadsheet.sheets)
            if len(layout.used) >= _MIN_HEADINGS:
                self._paste_by_headings(spreadsheet, layout, row)
                return
        if any(any(cells[len(names) :]) for cells in block):
            raise InnageError(f"The block is too wide: from this cell there is room for {len(names)} columns.")
        edits = []
        for index, cells in enumerate(block, row):
            edits += [CellEdit(index, name, text) for name, text in zip(names, cells, strict=False)]
        self._cargo.set_cells(edits)

    def _paste_by_headings(self, spreadsheet: Spreadsheet, layout: Layout, row: int) -> None:
        target = ImportTarget(self._cargo)
        sheet_import = SheetImport(target, layout, row)
        if sheet_import.names_another_vessel:
            self.preview_needed.emit(spreadsheet, row)
            return
        try:
            imported = sheet_import.read(Answers(), self._cargo.ship).job()
        except Question:
            self.preview_needed.emit(spreadsheet, row)
        else:
            target.take(imported, row)


def _may_have_headings(block: Block) -> bool:
    """Return whether the block has several rows and enough columns, and its first row has text but no number."""
    if len(block) < 2 or len(block[0]) < _MIN_HEADINGS:
        return False
    return any(block[0]) and not any(split(cell)[0] for cell in block[0])
