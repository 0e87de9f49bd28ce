"""Reading the cells of a capacity table as plain numbers."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from innage.engine import gauging
from innage.engine.units import Quantity, rescale
from innage.worksheet import lengths, numbers
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import unit_of

FEET_AND_INCHES = "ft-in"  # the unit of a gauge that is written like 21-9

_NOT_PLAIN = re.compile(r"[^0-9.-]")
_FEET_DASH_INCHES = re.compile(r"([0-9]+)[- ]+([0-9].*)")
_AMBIGUOUS = re.compile("[-+]?[0-9]{1,3}[.,][0-9]{3}")
_MAX_PLAIN_LENGTH = 13
_MAX_SIZE = 10**12
_MAX_DECIMALS = 30
_SAMPLE_SIZE = 60


class Figures(NamedTuple):
    """The cells of one column of a capacity table as numbers, and which of them are blank or cannot be read."""

    texts: list[str]  # with a decimal point, or "" for a cell that is blank or cannot be read
    values: list[float]  # 0 where the text is ""
    blanks: list[int]  # the rows whose text is ""


class MarkEvidence(NamedTuple):
    """The decimal marks that a column's cells show for certain, and a number that could be read in two ways."""

    marks: set[str]  # those that some cell shows for certain
    ambiguous: str  # a number such as 24,386, or "" if there is none


def sample(cells: Sequence[str]) -> list[str]:
    """Return a sample of a column's filled cells: the first few, some evenly spaced ones, and the last few."""
    stride = len(cells) // _SAMPLE_SIZE + 1
    return [cell for cell in (*cells[:5], *cells[::stride], *cells[-5:]) if cell.strip()]


def mark_evidence(cells: Iterable[str], below: int | None = None) -> MarkEvidence:
    """Return what the cells show about their decimal mark. `below` is a limit that their values cannot reach."""
    marks = set()
    ambiguous = ""
    for cell in cells:
        digits = numbers.split(cell)[0]
        if "." in digits or "," in digits:
            if mark := numbers.evident_mark(digits, below):
                marks.add(mark)
            elif _AMBIGUOUS.fullmatch(digits):
                ambiguous = digits
    return MarkEvidence(marks, ambiguous)


def read(cells: list[str], mark: str, unit: str, gauge_unit: str = "") -> Figures:
    """Return a column's cells as numbers in `unit`. A cell may name another unit, and is then converted.

    `mark` is the cells' decimal mark. With a `gauge_unit`, the cells are gauges, and are returned in that unit instead.
    A cell that cannot be read raises no error, and counts as blank.
    """
    if gauge_unit in ("", unit) and (figures := _read_plain(cells, mark)):
        return figures
    texts = [_read_cell(cell.strip(), mark, unit, gauge_unit) for cell in cells]
    values = [float(text or 0) for text in texts]
    return Figures(texts, values, [row for row, text in enumerate(texts) if not text])


def _read_plain(cells: list[str], mark: str) -> Figures | None:
    """Return the figures of a column that has only plain numbers, or else None. This is far faster than parsing."""
    if mark != ".":
        if any("." in cell for cell in cells):
            return None
        cells = [cell.replace(",", ".") for cell in cells]
    if not _NOT_PLAIN.search("".join(cells)) and max(map(len, cells)) <= _MAX_PLAIN_LENGTH:
        with suppress(ValueError):
            return Figures(list(cells), list(map(float, cells)), [])
    return None


def _read_cell(cell: str, mark: str, unit: str, gauge_unit: str) -> str:
    """Return one cell as a plain number, or "" if it cannot be read."""
    try:
        quantity = _parse(cell, mark, unit)
        if abs(quantity.number) >= _MAX_SIZE:  # It may be too large even to be converted.
            return ""
        if gauge_unit and quantity.unit != gauge_unit:
            number = gauging.as_gauge(quantity, gauge_unit)
        else:
            number = rescale(quantity, gauge_unit or unit)
    except (NumberError, ValueError):
        return ""
    if abs(number) >= _MAX_SIZE or -int(number.as_tuple().exponent) > _MAX_DECIMALS:
        return ""
    return f"{number:f}"


def _parse(cell: str, mark: str, unit: str) -> Quantity:
    if unit == FEET_AND_INCHES:
        if match := _FEET_DASH_INCHES.fullmatch(cell):
            cell = f"{match[1]} ft {match[2]}"
            unit = "in"
        else:
            unit = ""  # A bare number could be feet or inches.
    if len(cell) <= numbers.LONGEST:
        inches = lengths.inches(cell, bare=unit == "in")
        if inches is not None:
            return Quantity(inches, "in")
    digits, rest = numbers.split(cell)
    cell_unit = unit_of(rest) if rest else unit
    if not cell_unit:
        raise NumberError("has no unit")
    return Quantity(numbers.parse(digits, mark, lengths.BELOW.get(cell_unit))[0], cell_unit)
