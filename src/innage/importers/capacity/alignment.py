"""Putting the cells of a page back under their headings, where a conversion from PDF has moved them."""

import re
from collections.abc import Sequence

from innage.importers.capacity import labels
from innage.importers.capacity.sheets import Cells, text_at

_MIN_COLUMNS = 4  # In a narrower table, the number of cells in a row says too little about where they belong.
_TWO_FIGURES = re.compile(r"\s*([-−]?[0-9]+[.,][0-9]+)(?:\s+|(?=[-−]))([-−]?[0-9]+[.,][0-9]+)\s*")


def with_sides_apart(headings: list[Cells], rows: list[Cells]) -> tuple[list[Cells], list[Cells]]:
    """Return the headings and the rows, with a last heading such as "port stbd" split into a column for each side.

    Two figures that have run together in the last cell of a row are then split too.
    """
    if not headings:
        return headings, rows
    *others, last = _without_blank_end(headings[-1]) or [""]
    if not labels.names_both_sides(last):
        return headings, rows
    return [*headings[:-1], [*others, *last.replace("/", " ").split()]], [_with_last_cell_split(row) for row in rows]


def _without_blank_end(row: Cells) -> list[str]:
    cells = list(row)
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def _with_last_cell_split(row: Cells) -> Cells:
    *others, last = _without_blank_end(row)
    match = _TWO_FIGURES.fullmatch(last)
    return [*others, match[1], match[2]] if match else row


def aligned(headings: list[Cells], filled: Sequence[int]) -> list[Cells]:
    """Return the rows of headings with their cells over the columns at the positions `filled`, in their order.

    Only a row with a heading for each column, or for all but one, can be moved, and only if such a row has a heading
    over an empty column. The column that goes without is the last, or the first if the row has nothing over it.
    """
    positions = [[position for position, cell in enumerate(row) if cell.strip("* ")] for row in headings]
    movable = [index for index, own in enumerate(positions) if len(filled) - len(own) in (0, 1)]
    if len(filled) < _MIN_COLUMNS or all(set(positions[index]) <= set(filled) for index in movable):
        return headings
    rows = list(headings)
    for index in movable:
        row = headings[index]
        targets = filled if text_at(row, filled[0]) else filled[len(filled) - len(positions[index]) :]
        moved = dict(zip(targets, positions[index], strict=False))
        rows[index] = [row[moved[target]] if target in moved else "" for target in range(filled[-1] + 1)]
    return rows
