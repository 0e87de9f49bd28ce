"""Capacity tables of only two rows, which the user copies from the ship's book on each side of the gauge."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from innage.engine import gauging
from innage.engine.capacity import CapacityTable, Gauge, TableKind
from innage.engine.errors import InputError, MissingInput
from innage.engine.units import VOLUMES, Quantity, rescale
from innage.gauging.trim_list import TRIM_KIND
from innage.worksheet.amounts import Amount
from innage.worksheet.fields import Field, Measure
from innage.worksheet.lengths import Length


class Bracket(NamedTuple):
    """The fields for two rows of a table, in one column or in the columns of two trims."""

    holds: TableKind
    gauges: tuple[Field, ...]
    trims: tuple[Field, ...]
    cells: tuple[tuple[Field, ...], ...]  # They are in order of row, and then of column.

    @property
    def fields(self) -> tuple[Field, ...]:
        return (*self.gauges, *self.trims, *(field for row in self.cells for field in row))


def _bracket(table_kind: TableKind, prefix: str, noun: str, cell_type: Measure, cell_help: str) -> Bracket:
    """Return the fields for the rows 1 and 2, and the columns A and B."""

    def gauge(row: str) -> Field:
        help_text = "The ullage or innage of a row in the ship's book."
        return Field(f"{prefix}_gauge_{row}", f"Book {noun}, gauge {row}", Length(0, 100), help_text)

    def trim(column: str) -> Field:
        help_text = "The trim in the heading of the column, such as 2 m stern."
        return Field(f"{prefix}_trim_{column}", f"Book {noun}, trim {column.upper()}", TRIM_KIND, help_text)

    def cell(row: str, column: str) -> Field:
        return Field(f"{prefix}_{row}{column}", f"Book {noun} {row}{column.upper()}", cell_type, cell_help)

    return Bracket(
        table_kind,
        gauges=(gauge("1"), gauge("2")),
        trims=(trim("a"), trim("b")),
        cells=((cell("1", "a"), cell("1", "b")), (cell("2", "a"), cell("2", "b"))),
    )


OF_VOLUMES = _bracket(TableKind.VOLUMES, "book", "volume", Amount(VOLUMES), "The volume as printed in the book.")
OF_TRIM = _bracket(
    TableKind.TRIM, "correction", "correction", Length(-5, 5), "It is added to the gauge, so include its sign."
)
FIELDS = (*OF_VOLUMES.fields, *OF_TRIM.fields)


def tables(typed: Mapping[str, Quantity], gauge: Gauge) -> dict[TableKind, CapacityTable]:
    """Return capacity tables built from the typed cells. `gauge` says whether their rows are ullages or innages.

    Raise if a cell that is needed is blank, or if the cells contradict each other.
    """
    copied = [bracket for bracket in (OF_VOLUMES, OF_TRIM) if _any_typed(typed, bracket.fields)]
    if copied == [OF_TRIM]:
        copied.append(OF_VOLUMES)  # Building that table then raises an error that names its first blank cell.
    by_kind = {bracket.holds: _table(typed, bracket, gauge) for bracket in copied}
    if TableKind.TRIM in by_kind and by_kind[TableKind.VOLUMES].columns:
        raise InputError(OF_VOLUMES.trims[0].name, "must be left out when the gauge is corrected for the trim")
    return by_kind


def _any_typed(typed: Mapping[str, Quantity], fields: tuple[Field, ...]) -> bool:
    return any(field.name in typed for field in fields)


def _require(typed: Mapping[str, Quantity], fields: tuple[Field, ...]) -> list[Quantity]:
    """Return the values of some fields, or raise an error on the first that is blank."""
    for field in fields:
        if field.name not in typed:
            raise MissingInput(field.name)
    return [typed[field.name] for field in fields]


def _table(typed: Mapping[str, Quantity], bracket: Bracket, gauge: Gauge) -> CapacityTable:
    second_column = (bracket.trims[1], *(row[1] for row in bracket.cells))
    width = 2 if _any_typed(typed, second_column) else 1
    gauges = _require(typed, bracket.gauges)
    cells = [_require(typed, row[:width]) for row in bracket.cells]
    has_trims = width == 2 or bracket is OF_TRIM or bracket.trims[0].name in typed
    trims = _require(typed, bracket.trims[:width]) if has_trims else []

    gauge_unit = "in" if gauges[0].unit == "ft" else gauges[0].unit
    unit = cells[0][0].unit
    trim_unit = next((trim.unit for trim in trims if trim.number), "m")
    columns = tuple(rescale(trim, trim_unit) for trim in trims)
    rows = []
    for length, row_cells in zip(gauges, cells, strict=True):
        rows.append([gauging.as_gauge(length, gauge_unit), *(rescale(cell, unit) for cell in row_cells)])
    low, high = sorted(rows)

    if low[0] == high[0]:
        raise InputError(bracket.gauges[1].name, "must be different from the first gauge")
    if len(set(columns)) < len(columns):
        raise InputError(bracket.trims[1].name, "must be different from the first trim")
    if bracket is OF_VOLUMES:
        _check_direction(low, high, gauge)
    return CapacityTable(
        holds=bracket.holds,
        gauge=gauge,
        gauge_unit=gauge_unit,
        unit=unit,
        text="\n".join(",".join(f"{figure:f}" for figure in row) for row in (low, high)),
        columns=columns,
        trim_unit=trim_unit,
    )


def _check_direction(low: list[Decimal], high: list[Decimal], gauge: Gauge) -> None:
    """Raise unless the volumes rise with an innage, or fall with an ullage."""
    for field, before, after in zip(OF_VOLUMES.cells[1], low[1:], high[1:], strict=False):
        if after != before and (after > before) != (gauge is Gauge.INNAGE):
            change = "rise" if gauge is Gauge.INNAGE else "fall"
            raise InputError(field.name, f"runs backwards: the volume must {change} as the {gauge} increases")
