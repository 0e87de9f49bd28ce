"""Lengths as they are typed and printed, feet and inches among them."""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from innage.engine.units import Quantity, rescale
from innage.worksheet import numbers
from innage.worksheet.fields import Measure, ParseContext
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
_PARTS_OF_AN_INCH = (2, 4, 8, 10, 16, 32, 64)


@lru_cache(maxsize=4096)
def inches(text: str, bare: bool = False) -> Decimal | None:
    """A length that is written in feet and inches, or with a fraction. With `bare`, inches need no mark.

    >>> [str(inches(text)) for text in ("21 ft 9 3/4 in", "21'-9¾\\"", "3/8 in", "21 ft", "21.5 ft", "1040")]
    ['261.75', '261.75', '0.375', 'None', 'None', 'None']
    """
    found = _FEET_AND_INCHES.fullmatch(text.translate(_GLYPHS).strip())
    if not found or not (found["feet"] or found["mark"] or bare):
        return None
    marked_by_a_sign = found["mark"] in ('"', "''") or "'" in found[0]
    if not (found["top"] or (found["feet"] and found["inches"]) or marked_by_a_sign):
        return None  # a plain number and its unit
    if not (found["feet"] or found["inches"] or found["top"]):
        return None
    total = Decimal((found["inches"] or "0").replace(",", "."))
    if found["top"]:
        top, bottom = int(found["top"]), int(found["bottom"])
        if bottom not in _PARTS_OF_AN_INCH or top >= bottom or total % 1:
            raise NumberError("has a fraction that is no part of an inch: write it like 21 ft 9 3/4 in")
        total += Decimal(top) / bottom
    if found["feet"]:
        if total >= 12:
            raise NumberError("must have less than 12 inches after its feet")
        total += 12 * int(found["feet"])
    return -total if found["sign"] == "-" else total


def written(length: Quantity) -> str:
    """With a decimal point, as the working has its numbers.

    >>> [written(Quantity(Decimal(n), unit)) for n, unit in (("261.75", "in"), ("-0.125", "in"), ("1040", "mm"))]
    ['21 ft 9 3/4 in', '−1/8 in', '1040 mm']
    """
    if length.unit != "in":
        return f"{figure(length.number)} {length.unit}"
    feet, rest = divmod(abs(length.number), 12)
    part = Fraction(rest % 1)
    if part and 64 % part.denominator == 0:
        words = [str(int(rest)), str(part)] if rest > 1 or feet else [str(part)]
    else:
        words = [figure(rest.normalize())]
    sign = "−" if length.number < 0 else ""
    return sign + " ".join([f"{int(feet)} ft", *words, "in"] if feet else [*words, "in"])


class Length(Measure):
    """From `lowest` to `highest` metres."""

    def __init__(self, lowest: int, highest: int, words: Mapping[str, object] | None = None) -> None:
        super().__init__(UNITS, self._within_limits, below=BELOW, words=words)
        self._limits = lowest, highest

    def _within_limits(self, length: Quantity) -> None:
        lowest, highest = self._limits
        if not lowest <= rescale(length, "m") <= highest:
            raise NumberError(f"must be from {lowest} to {highest} m")

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        total = inches(text, bare=unit == "in") if len(text) <= numbers.LONGEST else None
        if total is None:
            return super().read(text, context, unit)
        self._within_limits(Quantity(total, "in"))
        return Quantity(total, "in"), None
