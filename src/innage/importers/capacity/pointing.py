"""Applying what the user pointed at to every page and tank that has the same layout."""

from collections import Counter
from collections.abc import Mapping, Sequence

from innage.engine.errors import InnageError
from innage.importers.capacity.blocks import FigureBlock
from innage.importers.capacity.leftovers import Leftovers
from innage.importers.capacity.sheets import is_figure
from innage.importers.core.questions import ColumnMeaning

# The meanings of a layout's columns, by their order among the filled columns. Pages of a book are often shifted.
OrderedMeanings = dict[int, ColumnMeaning]


def main_block(blocks: Sequence[FigureBlock], pointed: range) -> FigureBlock:
    """Return the block that columns' numbers refer to: the one pointed at, or else the first of the usual layout."""
    if pointed:
        return next(block for block in blocks if any(number in pointed for number in block.row_numbers))
    layouts = [block.layout for block in blocks]
    sizes = Counter[tuple[str, ...]]()
    for layout, block in zip(layouts, blocks, strict=True):
        sizes[layout] += len(block.rows)
    return blocks[layouts.index(sizes.most_common(1)[0][0])]


def select(blocks: Sequence[FigureBlock], pointed: range, leftovers: Leftovers) -> list[FigureBlock]:
    """Return the blocks in the rows that were pointed at, and the other pages and tanks that have their headings.

    A block that repeats a gauge of its tank is a rival of the table that was pointed at, and is left out too.
    """
    inside = [block for block in blocks if block.row_numbers[0] in pointed]
    if not inside:
        raise InnageError(f"Rows {pointed.start} to {pointed.stop - 1} of {leftovers.sheet.source} hold no figures.")
    layouts = {block.layout for block in inside if block.headings}
    gauges = {(block.tank, _first_figure(row)) for block in inside for row in block.rows}
    selected = []
    is_rival = False
    for block in blocks:
        starts = (block.tank, _first_figure(block.rows[0])) in gauges
        is_rival = starts or (is_rival and not block.names_its_tank)
        if block.row_numbers[0] in pointed:
            is_rival = False
            selected.append(block)
        elif block.layout in layouts and not (is_rival or block.continues):
            selected.append(block)
        else:
            leftovers.skip([*block.heading_numbers, *block.row_numbers])
    return selected


def _first_figure(row: Sequence[str]) -> str:
    return next(filter(is_figure, row), "")


def in_order(block: FigureBlock, columns: Mapping[int, ColumnMeaning]) -> OrderedMeanings:
    """Return meanings that are given by their columns' positions in the sheet. Raise if such a column is empty."""
    order = {position: index for index, position in enumerate(block.columns)}
    for position, meaning in columns.items():
        if meaning.field and position not in order:
            rows = f"rows {block.row_numbers[0]} to {block.row_numbers[-1]}"
            raise InnageError(f"Column {position + 1} of {block.source} is empty in {rows}.")
    return {order[position]: meaning for position, meaning in columns.items() if position in order}


def apply(meanings: OrderedMeanings, block: FigureBlock) -> None:
    block.meanings = {position: meanings[index] for index, position in enumerate(block.columns) if index in meanings}
