"""Splitting a block of a capacity table into labelled columns of text, and grouping those of side-by-side tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from innage.engine.capacity import MAX_COLUMNS, TableKind
from innage.engine.errors import InnageError
from innage.importers.capacity import labels
from innage.importers.capacity.blocks import FigureBlock, is_figure, text_at
from innage.importers.capacity.labels import ColumnLabel, ColumnRole

_MAX_BLOCK_COLUMNS = 20 * MAX_COLUMNS  # A block may hold many tables side by side.


@dataclass(eq=False)
class RawColumn:
    """One column of a capacity table, as text."""

    heading: str
    label: ColumnLabel
    cells: list[str]
    group_heading: str = ""  # the heading over several trims or lists, such as "Trim by the stern"
    heading_lines: Sequence[str] = ()  # the parts of its heading, one from each row

    @property
    def is_gauge(self) -> bool:
        return self.label.role is ColumnRole.GAUGE


def from_block(block: FigureBlock, expected: TableKind | None) -> list[RawColumn]:
    """Return the columns of a block that hold figures.

    `expected` says whether a heading that is only a number is a trim or a list. If a column is for a trim or a list but
    holds only other text, a note is added to the block.
    """
    if max(map(len, block.rows)) > _MAX_BLOCK_COLUMNS:
        raise InnageError(f"{block.source} has more columns than the limit of {_MAX_BLOCK_COLUMNS:,}.")
    columns = []
    spanning = [""] * len(block.headings)  # the last text so far in each row of headings
    for position, cells in enumerate(zip_longest(*block.rows, fillvalue="")):
        lines = [text_at(row, position) for row in block.headings]
        spanning = [line or earlier for line, earlier in zip(lines, spanning, strict=True)]
        heading = " ".join(lines)
        if any(map(is_figure, cells)):
            columns.append(_make_column([line for line in lines if line], spanning, list(cells), expected))
        elif any(map(str.strip, cells)) and labels.read_label(heading, expected).trim_or_list:
            block.notes.append(f'the column "{heading.strip()}" holds no figure that can be read, and was passed over.')
    return columns


def _make_column(lines: list[str], spanning: list[str], cells: list[str], expected: TableKind | None) -> RawColumn:
    """Return a column from the lines of its own heading, and the headings that may span it from the left."""
    group_lines = [
        text for text in spanning if text and labels.read_label(text).role in (ColumnRole.OTHER, ColumnRole.VOLUME)
    ]
    expected = labels.first_kind_in(group_lines) or expected
    for line in reversed(lines):
        label = labels.read_label(line, expected)
        if label.trim_or_list:
            break
    else:
        label = labels.read_label(" ".join(line for line in lines if not labels.tank_in(line)))
    if not label.trim_or_list:
        return RawColumn(" ".join(lines), label, cells, heading_lines=lines)
    lines = [line for line in lines if line not in group_lines]
    return RawColumn(" ".join(lines), label, cells, " ".join(group_lines), lines)


def split_side_by_side(columns: list[RawColumn], source: str) -> list[list[RawColumn]]:
    """Return the columns in groups, one for each of the tables that stand side by side. Each starts with its gauge.

    If no heading names a gauge, the first column's label is changed to make it the gauge. A column of volumes, trims or
    lists before the first gauge is moved to the end of its table. If there are several tables, it raises an error that
    names `source`.
    """
    if columns and not any(column.is_gauge for column in columns):
        columns[0].label = ColumnLabel(ColumnRole.GAUGE)
    groups: list[list[RawColumn]] = []
    before_the_gauge = []
    for column in columns:
        follows_a_gauge = bool(groups) and groups[-1][-1].is_gauge
        if column.is_gauge and not follows_a_gauge:
            groups.append([column])
        elif groups:
            groups[-1].append(column)
        elif column.label.role is not ColumnRole.OTHER:
            before_the_gauge.append(column)
    if before_the_gauge:
        if len(groups) > 1:
            heading = before_the_gauge[0].heading
            raise InnageError(f'{source}: "{heading}" could belong to either gauge. Start each table with its gauge.')
        groups[0] += before_the_gauge
    if len(groups) > 1 and all(column.is_gauge for column in groups[-1]):  # The last table ends with its other gauge.
        trailing_gauges = groups.pop()
        groups[-1] += trailing_gauges
    return groups


def join_feet_and_inches(gauges: list[RawColumn]) -> list[RawColumn]:
    """Return the columns of gauges, with those for feet, inches and a fraction of an inch joined into one."""
    for index, (feet, inches) in enumerate(pairwise(gauges)):
        if feet.label.units != ("ft",) or inches.label.units != ("in",):
            continue
        following = gauges[index + 2 :]
        if following and any("/" in cell for cell in following[0].cells):
            fractions = following.pop(0).cells
        else:
            fractions = [""] * len(feet.cells)
        label = ColumnLabel(ColumnRole.GAUGE, feet.label.gauge or inches.label.gauge, ("in",))
        cells = _joined_lengths(feet.cells, inches.cells, fractions)
        return [*gauges[:index], RawColumn(f"{feet.heading} and {inches.heading}", label, cells), *following]
    return gauges


def _joined_lengths(feet_cells: list[str], inch_cells: list[str], fraction_cells: list[str]) -> list[str]:
    """Return cells such as "5 ft 3 1/2 in". The feet and the inches may be written only where they change."""
    joined = []
    feet = "0"
    inches = ""
    for cells in zip(feet_cells, inch_cells, fraction_cells, strict=True):
        new_feet, new_inches, fraction = map(str.strip, cells)
        if fraction in ("0", "-"):
            fraction = ""
        feet = new_feet or feet
        if new_inches:
            inches = new_inches
        elif new_feet:
            inches = "0"
        elif not fraction:
            inches = ""
        joined.append(f"{feet} ft {inches} {fraction} in".replace("  ", " ") if inches else "")
    return joined


def apply_group_sides(columns: list[RawColumn], kind: TableKind) -> None:
    """Give columns the side that a heading over them names, such as "Trim by the stern".

    This is done only if the numbers under that heading all have the same sign.
    """
    for column in columns:
        trim_or_list = column.label.trim_or_list
        side = labels.side_in(column.group_heading, kind)
        if not side or not trim_or_list or trim_or_list.has_side:
            continue
        group = [other.label.trim_or_list for other in columns if other.group_heading == column.group_heading]
        signs = {other.number > 0 for other in group if other and other.number and not other.has_side}
        if len(signs) == 1:
            number = side * abs(trim_or_list.number) + 0  # Adding 0 turns -0 into 0.
            column.label = column.label._replace(trim_or_list=trim_or_list._replace(number=number, has_side=True))
