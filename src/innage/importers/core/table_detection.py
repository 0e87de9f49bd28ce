"""Finding the table in a file: its sheet, or its separator, and its rows of headings."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from innage.engine.errors import InnageError
from innage.importers.core import headings
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout, SheetColumn, cell_text, holds_numbers, is_number
from innage.importers.core.questions import Question, setting_option
from innage.importers.core.table_files import MAX_COLUMNS, MAX_ROWS, Row, Sheet
from innage.importers.core.vocabulary import word_group
from innage.worksheet.fields import Field
from innage.worksheet.unit_names import squash

_TOP, _DEEPEST = 60, 4
_DASHES = "-–—[]"  # in a row of units, for a column that has none
# What may stand under a heading that spans several columns, and means little without it.
_UNDER = frozenset(
    "volume quantity in air vacuo opening closing gross net top middle bottom avg observed corrected".split()
)

# From the headings and the first rows under them, to the columns and points for how well they fit.
Assign = Callable[[list[str], Sequence[Row]], tuple[tuple[SheetColumn, ...], int]]


class _Score(NamedTuple):
    """Compared field by field."""

    points_with_data: int
    points: int
    regular: bool
    named: int
    no_lone_title: bool


def find_table(sheets: Sequence[Sheet], fields: Sequence[Field], assign: Assign, name: str | None = None) -> Layout:
    """The sheet (or separator) and the rows of headings that fit best."""
    if name and not sheets[0].separator:
        names = [sheet.name for sheet in sheets]
        named = [s for s in sheets if squash(s.name) == squash(name)]
        sheets = named or [sheet for count, sheet in enumerate(sheets, 1) if str(count) == name]
        if not sheets:
            raise InnageError(f'There is no sheet "{name}". The sheets are: {", ".join(names)}.')
    found, faults = [], []
    for sheet in sheets:
        try:
            found += _candidates(sheet, fields, assign)
        except InnageError as fault:
            faults.append(fault)
    if not found:
        raise faults[0] if faults else InnageError("The file has no row of headings with data under it.")
    score, best = max(found, key=lambda candidate: candidate[0])
    if best.sheet.length - best.data_start > MAX_ROWS:
        raise InnageError(f"The file has more rows than the limit of {MAX_ROWS:,}.")
    rivals = (other.sheet.name for points, other in found if points.points_with_data == score.points_with_data > 0)
    lesser = (other.sheet.name for points, other in found if _lists_tanks(other) and points.points_with_data)
    best = best._replace(
        sheet_names=tuple(sheet.name for sheet in sheets),
        other_tank_sheets=tuple(dict.fromkeys(name for name in lesser if name != best.sheet.name)),
    )
    return best._replace(rival_sheets=tuple(dict.fromkeys(name for name in rivals if name != best.sheet.name)))


def _lists_tanks(layout: Layout) -> bool:
    fields = {column.field for column in layout.used}
    return "tank" in fields and bool(fields & {"tov", "free_water", "sediment"})


def _candidates(sheet: Sheet, fields: Sequence[Field], assign: Assign) -> list[tuple[_Score, Layout]]:
    top: list[list[str]] = []
    try:
        for row in islice(sheet.rows(), _TOP + _DEEPEST):
            if len(row) > MAX_COLUMNS:
                raise InnageError(f"The file has more columns than the limit of {MAX_COLUMNS:,}.")
            top.append([" ".join(cell_text(cell).split()) for cell in row])
    except InnageError:  # reported when the rows are read, if this proves to be the separator
        if not top:
            raise
    found: list[tuple[_Score, Layout]] = []
    for first, row in enumerate(top[:_TOP]):
        if not any(row) or 2 * sum(map(is_number, row)) >= sum(map(bool, row)):
            continue
        if first and _is_subheading(row, top[first - 1], fields):
            continue
        end = first + 1
        while end < min(len(top), first + _DEEPEST) and continues_headings(top[end], fields):
            end += 1
        if end > first + 1 and _is_title(row):
            continue
        below = [each for each in top[end:] if any(each)]
        columns, points = assign(join_headings(sheet, top[first:end], first), below)
        has_data = any(holds_numbers(below, column.position) for column in columns if column.field)
        regular = all(not any(each[len(columns) :]) for each in below)
        named = sum(bool(column.heading) for column in columns)
        lone_title = sum(map(bool, row)) == 1 and end > first + 1
        score = _Score(points * has_data, points, regular, named, not lone_title)
        found.append((score, Layout(sheet, end, columns, heading_start=first, score=score.points_with_data)))
    return found


def continues_headings(row: list[str], fields: Sequence[Field]) -> bool:
    cells = [cell for cell in row if cell.strip(_DASHES)]
    if not cells:
        return any(row)
    if len(cells) == 1 and word_group("titles") & set(read_heading(cells[0]).words):
        return False
    if any(is_number(cell) and (cell[-1].isdigit() or not read_heading(cell).base) for cell in cells):
        return False
    known = sum(headings.continues_heading(cell, fields) for cell in cells)
    return 2 * known > len(cells) and not all(is_number(cell) for cell in cells[1:] or [""])


def _is_title(row: list[str]) -> bool:
    """Labels with their values, directly above the headings."""
    values = sum(cell.count(":") + (is_number(cell) and not read_heading(cell).base) for cell in row)
    return 4 * values >= sum(map(bool, row))


def _is_subheading(row: list[str], above: list[str], fields: Sequence[Field]) -> bool:
    """Alone, the "VOL." under "FREE WATER" would pass for the cargo's volume."""
    sparser = sum(map(bool, row)) < sum(map(bool, above)) or not any(read_heading(cell).words for cell in row)
    labelled = any(":" in cell or is_number(cell) for cell in above)  # a title line: "Vessel:", "Example Star"
    return sparser and sum(map(bool, above)) > 2 and not labelled and continues_headings(row, fields)


def join_headings(sheet: Sheet, rows: list[list[str]], first: int) -> list[str]:
    """One heading for each column, from rows that start at index `first`. A merged cell counts for all its columns."""
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    for (row, left), (_, right) in sheet.merges:
        if 0 <= row - first < len(rows) and left < width:
            rows[row - first][left : right + 1] = [rows[row - first][left]] * (min(right + 1, width) - left)
    for place in range(1, width) if not sheet.merges else ():
        _take_from_the_left(rows, place)
    return [" ".join(part for part in parts if part.strip(_DASHES)) for parts in zip(*rows, strict=True)]


def _take_from_the_left(rows: list[list[str]], place: int) -> None:
    """A CSV file keeps only the first cell of a merge: "FREE WATER,," over "cm,m3"."""
    depth = next((depth for depth, row in enumerate(rows) if row[place]), 0)
    if depth and rows[depth][place - 1]:
        spanning = {word for row in rows[:depth] for word in read_heading(row[place - 1]).words}
        own = read_heading(rows[depth][place])
        part_of_volume = "volume" in spanning and not own.unit and set(own.words) <= {"total", "free", "water", "oil"}
        if set(own.words) <= _UNDER | word_group("gauges") or spanning & {"opening", "closing"} or part_of_volume:
            for row in rows[:depth]:
                row[place] = row[place - 1]


def ask_which_sheet(layout: Layout) -> None:
    if layout.rival_sheets:
        options = [setting_option(name, "sheet", name) for name in (layout.sheet.name, *layout.rival_sheets)]
        raise Question("Several sheets hold such a table. Which is meant?", options)
