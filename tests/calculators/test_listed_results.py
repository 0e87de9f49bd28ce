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


def test_an_aromatic_result_cites_d1555m_first():
    sources = [result.source for result in certified(example("aromatic")).values()]
    assert all(source.startswith("ASTM D1555M") for source in sources)
    assert sources[-1] == "ASTM D1555M, 6.2; rounding: API MPMS 11.5.1, Table 1"


def test_an_aromatic_lists_11_5_1_only_for_rounding():
    rounding = "API MPMS 11.5.1 (first edition, 2009), Table 1, for rounding"
    assert example("aromatic").standards == ("ASTM D1555M-16", rounding)


def test_petroleum_cites_11_1_for_its_volume_and_11_5_1_for_its_weight():
    calculation = example("vcf")
    assert calculation.results["standard_volume"].source.startswith("API MPMS 11.1.6;")
    assert calculation.results["weight_air"].source.startswith("API MPMS 11.5.1, 4.")
    assert calculation.standards == ("API MPMS 11.1-2004", "API MPMS 11.5.1 (first edition, 2009)")


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("vcf", {}),
        ("vcf", {"edition": "1980", "temperature": "80 F"}),
        ("vcf", {"edition": "1952"}),
        ("vcf", {"commodity": "lpg", "density": "0.52 RD"}),
        ("convert", {"quantity": "", "to": ""}),
    ],
)
def test_each_step_of_the_working_has_one_formula(name, changes):
    working = example(name, **changes).working
    assert working
    assert not [step.formula for step in working if " = " in step.formula[5:] and "API = " not in step.formula]
