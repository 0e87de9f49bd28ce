"""The list of a job's parts, each with its state, and the surveys that can be added to it."""

from collections.abc import Iterator
from typing import NamedTuple

from innage.cargo.attendance import experience, job_parcels, papers, structure, titles
from innage.cargo.attendance.messages import Level, Message
from innage.cargo.attendance.papers import states
from innage.cargo.attendance.records import checks
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import JobDocument, SiteDocument, Stage, SurveyKey
from innage.cargo.kinds import Operation, RecordKind, SiteKind
from innage.certificates import outside_corrections
from innage.viewmodels.cargo.contract import SHEET_LABEL
from innage.viewmodels.job.model import CargoModel
from innage.viewmodels.job.parts import Part, PartKind
from innage.viewmodels.notice import WARNING_SIGN, Notice, Severity

_NO_STATE = Notice()


class Entry(NamedTuple):
    """One line of the list. A heading has no part."""

    title: str
    part: Part | None = None
    state: Notice = _NO_STATE


class NewSurvey(NamedTuple):
    """An entry of the menu that adds a survey: one of a site that the job has, or else a new site of a kind."""

    caption: str
    key: SurveyKey | None = None
    kind: SiteKind = SiteKind.SHIP


def title(job: JobDocument) -> str:
    return job.details.get("vessel") or job.vessel or job.details.get("place") or "New job"


def subtitle(job: JobDocument, file_status: str) -> str:
    kind = job.operation.label if job.operation else SHEET_LABEL
    return " · ".join(filter(None, (kind, job.details.get("place"), file_status)))


def entries(report: AttendanceReport) -> list[Entry]:
    job = report.document
    parcel_count = len(job_parcels.named(job))
    listed = [
        Entry("Job and contract", Part(PartKind.CONTRACT)),
        Entry("Parcels", Part(PartKind.PARCELS), Notice(str(parcel_count or ""))),
    ]
    for site in job.sites:
        listed += _site_entries(report, site)
    return [*listed, *_result_entries(report)]


def _site_entries(report: AttendanceReport, site: SiteDocument) -> Iterator[Entry]:
    job = report.document
    yield Entry(titles.site_title(job, site))
    yield Entry("Tanks and tables", Part(PartKind.TANKS, site.key))
    for stage in site.listed_stages:
        key = SurveyKey(site.key, stage)
        yield Entry(titles.stage_title(job, key), Part.of_survey(key), _survey_state(report, key))


def _result_entries(report: AttendanceReport) -> Iterator[Entry]:
    job = report.document
    yield Entry("Results")
    yield Entry("Summary", Part(PartKind.SUMMARY), _problems(report.messages_of(None)))
    if any(site.kind is SiteKind.SHIP for site in job.sites):
        yield Entry("Experience factor", Part(PartKind.VEF), Notice(experience.vef_text(job, report.context)))
    if job.operation in (None, Operation.DISCHARGE) or job.load_port:
        yield Entry("Voyage analysis", Part(PartKind.VOYAGE))
    yield Entry("Records")
    for kind in RecordKind:
        yield Entry(kind.label, Part(PartKind(kind)), _record_state(job, kind))
    yield Entry("Papers", Part(PartKind.PAPERS), _papers_state(report))


def _problems(messages: list[Message]) -> Notice:
    """Return the number of errors, or else of warnings. What is merely not typed yet does not count."""
    if errors := sum(message.level is Level.ERROR for message in messages):
        return Notice(f"{errors} error" if errors == 1 else f"{errors} errors", Severity.ERROR)
    if warnings := sum(message.level is Level.WARNING for message in messages):
        return Notice(f"{WARNING_SIGN} {warnings}", Severity.WARNING)
    return _NO_STATE


def _record_state(job: JobDocument, kind: RecordKind) -> Notice:
    count = sum(map(bool, job.record(kind)))
    if not count:
        return _NO_STATE
    problems = _problems(checks.messages(job, kind))
    return problems if problems.text else Notice(str(count))


def _survey_state(report: AttendanceReport, key: SurveyKey) -> Notice:
    result = report.surveys[key]
    problems = _problems(report.messages_of(key))
    if not result.is_started or problems.severity is Severity.ERROR:
        return problems
    if not result.is_complete:
        return Notice("unfinished")
    paper = papers.paper_of_survey(report, key)
    current = states.current_papers(report.document, paper)
    if any(corrected.paper in current for corrected in outside_corrections.find(report.document)):
        return Notice(f"{WARNING_SIGN} old copy", Severity.WARNING)
    status = papers.state(report, paper).status
    if status is papers.PaperStatus.OUT_OF_DATE:
        return Notice(f"{WARNING_SIGN} changed", Severity.WARNING)
    if status is papers.PaperStatus.ISSUED:
        return Notice("✓ issued", Severity.SUCCESS)
    return problems if problems.text else Notice("✓", Severity.SUCCESS)


def _papers_state(report: AttendanceReport) -> Notice:
    if outside_corrections.find(report.document):
        return Notice(f"{WARNING_SIGN} old copy", Severity.WARNING)
    usual = papers.usual_papers(report)
    statuses = [papers.state(report, key).status for key in usual] if report.document.papers else []
    superseded = [corrected.paper for corrected in outside_corrections.in_register(report.document)]
    issued = [states.issued_state(report, paper).status for paper in report.document.papers if paper not in superseded]
    if outdated := issued.count(papers.PaperStatus.OUT_OF_DATE):
        return Notice(f"{WARNING_SIGN} {outdated} out of date", Severity.WARNING)
    return Notice(f"{statuses.count(papers.PaperStatus.ISSUED)} of {len(usual)}")


def new_surveys(job: JobDocument) -> list[NewSurvey]:
    """Return what can be added: each survey that a site lacks, and then a site of each kind."""
    offers = []
    for site in job.sites:
        for stage in Stage:
            if stage not in site.listed_stages:
                key = SurveyKey(site.key, stage)
                with_both = job.with_site(structure.with_both_stages(site))
                offers.append(NewSurvey(titles.survey_title(with_both, key), key))
    for kind in SiteKind:
        is_another = any(site.kind is kind for site in job.sites)
        noun = "set of shore tanks" if kind is SiteKind.SHORE else kind.value
        offers.append(NewSurvey(f"{'Another' if is_another else 'A'} {noun}, before and after", kind=kind))
    return offers


def add_survey(cargo: CargoModel, offer: NewSurvey) -> None:
    """Add a survey or a site to the open job, and show it. Raise if the job would have too many surveys."""
    if offer.key:
        cargo.edit(structure.with_survey_listed(cargo.document, offer.key))
        cargo.show_part(Part.of_survey(offer.key))
    else:
        cargo.edit(structure.with_new_site(cargo.document, offer.kind))
        cargo.show_part(Part(PartKind.TANKS, cargo.document.sites[-1].key))


def remove_survey(cargo: CargoModel, key: SurveyKey) -> None:
    cargo.edit(structure.without_survey(cargo.document, key))
