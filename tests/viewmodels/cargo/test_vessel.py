"""A job never keeps the name, the tables or the readings of another ship."""

import pytest
from cargo_models import HEADINGS, import_sheet, sheet_import, ship_named, typed_job

from innage.cargo.document import Stage
from innage.importers import example
from innage.importers.core.questions import Answers
from innage.viewmodels import clipboard
from innage.viewmodels.cargo.editor import TankEditor
from innage.viewmodels.certificate import CertificateModel

TANK = "1P,200,15,850"


@pytest.fixture
def model(session):
    return session.cargo()


@pytest.fixture
def alpha(model):
    """Alpha's job, with an opening sheet."""
    job = typed_job("Alpha")
    model.replace(job.with_rows(Stage.BEFORE, job.rows(Stage.AFTER)))
    return model


def test_the_vessel_follows_the_tables(model):
    model.choose_ship(ship_named("Alpha"))
    model.choose_ship(ship_named("Bravo"))
    assert model.job().details["vessel"] == "Bravo"


def test_the_certificate_names_the_ship_chosen_after_the_readings(session, model):
    model.replace(example.job())
    model.choose_ship(ship_named("Bravo"))
    assert CertificateModel(session, ["cargo"]).draft().details["vessel"] == "Bravo"


def test_a_typed_vessel_stays_when_tables_are_chosen(model):
    model.set_details({"vessel": "Alpha"})
    model.choose_ship(ship_named("North terminal"))
    assert model.job().details["vessel"] == "Alpha"


def test_a_certificate_that_names_another_ship_of_the_library_is_queried(session, model):
    model.replace(example.job())
    model.choose_ship(None)
    model.choose_ship(ship_named("Bravo"))
    certificate = CertificateModel(session, ["cargo"])
    assert f"It names {example.SHIP}, but uses the tables of Bravo." in certificate.warnings(certificate.pages())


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
    assert alpha.job().details == {"vessel": vessel}
    assert not alpha.job().rows(Stage.BEFORE)


@pytest.mark.parametrize("title", ["Vessel: M/T ALPHA", "Ullage report", "Vessel:,,Date:,1 May", "Vessel draft: 7.1"])
def test_a_sheet_that_names_no_other_vessel_joins_the_job(alpha, title):
    import_sheet(alpha, title, HEADINGS, TANK)
    assert alpha.job().vessel == "Alpha"
    assert (alpha.job().rows(Stage.BEFORE)[0]["tov"], alpha.job().rows(Stage.AFTER)[0]["tov"]) == ("100", "200")


def test_a_sheet_of_another_vessel_does_not_use_the_jobs_tables(model):
    model.choose_ship(ship_named("Alpha"))
    import_sheet(model, "Vessel: Bravo", HEADINGS, TANK)
    assert (model.ship, model.job().vessel) == (None, "Bravo")


def test_the_user_can_add_a_sheet_with_another_name_to_the_job(alpha):
    sheet = sheet_import(alpha, "Vessel: Alfa", HEADINGS, TANK)
    sheet.belongs_to_job = True
    sheet.apply(sheet.read(Answers(), None).job())
    assert alpha.job().vessel == "Alpha"
    assert alpha.job().rows(Stage.BEFORE)


def test_a_pasted_sheet_of_another_vessel_is_asked_about(alpha):
    before = alpha.job()
    asked = []
    editor = TankEditor(alpha)
    editor.preview_needed.connect(lambda sheet, row: asked.append(row))
    editor.paste(clipboard.read(f"Vessel:,Bravo\n{HEADINGS}\n{TANK}\n".replace(",", "\t")), 0, ["tank"])
    assert asked == [0]
    assert alpha.job() == before
