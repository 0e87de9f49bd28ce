"""The table model that a survey's grid and the table of tank particulars share."""

import html
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from innage.cargo import columns
from innage.cargo.columns import Column, InputColumn
from innage.engine.rounding import TABLE_1
from innage.viewmodels.cargo.editor import RowEditor
from innage.viewmodels.cargo.grid_rows import GridRow
from innage.viewmodels.clipboard import Block, Calculated
from innage.worksheet.fields import Texts
from innage.worksheet.render import escape_formula
from innage.worksheet.unit_names import pretty

Index = QModelIndex | QPersistentModelIndex

_FIXED_UNITS = {
    columns.CORRECTED_GAUGE.name: "gauge",
    columns.PERCENT_FULL.name: "%",
    columns.SEDIMENT.name: "%",
    columns.VAPOUR_PRESSURE.name: "e.g. barg",
    columns.ABSOLUTE_PRESSURE.name: "bara",
    columns.VAPOUR_DENSITY.name: "kg/m³",
}
_SHORT_LABELS = {
    columns.WATER_GAUGE.name: "Water",
    columns.TANK_VOLUME.name: "100 % vol.",
    columns.VAPOUR_TEMPERATURE.name: "Vapour",
    columns.VAPOUR_PRESSURE.name: "Pressure",
    columns.LIQUID_WEIGHT.name: "Liquid",
    columns.VAPOUR_WEIGHT.name: "Vapour",
}
_DECIMALS_BY_UNIT = TABLE_1 | {"mm": 0, "cm": 1, "m": 3, "C": 1, "F": 1, "kg/m3": 1, "API": 1}
_DEFAULT_DECIMALS = 2
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable
_ROOT = QModelIndex()


class CellGrid(QAbstractTableModel):
    """A row for each tank, with the inputs first and then any results. The first column is the tank's name."""

    rows_changed = Signal(list)  # It carries their indexes.
    refreshed = Signal()
    row_noun = "tank"
    max_measured_length = 16  # A column is not widened for more characters than this.

    def __init__(self, editor: RowEditor, all_columns: Sequence[Column]) -> None:
        super().__init__()
        self.editor = editor
        self.cargo = editor.cargo
        self.columns = all_columns
        self.keys = [column.name for column in all_columns]
        self.input_count = sum(isinstance(column, InputColumn) for column in all_columns)
        self.error_column = len(all_columns)  # A row's error is shown from this column on.
        self.shown: frozenset[str] = frozenset(self.keys)
        self.rows: list[GridRow] = []
        # Typed numbers are aligned as if they had this many decimals. It depends only on the unit, so nothing moves.
        self.input_decimals = [0] * len(all_columns)
        self._headings = [""] * len(all_columns)
        self._heading_settings: tuple[Texts, Texts, frozenset[str]] | None = None

    def totals(self) -> list[list[str]]:
        """Return the rows of totals that go under the grid."""
        return []

    def skipped_inputs(self, row: int) -> set[str]:
        """Return the inputs that Tab passes over in a row."""
        return set()

    def completion(self, key: str, text: str) -> str:
        """Return the only parcel whose name starts with a text in the Parcel column, or "" if there is none."""
        names = self.cargo.document.parcels if key == columns.PARCEL.name and text else ()
        fitting = [name for name in names if name.lower().startswith(text.lower())]
        return fitting[0] if len(fitting) == 1 else ""

    def _set_row_count(self, count: int) -> None:
        old_count = len(self.rows)
        if count > old_count:
            self.beginInsertRows(_ROOT, old_count, count - 1)
            self.rows += [GridRow([""] * len(self.keys), {})] * (count - old_count)
            self.endInsertRows()
        elif count < old_count:
            self.beginRemoveRows(_ROOT, count, old_count - 1)
            del self.rows[count:]
            self.endRemoveRows()

    def _replace_rows(self, new_rows: dict[int, GridRow]) -> None:
        """Replace some rows, by their indexes. Only the columns that differ are painted again."""
        changed_columns: set[int] = set()
        for index, row in new_rows.items():
            changed_columns.update(row.changed_columns(self.rows[index]))
            self.rows[index] = row
        for column in changed_columns:
            if self.keys[column] in self.shown or column == self.error_column:
                self.dataChanged.emit(self.index(min(new_rows), column), self.index(max(new_rows), column))
        if new_rows:
            self.rows_changed.emit(list(new_rows))

    def _refresh_headings(self, settings: Texts, result_units: Texts | None = None) -> None:
        of_results = {**settings, **(result_units or {})}
        if (settings, of_results, self.shown) == self._heading_settings:
            return
        self._heading_settings = (settings, of_results, self.shown)
        self._headings = [
            self._heading(column, settings if isinstance(column, InputColumn) else of_results)
            for column in self.columns
        ]
        units = [settings.get(column.unit_setting, "") for column in self.columns]
        self.input_decimals = [_DECIMALS_BY_UNIT.get(unit, _DEFAULT_DECIMALS) for unit in units]
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.keys) - 1)

    def _heading(self, column: Column, settings: Texts) -> str:
        unit = _FIXED_UNITS.get(column.name) or pretty(settings.get(column.unit_setting, ""))
        if column is columns.DENSITY and settings.get("density_in") == "air":
            unit += " in air"
        if column is columns.VAPOUR_TEMPERATURE:
            unit = f"temp. {unit}"
        return f"{_SHORT_LABELS.get(column.name, column.label)}\n{unit}"

    def copy(self, rows: Iterable[int], columns: Sequence[int]) -> Block:
        """Return the cells as a spreadsheet should get them, with the looked-up volumes marked as calculated."""
        return [[self._copied_text(self.rows[row], column) for column in columns] for row in rows]

    def _copied_text(self, row: GridRow, column: int) -> str:
        text = row.cells[column]
        if self.keys[column] in row.looked_up:
            return Calculated(self.ungrouped(text))
        return escape_formula(text) if column < self.input_count else self.ungrouped(text)

    def ungrouped(self, figure: str) -> str:
        """Return a result without the separators between its thousands."""
        return figure.replace("," if self.cargo.context.mark == "." else "\u00a0", "")

    def _tool_tip(self, row: GridRow, column: int) -> str:
        key = self.keys[column]
        if row.error and column >= self.error_column:
            return row.error.text
        sentences = [row.marks[key].text] if key in row.marks else []
        if key in row.inherited:
            sentences.append("This value was entered elsewhere in the job. Type here to use a different one.")
        if column == 0 and row.in_pane:
            sentences.append(f"More inputs are in the tank's pane below the grid: {row.in_pane}.")
        return " ".join(sentences)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self.keys)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.column() < self.input_count else _READ_ONLY

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row = self.rows[index.row()]
        column = index.column()
        if role == Qt.ItemDataRole.DisplayRole:
            return row.cells[column]
        if role == Qt.ItemDataRole.EditRole:
            return "" if self.keys[column] in row.looked_up | row.inherited else row.cells[column]
        if role == Qt.ItemDataRole.AccessibleDescriptionRole:
            return self._tool_tip(row, column)
        if role == Qt.ItemDataRole.ToolTipRole and (tip := self._tool_tip(row, column)):
            return f"<p>{html.escape(tip)}</p>"
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Qt.ItemDataRole.DisplayRole:
            return self._headings[section]
        if role == Qt.ItemDataRole.ToolTipRole:
            return self.columns[section].help
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return self.alignment(section)
        return None

    def is_text(self, column: int) -> bool:
        return self.keys[column] in (columns.TANK.name, columns.PARCEL.name)

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignLeft if self.is_text(column) else Qt.AlignmentFlag.AlignRight
        return side | Qt.AlignmentFlag.AlignVCenter
