"""The ullage report: each tank of a ship or a barge, from its gauge to its weight."""

from innage.cargo.attendance.papers.keys import PaperKind
from innage.cargo.attendance.papers.of_tanks import ReportOfTanks
from innage.cargo.document import JobDocument


class UllageReport(ReportOfTanks):
    paper_kind = PaperKind.ULLAGE

    def title(self, job: JobDocument) -> str:
        return "Ullage report"
