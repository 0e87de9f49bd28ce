"""Reading a grid whose two edges add up to the gauge, such as feet across and inches down, as one column of volumes."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.engine.gauging import as_gauge
from innage.importers.capacity import figures
from innage.importers.capacity.labels import ColumnLabel, ColumnRole
from innage.importers.capacity.raw_columns import RawColumn

_INCHES_PER_FOOT = 12
_RATIOS = (1, 10, _INCHES_PER_FOOT, 100, 1000)  # between the units of the two edges
_MIN_STEPS = 4  # Fewer columns could be trims that fit the rows by chance.


class Unfolded(NamedTuple):
    """The gauges and the volumes of a grid, and the index of the grid's row that each came from."""

    gauge: RawColumn
    volumes: RawColumn
    rows: list[int]


class _GridCell(NamedTuple):
    gauge: Decimal
    gauge_text: str
    volume: str
    row: int


def unfold(gauge: RawColumn, columns: list[RawColumn]) -> Unfolded | None:
    """Return a grid as a column of gauges and a column of volumes, or None if the columns are not such a grid.

    The headings of a grid look like trims. They are taken as a part of the gauge only if one edge exactly fills each
    step of the other, and the volumes run on evenly from the end of one line to the start of the next.
    """
    headings = [column.label.trim_or_list for column in columns if column.label.trim_or_list]
    if len(headings) < 2 or any(heading.kind is TableKind.TRIM or heading.has_side for heading in headings):
        return None
    across = [heading.number for heading in headings]
    if min(across) < 0 or not _even_step(across):
        return None
    mark = figures.likely_mark([*gauge.cells[:20], *columns[-1].cells[:20]])
    down = [Decimal(text or "NaN") for text in figures.read_numbers(gauge.cells, mark).texts]
    if not all(number.is_finite() for number in down) or not _even_step(down):
        return None
    cells = [(row, column) for row in range(len(down)) for column in range(len(across))]
    if ratio := _ratio(across, down, [column.cells for column in columns], mark):
        lengths = [down[row] * ratio + across[column] for row, column in cells]
        if ratio != _INCHES_PER_FOOT:
            lengths = [length / ratio for length in lengths]
    elif ratio := _ratio(down, across, list(zip(*(column.cells for column in columns), strict=True)), mark):
        cells.sort(key=lambda cell: cell[1])
        lengths = [down[row] + across[column] * ratio for row, column in cells]
    else:
        return None
    label = gauge.label._replace(units=("in",)) if ratio == _INCHES_PER_FOOT else gauge.label
    volume_label = ColumnLabel(ColumnRole.VOLUME, units=columns[0].label.units)
    return Unfolded(
        RawColumn(gauge.heading, label, [f"{length:f}".replace(".", mark) for length in lengths]),
        RawColumn("Volume", volume_label, [columns[column].cells[row] for row, column in cells]),
        [row for row, _ in cells],
    )


def add_up(gauge: RawColumn, columns: list[RawColumn]) -> Unfolded:
    """Return a grid that the user has pointed at as two columns. Raise an error if the gauge's unit is not known."""
    if len(gauge.label.units) != 1:
        raise InnageError(f"Give the unit of the gauge in column {gauge.position + 1}.")
    mark = figures.likely_mark([*gauge.cells[:20], *columns[-1].cells[:20]])
    unit = figures.stored_unit(gauge.label.units[0], is_gauge=True)
    down = figures.to_numbers(figures.read(gauge.cells, mark, gauge.label.units[0], is_gauge=True))
    entries = []
    for column in columns:
        offset = as_gauge(column.label.offset, unit) if column.label.offset else 0
        for row, (length, cell) in enumerate(zip(down, column.cells, strict=True)):
            if cell.strip():
                text = gauge.cells[row] if length is None else f"{length + offset:f}".replace(".", mark)
                entries.append(_GridCell((length or Decimal(0)) + offset, text, cell, row))
    entries.sort(key=lambda entry: entry.gauge)
    return Unfolded(
        RawColumn(gauge.heading, gauge.label._replace(units=(unit,)), [entry.gauge_text for entry in entries]),
        RawColumn("Volume", columns[0].label._replace(offset=None), [entry.volume for entry in entries]),
        [entry.row for entry in entries],
    )


def _even_step(numbers: list[Decimal]) -> Decimal | None:
    """Return the step from each number to the next, if it is always the same and is positive."""
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    return steps.pop() if len(steps) == 1 and min(steps) > 0 else None


def _ratio(fine: list[Decimal], coarse: list[Decimal], lines: Sequence[Sequence[str]], mark: str) -> int:
    """Return how many units of the edge `fine` make one of the edge `coarse`, or 0 if it does not subdivide that edge.

    `lines[i][j]` is the cell at `fine[i]` and `coarse[j]`.
    """
    count = len(fine)
    step = fine[1] - fine[0]
    ratio = count * step / (coarse[1] - coarse[0])
    if count < _MIN_STEPS or ratio not in _RATIOS or fine[0] > step:
        return 0
    middle = (len(coarse) - 1) // 2
    corners = figures.read_numbers([lines[0][middle], lines[-1][middle], lines[0][middle + 1]], mark)
    first, last, following = corners.values
    if corners.blanks or following == first:
        return 0
    steps_left = count * (following - last) / (following - first)
    tolerance = 1 if count >= 10 else 0.25
    return int(ratio) if abs(steps_left - 1) < tolerance else 0
