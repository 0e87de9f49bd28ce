"""An input is declared once, and serves as a flag, a field of the window and a spreadsheet column."""

import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from innage.engine.chemicals import Factored, Tabled
from innage.engine.impure import Impure
from innage.engine.units import Quantity
from innage.worksheet import numbers
from innage.worksheet.numbers import NumberError
from innage.worksheet.unit_names import pretty, squash, unit_of
from innage.worksheet.warnings import CalculationWarning, RegroupedNumber

if TYPE_CHECKING:
    from innage.engine.capacity import Ship

_FRACTION = re.compile(r"([0-9]+[ -])?[0-9]+/[0-9]+")
Texts = Mapping[str, str]
OwnProduct = Impure | Factored | Tabled


class ParseContext(NamedTuple):
    """What typed text means beyond itself: the decimal mark, the user's own products, and the tables in use."""

    mark: str = "."
    products: Mapping[str, OwnProduct] = MappingProxyType({})
    ship: "Ship | None" = None


class FieldType:
    """How text becomes a value. This one keeps it as text."""

    units: tuple[str, ...] = ()

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        """The value, and a warning on how it was read. Raises NumberError."""
        return text, None

    def show(self, text: str) -> str:
        """The text as a certificate prints it."""
        return text

    def restate(self, text: str, old_mark: str, new_mark: str) -> str:
        """The text, rewritten to mean the same under another decimal mark."""
        return text

    def products(self, text: str, context: ParseContext) -> list[OwnProduct]:
        """The user's own products that the text names, which a record of it must carry."""
        return []

    def shown_in(self, text: str, context: ParseContext) -> str:
        """`show`, where the text may name one of the user's products."""
        named = self.products(text, context)
        return named[0].name if named else self.show(text)

    def hint(self, text: str) -> str:
        """What to say beside a field that holds this text, in place of its help."""
        return ""


class Measure(FieldType):
    """A number and its unit. With `implied`, the unit may be left out.

    `below` holds, by unit, a figure that the field never reaches; `words` stand in for a number.
    """

    def __init__(
        self,
        units: tuple[str, ...],
        check: Callable[[Quantity], None] | None = None,
        *,
        below: Mapping[str, int] | None = None,
        implied: str | None = None,
        words: Mapping[str, object] | None = None,
    ) -> None:
        self.units, self.check, self.implied = units, check, implied
        self.below, self.words = below or {}, words or {}

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        if len(text) > numbers.LONGEST:
            raise NumberError(f"must be at most {numbers.LONGEST} characters")
        digits, rest = numbers.split(text)
        if not digits:
            if text.casefold() in self.words:
                return self.words[text.casefold()], None
            raise NumberError("is not a number")
        found = unit_of(rest) if rest else unit or self.implied
        if found is None or (found not in self.units and found != self.implied):
            if not self.units:
                raise NumberError("must be a plain number")
            raise NumberError(f"needs one of these units: {', '.join(map(pretty, self.units))}")
        number, regrouped = numbers.parse(digits, context.mark, self.below.get(found))
        if number.adjusted() > 12 or (number and number.adjusted() < -20):
            raise NumberError("must be 0, or from 10^-20 to 10^12 in size")
        value = Quantity(number, found)
        if self.check:
            self.check(value)
        return value, RegroupedNumber(digits, number) if regrouped else None

    def show(self, text: str) -> str:
        """The digits as they were typed, and the unit as it is printed."""
        digits, rest = numbers.split(text)
        unit = unit_of(rest)
        return f"{digits} {pretty(unit)}" if digits and unit else text

    def restate(self, text: str, old_mark: str, new_mark: str) -> str:
        return numbers.restate(text, old_mark, new_mark)


def between(lowest: str, highest: str) -> Callable[[Quantity], None]:
    low, high = Decimal(lowest), Decimal(highest)

    def check(value: Quantity) -> None:
        if not low <= value.number <= high:
            raise NumberError(f"must be from {lowest} to {highest}")

    return check


def plain_number(lowest: str, highest: str) -> Measure:
    """A number below a thousand, without a unit."""
    return Measure((), between(lowest, highest), below={"": 1000}, implied="")


class Choice(FieldType):
    """One of a closed list: `options` gives each key its label, and `aliases` its everyday names."""

    searched = False  # the window finds an option by typing any of its names

    def __init__(self, options: Mapping[str, str], aliases: Mapping[str, str] | None = None) -> None:
        self.options, self.aliases = options, aliases or {}

    def labels(self, context: ParseContext) -> Mapping[str, str]:
        return self.options

    def key(self, text: str) -> str | None:
        if text in self.options:
            return text
        same = squash if numbers.split(text)[1] else str  # a bare 1.0 must not pass for 10
        wanted = same(text)
        for key, label in self.options.items():
            if wanted in map(same, (key, label, *self.aliases.get(key, key).split(","))):
                return key
        unit = unit_of(text)
        return unit if unit in self.options else None

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        key = self.key(text)
        if key is None:
            raise NumberError(f"must be one of: {', '.join(self.labels(context))}")
        return key, None

    def show(self, text: str) -> str:
        return self.options.get(self.key(text) or "", text)


class Switch(Choice):
    """Yes or no: a bare flag on the command line."""

    def __init__(self, off: str = "no", on: str = "yes", *, off_words: str = "no", on_words: str = "yes") -> None:
        super().__init__({"no": off, "yes": on}, {"no": f"n,false,0,{off_words}", "yes": f"y,true,1,x,{on_words}"})

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        return super().read(text, context)[0] == "yes", None


class Field(NamedTuple):
    name: str
    label: str
    kind: FieldType
    help: str
    required: bool = False
    default: str = ""
    aliases: str = ""  # everyday column names, separated by commas
    shown: Callable[[Texts, ParseContext], bool] | None = None  # when the window offers it; None is always
    rare: bool = False  # the window folds it away until it is wanted
    by_name: bool = True  # a column that is headed by its name holds it; if not, only one headed by an alias does

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")


def with_unit(text: str, unit: str) -> str:
    """A bare number with the unit of its field or column; any other text as it is."""
    digits, rest = numbers.split(text)
    if unit == "in" and _FRACTION.fullmatch(text.strip()):
        return f"{text.strip()} {unit}"
    return f"{digits} {unit}" if digits and unit and not rest else text.strip()


def restated(fields: Iterable[Field], texts: Texts, old_mark: str, new_mark: str) -> dict[str, str]:
    """Inputs typed under one decimal mark, rewritten to mean the same under another."""
    kinds = {field.name: field.kind for field in fields}
    return {name: kinds.get(name, FieldType()).restate(text, old_mark, new_mark) for name, text in texts.items()}
