"""Entering one tank's tables with a gauge, and writing down the rows that were used."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine import capacity, gauging
from innage.engine.capacity import CapacityTable, Found, Gauge, RowUsed, Run, TableKind, Tank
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
_NOTHING = Decimal(0)


class Level(NamedTuple):
    """A surface in the tank, with the field to blame for it and its volume's name in the working."""

    kind: Gauge
    length: Quantity
    field: str
    name: str


class Measured(NamedTuple):
    volume: Quantity  # rounded by Table 1
    exact: Decimal
    corrected: Level  # of the volume table's kind, and in its unit


def column_in_words(table: CapacityTable, head: Decimal) -> str:
    return list_in_words(head) if table.holds is TableKind.LIST else trim_in_words(Quantity(head, table.trim_unit))


def columns_in_words(table: CapacityTable) -> str:
    return " to ".join(dict.fromkeys(column_in_words(table, head) for head in capacity.span(table)))


class TableLookup:
    """`rows` has a line under ROW_HEADINGS for each column that was read. `source` names the tables in an error."""

    def __init__(self, sheet: Worksheet, tank: Tank, source: str) -> None:
        self.sheet, self.tank, self._source = sheet, tank, source
        self.volumes = tank.tables[TableKind.VOLUMES]
        self.rows: list[tuple[Cell, ...]] = []

    def measure(self, name: str, why: str) -> Quantity:
        if name not in self.tank.measures:
            raise InputError(name, f"is needed {why}")
        return self.tank.measures[name]

    def turned(self, level: Level, kind: Gauge) -> Level:
        """Innage = reference height − ullage, and the other way about."""
        if level.kind is kind:
            return level
        height = self.measure("reference_height", f"to turn the {level.kind} into an {kind}")
        unit = level.length.unit if level.length.unit == height.unit else self.volumes.gauge_unit
        other = Quantity(gauging.as_gauge(height, unit) - gauging.as_gauge(level.length, unit), unit)
        if other.number < 0:
            raise InputError(level.field, f"must not be more than the reference height, {lengths.written(height)}")
        numbers = f"{lengths.written(height)} − {lengths.written(level.length)}"
        self._length_step(f"{level.name}: {kind}", f"Reference height − {level.kind}", numbers, other)
        return level._replace(kind=kind, length=other)

    def entry(self, table: CapacityTable, level: Level) -> Decimal:
        """The gauge in the table's own terms."""
        unit = table.gauge_unit
        gauge = gauging.as_gauge(self.turned(level, table.gauge).length, unit)
        datum = self.tank.measures.get("datum")
        if not datum or not datum.number:
            return gauge
        offset = gauging.as_gauge(datum, unit) * (1 if table.gauge is self.volumes.gauge else -1)
        numbers = f"{figure(gauge)} + {term(offset)}"
        self._length_step(f"{level.name}: entry", "Gauge + datum offset", numbers, Quantity(gauge + offset, unit))
        return gauge + offset

    def volume(self, level: Level, afloat: TrimList, typed: Quantity | None = None) -> Measured:
        """`typed` is a correction of the gauge that is known already."""
        self._warn_of_what_is_not_corrected(afloat, typed)
        unit, kind = self.volumes.gauge_unit, self.volumes.gauge
        corrections = self._corrections(afloat)
        shifts = [gauging.round_correction(typed, unit) * (1 if level.kind is kind else -1)] if typed else []
        for table, across in corrections:
            if table.unit in METRES:
                found = self._correction(table, self.entry(table, level), across, level)
                shifts.append(gauging.round_correction(found, unit) * (1 if table.gauge is kind else -1))
        observed = self.entry(self.volumes, level)
        gauge = gauging.as_gauge(Quantity(observed + sum(shifts), unit), unit)
        if shifts:
            formula = f"Gauge + correction, to {'1/16 in' if unit == 'in' else '1 mm'}"
            numbers = " + ".join([figure(observed), *map(term, shifts)])
            self._length_step(f"{level.name}: corrected {kind}", formula, numbers, Quantity(gauge, unit))
        trim = self._trim(self.volumes, afloat) if self.volumes.columns else _NOTHING
        parts = [self.look_up(self.volumes, gauge, trim, level, level.name)]
        for table, across in corrections:
            if table.unit not in METRES:
                parts.append(
                    rescale(self._correction(table, self.entry(table, level), across, level), self.volumes.unit)
                )
        return self.rounded(level.name, parts, level._replace(kind=kind, length=Quantity(gauge, unit)))

    def rounded(self, name: str, parts: list[Decimal], corrected: Level) -> Measured:
        exact, unit = sum(parts, _NOTHING), self.volumes.unit
        if exact < 0:
            self.sheet.warnings.append(warnings.NegativeVolume(name))
            exact = _NOTHING
        volume = round_half_up(exact, TABLE_1[unit])
        formula = "Volume + correction, rounded" if len(parts) > 1 else "Rounded"
        self.sheet.step(name, formula, " + ".join(map(term, parts)), volume, unit, "11.5.1, Table 1")
        return Measured(Quantity(volume, unit), exact, corrected)

    def _warn_of_what_is_not_corrected(self, afloat: TrimList, typed: Quantity | None) -> None:
        tables = self.tank.tables
        has_trim = bool(self.volumes.columns) or TableKind.TRIM in tables
        if typed and has_trim and TableKind.LIST in tables:
            raise InputError("gauge_correction", "must be left out: the tables correct for both trim and list")
        if typed and (has_trim or TableKind.LIST in tables):
            corrected = TableKind.TRIM if has_trim else TableKind.LIST
            self.sheet.warnings.append(warnings.CorrectedTwice(corrected))
        if afloat.trim and afloat.trim.number and not (has_trim or typed):
            self.sheet.warnings.append(warnings.NoTrimTable())
        if afloat.list and not (TableKind.LIST in tables or typed):
            self.sheet.warnings.append(warnings.NoListTable())
        if afloat.list is None and TableKind.LIST in tables:
            self.sheet.warnings.append(warnings.NoListGiven())

    def _corrections(self, afloat: TrimList) -> list[tuple[CapacityTable, Decimal]]:
        """The tables that must be entered, each with its trim or its list."""
        found = [
            (table, self._trim(table, afloat) if holds is TableKind.TRIM else afloat.list or _NOTHING)
            for holds, table in self.tank.tables.items()
            if holds is not TableKind.VOLUMES
        ]
        return [(table, across) for table, across in found if across or not table.nil_when_level]

    def _trim(self, table: CapacityTable, afloat: TrimList) -> Decimal:
        if afloat.trim is None:
            raise InputError("trim", f"or the two drafts are needed: {self._source} depend on the trim")
        return rescale(afloat.trim, table.trim_unit)

    def _correction(self, table: CapacityTable, gauge: Decimal, across: Decimal, level: Level) -> Quantity:
        """With the sign with which it is added."""
        name = f"{level.name}: {table.holds} correction{', subtracted' if table.subtract else ''}"
        found = self.look_up(table, gauge, across, level, name)
        return Quantity(-found if table.subtract else found, table.unit)

    def look_up(self, table: CapacityTable, gauge: Decimal, across: Decimal, level: Level, name: str) -> Decimal:
        try:
            found = capacity.look_up(table, gauge, across)
        except capacity.OutsideColumns:
            field = "list" if table.holds is TableKind.LIST else "trim"
            given, span = column_in_words(table, significant(across, 6)), columns_in_words(table)
            raise InputError(field, f"comes to {given}, but {self._source} cover only {span}") from None
        except capacity.OutsideRows:
            raise InputError(level.field, self._outside(table, gauge)) from None
        except capacity.LeftOut:
            raise InputError(level.field, "needs rows that this job does not carry: import the ship's tables") from None
        self.sheet.rows_used |= {RowUsed(self.tank.name, table.holds, row) for row in found.rows}
        self.sheet.warnings += [warnings.DoubtfulRows(level.name, text) for text in found.flaws]
        if self.sheet.explain:
            self._explain(table, gauge, across, found, name)
        return found.value

    def _outside(self, table: CapacityTable, gauge: Decimal) -> str:
        at, first, last = (_gauge(table, each) for each in (gauge, table.gauge_at(0), table.gauge_at(-1)))
        which = "volumes" if table.holds is TableKind.VOLUMES else f"{table.holds} corrections"
        if table.gauge_at(0) <= gauge <= table.gauge_at(-1):
            return f"comes to an {table.gauge} of {at}, where the {which} of {self._source} are blank"
        return f"comes to an {table.gauge} of {at}, but the {which} of {self._source} run from {first} to {last}"

    def _explain(self, table: CapacityTable, gauge: Decimal, across: Decimal, found: Found, name: str) -> None:
        for run in found.runs:
            self._explain_run(table, gauge, run, name)
        first, last = found.runs[0], found.runs[-1]
        if first is not last and first.column is not None and last.column is not None:
            numbers = _between(across, first.column, last.column, first.value, last.value)
            formula = f"Between those columns, at {column_in_words(table, significant(across, 6))}"
            self.sheet.step(name, formula, numbers, significant(found.value, 12), table.unit, "")

    def _explain_run(self, table: CapacityTable, gauge: Decimal, run: Run, name: str) -> None:
        if run.low is None or run.high is None:
            return
        column = "" if run.column is None else column_in_words(table, run.column)
        at, low, high = (_gauge(table, each) for each in (gauge, run.low.gauge, run.high.gauge))
        value = run.value if run.low == run.high else significant(run.value, 10)
        beyond: tuple[Cell, Cell] = ("", "")
        if run.low == run.high:
            formula, numbers = f"The row for {low}", ""
        else:
            formula = f"Between the rows for {low} and {high}"
            numbers = _between(gauge, run.low.gauge, run.high.gauge, run.low.cell, run.high.cell)
            beyond = (high, run.high.cell)
        self.sheet.step(name, f"{formula}; {column}" if column else formula, numbers, value, table.unit, "")
        self.rows.append((name, column, at, low, run.low.cell, *beyond, value, pretty(table.unit)))

    def _length_step(self, name: str, formula: str, numbers: str, length: Quantity) -> None:
        if length.unit == "in":
            self.sheet.step(name, formula, numbers, lengths.written(length), "", "")
        else:
            self.sheet.step(name, formula, numbers, length.number, length.unit, "")


def _gauge(table: CapacityTable, gauge: Decimal) -> str:
    return lengths.written(Quantity(gauge, table.gauge_unit))


def _between(x: Decimal, x0: Decimal, x1: Decimal, y0: Decimal, y1: Decimal) -> str:
    rise, run = f"{figure(y1)} − {term(y0)}", f"{figure(x1)} − {term(x0)}"
    return f"{figure(y0)} + ({rise}) × ({figure(x)} − {term(x0)}) / ({run})"
