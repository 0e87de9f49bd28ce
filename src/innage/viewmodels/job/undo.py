"""Undo and redo for the cargo job. A step is the whole document, so no undo can mix the figures of two states."""

from typing import NamedTuple

from innage.cargo.document import JobDocument
from innage.viewmodels.job.parts import Part

_MAX_EDITS = 200


class Snapshot(NamedTuple):
    """The state to which an undo or a redo goes, and the part of the job in which the edit was made."""

    job: JobDocument
    part: Part


class EditHistory:
    """The edits that can be undone and redone."""

    def __init__(self) -> None:
        self._done: list[Snapshot] = []
        self._undone: list[Snapshot] = []

    def push(self, before: Snapshot) -> None:
        self._done = [*self._done[-_MAX_EDITS:], before]
        self._undone = []

    def back(self, present: JobDocument) -> Snapshot | None:
        return _move(self._done, self._undone, present)

    def forward(self, present: JobDocument) -> Snapshot | None:
        return _move(self._undone, self._done, present)

    def clear(self) -> None:
        self._done = []
        self._undone = []


def _move(source: list[Snapshot], target: list[Snapshot], present: JobDocument) -> Snapshot | None:
    if not source:
        return None
    snapshot = source.pop()
    target.append(snapshot._replace(job=present))
    return snapshot
