"""Splitting a block of a capacity table into labelled columns of text, and grouping those of side-by-side tables."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.engine.units import METRES, Quantity, rescale
from innage.importers.capacity import alignment, figures, labels, meanings, tank_names
from innage.importers.capacity.blocks import FigureBlock
from innage.importers.capacity.labels import ColumnLabel, ColumnRole
from innage.importers.capacity.sheets import Cells, is_figure, text_at
from innage.worksheet import lengths

_WHOLE_AND_REST = re.compile(r"([0-9]{1,6})([.,][0-9]+)?")


@dataclass(eq=False)
class RawColumn:
    """One column of a capacity table, as text."""

    heading: str
    label: ColumnLabel
    cells: list[str]
    group_heading: str = ""  # the heading over several trims or lists, such as "Trim by the stern"
    heading_lines: Sequence[str] = ()  # the parts of its heading, one from each row
    position: int = 0  # in the sheet, from 0

    @property
    def is_gauge(self) -> bool:
        return self.label.role is ColumnRole.GAUGE


def from_block(block: FigureBlock, expected: TableKind | None) -> list[RawColumn]:
    """Return the filled columns of a block. One that holds no figure has the role `OTHER`, unless it is harmless.

    `expected` says whether a heading that is only a number is a trim or a list.
    """
    headings = heading_rows(block)
    columns: list[RawColumn] = []
    spanning = [""] * len(headings)  # the last text so far in each row of headings
    for position in range(max(block.columns, default=-1) + 1):
        lines = [text_at(row, position).strip("* ") for row in headings]
        spanning = [line or earlier for line, earlier in zip(lines, spanning, strict=True)]
        if position in block.columns:
            column = _make_column([line for line in lines if line], spanning, block.columns[position], expected)
            column.position = position
            if position in block.meanings:
                column.label = meanings.label_for(block.meanings[position], column.label)
            elif column.label.role is not ColumnRole.HARMLESS and not holds_figures(column):
                column.label = ColumnLabel(ColumnRole.OTHER)
            if columns and column.label.is_part and any(map(labels.is_volume, column.label.units)):
                column = _joined_volumes(columns.pop(), column)
            columns.append(column)
    return columns


def _joined_volumes(whole: RawColumn, part: RawColumn) -> RawColumn:
    """Return one column for volumes that are printed in two, such as thousands of litres and litres."""
    unit = part.label.units[0]
    ratio = Decimal(0)
    if whole.label.role is ColumnRole.VOLUME and len(whole.label.units) == 1 and labels.is_volume(whole.label.units[0]):
        one = Decimal(figures.read(["1"], ".", whole.label.units[0]).texts[0])
        ratio = rescale(Quantity(one, figures.stored_unit(whole.label.units[0], is_gauge=False)), unit)
    if ratio <= 1 or ratio % 1:
        raise InnageError(
            f"Column {part.position + 1} can be the second part of a volume only if the column before it is in a "
            "larger unit, such as thousands of litres before litres."
        )
    label = whole.label._replace(units=(unit,), is_pointed=True)
    heading = " and ".join(filter(None, (whole.heading, part.heading)))
    return RawColumn(heading, label, _joined_metric(whole.cells, part.cells, int(ratio)), position=whole.position)


def heading_rows(block: FigureBlock) -> list[Cells]:
    return alignment.aligned(block.headings, list(block.columns))


def holds_figures(column: RawColumn) -> bool:
    return any(map(is_figure, column.cells))


def _make_column(lines: list[str], spanning: list[str], cells: list[str], expected: TableKind | None) -> RawColumn:
    """Return a column from the lines of its own heading, and the headings that may span it from the left."""
    group_roles = (ColumnRole.OTHER, ColumnRole.HARMLESS, ColumnRole.VOLUME)
    group_lines = [text for text in spanning if text and labels.read_label(text).role in group_roles]
    expected = labels.first_kind_in(group_lines) or expected
    text = _trim_or_list_text(lines, expected)
    if not text and lines and labels.is_side(lines[-1]):  # "Port" and "starboard" share the angle over both.
        shared = _trim_or_list_text(spanning, expected)
        text = shared if shared.endswith(lines[-1]) else ""
    if not text:
        label = labels.read_label(" ".join(line for line in lines if not tank_names.tank_in(line)))
        if len(lines) == 1 and (tank := tank_names.tank_in(lines[0])):  # "1P (m3)" also gives the unit.
            label = label._replace(
                units=tuple(filter(labels.is_volume, labels.file_units_in(lines[0].replace(tank, ""))))
            )
        return RawColumn(" ".join(lines), label, cells, heading_lines=lines)
    lines = [line for line in lines if line not in group_lines]
    heading = " ".join(lines) if len(lines) > 1 else text
    return RawColumn(heading, labels.read_label(text, expected), cells, " ".join(group_lines), lines)


def _trim_or_list_text(lines: list[str], expected: TableKind | None) -> str:
    """Return the lowest line that states a trim or a list, with its side or unit from the lines below it, or ""."""
    for index in reversed(range(len(lines))):
        if labels.read_label(lines[index], expected).trim_or_list:
            lower = [line for line in lines[index + 1 :] if labels.is_side(line) or line.strip("()[]") in ("m", "ft")]
            whole = " ".join([lines[index], *(line.strip("()[]") for line in lower)])
            return whole if labels.read_label(whole, expected).trim_or_list else lines[index]
    return ""


def split_side_by_side(columns: list[RawColumn], source: str) -> list[list[RawColumn]]:
    """Return the columns in groups, one for each of the tables that stand side by side. Each starts with its gauge.

    If no heading names a gauge, the likeliest column's label is changed to make it the gauge. A column of volumes,
    trims or lists before the first gauge is moved to the end of its table. If there are several tables, it raises an
    error that names `source`.
    """
    columns = [column for column in columns if column.label.role is not ColumnRole.OTHER or holds_figures(column)]
    if not any(column.is_gauge for column in columns) and not _label_a_gauge(columns):
        return []
    groups: list[list[RawColumn]] = []
    before_the_gauge = []
    unknown_before = []
    for column in columns:
        follows_a_gauge = bool(groups) and groups[-1][-1].is_gauge
        if column.is_gauge and not follows_a_gauge:
            groups.append([column])
        elif groups:
            groups[-1].append(column)
        elif column.label.role is ColumnRole.OTHER:
            unknown_before.append(column)
        elif column.label.role is not ColumnRole.HARMLESS:
            before_the_gauge.append(column)
    if len(groups) == 1 and not before_the_gauge and all(column.is_gauge for column in groups[0]):
        before_the_gauge = unknown_before
    if before_the_gauge:
        if len(groups) > 1:
            heading = before_the_gauge[0].heading
            raise InnageError(f'{source}: "{heading}" could belong to either gauge. Start each table with its gauge.')
        groups[0] += before_the_gauge
    if len(groups) > 1 and all(column.is_gauge for column in groups[-1]):  # The last table ends with its other gauge.
        trailing_gauges = groups.pop()
        groups[-1] += trailing_gauges
    return groups


def _label_a_gauge(columns: list[RawColumn]) -> bool:
    """Make a gauge of the first column of lengths, or else of the first column. Return whether there is such a column.

    A column of row numbers is skipped, and so is one that the user has given another meaning.
    """
    candidates = [column for column in columns if not column.label.is_pointed and holds_figures(column)]
    candidates = [column for column in candidates if not labels.is_serial(column.heading)]
    of_lengths = [column for column in candidates if column.label.role is ColumnRole.OTHER and column.label.units]
    for column in of_lengths or candidates:
        column.label = ColumnLabel(ColumnRole.GAUGE, units=column.label.units if of_lengths else ())
        return True
    return False


def join_parts(gauges: list[RawColumn]) -> list[RawColumn]:
    """Return the columns of gauges, with the parts of one gauge joined: metres and centimetres, or feet and inches."""
    for index, (whole, part) in enumerate(pairwise(gauges)):
        following = gauges[index + 2 :]
        units = (*whole.label.units, *part.label.units)
        is_pointed = part.label.is_part
        if not is_pointed and len({whole.label.gauge, part.label.gauge} - {None}) > 1:
            continue
        if units == ("ft", "in"):
            has_fractions = following and any("/" in cell for cell in following[0].cells)
            fractions = following.pop(0).cells if has_fractions else [""] * len(whole.cells)
            cells = _joined_lengths(whole.cells, part.cells, fractions)
        elif len(units) == 2 and units[0] == "in" and any("/" in cell for cell in part.cells):
            cells = [f"{inches} {rest.strip('0-')} in" for inches, rest in zip(whole.cells, part.cells, strict=True)]
        elif (ratio := _metric_ratio(units)) and (is_pointed or _are_parts(whole.cells, part.cells, ratio)):
            cells = _joined_metric(whole.cells, part.cells, ratio)
        elif is_pointed:
            raise InnageError(
                f"Column {part.position + 1} can be the second part of a gauge only in a smaller unit than the first "
                "part. Give the unit of each, such as m and cm, or ft and in."
            )
        else:
            continue
        label = whole.label._replace(gauge=whole.label.gauge or part.label.gauge, units=part.label.units)
        heading = " and ".join(filter(None, (whole.heading, part.heading)))
        return [*gauges[:index], RawColumn(heading, label, cells, position=whole.position), *following]
    return gauges


def _metric_ratio(units: Sequence[str]) -> int:
    """Return how many of the second of two metric units make the first, or 0 if they are no such pair."""
    metres = {**{unit: METRES[unit] for unit in lengths.UNITS if "m" in unit}, "dm": METRES["m"] / 10}
    if len(units) != 2 or not all(unit in metres for unit in units) or metres[units[0]] <= metres[units[1]]:
        return 0
    return int(metres[units[0]] / metres[units[1]])


def _are_parts(wholes: list[str], parts: list[str], ratio: int) -> bool:
    """Return whether two columns are the parts of one gauge, and not the same gauge in two units."""
    matches = filter(None, (_WHOLE_AND_REST.fullmatch(cell.strip()) for cell in parts))
    return not any("." in cell or "," in cell for cell in wholes) and all(int(match[1]) < ratio for match in matches)


def _joined_metric(wholes: list[str], parts: list[str], ratio: int) -> list[str]:
    """Return the sums of two columns in the unit of `parts`. The larger unit may be written only where it changes."""
    joined = []
    whole = "0"
    for new_whole, part in zip(map(str.strip, wholes), map(str.strip, parts), strict=True):
        whole = new_whole or whole
        match = _WHOLE_AND_REST.fullmatch(part or ("0" if new_whole else ""))
        if match and whole.isdecimal() and len(whole) < 7:
            joined.append(f"{int(whole) * ratio + int(match[1])}{match[2] or ''}")
        else:
            joined.append(f"{new_whole} and {part}" if new_whole or part else "")  # It is reported as unreadable.
    return joined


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
