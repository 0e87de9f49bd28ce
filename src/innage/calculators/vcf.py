"""Petroleum VCF: API MPMS 11.1, in the editions of 2004 and 1980."""

from contextlib import suppress

from innage.engine.errors import InputError
from innage.engine.petroleum import base_to_observed
from innage.engine.units import Value, degrees
from innage.liquids import petroleum_2004, weighing
from innage.liquids.liquid import Liquid, alpha_of, base_of
from innage.worksheet import common
from innage.worksheet.calculator import Calculator, Card, Values, Worksheet
from innage.worksheet.fields import Choice


def compute(values: Values, sheet: Worksheet) -> None:
    blank = values.errors.get("density") == "is needed"
    if blank and (values["commodity"], values["pressure"], values["edition"]) == ("special", None, "2004"):
        del values.errors["density"]
        _by_alpha_alone(values, sheet)
        return
    commodity, base, edition = values["commodity"], base_of(values), values["edition"]
    liquid = Liquid(sheet, values["density"], base, commodity, alpha_of(values, commodity))
    temperature, pressure = values["temperature"], petroleum_2004.gauge_psig(sheet, values["pressure"])
    vcf = petroleum_2004.record_vcf(liquid, temperature, pressure, base, edition)
    try:
        if volume := values["volume"]:
            standard = sheet.standard_volume(volume, vcf, base, "11.1")
            weighing.record_weights(liquid, base, standard, values["weight_unit"])
    finally:
        if sheet.full:
            with suppress(InputError):  # outside the other edition's limits
                other = "1980" if edition == "2004" else "2004"
                _other_edition(liquid, temperature, pressure, base, other, values.get("volume"))


def _by_alpha_alone(values: Values, sheet: Worksheet) -> None:
    """A special liquid's CTL does not depend on its density, so any will do. Fp and the weights are left out."""
    base, temperature = values["base"] or "60F", values["temperature"]
    found = base_to_observed("special", 1000.0, float(degrees(temperature, "F")), 0.0, alpha_of(values, "special"))
    at_base = petroleum_2004.ctl_at_base("special", found, base)
    vcf = petroleum_2004.record_factors(sheet, found, at_base, temperature, 0.0, base)
    if values["volume"]:
        sheet.standard_volume(values["volume"], vcf, base, "11.1")


def _other_edition(
    liquid: Liquid, temperature: Value, pressure: float, base: str, edition: str, volume: Value | None
) -> None:
    sheet, other = liquid.sheet, liquid.without_working()
    vcf = petroleum_2004.record_vcf(other, temperature, pressure, base, edition)
    found = other.sheet.results["vcf"]
    sheet.results["vcf_other_edition"] = found._replace(label=f"VCF by the {edition} edition")
    if volume:
        key, label = "standard_volume_other_edition", f"Standard volume by {edition}"
        theirs = sheet.quantity(key, label, volume.number * vcf, volume.unit)
        difference = theirs - sheet.results["standard_volume"].value
        sheet.quantity("edition_difference", f"Difference by {edition}", difference, volume.unit)


CALCULATOR = Calculator(
    "vcf",
    "Petroleum VCF",
    "Correct a petroleum volume to its base, and weigh it, by API MPMS 11.1.",
    (
        common.DENSITY,
        common.BASE,
        common.COMMODITY._replace(kind=Choice(common.PETROLEUM, common.EVERYDAY_NAMES)),
        common.ALPHA,
        common.TEMPERATURE,
        common.PRESSURE,
        common.EDITION,
        common.VOLUME,
        common.WEIGHT_UNIT,
    ),
    compute,
    (
        Card("VCF", "vcf"),
        Card("Bulk quantity", "standard_volume", exact=True),
        Card("Rounded", "standard_volume"),
        Card("Weight", "weight_vacuo"),
    ),
    {"vcf": "", "standard_volume": "volume", "weight_vacuo": "volume", "weight_air": "volume"},
    {"density": "17.785 API", "commodity": "crude", "temperature": "-27.7 F", "volume": "10000 bbl"},
    "API MPMS 11.1.6.1, Example 1, with 10,000 bbl",
)
