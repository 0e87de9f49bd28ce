"""How a ship lies: its drafts, trim and list. They are typed and shown in words, for tables disagree on every sign."""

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
_SIDED = re.compile(r"(.*?)[\s,]*(?:\b(?:by|to)\s+)?(?:\bthe\s+)?(?<![a-z])([a-z]+)\.?", re.IGNORECASE)
_DEGREES = re.compile(r"\s*(°|º|deg(rees?)?\.?)$", re.IGNORECASE)
_NOTHING = Decimal(0)


class _Sided(Measure):
    """A size, and then the side that it is to. Only 0 needs no side."""

    def __init__(self, size: Measure, sides: dict[str, int], level: tuple[str, ...], example: str) -> None:
        super().__init__(())
        self._size, self._sides, self._level, self._example = size, sides, level, example

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        if len(text) > numbers.LONGEST:
            raise NumberError(f"must be at most {numbers.LONGEST} characters")
        found = _SIDED.fullmatch(text)
        sign = self._sides.get(found[2].lower()) if found else None
        size = _DEGREES.sub("", found[1] if found and sign else text)
        if size.lower() in self._level or re.fullmatch(r"0+([.,]0*)?\s*(m|cm|mm|ft|in)?", size):
            return Quantity(_NOTHING, "m" if self._size.units else ""), None
        if sign is None or size.startswith(("-", "+", "−")):
            raise NumberError(f"must name its side in words, with no sign: {self._example}")
        value, warning = self._size.read(size, context)
        assert isinstance(value, Quantity)
        return Quantity(sign * value.number, value.unit), warning


TRIM_KIND = _Sided(Length(0, 15), STERN, ("even", "even keel", "nil"), "0.25 m stern, or 0.25 m head")
LIST_KIND = _Sided(plain_number("0", "30"), PORT, ("upright", "nil", "none"), "1 port, or 1 starboard")
DRAFT_FORWARD = Field("draft_forward", "Draft forward", Length(0, 35), "With the draft aft, it gives the trim.")
DRAFT_AFT = Field("draft_aft", "Draft aft", Length(0, 35), "With the draft forward, it gives the trim.")
TRIM = Field("trim", "Trim", TRIM_KIND, "In place of the drafts: such as 0.25 m stern, 1 ft head, or 0.")
LIST = Field("list", "List", LIST_KIND, "In degrees: such as 1 port, 0.5 starboard, or 0.")
FIELDS = (DRAFT_FORWARD, DRAFT_AFT, TRIM, LIST)


class TrimList(NamedTuple):
    """None is what was not given."""

    trim: Quantity | None  # by the stern
    list: Decimal | None  # degrees to port


NOT_GIVEN = TrimList(None, None)
LEVEL = TrimList(Quantity(_NOTHING, "m"), _NOTHING)


def read(values: Values, prefix: str = "") -> TrimList:
    """Trim = draft aft − draft forward."""
    forward, aft, trim, listed = (values[prefix + field.name] for field in FIELDS)
    if forward and aft:
        unit = forward.unit if forward.unit == aft.unit else "in" if {forward.unit, aft.unit} == {"ft", "in"} else "m"
        drafted = Quantity(rescale(aft, unit) - rescale(forward, unit), unit)
        if abs(rescale(drafted, "m")) > 15:
            raise InputError(prefix + DRAFT_AFT.name, "must be within 15 m of the draft forward")
        if trim and abs(rescale(trim, "mm") - rescale(drafted, "mm")) >= 1:
            raise InputError(prefix + TRIM.name, f"contradicts the drafts, which give {trim_in_words(drafted)}")
        trim = drafted
    elif forward or aft:
        raise InputError(prefix + (DRAFT_AFT if forward else DRAFT_FORWARD).name, "is needed for the trim")
    return TrimList(trim, listed.number if listed else None)


def trim_in_words(trim: Quantity) -> str:
    """
    >>> [trim_in_words(Quantity(Decimal(n), "m")) for n in ("0.25", "-1", "0")]
    ['0.25 m by the stern', '1 m by the head', 'even keel']
    """
    if not trim.number:
        return "even keel"
    return f"{lengths.written(Quantity(abs(trim.number), trim.unit))} by the {'stern' if trim.number > 0 else 'head'}"


def list_in_words(degrees: Decimal) -> str:
    return f"{figure(abs(degrees))}° to {'port' if degrees > 0 else 'starboard'}" if degrees else "upright"
