"""Rearranging a sheet whose tanks run across it, or are in tables side by side, so that each tank has a row."""

from collections.abc import Sequence
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from innage.importers.core import notes
from innage.importers.core.cells import SheetColumn, cell_at, cell_text, is_number, row_texts
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.table_files import Row, Sheet
from innage.importers.ullage import used_cells
from innage.importers.ullage.heading_rules import THEIR_FIELDS, meaning_of
from innage.importers.ullage.meanings import GAUGES, HARMLESS, UNKNOWN
from innage.importers.ullage.stages import STAGE_WORDS, WORD_FOR_STAGE

_MAX_TRANSPOSED_ROWS = 120
_MAX_STACKED_ROWS = 2000
_COLUMNS_SEARCHED_FOR_LABELS = 3
_VOLUME_FIELDS = ("tov", "their_gov")


class _Subtable(NamedTuple):
    """One of several tables that are side by side."""

    title: str  # It names the table's stage, or is empty.
    positions: list[int]
    side: str = ""  # It completes the name of each tank, which its capacity table needs.


def transposed(sheet: Sheet) -> Sheet | None:
    """Return the sheet with its columns as rows, or None unless one column holds what would be the headings."""
    rows = list(islice(sheet.rows(), _MAX_TRANSPOSED_ROWS))
    for position in range(_COLUMNS_SEARCHED_FOR_LABELS):
        fields = [_field_of_label(row, position) for row in rows]
        if "temperature" in fields and any(field in fields for field in _VOLUME_FIELDS):
            first = min(fields.index(field) for field in (*_VOLUME_FIELDS, "temperature") if field in fields)
            top = _top_of_table(rows, first, position)
            table = [row[position:] for row in rows[top:]]
            columns = [list(column) for column in zip_longest(*table, fillvalue="")]
            warnings = _warnings_on_cells_left_out(sheet, rows, top, position)
            return with_rows(sheet, [*rows[:top], [], *columns], "The tanks run across the sheet.", warnings)
    return None


def _warnings_on_cells_left_out(sheet: Sheet, rows: Sequence[Row], top: int, left: int) -> list[str]:
    """Return warnings about the cells that are on the left of a transposed table or are below `rows`."""
    account = used_cells.new_account(sheet)
    account.use_rows(*range(1, top + 1))
    for number, row in enumerate(rows[top:], top + 1):
        for position, cell in enumerate(row):
            if position >= left or cell_text(cell).isdigit():  # The lines of the table may be numbered.
                account.use_cell(number, position)
    return account.report().warnings


def stacked(layout: Layout) -> Sheet | None:
    """Return the sheet with its tables one under another, or None unless they are side by side.

    They may be two lists of tanks, the opening and closing columns, or the port and starboard columns.
    """
    subtables = (
        _split_at_tank_columns(layout)
        or _split_by_words(layout, list(WORD_FOR_STAGE.values()))
        or _split_by_words(layout, ["port", "starboard"])
    )
    if not subtables:
        return None
    body = [row for _, row in islice(layout.rows(), _MAX_STACKED_ROWS)]
    if len(body) == _MAX_STACKED_ROWS:
        return None
    end = _end_of_figures(body, subtables)
    rows: list[Row] = list(islice(layout.sheet.rows(), layout.heading_start))
    tanks = {column.position for column in layout.used if column.field == "tank"}
    for title, positions, side in subtables:
        headings = [layout.columns[position].heading for position in positions]
        rows += [[], headings, [title]]
        for row in body[:end]:
            cells = {position: cell_at(row, position) for position in positions}
            for position in tanks & cells.keys():
                if side and is_number(cells[position]):
                    cells[position] = f"{cell_text(cells[position])} {side}"
            rows.append(list(cells.values()))
    rows += [[], *body[end:]]  # What follows the figures belongs to all the tables.
    kept = {position for subtable in subtables for position in subtable.positions}
    account = used_cells.new_account(layout.sheet)
    figure_rows = range(layout.data_start + 1, layout.data_start + end + 1)
    account.use_rows(*range(1, figure_rows.start), *range(figure_rows.stop, layout.sheet.length + 1))
    account.use_table(
        figure_rows, [_as_accounted(column, is_kept=column.position in kept) for column in layout.columns]
    )
    return with_rows(layout.sheet, rows, "The sheet has tables side by side.", account.report().warnings)


def _as_accounted(column: SheetColumn, *, is_kept: bool) -> SheetColumn:
    """Return a column as used if it is kept in one of the tables, and as harmless if it is a result of several."""
    if is_kept:
        return column._replace(field=column.field or "kept")
    is_a_result = meaning_of(column.heading).field in THEIR_FIELDS or "difference" in read_heading(column.heading).words
    return SheetColumn(column.position, column.heading, harmless=column.harmless or is_a_result)


def with_rows(sheet: Sheet, rows: list[Row], explanation: str, warnings: Sequence[str]) -> Sheet:
    """Return a sheet with its rows rearranged. `warnings` are about the cells that this left out, and its formats."""
    note = f"{sheet.note} {explanation} Rows are numbered as the preview shows them.".strip()
    return sheet._replace(rows=rows.__iter__, length=len(rows), merges=(), note=note, warnings=warnings)


def _field_of_label(row: Row, position: int) -> str:
    """Return the field that a cell names, if figures follow it in its row, or else ""."""
    label = cell_at(row, position)
    if isinstance(label, str) and any(map(is_number, row[position + 1 :])):
        return meaning_of(label).field
    return ""


def _top_of_table(rows: Sequence[Row], first: int, position: int) -> int:
    """Return the index of the first row of the table that includes `rows[first]`, and has its labels at `position`."""

    def width(row: Row) -> int:
        return sum(cell != "" for cell in row[position + 1 :])

    min_width = max(width(rows[first]) - 1, 1)  # One column may hold units, which not every row has.
    top = first
    while top > 0 and width(rows[top - 1]) >= min_width and not _is_in_the_head(rows[top - 1], position):
        top -= 1
    # The row of names is narrower if each name spans an opening and a closing gauge.
    if top > 0 and meaning_of(cell_text(cell_at(rows[top - 1], position))).field == "tank":
        top -= 1
    return top


def _is_in_the_head(row: Row, position: int) -> bool:
    """Return whether a row is a label such as "Vessel" with its one value."""
    return len(row_texts(row)) == 2 and notes.is_label(cell_text(cell_at(row, position)).rstrip(":"))


def _end_of_figures(rows: Sequence[Row], subtables: Sequence[_Subtable]) -> int:
    """Return the index after the last row that has at least two figures in one of the tables."""
    for index in reversed(range(len(rows))):
        for subtable in subtables:
            if sum(is_number(cell_at(rows[index], position)) for position in subtable.positions) > 1:
                return index + 1
    return 0


def _volume_positions(layout: Layout) -> list[int]:
    """Return the positions of the columns of volumes, or else of the columns of gauges."""
    return _positions_of(layout, _VOLUME_FIELDS) or _positions_of(layout, GAUGES)


def _positions_of(layout: Layout, fields: Sequence[str]) -> list[int]:
    return [column.position for column in layout.columns if meaning_of(column.heading).field in fields]


def _split_at_tank_columns(layout: Layout) -> list[_Subtable]:
    """Return a table for each column of tanks' names that has a volume after it, if there are several."""
    starts = [column.position for column in layout.columns if meaning_of(column.heading).field == "tank"]
    volumes = _volume_positions(layout)
    subtables = []
    for start, end in pairwise([*starts, len(layout.columns)]):
        if any(start <= position < end for position in volumes):
            words = {word for heading in layout.headings[start:end] for word in read_heading(heading).words}
            title = " ".join(sorted(words & STAGE_WORDS))
            subtables.append(_Subtable(title, list(range(start, end))))
    return subtables if len(subtables) > 1 else []


def _split_by_words(layout: Layout, pair: Sequence[str]) -> list[_Subtable]:
    """Split the columns into two tables by a pair of words in their headings, such as "opening" and "closing".

    Return no tables unless each word has a column of volumes. An input that has only one column goes into both tables.
    An input that has several goes by the word in each heading, or else by the nearest word to the left.
    """
    words = [set(read_heading(heading).words) for heading in layout.headings]
    words_of_volumes = [words[position].intersection(pair) for position in _volume_positions(layout)]
    if any({word} not in words_of_volumes for word in pair):
        return []
    fields = [meaning_of(heading).field for heading in layout.headings]
    positions_by_word: dict[str, list[int]] = {word: [] for word in pair}
    current_word = ""
    for position, field in enumerate(fields):
        in_heading = [word for word in pair if word in words[position]]
        if in_heading:
            current_word = in_heading[0]
        is_input = field not in (UNKNOWN, HARMLESS, *THEIR_FIELDS)
        is_for_one_table = fields.count(field) > 1 if is_input else bool(in_heading)
        if is_for_one_table and current_word:
            positions_by_word[current_word].append(position)
        elif field not in THEIR_FIELDS and "difference" not in words[position]:
            for positions in positions_by_word.values():
                positions.append(position)
    if set(pair) == STAGE_WORDS:
        return [_Subtable(word, positions) for word, positions in positions_by_word.items()]
    is_gauged = not _positions_of(layout, _VOLUME_FIELDS)
    return [_Subtable("", positions, word if is_gauged else "") for word, positions in positions_by_word.items()]
