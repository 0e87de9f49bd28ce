"""The field type of a volume or a weight, which may be typed as a sum such as 1200+350."""

import re
from collections.abc import Mapping
from decimal import Decimal

from innage.engine.units import Quantity
from innage.worksheet import numbers
from innage.worksheet.fields import DEFAULT_CONTEXT, Measure, ParseContext
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import pretty, unit_of
from innage.worksheet.warnings import CalculationWarning, RegroupedNumber

_LONGEST_SUM = 200
_MINUS_AND_NUMBER = re.compile(r"\+?\s*[-\u2212\u2013]\s*[.,]?[0-9]")


def check_quantity(quantity: Quantity) -> None:
    if quantity.number < 0:
        raise NumberError("cannot be negative")
    if quantity.number > 10**12:
        raise NumberError("is too large: the limit is 10^12")


class Amount(Measure):
    """A quantity that is not negative. It may be typed as a sum, with one unit after the last term.

    Subtraction is refused, because 1200-1250 could be a range.
    """

    def __init__(
        self, units: tuple[str, ...], *, implied: str | None = None, words: Mapping[str, object] | None = None
    ) -> None:
        super().__init__(units, check_quantity, implied=implied, words=words)

    def in_a_file(self) -> Measure:
        """Return a type that refuses a sum. In a file, 1200+350 could be oil and water, or two tanks."""
        return Measure(self.units, self.check, implied=self.implied, words=self.words)

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        digits, rest = numbers.split(text)
        if digits and rest:
            _refuse_broken_sum(rest)
        terms = numbers.terms(digits)
        if len(terms) == 1:
            return super().read(text, context, unit)
        if len(text) > _LONGEST_SUM:
            raise NumberError(f"must be at most {_LONGEST_SUM} characters")

        quantities = []
        any_regrouped = False
        for term in terms:
            quantity, warning = super().read(f"{term} {rest}", context, unit)
            assert isinstance(quantity, Quantity)
            quantities.append(quantity)
            any_regrouped = any_regrouped or warning is not None
        total = Quantity(sum((quantity.number for quantity in quantities), Decimal(0)), quantities[0].unit)
        check_quantity(total)
        if not any_regrouped:
            return total, None
        as_decimal = f"{_with_decimal_marks(terms, context.mark)} {pretty(total.unit)}".strip()
        return total, RegroupedNumber(digits, total.number, as_decimal=as_decimal)

    def hint(self, text: str, context: ParseContext = DEFAULT_CONTEXT) -> str:
        """Return the total of a sum, such as "= 1,550", or "" for any other text. The unit may be left out."""
        digits, rest = numbers.split(text)
        if len(numbers.terms(digits)) == 1 or (rest and unit_of(rest) is None):
            return ""
        try:
            total, _ = self.read(digits, context, self.units[0])
        except NumberError:
            return ""
        assert isinstance(total, Quantity)
        return f"= {numbers.grouped(total.number, context.mark)}"

    def shown_in(self, text: str, context: ParseContext) -> str:
        """Return the text as a certificate prints it. A sum is followed by its total."""
        total = self.hint(text, context)
        if not total:
            return self.show(text)
        digits, rest = numbers.split(text)
        return f"{' + '.join(numbers.terms(digits))} {total} {pretty(unit_of(rest) or '')}".strip()


def _refuse_broken_sum(rest: str) -> None:
    """Raise if the text after the numbers shows a subtraction, an unfinished sum or a unit inside a sum."""
    if _MINUS_AND_NUMBER.match(rest):
        raise NumberError("can be a sum, such as 1200+350, but not a subtraction or a range")
    if rest.startswith("+"):
        raise NumberError("needs a number after the plus sign")
    if "+" in rest:
        raise NumberError("must have its unit only once, after the whole sum")


def _with_decimal_marks(terms: list[str], mark: str) -> str:
    """Write a sum in which each term's ambiguous mark has become the decimal mark."""
    written = []
    for term in terms:
        number, regrouped = numbers.parse(term, mark)
        written.append(term.replace(numbers.other_mark(mark), mark) if regrouped else numbers.plain(number, mark))
    return "+".join(written)
