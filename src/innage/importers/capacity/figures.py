"""A table's cells as plain figures. A column that is plain already is not parsed cell by cell."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from innage.engine import gauging
from innage.engine.units import Quantity, rescale
from innage.worksheet import lengths, numbers
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import unit_of

_NOT_PLAIN = re.compile(r"[^0-9.-]")
_FEET_DASH_INCHES = re.compile(r"([0-9]+)[- ]+([0-9].*)")
_LONGEST_PLAIN, _LARGEST, _SAMPLE = 13, 10**12, 60


class Figures(NamedTuple):
    texts: list[str]  # with a decimal point; blank where the cell is, or cannot be read
    sizes: list[float]  # 0 for a blank
    blanks: list[int]


def sample(cells: Sequence[str]) -> list[str]:
    spread = (*cells[:5], *cells[:: len(cells) // _SAMPLE + 1], *cells[-5:])
    return [cell for cell in spread if cell.strip()]


def marks_shown(cells: Iterable[str], below: int | None = None) -> tuple[set[str], str]:
    """The decimal marks that are beyond doubt, and a cell such as 24,386 whose mark is not."""
    marks, doubtful = set(), ""
    for cell in cells:
        digits = numbers.split(cell)[0]
        if "." in digits or "," in digits:
            if mark := numbers.evident_mark(digits, below):
                marks.add(mark)
            elif re.fullmatch("[-+]?[0-9]{1,3}[.,][0-9]{3}", digits):
                doubtful = digits
    return marks, doubtful


def read(cells: list[str], mark: str, unit: str, wanted: str = "") -> Figures:
    """Cells in `unit`, or in one of their own. With `wanted`, they are gauges, and are brought to that unit."""
    if wanted in ("", unit):
        plain = cells if mark == "." else ["?" if "." in cell else cell.replace(",", ".") for cell in cells]
        if not _NOT_PLAIN.search("".join(plain)) and max(map(len, plain)) <= _LONGEST_PLAIN:
            with suppress(ValueError):
                return Figures(list(plain), list(map(float, plain)), [])
    texts = [_figure(cell.strip(), mark, unit, wanted) for cell in cells]
    return Figures(texts, [float(text or 0) for text in texts], [row for row, text in enumerate(texts) if not text])


def _figure(cell: str, mark: str, unit: str, wanted: str) -> str:
    try:
        value = _value(cell, mark, unit)
        if abs(value.number) >= _LARGEST:  # too large even to be converted
            return ""
        number = gauging.as_gauge(value, wanted) if wanted and value.unit != wanted else rescale(value, wanted or unit)
    except (NumberError, ValueError):
        return ""
    return f"{number:f}" if abs(number) < _LARGEST and int(number.as_tuple().exponent) >= -30 else ""


def _value(cell: str, mark: str, unit: str) -> Quantity:
    if unit == "ft-in":
        cell, unit = (f"{both[1]} ft {both[2]}", "in") if (both := _FEET_DASH_INCHES.fullmatch(cell)) else (cell, "")
    in_inches = lengths.inches(cell, bare=unit == "in") if len(cell) <= numbers.LONGEST else None
    if in_inches is not None:
        return Quantity(in_inches, "in")
    digits, rest = numbers.split(cell)
    own = unit_of(rest) if rest else unit
    if not own:
        raise NumberError("has no unit")
    return Quantity(numbers.parse(digits, mark, lengths.BELOW.get(own))[0], own)
