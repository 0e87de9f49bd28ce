"""The stop gauge in a tank's pane. The tank is the box of tables.py, where V = (10000 − ullage) / 10."""

import pytest
from support import job_document
from tables import box, trim_in_mm

from innage.storage import ship_library
from innage.viewmodels.cargo.stop_gauge import StopGaugeModel
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.notice import Severity

SETTINGS = {"commodity": "products", "base": "15C", "trim": "0", "air_convention": "table-56"}
OIL = {"ullage": "empty", "temperature": "15 C", "density": "801.1 kg/m3"}  # It weighs 0.8 MT/m³ in air.


@pytest.fixture
def stop(cli, session):
    cli(f"capacity import S {box()} --reference-height 10m")
    cli(f"capacity import S {trim_in_mm()} --stern negative")

    def model_for(target, cells=OIL, medium="air", rows_used=None, **settings):
        ship = ship_library.get("S")
        if rows_used is not None:
            ship = ship.excerpt(rows_used)
        rows = [{"tank": "1P", **cells}, {"tank": "Slop", "tov": "0 m3"}]
        session.cargo().replace(job_document(SETTINGS | settings, rows, ship=ship))
        model = StopGaugeModel(SurveyModel(session.cargo()))
        model.show_row(0)
        model.type("medium", medium)
        model.type("volume", target)
        return model

    return model_for


def test_a_volume_needs_no_reading_and_uses_the_trim_of_the_survey(stop):
    answer = stop("900.6", {}, trim="1 m stern").answer
    assert (answer.gauge.title, answer.gauge.text) == ("Stop ullage", "1,000 mm")
    assert [figure.text for figure in answer.others] == ["9,000 mm", "900.600 m³", "90.1 %"]
    assert "1 m by the stern" in answer.gauge.caption


@pytest.mark.parametrize(("medium", "target"), [("air", "400 MT"), ("vacuo", "400.55 MT")])
def test_a_weight_is_in_the_chosen_medium(stop, medium, target):
    assert stop(target, medium=medium).answer.gauge.text == "5,000 mm"


def test_a_weight_waits_for_its_medium(stop):
    answer = stop("400 MT", medium="").answer
    assert not answer.gauge.text and "in air or in vacuo" in answer.notice.text


@pytest.mark.parametrize("name", ["temperature", "density"])
def test_a_weight_says_what_is_missing(stop, name):
    answer = stop("400 MT", OIL | {name: ""}).answer
    assert not answer.gauge.text
    assert answer.notice.severity is Severity.PROMPT and name in answer.notice.text.lower()


def test_an_expected_temperature_is_used_and_is_not_put_in_the_job(stop, session):
    model = stop("400 MT", OIL | {"temperature": ""})
    document = session.cargo().document
    model.type("temperature", "15 C")
    assert model.answer.gauge.text == "5,000 mm"
    assert session.cargo().document is document


def test_an_expected_temperature_is_refused_if_a_typed_vcf_would_override_it(stop):
    model = stop("400 MT", OIL | {"typed_vcf": "1.0000"})
    model.type("temperature", "16 C")
    assert model.answer.gauge.text == ""
    assert "has a typed VCF" in model.answer.notice.text
    model.type("volume", "500 m3")
    assert model.answer.gauge.text == "5,000 mm"


def test_an_expected_trim_replaces_that_of_the_survey(stop):
    model = stop("900.6", {})
    assert (model.answer.gauge.text, model.placeholders()["trim"]) == ("994 mm", "even keel")
    model.type("trim", "1 m stern")
    assert (model.answer.gauge.text, model.answer.gauge.caption) == ("1,000 mm", "To be read at 1 m by the stern")


@pytest.mark.parametrize(("name", "text"), [("trim", "1"), ("temperature", "warm")])
def test_an_expected_value_that_cannot_be_read_gives_no_gauge(stop, name, text):
    model = stop("400 MT")
    model.type(name, text)
    assert (model.answer.gauge.text, model.answer.notice.severity) == ("", Severity.ERROR)


def test_an_expected_trim_is_not_taken_into_another_job(stop):
    model = stop("500")
    model.type("trim", "1 m stern")
    stop("500")
    model.show_row(0)
    assert model.answer.gauge.caption == "To be read at even keel"


def test_the_gsv_of_a_weight_is_given_with_its_own_tov(stop):
    answer = stop("400.01 MT").answer
    assert (answer.others[1].title, answer.others[1].text) == ("TOV at gauge", "500.000 m³")
    assert "a GSV of 500.013 m³, or a TOV of 500.013 m³ (VCF 1.00000)" in answer.explanation


def test_free_water_is_added_under_a_weight(stop):
    answer = stop("400 MT", OIL | {"ullage": "9 m", "water_gauge": "20 cm"}).answer
    assert answer.gauge.text == "4,800 mm" and "free water 20.000 m³" in answer.explanation


def test_a_water_gauge_that_cannot_be_looked_up_stops_a_weight(stop):
    assert not stop("400 MT", OIL | {"water_gauge": "20 cm"}).answer.gauge.text


def test_the_shell_and_the_roof_are_reversed(stop):
    """The roof displaces 8 / 0.8 = 10 m³, and (500 + 10) / 1.002 = 508.982 m³."""
    assert stop("400 MT", OIL | {"roof_weight": "8 MT", "tank_factor": "1.002"}).answer.gauge.text == "4,910 mm"


@pytest.mark.parametrize(("target", "gauge"), [("80 MT", "9,000 mm"), ("400 MT", "4,900 mm")])
def test_a_roof_counts_only_once_it_floats(stop, target, gauge):
    roof = {"roof_weight": "8 MT", "zone_bottom": "1.5 m", "zone_top": "1.8 m"}
    assert stop(target, OIL | roof).answer.gauge.text == gauge


def test_the_tape_correction_of_the_survey_is_taken_off_both_readings(stop):
    answer = stop("500", tape_correction="-3 mm").answer
    assert (answer.gauge.text, answer.others[0].text) == ("5,003 mm", "5,003 mm")


def test_typing_the_stop_gauge_into_the_survey_gives_the_target_weight(stop, session):
    """One millimetre holds less than 0.08 MT."""
    cells = OIL | {"temperature": "41.5 C", "ullage": "9 m", "free_water": "3 m3", "roof_weight": "8 MT"}
    model = stop("654.3 MT", cells, trim="1.7 m stern")
    survey = SurveyModel(session.cargo())
    survey.type(0, "ullage", f"{model.answer.gauge.copied} mm")
    assert float(survey.tank(0).results["weight_air"].value) == pytest.approx(654.3, abs=0.04)


def test_a_weight_of_lpg_is_said_to_be_of_the_liquid(stop):
    answer = stop("254 MT", OIL | {"density": "508 kg/m3"}, "vacuo", commodity="lpg").answer
    assert answer.gauge.text == "5,000 mm" and "without the vapour" in answer.explanation


def test_the_shrinkage_and_the_air_factor_of_lpg_are_reversed(stop):
    """253.492 / 0.998 = 254 MT in vacuo, which is 500 m³, and 500 / 0.99 = 505.05 m³."""
    cells = OIL | {"density": "508 kg/m3", "shrinkage": "0.99"}
    assert stop("253.492 MT", cells, commodity="lpg", air_factor="0.998").answer.gauge.text == "4,949 mm"


def test_a_weight_that_does_not_fit_is_refused_with_its_volume(stop):
    assert stop("880 MT").answer.notice.text.startswith("The target's TOV, 1,100.000 m³, is outside the tables")


def test_a_job_that_carries_only_some_rows_asks_for_the_tables(stop):
    assert "Import the tables" in stop("500", rows_used=()).answer.notice.text


def test_a_tank_without_tables_has_no_stop_gauge(stop):
    model = stop("500")
    assert model.has_tables(0) and not model.has_tables(1)


def test_the_target_changes_nothing_in_the_job(stop, session):
    model = stop("500")
    document = session.cargo().document
    model.type("volume", "400 MT")
    assert session.cargo().document is document
