"""Warnings as data. Each kind is a class that holds its figures, and its English is made from them last."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar


@dataclass(frozen=True)
class CalculationWarning(ABC):
    """Something that the user should know about a result that could still be calculated.

    The class is the warning's code. Compare warnings, or test their class, and never search their text.
    """

    on_paper: ClassVar[bool] = True  # It qualifies a figure, so the parties who sign must see it.

    @property
    def code(self) -> str:
        return type(self).__name__

    @property
    def field(self) -> str:
        """The name of the input that it points to, or "" if it is about the whole calculation."""
        return ""

    @abstractmethod
    def __str__(self) -> str:
        """Return the warning in English."""


@dataclass(frozen=True)
class Advice(CalculationWarning):
    """A warning for the person who is typing. It is shown on the screen, and is not printed on a paper."""

    on_paper = False


@dataclass(frozen=True)
class ImportNote(CalculationWarning):
    """What an import passed over. Job files store it as a sentence."""

    text: str

    def __str__(self) -> str:
        return self.text
