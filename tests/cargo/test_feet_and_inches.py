"""Feet and inches as a unit of gauges."""

from decimal import Decimal

import pytest
from support import job_document, write_csv

from innage.cargo.calculation import calculate_document
from innage.cargo.document import with_units, without_units
from innage.cargo.report import tables
from innage.engine.units import Quantity
from innage.gauging.fields import INNAGE
from innage.storage import ship_library
from innage.viewmodels.cargo import unit_change
from innage.worksheet.fields import ParseContext
from innage.worksheet.numbers import NumberError

UNIT = {"gauge_unit": "ft-in"}


def read(text, settings=UNIT):
    return INNAGE.kind.read(with_units({"innage": text}, settings)["innage"], ParseContext())[0]


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        *((text, "148.5") for text in ("12-4-1/2", "12-4.5", "12-4,5", "12 4 1/2", "12-04 ½", "12' 4 1/2\"")),
        ("12-4", "148"),
        ("0-0-3/4", "0.75"),
        ("0", "0"),
    ],
)
def test_bare_feet_and_inches_are_read(text, inches):
    assert read(text) == Quantity(Decimal(inches), "in")


@pytest.mark.parametrize("text", ["12.5", "12", "4 1/2", "12-1/2", "3/4", "12-4-8", "12-", "12.5-4"])
def test_a_figure_without_both_feet_and_inches_is_refused(text):
    with pytest.raises(NumberError, match="needs both feet and inches"):
        read(text)


def test_twelve_inches_are_refused():
    with pytest.raises(NumberError, match="less than 12 inches"):
        read("12-12")


def test_the_unit_can_be_typed_under_any_other():
    assert read("12-4-1/2 ft-in", {"gauge_unit": "mm"}) == Quantity(Decimal("148.5"), "in")


def test_a_cell_keeps_its_own_unit():
    assert read("12.5 ft") == Quantity(Decimal("12.5"), "ft")


@pytest.mark.parametrize("text", ["12-4-1/2", "12 4", "1040 mm", "empty", "12 ft 4 in"])
def test_removing_the_unit_undoes_adding_it(text):
    assert without_units(with_units({"innage": text}, UNIT), UNIT) == {"innage": text}


def test_the_unit_stays_in_a_job_with_another():
    assert without_units({"innage": "12-4 ft-in"}, {"gauge_unit": "in"}) == {"innage": "12-4 ft-in"}


@pytest.mark.parametrize(("text", "asks"), [("12-4-1/2", True), ("0-0", False), ("12-4 ft-in", False)])
def test_the_guard_of_a_change_of_unit_finds_bare_feet_and_inches(text, asks):
    job = job_document(UNIT, ({"innage": text},))
    assert bool(unit_change.question(job, unit_change.SettingChange("gauge_unit", "m"))) == asks


def test_the_decimal_mark_is_restated():
    assert job_document(UNIT, ({"innage": "12-4.5"},)).restated(".", ",").all_rows == ({"innage": "12-4,5"},)


def test_a_report_prints_feet_and_inches(cli):
    table = write_csv("T1.csv", [["Innage (in)", "Volume (bbl)"], [0, 0], [120, 1200], [240, 2400]])
    cli(f"capacity import S {table}")
    settings = UNIT | {"commodity": "crude", "density": "30 API"}
    row = {"tank": "T1", "innage": "12-4-1/2", "temperature": "60 F"}
    report = calculate_document(job_document(settings, (row,), ship=ship_library.get("S")), ParseContext())
    assert tables.every_table(report)[0].rows[0][2:5] == ("12 ft 4 1/2 in", "12 ft 4 1/2 in", Decimal("1485.00"))
