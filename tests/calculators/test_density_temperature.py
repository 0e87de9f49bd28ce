"""A density that was taken at another temperature than the base, and converting one to another base."""

from decimal import Decimal

import pytest

from innage import calculators
from innage.calculators.rebasing import density_at_another_base
from innage.worksheet.fields import ParseContext

XYLENE = {"product": "p-xylene", "temperature": "31.7 C", "volume": "35129 L", "density": "0.8646 g/mL"}
TANK = {"base": "15C", "temperature": "30 C", "volume": "1000 m3"}
CRUDE = TANK | {"commodity": "crude", "density": "850 kg/m3"}
METHANOL = TANK | {"commodity": "chemical", "dcf": "0.00092 kg/L/C", "density": "0.796 kg/L", "density_in": "air"}


def calculate(name, inputs):
    return calculators.get(name).calculate(inputs, ParseContext())


def test_a_density_at_20_c_is_brought_to_15_c_by_table_3():
    """By hand, 0.8646 × 1.00054 / 0.99560 = 0.86889. D1555M's Example 1 gives the VCF to 20 °C for the weight."""
    results = calculate("aromatic", XYLENE | {"density_at": "20 C"}).results
    assert results["density_vacuo"].value == Decimal("0.86889")
    assert float(results["weight_vacuo"].exact) == pytest.approx(35129 * 0.98829143409066 * 0.8646, abs=1e-6)


def test_a_density_at_the_liquids_temperature_weighs_the_observed_volume():
    results = calculate("aromatic", XYLENE | {"density": "0.85 g/mL", "density_at": "31.7 C"}).results
    assert float(results["weight_vacuo"].exact) == pytest.approx(35129 * 0.85, abs=1e-6)


@pytest.mark.parametrize(
    ("inputs", "field", "reason"),
    [
        ({"density_at": "10 C"}, "density_at", "freezing point"),
        ({"density_at": "20 C", "density": "32 API"}, "density_at", "which are at 60 °F"),
        ({"density_at": "20 C", "density": "pure"}, "density_at", "pure density"),
        ({"density_at": "20 C", "density": ""}, "density", "is needed"),
    ],
)
def test_a_density_temperature_that_cannot_be_used_is_refused(inputs, field, reason):
    assert reason in calculate("aromatic", XYLENE | inputs).errors[field]


@pytest.mark.parametrize(
    ("name", "inputs", "mark", "converted"),
    [
        ("aromatic", XYLENE, ",", "0,86033118 g/mL"),  # 0.8646 × 0.99560 / 1.00054
        ("vcf", METHANOL, ".", "0.7914 kg/L"),  # 0.796 − 5 × 0.00092
    ],
)
def test_a_converted_density_keeps_its_unit_and_decimal_mark(name, inputs, mark, converted):
    assert density_at_another_base(name, inputs, ParseContext(mark), "20C") == converted


@pytest.mark.parametrize("base", ["20C", "60F"])
@pytest.mark.parametrize(
    ("name", "inputs", "key", "tolerance"),
    [
        ("aromatic", XYLENE | {"temperature": "86 F"}, "weight_vacuo", 2e-8),
        ("aromatic", XYLENE | {"temperature": "86 F", "density_in": "air"}, "weight_vacuo", 2e-8),
        ("vcf", METHANOL, "weight_air", 2e-8),
        ("vcf", CRUDE, "weight_vacuo", 1.5e-5),  # Each VCF is rounded to five places.
        ("vcf", CRUDE | {"density_in": "air", "air_convention": "table-56"}, "weight_air", 1.5e-5),
        ("convert", CRUDE | {"quantity": "1000 m3", "to": "MT"}, "quantity", 2e-8),
    ],
)
def test_a_converted_density_keeps_the_weight(name, inputs, key, tolerance, base):
    density = density_at_another_base(name, inputs, ParseContext(), base)
    before = calculate(name, inputs).results[key].exact
    after = calculate(name, inputs | {"base": base, "density": density}).results[key].exact
    assert float(after) == pytest.approx(float(before), rel=tolerance)


@pytest.mark.parametrize("change", [{"commodity": ""}, {"density": "35 API"}, {"density": "x"}, {"base": ""}])
def test_a_density_that_cannot_be_converted_gives_none(change):
    assert density_at_another_base("vcf", CRUDE | change, ParseContext(), "20C") is None


@pytest.mark.parametrize(
    ("inputs", "missing"),
    [
        (METHANOL, {"density_at"}),
        (METHANOL | {"density_at": "20 C"}, set()),
        (METHANOL | {"density": "0.796 RD", "density_in": "vacuo"}, set()),
        (CRUDE, set()),
    ],
)
def test_the_window_requires_the_temperature_of_a_chemicals_density(inputs, missing):
    calculation = calculators.get("vcf").calculate(inputs, ParseContext(), in_window=True)
    assert calculation.missing == missing
    assert ("weight_air" in calculation.results) == (not missing)
