"""The Petroleum VCF calculator: a volume is corrected to its base and weighed, by any method except D1555M."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace

from innage.engine.chemicals import Factored, Tabled
from innage.engine.errors import InputError
from innage.liquids import contract, editions, filling, methods, temperature_scale, weighing
from innage.liquids.air import AIR_CONVENTION
from innage.liquids.inputs import LiquidValues
from innage.liquids.liquid import Liquid, Method, base_of, gauge_psig
from innage.worksheet import standard_fields
from innage.worksheet.calculator import Calculator
from innage.worksheet.worksheet import Values, Worksheet


@temperature_scale.checked
def compute(values: Values, sheet: Worksheet) -> None:
    method = contract.method_of(values)
    is_petroleum = method is not None and bool(method.edition)
    clause = "11.1" if is_petroleum else ""  # The working cites this for the standard volume.
    if not is_petroleum:
        sheet.title = "Volume correction"
    needs_density = method is not None and method.needs_density and not values["vcf"]
    if values.get("weight"):
        needs_density = True
    if "density" in values.missing and not needs_density and values["pressure"] is None:
        values.mark_optional("density")
        _compute_without_density(values, sheet, method, clause)
        return

    inputs = LiquidValues(values)
    base = base_of(values)
    liquid = weighing.liquid_of(inputs, sheet, method, base)
    pressure = gauge_psig(sheet, values["pressure"])
    vcf = contract.vcf(inputs, liquid, pressure, base)
    try:
        if filling.typed_weight(values, sheet):
            filling.record_results(values, liquid, base, vcf, clause, sheet.vcf_method())
        elif volume := values["volume"]:
            standard_volume = sheet.standard_volume(volume, vcf, base, clause)
            weighing.record_weights(liquid, base, standard_volume, values["weight_unit"])
    finally:  # The other edition's VCF is shown even if the volume is invalid.
        if sheet.full and method and not values["vcf"]:
            with suppress(InputError):  # The other edition lacks the commodity, or the inputs are outside its limits.
                _record_other_edition(values, liquid, method, pressure, base)
    if sheet.explain and method and values["temperature"]:
        _compare_editions(values, liquid, method, pressure, base)


def _compare_editions(values: Values, liquid: Liquid, chosen: Method, pressure: float, base: str) -> None:
    def calculate_by(method: Method, scratch: Worksheet) -> None:
        method.vcf(replace(liquid, sheet=scratch, method=method), values["temperature"], pressure, base)

    editions.compare(liquid.sheet, chosen, calculate_by, {"vcf": "VCF"}, values["volume"])


def _compute_without_density(values: Values, sheet: Worksheet, method: Method | None, clause: str) -> None:
    """Record the VCF and the standard volume. The compressibility and the weights would need a density."""
    inputs = LiquidValues(values)
    if method and not values["vcf"]:
        base = values["base"] or "60F"
        vcf = method.vcf_alone(sheet, values["temperature"], base)
        vcf = contract.to_places(inputs, sheet, vcf, base)
    else:
        base = base_of(values)
        vcf = contract.typed(inputs, sheet, base)
    if values["volume"]:
        sheet.standard_volume(values["volume"], vcf, base, clause)


def _record_other_edition(values: Values, liquid: Liquid, chosen: Method, pressure: float, base: str) -> None:
    """Record the VCF and the standard volume by a second edition, and the difference between the two volumes.

    The second edition is 1980 if the chosen one is 2004. Otherwise it is 2004. The Editions table shows them.
    """
    sheet = liquid.sheet
    edition = "1980" if chosen.edition == "2004" else "2004"
    method = methods.in_edition(chosen, edition)
    scratch = Worksheet()
    vcf = method.vcf(replace(liquid, sheet=scratch, method=method), values["temperature"], pressure, base)
    sheet.results["vcf_other_edition"] = scratch.results["vcf"]._replace(label=f"VCF by the {edition} edition")
    volume = values["volume"]
    if volume and "standard_volume" in sheet.results:
        label = f"Standard volume by {edition}"
        other_volume = sheet.quantity("standard_volume_other_edition", label, volume.number * vcf, volume.unit)
        difference = other_volume - sheet.results["standard_volume"].value
        sheet.quantity("edition_difference", f"Difference by {edition}", difference, volume.unit)
    sheet.mark_minor("vcf_other_edition", "standard_volume_other_edition", "edition_difference")


def _has_only_weights(columns: Collection[str]) -> bool:
    """Return whether a table is read by its weights. Beside volumes, weights are results and not inputs."""
    return "weight" in columns and "volume" not in columns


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
        filling.WEIGHT._replace(is_column=_has_only_weights),
        filling.AIR._replace(is_column=_has_only_weights),
        filling.VOLUME_UNIT._replace(default="m3", is_column=_has_only_weights),
        standard_fields.WEIGHT_UNIT,
        AIR_CONVENTION._replace(rare=True),
        contract.VCF,
        contract.VCF_PLACES,
        standard_fields.TON_PLACES,
        standard_fields.DENSITY_IN,
    ),
    compute=compute,
    readings=("temperature", "pressure", "volume", "weight"),
    main={
        "vcf": "",
        "standard_volume": "volume|weight",
        "observed_volume": "weight",
        "weight_vacuo": "volume|weight",
        "weight_air": "volume|weight",
    },
    headline={
        "weight": ("observed_volume", "standard_volume"),
        "density_observed": ("weight_air", "weight_vacuo"),
        "volume": ("standard_volume", "weight_vacuo"),
        "": ("vcf",),
    },
    example={"density": "17.785 API", "commodity": "crude", "temperature": "-27.7 F", "volume": "10000 bbl"},
    example_source="API MPMS 11.1.6.1, Example 1, with 10,000 bbl",
)
