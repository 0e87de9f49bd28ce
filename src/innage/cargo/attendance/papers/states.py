"""Whether a paper can be made, whether it has been issued, and whether it is out of date."""

import hashlib
from enum import StrEnum
from typing import NamedTuple

from innage.cargo.attendance.papers import catalogue, readings
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.scope import Lacking
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import IssuedPaper, JobDocument, SurveyKey


class PaperStatus(StrEnum):
    """The values are shown to the user."""

    LACKING = "not ready"
    READY = "ready"
    ISSUED = "issued"
    OUT_OF_DATE = "out of date"
    SUPERSEDED = "superseded"  # Only `issued_state` gives this.


class PaperState(NamedTuple):
    status: PaperStatus
    lacks: str = ""  # This says why it cannot be made now. A paper that is out of date may have it too.
    number: str = ""  # This is that of the issued paper.
    superseded_by: str = ""
    lacking_survey: SurveyKey | None = None  # This is the survey that `lacks` is about, if any.


def state(report: AttendanceReport, key: PaperKey) -> PaperState:
    """Return the state of the paper on a subject. If it has several current copies, an outdated one is reported."""
    if issued := [issued_state(report, paper) for paper in current_papers(report.document, key)]:
        return next((found for found in issued if found.status is PaperStatus.OUT_OF_DATE), issued[-1])
    return unissued_state(report, key)


def unissued_state(report: AttendanceReport, key: PaperKey) -> PaperState:
    """Return whether a paper can be made now."""
    if key.kind is PaperKind.REPORT and (reason := why_no_report(report)):
        return PaperState(PaperStatus.LACKING, reason)
    try:
        catalogue.KINDS[key.kind].scope(report, key)
    except Lacking as error:
        return PaperState(PaperStatus.LACKING, str(error), lacking_survey=error.survey)
    return PaperState(PaperStatus.READY)


def issued_state(report: AttendanceReport, paper: IssuedPaper) -> PaperState:
    """Return whether one of the job's issued papers still agrees with the job, is out of date, or is superseded."""
    if successor := next((other for other in report.document.papers if other.corrects == paper.number), None):
        return PaperState(PaperStatus.SUPERSEDED, number=paper.number, superseded_by=successor.number)
    try:
        is_unchanged = digest(report, PaperKey.of_issued(paper)) == paper.digest
    except Lacking as error:
        return PaperState(PaperStatus.OUT_OF_DATE, str(error), paper.number, lacking_survey=error.survey)
    return PaperState(PaperStatus.ISSUED if is_unchanged else PaperStatus.OUT_OF_DATE, number=paper.number)


def current_papers(job: JobDocument, key: PaperKey) -> list[IssuedPaper]:
    """Return the job's issued papers on the key's subject that none of its others supersedes, the latest last."""
    superseded = {paper.corrects for paper in job.papers}
    current = (paper for paper in job.papers if paper.kind == key.kind and paper.number not in superseded)
    return [paper for paper in current if PaperKey.of_issued(paper).subject_in(job) == key.subject_in(job)]


def papers_in_report(job: JobDocument) -> list[IssuedPaper]:
    """Return the papers that the job's inspection report binds: all that are issued and are not superseded."""
    superseded = {paper.corrects for paper in job.papers}
    return [paper for paper in job.papers if paper.kind != PaperKind.REPORT and paper.number not in superseded]


def why_no_report(report: AttendanceReport) -> str:
    """Return why the job's inspection report cannot be issued now, or "" if it can. A draft may still be possible."""
    job = report.document
    bound = papers_in_report(job)
    if not bound:
        return "Issue the job's papers first. The report binds them as they were issued."
    outdated = [paper for paper in bound if issued_state(report, paper).status is PaperStatus.OUT_OF_DATE]
    names = [f"{paper.number} ({catalogue.title(job, PaperKey.of_issued(paper))})" for paper in outdated]
    return f"First correct the papers that are out of date: {'; '.join(names)}." if names else ""


def digest(report: AttendanceReport, key: PaperKey) -> str:
    """Return the digest of a paper's readings and results. Raise `Lacking` if the paper cannot be made."""
    if key.kind is PaperKind.REPORT:
        bound = [(paper.number, issued_state(report, paper).status.name) for paper in papers_in_report(report.document)]
        return hashlib.sha256(repr(sorted(bound)).encode()).hexdigest()
    kind = catalogue.KINDS[key.kind]
    scope = kind.scope(report, key)
    parcel = scope.parcel if report.all_parcels else None
    surveys = [readings.digest(report.surveys[survey], parcel) for survey in scope.surveys]
    results = sorted((name, str(result.value), result.unit) for name, result in kind.results(report, key).items())
    return hashlib.sha256(repr((surveys, results, kind.other_inputs(report, key))).encode()).hexdigest()
