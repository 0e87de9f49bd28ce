"""Converting a typed density to another base, so that changing the base does not change the weights."""

from dataclasses import replace
from decimal import Decimal

from innage import calculators
from innage.engine import aromatics
from innage.engine.errors import InputError
from innage.engine.rounding import significant
from innage.engine.units import BASES, GRAVITIES, Quantity, density_in, kg_m3
from innage.liquids import air, chemicals, methods, weighing
from innage.liquids.inputs import LiquidValues
from innage.worksheet import numbers
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.worksheet import Values, Worksheet, read_fields

_DIGITS = 8  # Significant digits. They keep 100,000 tons to about a kilogram.


def density_at_another_base(calculator_name: str, inputs: Texts, context: ParseContext, new_base: str) -> str | None:
    """Return the typed density converted from the base in `inputs` to `new_base`, as the user would type it.

    It keeps its unit, and stays in air or in vacuo. Return None if the density does not depend on the base (API, RD,
    "pure", or one with its own temperature), or if an input that the conversion needs is missing or invalid.
    """
    values = read_fields(calculators.get(calculator_name).fields, inputs, context, [])
    density = values.get("density")
    if not isinstance(density, Quantity) or density.unit in GRAVITIES:
        return None
    if inputs.get("density_at") or not values.get("base") or new_base not in BASES:
        return None
    try:
        converted = _kg_m3_at(values, new_base)
    except InputError:
        return None
    number = significant(density_in(density.unit, converted), _DIGITS).normalize()
    _, typed_unit = numbers.split(inputs["density"])
    return f"{numbers.plain(number, context.mark)} {typed_unit}"


def _kg_m3_at(values: Values, new_base: str) -> Decimal:
    """Return the density at `new_base`, in air if it was typed in air. Raise if the inputs do not allow it."""
    method = values.optional("product") or methods.if_any(values)
    inputs = LiquidValues(values)
    old_base = values["base"]
    if isinstance(method, chemicals.ByTable):
        raise InputError("density", "is not used, because the product's table gives it")
    if isinstance(method, chemicals.ByDcf):
        values.set_value("density_at", BASES[old_base])
        return kg_m3(method.stated(inputs, Worksheet(), new_base).density)

    liquid = weighing.liquid_of(inputs, Worksheet(), method, old_base)
    if vcf59 := values.optional("vcf59"):
        liquid = replace(liquid, typed_vcf59=vcf59.number)
    if not liquid.in_air:
        return liquid.at(new_base)
    if liquid.convention == air.LESS_0_0011:
        return air.by_table_56(liquid, new_base, "m3", "kg").used
    return aromatics.in_air(liquid.at(new_base) / 1000) * 1000
