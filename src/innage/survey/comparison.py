"""Our figure against the other party's."""

from decimal import Decimal

from innage.engine import cargo
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1
from innage.engine.units import Value
from innage.survey.columns import TRADED
from innage.survey.settings import COMPARABLE
from innage.survey.totals import Totals
from innage.worksheet.numbers import figure
from innage.worksheet.spelling import pretty
from innage.worksheet.worksheet import Values, Worksheet

KEYS = ("vef_adjusted", "difference", "difference_percent", "vef_difference", "vef_difference_percent")
_SOURCE = "ours − the other figure"


def record(values: Values, sheet: Worksheet, totals: Totals) -> None:
    theirs, tolerance = values["reference"], values["tolerance"].number
    ours = abs(_our_figure(totals, values["compare"], theirs))
    sheet.heading("Comparison")
    adjusted = None
    if vef := values["vef"]:
        adjusted = sheet.quantity("vef_adjusted", "Our figure with VEF", ours / vef.number, theirs.unit)
        sheet.step("With VEF", "Our figure / VEF", f"{ours:f} / {vef.number:f}", adjusted, theirs.unit, "")
    _difference(sheet, "difference", "Difference", ours, theirs, tolerance)
    if adjusted is not None:
        _difference(sheet, "vef_difference", "Difference with VEF", adjusted, theirs, tolerance)


def _our_figure(totals: Totals, key: str | None, theirs: Value) -> Decimal:
    """In their unit."""
    if key is None:
        raise InputError("compare", f"is needed to say what the other figure is: {', '.join(COMPARABLE)}")
    traded = [totals[name] for name, each in TRADED.items() if each.total == key and name in totals]
    offered = {total.unit: total.value for total in (*reversed(traded), totals[key])}
    if theirs.unit not in offered or not theirs.number:
        raise InputError("reference", f"must be above 0, and in {' or '.join(map(pretty, offered))}")
    return offered[theirs.unit]


def _difference(sheet: Worksheet, key: str, label: str, ours: Decimal, theirs: Value, tolerance: Decimal) -> None:
    gap, percent = cargo.difference(ours, theirs.number)
    sheet.result(key, label, gap, _places(sheet, theirs), theirs.unit, _SOURCE)
    shown = sheet.result(f"{key}_percent", f"{label}, per cent", percent, 3, "%", _SOURCE)
    numbers = f"({ours:f} − {theirs.number:f}) / {theirs.number:f} × 100"
    sheet.step(label, "(ours − other) / other × 100", numbers, shown, "%", "")
    if abs(percent) > tolerance:
        what = label.replace("Difference", "The difference")
        sheet.warnings.append(f"{what}, {figure(shown)} %, is past the tolerance of {tolerance:f} %.")


def _places(sheet: Worksheet, theirs: Value) -> int:
    """Their fourth place is not rounded away."""
    typed = min(-int(theirs.number.as_tuple().exponent), TABLE_1[theirs.unit])
    return max(sheet.rounding(theirs.unit)[0], typed)
