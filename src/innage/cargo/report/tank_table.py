"""Columns with a cell for each tank, and the tables that are made of them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from innage.cargo import columns, totals
from innage.cargo.columns import TOTALS
from innage.cargo.parcels import UNNAMED, holds
from innage.cargo.totals import Side, Totals, name_of
from innage.engine.units import Quantity
from innage.worksheet.calculation import Calculation, Cell, Table, TableRole
from innage.worksheet.standard_fields import DENSITY_IN
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import value_of

Rows = Sequence[Calculation]
_TYPED = {field.name: field for field in columns.TYPED}
_COMPUTED = {key: total.short for key, total in TOTALS.items()} | {
    "vcf": "VCF",
    "density_observed": "Observed density",
    "ctsh": "CTSh",
    "roof": "Roof",
    "csw": "CSW",
    "factor_vacuo": "Factor in vacuo",
    "factor_air": "Factor in air",
}


class TankColumn(NamedTuple):
    heading: str
    cells: list[Cell]
    key: str = ""  # of its total

    @property
    def filled(self) -> bool:
        return any(cell != "" for cell in self.cells)


class Sheet(NamedTuple):
    side: Side
    rows: Rows
    totals: Totals
    subtotals: dict[str, Totals]  # by parcel, if there are several


def sheet_of(side: Side, rows: Rows, sums: Totals, parcels: Rows) -> Sheet:
    """`parcels` is empty unless there are several."""
    return Sheet(side, rows, sums, {parcel.title: totals.of(parcel, side) for parcel in parcels})


def side_by_side(title: str, offered: Iterable[TankColumn], role: TableRole) -> Table:
    """Without totals. Columns that are blank throughout are left out."""
    shown = [column for column in offered if column.filled]
    body = tuple(zip(*(column.cells for column in shown), strict=True))
    return Table(title, tuple(column.heading for column in shown), body, role=role)


def named(rows: Rows, keys: Iterable[str]) -> list[TankColumn]:
    return [computed(rows, key, _COMPUTED[key]) if key in _COMPUTED else typed(rows, key) for key in keys]


def typed(rows: Rows, key: str) -> TankColumn:
    """An input as typed. A unit that all its cells share moves up into the heading."""
    field, texts = _TYPED[key], [row.inputs.get(key, "") for row in rows]
    values = [value_of(field._replace(default=""), row) for row in rows]
    units = {value.unit for value in values if isinstance(value, Quantity)}
    if len(units) != 1:
        return TankColumn(field.label, [field.kind.show(text) for text in texts])
    cells = [value.number if isinstance(value, Quantity) else text for text, value in zip(texts, values, strict=True)]
    media = {DENSITY_IN.kind.show(row.inputs.get("density_in", "")) for row in rows if key in row.inputs}
    in_air = key == "density" and media == {"in air"}
    return TankColumn(f"{field.label}{' in air' * in_air}\n{pretty(units.pop())}", cells)


def computed(rows: Rows, key: str, label: str) -> TankColumn:
    found = [row.results.get(key) for row in rows]
    units = dict.fromkeys(pretty(result.unit) for result in found if result)
    return TankColumn(
        f"{label}\n{' or '.join(units)}".strip(), [result.value if result else "" for result in found], key
    )


def table(title: str, sheet: Sheet, offered: list[TankColumn], note: str, role: TableRole) -> Table:
    """Each parcel's tanks stand together, over their sub-total. Columns that are blank throughout are left out."""

    def total_row(label: str, found: Totals) -> tuple[Cell, ...]:
        return (label, *(found[column.key].value if column.key in found else "" for column in filled))

    filled = [column for column in offered if column.filled]
    totalled = any(column.key in sheet.totals for column in filled)
    waiting = {
        place: (name_of(row, place + 1), *(column.cells[place] for column in filled))
        for place, row in enumerate(sheet.rows)
    }
    body: list[tuple[Cell, ...]] = []
    subtotals = []
    for name, found in sheet.subtotals.items():
        if own := [waiting.pop(place) for place, row in enumerate(sheet.rows) if holds(row.inputs, name)]:
            body += own
            if totalled:
                subtotals.append(len(body))
                body.append(total_row(f"Total {name or UNNAMED}", found))
    body += waiting.values()
    if totalled:
        body.append(total_row("Total", sheet.totals))
    headings = ("Tank", *(column.heading for column in filled))
    return Table(title, headings, tuple(body), note, totalled=totalled, role=role, subtotals=tuple(subtotals))
