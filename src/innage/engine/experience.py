"""The ship / shore ratio and the qualifying band of a vessel experience factor (VEF).

They follow the order of API MPMS 17.9 as handbooks give it.
"""

from collections.abc import Iterable
from decimal import Decimal

from innage.engine.rounding import round_half_up

MAX_VOYAGES = 20
FEWEST_QUALIFYING = 5
GROSS_ERROR = Decimal("0.98000"), Decimal("1.02000")  # A ratio outside these limits is rejected.
_BAND = Decimal("0.003")


def ratio(voyages: Iterable[tuple[Decimal, Decimal]]) -> Decimal:
    """Return the sum of the ship's figures divided by the sum of the shore's, to 5 places. Each pair is (ship, shore).

    >>> ratio([(Decimal(502105), Decimal(500000))])
    Decimal('1.00421')
    """
    ship, shore = (sum(figures, Decimal(0)) for figures in zip(*voyages, strict=True))
    return round_half_up(ship / shore, 5)


def band(mean: Decimal) -> tuple[Decimal, Decimal]:
    """Return the limits 0.30 % on each side of the mean, to 5 places. A ratio on a limit qualifies.

    >>> band(Decimal("1.00121"))
    (Decimal('0.99821'), Decimal('1.00421'))
    """
    return round_half_up(mean * (1 - _BAND), 5), round_half_up(mean * (1 + _BAND), 5)
