"""Reading a number format, such as `0.0 "°F"`, for what it adds to the meaning of a cell."""

import operator
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from innage.worksheet.unit_names import unit_of

_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?[0-9]*\.?[0-9]+)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_DATE_LETTERS = frozenset("dmyhs")
_PLACEHOLDERS = frozenset(("0", "#", "?", "@", "general"))
_ORDINARY_SIGNS = " \u00a0\u202f+()$€£¥"
_DIGIT, _COMMA, _POINT = "\0", "\1", "\2"  # These tell the parts of the number from literal text that looks the same.
_SCALING_COMMAS = re.compile(f"(?<={_DIGIT}){_COMMA}+(?![{_DIGIT}{_COMMA}])")  # Each divides the number by 1000.
# A decimal point, a mark that groups the digits, an exponent, and the bar of a fraction.
_ORDINARY_MARKS = re.compile(
    f"[{_COMMA}{_POINT}]|(?<={_DIGIT})([.'’](?={_DIGIT * 3})|,(?={_DIGIT})|[eE][+-]|/([0-9]+|(?={_DIGIT})))"
)


class Display(NamedTuple):
    """How a format shows a value, apart from its rounding, its grouping, its sign and any currency."""

    is_hidden: bool = False
    divisor: int = 1
    unit: str = ""  # as the format spells it
    text: str = ""  # any other literal text


PLAIN = Display()


class _Section(NamedTuple):
    display: Display
    compare: Callable[[float, float], bool] | None  # A section with no condition takes all the other numbers.
    limit: float = 0


class NumberFormat(NamedTuple):
    """A number format that shows some values differently from how they are stored."""

    is_percentage: bool
    sections: tuple[_Section, ...]
    for_text: Display

    def display_for(self, number: float) -> Display:
        for display, compare, limit in self.sections:
            if compare is None or compare(number, limit):
                return display
        return PLAIN


@lru_cache(maxsize=1024)
def parse(code: str) -> NumberFormat | None:
    """Return the format with this Excel code, or None if it changes the meaning of no value.

    >>> [parse(code) for code in ("General", "#,##0.00;[Red](#,##0.00)", "0.000;-0.000;;@", "dd/mm/yyyy")]
    [None, None, None, None]
    >>> parse('0.0" °F"').display_for(45).unit, parse("#,##0,").display_for(45).divisor
    ('°F', 1000)
    """
    tokens = _TOKEN.findall(code)
    if not tokens or _DATE_LETTERS.intersection(token.lower() for token in tokens):
        return None
    parts = _split_sections(tokens)
    for_text = _display(parts.pop()) if len(parts) > 3 or "@" in parts[-1] else PLAIN
    sections = tuple(_section(part, index, len(parts)) for index, part in enumerate(parts))
    is_percentage = "%" in tokens
    if not is_percentage and for_text == PLAIN and all(section.display == PLAIN for section in sections):
        return None
    return NumberFormat(is_percentage, sections, for_text)


def _split_sections(tokens: list[str]) -> list[list[str]]:
    parts: list[list[str]] = [[]]
    for token in tokens:
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def _section(tokens: list[str], index: int, count: int) -> _Section:
    """Return one of the `count` sections for numbers. By default, they are for positive, negative and zero values."""
    condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    if condition:
        sign, limit = condition[1], float(condition[2])
    elif index == 2:
        sign, limit = "", 0
    elif index == 1:
        sign, limit = "<" if count > 2 else "", 0
    else:
        sign, limit = {1: "", 2: ">="}.get(count, ">"), 0
    has_digits = not _PLACEHOLDERS.isdisjoint(token.lower() for token in tokens if token != "?")
    if not has_digits and ((sign, limit) == ("=", 0) or (index == 2 and not sign)):
        return _Section(PLAIN, _COMPARISONS.get(sign), limit)  # Zero is often shown as a blank, a dash or "nil".
    return _Section(_display(tokens, may_be_negative=index > 0 or sign.startswith("<")), _COMPARISONS.get(sign), limit)


def _display(tokens: list[str], may_be_negative: bool = False) -> Display:
    """Return how one section shows a value. A minus sign is ordinary only if the section is for negative numbers."""
    shape = "".join(map(_shape, tokens))
    if _DIGIT not in shape:
        text = shape.replace(_COMMA, ",").replace(_POINT, ".").strip()
        return Display(is_hidden=not text, text=text)
    thousands = sum(map(len, _SCALING_COMMAS.findall(shape)))
    shape = _ORDINARY_MARKS.sub("", shape)
    prefix, *between, suffix = shape.split(_DIGIT)
    signs = _ORDINARY_SIGNS + ("-−" if may_be_negative else "")
    texts = [prefix.strip(signs), *map(str.strip, between)]
    suffix = suffix.strip(signs)
    if "%" in tokens and unit_of(suffix) == "%":
        suffix = ""
    if unit_of(suffix) and not any(texts) and not thousands:
        return Display(unit=suffix)
    return Display(divisor=1000**thousands, text=" ".join(filter(None, [*texts, suffix])))


def _shape(token: str) -> str:
    """Return the literal text that a token shows, or the control character that stands for a part of the number."""
    if token.lower() in _PLACEHOLDERS:
        return _DIGIT
    if token[0] in "[_*":  # This is a colour, a condition or padding.
        return ""
    if token[0] == '"':
        return token[1:-1]
    return {",": _COMMA, ".": _POINT}.get(token, token.removeprefix("\\"))
