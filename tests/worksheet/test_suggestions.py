"""The corrections that a calculation offers for an error or a warning."""

from decimal import Decimal

import pytest
from support import calculate

from innage import calculators
from innage.worksheet.fields import ParseContext
from innage.worksheet.warnings import Suggestion


def convert(mark=".", **inputs):
    return calculators.get("convert").calculate(inputs, ParseContext(mark))


@pytest.mark.parametrize(("mark", "likely"), [(".", "0.85 kg/L"), (",", "0,85 kg/L")])
def test_a_density_in_the_wrong_unit_suggests_the_likely_unit(mark, likely):
    calculation = convert(mark, density="0.85 kg/m3", base="15C")
    assert calculation.suggestions == {"density": Suggestion(f"Use {likely}", "density", likely)}


@pytest.mark.parametrize(("mark", "typed"), [(".", "361,901 MT"), (",", "361.901 MT")])
def test_the_suggestion_for_a_regrouped_number_is_read_as_a_decimal(mark, typed):
    suggested = convert(mark, density="35 API", quantity=typed, to="MT").suggestions["quantity"].text
    corrected = convert(mark, density="35 API", quantity=suggested, to="MT")
    assert corrected.results["quantity"].value == Decimal("361.901")
    assert not corrected.suggestions


@pytest.mark.parametrize(("mark", "temperature", "volume"), [(".", "31,7 C", "35.129 L"), (",", "31.7 C", "35,129 L")])
def test_a_volume_is_questioned_when_another_input_has_the_other_decimal_mark(mark, temperature, volume):
    calculation = calculate("aromatic", mark, product="p-xylene", temperature=temperature, volume=volume)
    assert calculation.suggestions["volume"].text == "35129 L"


def test_a_volume_is_not_questioned_when_every_input_has_one_decimal_mark():
    assert not calculate("aromatic", product="p-xylene", temperature="31.7 C", volume="35.129 m3").warnings
