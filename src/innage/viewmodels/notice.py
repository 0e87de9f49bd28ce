"""The messages that a view-model has for the user."""

from enum import Enum, auto
from typing import NamedTuple

WARNING_SIGN = "⚠"


class Severity(Enum):
    """What kind of message it is. The theme chooses a colour for each kind."""

    INFO = auto()
    PROMPT = auto()  # The user must type or answer something.
    SUCCESS = auto()
    WARNING = auto()
    ERROR = auto()


class Notice(NamedTuple):
    """A message, and what kind of message it is."""

    text: str = ""
    severity: Severity = Severity.INFO

    @property
    def is_problem(self) -> bool:
        return self.severity in (Severity.WARNING, Severity.ERROR)


def error_notice(error: Exception) -> Notice:
    return Notice(str(error), Severity.ERROR)
