"""Finding the date of a time that is typed without one, for a survey or for the first line of a record."""

from datetime import datetime, time, timedelta

from innage.cargo.attendance import times
from innage.cargo.attendance.records import columns
from innage.cargo.document import JobDocument, Stage, SurveyKey
from innage.cargo.kinds import RecordKind
from innage.worksheet import dates

_DAY = timedelta(days=1)
_RECENT = timedelta(hours=6)  # A time up to this long ago may be typed while the work goes on.
_LONGEST_TRANSFER = timedelta(days=3)


def of_survey(job: JobDocument, key: SurveyKey, time_of_day: time, now: datetime) -> datetime:
    """Return the likeliest moment of a survey that was taken at this time of day."""
    others = {other: moment for other, moment in times.of_surveys(job).items() if other != key}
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
    surveys = list(times.of_surveys(job).values())
    records = _record_times(job)
    job_date = times.date_of(job)
    is_going_on = now.date() in {job_date, *(moment.date() for moment in (*surveys, *records))}
    if is_going_on and now - by_clock <= _RECENT:
        return by_clock
    if job_date and not surveys:
        return datetime.combine(job_date, time_of_day)
    first = min(surveys or records, default=now)
    moment = datetime.combine(first.date(), time_of_day)
    return min(moment, by_clock) if first <= now else moment


def _record_times(job: JobDocument) -> list[datetime]:
    texts = (row.get(columns.TIME_FIELDS[kind][0].name, "") for kind in RecordKind for row in job.record(kind))
    return [moment for text in texts if (moment := times.read(text))]


def _first_after(start: datetime, time_of_day: time) -> datetime:
    moment = datetime.combine(start.date(), time_of_day)
    return moment if moment >= start else moment + _DAY


def _nearest(anchor: datetime, time_of_day: time) -> datetime:
    return _first_after(anchor - _DAY / 2, time_of_day)
