"""Distinguishes a value that is only unfinished, such as 3 on the way to 31.7, from one that is wrong."""

from collections.abc import Iterator

from innage.viewmodels.form import CalculatorModel
from innage.worksheet import numbers
from innage.worksheet.fields import Choice, Measure, with_unit
from innage.worksheet.unit_names import pretty, squash

_NEXT_DIGITS = ("0", "5", "9", "00", "50", "99")


def could_become_valid(form: CalculatorModel, name: str) -> bool:
    """Return whether typing a little more at the end of a field could remove its error."""
    inputs = form.inputs()
    for text in _completions(form, name):
        calculation = form.calculator.calculate(inputs | {name: text}, form.context, explain=False)
        if name not in calculation.errors:
            return True
    return False


def _completions(form: CalculatorModel, name: str) -> Iterator[str]:
    """Yield some of the values that start with what has been typed in a field."""
    kind = form.fields[name].kind
    text = form.texts[name].strip()
    if isinstance(kind, Choice):
        for key, label in kind.labels(form.context).items():
            if squash(text) in squash(f"{label} {kind.aliases.get(key, '')}"):
                yield key
    elif isinstance(kind, Measure):
        digits, rest = numbers.split(text)
        yield from (word for word in kind.words if word.startswith(text.casefold()))
        if digits and rest:
            yield from (f"{digits} {unit}" for unit in kind.units if squash(unit).startswith(squash(rest)))
        unit = pretty(form.units.get(name, ""))
        yield from (with_unit(text + more, unit) for more in _NEXT_DIGITS)
