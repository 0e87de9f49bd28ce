from dataclasses import replace

import pytest
from whole_jobs import SHIP_AFTER, SHIP_BEFORE, new_job, tank, with_declared, with_tanks

from innage.progress import unwatched
from innage.viewmodels.cargo.explanation import ExplanationModel
from innage.viewmodels.cargo.ullage_import import UllageImportModel
from innage.viewmodels.columns import Spreadsheet

THEIR_SHEET = [["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"], ["1P", "10000", "30", "752"]]


def job():
    job = with_tanks(new_job(Lot={"commodity": "products", "density": "752"}), SHIP_BEFORE, tank("1P", "empty"))
    job = with_tanks(job, SHIP_AFTER, tank("1P", 10000, temperature="31.75"))
    return with_declared(with_declared(job, "9799.000 m3"), "7400 MT", "weight_air")  # Table 54B gives 0.9799.


@pytest.fixture
def model(session):
    session.cargo().replace(job())
    explanation = ExplanationModel(session)
    explanation.choose_line(None)
    explanation.search(unwatched)
    return explanation


def import_their_sheet(model):
    target = model.new_import_target()
    UllageImportModel(Spreadsheet.from_paste(THEIR_SHEET), target).apply()
    model.use_their_survey(target)
    model.search(unwatched)


def test_the_summary_names_the_convention_that_fits(model):
    assert "is this sheet by the 1980 Table 54B" in model.summary


def test_another_line_shows_nothing_stale(model):
    model.choose_line(list(model.lines())[1])
    assert (model.explanation_labels, model.detail(0).waterfall, model.clipboard_text()) == ([], None, "")


def test_an_edit_of_the_readings_ends_the_explanation(model, session):
    session.cargo().edit(with_tanks(session.cargo().document, SHIP_AFTER, tank("1P", 9000)))
    assert session.difference.finding(model.compared) is None


def test_an_edit_of_the_details_keeps_the_explanation(model, session):
    session.cargo().edit(replace(session.cargo().document, details={"client": "Acme"}))
    assert session.difference.finding(model.compared).explanations


def test_a_search_that_is_stopped_leaves_no_finding(model):
    def progress(done, total):
        if 0 < done < total:
            raise KeyboardInterrupt

    model.choose_line(list(model.lines())[1])
    with pytest.raises(KeyboardInterrupt):
        model.search(progress)
    assert model.finding is None


def test_their_sheet_is_compared_with_ours_and_leaves_the_job_alone(model, session):
    ours = session.cargo().document
    import_their_sheet(model)
    assert [row[2:] for row in model.detail(0).tables[0].rows] == [("31.75 °C", "30 °C")]
    assert session.cargo().document == ours


def test_their_sheet_is_not_used_for_another_line(model):
    import_their_sheet(model)
    model.choose_line(list(model.lines())[1])
    model.search(unwatched)
    assert model.finding.readings is None


def test_a_job_with_no_difference_says_so(session):
    session.cargo().replace(new_job())
    model = ExplanationModel(session)
    model.choose_line(None)
    assert "no difference to explain" in model.summary


def test_their_sheet_keeps_its_figures_when_the_decimal_mark_changes(model, session):
    target = model.new_import_target()
    sheet = [THEIR_SHEET[0], ["1P", "10000", "30.125", "752.0"]]
    UllageImportModel(Spreadsheet.from_paste(sheet), target).apply()
    model.use_their_survey(target)
    session.cargo().set_context(session.context._replace(mark=","))
    model.search(unwatched)
    assert [row[2:] for row in model.detail(0).tables[0].rows] == [("31,75 °C", "30,125 °C")]
