"""The cargo job that is open: its document, its report, its file and its undo history."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from innage.cargo import columns, flat, parcels
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument, Rows, Stage, with_units, without
from innage.cargo.identity import parcel_id
from innage.cargo.results import JobReport, TankReport
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.storage import jobs, validation
from innage.viewmodels.job import merge
from innage.viewmodels.job.form import CargoForm
from innage.viewmodels.job.job_file import JobFile
from innage.viewmodels.job.rows import CellEdit, with_cells
from innage.viewmodels.job.undo import EditHistory, Snapshot, reinterpreted
from innage.worksheet.fields import ParseContext, Texts
from innage.worksheet.unit_names import pretty


class CargoModel(QObject):
    """The open job. It is calculated again after every change, and every other cargo view-model is built on it."""

    calculated = Signal()
    interrupted = Signal()  # A change other than typing follows. A cell's editor must close, because its row may move.
    replaced = Signal()  # Another job has taken the place of the open one.

    def __init__(self, context: ParseContext) -> None:
        super().__init__()
        self.form = CargoForm(context, self._parcel_commodities)
        self.stage = Stage.AFTER  # This is the survey that the grid shows.
        self.certified: JobDocument | None = None  # The register holds the job as it was when it was last issued.
        self.certified_as = ""  # This is the number of that certificate.
        self.print_units: tuple[str, ...] = ()  # These were last ticked for this job's certificate.
        self._job = JobDocument()  # Its settings are not used, because the form has them.
        self._job_number = 0
        self._file = JobFile()
        self._previous_settings = self.form.inputs()
        self._history = EditHistory(self._snapshot)
        self._before_typing: Snapshot | None = None
        self._blank_report = calculate_document(JobDocument(), context, explain=False)
        self.form.loaded.connect(self._settings_loaded)
        self.form.edited.connect(self._settings_edited)
        self._calculate()

    def job(self) -> JobDocument:
        return flat.with_settings(self._job, self.form.inputs())

    @property
    def rows(self) -> Rows:
        """The rows of the survey that the grid shows."""
        return self._job.rows(self.stage)

    @property
    def other_rows(self) -> Rows:
        """The rows of the surveys that the grid does not show."""
        return tuple(row for stage in Stage if stage is not self.stage for row in self._job.rows(stage))

    @property
    def tanks(self) -> Sequence[TankReport | None]:
        """The results of each row in the grid. A blank row has none."""
        survey = self.report.site.survey(self.stage)
        return survey.rows if survey else ()

    @property
    def started(self) -> bool:
        return any(self._job.all_rows)

    @property
    def has_readings(self) -> bool:
        """Whether any row holds more than the name of its tank."""
        return any(row.keys() - {columns.TANK.name} for row in self._job.all_rows)

    @property
    def ship(self) -> Ship | None:
        return self._job.ship

    @property
    def path(self) -> Path | None:
        return self._file.path

    @property
    def unsaved(self) -> bool:
        has_work = self.started or self.path is not None
        return has_work and not self._file.contains(self.job(), self.form.context)

    def names_in_use(self) -> set[str]:
        """Return the names of the columns and the settings in which something is filled in."""
        return set(self.form.inputs()).union(*self._job.all_rows)

    def full_report(self, parcel: str = "") -> JobReport:
        """Return the report of the job, or of one parcel, with the working that `report` leaves out for speed."""
        context = self.form.context
        job = parcels.only(self.job(), parcel, context) if parcel else self.job()
        return calculate_document(job, context)

    def _parcel_commodities(self, job_commodity: str) -> list[str]:
        job = replace(self._job, settings={"commodity": job_commodity})
        return [parcels.commodity_of(job, parcel, self.form.context) for parcel in parcels.listed(job)]

    def _calculate(self) -> None:
        self.report = self._blank_report  # If the calculation fails, no stale figure stays on the screen.
        try:
            self.report = calculate_document(self.job(), self.form.context, explain=False)
        finally:
            self.calculated.emit()

    # Editing the rows

    def show_survey(self, stage: Stage) -> None:
        self._stop_typing()
        self.stage = stage
        self._calculate()

    def type(self, row: int, name: str, text: str) -> None:
        """Set a cell's text while the user types. `commit` makes the typing one edit, and `revert` discards it."""
        if self._before_typing is None:
            self._before_typing = self._snapshot()
        self._show_rows(with_cells(self.rows, [CellEdit(row, name, text)]))

    def commit(self) -> None:
        before = self._before_typing
        self._before_typing = None
        if before and any(before.job.rows(stage) != self._job.rows(stage) for stage in Stage):
            self._history.push(before)

    def revert(self) -> None:
        before = self._before_typing
        self._before_typing = None
        self._restore_snapshot(before)

    def set_cells(self, cells: Iterable[CellEdit]) -> None:
        self.set_rows(with_cells(self.rows, cells))

    def set_rows(self, rows: Rows) -> None:
        """Replace the rows of the survey that the grid shows, as one edit."""
        self._stop_typing()
        if rows != self.rows:
            self._begin_edit()
            self._show_rows(rows)

    def _show_rows(self, rows: Rows) -> None:
        self._job = self._job.with_rows(self.stage, rows)
        self._calculate()

    def dismiss_notes(self) -> None:
        """Remove the warnings of an import, and the imported sheet's own results, which were kept for comparison."""
        self._begin_edit()
        job = self._job.with_each_row(lambda row: without(row, columns.THEIR_FIGURES.name))
        self._job = job.with_each_survey(lambda survey: replace(survey, notes=()))
        self._calculate()

    # Editing the settings and the details

    def change_settings(self, settings: Texts) -> None:
        self.change_job(self._job, settings, self.stage)

    def change_job(self, job: JobDocument, settings: Texts, stage: Stage) -> None:
        """Replace the job, and show the survey `stage`, as one edit that can be undone.

        The settings in `job` are ignored. The form keeps its settings, except for those that `settings` changes.
        """
        self._begin_edit(includes_settings=True)
        self._job = job
        self.stage = stage
        self.form.load(settings, self.form.context.mark, keep_others=True)

    def choose_ship(self, ship: Ship | None) -> None:
        """Give the job a ship's capacity tables, or none, as one edit that can be undone.

        A job that has no readings yet also takes the ship's tanks and units. The job's vessel becomes the ship's name,
        unless the user has typed another name.
        """
        job = merge.with_ship(self._job, ship)
        if ship and not self.has_readings:
            self.change_job(merge.with_tanks_of(job, ship, self.stage), merge.units_of(ship), self.stage)
        else:
            self.change_job(job, {}, self.stage)

    def set_parcel(self, name: str, settings: Texts) -> None:
        self._job = parcels.with_own_settings(self._job, parcel_id(name), settings)
        self._calculate()

    def set_details(self, details: Texts) -> None:
        """Change the named details, such as the vessel, and keep the others. A blank text removes its detail."""
        merged = {**self._job.details, **details}
        self._job = replace(self._job, details={key: text for key, text in merged.items() if text.strip()})
        self.calculated.emit()

    def set_paper_details(self, papers: Mapping[str, Texts]) -> None:
        self._job = replace(self._job, paper_details={paper: details for paper, details in papers.items() if details})
        self.calculated.emit()

    def keep_unit(self, setting: str, old_unit: str) -> None:
        """Write `old_unit` into the cells that took their unit from `setting`, so that they keep their meaning.

        Call this after the user has changed that setting.
        """
        self._job = self._job.with_each_row(lambda row: with_units(row, {setting: pretty(old_unit)}))
        self._calculate()

    def cancel_setting(self) -> None:
        """Take back the change of unit or base that the user has just made."""
        self._restore_snapshot(self._history.cancel_last())

    def _settings_loaded(self) -> None:
        self._previous_settings = self.form.inputs()

    def _settings_edited(self) -> None:
        """Calculate again. A change that gives the figures another meaning, such as a new unit, can be undone."""
        before = flat.with_settings(self._job, self._previous_settings)
        self._previous_settings = self.form.inputs()
        if changed := reinterpreted(before, self._previous_settings):
            self._stop_typing()
            self._history.push(self._snapshot()._replace(job=before, changed_settings=tuple(changed)))
        self._calculate()

    def set_context(self, context: ParseContext) -> None:
        """Use another decimal mark or other products.

        A new mark rewrites the typed numbers with that mark, and clears the undo history. A product that the job uses
        stays available even if `context` lacks it.
        """
        self._stop_typing()
        products_used = parcels.products_used(self.job(), self.form.context)
        old_mark = self.form.context.mark
        if context.mark != old_mark:
            self._job = self._job.restated(old_mark, context.mark)
            self._file.restate(old_mark, context.mark)
            self._history.clear()  # Its edits were typed with the old mark.
        self.form.set_context(merge.with_removed_products(context, products_used))

    # Replacing, opening and saving the job

    def replace(self, job: JobDocument, mark: str = ".") -> None:
        """Replace the open job with another. This cannot be undone, so ask about unsaved changes first.

        `mark` is the decimal mark in which `job` is written. The new job has no file.
        """
        self._stop_typing()
        self._history.clear()
        self._job = merge.with_units_in_settings(job.restated(mark, self.form.context.mark))
        self.stage = Stage.AFTER
        self.form.load(flat.settings_of(self._job), self.form.context.mark)
        self.become_another_job()

    def become_another_job(self) -> None:
        """Treat what is open as a new job from now on. Undo can bring the old job back, but not its file."""
        self._switch_job(self._job_number + 1)

    def _switch_job(self, number: int) -> None:
        """Drop what belonged to the job that was open: its file, its certificate and any correction."""
        self._job_number = number
        self._file = JobFile()
        self.certified_as = ""
        self.print_units = ()
        self.replaced.emit()
        self.calculated.emit()

    def open(self, stored: jobs.StoredJob) -> None:
        self.replace(stored.job, stored.context.mark)
        self._file = JobFile(stored.path, stored.digest)
        self._file.mark_saved(self.job(), self.form.context)
        self.calculated.emit()

    def save(self, path: Path, overwrite: bool = False) -> None:
        """Save the job. Raise `FileChanged` if its file has changed on disk, unless `overwrite` is set."""
        self._file.save(path, self.job(), self.form.context, overwrite)
        self.calculated.emit()

    def state(self) -> dict[str, Any]:
        """Return what `restore` needs, in a form that can be saved as JSON."""
        return {"job": jobs.to_record(self.job(), self.form.context), "unsaved": self.unsaved} | self._file.state()

    def restore(self, state: dict[str, Any]) -> None:
        """Replace the open job with the one in an earlier `state()`. A state that cannot be read is silently ignored.

        The job shows as saved only if it was saved then, and its file has not changed since.
        """
        with suppress(InnageError), validation.parsing("The cargo sheet"):
            job, context = jobs.from_record(state["job"])
            self.set_context(merge.with_removed_products(self.form.context, context.products))
            self.replace(job, context.mark)
            self._file = JobFile.from_state(state)
            was_saved = not state["unsaved"] and not jobs.has_damaged_rows(state["job"])
            if was_saved and self._file.is_unchanged_on_disk():
                self._file.mark_saved(self.job(), context)
            self.calculated.emit()

    # Undo

    def undo(self) -> None:
        self._stop_typing()
        self._restore_snapshot(self._history.back())

    def redo(self) -> None:
        self._stop_typing()
        self._restore_snapshot(self._history.forward())

    def _stop_typing(self) -> None:
        self.interrupted.emit()
        self.commit()

    def _snapshot(self, includes_settings: bool = False) -> Snapshot:
        return Snapshot(self.job(), self.stage, self._job_number, includes_settings)

    def _begin_edit(self, includes_settings: bool = False) -> None:
        self._stop_typing()
        self._history.push(self._snapshot(includes_settings))

    def _restore_snapshot(self, snapshot: Snapshot | None) -> None:
        if snapshot is None:
            return
        self.stage = snapshot.stage
        mark = self.form.context.mark
        if snapshot.includes_settings:
            self._job = snapshot.job
            self.form.load(flat.settings_of(snapshot.job), mark)
        else:
            self._job = snapshot.surveys_in(self._job)
            if settings := snapshot.settings_to_restore(self.form.inputs()):
                self.form.load(settings, mark, keep_others=True)
            else:
                self._calculate()
        if snapshot.job_number != self._job_number:
            self._switch_job(snapshot.job_number)
