"""Reading the rows of a list of voyages, and adding up the rows that belong to one voyage."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from innage.cargo.tank import TOTAL_ROW
from innage.engine.errors import InnageError
from innage.importers.core.cells import (
    SheetColumn,
    cell_at,
    cell_text,
    is_ditto,
    is_number,
    means_nil,
    parse_figure,
    read_cell,
    row_texts,
    single_spaced,
    too_many_cells,
    unreadable,
)
from innage.importers.core.headings import left_over
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Question, setting_option
from innage.importers.core.table_files import Row
from innage.importers.core.vocabulary import word_group
from innage.importers.voyages.columns import EXCLUSIONS, FIELDS, QUANTITIES, heading_of, says
from innage.worksheet import numbers
from innage.worksheet.fields import with_unit
from innage.worksheet.unit_names import unit_in
from innage.worksheet.voyages import MAX_LISTED

MARKS = "*†‡¹²³"  # These refer to a footnote.
SAME_VOYAGE = "same_voyage"  # the setting for rows that have one voyage's name: "add" or "separate"
_MAX_ROWS = 2 * MAX_LISTED  # A voyage may have several rows.
_KINDS = {field.name: field.kind for field in FIELDS}


@dataclass
class VoyageRow:
    """A row of the file that has a voyage's figures."""

    number: int
    cells: Row
    inputs: dict[str, str]  # as the user would type them, by the fields' names
    marks: list[str] = field(default_factory=list)  # those that refer to a footnote

    @property
    def name(self) -> str:
        return self.inputs.get("voyage") or f"in row {self.number}"

    def text(self, column: SheetColumn) -> str:
        return single_spaced(cell_at(self.cells, column.position))

    def figure(self, name: str, mark: str) -> Decimal | None:
        return parse_figure(self.inputs.get(name, ""), _KINDS[name], mark)


@dataclass
class Rows:
    """The rows under the headings, by what they are."""

    voyages: list[VoyageRow] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)
    notes: dict[int, str] = field(default_factory=dict)  # the text of every other row, by its number
    look_like_voyages: set[int] = field(default_factory=set)  # the notes that have a ship's and a shore's figure


def read_rows(layout: Layout, mark: str, kinds: Mapping[int, str]) -> Rows:
    """Return the table's rows. `kinds` has the user's answers about rows, and `mark` is the user's decimal mark."""
    rows = Rows()
    for count, (number, cells) in enumerate(layout.data_rows(), 1):
        if count > _MAX_ROWS:
            raise InnageError(f"A list of voyages may have at most {_MAX_ROWS:,} rows.")
        if layout.sheet.separator and any(map(cell_text, cells[len(layout.columns) :])) and _has_figures(layout, cells):
            raise too_many_cells(number)
        if number not in kinds and is_a_total(layout, cells):
            rows.totals.append(number)
        elif kinds.get(number) in ("voyage", "excluded") or (number not in kinds and _is_a_voyage(layout, cells)):
            rows.voyages.append(_read_voyage(layout, number, cells, mark))
        else:
            rows.notes[number] = " ".join(row_texts(cells))
            if all(any(map(str.isdigit, text)) for text in _quantity_texts(layout, cells, ("ship", "shore"))):
                rows.look_like_voyages.add(number)
    if not rows.voyages:
        raise InnageError("The file has headings, but no voyages under them.")
    return rows


def _quantity_texts(layout: Layout, cells: Row, names: Container[str] = QUANTITIES) -> list[str]:
    return [cell_text(cell_at(cells, column.position)) for column in layout.used if column.field in names]


def _has_figures(layout: Layout, cells: Row) -> bool:
    return any(numbers.split(text.strip(MARKS))[0] for text in _quantity_texts(layout, cells))


def _label(layout: Layout, cells: Row) -> str:
    """Return what a row is called: its voyage's name, or else its first text."""
    names = [cell_text(cell_at(cells, column.position)) for column in layout.used if column.field == "voyage"]
    return next(filter(None, [*names, *row_texts(cells)]))


def is_a_total(layout: Layout, cells: Row) -> bool:
    """Return whether a row is a total or another result. A port or a cargo may have "Total" in its name."""
    for label in (_label(layout, cells), cell_text(cells[0])):
        words = set(heading_of(label).words)
        names_a_result = bool(words & {"total", "avg"}) or says(label, "voyage_result")
        if names_a_result and not left_over(words, word_group("voyage_totals") | word_group("voyage_result")):
            return _has_figures(layout, cells)
    return False


def _is_a_voyage(layout: Layout, cells: Row) -> bool:
    """Return whether a row has a figure, or has a voyage's number and says why it has no figure."""
    label = _label(layout, cells)
    is_numbered = any(letter.isdigit() for letter in label)
    if TOTAL_ROW.fullmatch(label) or (label.endswith(":") and not is_numbered):
        return False
    is_excluded = any(cell_at(cells, column.position) for column in layout.used if column.field == "excluded")
    is_a_name = is_numbered and ":" not in label  # "Date: 14/03/2026" is a line of the form.
    return _has_figures(layout, cells) or (is_a_name and (is_excluded or any(_quantity_texts(layout, cells))))


def _read_voyage(layout: Layout, number: int, cells: Row, mark: str) -> VoyageRow:
    row = VoyageRow(number, cells, {})
    unmarked = list(cells)
    for column in layout.used:
        text = row.text(column)
        if column.field not in EXCLUSIONS and (found := _mark_in(text)):
            row.marks.append(found)
            unmarked[column.position] = text.replace(found, "", 1).replace("()", "").strip()
    for column in layout.used:
        if column.field not in EXCLUSIONS:
            row.inputs[column.field] = read_cell(unmarked, column, _KINDS[column.field], mark, number)
    return row


def _mark_in(text: str) -> str:
    """Return the mark of a footnote at either end of a cell, or "". The ³ of m³ is not one."""
    if is_number(text) and unit_in(text):
        return ""
    text = text.strip("()")
    return text[len(text.rstrip(MARKS)) :] or text[: len(text) - len(text.lstrip(MARKS))]


def grouped(rows: Iterable[VoyageRow], answer: str) -> list[list[VoyageRow]]:
    """Return the rows of each voyage. Neighbouring rows with one name are its grades, or else are asked about.

    `answer` is the user's setting for such rows, or "".
    """
    groups: list[list[VoyageRow]] = []
    for row in rows:
        if groups and answer != "separate" and _continues(groups[-1][0], row):
            groups[-1].append(row)
        else:
            groups.append([row])
    for group in groups:
        grades = {row.inputs.get("cargo", "") for row in group} - {""}
        is_named_alike = all(row.inputs.get("voyage") for row in group)
        if len(group) > 1 and not answer and not (is_named_alike and len(grades) == len(group)):
            options = [
                setting_option("They are parts of one voyage: add them", SAME_VOYAGE, "add"),
                setting_option("Each row is a voyage", SAME_VOYAGE, "separate"),
            ]
            span = f"{group[0].number} to {group[-1].number}"
            raise Question(f"Rows {span} may all belong to voyage {group[0].name}. Do they?", options)
    return groups


def _continues(first: VoyageRow, row: VoyageRow) -> bool:
    """Return whether a row has the name of a voyage above it, or has neither a name nor a date of its own."""
    first_name = first.inputs.get("voyage", "")
    name = row.inputs.get("voyage", "")
    if not first_name or means_nil(first_name):
        return False
    if name:
        return name == first_name or is_ditto(name)
    return row.inputs.get("date", "") in ("", first.inputs.get("date"))


def added(group: Sequence[VoyageRow], mark: str) -> dict[str, str]:
    """Return the inputs of the voyage that some rows make together. It is excluded if any of them is."""
    inputs = dict(group[0].inputs)
    if len(group) == 1:
        return inputs
    for name in ("port", "cargo", "excluded"):
        texts = (row.inputs.get(name, "") for row in group)
        inputs[name] = ", ".join(dict.fromkeys(text for text in texts if text and not is_ditto(text)))
    *parts, last = group
    if len(parts) > 1 and last.figure("ship", mark) == sum(row.figure("ship", mark) or 0 for row in parts):
        return inputs | {name: last.inputs.get(name) or _sum(parts, name, mark) for name in QUANTITIES}  # a subtotal
    return inputs | {name: _sum(group, name, mark) for name in QUANTITIES}


def _sum(group: Sequence[VoyageRow], name: str, mark: str) -> str:
    """Return the sum of one quantity over a voyage's rows, or "" if they have none."""
    figures = []
    units = set()
    for row in group:
        text = row.inputs.get(name, "")
        figure = row.figure(name, mark)
        if figure is not None:
            figures.append(figure)
            units.add(unit_in(text) or "")
        elif text and not means_nil(text):
            raise unreadable(text, "", row.number, "is not a number")
    units.discard("")
    if len(units) > 1:
        raise InnageError(f"The rows of voyage {group[0].name} must all be in one unit.")
    return with_unit(numbers.plain(sum(figures, Decimal(0)), mark), "".join(units)) if figures else ""
