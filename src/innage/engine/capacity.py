"""A ship's capacity tables, and looking a gauge up in one. Nothing is ever extrapolated."""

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

MAX_ROWS, MAX_COLUMNS, MAX_TANKS_OF_A_SHIP = 100_000, 100, 200


class TableKind(StrEnum):
    VOLUMES = "volumes"
    TRIM = "trim"  # corrections, as lengths or as volumes
    LIST = "list"


class Gauge(StrEnum):
    ULLAGE = "ullage"
    INNAGE = "innage"


class Flaw(NamedTuple):
    """A cell that looks wrong or, with no `column`, the stretch between its row and the one before."""

    row: int
    column: int | None
    text: str


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CapacityTable:
    """Its rows are lines of plain figures, "gauge,cell,cell", by rising gauge. Only those looked up are parsed."""

    holds: TableKind
    gauge: Gauge
    gauge_unit: str  # mm, cm, m or in
    unit: str  # of its cells
    text: str
    columns: tuple[Decimal, ...] = ()  # trims by the stern, or degrees to port. A lone column of volumes has none.
    trim_unit: str = ""
    subtract: bool = False
    nil_when_level: bool = False  # it corrects nothing at 0, and so need not be entered there
    full: Decimal | None = None  # the volume at its top
    last: Decimal = Decimal(0)  # its greatest gauge, which an excerpt may lack
    flaws: tuple[Flaw, ...] = ()
    cuts: frozenset[int] = frozenset()  # of an excerpt: the rows before which others were left out, and its end

    @cached_property
    def lines(self) -> list[str]:
        return self.text.splitlines()

    def gauge_at(self, row: int) -> Decimal:
        return _gauge_of(self.lines[row])

    def cell(self, row: int, column: int) -> Decimal | None:
        text = self.lines[row].split(",")[column + 1]
        return Decimal(text) if text else None

    def excerpt(self, rows: Collection[int]) -> "CapacityTable":
        """Those rows alone, with their flaws."""
        place = {row: count for count, row in enumerate(sorted(rows))}
        cuts = {count for row, count in place.items() if row in self.cuts or (row and row - 1 not in place)}
        if not place or len(self.lines) in self.cuts or len(self.lines) - 1 not in place:
            cuts.add(len(place))
        return replace(
            self,
            text="\n".join(self.lines[row] for row in place),
            flaws=tuple(flaw._replace(row=place[flaw.row]) for flaw in self.flaws if flaw.row in place),
            cuts=frozenset(cuts),
        )


def _gauge_of(line: str) -> Decimal:
    return Decimal(line.partition(",")[0])


class Tank(NamedTuple):
    name: str
    tables: Mapping[TableKind, CapacityTable]  # one of volumes, at least
    measures: Mapping[str, Quantity]  # its reference height, datum and so on, by their fields' names


class RowUsed(NamedTuple):
    tank: str
    holds: TableKind
    row: int


@dataclass(frozen=True, eq=False)
class Ship:
    """Or a terminal. `edition` is a digest of its whole tables, which an excerpt keeps."""

    name: str
    edition: str
    tanks: Mapping[str, Tank] = field(repr=False)
    whole: bool = True

    def excerpt(self, used: Collection[RowUsed]) -> "Ship":
        """Every tank with its measures, and of its tables only those rows."""
        rows: dict[tuple[str, TableKind], set[int]] = {}
        for each in used:
            rows.setdefault((each.tank, each.holds), set()).add(each.row)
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


class Run(NamedTuple):
    """One column at the gauge. On a row of the table, `low` and `high` are the same; for an implied 0, neither is."""

    column: Decimal | None
    low: TablePoint | None
    high: TablePoint | None
    value: Decimal


class Found(NamedTuple):
    value: Decimal
    runs: tuple[Run, ...]  # one column, or the two that the trim or the list lies between
    rows: frozenset[int]
    flaws: tuple[str, ...]  # that it leans on


class OutsideRows(Exception):
    """The gauge is beyond the first or the last figure of a column."""


class OutsideColumns(Exception):
    """The trim or the list is beyond the columns."""


class LeftOut(Exception):
    """An excerpt lacks the rows."""


def span(table: CapacityTable) -> tuple[Decimal, Decimal]:
    """The least and the greatest trim or list. A table of list has 0, if only by implication."""
    heads = [*table.columns, *[Decimal(0)] * (table.holds is TableKind.LIST)]
    return min(heads), max(heads)


def look_up(table: CapacityTable, gauge: Decimal, across: Decimal) -> Found:
    """Linear in the gauge, and then in the trim or the list, `across`. A blank cell is bridged."""
    runs, rows, flaws = [], set[int](), list[str]()
    for head, column in _columns_around(table, across):
        if column is None:
            runs.append(Run(head, None, None, Decimal(0)))
            continue
        low, high = _rows_around(table, gauge, column)
        (x0, y0), (x1, y1) = points = [_point(table, row, column) for row in (low, high)]
        runs.append(Run(head, points[0], points[1], y0 if low == high else interpolate(gauge, x0, x1, y0, y1)))
        rows.update(range(low, high + 1))
        flaws += ["A blank cell was bridged."] * (high - low > 1)
        flaws += [
            flaw.text
            for flaw in table.flaws
            if low <= flaw.row <= high and (flaw.column == column or (flaw.column is None and flaw.row > low))
        ]
    first, last = runs[0], runs[-1]
    value = first.value
    if first.column is not None and last.column is not None and first is not last:
        value = interpolate(across, first.column, last.column, first.value, last.value)
    if len(value.as_tuple().digits) > 24:  # so that a true tie stays one
        value = significant(value, 24)
    return Found(value, tuple(runs), frozenset(rows), tuple(dict.fromkeys(flaws)))


def _columns_around(table: CapacityTable, across: Decimal) -> list[tuple[Decimal | None, int | None]]:
    """Each with its heading and its place."""
    if not table.columns:
        return [(None, 0)]
    places: dict[Decimal, int | None] = {Decimal(0): None} if table.holds is TableKind.LIST else {}
    places |= {head: place for place, head in enumerate(table.columns)}
    below = max((head for head in places if head <= across), default=None)
    above = min((head for head in places if head >= across), default=None)
    if below is None or above is None:
        raise OutsideColumns
    return [(head, places[head]) for head in dict.fromkeys((below, above))]


@lru_cache(maxsize=4096)  # a new trim leaves most gauges as they were
def _rows_around(table: CapacityTable, gauge: Decimal, column: int) -> tuple[int, int]:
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
