"""The time log and the sample report as papers."""

from dataclasses import replace

import pytest
from pypdf import PdfReader
from whole_jobs import CONTEXT, calculate, new_job

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperStatus
from innage.certificates import job_paper, pagination, qt
from innage.certificates.register import Register
from innage.importers import example
from innage.storage import jobs, paper_records
from innage.storage.store import Store

TIME_LOG = PaperKey(PaperKind.TIME_LOG)
SAMPLES = PaperKey(PaperKind.SAMPLES)


@pytest.fixture(autouse=True)
def application():
    qt.application()


def draft(job, key):
    return job_paper.draft(calculate(job), key, Store("settings"))


def printed(job, key, folder):
    path = folder / "paper.pdf"
    path.write_bytes(pagination.certificate_pdf(draft(job, key))[0])
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def with_issued(job, key):
    drafted = draft(job, key)
    return replace(job, papers=(job_paper.as_issued(drafted, Register().issue(drafted, pagination.certificate_pdf)),))


def test_the_time_log_prints_its_offset_asterisks_and_rate(tmp_path):
    text = printed(example.job(), TIME_LOG, tmp_path)
    for words in ("UTC+01:00", "07:20*", "14 h 15 min", "Ship, loaded"):
        assert words in text


def test_the_sample_report_prints_the_seals(tmp_path):
    assert "004816" in printed(example.job(), SAMPLES, tmp_path)


def test_a_log_is_calculated_again_from_its_stored_record():
    stored = paper_records.to_record(draft(example.job(), TIME_LOG).job_paper)
    assert str(paper_records.recompute(stored).results()["net_pumping_hours"].value) == "14.25"


def test_a_log_can_be_issued_before_any_survey():
    job = replace(new_job(), time_log=({"event": "All fast", "start": "20 Dec 2026 07:20"},))
    assert papers.state(calculate(with_issued(job, TIME_LOG)), TIME_LOG).status is PaperStatus.ISSUED


def test_a_changed_line_outdates_the_time_log():
    job = with_issued(example.job(), TIME_LOG)
    job = replace(job, time_log=({**job.time_log[0], "comment": "Fog"}, *job.time_log[1:]))
    assert papers.state(calculate(job), TIME_LOG).status is PaperStatus.OUT_OF_DATE


def test_the_time_log_does_not_outdate_the_sample_report():
    job = replace(with_issued(example.job(), SAMPLES), time_log=())
    assert papers.state(calculate(job), SAMPLES).status is PaperStatus.ISSUED


def test_a_time_that_cannot_be_read_stops_the_paper():
    job = replace(new_job(), time_log=({"event": "All fast", "start": "03/04/2026 07:20"},))
    assert "day first or month first" in papers.state(calculate(job), TIME_LOG).lacks


def test_the_records_are_saved_with_the_job():
    job = example.job()
    read, _ = jobs.from_record(jobs.to_record(job, CONTEXT))
    assert (read.time_log, read.samples, read.utc_offset) == (job.time_log, job.samples, "+01:00")


def test_a_correction_says_which_time_has_changed():
    job = with_issued(example.job(), TIME_LOG)
    job = replace(job, time_log=(*job.time_log[:-1], {**job.time_log[-1], "start": "21 Dec 2026 05:50"}))
    corrected = job_paper.draft(
        calculate(job), TIME_LOG, Store("settings"), corrects=job.papers[0].number, reason="Slip"
    )
    assert corrected.changes == (("Line 18: Start", "21 Dec 2026 05:40", "21 Dec 2026 05:50"),)
