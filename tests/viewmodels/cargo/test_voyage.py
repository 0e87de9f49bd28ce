import pytest
from whole_jobs import GASOIL, GASOLINE, SHIP_AFTER, SHIP_BEFORE, new_job, tank, with_declared, with_tanks

from innage.cargo.identity import parcel_id
from innage.cargo.kinds import Operation
from innage.viewmodels.cargo.voyage import VoyageModel


@pytest.fixture
def model(session):
    job = with_tanks(new_job(Operation.DISCHARGE), SHIP_BEFORE, tank("1P", 1000))
    job = with_declared(with_tanks(job, SHIP_AFTER, tank("1P", 4)), "850 MT", "weight_vacuo")
    session.cargo().replace(with_declared(job, "1000 m3"))
    return VoyageModel(session.cargo())


def test_the_first_bill_of_lading_gives_the_total_and_the_unit(model):
    assert (model.bases()[model.basis], model.units["obq"]) == ("Gross in vacuo, MT (B/L)", "MT")


def test_a_blank_field_shows_the_jobs_figure_and_its_source(model):
    analysis = model.analysis()
    assert model.placeholder(analysis, "rob") == "3.400"
    assert model.note(analysis, "rob").text == "From the job: Ship, after discharge"


def test_it_says_what_it_still_needs(model):
    assert model.figures(model.analysis())[0].caption == "Needs: OBQ, Sailing, Outturn."


def test_the_load_port_is_typed_if_it_was_not_attended(model):
    for name, text in (("obq", "2"), ("sailing", "853"), ("outturn", "846")):
        model.type(name, text)
    assert model.figures(model.analysis())[0].text == "−4.000 MT"


def test_a_figure_that_replaces_the_jobs_is_marked(model):
    model.type("rob", "5")
    assert model.note(model.analysis(), "rob").text == "This replaces the job's figure, 3.400."


def test_a_typed_figure_stays_with_its_own_total(model):
    model.type("sailing", "853")
    model.choose_basis("gsv m3")
    assert (model.texts["sailing"], model.units["sailing"]) == ("", "m3")
    model.choose_basis("weight_vacuo MT")
    assert (model.texts["sailing"], model.units["sailing"]) == ("853", "MT")


def test_the_load_vef_holds_for_every_total(model):
    model.type("vef", "1.001")
    model.choose_basis("gsv m3")
    assert model.texts["vef"] == "1.001"


def test_each_parcel_has_its_own_figures(model, session):
    session.cargo().replace(new_job(Operation.DISCHARGE, Gasoil=GASOIL, Gasoline=GASOLINE))
    model.type("sailing", "853")
    model.show_parcel(parcel_id("Gasoline"))
    model.type("sailing", "400")
    typed = [(entry.parcel, entry.sailing) for entry in session.cargo().document.load_port]
    assert typed == [("Gasoil", "853 m³"), ("Gasoline", "400 m³")]
