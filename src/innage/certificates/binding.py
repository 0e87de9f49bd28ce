"""Collecting the papers of a job's inspection report, from the register or as drafts."""

import json
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperStatus, catalogue, states
from innage.cargo.attendance.papers.changes import NOTHING, Change
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import IssuedPaper, JobDocument, Stage
from innage.certificates import pagination
from innage.certificates.certificate import MAX_ENCLOSURES, Certificate, Enclosure
from innage.certificates.pdf import Pdf
from innage.certificates.register import Register
from innage.engine.errors import InnageError
from innage.progress import Progress, unwatched
from innage.storage.validation import Record

MakeDraft = Callable[[PaperKey], Certificate]


class Binding(NamedTuple):
    """The papers of a report, in their order."""

    enclosures: tuple[Enclosure, ...]
    refusal: str  # This says why the report cannot be issued. Drafts then replace some of its papers.
    left_out: str  # This names the usual papers that are not in it.

    def applied_to(self, cover: Certificate, previous: Record | None) -> Certificate:
        """Return the draft of the report. `previous` is the record of the report that it corrects."""
        changes = _changes(previous, self.enclosures) if previous else []
        return cover._replace(enclosures=self.enclosures, changes=(*changes, *cover.changes))


def collect(report: AttendanceReport, make_draft: MakeDraft, progress: Progress = unwatched) -> Binding:
    """Return the job's current papers as they were issued. Raise if there is nothing to bind, or if one is missing.

    A draft replaces a paper that is out of date. If none has been issued, all the usual papers that are ready
    are drafted.
    """
    job = report.document
    issued = states.papers_in_report(job)
    register = Register(progress=progress)
    sources: list[tuple[PaperKey, Callable[[], Enclosure]]] = []
    to_draft = [] if issued else _usual(report)
    for paper in issued:
        key = PaperKey.of_issued(paper)
        if states.issued_state(report, paper).status is PaperStatus.ISSUED:
            sources.append((key, partial(_as_issued, register, report, paper)))
        else:
            to_draft.append(key)
    for key in dict.fromkeys(to_draft):
        if states.unissued_state(report, key).status is PaperStatus.READY:
            sources.append((key, partial(_drafted, make_draft, report, key)))
    if not sources:
        raise InnageError("The inspection report has nothing to bind, because none of the job's papers is ready.")
    if len(sources) > MAX_ENCLOSURES:
        raise InnageError(f"An inspection report holds at most {MAX_ENCLOSURES} papers. This job has {len(sources)}.")

    sources.sort(key=lambda source: _position(job, source[0]))
    enclosures = []
    for done, (_, fetch) in enumerate(sources):
        progress(done, len(sources))
        enclosures.append(fetch())
    left_out = _left_out(report, [key for key, _ in sources])
    return Binding(tuple(enclosures), states.why_no_report(report), left_out)


def _usual(report: AttendanceReport) -> list[PaperKey]:
    return [key for key in papers.usual_papers(report) if key.kind is not PaperKind.REPORT]


def _position(job: JobDocument, key: PaperKey) -> tuple[int, ...]:
    """Return a paper's place: the time log, the surveys by their stage, the other papers, and the letters."""
    if key.kind is PaperKind.TIME_LOG:
        return (0,)
    is_letter = catalogue.KINDS[key.kind].is_letter
    if key.site and not is_letter:
        sites = [site.key for site in job.sites]
        return 1, key.stage is not Stage.BEFORE, sites.index(key.site)
    return 2, is_letter, list(catalogue.KINDS).index(key.kind)


def _as_issued(register: Register, report: AttendanceReport, paper: IssuedPaper) -> Enclosure:
    title = catalogue.printed_title(report, PaperKey.of_issued(paper))
    stored = register.find(paper.number)
    refused = f"{paper.number} ({title}) cannot be bound"
    if stored is None or stored.entry.issued != paper.issued:
        raise InnageError(f"{refused}, because it is not in this computer's register. Restore a backup that has it.")
    if stored.entry.superseded_by or stored.entry.rivals:
        raise InnageError(
            f"{refused}, because the register has {stored.entry.superseded_by or stored.entry.rivals} in its place. "
            "Continue in the copy of the job that has it, or issue that paper again from this one."
        )
    return _enclosure(title, stored.pages, stored.pdf)


def _drafted(make_draft: MakeDraft, report: AttendanceReport, key: PaperKey) -> Enclosure:
    pdf, pages = pagination.certificate_pdf(make_draft(key))
    return _enclosure(catalogue.printed_title(report, key), pages._asdict(), pdf)


def _enclosure(title: str, pages: Record, pdf: bytes) -> Enclosure:
    return Enclosure(title, json.loads(Pdf(pdf, title).attachment()), pages, pdf)


def _left_out(report: AttendanceReport, bound: list[PaperKey]) -> str:
    job = report.document
    subjects = {key.subject_in(job) for key in bound}
    titles = [catalogue.printed_title(report, key) for key in _usual(report) if key.subject_in(job) not in subjects]
    return f"These usual papers are not issued, and are not in the report: {'; '.join(titles)}." if titles else ""


def _changes(previous: Record, enclosures: tuple[Enclosure, ...]) -> list[Change]:
    """Return the papers that have been replaced, added or removed since the previous report."""
    old_titles = {paper["record"]["number"]: paper["title"] for paper in previous.get("papers", ())}
    changes = []
    for enclosure in enclosures:
        number = enclosure.record["number"]
        if old_titles.pop(number, None) is None:
            replaced = next((old for old, title in old_titles.items() if title == enclosure.title), NOTHING)
            old_titles.pop(replaced, None)
            changes.append(Change(enclosure.title, replaced, number or "DRAFT"))
    return [*changes, *(Change(title, number, NOTHING) for number, title in old_titles.items())]
