"""The list of the kinds of paper, and the papers that a job usually needs."""

from innage.cargo.attendance import titles
from innage.cargo.attendance.papers import of_tanks
from innage.cargo.attendance.papers.keys import PaperKey, PaperKind
from innage.cargo.attendance.papers.kind import Kind
from innage.cargo.attendance.papers.kinds import (
    obq,
    protest,
    quantity,
    records,
    shore,
    statement,
    summary,
    ullage,
    vef,
    voyage,
)
from innage.cargo.attendance.papers.kinds.report import InspectionReport
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument, SurveyKey

KINDS: dict[PaperKind, Kind] = {
    PaperKind.OBQ: obq.OnBoardReport(),
    PaperKind.ULLAGE: ullage.UllageReport(),
    PaperKind.SHORE: shore.ShoreTankReport(),
    PaperKind.QUANTITY: quantity.CertificateOfQuantity(),
    PaperKind.SUMMARY: summary.SummaryOfQuantities(),
    PaperKind.PROTEST: protest.LetterOfProtest(),
    PaperKind.STATEMENT: statement.StatementOfFacts(),
    PaperKind.VEF: vef.VefRecord(),
    PaperKind.VOYAGE: voyage.VoyageAnalysisPaper(),
    PaperKind.TIME_LOG: records.TimeLogPaper(),
    PaperKind.SAMPLES: records.SampleReport(),
    PaperKind.REPORT: InspectionReport(),
}


def usual_papers(report: AttendanceReport) -> list[PaperKey]:
    return [key for kind in KINDS.values() for key in kind.usual(report)]


def paper_of_survey(report: AttendanceReport, survey: SurveyKey) -> PaperKey:
    return of_tanks.paper_of_survey(report.document, survey)


def title(job: JobDocument, key: PaperKey) -> str:
    """Return a paper's title with its subject, such as "Ullage report: Ship, after loading"."""
    return _with_subject(KINDS[key.kind].title(job), job, key)


def heading(report: AttendanceReport, key: PaperKey) -> str:
    """Return the title at the head of the paper, such as "Dry tank certificate"."""
    return KINDS[key.kind].printed_title(report, key)


def printed_title(report: AttendanceReport, key: PaperKey) -> str:
    """Return the paper's heading with its subject."""
    return _with_subject(heading(report, key), report.document, key)


def _with_subject(heading: str, job: JobDocument, key: PaperKey) -> str:
    is_about_water = key.kind is PaperKind.PROTEST and bool(key.site)
    if is_about_water:
        heading += " on free water"
    if key.serial:
        heading += f" ({key.serial})"
    site = next((site for site in job.sites if site.key == key.site), None)
    subject = key.parcel
    if site and key.stage:
        subject = titles.survey_title(job, SurveyKey(site.key, key.stage))
    elif site and key.kind is PaperKind.SHORE and len(site.listed_stages) > 1:
        subject = f"{titles.site_title(job, site)}, opening and closing"
    elif site and (is_about_water or sum(other.kind is site.kind for other in job.sites) > 1):
        subject = titles.site_title(job, site)
    return f"{heading}: {subject}" if subject else heading
