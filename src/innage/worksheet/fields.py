"""Fields and their types. An input is declared once, and serves as a flag, a form's field and a column."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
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
FEET_AND_INCHES = "ft-in"  # It is a way of typing a length. The value that is read is in inches.
_ONLY_FIGURES = re.compile(r"[-+−]?[.,]?[0-9¼-¾⅛-⅞][-–0-9.,/⁄ ¼-¾⅛-⅞]*")
_FEET_AND_INCHES_AT_END = re.compile(r"\s*ft[-, ]*in$", re.IGNORECASE)
NOT_AN_OPTION = "must be one of"  # The error for an unknown option starts with these words.
Texts = Mapping[str, str]
OwnProduct = Impure | Factored | Tabled


class ParseContext(NamedTuple):
    """What is needed to read typed text: the decimal mark, the user's products and the ship's tables."""

    mark: str = "."
    products: Mapping[str, OwnProduct] = MappingProxyType({})
    ship: "Ship | None" = None


DEFAULT_CONTEXT = ParseContext()


class FieldType:
    """The way in which a field's text becomes a value. This base class keeps it as text."""

    units: tuple[str, ...] = ()

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        """Return the value of a text, and any warning about how it was read. Raise `NumberError` if invalid.

        A number that is typed without a unit takes `unit`.
        """
        return text, None

    def show(self, text: str) -> str:
        """Return the text as a certificate prints it."""
        return text

    def restate(self, text: str, old_mark: str, new_mark: str) -> str:
        """Rewrite the text so that it means the same under another decimal mark."""
        return text

    def products(self, text: str, context: ParseContext) -> list[OwnProduct]:
        """Return the user's products that the text names. A stored calculation must include them."""
        return []

    def shown_in(self, text: str, context: ParseContext) -> str:
        """Return the stored name of the user's product that the text names, or else the text as `show` prints it."""
        named = self.products(text, context)
        return named[0].name if named else self.show(text)

    def hint(self, text: str, context: ParseContext = DEFAULT_CONTEXT) -> str:
        """Return a note to show beside a field that holds this text, instead of the field's help."""
        return ""

    def in_a_file(self) -> "FieldType":
        """Return the type that reads this field from a file's cell, which may be stricter than for typed text."""
        return self


class Measure(FieldType):
    """The type of a field that holds a number and one of `units`. If a unit is `implied`, it may be left out.

    `check` raises `NumberError` for a value that is not allowed.
    `below` gives, for each unit, a figure that the field never reaches, to distinguish a decimal mark from grouping.
    `words` are texts that may be typed instead of a number, with their values.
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
        self.units = units
        self.check = check
        self.below = below or {}
        self.implied = implied
        self.words = words or {}

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        if len(text) > numbers.LONGEST:
            raise NumberError(f"must be at most {numbers.LONGEST} characters")
        digits, rest = numbers.split(text)
        if not digits:
            if text.casefold() in self.words:
                return self.words[text.casefold()], None
            raise NumberError("is not a number")
        typed_unit = self.unit_named(rest) if rest else unit or self.implied
        if typed_unit is None or (typed_unit not in self.units and typed_unit != self.implied):
            raise NumberError(self.unit_needed())
        number, regrouped = numbers.parse(digits, context.mark, self.below.get(typed_unit))
        if number.adjusted() > 12:
            raise NumberError("is too large: the limit is 10^12")
        if number and number.adjusted() < -20:
            raise NumberError("is too close to 0: the limit is 10^-20")
        value = Quantity(number, typed_unit)
        if self.check:
            self.check(value)
        if not regrouped:
            return value, None
        as_decimal = f"{digits.replace(numbers.other_mark(context.mark), context.mark)} {pretty(typed_unit)}"
        return value, RegroupedNumber(digits, number, as_decimal=as_decimal.strip())

    def unit_named(self, text: str) -> str | None:
        """Return the unit that the text after a number names, or None."""
        return unit_of(text)

    def unit_needed(self) -> str:
        """Return the error for a number whose unit is missing or wrong."""
        if not self.units:
            return "must be a plain number"
        return f"needs one of these units: {', '.join(map(pretty, self.units))}"

    def show(self, text: str) -> str:
        """Return the digits as they were typed, with the unit in its printed form."""
        digits, rest = numbers.split(text)
        unit = self.unit_named(rest)
        return f"{digits} {pretty(unit)}" if digits and unit else text

    def restate(self, text: str, old_mark: str, new_mark: str) -> str:
        return numbers.restate(text, old_mark, new_mark)


def between(lowest: str, highest: str) -> Callable[[Quantity], None]:
    """Return a check that a number is within two limits, inclusive."""
    low = Decimal(lowest)
    high = Decimal(highest)

    def check(value: Quantity) -> None:
        if not low <= value.number <= high:
            raise NumberError(f"must be from {lowest} to {highest}")

    return check


def positive_number(highest: int) -> Measure:
    """Return the field type for a number with no unit that is more than 0. `highest` must be below 1000."""

    def check(value: Quantity) -> None:
        if not 0 < value.number <= highest:
            raise NumberError(f"must be more than 0, and at most {highest}")

    return Measure((), check, below={"": 1000}, implied="")


def plain_number(lowest: str, highest: str) -> Measure:
    """Return the field type for a number with no unit, from `lowest` to `highest`. Both must be below 1000."""
    return Measure((), between(lowest, highest), below={"": 1000}, implied="")


class Choice(FieldType):
    """One option from a list. `options` gives each key its label, and `aliases` gives it other names."""

    searched = False  # If true, the window offers a search box in which any name of an option finds it.

    def __init__(self, options: Mapping[str, str], aliases: Mapping[str, str] | None = None) -> None:
        self.options = options
        self.aliases = aliases or {}

    def labels(self, context: ParseContext) -> Mapping[str, str]:
        return self.options

    def key(self, text: str) -> str | None:
        """Return the key of the option that a text names, or None."""
        if text in self.options:
            return text
        # A bare number is compared as it was typed, because without its punctuation 1.0 would match 10.
        normalize = squash if numbers.split(text)[1] else str
        wanted = normalize(text)
        for key, label in self.options.items():
            names = (key, label, *self.aliases.get(key, key).split(","))
            if wanted in map(normalize, names):
                return key
        unit = unit_of(text)
        return unit if unit in self.options else None

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        key = self.key(text)
        if key is None:
            raise NumberError(f"{NOT_AN_OPTION}: {', '.join(self.labels(context))}")
        return key, None

    def show(self, text: str) -> str:
        return self.options.get(self.key(text) or "", text)


class Switch(Choice):
    """A choice of yes or no. On the command line it is a flag without a value."""

    def __init__(self, off: str = "no", on: str = "yes", *, off_words: str = "no", on_words: str = "yes") -> None:
        super().__init__({"no": off, "yes": on}, {"no": f"n,false,0,{off_words}", "yes": f"y,true,1,x,{on_words}"})

    def read(self, text: str, context: ParseContext, unit: str = "") -> tuple[object, CalculationWarning | None]:
        return super().read(text, context)[0] == "yes", None


class Field(NamedTuple):
    """The declaration of one input: its name, label, type and help. It becomes a flag, a form's field and a column."""

    name: str
    label: str
    kind: FieldType
    help: str
    required: bool = False
    default: str = ""
    aliases: str = ""  # Other headings for its column, separated by commas.
    shown: Callable[[Texts, ParseContext], bool] | None = None  # Whether the window shows it now. None means always.
    rare: bool = False  # The window hides it until the user asks for more fields.
    follows_rare: bool = False  # It qualifies the rare field before it, so the window shows it under that one.
    by_name: bool = True  # If false, only an alias identifies its column, and its own name does not.
    # Whether the window requires it now, although a command or a file may leave it out.
    required_in_window: Callable[[Texts, ParseContext], bool] | None = None
    blank_label: str = ""  # What it means to leave an optional choice blank. The window lists this as an option.
    # Whether a table's column is taken for it, given the names of all the inputs that the table has. None means always.
    is_column: Callable[[Collection[str]], bool] | None = None

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")


def with_unit(text: str, unit: str) -> str:
    """Add a unit to a number that has none. Return any other text unchanged."""
    digits, rest = numbers.split(text)
    if is_feet_and_inches(unit):
        return f"{text.strip()} {FEET_AND_INCHES}" if is_bare(text) else text.strip()
    if unit == "in" and _FRACTION.fullmatch(text.strip()):
        return f"{text.strip()} {unit}"
    return f"{digits} {unit}" if digits and unit and not rest else text.strip()


def without_unit(text: str, unit: str) -> str:
    """Remove a unit from a text that ends with it, so that `with_unit` would put it back."""
    if is_feet_and_inches(unit):
        figures = _FEET_AND_INCHES_AT_END.sub("", text)
        return figures if is_bare(figures) else text
    digits, rest = numbers.split(text)
    return digits if digits and unit_of(rest) == (unit_of(unit) or "") else text


def is_bare(text: str) -> bool:
    """Return whether a text is a figure with no unit, such as 1040, 4 1/2 or 12-4-1/2."""
    digits, rest = numbers.split(text)
    return bool(digits and not rest) or bool(_ONLY_FIGURES.fullmatch(text.strip()))


def is_feet_and_inches(unit: str) -> bool:
    return bool(_FEET_AND_INCHES_AT_END.fullmatch(unit))


def restated(fields: Iterable[Field], texts: Texts, old_mark: str, new_mark: str) -> dict[str, str]:
    """Rewrite typed inputs so that they mean the same under another decimal mark."""
    kinds = {field.name: field.kind for field in fields}
    return {name: kinds.get(name, FieldType()).restate(text, old_mark, new_mark) for name, text in texts.items()}
