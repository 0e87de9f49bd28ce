"""The undo history of one calculator, which its form and its log share."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

Action = Callable[[], object]
_MAX_STEPS = 500


class _Change(NamedTuple):
    undo: Action
    redo: Action


class _Step(NamedTuple):
    """The changes that one Undo reverses, in the order in which they were made."""

    label: str
    changes: list[_Change]


class UndoStack(QObject):
    """A history of changes that have been made. It needs only QtCore, whereas QUndoStack needs QtGui."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.is_replaying = False  # It is true while a step is being undone or redone.
        self._done: deque[_Step] = deque(maxlen=_MAX_STEPS)
        self._undone: deque[_Step] = deque()
        self._open_group: _Step | None = None

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    @property
    def undo_label(self) -> str:
        """The label of the step that `undo` would reverse, or "" if there is none."""
        return self._done[-1].label if self._done else ""

    def push(self, label: str, undo: Action, redo: Action) -> None:
        """Record a change that has already been made. A push that an undo or a redo causes is ignored."""
        if self.is_replaying:
            return
        if self._open_group:
            self._open_group.changes.append(_Change(undo, redo))
        else:
            self._add(_Step(label, [_Change(undo, redo)]))

    @contextmanager
    def group(self, label: str) -> Iterator[None]:
        """Make all the pushes in the block one step. A group inside another group becomes part of it."""
        if self._open_group:
            yield
            return
        step = _Step(label, [])
        self._open_group = step
        try:
            yield
        finally:
            self._open_group = None
            if step.changes:
                self._add(step)

    def undo(self) -> None:
        """Reverse the last step, if there is one. If that raises, the step stays, so it can be tried again."""
        if self._done:
            self._replay([change.undo for change in reversed(self._done[-1].changes)])
            self._undone.append(self._done.pop())
            self.changed.emit()

    def redo(self) -> None:
        """Repeat the step that was last undone, if there is one."""
        if self._undone:
            self._replay([change.redo for change in self._undone[-1].changes])
            self._done.append(self._undone.pop())
            self.changed.emit()

    def clear(self) -> None:
        self._done.clear()
        self._undone.clear()
        self.changed.emit()

    def _add(self, step: _Step) -> None:
        self._done.append(step)
        self._undone.clear()
        self.changed.emit()

    def _replay(self, actions: list[Action]) -> None:
        self.is_replaying = True
        try:
            for action in actions:
                action()
        finally:
            self.is_replaying = False
