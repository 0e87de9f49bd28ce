"""Finding the table in a file: its sheet or its separator, and its rows of headings."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.importers.core import headings
from innage.importers.core.cells import SheetColumn, holds_numbers, is_number, single_spaced
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.questions import NoTableFound, Question, setting_option
from innage.importers.core.table_files import MAX_COLUMNS, MAX_ROWS, Row, Sheet
from innage.importers.core.vocabulary import word_group
from innage.worksheet.fields import Field
from innage.worksheet.unit_names import squash

_SEARCHED_ROWS = 60  # The headings must start within this many rows.
MAX_HEADING_ROWS = 4
_PLACEHOLDERS = "-–—[]"  # In a row of units, these stand for a column that has no unit.
# Words that may stand under a heading that spans several columns, and that mean little without it.
_SUBHEADING_WORDS = frozenset(
    """volume quantity in air vacuo opening closing gross net top middle bottom avg observed corrected
    liquid vapour""".split()
)

# Takes the headings and the first rows under them. Returns the columns, and a score for how well the headings fit.
Assign = Callable[[list[str], Sequence[Row]], tuple[tuple[SheetColumn, ...], int]]


class TableKind(NamedTuple):
    """The kind of table that an importer reads, such as a table of tanks."""

    name: str  # The user's answers are saved under it.
    fields: Sequence[Field]
    assign: Assign
    find: Callable[[Sequence[Sheet], str | None], Layout]  # It takes the sheets, and the name of one to look in.


class _Rank(NamedTuple):
    """How likely some rows are to be the headings. Ranks are compared field by field."""

    score_with_data: int  # It is 0 if no recognised column has a number under it.
    score: int
    is_rectangular: bool  # No row is wider than the headings.
    named_columns: int
    has_no_lone_title: bool


class _Candidate(NamedTuple):
    """One possible layout of a table, with the rank by which it is compared with the others."""

    rank: _Rank
    layout: Layout


def find_table(sheets: Sequence[Sheet], fields: Sequence[Field], assign: Assign, name: str | None = None) -> Layout:
    """Return the table whose headings fit best. Raise an error if there is no table, or if it is too large.

    `assign` turns possible headings into columns, and scores them. `fields` only help to recognise headings that take
    several rows. `name` is the name or the number of a workbook's sheet to look in, and is ignored for a text file.
    """
    if name and not sheets[0].separator:
        sheets = sheets_named(sheets, name)
    candidates = []
    errors = []
    for sheet in sheets:
        try:
            candidates += _candidates(sheet, fields, assign)
        except InnageError as error:
            errors.append(error)
    if not candidates:
        raise errors[0] if errors else NoTableFound("The file has no row of headings with data under it.")

    best = max(candidates, key=lambda candidate: candidate.rank).layout
    if best.sheet.length - best.data_start > MAX_ROWS:
        raise InnageError(f"The file has more rows than the limit of {MAX_ROWS:,}.")
    elsewhere = [layout for _, layout in candidates if layout.score and layout.sheet.name != best.sheet.name]
    return best._replace(
        other_sheets=tuple(sheet for sheet in sheets if sheet.name != best.sheet.name),
        rival_sheets=_sheet_names(layout for layout in elsewhere if layout.score == best.score > 0),
        other_tank_sheets=_sheet_names(layout for layout in elsewhere if _lists_tanks(layout)),
    )


def sheets_named(sheets: Sequence[Sheet], name: str) -> list[Sheet]:
    """Return the sheets with this name, or else the one with this number. Raise an error if there is none."""
    by_name = [sheet for sheet in sheets if squash(sheet.name) == squash(name)]
    by_number = [sheet for number, sheet in enumerate(sheets, 1) if str(number) == name]
    if not (by_name or by_number):
        raise InnageError(f'There is no sheet "{name}". The sheets are: {", ".join(sheet.name for sheet in sheets)}.')
    return by_name or by_number


def _sheet_names(layouts: Iterable[Layout]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(layout.sheet.name for layout in layouts))


def _lists_tanks(layout: Layout) -> bool:
    fields = {column.field for column in layout.used}
    return "tank" in fields and bool(fields & {"tov", "free_water", "sediment"})


def _candidates(sheet: Sheet, fields: Sequence[Field], assign: Assign) -> list[_Candidate]:
    """Return a layout for each run of rows, near the top of a sheet, that could be its headings."""
    top = _top_rows(sheet)
    candidates = []
    for start, row in enumerate(top[:_SEARCHED_ROWS]):
        if 2 * sum(map(is_number, row)) >= _count_filled(row):  # It is empty, or at least half of it is numbers.
            continue
        if start > 0 and _is_subheading(row, top[start - 1], fields):
            continue
        end = start + 1
        while end < min(len(top), start + MAX_HEADING_ROWS) and continues_headings(top[end], fields):
            end += 1
        has_several_rows = end > start + 1
        if has_several_rows and _is_title(row):
            continue
        below = [cells for cells in top[end:] if any(cells)]
        columns, score = assign(join_headings(sheet, top[start:end], start), below)
        has_data = any(holds_numbers(below, column.position) for column in columns if column.field)
        rank = _Rank(
            score_with_data=score if has_data else 0,
            score=score,
            is_rectangular=not any(any(cells[len(columns) :]) for cells in below),
            named_columns=_count_filled(column.heading for column in columns),
            has_no_lone_title=not (has_several_rows and _count_filled(row) == 1),
        )
        layout = Layout(sheet, end, columns, heading_start=start, score=rank.score_with_data)
        candidates.append(_Candidate(rank, layout))
    return candidates


def _top_rows(sheet: Sheet) -> list[list[str]]:
    """Return the rows in which the headings are looked for, as text with single spaces."""
    rows: list[list[str]] = []
    try:
        for row in islice(sheet.rows(), _SEARCHED_ROWS + MAX_HEADING_ROWS):
            if len(row) > MAX_COLUMNS:
                raise InnageError(f"The file has more columns than the limit of {MAX_COLUMNS:,}.")
            rows.append([single_spaced(cell) for cell in row])
    except InnageError:  # If this proves to be the right separator, the error is raised when the rows are read.
        if not rows:
            raise
    return rows


def _count_filled(cells: Iterable[str]) -> int:
    return sum(map(bool, cells))


def continues_headings(row: list[str], fields: Sequence[Field]) -> bool:
    """Return whether a row under some headings is one more line of them, such as a row of units."""
    cells = [cell for cell in row if cell.strip(_PLACEHOLDERS)]
    if not cells:
        return any(row)
    if len(cells) == 1 and word_group("titles") & set(read_heading(cells[0]).words):
        return False
    if any(cell.casefold() == "empty" for cell in cells):  # This is a tank's reading, although it is not a number.
        return False
    # The only number that a heading may have is a base, such as "15 °C".
    if any(is_number(cell) and (cell[-1].isdigit() or not read_heading(cell).base) for cell in cells):
        return False
    if len(cells) > 1 and all(map(is_number, cells[1:])):
        return False
    return 2 * sum(headings.could_be_lower_line(cell, fields) for cell in cells) > len(cells)


def _is_title(row: list[str]) -> bool:
    """Return whether a row holds labels with their values, such as "Vessel: Example Star", and not headings."""
    colons = sum(cell.count(":") for cell in row)
    values = sum(is_number(cell) and not read_heading(cell).base for cell in row)
    return 4 * (colons + values) >= _count_filled(row)


def _is_subheading(row: list[str], above: list[str], fields: Sequence[Field]) -> bool:
    """Return whether a row is a lower line of the headings above it, and so cannot start a table.

    Alone, the "VOL." under "FREE WATER" would be taken for the cargo's volume.
    """
    is_sparser = _count_filled(row) < _count_filled(above) or not any(read_heading(cell).words for cell in row)
    above_is_title = any(":" in cell or is_number(cell) for cell in above)
    return is_sparser and _count_filled(above) > 2 and not above_is_title and continues_headings(row, fields)


def join_headings(sheet: Sheet, rows: list[list[str]], start: int) -> list[str]:
    """Return one heading for each column, by joining its texts in `rows` from top to bottom.

    `start` is the index in the sheet of the first of `rows`. A merged cell counts for all of its columns.
    """
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    for (top, left), (_, right) in sheet.merges:
        if 0 <= top - start < len(rows) and left < width:
            row = rows[top - start]
            for position in range(left + 1, min(right + 1, width)):
                row[position] = row[left]
    if not sheet.merges:
        for position in range(1, width):
            _copy_spanning_heading(rows, position)
    return [" ".join(part for part in parts if part.strip(_PLACEHOLDERS)) for parts in zip(*rows, strict=True)]


def _copy_spanning_heading(rows: list[list[str]], position: int) -> None:
    """Fill the blank upper lines of a heading from the column on its left, if those lines seem to span both.

    A CSV file keeps only the first cell of a merge, so it has "FREE WATER,," over "cm,m3".
    """
    depth = next((depth for depth, row in enumerate(rows) if row[position]), 0)
    if depth == 0 or not rows[depth][position - 1]:
        return
    upper_words = {word for row in rows[:depth] for word in read_heading(row[position - 1]).words}
    lower = read_heading(rows[depth][position])
    lower_words = set(lower.words)
    is_subheading = lower_words <= _SUBHEADING_WORDS | word_group("gauges")
    is_part_of_volume = "volume" in upper_words and not lower.unit and lower_words <= {"total", "free", "water", "oil"}
    is_under_a_group = bool(upper_words & {"opening", "closing"}) or upper_words in ({"liquid"}, {"vapour"})
    if is_subheading or is_part_of_volume or is_under_a_group:
        for row in rows[:depth]:
            row[position] = row[position - 1]


def ask_which_sheet(layout: Layout) -> None:
    """Raise a question if several sheets fit equally well."""
    if layout.rival_sheets:
        options = [setting_option(name, "sheet", name) for name in (layout.sheet.name, *layout.rival_sheets)]
        raise Question("Several sheets have a suitable table. Which sheet do you want to import?", options)
