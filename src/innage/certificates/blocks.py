"""The blocks, such as tables and text, that make up a printed document before it is divided into pages."""

from collections.abc import Sequence
from enum import StrEnum
from itertools import groupby
from math import ceil
from typing import Any, NamedTuple

from innage.worksheet import render
from innage.worksheet.calculation import Cell, Table, TableRole

TABLE_FONT_SIZE = 16  # in dots of 1/144 inch; a wide table gets a smaller font
DIGIT_WIDTH = 0.556  # as a fraction of the font size
_COLUMN_GAP = 1.6  # in widths of a digit
_LONGEST_UNWRAPPED_TEXT = 30  # in characters
_MIN_COLUMN_WIDTH = 3.8  # in widths of a digit; a short heading in bold capitals needs it
_TEXT_INDENT = 1.5  # in widths of a digit; it also allows for capital letters
_EXTRA_FOR_A_CAPITAL = 0.4  # in widths of a digit; it applies to the bold heading of a column of figures
_WRAPPED_TEXT_WIDTH = 22  # in widths of a digit
_MAX_PAIR_LENGTH = 52  # in characters; a longer label and text take a whole row of a small table
_ROWS_ON_A_PAGE = 50
_COLUMNS_ON_A_PAGE = 12


class BlockKind(StrEnum):
    """How a block is printed. Each value names a macro of resources/certificate.html."""

    LETTERHEAD = "letterhead"
    PAIRS = "pairs"
    HEADLINE = "headline"
    RESULTS = "results"
    TABLE = "table"
    LINES = "lines"
    WORKING = "working"
    NOTICE = "notice"
    TEXT = "text"
    SIGNATURES = "signatures"
    OPENING = "opening"  # This and the next two are the parts of a letter.
    PARAGRAPH = "paragraph"
    CLOSING = "closing"


class Block(NamedTuple):
    """A part of a document, such as a table or some lines of text. Its titles always stay with its first row."""

    kind: BlockKind
    rows: Sequence[Any]  # their type depends on the kind
    title: str = ""
    heading: str = ""  # a larger title, above the title
    columns: Sequence[render.FormattedCell] = ()
    note: str = ""
    totalled: bool = False  # the last row is a total
    continued: bool = False  # it began on an earlier page
    size: int = TABLE_FONT_SIZE  # the font size
    end_mark: str = ""  # the words that follow the last block of a certificate
    compact: bool = False  # a headline is set in single lines, to leave room for the tables
    space_above: int = 0  # in dots; it moves the signatures to the foot of their page
    widths: Sequence[float] = ()  # of a table's columns, in digits; without them, Qt chooses
    groups: Sequence[tuple[str, int]] = ()  # the headings above a table's columns, each with how many it spans

    def width(self, size: int) -> float:
        """Estimate the width of a table block in dots, at this font size."""
        return sum(self.widths or self.column_widths()) * size * DIGIT_WIDTH

    def column_widths(self) -> list[float]:
        """Estimate the width that each column of a table block needs, in digits."""
        columns = zip(self.columns, *self.rows, strict=True)
        return [max(_MIN_COLUMN_WIDTH, *map(_width_in_digits, column)) + _COLUMN_GAP for column in columns]

    def part(self, start: int, end: int) -> "Block":
        """Return the part of the block that has the rows from `start` up to, but not including, `end`."""
        is_last = end >= len(self.rows)
        return self._replace(
            rows=self.rows[start:end],
            heading="" if start else self.heading,
            note=self.note if is_last else "",
            totalled=self.totalled and is_last,
            continued=start > 0,
            end_mark=self.end_mark if is_last else "",
        )


def _width_in_digits(cell: render.FormattedCell) -> float:
    """Return the width of a cell's longest line. A point, a comma or a space is half as wide as a digit."""
    line = max(cell.text.split("\n"), key=len)
    if len(line) > _LONGEST_UNWRAPPED_TEXT and not cell.numeric:
        return _WRAPPED_TEXT_WIDTH
    width = len(line) + cell.pad - sum(map(line.count, ". ,")) / 2
    return width + (_EXTRA_FOR_A_CAPITAL * sum(map(str.isupper, line)) if cell.numeric else _TEXT_INDENT)


def lined_up(blocks: Sequence[Block]) -> list[Block]:
    """Return the blocks with fixed widths of columns, which are the same in tables that have the same headings."""
    widths: dict[tuple[str, ...], list[float]] = {}
    headings = [tuple(column.text for column in block.columns) for block in blocks]
    for key, block in zip(headings, blocks, strict=True):
        if block.kind is BlockKind.TABLE:
            needed = block.column_widths()
            widths[key] = list(map(max, needed, widths.get(key, needed)))
    return [block._replace(widths=widths.get(key, ())) for key, block in zip(headings, blocks, strict=True)]


def in_rows(pairs: Sequence[tuple[str, str]], across: int) -> list[list[tuple[str, str]]]:
    """Return labels and texts as the rows of a small table. Long ones come last, and each has a row to itself."""
    short = [(label, text) for label, text in pairs if len(label + text) <= _MAX_PAIR_LENGTH]
    rows = [short[start : start + across] for start in range(0, len(short), across)]
    return rows + [[pair] for pair in pairs if pair not in short]


class Document(NamedTuple):
    """A certificate, letter or report as a list of blocks with its page setup, not yet divided into pages."""

    title: str
    label: str  # printed at the foot of every page, such as the certificate's number
    blocks: Sequence[Block]
    paper: str = "A4"
    landscape: bool = False
    draft: bool = False
    logo: str = ""
    signed_blocks: int = 0  # how many of the first blocks come before the appendix
    closing_blocks: int = 0  # how many of those, up to the signatures, must share a page


def table_block(table: Table, mark: str) -> Block:
    columns, rows = render.lay_out(table, mark)
    size = TABLE_FONT_SIZE - 2 if len(columns) > 11 else TABLE_FONT_SIZE
    block = Block(
        BlockKind.TABLE, rows, table.title, columns=columns, note=table.note, totalled=table.totalled, size=size
    )
    return _with_groups(block) if table.role is TableRole.SIDE_BY_SIDE else block


def _with_groups(block: Block) -> Block:
    """Return a table block in which the first line of each heading spans all the neighbours that share it."""
    names = [column.text.rpartition("\n")[0] for column in block.columns]
    return block._replace(
        columns=[column._replace(text=column.text.rpartition("\n")[2]) for column in block.columns],
        rows=[[cell._replace(pad=0, whole=False) for cell in row] for row in block.rows],  # Each row has its own unit.
        groups=[(name, len(list(alike))) for name, alike in groupby(names)],
    )


def tables_document(title: str, tables: Sequence[Table], mark: str, paper: str, lead: str = "") -> Document:
    """Return a look-up table or a report as a document. A table that is too wide is cut into several.

    `mark` is the decimal mark, `paper` is "A4" or "Letter", and `lead` is the text under the title.
    """
    tables = [_in_three_strips(table) for table in tables]
    landscape = any(len(table.headings) > _COLUMNS_ON_A_PAGE for table in tables)
    blocks = [Block(BlockKind.LETTERHEAD, [{"title": title, "label": lead}])]
    for table in tables:
        for start in range(1, len(table.headings), _COLUMNS_ON_A_PAGE):
            blocks.append(table_block(_columns_from(table, start), mark))
    return Document(title, title, blocks, paper, landscape)


def _columns_from(table: Table, start: int) -> Table:
    """Return the table's first column, followed by one page of columns that begins at `start`."""
    columns = slice(start, start + _COLUMNS_ON_A_PAGE)
    return table._replace(
        headings=(table.headings[0], *table.headings[columns]),
        rows=tuple((row[0], *row[columns]) for row in table.rows),
    )


def _in_three_strips(table: Table) -> Table:
    """Return a long, narrow table with its three thirds next to each other. Any other table is returned as it is."""
    width = len(table.headings)
    if width > 3 or len(table.rows) <= _ROWS_ON_A_PAGE:
        return table
    height = ceil(len(table.rows) / 3)
    blank_row: tuple[Cell, ...] = ("",) * width
    rows = [*table.rows, blank_row, blank_row]  # the last third may be up to two rows short
    return table._replace(
        headings=(*table.headings, "", *table.headings, "", *table.headings),
        rows=tuple((*rows[top], "", *rows[top + height], "", *rows[top + 2 * height]) for top in range(height)),
    )
