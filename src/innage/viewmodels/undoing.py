"""The way back from every edit of a cargo job, and forward again."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from innage.survey.job import Job

_MOST_UNDONE = 200


class Snapshot(NamedTuple):
    job: Job
    on_opening: bool
    path: Path | None
    whole: bool  # the edit replaced the settings, the details and the file too


class Edits:
    """`now` takes a snapshot of the present, whole or not."""

    def __init__(self, now: Callable[[bool], Snapshot]) -> None:
        self._now = now
        self._done: list[Snapshot] = []
        self._undone: list[Snapshot] = []

    def push(self, before: Snapshot) -> None:
        self._done, self._undone = [*self._done[-_MOST_UNDONE:], before], []

    def back(self) -> Snapshot | None:
        return self._travel(self._done, self._undone)

    def forward(self) -> Snapshot | None:
        return self._travel(self._undone, self._done)

    def clear(self) -> None:
        self._done, self._undone = [], []

    def drop_empty_jobs(self) -> None:
        self._done = [before for before in self._done if before.job.tanks or before.job.opening]

    def _travel(self, source: list[Snapshot], target: list[Snapshot]) -> Snapshot | None:
        if not source:
            return None
        snapshot = source.pop()
        target.append(self._now(snapshot.whole)._replace(on_opening=snapshot.on_opening))
        return snapshot
