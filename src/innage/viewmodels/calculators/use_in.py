"""What "Use in" carries from one calculator to another. It carries the rounded figures that a certificate shows."""

from typing import NamedTuple

from innage import calculators
from innage.engine.units import VOLUMES, WEIGHTS
from innage.liquids import methods
from innage.liquids.d1555m import D1555M
from innage.liquids.weighing import customary_base
from innage.worksheet.calculation import Calculation
from innage.worksheet.numbers import plain
from innage.worksheet.standard_fields import DENSITY_IN, DENSITY_KIND
from innage.worksheet.unit_names import BASE_NAMES, unit_in

InputsByCalculator = dict[str, dict[str, str]]

_LIQUID_FIELDS = ("base", "density_in", *(field.name for field in methods.OWN_FIELDS))
_VOLUME_CORRECTORS = ("aromatic", "hydrometer", "vcf")
_PURPOSES = {"convert": ", for weights"}


class Offer(NamedTuple):
    """An entry of the "Use in" menu."""

    label: str
    calculator: str
    inputs: dict[str, str]


def menu_entries(calculation: Calculation) -> list[Offer]:
    entries = []
    for name, inputs in offers(calculation).items():
        target = calculators.get(name)
        filled = [field for field in target.fields if inputs.get(field.name) and field is not DENSITY_IN]
        labels = ", ".join(field.label.lower() for field in filled)
        entries.append(Offer(f"{target.title}{_PURPOSES.get(name, '')}: {labels}", name, inputs))
    return entries


def offers(calculation: Calculation) -> InputsByCalculator:
    """Return the inputs that other calculators can take from a calculation, by the name of each calculator.

    A calculation that has errors offers nothing.
    """
    if calculation.errors:
        return {}
    if calculation.calculator == "temperature":
        return {name: {"temperature": calculation.inputs["value"]} for name in _VOLUME_CORRECTORS}
    if calculation.calculator == "units":
        return _offers_of_quantity(calculation)
    targets = _offers_of_liquid(calculation)
    for key in ("quantity", "standard_volume"):
        if key in calculation.results:
            targets["units"] = {"value": _reported(calculation, key)}
    targets.pop(calculation.calculator, None)
    return targets


def led_to(first: Calculation | None, second: Calculation | None) -> bool:
    """Return whether the second calculation starts from the density that the first reports."""
    if first is None or second is None:
        return False
    offered = offers(first).get(second.calculator, {}).get("density", "")
    return bool(offered) and DENSITY_KIND.show(offered) == DENSITY_KIND.show(second.inputs.get("density", ""))


def _offers_of_quantity(calculation: Calculation) -> InputsByCalculator:
    unit = calculation.results["quantity"].unit
    quantity = _reported(calculation, "quantity")
    if unit in VOLUMES:
        return {name: {"volume": quantity} for name in _VOLUME_CORRECTORS}
    if unit in WEIGHTS:
        return {"convert": {"quantity": quantity}}
    return {}


def _offers_of_liquid(calculation: Calculation) -> InputsByCalculator:
    inputs = calculation.inputs
    density = _reported(calculation, "reported") if "reported" in calculation.results else inputs.get("density", "")
    if not density or density[0].isalpha():  # "pure" is Table 1's value, which must stay marked as an estimate.
        return {}
    commodity = inputs.get("commodity") or inputs.get("product", "")
    base = inputs.get("base") or "60F"
    liquid = {name: inputs.get(name, "") for name in _LIQUID_FIELDS} | {"density": density, "commodity": commodity}

    method = methods.COMMODITIES.method(commodity, calculation.context)
    if isinstance(method, D1555M) and liquid["density_at"]:  # The other calculators take its density only at the base.
        liquid |= {"density": _reported(calculation, "density_vacuo"), "density_in": "", "density_at": ""}
    elif "reported" in calculation.results and methods.takes(method, "density_at") and unit_in(density) != "API":
        liquid["density_at"] = BASE_NAMES[base]  # A reduced reading is at the base, and a chemical must say so.

    targets = {"convert": dict(liquid)}
    if volume := calculation.results.get("standard_volume"):
        # API MPMS 11.5.1 has barrels only at 60 °F, and cubic metres only at 15 °C.
        suits_base = customary_base(volume.unit) == base
        targets["convert"]["quantity"] = _reported(calculation, "standard_volume") if suits_base else ""

    if isinstance(method, D1555M):
        carried = ("density", "density_in", "density_at")
        targets["aromatic"] = {"product": commodity, "base": base} | {name: liquid[name] for name in carried}
        return targets
    targets["vcf"] = liquid | {"vcf": ""}
    if inputs.get("edition", methods.DEFAULT_EDITION) != methods.DEFAULT_EDITION:
        targets["vcf"]["edition"] = inputs["edition"]
    if "lookup" in inputs:
        targets["vcf"]["lookup"] = inputs["lookup"]
    return targets


def _reported(calculation: Calculation, key: str) -> str:
    result = calculation.results[key]
    return f"{plain(result.value, calculation.context.mark)} {result.unit}"
