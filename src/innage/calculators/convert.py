"""The Intraconversion calculator: density, weight and volume, by API MPMS 11.5.1."""

from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.intraconversion import FACTORS, Factor
from innage.engine.rounding import round_half_up
from innage.engine.units import VOLUMES, WEIGHTS, Quantity, density_in
from innage.liquids import methods, routes, weighing
from innage.liquids.air import AIR_CONVENTION, BUOYANCY
from innage.liquids.inputs import LiquidValues
from innage.liquids.liquid import Liquid, base_of
from innage.worksheet import standard_fields
from innage.worksheet.amounts import Amount
from innage.worksheet.calculation import Cell, Fact, Result, Table, TableRole
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Choice, Field, ParseContext, Texts, plain_number
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import BASE_NAMES, UNIT_NAMES, pretty
from innage.worksheet.warnings import Advice, CalculationWarning
from innage.worksheet.worksheet import MPMS_11_5_1, Values, Worksheet, read_fields

UNITS = VOLUMES + WEIGHTS
_METRIC_VOLUMES = {"m3", "L"}
DECIMALS = Field(
    "decimals",
    "Places",
    Choice({str(places): str(places) for places in range(13)}),
    "Optional: the decimal places of the result, for a small quantity.",
    aliases="places,decimal places",
    blank_label="As in Table 1",
    rare=True,
)


@dataclass(frozen=True, eq=False, repr=False)
class ResultsLeftOut(CalculationWarning):
    """The results at the other base could not be calculated, because of an error in one input."""

    input_name: str
    reason: str

    @property
    def field(self) -> str:
        return self.input_name

    def __str__(self) -> str:
        return f"Some results are left out, because for them the {self.field} {self.reason}."


class AirConventionIgnored(CalculationWarning):
    field = "air_convention"

    def __str__(self) -> str:
        return "The weight is in vacuo, so the convention for a weight in air was not used."


class MetricVolumesAt15C(Advice):
    field = "quantity"

    def __str__(self) -> str:
        return "Cubic metres and litres are at 15 °C here. The base of 20 °C applies only to the density."


def factor_between(inputs: Texts, context: ParseContext, from_unit: str, to_unit: str) -> Result | None:
    """Return the factor that would convert a quantity between two units, or None if the inputs do not allow it.

    Any quantity in `inputs` is ignored. The factor's own unit says whether it multiplies or divides.
    """
    values = read_fields(CALCULATOR.fields, {**inputs, "quantity": f"1 {from_unit}", "to": to_unit}, context, [])
    sheet = Worksheet(full=False)
    CALCULATOR.run(values, sheet)
    return sheet.results.get("factor")


def unit_with_base(unit: str) -> str:
    """Return a volume's unit with the temperature that it has in this calculator. A weight's unit has none.

    >>> unit_with_base("m3"), unit_with_base("bbl"), unit_with_base("MT")
    ('m³ at 15 °C', 'bbl at 60 °F', 'MT')
    """
    return f"{pretty(unit)} {_condition(unit, air=False)}" if unit in VOLUMES else pretty(unit)


def compute(values: Values, sheet: Worksheet) -> None:
    sheet.standards.append(MPMS_11_5_1)
    inputs = LiquidValues(values)
    try:
        method = methods.if_any(values)
        vcf59 = values["vcf59"]
        if method and vcf59:
            raise InputError("vcf59", "must be left out when a commodity is given")
    except InputError:
        # The results that need no commodity are still shown.
        if not values.get("density_at"):
            with suppress(InputError):
                _record(values, weighing.liquid_of(inputs, sheet, None, base_of(values)))
        raise
    liquid = weighing.liquid_of(inputs, sheet, method, base_of(values))
    if vcf59:
        liquid = replace(liquid, typed_vcf59=vcf59.number)
    _record(values, liquid)


def _record(values: Values, liquid: Liquid) -> None:
    sheet = liquid.sheet
    _record_densities_and_factors(liquid, has_quantity=values.get("quantity") is not None)
    quantity = values["quantity"]
    to = values["to"]
    if quantity is None and to is None:
        if sheet.explain and "api_gravity" in sheet.results:
            routes.explain_factors(liquid)
        return
    if quantity is None:
        raise InputError("quantity", "is needed for a conversion")
    if values["decimals"] and values["ton_places"]:
        raise InputError("ton_places", "must be left out when other places are given")
    if values["base"] == "20C" and {quantity.unit, to} & _METRIC_VOLUMES:
        sheet.warnings.append(MetricVolumesAt15C())
    air = values["air"]
    if liquid.convention != BUOYANCY and not air:
        sheet.warnings.append(AirConventionIgnored())
    if sheet.explain:
        sheet.tables.insert(0, _every_unit(liquid, quantity, air))
    if to is None:
        raise InputError("to", f"is needed: one of {', '.join(map(pretty, UNITS))}")
    _convert(liquid, quantity, to, air, values["decimals"])


def _record_densities_and_factors(liquid: Liquid, has_quantity: bool) -> None:
    """Record every density and factor that the inputs allow, with a note or a warning on any that are left out.

    Raise instead if there is no result at all, and no quantity to convert.
    """
    sheet = liquid.sheet
    note = ""
    if error := _record_densities(liquid):
        if not sheet.results and not has_quantity:
            raise error
        warning = ResultsLeftOut(error.field, error.reason)
        note = str(warning)
        if error.field != "commodity":  # A blank commodity is normal, so the note is enough.
            sheet.warnings.append(warning)
    rows = _record_factors(liquid) if sheet.full else ()
    if sheet.explain:
        headings = ("Factor", "Clause", "In vacuo", "In air")
        sheet.tables.append(Table("All factors", headings, rows, note, not has_quantity, role=TableRole.FACTORS))


def _convert(liquid: Liquid, quantity: Quantity, to: str, air: bool, decimals: str | None) -> None:
    """Convert the quantity to the unit `to`, and record the results `factor` and `quantity` before all others.

    `air` is true for weights in air. `decimals`, if it is given, replaces the unit's usual decimal places.
    """
    sheet = liquid.sheet
    route = weighing.between(liquid, quantity.unit, to, air)
    label = f"{'Weight' if to in WEIGHTS else 'Volume'} {_condition(to, air)}"
    exact = route.apply_with_working(sheet, label, quantity, to)
    places, source = (int(decimals), "API MPMS 11.5.1, 5.1") if decimals else sheet.rounding(to)
    rounded = sheet.result("quantity", label, exact, places, to, source)
    sheet.results = {"factor": route.factor, "quantity": sheet.results["quantity"]} | sheet.results
    formula = f"Once, to {places} places; a 5 rounds up"
    sheet.step("Rounded", formula, "", figure(rounded, 40), to, source.removeprefix("API MPMS "))
    sheet.facts[Fact.QUANTITY_GIVEN] = _condition(quantity.unit, air)


def _condition(unit: str, air: bool) -> str:
    """Return "in air" or "in vacuo" for a weight's unit, or the base, such as "at 60 °F", for a volume's."""
    if unit in WEIGHTS:
        return routes.medium(air)
    return f"at {BASE_NAMES[weighing.customary_base(unit)]}"


def _record_densities(liquid: Liquid) -> InputError | None:
    """Record the API gravity, the densities and VCF59 (Eq 1 to 3), as far as the inputs allow.

    Return the last error that prevented one of these results, or None if all were recorded.
    """
    sheet = liquid.sheet
    last_error = None
    try:
        at_60f = liquid.at("60F")
        sheet.result("api_gravity", "API gravity", liquid.api, 2, "API", "API MPMS 11.5.1, 4.1, Eq 1")
        relative = density_in("RD", at_60f)
        sheet.result("relative_density", "Relative density 60/60 °F", relative, 5, "", "API MPMS 11.5.1, 4.1, Eq 1")
        sheet.result("density_60f", "Density at 60 °F", at_60f, 2, "kg/m3", "API MPMS 11.5.1, 4.2, Eq 2")
        pounds = density_in("lb/gal", at_60f)
        sheet.result("density_lb_gal", "Pounds per gallon at 60 °F", pounds, 5, "lb/gal", "API MPMS 11.5.1, 4.4, Eq 4")
    except InputError as error:
        last_error = error
    try:
        at_15c = liquid.at("15C")
        sheet.result("density_15c", "Density at 15 °C", at_15c, 2, "kg/m3", "API MPMS 11.5.1, 4.3, Eq 3")
        sheet.result("vcf59", "VCF59", liquid.vcf59, 5, "", "API MPMS 11.5.1, 4.3")
    except InputError as error:
        last_error = error
    return last_error


def _record_factors(liquid: Liquid) -> tuple[tuple[Cell, ...], ...]:
    """Record each conversion factor of API MPMS 11.5.1 that the inputs allow, and return the rows of their table."""
    results = liquid.sheet.results
    vcf59 = liquid.vcf59 if "vcf59" in results else None

    def record(key: str, factor: Factor, air: bool) -> Cell:
        if "api_gravity" not in results or (factor.at_15c and not vcf59):
            return ""
        results[key] = routes.factor_result(factor, liquid.api, air, vcf59)._replace(minor=True)
        return results[key].value

    rows = []
    for name, factor in FACTORS.items():
        if factor.weighs:
            cells = (record(f"{name}_vacuo", factor, air=False), record(f"{name}_air", factor, air=True))
        else:
            cells = (record(name, factor, air=False), "")
        rows.append((pretty(f"{factor.gives}/{factor.per}"), factor.clause, *cells))
    return tuple(rows)


def _every_unit(liquid: Liquid, quantity: Quantity, air: bool) -> Table:
    """Return a table of the quantity in every unit.

    A weight is converted between air and vacuo through the volume that it fills.
    """
    scratch = liquid.without_working()
    via = "m3" if liquid.base == "15C" else "bbl"

    def cell(to: str, to_air: bool) -> Cell:
        try:
            start = quantity
            if quantity.unit in WEIGHTS and to in WEIGHTS and to_air != air:
                start = Quantity(weighing.between(scratch, quantity.unit, via, air).apply(quantity, via), via)
            exact: Decimal = weighing.between(scratch, start.unit, to, to_air).apply(start, to)
        except InputError as error:
            return "needs a commodity" if error.field == "commodity" else "out of range"
        return round_half_up(exact, liquid.sheet.rounding(to)[0])

    rows = [(_unit_label(to), cell(to, False), cell(to, True)) for to in WEIGHTS]
    rows += [(f"{_unit_label(to)} {_condition(to, air)}", cell(to, air), "") for to in VOLUMES]
    return Table(
        "This cargo in every unit",
        ("", "In vacuo, or volume", "In air"),
        tuple(rows),
        printed=False,
        role=TableRole.EVERY_UNIT,
    )


def _unit_label(unit: str) -> str:
    """Return a unit's name with a capital first letter. `str.capitalize` would spoil "US gallons"."""
    name = UNIT_NAMES[unit]
    return name[0].upper() + name[1:]


CALCULATOR = Calculator(
    name="convert",
    title="Intraconversion",
    summary="Convert between density, weight and volume by API MPMS 11.5.1.",
    fields=(
        standard_fields.DENSITY,
        standard_fields.BASE._replace(help="The temperature of the density. API and RD do not need it."),
        methods.COMMODITY._replace(required=False, help="Needed only to convert between 60 °F and 15 °C."),
        *methods.OWN_FIELDS,
        Field(
            "vcf59",
            "VCF59",
            plain_number("0.99", "1.01"),
            "Instead of a commodity: its VCF at 59 °F.",
            shown=lambda texts, _: not texts.get("commodity"),
            rare=True,
        ),
        Field(
            "quantity",
            "Quantity",
            Amount(UNITS),
            "Barrels and gallons are at 60 °F; cubic metres and litres at 15 °C.",
            aliases="qty,volume,vol,weight,amount,gsv,nsv,gov,tov,standard volume,mass",
        ),
        Field("to", "To", standard_fields.unit_choice(UNITS), "The unit that you want.", aliases="to unit,convert to"),
        Field(
            "air",
            "Weight",
            standard_fields.IN_AIR_KIND,
            "In air is what a scale shows. It is about 0.1 % less than in vacuo, the true mass.",
            default="no",
        ),
        AIR_CONVENTION._replace(rare=True, shown=lambda texts, _: texts.get("air") == "yes"),
        DECIMALS,
        standard_fields.TON_PLACES,
        standard_fields.DENSITY_IN,
    ),
    compute=compute,
    readings=("quantity",),
    main={
        "quantity": "quantity",
        "factor": "quantity",
        "api_gravity": "",
        "relative_density": "",
        "density_60f": "",
        "density_15c": "",
    },
    headline={"quantity": ("quantity",), "": ("api_gravity", "density_15c")},
    example={"density": "58.61 API", "commodity": "products", "quantity": "361,901.00 bbl", "to": "LT"},
    example_source="API MPMS 11.5.1, 4.12",
)
