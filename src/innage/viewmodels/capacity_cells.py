"""A capacity table as cells that can be mended, and as a curve."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from innage.engine.capacity import TableKind
from innage.gauging.table_lookup import column_in_words
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.table_builder import BuiltTable
from innage.worksheet.calculation import Curve
from innage.worksheet.unit_names import pretty

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_MAX_POINTS = 500


class DraftCells(QAbstractTableModel):
    """A cell that looks wrong has a sign before it. `settled` is None while a question is open."""

    mended = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.draft: RawTable | None = None
        self.settled: BuiltTable | None = None
        self._columns: list[RawColumn] = []
        self._flagged: set[tuple[int, int]] = set()

    def show(self, draft: RawTable | None, settled: BuiltTable | None) -> None:
        self.beginResetModel()
        self.draft, self.settled = draft, settled
        self._columns = [settled.gauge, *settled.columns] if settled else draft.gauges + draft.columns if draft else []
        findings = settled.warnings if settled else []
        self._flagged = {(each.row, 0 if each.column is None else each.column + 1) for each in findings}
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.draft.row_numbers) if self.draft and not parent.isValid() else 0

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self._columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        text = self._columns[index.column()].cells[index.row()].strip()[:40]
        if role == Qt.ItemDataRole.DisplayRole:
            return f"⚠ {text}" if (index.row(), index.column()) in self._flagged else text
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return text if role == Qt.ItemDataRole.EditRole else None

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if str(value).strip() != self.data(index, role):
            self._columns[index.column()].cells[index.row()] = str(value).strip()
            self.mended.emit()
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole or not self.draft:
            return None
        if orientation == Qt.Orientation.Vertical:
            return self.draft.row_numbers[section]
        if not self.settled:
            return self._columns[section].heading[:30]
        table = self.settled.table
        if not section:
            return f"{table.gauge.title()}\n{table.gauge_unit.replace('in', 'ft and in')}"
        name = column_in_words(table, table.columns[section - 1]) if table.columns else "Volume"
        return f"{name.replace(' by the ', ' ').replace(' to ', ' ')}\n{pretty(table.unit)}"

    def curve(self, column: int) -> Curve | None:
        """Of one of its columns of cells, with a mark on each anomaly."""
        if not self.settled:
            return None
        table = self.settled.table
        column = min(max(column - 1, 0), len(self.settled.columns) - 1)
        flawed = {anomaly.row for anomaly in table.anomalies if anomaly.column in (None, column)}
        rows = sorted({*range(0, len(table.lines), len(table.lines) // _MAX_POINTS + 1), len(table.lines) - 1, *flawed})
        cells = ((row, table.cell(row, column)) for row in rows)
        points = {row: (float(table.gauge_at(row)), float(cell)) for row, cell in cells if cell is not None}
        what = "Volume" if table.holds is TableKind.VOLUMES else "Correction"
        at = f", at {column_in_words(table, table.columns[column])}," if table.columns else ""
        marks = tuple(point for row, point in points.items() if row in flawed)[:100]
        labels = f"{table.gauge} ({table.gauge_unit})", f"{what} ({pretty(table.unit)}){at}"
        return Curve(*labels, tuple(points.values()), marks) if points else None
