"""Splitting a sheet into runs of rows of figures, and the rows of text between them."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from innage.importers.capacity.sheets import Cells, has_two_figures, is_figure, text_at

_SAMPLE_ROWS = 40
_MAX_LOWER_HEADINGS = 2  # A row of trims may have this many rows of text, such as units, between it and the figures.
_WORD = re.compile(r"[^\W\d_](?:[\W\d_]*[^\W\d_]){2}")  # three letters
_SPACED_LETTERS = re.compile(r"(?<!\S)[^\W\d_](?: [^\W\d_]){2,}(?!\S)")


class TextRow(NamedTuple):
    """A row that is not blank, and is not a row of figures."""

    number: int
    cells: Cells

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))


class Run(NamedTuple):
    """Rows of figures with no text between them, and the rows of text since the run before."""

    above: list[TextRow]
    numbers: list[int]  # It is empty for the text at the end of the sheet.


def text_row(number: int, row: Cells) -> TextRow:
    """Return a row with single spaces and plain minus signs, and with words such as "N E T" closed up."""
    cells = (_SPACED_LETTERS.sub(lambda match: match[0].replace(" ", ""), cell) for cell in row)
    return TextRow(number, [" ".join(cell.replace("−", "-").split()) for cell in cells])


def words_of(row: Cells) -> tuple[str, ...]:
    """Return the cells of a row that hold a word and are no figure."""
    return tuple(cell for cell in row if _WORD.search(cell) and not is_figure(cell))


def split(rows: Sequence[Cells]) -> Iterator[Run]:
    """Yield the runs of a sheet. The last one has only text."""
    run = Run([], [])
    first = last = 0  # the positions of the gauge and of the last figure in the run's first row
    for number, row in enumerate(rows, 1):
        if run.numbers and len(row) > last and is_figure(row[first]) and is_figure(row[last]):
            run.numbers.append(number)
        elif not any(map(str.strip, row)):
            continue
        elif run.numbers and _continues(run, text_row(number, row), first):
            run.numbers.append(number)
        else:
            if run.numbers:
                yield run
                run = Run([], [])
            if _holds_figures(row) and is_figure(text_at(row, first := _gauge_position(rows, number - 1))):
                last = max(position for position, cell in enumerate(row) if is_figure(cell))
                run.numbers.append(number)
            else:
                run.above.append(text_row(number, row))
    if run.numbers:
        yield run
        run = Run([], [])
    yield run


def _holds_figures(row: Cells) -> bool:
    return has_two_figures(row) or (any(map(is_figure, row)) and not words_of(row))


def _continues(run: Run, row: TextRow, gauge_position: int) -> bool:
    """Return whether a row is one more row of a run, although some of its cells are blank or mistyped."""
    gauge = text_at(row.cells, gauge_position)
    if not _holds_figures(row.cells):
        return False
    is_heading = any(row.cells == above.cells for above in run.above[-_MAX_LOWER_HEADINGS - 1 :])
    return is_figure(gauge) or (sum(map(str.isalpha, gauge)) < 2 and not is_heading)


def _gauge_position(rows: Sequence[Cells], start: int) -> int:
    """Return the first column that has a figure in at least half of the rows of figures from the index `start` on."""
    sample: list[Cells] = []
    text_rows = 0
    for row in rows[start : start + _SAMPLE_ROWS]:
        if has_two_figures(row):
            sample.append(row)
        elif any(row) and not _holds_figures(row):
            text_rows += 1
            if text_rows > _MAX_LOWER_HEADINGS or len(sample) > _MAX_LOWER_HEADINGS:
                break
    for position in range(max(map(len, sample), default=0)):
        if 2 * sum(is_figure(text_at(row, position)) for row in sample) >= len(sample):
            return position
    return 0
