"""Reading typed numbers, and writing numbers so that they can be read back."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache

from innage.engine.rounding import significant, to_decimal

LONGEST = 40
MARKS = {"point": ".", "comma": ","}
MARK_NAMES = {mark: name for name, mark in MARKS.items()}
UNDECIDED = ""  # The decimal mark of a file that uses both marks.

_SPACERS = " \u00a0\u202f\u2009\u2007'’"
_LEADING = re.compile(
    rf"([-+\u2212\u2013]?)\s?([.,]?[0-9](?:[0-9.,]|[{_SPACERS}](?=[0-9]))*)(?:[eE]([-+\u2212]?[0-9]{{1,3}}))?(.*)",
    re.DOTALL,
)
_PLUS = re.compile(r"\s*\+\s*(?=[.,]?[0-9])")
_PLUS_BETWEEN_TERMS = re.compile(r"(?<=[0-9.,])\s*\+\s*")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－＋", "0123456789.,-+")  # East Asian keyboards type these.
_TO_SPACE = str.maketrans(dict.fromkeys(_SPACERS, " "))
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([., ])[0-9]{3})(?:\1[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_MARK_IN_NUMBER = re.compile(r"(?<=[0-9])[.,](?=[0-9])")
_POINT_IN_NUMBER = re.compile(r"(?<=[0-9])\.(?=[0-9])")


class NumberError(ValueError):
    """Text that cannot be read. Its message completes a sentence that starts with the field's name."""


class WrongUnit(NumberError):
    """A number that is impossible in its unit, but is likely in `likely_unit`."""

    def __init__(self, reason: str, number: Decimal, likely_unit: str) -> None:
        super().__init__(f"{reason}: did you mean {number:f} {likely_unit}?")
        self.number = number
        self.likely_unit = likely_unit


@lru_cache(maxsize=4096)  # After a keystroke, every other input is unchanged.
def split(text: str) -> tuple[str, str]:
    """Return the number at the start of a text, or "" if there is none, and the rest of the text.

    A sum is kept whole, so that its first term is never taken for its value. `parse` refuses it.

    >>> split("1200 + 350 bbl"), split("1e+3 L"), split("1200+")
    (('1200 + 350', 'bbl'), ('1e+3', 'L'), ('1200', '+'))
    """
    text = text.strip() if text.isascii() else text.strip().translate(_FULL_WIDTH)
    match = _LEADING.match(text)
    if not match:
        return "", text
    end = match.start(4)
    while (plus := _PLUS.match(text, end)) and (match := _LEADING.match(text, plus.end())):
        end = match.start(4)
    return text[:end], text[end:].strip()


def terms(digits: str) -> list[str]:
    """Return the terms of a sum that `split` has found. A single number is one term.

    >>> terms("+1e+3 + 2,5")
    ['+1e+3', '2,5']
    """
    return _PLUS_BETWEEN_TERMS.split(digits) if "+" in digits else [digits]


def is_sum(text: str) -> bool:
    return "+" in text and len(terms(split(text)[0])) > 1


@lru_cache(maxsize=4096)
def parse(text: str, mark: str, below: int | None = None) -> tuple[Decimal, bool]:
    """Return a number, and whether its only mark was taken to group thousands.

    The decimal `mark` matters only for a number such as `24,386`. If the field is always `below` some figure, and
    grouping would reach that figure, the only mark is the decimal mark whatever `mark` says.

    >>> parse("361.901,00", "."), parse("24,386", "."), parse("17,785", ".", below=1000)
    ((Decimal('361901.00'), False), (Decimal('24386'), True), (Decimal('17.785'), False))
    """
    if len(text) > LONGEST:
        raise NumberError(f"must be at most {LONGEST} characters")
    match = _LEADING.fullmatch(text.strip())
    if not match or match[4]:
        raise NumberError("must be one number, and not a sum" if is_sum(text) else "is not a number")
    sign, digits, exponent, _ = match.groups()
    regrouped = False
    if not exponent and _AMBIGUOUS.fullmatch(digits):
        typed_mark = digits[-4]
        integer, fraction = digits.split(typed_mark)
        if typed_mark != mark and (below is None or int(integer + fraction) < below):
            if mark == UNDECIDED:
                raise NumberError(
                    f"could be {integer}{fraction} or {integer}.{fraction}: the file uses both decimal marks"
                )
            integer += fraction
            fraction = ""
            regrouped = True
    else:
        integer, fraction = _parts(digits)
    power = "e" + exponent.replace("\u2212", "-") if exponent else ""
    number = Decimal(f"{integer}.{fraction}{power}")
    if number and sign not in ("", "+"):
        number = number.copy_negate()
    return number, regrouped


def _parts(digits: str) -> tuple[str, str]:
    """Return the digits before and after the decimal mark, without any grouping."""
    last = max(digits.rfind("."), digits.rfind(","))
    if last >= 0 and digits.count(digits[last]) == 1:
        integer, fraction = digits[:last], digits[last + 1 :]
    else:
        integer, fraction = digits, ""
    if integer and not integer.isdigit():
        integer = integer.translate(_TO_SPACE)
        if not _GROUPED.fullmatch(integer):
            raise NumberError("has its digits wrongly grouped: write it like 1234.5 or 1,234.5")
        integer = re.sub("[., ]", "", integer)
    if fraction and not fraction.isdigit():
        raise NumberError("has a space after its decimal mark")
    return integer, fraction


def is_ambiguous(digits: str) -> bool:
    """Return whether a number's only mark could be a decimal mark or could group thousands, as in 24,386."""
    return bool(_AMBIGUOUS.fullmatch(digits))


def evident_mark(text: str, below: int | None = None) -> str:
    """Return the decimal mark that a number clearly uses, or "" if it could be either.

    >>> [evident_mark(text) for text in ("31,7 C", "1,234,567", "24,386", "12")]
    [',', '.', '', '']
    """
    digits = split(text)[0]
    last = max(digits.rfind("."), digits.rfind(","))
    try:
        if last < 0 or parse(digits, ".", below)[0] != parse(digits, ",", below)[0]:
            return ""
    except NumberError:
        return ""
    return digits[last] if digits.count(digits[last]) == 1 else other_mark(digits[last])


def other_mark(mark: str) -> str:
    return "," if mark == "." else "."


def restate(text: str, old_mark: str, new_mark: str) -> str:
    """Rewrite a typed value so that it means under the new mark what it meant under the old."""
    return text if old_mark == new_mark else _MARK_IN_NUMBER.sub(lambda match: other_mark(match[0]), text)


def plain(number: Decimal, mark: str = ".") -> str:
    """Write a number without grouping, for JSON, files and the clipboard."""
    text = str(number)  # This is three times as fast as a format string.
    return (f"{number:f}" if "E" in text else text).replace(".", mark)


def grouped(number: Decimal, mark: str = ".") -> str:
    """Write a number with its thousands grouped, for people to read.

    With a decimal comma the groups are separated by spaces, because the other party could misread points.

    >>> grouped(Decimal("42107.7820"))
    '42,107.7820'
    """
    text = f"{number:,f}"
    return text if mark == "." else text.replace(",", "\u00a0").replace(".", ",")


def with_minus_sign(text: str) -> str:
    """Return a written number with a true minus sign, which is easier to see on the screen than a hyphen.

    >>> with_minus_sign("-1,250.5")
    '−1,250.5'
    """
    return text.replace("-", "−")


def figure(number: Decimal | float, digits: int = 12) -> str:
    """Write a number for the working. A long one is rounded to `digits` significant digits."""
    exact = number if isinstance(number, Decimal) else significant(to_decimal(number), 17)
    if len(exact.as_tuple().digits) > digits:
        exact = significant(exact, digits)
    return f"{exact:f}".replace("-", "−")


def symbols(terms: Mapping[str, Decimal | float], digits: int = 12) -> str:
    """Write the value of each symbol of a formula.

    >>> symbols({"t": Decimal(-5), "a": 0.25})
    't = −5; a = 0.25'
    """
    return "; ".join(f"{symbol} = {figure(number, digits)}" for symbol, number in terms.items())


def term(number: Decimal | float, digits: int = 12) -> str:
    """Write a number as `figure` does, but in brackets if it is negative."""
    return f"({figure(number, digits)})" if number < 0 else figure(number, digits)


def localize(formula: str, mark: str) -> str:
    """Replace the decimal points in a line of the working with the reader's decimal mark."""
    return formula if mark == "." else _POINT_IN_NUMBER.sub(",", formula)
