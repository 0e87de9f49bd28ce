"""The shore tank report: the opening survey alone, or both surveys and the quantity that moved."""

from innage.cargo.attendance.papers.keys import PaperKind
from innage.cargo.attendance.papers.of_tanks import ReportOfTanks
from innage.cargo.document import JobDocument


class ShoreTankReport(ReportOfTanks):
    paper_kind = PaperKind.SHORE

    def title(self, job: JobDocument) -> str:
        return "Shore tank report"
