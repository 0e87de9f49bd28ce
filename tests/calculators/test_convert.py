"""What Intraconversion gives before it has a quantity, and what it says about the base of a volume."""

from decimal import Decimal

import pytest

from innage.calculators import convert
from innage.worksheet.fields import ParseContext


def calculate(**inputs):
    return convert.CALCULATOR.calculate(inputs, ParseContext())


def test_a_density_alone_gives_the_factor():
    """API MPMS 11.5.1, 4.12: 361,901.00 bbl of 58.61 API weigh 42,107.7820 LT."""
    factor = convert.factor_between({"density": "58.61 API"}, ParseContext(), "bbl", "LT")
    assert factor.unit == "LT/bbl"
    assert round(factor.value * 361901, 4) == Decimal("42107.7820")


def test_a_factor_that_needs_a_commodity_is_none_without_one():
    assert convert.factor_between({"density": "58.61 API"}, ParseContext(), "bbl", "m3") is None


def test_a_density_is_given_in_pounds_per_gallon():
    """Water, which is 10 API, is 0.999016 g/mL × 8.345404452."""
    assert calculate(density="10 API").results["density_lb_gal"].value == Decimal("8.33719")


@pytest.mark.parametrize(
    ("base", "quantity", "to", "warned"),
    [
        ("20C", "1 m3", "MT", True),
        ("20C", "1 MT", "L", True),
        ("20C", "1 bbl", "MT", False),
        ("15C", "1 L", "kg", False),
    ],
)
def test_a_metric_volume_under_a_base_of_20_c_is_said_to_be_at_15_c(base, quantity, to, warned):
    calculation = calculate(density="850 kg/m3", commodity="crude", base=base, quantity=quantity, to=to)
    assert (convert.MetricVolumesAt15C() in calculation.warnings) == warned
