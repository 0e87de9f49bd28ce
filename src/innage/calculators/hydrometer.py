"""The Hydrometer calculator: a reading is corrected by API MPMS 9.1, and reduced by the commodity's method."""

from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from innage.engine import hydrometer
from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import Quantity, degrees, density_in, kg_m3
from innage.liquids import contract, editions, methods, temperature_scale
from innage.liquids.inputs import LiquidValues
from innage.liquids.liquid import Method, Reading, Reduced, Reported, gauge_psig
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Fact
from innage.worksheet.calculator import Calculator
from innage.worksheet.fields import Choice, Field, plain_number
from innage.worksheet.numbers import NumberError, figure, term
from innage.worksheet.unit_names import BASE_NAMES, pretty
from innage.worksheet.warnings import CalculationWarning, Suggestion
from innage.worksheet.worksheet import TABLE_1_FOR_ROUNDING, TABLE_1_SOURCE, Values, Worksheet, rounded_by

MPMS_9_1 = "API MPMS 9.1 (ASTM D1298)"
INSTRUMENTS = {
    "glass-60F": "Glass, calibrated at 60 °F",
    "glass-15C": "Glass, calibrated at 15 °C",
    "glass-20C": "Glass, calibrated at 20 °C",
    "digital": "Digital density meter",
}
_PATEL_PRODUCTS = {"gasoline": "Gasoline, naphtha", "jet": "Kerosine, Jet A-1", "gasoil": "Gasoil"}
_REPORTED = {"API": "Reported gravity", "RD": "Reported relative density", "kg/m3": "Reported density"}
_LARGEST_CORRECTION = 20  # In kg/m³. A larger one was probably typed in a different unit from the reading.


class EstimateDoesNotApply(CalculationWarning):
    field = "estimate"

    def __str__(self) -> str:
        return "Patel's field estimate does not apply outside 22 to 32 °C."


class EstimateNeedsRefinedProduct(CalculationWarning):
    field = "estimate"

    def __str__(self) -> str:
        return "Patel's field estimate is for gasoline, kerosine and gasoil, and not for this commodity."


@dataclass(frozen=True, eq=False, repr=False)
class EstimateForAnotherProduct(CalculationWarning):
    chosen: str
    likely: str  # It is "" if the sample's density suits none of Patel's products.

    field = "estimate"

    @property
    def suggestion(self) -> Suggestion | None:
        return Suggestion(f"Use {_PATEL_PRODUCTS[self.likely]}", self.field, self.likely) if self.likely else None

    def __str__(self) -> str:
        lowest, highest = hydrometer.USUAL_DENSITIES[self.chosen]
        return (
            f"The field estimate is for {self.chosen}, which is usually {lowest} to {highest} kg/m³ at 15 °C. "
            "This sample is outside that range."
        )


@temperature_scale.checked
def compute(values: Values, sheet: Worksheet) -> None:
    temperature = values["temperature"]
    base = values["base"]
    instrument = values["instrument"]
    method = methods.chosen(values)
    pressure = gauge_psig(sheet, values["pressure"])
    if pressure and instrument != "digital":
        raise InputError("pressure", "applies only to a digital density meter")
    reading = Reading(_corrected_reading(values, sheet), instrument, temperature, pressure)
    reduced = _reduce(method, sheet, reading, base)
    vcf = contract.to_places(LiquidValues(values), sheet, reduced.vcf, base)
    if sheet.full and reduced.glass:
        sheet.result("glass_correction", "Glass correction, HYC", reduced.glass, 6, "", "API MPMS 9.1")
    if values["volume"]:
        sheet.standard_volume(values["volume"], vcf, base, "")
    if sheet.explain:
        columns = {"reported": f"Reported, {pretty(sheet.results['reported'].unit)}", "vcf": "VCF"}
        editions.compare(sheet, method, partial(_reduce, reading=reading, base=base), columns, values["volume"])
    if values["estimate"]:
        _estimate(sheet, values["estimate"], kg_m3(reading.density), temperature, reduced.densities.get("15C"))
        if "field_estimate" in sheet.results:
            _check_estimated_product(sheet, values["estimate"], values["commodity"])


def _corrected_reading(values: Values, sheet: Worksheet) -> Quantity:
    """Return the reading, corrected for the meniscus and for the instrument's own error, and write the working.

    Raise if a correction is too large, or if a digital meter has a meniscus.
    """
    reading: Quantity = values["reading"]
    meniscus = values["meniscus"]
    correction = values["correction"]
    if meniscus and meniscus.number:
        if values["instrument"] == "digital":
            raise InputError("meniscus", "applies only to a glass hydrometer")
        sign = "−" if reading.unit == "API" else "+"
        corrected = hydrometer.below_meniscus(reading, meniscus.number)
        reading = _adjusted(sheet, "meniscus", reading, sign, meniscus.number, corrected)
    if correction and correction.number:
        corrected = Quantity(reading.number + correction.number, reading.unit)
        reading = _adjusted(sheet, "correction", reading, "+", correction.number, corrected)
    if sheet.explain:
        sheet.standards.append(MPMS_9_1)
        sheet.facts[Fact.DENSITIES] = "in vacuo"
    return reading


def _adjusted(sheet: Worksheet, field: str, reading: Quantity, sign: str, by: Decimal, result: Quantity) -> Quantity:
    """Write one correction of the reading into the working, and return `result`, the corrected reading.

    Raise an error on `field` if the correction is over 20 kg/m³, or takes the reading outside its limits.
    """
    with suppress(NumberError):
        standard_fields.check_reading(result)
        if abs(kg_m3(result) - kg_m3(reading)) <= _LARGEST_CORRECTION:
            numbers = f"{figure(reading.number)} {sign} {term(by)}"
            sheet.step(field.capitalize(), f"Reading {sign} {field}", numbers, result.number, result.unit, "9.1")
            return result
    unit = pretty(reading.unit)
    raise InputError(field, f"must be in {unit}, like the reading, and may change it by at most 20 kg/m³")


def _reduce(method: Method, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
    """Return the base densities for a reading, and record them before the results that the method records."""
    reduced = method.reduce(sheet, reading, base)
    method_results = sheet.results
    sheet.results = {}
    reported = reduced.reported or _to_a_tenth(sheet, reduced.densities[base], base)
    label = f"{_REPORTED[reported.unit]} at {BASE_NAMES[base]}"
    sheet.result("reported", label, reported.exact, reported.places, reported.unit, reported.source)
    if sheet.full:
        _record_densities(sheet, reduced.densities, (reduced.reported or method_results["vcf"]).source)
    sheet.results |= method_results
    return reduced


def _record_densities(sheet: Worksheet, densities: dict[str, Decimal], method: str) -> None:
    if "60F" in densities:
        sheet.quantity("api_gravity", "API gravity at 60 °F", density_in("API", densities["60F"]), "API", method)
        relative = density_in("RD", densities["60F"])
        source = rounded_by(method, TABLE_1_SOURCE)
        sheet.result("relative_density", "Relative density 60/60 °F", relative, 5, "", source, TABLE_1_FOR_ROUNDING)
    for base, name in BASE_NAMES.items():
        if base in densities:
            sheet.quantity(f"density_{base.lower()}", f"Density at {name}", densities[base], "kg/m3", method)


def _to_a_tenth(sheet: Worksheet, density: Decimal, base: str) -> Reported:
    """Return the unrounded base density with API MPMS 9.1's rule for reporting it, and write the step into the working.

    The rule is 0.1 API at 60 °F, or else 0.1 kg/m³.
    """
    unit = "API" if base == "60F" else "kg/m3"
    exact = density_in(unit, density)
    if sheet.explain:
        if base == "60F":
            formula = "141.5 × 999.016 / ρ60 − 131.5"
            numbers = f"141.5 × 999.016 / {figure(density)} − 131.5"
        else:
            formula = "Base density"
            numbers = figure(density)
        sheet.step("Reported", f"{formula}, to 0.1", numbers, round_half_up(exact, 1), unit, "9.1")
    return Reported(exact, 1, unit, "API MPMS 9.1")


def _estimate(sheet: Worksheet, product: str, observed: Decimal, temperature: Quantity, exact: Decimal | None) -> None:
    """Record Patel's estimate of the density at 15 °C, and its difference from the `exact` density if that is known.

    Outside 22 to 32 °C, add a warning instead.
    """
    celsius = degrees(temperature, "C")
    source = "R. J. Patel, 1987; a check only"
    estimate = hydrometer.field_estimate(product, observed, celsius)
    if estimate is None:
        sheet.warnings.append(EstimateDoesNotApply())
        return
    slope, pivot = hydrometer.PATEL[product]
    numbers = f"{figure(observed)} + 10 + {slope} × ({figure(celsius)} − {pivot})"
    sheet.step("Field estimate", "ρ15 ≈ observed + 10 + C (t − T)", numbers, estimate, "kg/m3", "Patel, 1987")
    sheet.result("field_estimate", "Field estimate at 15 °C", estimate, 2, "kg/m3", source)
    if exact is not None:
        sheet.result("field_estimate_difference", "Estimate less exact", estimate - exact, 2, "kg/m3", source)


def _check_estimated_product(sheet: Worksheet, product: str, commodity: Method | None) -> None:
    """Warn if the product of Patel's estimate does not suit the sample's commodity or its density."""
    possible = hydrometer.products_of_density(sheet.results["field_estimate"].exact)
    if commodity and commodity.key != "products":
        sheet.warnings.append(EstimateNeedsRefinedProduct())
    elif product not in possible:
        sheet.warnings.append(EstimateForAnotherProduct(product, possible[0] if possible else ""))


CALCULATOR = Calculator(
    name="hydrometer",
    title="Hydrometer",
    summary="Correct a hydrometer or density-meter reading to the base temperature by API MPMS 9.1 and 11.1.",
    fields=(
        Field(
            "reading",
            "Reading",
            standard_fields.READING_KIND,
            "The density as it was read, at the sample's temperature.",
            required=True,
            aliases=standard_fields.DENSITY_ALIASES + ",hydrometer reading,hydrometer,density reading",
        ),
        standard_fields.TEMPERATURE._replace(
            help="The sample's temperature at the time of the reading.",
            aliases=standard_fields.TEMPERATURE.aliases
            + ",test temp,test temperature,hydrometer temp,hydrometer temperature",
        ),
        methods.COMMODITY,
        *methods.FOR_READINGS,
        Field(
            "instrument",
            "Instrument",
            Choice(INSTRUMENTS, {"digital": "meter,density meter,digital meter,densitometer,dma"}),
            "A glass hydrometer is corrected for its expansion. A meter is not.",
            required=True,
            aliases="instrument type,hydrometer type,device",
        ),
        standard_fields.BASE._replace(default="60F"),
        methods.EDITION._replace(rare=True),
        methods.LOOKUP._replace(rare=True),
        Field(
            "meniscus",
            "Meniscus",
            plain_number("0", "20"),
            "Optional, for an opaque liquid: its height, in the unit of the reading.",
            aliases="meniscus correction",
            shown=lambda texts, _: texts.get("instrument") != "digital",
            rare=True,
        ),
        standard_fields.PRESSURE._replace(shown=lambda texts, _: texts.get("instrument") == "digital"),
        Field(
            "correction",
            "Correction",
            plain_number("-20", "20"),
            "Optional: from the calibration certificate, with its sign.",
            aliases="instrument correction,calibration correction,hydrometer correction,corr",
            rare=True,
        ),
        standard_fields.VOLUME._replace(
            help="Optional: a volume at the sample's temperature. Otherwise, use Petroleum VCF."
        ),
        contract.VCF_PLACES,
        Field(
            "estimate",
            "Field estimate",
            Choice(
                _PATEL_PRODUCTS,
                {"gasoline": "naphtha,petrol", "jet": "jet a1,kerosine,kerosene", "gasoil": "diesel"},
            ),
            "Optional: a quick check by Patel's rule, for 22 to 32 °C.",
            rare=True,
        ),
    ),
    compute=compute,
    readings=("reading", "temperature", "volume"),
    main={"reported": "", "vcf": "", "standard_volume": "volume", "field_estimate": "estimate"},
    headline={"": ("reported", "standard_volume")},
    example={
        "reading": "36.6 API",
        "temperature": "80 F",
        "commodity": "crude",
        "instrument": "digital",
        "volume": "10000 bbl",
    },
    example_source="A published tutorial's 35.0 API, with 10,000 bbl",
)
