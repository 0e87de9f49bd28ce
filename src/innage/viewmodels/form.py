"""The fields of a form as the user has typed them, and a form that is calculated after every change."""

import re
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QObject, Signal

from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.undo_stack import UndoStack
from innage.worksheet import numbers
from innage.worksheet.calculation import Calculation, first_error
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import NOT_AN_OPTION, Choice, Field, Measure, ParseContext, Texts, restated, with_unit
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import Suggestion

NO_CHOICE = "None"
_LIMITS = r"-?[0-9.]+(?: to -?[0-9.]+)?"
_BOTH_SCALES = re.compile(rf"({_LIMITS} °[CF]) \(({_LIMITS} °([CF]))\)")


class FormModel(QObject):
    """The text and the unit of each field. Input that is half typed stays as text.

    `edited` is emitted after every change. `loaded` is emitted before it when the change did not come from typing.
    """

    edited = Signal()
    loaded = Signal()

    def __init__(self, fields: Sequence[Field], context: ParseContext) -> None:
        super().__init__()
        self.fields = {field.name: field for field in fields}
        self.context = context
        self.texts = {field.name: field.default for field in fields}
        self.units: dict[str, str] = {}
        for field in fields:
            if isinstance(field.kind, Measure) and field.kind.units:
                self.units[field.name] = field.kind.units[0]

    @property
    def started(self) -> bool:
        """Whether any field differs from its default."""
        return any(text != self.fields[name].default for name, text in self.texts.items())

    def shown(self, name: str) -> bool:
        """Return whether a field applies, given what is in the other fields."""
        rule = self.fields[name].shown
        return rule is None or rule(self.texts, self.context)

    def label(self, name: str) -> str:
        return self.fields[name].label

    def inputs(self) -> dict[str, str]:
        """Return the text of each field that is filled in, with its unit. Hidden fields are left out."""
        return {
            name: with_unit(text, pretty(self.units.get(name, "")))
            for name, text in self.texts.items()
            if text.strip() and self.shown(name)
        }

    def options(self, name: str) -> dict[str, str]:
        """Return the label of each option of a choice. A text that is not an option is listed too, so it is seen."""
        field = self.fields[name]
        assert isinstance(field.kind, Choice)
        options = {}
        if not field.default:
            options[""] = "Choose…" if field.required else field.blank_label or NO_CHOICE
        options |= field.kind.labels(self.context)
        options.setdefault(self.texts[name], self.texts[name])
        return options

    def find_option(self, name: str, text: str) -> str:
        """Return the key of the option that a text names in full, or "" if there is none."""
        kind = self.fields[name].kind
        if own_products := kind.products(text, self.context):
            return own_products[0].name
        if text and isinstance(kind, Choice):
            return kind.key(text) or ""
        return ""

    def field_notice(self, name: str, error: str) -> Notice:
        """Return the message under a field: its error, or else a hint about what was typed."""
        field = self.fields[name]
        text = self.texts[name]
        if not error:
            return Notice(field.kind.hint(text, self.context))
        if text.strip() and isinstance(field.kind, Choice) and error.startswith(NOT_AN_OPTION):
            return Notice(f"{field.label} must be one of those in the list.", Severity.ERROR)
        if text.strip():
            error = _with_scale_first(error, self.units.get(name, ""))
            return Notice(_as_sentence(f"{field.label} {error}"), Severity.ERROR)
        if self._is_missing(name):
            return Notice(f"Needed. {field.help}", Severity.PROMPT)
        return Notice(f"{field.label} {error}.", Severity.PROMPT)

    def _is_missing(self, name: str) -> bool:
        """Return whether a blank field's only error is that it must be filled in."""
        return self.fields[name].required

    def suggestion(self, name: str) -> Suggestion | None:
        """Return a likely correction for a field that has a message."""
        return None

    def take_suggestion(self, name: str) -> None:
        if suggestion := self.suggestion(name):
            self.fill({suggestion.field: suggestion.text})

    def fill(self, changes: Texts) -> None:
        """Change some of the fields. The texts have the form's decimal mark."""
        self.load(changes, self.context.mark, keep_others=True)

    def type(self, name: str, text: str) -> None:
        """Set a field's text. A unit that is typed after the number becomes the field's unit."""
        self.texts[name] = text
        self._take_typed_unit(name)
        self.edited.emit()

    def choose_unit(self, name: str, unit: str) -> None:
        self._remove_typed_unit(name)
        self.units[name] = unit
        self.edited.emit()

    def finish_typing(self, name: str) -> None:
        """Tidy a field that the user has left."""
        self._remove_typed_unit(name)

    def _remove_typed_unit(self, name: str) -> None:
        """Remove the unit from a field's text, because the list beside the field shows it too."""
        if self._typed_unit(name):
            self.texts[name] = numbers.split(self.texts[name])[0]

    def _take_typed_unit(self, name: str) -> None:
        if unit := self._typed_unit(name):
            self.units[name] = unit

    def _typed_unit(self, name: str) -> str:
        digits, rest = numbers.split(self.texts[name])
        kind = self.fields[name].kind
        unit = kind.unit_named(rest) if digits and isinstance(kind, Measure) else None
        return unit if unit and unit in kind.units else ""

    def load(self, inputs: Texts, mark: str = ".", *, keep_others: bool = False) -> None:
        """Fill the form with inputs that were written with the decimal mark `mark`.

        The fields that are not among the inputs go back to their defaults, unless `keep_others` is set.
        """
        inputs = restated(self.fields.values(), inputs, mark, self.context.mark)
        for name, field in self.fields.items():
            if keep_others and name not in inputs:
                continue
            text = inputs.get(name, "") or field.default
            if isinstance(field.kind, Choice) and text and not field.kind.products(text, self.context):
                text = field.kind.key(text) or text
            self.texts[name] = text
            self._take_typed_unit(name)
            self._remove_typed_unit(name)
        self._complete_loading()
        self.loaded.emit()
        self.edited.emit()

    def _complete_loading(self) -> None:
        """Adjust the texts that `load` has set, before anything shows them."""

    def set_context(self, context: ParseContext) -> None:
        """Use another decimal mark or other products. Every number keeps its value."""
        old_mark = self.context.mark
        self.context = context
        self.load(self.texts, old_mark)

    def state(self) -> dict[str, Any]:
        """Return what `restore` needs, in a form that can be saved as JSON."""
        return {"texts": dict(self.texts), "units": dict(self.units), "mark": self.context.mark}

    def restore(self, state: dict[str, Any]) -> None:
        """Go back to an earlier `state()`, ignoring any part of it that is damaged."""
        units = _texts_in(state.get("units"))
        for name in self.units:
            if units.get(name) in self.fields[name].kind.units:
                self.units[name] = units[name]
        self.load(_texts_in(state.get("texts")), "," if state.get("mark") == "," else ".")


class CalculatorModel(FormModel):
    """A calculator's form, and its calculation. `calculated` is emitted after every change.

    `extra_fields` are kept with the form, but are not inputs of the calculation.
    """

    calculated = Signal()

    def __init__(
        self, calculator: Calculator, context: ParseContext, history: UndoStack, extra_fields: Sequence[Field] = ()
    ) -> None:
        super().__init__((*calculator.fields, *extra_fields), context)
        self.calculator = calculator
        self.history = history
        self._blank = calculator.calculate({}, context, explain=False)
        self.calculation: Calculation = self._blank
        self.edited.connect(self._calculate)

    def _calculate(self) -> None:
        self.calculation = self._blank  # If the calculation fails unexpectedly, no old figure stays on the screen.
        try:
            self.calculation = self.calculator.calculate(self.inputs(), self.context, in_window=True)
        finally:
            self.calculated.emit()

    def replace(self, inputs: Texts, mark: str = ".", *, keep_others: bool = False) -> None:
        """Fill the form as `load` does, in a step that can be undone."""
        self.start_undo_step()
        self.load(inputs, mark, keep_others=keep_others)

    def fill(self, changes: Texts) -> None:
        """Change some of the fields, in a step that can be undone."""
        self.replace(changes, self.context.mark, keep_others=True)

    def suggestion(self, name: str) -> Suggestion | None:
        return self.calculation.suggestions.get(name)

    def start_undo_step(self) -> None:
        """Make the next Undo return the whole form to its present state."""
        other_state = self.state()

        def swap_states() -> None:
            nonlocal other_state
            present_state = self.state()
            self.restore(other_state)
            other_state = present_state

        self.history.push(swap_states, swap_states)

    @property
    def has_invalid_input(self) -> bool:
        """Whether something that was typed is wrong. A field that is only blank does not count."""
        return any(name in self.calculation.inputs for name in self.calculation.errors)

    def notice(self) -> str:
        """Return the reason why there are no results, or else the warnings."""
        errors = self.calculation.errors
        labels = {name: field.label for name, field in self.fields.items()}
        if self.has_invalid_input:  # The error is given in full, because its field may have scrolled out of sight.
            return _as_sentence(first_error(errors, self.calculation.inputs, labels))
        if errors:
            blank = [label for name, label in labels.items() if name in errors and not self.texts[name]]
            return f"Still needed: {', '.join(blank)}."
        return " ".join(map(str, self.calculation.warnings))

    def _is_missing(self, name: str) -> bool:
        return name in self.calculation.missing


def _with_scale_first(error: str, unit: str) -> str:
    """Return an error in which limits that are given in both temperature scales have the field's `unit` first."""
    return _BOTH_SCALES.sub(lambda match: f"{match[2]} ({match[1]})" if match[3] == unit else match[0], error)


def _as_sentence(text: str) -> str:
    return text if text.endswith("?") else f"{text}."


def _texts_in(value: object) -> dict[str, str]:
    """Return the entries of a stored dictionary that are text. Anything other than a dictionary has none."""
    if not isinstance(value, dict):
        return {}
    return {name: text for name, text in value.items() if isinstance(text, str)}
