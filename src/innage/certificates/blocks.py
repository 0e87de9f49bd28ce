"""A document as a run of blocks, each a list of rows that a page break may part."""

from collections.abc import Sequence
from enum import StrEnum
from math import ceil
from typing import Any, NamedTuple

from innage.worksheet import render
from innage.worksheet.calculation import Table

_ROWS_ON_A_PAGE = 50
LARGEST = 16  # the type of a table, in dots
DIGIT = 0.556  # its width, as a share of the type's size
_GAP = 1.6  # between columns, in digits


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
    RECEIPT = "receipt"


class Block(NamedTuple):
    """`kind` names a macro of the template. The titles and headings stay with the first row."""

    kind: BlockKind
    rows: Sequence[Any]
    title: str = ""
    heading: str = ""  # a larger title, above the title
    columns: Sequence[render.FormattedCell] = ()
    note: str = ""
    totalled: bool = False
    continued: bool = False
    size: int = LARGEST
    ends: bool = False  # the certificate

    def width(self, size: int) -> float:
        """Of a table, near enough."""
        digits = (max(map(_digits, column)) for column in zip(self.columns, *self.rows, strict=True))
        return sum(count + _GAP for count in digits) * size * DIGIT

    def part(self, start: int, end: int) -> "Block":
        last = end >= len(self.rows)
        return self._replace(
            rows=self.rows[start:end],
            heading="" if start else self.heading,
            note=self.note if last else "",
            totalled=self.totalled and last,
            continued=start > 0,
            ends=self.ends and last,
        )


def _digits(cell: render.FormattedCell) -> float:
    """The width of its longest line. A point, a comma or a space is half as wide as a digit."""
    line = max(cell.text.split("\n"), key=len)
    return len(line) + cell.pad - sum(map(line.count, ". ,")) / 2


class Document(NamedTuple):
    title: str
    label: str  # at the foot of every page: the certificate's number
    blocks: Sequence[Block]
    paper: str = "A4"
    landscape: bool = False
    draft: bool = False
    logo: str = ""
    signed: int = 0  # how many of the blocks belong on the page that is signed


def table_block(table: Table, mark: str) -> Block:
    columns, rows = render.lay_out(table, mark)
    size = LARGEST - 2 if len(columns) > 11 else LARGEST
    return Block(
        BlockKind.TABLE, rows, table.title, columns=columns, note=table.note, totalled=table.totalled, size=size
    )


def tables_document(title: str, tables: Sequence[Table], mark: str, paper: str, lead: str = "") -> Document:
    """Look-up tables and reports. A table too wide for the page is cut into several."""
    blocks = [Block(BlockKind.LETTERHEAD, [{"title": title, "label": lead}])]
    tables = [_folded(table) for table in tables]
    landscape = any(len(table.headings) > 12 for table in tables)
    for table in tables:
        for start in range(1, len(table.headings), 12):
            headings, *rows = ((row[0], *row[start : start + 12]) for row in (table.headings, *table.rows))
            part = table._replace(headings=tuple(map(str, headings)), rows=tuple(rows))
            blocks.append(table_block(part, mark))
    return Document(title, title, blocks, paper, landscape)


def _folded(table: Table) -> Table:
    """A long table of a few figures goes three abreast."""
    width, third = len(table.headings), ceil(len(table.rows) / 3)
    if width > 3 or len(table.rows) <= _ROWS_ON_A_PAGE:
        return table
    rows = [*table.rows, *[("",) * width] * 2]
    folded = tuple((*rows[at], "", *rows[at + third], "", *rows[at + 2 * third]) for at in range(third))
    return table._replace(headings=((*table.headings, "") * 3)[:-1], rows=folded)
