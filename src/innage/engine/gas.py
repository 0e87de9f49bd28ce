"""The vapour above a liquefied gas, by the gas law as gas carriers apply it.

The equations come from training material and published examples, and not from the text of a standard.
"""

from decimal import Decimal

from innage.engine.units import Quantity, degrees

STANDARD_KELVIN = Decimal("288.15")
STANDARD_BAR = Decimal("1.01325")  # It is also the atmosphere, unless another is given.
MOLAR_VOLUME = Decimal("23.6451")  # Of an ideal gas at 15 °C and 1.01325 bar, in m³/kmol.
ZERO_CELSIUS = Decimal("273.15")

BAR_PER_UNIT = {
    "bar": Decimal(1),
    "mbar": Decimal("0.001"),
    "kPa": Decimal("0.01"),
    "psi": Decimal("0.06894757"),
    "kg/cm2": Decimal("0.980665"),
}
# The units of a pressure that says whether it is gauge or absolute, each with its plain unit.
GAUGE_UNITS = {"barg": "bar", "mbarg": "mbar", "kPag": "kPa", "psig": "psi", "kg/cm2g": "kg/cm2"}
ABSOLUTE_UNITS = {"bara": "bar", "mbara": "mbar", "kPaa": "kPa", "psia": "psi", "kg/cm2a": "kg/cm2"}


def kelvin(temperature: Quantity) -> Decimal:
    """Return a temperature in kelvins.

    >>> kelvin(Quantity(Decimal("-32.8"), "C"))
    Decimal('240.35')
    """
    return degrees(temperature, "C") + ZERO_CELSIUS


def bar(pressure: Quantity) -> Decimal:
    """Return a pressure in bar. A gauge pressure stays gauge, and an absolute one stays absolute.

    >>> bar(Quantity(Decimal(59), "mbarg"))
    Decimal('0.059')
    """
    number, unit = pressure
    return number * BAR_PER_UNIT[(GAUGE_UNITS | ABSOLUTE_UNITS).get(unit, unit)]


def absolute_bar(pressure: Quantity, atmosphere_bar: Decimal = STANDARD_BAR) -> Decimal:
    """Return a gauge or an absolute pressure in bar absolute.

    >>> absolute_bar(Quantity(Decimal("8.5"), "barg"))
    Decimal('9.51325')
    """
    return bar(pressure) + atmosphere_bar if pressure.unit in GAUGE_UNITS else bar(pressure)


def vapour_volume(tank_volume: Decimal, liquid_volume: Decimal, shrinkage: Decimal) -> Decimal:
    """Return the volume of the vapour: (V100 − V) × s.

    Both volumes are those of the capacity table, before shrinkage. s is the shrinkage at the vapour's temperature.

    >>> vapour_volume(Decimal(1750), Decimal(1650), Decimal("1.00017"))
    Decimal('100.01700')
    """
    return (tank_volume - liquid_volume) * shrinkage


def vapour_density(kelvins: Decimal, bar_absolute: Decimal, molar_mass: Decimal, compressibility: Decimal) -> Decimal:
    """Return the density of a vapour in kg/m³: (288.15 / T) × (P / 1.01325) × (M / 23.6451) / Z.

    Every argument must be more than 0. The example is Table 5 of API MPMS 17.10.2, as others quote it.

    >>> round(vapour_density(Decimal("240.35"), Decimal("1.510"), Decimal("44.097"), Decimal(1)), 3)
    Decimal('3.332')
    """
    return (STANDARD_KELVIN / kelvins) * (bar_absolute / STANDARD_BAR) * (molar_mass / MOLAR_VOLUME) / compressibility
