"""The time log, with its pumping times and mean rates, and the sample report."""

from decimal import Decimal

from innage.cargo.attendance.papers import figures
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content, Kind, Pairs
from innage.cargo.attendance.papers.scope import Lacking, Scope
from innage.cargo.attendance.records import checks, columns, lines, pumping, rates, tables, utc_offset
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument
from innage.cargo.kinds import RecordKind
from innage.cargo.report.print_units import PrintUnits
from innage.worksheet.calculation import Result

_RECEIVER_SIGNS = {"fourth_party_role": "Receiver of the samples"}  # This adds a line after the job's own signatories.


class _RecordPaper(Kind):
    """A paper that prints the lines of one of the job's records."""

    record: RecordKind

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        job = report.document
        return [PaperKey(PaperKind(self.record))] if job.operation or job.record(self.record) else []

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        if not any(report.document.record(self.record)):
            raise Lacking("It has no lines yet.")
        for message in checks.messages(report.document, self.record):
            if message.stops_results:
                raise Lacking(message.text)
        return Scope(record=self.record)

    def other_inputs(self, report: AttendanceReport, key: PaperKey) -> Pairs:
        job = report.document
        inputs = [("Offset from UTC", utc_offset.read(job.utc_offset) or "none")]
        for number, (_, row) in enumerate(lines.filled_rows(job, self.record), 1):
            for field in columns.FIELDS[self.record]:
                if field.name in row and field is not columns.REPORTED:
                    inputs.append((f"Line {number}: {field.label}", tables.printed_cell(self.record, row, field)))
        return inputs

    def _line_count(self, report: AttendanceReport, label: str) -> Result:
        return figures.given(label, Decimal(len(lines.filled_rows(report.document, self.record))))


class TimeLogPaper(_RecordPaper):
    record = RecordKind.TIME_LOG

    def title(self, job: JobDocument) -> str:
        return "Time log"

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        """Return the log, with the surveys that give its rates."""
        scope = super().scope(report, key)
        basis = rates.basis(report)
        if basis and pumping.analyse(report.document).pumping:
            return scope._replace(surveys=figures.known_surveys(report, [basis]))
        return scope

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        results = {}
        for one in sorted(pumping.analyse(report.document).pumping, key=lambda one: bool(one.parcel.name)):
            own = {"net_pumping_hours": rates.net_hours(one)}
            own |= {f"{rate.total}_per_hour": rate.per_hour for rate in rates.mean_rates(report, one)}
            for name, result in own.items():
                if one.parcel.name:
                    results[f"{one.parcel.key}/{name}"] = result._replace(label=f"{one.parcel.name}: {result.label}")
                else:
                    results[name] = result
        return results | {"events": self._line_count(report, "Events")}

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        job = report.document
        warnings = tables.named_messages(job, pumping.analyse(job).messages)
        return Content(tables=tables.tables(report, self.record), warnings=warnings)


class SampleReport(_RecordPaper):
    record = RecordKind.SAMPLES

    def title(self, job: JobDocument) -> str:
        return "Sample report"

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        return {"samples": self._line_count(report, "Samples")}

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        return Content(details=_RECEIVER_SIGNS, tables=tables.tables(report, self.record))
