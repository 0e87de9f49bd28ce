"""Drafting a job's paper as a certificate, and finding the job in one that has been issued. It needs no Qt."""

from collections.abc import Sequence
from contextlib import suppress

from innage.cargo.attendance import from_calculators, structure
from innage.cargo.attendance import report as reports
from innage.cargo.attendance.papers import PaperKey, PaperKind, changes, paper_of_survey
from innage.cargo.attendance.papers import paper as job_papers
from innage.cargo.attendance.papers.changes import NOTHING, Change
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.attendance.papers.scope import Lacking
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.document import IssuedPaper, JobDocument, without
from innage.cargo.report import print_units
from innage.cargo.results import JobReport
from innage.certificates import certificate, paper_details, summary
from innage.certificates.certificate import LETTER_KEYS, PROTEST, Certificate, job_details, label_of
from innage.certificates.register import Register, Stored
from innage.storage import paper_records, records, ship_library, validation
from innage.storage.store import Store
from innage.storage.validation import Record
from innage.worksheet.fields import ParseContext, Texts

JOB_CALCULATORS = (JobPaper.calculator, JobReport.calculator, "vef", "voyage")
_MAX_DETAIL_SHOWN = 40


def draft(
    report: AttendanceReport,
    key: PaperKey,
    settings: Store,
    details: Texts | None = None,
    *,
    corrects: str = "",
    reason: str = "",
    units: Sequence[str] = (),
) -> Certificate:
    """Return the draft of a job's paper, for `Register.issue`. Raise `Lacking` if the job cannot give it yet.

    `details` take the place of those that the job gives. `corrects` is the number of the paper that it supersedes,
    which is read from the register to say what has changed. `units` are among `print_units.NAMES`.
    """
    job = report.document
    paper = job_papers.make(report, key)
    all_details = paper_details.printed(job, paper, paper_details.typed_for(job, key)) | dict(details or {})
    previous = Register().get(corrects).record if corrects else None
    return draft_of(paper, all_details, settings, previous, reason, units)


def draft_of(
    paper: JobPaper, details: Texts, settings: Store, previous: Record | None, reason: str, units: Sequence[str]
) -> Certificate:
    """Return the draft of a paper that has been made already. `previous` is the record of the one that it corrects."""
    units = tuple(units) if paper.kind.takes_units else ()
    own = paper.kind.content(paper.report, paper.key, print_units.chosen(units)).details
    details = {**details, **{label: text for label, text in own.items() if not details.get(label, "").strip()}}
    if not paper.kind.is_letter:
        details = without(details, *LETTER_KEYS)
    drafted = certificate.draft((paper,), details, settings, previous["number"] if previous else "", reason)
    drafted = drafted._replace(units=units, protest=paper.kind.is_letter)
    return drafted._replace(changes=tuple(_changes(previous, paper, drafted.details))) if previous else drafted


def as_issued(drafted: Certificate, stored: Stored) -> IssuedPaper:
    """Return the entry for the job's list of papers, once a paper's draft has been issued as `stored`."""
    made = drafted.job_paper
    assert made is not None
    return made.key.as_issued(stored.entry.number, stored.entry.issued, made.digest, stored.entry.corrects)


def _changes(previous: Record, paper: JobPaper, details: Texts) -> list[Change]:
    found = []
    old_details = job_details(previous)
    for name in without({**old_details, **details}, *certificate.ISSUER):
        texts = [" ".join(side.get(name, "").split()) for side in (old_details, details)]
        if texts[0] and texts[0] != texts[1]:
            short = (text if len(text) <= _MAX_DETAIL_SHOWN else text[:_MAX_DETAIL_SHOWN] + "…" for text in texts)
            found.append(Change(label_of(name), *(text or NOTHING for text in short)))
    old = paper_of(previous) if is_of_a_job(previous) else None
    if old and old.key.kind is paper.key.kind:
        with suppress(Lacking):
            return [*changes.between(job_papers.make(old.report, old.key), paper), *found]
    # Its figures cannot be paired with the new ones, so they are listed as they were.
    return [*(Change(label, text, "see above") for label, text in summary.main_figures(previous)), *found]


def is_of_a_job(record: Record) -> bool:
    """Return whether a certificate is a job's paper, or is of a cargo, a VEF or a voyage, which a job can hold."""
    return any(stored["calculator"] in JOB_CALCULATORS for stored in record["calculations"])


def job_from(record: Record) -> tuple[JobDocument, ParseContext, PaperKey]:
    """Return a job made from a certificate, the context of its figures, and the key of the paper in that job."""
    with validation.parsing("The certificate"):
        paper = _stored_paper(record)
        job = paper.report.document
        details = job_details(record)
        if paper.report.document.operation:  # These come from its surveys.
            own = paper.kind.content(paper.report, paper.key, print_units.chosen(())).details
            details = without(details, *own, *paper_details.from_surveys(paper))
    if not paper.kind.is_letter and record.get("document") == PROTEST:
        details = without(details, *LETTER_KEYS)
    return paper_details.with_typed(job, paper.key, details), paper.context, paper.key


def paper_of(record: Record) -> JobPaper | None:
    """Return a certificate as a job's paper, or None if that would not have the figures that it was issued with."""
    if any(records.left_out_a_tank(stored) for stored in record["calculations"]):
        return None
    with validation.parsing("The certificate"):
        return _stored_paper(record)


def _stored_paper(record: Record) -> JobPaper:
    by_calculator = {stored["calculator"]: stored for stored in record["calculations"]}
    name = next(name for name in JOB_CALCULATORS if name in by_calculator)
    stored = by_calculator[name]
    if name == JobPaper.calculator:
        return paper_records.recompute(stored)
    context = records.context_from(stored)._replace(ship=None)
    if name == JobReport.calculator:
        sheet = records.job_from(stored)
        report = reports.calculate(structure.from_sheet(sheet.with_ship(ship_library.full_tables(sheet.ship))), context)
        is_protest = record.get("document") == PROTEST
        key = PaperKey(PaperKind.PROTEST) if is_protest else paper_of_survey(report, report.document.survey_keys[-1])
        return JobPaper(key, report)
    make_job = from_calculators.job_from_vef if name == "vef" else from_calculators.job_from_voyage
    return JobPaper(PaperKey(PaperKind(name)), reports.calculate(make_job(validation.texts(stored["inputs"])), context))
