"""The rounding and truncation of decimals, and each unit's decimal places by API MPMS 11.5.1, section 5."""

from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal
from functools import cache

# Table 1: decimal places by unit. It has no row for kilograms, which are whole like pounds.
TABLE_1 = {
    "L": 0,
    "gal": 0,
    "bbl": 2,
    "m3": 3,
    "lb": 0,
    "kg": 0,
    "ST": 4,
    "LT": 4,
    "MT": 4,
    "API": 2,
    "kg/m3": 2,
    "g/mL": 5,
    "lb/gal": 5,
    "RD": 5,
}

_WIDE = Context(prec=80)
_QUANTA = {places: Decimal(1).scaleb(-places) for places in range(21)}


def round_half_up(value: Decimal, places: int) -> Decimal:
    """Round to `places` decimals, which may be 0 to 20. A tie goes away from zero, and the result is never -0.

    >>> round_half_up(Decimal("2.665"), 2), round_half_up(Decimal("-0.04"), 1)
    (Decimal('2.67'), Decimal('0.0'))
    """
    rounded = value.quantize(_QUANTA[places], ROUND_HALF_UP, _WIDE)
    return rounded or abs(rounded)


def round_to_step(value: Decimal, step: Decimal) -> Decimal:
    """Round to the nearest multiple of a step. A tie goes away from zero.

    >>> round_to_step(Decimal("-7.775"), Decimal("0.05"))
    Decimal('-7.80')
    """
    return round_half_up(value / step, 0) * step


def cut(value: Decimal, places: int) -> Decimal:
    """Truncate toward zero.

    >>> cut(Decimal("-2.669"), 2)
    Decimal('-2.66')
    """
    return value.quantize(_QUANTA[places], ROUND_DOWN, _WIDE)


def round_vcf(ctpl: Decimal) -> Decimal:
    """Round a VCF to five places, with ties to even. This is the only rounding in API MPMS 11.1-2004.

    >>> round_vcf(Decimal("0.987645"))
    Decimal('0.98764')
    """
    return ctpl.quantize(_QUANTA[5], ROUND_HALF_EVEN)


def significant(value: Decimal, digits: int) -> Decimal:
    """Round to at most `digits` significant digits, and remove trailing zeros.

    >>> significant(Decimal("158.9872949280"), 9)
    Decimal('158.987295')
    """
    return value.normalize(_precision(digits)) or Decimal(0)


@cache
def _precision(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def to_decimal(value: float) -> Decimal:
    """Return the shortest decimal that stands for a float."""
    return Decimal(repr(value))


def decimal_places(number: Decimal) -> int:
    """Return how many digits a number has after its decimal mark. A number such as 1E+2 has a negative count."""
    return -int(number.as_tuple().exponent)
