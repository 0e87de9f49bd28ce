"""The base classes of all calculation warnings, and the warnings about an ambiguous number and about an import.

Each kind is a class that holds its figures, and that writes its message from them.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from innage.worksheet.numbers import localize


class Suggestion(NamedTuple):
    """A likely correction of one input, which the window offers as a link."""

    caption: str
    field: str
    text: str  # What the field would hold, as the user would type it: with its unit and the user's decimal mark.

    def localized(self, mark: str) -> "Suggestion":
        """Return the suggestion with the user's decimal mark in place of any decimal points."""
        return Suggestion(localize(self.caption, mark), self.field, localize(self.text, mark))


class CalculationWarning(ABC):
    """Something that the user should know about a result that could still be calculated.

    The class is the warning's code. Compare warnings, or test their class, and never search their text.

    A warning with figures is a frozen dataclass. This class compares, hashes and prints the figures, so a warning that
    loads with the window passes `eq=False, repr=False`, which halves the time that it takes to define it.
    """

    @property
    def on_paper(self) -> bool:
        """Whether the warning is printed. It is if it affects a figure, so that the parties who sign must see it."""
        return True

    @property
    def code(self) -> str:
        return type(self).__name__

    @property
    def field(self) -> str:
        """The name of the input that the warning is about, or "" if it is about the whole calculation."""
        return ""

    @property
    def suggestion(self) -> Suggestion | None:
        """A correction that would remove the warning, if there is a likely one."""
        return None

    def for_input(self, name: str, label: str) -> "CalculationWarning":
        """Return the warning with the input that it is about. A `FieldType` does not know which input it reads."""
        return self

    @abstractmethod
    def __str__(self) -> str:
        """Return the warning in English."""

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash((type(self), *vars(self).values()))

    def __repr__(self) -> str:
        figures = ", ".join(f"{name}={value!r}" for name, value in vars(self).items())
        return f"{self.code}({figures})"


class Advice(CalculationWarning):
    """A warning for the person who is typing. It is shown on the screen, and is not printed on a paper."""

    @property
    def on_paper(self) -> bool:
        return False


@dataclass(frozen=True, eq=False, repr=False)
class RegroupedNumber(Advice):
    """A number such as 24,386, whose only mark was taken to group thousands."""

    typed: str
    number: Decimal
    input_name: str = ""
    label: str = ""
    as_decimal: str = ""  # The whole input, written so that the mark is read as a decimal mark.

    @property
    def field(self) -> str:
        return self.input_name

    @property
    def suggestion(self) -> Suggestion | None:
        return Suggestion(f"Use {self.as_decimal}", self.input_name, self.as_decimal) if self.as_decimal else None

    def for_input(self, name: str, label: str) -> "RegroupedNumber":
        return replace(self, input_name=name, label=label)

    def __str__(self) -> str:
        sentence = f"{self.typed} was read as {self.number:f}."
        if self.as_decimal:
            sentence += f" Did you mean {self.as_decimal}?"
        return f"{self.label}: {sentence}" if self.label else sentence


@dataclass(frozen=True, eq=False, repr=False)
class MixedDecimalMarks(Advice):
    """A number such as 35.129 was read with a decimal point, but another input has a decimal comma, or the reverse."""

    input_name: str
    typed: str
    other: str  # This is the input that has the other mark.
    ungrouped: str  # This is the whole input without its mark.

    @property
    def field(self) -> str:
        return self.input_name

    @property
    def suggestion(self) -> Suggestion:
        return Suggestion(f"Use {self.ungrouped}", self.input_name, self.ungrouped)

    def __str__(self) -> str:
        return (
            f"{self.typed} was read as a decimal, but {self.other} has the other decimal mark. Is it {self.ungrouped}?"
        )


@dataclass(frozen=True, eq=False, repr=False)
class ImportNote(CalculationWarning):
    """A note on something that an import skipped. Job files store it as a sentence."""

    text: str

    def __str__(self) -> str:
        return self.text
