"""TableWarning the runs of figures in a file, a folder or a paste, each with the text that stands above it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from innage.engine.capacity import MAX_TANKS_OF_A_SHIP
from innage.engine.errors import InnageError
from innage.importers.capacity import labels
from innage.importers.core import table_files
from innage.importers.core.layout import cell_text
from innage.importers.core.table_files import Merge, Sheet
from innage.progress import Progress, unwatched
from innage.storage import files

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_MAX_FILES, _SAMPLE, _MAX_TEXT_ROWS = 4 * MAX_TANKS_OF_A_SHIP, 120, 60
_FIGURE = re.compile(
    r"""\s*[-+−]?[.,]?[0-9][-0-9.,\s/'"′″½¼¾⅛⅜⅝⅞]*(?:[eE][-+][0-9]{1,2})?"""
    r"(?:(?:ft|in|mm|cm|m)\b[-0-9.,\s/½¼¾⅛⅜⅝⅞]*){0,2}(?:m[3³]|bbl|L|gal)?"
)

Cells = Sequence[str]


@dataclass
class FigureBlock:
    source: str  # the file, and the sheet of a workbook
    names: tuple[str, ...]  # that may say which tank, and what it holds: the sheet's and the file's
    titles: list[str] = field(default_factory=list)
    headings: list[Cells] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    rows: list[Cells] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def is_figure(text: str) -> bool:
    return _FIGURE.fullmatch(text) is not None


def read_path(
    path: Path, encoding: str | None = None, progress: Progress = unwatched
) -> tuple[list[FigureBlock], list[str]]:
    """And a note of each file or sheet that holds no table."""
    paths = _files_in(path) if path.is_dir() else [path]
    found, notes = [], []
    for count, each in enumerate(paths):
        progress(count, len(paths))
        sheets = table_files.open_sheets(each, encoding, progress)
        for sheet in [_best_separated(sheets)] if sheets and sheets[0].separator else sheets:
            where = f'{each.name}, sheet "{sheet.name}"' if sheet.name else each.name
            blocks = _blocks(sheet, where, (sheet.name, each.stem))
            found += blocks
            notes += [] if blocks else [f"{where} holds no table, and was passed over."]
    if not found:
        raise InnageError(f"{path.name} holds no capacity table: a column of gauges, with volumes beside it.")
    return found, notes


def read_paste(rows: list[list[str]]) -> list[FigureBlock]:
    if found := _blocks(_best_separated([Sheet("", rows.__iter__, len(rows), separator="\t")]), "The paste", ()):
        return found
    raise InnageError("The clipboard holds no capacity table: copy a column of gauges, with the volumes beside it.")


def _files_in(folder: Path) -> list[Path]:
    with files.explain_errors("read", folder):
        paths = [path for path in folder.iterdir() if path.suffix.lower() in SUFFIXES and path.name[0] not in ".~"]
    if len(paths) > _MAX_FILES:
        raise InnageError(
            f"{folder.name} has more than {_MAX_FILES} files. A ship has at most {MAX_TANKS_OF_A_SHIP} tanks."
        )
    return sorted(paths, key=lambda path: labels.in_natural_order(path.name))


def _best_separated(sheets: list[Sheet]) -> Sheet:
    """The separator that gives the most rows of figures. Spaces are the last resort, as in text from a PDF."""

    def by_spaces() -> Iterator[list[str]]:
        return (" ".join(row).split() for row in sheets[-1].rows())

    def points(sheet: Sheet) -> tuple[int, int]:
        try:
            rows = [[cell for cell in row if cell.strip()] for row in islice(sheet.rows(), _SAMPLE)]
        except InnageError:
            return -1, 0
        counts = [sum(map(is_figure, row)) for row in rows]
        return sum(count > 1 for count in counts), sheet.separator != ","  # 0,5;1,5 is not parted by its commas

    best = max(sheets, key=points)
    spaced = sheets[-1]._replace(rows=by_spaces)
    return spaced if points(best)[0] == 0 < points(spaced)[0] else best


def _blocks(sheet: Sheet, where: str, names: tuple[str, ...]) -> list[FigureBlock]:
    if sheet.length > table_files.MAX_ROWS:
        raise InnageError(f"{where} has more rows than the limit of {table_files.MAX_ROWS:,}.")
    rows: list[Cells] = [row if sheet.separator else [cell_text(cell) for cell in row] for row in sheet.rows()]
    place = _first_column_of_figures(rows)
    if place is None:
        return []
    _spread_merged_headings(rows, sheet.merges)
    blocks: list[FigureBlock] = []
    text: list[tuple[int, Cells]] = []
    for number, row in enumerate(rows, 1):
        if (len(row) > place and is_figure(row[place])) or (blocks and _goes_on(row, place, text, blocks[-1])):
            if text or not blocks:
                _start(blocks, text, FigureBlock(where, names))
                text = []
            blocks[-1].numbers.append(number)
            blocks[-1].rows.append(row)
        elif any(map(str.strip, row)):
            text.append((number, [" ".join(cell.split()) for cell in row]))
    blocks[-1].notes += _passed_over(text)
    return blocks


def _first_column_of_figures(rows: Sequence[Cells]) -> int | None:
    sample = [[is_figure(cell) for cell in row] for row in rows[:_SAMPLE]]
    sample = [row for row in sample if sum(row) > 1]
    places = range(max(map(len, sample), default=0) if len(sample) > 1 else 0)
    return next((at for at in places if 2 * sum(row[at : at + 1] == [True] for row in sample) > len(sample)), None)


def _spread_merged_headings(rows: list[Cells], merges: Sequence[Merge]) -> None:
    for (top, left), (_, right) in merges:
        if left and top < len(rows) and left < len(rows[top]) and not is_figure(rows[top][left]):
            row = list(rows[top])
            rows[top] = row[:left] + row[left : left + 1] * len(row[left : right + 1]) + row[right + 1 :]


def _goes_on(row: Cells, place: int, text: list[tuple[int, Cells]], block: FigureBlock) -> bool:
    """Whether a row is of figures, though its first gauge is blank or was misread."""
    first = row[place] if len(row) > place else ""
    under_headings = any(labels.has_headings(cells) for _, cells in text) or list(row) in block.headings
    return any(map(is_figure, row)) and sum(map(str.isalpha, first)) < 2 and not under_headings


def _start(blocks: list[FigureBlock], text: list[tuple[int, Cells]], block: FigureBlock) -> None:
    """A new block, unless the text between two runs of figures is only a note, such as a page's number."""
    text = text[-_MAX_TEXT_ROWS:]
    for count, (number, row) in enumerate(text):
        filled = [cell for cell in row if cell]
        below = [cells for _, cells in text[count + 1 :]]
        place = row.index(filled[0])
        alone = len(filled) == 1 and (any(cells[place : place + 1] not in ([], [""]) for cells in below) or not place)
        labelled = any(":" in cell for cell in filled) or (
            len(filled) == 2 and bool(below) and labels.is_label(filled[0])
        )
        far = len(below) > 3 or (bool(below) and text[count + 1][0] > number + 1 and not labels.has_headings(row))
        if labelled or far or (alone and not (labels.has_headings(row) and len(row[place].split()) < 3)):
            block.titles.append(" ".join(filled))
        else:
            block.headings.append(row)
    if blocks:
        headed = any(map(labels.has_headings, block.headings))
        named = any(map(labels.tank_in, block.titles))
        if not (headed or named):
            blocks[-1].notes += _passed_over(text)
            return
        block.headings = block.headings if headed else blocks[-1].headings
        block.titles += [] if named else [title for title in blocks[-1].titles if labels.tank_in(title)]
    blocks.append(block)


def _passed_over(text: list[tuple[int, Cells]]) -> list[str]:
    return [
        f'row {number}: "{" ".join(filter(None, row))[:60]}" was passed over.'
        for number, row in text
        if any(map(is_figure, row))
    ]
