"""The view-model of the pane in which rows are copied from the ship's book, for the selected tank."""

from innage.cargo import columns
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.rows import row_at
from innage.worksheet.unit_names import pretty

_ADVICE = "Copy the rows on either side of its gauge. Column B is only for a book that has a column for each trim."


class BookModel:
    """Reads and edits the cells that are copied from the ship's book, for the tank in the grid's row `row`."""

    def __init__(self, cargo: CargoModel) -> None:
        self._cargo = cargo
        self.row = 0

    def text(self, name: str) -> str:
        return row_at(self._cargo.rows, self.row).get(name, "")

    def type(self, name: str, text: str) -> None:
        self._cargo.type(self.row, name, text)

    def unit(self, name: str) -> str | None:
        """Return the job's unit for a cell, or None if the cell does not take its unit from the job."""
        setting = columns.UNIT_SETTINGS.get(name)
        return pretty(self._cargo.form.texts[setting]) if setting else None

    @property
    def note(self) -> str:
        tank = self.text(columns.TANK.name) or str(self.row + 1)
        return f"For tank {tank}. {_ADVICE}"
