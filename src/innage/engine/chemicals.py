"""Chemicals and vegetable oils, by the shipper's figures: a density correction factor (DCF), or a table."""

from bisect import bisect_left
from decimal import Decimal
from typing import NamedTuple

from innage.engine.aromatics import both_scales
from innage.engine.errors import InputError
from innage.engine.impure import MeasuredDensity
from innage.engine.units import F_PER_C, LB_GAL_PER_G_ML, Quantity, degrees, kg_m3

# Innage's own limits, which catch a slip of unit: in °C, in kg/m³ per °C, and in kg/m³.
COLDEST, HOTTEST = -50, 200
DCF_LIMITS = Decimal("0.1"), Decimal(4)
_LIGHTEST = 200
# Each in kg/m³ per °C.
DCF_UNITS = {
    "kg/L/C": Decimal(1000),
    "kg/m3/C": Decimal(1),
    "kg/L/F": 1000 * F_PER_C,
    "lb/gal/F": 1000 / LB_GAL_PER_G_ML * F_PER_C,
}


class Factored(NamedTuple):
    """One of the user's products, whose density is typed for each cargo."""

    name: str
    dcf: Quantity


class Tabled(NamedTuple):
    """One of the user's products, with its densities from coldest to hottest."""

    name: str
    points: tuple[MeasuredDensity, ...]
    medium: str  # air or vacuo

    @property
    def span(self) -> tuple[Decimal, Decimal]:
        return degrees(self.points[0].temperature, "C"), degrees(self.points[-1].temperature, "C")

    def reaches(self, temperature: Quantity) -> bool:
        coldest, hottest = self.span
        return coldest <= degrees(temperature, "C") <= hottest

    def around(self, temperature: Quantity, field: str = "temperature") -> tuple[MeasuredDensity, MeasuredDensity]:
        """It is never extrapolated."""
        if not self.reaches(temperature):
            raise InputError(
                field, f"must be within the table of {self.name}: {' to '.join(map(both_scales, self.span))}"
            )
        place = max(bisect_left(self.points, degrees(temperature, "C"), key=lambda p: degrees(p.temperature, "C")), 1)
        return self.points[place - 1], self.points[place]

    def at(self, temperature: Quantity, field: str = "temperature") -> Decimal:
        """In kg/m³, linearly between two rows."""
        cold, hot = self.around(temperature, field)
        start, here, end = (
            degrees(each, cold.temperature.unit) for each in (cold.temperature, temperature, hot.temperature)
        )
        return kg_m3(cold.density) + (kg_m3(hot.density) - kg_m3(cold.density)) * (here - start) / (end - start)


def per_celsius(dcf: Quantity) -> Decimal:
    """In kg/m³ per °C."""
    return dcf.number * DCF_UNITS[dcf.unit]


def check_temperature(temperature: Quantity, field: str = "temperature") -> None:
    if not COLDEST <= degrees(temperature, "C") <= HOTTEST:
        raise InputError(field, f"must be from {COLDEST} to {HOTTEST} °C (-58 to 392 °F) for a DCF")


def moved(density: Decimal, dcf: Quantity, start: Quantity, end: Quantity) -> Decimal:
    """Density at t = density − DCF × (t − its temperature), in kg/m³.

    >>> moved(Decimal(790), Quantity(Decimal("0.00092"), "kg/L/C"), Quantity(Decimal(15), "C"),
    ...     Quantity(Decimal(22), "C"))
    Decimal('783.56000')
    """
    check_temperature(start)
    check_temperature(end)
    found = density - per_celsius(dcf) * (degrees(end, "C") - degrees(start, "C"))
    if found < _LIGHTEST:
        raise InputError("temperature", f"must leave a density of at least {_LIGHTEST} kg/m³ by this DCF")
    return found
