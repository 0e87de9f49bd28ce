"""The question about a temperature whose scale looks wrong."""

import pytest

from innage import calculators
from innage.worksheet.fields import ParseContext

US_CRUDE = {"density": "35 API", "commodity": "crude", "volume": "100000 bbl"}
US_GASOLINE = US_CRUDE | {"density": "60 API", "commodity": "products"}
METRIC_CRUDE = {"density": "850 kg/m3", "commodity": "crude", "volume": "1000 m3", "base": "15C"}
METRIC_FUEL = METRIC_CRUDE | {"density": "985 kg/m3", "commodity": "products"}
TOLUENE = {"product": "toluene", "volume": "1000 L"}


def calculate(name, inputs, temperature, mark="."):
    return calculators.get(name).calculate(inputs | {"temperature": temperature}, ParseContext(mark))


@pytest.mark.parametrize(
    ("name", "inputs", "temperature", "likely"),
    [
        ("vcf", US_CRUDE, "85 C", "85 °F"),
        ("vcf", US_GASOLINE, "45 C", "45 °F"),
        ("vcf", METRIC_CRUDE, "25 F", "25 °C"),
        ("vcf", METRIC_CRUDE, "85 C", "85 °F"),
        ("aromatic", TOLUENE, "25 F", "25 °C"),
        ("hydrometer", {"reading": "33.4 API", "commodity": "crude", "instrument": "digital"}, "84 C", "84 °F"),
    ],
)
def test_a_doubtful_scale_is_questioned(name, inputs, temperature, likely):
    calculation = calculate(name, inputs, temperature)
    assert not calculation.errors
    assert calculation.suggestions["temperature"].text == likely


@pytest.mark.parametrize(
    ("inputs", "temperature"),
    [
        (US_CRUDE, "28 C"),
        (US_CRUDE, "25 F"),
        (US_CRUDE | {"density": "12 API"}, "60 C"),
        (METRIC_CRUDE, "85 F"),
        (METRIC_CRUDE, "60 C"),
        (METRIC_FUEL, "85 C"),
        (METRIC_FUEL | {"commodity": "asphalt"}, "160 C"),
    ],
)
def test_ordinary_practice_is_not_questioned(inputs, temperature):
    calculation = calculate("vcf", inputs, temperature)
    assert not calculation.errors and not calculation.warnings


def test_an_error_of_range_names_the_other_scale():
    assert calculate("aromatic", TOLUENE, "85 C").errors["temperature"].endswith("for Toluene: did you mean 85 °F?")


def test_the_suggestion_has_the_users_decimal_mark():
    assert calculate("vcf", US_CRUDE, "85,5 C", ",").suggestions["temperature"].caption == "Use 85,5 °F"
