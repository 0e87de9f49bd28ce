"""Comparing the totals that an ullage report states with its tanks."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from innage.importers.core import labelled_values
from innage.importers.core.cells import parse_figure
from innage.importers.core.headings import read_heading
from innage.importers.ullage.heading_rules import FIELDS
from innage.importers.ullage.meanings import DEDUCTION_NAMES
from innage.importers.ullage.report_rows import ReportRow, RowKind
from innage.importers.ullage.sections import ReportOutline
from innage.worksheet.unit_names import unit_in

_TOLERANCE = Decimal("0.001")


def notes(outline: ReportOutline, mark: str, file_mark: str) -> Iterator[str]:
    """Yield a note for a deduction that only a row of totals has, and for a labelled total that the tanks do not give.

    The row classifier checks the TOV in a row of totals. `mark` is the user's decimal mark, and `file_mark` the file's.
    """
    for field, name in DEDUCTION_NAMES.items():
        if not any(_figure(tank, field, mark) for tank in outline.tanks):
            for row in outline.rows:
                if row.kind is RowKind.TOTAL and _figure(row, field, mark):
                    yield f"Row {row.number} gives {name} of {row.cells[field]}, but no tank has any."

    tanks = [tank for tank in outline.tanks if tank.volume]
    units = {unit_in(tank.cells.get("tov", "")) for tank in tanks}
    if len(units) != 1 or any(tank.is_gauged for tank in tanks):
        return
    sums = _sums(tanks)
    for number, total in _labelled_totals(outline, units.pop(), mark, file_mark):
        if not any(abs(total - one) <= total * _TOLERANCE for one in sums):
            yield f"Row {number} gives a total TOV of {total:f}, which is not a sum of the tanks."


def _figure(row: ReportRow, field: str, mark: str) -> Decimal | None:
    return parse_figure(row.cells.get(field, ""), FIELDS[field].kind, mark)


def _sums(tanks: Sequence[ReportRow]) -> list[Decimal]:
    """Return the volume of each survey, and of each parcel in it."""
    sums: dict[object, Decimal] = {}
    for tank in tanks:
        for group in (tank.stage, (tank.stage, tank.parcel_id)):
            sums[group] = sums.get(group, Decimal(0)) + (tank.volume or 0)
    return list(sums.values())


def _labelled_totals(
    outline: ReportOutline, unit: str | None, mark: str, file_mark: str
) -> Iterator[tuple[int, Decimal]]:
    """Yield the row number and the figure of each TOV outside the table that is in `unit`, or has no unit."""
    rows = outline.rows_outside_the_table
    rows += [(row.number, row.raw_cells) for row in outline.rows if row.kind is RowKind.TOTAL and row.volume is None]
    tov = FIELDS["tov"]
    for number, row in rows:
        for way in (way for ways in labelled_values.candidates(row) for way in ways):
            heading = read_heading(way.label)
            if set(heading.words) - {"total", "grand"} == {"tov"}:
                text = labelled_values.typed_text(way.cell, tov, heading.unit, mark, file_mark)
                if (total := parse_figure(text, tov.kind, mark)) and unit_in(text) in (None, unit):
                    yield number, total
