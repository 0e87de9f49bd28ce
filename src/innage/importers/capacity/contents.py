"""Reading the columns of a capacity table as the volumes of liquid, or as corrections to them.

A table may instead give the empty space above the liquid, the volume added by each row, or whole volumes for each list.
"""

import re
from collections.abc import Iterable
from decimal import Decimal

from innage.engine.capacity import Gauge, TableKind
from innage.engine.errors import InnageError
from innage.importers.capacity import figures, units
from innage.importers.capacity.figures import Figures
from innage.importers.capacity.labels import Contents
from innage.importers.capacity.questions import Asker
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.capacity.rows import ParsedColumn
from innage.importers.core import file_units, vocabulary

_FIGURE_IN_TEXT = re.compile(r"(?<![\w.,])[0-9][0-9.,]*[0-9]")


def read(asker: Asker, gauge: ParsedColumn, columns: list[RawColumn], mark: str, unit: str) -> list[ParsedColumn]:
    """Return the figures of the columns, which are written in `unit`. Raise a question if more must be known."""
    scale = units.scale(asker, columns[0], unit)

    def read_column(column: RawColumn) -> Figures:
        written = figures.read(column.cells, mark, unit)
        if scale == 1:
            return written
        return figures.from_numbers(number and number * scale for number in figures.to_numbers(written))

    read_columns = list(map(read_column, columns))
    if asker.raw.has_volumes_by_list and asker.raw.volumes_beside:
        upright = figures.to_numbers(read_column(asker.raw.volumes_beside))
        read_columns = [_differences(figures.to_numbers(column), upright) for column in read_columns]
    elif columns[0].label.contents is Contents.INCREMENT:
        read_columns = list(map(_running_total, read_columns))
    elif asker.kind is TableKind.VOLUMES and _is_empty_space(gauge, columns[0], read_columns[0]):
        full = [_full_capacity(asker, mark, unit, read_columns)] * len(gauge.raw.cells)
        read_columns = [_differences(full, figures.to_numbers(column)) for column in read_columns]
    return list(map(ParsedColumn, columns, read_columns))


def _differences(numbers: Iterable[Decimal | None], less: Iterable[Decimal | None]) -> Figures:
    pairs = zip(numbers, less, strict=True)
    return figures.from_numbers(None if one is None or other is None else one - other for one, other in pairs)


def _running_total(column: Figures) -> Figures:
    """Return the sums of the increments. After a cell that cannot be read, the sum is not known."""
    totals: list[Decimal | None] = []
    total: Decimal | None = Decimal(0)
    for row, number in enumerate(figures.to_numbers(column)):
        if row or number is not None:
            total = None if total is None or number is None else total + number
        totals.append(total)
    return figures.from_numbers(totals)


def _is_empty_space(gauge: ParsedColumn, column: RawColumn, volumes: Figures) -> bool:
    """Return whether volumes are those of the space above the liquid, which grows with the ullage."""
    if column.label.contents is Contents.EMPTY:
        return True
    if gauge.raw.label.gauge is not Gauge.ULLAGE:
        return False
    count = len(volumes.texts)
    rows = [row for row in range(count // 4, count - count // 4) if volumes.texts[row] and gauge.figures.texts[row]]
    if not rows:
        return False
    ullages = gauge.figures.values
    return (volumes.values[rows[-1]] - volumes.values[rows[0]]) * (ullages[rows[-1]] - ullages[rows[0]]) > 0


def _full_capacity(asker: Asker, mark: str, unit: str, columns: list[Figures]) -> Decimal:
    """Return the tank's full capacity in the stored unit. Raise a question that offers any that the sheet states."""
    largest = max(max(column.values) for column in columns)
    stated = {}
    for text in asker.raw.remarks:
        if vocabulary.words(text) & {"capacity", "full", "total", "shell"}:
            for figure in _FIGURE_IN_TEXT.findall(text):
                if figures.read([figure], mark, unit).values[0] >= largest:
                    stated[figure] = text
    answer = asker.answer("full_capacity")
    if not answer:
        name = file_units.label(unit)
        choices = {figure: f'{figure} {name}, from "{text[:60]}"' for figure, text in stated.items()}
        text = f"The volumes are those of the empty space above the liquid. What does the full tank hold, in {name}?"
        raise asker.question(text, "full_capacity", choices, can_type=True)
    if answer in stated:
        asker.used_texts.append(stated[answer])
    full = figures.read([answer], mark if answer in stated else asker.mark, unit)
    if full.blanks or full.values[0] < largest:
        raise InnageError(f'The full capacity "{answer[:20]}" must be a number, and at least the largest empty volume.')
    return Decimal(full.texts[0])
