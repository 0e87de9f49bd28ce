"""Tables 11 and 13 of 1980: long tons and metric tons to the barrel at 60 °F, in air."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine.rounding import round_half_up
from innage.engine.units import API_OFFSET, API_SCALE, KILOGRAMS, LITRES

WATER, AIR = Decimal("0.999012"), Decimal("0.001217")  # kg/L
CHECKED_API = 0, 85


class WeightTable(NamedTuple):
    number: int
    ton: str
    weights: Decimal  # the density of the scale's weights, in kg/L: fitted to the print


TABLE_11, TABLE_13 = WeightTable(11, "LT", Decimal("8.4")), WeightTable(13, "MT", Decimal("8.393"))


def tons_per_barrel(table: WeightTable, api: Decimal) -> Decimal:
    """From kg/L in air = (0.999012 × RD − 0.001217) / (1 − 0.001217 / w). Entered at 0.1 API; 5 places.

    >>> tons_per_barrel(TABLE_11, Decimal("23.4")), tons_per_barrel(TABLE_13, Decimal("23.4"))
    (Decimal('0.14263'), Decimal('0.14492'))
    """
    relative = API_SCALE / (round_half_up(api, 1) + API_OFFSET)
    in_air = (WATER * relative - AIR) / (1 - AIR / table.weights)
    return round_half_up(in_air * LITRES["bbl"] / KILOGRAMS[table.ton], 5)
