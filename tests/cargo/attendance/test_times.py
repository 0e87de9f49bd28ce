"""The date that a time of day gets, and the advice about a survey that is far from the job's date."""

from dataclasses import replace
from datetime import datetime

import pytest
from whole_jobs import SHIP_AFTER, SHIP_BEFORE, SHORE_BEFORE, calculate, loading

from innage.cargo.attendance.records import completion, dating
from innage.cargo.attendance.warnings import FarFromJobDate
from innage.cargo.kinds import RecordKind
from innage.worksheet import dates

NOW = datetime(2026, 12, 25, 9, 0)


def job_with(day=None, surveys=()):
    job = replace(loading(), details={"inspected": f"{day} December 2026"} if day else {})
    for key, time in dict(surveys).items():
        job = job.with_survey_at(key, replace(job.survey_at(key), time=time))
    return job


@pytest.mark.parametrize(
    ("day", "others", "key", "typed", "expected"),
    [
        (None, {}, SHIP_BEFORE, "0815", "25 Dec 2026 08:15"),
        (None, {}, SHIP_BEFORE, "2350", "24 Dec 2026 23:50"),
        (18, {}, SHIP_BEFORE, "0815", "18 Dec 2026 08:15"),
        (18, {SHIP_BEFORE: "18 Dec 2026 08:15"}, SHIP_AFTER, "2140", "18 Dec 2026 21:40"),
        (18, {SHIP_BEFORE: "18 Dec 2026 08:15"}, SHIP_AFTER, "0700", "19 Dec 2026 07:00"),
        (18, {SHIP_BEFORE: "18 Dec 2026 00:15"}, SHORE_BEFORE, "2330", "17 Dec 2026 23:30"),
        (18, {SHIP_AFTER: "19 Dec 2026 03:00"}, SHIP_BEFORE, "0815", "18 Dec 2026 08:15"),
        (23, {SHIP_BEFORE: "23 Dec 2026 08:15"}, SHIP_AFTER, "0830", "25 Dec 2026 08:30"),  # It has just been gauged.
    ],
)
def test_a_survey_takes_its_day_from_the_job_before_the_clock(day, others, key, typed, expected):
    moment = dating.of_survey(job_with(day, others), key, dates.read_time_of_day(typed), NOW)
    assert dates.written_moment(moment) == expected


def test_a_closing_survey_is_near_the_end_of_the_time_log():
    job = job_with(18, {SHIP_BEFORE: "18 Dec 2026 08:15"})
    job = replace(job, time_log=({"event": "Completed loading", "start": "20 Dec 2026 21:05"},))
    assert dating.of_survey(job, SHIP_AFTER, dates.read_time_of_day("2140"), NOW) == datetime(2026, 12, 20, 21, 40)


@pytest.mark.parametrize(("others", "day"), [({}, 18), ({SHIP_BEFORE: "19 Dec 2026 08:15"}, 19)])
def test_the_first_line_of_a_record_takes_its_day_from_the_job(others, day):
    rows = completion.completed(RecordKind.TIME_LOG, ({"start": "0640"},), NOW, job_with(18, others))
    assert rows == ({"start": f"{day} Dec 2026 06:40"},)


@pytest.mark.parametrize(("day", "expected"), [(24, [FarFromJobDate(6, "18 December 2026")]), (20, [])])
def test_a_survey_that_is_days_from_the_date_of_the_job_gets_advice(day, expected):
    report = calculate(job_with(18, {SHIP_BEFORE: f"{day} Dec 2026 08:15"}))
    assert [message.warning for message in report.messages_of(SHIP_BEFORE)] == expected
