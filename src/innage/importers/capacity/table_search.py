"""Finding the capacity tables in the sheets of an import, where the user points or else wherever they are."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from innage.engine.capacity import TableKind
from innage.engine.errors import InnageError
from innage.importers.capacity import (
    blocks,
    meanings,
    memory,
    pages,
    pointing,
    raw_columns,
    raw_table,
    signs,
    tank_names,
)
from innage.importers.capacity.blocks import FigureBlock
from innage.importers.capacity.leftovers import Leftovers
from innage.importers.capacity.pointing import OrderedMeanings
from innage.importers.capacity.raw_table import RawTable
from innage.importers.capacity.sheets import SourceSheet
from innage.importers.core.questions import Answers, NoTableFound
from innage.progress import Progress
from innage.worksheet.unit_names import squash

# A sheet with this many tanks is a book. It may have front matter, and a tank that cannot be read is left out.
MIN_TANKS_OF_A_BOOK = 3


@dataclass
class Found:
    """The tables of an import, and what is known about the rest of its sheets."""

    tables: list[RawTable] = field(default_factory=list)
    leftovers: list[Leftovers] = field(default_factory=list)  # for each sheet
    main_blocks: dict[SourceSheet, FigureBlock] = field(default_factory=dict)
    bare_tanks: list[str] = field(default_factory=list)  # A title names them, but no figures follow it.
    pointed: tuple[tuple[str, ...], OrderedMeanings] | None = None  # a layout, and what the user said of its columns
    recalled: bool = False


def no_table(name: str) -> InnageError:
    return NoTableFound(f"{name} holds no capacity table. A table needs a column of gauges, with volumes beside it.")


def find(sheets: Sequence[SourceSheet], answers: Answers, sheet: int | None, progress: Progress) -> Found:
    """Return the tables in the sheets. See `CapacityReading.find`."""
    found = Found(leftovers=[Leftovers(source) for source in sheets])
    rows = _pointed_rows(answers)
    target = sheets[sheet] if sheet is not None else _pointed_sheet(sheets, answers)
    sheet_blocks = []
    for done, leftovers in enumerate(found.leftovers):
        progress(done, len(sheets))
        pointed = rows if leftovers.sheet is target else range(0)
        own = _blocks_of(leftovers, pointed)
        sheet_blocks.append(own)
        if own:
            main = found.main_blocks[leftovers.sheet] = pointing.main_block(own, pointed)
            if leftovers.sheet is target and answers.columns:
                found.pointed = main.layout, pointing.in_order(main, answers.columns)

    holds = TableKind(answers.settings["holds"]) if answers.settings.get("holds") else None
    trim_count = len(signs.split_trims(answers.settings.get("trims", "")))
    recall = cache(memory.columns)
    for leftovers, own in zip(found.leftovers, sheet_blocks, strict=True):
        sheet_pages = []
        for done, block in enumerate(own):
            progress(done, len(own))
            pointed_meanings = found.pointed[1] if found.pointed and found.pointed[0] == block.layout else {}
            found.recalled |= bool(recall(block.layout).keys() - pointed_meanings.keys())
            pointing.apply(recall(block.layout) | pointed_meanings, block)
            if block_pages := raw_table.from_block(block, leftovers.account, holds, trim_count):
                sheet_pages += block_pages
                leftovers.use_tank_name(block.titles, block_pages[0].tank)
                labelled = tank_names.labelled_in(title.text for title in block.titles)
                found.bare_tanks += [tank for tank in labelled if tank != block.tank]
            else:
                leftovers.skip(block.row_numbers)
        remarks = leftovers.texts
        for table in pages.join(sheet_pages):
            table.remarks = remarks
            found.tables.append(table)
    tanks = {table.tank for table in found.tables}
    found.bare_tanks = [tank for tank in dict.fromkeys(found.bare_tanks) if tank not in tanks]
    return found


def _pointed_rows(answers: Answers) -> range:
    return range(answers.table_rows[0], answers.table_rows[1] + 1) if answers.table_rows else range(0)


def _pointed_sheet(sheets: Sequence[SourceSheet], answers: Answers) -> SourceSheet | None:
    """Return the first sheet that has a table in the rows that the user points at, or None if nothing is pointed at."""
    if not (answers.table_rows or answers.columns) or not sheets:
        return None
    rows = _pointed_rows(answers)
    for sheet in sheets:
        if any(not rows or block.row_numbers[0] in rows for block in blocks.find(sheet, Leftovers(sheet), rows)):
            return sheet
    return sheets[0]


def _blocks_of(leftovers: Leftovers, pointed: range) -> list[FigureBlock]:
    """Return the blocks of a sheet that are to be read. In a book, those before the first named tank are not."""
    found = blocks.find(leftovers.sheet, leftovers, pointed)
    if pointed:
        found = pointing.select(found, pointed, leftovers)
    if len({block.tank for block in found} - {""}) >= MIN_TANKS_OF_A_BOOK:
        named = [block for block in found if block.tank or block.row_numbers[0] in pointed]
        for block in found[: found.index(named[0])]:
            leftovers.skip([*block.heading_numbers, *block.row_numbers])
        found = found[found.index(named[0]) :]
        leftovers.skip_front_matter(_start_of_titles(found[0]))
    return blocks.joined(found)


def _start_of_titles(block: FigureBlock) -> int:
    """Return the first row of a block's own titles, which is the first that names its tank."""
    return next((title.number for title in block.titles if block.tank in title.text), block.row_numbers[0])


def layouts(sheets: Sequence[SourceSheet]) -> set[tuple[str, ...]]:
    return {block.layout for sheet in sheets for block in blocks.find(sheet, Leftovers(sheet))}


def position_of(heading: str, sheets: Sequence[SourceSheet], answers: Answers) -> int | None:
    """Return the position of the only column of the main table that has this heading, or None."""
    rows = _pointed_rows(answers)
    for sheet in sheets:
        found = blocks.find(sheet, Leftovers(sheet), rows)
        if any(not rows or block.row_numbers[0] in rows for block in found):
            columns = raw_columns.from_block(pointing.main_block(found, rows), None)
            exact = [column.position for column in columns if column.heading == heading]
            positions = exact or [column.position for column in columns if squash(column.heading) == squash(heading)]
            return positions[0] if len(positions) == 1 and heading else None
    return None


def suggestion(found: Found, sheet: SourceSheet) -> Answers:
    """Return the rows of a sheet's main table, and the meaning of each column that leaves nothing open."""
    block = found.main_blocks.get(sheet)
    if not block:
        return Answers()
    named = {column.position: meanings.of_label(column.label) for column in raw_columns.from_block(block, None)}
    columns = {position: meaning for position, meaning in named.items() if meaning}
    return Answers(columns=columns | block.meanings, table_rows=(block.row_numbers[0], block.row_numbers[-1]))
