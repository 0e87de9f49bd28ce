from dataclasses import replace

import pytest
from whole_jobs import SETTINGS, SHIP_AFTER, loading, tank, with_declared, with_tanks

from innage.cargo.attendance import structure
from innage.cargo.quantities import Total
from innage.engine.errors import InnageError
from innage.viewmodels.cargo.parcel import ParcelForm


@pytest.fixture
def model(session):
    session.cargo().replace(with_declared(loading(), "2000 m3"))
    return session.cargo()


@pytest.fixture
def form(model):
    return ParcelForm(model)


def weight(model, parcel=0):
    return model.report.parcels[parcel].figures[0].quantities[Total.WEIGHT_VACUO].value


def test_one_density_serves_every_survey(model, form):
    form.type("density", "800")
    assert [figure.quantities[Total.WEIGHT_VACUO].value for figure in model.report.parcels[0].figures] == [1592, 1600]


def test_a_blank_density_is_typed_in_the_unit_of_the_job(model, form):
    form.add("Jet")
    form.type("density", "800")
    assert model.document.parcels["Jet"] == {"density": "800 kg/m³"}


def test_a_second_parcel_leaves_the_tanks_and_the_bill_with_the_first(model, form):
    form.add("Jet")
    assert (weight(model), len(model.report.parcels[0].declared)) == (1691.5, 1)


def test_a_renamed_parcel_keeps_its_tanks_and_its_bill(model, form):
    form.add("Jet")
    form.choose(next(iter(form.choices())))
    form.rename("Lot 7")
    summary = model.report.parcels[0]
    assert (summary.label, weight(model), len(summary.declared)) == ("Lot 7", 1691.5, 1)


def test_a_renamed_parcel_keeps_the_commodity_that_its_old_name_gave(model, form):
    model.edit(replace(model.document, parcels={"Gasoil": {"density": "850"}}))
    form.rename("Lot 7")
    assert weight(model) == 1691.5


def test_a_name_that_another_parcel_has_is_refused(form):
    with pytest.raises(InnageError, match="already"):
        form.add("GAS OIL")


def test_a_parcel_that_a_tank_holds_cannot_be_removed(form):
    with pytest.raises(InnageError, match="holds Gasoil"):
        form.remove()


def test_a_parcel_that_no_tank_holds_can_be_removed(model, form):
    form.add("Jet")
    form.remove()
    assert list(model.document.parcels) == ["Gasoil"]


def test_naming_the_cargo_of_a_sheet_keeps_its_figures(model, form):
    model.replace(with_tanks(structure.new_job(None, SETTINGS), SHIP_AFTER, tank("1P", 100)))
    form.type("commodity", "products")
    form.type("density", "950")
    form.rename("VLSFO")
    assert (model.report.parcels[0].label, weight(model)) == ("VLSFO", 95)
