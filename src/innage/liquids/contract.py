"""What a contract may specify for the VCF of any method: its decimal places, or a factor from another book."""

from contextlib import suppress
from decimal import Decimal

from innage.engine.errors import InputError, MissingInput
from innage.engine.rounding import round_half_up
from innage.engine.units import BASES, Quantity, degrees
from innage.liquids import methods, warnings
from innage.liquids.inputs import LiquidInputs, require
from innage.liquids.liquid import VCF_LABELS, Liquid, Method, record_unrounded, refuse_pressure
from innage.worksheet.calculation import Fact, Result
from innage.worksheet.fields import Choice, Field, plain_number
from innage.worksheet.numbers import figure
from innage.worksheet.worksheet import Values, Worksheet

TYPED = "typed from another book"
UNROUNDED = "unrounded"
_LARGEST_LIKELY_DIFFERENCE = Decimal("0.002")  # At 40 °C, the editions of 1952 and 1980 differ by 0.0014.

VCF = Field(
    "vcf",
    "Typed VCF",
    plain_number("0.5", "1.5"),
    "Optional: a VCF from a book that Innage does not have. The paper says that it was typed.",
    aliases="typed vcf",
    rare=True,
    by_name=False,
)
VCF_PLACES = Field(
    "vcf_places",
    "VCF places",
    Choice({"4": "4", "5": "5", "6": "6", UNROUNDED: "Unrounded"}),
    "Optional: the decimal places of the VCF, if the contract specifies them.",
    rare=True,
    blank_label="As in the standard",
)


def method_of(values: Values) -> Method | None:
    """Return the chosen method, or None if a VCF is typed and no method is chosen.

    With a typed VCF, it marks the commodity and the temperature as optional in `values`.
    """
    if values["vcf"] is None:
        return methods.chosen(values)
    values.mark_optional("temperature")
    return methods.if_any(values)


def vcf(inputs: LiquidInputs, liquid: Liquid, pressure: float, base: str) -> Decimal:
    """Record the result `vcf`, whether it was typed or is calculated, and return it as it is used.

    A typed VCF is refused with a pressure. Where possible, the method's own VCF is recorded beside it as
    `vcf_computed`, with a warning if they are far apart.
    """
    if inputs.typed_vcf is None:
        if liquid.method is None:
            raise MissingInput("commodity")
        factor = liquid.method.vcf(liquid, require(inputs.temperature, "temperature"), pressure, base)
        return to_places(inputs, liquid.sheet, factor, base)
    refuse_pressure(pressure, "a typed VCF")
    factor = typed(inputs, liquid.sheet, base)
    if liquid.method and inputs.temperature:
        with suppress(InputError):  # The VCF may have been typed because the liquid is outside the method's limits.
            _compare_with_method(liquid, liquid.method, factor, inputs.temperature, base)
    return factor


def typed(inputs: LiquidInputs, sheet: Worksheet, base: str) -> Decimal:
    """Record the typed VCF as the result `vcf`, and return it unchanged.

    Warn if VCF places were chosen, or if the VCF is on the wrong side of 1 for the temperature.
    """
    factor = inputs.typed_vcf
    assert factor is not None
    sheet.results["vcf"] = Result(VCF_LABELS[base], factor, factor, "", TYPED, typed=True)
    sheet.facts[Fact.TABLE] = f"VCF {TYPED}"
    sheet.step("VCF", "As typed, and not worked out by Innage", "", factor, "", "")
    if inputs.vcf_places:
        sheet.warnings.append(warnings.VcfPlacesIgnored())
    if inputs.temperature:
        rise = degrees(inputs.temperature, "C") - degrees(BASES[base], "C")
        if rise * (factor - 1) > 0:
            sheet.warnings.append(warnings.TypedVcfOnWrongSide())
    return factor


def _compare_with_method(liquid: Liquid, method: Method, factor: Decimal, temperature: Quantity, base: str) -> None:
    """Record the method's own VCF as the result `vcf_computed`, and warn if the typed one is far from it."""
    scratch = liquid.without_working()
    calculated = method.vcf(scratch, temperature, 0.0, base)
    result = scratch.sheet.results["vcf"]._replace(label="VCF as computed, not used")
    liquid.sheet.results["vcf_computed"] = result
    if abs(calculated - factor) > _LARGEST_LIKELY_DIFFERENCE:
        liquid.sheet.warnings.append(warnings.TypedVcfFarOff(result.value, result.source))


def to_places(inputs: LiquidInputs, sheet: Worksheet, vcf: Decimal, base: str) -> Decimal:
    """Return the VCF that a method has just recorded, to the places that the contract specifies.

    It is rounded once from its exact value, and the result `vcf` is updated.
    """
    places = inputs.vcf_places
    if places is None:
        return vcf
    recorded = sheet.results["vcf"]
    if places == UNROUNDED:
        sheet.step("VCF as agreed", "Used unrounded", "", recorded.exact, "", "")
        return record_unrounded(sheet, recorded.exact, base, f"{recorded.source}; unrounded", 8)
    if not recorded.unrounded and recorded.value.as_tuple().exponent == -int(places):
        return vcf
    rounded = round_half_up(recorded.exact, int(places))
    sheet.step(
        "VCF as agreed", f"To {places} places, from the unrounded VCF", figure(recorded.exact, 12), rounded, "", ""
    )
    sheet.results["vcf"] = Result(recorded.label, rounded, recorded.exact, "", f"{recorded.source}; to {places} places")
    return rounded
