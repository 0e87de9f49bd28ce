"""Undo and redo for the cargo job."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from innage.cargo import columns
from innage.cargo.document import JobDocument, Stage
from innage.worksheet.fields import Texts

_MAX_EDITS = 200
# These settings say what the figures in the tanks mean.
_QUALIFYING_SETTINGS = {*columns.UNIT_SETTINGS.values(), "base", "density_in", "water_is"}


class Snapshot(NamedTuple):
    """The state to which an undo or a redo goes."""

    job: JobDocument
    stage: Stage  # The survey that the grid was showing.
    job_number: int  # It changes when an import starts another job.
    includes_settings: bool  # The edit replaced the settings and the details as well as the rows.
    changed_settings: tuple[str, ...] = ()  # The names of the units or other settings that the edit changed.

    def settings_to_restore(self, settings: Texts) -> dict[str, str]:
        """Return the settings that the edit changed, and any other that this snapshot's figures need back."""
        changed = {name: self.job.settings.get(name, "") for name in self.changed_settings}
        return changed | reinterpreted(self.job, settings)

    def surveys_in(self, job: JobDocument) -> JobDocument:
        """Return a job with its surveys as they were in this snapshot. It keeps its ship and everything else."""
        return replace(job, sites=self.job.sites).with_ship(job.ship)


def reinterpreted(job: JobDocument, settings: Texts) -> dict[str, str]:
    """Return the job's value of each setting that `settings` would change so that typed figures mean something else.

    An example is the unit of volume, when a volume was typed without a unit.
    """
    old = {name: job.settings.get(name, "") for name in _QUALIFYING_SETTINGS}
    return {name: text for name, text in old.items() if text != settings.get(name, "") and _depends_on(job, name)}


def _depends_on(job: JobDocument, setting: str) -> bool:
    if setting == "base":
        return job.has_densities_at_the_base() or job.has_typed_vcf()
    if setting == "density_in":
        return any(columns.DENSITY.name in row for row in job.all_rows)
    if setting == "water_is":
        return any(columns.WATER_GAUGE.name in row for row in job.all_rows)
    return bool(job.first_bare_figure(setting))


class EditHistory:
    """The edits that can be undone and redone. `snapshot` returns the present state."""

    def __init__(self, snapshot: Callable[[bool], Snapshot]) -> None:
        self._snapshot = snapshot
        self._done: list[Snapshot] = []
        self._undone: list[Snapshot] = []

    def push(self, before: Snapshot) -> None:
        self._done = [*self._done[-_MAX_EDITS:], before]
        self._undone = []

    def back(self) -> Snapshot | None:
        return self._move(self._done, self._undone)

    def forward(self) -> Snapshot | None:
        return self._move(self._undone, self._done)

    def clear(self) -> None:
        self._done = []
        self._undone = []

    def cancel_last(self) -> Snapshot | None:
        """Remove the last edit from the history, without offering to redo it, and return the state before that edit.

        The caller must restore that state. Return None if there is no edit.
        """
        return self._done.pop() if self._done else None

    def _move(self, source: list[Snapshot], target: list[Snapshot]) -> Snapshot | None:
        if not source:
            return None
        snapshot = source.pop()
        present = self._snapshot(snapshot.includes_settings)
        target.append(present._replace(stage=snapshot.stage, changed_settings=snapshot.changed_settings))
        return snapshot
