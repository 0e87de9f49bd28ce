"""The voyage analysis of one parcel."""

from innage.calculators.voyage import CALCULATOR, FIGURES
from innage.cargo.attendance import titles, voyage
from innage.cargo.attendance.papers import figures
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content, Kind, Pairs
from innage.cargo.attendance.papers.scope import Lacking, Scope, parcel_name, summary_for
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import Party
from innage.cargo.document import JobDocument, SurveyKey
from innage.cargo.kinds import DeclaredKind, Operation
from innage.cargo.report.print_units import PrintUnits
from innage.worksheet.calculation import Result, first_error
from innage.worksheet.fields import restated

_LABELS = {field.name: field.label for field in CALCULATOR.fields}
_DECLARED_FIELDS = {DeclaredKind.BILL_OF_LADING: "bill_of_lading", DeclaredKind.OUTTURN: "outturn"}


class VoyageAnalysisPaper(Kind):
    has_working = True

    def title(self, job: JobDocument) -> str:
        return "Voyage analysis"

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        if report.document.operation is not Operation.DISCHARGE and not report.document.load_port:
            return []
        return [PaperKey(PaperKind.VOYAGE, parcel=parcel_name(report, summary)) for summary in report.parcels]

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        analysis = _analysis(report, key)
        calculation = analysis.calculation
        if calculation.errors:
            raise Lacking(f"{first_error(calculation.errors, calculation.inputs, _LABELS)}.")
        summary = summary_for(report, key.parcel)
        from_job = {field.name for field in FIGURES if field.label in analysis.sources}
        declared = [
            figure
            for figure in summary.declared
            if _DECLARED_FIELDS.get(figure.kind) in from_job
            and (figure.total, figure.quantity.unit) == (analysis.typed.total, analysis.typed.unit)
        ]
        parties = [Party.SHIP] if from_job & {"arrival", "rob"} else []
        if "outturn" in from_job and not any(figure.kind is DeclaredKind.OUTTURN for figure in declared):
            parties += [Party.SHORE, Party.BARGE]
        movements = [movement for figure in summary.figures if figure.party in parties for movement in figure.movements]
        surveys = tuple(SurveyKey(movement.site.key, stage) for movement in movements for stage in movement.by_stage)
        return Scope(surveys, summary.id, tuple(figure.positions[0] for figure in declared), load_port=True)

    def other_inputs(self, report: AttendanceReport, key: PaperKey) -> Pairs:
        inputs = restated(CALCULATOR.fields, _analysis(report, key).calculation.inputs, report.context.mark, ".")
        return [(label, inputs[name]) for name, label in _LABELS.items() if inputs.get(name)]

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        calculation = _analysis(report, key).calculation
        main = CALCULATOR.headline_keys(calculation.inputs, calculation.results)
        return {name: calculation.results[name] for name in (*main, *calculation.results)}

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        analysis = _analysis(report, key)
        surveys = self.scope(report, key).surveys
        vapour = [
            (titles.site_title(report.document, site), figures.vapour_pairs(report, of_site))
            for site in report.document.sites
            if (of_site := [survey for survey in surveys if survey.site == site.key])
        ]
        warnings = [str(warning) for warning in analysis.calculation.warnings if warning.on_paper]
        return Content(
            calculation=analysis.calculation,
            small_print=[("Figures from", list(analysis.sources.items())), *vapour],
            warnings=[*warnings, *figures.vapour_warnings(report)],
        )


def _analysis(report: AttendanceReport, key: PaperKey) -> voyage.VoyageAnalysis:
    parcel = summary_for(report, key.parcel).id
    if parcel is None:
        raise Lacking(f"Choose one parcel: {', '.join(summary.label for summary in report.parcels)}.")
    return voyage.analyse(report, parcel)
