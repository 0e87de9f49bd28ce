"""The rows under the headings, each with its cells by field. Headings that come again start a new table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from innage.cargo.document import MAX_TANKS
from innage.engine.errors import InnageError
from innage.engine.units import Quantity
from innage.importers.core import decimal_marks, table_detection, vocabulary
from innage.importers.core.layout import Layout, SheetColumn, cell_at, cell_text, is_number
from innage.importers.core.questions import ColumnMeaning, Question
from innage.importers.core.table_files import Row
from innage.importers.ullage import column_mapping, column_questions
from innage.importers.ullage.heading_rules import FIELDS, GAUGES, SIDES, THEIRS
from innage.worksheet import numbers
from innage.worksheet.fields import Measure, Texts, with_unit
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import unit_in

_MAX_ROWS = 5 * MAX_TANKS
_READINGS = {"temperature", "density"}
_DITTO = ('"', "''", "〃", "do", "do.", "ditto", "-do-", "as above", "same", "idem", '-"-', "-//-", "»")


class RowKind(StrEnum):
    TANK = "tank"
    TITLE = "title"  # of a parcel, or of the opening or closing gauges
    TOTAL = "total"
    NOTE = "note"
    HEADINGS = "headings"


@dataclass
class ReportRow:
    number: int
    raw_cells: Row
    columns: Sequence[SheetColumn] = ()
    cells: dict[str, str] = field(default_factory=dict)  # by field, with the reader's decimal mark
    theirs: list[tuple[str, Quantity]] = field(default_factory=list)
    volume: Decimal | None = None  # where a gauge stands in its place, 1: it is then no part of any sum
    after_gap: bool = False
    kind: RowKind | None = None
    question: Question | None = None  # that its kind leaves open
    note: str = ""  # what to say of it
    sums_all: bool = False  # it is a total of every tank above it, and says no more

    @property
    def texts(self) -> list[str]:
        return [" ".join(text.split()) for text in map(cell_text, self.raw_cells) if text]

    @property
    def words(self) -> str:
        return " ".join(self.texts)[:60]

    @property
    def label(self) -> str:
        """What stands where a tank's name would."""
        return self.cells.get("tank") or next((text for text in self.texts[:1] if not is_number(text)), "")

    @property
    def has_readings(self) -> bool:
        return any(is_number(self.cells.get(name, "")) for name in _READINGS)

    @property
    def holds_oil(self) -> bool:
        """It has a volume that is not all free water."""
        return bool(self.volume) and (self.is_gauged or self.cells.get("tov") != self.cells.get("free_water"))

    @property
    def is_empty(self) -> bool:
        if "tov" in self.cells:
            return says(self.cells["tov"], "empty")
        return bool(self.gauges) and not self.is_gauged and all(says(text, "empty") for text in self.gauges)

    @property
    def gauges(self) -> list[str]:
        return [self.cells[kind] for kind in GAUGES if kind in self.cells]

    @property
    def is_gauged(self) -> bool:
        """It has a gauge, if only a nil dip, and no volume."""
        dipped = self.cells.get("innage", "").lower() == "nil"
        return "tov" not in self.cells and (dipped or any(text[0].isdigit() for text in self.gauges))


def says(text: str, nothing: str) -> bool:
    """Whether a cell is a usual word for "empty", or else for "nil"."""
    word = re.sub(r"[\s./*]", "", vocabulary.to_english(text))
    also = ("mt", "e") if nothing == "empty" else ("nd", "mt", "neg")
    return bool(text) and (word in ("empty", "nil", "na", *also) or not text.strip("-–—_ "))


def filled_rows(layout: Layout) -> list[tuple[int, Row]]:
    rows = []
    for number, row in layout.rows():
        if any(map(cell_text, row)):
            rows.append((number, row))
        if len(rows) > _MAX_ROWS:
            raise InnageError(f"The sheet has more tanks than the limit of {MAX_TANKS}.")
    return rows


def first_table(rows: list[tuple[int, Row]]) -> list[Row]:
    end = next((count for count, (_, row) in enumerate(rows) if is_headings(row)), len(rows))
    return [row for _, row in rows[:end]]


def is_headings(row: Row) -> bool:
    texts = [cell_text(cell) for cell in row]
    if any(is_number(text) and text[-1].isdigit() for text in texts) or any(text.endswith(":") for text in texts):
        return False
    fields = {column.field for column in column_mapping.choose(texts, [], {}, {})} - {""}
    return len(fields) > 1 and ("tov" in fields or any(vocabulary.to_english(text) == "tank" for text in texts))


def read(
    layout: Layout, rows: list[tuple[int, Row]], said: Mapping[int, ColumnMeaning], settings: Texts, mark: str
) -> Iterator[ReportRow]:
    columns, previous, count = layout.columns, layout.data_start, 0
    while count < len(rows):
        number, row = rows[count]
        if is_headings(row):
            block = [[" ".join(cell_text(cell).split()) for cell in row]]
            while count + len(block) < len(rows) and len(block) < 4:
                more = [" ".join(cell_text(cell).split()) for cell in rows[count + len(block)][1]]
                if sum(map(bool, more)) < 2 or not table_detection.continues_headings(more, list(FIELDS.values())):
                    break
                block.append(more)
            below = first_table(rows[count + len(block) :])
            texts = table_detection.join_headings(layout.sheet, block, number - 1)
            titled = any(_names_a_side(each) for each in [rows[count - 1][1] if count else (), *below[:1]])
            columns = _later_table(layout, texts, below, said, settings, number, titled)
            yield from (
                ReportRow(each, cells, kind=RowKind.HEADINGS) for each, cells in rows[count : count + len(block)]
            )
            count += len(block)
        else:
            yield _line(number, row, columns, mark, after_gap=number > previous + 1)
            count += 1
        previous = rows[count - 1][0]


def _names_a_side(row: Row) -> bool:
    """Return whether the row is only a title such as "Closing tanks"."""
    texts = [text for text in map(cell_text, row) if text]
    return len(texts) == 1 and vocabulary.words(texts[0]) - {"tank", "gauge"} in [{side} for side in SIDES]


def _later_table(
    layout: Layout,
    texts: list[str],
    rows: list[Row],
    said: Mapping[int, ColumnMeaning],
    settings: Texts,
    number: int,
    titled: bool,
) -> tuple[SheetColumn, ...]:
    """No columns for a summary, which lacks the tanks' names or readings.

    A table that is `titled` as the opening or closing tanks needs no readings, because its tanks may all be empty.
    """
    if [text for text in texts if text] == [text for text in layout.headings if text] and texts[0] == layout.headings[
        0
    ]:
        return layout.columns
    meant = {layout.headings[place]: meaning for place, meaning in said.items() if place < len(layout.columns)}
    said = {place: meant[text] for place, text in enumerate(texts) if text in meant}
    first = {column.field: column for column in layout.used}
    columns = tuple(
        column._replace(unit=old.unit, base=column.base or old.base)
        if (old := first.get(column.field)) and not column.unit
        else column
        for column in column_mapping.choose(texts, rows, said, settings)
    )
    fields = {column.field for column in columns}
    needed = {"tank", "tov"} if titled else {"tank", "tov", *_READINGS}
    if first.keys() & needed - fields or not fields & {"tov", *GAUGES}:
        return ()
    try:
        column_questions.check(columns, rows, said, settings)
    except Question as question:
        raise InnageError(f"Row {number} starts another table. {question.text} Give it a sheet of its own.") from None
    if "density" in first and any(c.field == "density" and _basis(c) != _basis(first["density"]) for c in columns):
        raise InnageError(f"Row {number} starts a table with another kind of density. Give it a sheet of its own.")
    section = Layout(layout.sheet._replace(rows=rows.__iter__, merges=()), 0, columns)
    return decimal_marks.detect(section, list(FIELDS.values()), layout.mark).columns


def _basis(column: SheetColumn) -> tuple[str, bool]:
    return column.base, "air" in vocabulary.words(column.heading)


def _line(number: int, row: Row, columns: Sequence[SheetColumn], mark: str, after_gap: bool) -> ReportRow:
    line = ReportRow(number, row, columns, after_gap=after_gap)
    for column in columns:
        if column.field and (text := text_of(row, column, mark, number)):
            if column.field not in THEIRS:
                line.cells[column.field] = f"{line.cells.get(column.field, '')} {text}".strip()
            elif (figure := figure_of(text, column.field, mark)) is not None:
                line.theirs.append((column.field.removeprefix("their_"), Quantity(figure, unit_in(text) or "")))
    line.volume = Decimal(1) if line.is_gauged else figure_of(line.cells.get("tov", ""), "tov", mark)
    return line


def text_of(row: Row, column: SheetColumn, mark: str, number: int) -> str:
    """With its column's unit, and the reader's decimal mark."""
    cell, kind = cell_at(row, column.position), FIELDS[column.field].kind
    if not isinstance(kind, Measure):
        return " ".join(cell_text(cell).split())
    if isinstance(cell, str) and cell.startswith(("'-", "'+")):  # An exported CSV file escapes a signed figure.
        cell = cell[1:]
    unit = (
        cell_text(cell_at(row, column.position + 1))
        if column.units_beside
        else ""
        if column.unit == "%"
        else column.unit
    )
    text = with_unit(cell_text(cell, mark), unit)
    if unit == "in" and re.search("[0-9]/[0-9]+$", text):
        text += " in"
    if not isinstance(cell, str):
        return text
    if column.mark == numbers.UNDECIDED and is_number(text):
        try:
            numbers.parse(numbers.split(text)[0], column.mark, _below(text, column.field))
        except NumberError as error:
            if column.field in THEIRS:
                return ""
            raise InnageError(f'Row {number}: {column.field} "{text[:40]}" {error}') from None
    digits = numbers.split(text)[0]
    with suppress(NumberError):  # 398.404 in a file of decimal commas needs no warning that it was read as 398404
        figure, regrouped = numbers.parse(digits, column.mark, _below(text, column.field))
        if regrouped and column.mark_seen:
            return text.replace(digits, f"{figure:f}", 1)
    return numbers.restate(text, column.mark or mark, mark)


def _below(text: str, name: str) -> int | None:
    kind = FIELDS[name].kind
    return kind.below.get(unit_in(text) or kind.implied or "") if isinstance(kind, Measure) else None


def figure_of(text: str, name: str, mark: str) -> Decimal | None:
    try:
        return numbers.parse(numbers.split(text)[0], mark, _below(text, name))[0] if is_number(text) else None
    except NumberError:
        return None


def is_ditto(text: str) -> bool:
    return text.lower() in _DITTO
