"""Tables 11 and 13 of 1980: long tons and metric tons to the barrel at 60 °F, in air."""

from decimal import Decimal
from typing import NamedTuple

from innage.engine.rounding import round_half_up
from innage.engine.units import API_OFFSET, API_SCALE, KILOGRAMS, LITRES

WATER = Decimal("0.999012")  # In kg/L.
AIR = Decimal("0.001217")
CHECKED_API = 0, 85


class WeightTable(NamedTuple):
    number: int
    ton: str
    weights: Decimal  # The density of the scale's weights in kg/L, which was fitted to the printed table.


TABLE_11 = WeightTable(11, "LT", Decimal("8.4"))
TABLE_13 = WeightTable(13, "MT", Decimal("8.393"))


def tons_per_barrel(table: WeightTable, api: Decimal) -> Decimal:
    """Return a table's factor to 5 places, for an API gravity that is first rounded to 0.1.

    It comes from kg/L in air = (0.999012 × RD − 0.001217) / (1 − 0.001217 / w), where w is `table.weights`.

    >>> tons_per_barrel(TABLE_11, Decimal("23.4")), tons_per_barrel(TABLE_13, Decimal("23.4"))
    (Decimal('0.14263'), Decimal('0.14492'))
    """
    relative = API_SCALE / (round_half_up(api, 1) + API_OFFSET)
    in_air = (WATER * relative - AIR) / (1 - AIR / table.weights)
    return round_half_up(in_air * LITRES["bbl"] / KILOGRAMS[table.ton], 5)
