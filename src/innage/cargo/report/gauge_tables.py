"""The tables of a cargo report that show each tank's gauges, any OBQ or ROB, and the capacity-table rows used."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from innage.cargo import columns
from innage.cargo.columns import Group, InputColumn
from innage.cargo.quantities import Total
from innage.cargo.report import tank_table
from innage.cargo.report.tank_table import SurveyPart, TankColumn, Tanks
from innage.cargo.results import TankReport
from innage.cargo.tank_volume import TYPED
from innage.engine.rounding import decimal_places
from innage.engine.units import Quantity
from innage.gauging import fields
from innage.gauging.observed_volume import ROWS_TITLE
from innage.gauging.table_lookup import ROW_HEADINGS
from innage.worksheet import lengths
from innage.worksheet.calculation import Cell, Fact, Table, TableRole
from innage.worksheet.numbers import localize
from innage.worksheet.unit_names import pretty

VOLUME_SOURCE = "Volume by"


def are_gauged(tanks: Tanks) -> bool:
    gauges = [*columns.inputs_in(Group.GAUGE), columns.RESIDUE]
    return any(column.name in tank.reading.inputs for tank in tanks for column in gauges)


def volume_source(tank: TankReport) -> str:
    """Return the words for where a tank's TOV came from, such as "tables" or "typed"."""
    if Fact.GAUGED in tank.facts:
        return tank.facts[Fact.GAUGED]
    return TYPED if tank.quantities[Total.TOV].value else fields.EMPTY


def gauges(part: SurveyPart, mark: str) -> list[Table]:
    """Return a survey's tables of gauges and of any OBQ or ROB. The list is empty if no tank was gauged."""
    tanks = part.tanks
    if not are_gauged(tanks):
        return []
    shown = [
        TankColumn(columns.TANK.label, [tank.name for tank in tanks]),
        source_column(tanks),
        *gauge_columns(tanks, mark),
        tank_table.main_column(tanks, columns.TOV),
        tank_table.of_column(tanks, columns.PERCENT_FULL),
        length_column(tanks, columns.WATER_GAUGE, mark),
    ]
    if any(tank.quantities[Total.FREE_WATER].value for tank in tanks):
        shown.append(tank_table.main_column(tanks, columns.FREE_WATER))
    shown += measure_columns(tanks, mark)
    return [tank_table.without_totals(part.heading("gauges"), shown, TableRole.OTHER), *on_board(part)]


def source_column(tanks: Tanks) -> TankColumn:
    return TankColumn(VOLUME_SOURCE, [volume_source(tank) for tank in tanks])


def gauge_columns(tanks: Tanks, mark: str) -> list[TankColumn]:
    """Return the columns of the kind of residue, the gauge as it was read, and the gauge after its corrections."""
    corrected = [tank.result(columns.CORRECTED_GAUGE) for tank in tanks]
    labels = {result.label for result in corrected if result}
    label = labels.pop() if len(labels) == 1 else "Corrected gauge"
    return [
        tank_table.of_input(tanks, columns.RESIDUE),
        length_column(tanks, columns.ULLAGE, mark),
        length_column(tanks, columns.INNAGE, mark),
        length_column(tanks, columns.TAPE_CORRECTION, mark),
        _lengths(label, [Quantity(result.value, result.unit) if result else "" for result in corrected], mark),
    ]


def measure_columns(tanks: Tanks, mark: str) -> list[TankColumn]:
    """Return the measures typed for a wedge or a roof, any observed height, and any typed trim correction."""
    measures = columns.inputs_in(Group.ON_BOARD, Group.ROOF_ZONE)
    measures += [columns.OBSERVED_REFERENCE_HEIGHT, columns.GAUGE_CORRECTION]
    return [length_column(tanks, column, mark) for column in measures if column is not columns.RESIDUE]


def length_column(tanks: Tanks, column: InputColumn, mark: str) -> TankColumn:
    """Return a column of typed lengths. A word such as "nil" is printed as it was typed."""
    cells: list[Quantity | str] = []
    for tank in tanks:
        entry = tank.reading.inputs.get(column.name)
        if entry and isinstance(entry.value, Quantity) and not entry.text.isalpha():
            cells.append(entry.value)
        else:
            cells.append(entry.text if entry else "")
    return _lengths(column.label, cells, mark)


def _lengths(label: str, cells: Sequence[Quantity | str], mark: str) -> TankColumn:
    """Return a column in which a unit that all the cells share is in the heading. Feet and inches stay in the cells.

    Numbers under one unit are padded with zeros to the same decimal places.
    """
    units = {cell.unit for cell in cells if isinstance(cell, Quantity)}
    if len(units) == 1 and units != {"in"}:
        places = max(max(decimal_places(cell.number), 0) for cell in cells if isinstance(cell, Quantity))
        numbers: list[Cell] = [
            Decimal(f"{cell.number:.{places}f}") if isinstance(cell, Quantity) else cell for cell in cells
        ]
        return TankColumn(f"{label}\n{units.pop()}", numbers)
    texts = [localize(lengths.written(cell), mark) if isinstance(cell, Quantity) else cell for cell in cells]
    return TankColumn(label, list(texts))


def on_board(part: SurveyPart) -> list[Table]:
    """Return a table of the tanks that are marked as OBQ or ROB, added up by what they hold, if there are any."""
    sums: dict[str, Decimal] = defaultdict(Decimal)
    for tank in part.tanks:
        if tank.reading.residue:
            water = tank.quantities[Total.FREE_WATER].value
            sums[tank.reading.residue] += tank.quantities[Total.TOV].value - water
            sums[fields.FREE_WATER] += water
    if not sums:
        return []
    rows: list[tuple[Cell, ...]] = [(fields.RESIDUE.kind.show(kind).capitalize(), sums[kind]) for kind in sums]
    rows.append(("Total", sum(sums.values(), Decimal(0))))
    headings = ("", f"Observed volume, {pretty(part.totals[Total.TOV].unit)}")
    return [Table(part.title("OBQ or ROB"), headings, tuple(rows), totalled=True, role=TableRole.ON_BOARD)]


def rows_used(part: SurveyPart, mark: str) -> list[Table]:
    """Return the rows of the capacity tables that were used, so that each look-up can be repeated by hand."""
    rows: list[tuple[Cell, ...]] = []
    for tank in part.tanks:
        for table in tank.tables:
            if table.role is TableRole.ROWS_USED:
                rows += [(tank.name, *(_localized(cell, mark) for cell in row)) for row in table.rows]
    if not rows:
        return []
    return [Table(part.title(ROWS_TITLE), (columns.TANK.label, *ROW_HEADINGS), tuple(rows), role=TableRole.DETAIL)]


def _localized(cell: Cell, mark: str) -> Cell:
    return localize(cell, mark) if isinstance(cell, str) else cell
