"""Petroleum VCF: a volume corrected to its base and weighed, by any method but D1555M."""

from contextlib import suppress
from dataclasses import replace

from innage.engine.chemicals import Factored, Tabled
from innage.engine.errors import InputError
from innage.liquids import contract, editions, methods, weighing
from innage.liquids.air import AIR_CONVENTION
from innage.liquids.inputs import LiquidValues
from innage.liquids.liquid import Liquid, Method, base_of, gauge_psig
from innage.worksheet import standard_fields
from innage.worksheet.calculator import Calculator, Card
from innage.worksheet.worksheet import Values, Worksheet


def compute(values: Values, sheet: Worksheet) -> None:
    method = contract.method_of(values)
    if not (method and method.edition):
        sheet.title = "Volume correction"
    needs_density = method and method.needs_density and not values["vcf"]
    if "density" in values.missing and not needs_density and values["pressure"] is None:
        values.mark_optional("density")
        _without_density(values, sheet, method)
        return
    base = base_of(values)
    liquid = weighing.liquid_of(LiquidValues(values), sheet, method, base)
    pressure = gauge_psig(sheet, values["pressure"])
    vcf = contract.vcf(LiquidValues(values), liquid, pressure, base)
    try:
        if volume := values["volume"]:
            standard = sheet.standard_volume(volume, vcf, base, "11.1" if method and method.edition else "")
            weighing.record_weights(liquid, base, standard, values["weight_unit"])
    finally:
        if sheet.full and method and not values["vcf"]:
            with suppress(InputError):  # the other edition lacks the commodity, or it is outside its limits
                _other_edition(values, liquid, method, pressure, base)
    if sheet.explain and method and values["temperature"]:
        editions.compare(
            sheet,
            method,
            lambda way, own: way.vcf(replace(liquid, sheet=own, method=way), values["temperature"], pressure, base),
            {"vcf": "VCF"},
            volume,
        )


def _without_density(values: Values, sheet: Worksheet, method: Method | None) -> None:
    """Fp and the weights are left out."""
    if method and not values["vcf"]:
        base = values["base"] or "60F"
        vcf = contract.to_places(
            LiquidValues(values), sheet, method.vcf_alone(sheet, values["temperature"], base), base
        )
    else:
        base = base_of(values)
        vcf = contract.typed(LiquidValues(values), sheet, base)
    if values["volume"]:
        sheet.standard_volume(values["volume"], vcf, base, "11.1" if method and method.edition else "")


def _other_edition(values: Values, liquid: Liquid, ours: Method, pressure: float, base: str) -> None:
    method = methods.in_edition(ours, "1980" if ours.edition == "2004" else "2004")
    sheet, quiet, edition = liquid.sheet, replace(liquid, sheet=Worksheet(), method=method), method.edition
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
    summary="Correct a volume of petroleum, LPG, asphalt or a chemical to its base, and weigh it.",
    fields=(
        standard_fields.DENSITY,
        standard_fields.BASE,
        methods.COMMODITY._replace(kind=methods.Commodities(methods.BUT_AROMATICS, product_types=(Factored, Tabled))),
        *methods.OWN_FIELDS,
        standard_fields.TEMPERATURE,
        standard_fields.PRESSURE,
        methods.EDITION,
        methods.LOOKUP,
        standard_fields.VOLUME,
        standard_fields.WEIGHT_UNIT,
        AIR_CONVENTION._replace(rare=True),
        contract.VCF,
        contract.VCF_PLACES,
        standard_fields.TON_PLACES,
        standard_fields.DENSITY_IN,
    ),
    compute=compute,
    cards=(
        Card("VCF", "vcf"),
        Card("Bulk quantity", "standard_volume", exact=True),
        Card("Rounded", "standard_volume", unless=("density_observed", Card("Weight", "weight_air"))),
        Card("Weight", "weight_vacuo"),
    ),
    main={"vcf": "", "standard_volume": "volume", "weight_vacuo": "volume", "weight_air": "volume"},
    headline={
        "density_observed": ("weight_air", "weight_vacuo"),
        "volume": ("standard_volume", "weight_vacuo"),
        "": ("vcf",),
    },
    example={"density": "17.785 API", "commodity": "crude", "temperature": "-27.7 F", "volume": "10000 bbl"},
    example_source="API MPMS 11.1.6.1, Example 1, with 10,000 bbl",
)
