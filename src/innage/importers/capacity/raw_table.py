"""A block's columns sorted into tables, with their cells still as they were written."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise, zip_longest

from innage.engine.capacity import MAX_COLUMNS, MAX_ROWS, CapacityTable, TableKind
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.gauging import names
from innage.gauging.table_lookup import column_in_words
from innage.importers.capacity import labels
from innage.importers.capacity.blocks import FigureBlock, is_figure
from innage.importers.capacity.labels import ColumnLabel, ColumnRole, Head
from innage.importers.core import vocabulary
from innage.worksheet import lengths


@dataclass
class RawColumn:
    heading: str
    label: ColumnLabel
    cells: list[str]
    over: str = ""  # the label that spans it
    parts: Sequence[str] = ()  # of its heading, one from each row


@dataclass
class RawTable:
    """One table. A cell may be mended in place, and the draft then settled again."""

    source: str
    tank: str
    about: tuple[str, ...]  # what else may say what it holds, and in which unit: its titles and its file's name
    row_numbers: list[int]  # of its rows, in the file
    gauges: list[RawColumn]  # it may give both the ullage and the innage
    columns: list[RawColumn]
    kind: TableKind | None = None  # if its headings say
    volumes: RawColumn | None = None  # beside a table of corrections: they show which way the gauge runs
    notes: list[str] = field(default_factory=list)


def from_blocks(blocks: Sequence[FigureBlock], expected: TableKind | None) -> list[RawTable]:
    """`expected` is what the user says that the tables hold. Pages of one table are put together."""
    found: dict[tuple[object, ...], RawTable] = {}
    for draft in (each for block in blocks for part in _by_tank_column(block) for each in _of_block(part, expected)):
        columns = draft.gauges + draft.columns
        key = (draft.source, names.key_of(draft.tank), *((column.heading, column.over) for column in columns))
        first = found.setdefault((*key, labels.holds_in(" ".join(draft.about))), draft)
        if first is not draft:
            _append(first, draft)
        if len(first.row_numbers) > MAX_ROWS:
            raise InnageError(f"{draft.source} has a table of more rows than the limit of {MAX_ROWS:,}.")
    if not found:
        raise InnageError(f"{blocks[0].source} holds no capacity table: a column of gauges, with volumes beside it.")
    return list(found.values())


def _append(first: RawTable, page: RawTable) -> None:
    def joined(ours: list[RawColumn], theirs: list[RawColumn]) -> list[RawColumn]:
        return [replace(one, cells=one.cells + other.cells) for one, other in zip(ours, theirs, strict=True)]

    first.row_numbers, first.notes = first.row_numbers + page.row_numbers, list(dict.fromkeys(first.notes + page.notes))
    first.gauges, first.columns = joined(first.gauges, page.gauges), joined(first.columns, page.columns)
    if first.volumes and page.volumes:
        (first.volumes,) = joined([first.volumes], [page.volumes])


def from_capacity_table(tank: str, table: CapacityTable, mark: str) -> RawTable:
    """One of the library's, to be looked at and mended."""
    gauges, *columns = map(list, zip(*(_cells_of(line, mark) for line in table.lines), strict=True))
    if table.gauge_unit == "in":
        gauges = [
            lengths.written(Quantity(Decimal(gauge.replace(",", ".")), "in")).replace(".", mark) for gauge in gauges
        ]
    heads = [
        Head(head, TableKind.LIST if table.holds is TableKind.LIST else TableKind.TRIM, True, table.trim_unit)
        for head in table.columns
    ]
    labelled = [
        (column_in_words(table, head.number), ColumnLabel(ColumnRole.HEADED, None, (table.unit,), head))
        for head in heads
    ]
    return RawTable(
        source=f"{tank}, {table.holds}",
        tank=tank,
        about=(),
        row_numbers=list(range(1, len(gauges) + 1)),
        gauges=[
            RawColumn(
                f"{table.gauge.title()}, {table.gauge_unit}",
                ColumnLabel(ColumnRole.GAUGE, table.gauge, (table.gauge_unit,)),
                gauges,
            )
        ],
        columns=[
            RawColumn(heading, label, cells)
            for (heading, label), cells in zip(
                labelled or [("Volume", ColumnLabel(ColumnRole.VOLUME, None, (table.unit,)))], columns, strict=True
            )
        ],
        kind=table.holds,
    )


def _cells_of(line: str, mark: str) -> list[str]:
    return [cell.replace(".", mark) for cell in line.split(",")]


def _by_tank_column(block: FigureBlock) -> list[FigureBlock]:
    """A column may name the tank of each row."""
    for place, first in enumerate(block.rows[0][:3]):
        heading = " ".join(row[place] for row in block.headings if place < len(row))
        if (
            "tank" in vocabulary.words(heading) and labels.is_label(heading)
            if heading
            else labels.tank_in(first) and not is_figure(first)
        ):
            parts: dict[str, FigureBlock] = {}
            name = ""
            for number, row in zip(block.numbers, block.rows, strict=True):
                name = (row[place].strip() if place < len(row) else "") or name
                if name not in parts:
                    headings = [[*each[:place], *each[place + 1 :]] for each in block.headings]
                    titles = [f"Tank: {name}", *block.titles]
                    parts[name] = replace(block, titles=titles, headings=list(headings), numbers=[], rows=[])
                parts[name].numbers.append(number)
                parts[name].rows.append([*row[:place], *row[place + 1 :]])
            return list(parts.values())
    return [block]


def _of_block(block: FigureBlock, expected: TableKind | None) -> Iterator[RawTable]:
    about = (*block.titles, *filter(None, block.names))
    expected = expected if expected is not TableKind.VOLUMES else None
    groups = _groups(_columns(block, expected or next(filter(None, map(labels.holds_in, about)), None)), block.source)
    for group in groups:
        gauges = _with_feet_and_inches([column for column in group if column.label.role is ColumnRole.GAUGE])
        others = [column for column in group if column.label.role is not ColumnRole.GAUGE]
        tank = (len(groups) > 1 and _tank_over(group)) or _tank_of(block, group)
        yield from _tables(RawTable(block.source, tank, about, block.numbers, gauges, others, notes=list(block.notes)))


def _columns(block: FigureBlock, expected: TableKind | None) -> list[RawColumn]:
    """Those that hold figures. A trim's or a list's that has only other text is noted."""
    if max(map(len, block.rows)) > 20 * MAX_COLUMNS:
        raise InnageError(f"{block.source} has more columns than the limit of {20 * MAX_COLUMNS:,}.")
    found, spanning = [], [""] * len(block.headings)
    for place, cells in enumerate(zip_longest(*block.rows, fillvalue="")):
        own = [row[place] if place < len(row) else "" for row in block.headings]
        spanning = [text or before for text, before in zip(own, spanning, strict=True)]
        if any(map(is_figure, cells)):
            found.append(_column([text for text in own if text], spanning, list(cells), expected))
        elif any(map(str.strip, cells)) and labels.of_column(heading := " ".join(own), expected).head:
            block.notes.append(f'the column "{heading.strip()}" holds no figure that can be read, and was passed over.')
    return found


def _column(own: list[str], spanning: list[str], cells: list[str], expected: TableKind | None) -> RawColumn:
    spans = [text for text in spanning if text and labels.of_column(text).role in (ColumnRole.OTHER, ColumnRole.VOLUME)]
    expected = next(filter(None, map(labels.holds_in, spans)), expected)
    heads = (label for text in reversed(own) if (label := labels.of_column(text, expected)).head)
    label = next(heads, None) or labels.of_column(" ".join(text for text in own if not labels.tank_in(text)))
    if label.head:
        own = [text for text in own if text not in spans]
    return RawColumn(" ".join(own), label, cells, " ".join(spans) if label.head else "", own)


def _groups(columns: list[RawColumn], source: str) -> list[list[RawColumn]]:
    """Tables that stand side by side: each starts with its gauge. A table alone may have columns before it too."""
    if columns and all(column.label.role is not ColumnRole.GAUGE for column in columns):
        columns[0].label = ColumnLabel(ColumnRole.GAUGE)
    groups: list[list[RawColumn]] = []
    before: list[RawColumn] = []
    for column in columns:
        starts = column.label.role is ColumnRole.GAUGE and (
            not groups or groups[-1][-1].label.role is not ColumnRole.GAUGE
        )
        if starts:
            groups.append([])
        if groups:
            groups[-1].append(column)
        elif column.label.role is not ColumnRole.OTHER:
            before.append(column)
    if before and len(groups) > 1:
        raise InnageError(
            f'{source}: "{before[0].heading}" could belong to either gauge. Start each table with its gauge.'
        )
    if before:
        groups[0] += before
    if len(groups) > 1 and all(column.label.role is ColumnRole.GAUGE for column in groups[-1]):
        other_gauges = groups.pop()  # at the right-hand side
        groups[-1] += other_gauges
    return groups


def _with_feet_and_inches(gauges: list[RawColumn]) -> list[RawColumn]:
    """Feet, inches and a fraction may have a column each, and the feet stand only where they change."""
    for place, (feet, inches) in enumerate(pairwise(gauges)):
        if (feet.label.units, inches.label.units) == (("ft",), ("in",)):
            more = [column for column in gauges[place + 2 : place + 3] if any("/" in cell for cell in column.cells)]
            cells, foot, inch = [], "", ""
            for in_feet, in_inches, *part in zip(feet.cells, inches.cells, *(each.cells for each in more), strict=True):
                rest = " ".join(text.strip() for text in part if text.strip() not in ("", "0", "-"))
                inch = in_inches.strip() or ("0" if in_feet.strip() else inch if rest else "")
                foot = in_feet.strip() or foot
                cells.append(f"{foot or 0} ft {inch} {rest} in".replace("  ", " ") if inch else "")
            label = ColumnLabel(ColumnRole.GAUGE, feet.label.gauge or inches.label.gauge, ("in",))
            both = RawColumn(f"{feet.heading} and {inches.heading}", label, cells)
            return [*gauges[:place], both, *gauges[place + 2 + len(more) :]]
    return gauges


def _tank_over(group: list[RawColumn]) -> str:
    parts = [part for column in group for part in column.parts if not column.label.head]
    others = (part for part in parts if labels.of_column(part).role is ColumnRole.OTHER and not labels.units_in(part))
    plain = (part for part in others if group[0].parts and part in group[0].parts and not labels.holds_in(part))
    return next(filter(None, map(labels.tank_in, parts)), "") or next(plain, "")


def _tank_of(block: FigureBlock, group: list[RawColumn]) -> str:
    named = filter(None, map(labels.tank_in, (*block.titles, *group[0].parts, *block.names)))
    return next(named, "") or next(filter(None, map(labels.without_kinds, block.names)), "")


def _tables(draft: RawTable) -> Iterator[RawTable]:
    """A group of columns may hold the volumes of several tanks, or a tank's volumes and its corrections."""
    headed = [column for column in draft.columns if column.label.head]
    of_list = [column for column in headed if column.label.head and column.label.head.of is TableKind.LIST]
    of_trim = [column for column in headed if not any(column is other for other in of_list)]
    rest = [column for column in draft.columns if not column.label.head]
    tanks = [next(filter(None, map(labels.tank_in, column.parts)), "") for column in rest]
    if not headed and len(rest) > 1 and all(tanks) and len(set(tanks)) == len(tanks):
        yield from (replace(draft, tank=tank, columns=[column]) for tank, column in zip(tanks, rest, strict=True))
        return
    volumes = [column for column in rest if column.label.role is ColumnRole.VOLUME] or ([] if headed else rest)
    if unused := [
        column.heading or "one without a heading" for column in rest if not any(column is v for v in volumes)
    ]:
        draft.notes.append(f"columns not used: {', '.join(unused)[:200]}.")
    if len(of_trim) > MAX_COLUMNS or len(of_list) > MAX_COLUMNS:
        raise InnageError(f"{draft.source} has a table of more columns than the limit of {MAX_COLUMNS}.")
    if volumes:
        yield replace(draft, columns=volumes, kind=TableKind.VOLUMES if headed else None)
    if of_trim:
        beside = next(iter(volumes), None)
        yield _unfolded(
            replace(
                draft, columns=_sided(of_trim, TableKind.TRIM), volumes=beside, notes=[] if volumes else draft.notes
            )
        )
    if of_list:
        beside = next(iter(volumes or of_trim), None)
        notes = [] if beside else draft.notes
        yield replace(draft, columns=_sided(of_list, TableKind.LIST), kind=TableKind.LIST, volumes=beside, notes=notes)


def _sided(columns: list[RawColumn], of: TableKind) -> list[RawColumn]:
    """ "Trim by the stern" gives the columns under it their side, if their numbers are all of one sign."""
    for column in columns:
        head, side = column.label.head, labels.side_in(column.over, of)
        under = (other.label.head for other in columns if other.over == column.over)
        signs = {each.number > 0 for each in under if each and each.number and not each.sided}
        if head and side and not head.sided and len(signs) == 1:
            column.label = column.label._replace(head=head._replace(number=side * abs(head.number) + 0, sided=True))
    return columns


def _unfolded(draft: RawTable) -> RawTable:
    """Columns headed 0 to 9, or 0 to 11, may be no trims but the steps between one row's gauge and the next."""
    heads = [column.label.head for column in draft.columns if column.label.head]
    count, gauge = len(heads), draft.gauges[0]
    if count not in (10, 12) or any(head.of or head.number != heads[1].number * n for n, head in enumerate(heads)):
        return draft
    with suppress(ArithmeticError, IndexError):
        middle = len(draft.row_numbers) // 2
        step = Decimal(gauge.cells[middle + 1]) - Decimal(gauge.cells[middle])
        first, last, following = (
            _digits(draft.columns[place].cells[row]) for place, row in ((0, middle), (-1, middle), (0, middle + 1))
        )
        if step > 0 and following != first and Decimal("0.8") < (last - first) / (following - first) < 1:
            starts = [Decimal(text) for text in gauge.cells]
            gauges = [
                f"{start} ft {n} in" if count == 12 else f"{start + step * n / count:f}"
                for start in starts
                for n in range(count)
            ]
            label = gauge.label._replace(units=("in",)) if count == 12 else gauge.label
            cells = [cell for row in zip(*(column.cells for column in draft.columns), strict=True) for cell in row]
            return replace(
                draft,
                about=(draft.columns[0].over, *draft.about),
                row_numbers=[number for number in draft.row_numbers for _ in range(count)],
                gauges=[RawColumn(gauge.heading, label, gauges)],
                columns=[RawColumn("Volume", ColumnLabel(ColumnRole.VOLUME), cells)],
                notes=[*draft.notes, f"its {count} columns were read as the steps between its rows."],
            )
    return draft


def _digits(text: str) -> Decimal:
    """In proportion to its figure, whichever its marks are, so long as its neighbours have as many places."""
    return Decimal(re.sub(r"\D", "", text))
