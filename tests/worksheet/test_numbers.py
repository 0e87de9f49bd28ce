from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import calculate

from innage.worksheet import numbers, standard_fields
from innage.worksheet.fields import ParseContext

MARKS = st.sampled_from(".,")
SHOWN = st.builds(lambda n, places: Decimal(n).scaleb(-places), st.integers(-(10**14), 10**14), st.integers(0, 10))


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("361,901.00", "361901"),
        ("361.901,00", "361901"),
        ("3,61,901.00", "361901"),
        ("361 901,5", "361901.5"),
        ("361\u00a0901", "361901"),
        ("361'901.5", "361901.5"),
        ("1,234,567", "1234567"),
        ("1.234.567", "1234567"),
        ("0,8646", "0.8646"),
        ("0.850", "0.85"),
        ("31,7", "31.7"),
        ("1234,567", "1234.567"),
        ("1,3", "1.3"),
        ("\u221210.5", "-10.5"),
        ("+5", "5"),
        (".5", "0.5"),
        ("31.", "31"),
        ("414e-6", "0.000414"),
        ("-0", "0"),
        ("1 234,567", "1234.567"),
    ],
)
def test_accepted_whatever_the_setting(text, number, mark):
    assert numbers.parse(text, mark) == (Decimal(number), False)


@pytest.mark.parametrize(
    "text",
    [
        "",
        " ",
        "-",
        ".",
        "nan",
        "inf",
        "1,23.4",
        "12,34,5",
        "1.2.3",
        "1..2",
        "1,234.5.6",
        "1 23",
        "1_000",
        "0x10",
        "1.5 5",
        "10³",
        "١٢",
        "1e",
        "--5",
        "1,234 567.0",
        "0,123.5",
        "1" * 41,
    ],
)
def test_refused(text):
    with pytest.raises(numbers.NumberError):
        numbers.parse(text, ".")


@pytest.mark.parametrize(
    ("text", "mark", "number", "warned"),
    [("24,386", ".", "24386", True), ("24,386", ",", "24.386", False), ("24.386", ",", "24386", True)],
)
def test_the_setting_settles_a_quantity(text, mark, number, warned):
    found = calculate("units", mark, value=f"{text} L", to="L")
    assert found.results["quantity"].value == Decimal(number)
    assert bool(found.warnings) == warned


@pytest.mark.parametrize(
    ("text", "number"), [("17,785 API", "17.785"), ("840,950 kg/m3", "840.95"), ("1,050 kg/m³", "1050")]
)
def test_a_density_is_read_by_its_size(text, number):
    assert standard_fields.DENSITY_KIND.read(text, ParseContext("."))[0].number == Decimal(number)


@given(st.text() | st.text("0123456789.,' -−eE/kgm3APIC°"), MARKS)
def test_it_never_crashes(text, mark):
    for kind in (standard_fields.DENSITY_KIND, standard_fields.VOLUME_KIND, standard_fields.TEMPERATURE_KIND):
        with suppress(numbers.NumberError):
            assert kind.read(text, ParseContext(mark))[0].number.is_finite()


@given(SHOWN, MARKS)
def test_it_reads_back_what_is_displayed(number, mark):
    for show in (numbers.grouped, numbers.plain):
        assert numbers.parse(show(number, mark), mark)[0] == number


@given(SHOWN)
def test_restating_keeps_the_meaning(number):
    assert numbers.parse(numbers.restate(numbers.grouped(number), ".", ","), ",")[0] == number
