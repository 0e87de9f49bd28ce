"""Cargo sheets that start from gauges. At 15 °C the VCF is 1, so the figures are those of the shapes in tables.py."""

import json

import pypdf
import pytest
from support import flat_results, job_document, pdf_text, write_csv
from tables import box, box_by_trim, trim_in_mm

from innage.cargo.calculation import calculate_document
from innage.cargo.report import overview
from innage.certificates.pdf import ATTACHMENT
from innage.storage import ship_library
from innage.worksheet.calculation import TableRole
from innage.worksheet.fields import ParseContext

CARGO = "cargo --commodity crude --base 15C --density 850kg/m3 --tables S --json"
STERN = ("--trim", "1 m stern")
HEAD = ["Tank", "Ullage (mm)", "Water dip (mm)", "Temp (C)"]
SETTINGS = {"commodity": "crude", "base": "15C", "density": "850 kg/m3", "volume_unit": "m3", "gauge_unit": "mm"}


@pytest.fixture(autouse=True)
def ship(cli):
    cli(f"capacity import S {box()} --reference-height 10m")
    cli(f"capacity import S {trim_in_mm()} --stern negative")
    cli(f"capacity import S {box_by_trim()} --stern positive --reference-height 10m")
    cli(f"capacity import S {box('3P.csv')} --reference-height 10m")


def report_of(*rows, ship=True, **settings):
    tanks = tuple({"temperature": "15 C"} | row for row in rows)
    return calculate_document(
        job_document(SETTINGS | settings, tanks, ship=ship_library.get("S") if ship else None), ParseContext()
    )


def tovs(found):
    return [f"{tank.results['tov'].value}" for tank in found.site.tanks]


def test_a_sheet_of_gauges(cli):
    rows = [["1 PORT", 1000, 100, 15], ["2P", 1050, "nil", 15], ["3P", "MT", "", ""], ["Total", "", "", ""]]
    (found,) = cli(CARGO, write_csv("s.csv", [HEAD, *rows]), "--draft-forward", "8m", "--draft-aft", "9m").objects
    assert [tank["results"]["tov"]["value"] for tank in found["tanks"]] == ["900.600", "905.000", "0.000"]
    assert (found["results"]["gov"]["value"], found["warnings"]) == ("1794.100", [])


def test_a_gauge_that_is_the_sum_of_others_is_still_a_tank(cli):
    sheet = write_csv("s.csv", [HEAD, ["1P", 1000, "", 15], ["2P", 2000, "", 15], ["3P", 3000, "", 15]])
    assert cli(f"{CARGO} {sheet} --trim 0").values[0]["tov"] == "2405.000"


def test_feet_and_inches_in_two_columns(cli):
    sheet = write_csv("s.csv", [["Tank", "Innage ft", "Inches", "Temp (C)"], ["3P", 8, "4 1/2", 15]])
    assert cli(f"{CARGO} {sheet}").values[0]["tov"] == "255.270"


@pytest.mark.parametrize(
    ("headings", "cells", "question"),
    [
        (["Corrected ullage (mm)"], [1000], "already be corrected for trim"),
        (["Gauge (mm)"], [1000], "could be an ullage or an innage"),
        (["Ullage"], [1000], "has no unit"),
        (["Ullage (mm)", "Innage (mm)"], [1000, 9000], "Which was measured?"),
    ],
)
def test_questions(cli, headings, cells, question):
    sheet = write_csv("s.csv", [["Tank", *headings, "Temp (C)"], ["3P", *cells, 15]])
    assert question in cli(f"{CARGO} {sheet}", status=2).err


def test_the_observed_gauge_is_taken_and_not_the_corrected_one(cli):
    sheet = write_csv(
        "s.csv",
        [["Tank", "Ullage (mm)", "Trim corr. (mm)", "Corr'd ullage (mm)", "Temp (C)"], ["1P", 1000, -6, 994, 15]],
    )
    assert cli(f"{CARGO} {sheet}", *STERN).values[0]["tov"] == "900.600"


def test_a_gauge_or_a_trim_outside_the_table_stops_the_totals():
    for found, reason in (
        (report_of({"tank": "1P", "ullage": "10001"}, trim="0"), "run from 0 mm to 10000 mm"),
        (report_of({"tank": "1P", "ullage": "1000"}, trim="3 m stern"), "cover only"),
        (report_of({"tank": "1P", "ullage": "1000"}), "the two drafts are needed"),
        (report_of({"tank": "9P", "ullage": "1000"}), "has no table in S"),
        (report_of({"tank": "1P", "ullage": "1000"}, ship=False), "needs the ship's tables"),
        (report_of({"tank": "1P", "tov": "900", "water_gauge": "100"}), "or the volume of the free water"),
    ):
        assert found.site.totals is None
        assert reason in found.errors[0].reason


def test_each_sheet_has_its_own_drafts(cli):
    before, after = (write_csv(f"{u}.csv", [HEAD, ["2P", u, "", 15]]) for u in (9000, 1000))
    command = f"{CARGO} {after} --opening {before} --trim 0"
    assert "opening-trim or the two drafts are needed" in cli(command, status=2).err
    assert cli(command, "--opening-trim", "2 m stern").values[0]["transferred_tov"] == "790.000"
    cli(f"{CARGO} {before} --output before.innage --trim", "2 m stern")
    assert cli(f"{CARGO} {after} --opening before.innage --trim 0").values[0]["transferred_tov"] == "790.000"


def test_a_typed_volume_stands_and_is_held_against_its_gauge():
    found = report_of(
        {"tank": "3P", "ullage": "1000", "tov": "890"}, {"tank": "1P", "ullage": "1000", "tov": "900"}, trim="0"
    )
    assert tovs(found) == ["890.000", "900.000"]
    assert tuple(map(str, found.warnings)) == ("Tank 3P: The typed TOV is used, but its gauge gives 900.000 m³.",)


BOOK = {
    "tank": "B",
    "innage": "725",
    "book_gauge_1": "720",
    "book_gauge_2": "730",
    "book_1a": "9.40",
    "book_2a": "9.60",
}


def test_rows_from_the_book_need_no_ship():
    assert tovs(report_of(BOOK, BOOK | {"innage": "670", "gauge_correction": "51 mm"}, ship=False)) == [
        "9.500",
        "9.420",
    ]
    assert "No correction was made for the trim" in str(report_of(BOOK, ship=False, trim="1 m stern").warnings[0])
    for change, reason in (
        ({"innage": "731"}, "run from 720 mm"),
        ({"book_2a": "9.2"}, "backwards"),
        ({"book_1a": ""}, "needed"),
    ):
        assert reason in report_of(BOOK | change, ship=False).errors[0].reason


def test_quantities_on_board():
    """The tank is 100 m² in plan. With t = 0.01, a = 0.05 + (2 − 0.1) × 0.01 = 0.069, and V = 100 × a/2 × a/0.1."""
    dip, geometry = {"innage": "50"}, {"tank_length": "10 m", "gauge_from_aft": "2 m"}
    found = report_of(
        {"tank": "1P", "residue": "L", **dip, **geometry},
        {"tank": "2P", "residue": "free water", "temperature": "", **dip, **geometry},  # its trim columns serve
        {"tank": "3P", "residue": "non-liquid", "temperature": "60 C", **dip, **geometry},
        trim="1 m stern",
        lbp="100 m",
    )
    assert tovs(found) == ["2.381", "15.000", "5.000"]
    assert [str(flat_results(found)[key].value) for key in ("gsv", "free_water")] == ["7.381", "15.000"]
    summary = overview.of_job(found).tables_for(TableRole.ON_BOARD)[0]
    assert {kind: str(volume) for kind, volume in summary.rows} == {
        "Liquid": "2.381",
        "Free water": "15.000",
        "Non-liquid": "5.000",
        "Total": "22.381",
    }
    assert "wedge formula was not used" in str(
        report_of({"tank": "1P", "residue": "L", **dip}, trim="1 m stern").warnings[0]
    )


def test_a_landed_roof_displaces_nothing():
    roof = {"tank": "3P", "roof_volume": "-20", "zone_bottom": "1000", "zone_top": "1200"}
    landed, floating, between = (report_of(roof | {"innage": innage}) for innage in ("900", "2000", "1100"))
    assert (flat_results(landed)["gov"].value, flat_results(floating)["gov"].value) == (90, 180)
    assert not floating.warnings and "not valid for custody transfer" in str(between.warnings[0])


def test_the_certificate_says_how_and_checks_where_the_ship_is_unknown(cli, laptop):
    sheet = write_csv("s.csv", [[*HEAD, "TOV (m3)"], ["1P", 1050, 100, 15, ""], ["Slop", "", "", 15, 12.5]])
    cli(f"{CARGO} {sheet} --draft-forward 8m --draft-aft 9m --list 0 --issue --pdf c.pdf --output c.xlsx")
    text = pdf_text("c.pdf")
    for part in ("Draft aft", "1 m by the stern", "upright", "1P tables 1,050 1,044 895.600", "Slop typed", "1100 mm"):
        assert part in text
    (stored,) = json.loads(pypdf.PdfReader("c.pdf").attachments[ATTACHMENT][0])["calculations"]
    assert stored["ship"]["tanks"][0]["tables"][0]["rows"] == "1000,900.0\n1100,890.0\n9800,20.0\n9900,10.0"
    laptop("other")
    assert "896.600 m³" in cli("check c.pdf").out
    assert cli("cargo c.xlsx --json").values[0]["gsv"] == "896.600"
