"""The arithmetic of tank gauging: interpolation, the rounding of gauges and corrections, and the wedge formula.

It follows inspectors' handbooks, not API MPMS 3.1A or 17.4.
"""

from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.rounding import round_half_up
from innage.engine.units import Quantity, rescale

_MILLIMETRE_PLACES = {"mm": 0, "cm": 1, "m": 3}


def interpolate(x: Decimal, x0: Decimal, x1: Decimal, y0: Decimal, y1: Decimal) -> Decimal:
    """Return y0 + (y1 − y0) (x − x0) / (x1 − x0).

    >>> interpolate(*map(Decimal, ("0.725", "0.72", "0.73", "9.40", "9.60")))
    Decimal('9.500')
    """
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def round_correction(correction: Quantity, gauge_unit: str) -> Decimal:
    """Return a correction in the gauge's unit, rounded to 1 mm, or to 1/16 in for a table in inches.

    A tie is rounded away from zero.

    >>> round_correction(Quantity(Decimal("-2.5"), "mm"), "cm"), round_correction(Quantity(Decimal("0.1"), "in"), "in")
    (Decimal('-0.3'), Decimal('0.125'))
    """
    exact = rescale(correction, gauge_unit)
    if gauge_unit == "in":
        return round_half_up(exact * 16, 0) / 16
    return round_half_up(exact, _MILLIMETRE_PLACES[gauge_unit])


def as_gauge(length: Quantity, gauge_unit: str) -> Decimal:
    """Return a length in a table's unit, with enough decimal places to show a millimetre.

    Inches that are converted from a metric unit are rounded to four places.

    >>> as_gauge(Quantity(Decimal("1.04"), "m"), "mm"), as_gauge(Quantity(Decimal(1040), "mm"), "in")
    (Decimal('1040'), Decimal('40.9449'))
    """
    exact = rescale(length, gauge_unit)
    inexact = gauge_unit == "in" and length.unit in _MILLIMETRE_PLACES
    exact = round_half_up(exact, 4 if inexact else 12)
    places = -int(exact.normalize().as_tuple().exponent)
    return round_half_up(exact, max(places, _MILLIMETRE_PLACES.get(gauge_unit, 0)))


class Wedge(NamedTuple):
    """The shape of a small quantity of liquid in a trimmed tank. All lengths are in one unit.

    Its volume is `share` times the volume that the even-keel table gives at the innage `level`.
    """

    depth: Decimal  # The depth a, at the deeper bulkhead.
    level: Decimal
    share: Decimal  # It is 1 if the liquid reaches the other bulkhead, so that there is no wedge.


def wedge(innage: Decimal, slope: Decimal, length: Decimal, from_aft: Decimal, tape: Decimal) -> Wedge:
    """Return the shape of the liquid, by the wedge formula.

    The depth at the deeper bulkhead is a = S + (d − H t) t. S is the innage, t is the slope (trim by the stern / LBP),
    and d is the gauge point's distance from that bulkhead. H is `tape`: the reference height, or 0 in a pipe.

    With L the tank's length, V = table(a / 2) × a / (L t) if a < L t. Otherwise V = table(a − L t / 2).

    >>> shape = wedge(*map(Decimal, ("0.10", "0.015", "30", "3", "20")))
    >>> round_half_up(30 * 20 * shape.level * shape.share, 3)
    Decimal('13.160')
    """
    t = abs(slope)
    d = from_aft if slope >= 0 else length - from_aft
    depth = innage + (d - tape * t) * t
    if depth <= 0:
        raise InputError("innage", "gives no depth at the bulkhead: there is nothing to measure")
    if depth < length * t:
        return Wedge(depth, depth / 2, depth / (length * t))
    return Wedge(depth, depth - length * t / 2, Decimal(1))
