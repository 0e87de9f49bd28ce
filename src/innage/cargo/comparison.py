"""Comparing our total with another party's figure."""

from decimal import Decimal

from innage.cargo.model import Contract, DeclaredFigure
from innage.cargo.quantities import Quantities
from innage.cargo.results import Comparison, Difference, JobReport
from innage.cargo.settings import COMPARABLE_TOTALS
from innage.cargo.warnings import PastTolerance
from innage.engine import cargo
from innage.engine.errors import InputError
from innage.engine.rounding import TABLE_1, decimal_places
from innage.engine.units import Quantity
from innage.worksheet.errors import InputNeeded
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import Worksheet

_SOURCE = "ours − the other figure"


def compare(quantities: Quantities, declared: DeclaredFigure, contract: Contract, sheet: Worksheet) -> Comparison:
    """Compare our total with the other party's figure, `declared`, and write the working and warnings on `sheet`.

    Our total is taken without its sign, so a discharge counts as positive. Raise an `InputError` if `declared` does not
    say which total it is, is zero, or is in a unit that we do not have for that total.
    """
    theirs, total = declared
    if total is None:
        totals = ", ".join(COMPARABLE_TOTALS.values())
        raise InputError("compare", f"is needed to say what the other figure is: {totals}")
    our_figures = quantities.in_every_unit(total)
    if theirs.unit not in our_figures or not theirs.number:
        raise InputError("reference", f"must be above 0, and in {' or '.join(map(pretty, our_figures))}")
    ours = abs(our_figures[theirs.unit])

    sheet.heading("Comparison")
    if contract.vef is None:
        return Comparison(total, ours, theirs, difference(ours, theirs, contract.tolerance, sheet, with_vef=False))
    adjusted = sheet.quantity("vef_adjusted", "Our figure with VEF", ours / contract.vef, theirs.unit)
    sheet.step("With VEF", "Our figure / VEF", f"{ours:f} / {contract.vef:f}", adjusted, theirs.unit, "")
    return Comparison(
        total,
        ours,
        theirs,
        difference=difference(ours, theirs, contract.tolerance, sheet, with_vef=False),
        vef=contract.vef,
        ours_with_vef=sheet.results["vef_adjusted"],
        difference_with_vef=difference(adjusted, theirs, contract.tolerance, sheet, with_vef=True),
    )


def difference(ours: Decimal, theirs: Quantity, tolerance: Decimal, sheet: Worksheet, *, with_vef: bool) -> Difference:
    """Return our figure less theirs. The working, and a warning if it exceeds the tolerance, are written on `sheet`."""
    label = "Difference with VEF" if with_vef else "Difference"
    gap, percent = cargo.difference(ours, theirs.number)
    sheet.result("difference", label, gap, _difference_decimals(sheet, theirs), theirs.unit, _SOURCE)
    rounded = sheet.result("percent", f"{label}, per cent", percent, 3, "%", _SOURCE)
    numbers = f"({ours:f} − {theirs.number:f}) / {theirs.number:f} × 100"
    sheet.step(label, "(ours − other) / other × 100", numbers, rounded, "%", "")
    past_tolerance = abs(percent) > tolerance
    if past_tolerance:
        sheet.warnings.append(PastTolerance(rounded, tolerance, with_vef))
    return Difference(sheet.results["difference"], sheet.results["percent"], past_tolerance)


def _difference_decimals(sheet: Worksheet, theirs: Quantity) -> int:
    """Return the decimal places of the difference: the job's, or the other party's if their figure has more.

    The other party's places count only up to the number that Table 1 of API MPMS 11.5.1 gives for the unit.
    """
    typed = min(decimal_places(theirs.number), TABLE_1[theirs.unit])
    return max(sheet.rounding(theirs.unit)[0], typed)


def require(report: JobReport) -> Comparison:
    """Return the comparison of the whole job, or raise an error that says what is lacking."""
    if report.site.comparison:
        return report.site.comparison
    if compared := [parcel.id.name for parcel in report.site.parcels if parcel.comparison]:
        raise InputNeeded(f"Choose one of these parcels: {', '.join(compared)}.", "only")
    raise InputNeeded("Enter the other party's figure, and choose which total it is.", "reference", "compare")
