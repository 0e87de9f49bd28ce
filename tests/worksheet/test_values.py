"""Reading a calculator's inputs: which are missing, which are invalid, and what was warned of."""

from decimal import Decimal

import pytest
from support import calculate

from innage.engine.errors import InputError, MissingInput
from innage.worksheet.fields import ParseContext
from innage.worksheet.standard_fields import DENSITY, VOLUME
from innage.worksheet.warnings import RegroupedNumber
from innage.worksheet.worksheet import MPMS_11_5_1, read_fields


def read(**inputs):
    return read_fields([DENSITY, VOLUME], inputs, ParseContext(), [])


def test_only_a_required_blank_is_missing():
    assert read().missing == {"density"}


def test_using_a_missing_input_raises_its_error():
    with pytest.raises(MissingInput, match="density: is needed"):
        read()["density"]


def test_a_missing_input_can_be_made_optional():
    values = read()
    values.mark_optional("density")
    assert (values["density"], values.errors, values.missing) == (None, {}, set())


def test_an_invalid_input_is_not_made_optional():
    values = read()
    values.set_error("density", "is not a number")
    values.mark_optional("density")
    with pytest.raises(InputError, match="is not a number"):
        values["density"]


def test_a_copy_does_not_change_the_original():
    values = read()
    values.copy().mark_optional("density")
    assert (values.missing, values.errors) == ({"density"}, {"density": "is needed"})


def test_a_calculation_tells_missing_inputs_from_invalid_ones():
    calculation = calculate("vcf", density="heavy", commodity="crude")
    assert calculation.errors.keys() == {"density", "temperature"}
    assert calculation.missing == {"temperature"}


def test_a_regrouped_number_points_to_its_field():
    calculation = calculate("units", value="24,386 bbl", to="m3")
    assert calculation.warnings == (RegroupedNumber("24,386", Decimal(24386), "value", "Quantity", "24.386 bbl"),)


def test_advice_is_not_printed_on_paper():
    (warning,) = calculate("units", value="24,386 bbl", to="m3").warnings
    assert not warning.on_paper


def test_a_typed_vcf_is_marked_as_typed():
    assert calculate("vcf", vcf="0.99", base="15C").results["vcf"].typed


def test_a_standard_that_is_used_only_for_rounding_is_listed():
    assert calculate("vcf", vcf="0.99", base="15C", volume="100 m3").standards == (
        f"{MPMS_11_5_1}, Table 1, for rounding",
    )
