"""Reading each row of an ullage report into its cells by field. Another row of headings starts a new table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from innage.cargo.document import MAX_TANKS
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.importers.core import decimal_marks, joined_lengths, table_detection, vocabulary
from innage.importers.core.cells import (
    SheetColumn,
    cell_text,
    is_number,
    means_nil,
    parse_figure,
    read_cell,
    single_spaced,
    unreadable,
)
from innage.importers.core.headings import read_heading
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Question
from innage.importers.core.table_files import Row
from innage.importers.ullage import cell_evidence, column_mapping, column_questions
from innage.importers.ullage.column_mapping import ColumnAnswers
from innage.importers.ullage.heading_rules import FIELDS, THEIR_FIELDS, THEIR_PREFIX, meaning_of
from innage.importers.ullage.meanings import GAUGE_KIND, GAUGES, REQUIRED_FIELDS
from innage.importers.ullage.report_rows import ReportRow, RowKind
from innage.importers.ullage.stages import STAGE_WORDS
from innage.worksheet.fields import Texts
from innage.worksheet.lengths import Length
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import unit_in

_MAX_ROWS = 5 * MAX_TANKS
_MAX_HEADING_ROWS = 4


class FilledRow(NamedTuple):
    """A row of the spreadsheet that is not blank."""

    number: int
    cells: Row


def filled_rows(layout: Layout) -> list[FilledRow]:
    """Return the filled rows under the headings. Raise an error if there are far too many for a job."""
    rows = []
    for number, cells in layout.rows():
        if any(map(cell_text, cells)):
            rows.append(FilledRow(number, cells))
        if len(rows) > _MAX_ROWS:
            raise InnageError(f"The sheet has more tanks than the limit of {MAX_TANKS}.")
    return rows


def first_table(rows: Sequence[FilledRow]) -> list[Row]:
    """Return the rows that come before the next row of headings."""
    table = []
    for row in rows:
        if is_heading_row(row.cells):
            break
        table.append(row.cells)
    return table


def is_heading_row(row: Row) -> bool:
    """Return whether a row has no figures, and names the tanks or their volumes and at least one more field."""
    texts = [cell_text(cell) for cell in row]
    for text in texts:
        if text.endswith(":") or (is_number(text) and (text[-1].isdigit() or not read_heading(text).base)):
            return False
    fields = {column.field for column in column_mapping.map_columns(texts, [], {}, {}) if column.field}
    fields.update(field for text in texts if (field := meaning_of(text).field) in GAUGES)
    if len(fields) < 2:
        return False
    return "tov" in fields or any(vocabulary.to_english(text) == "tank" for text in texts)


@dataclass(frozen=True)
class RowReader:
    """Reads an ullage report's rows into `ReportRow`s, for the table in `layout` and any later table below it."""

    layout: Layout
    answers: ColumnAnswers
    settings: Texts
    mark: str  # The cells are rewritten with this decimal mark.

    def read(self, rows: Sequence[FilledRow]) -> Iterator[ReportRow]:
        """Yield a `ReportRow` for each row. Rows of headings are marked now, and the others are classified later.

        Raise an error if a figure can be read in two ways, or if a later table has unclear columns or another kind of
        density.
        """
        columns = self.layout.columns
        previous_number = self.layout.data_start
        name_above = ""
        index = 0
        while index < len(rows):
            row = rows[index]
            if is_heading_row(row.cells):
                end = _end_of_headings(rows, index)
                columns = self._later_columns(rows, index, end)
                for heading_row in rows[index:end]:
                    yield ReportRow(heading_row.number, heading_row.cells, kind=RowKind.HEADINGS)
                index = end
            else:
                read = self._read_row(row, columns, follows_blank_row=row.number > previous_number + 1)
                _complete_name(read, name_above)
                name_above = read.cells.get("tank", "")
                yield read
                index += 1
            previous_number = rows[index - 1].number

    def _read_row(self, filled: FilledRow, columns: Sequence[SheetColumn], *, follows_blank_row: bool) -> ReportRow:
        row = ReportRow(filled.number, filled.cells, columns, follows_blank_row=follows_blank_row)
        parts: dict[str, list[str]] = defaultdict(list)
        for column in columns:
            field = column.field
            text = self._read_cell(filled, column) if field else ""
            if not text:
                continue
            if field not in THEIR_FIELDS:
                parts[field].append(text)
            elif (figure := parse_figure(text, FIELDS[field].kind, self.mark)) is not None:
                row.their_figures.append((field.removeprefix(THEIR_PREFIX), Quantity(figure, unit_in(text) or "")))
        row.cells = {field: self._joined(field, texts, filled.number) for field, texts in parts.items()}
        _keep_measured_gauge(row)
        tov = parse_figure(row.cells.get("tov", ""), FIELDS["tov"].kind, self.mark)
        row.volume = Decimal(1) if row.is_gauged else tov
        return row

    def _joined(self, field: str, texts: list[str], row_number: int) -> str:
        """Return the cells of several columns as one, such as a tank's number and side, or metres and centimetres."""
        text = " ".join(texts)
        if (
            len(texts) == 1
            or not isinstance(FIELDS[field].kind, Length)
            or not all(part[0].isdigit() or means_nil(part) for part in texts)
        ):
            return text
        try:
            return joined_lengths.joined(texts, FIELDS[field].kind, self.mark)
        except NumberError as error:
            raise unreadable(text, "", row_number, str(error)) from None

    def _read_cell(self, row: FilledRow, column: SheetColumn) -> str:
        """Return a cell as it would be typed. One of the report's own results is left out if it cannot be read."""
        try:
            return read_cell(row.cells, column, FIELDS[column.field].kind, self.mark, row.number)
        except InnageError:
            if column.field in THEIR_FIELDS:
                return ""
            raise

    def _later_columns(self, rows: Sequence[FilledRow], start: int, end: int) -> tuple[SheetColumn, ...]:
        """Return the columns of the table that has `rows[start:end]` as its headings.

        A summary, which lacks the tanks' names or readings, gets no columns. A table with the title of a stage needs no
        readings, because its tanks may all be empty. Raise an error if the columns are unclear, or if their kind of
        density differs from that of the first table.
        """
        number = rows[start].number
        heading_rows = [_heading_texts(row) for row in rows[start:end]]
        headings = table_detection.join_headings(self.layout.sheet, heading_rows, number - 1)
        if _are_the_same(headings, self.layout.headings):
            return self.layout.columns

        body = first_table(rows[end:])
        answers = self._answers_for(headings)
        first_columns = {column.field: column for column in self.layout.used}
        columns = tuple(
            _with_inherited_unit(column, first_columns.get(column.field))
            for column in column_mapping.map_columns(headings, body, answers, self.settings)
        )
        has_title_above = start > 0 and _is_stage_title(rows[start - 1].cells)
        has_title_below = bool(body) and _is_stage_title(body[0])
        required = {"tank", "tov"} if has_title_above or has_title_below else {"tank", *REQUIRED_FIELDS}
        fields = {column.field for column in columns}
        missing = (required & first_columns.keys()) - fields
        if missing or not fields & {"tov", *GAUGES}:
            return ()

        try:
            column_questions.check(columns, body, answers, self.settings)
        except Question as question:
            message = f"Row {number} starts another table. {question.text} To answer, import that table separately."
            raise InnageError(message) from None
        if "density" in first_columns:
            _check_same_density(columns, first_columns["density"], number)
        table = Layout(self.layout.sheet._replace(rows=body.__iter__, merges=()), 0, columns)
        return decimal_marks.detect(table, list(FIELDS.values()), self.layout.mark).columns

    def _answers_for(self, headings: list[str]) -> ColumnAnswers:
        """Return the user's answers about the first table, moved to the columns that have the same headings."""
        first_headings = self.layout.headings
        by_heading = {
            first_headings[position]: answer
            for position, answer in self.answers.items()
            if position < len(first_headings)
        }
        return {position: by_heading[heading] for position, heading in enumerate(headings) if heading in by_heading}


def _complete_name(row: ReportRow, name_above: str) -> None:
    """Give a tank that has only its side the number of the tank above, if numbers and sides have a column each."""
    side = row.cells.get("tank", "")
    number = name_above.rpartition(" ")[0]
    if number and cell_evidence.is_a_side(side) and sum(column.field == "tank" for column in row.columns) > 1:
        row.cells["tank"] = f"{number} {side}"


def _keep_measured_gauge(row: ReportRow) -> None:
    """Make the row's gauge an ullage or an innage, as its cell in the column of methods says."""
    text = row.cells.pop(GAUGE_KIND, "")
    if not row.is_gauged or not any(column.field == GAUGE_KIND for column in row.columns):
        return
    measured = cell_evidence.gauge_named(text)
    if not measured:
        raise InnageError(f"Row {row.number} must say whether its gauge is an ullage or an innage.")
    gauge = row.cells.get(measured) or row.gauges[0]
    for field in GAUGES:
        row.cells.pop(field, None)
    row.cells[measured] = gauge


def _heading_texts(row: FilledRow) -> list[str]:
    return [single_spaced(cell) for cell in row.cells]


def _end_of_headings(rows: Sequence[FilledRow], start: int) -> int:
    """Return the index of the first row after the headings that begin at `start`, which may take several rows."""
    limit = min(len(rows), start + _MAX_HEADING_ROWS)
    for index in range(start + 1, limit):
        texts = _heading_texts(rows[index])
        if sum(map(bool, texts)) < 2 or not table_detection.continues_headings(texts, list(FIELDS.values())):
            return index
    return limit


def _are_the_same(headings: list[str], others: list[str]) -> bool:
    """Return whether two rows of headings start alike and differ only in their blank cells."""
    return list(filter(None, headings)) == list(filter(None, others)) and headings[0] == others[0]


def _is_stage_title(row: Row) -> bool:
    """Return whether a row is only a title such as "Closing tanks"."""
    texts = [text for text in map(cell_text, row) if text]
    if len(texts) != 1:
        return False
    words = vocabulary.words(texts[0]) - {"tank", "gauge"}
    return len(words) == 1 and words <= STAGE_WORDS


def _with_inherited_unit(column: SheetColumn, in_first_table: SheetColumn | None) -> SheetColumn:
    """Give a column without a unit the unit and the base that its field has in the first table."""
    if in_first_table is None or column.unit:
        return column
    return column._replace(unit=in_first_table.unit, base=column.base or in_first_table.base)


def _check_same_density(columns: Sequence[SheetColumn], first_density: SheetColumn, row_number: int) -> None:
    """Raise an error if a later table's density differs from the first table's in its base, or in being in air."""
    for column in columns:
        if column.field != "density":
            continue
        if column.base != first_density.base or _is_in_air(column) != _is_in_air(first_density):
            raise InnageError(
                f"Row {row_number} starts a table with another kind of density. Import that table separately."
            )


def _is_in_air(density: SheetColumn) -> bool:
    return "air" in vocabulary.words(density.heading)
