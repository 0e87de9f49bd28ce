"""The errors whose messages are shown to the user."""


class InnageError(Exception):
    """An error whose message says what is wrong and what to do about it."""


class InputError(InnageError, ValueError):
    """An input that is missing, unreadable or outside a method's limits."""

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(field, reason)
        self.field = field
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}"


class MissingInput(InputError):
    """A required input that is blank, where there is nothing more to explain."""

    REASON = "is needed"

    def __init__(self, field: str, reason: str = REASON) -> None:
        super().__init__(field, reason)
