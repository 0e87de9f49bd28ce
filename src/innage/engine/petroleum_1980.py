"""API MPMS 11.1-1980: its groups, its limits, and Tables 6 and 54 by its equations, at the exact inputs.

`book_1980.py` has the roundings that give the printed cells.
"""

from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.petroleum import GROUPS
from innage.engine.rounding import round_half_up, to_decimal
from innage.engine.units import API_OFFSET, API_SCALE

WATER_60F = Decimal("999.012")
FUEL = "fuel oils"
JET = "jet fuels"
TRANSITION = "transition zone"
GASOLINE = "gasolines"

Constants = tuple[float, float, float]  # K0, K1 and K2

# The 2004 edition kept the constants for 60 °F unchanged.
AT_60F = {group.name: (group.k0, group.k1, group.k2) for groups in GROUPS.values() for group in groups}
AT_15C = {
    "crude oils": (613.9723, 0.0, 0.0),
    GASOLINE: (346.4228, 0.4388, 0.0),
    TRANSITION: (2680.3206, 0.0, -0.00336312),
    JET: (594.5418, 0.0, 0.0),
    FUEL: (186.9696, 0.4862, 0.0),
    "lubricating oils": (0.0, 0.6278, 0.0),
}
_API_LIMITS = {"crude": (0, 100), "products": (0, 85), "lubricants": (-10, 45)}
_DENSITY_LIMITS = {"crude": (610.5, 1075.0), "products": (653.0, 1075.0), "lubricants": (800.0, 1164.0)}


class VcfCell(NamedTuple):
    """A VCF of Table 6 or 54, and the figures that it was calculated from."""

    group: str
    constants: Constants
    density: Decimal
    alpha: Decimal
    rise: Decimal
    vcf: Decimal  # It is unrounded. The tables give 4 places.


def table_6(commodity: str, api: Decimal, fahrenheit: Decimal, /) -> VcfCell:
    """Calculate the VCF to 60 °F from an API gravity.

    >>> round_half_up(table_6("products", Decimal("56.5"), Decimal("67.5")).vcf, 4)
    Decimal('0.9950')
    """
    check_60f(commodity, api, fahrenheit)
    group = group_60f(commodity, api)
    return _cell(group, AT_60F[group], API_SCALE * WATER_60F / (api + API_OFFSET), fahrenheit - 60)


def table_54(commodity: str, density_15c: Decimal, celsius: Decimal, /) -> VcfCell:
    """Calculate the VCF to 15 °C from a density in kg/m³.

    >>> round_half_up(table_54("products", Decimal(816), Decimal(34)).vcf, 4)
    Decimal('0.9830')
    """
    check_15c(commodity, density_15c, celsius)
    group = group_15c(commodity, density_15c)
    return _cell(group, AT_15C[group], density_15c, celsius - 15)


def check_60f(commodity: str, api: Decimal, fahrenheit: Decimal) -> None:
    lowest, highest = _API_LIMITS[commodity]
    if not lowest <= api <= highest:
        raise InputError("density", f"must be from {lowest} to {highest} API for {commodity} in the 1980 tables")
    if api <= 40:
        hottest = 300
    elif api <= 50:
        hottest = 250
    else:
        hottest = 200
    if not 0 <= fahrenheit <= hottest:
        raise InputError("temperature", f"must be from 0 to {hottest} °F at this gravity in the 1980 tables")


def check_15c(commodity: str, density: Decimal, celsius: Decimal) -> None:
    """Raise if the inputs are outside Table 54. The temperature limits are those of the 2004 edition."""
    lowest, highest = _DENSITY_LIMITS[commodity]
    if not lowest <= float(density) <= highest:
        raise InputError("density", f"must be from {lowest:g} to {highest:g} kg/m³ for {commodity} in the 1980 tables")
    if not -50 <= celsius <= 150:
        raise InputError("temperature", "must be from -50 to 150 °C (-58 to 302 °F)")


def group_60f(commodity: str, api: Decimal) -> str:
    return _group(commodity, api <= 37, api < 48, api <= 52)


def group_15c(commodity: str, density: Decimal) -> str:
    rho = float(density)
    return _group(commodity, rho >= 839, rho > 787.5, rho >= 770.5)


def _group(commodity: str, fuel_oil: bool, jet: bool, transition: bool) -> str:
    if commodity != "products":
        return GROUPS[commodity][0].name
    if fuel_oil:
        return FUEL
    if jet:
        return JET
    return TRANSITION if transition else GASOLINE


def _cell(group: str, constants: Constants, rho: Decimal, rise: Decimal) -> VcfCell:
    """Calculate α = K0 / ρ² + K1 / ρ + K2, to 7 places, and VCF = exp(−α Δt (1 + 0.8 α Δt))."""
    k0, k1, k2 = map(to_decimal, constants)
    alpha = round_half_up(k0 / rho**2 + k1 / rho + k2, 7)
    return VcfCell(group, constants, rho, alpha, rise, (-alpha * rise * (1 + Decimal("0.8") * alpha * rise)).exp())
