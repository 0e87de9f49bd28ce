"""A volume or a weight that is typed as a sum."""

from decimal import Decimal

import pytest
from support import job_document, pdf_text, write_csv

from innage.cargo.calculation import calculate_document
from innage.engine.units import Quantity
from innage.exporters import cargo_workbook
from innage.worksheet.fields import ParseContext, with_unit
from innage.worksheet.numbers import NumberError
from innage.worksheet.standard_fields import TEMPERATURE_KIND, VOLUME_KIND


@pytest.mark.parametrize(
    ("text", "mark", "total"),
    [
        ("1200+350 bbl", ".", "1550"),
        ("1 200 + 350.25 + .5bbl", ".", "1550.75"),
        ("+500+1e+3 bbl", ".", "1500"),
        ("1e+3 bbl", ".", "1000"),
        ("1.200,5+0,250 bbl", ",", "1200.75"),
        ("１２００＋３５０ bbl", ".", "1550"),
        ("+".join(["1000.25"] * 12) + " bbl", ".", "12003"),
    ],
)
def test_a_sum_is_read_as_its_total(text, mark, total):
    assert VOLUME_KIND.read(text, ParseContext(mark)) == (Quantity(Decimal(total), "bbl"), None)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1200+", "a number after the plus sign"),
        ("1200++350 bbl", "a number after the plus sign"),
        ("1200-50 bbl", "not a subtraction"),
        ("1200+-50 bbl", "not a subtraction"),
        ("-50+1200 bbl", "cannot be negative"),
        ("1200 bbl+350 m3", "unit only once"),
        ("1200+350", "one of these units"),
        ("1e12+1e12 bbl", "too large"),
        ("1+" * 150 + "1 bbl", "at most 200"),
    ],
)
def test_a_broken_sum_is_refused(text, reason):
    with pytest.raises(NumberError, match=reason):
        VOLUME_KIND.read(text, ParseContext())


def test_a_temperature_cannot_be_a_sum():
    with pytest.raises(NumberError, match="not a sum"):
        TEMPERATURE_KIND.read("20+5 C", ParseContext())


def test_a_regrouped_term_is_pointed_out():
    total, warning = VOLUME_KIND.read("1,200+350.5 L", ParseContext())
    assert (total.number, warning.suggestion.text) == (Decimal("1550.5"), "1.200+350.5 L")


def test_a_sum_keeps_its_total_under_another_decimal_mark():
    restated = VOLUME_KIND.restate("1,200+1.250 L", ".", ",")
    assert VOLUME_KIND.read(restated, ParseContext(","))[0].number == Decimal("1201.25")


def test_a_sum_takes_the_unit_of_its_field():
    assert with_unit("1200 + 350", "bbl") == "1200 + 350 bbl"


@pytest.mark.parametrize(
    ("text", "mark", "hint"),
    [("1200+350", ".", "= 1,550"), ("1,200+1,300 L", ",", "= 2,500"), ("1200", ".", ""), ("1+2+", ".", "")],
)
def test_the_hint_is_the_total_of_a_whole_sum(text, mark, hint):
    assert VOLUME_KIND.hint(text, ParseContext(mark)) == hint


def test_a_certificate_shows_the_sum_and_checks(cli):
    cli("convert --density 35API --to MT --pdf sum.pdf --quantity", "1200+350 bbl")
    assert "1200 + 350 = 1,550 bbl" in pdf_text("sum.pdf")
    assert " checks" in cli("check sum.pdf").out


def test_a_cell_of_the_cargo_grid_may_be_a_sum():
    tank = {"tank": "1P", "tov": "1200+350", "temperature": "60 F", "density": "35 API"}
    document = job_document({"commodity": "crude", "volume_unit": "bbl"}, [tank])
    assert calculate_document(document, ParseContext()).site.tanks[0].results["gsv"].value == 1550


def test_a_job_with_a_sum_is_exported_so_that_it_imports_again(cli, tmp_path):
    tank = {"tank": "1P", "tov": "1200+350", "temperature": "60 F", "density": "35 API"}
    document = job_document({"commodity": "crude", "volume_unit": "bbl"}, [tank])
    cargo_workbook.save(tmp_path / "job.xlsx", calculate_document(document, ParseContext()))
    assert cli("cargo --commodity crude --json", tmp_path / "job.xlsx").values[0]["gsv"] == "1550.00"


def test_a_cell_of_a_batch_cannot_be_a_sum(cli):
    write_csv("in.csv", [["Quantity (bbl)"], ["1200+350"]])
    (row,) = cli("batch convert in.csv --density 35API --to MT --json", status=1).objects
    assert "not a sum" in row["error"]


def test_a_cell_of_an_ullage_report_cannot_be_a_sum(cli):
    write_csv("in.csv", [["Tank", "TOV (m3)", "Temp (C)", "API"], ["1P", 900, 20, 35], ["1S", "1200+350", 20, 35]])
    assert '"1200+350" must be one number' in cli("cargo in.csv --commodity crude", status=2).err
