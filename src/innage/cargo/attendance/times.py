"""Reading a job's date and the times of its surveys, and checking that they agree."""

from collections.abc import Iterator
from datetime import date, datetime

from innage.cargo.attendance.warnings import FarFromJobDate
from innage.cargo.document import JobDocument, SurveyKey
from innage.worksheet import dates

_MAX_DAYS_FROM_JOB_DATE = 2


def far_from_job_date(job: JobDocument) -> Iterator[tuple[SurveyKey, FarFromJobDate]]:
    """Yield each survey whose time is several days from the job's date, with the advice about it."""
    job_date = date_of(job)
    if job_date is None:
        return
    for key, moment in of_surveys(job).items():
        days = (moment.date() - job_date).days
        if abs(days) > _MAX_DAYS_FROM_JOB_DATE:
            yield key, FarFromJobDate(days, dates.written(job_date))


def date_of(job: JobDocument) -> date | None:
    return dates.read(job.details.get("inspected", ""))


def of_surveys(job: JobDocument) -> dict[SurveyKey, datetime]:
    return {key: moment for key in job.survey_keys if (moment := read(job.survey_at(key).time))}


def read(text: str) -> datetime | None:
    """Return a typed moment, unless it is so near an end of the calendar that days cannot be added to it."""
    moment = dates.read_moment(text)
    return moment if moment and datetime.min.year < moment.year < datetime.max.year else None
