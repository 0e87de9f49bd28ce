"""From any unit to any unit: one factor, between exact ratios. Every tab weighs by these, so all agree."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine import aromatics, intraconversion
from innage.engine.cargo import TABLE_56
from innage.engine.errors import InputError
from innage.engine.intraconversion import FACTORS, Factor
from innage.engine.rounding import round_half_up, significant
from innage.engine.units import WEIGHTS, Value, kg_m3, ratio, rescale
from innage.liquids.liquid import Liquid, Method
from innage.worksheet.calculation import Result
from innage.worksheet.numbers import figure, term
from innage.worksheet.spelling import BASE_NAMES, pretty
from innage.worksheet.worksheet import MPMS_11_5_1, Worksheet

US_VOLUMES = ("bbl", "gal")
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


def medium(air: bool) -> str:
    return "in air" if air else "in vacuo"


class Route(NamedTuple):
    """A quantity in `takes`, times the factor `used` (or over it), is one in `gives`."""

    factor: Result
    used: Decimal
    takes: str
    gives: str
    divides: bool = False

    def reversed(self) -> "Route":
        return self._replace(takes=self.gives, gives=self.takes, divides=not self.divides)

    def apply(self, quantity: Value, to: str) -> Decimal:
        number = rescale(quantity, self.takes)
        number = number / self.used if self.divides else number * self.used
        return significant(rescale(Value(number, self.gives), to), 24)  # 24: so that a true tie stays one

    def work(self, sheet: Worksheet, name: str, quantity: Value, to: str) -> Decimal:
        """`apply`, written into the working."""
        result = self.apply(quantity, to)
        if sheet.explain:
            sign = "÷" if self.divides else "×"
            before, after = _exact_ratio(quantity.unit, self.takes), _exact_ratio(self.gives, to)
            sheet.step(
                name,
                f"{pretty(quantity.unit)}{before[0]} {sign} {pretty(self.factor.unit)}{after[0]}",
                f"{figure(quantity.number, 15)}{before[1]} {sign} {figure(self.used, 15)}{after[1]}",
                result,
                to,
                self.factor.source.replace("API MPMS ", "").replace("ASTM ", ""),
            )
        return result


def _exact_ratio(source: str, target: str) -> tuple[str, str]:
    """An Annex A ratio in words and in figures, whichever way up it has the fewer digits."""
    if source == target:
        return "", ""
    times, over = ratio(source, target)
    up, down = figure(Decimal(times) / over, 15), figure(Decimal(over) / times, 15)
    if len(up) <= len(down):
        return f" × {pretty(target)}/{pretty(source)}", f" × {up}"
    return f" ÷ {pretty(source)}/{pretty(target)}", f" ÷ {down}"


def factor_result(factor: Factor, api: Decimal, air: bool, vcf59: Decimal | None) -> Result:
    exact = intraconversion.unrounded(factor, api, air, vcf59)
    unit, air = f"{factor.gives}/{factor.per}", air and factor.weighs
    source = f"API MPMS 11.5.1, {factor.clause}, Eq {factor.equation + air}"
    label = f"Factor {medium(air)}" if factor.weighs else "Factor"
    return Result(label, round_half_up(exact, factor.places), exact, unit, source)


def _shared_term(api: Decimal, air: bool) -> tuple[str, str]:
    shape = "[141.3819577 / ({} + 131.5) − 0.001199407795]" if air else "141.5 / ({} + 131.5) × 0.999016"
    return shape.format("API"), shape.format(term(api, 15))


def equation(factor: Factor) -> str:
    """With {d} for the shared term and {v} for VCF59."""
    if not factor.weighs:
        return f"{factor.constant} / {{v}}"
    top = f"{factor.numerator} / {{v}}" if factor.at_15c else str(factor.numerator)
    return f"{top} / ({{d}} × {factor.constant})" if factor.numerator else f"{{d}} × {factor.constant}"


def by_factor(liquid: Liquid, name: str, air: bool) -> Route:
    """A factor of 11.5.1's section 4, rounded as its clause says."""
    factor, sheet = FACTORS[name], liquid.sheet
    vcf59 = liquid.vcf59 if factor.at_15c else None
    result = factor_result(factor, liquid.api, air, vcf59)
    sheet.standards.append(MPMS_11_5_1)
    if sheet.explain:
        shape = equation(factor)
        words, numbers = _shared_term(liquid.api, air)
        sheet.step(
            result.label,
            f"{shape.format(d=words, v='VCF59')}, to {factor.places} places",
            shape.format(d=numbers, v=vcf59),
            result.value,
            result.unit,
            result.source.removeprefix("API MPMS "),
        )
    return Route(result, result.value, factor.per, factor.gives)


def explain_factors(liquid: Liquid) -> None:
    """Enough to repeat every factor of section 4."""
    for air in (False, True):
        density = intraconversion.density_g_ml(liquid.api, air)
        liquid.sheet.step(f"D {medium(air)}", *_shared_term(liquid.api, air), density, "g/mL", f"11.5.1, Eq {4 + air}")
    sums = (f"{pretty(f'{f.gives}/{f.per}')} = {equation(f).format(d='D', v='VCF59')}" for f in FACTORS.values())
    liquid.sheet.step("Factors", "", "; ".join(sums), "as listed", "", "11.5.1, 4.4 to 4.20")


def density_g_ml(liquid: Liquid, base: str, air: bool) -> Decimal:
    """The unrounded density at a base, in vacuo or in air."""
    if not air:
        return liquid.at(base) / 1000
    sheet, name = liquid.sheet, "Density in air"
    if base == "15C" and liquid.base != base:
        words, numbers = _shared_term(liquid.api, air)
        density = intraconversion.density_g_ml(liquid.api, air) * liquid.vcf59
        sheet.step(name, f"{words} × VCF59", f"{numbers} × {liquid.vcf59}", density, "g/mL", "11.5.1, Eq 31")
        return density
    vacuo = liquid.at(base) / 1000
    density = aromatics.in_air(vacuo)
    shape = f"{aromatics.AIR_SLOPE} × {{}} − {aromatics.AIR_OFFSET}"
    sheet.step(name, shape.format("g/mL in vacuo"), shape.format(figure(vacuo, 15)), density, "g/mL", "11.5.1, B.4")
    return density


def _by_density(g_ml: Decimal, label: str, source: str, volume: str, weight: str) -> Route:
    takes = "L" if volume == "L" else "m3"
    gives = "MT" if takes == "m3" and weight in ("MT", "LT", "ST") else "kg"
    used = significant(g_ml * 1000 if (takes, gives) == ("m3", "kg") else g_ml, 24)
    return Route(Result(label, significant(used, 12), used, f"{gives}/{takes}", source), used, takes, gives)


def to_weight(liquid: Liquid, base: str, volume: str, weight: str, air: bool) -> Route:
    """From a standard volume at `base` to a weight."""
    if base == "60F" and volume in US_VOLUMES:
        return by_factor(liquid, _US_FACTORS[volume][weight][0], air)
    source = f"density at {BASE_NAMES[base]}"
    if base == "15C" and liquid.base != base:
        if weight in ("ST", "LT"):
            return by_factor(liquid, f"m3_per_{weight.lower()}", air).reversed()
        source = "API MPMS 11.5.1, 4.17, Eq 31" if air else "API MPMS 11.5.1, 4.3, Eq 3"
    return _by_density(density_g_ml(liquid, base, air), f"Factor {medium(air)}", source, volume, weight)


def in_air(liquid: Liquid, base: str, volume: str, weight: str, convention: str) -> Route:
    if convention == "table-56":
        return _by_table_56(liquid, base, volume, weight)
    return to_weight(liquid, base, volume, weight, air=True)


def _by_table_56(liquid: Liquid, base: str, volume: str, weight: str) -> Route:
    """To a weight in air by density at 15 °C less 0.0011 kg/L, carried to the volume's base."""
    at_15c = liquid.at("15C")
    g_ml = (at_15c - TABLE_56) / 1000
    words, numbers = "kg/L at 15 °C − 0.0011", f"{figure(at_15c / 1000, 15)} − 0.0011"
    if base != "15C":
        g_ml = g_ml * liquid.at(base) / at_15c
        words = f"({words}) × ρ{base[:2]} / ρ15"
        numbers = f"({numbers}) × {figure(liquid.at(base))} / {figure(at_15c)}"
    liquid.sheet.step("Density in air", words, numbers, g_ml, "g/mL", "Table 56 practice")
    return _by_density(g_ml, "Factor in air", "Table 56 practice", volume, weight)


def in_vacuo(
    sheet: Worksheet, density: Value, taken_in: str, base: str, method: Method | None, convention: str = "buoyancy"
) -> Value:
    """A density that was taken in air, brought to vacuo by the inverse of the convention that weighs in air."""
    if taken_in != "air":
        return density
    if density.unit in ("API", "RD"):
        raise InputError("density_in", "must be vacuo for API gravity and relative density")
    air = kg_m3(density)
    if convention == "table-56":
        vacuo = air + TABLE_56
        formula, numbers, clause = "ρ in air + 1.1", f"{figure(air)} + 1.1", "Table 56 practice"
        if base != "15C":
            shift = vacuo / Liquid(Worksheet(), Value(vacuo, "kg/m3"), base, method).at("15C")
            vacuo = significant(air + TABLE_56 * shift, 15)
            formula, numbers = f"{formula} × ρ{base[:2]} / ρ15", f"{numbers} × {figure(shift, 8)}"
    else:
        offset, slope = (aromatics.AIR_OFFSET * 1000).normalize(), aromatics.AIR_SLOPE
        vacuo = significant((air + offset) / slope, 18)
        formula, numbers, clause = (
            f"(ρ in air + {offset}) / {slope}",
            f"({figure(air)} + {offset}) / {slope}",
            "11.5.1, B.4",
        )
    sheet.step("Density in vacuo", formula, numbers, vacuo, "kg/m3", clause)
    return Value(vacuo, "kg/m3")


def filling(liquid: Liquid, base: str, weight: str, volume: str, air: bool) -> Route:
    """From a weight to the standard volume that it fills at `base`."""
    if base == "60F" and volume in US_VOLUMES:
        return by_factor(liquid, _US_FACTORS[volume][weight][1], air)
    return to_weight(liquid, base, volume, weight, air).reversed()


def same_kind(source: str, target: str) -> Route:
    """The exact ratio of two units, at one and the same temperature."""
    exact = rescale(Value(Decimal(1), source), target)
    factor = Result("Factor", significant(exact, 12), exact, f"{target}/{source}", "API MPMS 11.5.1, Annex A")
    return Route(factor, exact, source, target)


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


def record_weights(liquid: Liquid, base: str, volume: Value, unit: str) -> None:
    """The results `weight_vacuo` and `weight_air` of a standard volume."""
    for key, air in (("weight_vacuo", False), ("weight_air", True)):
        label = f"Weight {medium(air)}"
        weight = to_weight(liquid, base, volume.unit, unit, air).work(liquid.sheet, label, volume, unit)
        liquid.sheet.quantity(key, label, weight, unit)
