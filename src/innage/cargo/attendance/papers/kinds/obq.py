"""The report of what is on board before loading (OBQ), or remains on board after discharge (ROB)."""

from collections.abc import Sequence
from dataclasses import replace

from innage.cargo.attendance.papers import figures
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content
from innage.cargo.attendance.papers.of_tanks import ReportOfTanks
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument, Stage, SurveyDocument, SurveyKey
from innage.cargo.kinds import Operation
from innage.cargo.quantities import Total
from innage.cargo.report import gas, overview, residues
from innage.cargo.report.paper import Paper
from innage.cargo.report.print_units import PrintUnits
from innage.cargo.report.tank_table import Tanks
from innage.cargo.results import JobReport
from innage.worksheet.calculation import Result, Table

_DRY = "No measurable liquid, non-liquid or free water was found in the tanks that are listed above."


class OnBoardReport(ReportOfTanks):
    """The report of what is on board before loading (OBQ) or remains after discharge (ROB).

    If the tanks are empty, it is printed as a dry tank certificate.
    """

    paper_kind = PaperKind.OBQ

    def title(self, job: JobDocument) -> str:
        return "ROB report" if job.operation is Operation.DISCHARGE else "OBQ report"

    def printed_title(self, report: AttendanceReport, key: PaperKey) -> str:
        survey = report.surveys.get(SurveyKey(key.site, key.stage or Stage.AFTER))
        is_dry = survey is not None and survey.is_complete and residues.are_dry(survey.survey.tanks)
        return "Dry tank certificate" if is_dry else self.title(report.document)

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        results = super().results(report, key)
        tanks = _tanks(report, key)
        unit = tanks[0].quantities[Total.TOV].unit
        for name, volume in residues.totals(tanks).items():
            results[f"on_board_{name}"] = figures.given(residues.LABELS[name], volume, unit)
        return results

    def tables(self, paper: Paper, surveys: Sequence[SurveyDocument]) -> list[Table]:
        return paper.residues()

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        content = super().content(report, key, units)
        tanks = _tanks(report, key)
        if residues.are_dry(tanks):
            assert isinstance(content.calculation, JobReport)
            return Content(
                details=content.details,
                tables=[residues.dry_table(tanks)],
                paragraphs=[_DRY],
                small_print=[("Drafts", overview.drafts(content.calculation))],
                warnings=content.warnings,
            )
        if gas.is_counted(tanks):  # Its weight matters more than the classes of its volume.
            return content
        return replace(content, figures=residues.large_figures(tanks))


def _tanks(report: AttendanceReport, key: PaperKey) -> Tanks:
    survey = report.surveys.get(SurveyKey(key.site, key.stage or Stage.AFTER))
    return survey.survey.tanks if survey else ()
