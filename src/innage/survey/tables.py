"""The tables of a quantity report."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from innage.engine.rounding import significant
from innage.engine.units import Value
from innage.liquids import d1555m
from innage.liquids.weighing import medium
from innage.survey import columns, comparison, gauge_tables, totals
from innage.survey.columns import GROSS_TRADED, NET_TRADED, TOTALS, TRADED, Traded
from innage.survey.parcels import UNNAMED, holds
from innage.survey.settings import FOR_PARCELS
from innage.survey.totals import Sheets, Side, Sums, Totals, name_of
from innage.worksheet.calculation import Calculation, Cell, Role, Table
from innage.worksheet.common import DENSITY_IN
from innage.worksheet.spelling import BASE_NAMES, pretty
from innage.worksheet.worksheet import read_fields

Rows = Sequence[Calculation]
_TYPED = {field.name: field for field in columns.TYPED}
_COMPUTED = {key: total.short for key, total in TOTALS.items()} | {
    "vcf": "VCF",
    "ctsh": "CTSh",
    "roof": "Roof",
    "csw": "CSW",
    "factor_vacuo": "Factor in vacuo",
    "factor_air": "Factor in air",
}
_MAIN = (
    "parcel tov free_water gov temperature density vcf gsv sediment nsv tcv "
    "weight_vacuo weight_air net_weight_vacuo net_weight_air"
).split()


class _Column(NamedTuple):
    heading: str
    cells: list[Cell]
    key: str = ""  # of its total


class _Sheet(NamedTuple):
    side: Side
    rows: Rows
    totals: Totals
    subtotals: dict[str, Totals]  # by parcel, if there are several


def every_table(sheets: Sheets, sums: Sums, each: Rows, base: str) -> list[Table]:
    """`each` holds the parcels, if there are several."""
    parts = [
        _Sheet(side, rows, sums[side], {parcel.title: totals.of(parcel, side) for parcel in each})
        for side, rows in sheets.items()
    ]
    found = [table for part in parts for table in (*gauge_tables.gauges(part.side, part.rows), _tanks(part, base))]
    found += [_parcels(each), summary(sums, each, base)] if each else [summary(sums, each, base)]
    for part in parts:
        found += [*gauge_tables.rows_used(part.side, part.rows), _corrections(part), _factors(part, base)]
    own = (
        table for rows in sheets.values() for row in rows for table in row.tables if table.role is not Role.ROWS_USED
    )
    found += dict.fromkeys(table._replace(role=Role.DETAIL) for table in own)
    return [table for table in found if len(table.headings) > 1]


def summary(sums: Sums, each: Rows, base: str) -> Table:
    """Gross and net, in barrels, cubic metres, metric tons and long tons. Of parcels, what the job is about."""
    if each:
        side = Side.TRANSFERRED if Side.TRANSFERRED in sums else Side.ONLY
        named = [(f"{parcel.title or UNNAMED}, {side.word.lower()}", totals.of(parcel, side)) for parcel in each]
        named.append((f"All parcels, {side.word.lower()}", sums[side]))
    else:
        named = [(side.word, found) for side, found in sums.items()]
    rows: list[tuple[Cell, ...]] = []
    for name, found in named:
        for kind, traded in (("gross", GROSS_TRADED), ("net", NET_TRADED)):
            cells = (found[one.key].value if one.key in found else "" for one in traded)
            rows.append((f"{name.strip()} {kind}" if name else kind.capitalize(), *cells))
    headings = ("", *(_trade_heading(one, base) for one in GROSS_TRADED))
    return Table("Totals in the trade's units", headings, tuple(rows), role=Role.TOTALS)


def _parcels(each: Rows) -> Table:
    """What each is worked with, and how it compares."""
    found = [_Column("Parcel", [parcel.title or UNNAMED for parcel in each])]
    for field in FOR_PARCELS:
        found.append(_Column(field.label, [p.stated[field.name][1] if field.name in p.stated else "" for p in each]))
    for key in comparison.KEYS:
        if label := next((parcel.results[key].label for parcel in each if key in parcel.results), ""):
            found.append(_computed(each, key, label))
    shown = [column for column in found if any(cell != "" for cell in column.cells)]
    body = tuple(zip(*(column.cells for column in shown), strict=True))
    return Table("Parcels", tuple(column.heading for column in shown), body, role=Role.PARCELS)


def _trade_heading(traded: Traded, base: str) -> str:
    if TOTALS[traded.total].weighs:
        return f"{traded.unit} {medium(traded.air)}"
    metric = "15C" if base == "60F" else base
    return f"{pretty(traded.unit)} at {BASE_NAMES['60F' if traded.unit == 'bbl' else metric]}"


def _tanks(sheet: _Sheet, base: str) -> Table:
    note = (
        f"GSV, NSV and TCV are at {BASE_NAMES[base]}. Factors are used as printed, but a D1555M VCF unrounded. "
        "Volumes are carried unrounded and rounded once. Totals are the sums of the printed rows."
    )
    title = f"{sheet.side.word} tanks".strip().capitalize()
    return _table(title, sheet, _columns(sheet.rows, _MAIN), note, Role.TANKS)


def _corrections(sheet: _Sheet) -> Table:
    """What else it takes to repeat each tank."""
    found, rows = [], sheet.rows
    for key in ("tov", "free_water"):  # where the main table's rounding hides a digit or a unit
        typed = _typed(rows, key)
        if any(cell not in ("", row.results[key].value) for cell, row in zip(typed.cells, rows, strict=True)):
            found.append(typed._replace(heading=typed.heading.replace("\n", " as typed\n")))
    found += _columns(rows, [*(field.name for field in columns.SHORE), "ctsh", "roof"])
    if any(d1555m.STANDARD in row.standards for row in rows):
        used = (significant(row.results["vcf"].exact, 15) if "vcf" in row.results else "" for row in rows)
        found.append(_Column("VCF as used", list(used)))
    return _table(sheet.side.titled("Corrections"), sheet, found, "", Role.DETAIL)


def _factors(sheet: _Sheet, base: str) -> Table:
    found = _columns(sheet.rows, ("csw", "factor_vacuo", "factor_air"))
    for key, traded in TRADED.items():
        heading = f"{'Net' if traded.net else 'Gross'}\n{_trade_heading(traded, base)}"
        found.append(_computed(sheet.rows, key, "")._replace(heading=heading))
    note = "Between 60 °F and 15 °C, and to weights, by API MPMS 11.5.1."
    return _table(sheet.side.titled("Factors and the trade's units"), sheet, found, note, Role.DETAIL)


def _columns(rows: Rows, keys: Iterable[str]) -> list[_Column]:
    return [_computed(rows, key, _COMPUTED[key]) if key in _COMPUTED else _typed(rows, key) for key in keys]


def _typed(rows: Rows, key: str) -> _Column:
    """An input as typed. A unit that all its cells share moves up into the heading."""
    field, texts = _TYPED[key], [row.inputs.get(key, "") for row in rows]
    values = [read_fields([field._replace(default="")], row.inputs, row.context, []).get(key) for row in rows]
    units = {value.unit for value in values if isinstance(value, Value)}
    if len(units) != 1:
        return _Column(field.label, list(texts))
    cells = [value.number if isinstance(value, Value) else text for text, value in zip(texts, values, strict=True)]
    in_air = key == "density" and any(
        DENSITY_IN.kind.show(row.inputs.get("density_in", "")) == "in air" for row in rows
    )
    return _Column(f"{field.label}{' in air' * in_air}\n{pretty(units.pop())}", cells)


def _computed(rows: Rows, key: str, label: str) -> _Column:
    found = [row.results.get(key) for row in rows]
    units = dict.fromkeys(pretty(result.unit) for result in found if result)
    return _Column(f"{label}\n{' or '.join(units)}".strip(), [result.value if result else "" for result in found], key)


def _table(title: str, sheet: _Sheet, offered: list[_Column], note: str, role: Role) -> Table:
    """Each parcel's tanks stand together, over their sub-total. Columns that are blank throughout are left out."""

    def total_row(label: str, found: Totals) -> tuple[Cell, ...]:
        return (label, *(found[column.key].value if column.key in found else "" for column in filled))

    filled = [column for column in offered if any(cell != "" for cell in column.cells)]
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
