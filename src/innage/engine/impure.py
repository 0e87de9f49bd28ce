"""ASTM D1555M-16, 4.3: a volume correction fitted to the measured densities of an impure product."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from innage.engine.aromatics import both_scales, entered, polynomial
from innage.engine.errors import InputError
from innage.engine.rounding import significant
from innage.engine.units import BASES, Quantity, degrees, kg_m3

MAX_POINTS = 200


class MeasuredDensity(NamedTuple):
    temperature: Quantity
    density: Quantity


class Impure(NamedTuple):
    """A product whose density in kg/m³ is a polynomial in °C. It is valid from `lowest` to `highest` °C."""

    name: str
    points: tuple[MeasuredDensity, ...]
    coefficients: tuple[Decimal, ...]
    lowest: Decimal
    highest: Decimal

    def at(self, temperature: Quantity) -> Decimal:
        return polynomial(self.coefficients, degrees(temperature, "C"))

    def at_base(self, base: str) -> Decimal:
        self._check("base", BASES[base])
        return self.at(BASES[base])

    def span(self, base: str) -> tuple[Decimal, Decimal]:
        return self.lowest, self.highest

    def vcf(self, temperature: Quantity, base: str) -> Decimal:
        """Return the fitted density at a temperature (first rounded to 0.1 degree), divided by that at the base.

        Raise if the temperature or the base is outside the measured range.
        """
        self._check("temperature", temperature)
        return self.at(entered(temperature, base)) / self.at_base(base)

    def residual(self, point: MeasuredDensity) -> Decimal:
        """Return a point's measured density less its fitted density, in kg/m³."""
        return kg_m3(point.density) - self.at(point.temperature)

    def _check(self, field: str, temperature: Quantity) -> None:
        if not self.lowest <= degrees(temperature, "C") <= self.highest:
            span = f"{both_scales(self.lowest)} to {both_scales(self.highest)}"
            raise InputError(field, f"must be within the measurements of {self.name}: {span}")


def fit(name: str, points: Sequence[MeasuredDensity], degree: int = 2) -> Impure:
    """Fit a polynomial to measured densities by least squares, which is solved in exact fractions.

    The coefficients are rounded to 12 digits, so that the printed ones are exactly those that are used.

    >>> line = [MeasuredDensity(Quantity(Decimal(t), "C"), Quantity(Decimal(880 - t), "kg/m3")) for t in (10, 20, 30)]
    >>> [f"{c:f}" for c in fit("Cut", line, 1).coefficients]
    ['880', '-1']
    """
    if not 1 <= degree <= 4:
        raise InputError("degree", "must be from 1 to 4")
    celsius = [degrees(point.temperature, "C") for point in points]
    if len(set(celsius)) < degree + 2 or len(points) > MAX_POINTS:
        raise InputError(
            "points", f"a fit of degree {degree} needs {degree + 2} to {MAX_POINTS} different temperatures"
        )
    lowest, highest = min(celsius), max(celsius)
    if not any(lowest <= degrees(base, "C") <= highest for base in BASES.values()):
        raise InputError("points", "the range of temperatures must include 15 °C, 20 °C or 60 °F")
    pairs = [(Fraction(t), Fraction(kg_m3(p.density))) for t, p in zip(celsius, points, strict=True)]
    solution = _least_squares(pairs, degree + 1)
    coefficients = tuple(significant(Decimal(c.numerator) / c.denominator, 12) for c in solution)
    return Impure(name, tuple(points), coefficients, lowest, highest)


def _least_squares(pairs: list[tuple[Fraction, Fraction]], size: int) -> list[Fraction]:
    """Solve the normal equations by Gauss-Jordan elimination.

    No pivot is zero, provided that there are enough different values of x.
    """
    rows = [
        [Fraction(sum(x ** (i + j) for x, _ in pairs)) for j in range(size)]
        + [Fraction(sum(y * x**i for x, y in pairs))]
        for i in range(size)
    ]
    for i in range(size):
        pivot = [cell / rows[i][i] for cell in rows[i]]
        rows = [[cell - row[i] * p for cell, p in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return [row[-1] for row in rows]
