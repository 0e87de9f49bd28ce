"""Which results are listed for people to read, what they cite, and how the working is divided."""

import pytest

from innage import calculators
from innage.worksheet.fields import ParseContext
from innage.worksheet.render import certified


def example(name, **changes):
    calculator = calculators.get(name)
    return calculator.calculate({**calculator.example, **changes}, ParseContext())


@pytest.mark.parametrize("edition", ["2004", "1980", "1952"])
def test_results_that_repeat_others_are_not_listed(edition):
    calculation = example("vcf", temperature="80 F", edition=edition)
    repeats = {"ctl", "vcf_other_edition", "standard_volume_other_edition", "edition_difference"}
    assert repeats <= calculation.results.keys()
    assert not (repeats | {"cpl", "fp"}) & certified(calculation).keys()


def test_the_factors_of_pressure_are_listed_with_a_pressure():
    assert {"ctl", "cpl", "fp"} <= certified(example("vcf", pressure="100 psig")).keys()


def test_the_command_line_prints_the_editions_with_the_working(cli):
    assert "Editions" in cli("vcf --density 35API --commodity crude --temperature 80F --working").out
