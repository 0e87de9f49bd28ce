"""One ullage sheet on its way into the open cargo job."""

from dataclasses import replace

from innage.cargo.document import JobDocument, Stage
from innage.engine.capacity import Ship
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers
from innage.importers.ullage.importer import UllageImport
from innage.importers.ullage.vessel import vessel_named
from innage.viewmodels.job.model import CargoModel


class SheetImport:
    """`row` is where a pasted block begins. Without one, the import replaces the sheet that is shown."""

    def __init__(self, model: CargoModel, layout: Layout, row: int | None = None) -> None:
        self._model = model
        self._layout = layout
        self._row = row
        self.vessel = vessel_named(layout)
        self.names_another_vessel = model.is_for_another_vessel(self.vessel)
        self.belongs_to_job = False  # the user says so, although the names differ

    @property
    def is_another_vessels(self) -> bool:
        return self.names_another_vessel and not self.belongs_to_job

    def suggested_ship(self) -> Ship | None:
        """Return the job's tables, unless the sheet starts another job, which may be another ship's."""
        if self.is_another_vessels or self._model.import_starts_job(self._row):
            return None
        return self._model.ship

    def read(self, answers: Answers, ship: Ship | None) -> UllageImport:
        model = self._model
        if self.is_another_vessels:
            settings = model.settings_for_another_job()
        else:
            settings = model.import_settings(replacing=self._row is None)
        return UllageImport(self._layout, settings, answers, model.form.context._replace(ship=ship))

    def effect(self, imported: JobDocument) -> str:
        """Return a sentence about what the open job would lose, or "" if it would lose nothing."""
        model = self._model
        if self.is_another_vessels:
            return (
                f"The sheet is for {self.vessel} and the open job is for {model.job().vessel}, "
                "so it starts another job. Undo brings this one back."
            )
        if model.import_starts_job(self._row, has_both_sheets=bool(imported.rows(Stage.BEFORE))):
            return "They start another job. Undo brings this one back."
        if model.has_readings and any(model.rows) and self._row is None:
            return "They replace those on this sheet; Undo brings them back."
        return ""

    def apply(self, imported: JobDocument) -> None:
        if self.vessel:
            imported = replace(imported, details={**imported.details, "vessel": self.vessel})
        if self.is_another_vessels:
            self._model.take_as_another_job(imported)
        else:
            self._model.take(imported, self._row)
