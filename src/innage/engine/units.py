"""The `Quantity` type, and unit conversions of length, volume, weight, temperature, pressure and density.

They follow API MPMS 11.5.1, Annexes A, D and E.
"""

from decimal import Decimal
from functools import cache
from math import gcd
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.rounding import round_to_step


class Quantity(NamedTuple):
    """A number with its unit, such as 850 kg/m3."""

    number: Decimal
    unit: str


WATER_60F = Decimal("999.016")  # In kg/m³, from clause A.3.
LB_GAL_PER_G_ML = Decimal("8.345404452")
API_SCALE = Decimal("141.5")
API_OFFSET = Decimal("131.5")
F_PER_C = Decimal("1.8")

_POUND = Decimal("0.45359237")  # In kilograms.
_CUBIC_INCH = Decimal("0.016387064")  # In litres.
LITRES = {
    "bbl": 42 * 231 * _CUBIC_INCH,
    "gal": 231 * _CUBIC_INCH,
    "m3": Decimal(1000),
    "L": Decimal(1),
    "ft3": 1728 * _CUBIC_INCH,
    "in3": _CUBIC_INCH,
    "1000 gal": 231_000 * _CUBIC_INCH,
}
KILOGRAMS = {"MT": Decimal(1000), "LT": 2240 * _POUND, "ST": 2000 * _POUND, "kg": Decimal(1), "lb": _POUND}
METRES = {
    "m": Decimal(1),
    "cm": Decimal("0.01"),
    "mm": Decimal("0.001"),
    "yd": Decimal("0.9144"),
    "ft": Decimal("0.3048"),
    "in": Decimal("0.0254"),
}

VOLUMES = ("bbl", "gal", "m3", "L")
WEIGHTS = tuple(KILOGRAMS)
GRAVITIES = ("API", "RD")  # These are always at 60 °F and in vacuo, whatever the base.
BASES = {"60F": Quantity(Decimal(60), "F"), "15C": Quantity(Decimal(15), "C"), "20C": Quantity(Decimal(20), "C")}

_PER_PSI = {"psig": Decimal(1), "kPa": Decimal("6.894757"), "bar": Decimal("0.06894757")}
_KG_M3 = {"kg/m3": Decimal(1), "g/mL": Decimal(1000), "RD": WATER_60F, "lb/gal": 1000 / LB_GAL_PER_G_ML}


@cache
def ratio(source: str, target: str) -> tuple[int, int]:
    """Return how many `target` make one `source` at the same temperature, as a numerator and a denominator.

    >>> ratio("LT", "ST")
    (28, 25)
    """
    for sizes in (LITRES, KILOGRAMS, METRES):
        if source in sizes and target in sizes:
            a, b = sizes[source].as_integer_ratio()
            c, d = sizes[target].as_integer_ratio()
            common = gcd(a * d, b * c)
            return a * d // common, b * c // common
    raise InputError("to", f"must be the same kind of unit as {source}: a length, a weight or a volume")


def rescale(value: Quantity, target: str) -> Decimal:
    """Return a length, weight or volume in another unit of the same kind.

    >>> rescale(Quantity(Decimal(1), "bbl"), "L")
    Decimal('158.987294928')
    """
    times, over = ratio(value.unit, target)
    return value.number * times / over


def degrees(temperature: Quantity, scale: str) -> Decimal:
    """Return a temperature on the scale "F" or "C", by °F = 1.8 °C + 32 (Eq E.1 and E.2).

    >>> degrees(Quantity(Decimal(18), "C"), "F")
    Decimal('64.4')
    """
    number, unit = temperature
    if unit == scale:
        return number
    return F_PER_C * number + 32 if scale == "F" else (number - 32) / F_PER_C


def round_celsius(celsius: Decimal) -> Decimal:
    """Round to the nearest 0.05 °C, as Table 1 of API MPMS 11.5.1 requires.

    >>> round_celsius(Decimal("-7.7778"))
    Decimal('-7.80')
    """
    return round_to_step(celsius, Decimal("0.05"))


def per_degree(coefficient: Quantity, scale: str) -> Decimal:
    """Return an expansion coefficient per degree of the scale "F" or "C"."""
    number, unit = coefficient
    if unit == "/" + scale:
        return number
    return number / F_PER_C if scale == "F" else number * F_PER_C


def psig(pressure: Quantity) -> Decimal:
    """Return a gauge pressure in pounds per square inch."""
    return pressure.number / _PER_PSI[pressure.unit]


def kg_m3(density: Quantity) -> Decimal:
    """Convert a density, an API gravity or a relative density to kg/m³. No correction is made for temperature.

    >>> round(kg_m3(Quantity(Decimal("58.61"), "API")), 2)
    Decimal('743.57')
    """
    number, unit = density
    if unit == "API":
        return API_SCALE * WATER_60F / (number + API_OFFSET)
    return number * _KG_M3[unit]


def density_in(unit: str, density_kg_m3: Decimal) -> Decimal:
    """Convert a density from kg/m³ to another unit. This is the inverse of `kg_m3`."""
    if unit == "API":
        return API_SCALE * WATER_60F / density_kg_m3 - API_OFFSET
    return density_kg_m3 / _KG_M3[unit]
