"""The tables of a quantity report."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from innage.engine.rounding import significant
from innage.engine.units import Value
from innage.liquids import d1555m
from innage.liquids.weighing import medium
from innage.survey import columns
from innage.survey.columns import GROSS_TRADED, NET_TRADED, TOTALS, TRADED, Traded
from innage.survey.totals import Sheets, Side, Sums, Totals, name_of
from innage.worksheet.calculation import Calculation, Cell, Role, Table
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
    "tov free_water gov temperature density vcf gsv sediment nsv tcv "
    "weight_vacuo weight_air net_weight_vacuo net_weight_air"
).split()


class _Column(NamedTuple):
    heading: str
    cells: list[Cell]
    total: Cell = ""


def every_table(sheets: Sheets, sums: Sums, base: str) -> list[Table]:
    found = [_tanks(side, rows, sums[side], base) for side, rows in sheets.items()]
    found.append(summary(sums, base))
    for side, rows in sheets.items():
        found += [_corrections(side, rows, sums[side]), _factors(side, rows, sums[side], base)]
    found += dict.fromkeys(
        table._replace(role=Role.DETAIL) for rows in sheets.values() for row in rows for table in row.tables
    )
    return [table for table in found if len(table.headings) > 1]


def summary(sums: Sums, base: str) -> Table:
    """Gross and net, in barrels, cubic metres, metric tons and long tons."""
    rows: list[tuple[Cell, ...]] = []
    for side, totals in sums.items():
        for kind, traded in (("gross", GROSS_TRADED), ("net", NET_TRADED)):
            cells = (totals[each.key].value if each.key in totals else "" for each in traded)
            rows.append((f"{side.word} {kind}".strip().capitalize(), *cells))
    headings = ("", *(_trade_heading(each, base) for each in GROSS_TRADED))
    return Table("Totals in the trade's units", headings, tuple(rows), role=Role.TOTALS)


def _trade_heading(traded: Traded, base: str) -> str:
    if TOTALS[traded.total].weighs:
        return f"{traded.unit} {medium(traded.air)}"
    metric = "15C" if base == "60F" else base
    return f"{pretty(traded.unit)} at {BASE_NAMES['60F' if traded.unit == 'bbl' else metric]}"


def _tanks(side: Side, rows: Rows, totals: Totals, base: str) -> Table:
    note = (
        f"GSV, NSV and TCV are at {BASE_NAMES[base]}. Factors are used as printed, but a D1555M VCF unrounded. "
        "Volumes are carried unrounded and rounded once. Totals are the sums of the printed rows."
    )
    title = f"{side.word} tanks".strip().capitalize()
    return _table(title, rows, _columns(rows, _MAIN, totals), note, Role.TANKS)


def _corrections(side: Side, rows: Rows, totals: Totals) -> Table:
    """What else it takes to repeat each tank."""
    found = []
    for key in ("tov", "free_water"):  # where the main table's rounding hides a digit or a unit
        typed = _typed(rows, key)
        if any(cell not in ("", row.results[key].value) for cell, row in zip(typed.cells, rows, strict=True)):
            found.append(typed._replace(heading=typed.heading.replace("\n", " as typed\n")))
    found += _columns(rows, [*(field.name for field in columns.SHORE), "ctsh", "roof"], totals)
    if any(d1555m.STANDARD in row.standards for row in rows):
        used = (significant(row.results["vcf"].exact, 15) if "vcf" in row.results else "" for row in rows)
        found.append(_Column("VCF as used", list(used)))
    return _table(side.titled("Corrections"), rows, found, "", Role.DETAIL)


def _factors(side: Side, rows: Rows, totals: Totals, base: str) -> Table:
    found = _columns(rows, ("csw", "factor_vacuo", "factor_air"), totals)
    for key, traded in TRADED.items():
        found.append(
            _computed(rows, key, totals, f"{'Net' if traded.net else 'Gross'}\n{_trade_heading(traded, base)}")
        )
    note = "Between 60 °F and 15 °C, and to weights, by API MPMS 11.5.1."
    return _table(side.titled("Factors and the trade's units"), rows, found, note, Role.DETAIL)


def _columns(rows: Rows, keys: Iterable[str], totals: Totals) -> list[_Column]:
    return [_computed(rows, key, totals) if key in _COMPUTED else _typed(rows, key) for key in keys]


def _typed(rows: Rows, key: str) -> _Column:
    """An input as typed. A unit that all its cells share moves up into the heading."""
    field, texts = _TYPED[key], [row.inputs.get(key, "") for row in rows]
    values = [read_fields([field._replace(default="")], row.inputs, row.context, []).get(key) for row in rows]
    units = {value.unit for value in values if isinstance(value, Value)}
    if len(units) != 1:
        return _Column(field.label, list(texts))
    cells = [value.number if isinstance(value, Value) else text for text, value in zip(texts, values, strict=True)]
    return _Column(f"{field.label}\n{pretty(units.pop())}", cells)


def _computed(rows: Rows, key: str, totals: Totals, heading: str = "") -> _Column:
    found = [row.results.get(key) for row in rows]
    units = dict.fromkeys(pretty(result.unit) for result in found if result)
    return _Column(
        heading or f"{_COMPUTED[key]}\n{' or '.join(units)}".strip(),
        [result.value if result else "" for result in found],
        totals[key].value if key in totals else "",
    )


def _table(title: str, rows: Rows, offered: list[_Column], note: str, role: Role) -> Table:
    """Without the columns that are blank throughout."""
    names = _Column("Tank", [name_of(row, number) for number, row in enumerate(rows, 1)], "Total")
    filled = [column for column in offered if any(cell != "" for cell in column.cells)]
    shown = [names, *filled]
    body = list(zip(*(column.cells for column in shown), strict=True))
    if totalled := any(column.total != "" for column in filled):
        body.append(tuple(column.total for column in shown))
    return Table(title, tuple(column.heading for column in shown), tuple(body), note, totalled=totalled, role=role)
