"""What "Use in" carries from one calculation to another: reported figures, as the paper shows them."""

from innage.engine.units import VOLUMES, WEIGHTS
from innage.liquids import methods
from innage.liquids.d1555m import D1555M
from innage.liquids.weighing import customary_base
from innage.worksheet.calculation import Calculation
from innage.worksheet.numbers import plain
from innage.worksheet.standard_fields import DENSITY_KIND

Offers = dict[str, dict[str, str]]
_OF_THE_LIQUID = ("base", "density_in", *(field.name for field in methods.OWN_FIELDS))


def offers(calculation: Calculation) -> Offers:
    """The inputs for each calculator that can take something from this one."""
    inputs, results = calculation.inputs, calculation.results

    def reported(key: str) -> str:
        return f"{plain(results[key].value, calculation.context.mark)} {results[key].unit}"

    if calculation.errors:
        return {}
    if calculation.calculator == "temperature":
        return {name: {"temperature": inputs["value"]} for name in ("aromatic", "hydrometer", "vcf")}
    if calculation.calculator == "units":
        unit, quantity = results["quantity"].unit, reported("quantity")
        if unit in VOLUMES:
            return {name: {"volume": quantity} for name in ("aromatic", "hydrometer", "vcf")}
        return {"convert": {"quantity": quantity}} if unit in WEIGHTS else {}
    found: Offers = {}
    density = reported("reported") if "reported" in results else inputs.get("density", "")
    commodity, base = inputs.get("commodity") or inputs.get("product", ""), inputs.get("base", "")
    if density[:1].isalpha():  # Table 1's pure value, which must stay marked as an estimate
        density = ""
    if density:
        liquid = {name: inputs.get(name, "") for name in _OF_THE_LIQUID} | {"density": density, "commodity": commodity}
        found["convert"] = dict(liquid)
        if volume := results.get("standard_volume"):  # 11.5.1 has barrels only at 60 °F, and m³ at 15 °C
            fits = customary_base(volume.unit) == (base or "60F")
            found["convert"]["quantity"] = reported("standard_volume") if fits else ""
        if not isinstance(methods.COMMODITIES.method(commodity, calculation.context), D1555M):
            edition = inputs.get("edition", methods.DEFAULT_EDITION)
            found["vcf"] = liquid | {"vcf": ""} | ({} if edition == methods.DEFAULT_EDITION else {"edition": edition})
            found["vcf"] |= {"lookup": inputs["lookup"]} if "lookup" in inputs else {}
        else:
            found["aromatic"] = {
                "product": commodity,
                "density": density,
                "base": base or "60F",
                "density_in": liquid["density_in"],
            }
    for key in ("quantity", "standard_volume"):
        if key in results:
            found["units"] = {"value": reported(key)}
    found.pop(calculation.calculator, None)
    return found


def led_to(first: Calculation | None, second: Calculation | None) -> bool:
    """Whether the second works from the density that the first reports."""
    if not (first and second):
        return False
    offered = offers(first).get(second.calculator, {}).get("density", "")
    return bool(offered) and DENSITY_KIND.show(offered) == DENSITY_KIND.show(second.inputs.get("density", ""))
