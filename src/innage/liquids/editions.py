"""A table that compares the editions of the petroleum tables, which are the usual reason for two parties to differ."""

from collections.abc import Callable
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import Quantity
from innage.liquids import methods
from innage.liquids.liquid import Method
from innage.worksheet.calculation import Cell, Table, TableRole
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

Calculate = Callable[[Method, Worksheet], object]  # It records the results of one method on the worksheet.


def compare(
    sheet: Worksheet, method: Method, calculate: Calculate, columns: dict[str, str], volume: Quantity | None
) -> None:
    """Add to the sheet a table of the results by each edition and look-up, if at least two accept the inputs.

    `calculate` is called for each of them. `columns` has the keys of the results to show, with their headings.
    With an observed `volume`, a last column shows how far each standard volume is from the one on the sheet.
    """
    rows: list[tuple[Cell, ...]] = []
    for other in methods.every_way(method):
        scratch = Worksheet(full=False)
        try:
            calculate(other, scratch)
        except InputError:
            continue
        row: list[Cell] = [_name(other)]
        row += [scratch.results[key].value for key in columns]
        if volume:
            row.append(_difference(sheet, volume, scratch.results["vcf"].value))
        rows.append(tuple(row))
    if len(rows) > 1:
        headings = ["Edition", *columns.values()]
        if volume:
            headings.append(f"Difference, {pretty(volume.unit)}")
        sheet.tables.append(Table("Editions", tuple(headings), tuple(rows), printed=False, role=TableRole.EDITIONS))


def _name(method: Method) -> str:
    if method.lookup:
        return f"{method.edition}, {methods.LOOKUPS[method.lookup].lower()}"
    return method.edition


def _difference(sheet: Worksheet, volume: Quantity, vcf: Decimal) -> Decimal:
    """Return the standard volume by another VCF, less the one on the worksheet."""
    places, _ = sheet.rounding(volume.unit)
    return round_half_up(volume.number * vcf, places) - sheet.results["standard_volume"].value
