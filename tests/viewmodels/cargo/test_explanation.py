from dataclasses import replace
from decimal import Decimal

import pytest
from whole_jobs import SHIP_AFTER, SHIP_BEFORE, bunkering, new_job, tank, with_declared, with_settings, with_tanks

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
    _, by_volume = explanation.lines()
    explanation.choose_line(by_volume)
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
    model.choose_line(next(iter(model.lines())))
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

    model.choose_line(next(iter(model.lines())))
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
    model.choose_line(next(iter(model.lines())))
    model.search(unwatched)
    assert model.finding.readings is None


@pytest.fixture
def barge(session):
    """Return the model for the barge against the delivery note. Our tanks inherit their density from the parcel."""
    session.cargo().replace(bunkering())
    model = ExplanationModel(session)
    model.choose_line(list(model.lines())[1])
    return model


def import_barge_tank(model, volume, temperature="15"):
    target = model.new_import_target()
    sheet = [THEIR_SHEET[0], ["1", volume, temperature, "951"]]
    UllageImportModel(Spreadsheet.from_paste(sheet), target).apply()
    model.use_their_survey(target)
    model.search(unwatched)


def test_one_sheet_of_a_transfer_explains_its_part_of_the_difference(barge):
    import_barge_tank(barge, "1100")
    assert barge.finding.gap.stops == (
        ("Ours", Decimal("942.4")),
        ("Densities", Decimal("943.492")),  # 1092 × 0.951 − 100 × 0.95
        ("Other readings", Decimal("951.1")),  # 1100 × 0.951 − 100 × 0.95
        ("Not explained", 951),
    )
    assert 'our own readings were used for "Barge, after bunkering"' in barge.summary


def test_their_temperatures_have_a_step_of_their_own(barge):
    import_barge_tank(barge, "1092", temperature="5")
    label, figure = barge.finding.gap.stops[1]
    # Table 54B: 186.9696 / 950² + 0.4862 / 950 = 0.000719 per °C, so the VCF is 1.0072. 1092 × 0.0072 × 0.95 = 7.47.
    assert label == "Temperatures"
    assert abs(figure - Decimal("942.4") - Decimal("7.47")) < Decimal("0.06")


def test_their_two_sheets_are_used_together(barge):
    import_barge_tank(barge, "1100")
    import_barge_tank(barge, "100")
    assert barge.finding.gap.stops[-1] == ("Other readings", 951)
    assert "agrees with their own sheet" in barge.summary


def test_their_densities_replace_our_transfer_density(barge, session):
    session.cargo().edit(with_settings(bunkering(), transfer_density="950 kg/m3"))
    import_barge_tank(barge, "1092")
    import_barge_tank(barge, "100")
    assert barge.finding.gap.stops[1:] == (("Densities", Decimal("943.392")), ("Not explained", 951))  # 992 × 0.951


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
