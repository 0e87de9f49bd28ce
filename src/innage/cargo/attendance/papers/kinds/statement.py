"""The statement of facts: a letter whose subject and text are the user's own, and are among its details."""

from innage.cargo.attendance.papers.keys import PaperKey
from innage.cargo.attendance.papers.kind import Content, Kind
from innage.cargo.attendance.papers.scope import Scope
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument
from innage.cargo.report.print_units import PrintUnits
from innage.worksheet.calculation import Result


class StatementOfFacts(Kind):
    """A letter in the inspector's own words. It has no figures, so a change to the job never makes it out of date."""

    is_letter = True

    def title(self, job: JobDocument) -> str:
        return "Statement of facts"

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        return []

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        return Scope()

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        return {}

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        return Content()
