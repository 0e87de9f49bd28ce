"""The papers that can be added to a job, besides those that it usually needs."""

from collections.abc import Iterator
from typing import NamedTuple

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKey, PaperKind, catalogue, free_water, letters
from innage.cargo.attendance.papers.scope import parcel_name
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.kinds import SiteKind
from innage.certificates import paper_details

_OF_A_VESSEL = (PaperKind.OBQ, PaperKind.ULLAGE)
_OF_A_PARCEL = (PaperKind.QUANTITY, PaperKind.VOYAGE)


class Offer(NamedTuple):
    caption: str
    key: PaperKey
    group: str = ""  # This is the title of the submenu that it belongs in, if any.


def offers(report: AttendanceReport) -> list[Offer]:
    """Return the letters that can be written, and then every other paper that the job does not list yet."""
    job = report.document
    statement = letters.new_letter(job, PaperKey(PaperKind.STATEMENT), paper_details.written_statements(job))
    water = [letters.new_letter(job, key) for key in free_water.possible(report)]
    listed = {key.subject_in(job) for key in (*papers.usual_papers(report), *map(PaperKey.of_issued, job.papers))}
    others = [key for key in _other_keys(report) if key.subject_in(job) not in listed]
    return [
        Offer("Statement of facts", statement),
        *_protests_on_quantity(report),
        *(Offer(papers.title(job, key), key) for key in (*water, *others)),
    ]


def _protests_on_quantity(report: AttendanceReport) -> Iterator[Offer]:
    for summary in report.summaries:
        key = letters.new_letter(report.document, PaperKey(PaperKind.PROTEST, parcel=parcel_name(report, summary)))
        group = "Letter of protest on quantity" + (f": {summary.label}" if report.all_parcels else "")
        for basis, caption in catalogue.KINDS[key.kind].choices(report, key).items():
            yield Offer(caption, key._replace(basis=basis), group)


def _other_keys(report: AttendanceReport) -> Iterator[PaperKey]:
    job = report.document
    afloat = [survey for survey in job.survey_keys if job.site_with(survey.site).kind is not SiteKind.SHORE]
    for name, kind in catalogue.KINDS.items():
        if name in _OF_A_VESSEL:
            others = (survey for survey in afloat if papers.paper_of_survey(report, survey).kind is not name)
            yield from (PaperKey(name, survey.site, survey.stage) for survey in others)
        elif name in _OF_A_PARCEL:
            yield from (PaperKey(name, parcel=parcel_name(report, summary)) for summary in report.parcels)
        elif not kind.is_letter and name is not PaperKind.SHORE:  # Every survey on shore has a usual paper.
            yield PaperKey(name)
