"""A voyage's loss, leg by leg, for one grade and one port at each end."""

from dataclasses import dataclass
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.units import VOLUMES, WEIGHTS, Quantity
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Calculation, Cell, Fact, Table, TableRole, Waterfall
from innage.worksheet.calculator import Calculator, Card
from innage.worksheet.fields import Choice, Field, Measure
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import pretty
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values, Worksheet

ORDER = "MPMS 17.5 order"
LEGS = {"load": "Load", "transit": "Transit", "obq_rob": "OBQ and ROB", "discharge": "Discharge"}
_LABELS = LEGS | {"total": "Total", "vef_load": "Load, with VEF"}
_QUANTITY = Measure(VOLUMES + WEIGHTS, standard_fields.check_quantity, implied="")
FIGURES = tuple(
    Field(name, label, _QUANTITY, text, required=True)
    for name, label, text in (
        ("bill_of_lading", "Bill of lading", "The shore's figure at the load port."),
        ("obq", "OBQ", "On board before loading."),
        ("sailing", "Sailing", "On board after loading, with the OBQ."),
        ("arrival", "Arrival", "On board before discharge."),
        ("rob", "ROB", "Remaining on board after discharge."),
        ("outturn", "Outturn", "The shore's figure at the discharge port."),
    )
)
# By the keys of a cargo's totals.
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
        return f"{_LABELS[self.leg]}: {figure(self.percent)} % is past the tolerance of {self.tolerance:f} %."


def compute(values: Values, sheet: Worksheet) -> None:
    bill, unit = values["bill_of_lading"]
    if not (bill and unit):
        raise InputError("bill_of_lading", "must be above 0, and have its unit")
    if values["basis"] and (values["basis"] in _WEIGHTS) != (unit in WEIGHTS):
        raise InputError("basis", f"does not suit a bill of lading in {pretty(unit)}")
    sheet.standards.append("in the order of API MPMS 17.5")
    sheet.facts[Fact.PERCENTAGES] = "of the bill of lading"

    def number(name: str, at_most: Decimal | None = None) -> Decimal:
        value: Decimal = values[name].number
        if values[name].unit != unit and (value or values[name].unit):
            raise InputError(name, f"must be in {pretty(unit)}, like the bill of lading")
        if at_most is None and not value:
            raise InputError(name, "must be above 0")
        if at_most is not None and value >= at_most:
            raise InputError(name, f"must be less than the {'sailing' if name == 'obq' else 'arrival'} figure")
        return value

    def leg(key: str, formula: str, numbers: str, exact: Decimal) -> None:
        label = _LABELS[key]
        rounded = sheet.quantity(f"{key}_difference", label, exact, unit)
        percent = sheet.result(f"{key}_difference_percent", f"{label}, per cent", exact / bill * 100, 3, "%", ORDER)
        sheet.results[f"{key}_difference"] = sheet.results[f"{key}_difference"]._replace(source=formula, standard="")
        sheet.step(label, formula, numbers, rounded, unit, ORDER)
        if abs(exact / bill * 100) > values["tolerance"].number:
            sheet.warnings.append(LegPastTolerance(key, percent, values["tolerance"].number))

    sailing = number("sailing")
    obq = number("obq", sailing)
    leg("load", "(sailing − OBQ) − bill of lading", f"({sailing:f} − {obq:f}) − {bill:f}", sailing - obq - bill)
    if vef := values["vef"]:
        numbers = f"({sailing:f} − {obq:f}) / {vef.number:f} − {bill:f}"
        leg("vef_load", "(sailing − OBQ) / VEF − bill of lading", numbers, (sailing - obq) / vef.number - bill)
    arrival = number("arrival")
    leg("transit", "arrival − sailing", f"{arrival:f} − {sailing:f}", arrival - sailing)
    rob = number("rob", arrival)
    leg("obq_rob", "OBQ − ROB", f"{obq:f} − {rob:f}", obq - rob)
    outturn = number("outturn")
    leg("discharge", "outturn − (arrival − ROB)", f"{outturn:f} − ({arrival:f} − {rob:f})", outturn - arrival + rob)
    leg("total", "outturn − bill of lading", f"{outturn:f} − {bill:f}", outturn - bill)
    _sum_up(sheet, unit)


def _sum_up(sheet: Worksheet, unit: str) -> None:
    """The table takes the place of the list of results."""
    results = sheet.results
    worst = min(LEGS, key=lambda key: results[f"{key}_difference"].exact)
    sheet.facts[Fact.LARGEST_LOSS] = LEGS[worst] if results[f"{worst}_difference"].exact < 0 else "none"
    rows: list[tuple[Cell, ...]] = []
    for key, label in _LABELS.items():
        if found := results.get(f"{key}_difference"):
            rows.append((label, found.source, found.value, results[f"{key}_difference_percent"].value))
    sheet.results = {key: each._replace(minor=not key.startswith("total")) for key, each in results.items()}
    headings = ("Leg", "Sum", f"Difference\n{pretty(unit)}", "Difference\n%")
    note = "A loss is negative. The four legs add up to the total."
    sheet.tables.append(Table("Legs", headings, tuple(rows), note, role=TableRole.SIGNED, subtotals=(len(LEGS),)))


def bridge(found: Calculation) -> Waterfall | None:
    """From the bill of lading to the outturn."""
    if found.errors:
        return None
    bill = _QUANTITY.read(found.inputs["bill_of_lading"], found.context)[0]
    assert isinstance(bill, Quantity)
    stops = [("Bill of lading", bill.number)]
    for key, label in LEGS.items():
        stops.append((label, stops[-1][1] + found.results[f"{key}_difference"].exact))
    return Waterfall(tuple(stops), "Outturn", bill.unit)


CALCULATOR = Calculator(
    name="voyage",
    title="Voyage analysis",
    summary="Show on which leg of a voyage a loss arose, from the bill of lading to the outturn.",
    fields=(
        *FIGURES,
        BASIS,
        standard_fields.VEF._replace(help="Optional: for the load, with the ship's figure divided by it."),
        standard_fields.TOLERANCE._replace(rare=True),
    ),
    compute=compute,
    cards=(Card("Total", "total_difference"), Card("Total, per cent", "total_difference_percent")),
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
