"""The fields for a ship's drafts, trim and list, and the functions that read them and write them in words.

A trim or a list is typed and shown with its direction in words, because capacity tables disagree on the signs.
"""

import re
from decimal import Decimal
from typing import NamedTuple

from innage.engine.errors import InputError
from innage.engine.units import Quantity, rescale
from innage.worksheet import lengths, numbers
from innage.worksheet.fields import Field, Measure, ParseContext, plain_number
from innage.worksheet.lengths import Length
from innage.worksheet.numbers import NumberError, figure
from innage.worksheet.warnings import CalculationWarning
from innage.worksheet.worksheet import Values

STERN = {"stern": 1, "astern": 1, "aft": 1, "head": -1, "bow": -1, "forward": -1, "fwd": -1, "fore": -1}
PORT = {"port": 1, "p": 1, "starboard": -1, "stbd": -1, "s": -1}
_SIZE_AND_DIRECTION = re.compile(r"(.*?)[\s,]*(?:\b(?:by|to)\s+)?(?:\bthe\s+)?(?<![a-z])([a-z]+)\.?", re.IGNORECASE)
_DEGREES = re.compile(r"\s*(°|º|deg(rees?)?\.?)$", re.IGNORECASE)
_ZERO_SIZE = re.compile(r"0+([.,]0*)?\s*(m|cm|mm|ft|in)?")
_ZERO = Decimal(0)


class _Directed(Measure):
    """A size that is followed by its direction, such as "1 m stern". Only 0 needs no direction."""

    def __init__(self, size: Measure, signs: dict[str, int], words_for_zero: tuple[str, ...], example: str) -> None:
        super().__init__(())
        self._size = size
        self._signs = signs
        self._words_for_zero = words_for_zero
        self._example = example

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        if len(text) > numbers.LONGEST:
            raise NumberError(f"must be at most {numbers.LONGEST} characters")
        match = _SIZE_AND_DIRECTION.fullmatch(text)
        sign = self._signs.get(match[2].lower()) if match else None
        size = _DEGREES.sub("", match[1] if match and sign else text)
        if size.lower() in self._words_for_zero or _ZERO_SIZE.fullmatch(size):
            return Quantity(_ZERO, "m" if self._size.units else ""), None
        if sign is None or size.startswith(("-", "+", "−")):
            raise NumberError(f"must have its direction in words, with no sign, such as {self._example}")
        value, warning = self._size.read(size, context)
        assert isinstance(value, Quantity)
        return Quantity(sign * value.number, value.unit), warning


TRIM_KIND = _Directed(Length(0, 15), STERN, ("even", "even keel", "nil"), "0.25 m stern, or 0.25 m head")
LIST_KIND = _Directed(plain_number("0", "30"), PORT, ("upright", "nil", "none"), "1 port, or 1 starboard")
DRAFT_FORWARD = Field("draft_forward", "Draft forward", Length(0, 35), "The trim is calculated from the two drafts.")
DRAFT_AFT = Field("draft_aft", "Draft aft", Length(0, 35), "The trim is calculated from the two drafts.")
TRIM = Field("trim", "Trim", TRIM_KIND, "Instead of the drafts: the trim, such as 0.25 m stern, 1 ft head, or 0.")
LIST = Field("list", "List", LIST_KIND, "The list in degrees, such as 1 port, 0.5 starboard, or 0.")
FIELDS = (DRAFT_FORWARD, DRAFT_AFT, TRIM, LIST)


class TrimList(NamedTuple):
    """A ship's trim and list. Each is None if it was not given."""

    trim: Quantity | None  # It is positive by the stern.
    list: Decimal | None  # It is in degrees, and positive to port.


NOT_GIVEN = TrimList(None, None)
LEVEL = TrimList(Quantity(_ZERO, "m"), _ZERO)


def read(values: Values, prefix: str = "") -> TrimList:
    """Return the trim and the list that were typed, in fields whose names start with `prefix`.

    If both drafts are given, the trim is the draft aft less the draft forward, and a typed trim must agree.
    """
    forward, aft, trim, heel = (values[prefix + field.name] for field in FIELDS)
    if forward and aft:
        from_drafts = _difference(aft, forward)
        if abs(rescale(from_drafts, "m")) > 15:
            raise InputError(prefix + DRAFT_AFT.name, "must be within 15 m of the draft forward")
        if trim and abs(rescale(trim, "mm") - rescale(from_drafts, "mm")) >= 1:
            raise InputError(prefix + TRIM.name, f"contradicts the drafts, which give {trim_in_words(from_drafts)}")
        trim = from_drafts
    elif forward or aft:
        blank = DRAFT_AFT if forward else DRAFT_FORWARD
        raise InputError(prefix + blank.name, "is needed for the trim")
    return TrimList(trim, heel.number if heel else None)


def _difference(aft: Quantity, forward: Quantity) -> Quantity:
    if forward.unit == aft.unit:
        unit = forward.unit
    elif {forward.unit, aft.unit} == {"ft", "in"}:
        unit = "in"
    else:
        unit = "m"
    return Quantity(rescale(aft, unit) - rescale(forward, unit), unit)


def trim_in_words(trim: Quantity) -> str:
    """Write a trim with its direction in words.

    >>> [trim_in_words(Quantity(Decimal(n), "m")) for n in ("0.25", "-1", "0")]
    ['0.25 m by the stern', '1 m by the head', 'even keel']
    """
    if not trim.number:
        return "even keel"
    size = lengths.written(Quantity(abs(trim.number), trim.unit))
    end = "stern" if trim.number > 0 else "head"
    return f"{size} by the {end}"


def list_in_words(degrees: Decimal) -> str:
    """Write a list with its side in words."""
    if not degrees:
        return "upright"
    side = "port" if degrees > 0 else "starboard"
    return f"{figure(abs(degrees))}° to {side}"
