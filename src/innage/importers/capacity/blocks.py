"""Finding the blocks of figures that may be capacity tables in a sheet, each with its titles and headings."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import zip_longest

from innage.engine.capacity import MAX_COLUMNS
from innage.engine.errors import InnageError
from innage.importers.capacity import alignment, labels, particulars, runs, tank_names
from innage.importers.capacity.leftovers import Leftovers
from innage.importers.capacity.runs import Run, TextRow
from innage.importers.capacity.sheets import Cells, SourceSheet, is_figure, text_at
from innage.importers.core.headings import units_in
from innage.importers.core.questions import ColumnMeaning
from innage.worksheet.unit_names import fold

_MAX_TEXT_ROWS = 60  # Only this many rows above a run of figures can be its titles and headings.
_MAX_HEADING_ROWS = 4
_MAX_NOTE_ROWS = 5  # A run that is not a table is judged as notes if it is this short, and is otherwise reported whole.
_MAX_BLOCK_COLUMNS = 20 * MAX_COLUMNS  # A block may hold many tables side by side.
_SAMPLE_ROWS = 30


@dataclass(eq=False)
class FigureBlock:
    """A run of rows of figures, with the titles and the rows of headings above it."""

    sheet: SourceSheet
    row_numbers: list[int]
    rows: list[Cells]
    titles: list[TextRow] = field(default_factory=list)
    headings: list[Cells] = field(default_factory=list)
    heading_numbers: list[int] = field(default_factory=list)  # It is empty if they are those of an earlier block.
    tank: str = ""  # A block whose titles name no tank has that of the block before it.
    names_its_tank: bool = False
    continues: bool = False  # It has neither headings nor a tank of its own, as after a page number.
    meanings: dict[int, ColumnMeaning] = field(default_factory=dict)  # what the user says its columns are

    @property
    def source(self) -> str:
        return self.sheet.source

    @cached_property
    def columns(self) -> dict[int, list[str]]:
        """The cells of each column that holds anything but separators, by its position."""
        if max(map(len, self.rows)) > _MAX_BLOCK_COLUMNS:
            raise InnageError(f"{self.source} has more columns than the limit of {_MAX_BLOCK_COLUMNS:,}.")
        columns = enumerate(zip_longest(*self.rows, fillvalue=""))
        return {position: list(cells) for position, cells in columns if any(cell.strip("*| ") for cell in cells)}

    @cached_property
    def layout(self) -> tuple[str, ...]:
        """The number of columns, followed by the headings. It is the same for the pages and the tanks of a book."""
        cells = (cell for row in self.headings for cell in row if not tank_names.tank_in(cell))
        return str(len(self.columns)), *filter(None, ("".join(fold(cell).strip("*").split()) for cell in cells))


def find(sheet: SourceSheet, leftovers: Leftovers, pointed: range = range(0)) -> list[FigureBlock]:
    """Return the blocks of a sheet that may be capacity tables, and tell `leftovers` of the sheet's other rows.

    `pointed` has the numbers of the rows that the user pointed at. Figures in them are always taken as a table.
    """
    blocks: list[FigureBlock] = []
    text_rows: list[TextRow] = []  # since the last block
    previous = None  # It is None after a long run that is not a table.
    for run in runs.split(sheet.rows):
        is_pointed = any(number in pointed for number in run.numbers) if pointed else False
        if is_pointed:
            run = _cut_to(pointed, run, sheet, leftovers)
        leftovers.add_text(run.above)
        text_rows = (text_rows + run.above)[-_MAX_TEXT_ROWS:]
        if not run.numbers:
            continue
        block = _block_under(text_rows, run.numbers, sheet)
        if is_pointed or _is_table(block, previous):
            if previous:
                _inherit(block, previous)
            blocks.append(block)
            previous = block
            text_rows = []
        elif len(run.numbers) > _MAX_NOTE_ROWS:
            leftovers.skip(run.numbers)
            text_rows = []
            previous = None
    return blocks


def _cut_to(pointed: range, run: Run, sheet: SourceSheet, leftovers: Leftovers) -> Run:
    """Return the part of a run that was pointed at. One row before it is its heading, if it has no other."""
    inside = [number for number in run.numbers if number in pointed]
    before = [number for number in run.numbers if number < pointed.start]
    above = run.above
    if len(before) == 1 and not any(labels.has_headings(row.cells) for row in above[-1:]):
        number = before.pop()
        above = [*above, runs.text_row(number, sheet.rows[number - 1])]
    leftovers.skip(before)
    leftovers.skip([number for number in run.numbers if number >= pointed.stop])
    return Run(above, inside)


def _block_under(text_rows: list[TextRow], numbers: list[int], sheet: SourceSheet) -> FigureBlock:
    block = FigureBlock(sheet, numbers, [sheet.rows[number - 1] for number in numbers])
    for index, row in enumerate(text_rows):
        if _is_title(row, text_rows[index + 1 : index + 1 + _MAX_HEADING_ROWS]):
            block.titles.append(row)
        else:
            block.headings.append(row.cells)
            block.heading_numbers.append(row.number)
    block.headings, block.rows = alignment.with_sides_apart(block.headings, block.rows)
    block.tank = tank_names.tank_in_titles([title.text for title in block.titles])
    block.names_its_tank = bool(block.tank)
    return block


def _has_headings(block: FigureBlock) -> bool:
    return any(map(labels.has_headings, block.headings))


def _is_table(block: FigureBlock, previous: FigureBlock | None) -> bool:
    """Return whether a block is a capacity table or a page of one, and not a list of contents or some notes."""
    if any(labels.names_a_gauge(cell) for row in block.headings for cell in row):
        return True
    sample = block.rows[:_SAMPLE_ROWS]
    if 2 * len(set(filter(None, map(runs.words_of, sample)))) > len(sample):
        return False
    if _has_headings(block):
        return True
    if previous is None or block.names_its_tank:
        return len(sample) > 1
    return _width(block) <= _width(previous)


def _width(block: FigureBlock) -> int:
    return max(sum(map(is_figure, row)) for row in block.rows[:_SAMPLE_ROWS])


def _inherit(block: FigureBlock, previous: FigureBlock) -> None:
    """Give a block the headings and the tank of the previous block, where it has none of its own."""
    if not _has_headings(block):
        if block.headings != previous.headings:
            block.heading_numbers = []
        block.headings = previous.headings
        block.continues = not block.names_its_tank
    block.tank = block.tank or previous.tank


def joined(blocks: list[FigureBlock]) -> list[FigureBlock]:
    """Return the blocks, with each one that only continues the one before it added to that one."""
    whole: list[FigureBlock] = []
    for block in blocks:
        if block.continues and whole and whole[-1].headings is block.headings:
            whole[-1].row_numbers += block.row_numbers
            whole[-1].rows += block.rows
            whole[-1].heading_numbers += block.heading_numbers
        else:  # The copy has no cached columns.
            whole.append(replace(block, row_numbers=list(block.row_numbers), rows=list(block.rows)))
    return whole


def _is_title(row: TextRow, below: list[TextRow]) -> bool:
    """Return whether a row above some figures is a title and not a row of headings.

    `below` holds the rows of text between this row and the figures.
    """
    filled = [cell for cell in row.cells if cell]
    if len(below) >= _MAX_HEADING_ROWS or any(":" in cell or labels.is_page_mark(cell) for cell in filled):
        return True
    if below and len(filled) == 2 and labels.is_label(filled[0]):  # It is a label and its value.
        return True
    if below and len(filled) == 2 and all(map(particulars.describes_the_tank, particulars.entries(filled))):
        return True
    after_a_blank = [lower for count, lower in enumerate(below, 1) if lower.number > row.number + count]
    if any(labels.names_a_gauge(cell) for lower in after_a_blank for cell in lower.cells):
        return True
    has_headings = labels.has_headings(row.cells)
    if below and below[0].number > row.number + 1 and not has_headings:  # A blank row follows it.
        return True
    if len(filled) > 1:
        # A title such as "Net volumes in m3" may be spread over several cells.
        is_sentence = not row.cells[0] and filled[-1].startswith("in ") and not any(map(units_in, filled[:-1]))
        is_over_the_gauge = any(labels.names_a_gauge(cell) for lower in below for cell in lower.cells)
        return is_over_the_gauge and (
            is_sentence or _has_labelled_values(filled) or bool(tank_names.in_section_title(row.text))
        )
    position = row.cells.index(filled[0]) if filled else 0
    stands_over_text = any(text_at(lower.cells, position) for lower in below)
    names_the_volumes = labels.read_label(row.text).role is labels.ColumnRole.VOLUME
    if names_the_volumes and any(labels.names_a_gauge(text_at(lower.cells, position)) for lower in below):
        return True
    is_short_heading = has_headings and len(row.text.split()) < 3
    return (position == 0 or stands_over_text) and not is_short_heading


def _has_labelled_values(cells: list[str]) -> bool:
    """Return whether some cells are labels that each have a figure after them, such as "Diameter" and "20"."""
    are_labels = not any(is_figure(cell) or labels.kind_in(cell) for cell in cells[::2])
    return are_labels and len(cells) % 2 == 0 and all(map(is_figure, cells[1::2]))
