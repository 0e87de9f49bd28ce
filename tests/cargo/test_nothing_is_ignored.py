"""Where two inputs meet, neither gives way in silence. At 15 °C a weight in vacuo is the volume times the density."""

import pytest
from support import EXAMPLES, pdf_text, write_csv

BARE = "Tank,TOV (m3),Temp (C)"
GRADES = "Tank,Grade,TOV (m3),Temp (C),Density @15C (kg/m3) / 1,Gasoil,1000,30,850 / 2,Jet,1000,30,800"


def test_an_opening_job_keeps_what_it_gave_once_for_all(cargo, cli):
    cargo(f"{BARE} / 1,1000,15", "--base=15C", "--density=800kg/m3", "--sediment=1", "--output=o.innage")
    cargo(f"{BARE} / 1,3000,15", "--base=15C", "--density=900kg/m3", "--output=c.INNAGE")
    found = cli("cargo c.INNAGE --opening o.innage --json").values[0]
    assert (found["transferred_weight_vacuo"], found["opening_nsv"]) == ("1900.0000", "990.000")
    cargo(f"{BARE} / 1,1000,15", "--base=15C", "--density=800kg/m3", "--output=crude.innage", commodity="crude")
    assert "Crude oil (A) in the opening job" in cli("cargo c.INNAGE --opening crude.innage", status=2).err


def test_flags_reach_a_parcel_or_are_refused(cargo, cli):
    assert cargo(GRADES, "--vcf=0.99", "--only=Gasoil").totals["gsv"] == "990.000"
    cargo(GRADES, "--output=j.innage")
    assert '--parcel "Gasoil=crude"' in cli("cargo j.innage --commodity crude", status=2).err
    cli("cargo j.innage --commodity products")


def test_a_transfer_density_needs_its_base(cargo):
    write_csv("before.csv", [["Tank", "TOV (m3)", "Temp (C)", "API"], [1, 10, 15, 15]])
    flags = "--opening=before.csv", "--transfer-density=965kg/m3"
    assert "is needed for the transfer density" in cargo(f"{BARE},API / 1,1000,15,15", *flags, status=2).err


@pytest.mark.parametrize(
    ("rows", "flags", "words"),
    [
        ("base / 1,9,20,850,15C / 2,9,20,850,20C", [], 'values of "Base"'),
        ("base / 1,9,20,850,15C", ["--base=20C"], "contradicts"),
        ("commodity,Grade / 1,9,20,850,crude,X / 2,9,20,850,products,X", ["--base=15C"], 'values of "Commodity"'),
    ],
)
def test_a_column_is_read_in_every_row(cargo, rows, flags, words):
    assert words in cargo(f"{BARE},Density (kg/m3),{rows}", *flags, commodity="", status=2).err


def test_a_gauge_that_is_not_used_is_said_so(cargo, cli):
    cli("capacity import Star --stern positive --port positive", EXAMPLES / "example-star")
    flags = "--tables=Star", "--trim=0", "--list=0", "--density=850kg/m3", "--base=15C", "--water-is=innage"
    sheet = "Tank,Ullage (cm),Water dip (cm),Free water (m3),Temp (C) / 1P,150,30,0,15"
    assert "The typed free water is used, but its gauge gives" in cargo(sheet, *flags).warnings
    assert "its gauge gives 0.000" in cargo(sheet.replace("30,0", "nil,27.2"), *flags).warnings
    sheet = "Tank,Innage (cm),residue,gauge_correction,Temp (C) / 1P,30,non-liquid,50 mm,15"
    assert "must be left out for an even layer" in cargo(sheet, *flags, status=2).err


def test_a_certificate_of_a_parcel_without_a_commodity_checks(cargo, cli):
    cargo("Tank,Grade,TOV (m3),Density @15C (kg/m3) / 1,XYZ,1000,850", "--vcf=0.99", "--pdf=c.pdf", commodity="")
    assert " checks" in cli("check c.pdf").out


def test_a_batch_needs_what_its_calculator_needs(cli):
    write_csv("in.csv", [["Density at 15C (kg/m3)", "Temp (C)", "base"], [850, 40, "15C"], [850, 40, "20C"]])
    first, second = cli("batch vcf in.csv --edition 1952 --json", status=1).objects
    assert first["results"]["vcf"]["value"] == "0.9800" and "contradicts" in second["error"]


def test_likely_slips_of_unit_are_doubted(cargo, cli):
    write_csv("before.csv", [["Tank", "TOV (m3)", "Temp (C)", "Density @15C (kg/m3)"], [1, 10, 15, 985]])
    sheet, flags = f"{BARE},Density @15C (kg/m3) / 1,1000,15,978.6", ["--opening=before.csv", "--pdf=c.pdf"]
    assert not cargo(sheet, *flags, "--transfer-density=0.9775kg/L").warnings
    assert "weighed at the transfer density" in pdf_text("c.pdf")
    warnings = cargo(sheet, *flags, "--transfer-density=0.9775API").warnings
    assert "Is it in kg/L?" in warnings and "more than 5 %" in warnings
    assert (
        "Tank 3: The temperature is more" in cargo(f"{BARE},API / 1,900,27.2,35 / 2,800,27,35 / 3,700,81,35").warnings
    )
    assert (
        "Is that in °F?"
        in cli("hydrometer --reading 33.4API --temperature 84C --commodity crude --instrument digital").out
    )
