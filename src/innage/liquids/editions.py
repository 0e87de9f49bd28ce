"""The editions side by side: the usual reason for two parties to differ."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import Quantity
from innage.liquids import methods
from innage.liquids.liquid import Method
from innage.worksheet.calculation import Cell, Table
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

Work = Callable[[Method, Worksheet], object]  # records the results of one method


def compare(sheet: Worksheet, method: Method, work: Work, keys: dict[str, str], volume: Quantity | None) -> None:
    """`keys` are the results to show, with their headings. An edition that refuses the inputs is left out."""
    rows: list[tuple[Cell, ...]] = []
    for way in methods.every_way(method):
        own = Worksheet(full=False)
        with suppress(InputError):
            work(way, own)
            name = f"{way.edition}, {methods.LOOKUPS[way.lookup].lower()}" if way.lookup else way.edition
            figures = [own.results[key].value for key in keys]
            rows.append((name, *figures, *([_difference(sheet, volume, own.results["vcf"].value)] if volume else [])))
    if len(rows) > 1:
        headings = ("Edition", *keys.values(), *([f"Difference, {pretty(volume.unit)}"] if volume else []))
        sheet.tables.append(Table("Editions", headings, tuple(rows), printed=False))


def _difference(sheet: Worksheet, volume: Quantity, vcf: Decimal) -> Decimal:
    """The standard volume by that VCF, less ours."""
    return round_half_up(volume.number * vcf, sheet.rounding(volume.unit)[0]) - sheet.results["standard_volume"].value
