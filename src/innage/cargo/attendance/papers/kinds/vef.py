"""The record of the vessel experience factor, from the job's list of voyages."""

from innage.calculators import vef
from innage.cargo.attendance import experience
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content, Kind, Pairs
from innage.cargo.attendance.papers.scope import Lacking, Scope
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument
from innage.cargo.report.print_units import PrintUnits
from innage.worksheet.calculation import Result, first_error
from innage.worksheet.fields import restated


class VefRecord(Kind):
    has_working = True

    def title(self, job: JobDocument) -> str:
        return "Vessel experience factor"

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        return [PaperKey(PaperKind.VEF)] if report.document.vef_history.get("voyages") else []

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        if not report.document.vef_history.get("voyages"):
            raise Lacking("The ship's voyages have not been typed yet.")
        if reason := experience.mismatch(report.document):
            raise Lacking(f"There is no VEF for this job, because {reason}.")
        calculation = experience.calculate(report.document, report.context)
        if calculation.errors:
            labels = {field.name: field.label for field in vef.CALCULATOR.fields}
            raise Lacking(f"VEF: {first_error(calculation.errors, calculation.inputs, labels)}.")
        return Scope(vef_history=True)

    def other_inputs(self, report: AttendanceReport, key: PaperKey) -> Pairs:
        typed = restated(vef.CALCULATOR.fields, experience.inputs(report.document), report.context.mark, ".")
        return [(field.label, typed[field.name]) for field in vef.CALCULATOR.fields if typed.get(field.name)]

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        results = experience.calculate(report.document, report.context).results
        return {name: results[name] for name in ("vef", *results) if name in results}

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        calculation = experience.calculate(report.document, report.context)
        warnings = [str(warning) for warning in calculation.warnings if warning.on_paper]
        return Content(calculation=calculation, warnings=warnings)
