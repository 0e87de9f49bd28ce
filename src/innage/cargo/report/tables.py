"""The tables of a quantity report."""

from innage.cargo import columns, comparison, totals
from innage.cargo.columns import GROSS_TRADED, NET_TRADED, TOTALS, TRADED, Traded
from innage.cargo.parcels import UNNAMED
from innage.cargo.report import gauge_tables, tank_table
from innage.cargo.report.tank_table import Rows, Sheet, TankColumn
from innage.cargo.settings import FOR_PARCELS
from innage.cargo.totals import Sheets, Side, Sums
from innage.engine.rounding import significant
from innage.liquids.routes import medium
from innage.worksheet.calculation import Cell, Table, TableRole
from innage.worksheet.unit_names import BASE_NAMES, pretty

_MAIN = (
    "parcel tov free_water gov temperature density vcf gsv sediment nsv tcv "
    "weight_vacuo weight_air net_weight_vacuo net_weight_air"
).split()


def every_table(sheets: Sheets, sums: Sums, each: Rows, base: str) -> list[Table]:
    """`each` holds the parcels, if there are several."""
    parts = [tank_table.sheet_of(side, rows, sums[side], each) for side, rows in sheets.items()]
    found = [table for part in parts for table in (*gauge_tables.gauges(part.side, part.rows), _tanks(part, base))]
    found += [_parcels(each), summary(sums, each, base)] if each else [summary(sums, each, base)]
    for part in parts:
        found += [*gauge_tables.rows_used(part.side, part.rows), _corrections(part), _factors(part, base)]
    own = (
        table
        for rows in sheets.values()
        for row in rows
        for table in row.tables
        if table.role is not TableRole.ROWS_USED
    )
    found += dict.fromkeys(table._replace(role=TableRole.DETAIL) for table in own)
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
    headings = ("", *(trade_heading(one, base) for one in GROSS_TRADED))
    return Table("Totals in the trade's units", headings, tuple(rows), role=TableRole.TOTALS)


def _parcels(each: Rows) -> Table:
    """What each is worked with, and how it compares."""
    found = [TankColumn("Parcel", [parcel.title or UNNAMED for parcel in each])]
    for field in FOR_PARCELS:
        found.append(TankColumn(field.label, [p.stated[field.name][1] if field.name in p.stated else "" for p in each]))
    for key in comparison.KEYS:
        if label := next((parcel.results[key].label for parcel in each if key in parcel.results), ""):
            found.append(tank_table.computed(each, key, label))
    return tank_table.side_by_side("Parcels", found, TableRole.OTHER)


def trade_heading(traded: Traded, base: str) -> str:
    if TOTALS[traded.total].weighs:
        return f"{traded.unit} {medium(traded.air)}"
    metric = "15C" if base == "60F" else base
    return f"{pretty(traded.unit)} at {BASE_NAMES['60F' if traded.unit == 'bbl' else metric]}"


def _tanks(sheet: Sheet, base: str) -> Table:
    note = f"GSV, NSV and TCV are at {BASE_NAMES[base]}. {rounding_note(sheet.rows)}"
    return tank_table.table(title_of(sheet), sheet, tank_table.named(sheet.rows, _MAIN), note, TableRole.TANKS)


def title_of(sheet: Sheet) -> str:
    return f"{sheet.side.word} tanks".strip().capitalize()


def rounding_note(rows: Rows) -> str:
    kinds = {row.results["vcf"].unrounded for row in rows if "vcf" in row.results}
    unrounded = (
        "" if True not in kinds else ", but some VCFs unrounded" if False in kinds else ", but the VCF unrounded"
    )
    return (
        f"Factors are used as printed{unrounded}. Volumes are carried unrounded and rounded once. "
        "Totals are the sums of the printed rows."
    )


def _corrections(sheet: Sheet) -> Table:
    """What else it takes to repeat each tank."""
    found, rows = [], sheet.rows
    for key in ("tov", "free_water"):  # where the main table's rounding hides a digit or a unit
        typed = tank_table.typed(rows, key)
        if any(cell not in ("", row.results[key].value) for cell, row in zip(typed.cells, rows, strict=True)):
            found.append(typed._replace(heading=typed.heading.replace("\n", " as typed\n")))
    found += tank_table.named(rows, [*(field.name for field in columns.SHORE), "ctsh", "roof"])
    factors = (row.results.get("vcf") for row in rows)
    found.append(
        TankColumn("VCF as used", [significant(vcf.exact, 15) if vcf and vcf.unrounded else "" for vcf in factors])
    )
    return tank_table.table(sheet.side.titled("Corrections"), sheet, found, "", TableRole.DETAIL)


def _factors(sheet: Sheet, base: str) -> Table:
    found = tank_table.named(sheet.rows, ("csw", "factor_vacuo", "factor_air"))
    for key, traded in TRADED.items():
        heading = f"{'Net' if traded.net else 'Gross'}\n{trade_heading(traded, base)}"
        found.append(tank_table.computed(sheet.rows, key, "")._replace(heading=heading))
    note = "Between 60 °F and 15 °C, and to weights, by API MPMS 11.5.1."
    return tank_table.table(sheet.side.titled("Factors and the trade's units"), sheet, found, note, TableRole.TRADE)
