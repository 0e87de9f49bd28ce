"""A vessel's experience factor, ship / shore, in the order of API MPMS 17.9 as handbooks give it."""

from collections.abc import Iterable
from decimal import Decimal

from innage.engine.rounding import round_half_up

MAX_VOYAGES, FEWEST_QUALIFYING = 20, 5
GROSS_ERROR = Decimal("0.98000"), Decimal("1.02000")  # a ratio outside these is rejected
_BAND = Decimal("0.003")


def ratio(voyages: Iterable[tuple[Decimal, Decimal]]) -> Decimal:
    """Sum of ship / sum of shore, to 5 places: of one voyage, or of several.

    >>> ratio([(Decimal(502105), Decimal(500000))])
    Decimal('1.00421')
    """
    ship, shore = (sum(figures, Decimal(0)) for figures in zip(*voyages, strict=True))
    return round_half_up(ship / shore, 5)


def band(mean: Decimal) -> tuple[Decimal, Decimal]:
    """Within 0.30 % of the mean, to 5 places. The limits themselves qualify.

    >>> band(Decimal("1.00121"))
    (Decimal('0.99821'), Decimal('1.00421'))
    """
    return round_half_up(mean * (1 - _BAND), 5), round_half_up(mean * (1 + _BAND), 5)
