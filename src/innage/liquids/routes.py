"""One factor between exact ratios, which takes a quantity from one unit to another."""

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
    """A quantity in `takes`, times the factor `used` (or over it), is one in `gives`."""

    factor: Result
    used: Decimal
    takes: str
    gives: str
    divides: bool = False

    def reversed(self) -> "Route":
        return self._replace(takes=self.gives, gives=self.takes, divides=not self.divides)

    def apply(self, quantity: Quantity, to: str) -> Decimal:
        number = rescale(quantity, self.takes)
        number = number / self.used if self.divides else number * self.used
        return significant(rescale(Quantity(number, self.gives), to), 24)  # 24: so that a true tie stays one

    def work(self, sheet: Worksheet, name: str, quantity: Quantity, to: str) -> Decimal:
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
    return Result(label, round_half_up(exact, factor.places), exact, unit, source, standard=MPMS_11_5_1)


def shared_term(api: Decimal, air: bool) -> tuple[str, str]:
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
        words, numbers = shared_term(liquid.api, air)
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
        liquid.sheet.step(f"D {medium(air)}", *shared_term(liquid.api, air), density, "g/mL", f"11.5.1, Eq {4 + air}")
    sums = (f"{pretty(f'{f.gives}/{f.per}')} = {equation(f).format(d='D', v='VCF59')}" for f in FACTORS.values())
    liquid.sheet.step("Factors", "", "; ".join(sums), "as listed", "", "11.5.1, 4.4 to 4.20")


def by_density(g_ml: Decimal, label: str, source: str, volume: str, weight: str) -> Route:
    takes = "L" if volume == "L" else "m3"
    gives = "MT" if takes == "m3" and weight in ("MT", "LT", "ST") else "kg"
    used = significant(g_ml * 1000 if (takes, gives) == ("m3", "kg") else g_ml, 24)
    return Route(Result(label, significant(used, 12), used, f"{gives}/{takes}", source), used, takes, gives)


def same_kind(source: str, target: str) -> Route:
    """The exact ratio of two units, at one and the same temperature."""
    exact = rescale(Quantity(Decimal(1), source), target)
    unit = f"{target}/{source}"
    factor = Result("Factor", significant(exact, 12), exact, unit, "API MPMS 11.5.1, Annex A", standard=MPMS_11_5_1)
    return Route(factor, exact, source, target)
