"""Finding the date of a time that is typed without one, and checking the surveys' times against the job's date."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from innage.cargo.attendance.records import columns
from innage.cargo.attendance.warnings import FarFromJobDate
from innage.cargo.document import JobDocument, Stage, SurveyKey
from innage.cargo.kinds import RecordKind
from innage.worksheet import dates

_DAY = timedelta(days=1)
_RECENT = timedelta(hours=6)  # A time up to this long ago may be typed while the work goes on.
_LONGEST_TRANSFER = timedelta(days=3)
_MAX_DAYS_FROM_JOB_DATE = 2


def of_survey(job: JobDocument, key: SurveyKey, time_of_day: time, now: datetime) -> datetime:
    """Return the likeliest moment of a survey that was taken at this time of day."""
    others = {other: moment for other, moment in _survey_times(job).items() if other != key}
    if opening := others.get(SurveyKey(key.site, Stage.BEFORE)):
        by_clock = dates.latest(time_of_day, now)
        if now - by_clock <= _RECENT and opening <= by_clock <= opening + _LONGEST_TRANSFER:
            return by_clock
        last_time = max([*others.values(), *_record_times(job)])
        return max(_first_after(opening, time_of_day), _nearest(last_time, time_of_day))
    if same_stage := [moment for other, moment in others.items() if other.stage is key.stage]:
        return _nearest(max(same_stage), time_of_day)
    if closing := others.get(SurveyKey(key.site, Stage.AFTER)):
        return _first_after(closing - _DAY, time_of_day)
    return on_first_day(job, time_of_day, now)


def on_first_day(job: JobDocument, time_of_day: time, now: datetime) -> datetime:
    """Return a time of day on the day of the job's first survey, or else on its date, or else on that of its records.

    The clock gives the day if the job has none of these, or if the job is going on today and the time is recent.
    """
    by_clock = dates.latest(time_of_day, now)
    surveys = list(_survey_times(job).values())
    records = _record_times(job)
    job_date = _job_date(job)
    is_going_on = now.date() in {job_date, *(moment.date() for moment in (*surveys, *records))}
    if is_going_on and now - by_clock <= _RECENT:
        return by_clock
    if job_date and not surveys:
        return datetime.combine(job_date, time_of_day)
    first = min(surveys or records, default=now)
    moment = datetime.combine(first.date(), time_of_day)
    return min(moment, by_clock) if first <= now else moment


def far_from_job_date(job: JobDocument) -> Iterator[tuple[SurveyKey, FarFromJobDate]]:
    """Yield each survey whose time is several days from the job's date, with the advice about it."""
    job_date = _job_date(job)
    if job_date is None:
        return
    for key, moment in _survey_times(job).items():
        days = (moment.date() - job_date).days
        if abs(days) > _MAX_DAYS_FROM_JOB_DATE:
            yield key, FarFromJobDate(days, dates.written(job_date))


def _job_date(job: JobDocument) -> date | None:
    return dates.read(job.details.get("inspected", ""))


def _survey_times(job: JobDocument) -> dict[SurveyKey, datetime]:
    return {key: moment for key in job.survey_keys if (moment := _read(job.survey_at(key).time))}


def _record_times(job: JobDocument) -> list[datetime]:
    texts = (row.get(columns.TIME_FIELDS[kind][0].name, "") for kind in RecordKind for row in job.record(kind))
    return [moment for text in texts if (moment := _read(text))]


def _read(text: str) -> datetime | None:
    """Return a typed moment, unless it is so near an end of the calendar that days cannot be added to it."""
    moment = dates.read_moment(text)
    return moment if moment and datetime.min.year < moment.year < datetime.max.year else None


def _first_after(start: datetime, time_of_day: time) -> datetime:
    moment = datetime.combine(start.date(), time_of_day)
    return moment if moment >= start else moment + _DAY


def _nearest(anchor: datetime, time_of_day: time) -> datetime:
    return _first_after(anchor - _DAY / 2, time_of_day)
