"""What release 1.2.0 stored. data/release-1.2.0/ was recorded from it: never rewrite it."""

import json
import shlex
import shutil

import pytest
from support import ROOT, as_far_as

from innage import calculators
from innage.certificates.register import handover
from innage.storage import jobs, paths, tank_particulars
from innage.viewmodels.session import Session

RELEASED = ROOT / "tests/data/release-1.2.0"
FILES = RELEASED / "files"
PINNED = [json.loads(line) for line in (RELEASED / "commands.jsonl").read_text("utf-8").splitlines()]
SHIP = "Example Star (made up)"
SUMMARY = "EX2-2026-0001"  # the only paper that had been issued when the hand-over file and the backup were made
REPORT = "EX2-2026-0011"


@pytest.fixture
def stored(home):
    shutil.copytree(RELEASED / "home", home)


@pytest.fixture
def session(qapp, stored):
    session = Session()
    yield session
    session.close()


def assert_ship_is_whole(cli, ship):
    """Check a table, the voyages and a tank's particulars.

    An ullage of 112.5 cm is a quarter of the way from 1,027.441 to 1,018.341 m³. The VEF is 236,596 / 236,310.
    """
    gauged = cli("gauge --tank 1P --ullage 112.5cm --list 0 --json --trim", "1 m stern", "--tables", ship)
    assert gauged.values[0]["tov"] == "1025.166"
    assert cli("vef --operation load --json --ship", ship).values[0]["vef"] == "1.0012"
    assert tank_particulars.load(ship, ".")["1P"]["tank_volume"] == "1200 m3"


@pytest.mark.parametrize("pdf", sorted(RELEASED.glob("certificates/*.pdf")), ids=lambda pdf: pdf.stem)
def test_a_certificate_still_checks(cli, pdf):
    assert " checks" in cli("check", pdf).out


def test_the_register_has_a_report_whose_papers_still_check(cli, stored):
    cli("register export", REPORT, "report.pdf")
    printed = cli("check report.pdf").out
    assert "Papers checked in this report: 10" in printed
    assert "it is current" in printed


@pytest.mark.parametrize("pinned", PINNED, ids=lambda pinned: pinned["command"])
def test_a_command_prints_what_it_did(cli, stored, pinned):
    shutil.copytree(FILES, "files")
    shutil.copytree(RELEASED / "sheets", "sheets")
    printed = cli("", *shlex.split(pinned["command"]), "--json").objects
    assert as_far_as(pinned["output"], printed) == pinned["output"]


def test_a_job_opens_with_its_records_and_papers():
    stored = json.loads((FILES / "loading.innage").read_bytes())
    job, _ = jobs.load(FILES / "loading.innage")
    assert len(job.papers) == 11
    assert list(job.time_log) == stored["time_log"]
    assert list(job.samples) == stored["samples"]


def test_the_library_opens(cli, stored):
    assert_ship_is_whole(cli, SHIP)


def test_a_ship_file_opens(cli):
    cli("capacity import Again", FILES / "example-star.innage-ship")
    assert_ship_is_whole(cli, "Again")


def test_a_hand_over_file_brings_the_job_its_tables_and_its_paper(cli):
    received = handover.receive(FILES / "loading.innage-handover")
    assert [paper.number for paper in jobs.load(received.path)[0].papers] == [SUMMARY]
    assert SUMMARY in cli("register list").out
    assert tank_particulars.load(SHIP, ".")["1P"]["tank_length"] == "20 m"
    assert "4S" in cli("capacity show", SHIP).out


def test_a_backup_restores_the_papers_ships_jobs_and_logs(cli):
    cli("register restore", FILES / "backup.sqlite")
    assert SUMMARY in cli("register list").out
    assert_ship_is_whole(cli, SHIP)
    assert [path.name for path in paths.jobs().glob("*.innage")] == ["loading.innage"]
    session = Session()
    assert [log.row_count for log in session.log("aromatic").earlier_logs()] == [3]
    session.close()


def test_a_table_that_was_pointed_at_is_still_remembered(cli, stored):
    found = cli("cargo --commodity crude --base 15C --json", RELEASED / "sheets/pointed.csv")
    assert found.values[0]["tov"] == "1500.000"


def test_products_and_conventions_are_still_there(cli, stored):
    assert cli("product list").out.startswith("Methanol: DCF 0.00092 kg/L/°C")
    assert cli("conventions list").out.startswith("Acme: Edition: 1980")


def test_the_settings_are_still_there(session):
    assert session.settings.texts("issuer")["issuer"] == "Example Inspection"
    assert session.settings.get("theme", "") == "dark"


def test_a_log_opens_with_its_rows(session):
    rows = session.log("aromatic").rows_text().splitlines()[1:4]
    assert all("34546" in row.split("\t") for row in rows)  # ASTM D1555M, Example 1
    assert len(rows) == 3


@pytest.mark.parametrize("name", calculators.NAMES)
def test_a_session_restores_everything_that_was_typed(session, name):
    stored = json.loads((RELEASED / "home/session-1.json").read_bytes())[name]
    assert session.model(name).texts.items() >= stored["texts"].items()


def test_a_session_restores_the_open_job(session):
    assert session.cargo().document.sites == jobs.load(FILES / "propane.innage")[0].sites
