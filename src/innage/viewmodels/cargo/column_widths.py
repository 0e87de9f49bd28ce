"""Sharing a grid's width among its columns, of which only the inputs may be scrolled out of sight."""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple


class ColumnFit(NamedTuple):
    widths: dict[int, int]  # This has only the columns that are on the screen.
    offset: int  # This many inputs are scrolled away to the left.
    max_offset: int


def fit_columns(
    min_widths: Mapping[int, int], inputs: Sequence[int], width: int, offset: int, wanted: int | None
) -> ColumnFit:
    """Return the columns that fit into `width`: as many of the `inputs` as there is room for, and all the others.

    The inputs start at `offset`, unless the input `wanted` would then be out of sight. At least one is shown.
    """
    fixed = [column for column in min_widths if column not in inputs]
    room = width - sum(min_widths[column] for column in fixed)

    def count_that_fit(candidates: Sequence[int]) -> int:
        return max(sum(edge <= room for edge in accumulate(min_widths[column] for column in candidates)), 1)

    def least_offset_showing(position: int) -> int:
        return max(position + 1 - count_that_fit(inputs[: position + 1][::-1]), 0)

    max_offset = least_offset_showing(len(inputs) - 1)
    offset = min(offset, max_offset)
    if wanted is not None and wanted in inputs:
        position = inputs.index(wanted)
        offset = min(max(offset, least_offset_showing(position)), position)
    visible = [*fixed, *inputs[offset:][: count_that_fit(inputs[offset:])]]
    spare = max(width - sum(min_widths[column] for column in visible), 0) // len(visible)
    return ColumnFit({column: min_widths[column] + spare for column in visible}, offset, max_offset)
