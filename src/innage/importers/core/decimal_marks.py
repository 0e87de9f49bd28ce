"""Finding whether each column of an imported spreadsheet uses a decimal point or a decimal comma."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from math import log10

from innage.importers.core.cells import SheetColumn, cell_at
from innage.importers.core.layout import Layout
from innage.worksheet import numbers
from innage.worksheet.fields import Field, Measure
from innage.worksheet.unit_names import unit_of

_SAMPLE_ROWS = 2000  # More rows are read only if these show nothing.


@dataclass
class _Evidence:
    """What the cells of one column show about its decimal mark."""

    column: SheetColumn
    measure: Measure
    marks: set[str] = field(default_factory=set)  # those that some cell shows for certain
    ambiguous: str = ""  # the last number such as 24,386
    largest: float | None = None  # among the cells that a workbook stores as numbers

    def add(self, cell: object) -> None:
        if isinstance(cell, str):
            digits, rest = numbers.split(cell)
            if "." in digits or "," in digits:
                unit = unit_of(rest) or self.column.unit or self.measure.implied or ""
                if mark := numbers.evident_mark(digits, self.measure.below.get(unit)):
                    self.marks.add(mark)
                else:
                    self.ambiguous = digits
        elif isinstance(cell, int | float):
            self.largest = max(abs(cell), self.largest or 0)

    @property
    def has_any(self) -> bool:
        return bool(self.marks) or self.largest is not None

    def infer_from_size(self) -> None:
        """Choose a decimal mark for a text such as "1,250", if no other cell of the column shows the mark.

        The chosen mark brings the text's value nearest to the largest cell that the workbook stores as a number.
        """
        if self.marks or not self.ambiguous or not self.largest:
            return
        with suppress(ValueError):
            distances = {}
            for mark in ".,":
                size = abs(float(numbers.parse(self.ambiguous, mark)[0]))
                distances[mark] = abs(log10(size / self.largest))
            self.marks.add(min(distances, key=distances.__getitem__))


def detect(layout: Layout, fields: Sequence[Field], default: str) -> Layout:
    """Return the layout with a decimal mark for each column, and one for writing results.

    For a number such as `24,386`, the column's other cells decide, then the other columns, and only then `default`. A
    column whose cells show both marks gets `numbers.UNDECIDED`.
    """
    marks_by_position = {evidence.column.position: evidence.marks for evidence in _gather_evidence(layout, fields)}
    all_marks = set[str]().union(*marks_by_position.values())
    columns = []
    for column in layout.columns:
        marks = marks_by_position.get(column.position) or all_marks
        columns.append(column._replace(mark=_single_mark(marks, default), mark_seen=bool(all_marks)))
    return layout._replace(columns=tuple(columns), mark=_single_mark(all_marks, default) or default)


def _gather_evidence(layout: Layout, fields: Sequence[Field]) -> list[_Evidence]:
    measures = {field.name: field.kind for field in fields if isinstance(field.kind, Measure)}
    gathered = [_Evidence(column, measures[column.field]) for column in layout.used if column.field in measures]
    for count, (_, row) in enumerate(layout.rows()):
        if count >= _SAMPLE_ROWS and any(evidence.has_any for evidence in gathered):
            break
        for evidence in gathered:
            evidence.add(cell_at(row, evidence.column.position))
    for evidence in gathered:
        evidence.infer_from_size()
    return gathered


def _single_mark(marks: set[str], default: str) -> str:
    if len(marks) > 1:
        return numbers.UNDECIDED
    return next(iter(marks), default)
