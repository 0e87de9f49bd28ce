"""The cargo sheet as a table of cells, with its row of totals."""

import html
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from innage.cargo import columns, error_text
from innage.cargo.columns import Column, Group
from innage.cargo.document import MAX_TANKS
from innage.cargo.results import TankReport, Totals
from innage.engine.rounding import TABLE_1
from innage.engine.units import Quantity
from innage.viewmodels.clipboard import Block, Calculated
from innage.viewmodels.job.model import CargoModel
from innage.worksheet import lengths
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import grouped, localize
from innage.worksheet.render import escape_formula
from innage.worksheet.unit_names import pretty

Index = QModelIndex | QPersistentModelIndex
INPUTS = [column for column in columns.INPUTS if column.group is not Group.BOOK]
GAUGE_RESULTS = columns.results_in(Group.GAUGE)
RESULTS = columns.results_in(Group.MAIN)
COLUMNS: list[Column] = [*INPUTS, *GAUGE_RESULTS, *RESULTS]
KEYS = [column.name for column in COLUMNS]
FIRST_RESULT = len(INPUTS) + len(GAUGE_RESULTS)
_FROM_GAUGES = (columns.TOV.name, columns.FREE_WATER.name)
_CALCULATED = (*_FROM_GAUGES, *KEYS[len(INPUTS) :])
_TYPED = frozenset(column.name for column in INPUTS)
_FIXED_UNITS = {columns.CORRECTED_GAUGE.name: "gauge", columns.PERCENT_FULL.name: "%", columns.SEDIMENT.name: "%"}
_DECIMALS = re.compile(r"[.,][0-9]*$")
_LEAST_ROWS = 16
_GAUGE_PLACES = {"mm": 0, "cm": 1, "m": 3}
_TEXT_ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole)
_READ = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_WRITE = _READ | Qt.ItemFlag.ItemIsEditable
_ROOT = QModelIndex()


class Line(NamedTuple):
    """A row ready to paint. Where it has a `fault`, that stands in place of its results."""

    cells: list[str]
    fault: str = ""
    faulty: frozenset[str] = frozenset()
    looked_up: frozenset[str] = frozenset()  # inputs that are blank, and show what the gauges give
    full: float = 0  # of 1

    def unlike(self, other: "Line") -> Iterable[int]:
        """The columns that look different."""
        if (self.fault, self.faulty, self.looked_up) != (other.fault, other.faulty, other.looked_up):
            return range(len(KEYS))
        return [column for column, text in enumerate(self.cells) if text != other.cells[column]]

    def lacks(self, column: int, places: int) -> str:
        """What a typed number would need after it to have so many places."""
        found = _DECIMALS.search(self.cells[column])
        return ("." + "0" * places)[len(found[0]) if found else 0 :] if places else ""


class CargoGrid(QAbstractTableModel):
    """There is always a blank row at the end to type into."""

    lines_changed = Signal(list)

    def __init__(self, model: CargoModel) -> None:
        super().__init__()
        self.cargo = model
        self.lines: list[Line] = []
        self._sources: list[tuple[Texts, TankReport | None]] = []
        self._headings: list[str] = []
        self.places: list[int] = []  # what each column of inputs is lined up for; fixed, so nothing moves
        model.calculated.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        rows, tanks = self.cargo.rows, self.cargo.tanks
        count = min(max(len(rows) + 1, _LEAST_ROWS), MAX_TANKS)
        sources = [(rows[i] if i < len(rows) else {}, tanks[i] if i < len(tanks) else None) for i in range(count)]
        had = len(self.lines)
        if count > had:
            self.beginInsertRows(_ROOT, had, count - 1)
            self.lines += [Line([""] * len(KEYS))] * (count - had)
            self._sources += [({}, None)] * (count - had)
            self.endInsertRows()
        elif count < had:
            self.beginRemoveRows(_ROOT, count, had - 1)
            del self.lines[count:], self._sources[count:]
            self.endRemoveRows()
        pairs = enumerate(zip(sources, self._sources, strict=True))
        changed = [row for row, (new, old) in pairs if new[1] is not old[1] or new[0] != old[0]]
        self._sources = sources
        self._replace({row: self._line(*sources[row]) for row in changed})
        if (headings := [self._heading(column) for column in COLUMNS]) != self._headings:
            self._headings = headings
            units = (self.cargo.form.texts.get(column.unit_setting, "") for column in INPUTS)
            self.places = [(TABLE_1 | _GAUGE_PLACES).get(unit, 2) for unit in units]
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(KEYS) - 1)

    def _replace(self, lines: dict[int, Line]) -> None:
        """Only the columns that differ are painted again."""
        differing = {column for row, line in lines.items() for column in line.unlike(self.lines[row])}
        for row, line in lines.items():
            self.lines[row] = line
        for column in differing:
            self.dataChanged.emit(self.index(min(lines), column), self.index(max(lines), column))
        if lines:
            self.lines_changed.emit(list(lines))

    def _line(self, row: Texts, found: TankReport | None) -> Line:
        results, mark = found.results if found else {}, self.cargo.form.context.mark
        cells = {key: grouped(results[key].value, mark) for key in _CALCULATED if key in results}
        looked_up = frozenset(cells.keys() & _FROM_GAUGES - row.keys() if row.keys() & {"ullage", "innage"} else ())
        if gauge := results.get("corrected_gauge"):
            cells["corrected_gauge"] = localize(lengths.written(Quantity(gauge.value, gauge.unit)), mark)
        cells |= {name: row.get(name, "") for name in _TYPED - looked_up}
        fault, faulty = (
            _fault(row, found, self.cargo.ship is not None) if found and found.errors else ("", frozenset[str]())
        )
        if fault:
            cells |= dict.fromkeys(KEYS[FIRST_RESULT:], "") | {KEYS[FIRST_RESULT]: fault}
        full = float(results["percent_full"].value) / 100 if "percent_full" in results else 0
        return Line([cells.get(key, "") for key in KEYS], fault, faulty, looked_up, full)

    def copy(self, rows: Iterable[int], columns: Sequence[int]) -> Block:
        """Return the cells as a spreadsheet should get them, with the looked-up volumes marked as calculated."""
        return [[self._copied(self.lines[row], column) for column in columns] for row in rows]

    def _copied(self, line: Line, column: int) -> str:
        text = line.cells[column]
        ungrouped = text.replace("," if self.cargo.form.context.mark == "." else "\u00a0", "")
        if KEYS[column] in line.looked_up:
            return Calculated(ungrouped)
        return escape_formula(text) if column < len(INPUTS) else ungrouped

    def skipped(self, row: int) -> set[str]:
        """The inputs that Tab passes over, in a row whose gauge gives them."""
        cells = self._sources[row][0] if 0 <= row < len(self._sources) else {}
        if not (self.cargo.ship and cells.keys() & {"ullage", "innage"}):
            return set()
        return {"ullage", "innage", *_FROM_GAUGES} - cells.keys()

    def _heading(self, column: Column) -> str:
        settings = self.cargo.form.texts
        unit = _FIXED_UNITS.get(column.name) or pretty(settings.get(column.unit_setting, ""))
        if column is columns.DENSITY and settings["density_in"] == "air":
            unit += " in air"
        return f"{column.label}\n{unit}"

    def totals(self) -> list[list[str]]:
        """Return a row for each parcel, if there are several, and one for the survey. Any error blanks them."""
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
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(KEYS)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _WRITE if index.column() < len(INPUTS) else _READ

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        line = self.lines[index.row()]
        if role == Qt.ItemDataRole.EditRole and KEYS[index.column()] in line.looked_up:
            return ""
        if role == Qt.ItemDataRole.ToolTipRole and index.column() >= FIRST_RESULT:
            return f"<p>{html.escape(line.fault)}</p>" if line.fault else None
        return line.cells[index.column()] if role in _TEXT_ROLES else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self._headings[section] if orientation == Qt.Orientation.Horizontal else section + 1
        if role == Qt.ItemDataRole.ToolTipRole and orientation == Qt.Orientation.Horizontal:
            return COLUMNS[section].help
        return None


def _fault(row: Texts, tank: TankReport, has_tables: bool) -> tuple[str, frozenset[str]]:
    """Return the message for a row that has errors, and the names of the cells to mark."""
    if row.keys() <= {"tank", "parcel"} and has_tables:  # It is not wrong yet, but is waiting for its gauge.
        return "Gauge it, type “empty”, or remove it", frozenset()
    marked = frozenset(error.field for error in tank.errors)
    error = min(tank.errors, key=lambda error: error.field not in row)
    if error.field == "commodity" and "parcel" in row:
        return f"⚠ Choose the commodity of {row['parcel']}, under Parcels", marked
    message = f"⚠ {error_text.label_of(error.field)} {error.reason}"
    if error.field in ("density_in", "density_at") or (error.field == "dcf" and "parcel" in row):
        message += " (under Parcels and densities)"
    return message, marked
