"""Temperatures at three levels, the tape correction and the observed reference height.

Tank 3P is a box 10 m high that holds 100 m³ for each metre.
"""

from decimal import Decimal

import pytest
from support import job_document, pdf_text, write_csv
from tables import box

from innage.cargo.calculation import calculate_document
from innage.cargo.identity import tank_id
from innage.cargo.mean_temperature import TypedTemperatureDiffers
from innage.cargo.model import Origin
from innage.engine.units import Quantity
from innage.gauging.warnings import NoHeightToCompare
from innage.storage import ship_library
from innage.worksheet.fields import ParseContext

SETTINGS = {"commodity": "crude", "base": "15C", "density": "850 kg/m3", "gauge_unit": "mm", "temperature_unit": "C"}
CARGO = "cargo --commodity crude --base 15C --density 850kg/m3 --tables S"
LEVELS = {"temperature_top": "31.0", "temperature_middle": "30.4", "temperature_bottom": "28.3"}


@pytest.fixture(autouse=True)
def ship(cli):
    cli(f"capacity import S {box('3P.csv')} --reference-height 10m")


def report_of(row, mark=".", **settings):
    document = job_document(SETTINGS | settings, ({"tank": "3P"} | row,), ship=ship_library.get("S"))
    return calculate_document(document, ParseContext(mark))


def tank_of(row, **settings):
    return report_of(row, **settings).site.surveys[-1].tanks[0]


def gauged(survey_correction="", **cells):
    return tank_of({"temperature": "15"} | cells, tape_correction=survey_correction)


def volume(tank, key="tov"):
    return f"{tank.results[key].value}"


@pytest.mark.parametrize(
    ("levels", "expected"),
    [
        (LEVELS, "29.9"),
        ({"temperature_top": "30.1", "temperature_bottom": "30.0"}, "30.1"),
        ({"temperature_top": "-5.1", "temperature_bottom": "-5.0"}, "-5.1"),
        ({"temperature_middle": "30.25"}, "30.25"),
    ],
)
def test_the_levels_give_the_temperature(levels, expected):
    tank = tank_of({"tov": "1000 m3"} | levels)
    assert tank.reading.averaged_temperature == Quantity(Decimal(expected), "C")
    assert volume(tank, "gsv") == volume(tank_of({"tov": "1000 m3", "temperature": expected}), "gsv")


def test_the_average_is_in_the_working():
    step = next(step for step in tank_of({"tov": "1 m3"} | LEVELS).working if step.name == "Average temperature")
    assert (step.numbers, step.result) == ("(31.0 + 30.4 + 28.3) / 3", "29.9")


def test_a_typed_temperature_that_disagrees_is_used_with_a_warning():
    tank = tank_of({"tov": "1 m3", "temperature": "30"} | LEVELS)
    assert tank.reading.temperature.number == 30
    assert tank.warnings == (TypedTemperatureDiffers(Quantity(Decimal(30), "C"), Quantity(Decimal("29.9"), "C")),)


@pytest.mark.parametrize("typed", ["29.9", "85.8 F"])
def test_a_typed_temperature_that_agrees_has_no_warning(typed):
    assert tank_of({"tov": "1 m3", "temperature": typed} | LEVELS).warnings == ()


@pytest.mark.parametrize("text", ["warm", "86 F"])
def test_a_bad_level_is_the_only_error(text):
    tank = tank_of({"tov": "1 m3"} | LEVELS | {"temperature_bottom": text})
    assert [error.field for error in tank.errors] == ["temperature_bottom"]
    assert "gsv" not in tank.results


@pytest.mark.parametrize(
    ("cells", "tov"),
    [({"ullage": "1000"}, "899.700"), ({"innage": "1000"}, "100.300"), ({"innage": "nil"}, "0.000")],
)
def test_the_tape_correction_is_added_to_the_gauge(cells, tov):
    assert volume(gauged(tape_correction="3 mm", **cells)) == tov


def test_a_tank_inherits_the_correction_of_its_survey():
    tank = gauged("-5 mm", ullage="1000")
    assert (volume(tank), tank.reading.origin("tape_correction")) == ("900.500", Origin.SURVEY)


def test_a_tanks_own_correction_replaces_that_of_its_survey():
    assert volume(gauged("-5 mm", ullage="1000", tape_correction="0 mm")) == "900.000"


@pytest.mark.parametrize(
    ("cells", "water"),
    [
        ({"ullage": "1000", "water_gauge": "9800"}, "19.500"),
        ({"ullage": "1000", "water_gauge": "200"}, "20.000"),
        ({"innage": "9000", "water_gauge": "200"}, "20.500"),
    ],
)
def test_only_a_water_gauge_of_the_oils_kind_is_corrected(cells, water):
    assert volume(gauged("5 mm", **cells), "free_water") == water


def test_a_gauge_cannot_be_corrected_to_less_than_nothing():
    (error,) = gauged("-5 mm", innage="3").errors
    assert (error.field, error.reason) == ("innage", "is less than 0 after the tape correction of −5 mm")


def test_the_correction_is_in_the_working():
    step = gauged("-5 mm", ullage="1000").working[0]
    assert (step.numbers, step.result) == ("1000 mm − 5 mm", "995 mm")


def test_a_bad_correction_of_a_tank_is_reported_at_that_tank():
    (error,) = report_of({"ullage": "1000", "temperature": "15", "tape_correction": "3"}).errors
    assert (error.field, error.place.tank) == ("tape_correction", tank_id("3P"))


def test_a_bad_correction_of_a_survey_is_reported_at_the_survey():
    (error,) = report_of({"ullage": "1000", "temperature": "15"}, tape_correction="3").errors
    assert (error.field, error.place.tank) == ("tape_correction", None)


@pytest.mark.parametrize("cells", [{"ullage": "1000"}, {"tov": "900 m3"}, {"ullage": "empty"}])
def test_an_observed_height_past_the_allowance_is_warned_of(cells):
    (warning,) = gauged(observed_reference_height="9989", **cells).warnings
    assert warning.field == "observed_reference_height"
    assert str(warning) == "The observed reference height, 9989 mm, differs from the tank's, 10 m, by more than 10 mm."


def test_an_observed_height_within_the_allowance_changes_nothing():
    tank = gauged(ullage="1000", observed_reference_height="9990")
    assert (volume(tank), tank.warnings) == ("900.000", ())


def test_a_typed_reference_height_does_not_hide_that_of_the_tables():
    (warning,) = gauged(ullage="1000", reference_height="9950", observed_reference_height="9950").warnings
    assert warning.reference == Quantity(Decimal(10), "m")


def test_an_observed_height_with_nothing_to_compare_is_warned_of():
    assert gauged(tank="9S", tov="1 m3", observed_reference_height="9950").warnings == (NoHeightToCompare(),)


def sheet_with_levels():
    headings = ["Tank", "Ullage (mm)", "Temp (C)", *(f"{name} (C)" for name in LEVELS)]
    return write_csv("s.csv", [headings, ["3P", 1000, "", *LEVELS.values()]])


def test_the_readings_are_on_the_paper(cli):
    cli(f"{CARGO} {sheet_with_levels()} --tape-correction=-7mm --pdf paper.pdf")
    assert {"31.0", "30.4", "28.3", "29.9", "-7"} <= set(pdf_text("paper.pdf").replace("−", "-").split())


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_the_levels_are_exported_and_imported_again(cli, name):
    (first,) = cli(f"{CARGO} {sheet_with_levels()} --tape-correction=-7mm --json --output {name}").objects
    (again,) = cli(f"cargo {name} --json").objects
    assert [again["tanks"][0]["inputs"][name] for name in LEVELS] == ["31.0 C", "30.4 C", "28.3 C"]
    assert (again["results"]["gsv"]["value"], again["warnings"]) == (first["results"]["gsv"]["value"], [])


@pytest.mark.parametrize("above", [[], [["Temperature: 20 C"]]])
def test_a_report_with_only_level_temperatures_is_averaged(cli, above):
    headings = ["Tank", "TOV (m3)", "Temp. upper (C)", "Temp. middle (C)", "Temp. lower (C)"]
    sheet = write_csv("s.csv", [*above, headings, ["3P", 900, *LEVELS.values()]])
    (report,) = cli(f"{CARGO} {sheet} --json").objects
    assert report["tanks"][0]["inputs"]["temperature"] == "29.9 C"
