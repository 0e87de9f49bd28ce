"""The papers of a job that counts vapour. The weights of the tanks were calculated apart from Innage."""

import io
import json
from dataclasses import replace
from pathlib import Path

import pypdf
import pytest
from support import job_document, pdf_text
from whole_jobs import (
    CONTEXT,
    GASOIL,
    SETTINGS,
    SHIP_AFTER,
    SHIP_BEFORE,
    SHORE_AFTER,
    SHORE_BEFORE,
    calculate,
    loading,
    new_job,
    tank,
    with_declared,
    with_settings,
    with_tanks,
)

from innage.cargo.attendance import overview as job_overview
from innage.cargo.attendance import papers, summary_tables, text_summary
from innage.cargo.attendance.papers import PaperKey, PaperKind
from innage.cargo.calculation import calculate_document
from innage.cargo.document import LoadPortFigure
from innage.cargo.kinds import DeclaredKind, Operation
from innage.cargo.report import overview, print_units
from innage.cargo.report.paper import Paper, totals_alone
from innage.certificates import job_paper, pagination, pdf, recheck
from innage.cli import printing
from innage.storage import jobs
from innage.storage.store import Store

PATH = Path("paper.pdf")
PROPANE = {"commodity": "lpg", "density": "507.6", "molar_mass": "44.097"}
BUTANE = {"commodity": "lpg", "density": "584.1", "molar_mass": "58.122", "air_factor": "0.99815"}
VAPOUR = {
    "tank_volume": "1750",
    "vapour_temperature": "25",
    "vapour_pressure": "8.5 barg",
    "vapour_shrinkage": "1.00017",
}
# It has 812.627 t of liquid and 1.693 t of vapour, which are 814.320 t in vacuo and 812.518 t in air.
FULL = {"tank": "1", "tov": "1650", "temperature": "25", "shrinkage": "1.00017", **VAPOUR}
EMPTY = {"tank": "1", "tov": "empty", **VAPOUR}  # It has 29.619 t in vacuo, and 29.553 t in air.
BLOWN_DOWN = EMPTY | {"vapour_pressure": "1.01325 bara"}  # 29.619 × 1.01325 / 9.51325 is 3.155 t.
INERT = {"tank": "2", "tov": "empty", "vapour_space": "inert"}
CONSTANTS = "Molar mass 44.097 kg/kmol, Z = 1, atmosphere 1.01325 bar"
ULLAGE = PaperKey(PaperKind.ULLAGE, "ship", SHIP_BEFORE.stage)
ROB = PaperKey(PaperKind.OBQ, "ship", SHIP_AFTER.stage)
QUANTITY = PaperKey(PaperKind.QUANTITY, parcel="Propane", basis="ship")
SUMMARY = PaperKey(PaperKind.SUMMARY)
PROTEST = PaperKey(PaperKind.PROTEST, parcel="Propane")


def discharge(before=(FULL,), after=(EMPTY,), **parcels):
    job = with_settings(new_job(Operation.DISCHARGE, **parcels or {"Propane": PROPANE}), ton_places="3")
    return with_tanks(with_tanks(job, SHIP_BEFORE, *before), SHIP_AFTER, *after)


def sheet(tanks, opening=(), **settings):
    return calculate_document(
        job_document(SETTINGS | PROPANE | {"ton_places": "3"} | settings, tanks, opening), CONTEXT
    )


def written(job, key, units=()):
    draft = job_paper.draft(calculate(job), key, Store("settings"), units=units)
    PATH.write_bytes(pagination.certificate_pdf(draft._replace(brief=True))[0])
    return " ".join(pdf_text(PATH).split())


def test_the_ullage_report_leads_from_the_readings_to_the_total():
    text = written(discharge(), ULLAGE)
    assert "1 1,650.000 1.00017 1,650.281 25 507.6 0.97009 1,600.921 812.627" in text
    assert "1 1,750.000 1.00017 100.017 25 8.5 16.9225 1.693 814.320 812.518" in text


@pytest.mark.parametrize("key", [ULLAGE, ROB, QUANTITY, SUMMARY, PROTEST], ids=lambda key: key.kind.value)
def test_a_paper_says_how_the_vapour_was_weighed_and_passes_the_check(key):
    text = written(with_declared(discharge(), "800 MT", "weight_air"), key)
    assert CONSTANTS in text and "Buoyancy (11.5.1)" in text and "liquid and vapour" in text
    assert "liquid only" not in text and "17.10" not in text
    assert recheck.check(PATH).errors == []


def test_the_voyage_analysis_says_how_the_vapour_was_weighed():
    load_port = LoadPortFigure("Propane", "weight_air", "29 MT", "813 MT", unit="MT")
    job = with_tanks(with_declared(discharge(), "784 MT", "weight_air"), SHORE_BEFORE, EMPTY)
    job = replace(with_tanks(job, SHORE_AFTER, FULL), load_port=(load_port,))
    text = written(job, PaperKey(PaperKind.VOYAGE, parcel="Propane"))
    assert CONSTANTS in text and "812.518" in text


def test_totals_that_are_repeated_with_the_signatures_have_a_plain_title():
    tables = Paper(sheet([FULL]), print_units.chosen(())).tanks()
    assert [totals_alone(table).title for table in tables] == ["Liquid, in total", "Vapour and total"]


def test_a_typed_z_and_atmosphere_are_printed():
    text = written(with_settings(discharge(), compressibility="0.821", atmosphere="1002 mbar"), ULLAGE)
    assert "Z = 0.821, atmosphere 1.002 bar" in text


def test_a_typed_air_factor_replaces_the_convention():
    text = written(with_settings(discharge(), air_factor="0.99775"), ULLAGE)
    assert "Weight in vacuo × 0.99775" in text and "812.488" in text and "Buoyancy" not in text


def test_each_parcel_states_its_own_molar_mass():
    tanks = (FULL | {"parcel": "Propane"}, FULL | {"tank": "2", "parcel": "Butane"})
    text = written(discharge(tanks, (), Propane=PROPANE, Butane=BUTANE), ULLAGE)
    assert f"Propane: {CONSTANTS}. Butane: Molar mass 58.122" in text


def test_oil_beside_gas_counts_as_liquid():
    tanks = (FULL | {"parcel": "Propane"}, tank("2", 100, parcel="Gasoil"))
    text = written(discharge(tanks, (), Propane=PROPANE, Gasoil=GASOIL), ULLAGE)
    assert "Total Gasoil 0.000 85.000" in text and "Total 1.693 899.320" in text


def test_a_tank_with_only_vapour_is_not_dry():
    text = written(discharge(), ROB)
    assert "ROB report" in text and "Total 29.619 29.619 29.553" in text


def test_inerted_tanks_without_liquid_get_a_dry_tank_certificate_that_says_so():
    text = written(discharge(after=[INERT]), ROB)
    assert "Dry tank certificate" in text and "2 No liquid, inert gas" in text


def test_the_certificate_names_the_tanks_under_inert_gas():
    assert "Inert gas In 2 (after discharge)." in written(discharge(after=[EMPTY, INERT]), QUANTITY)


def test_the_certificate_has_the_liquid_the_vapour_and_the_total():
    text = written(discharge(), QUANTITY)
    assert "Ship, discharged 1,600.921 812.627 -27.926 784.701 782.965" in text
    assert "m³ of liquid at 15 °C" in text and "moved in the opposite direction" in text


def test_a_chosen_unit_is_given_for_the_total():
    # 812.627 t and 1.693 t are 799.793 and 1.666 long tons.
    assert "1.693 814.320 801.459" in written(discharge(), ULLAGE, ["LT-vacuo"])


def test_the_summary_has_a_column_for_each_phase():
    report = calculate(discharge())
    table = summary_tables.tables(report, report.parcels[0])[0]
    moved = dict(zip(table.headings[1:], map(str, table.rows[2][1:]), strict=True))
    assert moved == {
        "Liquid GSV\nm³ at 15 °C": "1600.921",
        "Liquid in vacuo\nMT": "812.627",
        "Vapour in vacuo\nMT": "-27.926",
        "Total in vacuo\nMT": "784.701",
        "Total in air\nMT": "782.965",
    }


def test_the_table_of_surveys_has_each_phase():
    row = job_overview.surveys_table(calculate(discharge())).rows[0]
    assert list(map(str, row[-4:])) == ["812.627", "1.693", "814.320", "812.518"]


def test_the_summary_as_text_has_each_phase():
    text = text_summary.text(calculate(discharge()))
    assert "812.627 MT liquid in vacuo; -27.926 MT vapour in vacuo; 784.701 MT total in vacuo" in text
    assert CONSTANTS in text


@pytest.mark.parametrize(
    ("before", "after", "word"), [(EMPTY, BLOWN_DOWN, "Delivered"), (BLOWN_DOWN, EMPTY, "Received")]
)
def test_vapour_alone_gives_the_direction(before, after, word):
    paper = Paper(sheet([after], [before]), print_units.chosen(()))
    (answer,) = paper.answers()
    assert answer.kind.startswith(word) and str(answer.weights[1].number) == "26.464"
    (table,) = paper.side_by_side(["", ""])
    assert table.headings[-1] == f"1\n{word}" and str(table.rows[-2][-1]) == "26.464"


def test_the_shore_tank_report_adds_up_the_vapour_that_moved():
    job = with_tanks(discharge(), SHORE_BEFORE, BLOWN_DOWN, BLOWN_DOWN | {"tank": "2"})
    job = with_tanks(job, SHORE_AFTER, EMPTY, EMPTY | {"tank": "2"})
    assert "Received 0.000 0.000 52.928 52.928" in written(job, PaperKey(PaperKind.SHORE, "shore"))


def test_the_command_line_prints_the_vapour():
    text = " ".join(" ".join(printing.paragraphs(overview.of_job(sheet([FULL])), with_working=False)).split())
    assert "25 8.5 16.9225 1.693 814.320 812.518" in text and CONSTANTS in text and "liquid only" not in text


def test_the_cover_of_the_inspection_report_has_each_phase(cli):
    jobs.save(Path("a.innage"), discharge(), CONTEXT)
    cli("job paper a.innage quantity --issue")
    cli(f"job paper a.innage report --issue --pdf {PATH}")
    cover = " ".join(pypdf.PdfReader(PATH).pages[0].extract_text().split())
    assert "Liquid: 812.627 MT in vacuo Vapour: -27.926 MT in vacuo" in cover
    assert recheck.check(PATH).errors == []


@pytest.mark.parametrize(
    ("key", "true", "false"),
    [(ULLAGE, "1.693", "2.693"), (ULLAGE, "8.5 barg", "9.5 barg"), (QUANTITY, "27.926", "7.926")],
)
def test_a_changed_vapour_figure_fails_the_check_even_with_a_new_digest(key, true, false):
    written(discharge(), key)
    record = json.loads(pdf.Pdf(PATH.read_bytes(), "").attachment().decode().replace(true, false))
    record["digest"] = pdf.record_digest(record)
    writer = pypdf.PdfWriter()
    writer.add_page(pypdf.PdfReader(io.BytesIO(PATH.read_bytes())).pages[0])
    writer.add_attachment(pdf.ATTACHMENT, json.dumps(record).encode())
    writer.write(PATH)
    assert any("Vapour weight in vacuo is stored as" in error for error in recheck.check(PATH).errors)


def test_lpg_without_vapour_readings_is_still_liquid_only():
    text = written(discharge([tank("1", 1000)], [tank("1", 10)]), ULLAGE)
    assert "liquid only" in text and "Vapour" not in text


def test_no_paper_of_oil_mentions_vapour():
    job = loading()
    keys = [papers.paper_of_survey(calculate(job), survey) for survey in job.survey_keys]
    for key in (*keys, QUANTITY._replace(parcel="Gasoil"), SUMMARY):
        assert "vapour" not in written(job, key).lower()


def test_oil_that_is_loaded_beside_a_heel_of_gas_has_a_certificate_without_vapour():
    propane = {"parcel": "Propane"}
    job = with_tanks(new_job(Propane=PROPANE, Gasoil=GASOIL), SHIP_BEFORE, EMPTY | propane)
    job = with_tanks(job, SHIP_AFTER, FULL | propane, tank("3", 100, parcel="Gasoil"))
    text = written(job, QUANTITY._replace(parcel="Gasoil"))
    assert "85.000" in text and "vapour" not in text.lower()


def with_voyage(job, shore_before, shore_after):
    job = with_tanks(with_tanks(job, SHORE_BEFORE, shore_before), SHORE_AFTER, shore_after)
    load_port = LoadPortFigure("Propane", "weight_air", "29 MT", "813 MT", unit="MT", bill_of_lading="784 MT")
    return replace(job, load_port=(load_port,))


def test_a_voyage_is_not_analysed_with_vapour_in_only_one_survey():
    report = calculate(with_voyage(discharge(after=(tank("1", 10),)), EMPTY, FULL))
    assert papers.state(report, PaperKey(PaperKind.VOYAGE, parcel="Propane")).lacks == "ROB is needed."


@pytest.mark.parametrize("key", [QUANTITY, SUMMARY], ids=lambda key: key.kind.value)
def test_a_paper_names_the_survey_that_lacks_its_vapour(key):
    state = papers.state(calculate(discharge(after=(tank("1", 10),))), key)
    assert state.lacks.startswith("Ship, after discharge: Vapour temp. is needed")
    assert state.lacking_survey == SHIP_AFTER


@pytest.mark.parametrize("key", [PROTEST, PaperKey(PaperKind.VOYAGE, parcel="Propane")], ids=lambda key: key.kind.value)
def test_a_paper_that_compares_two_sites_says_that_one_is_liquid_only(key):
    job = with_voyage(discharge(), tank("T1", 100), tank("T1", 1650))
    assert "these are of the liquid only: Shore." in written(job, key)


def test_a_protest_names_a_figure_of_no_stated_source():
    job = with_declared(discharge(), "800 MT", "weight_air", kind=DeclaredKind.OTHER)
    assert "less than the other figure. " in written(job, PROTEST)


def test_the_summary_as_text_names_the_voyage():
    assert "Voyage: 12" in text_summary.text(calculate(replace(discharge(), details={"Voyage": "12"})))
