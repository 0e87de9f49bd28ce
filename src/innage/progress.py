"""The callback through which a long task reports its progress."""

from collections.abc import Callable

# It receives the number of items done and the total, which is 0 if unknown. It may raise to cancel the task.
Progress = Callable[[int, int], None]


def unwatched(done: int, total: int) -> None:
    """Ignore the progress of a task that nobody is watching."""
