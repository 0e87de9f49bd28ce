"""The inspection report, which binds the job's other papers behind a cover."""

from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content, Kind
from innage.cargo.attendance.papers.scope import Scope
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument
from innage.cargo.report.print_units import PrintUnits
from innage.worksheet.calculation import Result


class InspectionReport(Kind):
    """The report that binds a job's papers into one PDF. It has no figures of its own.

    The `states` module decides whether it is out of date, and `certificates.binding` collects its papers.
    """

    def title(self, job: JobDocument) -> str:
        return "Inspection report"

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        return [PaperKey(PaperKind.REPORT)] if report.document.operation else []

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        return Scope()

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        return {}

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        operation = report.document.operation
        return Content(details={"Operation": operation.label} if operation else {})
