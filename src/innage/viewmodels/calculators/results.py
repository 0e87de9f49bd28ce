"""The tables that a calculator shows under "All results"."""

from collections.abc import Callable

from innage.worksheet.calculation import Calculation, Table, TableRole
from innage.worksheet.unit_names import pretty

TableLayout = Callable[[Calculation], list[Table]]


def results_then_tables(calculation: Calculation) -> list[Table]:
    """Return a table of the results, followed by the calculation's own tables."""
    return [_results("Results", calculation), *calculation.tables]


def units_then_results(calculation: Calculation) -> list[Table]:
    """Return the tables of a quantity in every unit and of the factors, followed by a table of the results."""
    return [*calculation.tables_for(TableRole.EVERY_UNIT, TableRole.FACTORS), _results("Results", calculation)]


def _results(title: str, calculation: Calculation) -> Table:
    results = [result for result in calculation.results.values() if not result.minor]
    rows = tuple((result.label, result.value, pretty(result.unit), result.source) for result in results)
    return Table(title, ("", "", "", ""), rows, _facts(calculation))


def _facts(calculation: Calculation) -> str:
    return ". ".join(f"{label}: {text}" for label, text in calculation.facts.items())
