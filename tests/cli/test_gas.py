"""A gas carrier's vapour on the command line: its import, its export, its job file and its certificate."""

import json
import shutil
from decimal import Decimal
from pathlib import Path

import pytest
from support import ROOT

EXAMPLE = ROOT / "resources/examples/propane-discharge.csv"
EARLIER = ROOT / "tests/data/job-4"
GAS = ("--molar-mass=44.097", "--ton-places=3")
LIQUID = "Tank,TOV (m3),Temp (C),Density at 15 C (kg/m3)"
VAPOUR = "100% volume (m3),Shrinkage,Vapour temp (C),Vapour pressure (barg),Vapour shrinkage"
FULL = "1,1650,25,507.6,1750,1.00017,25,8.5,1.00017"


@pytest.mark.parametrize(
    "headings",
    [
        f"{LIQUID},{VAPOUR}",
        "Tank,Liquid volume (m3),Liquid temp (C),Density at 15 C (kg/m3),Tank capacity 100% (m3),"
        "Liquid shrinkage factor,Vapor temperature °C,Tank pressure bar (g),Vapor shrinkage factor",
        f"{LIQUID},tank_volume (m3),shrinkage,vapour_temperature (C),vapour_pressure (barg),vapour_shrinkage",
        f"{LIQUID},Volume at 100 % (m³),Shrink. factor,Gas temp. (°C),Gauge pressure (bar),Vap. shrinkage",
    ],
)
def test_the_headings_of_a_gas_report_are_understood(cargo, headings):
    found = cargo(f"{headings} / {FULL}", *GAS, commodity="lpg")
    assert (found.totals["liquid_weight"], found.totals["vapour_weight"]) == ("812.627", "1.693")


def test_a_pressure_that_is_neither_gauge_nor_absolute_is_asked_about(cargo):
    sheet = f"{LIQUID},{VAPOUR.replace('barg', 'bar')} / {FULL}"
    asked = cargo(sheet, *GAS, commodity="lpg", status=2)
    assert "does not say gauge or absolute" in asked.err
    assert cargo(sheet, *GAS, *asked.answers[0], commodity="lpg").totals["vapour_weight"] == "1.693"


def test_an_empty_tank_takes_the_density_of_its_parcel(cargo):
    found = cargo(f"{LIQUID},{VAPOUR} / {FULL} / 2,empty,,,1750,,25,8.5,1.00017", *GAS, commodity="lpg")
    assert found.totals["vapour_weight"] == "31.312"


def test_the_vapour_weight_of_the_sheet_is_compared_with_ours(cargo):
    sheet = f"{LIQUID},{VAPOUR},Liquid weight (MT),Vapour weight (MT) / {FULL},812.627,2.062"
    assert "The sheet's vapour weight is 2.062 MT, but ours is 1.693." in cargo(sheet, *GAS, commodity="lpg").warnings


def test_a_pressure_without_a_vapour_temperature_is_reported(cargo):
    found = cargo(f"{LIQUID},Vapour pressure (barg) / 1,1650,25,507.6,8.5", commodity="lpg")
    assert "vapour_weight" not in found.totals
    assert "Vapour pressure (barg)" in found.warnings


@pytest.mark.parametrize("heading", ["Vapour pressure (kPa)", "IG pressure (mbar)", "Vapour temp (C)"])
def test_a_report_of_oil_keeps_its_figures_and_gets_no_warning(cargo, heading):
    found = cargo(f"{LIQUID},{heading} / 1,1000,15,840,45")
    assert (found.totals["weight_vacuo"], found.warnings) == ("840.0000", "")


def test_our_own_vapour_columns_are_refused_for_oil(cargo):
    refused = cargo(f"{LIQUID},vapour_temperature / 1,1000,15,840,20 C", status=2)
    assert "applies only to LPG" in refused.err


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "innage"])
def test_an_export_gives_the_same_totals(cli, suffix):
    flags = "--molar-mass 44.097 --compressibility 0.821 --atmosphere 1002mbar --air-factor 0.99775"
    before = cli(f"cargo --json {flags} --output out.{suffix}", EXAMPLE)
    after = cli(f"cargo --json out.{suffix}")
    assert after.values == before.values
    assert after.objects[0]["warnings"] == []


def test_an_export_of_gauged_tanks_has_the_tank_volume_of_the_tables(cli):
    cli("capacity import Star", ROOT / "resources/examples/example-star")
    Path("in.csv").write_text(
        "Tank,Ullage (cm),Temp (C),Density at 15 C (kg/m3),Vapour temp (C),Vapour pressure (mbarg),Vapour space\n"
        "1P,300,-42,507.6,-35,60,\n1S,300,-42,507.6,,,inert\n"
    )
    flags = "--commodity lpg --molar-mass 44.097 --tables Star --trim 0 --list 0"
    before = cli(f"cargo in.csv --json {flags} --output out.csv --pdf out.pdf --issue")
    assert cli("cargo out.csv --json").values == before.values
    cli("check out.pdf")


def test_a_whole_job_shows_both_phases(cli):
    cli("job new gas.innage --operation discharge --base 15C")
    cli("job survey gas.innage --site ship --stage after --molar-mass 44.097", EXAMPLE)
    (parcel,) = cli("job show gas.innage --json").objects[0]["parcels"]
    alone = cli("cargo --json --molar-mass 44.097 --ton-places 3", EXAMPLE).values[0]
    for phase in ("liquid_weight", "vapour_weight"):
        assert Decimal(parcel["results"][f"ship_{phase}"]["value"]) == -Decimal(alone[f"transferred_{phase}"])


def test_a_job_file_of_version_4_opens(cli):
    assert json.loads((EARLIER / "propane.innage").read_text(encoding="utf-8"))["version"] == 4
    # 1650 m³ × 0.97009 × 507.6 kg/m³
    assert cli("cargo --json", EARLIER / "propane.innage").values[0]["weight_vacuo"] == "812.4892"


def test_a_job_file_of_version_4_is_kept_when_it_is_rewritten(cli):
    shutil.copy(EARLIER / "propane.innage", "propane.innage")
    cli("job declare propane.innage bill-of-lading 812MT --compare weight_vacuo")
    assert json.loads(Path("propane.innage").read_text(encoding="utf-8"))["version"] == 5
    assert Path("propane (old format).innage").read_bytes() == (EARLIER / "propane.innage").read_bytes()


def test_a_certificate_of_version_3_still_passes_its_check(cli):
    cli("check", EARLIER / "propane.pdf")
