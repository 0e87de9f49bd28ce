"""Intraconversion: API MPMS 11.5.1."""

from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.intraconversion import FACTORS
from innage.engine.rounding import round_half_up
from innage.engine.units import VOLUMES, WEIGHTS, Quantity, density_in
from innage.liquids import methods, routes, weighing
from innage.liquids.air import AIR_CONVENTION, BUOYANCY
from innage.liquids.inputs import LiquidValues
from innage.liquids.liquid import Liquid, base_of
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Cell, Fact, Table, TableRole
from innage.worksheet.calculator import Calculator, Card, Start
from innage.worksheet.fields import Choice, Field, Measure, plain_number
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import BASE_NAMES, UNIT_NAMES, pretty
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import MPMS_11_5_1, Values, Worksheet

UNITS = VOLUMES + WEIGHTS
DECIMALS = Field(
    "decimals",
    "Places",
    Choice({str(places): str(places) for places in range(13)}),
    "Optional: other places than Table 1's, for a small quantity.",
    aliases="places,decimal places",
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
        subject = "the commodity" if self.field == "commodity" else f"for those, the {self.field}"
        return f"Some results are left out: {subject} {self.reason}."


class AirConventionIgnored(CalculationWarning):
    field = "air_convention"

    def __str__(self) -> str:
        return "The weight is in vacuo, so the convention for a weight in air was not used."


def compute(values: Values, sheet: Worksheet) -> None:
    sheet.standards.append(MPMS_11_5_1)
    try:
        method, vcf59 = methods.if_any(values), values["vcf59"]
        if method and vcf59:
            raise InputError("vcf59", "must be left out when a commodity is given")
    except InputError:
        if not values.get("density_at"):  # what needs no commodity still shows
            with suppress(InputError):
                _record(values, weighing.liquid_of(LiquidValues(values), sheet, None, base_of(values)))
        raise
    liquid = weighing.liquid_of(LiquidValues(values), sheet, method, base_of(values))
    _record(values, replace(liquid, typed_vcf59=vcf59 and vcf59.number))


def _record(values: Values, liquid: Liquid) -> None:
    sheet = liquid.sheet
    lacking = _densities(liquid)
    if lacking and not sheet.results and values.get("quantity") is None:
        raise lacking
    note = ""
    if lacking:
        left_out = ResultsLeftOut(lacking.field, lacking.reason)
        note = str(left_out)
        if lacking.field != "commodity":
            sheet.warnings.append(left_out)
    factors = _factors(liquid) if sheet.full else ()
    if sheet.explain:
        printed = values.get("quantity") is None
        sheet.tables.append(
            Table(
                "All factors",
                ("Factor", "Clause", "In vacuo", "In air"),
                factors,
                note,
                printed,
                role=TableRole.FACTORS,
            )
        )
    quantity, to = values["quantity"], values["to"]
    if quantity is None and to is None:
        if sheet.explain and "api_gravity" in sheet.results:
            routes.explain_factors(liquid)
        return
    if quantity is None:
        raise InputError("quantity", "is needed, to convert it")
    if values["decimals"] and values["ton_places"]:
        raise InputError("ton_places", "must be left out when other places are given")
    air = values["air"]
    if liquid.convention != BUOYANCY and not air:
        sheet.warnings.append(AirConventionIgnored())
    if sheet.explain:
        sheet.tables.insert(0, _every_unit(liquid, quantity, air))
    if to is None:
        raise InputError("to", f"is needed: one of {', '.join(map(pretty, UNITS))}")
    _convert(liquid, quantity, to, air, values["decimals"])


def _convert(liquid: Liquid, quantity: Quantity, to: str, air: bool, decimals: str | None) -> None:
    sheet = liquid.sheet
    route = weighing.between(liquid, quantity.unit, to, air)
    label = f"Weight {routes.medium(air)}" if to in WEIGHTS else f"Volume at {_base_name(to)}"
    exact = route.work(sheet, label, quantity, to)
    places, source = (int(decimals), "API MPMS 11.5.1, 5.1") if decimals else sheet.rounding(to)
    rounded = sheet.result("quantity", label, exact, places, to, source)
    sheet.results = {"factor": route.factor, "quantity": sheet.results["quantity"]} | sheet.results  # these lead
    sheet.step(
        "Rounded",
        f"Once, to {places} places; a 5 rounds up",
        "",
        figure(rounded, 40),
        to,
        source.removeprefix("API MPMS "),
    )
    given = routes.medium(air) if quantity.unit in WEIGHTS else f"at {_base_name(quantity.unit)}"
    sheet.facts[Fact.QUANTITY_GIVEN] = given


def _base_name(volume: str) -> str:
    return BASE_NAMES[weighing.customary_base(volume)]


def _densities(liquid: Liquid) -> InputError | None:
    """Eq 1 to 3, as far as the inputs allow; returns what stood in the way of the rest."""
    sheet, lacking = liquid.sheet, None
    try:
        at_60f = liquid.at("60F")
        sheet.result("api_gravity", "API gravity", liquid.api, 2, "API", "API MPMS 11.5.1, 4.1, Eq 1")
        relative = density_in("RD", at_60f)
        sheet.result("relative_density", "Relative density 60/60 °F", relative, 5, "", "API MPMS 11.5.1, 4.1, Eq 1")
        sheet.result("density_60f", "Density at 60 °F", at_60f, 2, "kg/m3", "API MPMS 11.5.1, 4.2, Eq 2")
    except InputError as error:
        lacking = error
    try:
        at_15c = liquid.at("15C")
        sheet.result("density_15c", "Density at 15 °C", at_15c, 2, "kg/m3", "API MPMS 11.5.1, 4.3, Eq 3")
        sheet.result("vcf59", "VCF59", liquid.vcf59, 5, "", "API MPMS 11.5.1, 4.3")
    except InputError as error:
        lacking = error
    return lacking


def _factors(liquid: Liquid) -> tuple[tuple[Cell, ...], ...]:
    results, rows = liquid.sheet.results, []
    vcf59 = liquid.vcf59 if "vcf59" in results else None
    for name, factor in FACTORS.items():
        cells: list[Cell] = ["", ""]
        if "api_gravity" in results and (vcf59 or not factor.at_15c):
            for column, suffix in enumerate(("_vacuo", "_air") if factor.weighs else ("",)):
                found = routes.factor_result(factor, liquid.api, bool(column), vcf59)
                results[name + suffix] = found._replace(minor=True)
                cells[column] = found.value
        rows.append((pretty(f"{factor.gives}/{factor.per}"), factor.clause, *cells))
    return tuple(rows)


def _every_unit(liquid: Liquid, quantity: Quantity, air: bool) -> Table:
    """A weight reaches its counterpart in air or vacuo through the volume that it fills."""
    quiet = liquid.without_working()
    via = "m3" if liquid.base == "15C" else "bbl"

    def cell(to: str, to_air: bool) -> Cell:
        try:
            start = quantity
            if quantity.unit in WEIGHTS and to in WEIGHTS and to_air != air:
                start = Quantity(weighing.between(quiet, quantity.unit, via, air).apply(quantity, via), via)
            exact: Decimal = weighing.between(quiet, start.unit, to, to_air).apply(start, to)
        except InputError as error:
            return "needs a commodity" if error.field == "commodity" else "out of range"
        return round_half_up(exact, liquid.sheet.rounding(to)[0])

    rows = [(UNIT_NAMES[to].capitalize(), cell(to, False), cell(to, True)) for to in WEIGHTS]
    rows += [
        (f"{UNIT_NAMES[to][0].upper()}{UNIT_NAMES[to][1:]} at {_base_name(to)}", cell(to, air), "") for to in VOLUMES
    ]
    return Table(
        "This cargo in every unit",
        ("", "In vacuo, or volume", "In air"),
        tuple(rows),
        printed=False,
        role=TableRole.EVERY_UNIT,
    )


CALCULATOR = Calculator(
    name="convert",
    title="Intraconversion",
    summary="Convert between density, weight and volume by API MPMS 11.5.1.",
    fields=(
        standard_fields.DENSITY,
        standard_fields.BASE._replace(help="Where the density was taken. API and RD need none."),
        methods.COMMODITY._replace(required=False, help="Needed only to go between 60 °F and 15 °C."),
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
            Measure(UNITS, standard_fields.check_quantity),
            "Barrels and gallons are at 60 °F; cubic metres and litres at 15 °C.",
            aliases="qty,volume,vol,weight,amount,gsv,nsv,gov,tov,standard volume,mass",
        ),
        Field("to", "To", standard_fields.unit_choice(UNITS), "The unit that you want.", aliases="to unit,convert to"),
        Field(
            "air",
            "Weight",
            standard_fields.IN_AIR_KIND,
            "In vacuo is true mass; in air is what a scale shows, about 0.1 % less.",
            default="no",
        ),
        AIR_CONVENTION._replace(rare=True, shown=lambda texts, _: texts.get("air") == "yes"),
        DECIMALS,
        standard_fields.TON_PLACES,
        standard_fields.DENSITY_IN,
    ),
    compute=compute,
    cards=(Card("Factor", "factor"), Card("Bulk quantity", "quantity", exact=True), Card("Rounded", "quantity")),
    main={
        "quantity": "quantity",
        "factor": "quantity",
        "api_gravity": "",
        "relative_density": "",
        "density_60f": "",
        "density_15c": "",
    },
    starting=(Start("to", "MT", serves="quantity"),),
    headline={"quantity": ("quantity",), "": ("api_gravity", "density_15c")},
    example={"density": "58.61 API", "commodity": "products", "quantity": "361,901.00 bbl", "to": "LT"},
    example_source="API MPMS 11.5.1, 4.12",
)
