"""What is typed for one parcel's certificate, or for a letter, is kept for that paper and no other."""

from pathlib import Path

import pytest
from cargo_models import open_job, running
from support import job_document

from innage.importers import example
from innage.viewmodels.certificate import CertificateModel

TYPED = {"remarks": "Sampled after loading.", "client": "Second buyer"}


@pytest.fixture
def session(qapp):
    with running() as started:
        started.cargo().replace(example.job())
        yield started


def paper(session, parcel, protest=False):
    return CertificateModel(session, ["cargo"], protest, parcel)


def type_and_close(model, details):
    model.details |= details
    model.remember()


def test_a_parcels_remarks_are_there_when_its_certificate_is_opened_again(session):
    type_and_close(paper(session, "Gasoil"), TYPED)
    assert paper(session, "Gasoil").details.items() >= TYPED.items()


def test_a_parcels_remarks_are_saved_with_the_job(session):
    type_and_close(paper(session, "Gasoil"), TYPED)
    session.cargo().save(Path("job.innage"))
    session.cargo().replace(job_document({}))
    open_job(session, "job.innage")
    assert paper(session, "Gasoil").details.items() >= TYPED.items()


@pytest.mark.parametrize("other", ["Gasoline", ""])
def test_a_parcels_remarks_do_not_follow_to_another_certificate(session, other):
    model = paper(session, "Gasoil")
    model.details |= TYPED
    model.choose_parcel(other)
    assert not model.draft().details.keys() & TYPED.keys()
    model.remember()
    assert paper(session, "Gasoil").details.items() >= TYPED.items()


def test_a_letter_that_was_not_issued_keeps_its_wording(session):
    letter = {"To": "The Master", "Wording": "We protest."}
    type_and_close(paper(session, "Gasoil", protest=True), letter)
    assert paper(session, "Gasoil", protest=True).details.items() >= letter.items()
    assert not paper(session, "Gasoil").details.keys() & letter.keys()
