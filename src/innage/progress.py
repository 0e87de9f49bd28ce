"""How long work reports on itself."""

from collections.abc import Callable

Progress = Callable[[int, int], None]  # done and total (0 if unknown); it may raise, to cancel


def unwatched(done: int, total: int) -> None:
    """The progress of work that nobody is watching."""
