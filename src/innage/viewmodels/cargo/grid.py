"""The cargo sheet as a table of cells, with its row of totals."""

import html
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from innage.cargo import columns, tank
from innage.cargo.document import MAX_TANKS
from innage.cargo.totals import Side
from innage.engine.rounding import TABLE_1
from innage.engine.units import Quantity
from innage.viewmodels.cargo.job import CargoModel
from innage.viewmodels.clipboard import Block, Calculated
from innage.worksheet import lengths
from innage.worksheet.calculation import Calculation
from innage.worksheet.fields import Texts
from innage.worksheet.numbers import grouped, localize
from innage.worksheet.render import escape_formula
from innage.worksheet.unit_names import pretty

Index = QModelIndex | QPersistentModelIndex
INPUTS = columns.IN_THE_GRID
GAUGED = {
    "corrected_gauge": ("Corrected", "The gauge as it enters the table: after the datum, the trim and the list."),
    "percent_full": ("Full", "The TOV, in per cent of the volume at the top of the table."),
}
RESULTS = {
    "gov": ("GOV", "Gross observed volume: TOV less free water, with any shell and roof corrections."),
    "vcf": ("VCF", "Volume correction factor, from the tank's temperature to the base."),
    "gsv": ("GSV", "Gross standard volume: GOV × VCF."),
    "nsv": ("NSV", "Net standard volume: GSV less sediment and water."),
    "tcv": ("TCV", "Total calculated volume: GSV plus free water."),
    "weight_vacuo": ("Gross in vacuo", "The weight of the GSV in vacuo: its true mass."),
    "weight_air": ("Gross in air", "The weight of the GSV in air: what a scale would show."),
    "net_weight_vacuo": ("Net in vacuo", "The weight of the NSV in vacuo: its true mass."),
    "net_weight_air": ("Net in air", "The weight of the NSV in air: what a scale would show."),
}
KEYS = [*(field.name for field in INPUTS), *GAUGED, *RESULTS]
FIRST_RESULT = len(INPUTS) + len(GAUGED)
_WORKED = GAUGED | RESULTS
_FROM_GAUGES = ("tov", "free_water")
_TYPED = frozenset(field.name for field in INPUTS)
_LABELS = {field.name: field.label for field in tank.PROCEDURE.fields}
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
        self._sources: list[tuple[Texts, Calculation | None]] = []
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
        if (headings := [self._heading(key) for key in KEYS]) != self._headings:
            self._headings = headings
            units = (self.cargo.form.texts.get(columns.UNITS.get(key, ""), "") for key in KEYS[: len(INPUTS)])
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

    def _line(self, row: Texts, found: Calculation | None) -> Line:
        results, mark = found.results if found else {}, self.cargo.form.context.mark
        cells = {key: grouped(results[key].value, mark) for key in (*_FROM_GAUGES, *_WORKED) if key in results}
        looked_up = frozenset(cells.keys() & _FROM_GAUGES - row.keys() if row.keys() & {"ullage", "innage"} else ())
        if gauge := results.get("corrected_gauge"):
            cells["corrected_gauge"] = localize(lengths.written(Quantity(gauge.value, gauge.unit)), mark)
        cells |= {name: row.get(name, "") for name in _TYPED - looked_up}
        fault, faulty = _fault(row, found) if found and found.errors else ("", frozenset[str]())
        if fault:
            cells |= dict.fromkeys(RESULTS, "") | {KEYS[FIRST_RESULT]: fault}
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

    def _heading(self, key: str) -> str:
        settings = self.cargo.form.texts
        if key in GAUGED:
            label, unit = GAUGED[key][0], "%" if key == "percent_full" else "gauge"
        elif key in RESULTS:
            label, unit = (
                RESULTS[key][0],
                "" if key == "vcf" else settings["weight_unit" if "weight" in key else "volume_unit"],
            )
        else:
            label = INPUTS[KEYS.index(key)].label
            unit = "%" if key == "sediment" else settings.get(columns.UNITS.get(key, ""), "")
        return f"{label}\n{pretty(unit)}{' in air' * (key == 'density' and settings['density_in'] == 'air')}"

    def totals(self) -> list[list[str]]:
        """A row for each parcel, if there are several, and one for the sheet. Blank, unless every tank is sound."""
        found, prefix = self.cargo.calculation, Side.OPENING.prefix if self.cargo.on_opening else ""

        def row(part: Calculation, **words: str) -> list[str]:
            figures = (part.results.get(prefix + key) for key in KEYS)
            return [
                grouped(f.value, found.context.mark) if f else words.get(key, "")
                for key, f in zip(KEYS, figures, strict=True)
            ]

        if not found.results:
            return [row(found, tank="No total")]
        each = [row(part, tank="Sub-total", parcel=part.title) for part in found.parcels if len(found.parcels) > 1]
        return [*each, row(found, tank="Total")]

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
            return INPUTS[section].help if section < len(INPUTS) else _WORKED[KEYS[section]][1]
        return None


def _fault(row: Texts, found: Calculation) -> tuple[str, frozenset[str]]:
    """A tank that has only its name is not wrong yet, but waiting."""
    if row.keys() <= {"tank", "parcel"} and found.context.ship:
        return "Gauge it, type “empty”, or remove it", frozenset()
    name = min(found.errors, key=lambda name: name not in row)
    if name == "commodity" and "parcel" in row:
        return f"⚠ Choose the commodity of {row['parcel']}, under Parcels", frozenset(found.errors)
    where = (
        " (under Parcels and densities)"
        if name in ("density_in", "density_at") or (name == "dcf" and "parcel" in row)
        else ""
    )
    return f"⚠ {_LABELS.get(name, name)} {found.errors[name]}{where}", frozenset(found.errors)
