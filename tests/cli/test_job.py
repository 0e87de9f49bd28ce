"""The `innage job` commands. Each tank is at the base temperature, so its GSV is its volume."""

import re
import shlex
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
import whole_jobs
from support import EXAMPLES

from innage.importers import example
from innage.storage import job_changes, jobs, tank_particulars

JOB = Path("a.innage")
HEADINGS = "Tank,TOV (m3),Temp (C),Density at 15C (kg/m3)"
NEW = "job new a.innage --operation load --commodity products --base 15C"


@pytest.fixture
def survey(cli):
    """Import a sheet whose lines are separated by slashes. `where` is the site and the stage."""

    def run(where, text, *flags, headings=HEADINGS, status=0):
        Path("in.csv").write_text("\n".join([headings, *text.split(" / ")]), encoding="utf-8")
        site, stage = where.split()
        return cli(f"job survey a.innage in.csv --site {site} --stage {stage}", *flags, status=status)

    return run


@pytest.fixture
def show(cli):
    return lambda: cli("job show a.innage --json").objects[0]


@pytest.fixture
def loading(cli, survey):
    """Make a job in which the ship receives 1,990 m³ and the shore delivers 2,000 m³, at 850 kg/m³."""
    cli(NEW, "--vef", "0.9950")
    survey("ship before", "1P,10,15,850", "--time", "2026-12-20 08:40")
    survey("ship after", "1P,2000,15,850")
    survey("shore before", "T1,5000,15,850")
    survey("shore after", "T1,3000,15,850")


def values(entry):
    return {key: Decimal(result["value"]) for key, result in entry["results"].items()}


def test_show_gives_each_survey_with_the_keys_of_cargo(loading, show):
    surveys = [(entry["site"], entry["stage"], values(entry)["gsv"]) for entry in show()["surveys"]]
    assert surveys == [
        ("ship", "before", 10),
        ("ship", "after", 2000),
        ("shore", "before", 5000),
        ("shore", "after", 3000),
    ]


def test_show_gives_what_each_party_moved(loading, show):
    moved = values(show()["parcels"][0])
    assert (moved["ship_gsv"], moved["ship_vef_gsv"], moved["shore_gsv"]) == (1990, 2000, 2000)
    assert moved["ship_weight_vacuo"] == Decimal("1691.5")


def test_differences_are_from_the_first_declared_figure(loading, cli, show):
    cli("job declare a.innage bill-of-lading 1700 MT --compare weight_vacuo")
    cli("job declare a.innage bill-of-lading 1900m3 --compare gsv")
    moved = values(show()["parcels"][0])
    assert (moved["ship_difference"], moved["ship_difference_percent"]) == (Decimal("-8.5"), Decimal("-0.5"))
    assert (moved["ship_vef_difference"], moved["shore_difference"]) == (0, 0)


def test_show_prints_readable_tables(loading, cli):
    out = cli("job show a.innage").out
    assert re.search(r"Ship, before loading +20 Dec 2026 08:40 +10\.000", out)
    assert re.search(r"Ship, loaded +1,990\.000 +1,691\.500", out)


def test_an_incomplete_job_leaves_out_what_it_lacks_and_names_it(cli, survey, show):
    cli(NEW)
    survey("ship after", "1P,2000,15,850")
    shown = show()
    assert [bool(entry["results"]) for entry in shown["surveys"]] == [False, True, False, False]
    assert shown["parcels"][0]["results"] == {}
    assert "Ship, before loading: It has no readings yet." in shown["errors"]


def test_a_job_with_no_readings_can_be_shown(cli):
    cli(NEW)
    assert "Needed: Shore, closing: It has no readings yet." in cli("job show a.innage --output a.xlsx").out


def test_new_never_replaces_a_file(cli):
    JOB.write_text("mine")
    assert "already exists" in cli(NEW, status=2).err
    assert JOB.read_text() == "mine"


@pytest.mark.parametrize("flag", ["--vef=12", "--base=17C", "--density=850", "--parcel=Lot 7=treacle"])
def test_new_refuses_a_bad_contract(cli, flag):
    assert flag.rpartition("=")[2] in cli("job new a.innage --operation load", flag, status=2).err
    assert not JOB.exists()


@pytest.mark.parametrize(
    ("where", "text", "flags", "message"),
    [
        ("ship after", "1P,2000,900,850", (), "tank 1P: temperature"),
        ("ship after", "1P,2000,15,850", ("--time", "03/04/2026 03:10"), "unambiguous"),
        ("ship after", "1P,2000,15,850", ("--edition", "1980"), "contradicts the job"),
        ("ship after", "1P,2000,15,850", ("--commodity", "crude"), "contradicts the job"),
        ("shore after", "T1,2000,15,850", ("--trim", "1m stern"), "no drafts"),
        ("ship after", "1P,2000,15,850", ("--opening-trim", "1m stern"), "has both surveys"),
        ("ship after", " / ".join(f"T{n},1,15,850" for n in range(1001)), (), "1,?000"),
    ],
    ids=["temperature", "time", "edition", "commodity", "drafts", "opening", "limit"],
)
def test_a_refused_sheet_leaves_the_file_as_it_was(loading, survey, where, text, flags, message):
    before = JOB.read_bytes()
    assert re.search(message, survey(where, text, *flags, status=2).err)
    assert JOB.read_bytes() == before


def test_the_flags_that_the_questions_offer_work(cli, survey, show):
    cli("job new a.innage --operation load")
    sheet = {"where": "ship after", "text": "1P,Lot 7,100,15,850", "headings": "Tank,Parcel,TOV,Temp,Density"}
    wanted = re.compile(r"^    (--.*(?:m3|[ =]C\b|15C|products).*)", re.MULTILINE)
    flags = []
    for _ in range(5):  # Three units, the base and the commodity are asked for.
        question = survey(sheet["where"], sheet["text"], *flags, headings=sheet["headings"], status=2).err
        flags += shlex.split(wanted.search(question)[1])
    survey(sheet["where"], sheet["text"], *flags, headings=sheet["headings"])
    assert values(show()["surveys"][1])["weight_vacuo"] == 85


def test_the_commodity_flag_cannot_change_a_parcel(cli, survey):
    cli("job new a.innage --operation load --parcel", "Lot 7=crude")
    refusal = survey("ship after", "1P,9,15,850,Lot 7", "--commodity=products", headings=f"{HEADINGS},Parcel", status=2)
    assert "these tanks hold crude" in refusal.err


def test_two_barges_are_told_apart_and_added_together(cli, survey, show):
    cli("job new a.innage --operation bunkering --commodity products")
    for name, before, after in (("Ada", 500, 100), ("Bea", 300, 50)):
        survey("barge before", f"1,{before},15,990", "--name", name)
        survey("barge after", f"1,{after},15,990", "--name", name)
    assert values(show()["parcels"][0])["barge_gsv"] == 650
    assert "Use --name" in survey("barge after", "1,1,15,990", status=2).err


def test_a_transfer_names_the_delivering_and_the_receiving_tanks(cli, survey, show):
    cli("job new a.innage --operation transfer --commodity products")
    for name, before, after in (("East", 500, 100), ("West", 0, 399)):
        survey("shore before", f"1,{before},15,850", "--name", name)
        survey("shore after", f"1,{after},15,850", "--name", name)
    moved = values(show()["parcels"][0])
    assert (moved["shore_delivered_gsv"], moved["shore_received_gsv"]) == (400, 399)


def test_the_twenty_first_survey_is_refused(cli, survey):
    cli(NEW)
    for number in range(8):
        survey("barge before", "1,5,15,850", "--name", f"B{number}")
    assert "at most 20 surveys" in survey("barge before", "1,5,15,850", "--name", "B9", status=2).err


def test_gauges_use_the_sites_tables_from_its_first_survey(cli, show):
    example.ship()
    cli("job new a.innage --operation load")
    gauges = f"job survey a.innage {EXAMPLES / 'gauges.csv'} --site ship --trim 0m --list 0 --stage"
    cli(gauges, "before", "--tables", example.SHIP)
    cli(gauges, "after")
    # Tank 1P is 14 m by 6.5 m, less its hopper, and is 11.475 m deep at an ullage of 112.5 cm; and so on.
    tanks = [(14, 6.5, 1.125), (14, 6.5, 1.14), (16, 7.5, 3.254), (16, 7.5, 3.317)]
    tanks += [(18, 8, ullage) for ullage in (0.983, 1.016, 0.968, 0.991)]
    expected = sum(length * (breadth * (12.6 - ullage) - 1.125) for length, breadth, ullage in tanks)
    assert float(values(show()["surveys"][1])["tov"]) == pytest.approx(expected, abs=0.005)


def test_a_tank_takes_its_particulars_from_the_library(cli, survey, show):
    tank_particulars.save("East", {"T1": {"roof_weight": "84.89 MT"}, "T2": {"roof_weight": "1 MT"}}, ".")
    cli(NEW)
    survey("shore before", "T1,5000,15,850", "--name", "East")
    # The roof displaces 84.89 MT at 0.8489 MT/m³ in air.
    assert float(values(show()["surveys"][2])["gov"]) == pytest.approx(4900, abs=0.01)


def test_a_sheet_with_decimal_commas_joins_a_job_with_points(loading, survey, show):
    survey("ship after", "1P;2000,5;15;850,0", "--decimal-mark", "comma", headings=HEADINGS.replace(",", ";"))
    assert values(show()["parcels"][0])["ship_gsv"] == Decimal("1990.5")


def test_a_sheet_of_another_vessel_gets_a_warning(cli, survey):
    cli(NEW, "--detail", "Vessel=Example Star")
    assert (
        "The sheet is for Other Moon"
        in survey("ship after", "1P,9,15,850", headings=f"Vessel: Other Moon\n{HEADINGS}").err
    )


def test_a_repeated_figure_replaces_the_one_in_its_unit(loading, cli):
    declare = "job declare a.innage bill-of-lading --compare weight_air"
    warnings = [cli(declare, figure).err for figure in ("1700MT", "1673LT", "1690 mt")]
    assert ['replaces the bill of lading of "1700MT"' in text for text in warnings] == [False, False, True]
    assert [figure.value for figure in jobs.load(JOB)[0].declared] == ["1690 mt", "1673LT"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("1700 --compare gsv", "unit"),
        ("1700MT --compare gsv", "because it is in MT"),
        ("1700MT", "Use --compare"),
        ("1700MT --compare weight_air --only Jet", 'no parcel "Jet"'),
        ("1700MT --compare weight_air --transfer-density 5kg/m3", "Transfer density"),
    ],
)
def test_a_bad_figure_is_refused(loading, cli, words, message):
    before = JOB.read_bytes()
    assert message in cli(f"job declare a.innage bill-of-lading {words}", status=2).err
    assert JOB.read_bytes() == before


def test_a_delivery_note_can_give_the_transfer_density(loading, cli, show):
    cli("job declare a.innage delivery-note 1800MT --compare weight_vacuo --transfer-density 900kg/m3")
    assert values(show()["parcels"][0])["ship_weight_vacuo"] == 1791  # 1,990 m³ at 900 kg/m³


def test_a_change_that_is_saved_meanwhile_is_kept(loading):
    def edit(stored):
        if not stored.job.details:
            jobs.save(JOB, replace(stored.job, details={"client": "Theirs"}), stored.context)
        return stored._replace(job=whole_jobs.with_declared(stored.job, "2000 m3"))

    job_changes.change(JOB, edit)
    job, _ = jobs.load(JOB)
    assert (job.details, len(job.declared)) == ({"client": "Theirs"}, 1)


def test_a_lock_that_a_crash_left_is_taken_over(loading, cli, monkeypatch):
    monkeypatch.setattr(job_changes, "_ABANDONED_SECONDS", 0)
    Path(".a.innage.writing").touch()
    cli("job declare a.innage outturn 2000m3 --compare gsv")
    assert not Path(".a.innage.writing").exists()


def test_showing_and_exporting_do_not_load_qt(loading):
    code = (
        "import sys; from innage.cli.main import run; run('job show a.innage --output a.xlsx'.split()); "
        "sys.exit('PySide6' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True, capture_output=True)


def test_cargo_asks_which_site(loading, cli):
    assert "Use --site" in cli("cargo a.innage", status=2).err


def test_cargo_calculates_the_chosen_site(loading, cli):
    assert cli("cargo a.innage --site shore --json").values[0]["transferred_gsv"] == "-2000.000"


def test_cargo_never_replaces_a_whole_job(loading, cli):
    before = JOB.read_bytes()
    assert "holds a whole job" in cli("cargo in.csv --commodity products --output a.innage", status=2).err
    assert JOB.read_bytes() == before


def test_an_opening_job_gives_the_chosen_site(loading, cli):
    Path("later.csv").write_text(f"{HEADINGS}\nT1,3500,15,850")
    result = cli("cargo later.csv --commodity products --opening a.innage --site shore --json")
    assert result.values[0]["transferred_gsv"] == "500.000"


def test_a_voyage_takes_the_ships_figures_from_a_whole_job(loading, cli):
    typed = "--bill-of-lading 2000m3 --arrival 2000m3 --rob 0m3 --outturn 2000m3"
    result = cli(f"voyage {typed} --obq a.innage --sailing a.innage --basis gsv --json")
    assert Decimal(result.values[0]["load_difference"]) == -10
