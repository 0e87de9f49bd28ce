"""Describing where a pointed table is, so that it can be found in the next file of the same form.

Row numbers would not do, because the next file has more or fewer rows. A table is found again by its headings, and it
ends at the text that followed it before. If that text is missing, the table runs to the end of the sheet.
"""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.importers.core import pointing
from innage.importers.core.cells import cell_at, is_number, row_texts, single_spaced
from innage.importers.core.layout import Layout, Pointing
from innage.importers.core.table_detection import TableKind
from innage.importers.core.table_files import Row, Sheet
from innage.worksheet.unit_names import fold

_SEARCHED_ROWS = 2000  # A table is found again if it starts within this many rows.
_SAMPLE_ROWS = 200
_MIN_HEAD_LINES = 2


class TablePlace(NamedTuple):
    """Where a table was in its sheet. It has digests of the file's texts, and not the texts."""

    anchor: str  # the last line of the headings, or the first label of a table that runs across, or "" if it has none
    skipped: int  # how many rows above the table have this anchor, or, if it has none, how many are filled
    end: str  # the label of the row that followed the table, or "" if the table is to run to the end of the sheet
    is_last: bool  # No rows like those of the table came after it.
    rows_across: int  # how many rows a table that runs across has, or 0


def digest(texts: Iterable[str]) -> str:
    return hashlib.sha256(fold("\n".join(texts)).encode(errors="replace")).hexdigest()[:20]


def form_of(layout: Layout) -> list[str]:
    """Return the texts that distinguish a layout from others.

    These are its headings. If it has none, they are the labels above it and the positions of its figures.
    """
    if layout.has_headings:
        return layout.headings
    return [*layout.headings, *map(str, _figure_positions(layout)), *_head_labels(layout)]


def is_recognisable(layout: Layout) -> bool:
    """Return whether a table has headings, or enough labels above it to identify its form."""
    return layout.has_headings or len(_head_labels(layout)) >= _MIN_HEAD_LINES


def place_of(layout: Layout) -> TablePlace | None:
    """Return the place of a pointed table, or None if it could not safely be found again."""
    assert layout.pointing
    sheet, (first, last), across, _ = layout.pointing
    following = next((row for row in islice(sheet.rows(), last, None) if row_texts(row)), [])
    if across:
        *above, top = islice(sheet.rows(), first)
        anchor = _label(top)
        return TablePlace(
            anchor, sum(_label(row) == anchor for row in above), _label(following), True, last - first + 1
        )

    positions = _figure_positions(layout)
    above = [row for row in islice(sheet.rows(), layout.data_start) if row_texts(row)]
    # Rows that were cut off from the rest of their table are a choice for that file only.
    end = "" if _has_figures(following, positions) else _label(following)
    is_last = not any(_has_figures(row, positions) for row in islice(sheet.rows(), last, None))
    if layout.has_headings:
        anchor = _anchor(above[-1])
        return TablePlace(anchor, sum(_anchor(row) == anchor for row in above[:-1]), end, is_last, 0)
    if any(_has_figures(row, positions) for row in above):
        return None
    return TablePlace("", len(above), end, is_last, 0)


def tables_at(kind: TableKind, sheet: Sheet, places: dict[str, TablePlace]) -> Iterator[Layout]:
    """Yield each table of a sheet that is at one of the places, and has the form whose digest is that place's key."""
    top: list[Row] = []
    with suppress(InnageError):  # A text file cannot be split at every separator.
        top.extend(islice(sheet.rows(), _SEARCHED_ROWS))
    filled = [(number, _anchor(row), _label(row)) for number, row in enumerate(top, 1) if row_texts(row)]
    for key, place in places.items():
        if place.rows_across:
            starts = [number for number, _, label in filled if label == place.anchor]
        elif place.anchor:
            starts = [number + 1 for number, anchor, _ in filled if anchor == place.anchor]
        else:
            starts = [number for number, _, _ in filled]
        if place.skipped < len(starts):
            with suppress(InnageError):
                layout = _table_from(kind, sheet, starts[place.skipped], place)
                if layout and digest([kind.name, *form_of(layout)]) == key:
                    yield layout


def with_rows_left_out(layout: Layout) -> Layout:
    """Return a table that was found again, with a warning if other rows of its sheet look like its own."""
    positions = _figure_positions(layout)
    outside = list(enumerate(islice(layout.sheet.rows(), layout.heading_start), 1))
    last = layout.data_end or layout.sheet.length
    if last < layout.sheet.length:
        outside += enumerate(islice(layout.sheet.rows(), last, None), last + 1)
    numbers = [number for number, row in outside if _has_figures(row, positions)]
    if not numbers:
        return layout
    warning = (
        f"Only rows {layout.data_start + 1} to {last} were read, as in an earlier file of this form. "
        f"Other rows have figures in the same columns, starting with row {numbers[0]}."
    )
    return layout._replace(sheet=layout.sheet._replace(warnings=(*layout.sheet.warnings, warning)))


def _table_from(kind: TableKind, sheet: Sheet, first: int, place: TablePlace) -> Layout | None:
    if place.rows_across:
        last = first + place.rows_across - 1
        following = next((row for row in islice(sheet.rows(), last, None) if row_texts(row)), [])
        if _label(following) != place.end:  # The table may have gained a row.
            return None
        return pointing.layout_at(kind, Pointing(sheet, (first, last), across=True, recalled=True))

    last = sheet.length
    if place.end:
        ends = (number for number, row in _rows_from(sheet, first) if _is_text_first(row) and _label(row) == place.end)
        last = next(ends, last + 1) - 1
    if last < first:
        return None
    layout = pointing.layout_at(kind, Pointing(sheet, (first, last), recalled=True))
    if last < sheet.length and (later := _true_end(layout, last, place)) > last:
        return pointing.layout_at(kind, Pointing(sheet, (first, later), recalled=True))
    return layout


def _true_end(layout: Layout, last: int, place: TablePlace) -> int:
    """Return the number of a table's last row, if the text that ended it before is now in the middle of it."""
    positions = _figure_positions(layout)
    end = None
    for number, row in _rows_from(layout.sheet, last + 1):
        if _has_figures(row, positions):
            end = None
        elif end is None and _label(row) == place.end:
            end = number - 1
            if not place.is_last:
                break
    return layout.sheet.length if end is None else end


def _rows_from(sheet: Sheet, first: int) -> Iterator[tuple[int, Row]]:
    return enumerate(islice(sheet.rows(), first - 1, None), first)


def _anchor(row: Row) -> str:
    return digest(row_texts(row))


def _is_text_first(row: Row) -> bool:
    """Return whether a row may have a label. This is much quicker than `_label`."""
    return bool(row) and isinstance(row[0], str) and not row[0].isdigit()


def _label(row: Row) -> str:
    """Return the digest of a row's first text, without any value after a colon, or "" if it starts with a figure."""
    texts = row_texts(row)
    if not texts or is_number(texts[0]):
        return ""
    return digest([texts[0].partition(":")[0]])


def _head_labels(layout: Layout) -> list[str]:
    """Return the label of each row above a table. A row that may be its headings counts whole, as it may have units."""
    labels = []
    for row in islice(layout.sheet.rows(), layout.heading_start):
        is_like_headings = pointing.could_be_headings([single_spaced(cell) for cell in row], len(layout.columns))
        labels.append(_anchor(row) if is_like_headings else _label(row))
    return [label for label in labels if label]


def _figure_positions(layout: Layout) -> list[int]:
    """Return the positions of the columns that have a figure in most of the table's first rows with figures."""
    rows = (row for _, row in islice(layout.rows(), _SAMPLE_ROWS))
    found = [[position for position, cell in enumerate(row) if is_number(cell)] for row in rows]
    counts = Counter(position for positions in found for position in positions)
    return sorted(position for position, count in counts.items() if 2 * count > sum(map(bool, found)))


def _has_figures(row: Row, positions: Sequence[int]) -> bool:
    return bool(positions) and all(is_number(cell_at(row, position)) for position in positions)
