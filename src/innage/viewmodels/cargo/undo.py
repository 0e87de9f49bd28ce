"""The way back from every edit of a cargo job, and forward again."""

from collections.abc import Callable
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.document import JobDocument, bare_figure, has_densities_at_the_base, has_typed_vcf
from innage.worksheet.fields import Texts

_MAX_UNDONE = 200
_QUALIFYING_SETTINGS = {*columns.UNITS.values(), "base", "density_in", "water_is"}


class Snapshot(NamedTuple):
    job: JobDocument
    on_opening: bool
    job_number: int  # changes when an import starts another job
    whole: bool  # the edit replaced the settings and the details too


def reinterpreted(job: JobDocument, settings: Texts) -> dict[str, str]:
    """Return those of the job's settings that differ in `settings`, and that say what its figures mean."""
    own = {name: job.settings.get(name, "") for name in _QUALIFYING_SETTINGS}
    return {name: text for name, text in own.items() if text != settings.get(name, "") and _depends_on(job, name)}


def _depends_on(job: JobDocument, setting: str) -> bool:
    if setting == "base":
        return has_densities_at_the_base(job) or has_typed_vcf(job)
    if setting == "density_in":
        return any("density" in row for row in job.tanks + job.opening)
    if setting == "water_is":
        return any("water_gauge" in row for row in job.tanks + job.opening)
    return bool(bare_figure(job, setting))


class Edits:
    """`now` takes a snapshot of the present, whole or not."""

    def __init__(self, now: Callable[[bool], Snapshot]) -> None:
        self._now = now
        self._done: list[Snapshot] = []
        self._undone: list[Snapshot] = []

    def push(self, before: Snapshot) -> None:
        self._done, self._undone = [*self._done[-_MAX_UNDONE:], before], []

    def back(self) -> Snapshot | None:
        return self._travel(self._done, self._undone)

    def forward(self) -> Snapshot | None:
        return self._travel(self._undone, self._done)

    def clear(self) -> None:
        self._done, self._undone = [], []

    def cancel_last(self) -> Snapshot | None:
        """Go back one edit, without offering to redo it."""
        return self._done.pop() if self._done else None

    def _travel(self, source: list[Snapshot], target: list[Snapshot]) -> Snapshot | None:
        if not source:
            return None
        snapshot = source.pop()
        target.append(self._now(snapshot.whole)._replace(on_opening=snapshot.on_opening))
        return snapshot
