"""Routes, which convert a quantity from one unit to another by one factor and exact ratios of units."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine import intraconversion
from innage.engine.intraconversion import FACTORS, Factor
from innage.engine.rounding import round_half_up, significant
from innage.engine.units import Quantity, ratio, rescale
from innage.liquids.liquid import Liquid
from innage.worksheet.calculation import Result
from innage.worksheet.numbers import figure, term
from innage.worksheet.unit_names import pretty
from innage.worksheet.worksheet import MPMS_11_5_1, Worksheet


def medium(air: bool) -> str:
    return "in air" if air else "in vacuo"


class Route(NamedTuple):
    """A conversion by one factor. A quantity in the unit `takes`, multiplied by `used`, is in the unit `gives`.

    A quantity in another unit is first converted exactly to `takes`, and the result from `gives` to the unit wanted.
    """

    factor: Result
    used: Decimal
    takes: str
    gives: str
    divides: bool = False  # The quantity is divided by the factor instead.

    def reversed(self) -> "Route":
        return self._replace(takes=self.gives, gives=self.takes, divides=not self.divides)

    def apply(self, quantity: Quantity, to: str) -> Decimal:
        """Return a quantity in the unit `to`, to 24 digits so that the error of a division cannot hide a tie."""
        number = rescale(quantity, self.takes)
        number = number / self.used if self.divides else number * self.used
        return significant(rescale(Quantity(number, self.gives), to), 24)

    def apply_with_working(self, sheet: Worksheet, name: str, quantity: Quantity, to: str) -> Decimal:
        """Convert a quantity as `apply` does, and write the conversion into the working."""
        result = self.apply(quantity, to)
        if sheet.explain:
            sign = "÷" if self.divides else "×"
            units_before, ratio_before = _exact_ratio(quantity.unit, self.takes)
            units_after, ratio_after = _exact_ratio(self.gives, to)
            sheet.step(
                name,
                f"{pretty(quantity.unit)}{units_before} {sign} {pretty(self.factor.unit)}{units_after}",
                f"{figure(quantity.number, 15)}{ratio_before} {sign} {figure(self.used, 15)}{ratio_after}",
                result,
                to,
                self.factor.source.replace("API MPMS ", "").replace("ASTM ", ""),
            )
        return result


def _exact_ratio(source: str, target: str) -> tuple[str, str]:
    """Write a ratio of Annex A in units and in figures, as a product or a quotient, whichever is shorter."""
    if source == target:
        return "", ""
    times, over = ratio(source, target)
    multiplier = figure(Decimal(times) / over, 15)
    divisor = figure(Decimal(over) / times, 15)
    if len(multiplier) <= len(divisor):
        return f" × {pretty(target)}/{pretty(source)}", f" × {multiplier}"
    return f" ÷ {pretty(source)}/{pretty(target)}", f" ÷ {divisor}"


def factor_result(factor: Factor, api: Decimal, air: bool, vcf59: Decimal | None) -> Result:
    """Return a conversion factor of API MPMS 11.5.1 as a `Result`, for a weight in `air` or in vacuo."""
    exact = intraconversion.unrounded(factor, api, air, vcf59)
    unit = f"{factor.gives}/{factor.per}"
    number = factor.equation + 1 if air and factor.weighs else factor.equation
    source = f"API MPMS 11.5.1, {factor.clause}, Eq {number}"
    label = f"Factor {medium(air)}" if factor.weighs else "Factor"
    return Result(label, round_half_up(exact, factor.places), exact, unit, source, standard=MPMS_11_5_1)


def shared_term(api: Decimal, air: bool) -> tuple[str, str]:
    """Return the formula for the density in g/mL from an API gravity, first in symbols and then with its numbers.

    Eq 4 to 33 of API MPMS 11.5.1 share this term.
    """
    template = "[141.3819577 / ({} + 131.5) − 0.001199407795]" if air else "141.5 / ({} + 131.5) × 0.999016"
    return template.format("API"), template.format(term(api, 15))


def equation(factor: Factor) -> str:
    """Return a factor's equation as a template, with {d} for the shared term and {v} for VCF59."""
    if not factor.weighs:
        return f"{factor.constant} / {{v}}"
    top = f"{factor.numerator} / {{v}}" if factor.at_15c else str(factor.numerator)
    return f"{top} / ({{d}} × {factor.constant})" if factor.numerator else f"{{d}} × {factor.constant}"


def by_factor(liquid: Liquid, name: str, air: bool) -> Route:
    """Return the route by the rounded factor of API MPMS 11.5.1 whose key in `FACTORS` is `name`.

    The factor's equation and the standard are also recorded on the liquid's worksheet.
    """
    factor = FACTORS[name]
    sheet = liquid.sheet
    vcf59 = liquid.vcf59 if factor.at_15c else None
    result = factor_result(factor, liquid.api, air, vcf59)
    sheet.standards.append(MPMS_11_5_1)
    if sheet.explain:
        template = equation(factor)
        formula, numbers = shared_term(liquid.api, air)
        sheet.step(
            result.label,
            f"{template.format(d=formula, v='VCF59')}, to {factor.places} places",
            template.format(d=numbers, v=vcf59),
            result.value,
            result.unit,
            result.source.removeprefix("API MPMS "),
        )
    return Route(result, result.value, factor.per, factor.gives)


def explain_factors(liquid: Liquid) -> None:
    """Write the densities, and the equation of each conversion factor of API MPMS 11.5.1, into the working."""
    for air, clause in ((False, "11.5.1, Eq 4"), (True, "11.5.1, Eq 5")):
        density = intraconversion.density_g_ml(liquid.api, air)
        formula, numbers = shared_term(liquid.api, air)
        liquid.sheet.step(f"D {medium(air)}", formula, numbers, density, "g/mL", clause)
    for factor in FACTORS.values():
        unit = pretty(f"{factor.gives}/{factor.per}")
        formula = equation(factor).format(d="D", v="VCF59")
        liquid.sheet.step(f"Equation of {unit}", formula, "", "as listed", "", f"11.5.1, {factor.clause}")


def by_density(g_ml: Decimal, label: str, source: str, volume: str, weight: str) -> Route:
    """Return the route from a volume to a weight by an unrounded density in g/mL.

    `volume` and `weight` are units, which choose the factor's unit. `label` and `source` describe the factor.
    """
    takes = "L" if volume == "L" else "m3"
    gives = "MT" if takes == "m3" and weight in ("MT", "LT", "ST") else "kg"
    used = significant(g_ml * 1000 if (takes, gives) == ("m3", "kg") else g_ml, 24)
    return Route(Result(label, significant(used, 12), used, f"{gives}/{takes}", source), used, takes, gives)


def same_kind(source: str, target: str) -> Route:
    """Return the route by the exact ratio of two units, with no change of temperature."""
    exact = rescale(Quantity(Decimal(1), source), target)
    unit = f"{target}/{source}"
    factor = Result("Factor", significant(exact, 12), exact, unit, "API MPMS 11.5.1, Annex A", standard=MPMS_11_5_1)
    return Route(factor, exact, source, target)
