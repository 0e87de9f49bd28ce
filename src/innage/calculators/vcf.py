"""Petroleum VCF: API MPMS 11.1, in the editions of 2004 and 1980."""

from contextlib import suppress

from innage.engine.errors import InputError
from innage.liquids import methods, weighing
from innage.liquids.liquid import Liquid, Method, base_of, gauge_psig
from innage.worksheet import common
from innage.worksheet.calculator import Calculator, Card
from innage.worksheet.worksheet import Values, Worksheet


def compute(values: Values, sheet: Worksheet) -> None:
    method = methods.chosen(values, values["edition"])
    if values.errors.get("density") == "is needed" and not method.needs_density and values["pressure"] is None:
        del values.errors["density"]
        _without_density(values, sheet, method)
        return
    base = base_of(values)
    density = weighing.in_vacuo(sheet, values["density"], values["density_in"], base, method)
    liquid = Liquid(sheet, density, base, method)
    temperature, pressure = values["temperature"], gauge_psig(sheet, values["pressure"])
    vcf = method.vcf(liquid, temperature, pressure, base)
    try:
        if volume := values["volume"]:
            standard = sheet.standard_volume(volume, vcf, base, "11.1")
            weighing.record_weights(liquid, base, standard, values["weight_unit"])
    finally:
        if sheet.full:
            with suppress(InputError):  # the other edition lacks the commodity, or it is outside its limits
                other = methods.in_edition(method, "1980" if method.edition == "2004" else "2004")
                _other_edition(values, liquid, other, pressure, base)


def _without_density(values: Values, sheet: Worksheet, method: Method) -> None:
    """Fp and the weights are left out."""
    base = values["base"] or "60F"
    vcf = method.vcf_alone(sheet, values["temperature"], base)
    if values["volume"]:
        sheet.standard_volume(values["volume"], vcf, base, "11.1")


def _other_edition(values: Values, liquid: Liquid, method: Method, pressure: float, base: str) -> None:
    sheet, quiet, edition = liquid.sheet, liquid.without_working(), method.edition
    vcf = method.vcf(quiet, values["temperature"], pressure, base)
    sheet.results["vcf_other_edition"] = quiet.sheet.results["vcf"]._replace(label=f"VCF by the {edition} edition")
    if volume := values["volume"]:
        key, label = "standard_volume_other_edition", f"Standard volume by {edition}"
        theirs = sheet.quantity(key, label, volume.number * vcf, volume.unit)
        difference = theirs - sheet.results["standard_volume"].value
        sheet.quantity("edition_difference", f"Difference by {edition}", difference, volume.unit)


CALCULATOR = Calculator(
    name="vcf",
    title="Petroleum VCF",
    summary="Correct a petroleum volume to its base, and weigh it, by API MPMS 11.1.",
    fields=(
        common.DENSITY,
        common.BASE,
        methods.COMMODITY._replace(kind=methods.Commodities(methods.PETROLEUM, own=False)),
        *methods.OWN_FIELDS,
        common.TEMPERATURE,
        common.PRESSURE,
        methods.EDITION,
        common.VOLUME,
        common.WEIGHT_UNIT,
        common.TON_PLACES,
        common.DENSITY_IN,
    ),
    compute=compute,
    cards=(
        Card("VCF", "vcf"),
        Card("Bulk quantity", "standard_volume", exact=True),
        Card("Rounded", "standard_volume"),
        Card("Weight", "weight_vacuo"),
    ),
    main={"vcf": "", "standard_volume": "volume", "weight_vacuo": "volume", "weight_air": "volume"},
    headline={"volume": ("standard_volume", "weight_vacuo"), "": ("vcf",)},
    example={"density": "17.785 API", "commodity": "crude", "temperature": "-27.7 F", "volume": "10000 bbl"},
    example_source="API MPMS 11.1.6.1, Example 1, with 10,000 bbl",
)
