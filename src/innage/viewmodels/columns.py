"""The preview of a spreadsheet: how its columns were understood, and any question that is still open."""

from collections.abc import Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from innage.engine.errors import InnageError
from innage.importers.core import file_units, table_choice, table_files
from innage.importers.core.cells import SheetColumn, cell_at, cell_text
from innage.importers.core.layout import Layout
from innage.importers.core.questions import JOINABLE_FIELDS, Answers, ColumnMeaning, NoTableFound, Option, Question
from innage.importers.core.saved_mappings import SavedMapping
from innage.importers.core.table_detection import TableKind
from innage.importers.core.table_files import Row, Sheet
from innage.progress import Progress, unwatched
from innage.viewmodels.clipboard import Block
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity, error_notice
from innage.viewmodels.row_choice import RowChoice, first_sheet, shows_a_table
from innage.worksheet.fields import Field

RECALLED = "Your earlier answers were used."
ENCODINGS = {"": "As detected", **table_files.CODE_PAGES}
_MAX_COLUMNS = 60  # A column further to the right is shown only if it is used.
_MAX_CELL_LENGTH = 80
_ROWS_WITHOUT_A_TABLE = 30
_JOINED = "+"  # After the name of a field, it is the key of the choice that joins a column to another of that field.


class Spreadsheet(NamedTuple):
    """The sheets of a file, or a pasted block of cells, which has no path."""

    path: Path | None
    sheets: list[Sheet]

    @classmethod
    def read(cls, path: Path, progress: Progress = unwatched) -> "Spreadsheet":
        return cls(path, table_files.open_sheets(path, None, progress))

    @classmethod
    def from_paste(cls, block: Block) -> "Spreadsheet":
        return cls(None, [Sheet("", block.__iter__, len(block), separator="\t")])

    @property
    def import_title(self) -> str:
        return f"Import {self.path.name}" if self.path else "Paste"

    @property
    def is_workbook(self) -> bool:
        return not self.sheets[0].separator

    @property
    def encoding_was_guessed(self) -> bool:
        return self.path is not None and bool(self.sheets[0].note)


class PreviewColumn(NamedTuple):
    position: int  # The first column of the spreadsheet is 0.
    heading: str
    cells: list[str]


class PreviewTable(NamedTuple):
    """The part of a spreadsheet that the preview shows."""

    row_numbers: list[int]
    columns: list[PreviewColumn]


class Choices(NamedTuple):
    """The options of a list, as a label for each key, and the key that is selected."""

    labels: dict[str, str]
    selected: str


class TrialResult(NamedTuple):
    """What reading a spreadsheet with the present answers would give."""

    summary: str
    warnings: Sequence[str]


class ColumnsModel(QObject):
    """The base of the view-models that read a spreadsheet. The user can choose a field and a unit for each column.

    A subclass sets `table_kind`, implements `_run_trial`, and calls `choose_sheet` at the end of its constructor. One
    that has no `table_kind` implements `_find_layout`, and the user cannot point at its table.
    """

    changed = Signal()

    def __init__(self, spreadsheet: Spreadsheet, mark: str) -> None:
        super().__init__()
        self.spreadsheet = spreadsheet
        self.mark = mark
        self.table_kind: TableKind | None = None
        self.layout: Layout  # It has no columns if no table was found.
        self.row_choice: RowChoice | None = None  # There is one while the user selects the rows of the table.
        self.answers = Answers()
        self.table: PreviewTable | None = None  # It stays the same object for as long as its cells are the same.
        self.notice = Notice()
        self.is_ready = False
        self._options: Sequence[Option] = ()
        self._search_problem: InnageError | None = None  # why there is no table
        self._previewed_layout: Layout
        self._fields: Mapping[str, Field] = {}

    def _find_layout(self, sheet_name: str | None) -> Layout:
        """Return the table that the answers point at, or else that of the named sheet or the sheet that fits best."""
        assert self.table_kind
        sheets = self.spreadsheet.sheets
        is_known = any(sheet.name == sheet_name for sheet in sheets)
        return table_choice.choose(self.table_kind, sheets, sheet_name if is_known else None, self.answers)

    def _layout_changed(self) -> None:
        """Prepare for trials of another `layout`, if the subclass needs to."""

    def _run_trial(self) -> TrialResult:
        """Read the sheet with the present answers, and pass its rows to `_preview`. This may raise a `Question`."""
        raise NotImplementedError

    @property
    def sheet_choices(self) -> Choices:
        selected = self.row_choice.sheet_name if self.row_choice else self.layout.sheet.name
        names = [sheet.name for sheet in self.spreadsheet.sheets] + [selected]
        return Choices({name: name for name in names}, selected)

    @property
    def answer_labels(self) -> list[str]:
        """The possible answers to the open question."""
        return [option.label for option in self._options]

    @property
    def has_table(self) -> bool:
        return self._search_problem is None

    @property
    def table_description(self) -> str:
        """Which rows the user has pointed at, or "" if the table was found without help."""
        if not self.layout.pointing:
            return ""
        first, last = self.layout.pointing.rows
        return f"The table is in rows {first:,} to {last:,}. Under each heading, choose what the column contains."

    def field_choices(self, position: int) -> Choices:
        column = self._previewed_layout.columns[position]
        labels = {"": "(not needed)" if column.harmless else "(not used)"}
        taken = {other.field for other in self._previewed_layout.columns[:position]}
        for field in self._fields.values():
            labels[field.name] = field.label
            if field.name in JOINABLE_FIELDS and field.name in taken:
                labels[field.name + _JOINED] = f"{field.label}, second part"
        is_second_part = column.field in taken and self._joined_columns(column)
        return Choices(labels, column.field + _JOINED if is_second_part else column.field)

    def unit_choices(self, position: int) -> Choices:
        """Return the units that a column can be in. There are none if its field has no unit."""
        column = self._previewed_layout.columns[position]
        units = self._fields[column.field].kind.units if column.field else ()
        if not units:
            return Choices({}, "")
        labels = {unit: file_units.label(unit) for unit in file_units.choices(units)}
        return Choices({"": "(in the cells)"} | labels, column.unit)

    def choose_sheet(self, name: str | None = None) -> None:
        """Discard the present answers, and read the named sheet, or else the sheet that fits best."""
        self.answers = Answers()
        self._read_sheet(name)

    def choose_encoding(self, encoding: str) -> None:
        if path := self.spreadsheet.path:
            self.spreadsheet = Spreadsheet(path, table_files.open_sheets(path, encoding or None))
            self._read_again()

    def choose_field(self, position: int, key: str) -> None:
        """Give a column the field that has this key in `field_choices`."""
        field = key.removesuffix(_JOINED)
        others = self._columns_of(field) if key.endswith(_JOINED) else {}
        kept = {at: meaning for at, meaning in self.answers.columns.items() if at != position}
        self.answers = self.answers._replace(columns=kept)  # Otherwise a column that was joined would stay so.
        self._add_answers(Answers(columns={**others, position: ColumnMeaning(field)}))

    def choose_unit(self, position: int, unit: str) -> None:
        column = self._previewed_layout.columns[position]
        self._add_answers(
            Answers(columns={**self._joined_columns(column), position: ColumnMeaning(column.field, unit)})
        )

    def start_choosing_rows(self) -> None:
        self.row_choice = RowChoice(self.spreadsheet.sheets, self.layout, self.mark)
        self.changed.emit()

    def stop_choosing_rows(self) -> None:
        self.row_choice = None
        self.refresh()

    def choose_rows(self, rows: tuple[int, int], across: bool = False) -> None:
        """Read the table in these rows of the sheet that is shown. If they are empty, raise an error.

        The answers about the columns are kept if the headings stay the same.
        """
        assert self.table_kind and self.row_choice
        pointed = Answers(table_rows=rows, across=across)
        layout = table_choice.choose(self.table_kind, self.spreadsheet.sheets, self.row_choice.sheet_name, pointed)
        is_same_table = layout.sheet.name == self.layout.sheet.name and layout.headings == self.layout.headings
        self.answers = self.answers.merged_with(pointed) if is_same_table else pointed
        self.row_choice = None
        self._show(layout, None)

    def choose_answer(self, index: int) -> None:
        """Answer the open question with one of `answer_labels`."""
        self._add_answers(self._options[index].answers)

    def forget_answers(self) -> None:
        """Drop the present answers, and those that were saved for this layout, including the place of its table."""
        if self.table_kind:
            table_choice.forget_places(self.table_kind, self.spreadsheet.sheets)
            SavedMapping(self.table_kind.name, self.layout).forget()
        self.choose_sheet(self.layout.sheet.name)

    def refresh(self) -> None:
        """Read the sheet again with the present answers.

        A question or an error is not raised. It is put in `notice`, and `is_ready` becomes false.
        """
        self._options = ()
        self.is_ready = False
        try:
            if self._search_problem:
                raise self._search_problem
            result = self._run_trial()
        except Question as question:
            self.notice = Notice(question.text, Severity.PROMPT)
            self._options = question.options
        except InnageError as error:
            self.notice = error_notice(error)
        else:
            self.notice = self._summarize(result)
            self.is_ready = True
        self.changed.emit()

    def _read_again(self) -> None:
        """Read the sheet after a change that gives its columns other meanings. A table that was pointed at is kept."""
        if not self.answers.table_rows:
            self.answers = Answers()
        self._read_sheet(self.layout.sheet.name)

    def _read_sheet(self, name: str | None) -> None:
        """Find the table and preview it. If there is none, the user is asked to select its rows."""
        sheets = self.spreadsheet.sheets
        problem = None
        try:
            layout = self._find_layout(name)
        except (NoTableFound, Question) as error:
            if not self.table_kind or not any(sheet.length for sheet in sheets):
                raise
            layout, problem = Layout(first_sheet(sheets, name), 0, ()), error
        was_choosing_rows = self.row_choice is not None
        self._show(layout, problem)
        has_nothing_to_offer = not (shows_a_table(layout) or self.is_ready or self._options)
        if was_choosing_rows or (self.table_kind and has_nothing_to_offer):
            self.start_choosing_rows()

    def _show(self, layout: Layout, problem: InnageError | None) -> None:
        self.layout = layout
        self._search_problem = problem
        self.table = None
        self._layout_changed()
        if problem:  # The user needs to see the cells to answer a question about them.
            rows = list(enumerate(islice(layout.sheet.rows(), _ROWS_WITHOUT_A_TABLE), 1))
            width = min(max((len(row) for _, row in rows), default=0), _MAX_COLUMNS)
            self._preview(layout._replace(columns=tuple(SheetColumn(at, "") for at in range(width))), {}, rows)
        self.refresh()

    def _add_answers(self, answers: Answers) -> None:
        if sheet_name := answers.settings.get("sheet"):
            self.choose_sheet(sheet_name)
            return
        self.answers = self.answers.merged_with(answers)
        if answers.table_rows:
            self._read_sheet(self.layout.sheet.name)
        else:
            self.refresh()

    def _columns_of(self, field: str) -> dict[int, ColumnMeaning]:
        columns = self._previewed_layout.columns
        return {column.position: ColumnMeaning(field, column.unit) for column in columns if column.field == field}

    def _joined_columns(self, column: SheetColumn) -> dict[int, ColumnMeaning]:
        """Return the columns that make one gauge or name with this one. Other candidates for its field do not."""
        is_decided = not self._options or column.position in self._chosen_positions()
        return self._columns_of(column.field) if column.field in JOINABLE_FIELDS and is_decided else {}

    def _chosen_positions(self) -> set[int]:
        saved = SavedMapping(self.table_kind.name, self.layout).answers if self.table_kind else Answers()
        return set(saved.merged_with(self.answers).columns)

    def _summarize(self, result: TrialResult) -> Notice:
        lines = [f"{result.summary} {self.layout.sheet.note}".strip()]
        lines += [f"{WARNING_SIGN} {warning}" for warning in result.warnings]
        return Notice("\n".join(lines), Severity.WARNING if result.warnings else Severity.INFO)

    def _preview(self, layout: Layout, fields: Mapping[str, Field], rows: Sequence[tuple[int, Row]]) -> None:
        """Show some numbered rows, and the field that each column of `layout` is read as."""
        self._previewed_layout = layout
        self._fields = fields
        if self.table is not None and len(self.table.row_numbers) == len(rows):
            return
        columns = []
        for column in layout.columns:
            if not column.field and column.position >= _MAX_COLUMNS:
                continue
            cells = [cell_text(cell_at(row, column.position), self.mark)[:_MAX_CELL_LENGTH] for _, row in rows]
            if column.field or any(cells):
                columns.append(PreviewColumn(column.position, column.heading or f"Column {column.position + 1}", cells))
        self.table = PreviewTable([number for number, _ in rows], columns)
