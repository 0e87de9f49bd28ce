"""The rules by which an ullage sheet joins the open cargo job, or starts another."""

from dataclasses import replace

from innage.cargo import flat
from innage.cargo.document import JobDocument, Stage
from innage.engine.capacity import Ship
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers
from innage.importers.ullage.importer import UllageImport
from innage.importers.ullage.vessel import vessel_named
from innage.viewmodels.job import merge
from innage.viewmodels.job.model import CargoModel
from innage.worksheet.fields import Texts


class ImportTarget:
    """The job that imported tanks go into.

    In each method, `row` is where a pasted block begins. With None, the import replaces the survey that is shown.
    """

    def __init__(self, cargo: CargoModel) -> None:
        self.cargo = cargo

    def is_for_another_vessel(self, vessel: str) -> bool:
        return merge.is_for_another_vessel(self.cargo.job(), vessel)

    def required_settings(self, row: int | None) -> Texts:
        """Return the settings that the imported sheet must agree with.

        These are the job's settings if any of the job's tanks will remain, and otherwise `settings_for_another_job()`.
        """
        cargo = self.cargo
        some_tanks_stay = any(cargo.other_rows) if row is None else cargo.has_readings
        return cargo.form.inputs() if some_tanks_stay else self.settings_for_another_job()

    def settings_for_another_job(self) -> Texts:
        """Return the settings that still apply when the import starts a new job.

        If the open job has no readings, its commodity is kept, because the user chose it for this import. Otherwise no
        setting is kept.
        """
        return {} if self.cargo.has_readings else {"commodity": self.cargo.form.texts["commodity"]}

    def starts_another_job(self, row: int | None, has_both_surveys: bool = False) -> bool:
        """Return whether an import would replace all of the job's readings."""
        if row is not None or not self.cargo.has_readings:
            return False
        return has_both_surveys or not any(self.cargo.other_rows)

    def take(self, imported: JobDocument, row: int | None = None) -> None:
        if self.starts_another_job(row, _has_both_surveys(imported)):
            self.take_as_another_job(imported)
        else:
            self._merge(self.cargo.job(), imported, row, cleared={})

    def take_as_another_job(self, imported: JobDocument) -> None:
        self._merge(JobDocument(), imported, None, cleared=dict.fromkeys(merge.SETTINGS_OF_ONE_CARGO, ""))
        self.cargo.become_another_job()

    def _merge(self, job: JobDocument, imported: JobDocument, row: int | None, cleared: Texts) -> None:
        cargo = self.cargo
        merged = merge.with_import(job, imported, cargo.stage, row)
        settings = {**cleared, "density_in": "", **flat.settings_of(imported)}
        cargo.change_job(merged, settings, Stage.AFTER if _has_both_surveys(imported) else cargo.stage)


class SheetImport:
    """One ullage sheet on its way into a job. `row` is as for `ImportTarget`."""

    def __init__(self, target: ImportTarget, layout: Layout, row: int | None = None) -> None:
        self._target = target
        self._cargo = target.cargo
        self._layout = layout
        self._row = row
        self.vessel = vessel_named(layout)
        self.names_another_vessel = target.is_for_another_vessel(self.vessel)
        self.belongs_to_job = False  # The user can say that it does, although the names differ.

    @property
    def is_for_another_vessel(self) -> bool:
        return self.names_another_vessel and not self.belongs_to_job

    def suggested_ship(self) -> Ship | None:
        """Return the open job's ship, or None if the sheet is for another vessel or starts a new job."""
        if self.is_for_another_vessel or self._target.starts_another_job(self._row):
            return None
        return self._cargo.ship

    def read(self, answers: Answers, ship: Ship | None) -> UllageImport:
        if self.is_for_another_vessel:
            settings = self._target.settings_for_another_job()
        else:
            settings = self._target.required_settings(self._row)
        return UllageImport(self._layout, settings, answers, self._cargo.form.context._replace(ship=ship))

    def effect(self, imported: JobDocument) -> str:
        """Return text that says what the import would replace in the open job, or "" if it would replace no survey.

        For a pasted block, the rows that it would overwrite are not mentioned.
        """
        cargo = self._cargo
        if self.is_for_another_vessel:
            return (
                f"The sheet is for {self.vessel} and the open job is for {cargo.job().vessel}, "
                "so it starts another job. Undo brings this one back."
            )
        if self._target.starts_another_job(self._row, _has_both_surveys(imported)):
            return "They start another job. Undo brings this one back."
        if cargo.has_readings and any(cargo.rows) and self._row is None:
            return "They replace those on this sheet; Undo brings them back."
        return ""

    def apply(self, imported: JobDocument) -> None:
        if self.vessel:
            imported = replace(imported, details={**imported.details, "vessel": self.vessel})
        if self.is_for_another_vessel:
            self._target.take_as_another_job(imported)
        else:
            self._target.take(imported, self._row)


def _has_both_surveys(imported: JobDocument) -> bool:
    return bool(imported.rows(Stage.BEFORE))
