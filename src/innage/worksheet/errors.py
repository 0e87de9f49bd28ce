"""Errors that say which inputs would put them right, without knowing whether those are flags or fields."""

from innage.engine.errors import InnageError


class InputNeeded(InnageError):
    """The work cannot go on until the user gives some inputs. The command line adds their flags to the message."""

    def __init__(self, message: str, *inputs: str) -> None:
        super().__init__(message)
        self.inputs = inputs
