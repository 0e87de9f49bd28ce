"""The blocks, such as tables and text, that make up a printed document before it is divided into pages."""

from collections.abc import Sequence
from enum import StrEnum
from math import ceil
from typing import Any, NamedTuple

from innage.worksheet import render
from innage.worksheet.calculation import Cell, Table

TABLE_FONT_SIZE = 16  # in dots of 1/144 inch; a wide table gets a smaller font
DIGIT_WIDTH = 0.556  # as a fraction of the font size
_COLUMN_GAP = 1.6  # in widths of a digit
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
    ends: bool = False  # it is the last block of a certificate

    def width(self, size: int) -> float:
        """Estimate the width of a table block in dots, at this font size."""
        columns = zip(self.columns, *self.rows, strict=True)
        widths = [max(map(_width_in_digits, column)) for column in columns]
        return sum(width + _COLUMN_GAP for width in widths) * size * DIGIT_WIDTH

    def part(self, start: int, end: int) -> "Block":
        """Return the part of the block that has the rows from `start` up to, but not including, `end`."""
        is_last = end >= len(self.rows)
        return self._replace(
            rows=self.rows[start:end],
            heading="" if start else self.heading,
            note=self.note if is_last else "",
            totalled=self.totalled and is_last,
            continued=start > 0,
            ends=self.ends and is_last,
        )


def _width_in_digits(cell: render.FormattedCell) -> float:
    """Return the width of a cell's longest line. A point, a comma or a space is half as wide as a digit."""
    line = max(cell.text.split("\n"), key=len)
    return len(line) + cell.pad - sum(map(line.count, ". ,")) / 2


class Document(NamedTuple):
    """A certificate, letter or report as a list of blocks with its page setup, not yet divided into pages."""

    title: str
    label: str  # printed at the foot of every page, such as the certificate's number
    blocks: Sequence[Block]
    paper: str = "A4"
    landscape: bool = False
    draft: bool = False
    logo: str = ""
    signed_blocks: int = 0  # how many of the first blocks belong on the page that is signed


def table_block(table: Table, mark: str) -> Block:
    columns, rows = render.lay_out(table, mark)
    size = TABLE_FONT_SIZE - 2 if len(columns) > 11 else TABLE_FONT_SIZE
    return Block(
        BlockKind.TABLE, rows, table.title, columns=columns, note=table.note, totalled=table.totalled, size=size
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
