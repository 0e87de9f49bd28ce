"""The rules by which an ullage sheet joins a survey of the open job, or starts another job."""

from collections.abc import Callable
from dataclasses import replace

from innage.cargo import columns
from innage.cargo.attendance import importing, structure, titles
from innage.cargo.document import JobDocument, SiteDocument, Stage, SurveyKey, without
from innage.cargo.settings import GAUGE_UNIT
from innage.engine.capacity import Ship
from innage.engine.errors import InnageError
from innage.gauging.names import same_ship
from innage.importers.core.accounting import FIELDS_NOT_USED
from innage.importers.core.layout import Layout
from innage.importers.core.questions import Answers
from innage.importers.ullage.importer import UllageImport
from innage.importers.ullage.vessel import vessel_named
from innage.viewmodels.cargo import unit_change
from innage.viewmodels.cargo.unit_change import SettingChange, TypedFigures
from innage.viewmodels.job import merge, sites
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.parts import Part
from innage.worksheet.fields import Texts

_CELL_UNITS = sorted(set(columns.UNIT_SETTINGS.values()))
_AT_THE_BASE = {"density", "transfer_density", "vcf"}


class ImportTarget:
    """The survey that imported tanks go into: `key`, or else the one that is shown.

    `open_job` opens another job, and `defaults` are the base and the units with which a new job starts.
    In each method, `row` is where a pasted block begins. With None, the import replaces the survey's tanks.
    """

    fixed_effect = ""  # A target that is not the open job says here what an import does.

    def __init__(
        self,
        cargo: CargoModel,
        key: SurveyKey | None = None,
        open_job: Callable[[JobDocument, str], object] | None = None,
        defaults: Texts | None = None,
    ) -> None:
        self.cargo = cargo
        self.key = key or sites.shown_survey(cargo.document, cargo.part)
        self.open_job = open_job or cargo.replace
        self.defaults = defaults or {}

    @property
    def site(self) -> SiteDocument:
        return self.cargo.document.site_with(self.key.site)

    @property
    def vessel_names(self) -> list[str]:
        """The names that a sheet for this survey may give. There are none if the vessel has not been named yet."""
        job = self.cargo.document
        own = [sites.name_of(job, self.site), sites.library_name(job, self.site)]
        vessel = [job.details.get("vessel", ""), job.vessel]
        if self.site.kind.floats:
            names = [*own, *vessel] if any(own) else []
        else:
            names = [*vessel, *own] if any(vessel) else []
        return [name for name in names if name]

    def is_for_another_vessel(self, vessel: str) -> bool:
        names = self.vessel_names
        return bool(vessel and names) and not any(same_ship(vessel, name) for name in names)

    def replaces_whole_job(self, row: int | None) -> bool:
        """Return whether the job is a plain sheet of tanks, and the import would leave none of its readings."""
        return self.cargo.document.operation is None and row is None and self._surveys_with_readings() == [self.key]

    def _surveys_with_readings(self) -> list[SurveyKey]:
        job = self.cargo.document
        return [key for key in job.survey_keys if job.survey_at(key).has_readings]

    def job_to_join(self) -> JobDocument:
        """Return the open job.

        A plain sheet with no readings gives up its units, so that it takes those of the import. It gives up its base
        too if that is only the default, and no density or VCF depends on it.
        """
        job = self.cargo.document
        if job.operation or self._surveys_with_readings():
            return job
        for name in _CELL_UNITS:
            change = SettingChange(name, "", self.key.site if name == GAUGE_UNIT.name else "")
            job = unit_change.changed(job, change, TypedFigures.KEEP_UNIT)
        is_base_used = any(texts.keys() & _AT_THE_BASE for texts in (job.settings, *job.parcels.values()))
        if job.settings.get("base") == self.defaults.get("base") and not is_base_used:
            job = job.without_settings("base")
        return job


class SheetImport:
    """One ullage sheet on its way into a job. `row` is as for `ImportTarget`."""

    def __init__(self, target: ImportTarget, layout: Layout, row: int | None = None) -> None:
        self._target = target
        self._cargo = target.cargo
        self._layout = layout
        self._row = row
        self.vessel = vessel_named(layout)
        self.names_another_vessel = target.is_for_another_vessel(self.vessel)
        self.may_be_another_job = self.names_another_vessel or target.replaces_whole_job(row)
        self.belongs_to_job = False  # The user can say that it does, although it may be another job.

    @property
    def starts_another_job(self) -> bool:
        return not self._cargo.is_open or (self.may_be_another_job and not self.belongs_to_job)

    def _destination(self) -> tuple[JobDocument, SurveyKey]:
        if self.starts_another_job:
            job = structure.new_job(None, {})
            return job, job.survey_keys[0]
        return self._target.job_to_join(), self._target.key

    def suggested_ship(self) -> Ship | None:
        """Return the tables of the survey's site, or None if the sheet starts another job."""
        return None if self.starts_another_job else self._target.site.ship

    def read(self, answers: Answers, ship: Ship | None) -> UllageImport:
        job, key = self._destination()
        context = self._cargo.context._replace(ship=ship)
        known = importing.known_parcels(job, context)
        return UllageImport(self._layout, importing.settings_for(job, key), answers, context, known=known)

    def merged(self, imported: JobDocument) -> JobDocument:
        """Return the job as it would be after the import. Raise if the sheet contradicts it."""
        job, key = self._destination()
        site = job.site_with(key.site)
        name = self.vessel or (imported.ship.name if imported.ship else "")
        if name and site.kind.floats and not sites.name_of(job, site):
            job = sites.with_name(job, key.site, name)
        row = None if self.starts_another_job else self._row
        job = merge.with_units_in_settings(importing.with_import(job, key, imported, self._cargo.context, row))
        # The units that the sheet does not give are filled in, but never a base, which would change its meaning.
        earlier = self._target.defaults if self.starts_another_job else self._cargo.document.settings
        job = replace(job, settings={**without(earlier, "base"), **job.settings})
        if self.starts_another_job:
            return job
        site = job.site_with(key.site)
        return job.with_site(replace(site, settings={**self._target.site.settings, **site.settings}))

    def effect(self, imported: JobDocument) -> str:
        """Return text that says where the tanks would go, and what they would replace."""
        if self._target.fixed_effect or not self._cargo.is_open:
            return self._target.fixed_effect
        if self.starts_another_job:
            consequence = 'start another job. The open job stays under "Recent jobs".'
            if self.names_another_vessel:
                ours = self._target.vessel_names[0]
                return f"The sheet is for {self.vessel} and the open job is for {ours}, so it will {consequence}"
            return f"The sheet will {consequence}"
        job = self._cargo.document
        key = self._target.key
        has_both = importing.has_both_surveys(imported)
        keys = [SurveyKey(key.site, stage) for stage in Stage] if has_both else [key]
        sentences = []
        if job.operation or len(job.survey_keys) > 1:
            site_title = titles.site_title(job, self._target.site)
            place = f'both surveys of "{site_title}"' if has_both else f'"{titles.survey_title(job, key)}"'
            sentences.append(f"The tanks go into {place}.")
        if (has_both or self._row is None) and any(job.survey_at(key).has_readings for key in keys):
            sentences.append("The import replaces the tanks that are there now. You can undo this.")
        return " ".join(sentences)

    def apply(self, imported: JobDocument) -> None:
        job = self.merged(imported)
        if self.starts_another_job:
            self._target.open_job(job, self._cargo.context.mark)
            return
        self._cargo.edit(job)
        if self._cargo.part.survey != self._target.key:
            self._cargo.show_part(Part.of_survey(self._target.key))

    def apply_without_asking(self) -> bool:
        """Import the sheet if it raises no question and replaces no other survey. Return whether it was imported."""
        if self.may_be_another_job:
            return False
        try:
            importer = self.read(Answers(), self.suggested_ship())
            imported = importer.job()
            if any(remark.startswith(FIELDS_NOT_USED) for remark in importer.remarks):  # Only the preview lists them.
                return False
            if importing.has_both_surveys(imported) and sites.has_readings(self._target.site):
                return False
            self.apply(imported)
        except InnageError:  # The preview shows the question or the error.
            return False
        return True
