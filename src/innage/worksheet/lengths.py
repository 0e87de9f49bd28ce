"""Reading and writing lengths, including feet and inches."""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from innage.engine.units import Quantity, rescale
from innage.worksheet import numbers
from innage.worksheet.fields import FEET_AND_INCHES, Measure, ParseContext, with_unit, without_unit
from innage.worksheet.numbers import NumberError, figure
from innage.worksheet.warnings import CalculationWarning

UNITS = ("m", "cm", "mm", "ft", "in")
BELOW = {"m": 1000, "ft": 1000}
_GLYPHS = str.maketrans(
    {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8", "⁄": "/"}
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("″”“", '"')
    | {"−": "-", "–": "-"}
)
_FEET_AND_INCHES = re.compile(
    r"""(?P<sign>[-+]?)\s*
    (?:(?P<feet>[0-9]{1,4})\s*(?:'(?!')|(?:ft|feet|foot)\.?)[\s-]*)?
    (?:(?P<inches>[0-9]{1,5}(?:[.,][0-9]{1,4})?)(?![0-9/])[\s-]*)?
    (?:(?P<top>[0-9]{1,2})/(?P<bottom>[0-9]{1,2}))?\s*
    (?P<mark>"|''|(?:in|ins|inch|inches)\.?)?""",
    re.VERBOSE | re.IGNORECASE,
)
_SEPARATED = re.compile(
    r"""(?P<sign>[-+]?)(?P<feet>[0-9]{1,3})[ -]+
    (?P<inches>[0-9]{1,2}(?:[.,][0-9]{1,4})?(?:[ -]+[0-9]{1,2}/[0-9]{1,2})?)""",
    re.VERBOSE,
)
_PARTS_OF_AN_INCH = (2, 4, 8, 10, 16, 32, 64)


@lru_cache(maxsize=4096)
def inches(text: str, bare: bool = False) -> Decimal | None:
    """Return the inches in a length that is written in feet and inches, or with a fraction.

    Return None for any other text. With `bare`, inches need no unit after them.

    >>> [str(inches(text)) for text in ("21 ft 9 3/4 in", "21'-9¾\\"", "3/8 in", "21 ft", "21.5 ft", "1040")]
    ['261.75', '261.75', '0.375', 'None', 'None', 'None']
    """
    match = _FEET_AND_INCHES.fullmatch(text.translate(_GLYPHS).strip())
    if not match or not (match["feet"] or match["mark"] or bare):
        return None
    marked_by_a_sign = match["mark"] in ('"', "''") or "'" in match[0]
    if not (match["top"] or (match["feet"] and match["inches"]) or marked_by_a_sign):
        return None  # It is a plain number with a unit.
    if not (match["feet"] or match["inches"] or match["top"]):
        return None
    total = Decimal((match["inches"] or "0").replace(",", "."))
    if match["top"]:
        top = int(match["top"])
        bottom = int(match["bottom"])
        if bottom not in _PARTS_OF_AN_INCH or top >= bottom or total % 1:
            raise NumberError("has a fraction that is not a usual part of an inch: write it like 21 ft 9 3/4 in")
        total += Decimal(top) / bottom
    if match["feet"]:
        if total >= 12:
            raise NumberError("must have less than 12 inches after its feet")
        total += 12 * int(match["feet"])
    return -total if match["sign"] == "-" else total


def _separated_inches(figures: str) -> Decimal | None:
    """Return the inches in feet and inches that have only hyphens or spaces between them, such as 12-4-1/2.

    Raise unless there are both feet and inches, because 12.5 or 4 1/2 could be read in several ways. Zero is allowed.
    """
    if not figures.strip("0.,"):
        return Decimal(0)
    match = _SEPARATED.fullmatch(figures.translate(_GLYPHS).strip())
    if not match:
        raise NumberError("needs both feet and inches, such as 12-6 or 12-4-1/2, or else its own unit, such as 12.5 ft")
    return inches(f"{match['sign']}{match['feet']} ft {match['inches']} in")


def written(length: Quantity) -> str:
    """Write a length for the working, with a decimal point. Inches are written as feet and inches.

    >>> [written(Quantity(Decimal(n), unit)) for n, unit in (("261.75", "in"), ("-0.125", "in"), ("1040", "mm"))]
    ['21 ft 9 3/4 in', '−1/8 in', '1040 mm']
    """
    if length.unit != "in":
        return f"{figure(length.number)} {length.unit}"
    feet, rest = divmod(abs(length.number), 12)
    fraction = Fraction(rest % 1)
    if not fraction or 64 % fraction.denominator:
        text = f"{figure(rest.normalize())} in"
    elif rest > 1 or feet:
        text = f"{int(rest)} {fraction} in"
    else:
        text = f"{fraction} in"
    if feet:
        text = f"{int(feet)} ft {text}"
    return f"−{text}" if length.number < 0 else text


class Length(Measure):
    """A length in any unit, which must be from `lowest` to `highest` metres."""

    def __init__(self, lowest: int, highest: int, words: Mapping[str, object] | None = None) -> None:
        super().__init__(UNITS, self._check_limits, below=BELOW, words=words)
        self._lowest = lowest
        self._highest = highest

    def _check_limits(self, length: Quantity) -> None:
        if not self._lowest <= rescale(length, "m") <= self._highest:
            raise NumberError(f"must be from {self._lowest} to {self._highest} m")

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        if unit == FEET_AND_INCHES:
            text = with_unit(text, unit)
        figures = without_unit(text, FEET_AND_INCHES)
        if len(text) > numbers.LONGEST:
            total = None
        elif figures != text:
            total = _separated_inches(figures)
        else:
            total = inches(text, bare=unit == "in")
        if total is None:
            return super().read(text, context, unit)
        self._check_limits(Quantity(total, "in"))
        return Quantity(total, "in"), None
