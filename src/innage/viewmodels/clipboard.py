"""A block of cells as spreadsheets put it on the clipboard: tabs between cells, and a line break after each row."""

import csv
import io
from collections.abc import Iterable

from innage.worksheet.render import inert

Block = list[list[str]]


def read(text: str) -> Block:
    r"""A rectangle, in which every blank keeps its place.

    >>> read("\r\n8.876\r\n\r\n"), read("1\t2\n3")
    ([[''], ['8.876'], ['']], [['1', '2'], ['3', '']])
    """
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:  # a stray quotation mark is only a character
        rows = [line.split("\t") for line in text.splitlines()]
    width = max([1, *map(len, rows)])
    return [[_as_typed(cell.strip()) for cell in row] + [""] * (width - len(row)) for row in rows]


def _as_typed(cell: str) -> str:
    """Without the apostrophe that `inert` put before it."""
    return cell[1:] if inert(cell[1:]) == cell else cell


def write(rows: Iterable[Iterable[str]]) -> str:
    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if cell.startswith('"') or "\t" in cell or "\n" in cell else cell

    return "".join("\t".join(map(quoted, row)) + "\n" for row in rows)


def is_one_cell(block: Block) -> bool:
    return len(block) == 1 and len(block[0]) == 1
