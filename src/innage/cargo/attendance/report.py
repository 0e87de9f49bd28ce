"""Calculating a whole job: each survey by itself, and then the summary of each parcel."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from innage.cargo.attendance import excerpts, experience, job_parcels, times, titles
from innage.cargo.attendance.messages import Message
from innage.cargo.attendance.summarizer import Summarizer
from innage.cargo.attendance.summary import ParcelSummary
from innage.cargo.attendance.surveys import SurveyResult, compare_surveys, tanks_without_vapour
from innage.cargo.calculation import calculate_document
from innage.cargo.document import JobDocument, SiteDocument, Stage, SurveyKey
from innage.cargo.identity import ParcelId
from innage.cargo.model import Contract, Job
from innage.cargo.parse import parse
from innage.worksheet.fields import ParseContext


@dataclass(frozen=True)
class AttendanceReport:
    """A whole job after calculating. Whatever depends on an input that has an error is left out, and nothing else."""

    document: JobDocument
    context: ParseContext
    contract: Contract
    surveys: Mapping[SurveyKey, SurveyResult]
    parcels: tuple[ParcelSummary, ...]
    all_parcels: ParcelSummary | None  # There is one only if the job has several parcels.
    messages: tuple[Message, ...]

    @property
    def summaries(self) -> tuple[ParcelSummary, ...]:
        return (*self.parcels, self.all_parcels) if self.all_parcels else self.parcels

    def summary_of(self, parcel: ParcelId | None) -> ParcelSummary | None:
        return next((found for found in self.summaries if found.id == parcel), None)

    def messages_of(self, survey: SurveyKey | None) -> list[Message]:
        """Return the messages of a survey, or with None those of the summary."""
        return [message for message in self.messages if message.survey == survey]

    def first_error(self, survey: SurveyKey | None) -> str:
        """Return the first message that stops the results of a survey, or with None those of the summary, or ""."""
        return next((message.text for message in self.messages_of(survey) if message.stops_results), "")

    @property
    def whole_job(self) -> ParcelSummary:
        """The summary of all the parcels together, or else that of the only parcel."""
        return self.all_parcels or self.parcels[0]


class _Settings(NamedTuple):
    """The parsed contract and parcels of a job, and what they were parsed from."""

    source: tuple[object, ...]
    job: Job


class AttendanceCalculator:
    """Calculates a job after each edit. A survey whose inputs have not changed is not calculated again."""

    def __init__(self) -> None:
        self._surveys: dict[SurveyKey, tuple[tuple[object, ...], SurveyResult]] = {}
        self._pairs: dict[str, tuple[tuple[object, ...], list[Message]]] = {}
        self._settings: _Settings | None = None

    def calculate(self, job: JobDocument, context: ParseContext) -> AttendanceReport:
        parcel_ids = job_parcels.listed(job)
        shared = (job.settings, job.parcels, job.operation, [parcel.name for parcel in parcel_ids], context)
        surveys = {key: self._survey(job, key, context, shared) for key in job.survey_keys}
        surveys = {key: _with_vapour_checked(result, surveys) for key, result in surveys.items()}
        by_site = {
            site.key: {stage: surveys[SurveyKey(site.key, stage)] for stage in site.listed_stages} for site in job.sites
        }
        found = [message for result in surveys.values() for message in result.messages]
        found += [surveys[key].message_of(advice) for key, advice in times.far_from_job_date(job)]
        for site in job.sites:
            found += self._compare_surveys(job, site, by_site[site.key])
        summarizer = Summarizer(job, self._parsed_settings(job, context, parcel_ids), by_site)
        summaries = summarizer.summaries()
        all_parcels = summarizer.all_parcels(summaries)
        found += summarizer.messages
        return AttendanceReport(
            job, context, summarizer.contract, surveys, summaries, all_parcels, tuple(dict.fromkeys(found))
        )

    def _survey(
        self, job: JobDocument, key: SurveyKey, context: ParseContext, shared: tuple[object, ...]
    ) -> SurveyResult:
        site = job.site_with(key.site)
        typed = site.surveys[key.stage]
        parcels_by_tank = [survey.parcels_by_tank for survey in site.surveys.values()]
        source = (shared, typed, site.ship, site.settings, site.tanks, parcels_by_tank, job_parcels.implied(job))
        if key not in self._surveys or self._surveys[key][0] != source:
            report = calculate_document(excerpts.of_survey(job, key, context), context, explain=False)
            self._surveys[key] = source, SurveyResult(key, typed, report, _parcels_to_choose_from(job))
        return self._surveys[key][1]

    def _compare_surveys(
        self, job: JobDocument, site: SiteDocument, results: Mapping[Stage, SurveyResult]
    ) -> list[Message]:
        if len(results) < len(Stage):
            return []
        stage_titles = {stage: titles.stage_title(job, result.key) for stage, result in results.items()}
        source = (*results.values(), stage_titles)
        if site.key not in self._pairs or self._pairs[site.key][0] != source:
            self._pairs[site.key] = (
                source,
                list(compare_surveys(results[Stage.BEFORE], results[Stage.AFTER], stage_titles)),
            )
        return self._pairs[site.key][1]

    def _parsed_settings(self, job: JobDocument, context: ParseContext, parcel_ids: list[ParcelId]) -> Job:
        settings = {**job.settings, "vef": experience.vef_text(job, context)}
        source = (settings, job.parcels, [parcel.name for parcel in parcel_ids], context)
        if self._settings is None or self._settings.source != source:
            self._settings = _Settings(source, parse(JobDocument(settings, job.parcels), context, parcel_ids))
        return self._settings.job


def _with_vapour_checked(result: SurveyResult, surveys: Mapping[SurveyKey, SurveyResult]) -> SurveyResult:
    """Return a survey with no totals if it lacks the vapour that the other survey of its site counts."""
    for key, other in surveys.items():
        if key.site == result.key.site and (rows := tanks_without_vapour(result, other)):
            return replace(result, rows_without_vapour=rows)
    return result


def _parcels_to_choose_from(job: JobDocument) -> tuple[str, ...]:
    named = job_parcels.named(job)
    return tuple(parcel.name for parcel in named) if job.operation and len(named) > 1 else ()


def calculate(job: JobDocument, context: ParseContext) -> AttendanceReport:
    """Return a whole job's report. Errors are among its messages, and are not raised."""
    return AttendanceCalculator().calculate(job, context)
