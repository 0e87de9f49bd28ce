"""Checking a table of fractions, which gives the volume to add for a part of the step between two rows of a table.

Innage interpolates between the rows, and does not store the fractions. They must therefore give the same volumes.
"""

from collections import defaultdict
from decimal import Decimal
from itertools import pairwise

from innage.engine.capacity import CapacityTable
from innage.engine.units import Quantity, rescale
from innage.importers.capacity import figures, labels
from innage.importers.capacity.raw_table import RawTable
from innage.worksheet import lengths
from innage.worksheet.unit_names import pretty

_MAX_DECIMALS = 4


def check(fractions: RawTable, table: CapacityTable, mark: str, written_unit: str) -> list[str]:
    """Return a warning if the fractions differ from interpolation by more than the rounding of both tables.

    `written_unit` is the unit of the main table's volumes in the file. It is used if the fractions name no unit.
    """
    where = f"The table at row {fractions.row_numbers[0]}"
    listed, rounding = _read(fractions, table, mark, written_unit)
    rows = [(table.gauge_at(row), cell) for row in range(len(table.lines)) if (cell := table.cell(row, 0)) is not None]
    starts = {(high - low, abs(second - first)): low for (low, first), (high, second) in pairwise(rows)}
    if not listed or not starts or max(listed) > max(step for step, _ in starts):
        return [f"{where} was not used. It cannot be read as fractions of the step between the main table's rows."]

    row_rounding = min(_last_place(volume) for _, volume in rows)
    differences = []
    for (step, rise), start in starts.items():
        for length, volumes in listed.items():
            # A tank may have fractions for each ring of its shell, so the closest volume counts.
            difference = min(abs(volume - rise * length / step) for volume in volumes)
            if length <= step and difference > rounding + row_rounding * length / step:
                differences.append((difference, start + length))
    if not differences:
        return []
    difference, gauge = max(differences)
    return [
        f"{where} gives fractions that differ from interpolation between the rows by up to "
        f"{difference.quantize(min(rounding, row_rounding).normalize()):f} {pretty(table.unit)}, at "
        f"{lengths.written(Quantity(gauge, table.gauge_unit))}. Innage interpolates, and does not use the fractions."
    ]


def _read(
    fractions: RawTable, table: CapacityTable, mark: str, written_unit: str
) -> tuple[dict[Decimal, list[Decimal]], Decimal]:
    """Return the volumes that are listed for each length, and their largest error of rounding, in the table's units.

    Return no volumes if a cell cannot be read.
    """
    gauge, column = fractions.gauges[0], fractions.columns[0]
    length_unit = next((unit for unit in gauge.label.units if not labels.is_volume(unit)), table.gauge_unit)
    volume_unit = next(filter(labels.is_volume, column.label.units), written_unit)
    rows = [row for row, cell in enumerate(column.cells) if cell.strip()]
    cells = [column.cells[row] for row in rows]
    if not cells:
        return {}, Decimal(0)
    if len(marks := figures.mark_evidence(cells).marks) == 1:
        mark = marks.pop()
    parts = figures.read([gauge.cells[row] for row in rows], mark, length_unit, is_gauge=True)
    volumes = figures.read(cells, mark, volume_unit)
    if parts.blanks or volumes.blanks:
        return {}, Decimal(0)

    def in_table_unit(volume: Decimal) -> Decimal:
        return rescale(Quantity(volume, figures.stored_unit(volume_unit, is_gauge=False)), table.unit)

    listed = defaultdict(list)
    for part, volume in zip(parts.texts, volumes.texts, strict=True):
        length = rescale(Quantity(Decimal(part), figures.stored_unit(length_unit, is_gauge=True)), table.gauge_unit)
        listed[length].append(in_table_unit(Decimal(volume)))
    return listed, in_table_unit(min(_last_place(Decimal(volume)) for volume in volumes.texts) / 2)


def _last_place(number: Decimal) -> Decimal:
    """Return the value of a 1 in a number's last decimal place, without the noise that a spreadsheet may add."""
    return Decimal(1).scaleb(max(int(number.as_tuple().exponent), -_MAX_DECIMALS))
