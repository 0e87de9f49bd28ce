"""What is typed for a paper goes into the job, either for all its papers or for that paper and no other."""

from pathlib import Path

import pytest

from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.importers import example
from innage.storage import jobs
from innage.viewmodels.cargo.paper import PaperModel

TYPED = {"remarks": "Sampled after loading.", "client": "Second buyer"}
GASOIL = PaperKey(PaperKind.QUANTITY, parcel="Gasoil")
SUMMARY = PaperKey(PaperKind.SUMMARY)


@pytest.fixture(autouse=True)
def job(session):
    session.cargo().replace(example.job())


def type_and_close(model, details):
    model.details |= details
    model.remember()


def test_a_detail_that_is_typed_once_reaches_every_paper(session):
    type_and_close(PaperModel(session, GASOIL), {"place": "Fujairah", "other_party": "A. Mate"})
    assert session.cargo().document.details["place"] == "Fujairah"
    assert PaperModel(session, SUMMARY).draft().details["other_party"] == "A. Mate"


def test_a_parcels_remarks_are_saved_with_the_job(session):
    type_and_close(PaperModel(session, GASOIL), TYPED)
    session.job_files().save_copy(Path("job.innage"))
    session.cargo().replace(jobs.load(Path("job.innage"))[0])
    assert PaperModel(session, GASOIL).details.items() >= TYPED.items()


@pytest.mark.parametrize("other", [GASOIL._replace(parcel="Gasoline"), SUMMARY])
def test_a_parcels_remarks_do_not_follow_to_another_paper(session, other):
    type_and_close(PaperModel(session, GASOIL), TYPED)
    assert not PaperModel(session, other).draft().details.items() & TYPED.items()


def test_a_letter_that_was_not_issued_keeps_its_wording(session):
    letter = {"To": "The Master", "Wording": "We protest."}
    protest = GASOIL._replace(kind=PaperKind.PROTEST)
    type_and_close(PaperModel(session, protest), letter)
    assert PaperModel(session, protest).details.items() >= letter.items()
    assert not PaperModel(session, GASOIL).details.keys() & letter.keys()


def test_the_working_is_left_out_until_it_is_asked_for(session):
    assert PaperModel(session, PaperKey(PaperKind.SHORE, "shore")).draft().brief
