"""The base class of the reports of tanks. Each covers one survey, or both of a site's if its key has no stage."""

from collections.abc import Sequence
from typing import ClassVar

from innage.cargo import error_text
from innage.cargo.attendance import excerpts, titles
from innage.cargo.attendance.movements import Movement
from innage.cargo.attendance.papers import figures
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Content, Kind
from innage.cargo.attendance.papers.scope import Lacking, Scope, complete_surveys
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import ParcelSummary
from innage.cargo.attendance.surveys import SurveyResult
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument, Stage, SurveyDocument, SurveyKey
from innage.cargo.kinds import Operation, SiteKind
from innage.cargo.quantities import Total
from innage.cargo.report.paper import Answer, Paper
from innage.cargo.report.print_units import PrintUnits
from innage.cargo.results import JobReport, Totals
from innage.worksheet.calculation import Result, Table

_WITHOUT_CARGO = ((Operation.LOAD, Stage.BEFORE), (Operation.DISCHARGE, Stage.AFTER))


def paper_of_survey(job: JobDocument, survey: SurveyKey) -> PaperKey:
    """Return a survey's paper. The closing paper of shore tanks, or of a sheet of tanks, has the opening too."""
    site_kind = job.site_with(survey.site).kind
    if site_kind is SiteKind.SHIP and (job.operation, survey.stage) in _WITHOUT_CARGO:
        return PaperKey(PaperKind.OBQ, survey.site, survey.stage)
    is_shore = site_kind is SiteKind.SHORE
    has_both = survey.stage is Stage.AFTER and (is_shore or _is_sheet(job))
    return PaperKey(PaperKind.SHORE if is_shore else PaperKind.ULLAGE, survey.site, None if has_both else survey.stage)


def _is_sheet(job: JobDocument) -> bool:
    return job.operation is None and len(job.sites) == 1


class ReportOfTanks(Kind):
    """The tanks of a site, from gauge to weight. The report of a sheet of tanks also has its comparison."""

    takes_units = True
    has_working = True
    paper_kind: ClassVar[PaperKind]

    def usual(self, report: AttendanceReport) -> list[PaperKey]:
        keys = (paper_of_survey(report.document, survey) for survey in report.surveys)
        return [key for key in keys if key.kind is self.paper_kind]

    def tables(self, paper: Paper, surveys: Sequence[SurveyDocument]) -> list[Table]:
        """Return the tables that take the place of the usual table of tanks, if there are any."""
        return []

    def scope(self, report: AttendanceReport, key: PaperKey) -> Scope:
        surveys = [SurveyKey(key.site, key.stage or Stage.AFTER)]
        opening = report.surveys.get(SurveyKey(key.site, Stage.BEFORE))
        if key.stage is None and opening and opening.is_started:
            surveys.insert(0, opening.key)
        scope = Scope(complete_surveys(report, surveys))
        if len(surveys) > 1 and not all(movement.moved for _, movement in _movements(report, key)):
            raise figures.lacking_quantity(report, surveys, "The two surveys must be in the same unit of volume.")
        if not _has_comparison(report, key, scope):
            return scope
        if error := report.first_error(None):
            raise Lacking(error)
        declared = tuple(figure.positions[0] for summary in report.summaries for figure in summary.typed_declared[:1])
        return scope._replace(declared=declared, vef=bool(declared))

    def results(self, report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
        scope = self.scope(report, key)
        is_transfer = len(scope.surveys) > 1
        results = _moved_results(report, key) if is_transfer else {}
        for survey in scope.surveys:
            results |= _survey_results(report.surveys[survey], is_transfer)
        if scope.declared:
            results |= _comparison_results(report)
        return results

    def content(self, report: AttendanceReport, key: PaperKey, units: PrintUnits) -> Content:
        job = report.document
        scope = self.scope(report, key)
        if len(scope.surveys) > 1 or scope.declared:
            excerpt = excerpts.of_site(job, key.site, report.context)
        else:
            excerpt = excerpts.of_survey(job, scope.surveys[0], report.context)
        calculated = calculate_document(excerpt, report.context)
        if calculated.errors:
            raise Lacking(error_text.describe(calculated.errors[0]))
        return Content(
            details={**figures.site_names(report), **_stages(job, scope)},
            answers=_answers(report, key, calculated, units) if len(scope.surveys) > 1 else (),
            calculation=calculated,
            tables=self.tables(Paper(calculated, units), [job.survey_at(survey) for survey in scope.surveys]),
            warnings=figures.warnings(report),
        )


def _moved_results(report: AttendanceReport, key: PaperKey) -> dict[str, Result]:
    """Return the quantity that moved at the site, followed by that of each parcel if the site has several."""
    movements = _movements(report, key)
    if len(movements) <= 2:  # A second entry is the sum of all parcels, and only repeats the first.
        _, only = movements[0]
        return _moved("moved_", "", report, only)
    *of_parcels, (_, whole) = movements
    results = _moved("moved_", "", report, whole)
    for summary, movement in of_parcels:
        results |= _moved(f"{summary.label}/moved_", f"{summary.label}, ", report, movement)
    return results


def _survey_results(survey: SurveyResult, is_transfer: bool) -> dict[str, Result]:
    """Return a survey's totals, followed by those of each parcel if it holds several."""
    assert survey.totals
    stage = survey.key.stage
    results = figures.totals(f"{stage.key}_", stage.value if is_transfer else "", survey.totals)
    by_parcel = survey.parcel_totals.items()
    present = {parcel: totals for parcel, totals in by_parcel if totals[Total.TOV].value or totals.amount.value}
    if len(present) > 1:
        for parcel, totals in present.items():
            results |= figures.totals(f"{parcel.label}/{stage.key}_", parcel.label, totals, minor=is_transfer)
    return results


def _comparison_results(report: AttendanceReport) -> dict[str, Result]:
    """Return each summary's first declared figure, and the differences from it."""
    results = {}
    for summary in report.summaries:
        for line in summary.compared:
            if line.against not in summary.typed_declared[:1]:
                continue
            prefix = f"{summary.label}/{line.figure.party}_"
            label = f"{line.figure.name} less {line.their_name}"
            results[f"{prefix}declared"] = figures.given(line.their_name.capitalize(), *line.theirs)
            results[f"{prefix}difference"] = line.difference.quantity._replace(label=label)
    return results


def _has_comparison(report: AttendanceReport, key: PaperKey, scope: Scope) -> bool:
    job = report.document
    return _is_sheet(job) and key.stage is None and len(scope.surveys) == len(job.survey_keys)


def _movements(report: AttendanceReport, key: PaperKey) -> list[tuple[ParcelSummary, Movement]]:
    """Return the movement of each parcel at the site. If the job has several parcels, that of all of them is last."""
    pairs = ((summary, movement) for summary in report.summaries for movement in summary.movements)
    return [(summary, movement) for summary, movement in pairs if movement.site.key == key.site]


def _word(report: AttendanceReport, movement: Movement) -> str:
    return titles.moved_word(report.document.operation, movement.site.kind, movement.is_received).capitalize()


def _moved(prefix: str, subject: str, report: AttendanceReport, movement: Movement) -> dict[str, Result]:
    assert movement.moved
    word = _word(report, movement)
    return figures.totals(prefix, subject + word.lower() if subject else word, movement.moved)


def _answers(report: AttendanceReport, key: PaperKey, calculated: JobReport, units: PrintUnits) -> list[Answer]:
    """Return the quantity of each parcel that moved, which is positive if it moved in the expected direction."""
    paper = Paper(calculated, units)
    answers = []
    for summary, movement in _movements(report, key):
        tanks = [tank for tank in calculated.site.tanks if summary.id in (None, tank.parcel_id)]
        totals = Totals(movement.by_stage, movement.moved, movement.at_transfer_density)
        name = summary.id.name if summary.id and not report.all_parcels else summary.label
        answers += paper.answers_for(name, totals, tanks, _word(report, movement))
    return answers


def _stages(job: JobDocument, scope: Scope) -> dict[str, str]:
    """Return the stage of a single survey, or the time of each of two."""
    if len(scope.surveys) > 1:
        return {titles.stage_title(job, survey): job.survey_at(survey).time for survey in scope.surveys}
    if job.site_with(scope.surveys[0].site).kind is SiteKind.BARGE:  # The paper must not be taken for the ship's.
        return {"Stage": titles.survey_title(job, scope.surveys[0])}
    is_only_survey = job.operation is None and len(job.survey_keys) == 1
    return {} if is_only_survey else {"Stage": titles.stage_title(job, scope.surveys[0])}
