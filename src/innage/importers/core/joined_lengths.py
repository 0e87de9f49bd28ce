"""One length that is written in several columns, such as metres and centimetres, or feet and inches."""

from collections.abc import Sequence
from decimal import Decimal

from innage.engine.units import Quantity, rescale
from innage.importers.core.cells import means_nil
from innage.worksheet import lengths, numbers
from innage.worksheet.fields import FieldType, ParseContext
from innage.worksheet.numbers import NumberError

_ONE = Decimal(1)
_PARTS = {("ft", "in"), ("m", "cm"), ("m", "mm"), ("cm", "mm")}


def can_join(larger_unit: str, smaller_unit: str) -> bool:
    return (larger_unit, smaller_unit) in _PARTS


def joined(texts: Sequence[str], kind: FieldType, mark: str) -> str:
    """Return the sum of the parts of a length, as it would be typed. Each text has its unit and the decimal `mark`.

    Raise a `NumberError` unless the first part is whole and the others make less than one of its units. Otherwise the
    columns may hold the same length twice.
    """
    figures = [text for text in texts if not means_nil(text)]
    if len(figures) < 2:
        return (figures or texts)[0]
    parts = [kind.read(text, ParseContext(mark))[0] for text in figures]
    lengths_read = [part for part in parts if isinstance(part, Quantity)]
    if len(lengths_read) < len(parts):
        raise NumberError("must have a figure in each of its columns")
    first, *rest = sorted(lengths_read, key=lambda part: rescale(Quantity(_ONE, part.unit), "mm"), reverse=True)
    unit = rest[-1].unit
    remainder = sum(rescale(part, unit) for part in rest)
    if first.number % 1 or remainder >= rescale(Quantity(_ONE, first.unit), unit):
        raise NumberError(f"must be a whole number of {first.unit}, and a part that is less than 1 {first.unit}")
    total = Quantity(rescale(first, unit) + remainder, unit)
    return numbers.restate(lengths.written(total), ".", mark)
