"""Parcels of every liquid on one sheet. The VCFs are published cells, or follow from the DCF by hand."""

import pytest
from support import pdf_text, write_csv

HEADINGS = "Tank,Grade,TOV (m3),Temp (C),Density @15C (kg/m3)"
BERTH = (
    f"{HEADINGS},DCF (kg/L/C),density_in / 1,Gasoil,1000,30.8,850.4,, / 2,Propane,1000,68.36,539.49,, / "
    "3,Propane,500,68.36,539.49,, / 4,Bitumen,1000,150,1020,, / 5,Methanol,1000,22,790,0.00092,air"
)
TWO = f"{HEADINGS},VCF / 1,Gasoil,1000,30,850,0.9875 / 2,Gasoil,1000,20,850,0.9958"


def results(found, key):
    return {name: each[key]["value"] for name, each in found.parcels.items()}


def test_each_parcel_goes_by_its_own_method(cargo, cli):
    found = cargo(BERTH, "--edition=1980", "--lookup=nearest", "--pdf=c.pdf", commodity="")
    assert results(found, "gsv") == {
        "Gasoil": "986.900",
        "Propane": "1273.755",
        "Bitumen": "917.700",
        "Methanol": "991.848",
    }
    assert results(found, "weight_air")["Methanol"] == "783.5600"
    assert found.warnings == "Tanks 2, 3: LPG quantities are liquid only: the vapour above the liquid is not counted."
    assert pdf_text("c.pdf").count("(GSV), liquid only") == 1
    cli("check c.pdf")


@pytest.mark.parametrize("output", ["out.xlsx", "out.csv", "out.innage"])
@pytest.mark.parametrize(
    ("sheet", "flags"),
    [
        (BERTH, "--edition=1980 --lookup=interpolate --vcf-places=5"),
        (TWO, "--column=VCF=vcf --air-convention=tables-11-13"),
        (f"{HEADINGS} / 1,Propylene,100,10,520", "--vcf=1.0148"),
        (
            "Tank,TOV (m3),Temp (C),Density @20C (kg/L) / 1,100,28,0.98",
            "--commodity=chemical --dcf=0.0008kg/L/C --density-at=20C --base=15C --density-in=air",
        ),
        ("Tank,Grade,TOV (m3),Temp (C) / 1,Palm,100,45", "--base=15C"),
    ],
)
def test_what_is_written_reads_back(cargo, cli, sheet, flags, output):
    cli("product add Palm --density-in air --row 40C=899kg/m3 --row 50C=892kg/m3")
    found = cargo(sheet, *flags.split(), f"--output={output}", commodity="")
    assert cli("cargo --json --forget", output).values[0] == found.totals


def test_a_sheet_s_own_vcfs_are_used_only_when_asked(cargo):
    assert cargo(TWO).totals["gsv"] != "1983.300"
    assert cargo(TWO, "--column=VCF=typed_vcf", "--pdf=c.pdf").totals["gsv"] == "1983.300"
    assert "VCF typed from another book" in pdf_text("c.pdf")


def test_one_factor_for_unlike_tanks_is_doubted(cargo):
    assert "One typed VCF is used" in cargo(TWO, "--vcf=0.99").warnings
    assert "applies to only one parcel" in cargo(TWO.replace("2,Gasoil", "2,Jet"), "--vcf=0.99", status=2).err
    alcohols = f"{HEADINGS} / 1,Methanol,100,22,790 / 2,Ethanol,100,22,794"
    assert "One DCF" in cargo(alcohols, "--dcf=0.00092kg/L/C", "--density-in=air", commodity="").warnings


def test_a_dcf_is_never_dropped_or_chosen_in_silence(cargo):
    sheet = f"{HEADINGS},DCF (kg/L/C) / 1,Methanol,100,22,790,0.00092 / 2,Methanol,100,22,790,0.00093"
    assert 'values of "DCF"' in cargo(sheet, "--density-in=air", commodity="", status=2).err
    assert "DCF, 0.00092 kg/L/C, was not used" in cargo(sheet.replace("93", "92").replace("Methanol", "Jet")).warnings
    assert "has no unit" in cargo(sheet.replace(" (kg/L/C)", ""), commodity="", status=2).err


def test_a_chemical_s_name_suits_an_alpha_but_not_petroleum(cargo):
    sheet = f"{HEADINGS} / 1,Ethanol,100,15,794"
    assert cargo(sheet, "--alpha=0.000603/F", commodity="special").totals["gsv"] == "100.000"
    assert 'suggests the commodity "Chemical' in cargo(sheet, status=2).err


def test_a_heading_says_whether_a_chemical_is_in_air_and_at_what_temperature(cargo):
    sheet, flags = "Tank,TOV (m3),Temp (C),Density in vacuo @20C (kg/L) / 1,100,28,0.98", ["--dcf=0.0008kg/L/C"]
    assert cargo(sheet, *flags, commodity="chemical").totals["weight_vacuo"] == "97.3600"
    assert "contradicts" in cargo(sheet, *flags, "--density-at=25C", commodity="chemical", status=2).err


def test_volumes_that_a_table_cannot_correct_are_headed_as_observed(cargo, cli, laptop):
    cli("product add Palm --density-in air --row 40C=899kg/m3 --row 50C=892kg/m3")
    found = cargo(
        "Tank,TOV (m3),Temp (C) / 1,100,45", "--base=15C", "--pdf=c.pdf", "--output=j.innage", commodity="Palm"
    )
    assert found.totals["weight_air"] == "89.5500" and "100.000 m³ as observed" in pdf_text("c.pdf")
    laptop("other")
    cli("check c.pdf")
    assert cli("cargo j.innage --json").values[0] == found.totals


@pytest.mark.parametrize("heading", ["Density at C", "Density temp C", "Ref temp C"])
def test_the_temperature_of_a_chemical_s_density_is_asked_about(cargo, heading):
    sheet = f"Tank,TOV m3,Temp C,Density kg/m3,{heading} / 1,1000,22,790,20"
    flags = ["--base=15C", "--density-in=air", "--dcf=0.00092kg/L/C", "--column=4=density"]
    yes, no = cargo(sheet, *flags, commodity="chemical", status=2).answers
    assert cargo(sheet, *flags, *yes, commodity="chemical").totals["weight_air"] == "788.1600"
    assert cargo(sheet, *flags, *no, commodity="chemical").totals["weight_air"] == "783.5600"


def test_a_heading_at_another_temperature_offers_it(cargo):
    sheet, flags = (
        "Tank,TOV m3,Temp C,Density at 25C kg/m3 / 1,1000,22,790",
        ["--base=15C", "--density-in=air", "--dcf=0.00092kg/L/C"],
    )
    first = cargo(sheet, *flags, commodity="chemical", status=2).answers[0]
    assert cargo(sheet, *flags, *first, commodity="chemical").totals["weight_air"] == "792.7600"


def test_an_export_keeps_each_parcel_s_own_inputs_and_says_when_they_beat_a_flag(cargo, cli):
    sheet, flags = (
        f"{HEADINGS} / 1,Methanol,100,22,790 / 2,Gasoil,100,22,845",
        ["--dcf=0.00092kg/L/C", "--density-in=air"],
    )
    found = cargo(
        sheet, *flags, "--density-at=15C", "--edition=1980", "--lookup=nearest", "--output=o.xlsx", commodity=""
    )
    again = cli("cargo o.xlsx --json")
    assert again.values[0] == found.totals and not again.objects[0]["warnings"]
    assert (
        "Methanol: The sheet gives 0.00092 kg/L/°C for the setting DCF, so 0.0011"
        in cli("cargo o.xlsx --dcf 0.0011kg/L/C").out
    )
    assert "54B (2004)" in cli("cargo o.xlsx --edition 2004").out


def test_typed_vcfs_are_marked_on_paper_and_tied_to_their_base(cargo, cli):
    sheet = "Tank,TOV m3,Temp C,API,typed_vcf / 1,1000,22,35,0.9941 / 2,1000,22,35,"
    found = cargo(sheet, "--base=15C", "--pdf=c.pdf", "--output=j.innage")
    assert "0.9941 typed" in pdf_text("c.pdf")
    assert "typed VCFs are to 15 °C" in cli("cargo j.innage --base 60F", status=2).err
    cli("cargo j.innage --output o.xlsx")
    again = cli("cargo o.xlsx --json")
    assert again.values[0] == found.totals and again.objects[0]["parcels"][0]["name"] == ""


def test_a_transfer_density_is_at_the_base_and_says_so(cargo):
    write_csv("before.csv", [["Tank", "TOV m3", "Temp C", "Density kg/m3"], [1, 10, 22, 790]])
    flags = "--base=15C --density-in=air --dcf=0.00092kg/L/C --density-at=20C"
    flags += " --opening=before.csv --transfer-density=790kg/m3"
    assert (
        "taken as at the base"
        in cargo("Tank,TOV m3,Temp C,Density kg/m3 / 1,1000,22,790", *flags.split(), commodity="chemical").warnings
    )
