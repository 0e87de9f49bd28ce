"""The conventions of a contract. Tables 11 and 13 at 23.4 API are 0.14263 and 0.14492."""

from decimal import Decimal

import pytest
from support import calculate, pdf_text, values

from innage.calculators.convert import AirConventionIgnored
from innage.liquids import warnings
from innage.storage.store import Store

EXAMPLE = {
    "density": "17.785 API",
    "commodity": "crude",
    "temperature": "-27.7 F",
    "volume": "1000000 bbl",
}  # 1.033011591958
BY_THE_TABLES = {"density": "23.43 API", "air_convention": "tables-11-13"}


@pytest.mark.parametrize(
    ("places", "volume"),
    [("", "1033010.00"), ("4", "1033000.00"), ("5", "1033010.00"), ("6", "1033012.00"), ("unrounded", "1033011.59")],
)
def test_the_places_of_the_vcf(places, volume):
    assert values(calculate("vcf", vcf_places=places, **EXAMPLE))["standard_volume"] == volume


def test_places_apply_to_a_vcf_that_is_used_unrounded():
    inputs = {"product": "p-xylene", "temperature": "31.7 C", "volume": "1000000 L"}  # 0.983411909349613
    assert values(calculate("aromatic", **inputs))["standard_volume"] == "983412"
    assert values(calculate("aromatic", vcf_places="5", **inputs))["standard_volume"] == "983410"


@pytest.mark.parametrize(
    ("to", "weight"), [("LT", "14263.0000"), ("MT", "14492.0000"), ("ST", "15974.5600"), ("kg", "14492000")]
)
def test_tables_11_and_13(to, weight):
    assert values(calculate("convert", quantity="100000 bbl", to=to, air="yes", **BY_THE_TABLES))["quantity"] == weight
    back = calculate("convert", quantity=f"{weight} {to}", to="bbl", air="yes", **BY_THE_TABLES)
    assert values(back)["quantity"] == "100000.00"
    found = calculate(
        "vcf", commodity="crude", temperature="60 F", volume="100000 bbl", weight_unit=to, **BY_THE_TABLES
    )
    assert values(found)["weight_air"] == weight


def test_cubic_metres_reach_table_13_by_way_of_barrels(cargo):
    totals = cargo("Tank,TOV (m3),Temp (C),API / 1,10000,15,23.4", "--base=15C", "--air-convention=tables-11-13").totals
    assert float(totals["weight_air"]) == pytest.approx(float(totals["gsv_bbl"]) * 0.14492, abs=0.001)


def test_a_convention_for_air_warns_if_the_weight_is_in_vacuo():
    assert calculate("convert", quantity="1 bbl", to="MT", **BY_THE_TABLES).warnings == (AirConventionIgnored(),)


def test_tables_11_and_13_warn_outside_the_range_that_was_checked():
    calculation = calculate("convert", quantity="1 bbl", to="MT", air="yes", **BY_THE_TABLES | {"density": "90 API"})
    assert calculation.warnings == (warnings.WeightTablesUnchecked(),)


def test_a_typed_vcf_needs_no_commodity_and_the_paper_says_it_was_typed(cli):
    found = cli("vcf --vcf 0.987654 --density 850kg/m3 --base 15C --volume 1000m3 --json --pdf c.pdf").values[0]
    assert (found["vcf"], found["standard_volume"], found["weight_vacuo"]) == ("0.987654", "987.654", "839.5059")
    assert "typed from another book" in pdf_text("c.pdf")
    cli("check c.pdf")
    assert cli("vcf --vcf 0.98 --base 20C --volume 10m3 --json").values[0]["standard_volume"] == "9.800"
    assert "base is needed" in cli("vcf --vcf 0.98 --volume 10m3", status=2).err


def test_the_calculated_vcf_is_shown_beside_a_typed_one():
    assert values(calculate("vcf", vcf="1.0340", **EXAMPLE))["vcf_computed"] == "1.03301"


def test_a_typed_vcf_near_the_calculated_one_gives_no_warning():
    assert calculate("vcf", vcf="1.0340", **EXAMPLE).warnings == ()


def test_a_typed_vcf_far_from_the_calculated_one_warns():
    expected = warnings.TypedVcfFarOff(Decimal("1.03301"), "API MPMS 11.1.6")
    assert calculate("vcf", vcf="1.0303", **EXAMPLE).warnings == (expected,)


def test_a_typed_vcf_on_the_wrong_side_of_1_warns():
    assert calculate("vcf", vcf="0.9670", **EXAMPLE).warnings[0] == warnings.TypedVcfOnWrongSide()


def test_places_do_not_apply_to_a_typed_vcf():
    assert calculate("vcf", vcf="1.0340", vcf_places="5", **EXAMPLE).warnings == (warnings.VcfPlacesIgnored(),)


def test_conventions_are_kept_under_a_name_and_a_flag_overrides_them(cli):
    cli("conventions add Acme --edition 1980 --lookup nearest --ton-places 3")
    assert cli("conventions list").out == "Acme: Edition: 1980; Look-up: Nearest cell; Ton places: 3\n"
    command = "vcf --density 751.2kg/m3 --base 15C --commodity products --temperature 31.7C --conventions acme --json"
    found = cli(command).objects[0]
    assert found["results"]["vcf"]["value"] == "0.9799" and found["inputs"]["lookup"] == "nearest"
    assert cli(command, "--lookup=equation").objects[0]["inputs"]["lookup"] == "equation"
    assert "lookup" not in cli(command, "--edition=2004").objects[0]["inputs"]
    assert "exist already" in cli("conventions add ACME", status=2).err
    cli("conventions remove Acme")
    assert "no conventions named" in cli(command, status=2).err


def test_a_named_set_replaces_every_convention_of_a_job(cli, cargo):
    sheet = "Tank,TOV (m3),Temp (C),Density @15C (kg/m3) / 1,1000,31.75,752"
    plain = cargo(sheet).totals
    assert cargo(sheet, "--edition=1980", "--lookup=nearest", "--output=j.innage").totals["gsv"] == "979.900"
    cli("conventions add Plain")
    assert cli("cargo j.innage --conventions Plain --json").values[0] == plain


def test_a_set_that_is_refused_or_damaged_is_not_offered_and_not_lost(cli):
    assert "1980" in cli("conventions add Odd --lookup nearest", status=2).err
    damaged = {"A": 3, "B": {"edition": "1999"}, "C": {"later": "x"}, "D": {"edition": 1980}}
    Store("conventions").update(conventions=damaged)
    cli("conventions add E")
    assert cli("conventions list").out == "E: the defaults\n"
    assert Store("conventions").record("conventions") == damaged | {"E": {}}
