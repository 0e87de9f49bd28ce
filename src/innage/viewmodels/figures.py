"""A single result as the window shows it: with a title above it, and a caption below."""

from decimal import Decimal
from typing import NamedTuple

from innage.viewmodels.form import CalculatorModel
from innage.worksheet.numbers import grouped, plain, with_minus_sign
from innage.worksheet.unit_names import pretty


class Figure(NamedTuple):
    """While it has no `text`, its caption says why."""

    title: str
    text: str = ""
    copied: str = ""  # The bare number, which a click puts on the clipboard.
    caption: str = ""


def figure(title: str, number: Decimal, unit: str, mark: str, caption: str = "") -> Figure:
    return Figure(
        title, f"{with_minus_sign(grouped(number, mark))} {pretty(unit)}".strip(), plain(number, mark), caption
    )


def result_figure(form: CalculatorModel, key: str, title: str) -> Figure:
    """Return one of a form's results, with its source as the caption. `title` is used until there is a result."""
    result = form.calculation.results.get(key)
    if result is None:
        return Figure(title, caption=why_missing(form, key))
    return figure(result.label, result.value, result.unit, form.context.mark, result.source)


def why_missing(form: CalculatorModel, key: str) -> str:
    """Return a few words that name the first input which keeps a result from being calculated."""
    calculation = form.calculation
    needed = form.calculator.main.get(key, "").partition("|")[0].split()
    names = [name for name in form.fields if name in calculation.errors]
    names.sort(key=lambda name: name in form.calculator.readings)  # The form shows the readings after the cargo.
    names += [name for name in needed if name not in calculation.inputs]
    if not names:
        return ""
    label = form.fields[names[0]].label
    if label[1:].islower():  # An abbreviation such as VEF stays as it is.
        label = f"the {label.lower()}"
    return f"Check {label}" if form.texts[names[0]].strip() else f"Needs {label}"
