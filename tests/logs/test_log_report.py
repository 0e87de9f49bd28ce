from dataclasses import replace
from datetime import datetime
from decimal import Decimal

import pytest

from innage import calculators
from innage.logs.entry import LogEntry
from innage.logs.report import calculate_log
from innage.worksheet.fields import ParseContext

# ASTM D1555M, Examples 1 and 2: 34,546 L at 15 °C, and 29,869 kg in vacuo.
CAR = {"product": "p-xylene", "temperature": "31.7 C", "volume": "35129 L", "density": "0.8646 g/mL"}


def log(*changes, name="aromatic", inputs=CAR):
    entries = [LogEntry(inputs | change, ".") for change in changes]
    return calculate_log(calculators.get(name), entries, ParseContext())


def headings(report):
    return [f"{column.heading} {column.unit}".strip() for column in report.columns]


def totals(report):
    return {heading: cell for heading, cell in zip(headings(report)[2:], report.totals[2:], strict=True) if cell != ""}


def test_the_columns_are_the_readings_and_the_main_results():
    expected = ["Time", "Sample", "Temp. °C", "Observed L", "VCF", "At 15 °C L", "In vacuo kg", "In air kg"]
    assert headings(log({}, {})) == expected


def test_totals_add_the_rounded_rows():
    # The unrounded volume is 34,546.277 L, so adding before rounding would give 345,463.
    assert totals(log(*[{}] * 10))["At 15 °C L"] == 345460


def test_only_volumes_and_weights_are_totalled():
    assert list(totals(log({}, {}))) == ["Observed L", "At 15 °C L", "In vacuo kg", "In air kg"]


def test_what_all_rows_share_is_stated_once():
    assert {("Product", "p-Xylene"), ("Density", "0.8646 g/mL"), ("Base", "15 °C")} <= set(log({}, {}).common)


def test_what_differs_becomes_a_column():
    report = log({}, {"density": "0.8650 g/mL"})
    index = headings(report).index("Density g/mL")
    assert [row[index] for row in report.rows] == [Decimal("0.8646"), Decimal("0.8650")]
    assert "Density" not in dict(report.common)


def test_a_typed_default_is_the_same_as_a_blank():
    assert "Base" not in headings(log({}, {"base": "15C"}))


@pytest.mark.parametrize("change", [{"base": "20C"}, {"volume": "35 m3"}, {"volume": ""}])
def test_a_total_that_lacks_a_row_says_so(change):
    assert totals(log({}, change))["At 15 °C L"] == "34,546 (1 of 2 rows)"


def test_an_estimated_weight_is_not_added_to_a_measured_one():
    assert totals(log({}, {"density": "pure"}))["In vacuo kg"] == "29,869 (1 of 2 rows)"


def test_a_weight_in_air_is_not_added_to_one_in_vacuo():
    inputs = {"density": "35 API", "quantity": "100 MT", "to": "bbl"}
    result = totals(log({}, {"air": "yes"}, name="convert", inputs=inputs))
    assert result["Given in air MT"] == result["Given in vacuo MT"] == "100 (1 of 2 rows)"


def test_a_row_with_an_error_blocks_the_totals():
    report = log({}, {"temperature": "500 C"})
    assert list(report.errors) == [1]
    assert totals(report) == {}


def test_each_row_is_read_with_its_own_decimal_mark():
    entries = [LogEntry(CAR | {"volume": "35,129 L"}, mark) for mark in ".,"]
    report = calculate_log(calculators.get("aromatic"), entries, ParseContext())
    assert totals(report)["Observed L"] == Decimal("35164.129")


def test_times_of_several_days_have_their_dates():
    entries = [LogEntry(CAR, ".", time=datetime(2026, 3, day, 9, 12)) for day in (4, 5)]
    report = calculate_log(calculators.get("aromatic"), entries, ParseContext())
    assert [row[0] for row in report.rows] == ["2026-03-04 09:12", "2026-03-05 09:12"]


@pytest.mark.parametrize("name", calculators.NAMES)
def test_every_calculator_has_a_log_with_results(name):
    report = log({}, {}, name=name, inputs=calculators.get(name).example)
    assert not report.errors
    assert isinstance(report.rows[0][-1], Decimal)


def test_an_empty_log_has_no_figures():
    assert log().totals == ("Total", "0 entries")


def test_a_quantity_is_totalled_even_if_it_is_not_declared_as_a_reading():
    calculator = replace(calculators.get("aromatic"), readings=("temperature",))
    report = calculate_log(calculator, [LogEntry(CAR, ".")] * 2, ParseContext())
    assert totals(report)["Observed L"] == 70258
