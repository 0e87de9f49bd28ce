"""One survey of the cargo job as a table of cells, with its rows of totals."""

import html
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from innage.cargo import columns
from innage.cargo.columns import Column
from innage.cargo.document import MAX_TANKS
from innage.cargo.results import TankReport, Totals
from innage.engine.rounding import TABLE_1
from innage.viewmodels.cargo.editor import TankEditor
from innage.viewmodels.cargo.grid_rows import (
    BLANK_ROW,
    COLUMNS,
    FIRST_RESULT,
    GAUGED_VOLUMES,
    INPUTS,
    KEYS,
    GridRow,
    make_row,
)
from innage.viewmodels.clipboard import Block, Calculated
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.rows import has_gauge, row_at
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import grouped
from innage.worksheet.render import escape_formula
from innage.worksheet.unit_names import pretty

Index = QModelIndex | QPersistentModelIndex

_FIXED_UNITS = {columns.CORRECTED_GAUGE.name: "gauge", columns.PERCENT_FULL.name: "%", columns.SEDIMENT.name: "%"}
_MIN_ROWS = 16
_DECIMALS_BY_UNIT = TABLE_1 | {"mm": 0, "cm": 1, "m": 3}
_DEFAULT_DECIMALS = 2
_TEXT_ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole)
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable
_ROOT = QModelIndex()


class _RowSource(NamedTuple):
    """What a row of the grid was made from. A row is made again only if this changes."""

    typed: Texts
    tank: TankReport | None


class CargoGrid(QAbstractTableModel):
    """The table model of one survey's tanks, with their inputs and results. It ends in a blank row to type into."""

    rows_changed = Signal(list)  # It carries their indexes.

    def __init__(self, cargo: CargoModel) -> None:
        super().__init__()
        self.cargo = cargo
        self.editor = TankEditor(cargo)
        self.rows: list[GridRow] = []
        # Typed numbers are aligned as if they had this many decimals. It depends only on the unit, so nothing moves.
        self.input_decimals: list[int] = []
        self._sources: list[_RowSource] = []
        self._headings: list[str] = []
        cargo.calculated.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        typed_rows = self.cargo.rows
        tanks = self.cargo.tanks
        mark = self.cargo.form.context.mark
        has_tables = self.cargo.ship is not None
        self._set_row_count(min(max(len(typed_rows) + 1, _MIN_ROWS), MAX_TANKS))
        new_rows = {}
        for index, source in enumerate(self._sources):
            typed = typed_rows[index] if index < len(typed_rows) else {}
            tank = tanks[index] if index < len(tanks) else None
            if tank is not source.tank or typed != source.typed:
                new_rows[index] = make_row(typed, tank, mark, has_tables)
                self._sources[index] = _RowSource(typed, tank)
        self._replace_rows(new_rows)
        self._refresh_headings()

    def _set_row_count(self, count: int) -> None:
        old_count = len(self.rows)
        if count > old_count:
            self.beginInsertRows(_ROOT, old_count, count - 1)
            self.rows += [BLANK_ROW] * (count - old_count)
            self._sources += [_RowSource({}, None)] * (count - old_count)
            self.endInsertRows()
        elif count < old_count:
            self.beginRemoveRows(_ROOT, count, old_count - 1)
            del self.rows[count:]
            del self._sources[count:]
            self.endRemoveRows()

    def _replace_rows(self, new_rows: dict[int, GridRow]) -> None:
        """Replace some rows, by their indexes. Only the columns that differ are painted again."""
        changed_columns: set[int] = set()
        for index, row in new_rows.items():
            changed_columns.update(row.changed_columns(self.rows[index]))
            self.rows[index] = row
        for column in changed_columns:
            self.dataChanged.emit(self.index(min(new_rows), column), self.index(max(new_rows), column))
        if new_rows:
            self.rows_changed.emit(list(new_rows))

    def _refresh_headings(self) -> None:
        headings = [self._heading(column) for column in COLUMNS]
        if headings != self._headings:
            self._headings = headings
            units = [self.cargo.form.texts.get(column.unit_setting, "") for column in INPUTS]
            self.input_decimals = [_DECIMALS_BY_UNIT.get(unit, _DEFAULT_DECIMALS) for unit in units]
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(KEYS) - 1)

    def _heading(self, column: Column) -> str:
        settings = self.cargo.form.texts
        unit = _FIXED_UNITS.get(column.name) or pretty(settings.get(column.unit_setting, ""))
        if column is columns.DENSITY and settings["density_in"] == "air":
            unit += " in air"
        return f"{column.label}\n{unit}"

    def copy(self, rows: Iterable[int], columns: Sequence[int]) -> Block:
        """Return the cells as a spreadsheet should get them, with the looked-up volumes marked as calculated."""
        return [[self._copied_text(self.rows[row], column) for column in columns] for row in rows]

    def _copied_text(self, row: GridRow, column: int) -> str:
        text = row.cells[column]
        group_separator = "," if self.cargo.form.context.mark == "." else "\u00a0"
        ungrouped = text.replace(group_separator, "")
        if KEYS[column] in row.looked_up:
            return Calculated(ungrouped)
        return escape_formula(text) if column < len(INPUTS) else ungrouped

    def skipped_inputs(self, row: int) -> set[str]:
        """Return the inputs that Tab passes over, because the row's gauge makes them unnecessary."""
        typed = row_at(self.cargo.rows, row)
        if not (self.cargo.ship and has_gauge(typed)):
            return set()
        return {columns.ULLAGE.name, columns.INNAGE.name, *GAUGED_VOLUMES} - typed.keys()

    def totals(self) -> list[list[str]]:
        """Return the rows of totals: one for each parcel, if there are several, and one for the whole survey.

        If an error prevents the totals, return a single row that says "No total".
        """
        site = self.cargo.report.site
        if site.totals is None:
            return [self._total_row(None, "No total")]
        subtotals = [self._total_row(parcel.totals, "Sub-total", parcel.id.name) for parcel in site.subtotals]
        return [*subtotals, self._total_row(site.totals, "Total")]

    def _total_row(self, totals: Totals | None, label: str, parcel: str = "") -> list[str]:
        cells = {columns.TANK.name: label, columns.PARCEL.name: parcel}
        if totals and self.cargo.stage in totals.by_stage:
            results = totals.by_stage[self.cargo.stage].results
            cells |= {key: grouped(results[key].value, self.cargo.form.context.mark) for key in KEYS if key in results}
        return [cells.get(key, "") for key in KEYS]

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(KEYS)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.column() < len(INPUTS) else _READ_ONLY

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row = self.rows[index.row()]
        if role == Qt.ItemDataRole.EditRole and KEYS[index.column()] in row.looked_up:
            return ""
        if role == Qt.ItemDataRole.ToolTipRole and index.column() >= FIRST_RESULT:
            return f"<p>{html.escape(row.error)}</p>" if row.error else None
        return row.cells[index.column()] if role in _TEXT_ROLES else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self._headings[section] if orientation == Qt.Orientation.Horizontal else section + 1
        if role == Qt.ItemDataRole.ToolTipRole and orientation == Qt.Orientation.Horizontal:
            return COLUMNS[section].help
        return None
