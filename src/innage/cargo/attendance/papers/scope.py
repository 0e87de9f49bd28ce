"""The parts of a job that one paper is made from, and the job reduced to those parts."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from innage.cargo import columns, parcels
from innage.cargo.attendance import excerpts, experience, job_parcels, titles, voyage
from innage.cargo.attendance.report import AttendanceReport
from innage.cargo.attendance.summary import ParcelSummary
from innage.cargo.document import JobDocument, Rows, SiteDocument, Stage, SurveyDocument, SurveyKey, without
from innage.cargo.identity import NO_PARCEL, ParcelId, parcel_id
from innage.cargo.kinds import RecordKind
from innage.engine.errors import InnageError
from innage.worksheet.fields import Texts


class Lacking(InnageError):
    """A paper cannot be made yet. The message says what it lacks, and `survey` is where, if it is in one."""

    def __init__(self, message: str, survey: SurveyKey | None = None) -> None:
        super().__init__(message)
        self.survey = survey


class Scope(NamedTuple):
    """The parts of a job that a paper is made from. Only these are stored with it, or make it out of date."""

    surveys: tuple[SurveyKey, ...] = ()
    parcel: ParcelId | None = None  # With None, it has all the tanks of its surveys.
    declared: tuple[int, ...] = ()  # These are indexes in `JobDocument.declared`.
    vef: bool = False
    vef_history: bool = False
    load_port: bool = False
    record: RecordKind | None = None


def complete_surveys(report: AttendanceReport, keys: Iterable[SurveyKey]) -> tuple[SurveyKey, ...]:
    """Return the keys without repeats. Raise `Lacking` if one of the surveys has no totals."""
    surveys = tuple(dict.fromkeys(keys))
    for key in surveys:
        if key not in report.surveys:
            raise Lacking("Its survey is no longer in the job.")
        result = report.surveys[key]
        if not (result.is_started and result.is_complete):
            reasons = (message.text for message in result.messages if message.stops_results)
            raise Lacking(f"{titles.survey_title(report.document, key)}: {next(reasons, 'no readings yet.')}", key)
    return surveys


def summary_for(report: AttendanceReport, parcel: str) -> ParcelSummary:
    """Return the summary of the named parcel, or with "" that of the whole job. Raise `Lacking` if there is none."""
    if not parcel:
        return report.whole_job
    for summary in report.parcels:
        if parcel_id(summary.label) == parcel_id(parcel):
            return summary
    raise Lacking(f'The job has no parcel "{parcel}".')


def parcel_name(report: AttendanceReport, summary: ParcelSummary) -> str:
    """Return the name for a summary in a `PaperKey`."""
    if summary.id is None:
        return ""
    return summary.label if report.all_parcels else summary.id.name


def reduced(report: AttendanceReport, scope: Scope) -> JobDocument:
    """Return a job that has only what is in the scope, and that gives the same figures for it."""
    job = report.document
    context = report.context
    used = [site for site in job.sites if any(key.site == site.key for key in scope.surveys)]
    smaller = JobDocument(
        sites=tuple(_reduced_site(job, site, scope) for site in used) or (SiteDocument(),),
        operation=job.operation,
        declared=tuple(job.declared[position] for position in scope.declared),
        vef_history=experience.inputs(job) if scope.vef_history else {},
        load_port=(voyage.chosen_entry(report, scope.parcel),) if scope.load_port and scope.parcel else (),
    )
    if scope.record:
        return _with_record(smaller, job, scope.record)
    if not used and scope.parcel is None:
        return smaller
    if scope.parcel:
        present = [scope.parcel]
    else:  # A parcel that is declared belongs on the paper even if no tank holds it.
        declared = (parcel_id(figure.parcel) for figure in smaller.declared if figure.parcel)
        present = list(dict.fromkeys((*parcels.listed(smaller), *declared)))
    is_one = len(present) == 1 and not (present == [NO_PARCEL] and parcels.has_no_cargo(smaller))
    if is_one and len(job_parcels.listed(job)) > 1 and all(figure.parcel for figure in smaller.declared):
        smaller = replace(smaller, settings=job.settings, parcels=job.parcels)
        smaller = excerpts.as_one_of_several(smaller, present[0], context)
    else:
        smaller = replace(smaller, settings=job.settings, parcels=_own_settings(job, present))
    smaller = smaller.without_settings("vef", "reference", "compare")
    if len(scope.surveys) == 1:
        smaller = smaller.without_settings("transfer_density")
    if scope.vef and (vef := experience.vef_text(job, context)):
        smaller = replace(smaller, settings={**smaller.settings, "vef": vef})
    return smaller


def _with_record(smaller: JobDocument, job: JobDocument, kind: RecordKind) -> JobDocument:
    """Return the reduced job with one of the job's records, and with every parcel, since its lines may name any."""
    every_parcel = {parcel.name: parcels.own_settings(job, parcel) for parcel in job_parcels.named(job)}
    smaller = replace(smaller, settings=job.settings, parcels=every_parcel, utc_offset=job.utc_offset)
    return smaller.with_record(kind, job.record(kind)).without_settings("vef", "reference", "compare")


def _reduced_site(job: JobDocument, site: SiteDocument, scope: Scope) -> SiteDocument:
    rows = {key.stage: _rows(job, key, scope.parcel) for key in scope.surveys if key.site == site.key}
    surveys = dict.fromkeys(Stage, SurveyDocument())
    for stage in rows:
        # If the parcel is in only one survey, its tanks are listed as empty in the other.
        kept = rows[stage] or parcels.as_empty_tanks(max(rows.values(), key=len))
        surveys[stage] = replace(site.surveys[stage], rows=kept)
    has_namesake = sum(other.kind is site.kind for other in job.sites) > 1
    number = [other.key for other in job.sites if other.kind is site.kind].index(site.key) + 1
    name = site.name or (str(number) if has_namesake else "")
    # A sheet of tanks with one listed survey is a quantity on hand, so its opening survey must not stand alone.
    stages = tuple(stage for stage in site.listed_stages if stage in rows or len(rows) == 1)
    return replace(site, name=name, surveys=surveys, stages=stages, tanks={})


def _rows(job: JobDocument, key: SurveyKey, parcel: ParcelId | None) -> Rows:
    rows = (without(row, columns.THEIR_FIGURES.name) for row in excerpts.complete_rows(job, key) if row)
    is_only_parcel = len(job_parcels.listed(job)) == 1
    return tuple(row for row in rows if parcel is None or is_only_parcel or parcels.parcel_of(row) == parcel)


def _own_settings(job: JobDocument, present: list[ParcelId]) -> dict[str, Texts]:
    """Return the settings of the parcels that are `present`, by their names.

    If they are too few to show that the job has several parcels, the names of the others stay, with no settings.
    """
    keeps_names = sum(bool(parcel.name) for parcel in present) < 2
    kept = [parcel for parcel in job_parcels.named(job) if parcel in present or keeps_names]
    return {parcel.name: parcels.own_settings(job, parcel) if parcel in present else {} for parcel in kept}
