"""The grid of a job's time log or of its samples, and the commands that edit it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any

from PySide6.QtCore import Qt

from innage.cargo.attendance import job_parcels
from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.records import checks, columns, completion, events, lines, periods, utc_offset
from innage.cargo.attendance.records.events import EventRole
from innage.cargo.columns import Column, Group, InputColumn, ResultColumn
from innage.cargo.document import JobDocument, Rows
from innage.cargo.kinds import RecordKind
from innage.engine.errors import InnageError
from innage.importers import records
from innage.viewmodels.cargo.cell_grid import CellGrid
from innage.viewmodels.cargo.editor import RowEditor
from innage.viewmodels.cargo.grid_rows import GridRow, Mark
from innage.viewmodels.clipboard import Block
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.rows import CellEdit, row_at, with_cells
from innage.worksheet import dates

_SPARE_ROWS = 3
_DURATION = ResultColumn(
    "duration", "Duration", Group.MAIN, "The duration of a stop is subtracted from the pumping time."
)
_USUAL_HOLDERS = ("Inspector", "Laboratory", "Master", "Terminal", "Receiver")


class RecordEditor(RowEditor):
    """Edits the lines of one record. A time gets its date when its cell is left, or when it is pasted."""

    def __init__(self, cargo: CargoModel, kind: RecordKind) -> None:
        super().__init__(cargo)
        self.kind = kind
        self.clock: Callable[[], datetime] = datetime.now
        # It is given a pasted date such as 03/04/2026, and returns whether the day is first, or None for Cancel.
        self.ask_day_first: Callable[[str], bool | None] = lambda text: None
        self.tell: Callable[[str], object] = lambda text: None
        self.typing_in: tuple[int, str] | None = None
        self._warned_offset: str | None = None
        cargo.interrupted.connect(self.finish_typing)

    @property
    def rows(self) -> Rows:
        return self.cargo.document.record(self.kind)

    @property
    def time_names(self) -> list[str]:
        return [field.name for field in columns.TIME_FIELDS[self.kind]]

    def _job_with(self, rows: Rows) -> JobDocument:
        if self.kind is RecordKind.SAMPLES and len(rows) >= len(self.rows):
            rows = completion.numbered(rows, already=self.rows)
        return self.cargo.document.with_record(self.kind, rows)

    def type(self, row: int, name: str, text: str) -> None:
        self.typing_in = (row, name)
        super().type(row, name, text)

    def finish_typing(self) -> None:
        """Complete the cell that has been typed in, as part of the same step for undo."""
        if self.typing_in is None:
            return
        row, name = self.typing_in
        self.typing_in = None
        rows = self.rows
        if name in self.time_names:  # Only the typed line may take its date from the job or the clock.
            above = completion.completed(self.kind, rows[: row + 1], self.clock(), self.cargo.document)
            rows = completion.completed(self.kind, (*rows[:row], *above[row:], *rows[row + 1 :]))
        self.cargo.type(self._job_with(rows), (self, row, name))

    def set_rows(self, rows: Rows) -> None:
        super().set_rows(completion.completed(self.kind, rows))

    def fill(self, rows: Sequence[int], names: Sequence[str], text: str) -> None:
        self._paste_into([[text] * len(names) for _ in rows], rows, names)

    def paste(self, block: Block, row: int, names: Sequence[str]) -> None:
        """Paste a block from `row` down. If it has headings, they say where its columns go, and it is inserted."""
        headed = records.from_cells(block, self.kind)
        if headed is None:
            self._check_length(row + len(block))
            super().paste(block, row, names)
            return
        self._check_length(len(self.rows) + len(headed.rows))
        pasted = self._with_date_order_resolved(headed.rows)
        if self.kind is RecordKind.SAMPLES:
            pasted = completion.numbered((*self.rows, *pasted), already=self.rows)[len(self.rows) :]
        self.set_rows((*self.rows[:row], *pasted, *self.rows[row:]))
        if headed.notes:
            self.tell(" ".join(headed.notes))

    def set_cells(self, cells: Iterable[CellEdit]) -> None:
        edits = [edit._replace(text=" ".join(edit.text.split())) for edit in cells]
        rows = self._with_date_order_resolved(tuple({edit.column_name: edit.text} for edit in edits))
        super().set_cells(edit._replace(text=row[edit.column_name]) for edit, row in zip(edits, rows, strict=True))

    def _with_date_order_resolved(self, rows: Rows) -> Rows:
        time = records.first_ambiguous_date(rows, self.kind)
        day_first = self.ask_day_first(time) if time else None
        return rows if day_first is None else records.with_date_order(rows, self.kind, day_first=day_first)

    def _check_length(self, length: int) -> None:
        if length > columns.MAX_LINES:
            raise InnageError(f"The list can have at most {columns.MAX_LINES:,} lines.")

    def enter_now(self, row: int, name: str) -> str:
        """Put the current time in a line, and return the column that got it.

        If the column `name` is not a time, the line's first blank time gets it. If there is none, return "".
        """
        self.finish_typing()
        if name not in self.time_names:
            name = next((time for time in self.time_names if time not in row_at(self.rows, row)), "")
        if name:
            self.set_rows(with_cells(self.rows, [CellEdit(row, name, dates.written_moment(self.clock()))]))
            self._warn_of_another_offset()
        return name

    def _warn_of_another_offset(self) -> None:
        """Say once that the job's offset is not the computer's. Either may be wrong, so nothing is converted."""
        job_offset = utc_offset.read(self.cargo.document.utc_offset)
        own_offset = utc_offset.of_this_computer()
        if job_offset not in (None, own_offset, self._warned_offset):
            self._warned_offset = job_offset
            self.tell(
                f"This computer's clock is set to UTC{own_offset}, but the job's times are in UTC{job_offset}. "
                "The time was entered as the clock shows it. Check that this is the local time."
            )

    def add_event(self, event: str) -> int:
        """Add a line for an event at the end of the log, and return its row."""
        self.finish_typing()
        self.set_cells([CellEdit(len(self.rows), columns.EVENT.name, event)])
        return len(self.rows) - 1

    def toggle_tick(self, row: int) -> None:
        if line := row_at(self.rows, row):
            text = "" if columns.REPORTED.name in line else columns.TICKED
            self.set_cells([CellEdit(row, columns.REPORTED.name, text)])

    def type_offset(self, text: str) -> None:
        self.cargo.type(replace(self.cargo.document, utc_offset=text), (self, "offset"))

    def suggestions(self, name: str) -> list[str]:
        """Return what a column offers: its usual texts in their order, and then those that other lines have."""
        job = self.cargo.document
        usual = {
            columns.EVENT.name: events.usual_events(job.operation),
            columns.PARCEL.name: [parcel.name for parcel in job_parcels.named(job)],
            columns.KIND.name: columns.SAMPLE_KINDS,
            columns.HOLDER.name: _USUAL_HOLDERS,
        }
        if name not in usual:
            return []
        return list(dict.fromkeys((*usual[name], *(row[name] for row in self.rows if name in row))))


class RecordGrid(CellGrid):
    """A row for each line of the record, with its errors and warnings on their cells."""

    editor: RecordEditor
    row_noun = "line"
    max_measured_length = 28

    def __init__(self, editor: RecordEditor) -> None:
        all_columns: list[Column] = [InputColumn(field, Group.MAIN) for field in columns.FIELDS[editor.kind]]
        if editor.kind is RecordKind.TIME_LOG:
            all_columns.append(_DURATION)
        super().__init__(editor, all_columns)
        self._headings = [column.label for column in all_columns]
        self.messages: list[Message] = []

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical and role == Qt.ItemDataRole.DisplayRole:
            return str(section + 1)
        return super().headerData(section, orientation, role)

    def is_text(self, column: int) -> bool:
        return column < self.input_count

    def skipped_inputs(self, row: int) -> set[str]:
        return {columns.NUMBER.name}

    def refresh(self) -> None:
        """Show the record as it is now. The cell that is being typed in is not marked until it is left."""
        job = self.cargo.document
        found = checks.messages(job, self.editor.kind)
        self.messages = [one for one in found if (*one.rows, one.field) != self.editor.typing_in]
        marks: dict[int, dict[str, Mark]] = {}
        for message in sorted(self.messages, key=lambda message: message.level.value):
            for row in message.rows:
                marks.setdefault(row, {}).setdefault(message.field, Mark(message.level, message.text))
        durations = _durations(job) if _DURATION in self.columns else {}
        self._set_row_count(min(len(self.editor.rows) + _SPARE_ROWS, columns.MAX_LINES))
        changed = {}
        for index, old in enumerate(self.rows):
            texts = {**row_at(self.editor.rows, index), _DURATION.name: durations.get(index, "")}
            new = GridRow([texts.get(key, "") for key in self.keys], marks.get(index, {}))
            if new != old:
                changed[index] = new
        self._replace_rows(changed)
        self.refreshed.emit()


def _durations(job: JobDocument) -> dict[int, str]:
    durations = {}
    for line in lines.log_lines(job):
        if line.start and line.end and line.end >= line.start:
            prefix = "stop " if line.role is EventRole.STOPPED else ""
            durations[line.row] = prefix + periods.written(line.end - line.start)
    return durations
