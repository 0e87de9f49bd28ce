"""The view-model of the Cargo tab: its notice, its totals and its outputs."""

from pathlib import Path

from innage.cargo import columns, error_text, flat, parcels
from innage.cargo.document import Stage
from innage.cargo.report import overview, tables
from innage.cargo.settings import CELL_UNITS, COMPARISON_FIELDS, METHOD_FIELDS
from innage.exporters import cargo_workbook
from innage.importers import example
from innage.liquids.chemicals import DENSITY_AT
from innage.viewmodels.cargo.plan import TankPlan, make_plan
from innage.viewmodels.notice import Notice, Severity
from innage.viewmodels.session import Session
from innage.worksheet import render
from innage.worksheet.calculation import Calculation, Table
from innage.worksheet.unit_names import pretty

# These settings are above the grid.
MAIN_SETTINGS = [field.name for field in METHOD_FIELDS + CELL_UNITS if not field.rare and field.name != DENSITY_AT.name]
COMPARISON_SETTINGS = [field.name for field in COMPARISON_FIELDS]


class CargoTabModel:
    """The notice, totals, plan and outputs around the cargo grid. All may change when the job emits `calculated`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._cargo = session.cargo()

    @property
    def notice(self) -> Notice:
        """The reason why there are no totals, or else the job's warnings."""
        report = self._cargo.report
        if not self._cargo.started:
            return Notice("Type the tanks, paste them from a spreadsheet, or import an ullage sheet.")
        if not report.errors:
            return Notice(" ".join(map(str, report.warnings)), Severity.WARNING)
        consequence = "Cannot compare" if report.site.totals else "No totals"
        reason = error_text.describe(report.errors[0])
        full_stop = "" if reason.endswith("?") else "."
        return Notice(f"{consequence}. {reason[0].upper()}{reason[1:]}{full_stop}", Severity.ERROR)

    @property
    def can_dismiss_notice(self) -> bool:
        """Whether the notice may have warnings that came with an import."""
        report = self._cargo.report
        if report.errors:
            return False
        job = report.job.document
        if any(job.survey(stage).notes for stage in Stage):
            return True
        return bool(report.warnings) and any(columns.THEIR_FIGURES.name in row for row in job.all_rows)

    @property
    def is_ready(self) -> bool:
        """Whether there are results to export, to copy or to certify."""
        return not self._cargo.report.errors

    @property
    def needs_commodity(self) -> bool:
        """Whether the job's commodity is needed, because a parcel has none of its own."""
        job = self._cargo.report.job.document
        for parcel in parcels.listed(job):
            if not parcel.name or not parcels.own_settings(job, parcel).get("commodity"):
                return True
        return False

    @property
    def lacks_commodity(self) -> bool:
        return self.needs_commodity and not self._cargo.form.texts["commodity"]

    @property
    def closing_survey_title(self) -> str:
        return "Closing sheet" if self._cargo.report.site.is_transfer else "Tanks"

    @property
    def file_label(self) -> str:
        path = self._cargo.path
        if self._cargo.unsaved:
            return f"{path.name if path else 'Job'}: not saved"
        return path.name if path else ""

    @property
    def has_comparison(self) -> bool:
        """Whether the job or one of its parcels is compared with another party's figure."""
        return bool(self._session.difference.compared_parcels())

    @property
    def has_explanation(self) -> bool:
        """Whether the explanation that was last found is still valid."""
        return self._session.difference.is_explained

    def totals(self) -> Table | None:
        report = self._cargo.report
        return tables.summary(report) if report.site.totals else None

    def difference(self) -> Table:
        results = flat.comparison_results(self._cargo.report.site.comparison).values()
        rows = tuple((result.label, result.value, pretty(result.unit)) for result in results)
        return Table("", ("", "", ""), rows)

    def plan(self) -> TankPlan:
        """Return the plan of the tanks. It is empty unless the job has capacity tables."""
        if not self._cargo.ship:
            return TankPlan()
        return make_plan([tank for tank in self._cargo.tanks if tank])

    def working(self, row: int) -> Calculation | None:
        """Return the calculation, with its steps, of the tank in a row of the grid, or None if the row is blank."""
        survey = self._cargo.full_report().site.survey(self._cargo.stage)
        if survey is None or row >= len(survey.rows):
            return None
        tank = survey.rows[row]
        return overview.of_tank(tank, self._cargo.form.context) if tank else None

    def clipboard_text(self) -> str:
        return render.clipboard_text(overview.of_job(self._cargo.full_report()))

    def export(self, path: Path) -> None:
        cargo_workbook.save(path, self._cargo.full_report())

    def load_example(self) -> None:
        self._cargo.replace(example.job())
        self._session.library_changed.emit()
