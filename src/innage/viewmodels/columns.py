"""The preview of a spreadsheet: how its columns were understood, and any question that is still open."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from innage.engine.errors import InnageError
from innage.importers.core import table_files
from innage.importers.core.cells import cell_at, cell_text
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers, ColumnMeaning, Option, Question
from innage.importers.core.table_files import Row, Sheet
from innage.progress import Progress, unwatched
from innage.viewmodels.clipboard import Block
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity, error_notice
from innage.worksheet.fields import Field
from innage.worksheet.unit_names import pretty

ENCODINGS = {"": "As detected", **table_files.CODE_PAGES}
_MAX_COLUMNS = 60  # A column further to the right is shown only if it is used.
_MAX_CELL_LENGTH = 80
_MAX_WARNINGS = 4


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

    A subclass implements `_find_layout` and `_run_trial`, and calls `choose_sheet` at the end of its constructor.
    """

    changed = Signal()

    def __init__(self, spreadsheet: Spreadsheet, mark: str) -> None:
        super().__init__()
        self.spreadsheet = spreadsheet
        self.mark = mark
        self.layout: Layout
        self.answers = Answers()
        self.table: PreviewTable | None = None  # It stays the same object for as long as its cells are the same.
        self.notice = Notice()
        self.is_ready = False
        self._options: Sequence[Option] = ()
        self._previewed_layout: Layout
        self._fields: Mapping[str, Field] = {}

    def _find_layout(self, sheet_name: str | None) -> Layout:
        """Return the layout of the named sheet, or of the sheet that fits best."""
        raise NotImplementedError

    def _run_trial(self) -> TrialResult:
        """Read the sheet with the present answers, and pass its rows to `_preview`. This may raise a `Question`."""
        raise NotImplementedError

    def _forget_saved_answers(self) -> None:
        """Forget the answers that were saved for this layout, if the subclass saves any."""

    @property
    def sheet_choices(self) -> Choices:
        selected = self.layout.sheet.name
        names = [sheet.name for sheet in self.spreadsheet.sheets] + [selected]
        return Choices({name: name for name in names}, selected)

    @property
    def answer_labels(self) -> list[str]:
        """The possible answers to the open question."""
        return [option.label for option in self._options]

    def field_choices(self, position: int) -> Choices:
        column = self._previewed_layout.columns[position]
        labels = {"": "(not needed)" if column.harmless else "(not used)"}
        labels |= {field.name: field.label for field in self._fields.values()}
        return Choices(labels, column.field)

    def unit_choices(self, position: int) -> Choices:
        """Return the units that a column can be in. There are none if its field has no unit."""
        column = self._previewed_layout.columns[position]
        units = self._fields[column.field].kind.units if column.field else ()
        if not units:
            return Choices({}, "")
        return Choices({"": "(in the cells)"} | {unit: pretty(unit) for unit in units}, column.unit)

    def choose_sheet(self, name: str | None = None) -> None:
        """Discard the present answers, and read the named sheet, or else the sheet that fits best."""
        self.layout = self._find_layout(name)
        self.answers = Answers()
        self.table = None
        self.refresh()

    def choose_encoding(self, encoding: str) -> None:
        if path := self.spreadsheet.path:
            self.spreadsheet = Spreadsheet(path, table_files.open_sheets(path, encoding or None))
            self.choose_sheet()

    def choose_field(self, position: int, field_name: str) -> None:
        self._add_answers(Answers(columns={position: ColumnMeaning(field_name)}))

    def choose_unit(self, position: int, unit: str) -> None:
        field_name = self._previewed_layout.columns[position].field
        self._add_answers(Answers(columns={position: ColumnMeaning(field_name, unit)}))

    def choose_answer(self, index: int) -> None:
        """Answer the open question with one of `answer_labels`."""
        self._add_answers(self._options[index].answers)

    def forget_answers(self) -> None:
        self._forget_saved_answers()
        self.answers = Answers()
        self.refresh()

    def refresh(self) -> None:
        """Read the sheet again with the present answers.

        A question or an error is not raised. It is put in `notice`, and `is_ready` becomes false.
        """
        self._options = ()
        self.is_ready = False
        try:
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

    def _add_answers(self, answers: Answers) -> None:
        if sheet_name := answers.settings.get("sheet"):
            self.choose_sheet(sheet_name)
        else:
            self.answers = self.answers.merged_with(answers)
            self.refresh()

    def _summarize(self, result: TrialResult) -> Notice:
        lines = [f"{result.summary} {self.layout.sheet.note}".strip()]
        lines += [f"{WARNING_SIGN} {warning}" for warning in result.warnings[:_MAX_WARNINGS]]
        if len(result.warnings) > _MAX_WARNINGS:
            lines.append(f"{WARNING_SIGN} And {len(result.warnings) - _MAX_WARNINGS} more.")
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
                columns.append(PreviewColumn(column.position, column.heading, cells))
        self.table = PreviewTable([number for number, _ in rows], columns)
