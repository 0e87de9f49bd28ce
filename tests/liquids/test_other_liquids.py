"""LPG, asphalt and chemicals. The figures of LPG are GPA TP-27's; the others are worked by hand."""

import csv
from pathlib import Path

import pytest
from support import ROOT, calculate, pdf_text, values, write_csv

from innage.engine import lpg
from innage.liquids import warnings

METHANOL = {"commodity": "chemical", "density": "0.7900 kg/L", "base": "15C", "dcf": "0.00092 kg/L/C"}
METHANOL |= {"temperature": "22 C", "volume": "1000 m3", "density_in": "air"}
PALM = ["product add Palm --density-in air", "--row=40C=0.8990kg/L", "--row=50C=0.8920kg/L", "--row=45C=0.8956kg/L"]


def test_the_worked_examples_of_24e_agree_before_rounding():
    with (ROOT / "resources/published/lpg-examples.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["table"] == "24E" and row["unrounded"]]
    assert len(rows) > 10
    for row in rows:
        found = calculate("vcf", commodity="lpg", density=f"{row['density']} RD", temperature=f"{row['temperature']} F")
        assert float(found.results["vcf"].exact) == pytest.approx(float(row["unrounded"]), abs=1e-11)


def test_no_liquid_is_corrected_above_its_critical_point():
    found = calculate("vcf", commodity="lpg", density="0.36 RD", temperature="60 C")
    assert "critical point" in found.errors["temperature"] and lpg.mixture(0.36).critical_k < 333


@pytest.mark.parametrize(
    "command",
    [
        "vcf --density 539.49kg/m3 --base 15C --temperature 68.36C --volume 100m3",
        "hydrometer --reading 0.5RD --temperature 190F --instrument digital --volume 100m3",
        "convert --density 0.507RD --quantity 100m3 --to MT",
    ],
)
def test_every_quantity_of_lpg_says_liquid_only(cli, command):
    assert "liquid only" in cli(f"{command} --commodity propane --pdf c.pdf").out
    assert ", liquid only" in pdf_text("c.pdf")[:300]
    cli("check c.pdf")


def test_lpg_has_no_glass_correction():
    found = calculate("hydrometer", commodity="lpg", reading="0.5 RD", temperature="190 F", instrument="glass-60F")
    assert values(found)["reported"] == "0.5917"
    assert found.warnings[-1] == warnings.GlassNotCorrected()


@pytest.mark.parametrize(
    ("density", "temperature", "expected"),
    [
        ("965.5 kg/m3", "150 C", "0.9177"),
        ("965.4 kg/m3", "150 C", "0.9072"),
        ("965.4 kg/m3", "302 F", "0.9072"),
        ("14.9 API", "300 F", "0.9187"),
        ("15.0 API", "300 F", "0.9083"),
    ],
)
def test_each_column_of_asphalt(density, temperature, expected):
    base = "60F" if "API" in density else "15C"
    found = calculate("vcf", commodity="bitumen", density=density, base=base, temperature=temperature)
    assert values(found)["vcf"] == expected and found.curve


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"density": "849 kg/m3"}, "density"),
        ({"density": "35 API", "base": "60F"}, "density"),
        ({"density": "10 API"}, "base"),
        ({"base": "20C"}, "base"),
        ({"temperature": "276 C"}, "temperature"),
        ({"pressure": "1 bar"}, "pressure"),
    ],
)
def test_the_limits_of_asphalt(changes, field):
    inputs = {"commodity": "asphalt", "density": "1020 kg/m3", "base": "15C", "temperature": "150 C"}
    assert list(calculate("vcf", **inputs | changes).errors) == [field]


@pytest.mark.parametrize("medium", ["air", "vacuo"])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"base": "60F", "density_at": "15 C", "volume": "1000000 L"},
        {"density": "785.4 kg/m3", "density_at": "20 C", "dcf": "0.92 kg/m3/C"},
        {"temperature": "71.6 F", "air_convention": "table-56"},
    ],
)
def test_a_chemical_weighs_its_volume_times_its_density_there(medium, changes):
    found = values(calculate("vcf", **METHANOL | changes | {"density_in": medium}))
    assert (found["density_observed"], found[f"weight_{medium}"]) == ("0.78356", "783.5600")


def test_barrels_of_a_chemical_go_by_no_rounded_factor():
    found = calculate("vcf", **METHANOL | {"base": "60F", "density_at": "15 C", "volume": "1000000 bbl"})
    assert values(found)["weight_air"] == f"{158987.294928 * 0.78356:.4f}"


def test_a_chemical_s_reading_is_reduced_by_its_dcf():
    inputs = {key: METHANOL[key] for key in ("commodity", "base", "dcf", "temperature")}
    assert (
        values(calculate("hydrometer", reading="783.56 kg/m3", instrument="digital", **inputs))["reported"] == "790.0"
    )


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"density_in": ""}, "density_in", "air or in vacuo"),
        ({"dcf": ""}, "dcf", "is needed"),
        ({"dcf": "0.00092"}, "dcf", "units"),
        ({"dcf": "0.00116 /C"}, "dcf", "kg/L/°C"),
        ({"dcf": "0.92 kg/L/C"}, "dcf", "0.0001 to 0.004"),
        ({"dcf": "-0.00092 kg/L/C"}, "dcf", "without a sign"),
        ({"density": "0.79 RD", "density_at": "20 C"}, "density_at", "60 °F"),
        ({"base": "", "density_at": "20 C"}, "base", "is needed"),
        ({"commodity": "products"}, "dcf", 'only to the commodity "Chemical'),
        ({"air_convention": "tables-11-13"}, "air_convention", "for petroleum"),
    ],
)
def test_nothing_about_a_chemical_is_guessed(changes, field, words):
    assert words in calculate("vcf", **METHANOL | changes).errors[field]


def test_an_own_chemical_may_have_its_everyday_name_and_travels_on_its_certificate(cli, laptop):
    cli("product add Methanol --dcf 0.00092kg/L/C")
    assert "Methanol: DCF 0.00092 kg/L/°C" in cli("product list").out
    command = (
        "vcf --commodity methanol --density 790kg/m3 --base 15C --density-in air --temperature 22C --volume 1000m3"
    )
    assert cli(f"{command} --json --pdf c.pdf").values[0]["weight_air"] == "783.5600"
    assert "Commodity Methanol" in pdf_text("c.pdf")
    laptop("other")
    cli("check c.pdf")
    assert "dcf is needed" in cli(command, status=2).err


def test_a_table_that_lacks_the_base_weighs_but_does_not_correct(cli, laptop):
    cli(*PALM)
    command = "vcf --commodity Palm --base 15C --volume 1000m3 --temperature"
    found = cli(command, "47.5C", "--json", "--pdf=c.pdf")
    assert found.values[0]["weight_air"] == "893.8000" and "as observed" in found.objects[0]["warnings"][0]
    assert "Standard volume at" not in pdf_text("c.pdf")
    assert "within the table of Palm" in cli(command, "50.1C", status=2).err
    assert (
        'base "15C" must be within'
        in cli(
            "hydrometer --commodity Palm --base 15C --instrument digital --reading 895kg/m3 --temperature 45C", status=2
        ).err
    )
    laptop("other")
    cli("check c.pdf")


def test_a_table_that_has_the_base_corrects_too(cli):
    cli("product add Glycol --density-in vacuo --row 10C=1120kg/m3 --row 20C=1113kg/m3 --row 40C=1098kg/m3")
    found = cli("vcf --commodity Glycol --base 15C --volume 1000m3 --temperature 30C --density 1kg/L --json")
    assert found.values[0]["standard_volume"] == f"{1000 * 1105.5 / 1116.5:.3f}"
    assert found.values[0]["weight_vacuo"] == "1105.5000" and "typed is not used" in found.objects[0]["warnings"][0]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--row 40C=899kg/m3 --row 50C=892kg/m3", "air or in vacuo"),
        ("--density-in air --row 40C=899kg/m3", "2 to 200 rows"),
        ("--density-in air --row 40C=899kg/m3 --row 50C=982kg/m3", "at 50 °C"),
        ("--density-in air --row 40C=899kg/m3 --row 104F=892kg/m3", "twice"),
        ("--dcf 0.0007kg/L/C --row 40C=899kg/m3", "one of"),
        ("--dcf 0.0007", "units"),
    ],
)
def test_a_doubtful_product_is_not_saved(cli, flags, words):
    assert words in cli(f"product add Oil {flags}", status=2).err
    assert cli("product list").out == ""


def test_a_batch_mixes_liquids_and_leaves_a_column_of_vcfs_alone(cli):
    headings = ["Product", "Density at 15C (kg/m3)", "Temp (C)", "DCF (kg/L/C)", "VCF"]
    rows = [["propane", 539.49, 68.36, "", 0.9], ["bitumen", 1020, 150, "", 0.9], ["methanol", 790, 22, 0.00092, 0.9]]
    found = cli("batch vcf --json --density-in vacuo", write_csv("in.csv", [headings, *rows]))
    assert [row["vcf"] for row in found.values] == ["0.84917", "0.9177", f"{783.56 / 790:.5f}"]


def test_a_look_up_table_carries_the_method_s_warning(cli):
    cli("table vcf --commodity lpg --density 0.4004RD --temperature 51.4:53.4:1F --output t.csv")
    assert "1.02707" in Path("t.csv").read_text(encoding="utf-8-sig")
    assert "liquid only" in cli("table vcf --commodity lpg --density 0.5RD --temperature 10:20:5C").out


def test_a_batch_takes_a_column_by_its_flag_s_name(cli):
    rows = [
        ["density", "density_in", "density_at", "temperature", "volume"],
        ["790kg/m3", "air", "20C", "22C", "1000m3"],
    ]
    found = cli("batch vcf --json --base 15C --commodity chemical --dcf 0.00092kg/L/C", write_csv("in.csv", rows))
    assert found.values[0]["weight_air"] == "788.1600"


def test_nothing_contradicts_a_table_in_silence(cli):
    cli(*PALM)
    command = "vcf --commodity Palm --base 60F --volume 100m3 --temperature 50C"
    assert "is in air" in cli(command, "--density-in=vacuo", status=2).err
    assert "no density at the base" in cli(command, "--vcf=0.98", status=2).err
    assert cli(command, "--air-convention=table-56", "--json").values[0]["weight_vacuo"] == "89.3100"
