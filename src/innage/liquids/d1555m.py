"""The volume-correction methods of ASTM D1555M: for aromatics, cyclohexane and the user's impure products (4.3)."""

from abc import abstractmethod
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar

from innage.engine.aromatics import PRODUCTS, Aromatic, entered
from innage.engine.errors import InputError
from innage.engine.impure import Impure
from innage.engine.rounding import round_half_up
from innage.engine.units import BASES, Quantity, degrees, kg_m3
from innage.liquids import glass, warnings
from innage.liquids.liquid import (
    DENSITY_AXIS,
    Liquid,
    Method,
    Reading,
    Reduced,
    between_bases,
    explain_kg_m3,
    record_unrounded,
    refuse_pressure,
)
from innage.worksheet.calculation import Curve, Fact, Table
from innage.worksheet.numbers import figure, term
from innage.worksheet.unit_names import BASE_NAMES, pretty
from innage.worksheet.worksheet import Worksheet

STANDARD = "ASTM D1555M-16"
_POWERS = ("", " {}", " {}²", " {}³", " {}⁴")
_EVERYDAY_NAMES = {
    "benzene": "benzol",
    "cumene": "isopropylbenzene,cumol",
    "ethylbenzene": "eb",
    "styrene": "styrene monomer,sm,styrol",
    "toluene": "toluol,methylbenzene",
    "m-xylene": "meta-xylene,13-xylene,m-xylol",
    "mixed-xylenes": "mixed xylene,xylenes,xylenes mixed,mix xylene",
    "o-xylene": "ortho-xylene,ox,12-xylene,o-xylol",
    "p-xylene": "para-xylene,px,14-xylene,p-xylol",
    "aromatics-300-350": "300-350,300-350 aromatics,148.9-176.7",
    "aromatics-350-400": "350-400,350-400 aromatics,176.7-204.4",
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class D1555M(Method):
    """The parent class of the methods of ASTM D1555M.

    The VCF is a polynomial in the temperature, divided by its value at the base. It is used unrounded (5.1.2).
    """

    bases_clause: ClassVar[str]  # The clause by which it goes between bases.
    needs_density = False
    weight_source = "ASTM D1555M, 6.2"
    air_clause = "D1555M, X2"

    product: Aromatic | Impure

    def pure_density(self, base: str) -> Decimal | None:
        """Return the pure product's density at a base in g/mL, or None if D1555M's Table 1 does not list it."""
        return None

    @abstractmethod
    def _clause(self, sheet: Worksheet, used: Quantity, base: str) -> str:
        """Return the clause that gives the VCF, and record any warning or fact that limits it."""

    @abstractmethod
    def _explain(self, sheet: Worksheet, used: Quantity, base: str) -> None: ...

    def vcf_alone(self, sheet: Worksheet, temperature: Quantity, base: str) -> Decimal:
        vcf = self.product.vcf(temperature, base)
        used = entered(temperature, base)
        sheet.standards.append(STANDARD)
        record_unrounded(sheet, vcf, base, f"ASTM D1555M, {self._clause(sheet, used, base)}")
        if sheet.explain:
            if used != temperature:
                formula = f"To the nearest 0.1 {pretty(used.unit)}"
                typed = f"{figure(temperature.number)} {pretty(temperature.unit)}"
                sheet.step("Temperature", formula, typed, used.number, used.unit, "D1555M, 6.1")
            self._explain(sheet, used, base)
        return vcf

    def vcf(self, liquid: Liquid, temperature: Quantity, pressure: float, base: str) -> Decimal:
        refuse_pressure(pressure, "D1555M")
        vcf = self.vcf_alone(liquid.sheet, temperature, base)
        self.warn_if_unlike_pure(liquid.sheet, liquid.at(base), base)
        return vcf

    def over_60f(self, liquid: Liquid, base: str) -> Decimal:
        ratio = self.product.at_base(base) / self.product.at_base("60F")
        liquid.sheet.standards.append(STANDARD)
        return between_bases(liquid.sheet, ratio, base, self.bases_clause)

    def reduce(self, sheet: Worksheet, reading: Reading, base: str) -> Reduced:
        density, hyc = glass.corrected(sheet, reading)
        refuse_pressure(reading.pressure, "D1555M")
        vcf = self.vcf_alone(sheet, reading.temperature, base)
        at_base = density / vcf
        numbers = f"{figure(density, 15)} / {figure(vcf, 15)}"
        sheet.step("Base density", "Corrected density / VCF", numbers, at_base, "kg/m3", "D1555M")
        self.warn_if_unlike_pure(sheet, at_base, base)
        densities = {base: at_base}
        for other in BASE_NAMES.keys() - {base}:
            with suppress(InputError):  # An impure product's measurements may not reach that base.
                densities[other] = at_base * self.product.at_base(other) / self.product.at_base(base)
        if sheet.explain:
            sheet.curve = self.curve(reading.temperature, base, at_base, DENSITY_AXIS)
        return Reduced(vcf, densities, hyc)

    def density_at_base(self, sheet: Worksheet, density: Quantity, taken_at: Quantity, base: str) -> Decimal:
        """Return the kg/m³ at a base for a density in vacuo at another temperature, and write the working.

        Between two bases it uses the printed factors of Table 3, so that the weights are the same on either base.
        """
        try:
            vcf = self._vcf_between(taken_at, base)
        except InputError as error:
            raise InputError("density_at" if error.field == "temperature" else error.field, error.reason) from None
        temperature = f"{figure(taken_at.number)} {pretty(taken_at.unit)}"
        explain_kg_m3(sheet, f"Density at {temperature}", density)
        at_base = kg_m3(density) / vcf
        formula = f"VCF from {temperature} to {BASE_NAMES[base]}, used unrounded"
        sheet.step("VCF of the density", formula, "", vcf, "", self.bases_clause)
        numbers = f"{figure(kg_m3(density), 15)} / {figure(vcf, 15)}"
        sheet.step("Base density", f"Density at {temperature} / its VCF", numbers, at_base, "kg/m3", "D1555M")
        return at_base

    def _vcf_between(self, temperature: Quantity, base: str) -> Decimal:
        for other, other_temperature in BASES.items():
            if degrees(temperature, "F") == degrees(other_temperature, "F"):
                return self.product.at_base(other) / self.product.at_base(base)
        return self.product.vcf(temperature, base)

    def curve(self, temperature: Quantity, base: str, scale: Decimal, y_label: str) -> Curve:
        """Return a plot of VCF × `scale` over the product's temperatures, with the present point marked."""
        lowest, highest = self.product.span(base)
        lowest = min(lowest, degrees(temperature, "C"))
        factor = scale / self.product.at_base(base)

        def point(at: Quantity) -> tuple[float, float]:
            return float(degrees(at, temperature.unit)), float(self.product.at(at) * factor)

        line = tuple(point(Quantity(lowest + (highest - lowest) * step / 24, "C")) for step in range(25))
        return Curve(pretty(temperature.unit), y_label, line, (point(temperature),))

    def warn_if_unlike_pure(self, sheet: Worksheet, density_kg_m3: Decimal, base: str) -> None:
        pure = self.pure_density(base)
        if pure and abs(density_kg_m3 / 1000 / pure - 1) > Decimal("0.02"):
            sheet.warnings.append(warnings.DensityUnlikePure(self.label, pure, base))

    def _polynomial(self, used: Quantity, scale: str) -> tuple[str, str]:
        """Write the product's polynomial as a formula, and the values of its symbols."""
        terms = []
        numbers = [f"{scale} = {figure(degrees(used, scale))}"]
        for letter, coefficient, power in zip("abcde", self.product.coefficients, _POWERS, strict=False):
            if coefficient:
                terms.append(letter + power.format(scale))
                numbers.append(f"{letter} = {_coefficient(coefficient)}")
        return " + ".join(terms), "; ".join(numbers)

    def _explain_quotient(self, sheet: Worksheet, formula: str, used: Quantity, base: str, clause: str) -> None:
        dividend = self.product.at(used)
        divisor = self.product.at_base(base)
        numbers = f"{figure(dividend, 15)} / {figure(divisor, 15)}"
        sheet.step("VCF", f"VCF = {formula}, used unrounded", numbers, dividend / divisor, "", clause)


class Tabulated(D1555M):
    """The method for an aromatic or cyclohexane whose coefficients are in Table 3 of ASTM D1555M."""

    product: Aromatic
    bases_clause = "D1555M, Table 3"

    def pure_density(self, base: str) -> Decimal | None:
        return self.product.pure_density(base)

    def _clause(self, sheet: Worksheet, used: Quantity, base: str) -> str:
        if degrees(used, "C") < self.product.first_row:
            sheet.warnings.append(warnings.ColderThanTable4(self.label, self.product.first_row))
        sheet.facts[Fact.PURITY] = self.product.purity
        return "Eq 1, with D1555's 60 °F base" if base == "60F" else "5.1, Eq 1"

    def _explain(self, sheet: Worksheet, used: Quantity, base: str) -> None:
        if used.unit == "C":
            numbers = f"1.8 × {term(used.number)} + 32"
            sheet.step("In °F", "F = 1.8 t + 32", numbers, degrees(used, "F"), "F", "D1555M, Eq 1")
        clause = "D1555M, Eq 1, Table 3"
        sheet.step("Polynomial", *self._polynomial(used, "F"), self.product.at(used), "", clause)
        divisor = {"60F": "1, as on D1555's 60 °F base", "15C": "VCF59", "20C": "VCF68"}[base]
        self._explain_quotient(sheet, f"polynomial / {divisor}", used, base, clause)


class Fitted(D1555M):
    """The method for one of the user's impure products, whose polynomial is fitted to measured densities."""

    product: Impure
    bases_clause = "D1555M, 4.3"

    def _clause(self, sheet: Worksheet, used: Quantity, base: str) -> str:
        return "4.3"

    def _explain(self, sheet: Worksheet, used: Quantity, base: str) -> None:
        clause = self.bases_clause
        sheet.tables.append(measurements(self.product))
        sheet.step("Fitted density", *self._polynomial(used, "C"), self.product.at(used), "kg/m3", clause)
        self._explain_quotient(sheet, f"fitted density / that at {BASE_NAMES[base]}", used, base, clause)


def _coefficient(number: Decimal) -> str:
    return figure(number) if abs(number) > Decimal("0.01") else f"{number:e}".replace("-", "−")


def measurements(product: Impure) -> Table:
    """Return a table of a product's measured densities, with the fitted densities and the residuals."""
    rows = tuple(
        (
            point.temperature.number,
            pretty(point.temperature.unit),
            point.density.number,
            pretty(point.density.unit),
            round_half_up(product.at(point.temperature), 3),
            round_half_up(product.residual(point), 3),
        )
        for point in product.points
    )
    headings = ("Temperature", "", "Measured", "", "Fitted, kg/m³", "Residual")
    return Table(f"Measurements of {product.name}", headings, rows)


METHODS = tuple(
    Tabulated(
        key=key,
        label=product.name,
        aliases=_EVERYDAY_NAMES.get(key, ""),
        product=product,
        hint=f"D1555M applies at this purity: {product.purity}.",
    )
    for key, product in PRODUCTS.items()
)
