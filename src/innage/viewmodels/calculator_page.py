"""The view-model of one calculator's page, which joins its form to its log and to the other tabs."""

from PySide6.QtCore import QObject, Signal

from innage.logs.entry import LogEntry, next_sample_name, suggested_name
from innage.viewmodels import cargo_change
from innage.viewmodels.calculators import use_in
from innage.viewmodels.calculators.answer import Answer
from innage.viewmodels.calculators.form import SAMPLE
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session
from innage.viewmodels.tabs import CalculatorSpec
from innage.worksheet import render
from innage.worksheet.warnings import Suggestion


class CalculatorPageModel(QObject):
    """The commands of a calculator's page. `focus_wanted` carries the name of the field to type in next."""

    focus_wanted = Signal(str)

    def __init__(self, session: Session, spec: CalculatorSpec) -> None:
        super().__init__()
        self._session = session
        self.spec = spec
        self.form = session.sample_form(spec.name)
        self.log = session.log(spec.name)
        self._accepted_name = ""  # The name of the row that was added last, if it was a suggestion.
        self.log.recalled.connect(self._recall)
        self.log.changed.connect(self._log_changed)

    @property
    def answer(self) -> Answer:
        return self.spec.answer(self.form)

    @property
    def is_ready(self) -> bool:
        """Whether there is a finished calculation to log, to copy, to use in another tab or to certify."""
        return not self.form.calculation.errors

    @property
    def shows_products_link(self) -> bool:
        link = self.spec.products_link
        return link is not None and (not link.shown_with or self.form.shown(link.shown_with))

    def next_field(self) -> str:
        """Return the first field that has an error or is still needed, or else the first reading that is blank.

        The sample's name comes before the readings if the user is to type it or to check it.
        """
        form = self.form
        order = [name for name in self.spec.field_order(form.calculator) if form.shown(name)]
        unfinished = [name for name in order if name in form.calculation.errors]
        blank = [name for name in self._usual_readings() if not form.texts[name].strip()]
        name = (*unfinished, *blank, *self._usual_readings())[0]
        return SAMPLE.name if name in form.calculator.readings and self._needs_a_name() else name

    @property
    def _last_name(self) -> str:
        last = self.log.last_entry
        return last.sample if last else ""

    @property
    def is_name_suggested(self) -> bool:
        """Whether Sample has a counted name, which may also have been suggested before Innage was last closed."""
        form = self.form
        suggestions = (form.suggested_name, next_sample_name(self._last_name))
        return bool(form.sample) and form.sample in suggestions and not self.log.editing

    def _needs_a_name(self) -> bool:
        """Return whether the next sample starts at its name. It does not once the user has accepted a suggestion."""
        if self.form.has_readings or self.log.editing:
            return False
        if self.is_name_suggested:
            return not self._accepted_name or self._accepted_name != self._last_name
        return bool(self._last_name) and not self.form.sample

    def _usual_readings(self) -> list[str]:
        """Return the readings that the last entry had, or else those that are not folded away."""
        readings = [name for name in self.form.calculator.readings if self.form.shown(name)]
        last = self.log.last_entry
        last_readings = [name for name in readings if last and name in last.inputs]
        return last_readings or [name for name in readings if not self.form.fields[name].rare]

    # The log

    def press_enter(self, name: str) -> None:
        """Add the calculation to the log, or else go on to a field after `name` that is still to be typed.

        That is a field of the cargo while the form is unfinished, or one of the usual readings. So Enter can be typed
        after each value, as in a spreadsheet.
        """
        form = self.form
        order = [other for other in self.spec.field_order(form.calculator) if form.shown(other)]
        blank_later = [other for other in order[order.index(name) + 1 :] if not form.texts[other].strip()]
        if name not in form.calculator.readings and not self.is_ready:
            expected = [other for other in blank_later if other in form.calculation.errors or other in self.spec.cargo]
        else:
            expected = [other for other in blank_later if other in self._usual_readings() and not self.log.editing]
        if name in self.spec.cargo and self._needs_a_name():
            expected = sorted([*expected, SAMPLE.name], key=order.index)
        if expected and name not in form.calculation.errors:
            self.focus_wanted.emit(expected[0])
        else:
            self.submit()

    def submit(self) -> None:
        """Add the calculation to the log, or store the row that is being changed, and prepare for the next sample."""
        form = self.form
        if not self.is_ready:
            form.show_missing()
        elif self.log.editing:
            self.log.update(form.inputs(), form.sample)
        else:
            has_readings = form.has_readings
            self._add()
            if not has_readings:  # Intraconversion is being used for densities alone.
                self.focus_wanted.emit(self.spec.field_order(form.calculator)[0])
                return
        self.focus_wanted.emit(self.next_field())

    def _add(self) -> None:
        form = self.form
        next_name = suggested_name(form.sample, self._last_name)
        self._accepted_name = form.sample if form.sample == form.suggested_name else ""
        with form.history.group():
            self.log.add(form.inputs(), form.sample)
            form.clear_readings(next_name)

    def cargo_message(self) -> tuple[Notice, Suggestion | None]:
        """Return a warning if the form's cargo differs from that of every row, with a link for `apply_cargo`."""
        change = cargo_change.find(self.form, self.log)
        rows = {1: "the row", 2: "both rows"}.get(self.log.count, f"all {self.log.count:,} rows")
        link = Suggestion(f"Apply the change to {rows}", "", "") if change.inputs else None
        return Notice(change.text, Severity.WARNING), link

    def apply_cargo(self) -> None:
        if inputs := cargo_change.find(self.form, self.log).inputs:
            self.log.update_all(inputs)
            self.focus_wanted.emit(self.next_field())

    def _recall(self, entry: LogEntry) -> None:
        self.form.show_row(entry)
        self.focus_wanted.emit(self.next_field())

    def _log_changed(self) -> None:
        self.form.end_undo_step()
        if self.log.editing is None:
            self.form.leave_row()

    def cancel_change(self) -> None:
        """Leave the recalled row as it is in the log, and bring back what the form held before."""
        if self.log.editing:
            self.log.stop_editing()
            self.focus_wanted.emit(self.next_field())

    # The other commands

    def row_text(self) -> str:
        """Return the calculation as one line for a spreadsheet."""
        return self.log.row_text(self.form.inputs(), self.form.sample)

    def full_text(self) -> str:
        """Return the inputs, the results and the working for a spreadsheet."""
        return render.clipboard_text(self.form.calculation)

    def offers(self) -> list[use_in.Offer]:
        """Return the entries of the "Use in" menu."""
        return use_in.menu_entries(self.form.calculation)

    def use(self, offer: use_in.Offer) -> None:
        """Put the offer's figures into the inputs of the calculator that it names, and show that calculator."""
        self._session.log(offer.calculator).stop_editing()
        self._session.sample_form(offer.calculator).fill(offer.inputs)
        self._session.page_requested.emit(offer.calculator)

    def load_example(self) -> None:
        self.log.stop_editing()
        self.form.replace(self.form.calculator.example)

    def clear_readings(self) -> None:
        self.form.clear_readings()
        self.focus_wanted.emit(self.next_field())

    def start_again(self) -> None:
        self.log.stop_editing()
        self.form.start_again()
        self.focus_wanted.emit(self.next_field())

    def undo(self) -> None:
        """Undo the last change of the form or the log. While a row is being changed, cancel that change instead."""
        if self.log.editing:
            self.cancel_change()
        else:
            self.form.history.undo()

    def redo(self) -> None:
        if not self.log.editing:
            self.form.history.redo()
