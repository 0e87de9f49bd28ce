"""The Units calculator: lengths, weights, and volumes at one temperature, by API MPMS 11.5.1, Annex D."""

from innage.engine.rounding import significant
from innage.engine.units import KILOGRAMS, LITRES, METRES, VOLUMES, WEIGHTS
from innage.liquids import routes
from innage.worksheet import standard_fields
from innage.worksheet.amounts import Amount
from innage.worksheet.calculation import Fact, Result
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Field
from innage.worksheet.worksheet import Values, Worksheet

UNITS = (*VOLUMES, "ft3", "in3", *WEIGHTS, *METRES)
_USUAL_PARTNERS = {
    "bbl": "m3",
    "gal": "L",
    "m3": "bbl",
    "L": "gal",
    "ft3": "m3",
    "in3": "L",
    "MT": "LT",
    "LT": "MT",
    "ST": "MT",
    "kg": "lb",
    "lb": "kg",
    "m": "ft",
    "cm": "in",
    "mm": "in",
    "yd": "m",
    "ft": "m",
    "in": "cm",
}


def partner_units(unit: str) -> tuple[str, ...]:
    """Return the units of the same kind as `unit` (length, weight or volume), including `unit` itself."""
    same_kind = next(sizes for sizes in (LITRES, KILOGRAMS, METRES) if unit in sizes)
    return tuple(other for other in UNITS if other in same_kind)


def default_partner(unit: str) -> str:
    """Return the unit to which `unit` is most often converted."""
    return _USUAL_PARTNERS[unit]


def compute(values: Values, sheet: Worksheet) -> None:
    value = values["value"]
    to = values["to"]
    route = routes.same_kind(value.unit, to)
    label = "Volume at the same temperature" if to in LITRES else "Quantity"
    exact = route.apply_with_working(sheet, "Quantity", value, to)
    sheet.results["factor"] = route.factor
    sheet.results["quantity"] = Result(label, significant(exact, 12), exact, to, "API MPMS 11.5.1, Annex D")
    if to in LITRES:
        sheet.facts[Fact.BOTH_VOLUMES] = "at one and the same temperature"


CALCULATOR = Calculator(
    name="units",
    title="Units",
    summary="Convert a length, weight or volume to another unit at the same temperature, by API MPMS 11.5.1, Annex D.",
    fields=(
        Field(
            "value",
            "Quantity",
            Amount(UNITS),
            "A length, a weight or a volume.",
            required=True,
            aliases="quantity,qty,volume,weight,length,amount",
        ),
        Field(
            "to",
            "To",
            standard_fields.unit_choice(UNITS),
            "A volume stays at the same temperature. From 60 °F to 15 °C, use Intraconversion.",
            required=True,
            aliases="to unit,convert to",
        ),
    ),
    compute=compute,
    readings=("value",),
    main={"quantity": "", "factor": ""},
    headline={"": ("quantity",)},
    example={"value": "1 LT", "to": "MT"},
    example_source="API MPMS 11.5.1, Annex D",
)
