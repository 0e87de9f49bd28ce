"""The density of a chemical or a vegetable oil at a temperature, by the shipper's correction factor (DCF) or table."""

from bisect import bisect_left
from decimal import Decimal
from typing import NamedTuple

from innage.engine.aromatics import both_scales
from innage.engine.errors import InputError
from innage.engine.impure import MeasuredDensity
from innage.engine.units import F_PER_C, LB_GAL_PER_G_ML, Quantity, degrees, kg_m3

# These limits are Innage's own. They catch a figure that was typed in the wrong unit.
COLDEST = -50  # In °C.
HOTTEST = 200
DCF_LIMITS = Decimal("0.1"), Decimal(4)  # In kg/m³ per °C.
_LIGHTEST = 200  # In kg/m³.
# The size of each unit in kg/m³ per °C.
DCF_UNITS = {
    "kg/L/C": Decimal(1000),
    "kg/m3/C": Decimal(1),
    "kg/L/F": 1000 * F_PER_C,
    "lb/gal/F": 1000 / LB_GAL_PER_G_ML * F_PER_C,
}


class Factored(NamedTuple):
    """One of the user's products that has a DCF. Its density is typed for each cargo."""

    name: str
    dcf: Quantity


class Tabled(NamedTuple):
    """One of the user's products that has a table of densities, in order from coldest to hottest."""

    name: str
    points: tuple[MeasuredDensity, ...]
    medium: str  # It is "air" or "vacuo".

    @property
    def span(self) -> tuple[Decimal, Decimal]:
        return degrees(self.points[0].temperature, "C"), degrees(self.points[-1].temperature, "C")

    def reaches(self, temperature: Quantity) -> bool:
        coldest, hottest = self.span
        return coldest <= degrees(temperature, "C") <= hottest

    def around(self, temperature: Quantity, field: str = "temperature") -> tuple[MeasuredDensity, MeasuredDensity]:
        """Return the rows on each side of a temperature. Outside the table, raise an error on `field`."""
        if not self.reaches(temperature):
            raise InputError(
                field, f"must be within the table of {self.name}: {' to '.join(map(both_scales, self.span))}"
            )
        index = bisect_left(self.points, degrees(temperature, "C"), key=lambda point: degrees(point.temperature, "C"))
        index = max(index, 1)
        return self.points[index - 1], self.points[index]

    def at(self, temperature: Quantity, field: str = "temperature") -> Decimal:
        """Return the density at a temperature in kg/m³, interpolated linearly between two rows."""
        cold, hot = self.around(temperature, field)
        start, scale = cold.temperature
        here = degrees(temperature, scale)
        end = degrees(hot.temperature, scale)
        return kg_m3(cold.density) + (kg_m3(hot.density) - kg_m3(cold.density)) * (here - start) / (end - start)


def per_celsius(dcf: Quantity) -> Decimal:
    """Return a DCF in kg/m³ per °C."""
    return dcf.number * DCF_UNITS[dcf.unit]


def check_temperature(temperature: Quantity, field: str = "temperature") -> None:
    if not COLDEST <= degrees(temperature, "C") <= HOTTEST:
        raise InputError(field, f"must be from {COLDEST} to {HOTTEST} °C (-58 to 392 °F) for a DCF")


def density_at(density: Decimal, dcf: Quantity, start: Quantity, end: Quantity) -> Decimal:
    """Return the density at `end` from that at `start`, in kg/m³: density − DCF × (end − start).

    >>> density_at(Decimal(790), Quantity(Decimal("0.00092"), "kg/L/C"), Quantity(Decimal(15), "C"),
    ...     Quantity(Decimal(22), "C"))
    Decimal('783.56000')
    """
    check_temperature(start)
    check_temperature(end)
    result = density - per_celsius(dcf) * (degrees(end, "C") - degrees(start, "C"))
    if result < _LIGHTEST:
        raise InputError("temperature", f"is too high for this DCF: the density would be below {_LIGHTEST} kg/m³")
    return result
