import pytest

from innage.viewmodels.notice import Severity
from innage.viewmodels.own_products import AromaticsModel, ChemicalsModel

REFORMATE = {"name": "Reformate", "density_unit": "kg/m3", "points": "10\t870\n20\t860\n30\t850\n40\t840"}
PALM_OIL = {"name": "Palm oil", "method": "table", "density_unit": "g/mL", "points": "40\t0.8990\n50\t0.8920"}


def filled(model, inputs):
    for key, text in inputs.items():
        model.set_input(key, text)
    return model


@pytest.fixture
def saved(session):
    model = filled(AromaticsModel(session), REFORMATE)
    assert model.save()
    return model


@pytest.mark.parametrize("model_type", [AromaticsModel, ChemicalsModel])
def test_an_empty_form_is_not_ready_but_has_no_error(session, model_type):
    model = model_type(session)
    assert (model.is_ready, model.notice.severity) == (False, Severity.INFO)


def test_too_few_measurements_are_an_error(session):
    model = filled(AromaticsModel(session), REFORMATE | {"points": "10\t870"})
    assert (model.is_ready, model.notice.severity) == (False, Severity.ERROR)


def test_a_product_without_a_name_is_not_saved(session):
    model = filled(AromaticsModel(session), REFORMATE | {"name": ""})
    assert (model.save(), session.context.products) == (False, {})


def test_a_saved_aromatic_can_be_used(session, saved):
    saved.use_saved()
    calculator = session.model("aromatic")
    calculator.load({"temperature": "30 C"}, keep_others=True)
    assert str(calculator.calculation.results["vcf"].value) == f"{850 / 865:.5f}"


def test_a_new_product_cannot_take_a_saved_ones_name(session, saved):
    model = filled(AromaticsModel(session), REFORMATE)
    model.save()
    assert "exists already" in model.notice.text


def test_a_selected_product_can_be_saved_again(session, saved):
    model = AromaticsModel(session)
    model.select("Reformate")
    model.set_input("degree", "1")
    model.save()
    assert len(session.context.products["Reformate"].coefficients) == 2


def test_a_product_can_be_removed(session, saved):
    saved.select("Reformate")
    saved.remove_selected()
    assert session.context.products == {}


def test_an_aromatic_is_not_listed_with_the_chemicals(session, saved):
    assert list(ChemicalsModel(session).saved_products) == [""]


def test_a_table_must_say_whether_it_is_in_air(session):
    assert "air or in vacuo" in filled(ChemicalsModel(session), PALM_OIL).notice.text


def test_selecting_a_chemical_shows_how_it_is_corrected(session):
    filled(ChemicalsModel(session), PALM_OIL | {"density_in": "air"}).save()
    model = ChemicalsModel(session)
    model.select("Palm oil")
    assert (model.uses_table, model.inputs["density_in"]) == (True, "air")
