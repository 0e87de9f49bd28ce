"""A job never keeps the name, the tables or the readings of another ship."""

from dataclasses import replace

import pytest
from cargo_models import HEADINGS, import_sheet, sheet_import, ship_named, typed_job
from whole_jobs import SHIP_AFTER, SHORE_AFTER, SHORE_BEFORE, loading

from innage.cargo.document import JobDocument, Stage
from innage.importers.core.questions import Answers
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.survey import SurveyModel
from innage.viewmodels.job import sites
from innage.viewmodels.job.parts import Part

TANK = "1P,200,15,850"


@pytest.fixture
def model(session):
    session.cargo().replace(JobDocument())
    return session.cargo()


@pytest.fixture
def alpha(model):
    """Alpha's job, with an opening sheet."""
    job = typed_job("Alpha")
    model.replace(job.with_rows(Stage.BEFORE, job.rows(Stage.AFTER)), part=Part.of_survey(SHIP_AFTER))
    return model


def choose_ship(model, name):
    model.edit(sites.with_tables(model.document, "ship", ship_named(name)))


def test_the_vessel_follows_the_tables(model):
    choose_ship(model, "Alpha")
    choose_ship(model, "Bravo")
    assert model.document.details["vessel"] == "Bravo"


def test_a_typed_vessel_stays_when_tables_are_chosen(model):
    model.edit(sites.with_name(model.document, "ship", "Alpha"))
    choose_ship(model, "North terminal")
    assert model.document.details["vessel"] == "Alpha"


def test_the_tables_of_a_terminal_do_not_name_the_vessel():
    job = sites.with_tables(loading(), "shore", ship_named("North terminal"))
    assert (job.details, job.site_with("shore").name) == ({}, "North terminal")


def test_tables_leave_the_unit_of_typed_volumes_alone():
    job = typed_job()
    job = replace(job, settings={**job.settings, "volume_unit": "bbl"})
    assert sites.with_tables(job, "ship", ship_named("Alpha")).settings["volume_unit"] == "bbl"


def test_tables_give_no_unit_to_gauges_that_were_typed_without_one():
    job = JobDocument().with_rows(Stage.AFTER, ({"tank": "1P", "ullage": "100"},))
    assert "gauge_unit" not in sites.with_tables(job, "ship", ship_named("Alpha")).site.settings


def test_a_sheet_goes_into_the_survey_that_is_shown(model):
    model.replace(loading(), part=Part.of_survey(SHORE_BEFORE))
    import_sheet(model, HEADINGS, "T1,7000,15,850")
    job = model.document
    assert [job.survey_at(key).rows[0]["tov"] for key in (SHORE_BEFORE, SHORE_AFTER)] == ["7000", "3000"]


def test_a_sheet_that_replaces_a_whole_plain_sheet_does_not_take_its_commodity(model):
    model.replace(typed_job(commodity="crude"))
    old_id = model.document.job_id
    import_sheet(model, HEADINGS, TANK)
    assert model.document.job_id != old_id
    assert model.document.settings["commodity"] == "products"


def test_an_empty_sheet_takes_the_units_of_the_import(model):
    model.replace(JobDocument({"volume_unit": "bbl", "temperature_unit": "F", "weight_unit": "LT"}))
    import_sheet(model, HEADINGS, TANK)
    assert (model.document.settings["volume_unit"], model.document.all_rows[0]["tov"]) == ("m3", "200")


@pytest.mark.parametrize(
    ("title", "vessel"),
    [
        ("Vessel: Bravo", "Bravo"),
        ("Vessel:,Bravo", "Bravo"),
        ("Ship's name,,Bravo,Date:,1 May", "Bravo"),
        ("Port: Rotterdam   Name of vessel: Bravo   Voyage: 12", "Bravo"),
        ("Vessel: Alpha II", "Alpha II"),
    ],
)
def test_a_sheet_of_another_vessel_starts_another_job(alpha, title, vessel):
    import_sheet(alpha, title, HEADINGS, TANK)
    assert alpha.document.details == {"vessel": vessel}
    assert not alpha.document.rows(Stage.BEFORE)


@pytest.mark.parametrize("title", ["Vessel: M/T ALPHA", "Ullage report", "Vessel:,,Date:,1 May", "Vessel draft: 7.1"])
def test_a_sheet_that_names_no_other_vessel_joins_the_job(alpha, title):
    import_sheet(alpha, title, HEADINGS, TANK)
    assert alpha.document.vessel == "Alpha"
    assert (alpha.document.rows(Stage.BEFORE)[0]["tov"], alpha.document.rows(Stage.AFTER)[0]["tov"]) == ("100", "200")


def test_a_sheet_of_another_vessel_does_not_use_the_jobs_tables(model):
    choose_ship(model, "Alpha")
    import_sheet(model, "Vessel: Bravo", HEADINGS, TANK)
    assert (model.document.ship, model.document.vessel) == (None, "Bravo")


def test_the_user_can_add_a_sheet_with_another_name_to_the_job(alpha):
    sheet = sheet_import(alpha, "Vessel: Alfa", HEADINGS, TANK)
    sheet.belongs_to_job = True
    sheet.apply(sheet.read(Answers(), None).job())
    assert alpha.document.vessel == "Alpha"
    assert alpha.document.rows(Stage.BEFORE)


def test_a_pasted_sheet_of_another_vessel_is_asked_about(alpha):
    before = alpha.document
    asked = []
    editor = SurveyModel(alpha)
    editor.preview_needed.connect(lambda sheet, row: asked.append(row))
    editor.paste(clipboard.read(f"Vessel:,Bravo\n{HEADINGS}\n{TANK}\n".replace(",", "\t")), 0, ["tank"])
    assert asked == [0]
    assert alpha.document == before
