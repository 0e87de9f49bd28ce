"""The volume that a weight fills, and the fields with which a calculator takes a weight instead of a volume."""

from decimal import Decimal

from innage.engine.errors import InputError
from innage.engine.units import VOLUMES, Quantity, rescale
from innage.liquids import warnings, weighing
from innage.liquids.liquid import Liquid
from innage.liquids.routes import medium
from innage.worksheet import standard_fields
from innage.worksheet.calculation import Fact
from innage.worksheet.fields import Field, ParseContext, Texts
from innage.worksheet.numbers import figure
from innage.worksheet.worksheet import Values, Worksheet


def _has_weight(texts: Texts, _: ParseContext) -> bool:
    return bool(texts.get("weight"))


WEIGHT = Field(
    "weight",
    "Weight",
    standard_fields.WEIGHT_KIND,
    "Instead of a volume: a weight, to find the volume that it fills.",
    aliases="mass,wt,gewicht",
    rare=True,
)
AIR = Field(
    "air",
    "Weight given",
    standard_fields.IN_AIR_KIND,
    "Whether the weight is in air, as a weighbridge shows it.",
    aliases="weight is",
    default="no",
    shown=_has_weight,
    follows_rare=True,
)
VOLUME_UNIT = Field(
    "volume_unit",
    "Volumes in",
    standard_fields.unit_choice(VOLUMES),
    "The unit of the volume that the weight fills.",
    default="L",
    shown=_has_weight,
    follows_rare=True,
)


def typed_weight(values: Values, sheet: Worksheet) -> Quantity | None:
    """Return the weight, if one was typed. Raise if a volume was typed too, and warn of "in air" without a weight."""
    weight: Quantity | None = values["weight"]
    if weight and values["volume"]:
        raise InputError("weight", "must be left out when a volume is given")
    if weight is None and values["air"]:
        sheet.warnings.append(warnings.InAirWithoutWeight())
    return weight


def record_volumes(
    liquid: Liquid, weight: Quantity, air: bool, unit: str, base: str, vcf: Decimal, clause: str, source: str
) -> Quantity:
    """Record the standard and the observed volume that a weight fills, in `unit`, and return the standard one.

    `air` is true if the weight is in air. The observed volume cites `clause` in the working, and `source` as a result.
    """
    sheet = liquid.sheet
    route = weighing.filling(liquid, base, weight.unit, unit, air)
    standard = route.apply_with_working(sheet, "Standard volume", weight, unit)
    numbers = f"{figure(standard, 15)} / {figure(vcf, 15)}"
    sheet.step("Observed volume", "Standard volume / VCF", numbers, standard / vcf, unit, clause)
    label = sheet.standard_volume_label(base)
    sheet.quantity("standard_volume", label, standard, unit, weighing.source_of(liquid, route))
    sheet.quantity("observed_volume", "Observed volume", standard / vcf, unit, source)
    sheet.facts[Fact.WEIGHT_GIVEN] = medium(air)
    return Quantity(standard, unit)


def record_results(values: Values, liquid: Liquid, base: str, vcf: Decimal, clause: str, source: str) -> None:
    """Record both volumes and both weights, for a calculator in which a weight was typed."""
    weight = values["weight"]
    standard = record_volumes(liquid, weight, values["air"], values["volume_unit"], base, vcf, clause, source)
    unit = values["weight_unit"]
    weighing.record_weights(liquid, base, standard, unit)
    # Show the typed weight itself. Going to a volume and back by two rounded factors could change it.
    key = "weight_air" if values["air"] else "weight_vacuo"
    liquid.sheet.quantity(key, liquid.sheet.results[key].label, rescale(weight, unit), unit, "as typed")
