from decimal import Decimal

import pytest

from innage.viewmodels import results

WEIGHT_OF_TOLUENE = {"product": "toluene", "temperature": "15 C", "density": "0.8 g/mL", "weight": "8000 kg"}


def cards(model):
    return [results.card_text(card, model) for card in model.calculator.cards]


@pytest.mark.parametrize(
    ("inputs", "caption"),
    [
        ({}, "Needs the density"),
        ({"density": "35"}, "Needs the quantity"),
        ({"density": "3x5", "quantity": "1000"}, "Check the density"),
    ],
)
def test_a_card_without_a_figure_names_the_input_that_it_needs(session, inputs, caption):
    model = session.model("convert")
    model.load(inputs)
    assert [(card.figure, card.caption) for card in cards(model)] == [("", caption)] * 3


def test_a_density_and_a_quantity_give_metric_tons(session):
    model = session.model("convert")
    model.load({"density": "35", "quantity": "1000"})
    tons = 1000 * 0.158987294928 * 141.5 / 166.5 * 0.999016
    assert cards(model)[2].figure == f"{tons:.4f} MT"


def test_the_volume_that_a_weight_fills_has_a_card(session):
    model = session.model("aromatic")
    model.load(WEIGHT_OF_TOLUENE)
    assert cards(model)[3][:2] == ("Observed volume", "10,000 L")


@pytest.fixture
def intraconversion_cells(session):
    """Return the cells of each table for the example of API MPMS 11.5.1, 4.12, by the table's title."""
    model = session.model("convert")
    model.load({"density": "58.61", "quantity": "361,901.00", "to": "LT"})
    tables = results.units_then_densities(model)
    return {table.title: [cell for row in table.rows for cell in row] + [table.note] for table in tables}


def test_intraconversion_shows_the_cargo_in_every_unit(intraconversion_cells):
    assert Decimal("42783.4818") in intraconversion_cells["This cargo in every unit"]


def test_intraconversion_shows_all_factors(intraconversion_cells):
    assert Decimal("6.205421857") in intraconversion_cells["All factors"]


def test_the_factors_say_that_others_need_a_commodity(intraconversion_cells):
    assert "commodity" in str(intraconversion_cells["All factors"])


def test_a_result_on_a_card_is_not_listed_again(session):
    model = session.model("vcf")
    model.load(model.calculator.example)
    labels = [row[0] for row in results.results_then_tables(model)[0].rows]
    assert labels
    assert model.calculation.results["vcf"].label not in labels
