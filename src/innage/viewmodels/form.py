"""A form's fields as the user has typed them, and a calculator on top of one."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QObject, Signal

from innage.worksheet import numbers
from innage.worksheet.calculation import Calculation, first_error
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Choice, Field, Measure, ParseContext, Texts, restated, with_unit
from innage.worksheet.unit_names import pretty, unit_of


class FormModel(QObject):
    """Half-typed input stays text. `edited` follows every change; `loaded`, one that did not come from typing."""

    edited = Signal()
    loaded = Signal()

    def __init__(self, fields: Sequence[Field], context: ParseContext) -> None:
        super().__init__()
        self.fields = {field.name: field for field in fields}
        self.context = context
        self.texts = {field.name: field.default for field in fields}
        self.units = {f.name: f.kind.units[0] for f in fields if isinstance(f.kind, Measure) and f.kind.units}

    def type(self, name: str, text: str) -> None:
        """A unit typed after the number becomes the field's unit."""
        self.texts[name] = text
        self.units |= self._typed_unit(name)
        self.edited.emit()

    def choose_unit(self, name: str, unit: str) -> None:
        self.tidy(name)
        self.units[name] = unit
        self.edited.emit()

    def tidy(self, name: str) -> None:
        """Takes a typed unit out of the text, where it would stand twice."""
        if self._typed_unit(name):
            self.texts[name] = numbers.split(self.texts[name])[0]

    def _typed_unit(self, name: str) -> dict[str, str]:
        digits, rest = numbers.split(self.texts[name])
        unit = unit_of(rest) if digits else None
        return {name: unit} if unit and unit in self.fields[name].kind.units else {}

    @property
    def started(self) -> bool:
        return any(text != self.fields[name].default for name, text in self.texts.items())

    def shown(self, name: str) -> bool:
        rule = self.fields[name].shown
        return rule is None or rule(self.texts, self.context)

    def inputs(self) -> dict[str, str]:
        """What a hidden field holds is kept, but not used."""
        used = ((name, text) for name, text in self.texts.items() if text.strip() and self.shown(name))
        return {name: with_unit(text, pretty(self.units.get(name, ""))) for name, text in used}

    def load(self, inputs: Texts, mark: str = ".", *, keep_others: bool = False) -> None:
        """`mark` is the decimal mark that the inputs were written under."""
        inputs = restated(self.fields.values(), inputs, mark, self.context.mark)
        for name, field in self.fields.items():
            if name in inputs or not keep_others:
                text = inputs.get(name, "") or field.default
                if isinstance(field.kind, Choice) and text and not field.kind.products(text, self.context):
                    text = field.kind.key(text) or text
                self.texts[name] = text
                self.units |= self._typed_unit(name)
                self.tidy(name)
        self.loaded.emit()
        self.edited.emit()

    def set_context(self, context: ParseContext) -> None:
        before, self.context = self.context.mark, context
        self.load(self.texts, before)

    def hint(self, name: str) -> str:
        return self.fields[name].kind.hint(self.texts[name]) or self.fields[name].help

    def state(self) -> dict[str, Any]:
        return {"texts": dict(self.texts), "units": dict(self.units), "mark": self.context.mark}

    def restore(self, state: dict[str, Any]) -> None:
        """Whatever is damaged in the state is passed over."""
        texts, units = (dict(part) if isinstance(part := state.get(key), dict) else {} for key in ("texts", "units"))
        for name in self.units:
            if units.get(name) in self.fields[name].kind.units:
                self.units[name] = units[name]
        typed = {name: text for name, text in texts.items() if isinstance(text, str)}
        self.load(typed, "," if state.get("mark") == "," else ".")


class CalculatorModel(FormModel):
    calculated = Signal()

    def __init__(self, calculator: Calculator, context: ParseContext, state: dict[str, Any]) -> None:
        starting = {start.name: start.text for start in calculator.starting}
        super().__init__([f._replace(default=starting.get(f.name, f.default)) for f in calculator.fields], context)
        self.calculator = calculator
        self._previous: dict[str, Any] | None = None
        self._blank = calculator.calculate({}, context, explain=False)
        self.restore(state)
        self.calculation: Calculation = calculator.calculate(self.inputs(), context)
        self.edited.connect(self._calculate)

    def inputs(self) -> dict[str, str]:
        texts = super().inputs()
        idle = {start.name for start in self.calculator.starting if start.serves and start.serves not in texts}
        return {name: text for name, text in texts.items() if name not in idle}

    def lacking(self, key: str) -> str:
        """Why a result is missing, in a few words."""
        optional = self.calculator.main.get(key, "").partition("|")[0].split()
        optional = [name for name in optional if name not in self.calculation.inputs]
        for name in (*(name for name in self.fields if name in self.calculation.errors), *optional):
            label = self.fields[name].label
            words = f"the {label.lower()}" if label[1:].islower() and name != "to" else label
            return f"Check {words}" if self.texts[name].strip() else f"Needs {words}"
        return ""

    def _calculate(self) -> None:
        try:
            self.calculation = self._blank  # should the next line fail, no stale figure stays on the screen
            self.calculation = self.calculator.calculate(self.inputs(), self.context)
        finally:
            self.calculated.emit()

    def replace(self, inputs: Texts, mark: str = ".", *, keep_others: bool = False) -> None:
        """`load`, which `undo` can undo."""
        self._previous = self.state()
        self.load(inputs, mark, keep_others=keep_others)

    def forget_previous(self) -> None:
        self._previous = None

    def undo(self) -> None:
        if self._previous:
            state, self._previous = self._previous, self.state()
            self.restore(state)

    def notice(self) -> str:
        """Why there are no results, or else what to beware of."""
        errors, inputs = self.calculation.errors, self.calculation.inputs
        if errors.keys() & inputs.keys():  # in full, for its field may have scrolled out of sight
            reason = first_error(errors, inputs, {name: field.label for name, field in self.fields.items()})
            return reason if reason.endswith("?") else f"{reason}."
        if errors:
            blank = [field.label for name, field in self.fields.items() if name in errors and not self.texts[name]]
            return f"Still needed: {', '.join(blank)}."
        return " ".join(map(str, self.calculation.warnings))
