"""Conversions between volumes and weights. Every calculator weighs by these, so that they all agree."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine import aromatics, intraconversion
from innage.engine.units import WEIGHTS, Quantity, kg_m3
from innage.liquids import warnings
from innage.liquids.air import BUOYANCY, LESS_0_0011, TABLES_11_13, by_table_56, by_tables_11_13, in_vacuo
from innage.liquids.inputs import LiquidInputs, require
from innage.liquids.liquid import Liquid, Method, Stated
from innage.liquids.routes import Route, by_density, by_factor, medium, same_kind, shared_term
from innage.worksheet.numbers import figure
from innage.worksheet.unit_names import BASE_NAMES
from innage.worksheet.worksheet import MPMS_11_5_1, Worksheet

US_VOLUMES = ("bbl", "gal")
_HEAVIEST_KG_L = Decimal("1.3")


class _FactorNames(NamedTuple):
    to_weight: str
    to_volume: str


# The factors of 11.5.1 for each US volume and each weight.
_US_FACTORS = {
    "gal": {
        "lb": _FactorNames("lb_per_gal", "gal_per_lb"),
        "kg": _FactorNames("lb_per_gal", "gal_per_lb"),
        "ST": _FactorNames("st_per_1000gal", "gal_per_st"),
        "LT": _FactorNames("lt_per_1000gal", "gal_per_lt"),
        "MT": _FactorNames("mt_per_1000gal", "bbl_per_mt"),
    },
    "bbl": {
        "lb": _FactorNames("lb_per_gal", "gal_per_lb"),
        "kg": _FactorNames("mt_per_bbl", "bbl_per_mt"),
        "ST": _FactorNames("st_per_bbl", "bbl_per_st"),
        "LT": _FactorNames("lt_per_bbl", "bbl_per_lt"),
        "MT": _FactorNames("mt_per_bbl", "bbl_per_mt"),
    },
}


def liquid_of(
    inputs: LiquidInputs, sheet: Worksheet, method: Method | None, base: str, density: Quantity | None = None
) -> Liquid:
    """Return the liquid that the inputs describe, with its density in vacuo. A `density` replaces the typed one.

    Any conversion is written into the working. Warn if an API gravity looks like a density in kg/L.
    """
    if method and not density:
        stated = method.stated(inputs, sheet, base)
    else:
        stated = Stated(density or require(inputs.density, "density"), inputs.density_in)
    if _looks_like_kg_l(stated.density):
        sheet.warnings.append(warnings.ApiLooksLikeDensity(stated.density.number))
    convention = inputs.air_convention or BUOYANCY
    vacuo = in_vacuo(sheet, stated, base, method, convention)
    in_air = stated.density if stated.medium == "air" else None
    return Liquid(sheet, vacuo, base, method, convention=convention, in_air=in_air)


def _looks_like_kg_l(density: Quantity) -> bool:
    """Return whether an API gravity is as small as a density in kg/L, and has more than two decimal places."""
    number, unit = density
    return unit == "API" and 0 < number < _HEAVIEST_KG_L and number % Decimal("0.01") != 0


def density_g_ml(liquid: Liquid, base: str, air: bool) -> Decimal:
    """Return the unrounded density at a base in g/mL, in vacuo or in air, and write any conversion into the working.

    The density in air is by the buoyancy formula, whatever the liquid's convention.
    """
    if not air:
        return liquid.at(base) / 1000
    sheet = liquid.sheet
    name = "Density in air"
    if base == "15C" and liquid.base != base and not liquid.weighs_by_density:
        formula, numbers = shared_term(liquid.api, air)
        density = intraconversion.density_g_ml(liquid.api, air) * liquid.vcf59
        sheet.step(name, f"{formula} × VCF59", f"{numbers} × {liquid.vcf59}", density, "g/mL", "11.5.1, Eq 31")
        return density
    vacuo = liquid.at(base) / 1000
    density = aromatics.in_air(vacuo)
    template = f"{aromatics.AIR_SLOPE} × {{}} − {aromatics.AIR_OFFSET}"
    clause = (liquid.method or Method).air_clause
    sheet.step(name, template.format("g/mL in vacuo"), template.format(figure(vacuo, 15)), density, "g/mL", clause)
    return density


def to_weight(liquid: Liquid, base: str, volume: str, weight: str, air: bool) -> Route:
    """Return the route from a standard volume at `base` to a weight. `volume` and `weight` are units.

    With `air`, the weight is in air by the liquid's convention. The factor's working goes on the liquid's worksheet.
    """
    source = f"density at {BASE_NAMES[base]}"
    if air and liquid.convention == TABLES_11_13:
        return by_tables_11_13(liquid, base, weight)
    if air and liquid.weighs_by_density and liquid.in_air and base == liquid.base:
        return by_density(kg_m3(liquid.in_air) / 1000, "Factor in air", source, volume, weight)
    if air and liquid.convention == LESS_0_0011:
        return by_table_56(liquid, base, volume, weight)
    if _has_us_factor(liquid, base, volume):
        return by_factor(liquid, _US_FACTORS[volume][weight].to_weight, air)
    if base == "15C" and liquid.base != base and not liquid.weighs_by_density:
        if weight in ("ST", "LT"):
            return by_factor(liquid, f"m3_per_{weight.lower()}", air).reversed()
        source = "API MPMS 11.5.1, 4.17, Eq 31" if air else "API MPMS 11.5.1, 4.3, Eq 3"
    return by_density(density_g_ml(liquid, base, air), f"Factor {medium(air)}", source, volume, weight)


def _has_us_factor(liquid: Liquid, base: str, volume: str) -> bool:
    return base == "60F" and volume in US_VOLUMES and not liquid.weighs_by_density


def filling(liquid: Liquid, base: str, weight: str, volume: str, air: bool) -> Route:
    """Return the route from a weight to the standard volume that it fills at `base`. `weight` and `volume` are units.

    `air` is true if the weight is in air. The factor's working goes on the liquid's worksheet.
    """
    if _has_us_factor(liquid, base, volume) and (not air or liquid.convention == BUOYANCY):
        return by_factor(liquid, _US_FACTORS[volume][weight].to_volume, air)
    return to_weight(liquid, base, volume, weight, air).reversed()


def customary_base(volume: str) -> str:
    """Return a volume's base in 11.5.1: 60 °F for gallons and barrels, and 15 °C for L and m³."""
    return "60F" if volume in US_VOLUMES else "15C"


def between(liquid: Liquid, source: str, target: str, air: bool) -> Route:
    """Return the route from the unit `source` to the unit `target`, each of which is a volume or a weight.

    Barrels and gallons are at 60 °F, and L and m³ at 15 °C. With `air`, weights are in air. The factor's working goes
    on the liquid's worksheet.
    """
    if source in WEIGHTS and target not in WEIGHTS:
        return filling(liquid, customary_base(target), source, target, air)
    if target in WEIGHTS and source not in WEIGHTS:
        return to_weight(liquid, customary_base(source), source, target, air)
    if customary_base(source) == customary_base(target):
        return same_kind(source, target)
    if source in US_VOLUMES:
        return by_factor(liquid, f"l_per_{source}", air)
    return by_factor(liquid, f"l_per_{target}", air).reversed()


def record_weights(liquid: Liquid, base: str, volume: Quantity, unit: str) -> None:
    """Record the results `weight_vacuo` and `weight_air` of a standard volume."""
    for key, air in (("weight_vacuo", False), ("weight_air", True)):
        label = f"Weight {medium(air)}"
        route = to_weight(liquid, base, volume.unit, unit, air)
        weight = route.apply_with_working(liquid.sheet, label, volume, unit)
        liquid.sheet.quantity(key, label, weight, unit, source_of(liquid, route))


def source_of(liquid: Liquid, route: Route) -> str:
    """Return what a weight cites, and list API MPMS 11.5.1 as a standard unless the method has its own clause."""
    own_clause = (liquid.method or Method).weight_source
    if own_clause and liquid.convention == BUOYANCY and not route.factor.standard:
        return own_clause
    liquid.sheet.standards.append(MPMS_11_5_1)
    return route.factor.source
