"""What release 1.1.0 stored. data/release-1.1.0/ was recorded from it: never rewrite it."""

import json
import shlex
import shutil

import pytest
from support import ROOT, as_far_as, in_released_wording, with_one_formula_in_a_step

from innage.cargo.attendance import experience, report, voyage
from innage.cargo.document import Stage
from innage.cargo.identity import NO_PARCEL
from innage.certificates.pdf import Pdf
from innage.certificates.register import Register
from innage.storage import jobs, paths, records
from innage.viewmodels.session import Session

RELEASED = ROOT / "tests/data/release-1.1.0"
GAUGED = RELEASED / "certificates/gauged-parcels.pdf"
PINNED = [json.loads(line) for line in (RELEASED / "commands.jsonl").read_text("utf-8").splitlines()]


@pytest.fixture
def stored(home):
    shutil.copytree(RELEASED / "home", home)


@pytest.mark.parametrize("pdf", sorted(RELEASED.glob("certificates/*.pdf")), ids=lambda pdf: pdf.stem)
def test_a_certificate_still_checks(cli, pdf):
    assert " checks" in cli("check", pdf).out


def test_the_register_opens_whole(cli, stored):
    assert Register().get("EX1-2026-0001").pdf == GAUGED.read_bytes()
    assert Register().get("EX1-2026-0002").entry.superseded_by == "EX1-2026-0003"
    assert cli("check --json", GAUGED).objects[0]["status"] == "current"
    assert "moved" in cli("temperature 18C --issue").err  # station.json knows the folder for another


def test_a_gauged_job_opens_without_its_ship(cli):
    (issued,) = json.loads(Pdf(GAUGED.read_bytes(), "").attachment())["calculations"]
    (found,) = cli("cargo --json", RELEASED / "home/gauged.innage").values
    assert found.items() >= {(key, result["value"]) for key, result in issued["results"].items()}


def test_a_reworded_warning_does_not_become_a_note_in_a_correction():
    (issued,) = json.loads(Pdf(GAUGED.read_bytes(), "").attachment())["calculations"]
    issued["warnings"] = ["Tank 1P: No correction was made for the list, for there is no table of it.", "A note."]
    assert records.job_from(issued).survey(Stage.AFTER).notes == ("A note.",)


def test_the_library_and_a_ship_file_open(cli, stored):
    """At 112.5 cm, a quarter of the way from 1,027.441 to 1,018.341 m³."""
    cli("capacity import Again", RELEASED / "home/example-star.innage-ship")
    for ship in ("Example Star", "Again"):
        found = cli("gauge --tank 1P --ullage 112.5cm --list 0 --json --trim", "1 m stern", "--tables", ship)
        assert found.values[0]["tov"] == "1025.166"


def test_a_layouts_answers_are_still_remembered(cli, stored):
    assert cli("cargo --commodity crude --json", RELEASED / "layout.csv").values[0]["tov"] == "1000.000"


def test_own_chemicals_and_conventions_are_still_there(cli, stored):
    assert cli("product list").out.startswith("Methanol: DCF 0.00092 kg/L/°C\nPalm oil: table of 2 densities in air")
    assert cli("conventions list").out == "Acme: Edition: 1980; Look-up: Nearest cell; Ton places: 3\n"


def test_a_job_of_every_liquid_opens_without_its_products(cli):
    parcels = cli("cargo --json", RELEASED / "home/liquids.innage").objects[0]["parcels"]
    found = {parcel["name"]: parcel["results"] for parcel in parcels}
    assert [found[name]["weight_air"]["value"] for name in ("Methanol", "Palm oil")] == ["783.560", "89.550"]
    assert found["Gasoil"]["gsv"]["value"] == "1982.700"  # 0.9869 from the book, and 0.9958 as typed


def test_a_history_of_voyages_opens_from_the_library_and_from_a_ship_file(cli, stored):
    cli("capacity import Again", RELEASED / "home/example-star.innage-ship")
    for ship in ("Example Star", "Again"):
        assert cli("vef --operation load --json --ship", ship).values[0]["vef"] == "1.0012"  # 236,596 / 236,310


@pytest.mark.parametrize("pinned", PINNED, ids=lambda pinned: pinned["command"])
def test_a_command_prints_what_it_did(cli, stored, pinned):
    shutil.copytree(RELEASED / "home", "jobs")
    shutil.copytree(RELEASED / "sheets", "sheets")
    printed = in_released_wording(cli("", *shlex.split(pinned["command"]), "--json").objects)
    expected = with_one_formula_in_a_step(pinned["output"])
    assert as_far_as(expected, printed) == expected


@pytest.fixture
def session(qapp, stored, home):
    shutil.copy(RELEASED / "session/session-1.json", home)
    session = Session()
    yield session
    session.close()


def test_a_session_restores_a_calculator(session):
    assert str(session.model("convert").calculation.results["quantity"].value) == "42107.7820"  # 11.5.1, 4.12


@pytest.mark.parametrize("name", ["convert", "aromatic", "hydrometer", "temperature", "units", "vcf", "vef", "voyage"])
def test_a_session_restores_everything_that_was_typed(session, name):
    stored = json.loads((RELEASED / "session/session-1.json").read_bytes())[name]
    if stored["texts"].get("base") == "":  # A blank base meant 60 °F for an API gravity, and the form now shows that.
        stored["texts"]["base"] = "60F"
    assert session.model(name).texts.items() >= stored["texts"].items()


def test_a_session_restores_an_unsaved_job(session, cli, tmp_path):
    shutil.copy(session.job_files().path, tmp_path / "restored.innage")
    assert json.loads((tmp_path / "restored.innage").read_bytes())["details"]["client"] == "Unsaved client"
    assert cli("cargo restored.innage --json").values == cli("cargo --json", RELEASED / "home/gauged.innage").values


def test_a_sessions_vef_list_becomes_a_job(session):
    stored = json.loads((RELEASED / "session/session-1.json").read_bytes())["vef"]["texts"]
    session.cargo()
    job, context = jobs.load(paths.jobs() / "VEF from an earlier Innage.innage")
    assert job.vef_history == {name: text for name, text in stored.items() if text}
    assert experience.vef_text(job, context)


def test_a_sessions_voyage_analysis_becomes_a_job(session):
    session.cargo()
    calculated = report.calculate(*jobs.load(paths.jobs() / "Voyage analysis from an earlier Innage.innage"))
    results = voyage.analyse(calculated, NO_PARCEL).calculation.results
    assert (results["total_difference"].value, results["transit_difference"].value) == (
        249560 - 250000,
        250300 - 250410,
    )


def test_a_sessions_job_and_forms_are_saved_only_once(session):
    session.cargo()
    session.close()
    again = Session()
    assert len(again.job_files().recent()) == 3
    again.close()
