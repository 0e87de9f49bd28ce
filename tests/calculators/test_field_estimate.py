"""The check that the product of Patel's field estimate suits the sample."""

import pytest

from innage.calculators import hydrometer
from innage.worksheet.fields import ParseContext

SAMPLE = {"temperature": "30 C", "commodity": "products", "instrument": "glass-15C", "base": "15C"}


def calculate(reading, estimate, **changes):
    inputs = SAMPLE | {"reading": f"{reading} kg/m3", "estimate": estimate} | changes
    return hydrometer.CALCULATOR.calculate(inputs, ParseContext())


@pytest.mark.parametrize(("reading", "product"), [(727, "gasoline"), (792, "jet"), (834, "gasoil")])
def test_patels_own_samples_get_no_warning(reading, product):
    assert not calculate(reading, product).warnings


def test_a_jet_sample_estimated_as_gasoline_suggests_jet():
    assert calculate(792, "gasoline").suggestions["estimate"].text == "jet"


def test_a_fuel_oil_gets_a_warning_and_no_suggestion():
    calculation = calculate(960, "gasoil")
    assert "810 to 900 kg/m³" in str(calculation.warnings[0])
    assert not calculation.suggestions


def test_a_crude_oil_gets_a_warning():
    assert calculate(834, "gasoil", commodity="crude").warnings == (hydrometer.EstimateNeedsRefinedProduct(),)
