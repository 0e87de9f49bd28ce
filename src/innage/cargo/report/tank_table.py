"""Building the columns of a cargo report, and joining them into tables with a row for each tank and any totals."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.columns import Column, InputColumn
from innage.cargo.identity import ParcelId
from innage.cargo.quantities import Measurement, Quantities
from innage.cargo.results import SiteReport, TankReport
from innage.engine.units import Quantity
from innage.worksheet.calculation import Cell, Result, Table, TableRole
from innage.worksheet.unit_names import pretty

Tanks = Sequence[TankReport]


class TankColumn(NamedTuple):
    """One column of a report's table: its heading and its cells. A unit follows the label on a second line."""

    heading: str
    cells: list[Cell]
    total_key: str = ""  # The key of its sum in `Quantities`, if it has one.
    is_summed: bool = False  # It has no such key, and its cells are added up instead.

    @property
    def is_filled(self) -> bool:
        return any(cell != "" for cell in self.cells)


class SurveyPart(NamedTuple):
    """The tanks, totals and parcel subtotals of one survey, from which a report's tables are built."""

    name: str  # It is blank if the site has only one survey.
    tanks: Tanks
    totals: Quantities
    subtotals: Mapping[ParcelId, Quantities]  # It is empty unless there are several parcels.

    def title(self, subject: str) -> str:
        """Return a title such as "Opening: Corrections"."""
        return f"{self.name}: {subject}" if self.name else subject

    def heading(self, plural: str) -> str:
        """Return a heading such as "Opening tanks"."""
        return f"{self.name} {plural}" if self.name else plural.capitalize()

    def tanks_by_parcel(self) -> list[tuple[ParcelId | None, list[TankReport]]]:
        """Return the tanks in the order of a table: each parcel that has a subtotal, and then any other tanks."""
        groups: dict[ParcelId | None, list[TankReport]] = defaultdict(list)
        for tank in self.tanks:
            groups[tank.parcel_id if tank.parcel_id in self.subtotals else None].append(tank)
        return [(parcel, groups[parcel]) for parcel in (*self.subtotals, None) if parcel in groups]


def survey_parts(site: SiteReport) -> list[SurveyPart]:
    return [
        SurveyPart(
            name=survey.stage.value if site.is_transfer else "",
            tanks=survey.tanks,
            totals=site.sums.by_stage[survey.stage],
            subtotals={parcel.id: parcel.totals.by_stage[survey.stage] for parcel in site.subtotals},
        )
        for survey in site.surveys
    ]


def of_column(tanks: Tanks, column: Column) -> TankColumn:
    if isinstance(column, InputColumn):
        return of_input(tanks, column)
    return of_results(column.label, [tank.result(column) for tank in tanks], column.name)


def of_columns(tanks: Tanks, wanted: Iterable[Column]) -> list[TankColumn]:
    return [of_column(tanks, column) for column in wanted]


def main_column(tanks: Tanks, column: Column) -> TankColumn:
    """Return a column of the table of tanks. It shows a volume as it was used, whether it was typed or gauged."""
    if column in (columns.TOV, columns.FREE_WATER):
        return of_results(column.label, [tank.result(column) for tank in tanks], column.name)
    return of_column(tanks, column)


def of_input(tanks: Tanks, column: InputColumn) -> TankColumn:
    """Return an input as it was typed or inherited. A unit that all its cells share moves up into the heading."""
    inputs = [tank.reading.inputs.get(column.name) for tank in tanks]
    units = {entry.value.unit for entry in inputs if entry and isinstance(entry.value, Quantity)}
    if len(units) != 1:
        return TankColumn(column.label, [column.field.kind.show(entry.text) if entry else "" for entry in inputs])
    cells: list[Cell] = []
    for entry in inputs:
        if entry and isinstance(entry.value, Quantity):
            cells.append(entry.value.number)
        else:
            cells.append(entry.text if entry else "")
    label = column.label
    if column is columns.DENSITY and _densities_are_in_air(tanks):
        label += " in air"
    return TankColumn(f"{label}\n{pretty(units.pop())}", cells)


def _densities_are_in_air(tanks: Tanks) -> bool:
    media = (tank.reading.inputs.get("density_in") for tank in tanks if tank.reading.density)
    return all(medium and medium.value == "air" for medium in media)


def of_results(label: str, results: Sequence[Result | None], total_key: str = "") -> TankColumn:
    units = dict.fromkeys(pretty(result.unit) for result in results if result)
    heading = f"{label}\n{' or '.join(units)}".strip()
    return TankColumn(heading, [result.value if result else "" for result in results], total_key)


def of_measurement(tanks: Tanks, measurement: Measurement, heading: str) -> TankColumn:
    results = (tank.quantities.get(measurement) for tank in tanks)
    return TankColumn(heading, [result.value if result else "" for result in results], measurement.key)


def without_totals(title: str, offered: Iterable[TankColumn], role: TableRole) -> Table:
    """Return the columns side by side, leaving out those that are blank."""
    filled = [column for column in offered if column.is_filled]
    rows = tuple(zip(*(column.cells for column in filled), strict=True))
    return Table(title, tuple(column.heading for column in filled), rows, role=role)


def with_totals(title: str, part: SurveyPart, offered: Iterable[TankColumn], note: str, role: TableRole) -> Table:
    """Return a table of tanks grouped by parcel, with any subtotals and total. Blank columns are left out."""
    return joined(title, part, [column for column in offered if column.is_filled], note, role)


def joined(title: str, part: SurveyPart, shown: Sequence[TankColumn], note: str, role: TableRole) -> Table:
    """Return a table of tanks as `with_totals` does, but with every column, even a blank one."""
    has_totals = any(column.total_key in part.totals.results for column in shown)
    index_of = {tank: index for index, tank in enumerate(part.tanks)}

    def total(column: TankColumn, tanks: Tanks, sums: Quantities) -> Cell:
        if column.is_summed:
            return sum((Decimal(column.cells[index_of[tank]]) for tank in tanks), Decimal(0))
        result = sums.with_phases().results.get(column.total_key)
        return result.value if result else ""

    rows: list[tuple[Cell, ...]] = []
    subtotal_rows = []
    for parcel, tanks in part.tanks_by_parcel():
        rows += [(tank.name, *(column.cells[index_of[tank]] for column in shown)) for tank in tanks]
        if parcel is not None and has_totals:
            subtotal_rows.append(len(rows))
            rows.append((f"Total {parcel.label}", *(total(column, tanks, part.subtotals[parcel]) for column in shown)))
    if has_totals:
        rows.append(("Total", *(total(column, part.tanks, part.totals) for column in shown)))
    headings = (columns.TANK.label, *(column.heading for column in shown))
    return Table(title, headings, tuple(rows), note, totalled=has_totals, role=role, subtotals=tuple(subtotal_rows))
