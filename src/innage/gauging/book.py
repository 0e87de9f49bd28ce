"""A tank's tables made of the two bracketing rows, copied from the ship's book."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from innage.engine import gauging
from innage.engine.capacity import CapacityTable, Gauge, TableKind
from innage.engine.errors import InputError, MissingInput
from innage.engine.units import VOLUMES, Quantity, rescale
from innage.gauging.trim_list import TRIM_KIND
from innage.worksheet import standard_fields
from innage.worksheet.fields import Field, Measure
from innage.worksheet.lengths import Length


class Bracket(NamedTuple):
    """Two rows, in one column or in those of two trims."""

    holds: TableKind
    gauges: tuple[Field, ...]
    trims: tuple[Field, ...]
    cells: tuple[tuple[Field, ...], ...]  # by row, and then by column

    @property
    def fields(self) -> tuple[Field, ...]:
        return (*self.gauges, *self.trims, *(field for row in self.cells for field in row))


def _bracket(holds: TableKind, prefix: str, what: str, kind: Measure, meaning: str) -> Bracket:
    row, column = "The gauge of a row of the book.", "The trim at the head of the column, such as 2 m stern."
    return Bracket(
        holds,
        tuple(Field(f"{prefix}_gauge_{n}", f"Book {what}, gauge {n}", Length(0, 100), row) for n in "12"),
        tuple(Field(f"{prefix}_trim_{c}", f"Book {what}, trim {c.upper()}", TRIM_KIND, column) for c in "ab"),
        tuple(
            tuple(Field(f"{prefix}_{n}{c}", f"Book {what} {n}{c.upper()}", kind, meaning) for c in "ab") for n in "12"
        ),
    )


OF_VOLUMES = _bracket(
    TableKind.VOLUMES, "book", "volume", Measure(VOLUMES, standard_fields.check_quantity), "As printed."
)
OF_TRIM = _bracket(TableKind.TRIM, "correction", "correction", Length(-5, 5), "With the sign with which it is added.")
FIELDS = (*OF_VOLUMES.fields, *OF_TRIM.fields)


def tables(typed: Mapping[str, Quantity], kind: Gauge) -> dict[TableKind, CapacityTable]:
    """Empty, if nothing was copied. The rows are of the same kind as the tank's gauge."""
    copied = [each for each in (OF_VOLUMES, OF_TRIM) if any(field.name in typed for field in each.fields)]
    if copied == [OF_TRIM]:
        copied.append(OF_VOLUMES)  # which then says what it lacks
    found = {each.holds: _table(typed, each, kind) for each in copied}
    if TableKind.TRIM in found and found[TableKind.VOLUMES].columns:
        raise InputError(OF_VOLUMES.trims[0].name, "must be left out when the gauge is corrected for the trim")
    return found


def _needed(typed: Mapping[str, Quantity], fields: tuple[Field, ...]) -> list[Quantity]:
    for field in fields:
        if field.name not in typed:
            raise MissingInput(field.name)
    return [typed[field.name] for field in fields]


def _table(typed: Mapping[str, Quantity], bracket: Bracket, kind: Gauge) -> CapacityTable:
    width = 2 if any(field.name in typed for field in (bracket.trims[1], *(row[1] for row in bracket.cells))) else 1
    lengths = _needed(typed, bracket.gauges)
    cells = [_needed(typed, row[:width]) for row in bracket.cells]
    headed = width == 2 or bracket is OF_TRIM or bracket.trims[0].name in typed
    trims = _needed(typed, bracket.trims[:width]) if headed else []
    gauge_unit = "in" if lengths[0].unit == "ft" else lengths[0].unit
    unit, trim_unit = cells[0][0].unit, next((trim.unit for trim in trims if trim.number), "m")
    columns = tuple(rescale(trim, trim_unit) for trim in trims)
    low, high = sorted(
        [gauging.as_gauge(length, gauge_unit), *(rescale(cell, unit) for cell in row)]
        for length, row in zip(lengths, cells, strict=True)
    )
    if low[0] == high[0]:
        raise InputError(bracket.gauges[1].name, "must differ from the first")
    if len(set(columns)) < len(columns):
        raise InputError(bracket.trims[1].name, "must differ from the first")
    if bracket is OF_VOLUMES:
        _check_direction(low, high, kind)
    return CapacityTable(
        holds=bracket.holds,
        gauge=kind,
        gauge_unit=gauge_unit,
        unit=unit,
        text="\n".join(",".join(f"{figure:f}" for figure in row) for row in (low, high)),
        columns=columns,
        trim_unit=trim_unit,
    )


def _check_direction(low: list[Decimal], high: list[Decimal], kind: Gauge) -> None:
    for field, before, after in zip(OF_VOLUMES.cells[1], low[1:], high[1:], strict=False):
        if after != before and (after > before) != (kind is Gauge.INNAGE):
            change = "rise" if kind is Gauge.INNAGE else "fall"
            raise InputError(field.name, f"runs backwards: the volume must {change} as the {kind} grows")
