"""The shore tank report: the opening survey alone, or both surveys and the quantity that moved."""

from collections.abc import Sequence

from innage.cargo.attendance.papers.keys import PaperKind
from innage.cargo.attendance.papers.of_tanks import ReportOfTanks
from innage.cargo.document import JobDocument, SurveyDocument
from innage.cargo.report.paper import Paper
from innage.worksheet.calculation import Table


class ShoreTankReport(ReportOfTanks):
    paper_kind = PaperKind.SHORE

    def title(self, job: JobDocument) -> str:
        return "Shore tank report"

    def tables(self, paper: Paper, surveys: Sequence[SurveyDocument]) -> list[Table]:
        return paper.side_by_side([survey.time for survey in surveys]) if len(surveys) > 1 else []
