"""The details of a job's papers. Most are typed once for the job, a few for one paper, and the rest are found."""

from dataclasses import replace

from innage.cargo.attendance import job_parcels
from innage.cargo.attendance.papers import PaperKey, PaperKind, catalogue
from innage.cargo.attendance.papers.paper import JobPaper
from innage.cargo.document import JobDocument, without
from innage.cargo.identity import parcel_id
from innage.cargo.kinds import SiteKind
from innage.certificates.certificate import LETTER_KEYS, SIGNATORIES, STAGE, SUBJECT, TIME, WORDING
from innage.worksheet import dates
from innage.worksheet.fields import Texts


def typed_for(job: JobDocument, key: PaperKey) -> dict[str, str]:
    """Return the details that have been typed for the job, and for this paper alone."""
    return {**_inherited(job, key), **job.paper_details.get(_stored_name(key), {})}


def with_typed(job: JobDocument, key: PaperKey, details: Texts) -> JobDocument:
    """Return the job with the details that were typed for a paper. Those that all its papers share become the job's."""
    own_keys = _own_keys(job, key)
    inherited = _inherited(job, key)
    own = {name: details.get(name, "") for name in own_keys if details.get(name, "") != inherited.get(name, "")}
    shared = {**job.details, **without(details, *own_keys)}
    by_paper = {**job.paper_details, _stored_name(key): own}
    return replace(
        job,
        details={name: text for name, text in shared.items() if text.strip()},
        paper_details={name: texts for name, texts in by_paper.items() if texts},
    )


def _is_one_of_several_parcels(job: JobDocument, key: PaperKey) -> bool:
    return bool(key.parcel) and len(job_parcels.listed(job)) > 1


def own_signatory_keys(key: PaperKey) -> list[str]:
    """Return the keys of the roles and names that belong to this paper alone.

    On these lines the job's names would stand for other people: who receives a letter or the samples, or who else
    sends a letter.
    """
    lines = list(SIGNATORIES.items())
    if catalogue.KINDS[key.kind].is_letter:
        return [name for line in lines[1:] for name in line]
    return list(lines[-1]) if key.kind is PaperKind.SAMPLES else []


def _inherited(job: JobDocument, key: PaperKey) -> dict[str, str]:
    details = without(job.details, *own_signatory_keys(key))
    return without(details, "cargo") if _is_one_of_several_parcels(job, key) else details


def _own_keys(job: JobDocument, key: PaperKey) -> list[str]:
    keys = ["remarks", *own_signatory_keys(key)]
    if _is_one_of_several_parcels(job, key):  # One parcel's cargo and client are not the next one's.
        keys += ["cargo", "client"]
    if catalogue.KINDS[key.kind].is_letter:
        keys += LETTER_KEYS
    return keys


def _stored_name(key: PaperKey) -> str:
    """Return the paper's key in `JobDocument.paper_details`. Innage 1.1.0 had "certificate" and "protest"."""
    kind = "certificate" if key.kind is PaperKind.QUANTITY else key.kind.value
    subject = f"{key.site}:{key.stage.key if key.stage else ''}" if key.site else parcel_id(key.parcel).key
    return f"{kind}:{subject}#{key.serial}" if key.serial else f"{kind}:{subject}"


def written_statements(job: JobDocument) -> list[PaperKey]:
    """Return the statements of facts that have a subject or a text in the job, whether or not they are issued."""
    keys = []
    for name, details in job.paper_details.items():
        if name.startswith(f"{PaperKind.STATEMENT}:") and (details.get(SUBJECT) or details.get(WORDING)):
            keys.append(PaperKey(PaperKind.STATEMENT, serial=name.partition("#")[2]))
    return keys


def printed(job: JobDocument, paper: JobPaper, typed: Texts) -> dict[str, str]:
    """Return the `typed` details, completed from the whole `job` and from the paper's surveys."""
    return defaults(job, paper) | {name: text for name, text in typed.items() if text.strip()} | from_surveys(paper)


def defaults(job: JobDocument, paper: JobPaper) -> dict[str, str]:
    """Return the vessel and the cargo as the whole `job` knows them. They are printed unless others are typed."""
    ships = (site.name for site in job.sites if site.kind is SiteKind.SHIP and site.name)
    is_report = paper.key.kind is PaperKind.REPORT
    cargo = ", ".join(parcel.name for parcel in job_parcels.named(job if is_report else paper.report.document))
    details = {"vessel": job.vessel or next(ships, ""), "cargo": paper.key.parcel or cargo}
    moments = [moment for key in job.survey_keys if (moment := dates.read_moment(job.survey_at(key).time))]
    if is_report and moments:
        details["inspected"] = dates.written(max(moments).date())
    return details


def from_surveys(paper: JobPaper) -> dict[str, str]:
    """Return the date and the time of the paper's latest survey. They take the place of the job's own.

    A time that cannot be read is printed as it was typed. The stage is blanked where the paper states its own.
    """
    job = paper.report.document
    surveys = () if paper.scope.record else paper.scope.surveys  # A record's lines have their own times.
    times = [time for key in surveys if (time := job.survey_at(key).time.strip())]
    details = {STAGE: ""} if job.operation else {}
    if moments := [moment for time in times if (moment := dates.read_moment(time))]:
        details |= {"inspected": dates.written(max(moments).date()), TIME: f"{max(moments):%H:%M}"}
    elif times:
        details[TIME] = times[-1]
    return details
