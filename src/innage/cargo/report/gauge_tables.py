"""The tables of a quantity report that show the way from each gauge to its volume."""

from collections.abc import Sequence
from decimal import Decimal

from innage.cargo import columns
from innage.cargo.report import tank_table
from innage.cargo.report.tank_table import Rows, TankColumn
from innage.cargo.tank_volume import TYPED
from innage.cargo.totals import Side, name_of
from innage.engine.units import Quantity
from innage.gauging import fields
from innage.gauging.observed_volume import ROWS_TITLE
from innage.gauging.table_lookup import ROW_HEADINGS
from innage.worksheet import lengths
from innage.worksheet.calculation import Calculation, Fact, Table, TableRole
from innage.worksheet.fields import Field
from innage.worksheet.numbers import localize
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import value_of

WAY = "Volume by"


def gauges(side: Side, rows: Rows) -> list[Table]:
    """Nothing, for a sheet of typed volumes alone."""
    if not are_gauged(rows):
        return []
    found = [
        TankColumn("Tank", [name_of(row, number) for number, row in enumerate(rows, 1)]),
        TankColumn(WAY, [way(row) for row in rows]),
        residues(rows),
        *observed(rows),
        corrected(rows),
        tank_table.computed(rows, "tov", "TOV"),
        tank_table.computed(rows, "percent_full", "Full"),
        water_gauges(rows),
        *[tank_table.computed(rows, "free_water", "Free water")] * any(row.results["free_water"].value for row in rows),
        *measures(rows),
    ]
    title = f"{side.word} gauges".strip().capitalize()
    return [tank_table.side_by_side(title, found, TableRole.OTHER), *_on_board(side, rows)]


def are_gauged(rows: Rows) -> bool:
    return any(field.name in row.inputs for row in rows for field in (*columns.GAUGES, fields.RESIDUE))


def way(row: Calculation) -> str:
    return row.facts.get(Fact.GAUGED) or (TYPED if row.results["tov"].value else fields.EMPTY)


def residues(rows: Rows) -> TankColumn:
    return TankColumn(fields.RESIDUE.label, [fields.RESIDUE.kind.show(row.inputs.get("residue", "")) for row in rows])


def observed(rows: Rows) -> list[TankColumn]:
    return [_typed(rows, field) for field in (fields.ULLAGE, fields.INNAGE)]


def corrected(rows: Rows) -> TankColumn:
    found = [row.results.get("corrected_gauge") for row in rows]
    labels = {result.label for result in found if result}
    cells: list[Quantity | str] = [Quantity(result.value, result.unit) if result else "" for result in found]
    return _lengths(labels.pop() if len(labels) == 1 else "Corrected gauge", cells, rows[0].context.mark)


def water_gauges(rows: Rows) -> TankColumn:
    return _typed(rows, fields.WATER_GAUGE)


def measures(rows: Rows) -> list[TankColumn]:
    """Those that were typed for a wedge or a roof."""
    return [_typed(rows, field) for field in (*columns.ON_BOARD, *columns.ROOF_ZONE) if field is not fields.RESIDUE]


def _typed(rows: Rows, field: Field) -> TankColumn:
    texts = [row.inputs.get(field.name, "") for row in rows]
    values = [value_of(field, row) for row in rows]
    figures = [
        value if isinstance(value, Quantity) and not text.isalpha() else text
        for text, value in zip(texts, values, strict=True)
    ]
    return _lengths(field.label, figures, rows[0].context.mark)


def _lengths(label: str, cells: Sequence[Quantity | str], mark: str) -> TankColumn:
    """A metric unit that all the cells share moves up into the heading."""
    units = {cell.unit for cell in cells if isinstance(cell, Quantity)}
    if len(units) == 1 and units != {"in"}:
        return TankColumn(
            f"{label}\n{units.pop()}", [cell.number if isinstance(cell, Quantity) else cell for cell in cells]
        )
    return TankColumn(
        label, [localize(lengths.written(each), mark) if isinstance(each, Quantity) else each for each in cells]
    )


def _on_board(side: Side, rows: Rows) -> list[Table]:
    """The tanks that are marked as OBQ or ROB, summed by what they hold."""
    sums: dict[str, Decimal] = {}
    for row in (row for row in rows if "residue" in row.inputs):
        tov, water = row.results["tov"].value, row.results["free_water"].value
        for kind, volume in ((row.inputs["residue"], tov - water), (fields.FREE_WATER, water)):
            label = fields.RESIDUE.kind.show(kind).capitalize()
            sums[label] = sums.get(label, Decimal(0)) + volume
    if not sums:
        return []
    body = (*sums.items(), ("Total", sum(sums.values(), Decimal(0))))
    headings = ("", f"Observed volume, {pretty(rows[0].results['tov'].unit)}")
    return [Table(side.titled("OBQ or ROB"), headings, body, totalled=True, role=TableRole.ON_BOARD)]


def rows_used(side: Side, rows: Rows) -> list[Table]:
    """Enough to repeat every look-up with a finger on the ship's book."""
    body = tuple(
        (name_of(row, number), *(localize(cell, row.context.mark) if isinstance(cell, str) else cell for cell in line))
        for number, row in enumerate(rows, 1)
        for table in row.tables_for(TableRole.ROWS_USED)
        for line in table.rows
    )
    return [Table(side.titled(ROWS_TITLE), ("Tank", *ROW_HEADINGS), body, role=TableRole.DETAIL)] if body else []
