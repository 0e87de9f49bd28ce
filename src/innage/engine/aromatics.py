"""ASTM D1555M-16: volume and weight of aromatic hydrocarbons and cyclohexane."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import BASES, Quantity, degrees

AIR_SLOPE = Decimal("1.000149926")
AIR_OFFSET = Decimal("0.001199407795")


def in_air(density_g_ml: Decimal) -> Decimal:
    """Convert a density in g/mL from vacuo to air, by appendix X2 of ASTM D1555M (weights of 8.0 g/cm³).

    Section 6.2 prints the slope with one 9 missing. The footnote of Table 1 and X2 have it right.

    >>> round_half_up(in_air(Decimal("0.88431")), 5)
    Decimal('0.88324')
    """
    return AIR_SLOPE * density_g_ml - AIR_OFFSET


def polynomial(coefficients: Sequence[Decimal], x: Decimal) -> Decimal:
    """Return a + b x + c x² + ... for the coefficients a, b, c and so on."""
    total = Decimal(0)
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def entered(temperature: Quantity, base: str) -> Quantity:
    """Return a temperature in the base's scale (°C or °F), rounded to 0.1 degree as ASTM D1555M, 6.1 requires."""
    scale = BASES[base].unit
    return Quantity(round_half_up(degrees(temperature, scale), 1), scale)


class Aromatic(NamedTuple):
    """A product's figures from Tables 1 to 4 of ASTM D1555M. Temperatures are in °C, densities in g/mL in vacuo."""

    name: str
    coefficients: tuple[Decimal, ...]  # Table 3: a to e
    vcf59: Decimal
    vcf68: Decimal
    first_row: Decimal  # The lowest temperature in Table 4.
    purity: str  # Table 2
    freezing: Decimal | None = None  # This and the pure densities are from Table 1.
    pure_15c: Decimal | None = None
    pure_20c: Decimal | None = None
    hot: bool = False  # Clause 5.1.3 allows it above 60 °C.

    def at(self, temperature: Quantity) -> Decimal:
        """Return the density at a temperature divided by that at 60 °F. This is the numerator of D1555M's Eq 1."""
        return polynomial(self.coefficients, degrees(temperature, "F"))

    def at_base(self, base: str) -> Decimal:
        """Return the density at a base divided by that at 60 °F, as D1555M prints it. It is the divisor of Eq 1."""
        return {"60F": Decimal(1), "15C": self.vcf59, "20C": self.vcf68}[base]

    def span(self, base: str) -> tuple[Decimal, Decimal]:
        """Return the first temperature of D1555M's Table 4 and the highest that its clause 5.1.3 allows, in °C."""
        if not self.hot:
            return self.first_row, Decimal(60)
        highest = degrees(Quantity(Decimal(150), "F"), "C") if base == "60F" else Decimal("65.5")
        return self.first_row, highest

    def vcf(self, temperature: Quantity, base: str) -> Decimal:
        """Return the unrounded VCF by D1555M's Eq 1: (a + b F + c F² + d F³ + e F⁴) / VCF at the base, F in °F.

        The temperature is first rounded to 0.1 degree. Raise if it is too high, or is not above the freezing point.
        A product with no listed freezing point is refused below `first_row` instead.
        """
        used = entered(temperature, base)
        celsius = degrees(used, "C")
        lowest, highest = self.span(base)
        if celsius > highest:
            raise InputError("temperature", f"must be at most {both_scales(highest)} for {self.name}")
        if self.freezing is None:
            if celsius < lowest:
                raise InputError("temperature", f"must be at least {both_scales(lowest)} for {self.name}")
        elif min(celsius, degrees(temperature, "C")) <= self.freezing:
            raise InputError(
                "temperature", f"must be above {both_scales(self.freezing)}, the freezing point of {self.name}"
            )
        return self.at(used) / self.at_base(base)

    def pure_density(self, base: str) -> Decimal | None:
        """Return the pure product's density at a base in g/mL, or None if D1555M's Table 1 does not list it.

        For 60 °F, it is the density at 15 °C divided by `vcf59`.
        """
        if base == "60F" and self.pure_15c:
            return round_half_up(self.pure_15c / self.vcf59, 5)
        return self.pure_20c if base == "20C" else self.pure_15c


def both_scales(celsius: Decimal) -> str:
    """Write a temperature in °C, followed by °F in brackets."""
    fahrenheit = degrees(Quantity(celsius, "C"), "F")
    return f"{round_half_up(celsius, 1)} °C ({round_half_up(fahrenheit, 1)} °F)"


def _row(name: str, table_3: str, first_row: str, purity: str, table_1: str = "") -> Aromatic:
    *coefficients, vcf59, vcf68 = map(Decimal, table_3.split())
    freezing, pure_15c, pure_20c = map(Decimal, table_1.split()) if table_1 else (None, None, None)
    return Aromatic(name, tuple(coefficients), vcf59, vcf68, Decimal(first_row), purity, freezing, pure_15c, pure_20c)


_M_XYLENE = "1.031887514 -5.2326e-4 -1.3253e-7 -7.35960e-11 0 1.00054 0.99567"
# fmt: off
PRODUCTS = {
    "benzene": _row("Benzene",
        "1.038382492 -6.2307e-4 -2.8505e-7 1.2692e-10 0 1.00066 0.99474",
        "6", "95 to 100 %", "5.6 0.88431 0.87908"),
    "cumene": _row("Cumene",
        "1.032401114 -5.3445e-4 -9.5067e-8 3.6272e-11 0 1.00055 0.99563",
        "-15", "95 to 100 %", "-96.1 0.86586 0.86160"),
    "cyclohexane": _row("Cyclohexane",
        "1.039337296 -6.4728e-4 -1.4582e-7 1.03538e-10 0 1.00066 0.99468",
        "7", "90 to 100 %", "6.6 0.78317 0.77849"),
    "ethylbenzene": _row("Ethylbenzene",
        "1.033346632 -5.5243e-4 8.37035e-10 -1.2692e-9 5.55061e-12 1.00056 0.99550",
        "-15", "95 to 100 %", "-95.0 0.87126 0.86685"),
    "styrene": _row("Styrene",
        "1.032227515 -5.3444e-4 -4.4323e-8 0 0 1.00054 0.99568",
        "-9", "95 to 100 %", "-30.6 0.91028 0.90586"),
    "toluene": _row("Toluene",
        "1.035323647 -5.8887e-4 2.46508e-9 -7.2802e-12 0 1.00059 0.99529",
        "-20", "95 to 100 %", "-95.0 0.87147 0.86686"),
    "m-xylene": _row("m-Xylene", _M_XYLENE, "-15", "95 to 100 %", "-47.9 0.86831 0.86408"),
    "mixed-xylenes": _row("Mixed xylenes", _M_XYLENE, "-15", "all proportions"),
    "o-xylene": _row("o-Xylene",
        "1.031436449 -5.2302e-4 -2.5217e-9 -2.13840e-10 0 1.00053 0.99579",
        "-15", "95 to 100 %", "-25.2 0.88387 0.87968"),
    "p-xylene": _row("p-Xylene",
        "1.032307000 -5.2815e-4 -1.8416e-7 1.89256e-10 0 1.00054 0.99560",
        "13.5", "94 to 100 %", "13.3 0.86503 0.86076")._replace(hot=True),
    "aromatics-300-350": _row("Aromatics boiling 300–350 °F",
        "1.031118000 -5.1827e-4 -3.5109e-9 -1.98360e-11 0 1.00052 0.99585",
        "-15", "all proportions"),
    "aromatics-350-400": _row("Aromatics boiling 350–400 °F",
        "1.029099000 -4.8287e-4 -3.7692e-8 3.78575e-11 0 1.00049 0.99610",
        "-15", "all proportions"),
}
# fmt: on


def aromatic_vcf(product: str, celsius: Decimal, base: str = "15C") -> Decimal:
    """Return the unrounded VCF of one of the products of ASTM D1555M, by its Eq 1.

    The base is "15C", "20C" or "60F".

    >>> round_half_up(aromatic_vcf("p-xylene", Decimal("31.7")), 15)
    Decimal('0.983411909349613')
    """
    if product not in PRODUCTS:
        raise InputError("product", f"must be one of {', '.join(PRODUCTS)}")
    if base not in BASES:
        raise InputError("base", f"must be one of {', '.join(BASES)}")
    if not (celsius.is_finite() and abs(celsius) < 1000):
        raise InputError("temperature", "must be a number of °C below 1000")
    return PRODUCTS[product].vcf(Quantity(celsius, "C"), base)
