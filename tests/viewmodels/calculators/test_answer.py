from decimal import Decimal

import pytest

from innage.viewmodels.calculators import results
from innage.viewmodels.tabs import CALCULATOR_SPECS

TOLUENE = {"product": "toluene", "temperature": "15 C", "density": "0.8 g/mL"}


@pytest.fixture
def answer(session):
    def of(name, inputs):
        form = session.sample_form(name)
        form.fill(inputs)
        return CALCULATOR_SPECS[name].answer(form)

    return of


@pytest.mark.parametrize(
    ("inputs", "caption"),
    [
        ({}, "Needs the density"),
        ({"density": "850"}, "Needs the quantity"),
        ({"density": "8x5", "quantity": "1000"}, "Check the density"),
    ],
)
def test_a_missing_figure_names_the_input_that_it_needs(answer, inputs, caption):
    bulk = answer("convert", inputs).bulk
    assert (bulk.text, bulk.caption) == ("", caption)


def test_a_density_and_a_quantity_give_metric_tons(answer):
    assert answer("convert", {"density": "850", "quantity": "1000"}).lead.text == "850.0000 MT"


def test_a_gravity_needs_no_commodity_under_the_metric_base(answer):
    tons = 1000 * 0.158987294928 * 141.5 / 166.5 * 0.999016
    assert answer("convert", {"density": "35 API", "quantity": "1000 bbl"}).lead.text == f"{tons:.4f} MT"


def test_intraconversion_has_its_factor_with_only_a_density(session, answer):
    session.choose_unit_system("us")
    assert answer("convert", {"density": "58.61"}).factor.text == "0.1163516598 LT/bbl"  # API MPMS 11.5.1, 4.12


def test_with_no_quantity_the_density_in_the_other_units_leads(answer):
    assert answer("convert", {"density": "35 API"}).lead.text == f"{141.5 / 166.5 * 999.016:.2f} kg/m³"


def test_with_no_volume_the_reduced_reading_leads(answer):
    reading = {"reading": "36.6 API", "temperature": "80 F", "commodity": "crude", "instrument": "digital"}
    assert answer("hydrometer", reading | {"base": "60F"}).lead.text == "35.0 API"


def test_an_invalid_volume_blanks_the_lead_instead_of_showing_the_factor(answer):
    assert answer("aromatic", TOLUENE | {"volume": "x"}).lead.text == ""


def test_the_volume_that_a_weight_fills_leads(answer):
    assert answer("aromatic", TOLUENE | {"weight": "8000 kg"}).lead[:2] == ("Observed volume", "10,000 L")


def test_a_figure_is_copied_as_a_bare_number(answer):
    assert answer("aromatic", TOLUENE | {"volume": "12500"}).lead.copied == "12500"


@pytest.mark.parametrize(("places", "caption"), [("", "Rounded by Table 1"), ("3", "Rounded to 3 decimal places")])
def test_the_caption_names_the_rule_of_rounding(answer, places, caption):
    assert answer("convert", {"density": "850", "quantity": "1000", "ton_places": places}).lead.caption == caption


@pytest.fixture
def intraconversion_cells(session):
    """Return the cells of each table for the example of API MPMS 11.5.1, 4.12, by the table's title."""
    form = session.model("convert")
    form.load({"density": "58.61 API", "quantity": "361,901.00 bbl", "to": "LT"})
    tables = results.units_then_results(form.calculation)
    return {table.title: [cell for row in table.rows for cell in row] + [table.note] for table in tables}


def test_intraconversion_shows_the_cargo_in_every_unit(intraconversion_cells):
    assert Decimal("42783.4818") in intraconversion_cells["This cargo in every unit"]


def test_intraconversion_shows_all_factors(intraconversion_cells):
    assert Decimal("6.205421857") in intraconversion_cells["All factors"]


def test_the_factors_say_that_others_need_a_commodity(intraconversion_cells):
    assert "commodity" in str(intraconversion_cells["All factors"])
