"""The error that asks the user for more inputs, and names them so that the command line can add their flags."""

from innage.engine.errors import InnageError


class InputNeeded(InnageError):
    """The user must give some inputs before Innage can continue. The command line adds their flags."""

    def __init__(self, message: str, *inputs: str) -> None:
        super().__init__(message)
        self.inputs = inputs
