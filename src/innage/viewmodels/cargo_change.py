"""Finding the cargo settings that all the rows of a log share, and that the form now gives differently."""

from contextlib import suppress
from typing import NamedTuple

from innage.logs.entry import LogEntry
from innage.viewmodels.calculators.form import SampleForm
from innage.viewmodels.log import LogModel
from innage.viewmodels.tabs import CALCULATOR_SPECS
from innage.worksheet.fields import Field, Measure, ParseContext, Texts
from innage.worksheet.numbers import NumberError

_DENSITY_FIELDS = {"density", "base", "density_at", "density_in"}  # Each has a meaning only with the others.
_IMPLIED_BASE = "60F"  # A row has no base only if its density is a gravity, which is at 60 °F.


class CargoChange(NamedTuple):
    """How the form differs from every row of the log."""

    text: str = ""  # It is "" if there is no difference.
    inputs: dict[str, str] | None = None  # The form's texts. It is None if they cannot be given to the rows.


def find(form: SampleForm, log: LogModel) -> CargoChange:
    """Return the change. There is none while a row is being edited, or while the form's cargo is unfinished."""
    last = log.last_entry
    if last is None or log.editing or last.inputs.keys().isdisjoint(form.calculator.readings):
        return CargoChange()
    fields = _cargo_fields(form)
    if any(field.name in form.calculation.errors for field in fields):
        return CargoChange()
    typed = LogEntry(form.inputs(), form.context.mark)
    changed = [field for field in fields if _value(field, typed) != _value(field, last) and _is_shared(field, log)]
    if not changed:
        return CargoChange()
    text = " ".join(
        f"{field.label}: the log has {_shown(field, last, form)}, but the form now has {_shown(field, typed, form)}."
        for field in changed
    )
    inputs = {field.name: typed.inputs.get(field.name, "") for field in changed}
    return CargoChange(text, inputs if _suits_every_row(inputs, form, log) else None)


def _suits_every_row(inputs: Texts, form: SampleForm, log: LogModel) -> bool:
    """Return whether the inputs mean the same in every row. A typed VCF is for only one temperature and one base."""
    if inputs.get("vcf"):
        return False
    if "base" in inputs and any("vcf" in entry.inputs for entry in log.entries()):
        return False
    if _DENSITY_FIELDS.isdisjoint(inputs):
        return True
    return all(_is_shared(field, log) for name, field in form.fields.items() if name in _DENSITY_FIELDS)


def _cargo_fields(form: SampleForm) -> list[Field]:
    calculator = form.calculator
    spec = CALCULATOR_SPECS[calculator.name]
    names = (*spec.cargo, *spec.options(calculator))
    return [form.fields[name] for name in names if name not in calculator.readings and form.shown(name)]


def _is_shared(field: Field, log: LogModel) -> bool:
    examples = {(entry.inputs.get(field.name), entry.mark): entry for entry in log.entries()}
    return len({_value(field, entry) for entry in examples.values()}) == 1


def _text(field: Field, entry: LogEntry) -> str:
    return entry.inputs.get(field.name) or field.default or (_IMPLIED_BASE if field.name == "base" else "")


def _value(field: Field, entry: LogEntry) -> object:
    """Return what an input means, so that "0.87 g/mL" and "0,870 g/mL" are equal."""
    text = _text(field, entry)
    if text and isinstance(field.kind, Measure):
        with suppress(NumberError):
            return field.kind.read(text, ParseContext(entry.mark))[0]
    return field.kind.show(text).casefold()


def _shown(field: Field, entry: LogEntry, form: SampleForm) -> str:
    text = field.kind.restate(_text(field, entry), entry.mark, form.context.mark)
    return field.kind.show(text) if text else "none"
