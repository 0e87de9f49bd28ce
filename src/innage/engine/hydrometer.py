"""The corrections to a hydrometer reading (API MPMS 9.1), and R. J. Patel's field estimate (1987)."""

from decimal import Decimal
from functools import lru_cache

from innage.engine.units import Quantity, degrees

# The calibration temperature, and the linear and square terms of the glass's expansion.
GLASS = {
    "glass-60F": (Quantity(Decimal(60), "F"), Decimal("0.00001278"), Decimal("0.0000000062")),
    "glass-15C": (Quantity(Decimal(15), "C"), Decimal("0.000023"), Decimal("0.00000002")),
    "glass-20C": (Quantity(Decimal(20), "C"), Decimal("0.000023"), Decimal("0.00000002")),
}
# C in kg/m³ per °C, and T in °C.
PATEL = {
    "gasoline": (Decimal("0.9"), Decimal(26)),
    "jet": (Decimal("0.7"), Decimal("28.5")),
    "gasoil": (Decimal("0.7"), Decimal("29.5")),
}
# The usual density of each product at 15 °C, in kg/m³. These limits are Innage's, and not Patel's.
USUAL_DENSITIES = {"gasoline": (640, 780), "jet": (775, 840), "gasoil": (810, 900)}


def below_meniscus(reading: Quantity, meniscus: Decimal) -> Quantity:
    """Return the reading at the liquid's surface, from one taken at the top of the meniscus.

    `meniscus` is in the reading's unit. It is subtracted from an API gravity, and added to any other density.

    >>> below_meniscus(Quantity(Decimal("33.2"), "API"), Decimal("0.1")).number
    Decimal('33.1')
    """
    return Quantity(reading.number + (-meniscus if reading.unit == "API" else meniscus), reading.unit)


@lru_cache(maxsize=4096)  # The temperatures in a spreadsheet repeat.
def glass_correction(instrument: str, temperature: Quantity) -> Decimal:
    """Return the factor for the expansion of a hydrometer's glass: HYC = 1 − a (t − t₀) − b (t − t₀)².

    t₀ is the calibration temperature. The factor multiplies a density, never an API gravity.

    >>> float(glass_correction("glass-15C", Quantity(Decimal(25), "C")))
    0.999768
    """
    (calibrated, scale), linear, square = GLASS[instrument]
    rise = degrees(temperature, scale) - calibrated
    return 1 - rise * (linear + square * rise)


def field_estimate(product: str, density: Decimal, celsius: Decimal) -> Decimal | None:
    """Estimate the density at 15 °C as observed + 10 + C (t − T), in kg/m³.

    Return None outside 22 to 32 °C.

    >>> field_estimate("gasoline", Decimal("727.0"), Decimal(30))
    Decimal('740.6')
    """
    slope, pivot = PATEL[product]
    return density + 10 + slope * (celsius - pivot) if 22 <= celsius <= 32 else None


def products_of_density(density_15c: Decimal) -> list[str]:
    """Return those of Patel's products that can have a density in kg/m³. The most typical one is first.

    >>> products_of_density(Decimal(803)), products_of_density(Decimal(835)), products_of_density(Decimal(950))
    (['jet'], ['gasoil', 'jet'], [])
    """
    possible = [name for name, (lowest, highest) in USUAL_DENSITIES.items() if lowest <= density_15c <= highest]
    return sorted(possible, key=lambda name: abs(sum(USUAL_DENSITIES[name]) - 2 * density_15c))
