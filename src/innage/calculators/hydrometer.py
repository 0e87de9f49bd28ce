"""Hydrometer reduction: API MPMS 9.1, then 11.1 or D1555M."""

from contextlib import suppress
from decimal import Decimal

from innage.engine import hydrometer
from innage.engine.errors import InputError
from innage.engine.units import Value, degrees, density_in, kg_m3
from innage.liquids import methods
from innage.liquids.liquid import explain_kg_m3, gauge_psig
from innage.worksheet import common
from innage.worksheet.calculation import Fact
from innage.worksheet.calculator import Calculator, Card
from innage.worksheet.fields import Choice, Field, plain_number
from innage.worksheet.numbers import NumberError, figure, term
from innage.worksheet.spelling import BASE_NAMES, pretty
from innage.worksheet.worksheet import Values, Worksheet

MPMS_9_1 = "API MPMS 9.1 (ASTM D1298)"
INSTRUMENTS = {
    "glass-60F": "Glass, calibrated at 60 °F",
    "glass-15C": "Glass, calibrated at 15 °C",
    "glass-20C": "Glass, calibrated at 20 °C",
    "digital": "Digital density meter",
}
_REPORTED = {base: f"Reported at {name}" for base, name in BASE_NAMES.items()}
_LARGEST_CORRECTION = 20  # kg/m³: a larger one was typed in another unit than the reading's


def compute(values: Values, sheet: Worksheet) -> None:
    temperature, base, instrument = values["temperature"], values["base"], values["instrument"]
    method = methods.chosen(values)
    pressure = gauge_psig(sheet, values["pressure"])
    if pressure and instrument != "digital":
        raise InputError("pressure", "applies only to a digital density meter")
    density = observed = _corrected_reading(values, sheet)
    if instrument != "digital":
        glass = hydrometer.glass_correction(instrument, temperature)
        density = observed * glass
        if sheet.explain:
            _explain_glass(sheet, instrument, temperature, observed, glass)
    vcf, at = method.reduce(sheet, density, temperature, pressure, base)
    _report(sheet, at, base)
    if sheet.full and instrument != "digital":
        sheet.result("glass_correction", "Glass correction, HYC", glass, 6, "", "API MPMS 9.1")
    if values["volume"]:
        sheet.standard_volume(values["volume"], vcf, base, "")
    if values["estimate"]:
        _estimate(sheet, values["estimate"], observed, temperature, at.get("15C"))


def _corrected_reading(values: Values, sheet: Worksheet) -> Decimal:
    """The reading in kg/m³, after the meniscus and the instrument's own correction."""
    reading, meniscus, correction = values["reading"], values["meniscus"], values["correction"]
    if meniscus and meniscus.number:
        if values["instrument"] == "digital":
            raise InputError("meniscus", "applies only to a glass hydrometer")
        sign = "−" if reading.unit == "API" else "+"
        corrected = hydrometer.below_meniscus(reading, meniscus.number)
        reading = _adjusted(sheet, "meniscus", reading, sign, meniscus.number, corrected)
    if correction and correction.number:
        corrected = Value(reading.number + correction.number, reading.unit)
        reading = _adjusted(sheet, "correction", reading, "+", correction.number, corrected)
    if sheet.explain:
        sheet.standards.append(MPMS_9_1)
        sheet.facts[Fact.DENSITIES] = "in vacuo"
        explain_kg_m3(sheet, "Observed density", reading)
    return kg_m3(reading)


def _adjusted(sheet: Worksheet, field: str, reading: Value, sign: str, by: Decimal, result: Value) -> Value:
    with suppress(NumberError):
        common.check_density(result)
        if abs(kg_m3(result) - kg_m3(reading)) <= _LARGEST_CORRECTION:
            numbers = f"{figure(reading.number)} {sign} {term(by)}"
            sheet.step(field.capitalize(), f"Reading {sign} {field}", numbers, result.number, result.unit, "9.1")
            return result
    unit = pretty(reading.unit)
    raise InputError(field, f"must be in {unit}, like the reading, and move it by at most 20 kg/m³")


def _explain_glass(sheet: Worksheet, instrument: str, temperature: Value, observed: Decimal, hyc: Decimal) -> None:
    (calibrated, scale), linear, square = hydrometer.GLASS[instrument]
    shape = f"1 − {linear:f} ({{t}} − {calibrated}) − {square:f} ({{t}} − {calibrated})²"
    numbers = shape.format(t=figure(degrees(temperature, scale)))
    sheet.step("Glass", f"HYC = {shape.format(t='t')}, t in °{scale}", numbers, figure(float(hyc)), "", "9.1")
    numbers = f"{figure(observed)} × {figure(float(hyc))}"
    sheet.step("Corrected density", "ρ = observed density × HYC", numbers, float(observed * hyc), "kg/m3", "9.1")


def _report(sheet: Worksheet, at: dict[str, Decimal], base: str) -> None:
    unit = "API" if base == "60F" else "kg/m3"
    factors, sheet.results = sheet.results, {}
    exact = density_in(unit, at[base])
    reported = sheet.result("reported", _REPORTED[base], exact, 1, unit, "API MPMS 9.1")
    if sheet.explain:
        formula, numbers = "Base density", figure(at[base])
        if base == "60F":
            formula, numbers = "141.5 × 999.016 / ρ60 − 131.5", f"141.5 × 999.016 / {numbers} − 131.5"
        sheet.step("Reported", f"{formula}, to 0.1", numbers, reported, unit, "9.1")
    if sheet.full:
        if "60F" in at:
            sheet.quantity("api_gravity", "API gravity at 60 °F", density_in("API", at["60F"]), "API")
            relative = density_in("RD", at["60F"])
            sheet.result("relative_density", "Relative density 60/60 °F", relative, 5, "", "API MPMS 11.5.1, Table 1")
        for other, name in BASE_NAMES.items():
            if other in at:
                sheet.quantity(f"density_{other.lower()}", f"Density at {name}", at[other], "kg/m3")
    sheet.results |= factors


def _estimate(sheet: Worksheet, product: str, observed: Decimal, temperature: Value, exact: Decimal | None) -> None:
    celsius, source = degrees(temperature, "C"), "R. J. Patel, 1987; a check only"
    estimate = hydrometer.field_estimate(product, observed, celsius)
    if estimate is None:
        sheet.warnings.append("Patel's field estimate does not apply outside 22 to 32 °C.")
        return
    slope, pivot = hydrometer.PATEL[product]
    numbers = f"{figure(observed)} + 10 + {slope} × ({figure(celsius)} − {pivot})"
    sheet.step("Field estimate", "ρ15 ≈ observed + 10 + C (t − T)", numbers, estimate, "kg/m3", "Patel, 1987")
    sheet.result("field_estimate", "Field estimate at 15 °C", estimate, 2, "kg/m3", source)
    if exact is not None:
        sheet.result("field_estimate_difference", "Estimate less exact", estimate - exact, 2, "kg/m3", source)


CALCULATOR = Calculator(
    name="hydrometer",
    title="Hydrometer",
    summary="Reduce a hydrometer or density-meter reading to its base by API MPMS 9.1 and 11.1.",
    fields=(
        Field(
            "reading",
            "Reading",
            common.DENSITY_KIND,
            "As read, at the sample's temperature.",
            required=True,
            aliases=common.DENSITY_ALIASES + ",hydrometer reading,hydrometer,density reading",
        ),
        common.TEMPERATURE._replace(
            help="Of the sample, when it was read.",
            aliases=common.TEMPERATURE.aliases + ",test temp,test temperature,hydrometer temp,hydrometer temperature",
        ),
        methods.COMMODITY,
        *methods.OWN_FIELDS,
        Field(
            "instrument",
            "Instrument",
            Choice(INSTRUMENTS, {"digital": "meter,density meter,digital meter,densitometer,dma"}),
            "Glass expands and is corrected for; a meter is not.",
            required=True,
            aliases="instrument type,hydrometer type,device",
        ),
        common.BASE._replace(default="60F"),
        Field(
            "meniscus",
            "Meniscus",
            plain_number("0", "20"),
            "Optional: its size on the scale read, for an opaque liquid.",
            aliases="meniscus correction",
            shown=lambda texts: texts.get("instrument") != "digital",
            rare=True,
        ),
        common.PRESSURE._replace(shown=lambda texts: texts.get("instrument") == "digital"),
        Field(
            "correction",
            "Correction",
            plain_number("-20", "20"),
            "Optional: from the calibration certificate, with its sign.",
            aliases="instrument correction,calibration correction,hydrometer correction,corr",
            rare=True,
        ),
        common.VOLUME._replace(help="Optional: at the reading's temperature. For another, use Petroleum VCF."),
        Field(
            "estimate",
            "Field estimate",
            Choice(
                {"gasoline": "Gasoline, naphtha", "jet": "Kerosine, Jet A-1", "gasoil": "Gasoil"},
                {"gasoline": "naphtha,petrol", "jet": "jet a1,kerosine,kerosene", "gasoil": "diesel"},
            ),
            "Optional: Patel's mental check, for 22 to 32 °C.",
            rare=True,
        ),
    ),
    compute=compute,
    cards=(
        Card("Reported", "reported"),
        Card("VCF", "vcf"),
        Card("Bulk quantity", "standard_volume", exact=True),
        Card("Rounded", "standard_volume"),
    ),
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
