"""The log of one calculator: its rows, the changes that the user makes to them, and their undo."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from innage.engine.errors import InnageError
from innage.logs.entry import LogEntry
from innage.storage.log_rows import KeptEntry, StoredRow
from innage.storage.logs import Log, LogBook, LogSummary
from innage.viewmodels.undo_stack import UndoStack
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import ParseContext, Texts

if TYPE_CHECKING:
    from innage.logs.report import LogReport
    from innage.viewmodels.log_figures import LogFigures

_MAX_ROWS_AT_ONCE = 100  # More rows than this are calculated in slices, so that the window stays responsive.
_SLICE_SECONDS = 0.002
_TYPING_PAUSE_MS = 150
_RETRY_MS = 15_000


class LogModel(QObject):
    """The current log of a calculator. Every change is saved at once, and can be undone.

    `adopt` adds products to the user's own, and returns the new name of each by its old name.
    """

    changed = Signal()  # The rows, the row that is being edited, or `problem` changed.
    calculated = Signal()  # The rows that `calculate_in_background` was waiting for are ready.
    recalled = Signal(object)  # It carries the `LogEntry` that the form should show.
    row_touched = Signal(int)  # It carries the index of a row that was added or changed, and should be in view.

    def __init__(
        self,
        calculator: Calculator,
        context: ParseContext,
        undo_stack: UndoStack,
        adopt: Callable[[ParseContext], dict[str, str]],
    ) -> None:
        super().__init__()
        self.calculator = calculator
        self.context = context
        self.undo_stack = undo_stack
        self.editing: LogEntry | None = None
        self.chosen_rows: list[int] = []
        self._adopt = adopt
        self._editing_id = ""
        self._figures: LogFigures | None = None
        self._entries: list[LogEntry] | None = None
        self._waiting_records: list[str] = []
        self._slice_timer = QTimer(self, singleShot=True)
        self._slice_timer.timeout.connect(self._calculate_slice)
        self._retry_timer = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._retry_timer.timeout.connect(self.refresh)
        self._book = LogBook(calculator.name)
        self._book.synchronize()
        self._announced = self._state()

    @property
    def id(self) -> str:
        return self._book.current.id

    @property
    def count(self) -> int:
        return len(self._book.current.rows)

    @property
    def problem(self) -> str:
        """Why the log could not be read or saved, or "" if it could."""
        return self._book.problem

    @property
    def has_unsaved_changes(self) -> bool:
        return self._book.has_unsaved_changes

    @property
    def last_entry(self) -> LogEntry | None:
        """The newest entry. It is None if the log is empty or that entry is damaged."""
        row = self._book.current.last_row
        try:
            return _read(row).entry if row else None
        except InnageError:
            return None

    def entries(self) -> list[LogEntry]:
        """Return the entry of every row that is not damaged. Nothing is calculated."""
        if self._entries is None:
            self._entries = [kept.entry for _, kept in self._readable_rows()]
        return self._entries

    def _readable_rows(self) -> list[tuple[StoredRow, KeptEntry]]:
        pairs = []
        for row in self._rows():
            with suppress(InnageError):
                pairs.append((row, _read(row)))
        return pairs

    @property
    def editing_row(self) -> int | None:
        """The index of the row that is being edited."""
        return self._index_of(self._editing_id) if self.editing else None

    def set_context(self, context: ParseContext) -> None:
        """Use another decimal mark for showing figures, and other products for new rows. No stored row changes."""
        self.context = context
        self.changed.emit()

    def refresh(self) -> None:
        """Save whatever is unsaved, and take in the changes that other windows have made."""
        self._book.synchronize()
        if self._book.has_unsaved_changes:
            self._retry_timer.start()
        state = self._state()
        if state == self._announced:
            return
        if state[0] is not self._announced[0]:
            self._figures = None
        self._announced = state
        self._entries = None
        self.chosen_rows = []
        if self._editing_id not in self._book.current.rows:
            self.editing = None
        self.changed.emit()

    def _state(self) -> tuple[Log, int, str]:
        return self._book.current, self._book.current.change_count, self.problem

    def add(self, inputs: Texts, sample: str = "") -> None:
        """Add the form's inputs as a row, with the present time."""
        self.add_entries([self._entry(inputs, sample, datetime.now())])

    def add_entries(self, entries: Iterable[LogEntry]) -> None:
        self.add_records([self._record(entry, self.context) for entry in entries])

    def add_records(self, records: Sequence[str]) -> None:
        """Add rows in the form in which `records` gives them, as one step to undo."""
        self.refresh()
        rows = self._book.current.new_rows(records)
        self._change(before=_as_removed(rows), after=rows)

    def recall(self, index: int) -> None:
        """Start to edit a row, and emit `recalled`. A product of the row that the user no longer has is added again."""
        row = self._rows()[index]
        kept = _read(row)
        products = {product.name: product for product in kept.products.values()}
        self.editing = kept.with_product_names(self._adopt(ParseContext(kept.entry.mark, products)))
        self._editing_id = row.id
        self.recalled.emit(self.editing)
        self.changed.emit()

    def update(self, inputs: Texts, sample: str = "") -> None:
        """Replace the row that is being edited, which keeps its time. If it has gone meanwhile, add a row instead."""
        self.refresh()
        if self.editing is None:
            self.add(inputs, sample)
            return
        row = self._book.current.rows[self._editing_id]
        record = self._record(self._entry(inputs, sample, self.editing.time), self.context)
        self.stop_editing()
        self._change(before=[row], after=[row._replace(record=record)])

    def update_all(self, inputs: Texts) -> None:
        """Give every row these inputs, as one step to undo. A blank text removes that input."""
        pairs = self._readable_rows()
        changed = [
            row._replace(record=kept.with_inputs(self.calculator, inputs, self.context).to_json())
            for row, kept in pairs
        ]
        self._change(before=[row for row, _ in pairs], after=changed)

    def stop_editing(self) -> None:
        if self.editing:
            self.editing = None
            self.changed.emit()

    def remove(self, indexes: Iterable[int]) -> None:
        all_rows = self._rows()
        rows = [all_rows[index] for index in indexes]
        self._change(before=rows, after=_as_removed(rows))

    def new_log(self) -> None:
        """Start an empty log. The present one stays among the earlier logs."""
        self.refresh()
        if self.count:
            self._switch(None)

    def earlier_logs(self) -> list[LogSummary]:
        self.refresh()
        return self._book.earlier_logs()

    def reopen(self, log_id: str) -> None:
        self._switch(log_id)

    def open_as_new(self, entries: Iterable[LogEntry], context: ParseContext | None = None) -> None:
        """Start a new log with these entries. `context` has their products, if those are not the user's own."""
        records = [self._record(entry, context or self.context) for entry in entries]
        with self.undo_stack.group():
            self.new_log()
            self.add_records(records)

    def _switch(self, log_id: str | None) -> None:
        previous = self._book.current.id
        self._open(log_id)
        self.undo_stack.push(partial(self._open, previous), partial(self._open, self._book.current.id))

    def _open(self, log_id: str | None) -> None:
        self._book.open(log_id)
        self.refresh()

    def _change(self, before: list[StoredRow], after: list[StoredRow]) -> None:
        if after:
            log = self._book.current
            self.undo_stack.push(partial(self._apply, log, before), partial(self._apply, log, after))
            self._apply(log, after)

    def _apply(self, log: Log, rows: list[StoredRow]) -> None:
        if log is not self._book.current:  # Another window has opened another log, and an undo must be seen.
            self._book.open(log.id)
        log.change(rows)
        self.refresh()
        index = self._index_of(rows[-1].id)
        if index is not None:
            self.row_touched.emit(index)

    def _index_of(self, row_id: str) -> int | None:
        rows = self._book.current.rows
        return list(rows).index(row_id) if row_id in rows else None

    def _rows(self) -> list[StoredRow]:
        return list(self._book.current.rows.values())

    def _entry(self, inputs: Texts, sample: str, time: datetime | None) -> LogEntry:
        return LogEntry(dict(inputs), self.context.mark, sample.strip(), time)

    def _record(self, entry: LogEntry, context: ParseContext) -> str:
        return KeptEntry.capture(self.calculator, entry, context).to_json()

    def records(self, rows: Sequence[int] | None = None) -> list[str]:
        """Return the stored form of some rows. With no rows, return that of the whole log."""
        records = [row.record or "" for row in self._book.current.rows.values()]
        return [records[index] for index in rows] if rows else records

    @property
    def figures(self) -> "LogFigures":
        if self._figures is None:
            from innage.viewmodels.log_figures import LogFigures

            self._figures = LogFigures(self.calculator)
        return self._figures

    def report(self, rows: Sequence[int] | None = None) -> "LogReport":
        """Return the table of some rows, or with no rows that of the whole log. This calculates whatever it needs."""
        if rows:
            return self.figures.report_of_part(self.records(rows), self.context.mark)
        return self.figures.report(self.records(), self.context.mark)

    def calculate_in_background(self) -> bool:
        """Return False if `report` would be quick. Otherwise return True, and emit `calculated` when it would be."""
        self._waiting_records = self.figures.lacking(self.records())
        if len(self._waiting_records) <= _MAX_ROWS_AT_ONCE:
            self._slice_timer.stop()
            return False
        self._slice_timer.start(0)
        return True

    def postpone_calculation(self) -> None:
        """Pause the calculation in the background for a moment, because the user is typing."""
        if self._slice_timer.isActive():
            self._slice_timer.start(_TYPING_PAUSE_MS)

    def _calculate_slice(self) -> None:
        self.figures.calculate(self._waiting_records, _SLICE_SECONDS)
        if self._waiting_records:
            self._slice_timer.start(0)
        else:
            self.calculated.emit()

    def rows_text(self, rows: Sequence[int] | None = None) -> str:
        """Return the headings and some rows, or all of them, as text to paste into a spreadsheet."""
        from innage.viewmodels import log_text

        return log_text.with_headings(self.report(rows))

    def row_text(self, inputs: Texts, sample: str = "") -> str:
        """Return a calculation as one line of text, with the columns that it would have in the log."""
        from innage.viewmodels import log_text

        kept = KeptEntry.capture(self.calculator, self._entry(inputs, sample, datetime.now()), self.context)
        return log_text.last_line(self.report().with_record(self.figures.calculate_entry(kept)))


def _read(row: StoredRow) -> KeptEntry:
    return KeptEntry.from_json(row.record or "")


def _as_removed(rows: list[StoredRow]) -> list[StoredRow]:
    return [row._replace(record=None) for row in rows]
