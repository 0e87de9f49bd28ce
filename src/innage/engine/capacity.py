"""A ship's capacity tables, and interpolation in them. Nothing is ever extrapolated."""

from bisect import bisect_left
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum
from functools import cached_property, lru_cache
from typing import NamedTuple

from innage.engine.gauging import interpolate
from innage.engine.rounding import significant
from innage.engine.units import Quantity

MAX_ROWS = 100_000
MAX_COLUMNS = 100
MAX_TANKS_OF_A_SHIP = 200


class TableKind(StrEnum):
    VOLUMES = "volumes"
    TRIM = "trim"  # A table of trim or list holds corrections, as lengths or as volumes.
    LIST = "list"


class Gauge(StrEnum):
    ULLAGE = "ullage"
    INNAGE = "innage"


class Anomaly(NamedTuple):
    """A cell that looks wrong. If it has no `column`, it is the step from the row before that looks wrong."""

    row: int
    column: int | None
    text: str


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CapacityTable:
    """One table of a tank: its volumes, or its corrections for trim or list.

    `text` has a line "gauge,cell,cell" for each row, in order of rising gauge. A row is parsed only when it is looked
    up.
    """

    holds: TableKind
    gauge: Gauge
    gauge_unit: str  # It is mm, cm, m or in.
    unit: str  # The unit of its cells.
    text: str
    columns: tuple[Decimal, ...] = ()  # Trims by the stern, or degrees to port. A single column of volumes has none.
    trim_unit: str = ""
    subtract: bool = False  # Its corrections are subtracted, and not added.
    nil_when_level: bool = False  # Its corrections are 0 with no trim or list, so it need not be entered then.
    full: Decimal | None = None  # The volume at its top.
    last: Decimal = Decimal(0)  # Its greatest gauge. An excerpt keeps this even if it lacks that row.
    anomalies: tuple[Anomaly, ...] = ()
    # In an excerpt, the indexes before which rows were left out. The number of rows stands for the end.
    cuts: frozenset[int] = frozenset()

    @cached_property
    def lines(self) -> list[str]:
        return self.text.splitlines()

    def gauge_at(self, row: int) -> Decimal:
        return _gauge_of(self.lines[row])

    def cell(self, row: int, column: int) -> Decimal | None:
        text = self.lines[row].split(",")[column + 1]
        return Decimal(text) if text else None

    def excerpt(self, rows: Collection[int]) -> "CapacityTable":
        """Return a table of only those rows, which remembers where others were left out."""
        new_index = {row: index for index, row in enumerate(sorted(rows))}
        cuts = set()
        for row, index in new_index.items():
            follows_a_gap = row > 0 and row - 1 not in new_index
            if follows_a_gap or row in self.cuts:
                cuts.add(index)
        end = len(self.lines)
        if end in self.cuts or end - 1 not in new_index:
            cuts.add(len(new_index))
        return replace(
            self,
            text="\n".join(self.lines[row] for row in new_index),
            anomalies=tuple(
                anomaly._replace(row=new_index[anomaly.row]) for anomaly in self.anomalies if anomaly.row in new_index
            ),
            cuts=frozenset(cuts),
        )


def _gauge_of(line: str) -> Decimal:
    return Decimal(line.partition(",")[0])


class Tank(NamedTuple):
    """One tank of a ship or a terminal, with its capacity tables and its measures."""

    name: str
    tables: Mapping[TableKind, CapacityTable]  # There is always a table of volumes.
    measures: Mapping[str, Quantity]  # Its reference height, datum offset and so on, by the names of their fields.


class RowUsed(NamedTuple):
    """A row of a tank's capacity table that a calculation read, and that an excerpt must therefore keep."""

    tank: str
    holds: TableKind
    row: int


@dataclass(frozen=True, eq=False)
class Ship:
    """The capacity tables of a ship or a terminal.

    `edition` is a digest of the complete tables. An excerpt keeps the edition of the tables that it was taken from.
    """

    name: str
    edition: str
    tanks: Mapping[str, Tank] = field(repr=False)
    whole: bool = True  # It is false for an excerpt.

    def excerpt(self, used: Collection[RowUsed]) -> "Ship":
        """Return a copy that has every tank and its measures, but only the rows that were used."""
        rows: dict[tuple[str, TableKind], set[int]] = {}
        for row_used in used:
            rows.setdefault((row_used.tank, row_used.holds), set()).add(row_used.row)
        tanks = {
            name: tank._replace(
                tables={holds: table.excerpt(rows.get((name, holds), ())) for holds, table in tank.tables.items()}
            )
            for name, tank in self.tanks.items()
        }
        return replace(self, tanks=tanks, whole=False)


class TablePoint(NamedTuple):
    gauge: Decimal
    cell: Decimal


class ColumnValue(NamedTuple):
    """The value of one column at a gauge, and the rows on each side of the gauge.

    If the gauge is on a row, `low` and `high` are the same. Both are None for the 0 that a table of list implies.
    """

    heading: Decimal | None  # The column's trim or list.
    low: TablePoint | None
    high: TablePoint | None
    value: Decimal


class Interpolation(NamedTuple):
    """The value that a table gives, and what it was interpolated from."""

    value: Decimal
    columns: tuple[ColumnValue, ...]  # One column, or the two on each side of the trim or the list.
    rows: frozenset[int]
    anomalies: tuple[str, ...]  # A sentence for each doubtful cell that was used.


class OutsideRows(Exception):
    """The gauge is beyond the first or the last figure of a column."""


class OutsideColumns(Exception):
    """The trim or the list is beyond the columns."""


class LeftOut(Exception):
    """The table is an excerpt, and it lacks the rows that are needed."""


def span(table: CapacityTable) -> tuple[Decimal, Decimal]:
    """Return the least and the greatest trim or list of a table. A table of list always covers 0."""
    headings = list(table.columns)
    if table.holds is TableKind.LIST:
        headings.append(Decimal(0))
    return min(headings), max(headings)


def look_up(table: CapacityTable, gauge: Decimal, across: Decimal) -> Interpolation:
    """Return a table's value, interpolated linearly in the gauge and then in `across`, which is the trim or the list.

    If a cell is blank, the rows on each side of it are used, and `anomalies` says so.
    Raise `OutsideRows`, `OutsideColumns` or `LeftOut` if the table does not cover the point.
    """
    columns = []
    rows: set[int] = set()
    anomalies: list[str] = []
    for heading, column in _columns_around(table, across):
        if column is None:
            columns.append(ColumnValue(heading, None, None, Decimal(0)))
            continue
        low, high = _rows_around(table, gauge, column)
        below = _point(table, low, column)
        above = _point(table, high, column)
        value = below.cell if low == high else interpolate(gauge, below.gauge, above.gauge, below.cell, above.cell)
        columns.append(ColumnValue(heading, below, above, value))
        rows.update(range(low, high + 1))
        if high - low > 1:
            anomalies.append("A blank cell was bridged.")
        anomalies += [anomaly.text for anomaly in table.anomalies if _is_between(anomaly, low, high, column)]
    first = columns[0]
    last = columns[-1]
    value = first.value
    if first.heading is not None and last.heading is not None and first is not last:
        value = interpolate(across, first.heading, last.heading, first.value, last.value)
    if len(value.as_tuple().digits) > 24:  # Without this, the error of a division could hide an exact tie.
        value = significant(value, 24)
    return Interpolation(value, tuple(columns), frozenset(rows), tuple(dict.fromkeys(anomalies)))


def _is_between(anomaly: Anomaly, low: int, high: int, column: int) -> bool:
    """Return whether an anomaly affects an interpolation between two rows of a column."""
    if anomaly.column is None:
        return low < anomaly.row <= high
    return anomaly.column == column and low <= anomaly.row <= high


def _columns_around(table: CapacityTable, across: Decimal) -> list[tuple[Decimal | None, int | None]]:
    """Return the heading and the index of the column at a trim or list, or of the two around it.

    The index is None for the column at 0 that a table of list implies.
    """
    if not table.columns:
        return [(None, 0)]
    indexes: dict[Decimal, int | None] = {Decimal(0): None} if table.holds is TableKind.LIST else {}
    indexes |= {heading: index for index, heading in enumerate(table.columns)}
    below = max((heading for heading in indexes if heading <= across), default=None)
    above = min((heading for heading in indexes if heading >= across), default=None)
    if below is None or above is None:
        raise OutsideColumns
    return [(heading, indexes[heading]) for heading in dict.fromkeys((below, above))]


@lru_cache(maxsize=4096)  # When the trim changes, most gauges stay the same.
def _rows_around(table: CapacityTable, gauge: Decimal, column: int) -> tuple[int, int]:
    """Return the indexes of the nearest rows at or around a gauge that are not blank in a column.

    Raise `LeftOut` if an excerpt lacks those rows, or `OutsideRows` if there are none.
    """
    count = len(table.lines)
    high = bisect_left(table.lines, gauge, key=_gauge_of)
    low = high if high < count and table.gauge_at(high) == gauge else high - 1
    while low >= 0 and table.cell(low, column) is None:
        low -= 1
    while high < count and table.cell(high, column) is None:
        high += 1
    if any(low < cut <= high for cut in table.cuts):
        raise LeftOut
    if low < 0 or high == count:
        raise OutsideRows
    return low, high


@lru_cache(maxsize=4096)
def _point(table: CapacityTable, row: int, column: int) -> TablePoint:
    figures = table.lines[row].split(",")
    return TablePoint(Decimal(figures[0]), Decimal(figures[column + 1]))
