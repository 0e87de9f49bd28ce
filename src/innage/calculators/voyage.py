"""The Voyage analysis: the loss on each leg of a voyage, for one grade and one port at each end."""

from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from innage.engine.errors import InputError
from innage.engine.units import VOLUMES, WEIGHTS, Quantity
from innage.worksheet import standard_fields
from innage.worksheet.amounts import Amount
from innage.worksheet.calculation import Calculation, Cell, Fact, Table, TableRole, Waterfall
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Choice, Field
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values, Worksheet

ORDER = "MPMS 17.5 order"
LEGS = {"load": "Load", "transit": "Transit", "obq_rob": "OBQ and ROB", "discharge": "Discharge"}
_LABELS = LEGS | {"total": "Total", "vef_load": "Load, with VEF"}
_QUANTITY = Amount(VOLUMES + WEIGHTS, implied="")
FIGURES = tuple(
    Field(name, label, _QUANTITY, text, required=True)
    for name, label, text in (
        ("bill_of_lading", "Bill of lading", "The shore's figure at the load port."),
        ("obq", "OBQ", "The quantity on board before loading."),
        ("sailing", "Sailing", "The quantity on board after loading, including the OBQ."),
        ("arrival", "Arrival", "The quantity on board before discharge."),
        ("rob", "ROB", "The quantity remaining on board after discharge."),
        ("outturn", "Outturn", "The shore's figure at the discharge port."),
    )
)
# These have the same keys as a cargo's totals.
_VOLUMES = {"tcv": "TCV", "gsv": "GSV", "nsv": "NSV"}
_WEIGHTS = {
    "weight_air": "Gross in air",
    "weight_vacuo": "Gross in vacuo",
    "net_weight_air": "Net in air",
    "net_weight_vacuo": "Net in vacuo",
}
BASIS = Field("basis", "Figures are", Choice(_VOLUMES | _WEIGHTS), "Needed only to take a figure from a saved job.")


@dataclass(frozen=True, eq=False, repr=False)
class LegPastTolerance(CalculationWarning):
    leg: str
    percent: Decimal
    tolerance: Decimal

    def __str__(self) -> str:
        return f"{_LABELS[self.leg]}: {figure(self.percent)} % exceeds the tolerance of {self.tolerance:f} %."


def compute(values: Values, sheet: Worksheet) -> None:
    bill, unit = values["bill_of_lading"]
    if not (bill and unit):
        raise InputError("bill_of_lading", "must be above 0, and have its unit")
    if values["basis"] and (values["basis"] in _WEIGHTS) != (unit in WEIGHTS):
        raise InputError("basis", f"does not match a bill of lading in {pretty(unit)}")
    sheet.standards.append("in the order of API MPMS 17.5")
    sheet.facts[Fact.PERCENTAGES] = "of the bill of lading"
    leg = partial(_record_leg, values, sheet)

    sailing = _cargo(values, "sailing")
    obq = _residue(values, "obq", "sailing")
    leg("load", "(sailing − OBQ) − bill of lading", f"({sailing:f} − {obq:f}) − {bill:f}", sailing - obq - bill)
    if vef := values["vef"]:
        numbers = f"({sailing:f} − {obq:f}) / {vef.number:f} − {bill:f}"
        leg("vef_load", "(sailing − OBQ) / VEF − bill of lading", numbers, (sailing - obq) / vef.number - bill)
    arrival = _cargo(values, "arrival")
    leg("transit", "arrival − sailing", f"{arrival:f} − {sailing:f}", arrival - sailing)
    rob = _residue(values, "rob", "arrival")
    leg("obq_rob", "OBQ − ROB", f"{obq:f} − {rob:f}", obq - rob)
    outturn = _cargo(values, "outturn")
    leg("discharge", "outturn − (arrival − ROB)", f"{outturn:f} − ({arrival:f} − {rob:f})", outturn - arrival + rob)
    leg("total", "outturn − bill of lading", f"{outturn:f} − {bill:f}", outturn - bill)
    _summarize(sheet, unit)


def _number(values: Values, name: str) -> Decimal:
    """Return the number of the input `name`, which must have the bill of lading's unit. Only 0 may have no unit."""
    quantity: Quantity = values[name]
    unit = values["bill_of_lading"].unit
    if quantity.unit != unit and (quantity.number or quantity.unit):
        raise InputError(name, f"must be in {pretty(unit)}, like the bill of lading")
    return quantity.number


def _cargo(values: Values, name: str) -> Decimal:
    """Return the number of the input `name`. Raise if it is 0, or is not in the bill of lading's unit."""
    number = _number(values, name)
    if not number:
        raise InputError(name, "must be above 0")
    return number


def _residue(values: Values, name: str, on_board: str) -> Decimal:
    """Return the number of the input `name`, the OBQ or ROB. Raise unless it is less than the input `on_board`."""
    number = _number(values, name)
    if number >= values[on_board].number:
        raise InputError(name, f"must be less than the {on_board} figure")
    return number


def _record_leg(values: Values, sheet: Worksheet, key: str, formula: str, numbers: str, exact: Decimal) -> None:
    """Record a leg's difference, as a quantity and in per cent, and warn if it exceeds the tolerance."""
    bill, unit = values["bill_of_lading"]
    label = _LABELS[key]
    places, _ = sheet.rounding(unit)
    rounded = sheet.result(f"{key}_difference", label, exact, places, unit, formula)
    exact_percent = exact / bill * 100
    percent = sheet.result(f"{key}_difference_percent", f"{label}, per cent", exact_percent, 3, "%", ORDER)
    sheet.step(label, formula, numbers, rounded, unit, ORDER)
    tolerance = values["tolerance"].number
    if abs(exact_percent) > tolerance:
        sheet.warnings.append(LegPastTolerance(key, percent, tolerance))


def _summarize(sheet: Worksheet, unit: str) -> None:
    """Record which leg lost the most, add a table of the legs, and mark all results except the total's as minor."""
    results = sheet.results
    worst = min(LEGS, key=lambda key: results[f"{key}_difference"].exact)
    sheet.facts[Fact.LARGEST_LOSS] = LEGS[worst] if results[f"{worst}_difference"].exact < 0 else "none"
    rows: list[tuple[Cell, ...]] = []
    for key, label in _LABELS.items():
        if difference := results.get(f"{key}_difference"):
            rows.append((label, difference.source, difference.value, results[f"{key}_difference_percent"].value))
    sheet.results = {key: result._replace(minor=not key.startswith("total")) for key, result in results.items()}
    headings = ("Leg", "Sum", f"Difference\n{pretty(unit)}", "Difference\n%")
    note = "A loss is negative. The four legs add up to the total."
    sheet.tables.append(Table("Legs", headings, tuple(rows), note, role=TableRole.SIGNED, subtotals=(len(LEGS),)))


def waterfall(calculation: Calculation) -> Waterfall | None:
    """Return the chart from the bill of lading to the outturn, or None if the calculation has errors."""
    if calculation.errors:
        return None
    bill = _QUANTITY.read(calculation.inputs["bill_of_lading"], calculation.context)[0]
    assert isinstance(bill, Quantity)
    stops = [("Bill of lading", bill.number)]
    reached = bill.number
    for key, label in LEGS.items():
        reached += calculation.results[f"{key}_difference"].exact
        stops.append((label, reached))
    return Waterfall(tuple(stops), "Outturn", bill.unit)


CALCULATOR = Calculator(
    name="voyage",
    title="Voyage analysis",
    summary="Show on which leg of a voyage a loss occurred, from the bill of lading to the outturn.",
    fields=(
        *FIGURES,
        BASIS,
        standard_fields.VEF._replace(help="Optional: the ship's loaded figure is divided by it."),
        standard_fields.TOLERANCE._replace(rare=True),
        standard_fields.TON_PLACES._replace(rare=True),
    ),
    compute=compute,
    main={f"{key}_difference": "" for key in ("total", *LEGS)},
    headline={"": ("total_difference", "total_difference_percent")},
    example={
        "bill_of_lading": "250000 bbl",
        "obq": "120 bbl",
        "sailing": "250410 bbl",
        "arrival": "250300 bbl",
        "rob": "180 bbl",
        "outturn": "249560 bbl",
        "basis": "tcv",
    },
    example_source="A made-up voyage",
)
