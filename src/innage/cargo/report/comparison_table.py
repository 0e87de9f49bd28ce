"""The printed table that compares a report's totals with the other party's figures."""

from innage.cargo.results import Comparison, JobReport
from innage.worksheet.calculation import Cell, Table, TableRole
from innage.worksheet.numbers import plain
from innage.worksheet.unit_names import pretty


def tables(report: JobReport) -> list[Table]:
    """Return the table, or an empty list if nothing has been compared."""
    site = report.site
    mark = report.context.mark
    compared = [(parcel.id.label, parcel.comparison) for parcel in site.subtotals]
    compared.append(("All parcels" if site.subtotals else "", site.comparison))
    rows = [row for name, comparison in compared if comparison for row in _rows(name, comparison, mark)]
    tolerance = f"Tolerance\n{plain(report.job.contract.tolerance, mark)} %"
    headings = ("", "Unit", "Our figure", "Other figure", "Difference", "Difference\n%", tolerance)
    return [Table("Comparison", headings, tuple(rows), role=TableRole.SIGNED)] if rows else []


def _rows(parcel: str, comparison: Comparison, mark: str) -> list[tuple[Cell, ...]]:
    total = comparison.total.short_label
    figures = [(f"{parcel}: {total}" if parcel else total, comparison.ours)]
    if comparison.vef and comparison.ours_with_vef:
        figures.append((f"With VEF {plain(comparison.vef, mark)}", comparison.ours_with_vef.value))
    theirs, unit = comparison.theirs
    rows: list[tuple[Cell, ...]] = []
    for (label, ours), difference in zip(figures, comparison.differences, strict=True):
        verdict = "Exceeded" if difference.past_tolerance else "Within"
        rows.append((label, pretty(unit), ours, theirs, difference.quantity.value, difference.percent.value, verdict))
    return rows
