"""A capacity table as cells that can be edited, as a curve, and as a list of warnings."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from innage.engine.capacity import CapacityTable, TableKind
from innage.gauging.table_lookup import column_in_words
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.rows import TableWarning
from innage.importers.capacity.table_builder import BuiltTable
from innage.importers.core import file_units
from innage.viewmodels.notice import WARNING_SIGN
from innage.worksheet.calculation import Curve
from innage.worksheet.unit_names import pretty

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_MAX_CELL_LENGTH = 40
_MAX_HEADING_LENGTH = 30
_MAX_WARNINGS = 500
_MAX_POINTS = 500
_MAX_MARKS = 100


class CapacityCells(QAbstractTableModel):
    """The cells of one capacity table. A cell that looks wrong has a sign before it.

    Until the table can be built, as while a question is open, its columns are shown as the file has them.
    """

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.raw: RawTable | None = None
        self._built: BuiltTable | None = None
        self._columns: list[RawColumn] = []
        self._flagged: set[tuple[int, int]] = set()

    def show(self, raw: RawTable | None, built: BuiltTable | None) -> None:
        self.beginResetModel()
        self.raw = raw
        self._built = built
        self._columns = []
        self._flagged = set()
        if built:
            self._columns = [built.gauge, *built.columns]
            self._flagged = {_cell_of(warning) for warning in built.warnings}
        elif raw:
            self._columns = raw.gauges + raw.columns
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.raw.row_numbers) if self.raw and not parent.isValid() else 0

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self._columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        text = self._columns[index.column()].cells[index.row()].strip()[:_MAX_CELL_LENGTH]
        if role == Qt.ItemDataRole.DisplayRole:
            return f"{WARNING_SIGN} {text}" if (index.row(), index.column()) in self._flagged else text
        if role == Qt.ItemDataRole.EditRole:
            return text
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        text = str(value).strip()
        if text != self.data(index, role):
            self._columns[index.column()].cells[index.row()] = text
            self.edited.emit()
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole or not self.raw:
            return None
        if orientation == Qt.Orientation.Vertical:
            return self.raw.row_numbers[section]
        if not self._built:
            return self._columns[section].heading[:_MAX_HEADING_LENGTH]
        return _heading(self._built, section)

    def messages(self) -> list[str]:
        """Return a line for each warning about a cell, followed by the notes on how the file was read."""
        if not self.raw or not self._built:
            return []
        lines = [
            f"{WARNING_SIGN} Row {self.raw.row_numbers[warning.row]}: {warning.text}"
            for warning in self._built.warnings[:_MAX_WARNINGS]
        ]
        notes = [note[0].upper() + note[1:] for note in self.raw.notes]
        return (lines or ["No problems were found in this table."]) + notes

    def cell_of_message(self, line: int) -> QModelIndex | None:
        """Return the cell that one of `messages()` is about, if it is about a cell."""
        warnings = self._built.warnings[:_MAX_WARNINGS] if self._built else []
        return self.index(*_cell_of(warnings[line])) if 0 <= line < len(warnings) else None

    def curve(self, grid_column: int) -> Curve | None:
        """Return the plot of a column, with a mark on each cell that looks wrong.

        For the column of gauges, it is the plot of the first column of figures.
        """
        if not self._built:
            return None
        last_column = len(self._built.columns) - 1
        return _curve(self._built.table, min(max(grid_column - 1, 0), last_column))


def _cell_of(warning: TableWarning) -> tuple[int, int]:
    """Return the row and the column of a warning in the grid, whose first column is the gauge."""
    return warning.row, 0 if warning.column is None else warning.column + 1


def _heading(built: BuiltTable, grid_column: int) -> str:
    """Return a column's heading. It names the unit that the cells are written in, which the table may not keep."""
    table = built.table
    if grid_column == 0:
        unit = "ft and in" if table.gauge_unit == "in" else table.gauge_unit
        if built.gauge_unit in file_units.MULTIPLES:
            unit = file_units.label(built.gauge_unit)
        return f"{table.gauge.title()}\n{unit}"
    name = column_in_words(table, table.columns[grid_column - 1]) if table.columns else "Volume"
    short_name = name.replace(" by the ", " ").replace(" to ", " ")
    return f"{short_name}\n{file_units.label(built.cell_unit) if built.cell_unit else 'as in the file'}"


def _curve(table: CapacityTable, column: int) -> Curve | None:
    row_count = len(table.lines)
    marked_rows = {anomaly.row for anomaly in table.anomalies if anomaly.column in (None, column)}
    sampled_rows = range(0, row_count, row_count // _MAX_POINTS + 1)
    points = {}
    for row in sorted({*sampled_rows, row_count - 1, *marked_rows}):
        cell = table.cell(row, column)
        if cell is not None:
            points[row] = (float(table.gauge_at(row)), float(cell))
    if not points:
        return None
    marks = [point for row, point in points.items() if row in marked_rows]
    quantity = "Volume" if table.holds is TableKind.VOLUMES else "Correction"
    y_label = f"{quantity} ({pretty(table.unit)})"
    if table.columns:
        y_label += f", at {column_in_words(table, table.columns[column])},"
    return Curve(f"{table.gauge} ({table.gauge_unit})", y_label, tuple(points.values()), tuple(marks[:_MAX_MARKS]))
