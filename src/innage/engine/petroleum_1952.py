"""The ASTM-IP tables of 1952: Tables 6, 24, 53 and 54, from the edition's equations.

SG(t) = S + ((a1 + a2 S) Δt + (b1 + b2 S) Δt²) / 10⁶, where S is the specific gravity 60/60 °F and Δt = t − 60 °F.
"""

from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InputError

WATER = Decimal("0.999042")  # In kg/L.
LIGHTEST = Decimal("0.600")
HEAVIEST = Decimal("1.100")
_AT_15C = Decimal(59)  # In °F.
_HEAVIEST_CHECKED = Decimal("0.909")


class Band(NamedTuple):
    """The constants for one range of specific gravity, which ends at `up_to`."""

    up_to: Decimal
    a1: Decimal
    a2: Decimal
    b1: Decimal = Decimal("-0.49")
    b2: Decimal = Decimal("0.6")

    def terms(self, fahrenheit: Decimal) -> tuple[Decimal, Decimal]:
        """Return the slope and the offset for which SG(t) = slope × S + offset within this band."""
        rise = fahrenheit - 60
        slope = 1 + (self.a2 * rise + self.b2 * rise**2) / 10**6
        offset = (self.a1 * rise + self.b1 * rise**2) / 10**6
        return slope, offset


BANDS = [
    Band(*map(Decimal, row.split()))
    for row in (
        "0.615 -1361 1300",
        "0.635 -1237 1100",
        "0.655 -1077 850",
        "0.675 -1011 750",
        "0.695 -977 700",
        "0.746 -1005 740",
        "0.766 -1238 1050",
        "0.786 -1084 850",
        "0.806 -965 700",
        "0.826 -843.5 550",
        "0.846 -719 400",
        "0.871 -617 280",
        "0.896 -512 160",
        "0.996 -394.8 30",
        "Infinity -542.6 177.8 2.31 -2.2",
    )
]


def band_of(gravity: Decimal) -> Band:
    return next(band for band in BANDS if gravity <= band.up_to)


def gravity_at(gravity: Decimal, fahrenheit: Decimal) -> Decimal:
    """Return the specific gravity at a temperature, from `gravity`, the specific gravity 60/60 °F."""
    slope, offset = band_of(gravity).terms(fahrenheit)
    return slope * gravity + offset


def gravity_of(kg_l: Decimal, fahrenheit: Decimal) -> Decimal:
    """Return S, the specific gravity 60/60 °F, from a density at a temperature.

    The bands are tried from the lightest. The first one that gives an S not above its upper limit is used.
    """
    for band in BANDS:
        slope, offset = band.terms(fahrenheit)
        gravity = (kg_l / WATER - offset) / slope
        if gravity <= band.up_to:
            break
    return gravity


def check_density(density: Decimal) -> None:
    """Raise if a density in kg/L, or a specific gravity, is outside the tables."""
    if not LIGHTEST <= density <= HEAVIEST:
        raise InputError("density", "must be from 600 to 1100 kg/m³ in the 1952 tables. For a lighter liquid, use LPG")


def check_temperature(fahrenheit: Decimal) -> None:
    """Raise if a temperature is outside the limits, which are those of the 2004 edition."""
    if not -58 <= fahrenheit <= 302:
        raise InputError("temperature", "must be from -50 to 150 °C (-58 to 302 °F)")


def was_checked(gravity: Decimal, fahrenheit: Decimal) -> bool:
    """Return whether a point is within the range in which the equations were compared with printed cells."""
    return round(WATER * gravity_at(gravity, _AT_15C), 4) <= _HEAVIEST_CHECKED and 32 <= fahrenheit <= 122


def correction(gravity: Decimal, fahrenheit: Decimal, base: Decimal) -> Decimal:
    """Return the unrounded VCF = SG(t) / SG(base). `gravity` is the specific gravity 60/60 °F, and `base` is in °F.

    Tables 6 and 24 give it to 4 places for a base of 60 °F, and Table 54 for 59 °F.

    >>> round(correction(gravity_of(Decimal("0.850"), Decimal(59)), Decimal(104), Decimal(59)), 4)
    Decimal('0.9800')
    """
    check_temperature(fahrenheit)
    return gravity_at(gravity, fahrenheit) / gravity_at(gravity, base)


def table_53(reading: Decimal, fahrenheit: Decimal, glass: Decimal) -> Decimal:
    """Return the density at 15 °C in kg/L, from a `reading` in kg/L at a temperature, as Table 53 of 1952 does.

    It is 0.999042 × SG(59 °F) × `glass`, which is the correction for the hydrometer's glass, or 1 for none.

    >>> round(table_53(Decimal("0.850"), Decimal(77), Decimal("0.999768")), 4)
    Decimal('0.8566')
    """
    return WATER * gravity_at(gravity_of(reading, fahrenheit), _AT_15C) * glass
