import math
import re
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import calculate, values

from innage import base_to_observed, calculators
from innage.calculators.aromatic import PureDensityUsed
from innage.calculators.convert import UNITS, ResultsLeftOut
from innage.calculators.hydrometer import EstimateDoesNotApply
from innage.liquids import warnings
from innage.liquids.temperature_scale import ScaleLooksWrong
from innage.worksheet import render
from innage.worksheet.calculation import Fact
from innage.worksheet.fields import ParseContext

GASOLINE = {"density": "58.61 API", "commodity": "products"}
READING = {"reading": "850 kg/m3", "temperature": "25 C", "commodity": "crude", "instrument": "glass-15C"}
XYLENE = {"product": "p-xylene", "temperature": "31.7 C"}
CRUDE = {"density": "30 API", "commodity": "crude", "temperature": "80 F"}
SOUND = {"convert": GASOLINE, "hydrometer": READING, "aromatic": XYLENE, "vcf": CRUDE, "temperature": {}, "units": {}}


@given(st.decimals(0, 90, places=2), st.sampled_from(UNITS), st.sampled_from(UNITS), st.sampled_from(["yes", "no"]))
def test_any_unit_to_any_unit_and_back(api, source, target, air):
    liquid = {"density": f"{api} API", "commodity": "crude", "air": air}
    there = calculate("convert", **liquid, quantity=f"100000 {source}", to=target).results["quantity"].exact
    back = calculate("convert", **liquid, quantity=f"{there:f} {target}", to=source).results["quantity"].exact
    assert float(back) == pytest.approx(100000, rel=3e-9)


@pytest.mark.parametrize(
    ("to", "expected"),
    [
        ("MT", "42783.4818"),
        ("ST", "47160.7159"),
        ("lb", "94321432"),
        ("kg", "42783482"),
        ("gal", "15199842"),
        ("L", "57498562"),
        ("m3", "57498.562"),
    ],
)
def test_the_cargo_of_section_4_in_every_unit(to, expected):
    calculation = calculate("convert", **GASOLINE, quantity="361901 bbl", to=to)
    assert values(calculation)["quantity"] == expected
    assert Decimal(expected) in [row[1] for row in calculation.tables[0].rows]


def test_a_metric_density_needs_no_commodity():
    liquid = {"density": "850 kg/m3", "base": "15C", "quantity": "1000 m3"}
    assert values(calculate("convert", **liquid, to="MT"))["quantity"] == "850.0000"
    assert values(calculate("convert", **liquid, to="LT"))["quantity"] == "836.5755"  # 850 / 1.0160469088
    # 1000 × (1.000149926 × 0.85 − 0.001199407795)
    assert values(calculate("convert", **liquid, to="MT", air="yes"))["quantity"] == "848.9280"


@pytest.mark.parametrize(("base", "key"), [("60F", "density_60f"), ("15C", "density_15c")])
def test_a_typed_density_comes_back_with_its_tie(base, key):
    assert values(calculate("convert", density="743.565 kg/m3", base=base, commodity="products"))[key] == "743.57"


def test_outside_11_1_only_the_15c_results_are_lost():
    calculation = calculate("convert", density="120 API", commodity="crude", quantity="1 bbl", to="lb")
    assert not calculation.errors
    assert "density_15c" not in calculation.results
    assert values(calculation)["quantity"] == "197"  # 141.5 / 251.5 × 8.3372 × 42


def test_results_that_are_left_out_give_a_warning_with_the_limit():
    (warning,) = calculate("convert", density="120 API", commodity="crude").warnings
    assert isinstance(warning, ResultsLeftOut)
    assert "610.6" in warning.reason


def test_a_bad_input_blanks_only_what_depends_on_it():
    calculation = calculate("vcf", **CRUDE, volume="12x")
    assert "vcf" in calculation.results and "standard_volume" not in calculation.results
    assert not calculate("vcf", **CRUDE, pressure="12x").results


@pytest.mark.parametrize(
    ("name", "changes", "field", "reason"),
    [
        ("convert", {"density": "0.85 kg/m3"}, "density", "did you mean 0.85 kg/L?"),
        ("convert", {"density": "850 API"}, "density", "did you mean 850 kg/m³?"),
        ("convert", {"density": "340.01 API"}, "density", "-80 to 340"),
        ("convert", {"density": "58.61"}, "density", "units"),
        ("convert", {"density": "850 kg/m3"}, "base", "needed"),
        ("convert", {"commodity": "", "quantity": "1 bbl", "to": "m3"}, "commodity", "VCF59"),
        ("convert", {"vcf59": "1.0005"}, "vcf59", "left out"),
        ("convert", {"quantity": "-1 bbl", "to": "LT"}, "quantity", "cannot be negative"),
        ("convert", {"quantity": "1000000000001 bbl", "to": "LT"}, "quantity", "10^12"),
        ("convert", {"quantity": "1 bbl", "to": "tons"}, "to", "one of"),
        ("convert", {"quantity": "1 bbl", "to": "LT", "decimals": "1.0"}, "decimals", "one of"),
        ("aromatic", {"temperature": "13.3 C"}, "temperature", "freezing"),
        ("aromatic", {"temperature": "65.6 C"}, "temperature", "65.5"),
        ("aromatic", {"temperature": "150.1 F", "base": "60F"}, "temperature", "150.0"),
        ("aromatic", {"product": "toluene", "temperature": "60.1 C"}, "temperature", "60.0"),
        ("aromatic", {"product": "benzene", "temperature": "5.6 C", "base": "60F"}, "temperature", "5.6"),
        ("aromatic", {"product": "mixed-xylenes", "temperature": "-15.1 C"}, "temperature", "-15.0"),
        ("aromatic", {"product": "mixed-xylenes", "density": "pure"}, "density", "measured"),
        ("aromatic", {"product": "xylene"}, "product", "one of"),
        ("aromatic", {"weight": "1 MT"}, "density", "needed"),
        ("hydrometer", {"instrument": ""}, "instrument", "needed"),
        ("hydrometer", {"commodity": ""}, "commodity", "needed"),
        ("hydrometer", {"reading": "500 kg/m3"}, "reading", "610.6"),
        ("hydrometer", {"pressure": "5 bar"}, "pressure", "digital"),
        ("hydrometer", {"instrument": "digital", "meniscus": "0.7"}, "meniscus", "glass"),
        ("hydrometer", {"reading": "0.85 kg/L", "meniscus": "0.7"}, "meniscus", "g/mL"),
        ("vcf", {"commodity": "special"}, "alpha", "needed"),
        ("vcf", {"commodity": "special", "alpha": "413e-6 /C"}, "alpha", "0.000414"),
        ("vcf", {"alpha": "0.0005 /F"}, "alpha", "Special"),
        ("vcf", {"edition": "1980", "base": "20C"}, "base", "1980"),
        ("vcf", {"edition": "1980", "pressure": "1 bar"}, "pressure", "1980"),
        ("temperature", {"value": "-273.16 C"}, "value", "absolute zero"),
        ("units", {"value": "1 bbl", "to": "kg"}, "to", "same kind"),
    ],
)
def test_a_refusal_names_the_field_and_the_limit(name, changes, field, reason):
    assert reason in calculate(name, **SOUND[name] | changes).errors[field]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("convert", {"density": "340 API"}),
        ("convert", {"density": "-80 API"}),
        ("aromatic", {"temperature": "150 F", "base": "60F"}),
        ("temperature", {"value": "-459.67 F"}),
        ("vcf", {"temperature": "-50 C"}),
        ("vcf", {"temperature": "150 C", "pressure": "1500 psig"}),
        ("vcf", {"commodity": "special", "alpha": "414e-6 /C"}),
        ("vcf", {"commodity": "special", "alpha": "1674e-6/C"}),
    ],
)
def test_limits_include_their_ends(name, changes):
    assert not calculate(name, **SOUND[name] | changes).errors


@pytest.mark.parametrize(
    ("name", "changes", "warning"),
    [
        ("aromatic", {"temperature": "13.4 C"}, warnings.ColderThanTable4),
        ("aromatic", {"density": "0.90 g/mL"}, warnings.DensityUnlikePure),
        ("aromatic", {"density": "pure"}, PureDensityUsed),
        ("hydrometer", {"temperature": "33 C", "estimate": "gasoil"}, EstimateDoesNotApply),
        ("hydrometer", {"reading": "30 API", "temperature": "60 C"}, ScaleLooksWrong),
        ("vcf", {"pressure": "-5 psig"}, warnings.NegativePressure),
        ("vcf", {"density": "0.853 API"}, warnings.ApiLooksLikeDensity),
        ("vcf", {"commodity": "asphalt", "density": "1.25 RD"}, warnings.TooDenseForAsphalt),
        ("vcf", {"commodity": "lpg", "density": "0.52 RD"}, warnings.VapourNotCounted),
    ],
)
def test_warnings(name, changes, warning):
    calculation = calculate(name, **SOUND[name] | changes)
    assert not calculation.errors
    assert isinstance(calculation.warnings[0], warning)


def test_the_gap_between_two_groups_warns():
    sides = [rho * base_to_observed("products", rho, 100).ctpl for rho in (787.5195 - 1e-10, 787.5195)]
    inputs = {"temperature": "100 F", "commodity": "products", "instrument": "digital"}
    calculation = calculate("hydrometer", reading=f"{sum(sides) / 2!r} kg/m3", **inputs)
    assert calculation.warnings == (warnings.BetweenCommodityGroups(),)
    assert values(calculation)["density_60f"] == "787.52"


def test_an_aromatic_temperature_enters_to_a_tenth():
    calculation = calculate("aromatic", product="Para-Xylene", temperature="31.66 C")
    assert f"{calculation.results['vcf'].exact:.15f}" == "0.983411909349613"  # D1555M, Example 1, at 31.7 °C
    assert calculation.working[0].result == "31.7"


@pytest.mark.parametrize(("weight", "air"), [("29868.711 kg", "no"), ("29831.754 kg", "yes")])
def test_a_weight_fills_the_volume_of_example_2(weight, air):
    calculation = values(calculate("aromatic", **XYLENE, density="0.8646 g/mL", weight=weight, air=air))
    assert (calculation["observed_volume"], calculation["weight_vacuo"], calculation["weight_air"]) == (
        "35129",
        "29869",
        "29832",
    )


@pytest.mark.parametrize(("typed", "corrected"), [("850 kg/m3", "850.5 kg/m3"), ("33.2 API", "32.3 API")])
def test_meniscus_and_correction(typed, corrected):
    adjusted = calculate("hydrometer", **READING | {"reading": typed}, meniscus="0.7", correction="-0.2")
    assert values(adjusted) == values(calculate("hydrometer", **READING | {"reading": corrected}))


def test_an_aromatic_reading_is_reduced_by_d1555m():
    calculation = calculate(
        "hydrometer", reading="850 kg/m3", temperature="31.7C", commodity="px", instrument="digital", base="15C"
    )
    assert values(calculation)["density_15c"] == "864.34"  # 850 / 0.983411909349613


def test_no_negative_zero_and_the_step_of_table_1():
    assert values(calculate("temperature", value="31.99 F"))["celsius"] == "0.0"
    assert values(calculate("temperature", value="18.025 C"))["celsius_table1"] == "18.05"


def test_the_other_edition_and_the_table_are_named():
    inputs = {"density": "816 kg/m3", "base": "15C", "commodity": "products", "temperature": "34 C"}
    calculation = calculate("vcf", **inputs, volume="1000 m3")
    assert calculation.facts[Fact.TABLE] == "54B (2004)"
    assert values(calculation)["standard_volume_other_edition"] == "983.000"  # the printed 54B gives 0.9830
    assert calculate("vcf", **inputs | {"base": "20C", "commodity": "lubricants"}).facts[Fact.TABLE] == "60D (2004)"


@pytest.mark.parametrize("name", calculators.NAMES)
def test_a_pocket_calculator_repeats_the_working(name):
    """Every line that is plain arithmetic, evaluated as printed."""
    calculator = calculators.get(name)
    repeated = 0
    for step in calculator.calculate(calculator.example, ParseContext()).working:
        sum_ = step.numbers.translate(str.maketrans("×÷−[]", "*/-()")).replace("²", "**2")
        sum_ = re.sub(r"(?<=\d) \(", " * (", sum_)
        if re.fullmatch(r"[-+*/(). \d]+", sum_):
            places = len(step.result.partition(".")[2])
            assert math.isclose(
                eval(sum_), float(step.result.replace("−", "-")), rel_tol=1e-10, abs_tol=0.51 / 10**places
            )
            repeated += 1
    assert repeated


def test_the_clipboard_has_ungrouped_figures_in_the_users_mark():
    calculation = calculate("convert", ",", **GASOLINE, quantity="361901 bbl", to="LT")
    assert "Weight in vacuo\t42107,7820\tLT" in render.clipboard_text(calculation)


def test_a_special_liquid_needs_no_density_for_its_ctl():
    calculation = calculate("vcf", commodity="special", alpha="0.000732185 /F", temperature="97.7 F")
    assert f"{calculation.results['ctl'].exact:.12f}" == "0.972173795696"  # 11.1.6.1, Example 7
    assert not calculation.errors and "fp" not in calculation.results


def test_weight_to_weight_needs_no_commodity_on_any_base():
    assert values(calculate("convert", density="850 kg/m3", base="20C", quantity="1 LT", to="lb"))["quantity"] == "2240"


@pytest.mark.parametrize(
    ("name", "inputs", "key", "expected"),
    [
        ("convert", {}, "density_15c", "884.31"),
        (
            "vcf",
            {"commodity": "products", "temperature": "15 C", "volume": "1 m3", "weight_unit": "MT"},
            "weight_vacuo",
            "0.8843",
        ),
        ("aromatic", {"product": "benzene", "temperature": "15 C"}, "density_vacuo", "0.88431"),
    ],
)
def test_a_density_in_air_is_brought_to_vacuo(name, inputs, key, expected):
    """D1555M, Table 1: benzene is 0.88324 in air and 0.88431 in vacuo."""
    assert values(calculate(name, density="0.88324 g/mL", density_in="air", base="15C", **inputs))[key] == expected
