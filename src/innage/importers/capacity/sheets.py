"""Opening a file, a folder or a paste as sheets of text in which capacity tables may be found."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path

from innage.engine.capacity import MAX_TANKS_OF_A_SHIP
from innage.engine.errors import InnageError
from innage.engine.units import VOLUMES
from innage.importers.capacity import tank_names
from innage.importers.core import table_files
from innage.importers.core.cells import cell_text, is_number
from innage.importers.core.table_files import Merge, Sheet
from innage.progress import Progress, unwatched
from innage.storage import files
from innage.worksheet import lengths
from innage.worksheet.unit_names import unit_in

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_MAX_FILES = 4 * MAX_TANKS_OF_A_SHIP
_SAMPLE_SIZES = (120, 2000)  # The larger sample is for a book that starts with many pages of text.
# A number, or a length such as 5'-3½" or 5 ft 3 in.
_FIGURE = re.compile(
    r"""\s*[-+−]?[.,]?[0-9][-−0-9.,\s/'"′″½¼¾⅛⅜⅝⅞]*(?:[eE][-+][0-9]{1,2})?"""
    r"(?:(?:ft|in|mm|cm|m)\b[-0-9.,\s/½¼¾⅛⅜⅝⅞]*){0,2}"
)

Cells = Sequence[str]


@dataclass(eq=False)
class SourceSheet:
    """One sheet of an import, with all its cells as text."""

    source: str  # the file and the sheet, as messages name them
    names: tuple[str, ...]  # The names of the sheet and the file may say which tank it is for, and what it holds.
    sheet: Sheet
    rows: list[Cells]

    @property
    def name(self) -> str:
        return self.sheet.name


def is_figure(text: str) -> bool:
    """Return whether a cell holds a number, with or without a unit, or a length in feet and inches."""
    return _FIGURE.fullmatch(text) is not None or (is_number(text) and unit_in(text) in VOLUMES + lengths.UNITS)


def text_at(row: Cells, position: int) -> str:
    """Return a row's cell, or "" if the row is too short."""
    return row[position] if position < len(row) else ""


def open_path(path: Path, encoding: str | None = None, progress: Progress = unwatched) -> list[SourceSheet]:
    """Return the sheets of a file, or of all the files in a folder."""
    paths = _files_in(path) if path.is_dir() else [path]
    opened = []
    for index, file in enumerate(paths):
        progress(index, len(paths))
        sheets = table_files.open_sheets(file, encoding, progress)
        if sheets and sheets[0].separator:
            sheets = [_with_best_separator(sheets)]
        for sheet in sheets:
            source = f'{file.name}, sheet "{sheet.name}"' if sheet.name else file.name
            opened.append(_as_text(sheet, source, (sheet.name, file.stem)))
    return opened


def open_paste(rows: list[list[str]]) -> SourceSheet:
    """Return the rows that were pasted from the clipboard as a sheet."""
    return _as_text(_with_best_separator([Sheet("", rows.__iter__, len(rows), separator="\t")]), "The pasted table", ())


def turned(source: SourceSheet, first: int, last: int) -> SourceSheet:
    """Return a sheet in which the rows from number `first` to number `last` have become the columns of a table.

    The sheet's other rows stand above that table, so that they are still accounted for.
    """
    across = [row for row in source.rows[first - 1 : last] if any(row)]
    rows = [*source.rows[: first - 1], *source.rows[last:], (), *zip_longest(*across, fillvalue="")]
    return SourceSheet(source.source, source.names, source.sheet._replace(rows=rows.__iter__), rows)


def _files_in(folder: Path) -> list[Path]:
    with files.explain_errors("read", folder):
        paths = [path for path in folder.iterdir() if path.suffix.lower() in SUFFIXES and path.name[0] not in ".~"]
    if len(paths) > _MAX_FILES:
        raise InnageError(
            f"{folder.name} has more than {_MAX_FILES} files. A ship has at most {MAX_TANKS_OF_A_SHIP} tanks."
        )
    return sorted(paths, key=lambda path: tank_names.natural_sort_key(path.name))


def _with_best_separator(sheets: list[Sheet]) -> Sheet:
    """Return the reading of a text file whose separator gives the most rows of figures.

    If no separator gives any, the rows are split at spaces, which suits text that was copied from a PDF.
    """

    def rows_split_at_spaces() -> Iterator[list[str]]:
        return (" ".join(row).split() for row in sheets[-1].rows())

    spaced = sheets[-1]._replace(rows=rows_split_at_spaces)
    for size in _SAMPLE_SIZES:
        counts = [_count_rows_of_figures(sheet, size) for sheet in sheets]
        # Among the separators that can be read, the comma loses a tie: it would also split "0,5;1,5" into figures.
        ranks = [(count, count >= 0 and sheet.separator != ",") for count, sheet in zip(counts, sheets, strict=True)]
        best = sheets[ranks.index(max(ranks))]
        if max(counts) != 0:
            break
        if _count_rows_of_figures(spaced, size) > 0:
            return spaced
    return best


def _count_rows_of_figures(sheet: Sheet, size: int) -> int:
    """Return how many of the first `size` rows have at least two figures, or -1 if the rows cannot be read."""
    try:
        return sum(len(row) > 1 and has_two_figures(row) for row in islice(sheet.rows(), size))
    except InnageError:
        return -1


def has_two_figures(row: Cells) -> bool:
    return len(list(islice(filter(is_figure, row), 2))) == 2


def _as_text(sheet: Sheet, source: str, names: tuple[str, ...]) -> SourceSheet:
    if sheet.length > table_files.MAX_ROWS:
        raise InnageError(f"{source} has more rows than the limit of {table_files.MAX_ROWS:,}.")
    rows: list[Cells] = list(map(tuple, sheet.rows()))  # The garbage collector skips tuples of text.
    if not sheet.separator:
        rows = [[cell_text(cell) for cell in row] for row in rows]
    _spread_merged_headings(rows, sheet.merges)
    return SourceSheet(source, names, sheet._replace(rows=rows.__iter__), rows)


def _spread_merged_headings(rows: list[Cells], merges: Sequence[Merge]) -> None:
    """Copy each merged heading into all of its columns. Text that starts in the first column is left as a title."""
    for (top, left), (_, right) in merges:
        if left > 0 and top < len(rows) and left < len(rows[top]) and not is_figure(rows[top][left]):
            row = list(rows[top])
            for position in range(left + 1, min(right + 1, len(row))):
                row[position] = row[left]
            rows[top] = row
