"""Sorting imported blocks of figures into capacity tables by tank and kind, with their cells still as text."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal

from innage.engine.capacity import MAX_COLUMNS, MAX_ROWS, CapacityTable, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.gauging import names
from innage.gauging.table_lookup import column_in_words
from innage.importers.capacity import labels, raw_columns
from innage.importers.capacity.blocks import Cells, FigureBlock, is_figure, text_at
from innage.importers.capacity.labels import ColumnLabel, ColumnRole, TrimOrList
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.core import vocabulary
from innage.importers.core.headings import units_in
from innage.worksheet import lengths

_INCHES_PER_FOOT = 12


@dataclass
class RawTable:
    """One capacity table as text. The user may edit a cell in place, and the table is then built again."""

    source: str
    tank: str
    titles: tuple[str, ...]  # They include the names of its sheet and file, and may give its kind and its units.
    row_numbers: list[int]  # in the file
    gauges: list[RawColumn]  # A table may give both the ullage and the innage.
    columns: list[RawColumn]
    kind: TableKind | None = None  # It is None unless the headings show it.
    volumes_beside: RawColumn | None = None  # For a table of corrections, they show which way the gauge runs.
    notes: list[str] = field(default_factory=list)


def from_blocks(blocks: Sequence[FigureBlock], expected: TableKind | None) -> list[RawTable]:
    """Return the tables in the blocks, with the pages of each table joined. Raise an error if there are none.

    `expected` is what the user says that the tables hold. It leaves no table out, and only decides whether a heading
    that is just a number is a trim or a list.
    """
    tables: dict[tuple[object, ...], RawTable] = {}
    for block in blocks:
        for part in _split_by_tank_column(block):
            for page in _tables_in_block(part, expected):
                table = tables.setdefault(_page_key(page), page)
                if table is not page:
                    _append_page(table, page)
                if len(table.row_numbers) > MAX_ROWS:
                    raise InnageError(f"{page.source} has a table of more rows than the limit of {MAX_ROWS:,}.")
    if not tables:
        raise InnageError(f"{blocks[0].source} holds no capacity table: a column of gauges, with volumes beside it.")
    return list(tables.values())


def _page_key(page: RawTable) -> tuple[object, ...]:
    """Return a key that is equal for the pages of one table."""
    headings = tuple((column.heading, column.group_heading) for column in page.gauges + page.columns)
    return page.source, names.key_of(page.tank), headings, labels.kind_in(" ".join(page.titles))


def _append_page(table: RawTable, page: RawTable) -> None:
    """Add a page's rows to a table. The lists are replaced and not extended, because other tables may share them."""

    def joined(column: RawColumn, more: RawColumn) -> RawColumn:
        return replace(column, cells=column.cells + more.cells)

    table.row_numbers = table.row_numbers + page.row_numbers
    table.notes = list(dict.fromkeys(table.notes + page.notes))
    table.gauges = [joined(*pair) for pair in zip(table.gauges, page.gauges, strict=True)]
    table.columns = [joined(*pair) for pair in zip(table.columns, page.columns, strict=True)]
    if table.volumes_beside and page.volumes_beside:
        table.volumes_beside = joined(table.volumes_beside, page.volumes_beside)


def from_capacity_table(tank: str, table: CapacityTable, mark: str) -> RawTable:
    """Return a stored table as text with the user's decimal mark, so that it can be shown and edited."""
    rows = (line.split(",") for line in table.lines)
    gauges, *cell_columns = zip(*rows, strict=True)
    if table.gauge_unit == "in":
        gauges = tuple(lengths.written(Quantity(Decimal(gauge), "in")) for gauge in gauges)

    def column(heading: str, label: ColumnLabel, cells: Sequence[str]) -> RawColumn:
        return RawColumn(heading, label, [cell.replace(".", mark) for cell in cells])

    if table.columns:
        kind = TableKind.LIST if table.holds is TableKind.LIST else TableKind.TRIM
        columns = []
        for number, cells in zip(table.columns, cell_columns, strict=True):
            trim_or_list = TrimOrList(number, kind, has_side=True, unit=table.trim_unit)
            label = ColumnLabel(ColumnRole.TRIM_OR_LIST, units=(table.unit,), trim_or_list=trim_or_list)
            columns.append(column(column_in_words(table, number), label, cells))
    else:
        columns = [column("Volume", ColumnLabel(ColumnRole.VOLUME, units=(table.unit,)), cell_columns[0])]
    gauge_label = ColumnLabel(ColumnRole.GAUGE, table.gauge, (table.gauge_unit,))
    return RawTable(
        source=f"{tank}, {table.holds}",
        tank=tank,
        titles=(),
        row_numbers=list(range(1, len(gauges) + 1)),
        gauges=[column(f"{table.gauge.title()}, {table.gauge_unit}", gauge_label, gauges)],
        columns=columns,
        kind=table.holds,
    )


def _split_by_tank_column(block: FigureBlock) -> list[FigureBlock]:
    """Return a block for each tank if a column names the tank of each row, or else the block as it is."""
    position = _tank_column(block)
    if position is None:
        return [block]

    def without_the_tank(row: Cells) -> Cells:
        return [*row[:position], *row[position + 1 :]]

    parts: dict[str, FigureBlock] = {}
    tank = ""
    for number, row in zip(block.row_numbers, block.rows, strict=True):
        tank = text_at(row, position).strip() or tank
        if tank not in parts:
            titles = [f"Tank: {tank}", *block.titles]
            headings = [without_the_tank(heading_row) for heading_row in block.headings]
            parts[tank] = replace(block, titles=titles, headings=headings, row_numbers=[], rows=[])
        parts[tank].row_numbers.append(number)
        parts[tank].rows.append(without_the_tank(row))
    return list(parts.values())


def _tank_column(block: FigureBlock) -> int | None:
    """Return the position of a column of tanks' names, if it is among the first three."""
    for position, first_cell in enumerate(block.rows[0][:3]):
        if heading := " ".join(row[position] for row in block.headings if position < len(row)):
            if "tank" in vocabulary.words(heading) and labels.is_label(heading):
                return position
        elif labels.tank_in(first_cell) and not is_figure(first_cell):
            return position
    return None


def _tables_in_block(block: FigureBlock, expected: TableKind | None) -> Iterator[RawTable]:
    titles = (*block.titles, *filter(None, block.names))
    if expected in (None, TableKind.VOLUMES):
        expected = labels.first_kind_in(titles)
    groups = raw_columns.split_side_by_side(raw_columns.from_block(block, expected), block.source)
    for group in groups:
        tank = _tank_in_headings(group) if len(groups) > 1 else ""
        table = RawTable(
            source=block.source,
            tank=tank or _tank_of_block(block, group),
            titles=titles,
            row_numbers=block.row_numbers,
            gauges=raw_columns.join_feet_and_inches([column for column in group if column.is_gauge]),
            columns=[column for column in group if not column.is_gauge],
            notes=list(block.notes),
        )
        yield from _split_by_tank_heading(table) or _split_by_kind(table)


def _tank_in_headings(group: list[RawColumn]) -> str:
    """Return the tank that is named over one of several tables that stand side by side, or "".

    If no line is clearly a tank's name, a line over the gauge that means nothing else is taken as the name.
    """
    lines = [line for column in group if not column.label.trim_or_list for line in column.heading_lines]
    if tank := labels.first_tank_in(lines):
        return tank
    for line in lines:
        is_plain = labels.read_label(line).role is ColumnRole.OTHER and not units_in(line)
        if is_plain and line in group[0].heading_lines and not labels.kind_in(line):
            return line
    return ""


def _tank_of_block(block: FigureBlock, group: list[RawColumn]) -> str:
    """Return the tank that a title or a heading names, or else the name of the sheet or the file."""
    if tank := labels.first_tank_in([*block.titles, *group[0].heading_lines, *block.names]):
        return tank
    return next(filter(None, map(labels.without_table_words, block.names)), "")


def _split_by_tank_heading(table: RawTable) -> list[RawTable]:
    """Return a table for each column if every column is headed by a different tank, or else no tables."""
    if len(table.columns) < 2 or any(column.label.trim_or_list for column in table.columns):
        return []
    tanks = [labels.first_tank_in(column.heading_lines) for column in table.columns]
    if not all(tanks) or len(set(tanks)) < len(tanks):
        return []
    return [replace(table, tank=tank, columns=[column]) for tank, column in zip(tanks, table.columns, strict=True)]


def _split_by_kind(table: RawTable) -> Iterator[RawTable]:
    """Split a table into up to three: the columns of volumes, the columns for trims and the columns for lists.

    Only the first table that is yielded keeps the notes, which name any columns that were not used.
    """
    plain = []
    by_trim = []
    by_list = []
    for column in table.columns:
        if not column.label.trim_or_list:
            plain.append(column)
        elif column.label.trim_or_list.kind is TableKind.LIST:
            by_list.append(column)
        else:
            by_trim.append(column)
    if len(by_trim) > MAX_COLUMNS or len(by_list) > MAX_COLUMNS:
        raise InnageError(f"{table.source} has a table of more columns than the limit of {MAX_COLUMNS}.")
    raw_columns.apply_group_sides(by_trim, TableKind.TRIM)
    raw_columns.apply_group_sides(by_list, TableKind.LIST)

    volumes = [column for column in plain if column.label.role is ColumnRole.VOLUME]
    if not (volumes or by_trim or by_list):
        volumes = plain
    if unused := [column.heading or "one without a heading" for column in plain if column not in volumes]:
        table.notes.append(f"columns not used: {', '.join(unused)[:200]}.")

    if volumes:
        yield replace(table, columns=volumes, kind=TableKind.VOLUMES if by_trim or by_list else None)
        table = replace(table, volumes_beside=volumes[0], notes=[])
    if by_trim:
        yield _unfold(replace(table, columns=by_trim))
        table = replace(table, volumes_beside=table.volumes_beside or by_trim[0], notes=[])
    if by_list:
        yield replace(table, columns=by_list, kind=TableKind.LIST)


def _unfold(table: RawTable) -> RawTable:
    """Turn a table whose columns subdivide each step of the gauge into a table with one column of volumes.

    Such a table has columns headed 0 to 9, or 0 to 11 for inches, which look like trims. For example, the cell in row
    120 and column 3 is the volume at gauge 123. Any other table is returned unchanged.
    """
    trims = [column.label.trim_or_list for column in table.columns if column.label.trim_or_list]
    count = len(trims)
    if count not in (10, _INCHES_PER_FOOT):
        return table
    if any(trim.kind or trim.number != index * trims[1].number for index, trim in enumerate(trims)):
        return table
    gauge = table.gauges[0]
    with suppress(ArithmeticError, IndexError):  # A cell that is missing or is not a number rules it out.
        middle = len(table.row_numbers) // 2
        step = Decimal(gauge.cells[middle + 1]) - Decimal(gauge.cells[middle])
        if step > 0 and _leads_to_the_next_row(table.columns, middle):
            rows = zip(*(column.cells for column in table.columns), strict=True)
            return replace(
                table,
                titles=(table.columns[0].group_heading, *table.titles),
                row_numbers=[number for number in table.row_numbers for _ in range(count)],
                gauges=[_subdivided(gauge, step, count)],
                columns=[RawColumn("Volume", ColumnLabel(ColumnRole.VOLUME), [cell for row in rows for cell in row])],
                notes=[*table.notes, f"its {count} columns were read as the steps between its rows."],
            )
    return table


def _leads_to_the_next_row(columns: list[RawColumn], row: int) -> bool:
    """Return whether a row's last cell lies 80 to 100 % of the way from this row's first cell to the next row's."""
    first = _digits(columns[0].cells[row])
    last = _digits(columns[-1].cells[row])
    following = _digits(columns[0].cells[row + 1])
    return following != first and Decimal("0.8") < (last - first) / (following - first) < 1


def _digits(text: str) -> Decimal:
    """Return a cell's digits as a whole number, since its decimal mark is not known yet.

    Such numbers keep the proportions of cells that have the same number of decimals.
    """
    return Decimal(re.sub(r"\D", "", text))


def _subdivided(gauge: RawColumn, step: Decimal, count: int) -> RawColumn:
    """Return a column of gauges in which each step is divided into tenths, or each foot into inches."""
    starts = [Decimal(cell) for cell in gauge.cells]
    if count == _INCHES_PER_FOOT:
        cells = [f"{feet} ft {inches} in" for feet in starts for inches in range(count)]
        return RawColumn(gauge.heading, gauge.label._replace(units=("in",)), cells)
    cells = [f"{start + step * index / count:f}" for start in starts for index in range(count)]
    return RawColumn(gauge.heading, gauge.label, cells)
