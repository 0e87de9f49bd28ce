"""Issuing several of a job's papers together, all or none."""

from dataclasses import replace

import pytest
from processes import Process
from whole_jobs import SHIP_AFTER, loading, tank, with_tanks

from innage.certificates import pagination
from innage.certificates.register import Register
from innage.engine.errors import InnageError
from innage.progress import unwatched
from innage.storage import jobs
from innage.viewmodels.cargo.paper_batch import PaperBatch
from innage.viewmodels.cargo.papers import PapersModel

KILLED_AFTER_TWO = """
import os
from whole_jobs import calculate, loading
from innage.cargo.attendance import papers
from innage.certificates import job_paper, pagination, qt
from innage.certificates.register import Register
from innage.storage.store import Store

def die(done, total):
    if (done, total) == (2, 3):
        os._exit(9)

qt.application()
report = calculate(loading())
drafts = [job_paper.draft(report, key, Store("settings")) for key in papers.usual_papers(report)[:3]]
Register(progress=die).issue_all(drafts, pagination.certificate_pdf)
"""


@pytest.fixture(autouse=True)
def cargo(session):
    session.cargo().replace(loading())
    return session.cargo()


def batch_of(session, count=3):
    return PaperBatch(session, [line for line in PapersModel(session.cargo()).lines() if line.can_tick][:count])


def issue(batch):
    issued = batch.store(unwatched)
    batch.finish(issued)
    return [stored.entry.number[-4:] for stored in issued]


def assert_nothing_was_issued(session):
    assert Register().search() == []
    assert session.cargo().document.papers == ()
    assert issue(batch_of(session, 1)) == ["0001"]


def test_the_papers_get_consecutive_numbers(session):
    assert issue(batch_of(session)) == ["0001", "0002", "0003"]
    assert issue(batch_of(session, 1)) == ["0004"]


def test_the_saved_job_lists_all_of_them(session):
    issue(batch_of(session))
    assert len(jobs.read(session.job_files().path).job.papers) == 3


def test_a_failure_of_the_last_issues_none(session, monkeypatch):
    render = pagination.certificate_pdf

    def fail_on_third(certificate):
        if certificate.number.endswith("0003"):
            raise InnageError("The disk is full.")
        return render(certificate)

    monkeypatch.setattr(pagination, "certificate_pdf", fail_on_third)
    with pytest.raises(InnageError, match="disk is full"):
        issue(batch_of(session))
    assert_nothing_was_issued(session)


def test_cancelling_during_the_last_issues_none(session):
    class Cancelled(Exception):
        pass

    def cancel(done, total):
        if (done, total) == (3, 3):
            raise Cancelled

    with pytest.raises(Cancelled):
        batch_of(session).store(cancel)
    assert_nothing_was_issued(session)


def test_a_kill_part_way_issues_none(session):
    assert Process(KILLED_AFTER_TWO).wait() == 9
    assert_nothing_was_issued(session)


def test_a_warning_that_all_share_is_given_once(session):
    (warning,) = [text for text in batch_of(session).warnings(unwatched) if "no date of inspection" in text]
    assert warning.endswith("(Every paper)")


@pytest.fixture
def corrections(session, cargo):
    issue(batch_of(session, 99))
    cargo.edit(with_tanks(cargo.document, SHIP_AFTER, tank("1P", 1001), tank("1S", 1000)))
    return batch_of(session, 99)


def test_superseding_needs_a_reason(corrections):
    with pytest.raises(InnageError, match="Give the reason"):
        issue(corrections)


def test_one_reason_serves_every_correction(corrections):
    corrections.reason = "Misread"
    issued = corrections.store(unwatched)
    assert len(issued) > 1
    assert all(stored.entry.corrects and stored.record["reason"] == "Misread" for stored in issued)


def test_a_station_code_that_is_set_after_the_papers_were_ticked_is_used(session):
    batch = batch_of(session, 1)
    session.set(station="CTA")
    assert batch.store(unwatched)[0].entry.number.startswith("CTA-")


def test_the_signatories_are_printed_on_every_paper_and_kept_in_the_job(session, cargo):
    batch = batch_of(session)
    batch.set_signatory("inspector", "First")
    batch.set_signatory("other_party", "Mate")
    issued = batch.store(unwatched)
    batch.finish(issued)
    for details in (cargo.document.details, *(stored.record["details"] for stored in issued)):
        assert (details["inspector"], details["other_party"]) == ("First", "Mate")


def test_the_jobs_inspector_is_shown_before_the_papers_are_issued(session, cargo):
    cargo.edit(replace(cargo.document, details={"inspector": "First"}))
    assert batch_of(session).signatory("inspector") == "First"


def test_a_loading_without_a_barge_offers_no_barge_master(session):
    hints = [line.role_hint for line in batch_of(session).signature_lines()]
    assert hints == ["Inspector", "Chief officer", "Terminal", "Role (optional)"]
