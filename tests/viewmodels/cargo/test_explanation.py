import pytest
from support import job_document

from innage.progress import unwatched
from innage.viewmodels.cargo.explanation import ExplanationModel
from innage.viewmodels.cargo.ullage_import import UllageImportModel
from innage.viewmodels.columns import Spreadsheet

TANK = {"tank": "1P", "tov": "10000 m3", "temperature": "31.75 C", "density": "752 kg/m3"}
SETTINGS = {"commodity": "products", "base": "15C", "reference": "9799.000 m3", "compare": "gsv"}  # Table 54B: 0.9799


@pytest.fixture
def model(session):
    session.cargo().replace(job_document(SETTINGS, (TANK,)))
    explanation = ExplanationModel(session)
    explanation.search(unwatched)
    return explanation


def test_the_summary_names_the_convention_that_fits(model):
    assert "is this sheet by the 1980 Table 54B" in model.summary


def test_nothing_stale_is_shown_until_a_new_search_has_finished(model):
    model.choose_parcel("")
    assert (model.explanation_labels, model.detail(0).waterfall, model.clipboard_text()) == ([], None, "")


def test_an_edit_of_the_job_ends_the_explanation(model, session):
    assert session.difference.is_explained
    session.cargo().set_cells([(0, "tov", "9000")])
    assert not session.difference.is_explained


def test_their_sheet_is_compared_with_ours_and_leaves_the_job_alone(model, session):
    ours = session.cargo().job()
    block = [["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"], ["1P", "10000", "30", "752"]]
    target = model.new_import_target()
    UllageImportModel(Spreadsheet.from_paste(block), target).apply()
    model.use_their_survey(target)
    model.search(unwatched)
    assert model.detail(0).tables[0].title == "Readings that differ"
    assert session.cargo().job() == ours
