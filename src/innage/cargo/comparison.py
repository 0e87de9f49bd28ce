"""Our figure against the other party's."""

from decimal import Decimal
from typing import NamedTuple

from innage.cargo.columns import TRADED
from innage.cargo.settings import COMPARABLE, COMPARISON
from innage.cargo.totals import Totals, outcome_of
from innage.engine import cargo
from innage.engine.errors import InnageError, InputError
from innage.engine.rounding import TABLE_1
from innage.engine.units import Quantity
from innage.worksheet.calculation import Calculation
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import ImportNote
from innage.worksheet.worksheet import Values, Worksheet, read_fields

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


def _our_figure(totals: Totals, key: str | None, theirs: Quantity) -> Decimal:
    """In their unit."""
    if key is None:
        raise InputError("compare", f"is needed to say what the other figure is: {', '.join(COMPARABLE)}")
    offered = in_every_unit(totals, key)
    if theirs.unit not in offered or not theirs.number:
        raise InputError("reference", f"must be above 0, and in {' or '.join(map(pretty, offered))}")
    return offered[theirs.unit]


def in_every_unit(totals: Totals, key: str) -> dict[str, Decimal]:
    """A total in the sheet's own unit, and in the trade's."""
    traded = [totals[name] for name, each in TRADED.items() if each.total == key and name in totals]
    return {total.unit: total.value for total in (*reversed(traded), totals[key])}


class Compared(NamedTuple):
    ours: Decimal
    theirs: Quantity
    key: str  # of the total
    vef: Decimal | None
    past_tolerance: bool


def of(found: Calculation) -> Compared | None:
    """What a whole sheet or a parcel was compared with, if anything."""
    if found.errors or "difference" not in found.results:
        return None
    values = read_fields(COMPARISON, found.inputs, found.context, [])
    ours = abs(_our_figure(outcome_of(found), values["compare"], values["reference"]))
    percentages = (found.results[key].exact for key in KEYS if key.endswith("_percent") and key in found.results)
    past = any(abs(percent) > values["tolerance"].number for percent in percentages)
    return Compared(ours, values["reference"], values["compare"], values["vef"] and values["vef"].number, past)


def needed(found: Calculation) -> Compared:
    if compared := of(found):
        return compared
    if named := [parcel.title for parcel in found.parcels if of(parcel)]:
        raise InnageError(f"Choose the one parcel that it is about (--only): {', '.join(named)}.")
    raise InnageError("The other party's figure is needed, and which total it is (--reference and --compare).")


def _difference(sheet: Worksheet, key: str, label: str, ours: Decimal, theirs: Quantity, tolerance: Decimal) -> None:
    gap, percent = cargo.difference(ours, theirs.number)
    sheet.result(key, label, gap, _places(sheet, theirs), theirs.unit, _SOURCE)
    shown = sheet.result(f"{key}_percent", f"{label}, per cent", percent, 3, "%", _SOURCE)
    numbers = f"({ours:f} − {theirs.number:f}) / {theirs.number:f} × 100"
    sheet.step(label, "(ours − other) / other × 100", numbers, shown, "%", "")
    if abs(percent) > tolerance:
        what = label.replace("Difference", "The difference")
        sheet.warnings.append(ImportNote(f"{what}, {figure(shown)} %, is past the tolerance of {tolerance:f} %."))


def _places(sheet: Worksheet, theirs: Quantity) -> int:
    """Their fourth place is not rounded away."""
    typed = min(-int(theirs.number.as_tuple().exponent), TABLE_1[theirs.unit])
    return max(sheet.rounding(theirs.unit)[0], typed)
