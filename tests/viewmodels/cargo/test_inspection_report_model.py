"""The inspection report in the window."""

import pytest
from whole_jobs import loading

from innage.cargo.attendance import papers
from innage.cargo.attendance.papers import PaperKey, PaperKind, PaperStatus
from innage.certificates.register import Register
from innage.engine.errors import InnageError
from innage.progress import unwatched
from innage.viewmodels.cargo.inspection_report import InspectionReportModel, collector
from innage.viewmodels.cargo.paper import PaperModel


class Cancelled(Exception):
    pass


def issue(model):
    model.finish(model.store(unwatched))


@pytest.fixture
def model(session):
    """Return the report of a job with two issued papers."""
    session.cargo().replace(loading())
    issue(PaperModel(session, PaperKey(PaperKind.QUANTITY, parcel="Gasoil")))
    issue(PaperModel(session, PaperKey(PaperKind.SUMMARY)))
    return InspectionReportModel(session, collector(session)(unwatched))


def test_an_issued_report_is_listed_in_the_job(session, model):
    issue(model)
    assert len(model.pages().papers()) == 3
    assert papers.state(session.cargo().report, model.key).status is PaperStatus.ISSUED


def test_it_warns_of_the_usual_papers_that_are_not_issued(model):
    assert "Ullage report: Ship, after loading" in model.preview().notice.text


def test_drafts_are_previewed_but_not_issued(session):
    session.cargo().replace(loading())
    model = InspectionReportModel(session, collector(session)(unwatched))
    assert model.preview().pages.enclosed
    with pytest.raises(InnageError, match="Issue the job's papers first"):
        model.store(unwatched)


def test_cancelling_while_it_is_bound_takes_no_number(model):
    def cancel(done, total):
        if (done, total) == (1, 2):
            raise Cancelled

    with pytest.raises(Cancelled):
        model.store(cancel)
    assert len(Register().search()) == 2
