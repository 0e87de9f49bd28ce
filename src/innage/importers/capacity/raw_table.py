"""Sorting imported blocks of figures into capacity tables by tank and kind, with their cells still as text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from innage.engine.capacity import MAX_COLUMNS, CapacityTable, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.gauging.table_lookup import column_in_words
from innage.importers.capacity import figures, grids, labels, raw_columns, tank_names
from innage.importers.capacity.blocks import FigureBlock
from innage.importers.capacity.labels import ColumnLabel, ColumnRole, Contents, TrimOrList
from innage.importers.capacity.raw_columns import RawColumn
from innage.importers.capacity.sheets import is_figure, text_at
from innage.importers.core import vocabulary
from innage.importers.core.accounting import CellAccount
from innage.importers.core.cells import SheetColumn
from innage.importers.core.headings import units_in
from innage.worksheet import lengths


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
    fractions: list["RawTable"] = field(default_factory=list)  # its tables of the volumes between two rows
    remarks: tuple[str, ...] = ()  # all the rows of text in its sheet, including footnotes
    layout: tuple[str, ...] = ()  # See `FigureBlock.layout`.
    title_row: int = 0  # its first row of figures, if its own titles name its tank
    # Its columns are whole volumes for each list, and `volumes_beside` is the column for an upright ship.
    has_volumes_by_list: bool = False
    is_upright_column: bool = False  # It is the column for an upright ship, taken from such a table.

    @property
    def is_volumes(self) -> bool:
        """Whether it is probably the tank's volumes, because it does not stand beside a column of volumes."""
        return self.volumes_beside is None


def from_block(block: FigureBlock, account: CellAccount, holds: TableKind | None, trim_count: int) -> list[RawTable]:
    """Return the tables in a block, and tell `account` which of the block's cells they use.

    `holds` is what the user says that the tables hold. It leaves no table out, and only decides whether a heading that
    is just a number is a trim or a list. `trim_count` is the number of trims that the user has typed.
    """
    titles = (*(title.text for title in block.titles), *filter(None, block.sheet.names))
    expected = labels.first_kind_in(titles) if holds in (None, TableKind.VOLUMES) else holds
    tank_position = _tank_column(block)
    tables = []
    for part in [block] if tank_position is None else _split_by_tank(block, tank_position):
        columns = [column for column in raw_columns.from_block(part, expected) if column.position != tank_position]
        found = list(_tables_in(part, columns, titles, trim_count))
        _account_for(part, columns, found, account)
        tables += found
    return tables


def _account_for(block: FigureBlock, columns: list[RawColumn], tables: list[RawTable], account: CellAccount) -> None:
    """Tell the account of a block's headings and columns. Only a column that is not understood can be left unused."""
    # The cells of a page that had to be aligned are not where the file has them.
    is_aligned = raw_columns.heading_rows(block) != block.headings
    notes = {line for column in columns for line in _notes_in_heading(column)}
    for number in block.heading_numbers:
        row = block.sheet.rows[number - 1]
        for position in range(len(row)) if is_aligned else block.columns:
            if text_at(row, position) not in notes:
                account.use_cell(number, position)
    used = {column.position for table in tables for column in table.columns}
    unused = {column.position: column for column in columns if _is_not_understood(column)}
    if unused.keys() <= used:
        account.use_rows(*block.row_numbers)
        return
    described = [
        SheetColumn(position, unused[position].heading)
        if position in unused and position not in used
        else SheetColumn(position, "", "used")
        for position in range(max(block.columns) + 1)
    ]
    account.use_table(block.row_numbers, described)


def _notes_in_heading(column: RawColumn) -> list[str]:
    """Return the lines of a heading that have an unexplained figure, such as "add 15 cm" above a trim."""
    across = column.label.trim_or_list
    lines = list(filter(None, [column.group_heading, *column.heading_lines]))
    if len(lines) < 2 or not (across or column.label.is_pointed):
        return []
    notes = []
    for line in lines:
        own = labels.read_label(line).trim_or_list
        gives_the_trim = across and own and abs(own.number) == abs(across.number)
        if not gives_the_trim and labels.unknown_figure(line, tank_names.tank_in(line)):
            notes.append(line)
    return notes


def _is_not_understood(column: RawColumn) -> bool:
    role = column.label.role
    return role is ColumnRole.OTHER or (role is ColumnRole.VOLUME and bool(labels.unknown_word(column.heading)))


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


def _split_by_tank(block: FigureBlock, position: int) -> list[FigureBlock]:
    """Return a block for each tank that the column at this position names."""
    parts: dict[str, FigureBlock] = {}
    tank = ""
    for number, row in zip(block.row_numbers, block.rows, strict=True):
        tank = text_at(row, position).strip() or tank
        if tank not in parts:
            parts[tank] = replace(block, tank=tank, names_its_tank=False, row_numbers=[], rows=[])
        parts[tank].row_numbers.append(number)
        parts[tank].rows.append(row)
    return list(parts.values())


def _tank_column(block: FigureBlock) -> int | None:
    """Return the position of a column of tanks' names: the one that the user named, or one among the first three."""
    for position, meaning in block.meanings.items():
        if meaning.field == "tank":
            return position
    for position, first_cell in enumerate(block.rows[0][:3]):
        if position in block.meanings:
            continue
        if heading := " ".join(row[position] for row in block.headings if position < len(row)):
            if "tank" in vocabulary.words(heading) and labels.is_label(heading):
                return position
        elif tank_names.tank_in(first_cell) and not is_figure(first_cell):
            return position
    return None


def _tables_in(
    block: FigureBlock, columns: list[RawColumn], titles: tuple[str, ...], trim_count: int
) -> Iterator[RawTable]:
    groups = raw_columns.split_side_by_side(columns, block.source)
    for group in groups:
        tank = _tank_in_headings(group) if len(groups) > 1 else ""
        table = RawTable(
            source=block.source,
            tank=tank or _tank_of_block(block, group),
            titles=titles,
            row_numbers=block.row_numbers,
            gauges=raw_columns.join_parts([column for column in group if column.is_gauge]),
            columns=sorted((column for column in group if not column.is_gauge), key=lambda column: column.position),
            layout=block.layout,
            title_row=block.row_numbers[0] if block.names_its_tank else 0,
        )
        for part in _split_by_tank_heading(table) or _split_by_kind(table, trim_count):
            yield replace(part, notes=list(part.notes))


def _tank_in_headings(group: list[RawColumn]) -> str:
    """Return the tank that is named over one of several tables that stand side by side, or "".

    If no line is clearly a tank's name, a line over the gauge that means nothing else is taken as the name.
    """
    lines = [line for column in group if not column.label.trim_or_list for line in column.heading_lines]
    if tank := tank_names.first_tank_in(lines):
        return tank
    for line in lines:
        is_plain = labels.read_label(line).role is ColumnRole.OTHER and not units_in(line)
        if is_plain and line in group[0].heading_lines and not labels.kind_in(line):
            return line
    return ""


def _tank_of_block(block: FigureBlock, group: list[RawColumn]) -> str:
    """Return the tank that a title or a heading names, or else the name of the sheet or the file."""
    if tank := block.tank or tank_names.first_tank_in([*group[0].heading_lines, *block.sheet.names]):
        return tank
    return next(filter(None, map(tank_names.without_table_words, block.sheet.names)), "")


def _split_by_tank_heading(table: RawTable) -> list[RawTable]:
    """Return a table for each column if every column is headed by a different tank, or else no tables."""
    if len(table.columns) < 2 or any(column.label.trim_or_list for column in table.columns):
        return []
    tanks = [tank_names.first_tank_in(column.heading_lines) for column in table.columns]
    if not all(tanks) or len(set(tanks)) < len(tanks):
        return []
    return [replace(table, tank=tank, columns=[column]) for tank, column in zip(tanks, table.columns, strict=True)]


def _split_by_kind(table: RawTable, trim_count: int) -> Iterator[RawTable]:
    """Split a table into up to three: the columns of volumes, the columns for trims and the columns for lists."""
    by_list = [column for column in table.columns if _is_for_list(column)]
    if len(by_list) == 1 and _is_level(by_list[0]) and any(map(_is_trim_in_degrees, table.columns)):
        by_list = []  # The column for 0° is one of the trims.
    by_trim = [column for column in table.columns if column.label.trim_or_list and column not in by_list]
    if len(by_trim) > MAX_COLUMNS or len(by_list) > MAX_COLUMNS:
        raise InnageError(f"{table.source} has a table of more columns than the limit of {MAX_COLUMNS}.")
    raw_columns.apply_group_sides(by_trim, TableKind.TRIM)
    raw_columns.apply_group_sides(by_list, TableKind.LIST)
    volumes = _volume_columns(table.columns)
    if not volumes and (even_keel := _volumes_among_corrections(by_trim)):
        volumes = [_as_volumes(even_keel)]
        label = even_keel.label._replace(units=())
        no_correction = replace(even_keel, heading="Even keel", label=label, cells=["0"] * len(even_keel.cells))
        by_trim = [*(column for column in by_trim if column is not even_keel), no_correction]
    unknown = [column for column in table.columns if column.label.role is ColumnRole.OTHER]
    if by_trim and trim_count == len(by_trim) + len(unknown):  # The typed trims replace damaged headings.
        by_trim = [column for column in table.columns if column in by_trim or column in unknown]
    elif not (volumes or by_trim) and (len(unknown) > 1 or not by_list):
        volumes = unknown or [column for column in table.columns if _may_be_misjudged(column)]

    if any(column.label.offset for column in volumes):
        yield _as_one_column(table, grids.add_up(table.gauges[0], volumes))
        return

    upright = next((column for column in by_list if _is_level(column)), None)
    if upright and not (volumes or by_trim) and _are_whole_volumes(by_list, upright):
        yield replace(table, columns=[_as_volumes(upright)], kind=TableKind.VOLUMES, is_upright_column=True)
    if volumes:
        yield replace(table, columns=volumes, kind=TableKind.VOLUMES if by_trim or by_list else None)
        table = replace(table, volumes_beside=volumes[0])
    if by_trim:
        yield _unfolded(table, by_trim) or replace(table, columns=by_trim, kind=_pointed_kind(by_trim[0].label))
        level = next(filter(_is_level, by_trim), by_trim[0])
        table = replace(table, volumes_beside=table.volumes_beside or level)
    if by_list:
        base = upright or table.volumes_beside
        if base and _are_whole_volumes(by_list, base):
            table = replace(table, volumes_beside=base, has_volumes_by_list=True)
        yield replace(table, columns=by_list, kind=TableKind.LIST)


def _as_volumes(column: RawColumn) -> RawColumn:
    return replace(column, label=column.label._replace(role=ColumnRole.VOLUME, trim_or_list=None))


def _volumes_among_corrections(by_trim: list[RawColumn]) -> RawColumn | None:
    """Return a column such as "Volume at even keel", if the other trims have negative or far smaller figures."""
    named = [
        column for column in by_trim if vocabulary.words(column.heading) & vocabulary.word_group("capacity_volumes")
    ]
    if len(by_trim) < 2 or len(named) != 1 or not _is_level(named[0]) or named[0].label.is_pointed:
        return None
    level, *others = _sampled([named[0], *(column for column in by_trim if column is not named[0])])
    are_corrections = any(min(values) < 0 for values in others) or all(
        sum(values) < sum(level) / 4 for values in others
    )
    return named[0] if are_corrections else None


def _sampled(columns: list[RawColumn]) -> list[list[float]]:
    """Return the figures of each column in about twenty evenly spaced rows."""
    stride = len(columns[0].cells) // 20 + 1
    mark = figures.likely_mark(columns[0].cells[::stride])
    return [figures.read_numbers(column.cells[::stride], mark).values for column in columns]


def _is_for_list(column: RawColumn) -> bool:
    return column.label.trim_or_list is not None and column.label.trim_or_list.kind is TableKind.LIST


def _is_trim_in_degrees(column: RawColumn) -> bool:
    return column.label.trim_or_list is not None and column.label.trim_or_list.unit == labels.DEGREES


def _is_level(column: RawColumn) -> bool:
    return column.label.trim_or_list is not None and not column.label.trim_or_list.number


def _may_be_misjudged(column: RawColumn) -> bool:
    """Return whether a column that seemed harmless names a volume, as "Volume when full" does."""
    names_a_volume = vocabulary.words(column.heading) & vocabulary.word_group("capacity_volumes")
    return bool(names_a_volume) and not column.label.is_pointed


def _volume_columns(columns: list[RawColumn]) -> list[RawColumn]:
    """Return the columns that may hold the volumes. Those that the user named, and then those of liquid, come first."""
    volumes = [column for column in columns if column.label.role is ColumnRole.VOLUME]
    pointed = [column for column in volumes if column.label.is_pointed]
    return pointed or [column for column in volumes if column.label.contents is Contents.LIQUID] or volumes


def _pointed_kind(label: ColumnLabel) -> TableKind | None:
    """Return what a column for a trim holds, if the user said so."""
    if not label.is_pointed:
        return None
    return TableKind.TRIM if label.contents is Contents.CORRECTION else TableKind.VOLUMES


def _are_whole_volumes(columns: list[RawColumn], base: RawColumn) -> bool:
    """Return whether columns for lists hold whole volumes, and not corrections: they all stay close to `base`."""
    if columns[0].label.is_pointed:
        return columns[0].label.contents is not Contents.CORRECTION
    if "correction" in vocabulary.words(f"{columns[0].group_heading} {columns[0].heading}"):
        return False
    level, *listed = _sampled([base, *columns])
    if min(level) < 0 or max(level) <= 2 * min(level):
        return False
    return all(min(values) >= 0 and abs(sum(values) - sum(level)) < sum(level) / 4 for values in listed)


def _unfolded(table: RawTable, columns: list[RawColumn]) -> RawTable | None:
    """Return a table with one column of volumes if its columns subdivide the gauge and are not trims, or else None."""
    if table.volumes_beside or not (grid := grids.unfold(table.gauges[0], columns)):
        return None
    note = f"row {table.row_numbers[0]}: The headings of its {len(columns)} columns were read as a part of the gauge."
    return replace(_as_one_column(table, grid), titles=(columns[0].group_heading, *table.titles), notes=[note])


def _as_one_column(table: RawTable, grid: grids.Unfolded) -> RawTable:
    row_numbers = [table.row_numbers[row] for row in grid.rows]
    return replace(table, row_numbers=row_numbers, gauges=[grid.gauge], columns=[grid.volumes])
