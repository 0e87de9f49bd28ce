"""Petroleum VCF with a weight instead of a volume."""

import csv
import io
from decimal import Decimal

import pytest
from support import calculate, pdf_text, values, write_csv

from innage.liquids.warnings import InAirWithoutWeight

GASOIL = {"commodity": "products", "density": "850 kg/m3", "base": "15C", "temperature": "30 C"}
BATCH = "batch vcf log.csv --commodity products --density 850kg/m3 --base 15C --vcf 0.98"
LIQUIDS = [
    *(GASOIL | {"edition": edition} for edition in ("2004", "1980", "1952")),
    GASOIL | {"base": "20C", "pressure": "5 bar"},
    GASOIL | {"commodity": "lubricants", "vcf_places": "4", "density_in": "air"},
    {"commodity": "crude", "density": "32.5 API", "temperature": "95 F"},
    {"commodity": "special", "alpha": "0.0006 /F", "density": "50 API", "temperature": "80 F"},
    GASOIL | {"commodity": "lpg", "density": "508 kg/m3"},
    GASOIL | {"commodity": "asphalt", "density": "1020 kg/m3", "temperature": "150 C"},
]


def batch_rows(cli, headings, row, flags=""):
    write_csv("log.csv", [headings, row])
    return list(csv.DictReader(io.StringIO(cli(f"{BATCH} {flags}").out)))


def test_a_weight_in_vacuo_is_divided_by_the_density_and_the_vcf():
    """1700 / 0.85 = 2000, and 2000 / 0.98 = 2040.816."""
    found = values(calculate("vcf", **GASOIL, vcf="0.98", weight="1700 MT"))
    assert (found["standard_volume"], found["observed_volume"]) == ("2000.000", "2040.816")


def test_a_weight_in_air_follows_the_convention():
    """1697.8 / (0.85 − 0.0011) = 2000."""
    found = values(calculate("vcf", **GASOIL, weight="1697.8 MT", air="yes", air_convention="table-56"))
    assert (found["standard_volume"], found["weight_vacuo"]) == ("2000.000", "1700.0000")


def test_a_chemical_fills_its_weight_over_its_observed_density():
    """The density at 30 °C is 800 − 1 × (30 − 20) = 790 kg/m³."""
    chemical = {"commodity": "chemical", "density": "800 kg/m3", "density_at": "20 C", "dcf": "0.001 kg/L/C"}
    found = calculate("vcf", **GASOIL | chemical, density_in="air", weight="790 MT", air="yes")
    assert values(found)["observed_volume"] == "1000.000"


@pytest.mark.parametrize("liquid", LIQUIDS)
@pytest.mark.parametrize("convention", ["buoyancy", "table-56", "tables-11-13"])
@pytest.mark.parametrize(("unit", "ton"), [("m3", "MT"), ("bbl", "LT"), ("gal", "lb"), ("L", "kg")])
def test_the_weight_of_a_volume_fills_that_volume(liquid, convention, unit, ton):
    inputs = liquid | {"air_convention": convention, "weight_unit": ton}
    weighed = calculate("vcf", **inputs, volume=f"12345 {unit}").results
    for key, air in (("weight_vacuo", "no"), ("weight_air", "yes")):
        filled = calculate("vcf", **inputs, weight=f"{weighed[key].exact:.9f} {ton}", air=air, volume_unit=unit)
        assert filled.results["observed_volume"].value == Decimal(12345)
        assert abs(filled.results["standard_volume"].exact - weighed["standard_volume"].exact) < Decimal("0.0005")


def test_a_weight_and_a_volume_together_are_refused():
    assert "left out" in calculate("vcf", **GASOIL, weight="1 MT", volume="1 m3").errors["weight"]


@pytest.mark.parametrize(
    ("quantity", "warnings"), [({"volume": "1 m3"}, (InAirWithoutWeight(),)), ({"weight": "1 MT"}, ())]
)
def test_in_air_gets_a_warning_only_without_a_weight(quantity, warnings):
    assert calculate("vcf", **GASOIL, **quantity, air="yes").warnings == warnings


def test_a_table_of_weights_has_the_observed_volume(cli):
    """850 / 0.85 / 0.98 = 1020.408."""
    assert "1,020.408" in cli("table vcf --density 850kg/m3 --base 15C --vcf 0.98 --weight 850:1700:850MT").out


def test_a_weight_needs_a_density_even_if_the_vcf_does_not():
    assert "density" in calculate("vcf", vcf="0.98", base="15C", weight="1 MT").errors


def test_the_certificate_has_the_volumes_and_passes_its_check(cli):
    cli("vcf --density 850kg/m3 --base 15C --vcf 0.98 --weight 1700MT --issue --pdf filled.pdf")
    assert all(text in pdf_text("filled.pdf") for text in ("2,040.816", "Standard volume / VCF", "in vacuo"))
    cli("check filled.pdf")


def test_a_batch_of_weights_gives_volumes(cli):
    assert batch_rows(cli, ["Temp (C)", "Weight (MT)"], [30, 1700])[0]["observed_volume (m³)"] == "2040.816"


def test_a_batch_takes_a_weight_in_air_from_its_heading(cli):
    flags = "--air-convention table-56 --column 2=weight"
    rows = batch_rows(cli, ["Temp (C)", "Weight in air (MT)"], [30, 1697.8], flags)
    assert rows[0]["standard_volume (m³)"] == "2000.000"


def test_a_batch_with_volumes_leaves_its_weights_alone(cli):
    headings = ["Air", "Temp (C)", "Volume", "Volume unit", "Weight (MT)"]
    (row,) = batch_rows(cli, headings, [21, 30, 1000, "m3", 5])
    assert (row["standard_volume (m³)"], row["weight_vacuo (MT)"], row["error"]) == ("980.000", "833.0000", "")
    assert not any(heading.startswith("observed_volume") for heading in row)


def test_a_batch_with_one_volume_for_all_rows_leaves_its_weights_alone(cli):
    (row,) = batch_rows(cli, ["Temp (C)", "Weight (MT)"], [30, 5], "--volume 1000m3")
    assert row["standard_volume (m³)"] == "980.000"
