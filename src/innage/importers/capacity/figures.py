"""Reading the cells of a capacity table as plain numbers."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from innage.engine import gauging
from innage.engine.errors import InnageError
from innage.engine.units import Quantity, rescale
from innage.importers.core import file_units
from innage.importers.core.cells import SheetColumn, read_cell
from innage.worksheet import lengths, numbers
from innage.worksheet.fields import FEET_AND_INCHES, ParseContext
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import unit_of

_NOT_PLAIN = re.compile(r"[^0-9.-]")
_LENGTH = lengths.Length(-1000, 1000)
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
            elif numbers.is_ambiguous(digits):
                ambiguous = digits
    return MarkEvidence(marks, ambiguous)


def likely_mark(cells: Iterable[str]) -> str:
    """Return a decimal mark that is good enough to judge the shape of a table by, before any question is asked."""
    return "," if mark_evidence(cells).marks == {","} else "."


def read_numbers(cells: Sequence[str], mark: str) -> Figures:
    """Return the numbers in some cells, whatever their units are."""
    return read([numbers.split(cell)[0] for cell in cells] or [""], mark, "m3")


def stored_unit(unit: str, is_gauge: bool) -> str:
    """Return the unit in which a table stores figures that are written in `unit`, which may be one of `file_units`."""
    return "in" if is_gauge and unit == "ft" else file_units.input_unit(unit)


def read(cells: list[str], mark: str, unit: str, is_gauge: bool = False) -> Figures:
    """Return cells that are written in `unit` as numbers in its `stored_unit`. A cell may name another unit.

    `mark` is the cells' decimal mark. A cell that cannot be read raises no error, and counts as blank.
    """
    if stored_unit(unit, is_gauge) == unit and (figures := _read_plain(cells, mark)):
        return figures
    return _from_texts([_read_cell(cell.strip(), mark, unit, is_gauge) for cell in cells])


def from_numbers(values: Iterable[Decimal | None]) -> Figures:
    """Return figures that were calculated from others. None is a blank."""
    return _from_texts(["" if value is None else f"{value + 0:f}" for value in values])


def to_numbers(figures: Figures) -> list[Decimal | None]:
    return [Decimal(text) if text else None for text in figures.texts]


def _from_texts(texts: list[str]) -> Figures:
    return Figures(texts, [float(text or 0) for text in texts], [row for row, text in enumerate(texts) if not text])


def _read_plain(cells: list[str], mark: str) -> Figures | None:
    """Return the figures of a column that has only plain numbers, or else None. This is far faster than parsing."""
    if mark != ".":
        if any("." in cell for cell in cells):
            return None
        cells = [cell.replace(",", ".") for cell in cells]
    if "−" in (text := "".join(cells)):
        return _read_plain([cell.replace("−", "-") for cell in cells], ".")
    if not _NOT_PLAIN.search(text) and max(map(len, cells)) <= _MAX_PLAIN_LENGTH:
        with suppress(ValueError):
            return Figures(list(cells), list(map(float, cells)), [])
    return None


def _read_cell(cell: str, mark: str, unit: str, is_gauge: bool) -> str:
    """Return one cell as a plain number, or "" if it cannot be read."""
    target = stored_unit(unit, is_gauge)
    try:
        quantity = _parse(cell, mark, unit)
        if abs(quantity.number) >= _MAX_SIZE:  # It may be too large even to be converted.
            return ""
        if is_gauge and quantity.unit != target:
            number = gauging.as_gauge(quantity, target)
        else:
            number = rescale(quantity, target)
    except (InnageError, ValueError, ArithmeticError):
        return ""
    if abs(number) >= _MAX_SIZE or -int(number.as_tuple().exponent) > _MAX_DECIMALS:
        return ""
    return f"{number:f}"


def _parse(cell: str, mark: str, unit: str) -> Quantity:
    if unit == FEET_AND_INCHES:
        length = _LENGTH.read(cell, ParseContext(mark), unit)[0]
        assert isinstance(length, Quantity)
        return length
    if file_units.input_unit(unit) != unit:
        cell = read_cell([cell], SheetColumn(0, "", unit=unit, mark=mark), _LENGTH, mark, 0)
    if len(cell) <= numbers.LONGEST:
        inches = lengths.inches(cell, bare=unit == "in")
        if inches is not None:
            return Quantity(inches, "in")
    digits, rest = numbers.split(cell)
    cell_unit = unit_of(rest) if rest else unit
    if not cell_unit:
        raise NumberError("has no unit")
    return Quantity(numbers.parse(digits, mark, lengths.BELOW.get(cell_unit))[0], cell_unit)
