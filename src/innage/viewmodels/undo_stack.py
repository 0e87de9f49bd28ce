"""The undo history of one calculator, which its form and its log share."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

Action = Callable[[], object]
_MAX_STEPS = 500


class _Change(NamedTuple):
    undo: Action
    redo: Action


_Step = list[_Change]  # One Undo reverses these changes. They are in the order in which they were made.


class UndoStack:
    """A history of changes that have been made. QUndoStack is not used, because it needs QtGui."""

    def __init__(self) -> None:
        self._is_replaying = False  # It is true while a step is being undone or redone.
        self._done: deque[_Step] = deque(maxlen=_MAX_STEPS)
        self._undone: list[_Step] = []
        self._open_group: _Step | None = None

    def push(self, undo: Action, redo: Action) -> None:
        """Record a change that has already been made. A push that an undo or a redo causes is ignored."""
        if self._is_replaying:
            return
        if self._open_group is None:
            self._add([_Change(undo, redo)])
        else:
            self._open_group.append(_Change(undo, redo))

    @contextmanager
    def group(self) -> Iterator[None]:
        """Make all the pushes in the block one step. A group inside another group becomes part of it."""
        if self._open_group is not None:
            yield
            return
        step: _Step = []
        self._open_group = step
        try:
            yield
        finally:
            self._open_group = None
            if step:
                self._add(step)

    def undo(self) -> None:
        """Reverse the last step, if there is one. If that raises, the step stays, so it can be tried again."""
        if self._done:
            self._replay([change.undo for change in reversed(self._done[-1])])
            self._undone.append(self._done.pop())

    def redo(self) -> None:
        """Repeat the step that was last undone, if there is one."""
        if self._undone:
            self._replay([change.redo for change in self._undone[-1]])
            self._done.append(self._undone.pop())

    def clear(self) -> None:
        self._done.clear()
        self._undone.clear()

    def _add(self, step: _Step) -> None:
        self._done.append(step)
        self._undone.clear()

    def _replay(self, actions: list[Action]) -> None:
        self._is_replaying = True
        try:
            for action in actions:
                action()
        finally:
            self._is_replaying = False
