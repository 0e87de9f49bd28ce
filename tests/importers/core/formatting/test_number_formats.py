"""What the code of a number format shows. The expected displays follow Microsoft's rules for custom formats."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from innage.importers.core.formatting.number_formats import PLAIN, Display, parse


@pytest.mark.parametrize(
    "code",
    [
        "",
        "General",
        "@",
        "#,##0_);[Red](#,##0)",
        '"$"#,##0.00',
        '0.00;\\-0.00;"NIL"',
        '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-',
        "[=0]\\-;0.00",
        "[>=100000]##\\,##\\,##0;##,##0",
        "#'##0.00",
        "##0.0E+0",
        "# ??/16",
        ".000",
        "[$-409]d-mmm-yy;@",
        "[h]:mm",
    ],
)
def test_an_ordinary_format_has_no_effect(code):
    assert parse(code) is None


@pytest.mark.parametrize(
    ("code", "number", "display"),
    [
        ("0.0°F", 45, Display(unit="°F")),
        ('General" bbls"', 45, Display(unit="bbls")),
        ("0.00\\ \\m", -1, Display(unit="m")),
        ('0.00" %"', 1, Display(unit="%")),
        ("0.0,,", 1, Display(divisor=1_000_000)),
        ('#,##0.000," m3"', 1, Display(divisor=1000, text="m3")),
        ('[>=1000]0.0,"k";0', 999, PLAIN),
        ('[>=1000]0.0,"k";0', 1000, Display(divisor=1000, text="k")),
        ('"-"0.0', 1, Display(text="-")),
        ('0"000"', 1, Display(text="000")),
        ('0"."00', 308, Display(text=".")),
        ('"less "0.0" m3"', 1, Display(text="less m3")),
        ('"NIL"', 5, Display(text="NIL")),
        ("0.0;;0.0", -1, Display(is_hidden=True)),
        ("0.0;;0.0", 1, PLAIN),
        (";;;", 0, PLAIN),
    ],
)
def test_what_a_format_adds_to_a_number(code, number, display):
    assert parse(code).display_for(number) == display


def test_a_percent_sign_is_not_reported_as_text():
    number_format = parse('0.00% "vol"')
    assert number_format.is_percentage
    assert number_format.display_for(0.01) == PLAIN


@given(st.text('0#?,.;"\\_*[]<>=1-@%/ EF°', max_size=12), st.floats())
def test_any_code_gives_a_display(code, number):
    number_format = parse(code)
    assert number_format is None or number_format.display_for(number).divisor >= 1
