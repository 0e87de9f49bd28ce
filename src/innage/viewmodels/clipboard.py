"""A block of cells as spreadsheets put it on the clipboard: tabs between cells, and a line break after each row."""

import re
from collections.abc import Iterable

from innage.worksheet.render import escape_formula

Block = list[list[str]]
CALCULATED_TYPE = "application/x-innage-calculated"  # the MIME type of `calculated_positions`

# Excel does not quote a cell for its quotation marks, so one that stands alone is a ditto mark and opens nothing.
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
    r"""Return a rectangle, in which every blank keeps its place. `calculated` is from `calculated_positions`.

    >>> read("\r\n8.876\r\n\r\n"), read("1\t2\n3")
    ([[''], ['8.876'], ['']], [['1', '2'], ['3', '']])
    """
    positions = set(calculated.split())
    rows: Block = [[]]
    for match in _CELL.finditer(text):
        if match.start() == len(text) and not rows[-1]:  # nothing follows the last line break
            break
        cell = match["quoted"].replace('""', '"') if match["quoted"] else match["plain"]
        cell = _as_typed(cell.strip())
        rows[-1].append(Calculated(cell) if _position(len(rows) - 1, len(rows[-1])) in positions else cell)
        if match["end"] != "\t":
            rows.append([])
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows if row]


def _as_typed(cell: str) -> str:
    """Without the apostrophe that `escape_formula` put before it."""
    return cell[1:] if escape_formula(cell[1:]) == cell else cell


def write(rows: Iterable[Iterable[str]]) -> str:
    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if cell.startswith('"') or "\t" in cell or "\n" in cell else cell

    return "".join("\t".join(map(quoted, row)) + "\n" for row in rows)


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
