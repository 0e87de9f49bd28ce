"""Finding the blocks of figures that may be capacity tables in a file, a folder or a paste, with their headings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from innage.engine.capacity import MAX_TANKS_OF_A_SHIP
from innage.engine.errors import InnageError
from innage.importers.capacity import labels
from innage.importers.core import table_files
from innage.importers.core.cells import cell_text
from innage.importers.core.table_files import Merge, Sheet
from innage.progress import Progress, unwatched
from innage.storage import files

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_MAX_FILES = 4 * MAX_TANKS_OF_A_SHIP
_SAMPLE_ROWS = 120
_MAX_TEXT_ROWS = 60  # Only this many rows above a run of figures can be its titles and headings.
_MAX_HEADING_ROWS = 4
# A number, or a length such as 5'-3½" or 5 ft 3 in. It may end in a unit of volume.
_FIGURE = re.compile(
    r"""\s*[-+−]?[.,]?[0-9][-0-9.,\s/'"′″½¼¾⅛⅜⅝⅞]*(?:[eE][-+][0-9]{1,2})?"""
    r"(?:(?:ft|in|mm|cm|m)\b[-0-9.,\s/½¼¾⅛⅜⅝⅞]*){0,2}(?:m[3³]|bbl|L|gal)?"
)

Cells = Sequence[str]


@dataclass
class FigureBlock:
    """A run of rows of figures, with the titles and the rows of headings above it."""

    source: str  # the file and the sheet, as messages name them
    names: tuple[str, ...]  # The names of the sheet and the file may say which tank it is for, and what it holds.
    titles: list[str] = field(default_factory=list)
    headings: list[Cells] = field(default_factory=list)
    row_numbers: list[int] = field(default_factory=list)
    rows: list[Cells] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class _TextRow(NamedTuple):
    """A row that is not blank, and is not a row of figures."""

    number: int
    cells: Cells


def is_figure(text: str) -> bool:
    return _FIGURE.fullmatch(text) is not None


def text_at(row: Cells, position: int) -> str:
    """Return a row's cell, or "" if the row is too short."""
    return row[position] if position < len(row) else ""


def read_path(
    path: Path, encoding: str | None = None, progress: Progress = unwatched
) -> tuple[list[FigureBlock], list[str]]:
    """Return the blocks of figures in a file or a folder, and a note about each file or sheet that holds none.

    Raise an error if there is no block at all.
    """
    paths = _files_in(path) if path.is_dir() else [path]
    blocks = []
    notes = []
    for index, file in enumerate(paths):
        progress(index, len(paths))
        sheets = table_files.open_sheets(file, encoding, progress)
        if sheets and sheets[0].separator:
            sheets = [_with_best_separator(sheets)]
        for sheet in sheets:
            source = f'{file.name}, sheet "{sheet.name}"' if sheet.name else file.name
            if sheet_blocks := _find_blocks(sheet, source, (sheet.name, file.stem)):
                blocks += sheet_blocks
            else:
                notes.append(f"{source} holds no table, and was passed over.")
    if not blocks:
        raise InnageError(f"{path.name} holds no capacity table: a column of gauges, with volumes beside it.")
    return blocks, notes


def read_paste(rows: list[list[str]]) -> list[FigureBlock]:
    """Return the blocks of figures in rows that were pasted from the clipboard. Raise an error if there are none."""
    sheet = _with_best_separator([Sheet("", rows.__iter__, len(rows), separator="\t")])
    if blocks := _find_blocks(sheet, "The paste", ()):
        return blocks
    raise InnageError("The clipboard holds no capacity table: copy a column of gauges, with the volumes beside it.")


def _files_in(folder: Path) -> list[Path]:
    with files.explain_errors("read", folder):
        paths = [path for path in folder.iterdir() if path.suffix.lower() in SUFFIXES and path.name[0] not in ".~"]
    if len(paths) > _MAX_FILES:
        raise InnageError(
            f"{folder.name} has more than {_MAX_FILES} files. A ship has at most {MAX_TANKS_OF_A_SHIP} tanks."
        )
    return sorted(paths, key=lambda path: labels.natural_sort_key(path.name))


def _with_best_separator(sheets: list[Sheet]) -> Sheet:
    """Return the reading of a text file whose separator gives the most rows of figures.

    If no separator gives any, the rows are split at spaces, which suits text that was copied from a PDF.
    """

    def rows_split_at_spaces() -> Iterator[list[str]]:
        return (" ".join(row).split() for row in sheets[-1].rows())

    def rank(sheet: Sheet) -> tuple[int, bool]:
        count = _count_rows_of_figures(sheet)
        # Among the separators that can be read, the comma loses a tie: it would also split "0,5;1,5" into figures.
        return count, count >= 0 and sheet.separator != ","

    best = max(sheets, key=rank)
    spaced = sheets[-1]._replace(rows=rows_split_at_spaces)
    if _count_rows_of_figures(best) == 0 and _count_rows_of_figures(spaced) > 0:
        return spaced
    return best


def _count_rows_of_figures(sheet: Sheet) -> int:
    """Return how many of the first rows have at least two figures, or -1 if the rows cannot be read."""
    try:
        return sum(sum(map(is_figure, row)) > 1 for row in islice(sheet.rows(), _SAMPLE_ROWS))
    except InnageError:
        return -1


def _find_blocks(sheet: Sheet, source: str, names: tuple[str, ...]) -> list[FigureBlock]:
    if sheet.length > table_files.MAX_ROWS:
        raise InnageError(f"{source} has more rows than the limit of {table_files.MAX_ROWS:,}.")
    rows: list[Cells] = list(sheet.rows())
    if not sheet.separator:
        rows = [[cell_text(cell) for cell in row] for row in rows]
    position = _first_column_of_figures(rows)
    if position is None:
        return []
    _spread_merged_headings(rows, sheet.merges)

    blocks: list[FigureBlock] = []
    text_rows: list[_TextRow] = []  # since the last row of figures
    for number, row in enumerate(rows, 1):
        first_cell = text_at(row, position)
        if is_figure(first_cell) or (blocks and _continues_block(blocks[-1], text_rows, row, first_cell)):
            if text_rows or not blocks:
                _start_block(blocks, text_rows[-_MAX_TEXT_ROWS:], FigureBlock(source, names))
                text_rows = []
            blocks[-1].row_numbers.append(number)
            blocks[-1].rows.append(row)
        elif any(map(str.strip, row)):
            text_rows.append(_TextRow(number, [" ".join(cell.split()) for cell in row]))
    blocks[-1].notes += _skipped_row_notes(text_rows)
    return blocks


def _first_column_of_figures(rows: Sequence[Cells]) -> int | None:
    """Return the first column that has a figure in most of the rows of figures, or None if there is no table."""
    sample = [row for row in rows[:_SAMPLE_ROWS] if sum(map(is_figure, row)) > 1]
    if len(sample) < 2:
        return None
    for position in range(max(map(len, sample))):
        if 2 * sum(is_figure(text_at(row, position)) for row in sample) > len(sample):
            return position
    return None


def _spread_merged_headings(rows: list[Cells], merges: Sequence[Merge]) -> None:
    """Copy each merged heading into all of its columns. Text that starts in the first column is left as a title."""
    for (top, left), (_, right) in merges:
        if left > 0 and top < len(rows) and left < len(rows[top]) and not is_figure(rows[top][left]):
            row = list(rows[top])
            for position in range(left + 1, min(right + 1, len(row))):
                row[position] = row[left]
            rows[top] = row


def _continues_block(block: FigureBlock, text_rows: list[_TextRow], row: Cells, first_cell: str) -> bool:
    """Return whether a row is one more row of a block's figures, although its first gauge is blank or mistyped."""
    is_heading = any(labels.has_headings(above.cells) for above in text_rows) or list(row) in block.headings
    return not is_heading and any(map(is_figure, row)) and sum(map(str.isalpha, first_cell)) < 2


def _start_block(blocks: list[FigureBlock], text_rows: list[_TextRow], block: FigureBlock) -> None:
    """Give a new block the titles and headings in `text_rows`, and add the block to `blocks`.

    A later block is not added if the text above it has neither headings nor a tank's name, as with a page number. If
    only the headings or only the tank's name is missing, that part is copied from the previous block. If the block is
    not added, the previous block gets a note for each of `text_rows` that holds a figure.
    """
    for index, row in enumerate(text_rows):
        if _is_title(row, text_rows[index + 1 :]):
            block.titles.append(" ".join(filter(None, row.cells)))
        else:
            block.headings.append(row.cells)
    if blocks:
        previous = blocks[-1]
        has_headings = any(map(labels.has_headings, block.headings))
        names_a_tank = any(map(labels.tank_in, block.titles))
        if not (has_headings or names_a_tank):
            previous.notes += _skipped_row_notes(text_rows)
            return
        if not has_headings:
            block.headings = previous.headings
        if not names_a_tank:
            block.titles += [title for title in previous.titles if labels.tank_in(title)]
    blocks.append(block)


def _is_title(row: _TextRow, below: list[_TextRow]) -> bool:
    """Return whether a row above some figures is a title and not a row of headings.

    `below` holds the rows of text between this row and the figures.
    """
    filled = [cell for cell in row.cells if cell]
    if any(":" in cell for cell in filled) or len(below) >= _MAX_HEADING_ROWS:
        return True
    if below and len(filled) == 2 and labels.is_label(filled[0]):  # It is a label and its value.
        return True
    has_headings = labels.has_headings(row.cells)
    if below and below[0].number > row.number + 1 and not has_headings:  # A blank row follows it.
        return True
    if len(filled) > 1:
        return False
    position = row.cells.index(filled[0])
    stands_over_text = any(text_at(lower.cells, position) for lower in below)
    is_short_heading = has_headings and len(filled[0].split()) < 3
    return (position == 0 or stands_over_text) and not is_short_heading


def _skipped_row_notes(text_rows: list[_TextRow]) -> list[str]:
    """Return a note for each skipped row that holds a figure."""
    notes = []
    for number, cells in text_rows:
        if any(map(is_figure, cells)):
            text = " ".join(filter(None, cells))
            notes.append(f'row {number}: "{text[:60]}" was passed over.')
    return notes
