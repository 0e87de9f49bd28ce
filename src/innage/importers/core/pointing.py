"""Making the layout of a table from the rows that the user points at, whatever its headings are."""

from collections.abc import Sequence
from itertools import islice, zip_longest

from innage.engine.errors import InnageError
from innage.importers.core import table_detection
from innage.importers.core.cells import is_number, means_nil, single_spaced
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout, Pointing
from innage.importers.core.table_detection import MAX_HEADING_ROWS, TableKind
from innage.importers.core.table_files import MAX_COLUMNS, MAX_ROWS, Row, Sheet
from innage.worksheet.fields import Field

_SAMPLE_ROWS = 500  # The table's columns and its separator are judged by this many rows.
_MAX_GAP = 4  # There may be this many blank rows and titles between the headings and the figures.
_MAX_ROWS_ACROSS = 200
_RARE_SEPARATORS = ";\t|"  # Unlike a comma, these are seldom a part of a cell.

_Line = list[str]  # the texts of a row


def pointed_table(
    kind: TableKind, sheets: Sequence[Sheet], rows: tuple[int, int], across: bool = False, name: str | None = None
) -> Layout:
    """Return the table whose figures are in the rows from a first to a last number.

    Its headings are the lines of text directly above. If there are none, its columns are named by their numbers. With
    `across`, each of the rows is a column of the table instead, and has its heading on the left. `name` is the name or
    the number of a workbook's sheet. Raise an error if the rows are empty.
    """
    layouts = [layout_at(kind, Pointing(sheet, rows, across)) for sheet in sheets_meant(sheets, rows, name)]
    return with_rivals(layouts)


def with_rivals(layouts: Sequence[Layout]) -> Layout:
    """Return the layout whose headings fit best. The user is asked later whether one of the others is meant."""
    best = max(layouts, key=lambda layout: layout.score)
    return best._replace(rival_sheets=tuple(layout.sheet.name for layout in layouts if layout is not best))


def sheets_meant(sheets: Sequence[Sheet], rows: tuple[int, int], name: str | None = None) -> list[Sheet]:
    """Return a text file split at the separator that suits these rows, or the sheets that have figures in them."""
    if sheets[0].separator:
        sheets = [best_separated(sheets, rows)]
    elif name:
        sheets = table_detection.sheets_named(sheets, name)
    filled = [sheet for sheet in sheets if any(map(any, _sample(sheet, rows)))]
    if not filled:
        raise InnageError(f"There is nothing in rows {rows[0]} to {rows[1]}.")
    return [sheet for sheet in filled if any(map(_holds_figures, _sample(sheet, rows)))] or filled


def best_separated(sheets: Sequence[Sheet], rows: tuple[int, int] = (1, _SAMPLE_ROWS)) -> Sheet:
    """Return the one of a text file's sheets in which these rows are split into the most figures."""
    first, last = rows

    def rank(sheet: Sheet) -> tuple[bool, int, int]:
        try:
            sample = islice(sheet.rows(), first - 1, min(last, first + _SAMPLE_ROWS))
            cells = [cell for row in sample for cell in row if cell]
        except InnageError:  # The file cannot be split at this separator.
            return False, 0, 0
        unsplit = sum(any(separator in text for separator in _RARE_SEPARATORS) for text in cells)
        return True, sum(map(is_number, cells)) - 2 * unsplit, len(cells)

    return max(sheets, key=rank)


def layout_at(kind: TableKind, pointing: Pointing) -> Layout:
    """Return the table in the pointed rows of one sheet."""
    pointing = pointing._replace(rows=(pointing.rows[0], min(pointing.rows[1], pointing.sheet.length)))
    sheet, (first, last) = _turned(pointing) if pointing.across else (pointing.sheet, pointing.rows)
    if last - first >= MAX_ROWS:
        raise InnageError(f"The table has more rows than the limit of {MAX_ROWS:,}.")
    # The user may have selected the headings too.
    selected = enumerate(_sample(sheet, (first, last)), first)
    figures_at = next((number for number, line in selected if _holds_figures(line)), first)
    body = [line for line in _sample(sheet, (figures_at, last)) if any(line)]
    top = max(figures_at - 1 - _MAX_GAP - MAX_HEADING_ROWS, 0)
    above = _lines(sheet, top, figures_at - 1)

    width = max(map(_width, body), default=0)
    if span := _heading_span(above, body, kind.fields):
        heading_start, data_start = top + span.start, top + span.stop
        lines = [line[: _width(line)] for line in above[span.start : span.stop]]
        headings = table_detection.join_headings(sheet, lines, heading_start)
        headings += [""] * (width - len(headings))
    else:
        heading_start = data_start = first - 1
        headings = [f"Column {number}" for number in range(1, width + 1)]
    columns, score = kind.assign(headings, body)
    if not span:  # Nothing shows that a column without a heading is not needed.
        columns = tuple(column._replace(harmless=False) for column in columns)
    return Layout(
        sheet, data_start, columns, heading_start=heading_start, score=score, data_end=last, pointing=pointing
    )


def could_be_headings(line: _Line, width: int) -> bool:
    """Return whether a row is all text, and has enough cells to name most of the columns of a table."""
    return _is_text(line) and 2 * _count_filled(line) > width


def _heading_span(above: Sequence[_Line], body: Sequence[_Line], fields: Sequence[Field]) -> range:
    """Return the indexes of the headings among the lines above a table's figures. The range is empty if it has none."""
    width = sum(map(any, zip_longest(*body)))
    stop = len(above)
    while stop > max(len(above) - _MAX_GAP, 0) and _is_gap(above[stop - 1], width):
        stop -= 1
    if stop == 0 or not _is_text(above[stop - 1]):
        return range(0)
    start = stop - 1
    while start > max(stop - MAX_HEADING_ROWS, 0) and _is_upper_line(above[start - 1], above[start], fields):
        start -= 1
    named = sum(map(any, zip_longest(*above[start:stop])))
    return range(start, stop) if 2 * named > width else range(0)


def _is_gap(line: _Line, width: int) -> bool:
    """Return whether a row under the headings is blank, or is a title such as the name of a parcel."""
    texts = [text for text in line if text]
    if len(texts) == 1 and width > 1:
        heading = read_heading(texts[0])
        return _is_text(line) and (bool(heading.words) or not heading.unit)
    return not texts


def _is_upper_line(upper: _Line, lower: _Line, fields: Sequence[Field]) -> bool:
    """Return whether a row is a part of the headings in the row below it."""
    if not _is_text(upper) or (upper[0] and _count_filled(upper) == 1):
        return False
    if any(text and not below for text, below in zip_longest(upper, lower)):
        return True
    # A short line that starts at the left is more likely a label with its value, such as the vessel's name.
    is_short = bool(upper[0]) and _count_filled(upper) < _count_filled(lower)
    return not is_short and table_detection.continues_headings(lower, fields)


def _is_text(line: _Line) -> bool:
    """Return whether a row has only texts that could be headings. A label with a colon belongs to the form's head."""
    has_label = any(text.endswith(":") or ": " in text for text in line)
    return any(line) and not has_label and not _holds_figures(line)


def _holds_figures(line: _Line) -> bool:
    """Return whether a row has readings. The word "empty" is a reading, but a heading such as "15 °C" is not."""
    texts = [text for text in line if text]
    if any(text[-1].isdigit() and is_number(text) for text in texts):
        return True
    readings = [text for text in texts if text[0].isdigit() or (text[0].isalpha() and means_nil(text))]
    are_only_tons = all(read_heading(text).unit == "MT" for text in readings)  # MT may also mean "empty".
    return 2 * len(readings) >= len(texts) and not are_only_tons


def _turned(pointing: Pointing) -> tuple[Sheet, tuple[int, int]]:
    """Return the sheet with the pointed rows turned into columns, and the numbers of the rows that they became."""
    sheet, (first, last) = pointing.sheet, pointing.rows
    if last - first >= _MAX_ROWS_ACROSS:
        raise InnageError(f"A table that runs across the sheet can have at most {_MAX_ROWS_ACROSS} rows.")
    rows = list(sheet.rows())
    columns = [list(column) for column in zip_longest(*rows[first - 1 : last], fillvalue="")]
    # The blank rows keep the form's head from being taken for headings.
    above: list[Row] = [*rows[: first - 1], *[[]] * (_MAX_GAP + 1)]
    turned = [*above, *columns, [], *rows[last:]]
    note = f"{sheet.note} The table runs across the sheet. Rows are numbered as the preview shows them.".strip()
    sheet = sheet._replace(rows=turned.__iter__, length=len(turned), merges=(), note=note)
    return sheet, (len(above) + 1, len(above) + len(columns))


def _sample(sheet: Sheet, rows: tuple[int, int]) -> list[_Line]:
    first, last = rows
    return _lines(sheet, first - 1, min(last, first - 1 + _SAMPLE_ROWS))


def _lines(sheet: Sheet, start: int, stop: int) -> list[_Line]:
    rows = list(islice(sheet.rows(), start, stop))
    if any(len(row) > MAX_COLUMNS for row in rows):
        raise InnageError(f"The file has more columns than the limit of {MAX_COLUMNS:,}.")
    return [[single_spaced(cell) for cell in row] for row in rows]


def _width(line: _Line) -> int:
    return max((number for number, text in enumerate(line, 1) if text), default=0)


def _count_filled(line: _Line) -> int:
    return sum(map(bool, line))
