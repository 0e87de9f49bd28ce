"""From any unit to any unit. Every tab weighs by these, so all agree."""

from decimal import Decimal

from innage.engine import aromatics, intraconversion
from innage.engine.units import WEIGHTS, Quantity, kg_m3
from innage.liquids import warnings
from innage.liquids.air import BUOYANCY, LESS_0_0011, TABLES_11_13, by_table_56, by_tables_11_13, in_vacuo
from innage.liquids.inputs import LiquidInputs, require
from innage.liquids.liquid import Liquid, Method, Stated
from innage.liquids.routes import Route, by_density, by_factor, medium, same_kind, shared_term
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.worksheet import Worksheet

US_VOLUMES = ("bbl", "gal")
_LIKE_KG_L = Decimal("1.3")
# The factor for each pair of a US volume and a weight: (volume to weight, weight to volume).
_US_FACTORS = {
    "gal": {
        "lb": ("lb_per_gal", "gal_per_lb"),
        "kg": ("lb_per_gal", "gal_per_lb"),
        "ST": ("st_per_1000gal", "gal_per_st"),
        "LT": ("lt_per_1000gal", "gal_per_lt"),
        "MT": ("mt_per_1000gal", "bbl_per_mt"),
    },
    "bbl": {
        "lb": ("lb_per_gal", "gal_per_lb"),
        "kg": ("mt_per_bbl", "bbl_per_mt"),
        "ST": ("st_per_bbl", "bbl_per_st"),
        "LT": ("lt_per_bbl", "bbl_per_lt"),
        "MT": ("mt_per_bbl", "bbl_per_mt"),
    },
}


def liquid_of(
    inputs: LiquidInputs, sheet: Worksheet, method: Method | None, base: str, density: Quantity | None = None
) -> Liquid:
    """The liquid that the inputs describe; or with `density`, the same at another density."""
    if method and not density:
        stated = method.stated(inputs, sheet, base)
    else:
        stated = Stated(density or require(inputs.density, "density"), inputs.density_in)
    if (
        stated.density.unit == "API"
        and 0 < stated.density.number < _LIKE_KG_L
        and stated.density.number % Decimal("0.01")
    ):
        sheet.warnings.append(warnings.ApiLooksLikeDensity(stated.density.number))
    convention = inputs.air_convention or BUOYANCY
    vacuo = in_vacuo(sheet, stated, base, method, convention)
    in_air = stated.density if stated.medium == "air" else None
    return Liquid(sheet, vacuo, base, method, convention=convention, in_air=in_air)


def density_g_ml(liquid: Liquid, base: str, air: bool) -> Decimal:
    """The unrounded density at a base, in vacuo or in air."""
    if not air:
        return liquid.at(base) / 1000
    sheet, name = liquid.sheet, "Density in air"
    if base == "15C" and liquid.base != base and not liquid.weighs_by_density:
        words, numbers = shared_term(liquid.api, air)
        density = intraconversion.density_g_ml(liquid.api, air) * liquid.vcf59
        sheet.step(name, f"{words} × VCF59", f"{numbers} × {liquid.vcf59}", density, "g/mL", "11.5.1, Eq 31")
        return density
    vacuo = liquid.at(base) / 1000
    density = aromatics.in_air(vacuo)
    shape = f"{aromatics.AIR_SLOPE} × {{}} − {aromatics.AIR_OFFSET}"
    sheet.step(name, shape.format("g/mL in vacuo"), shape.format(figure(vacuo, 15)), density, "g/mL", "11.5.1, B.4")
    return density


def to_weight(liquid: Liquid, base: str, volume: str, weight: str, air: bool) -> Route:
    """From a standard volume at `base` to a weight."""
    source = f"density at {BASE_NAMES[base]}"
    if air and liquid.convention == TABLES_11_13:
        return by_tables_11_13(liquid, base, weight)
    if air and liquid.weighs_by_density and liquid.in_air and base == liquid.base:
        return by_density(kg_m3(liquid.in_air) / 1000, "Factor in air", source, volume, weight)
    if air and liquid.convention == LESS_0_0011:
        return by_table_56(liquid, base, volume, weight)
    if _has_us_factor(liquid, base, volume):
        return by_factor(liquid, _US_FACTORS[volume][weight][0], air)
    if base == "15C" and liquid.base != base and not liquid.weighs_by_density:
        if weight in ("ST", "LT"):
            return by_factor(liquid, f"m3_per_{weight.lower()}", air).reversed()
        source = "API MPMS 11.5.1, 4.17, Eq 31" if air else "API MPMS 11.5.1, 4.3, Eq 3"
    return by_density(density_g_ml(liquid, base, air), f"Factor {medium(air)}", source, volume, weight)


def _has_us_factor(liquid: Liquid, base: str, volume: str) -> bool:
    return base == "60F" and volume in US_VOLUMES and not liquid.weighs_by_density


def filling(liquid: Liquid, base: str, weight: str, volume: str, air: bool) -> Route:
    """From a weight to the standard volume that it fills at `base`."""
    if _has_us_factor(liquid, base, volume) and (not air or liquid.convention == BUOYANCY):
        return by_factor(liquid, _US_FACTORS[volume][weight][1], air)
    return to_weight(liquid, base, volume, weight, air).reversed()


def customary_base(volume: str) -> str:
    """11.5.1 has gallons and barrels at 60 °F, litres and cubic metres at 15 °C."""
    return "60F" if volume in US_VOLUMES else "15C"


def between(liquid: Liquid, source: str, target: str, air: bool) -> Route:
    """Any of 11.5.1's units to any other, each volume at its customary base."""
    if (source in WEIGHTS) != (target in WEIGHTS):
        if source in WEIGHTS:
            return filling(liquid, customary_base(target), source, target, air)
        return to_weight(liquid, customary_base(source), source, target, air)
    if customary_base(source) == customary_base(target):
        return same_kind(source, target)
    if source in US_VOLUMES:
        return by_factor(liquid, f"l_per_{source}", air)
    return by_factor(liquid, f"l_per_{target}", air).reversed()


def record_weights(liquid: Liquid, base: str, volume: Quantity, unit: str) -> None:
    """The results `weight_vacuo` and `weight_air` of a standard volume."""
    for key, air in (("weight_vacuo", False), ("weight_air", True)):
        label = f"Weight {medium(air)}"
        weight = to_weight(liquid, base, volume.unit, unit, air).work(liquid.sheet, label, volume, unit)
        liquid.sheet.quantity(key, label, weight, unit)
