"""The pairs of units that the Units calculator offers."""

import pytest

from innage.calculators import units
from innage.worksheet.fields import ParseContext


@pytest.mark.parametrize("unit", units.UNITS)
def test_the_partners_of_a_unit_are_those_that_it_converts_to(unit):
    def converts(to):
        return not units.CALCULATOR.calculate({"value": f"1 {unit}", "to": to}, ParseContext()).errors

    assert units.partner_units(unit) == tuple(filter(converts, units.UNITS))


@pytest.mark.parametrize("unit", units.UNITS)
def test_the_default_partner_is_another_unit_of_the_same_kind(unit):
    assert units.default_partner(unit) in set(units.partner_units(unit)) - {unit}
