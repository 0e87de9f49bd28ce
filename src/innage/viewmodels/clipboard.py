"""Blocks of cells on the clipboard. As in a spreadsheet, tabs separate the cells and a line break ends each row."""

import re
from collections.abc import Iterable

from innage.worksheet.render import escape_formula

Block = list[list[str]]
CALCULATED_TYPE = "application/x-innage-calculated"  # This is the MIME type of `calculated_positions`.

# Excel does not quote a cell just because it has a quotation mark. So a mark that stands alone in a cell is a
# ditto mark, and does not open a quoted cell.
_CELL = re.compile(
    r"""
    (?: "(?![ ]*[\t\r\n]) (?P<quoted>(?:[^"]|"")+) " | (?P<plain>[^\t\r\n]*) )
    (?P<end>\t|\r\n?|\n|\Z)
    """,
    re.VERBOSE,
)


class Calculated(str):
    """The text of a copied cell that was looked up in the tables, and not typed."""


def read(text: str, calculated: str = "") -> Block:
    r"""Return the cells as rows of equal length, in which every blank cell keeps its position.

    `calculated` is the result of `calculated_positions` when the cells were copied.

    >>> read("\r\n8.876\r\n\r\n"), read("1\t2\n3")
    ([[''], ['8.876'], ['']], [['1', '2'], ['3', '']])
    """
    positions = set(calculated.split())
    rows: Block = [[]]
    for match in _CELL.finditer(text):
        if match.start() == len(text) and not rows[-1]:  # Nothing follows the last line break.
            break
        cell = match["quoted"].replace('""', '"') if match["quoted"] else match["plain"]
        cell = _as_typed(cell.strip())
        position = _position(row=len(rows) - 1, column=len(rows[-1]))
        rows[-1].append(Calculated(cell) if position in positions else cell)
        if match["end"] != "\t":
            rows.append([])
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows if row]


def _as_typed(cell: str) -> str:
    """Return a cell without the apostrophe that `escape_formula` put before it."""
    return cell[1:] if escape_formula(cell[1:]) == cell else cell


def write(rows: Iterable[Iterable[str]]) -> str:
    """Return rows of cells as text for the clipboard."""
    return "".join("\t".join(map(_quote, row)) + "\n" for row in rows)


def _quote(cell: str) -> str:
    if cell.startswith('"') or "\t" in cell or "\n" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell


def calculated_positions(block: Block) -> str:
    """Return where the block's calculated cells are, to go on the clipboard beside its text."""
    return " ".join(
        _position(row, column)
        for row, cells in enumerate(block)
        for column, cell in enumerate(cells)
        if isinstance(cell, Calculated)
    )


def _position(row: int, column: int) -> str:
    return f"{row},{column}"


def is_one_cell(block: Block) -> bool:
    return len(block) == 1 and len(block[0]) == 1
