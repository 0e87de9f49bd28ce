"""The tables of a quantity report."""

from collections.abc import Mapping, Sequence

from innage.engine.rounding import significant
from innage.engine.units import Value
from innage.liquids import d1555m
from innage.survey import tank
from innage.worksheet.calculation import Calculation, Cell, Result, Table
from innage.worksheet.spelling import BASE_NAMES, pretty
from innage.worksheet.worksheet import read_fields

Totals = Mapping[str, Result]
_TYPED = {field.name: field for field in tank.COLUMNS + tank.SHORE_COLUMNS}
_COMPUTED = tank.LABELS | {
    "vcf": "VCF",
    "ctsh": "CTSh",
    "roof": "Roof",
    "csw": "CSW",
    "factor_vacuo": "Factor in vacuo",
    "factor_air": "Factor in air",
}


def name_of(row: Calculation, number: int) -> str:
    return row.inputs.get("tank") or f"#{number}"


def _trade_heading(key: str, base: str) -> str:
    unit = tank.TRADE_UNITS[key]
    if unit in ("bbl", "m3"):
        return f"{pretty(unit)} at {BASE_NAMES['60F' if unit == 'bbl' else '15C' if base == '60F' else base]}"
    return f"{unit} in {key.split('_')[-2]}"


def summary(sums: Mapping[str, Totals], base: str) -> Table:
    """Gross and net, in barrels, cubic metres, metric tons and long tons."""
    keys = list(tank.TRADE_UNITS)
    rows: list[tuple[Cell, ...]] = []
    for name, totals in sums.items():
        for kind, half in (("gross", keys[:6]), ("net", keys[6:])):
            cells = (totals[key].value if key in totals else "" for key in half)
            rows.append((f"{name} {kind}".strip().capitalize(), *cells))
    return Table("Totals in the trade's units", ("", *(_trade_heading(key, base) for key in keys[:6])), tuple(rows))


def _typed_column(rows: Sequence[Calculation], key: str) -> tuple[str, list[Cell]]:
    """An input as typed. A unit that all its cells share moves up into the heading."""
    field, texts = _TYPED[key], [row.inputs.get(key, "") for row in rows]
    read = (read_fields([field._replace(default="")], row.inputs, row.context, []) for row in rows)
    values = [each.get(key) for each in read]
    units = {value.unit for value in values if isinstance(value, Value)}
    if len(units) != 1:
        return field.label, [*texts, ""]
    cells = [value.number if isinstance(value, Value) else text for text, value in zip(texts, values, strict=True)]
    return f"{field.label}\n{pretty(units.pop())}", [*cells, ""]


def _computed_column(rows: Sequence[Calculation], key: str, totals: Totals, base: str) -> tuple[str, list[Cell]]:
    found = [row.results.get(key) for row in rows]
    units = dict.fromkeys(pretty(result.unit) for result in found if result)
    heading = f"{_COMPUTED.get(key)}\n{' or '.join(units)}".strip()
    if key in tank.TRADE_UNITS:
        heading = f"{'Net' if key.startswith('n') else 'Gross'}\n{_trade_heading(key, base)}"
    cells: list[Cell] = [result.value if result else "" for result in found]
    return heading, [*cells, totals[key].value if key in totals else ""]


def _table(title: str, rows: Sequence[Calculation], columns: list[tuple[str, list[Cell]]], note: str) -> Table:
    names: list[Cell] = [*(name_of(row, number) for number, row in enumerate(rows, 1)), "Total"]
    columns = [("Tank", names), *(column for column in columns if any(cell != "" for cell in column[1]))]
    headings, cells = zip(*columns, strict=True)
    body = tuple(zip(*cells, strict=True))
    totalled = any(cell != "" for cell in body[-1][1:])
    return Table(title, headings, body if totalled else body[:-1], note, totalled=totalled)


def _columns(rows: Sequence[Calculation], keys: str, totals: Totals, base: str) -> list[tuple[str, list[Cell]]]:
    return [
        _computed_column(rows, key, totals, base)
        if key in _COMPUTED or key in tank.TRADE_UNITS
        else _typed_column(rows, key)
        for key in keys.split()
    ]


def tanks(name: str, rows: Sequence[Calculation], totals: Totals, base_name: str) -> Table:
    keys = (
        "tov free_water gov temperature density vcf gsv sediment nsv tcv "
        "weight_vacuo weight_air net_weight_vacuo net_weight_air"
    )
    note = (
        f"GSV, NSV and TCV are at {base_name}. Factors are used as printed, but a D1555M VCF unrounded. "
        "Volumes are carried unrounded and rounded once. Totals are the sums of the printed rows."
    )
    return _table(f"{name} tanks".strip().capitalize(), rows, _columns(rows, keys, totals, ""), note)


def details(name: str, rows: Sequence[Calculation], totals: Totals, base: str) -> list[Table]:
    """What else it takes to repeat each tank, and its share of the totals in the trade's units."""
    shore = " ".join(field.name for field in tank.SHORE_COLUMNS)
    columns = _columns(rows, f"{shore} ctsh roof", totals, base)
    for key in ("free_water", "tov"):  # where the main table's rounding hides a digit or a unit
        heading, typed = _typed_column(rows, key)
        if any(t != row.results[key].value and t != "" for t, row in zip(typed, rows, strict=False)):
            columns.insert(0, (heading.replace("\n", " as typed\n"), typed))
    if any(d1555m.STANDARD in row.standards for row in rows):
        used = (significant(row.results["vcf"].exact, 15) if "vcf" in row.results else "" for row in rows)
        columns.append(("VCF as used", [*used, ""]))
    prefix = f"{name}: " if name else ""
    trade = _columns(rows, " ".join(["csw factor_vacuo factor_air", *tank.TRADE_UNITS]), totals, base)
    note = "Between 60 °F and 15 °C, and to weights, by API MPMS 11.5.1."
    tables = [
        _table(f"{prefix}Corrections", rows, columns, ""),
        _table(f"{prefix}Factors and the trade's units", rows, trade, note),
    ]
    return [table for table in tables if table.headings[1:]]
