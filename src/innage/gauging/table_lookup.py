"""Looking a gauge up in one tank's capacity tables, and recording the rows that were used."""

from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from innage.engine import capacity, gauging
from innage.engine.capacity import CapacityTable, ColumnValue, Gauge, Interpolation, RowUsed, TableKind, Tank
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, round_half_up, significant
from innage.engine.units import METRES, Quantity, rescale
from innage.gauging import warnings
from innage.gauging.trim_list import TrimList, list_in_words, trim_in_words
from innage.worksheet import lengths
from innage.worksheet.calculation import Cell
from innage.worksheet.numbers import figure, term
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

ROW_HEADINGS = ("For", "Column", "Entered at", "Row", "Cell", "Next row", "Cell", "Interpolated", "Unit")
_ZERO = Decimal(0)


class GaugeMethod(StrEnum):
    """The way in which a gauge became a volume. The value is the text of `Fact.GAUGED`."""

    TABLES = "tables"
    BOOK_ROWS = "book rows"
    EVEN_LAYER = "even layer"
    WEDGE = "wedge"
    NO_WEDGE = "wedge formula, no wedge"

    @property
    def source(self) -> str:
        """The method as a result cites it."""
        return {GaugeMethod.TABLES: "capacity tables", GaugeMethod.WEDGE: "wedge formula"}.get(self, self.value)


class Level(NamedTuple):
    """The gauge of a surface in the tank: the top of the oil, or of the free water."""

    kind: Gauge
    length: Quantity
    field: str  # The field on which an error about it is raised.
    name: str  # The name of its volume in the working.


class Measured(NamedTuple):
    """The volume under a level in a tank, rounded and exact, with the corrected gauge and the method that gave it."""

    volume: Quantity  # It is rounded by Table 1.
    exact: Decimal
    corrected: Level  # It is the kind of gauge that the table of volumes has, in that table's unit.
    method: GaugeMethod = GaugeMethod.TABLES


class _CorrectionTable(NamedTuple):
    table: CapacityTable
    across: Decimal  # The trim or the list with which it is entered.


def column_in_words(table: CapacityTable, heading: Decimal) -> str:
    """Write the trim or the list of one column."""
    if table.holds is TableKind.LIST:
        return list_in_words(heading)
    return trim_in_words(Quantity(heading, table.trim_unit))


def columns_in_words(table: CapacityTable) -> str:
    """Write the range of trims or lists that a table covers."""
    first, last = (column_in_words(table, heading) for heading in capacity.span(table))
    return first if first == last else f"{first} to {last}"


class TableLookup:
    """Looks levels up in one tank's tables, and writes each step on a worksheet.

    `rows` collects a line under ROW_HEADINGS for each column that was read. `source` names the tables in an error.
    """

    def __init__(self, sheet: Worksheet, tank: Tank, source: str) -> None:
        self.sheet = sheet
        self.tank = tank
        self.volumes = tank.tables[TableKind.VOLUMES]
        self.rows: list[tuple[Cell, ...]] = []
        self._source = source

    def require_measure(self, name: str, purpose: str) -> Quantity:
        """Return one of the tank's measures, or raise an error that says what it is needed for."""
        if name not in self.tank.measures:
            raise InputError(name, f"is needed {purpose}")
        return self.tank.measures[name]

    def converted(self, level: Level, kind: Gauge) -> Level:
        """Return a level as an innage or as an ullage, whichever `kind` is. The two add up to the reference height.

        A conversion raises if that height is unknown, or is less than the level.
        """
        if level.kind is kind:
            return level
        height = self.require_measure("reference_height", f"to turn the {level.kind} into an {kind}")
        unit = level.length.unit if level.length.unit == height.unit else self.volumes.gauge_unit
        other = Quantity(gauging.as_gauge(height, unit) - gauging.as_gauge(level.length, unit), unit)
        if other.number < 0:
            raise InputError(level.field, f"must not be more than the reference height, {lengths.written(height)}")
        numbers = f"{lengths.written(height)} − {lengths.written(level.length)}"
        self._length_step(f"{level.name}: {kind}", f"Reference height − {level.kind}", numbers, other)
        return level._replace(kind=kind, length=other)

    def entry(self, table: CapacityTable, level: Level) -> Decimal:
        """Return the gauge to look up in a table: the level in the table's kind and unit, plus the datum offset."""
        unit = table.gauge_unit
        gauge = gauging.as_gauge(self.converted(level, table.gauge).length, unit)
        datum = self.tank.measures.get("datum")
        if not datum or not datum.number:
            return gauge
        offset = gauging.as_gauge(datum, unit) * self._sign(table.gauge)
        numbers = f"{figure(gauge)} + {term(offset)}"
        self._length_step(f"{level.name}: entry", "Gauge + datum offset", numbers, Quantity(gauge + offset, unit))
        return gauge + offset

    def volume(self, level: Level, trim_list: TrimList, typed_correction: Quantity | None = None) -> Measured:
        """Return the volume under a level, corrected for trim and list. Warn of a missing or a double correction.

        A table of corrections holds either lengths, which correct the gauge, or volumes, which correct the volume.
        `typed_correction` is a length that is added to the gauge, as well as the tables' own corrections.
        """
        self._check_corrections(trim_list, typed_correction)
        corrections = self._correction_tables(trim_list)
        of_gauge = [correction for correction in corrections if correction.table.unit in METRES]
        of_volume = [correction for correction in corrections if correction.table.unit not in METRES]
        gauge = self._corrected_gauge(level, of_gauge, typed_correction)
        trim = self._trim(self.volumes, trim_list) if self.volumes.columns else _ZERO
        parts = [self.look_up(self.volumes, gauge.number, trim, level, level.name)]
        for correction in of_volume:
            parts.append(rescale(self._correction(correction, level), self.volumes.unit))
        return self.rounded(level.name, parts, level._replace(kind=self.volumes.gauge, length=gauge))

    def rounded(self, name: str, parts: list[Decimal], corrected: Level) -> Measured:
        """Return the sum of `parts`, a volume and its corrections, rounded. A negative sum becomes 0, with a warning.

        `name` labels the step in the working. `corrected` is the level that is returned with the volume.
        """
        exact = sum(parts, _ZERO)
        unit = self.volumes.unit
        if exact < 0:
            self.sheet.warnings.append(warnings.NegativeVolume(name))
            exact = _ZERO
        volume = round_half_up(exact, TABLE_1[unit])
        formula = "Volume + correction, rounded" if len(parts) > 1 else "Rounded"
        self.sheet.step(name, formula, " + ".join(map(term, parts)), volume, unit, "11.5.1, Table 1")
        return Measured(Quantity(volume, unit), exact, corrected)

    def look_up(self, table: CapacityTable, gauge: Decimal, across: Decimal, level: Level, name: str) -> Decimal:
        """Return a table's figure at a gauge and at the trim or list `across`, and record the rows that gave it.

        Raise outside the table, and warn if a doubtful cell is used. `level` only gives the field and name for those
        messages. `name` labels the steps in the working.
        """
        try:
            interpolation = capacity.look_up(table, gauge, across)
        except capacity.OutsideColumns:
            field = "list" if table.holds is TableKind.LIST else "trim"
            wanted = column_in_words(table, significant(across, 6))
            covered = columns_in_words(table)
            raise InputError(field, f"comes to {wanted}, but {self._source} cover only {covered}") from None
        except capacity.OutsideRows:
            raise InputError(level.field, self._outside_rows_reason(table, gauge)) from None
        except capacity.LeftOut:
            raise InputError(level.field, "needs rows that this job does not have: import the ship's tables") from None
        self.sheet.rows_used |= {RowUsed(self.tank.name, table.holds, row) for row in interpolation.rows}
        self.sheet.warnings += [warnings.AnomalousRows(level.name, text) for text in interpolation.anomalies]
        if self.sheet.explain:
            self._explain(table, gauge, across, interpolation, name)
        return interpolation.value

    def _sign(self, kind: Gauge) -> int:
        """Return 1 if a kind of gauge runs in the same direction as the table of volumes, or else -1."""
        return 1 if kind is self.volumes.gauge else -1

    def _check_corrections(self, trim_list: TrimList, typed_correction: Quantity | None) -> None:
        """Warn of a trim or a list that is not corrected for, or that may be corrected for twice.

        Raise if a correction is typed although the tables correct for both.
        """
        corrects_trim = bool(self.volumes.columns) or TableKind.TRIM in self.tank.tables
        corrects_list = TableKind.LIST in self.tank.tables
        warn = self.sheet.warnings.append
        if typed_correction:
            if corrects_trim and corrects_list:
                raise InputError("gauge_correction", "must be left out: the tables correct for both trim and list")
            if corrects_trim or corrects_list:
                warn(warnings.CorrectedTwice(TableKind.TRIM if corrects_trim else TableKind.LIST))
        else:
            if trim_list.trim and trim_list.trim.number and not corrects_trim:
                warn(warnings.NoTrimTable())
            if trim_list.list and not corrects_list:
                warn(warnings.NoListTable())
        if trim_list.list is None and corrects_list:
            warn(warnings.NoListGiven())

    def _correction_tables(self, trim_list: TrimList) -> list[_CorrectionTable]:
        """Return the tank's tables of trim and list corrections that apply, each with the trim or list to look up."""
        corrections = []
        for kind, table in self.tank.tables.items():
            if kind is TableKind.TRIM:
                across = self._trim(table, trim_list)
            elif kind is TableKind.LIST:
                across = trim_list.list or _ZERO
            else:
                continue
            if across or not table.nil_when_level:
                corrections.append(_CorrectionTable(table, across))
        return corrections

    def _trim(self, table: CapacityTable, trim_list: TrimList) -> Decimal:
        if trim_list.trim is None:
            raise InputError("trim", f"or the two drafts are needed: {self._source} depend on the trim")
        return rescale(trim_list.trim, table.trim_unit)

    def _corrected_gauge(
        self, level: Level, corrections: list[_CorrectionTable], typed_correction: Quantity | None
    ) -> Quantity:
        """Return the gauge to look up in the table of volumes, with its corrections added. Each is rounded first."""
        unit = self.volumes.gauge_unit
        shifts = []
        if typed_correction:
            shifts.append(gauging.round_correction(typed_correction, unit) * self._sign(level.kind))
        for correction in corrections:
            length = self._correction(correction, level)
            shifts.append(gauging.round_correction(length, unit) * self._sign(correction.table.gauge))
        observed = self.entry(self.volumes, level)
        gauge = Quantity(gauging.as_gauge(Quantity(observed + sum(shifts), unit), unit), unit)
        if shifts:
            formula = f"Gauge + correction, to {'1/16 in' if unit == 'in' else '1 mm'}"
            numbers = " + ".join([figure(observed), *map(term, shifts)])
            self._length_step(f"{level.name}: corrected {self.volumes.gauge}", formula, numbers, gauge)
        return gauge

    def _correction(self, correction: _CorrectionTable, level: Level) -> Quantity:
        """Look up a trim or list correction, and return it ready to add: negated if its table is to be subtracted."""
        table, across = correction
        name = f"{level.name}: {table.holds} correction"
        if table.subtract:
            name += ", subtracted"
        value = self.look_up(table, self.entry(table, level), across, level, name)
        return Quantity(-value if table.subtract else value, table.unit)

    def _outside_rows_reason(self, table: CapacityTable, gauge: Decimal) -> str:
        first = table.gauge_at(0)
        last = table.gauge_at(-1)
        contents = "volumes" if table.holds is TableKind.VOLUMES else f"{table.holds} corrections"
        start = f"comes to an {table.gauge} of {_gauge_text(table, gauge)}"
        if first <= gauge <= last:
            return f"{start}, where the {contents} of {self._source} are blank"
        span = f"{_gauge_text(table, first)} to {_gauge_text(table, last)}"
        return f"{start}, but the {contents} of {self._source} run from {span}"

    def _explain(
        self, table: CapacityTable, gauge: Decimal, across: Decimal, interpolation: Interpolation, name: str
    ) -> None:
        for column in interpolation.columns:
            self._explain_column(table, gauge, column, name)
        first = interpolation.columns[0]
        last = interpolation.columns[-1]
        if first is not last and first.heading is not None and last.heading is not None:
            numbers = _interpolation_text(across, first.heading, last.heading, first.value, last.value)
            formula = f"Between those columns, at {column_in_words(table, significant(across, 6))}"
            self.sheet.step(name, formula, numbers, significant(interpolation.value, 12), table.unit, "")

    def _explain_column(self, table: CapacityTable, gauge: Decimal, column: ColumnValue, name: str) -> None:
        low, high = column.low, column.high
        if low is None or high is None:
            return
        low_gauge = _gauge_text(table, low.gauge)
        next_row: tuple[Cell, Cell]
        if low == high:
            value = column.value
            formula = f"The row for {low_gauge}"
            numbers = ""
            next_row = ("", "")
        else:
            high_gauge = _gauge_text(table, high.gauge)
            value = significant(column.value, 10)
            formula = f"Between the rows for {low_gauge} and {high_gauge}"
            numbers = _interpolation_text(gauge, low.gauge, high.gauge, low.cell, high.cell)
            next_row = (high_gauge, high.cell)
        heading = ""
        if column.heading is not None:
            heading = column_in_words(table, column.heading)
            formula += f"; {heading}"
        self.sheet.step(name, formula, numbers, value, table.unit, "")
        entered_at = _gauge_text(table, gauge)
        self.rows.append((name, heading, entered_at, low_gauge, low.cell, *next_row, value, pretty(table.unit)))

    def _length_step(self, name: str, formula: str, numbers: str, length: Quantity) -> None:
        if length.unit == "in":
            self.sheet.step(name, formula, numbers, lengths.written(length), "", "")
        else:
            self.sheet.step(name, formula, numbers, length.number, length.unit, "")


def _gauge_text(table: CapacityTable, gauge: Decimal) -> str:
    return lengths.written(Quantity(gauge, table.gauge_unit))


def _interpolation_text(x: Decimal, x0: Decimal, x1: Decimal, y0: Decimal, y1: Decimal) -> str:
    rise = f"{figure(y1)} − {term(y0)}"
    run = f"{figure(x1)} − {term(x0)}"
    return f"{figure(y0)} + ({rise}) × ({figure(x)} − {term(x0)}) / ({run})"
